//! What a model works out, and the pieces that the models build their figures from.

use minijinja::Value;

use crate::markup::{self, Span, Tone};
use crate::math::residues::prime_divisors;
use crate::picture::{Bar, Bars, Cells, Chain, Figure, Legend, Mark, Picture, Table};
use crate::wording;

pub struct Illustration {
    figure: Figure,
    legend: Option<Legend>,
    /// Goes under the figure where there is room.
    aside: Option<Figure>,
    /// The names that the caption may use, besides those of the dials.
    facts: Value,
}

impl Illustration {
    pub fn new(figure: impl Into<Figure>, facts: Value) -> Self {
        Self { figure: figure.into(), legend: None, aside: None, facts }
    }

    pub fn marked(cells: Cells, meanings: &[(Mark, &str)], facts: Value) -> Self {
        Self { legend: Some(Legend::of(&cells.marks, meanings)), ..Self::new(cells, facts) }
    }

    pub fn beside(self, aside: impl Into<Figure>) -> Self {
        Self { aside: Some(aside.into()), ..self }
    }

    pub fn fact(&self, name: &str) -> Option<Value> {
        self.facts.get_attr(name).ok().filter(|value| !value.is_undefined())
    }

    pub fn drawn_on(self, picture: Picture, cursor: Option<u32>) -> Picture {
        let picture = picture
            .essential(self.figure.clone())
            .inspected(cursor, |at| markup::escape(&self.reading(at as usize)));
        self.legend.map(Figure::from).into_iter().chain(self.aside).fold(picture, Picture::helpful)
    }

    /// One item in words, with nothing cut off.
    fn reading(&self, at: usize) -> String {
        match &self.figure {
            Figure::Table(table) => {
                let cell = |(column, cell): (usize, &Span)| match table.head.get(column) {
                    Some(head) if !head.is_empty() => format!("{head}: {}", cell.text),
                    _ => cell.text.clone(),
                };
                let cells = table.rows[at].iter().enumerate().filter(|(_, cell)| !cell.text.is_empty());
                cells.map(cell).collect::<Vec<_>>().join("; ")
            }
            Figure::Cells(cells) => {
                let mut meanings = self.legend.iter().flat_map(|legend| &legend.0);
                let meaning = meanings.find(|(mark, _)| *mark == cells.marks[at]);
                format!("{}: {}", cells.first as usize + at, meaning.map_or("", |(_, meaning)| meaning))
            }
            Figure::Bars(bars) => {
                let Bar { label, formula, value, .. } = &bars.rows[at];
                format!("{}: {value}", format!("{label} {formula}").trim_end())
            }
            _ => String::new(),
        }
    }
}

pub fn plain(text: impl ToString) -> Span {
    toned(text, Tone::Plain)
}

pub fn toned(text: impl ToString, tone: Tone) -> Span {
    Span::new(text.to_string(), tone)
}

pub fn table(head: impl IntoIterator<Item: ToString>, rows: impl IntoIterator<Item = Vec<Span>>) -> Table {
    Table {
        head: head.into_iter().map(|name| name.to_string()).collect(),
        rows: rows.into_iter().collect(),
        focus: None,
    }
}

/// Scrolled to its last row, which holds the result.
pub fn worked(table: Table) -> Table {
    Table { focus: (table.rows.len() as u32).checked_sub(1), ..table }
}

pub fn cells(numbers: std::ops::Range<u32>, mark: impl Fn(u32) -> Mark) -> Cells {
    Cells { first: numbers.start, marks: numbers.map(mark).collect(), ..Cells::default() }
}

/// On the scale of the longest.
pub fn bars(rows: impl IntoIterator<Item = Bar>) -> Bars {
    let rows: Vec<Bar> = rows.into_iter().collect();
    Bars { reach: rows.iter().map(|bar| bar.length).fold(1.0, f64::max), rows }
}

pub fn chain(label: &str, items: impl IntoIterator<Item: ToString>, joint: &'static str) -> Chain {
    let items = items.into_iter().map(|item| item.to_string()).collect();
    Chain { label: label.to_owned(), items, joint, current: None }
}

pub fn listed(items: impl IntoIterator<Item: ToString>, joint: &str) -> String {
    items.into_iter().map(|item| item.to_string()).collect::<Vec<_>>().join(joint)
}

/// How many factors p the number m ≥ 1 holds.
pub fn held(m: u32, p: u32) -> usize {
    std::iter::successors(Some(m), |m| m.is_multiple_of(p).then(|| m / p)).count() - 1
}

pub fn factorised(m: u32) -> String {
    listed(prime_divisors(m).into_iter().map(|p| wording::power(&p.to_string(), held(m, p))), "·")
}

pub fn divisors(m: u32) -> impl Iterator<Item = u32> {
    (1..=m).filter(move |&k| m.is_multiple_of(k))
}
