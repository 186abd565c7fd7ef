//! A formula as MathML. Every element gets as many children as it takes, and all text is escaped.

use pulldown_latex::event::{ColumnAlignment, ScriptPosition};

use super::tree::{Face, Mark, Node, Table};
use crate::markup::symbols::Class;

pub fn element(formula: &Node, is_display: bool) -> String {
    format!("<math{}>{}</math>", if is_display { " display=\"block\"" } else { "" }, all(formula.items()))
}

fn leaf(tag: &str, attributes: &str, text: impl ToString) -> String {
    let text = text.to_string().replace('&', "&amp;").replace('<', "&lt;").replace('>', "&gt;");
    format!("<{tag}{attributes}>{text}</{tag}>")
}

fn space(em: f64) -> String {
    format!("<mspace width=\"{em:.2}em\"></mspace>")
}

fn is_name(node: &Node) -> bool {
    matches!(node, Node::Name(_)) || matches!(node, Node::Scripts { base, .. } if is_name(base))
}

/// A name such as log stands a little apart from the letters beside it.
fn all(nodes: &[Node]) -> String {
    let is_operand = |node: &Node| {
        !matches!(node, Node::Space(_) | Node::Fenced(..))
            && !matches!(node, Node::Symbol(_, class) if *class != Class::Ordinary)
    };
    let written = |(index, node): (usize, &Node)| {
        let before = nodes[..index].last();
        let is_apart = before
            .is_some_and(|before| is_name(before) && is_operand(node) || is_operand(before) && is_name(node));
        format!("{}{}", if is_apart { space(0.17) } else { String::new() }, one(node))
    };
    nodes.iter().enumerate().map(written).collect()
}

fn fenced([open, close]: [Option<char>; 2], inner: &str) -> String {
    let fence = |symbol: Option<char>| {
        symbol.map(|symbol| leaf("mo", " stretchy=\"true\"", symbol)).unwrap_or_default()
    };
    format!("<mrow>{}{inner}{}</mrow>", fence(open), fence(close))
}

/// Exactly one element.
fn one(node: &Node) -> String {
    const RIGID: &str = " stretchy=\"false\"";
    const TIGHT: &str = " stretchy=\"false\" lspace=\"0\" rspace=\"0\"";
    match node {
        Node::Symbol(symbol @ ('/' | '|' | '‖' | '′' | '.'), _) => leaf("mo", TIGHT, symbol),
        Node::Symbol(symbol, Class::Ordinary) if symbol.is_uppercase() && ('Α'..='Ω').contains(symbol) => {
            one(&Node::Styled(*symbol, Face::Upright))
        }
        Node::Symbol(symbol, Class::Ordinary) => leaf("mi", "", symbol),
        Node::Symbol(symbol, Class::Open | Class::Close) => leaf("mo", RIGID, symbol),
        Node::Symbol(symbol, _) => leaf("mo", "", symbol),
        Node::Styled(letter, Face::Upright) => leaf("mi", " mathvariant=\"normal\"", letter),
        Node::Styled(letter, Face::Bold) => leaf("mi", " mathvariant=\"normal\" class=\"strong\"", letter),
        Node::Number(digits) => leaf("mn", "", digits),
        Node::Name(name) => leaf("mi", " mathvariant=\"normal\"", name),
        // A browser trims the ordinary spaces at either end.
        Node::Text { text, is_bold } => {
            leaf("mtext", if *is_bold { " class=\"strong\"" } else { "" }, text.replace(' ', "\u{a0}"))
        }
        Node::Space(columns) => space(if *columns == 1 { 0.25 } else { *columns as f64 / 2.0 }),
        Node::Modulo => leaf("mo", " lspace=\"0.28em\" rspace=\"0.28em\"", "mod"),
        Node::Modulus(modulus) => {
            let [open, close] = ['(', ')'].map(|bracket| leaf("mo", RIGID, bracket));
            format!("<mrow>{}{open}<mi>mod</mi>{}{}{close}</mrow>", space(0.5), space(0.33), one(modulus))
        }
        Node::Group(inner) => format!("<mrow>{}</mrow>", all(inner)),
        Node::Fenced(fences, inner) => fenced(*fences, &all(inner)),
        Node::Fraction(parts) => format!("<mfrac>{}{}</mfrac>", one(&parts[0]), one(&parts[1])),
        Node::Binomial(parts) => fenced(
            [Some('('), Some(')')],
            &format!("<mfrac linethickness=\"0\">{}{}</mfrac>", one(&parts[0]), one(&parts[1])),
        ),
        Node::Root { radicand, degree: None } => format!("<msqrt>{}</msqrt>", one(radicand)),
        Node::Root { radicand, degree: Some(degree) } => {
            format!("<mroot>{}{}</mroot>", one(radicand), one(degree))
        }
        Node::Scripts { base, lower, upper, place } => {
            let is_stacked =
                *place == ScriptPosition::AboveBelow || *place == ScriptPosition::Movable && !is_name(base);
            let tags =
                if is_stacked { ["munder", "mover", "munderover"] } else { ["msub", "msup", "msubsup"] };
            let tag = tags[usize::from(upper.is_some()) + usize::from(upper.is_some() && lower.is_some())];
            format!(
                "<{tag}>{}{}</{tag}>",
                one(base),
                String::from_iter(lower.iter().chain(upper).map(|script| one(script)))
            )
        }
        Node::Marked(mark, inner) => marked(*mark, inner),
        Node::Table(table) => tabled(table),
    }
}

