//! Deciding from its first rows how a list is to be read.

use std::fmt;
use std::num::NonZeroUsize;
use std::str::FromStr;

use itertools::Itertools;

use super::cell::{is_missing_value, is_named_number, is_value, unquoted};
use super::fields::{Delimiter, possible_groups};
use super::row::{Row, Shape};
use crate::input::words::excerpt;

/// The user's own word on which numbers to read.
#[derive(Clone, Debug, PartialEq, Eq)]
pub enum Column {
    Line,
    All,
    Position(NonZeroUsize),
    Named(String),
}

impl FromStr for Column {
    type Err = &'static str;

    fn from_str(text: &str) -> Result<Self, Self::Err> {
        match (text.trim(), text.trim().parse::<i128>()) {
            ("line", _) => Ok(Self::Line),
            ("all", _) => Ok(Self::All),
            ("", _) => Err("give a header, a position from 1, all or line"),
            (name, Err(_)) => Ok(Self::Named(name.to_owned())),
            (_, Ok(position)) => {
                let position = usize::try_from(position).ok().and_then(NonZeroUsize::new);
                position.map(Self::Position).ok_or("columns are counted from 1")
            }
        }
    }
}

/// What becomes of digits that may be one grouped number or several fields.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum Doubts {
    Settled,
    /// Nothing speaks for either reading.
    Noted,
    /// Something speaks for each.
    Refused,
}

#[derive(Clone, Debug, PartialEq, Eq)]
pub enum Reading {
    Lines,
    Column {
        table: Table,
        index: usize,
    },
    Fields {
        table: Table,
        set_aside: Vec<usize>,
    },
    /// The user must choose, for this reason.
    Unknown(String),
}

#[derive(Clone, Debug, PartialEq, Eq)]
pub struct Table {
    pub delimiter: Option<Delimiter>,
    /// How many fields most rows have.
    pub width: usize,
    names: Vec<String>,
}

impl Table {
    fn label(&self, index: usize) -> String {
        let name = self.names.get(index).filter(|name| !name.is_empty());
        format!("{}{}", index + 1, name.map(|name| format!(" ({:?})", excerpt(name))).unwrap_or_default())
    }
}

impl fmt::Display for Reading {
    fn fmt(&self, out: &mut fmt::Formatter) -> fmt::Result {
        match self {
            Self::Lines => write!(out, "read as one number a line"),
            Self::Column { table, index } => {
                write!(out, "read as a table, testing column {}", table.label(*index))
            }
            Self::Fields { set_aside, .. } if set_aside.is_empty() => {
                write!(out, "read as rows of numbers, testing each")
            }
            Self::Fields { table, set_aside } => {
                let others = set_aside.iter().map(|&index| table.label(index)).join(", ");
                write!(out, "read as rows of numbers, testing each outside column {others}")
            }
            Self::Unknown(reason) => out.write_str(reason),
        }
    }
}

#[derive(Clone, Debug)]
pub struct Layout {
    /// How many rows at the top are titles and headers.
    pub headers: usize,
    /// Whether the row after those, such as `F1`, may be one more.
    pub may_start_with_header: bool,
    pub reading: Reading,
    pub doubts: Doubts,
}

impl Layout {
    pub fn judge(rows: &[Row], choice: Option<&Column>) -> Self {
        let top = rows.iter().take_while(|row| row.is_title() || row.is_names()).count();
        let has_names = |row: &Row| row.fields().into_iter().any(is_named_number);
        let is_all_names =
            |row: &Row| row.fields().into_iter().all(|field| is_named_number(field) || !is_value(field));
        let starts_with_names = matches!(&rows[top..], [first, second, ..]
            if has_names(first) && is_all_names(first) && !has_names(second) && rows[..top].iter().all(|row| !row.is_names()));
        let is_chosen = |name: &str| rows[top].fields().iter().any(|field| is_same(field, name));
        let names_are_header =
            starts_with_names && matches!(choice, Some(Column::Named(name)) if is_chosen(name));

        let start = if starts_with_names { top + 1 } else { top - titles_that_are_data(rows, top) };
        let sample = Sample::new(&rows[..start], &rows[start..]);
        let (reading, doubts) = match choice {
            Some(choice) => (sample.chosen(choice), Doubts::Settled),
            None => sample.guessed(),
        };
        let headers = match reading {
            _ if names_are_header => start,
            Reading::Lines => rows.iter().take_while(|row| row.is_title()).count(),
            _ => start.min(top),
        };
        let may_start_with_header = starts_with_names && headers == top && choice != Some(&Column::Line);
        Self { headers, may_start_with_header, reading, doubts }
    }
}

