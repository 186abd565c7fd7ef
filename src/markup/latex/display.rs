//! A formula set over several rows, to be read from the back of a room.

use itertools::Itertools;
use pulldown_latex::event::{ColumnAlignment, ScriptPosition};
use unicode_width::UnicodeWidthStr;

use super::inline::{self, Atom, Style, is_spaced, mark_signs};
use super::tree::{Mark, Node, Table};
use crate::markup::charset::Charset;
use crate::markup::script::is_unit;
use crate::markup::symbols::Class;

/// The top, middle and bottom of each delimiter that can grow.
const TALL: [(char, [char; 3]); 12] = [
    ('(', ['╭', '│', '╰']),
    (')', ['╮', '│', '╯']),
    ('[', ['┌', '│', '└']),
    (']', ['┐', '│', '┘']),
    ('{', ['╭', '│', '╰']),
    ('}', ['╮', '│', '╯']),
    ('⌊', ['│', '│', '└']),
    ('⌋', ['│', '│', '┘']),
    ('⌈', ['┌', '│', '│']),
    ('⌉', ['┐', '│', '│']),
    ('|', ['│'; 3]),
    ('‖', ['║'; 3]),
];

/// Rows of one width.
#[derive(Clone)]
struct Block {
    rows: Vec<String>,
    /// The row that lines up with its neighbours.
    baseline: usize,
}

impl Block {
    fn line(text: impl Into<String>) -> Self {
        Self { rows: vec![text.into()], baseline: 0 }
    }

    fn width(&self) -> usize {
        self.rows.first().map_or(0, |row| row.width())
    }

    fn blank(width: usize) -> Self {
        Self::line(" ".repeat(width))
    }

    fn beside(blocks: impl IntoIterator<Item = Self>) -> Self {
        let blocks = blocks.into_iter().collect_vec();
        let baseline = blocks.iter().map(|block| block.baseline).max().unwrap_or(0);
        let below = blocks.iter().map(|block| block.rows.len() - block.baseline).max().unwrap_or(1);
        let row = |y: usize| {
            let piece = |block: &Self| {
                let own = (y + block.baseline).checked_sub(baseline).and_then(|y| block.rows.get(y));
                own.cloned().unwrap_or_else(|| " ".repeat(block.width()))
            };
            blocks.iter().map(piece).collect()
        };
        Self { rows: (0..baseline + below).map(row).collect(), baseline }
    }

    fn padded(self, width: usize, alignment: ColumnAlignment) -> Self {
        let spare = width.saturating_sub(self.width());
        let left = match alignment {
            ColumnAlignment::Left => 0,
            ColumnAlignment::Center => spare / 2,
            ColumnAlignment::Right => spare,
        };
        Self::beside([Self::blank(left), self, Self::blank(spare - left)])
    }

    /// The block at `main` gives the baseline.
    fn stacked(blocks: Vec<Self>, main: usize, alignment: ColumnAlignment) -> Self {
        let width = blocks.iter().map(Self::width).max().unwrap_or(0);
        let baseline =
            blocks[..main].iter().map(|block| block.rows.len()).sum::<usize>() + blocks[main].baseline;
        Self {
            rows: blocks.into_iter().flat_map(|block| block.padded(width, alignment).rows).collect(),
            baseline,
        }
    }

    fn between(self, above: Option<Self>, below: Option<Self>, alignment: ColumnAlignment) -> Self {
        let main = usize::from(above.is_some());
        Self::stacked(above.into_iter().chain([self]).chain(below).collect(), main, alignment)
    }
}

/// Lines break before a relation, where they must.
pub fn rows(formula: &Node, width: usize, charset: Charset) -> Option<Vec<String>> {
    let pieces = Setter(charset).pieces(formula.items(), Style::Roomy, false);
    let mut lines: Vec<Block> = Vec::new();
    for clause in pieces.chunk_by(|_, (class, _)| *class != Class::Relation) {
        let clause = Block::beside(clause.iter().map(|(_, block)| block.clone()));
        match lines.last_mut().filter(|line| line.width() + clause.width() <= width) {
            Some(line) => *line = Block::beside([line.clone(), clause]),
            None => lines.push(clause),
        }
    }
    let fits = lines.iter().all(|line| line.width() <= width);
    fits.then(|| lines.into_iter().map(|line| line.rows).collect_vec().join(&String::new()))
}

struct Setter(Charset);

impl Setter {
    fn text(&self, text: &str) -> Block {
        Block::line(self.0.spell(text))
    }

    fn rule(&self, [start, middle, end]: [&str; 3], width: usize) -> Block {
        self.text(&format!(
            "{start}{}{end}",
            middle.repeat(width.saturating_sub(start.width() + end.width()))
        ))
    }

