//! A formula set on one line.

use itertools::Itertools;
use pulldown_latex::event::ScriptPosition;
use unicode_normalization::char::compose;

use super::tree::{Mark, Node, Table};
use crate::markup::script::{LOWERED, RAISED, Script, is_unit, superscript};
use crate::markup::symbols::Class;

pub fn line(formula: &Node) -> String {
    text(formula, Style::Roomy)
}

/// Whether operators and relations get spaces. They do not in scripts, roots and binomials.
#[derive(Clone, Copy, PartialEq, Eq)]
pub enum Style {
    Roomy,
    Tight,
}

pub struct Atom {
    pub text: String,
    pub class: Class,
}

impl Atom {
    fn new(text: impl Into<String>, class: Class) -> Self {
        Self { text: text.into(), class }
    }

    fn bracket_fraction(&mut self) {
        if self.class == Class::Fraction {
            *self = Self::new(format!("({})", self.text), Class::Ordinary);
        }
    }

    fn ends_operand(&self) -> bool {
        matches!(self.class, Class::Ordinary | Class::Close | Class::Fraction | Class::OpenEnded)
    }

    fn starts_operand(&self) -> bool {
        use Class::*;
        matches!(self.class, Ordinary | Open | Function | Fraction | OpenEnded)
    }

    /// Whether it is `·` or `/`, which bind tightly and are set tightly.
    fn is_product(&self) -> bool {
        matches!(self.text.as_str(), "·" | "/")
    }
}

/// An operator with nothing before it to act on is a sign.
pub fn mark_signs<'a>(atoms: impl Iterator<Item = &'a mut Atom>, mut after_operand: bool) {
    for atom in atoms.filter(|atom| atom.class != Class::Space) {
        let is_sign = atom.class == Class::Operator && !after_operand && !atom.is_product();
        after_operand = atom.ends_operand();
        if is_sign {
            atom.class = Class::Open;
        }
    }
}

fn join(mut atoms: Vec<Atom>, style: Style) -> String {
    atoms.retain(|atom| !atom.text.is_empty());
    mark_signs(atoms.iter_mut(), false);
    for index in 0..atoms.len() {
        let touches = |atom: &&Atom| atom.class != Class::Space;
        let (before, after) = (atoms[..index].last(), atoms[index + 1..].iter().take(2).find(touches));
        if before
            .is_some_and(|atom| atom.ends_operand() || atom.is_product() || atom.class == Class::Function)
            || after.is_some_and(|atom| atom.starts_operand() || atom.is_product() || atom.text == "!")
        {
            atoms[index].bracket_fraction();
        }
    }
    let mut text = String::new();
    for (index, atom) in atoms.iter().enumerate() {
        if index > 0 && is_spaced(&atoms[index - 1], atom, style) {
            text.push(' ');
        }
        text.push_str(&atom.text);
    }
    text
}

pub fn is_spaced(left: &Atom, right: &Atom, style: Style) -> bool {
    use Class::*;
    if left.text.ends_with(' ') || right.text.starts_with(' ') || left.is_product() || right.is_product() {
        return false;
    }
    match (left.class, right.class) {
        (Space | Open, _) | (_, Space | Close | Punctuation) | (Relation, Relation) => false,
        (Operator | Relation | Punctuation, _) | (_, Operator | Relation) => style == Style::Roomy,
        (Function, Open) => left.text.starts_with(['∏', '∑']) && left.text.chars().count() > 1,
        (OpenEnded, _) => right.text != "|",
        (Function, _) => true,
        (_, Function) => left.text != "|",
        _ => false,
    }
}

fn text(node: &Node, style: Style) -> String {
    join(node.items().iter().map(|item| atom(item, style)).collect(), style)
}