/// How many of the last titles are rows such as `561,a Carmichael number`, like those below them.
fn titles_that_are_data(rows: &[Row], top: usize) -> usize {
    let is_labelled = |row: &&Row| {
        let fields = row.fields();
        row.shape == Shape::Several
            && !fields.iter().all(|field| is_value(field))
            && (row.delimiter != Some(Delimiter::Space) || (is_value(fields[0]) && rows.len() > 1))
    };
    let goes_on = rows.get(top).is_none_or(|first| is_labelled(&first));
    if goes_on { rows[..top].iter().rev().take_while(is_labelled).count() } else { 0 }
}

fn is_same(field: &str, name: &str) -> bool {
    unquoted(field).to_lowercase() == name.to_lowercase()
}

fn commonest<T: Copy + Ord>(values: impl Iterator<Item = T>) -> Option<T> {
    values.sorted().dedup_with_count().max().map(|(_, value)| value)
}

/// The rows below the headers, cut as if they were a table.
struct Sample<'a> {
    rows: &'a [Row],
    cells: Vec<Vec<&'a str>>,
    table: Table,
}

impl<'a> Sample<'a> {
    fn new(headers: &'a [Row], rows: &'a [Row]) -> Self {
        let has_fields = |row: &&Row| !matches!(row.shape, Shape::Single | Shape::NoNumber);
        let delimiter = commonest(rows.iter().filter(has_fields).filter_map(|row| row.delimiter));
        let delimiter =
            delimiter.or_else(|| headers.last()?.delimiter.filter(|&mark| mark != Delimiter::Space));
        let cells = Vec::from_iter(rows.iter().map(|row| row.fields_at(delimiter)));
        let width = commonest(cells.iter().map(Vec::len)).unwrap_or(1);
        let worded = headers.iter().rev().filter(|row| row.text.contains(char::is_alphabetic));
        // The last columns may be empty in most rows, but a title has any number of words.
        let fits = |names: &Vec<&str>| {
            names.len() == width || (names.len() > width && delimiter != Some(Delimiter::Space))
        };
        let names = worded.map(|row| row.fields_at(delimiter)).find(fits).unwrap_or_default();
        let names = names.into_iter().map(|name| unquoted(name).to_owned()).collect();
        Self { rows, cells, table: Table { delimiter, width, names } }
    }

    fn count(&self, shape: Shape) -> usize {
        self.rows.iter().filter(|row| row.shape == shape).count()
    }

    fn columns(&self) -> std::ops::Range<usize> {
        0..self.cells.iter().map(Vec::len).max().unwrap_or(0).max(self.table.names.len())
    }