fn marked(mark: Mark, inner: &Node) -> String {
    let (tag, symbol) = match mark {
        Mark::Hat => ("mover", '^'),
        Mark::Tilde => ("mover", '~'),
        Mark::Arrow => ("mover", '→'),
        Mark::Dot => ("mover", '˙'),
        Mark::Overbrace => ("mover", '⏞'),
        Mark::Underbrace => ("munder", '⏟'),
        Mark::Stroke => return leaf("mo", "", super::inline::line(inner) + "\u{338}"),
        Mark::Bar | Mark::Underline | Mark::Frame => {
            let class = [(Mark::Bar, "overlined"), (Mark::Underline, "underlined")]
                .into_iter()
                .find(|&(own, _)| own == mark);
            return format!(
                "<mrow class=\"{}\">{}</mrow>",
                class.map_or("boxed", |(_, class)| class),
                one(inner)
            );
        }
    };
    let accent = if tag == "mover" { "accent" } else { "accentunder" };
    format!("<{tag} {accent}=\"true\">{}<mo>{symbol}</mo></{tag}>", one(inner))
}

fn tabled(table: &Table) -> String {
    let row = |(index, cells): (usize, &Vec<Node>)| {
        let cell = |(column, cell): (usize, &Node)| {
            let side = match table.alignment(column) {
                ColumnAlignment::Left => "left",
                ColumnAlignment::Center => "centre",
                ColumnAlignment::Right => "right",
            };
            let rules = [
                (0, column, " ruled-left"),
                (0, column + 1, " ruled-right"),
                (1, index, " ruled-top"),
                (1, index + 1, " ruled-bottom"),
            ];
            let rules = rules.into_iter().filter(|(axis, place, _)| table.ruled[*axis].contains(place));
            // Something must stand before a relation, for it to be spaced as one.
            let lead = if table.is_equations && column % 2 == 1 { "<mi></mi>" } else { "" };
            format!(
                "<mtd class=\"{side}{}\">{lead}{}</mtd>",
                String::from_iter(rules.map(|(.., class)| class)),
                all(cell.items())
            )
        };
        format!("<mtr>{}</mtr>", String::from_iter(cells.iter().enumerate().map(cell)))
    };
    let style = if table.is_equations { " class=\"equations\" displaystyle=\"true\"" } else { "" };
    format!("<mtable{style}>{}</mtable>", String::from_iter(table.rows.iter().enumerate().map(row)))
}