    /// Each item with the space before it, and its class.
    fn pieces(&self, nodes: &[Node], style: Style, after_operand: bool) -> Vec<(Class, Block)> {
        let mut items =
            nodes.iter().map(|node| (inline::atom(node, style), self.block(node, style))).collect_vec();
        // A binomial stands apart from its neighbours as a fraction does.
        items
            .iter_mut()
            .zip(nodes)
            .filter(|(_, node)| matches!(node, Node::Binomial(_)) && style == Style::Roomy)
            .for_each(|((atom, _), _)| atom.class = Class::Fraction);
        items.retain(|(atom, _)| !atom.text.is_empty());
        mark_signs(items.iter_mut().map(|(atom, _)| atom), after_operand);
        let start = after_operand.then(|| Atom { text: "x".to_owned(), class: Class::Ordinary });
        let piece = |(index, (atom, block)): (usize, &(Atom, Block))| {
            let before = index.checked_sub(1).map(|before| &items[before].0).or(start.as_ref());
            let has_bar = |before: &Atom| {
                [before, atom].iter().any(|atom| atom.class == Class::Fraction)
                    && before.class != Class::Open
                    && atom.class != Class::Close
            };
            let gap = before.is_some_and(|before| {
                is_spaced(before, atom, style) || has_bar(before) || self.would_merge(before, atom)
            });
            (atom.class, Block::beside([Block::blank(gap.into()), block.clone()]))
        };
        items.iter().enumerate().map(piece).collect()
    }

    /// In ASCII a symbol may be a word, which must not run into a letter.
    fn would_merge(&self, left: &Atom, right: &Atom) -> bool {
        let spelt = |text: &str| self.0.spell(text).len();
        self.0 == Charset::Ascii
            && spelt(&format!("{}{}", left.text, right.text)) > spelt(&left.text) + spelt(&right.text)
    }

    fn row(&self, nodes: &[Node], style: Style) -> Block {
        Block::beside(self.pieces(nodes, style, false).into_iter().map(|(_, block)| block))
    }

    fn fenced(&self, [open, close]: [Option<char>; 2], inner: Block) -> Block {
        let height = inner.rows.len();
        let fence = |symbol: Option<char>| {
            let tall = TALL.iter().find(|(plain, _)| Some(*plain) == symbol && height > 1);
            let Some(&(symbol, [top, middle, bottom])) = tall else {
                return self.text(&String::from_iter(symbol));
            };
            let glyph = |y: usize| match (symbol, self.0) {
                ('{' | '}', _) if y == inner.baseline => symbol,
                ('(' | ')', Charset::Ascii) => symbol,
                _ if y == 0 => top,
                _ if y + 1 == height => bottom,
                _ => middle,
            };
            Block {
                rows: (0..height).map(|y| self.0.spell(&glyph(y).to_string()).into_owned()).collect(),
                baseline: inner.baseline,
            }
        };
        let (open, close) = (fence(open), fence(close));
        let gap = || Block::blank(usize::from(height > 1));
        Block::beside([open, gap(), inner, gap(), close])
    }

    fn block(&self, node: &Node, style: Style) -> Block {
        use ColumnAlignment::{Center, Left};
        let whole = |node: &Node| self.row(node.items(), style);
        match node {
            Node::Group(inner) => self.row(inner, style),
            Node::Modulus(modulus) => Block::beside([self.text("  (mod "), whole(modulus), self.text(")")]),
            Node::Fenced(fences, inner) => {
                let mut block = self.row(inner, style);
                // A brace needs a middle row.
                if fences[0] == Some('{')
                    && matches!(&inner[..], [Node::Table(table)] if table.rows.len() == 2)
                    && block.rows.len() == 2
                {
                    block.rows.insert(1, " ".repeat(block.width()));
                    block.baseline = 1;
                }
                self.fenced(*fences, block)
            }
            // In an exponent, a fraction would tower over its base.
            Node::Fraction(parts) if style == Style::Roomy => {
                let [above, below] = parts.each_ref().map(whole);
                self.rule(["", "─", ""], above.width().max(below.width()) + 2).between(
                    Some(above),
                    Some(below),
                    Center,
                )
            }
            Node::Binomial(parts) if style == Style::Roomy => {
                let [above, below] = parts.each_ref().map(whole);
                self.fenced([Some('('), Some(')')], Block::blank(0).between(Some(above), Some(below), Center))
            }
            Node::Root { radicand, degree } if self.0 == Charset::Unicode => {
                let (inner, degree) =
                    (whole(radicand), degree.as_ref().map(|degree| self.row(degree.items(), Style::Tight)));
                if degree.is_none() && is_unit(&inline::line(radicand)) && inner.rows.len() == 1 {
                    return Block::beside([self.text("√"), inner]);
                }
                let last = inner.rows.len() - 1;
                let sign = Block {
                    rows: (0..=last).map(|y| if y == last { "√" } else { "│" }.to_owned()).collect(),
                    baseline: inner.baseline,
                };
                let roof = self.rule(["", "_", ""], inner.width());
                Block::beside([
                    sign.between(degree, None, ColumnAlignment::Right),
                    inner.between(Some(roof), None, Left),
                ])
            }
            // An index inside an exponent stays small, or it would sink to the row of the base.
            Node::Scripts { upper: None, .. }
                if style == Style::Tight && !inline::line(node).contains('_') =>
            {
                self.text(&inline::line(node))
            }
            Node::Scripts { base, lower, upper, place } => {
                let [lower, upper] = [lower, upper]
                    .map(|script| script.as_ref().map(|script| self.row(script.items(), Style::Tight)));
                let base = self.block(base, style);
                if *place == ScriptPosition::AboveBelow
                    || *place == ScriptPosition::Movable && style == Style::Roomy
                {
                    return base.between(upper, lower, Center);
                }
                // Beside a tall base, an exponent takes its top row.
                let [over, under] =
                    [base.baseline, base.rows.len() - base.baseline - 1].map(|rows| rows.saturating_sub(1));
                let spacer = Block { rows: vec![String::new(); over + 1 + under], baseline: over };
                Block::beside([base, spacer.between(upper, lower, Left)])
            }
            Node::Marked(mark, inner) => {
                self.marked(*mark, whole(inner)).unwrap_or_else(|| self.text(&inline::atom(node, style).text))
            }
            Node::Table(table) => self.table(table, style),
            _ => self.text(&inline::atom(node, style).text),
        }
    }