pub fn atom(node: &Node, style: Style) -> Atom {
    let ordinary = |text: String| Atom::new(text, Class::Ordinary);
    match node {
        &Node::Symbol(symbol, class) => Atom::new(symbol, class),
        &Node::Styled(letter, _) => ordinary(letter.into()),
        Node::Number(text) | Node::Text { text, .. } => ordinary(text.clone()),
        Node::Name(name) => Atom::new(name, Class::Function),
        Node::Space(width) => Atom::new(" ".repeat(*width), Class::Space),
        Node::Modulo => Atom::new(" mod ", Class::Relation),
        Node::Modulus(modulus) => Atom::new(format!("  (mod {})", text(modulus, style)), Class::Close),
        Node::Group(inner) => match &inner[..] {
            [only @ (Node::Fraction(_) | Node::Name(_))] => atom(only, style),
            _ => ordinary(text(node, style)),
        },
        Node::Fenced(fences, inner) => {
            let [open, close] = fences.map(String::from_iter);
            let inner = text(&Node::Group(inner.clone()), style);
            // On one line, nothing else would show where the cases end.
            ordinary(if open == "{" && close.is_empty() {
                format!("{{ {inner} }}")
            } else {
                open + &inner + &close
            })
        }
        Node::Fraction(parts) => fraction(text(&parts[0], style), text(&parts[1], style)),
        Node::Binomial(parts) => {
            ordinary(format!("C({}, {})", text(&parts[0], Style::Tight), text(&parts[1], Style::Tight)))
        }
        Node::Root { radicand, degree } => {
            let radicand = bracketed(text(radicand, Style::Tight));
            match degree.as_ref().map(|degree| bracketed(text(degree, Style::Tight))) {
                Some(degree) => ordinary(radicand + &superscript(&format!("1/{degree}"))),
                None => Atom::new(format!("√{radicand}"), Class::OpenEnded),
            }
        }
        Node::Scripts { base, lower, upper, place } => {
            let scripts = [(lower, LOWERED), (upper, RAISED)].into_iter();
            let scripts = scripts.filter_map(|(node, script)| Some((node.as_deref()?, script)));
            let is_label = *place == ScriptPosition::AboveBelow && matches!(**base, Node::Marked(..));
            scripts.fold(atom(base, style), |base, (node, script)| match is_label {
                true => ordinary(format!("{} [{}]", base.text, text(node, style))),
                false => scripted(base, &text(node, Style::Tight), script),
            })
        }
        Node::Marked(Mark::Stroke, inner) => Atom::new(text(inner, style) + "\u{338}", Class::Relation),
        Node::Marked(mark, inner) => ordinary(marked(*mark, text(inner, style))),
        Node::Table(table) => ordinary(flattened(table, style)),
    }
}

fn scripted(mut base: Atom, text: &str, script: Script) -> Atom {
    base.bracket_fraction();
    // These have raised forms of their own, as in the group of units.
    let written = match text {
        "×" if script.mark == '^' => "ˣ".to_owned(),
        "∘" if script.mark == '^' => "°".to_owned(),
        "*" | "′" if script.mark == '^' => text.to_owned(),
        _ => script.write(text),
    };
    if base.ends_operand() && written.starts_with(script.mark) && !written.ends_with([')', '⌋', '⌉']) {
        base.class = Class::OpenEnded;
    }
    base.text.push_str(&written);
    base
}

/// One letter takes a combining mark, and anything longer has the mark after its bracket.
fn marked(mark: Mark, text: String) -> String {
    let (combining, alone) = match mark {
        Mark::Hat => ('\u{302}', 'ˆ'),
        Mark::Tilde => ('\u{303}', '˜'),
        Mark::Bar => ('\u{305}', '‾'),
        Mark::Arrow => ('\u{20d7}', '→'),
        Mark::Dot => ('\u{307}', '˙'),
        Mark::Underline | Mark::Stroke => {
            return text.chars().flat_map(|symbol| [symbol, '\u{332}']).collect();
        }
        Mark::Underbrace | Mark::Overbrace => return bracketed(text),
        Mark::Frame => return format!("[ {text} ]"),
    };
    match text.chars().exactly_one() {
        // Only these two composed letters have a spelling in ASCII that keeps the mark.
        Ok(letter) => compose(letter, combining)
            .filter(|whole| "ÎÕ".contains(*whole))
            .map_or(format!("{letter}{combining}"), String::from),
        Err(_) => format!("{}{alone}", bracketed(text.clone())),
    }
}

fn flattened(table: &Table, style: Style) -> String {
    let row = |cells: &Vec<Node>| match table.is_equations {
        true => cells
            .chunks(2)
            .map(|halves| text(&Node::Group(halves.iter().flat_map(Node::items).cloned().collect()), style))
            .join(", "),
        false => {
            cells.iter().map(|cell| text(cell, style).trim().trim_end_matches(',').to_owned()).join(", ")
        }
    };
    table.rows.iter().map(row).join("; ")
}

fn fraction(above: String, below: String) -> Atom {
    let is_product = !above.contains([' ', '+', '−', '±', '/', '^']);
    let above = if is_product { above } else { bracketed(above) };
    let is_power = is_unit(below.trim_end_matches(|symbol| RAISED.restore(symbol).is_some()));
    let below = if is_power { below } else { bracketed(below) };
    Atom::new(format!("{above}/{below}"), Class::Fraction)
}

/// `text` in brackets, unless it reads as one thing already.
fn bracketed(text: String) -> String {
    let is_totient = text.strip_prefix('φ').is_some_and(|rest| rest.starts_with('(') && is_unit(rest));
    if is_totient || is_unit(&text) { text } else { format!("({text})") }
}