    fn column(&self, index: usize) -> impl Iterator<Item = &'a str> {
        let cells = self.cells.iter().filter_map(move |fields| fields.get(index).copied());
        cells.filter(|cell| !cell.is_empty() && !is_missing_value(cell))
    }

    /// For each two whole numbers that follow each other in a column, whether the second is one more.
    fn steps(&self, index: usize) -> impl Iterator<Item = bool> {
        let values =
            self.column(index).filter_map(|cell| unquoted(cell).trim_end_matches(".0").parse::<i128>().ok());
        values.tuple_windows().map(|(a, b)| b.checked_sub(a) == Some(1))
    }

    /// In what is known to be a table, an index may have gaps.
    fn counts_up(&self, index: usize) -> bool {
        let steps = self.steps(index).filter(|&is_one| is_one).count();
        steps >= 2 && 2 * steps >= self.rows.len()
    }

    fn guessed(&self) -> (Reading, Doubts) {
        // Numbers set in rows may leave one over for the last.
        let has_leftover = matches!(self.rows, [.., full, last] if last.shape == Shape::Single
            && (full.shape == Shape::Doubtful || full.fields().len() > 2) && full.fields().into_iter().all(is_value));
        let singles = self.count(Shape::Single) - usize::from(has_leftover);
        let several = self.count(Shape::Several);
        let has_zero = self.count(Shape::ZeroGrouped) > 0;
        let is_wide = self.table.width > 1;
        let has_header =
            is_wide && !self.table.names.is_empty() && self.table.delimiter != Some(Delimiter::Space);
        // The thousands of a sorted list often count up for a while.
        let has_index = is_wide && self.counts_up(0) && self.steps(0).all(|is_one| is_one);
        match (several > singles, has_header || has_index) {
            (true, _) => (self.tested_part(), if has_zero { Doubts::Refused } else { Doubts::Settled }),
            _ if has_zero => (Reading::Lines, Doubts::Settled),
            (false, true) if singles > several => (Reading::Lines, Doubts::Refused),
            (false, true) => (self.tested_part(), Doubts::Settled),
            (false, false) => {
                (Reading::Lines, if singles > several { Doubts::Settled } else { Doubts::Noted })
            }
        }
    }

    fn tested_part(&self) -> Reading {
        let is_flags = |&index: &usize| self.column(index).all(|cell| matches!(unquoted(cell), "0" | "1"));
        let is_words = |&index: &usize| {
            2 * self.column(index).filter(|cell| is_value(cell)).count() < self.column(index).count()
        };
        let (set_aside, mut left): (Vec<_>, Vec<_>) =
            self.columns().partition(|index| is_flags(index) || is_words(index));
        let (table, has_names) = (self.table.clone(), !self.table.names.is_empty());
        // Only bare rows of numbers differ in length. Elsewhere a column that few rows have is a slip.
        if !set_aside.is_empty() || self.counts_up(0) {
            left.retain(|&index| index < table.width.max(table.names.len()));
        }
        // In `1,223,prime` and `104 729 prime`, what is left may be only parts of a number.
        let may_be_grouped = table.delimiter.is_some_and(Delimiter::can_group)
            && self.cells.iter().all(|fields| possible_groups(fields).next().is_some())
            && set_aside.iter().any(|index| !has_names || is_flags(index));
        match left[..] {
            [count, index] if self.counts_up(count) => Reading::Column { table, index },
            _ if may_be_grouped => self.unknown("the digits may be grouped, or in several columns"),
            [index, count] if has_names && self.counts_up(count) => Reading::Column { table, index },
            [index] => Reading::Column { table, index },
            [first, _, ..] if !has_names && !self.counts_up(first) => Reading::Fields { table, set_aside },
            _ => self.unknown("it is not plain which column to test"),
        }
    }

    fn chosen(&self, choice: &Column) -> Reading {
        let table = self.table.clone();
        let index = match choice {
            Column::Line => return Reading::Lines,
            Column::All => return Reading::Fields { table, set_aside: Vec::new() },
            Column::Position(position) => {
                Some(position.get() - 1).filter(|index| self.columns().contains(index))
            }
            Column::Named(name) => {
                match table.names.iter().positions(|field| is_same(field, name)).at_most_one() {
                    Ok(index) => index,
                    Err(_) => return self.unknown("several columns have that name"),
                }
            }
        };
        index
            .map_or_else(|| self.unknown("there is no such column"), |index| Reading::Column { table, index })
    }

    fn unknown(&self, reason: &str) -> Reading {
        const MOST_LISTED: usize = 12;
        let listed = self.columns().take(MOST_LISTED).map(|index| {
            let first = excerpt(self.column(index).next().unwrap_or_default());
            format!("\n  {}, which starts with {first:?}", self.table.label(index))
        });
        let more = if self.columns().len() > MOST_LISTED { "\n  …" } else { "" };
        let listed = String::from_iter(listed);
        Reading::Unknown(format!(
            "{reason}: give --column all, --column line, or --column with one of{listed}{more}"
        ))
    }
}