    fn marked(&self, mark: Mark, inner: Block) -> Option<Block> {
        let (width, is_wide) = (inner.width(), inner.width() > 1);
        let (above, below) = match mark {
            Mark::Bar => (Some(self.rule(["", "_", ""], width)), None),
            Mark::Hat if is_wide => (Some(self.text("^")), None),
            Mark::Tilde if is_wide => (Some(self.rule(["", "~", ""], width)), None),
            Mark::Underline => (None, Some(self.rule(["", "─", ""], width))),
            Mark::Underbrace => (None, Some(self.rule(["╰", "─", "╯"], width))),
            Mark::Overbrace => (Some(self.rule(["╭", "─", "╮"], width)), None),
            Mark::Frame => {
                let side = |text| Block {
                    rows: vec![self.0.spell(text).into_owned(); inner.rows.len()],
                    baseline: inner.baseline,
                };
                let [top, bottom] =
                    [["┌", "─", "┐"], ["└", "─", "┘"]].map(|parts| Some(self.rule(parts, width + 4)));
                return Some(Block::beside([side("│ "), inner.clone(), side(" │")]).between(
                    top,
                    bottom,
                    ColumnAlignment::Left,
                ));
            }
            _ => return None,
        };
        Some(inner.between(above, below, ColumnAlignment::Center))
    }

    fn table(&self, table: &Table, style: Style) -> Block {
        let is_right_half = |column: usize| table.is_equations && column % 2 == 1;
        let cell = |(column, cell): (usize, &Node)| {
            Block::beside(
                self.pieces(cell.items(), style, is_right_half(column)).into_iter().map(|(_, block)| block),
            )
        };
        let cells = table.rows.iter().map(|row| row.iter().enumerate().map(cell).collect_vec()).collect_vec();
        let columns = cells.iter().map(Vec::len).max().unwrap_or(0);
        let widths = (0..columns)
            .map(|column| cells.iter().flat_map(|row| row.get(column)).map(Block::width).max().unwrap_or(0))
            .collect_vec();
        let row = |row: &Vec<Block>| {
            let whole = Block::beside(row.clone());
            let gap = |column: usize| {
                let text = match column {
                    _ if table.ruled[0].contains(&column) => " │ ",
                    _ if column == 0 || column == columns || is_right_half(column) => "",
                    _ => "  ",
                };
                Block {
                    rows: vec![self.0.spell(text).into_owned(); whole.rows.len()],
                    baseline: whole.baseline,
                }
            };
            let cell = |column: usize| {
                row.get(column)
                    .cloned()
                    .unwrap_or(Block::blank(0))
                    .padded(widths[column], table.alignment(column))
            };
            Block::beside((0..columns).flat_map(|column| [gap(column), cell(column)]).chain([gap(columns)]))
        };
        let rows = cells.iter().map(row).collect_vec();
        let (width, is_tall) =
            (rows.first().map_or(0, Block::width), rows.iter().any(|row| row.rows.len() > 1));
        let mut lines = Vec::new();
        for index in 0..=rows.len() {
            if table.ruled[1].contains(&index) {
                lines.extend(self.rule(["", "─", ""], width).rows);
            } else if is_tall
                && (1..rows.len()).contains(&index)
                && rows[index - 1].baseline + 1 < rows[index - 1].rows.len()
            {
                // What hangs below one row would seem to be raised from the next.
                lines.push(" ".repeat(width));
            }
            lines.extend(rows.get(index).into_iter().flat_map(|row| row.rows.clone()));
        }
        if lines.is_empty() {
            Block::blank(0)
        } else {
            Block { baseline: (lines.len() - 1) / 2, rows: lines }
        }
    }
}
