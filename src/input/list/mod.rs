//! Lists and tables of numbers. No number is given out that the text does not hold.

mod cell;
mod feed;
mod fields;
mod layout;
mod row;
#[cfg(test)]
mod tests;

use std::collections::VecDeque;
use std::io::{self, BufRead};

use num_bigint::BigUint;

use super::NumberError;
use feed::{Arrival, Feed};
use fields::Delimiter;
pub use layout::Column;
use layout::{Doubts, Layout, Reading, Table};
use row::{Row, Shape};

/// The layout is judged from this many rows, or from as many as fill [`SAMPLE_BYTES`].
const SAMPLE_ROWS: usize = 1000;
const SAMPLE_BYTES: usize = 1 << 20;

#[derive(Clone, Debug, PartialEq, Eq)]
pub enum Entry {
    Number {
        line: usize,
        n: BigUint,
    },
    /// Words above the first number.
    Header {
        line: usize,
        text: String,
    },
    Bad {
        line: usize,
        text: String,
        error: LineError,
    },
    /// How the lines from here on are read, where there is another way.
    Note(String),
    /// Why the lines from here on are not read.
    Unreadable(String),
}

#[derive(Clone, Debug, PartialEq, Eq, thiserror::Error)]
pub enum LineError {
    #[error(transparent)]
    Number(#[from] NumberError),
    #[error("{0}; for a table, give --column")]
    Stray(NumberError),
    #[error("may be one grouped number or several: give --column line, --column all, or a column")]
    Doubtful,
    #[error("may be a header or a number: give --column with that name, or --column line")]
    MayBeHeader,
    #[error("may be a date or a calculation: put a calculation in brackets")]
    Date,
    #[error("has {found} fields, where the table has {expected}")]
    Ragged { found: usize, expected: usize },
    #[error("has nothing in column {0}")]
    EmptyCell(usize),
}

/// The entries of a list, in constant memory.
pub struct List<'a> {
    feed: Feed<'a>,
    choice: Option<Column>,
    sample: Vec<Row>,
    sample_bytes: usize,
    /// How many rows have been turned into entries.
    rows_read: usize,
    /// Known once the sample is full.
    settled: Option<Layout>,
    last_remark: Option<Entry>,
    ready: VecDeque<Entry>,
}

impl<'a> List<'a> {
    /// For text that is all there, as in a file.
    pub fn stored(reader: impl BufRead + 'a, choice: Option<Column>) -> Self {
        Self::new(feed::stored(reader), choice)
    }

    /// For a pipe or a keyboard. At each pause, the lines so far are judged and given out.
    pub fn live(reader: impl BufRead + Send + 'static, choice: Option<Column>) -> io::Result<Self> {
        Ok(Self::new(feed::live(reader)?, choice))
    }

    fn new(feed: Feed<'a>, choice: Option<Column>) -> Self {
        let (sample, ready) = Default::default();
        Self { feed, choice, sample, sample_bytes: 0, rows_read: 0, settled: None, last_remark: None, ready }
    }

    fn take(&mut self, row: Row) {
        if let Some(layout) = self.settled.take() {
            self.read(&row, &layout);
            self.settled = Some(layout);
            return;
        }
        self.sample_bytes += row.text.len();
        self.sample.push(row);
        if self.sample.len() == SAMPLE_ROWS || (self.sample_bytes > SAMPLE_BYTES && self.sample.len() > 2) {
            self.settled = self.read_sample();
        }
    }

    /// Judges the sample and reads its new rows, if it has any.
    fn read_sample(&mut self) -> Option<Layout> {
        let fresh = self.sample.get(self.rows_read..).filter(|rows| !rows.is_empty())?.to_vec();
        let layout = Layout::judge(&self.sample, self.choice.as_ref());
        fresh.iter().for_each(|row| self.read(row, &layout));
        Some(layout)
    }

    fn read(&mut self, row: &Row, layout: &Layout) {
        let (place, line) = (self.rows_read, row.line);
        self.rows_read += 1;
        let refuse = |error| Entry::Bad { line, text: row.whole().to_owned(), error };
        let is_doubtful = matches!(row.shape, Shape::Doubtful | Shape::ZeroGrouped);
        let entry = match &layout.reading {
            _ if place < layout.headers => Entry::Header { line, text: row.whole().to_owned() },
            _ if place == layout.headers && layout.may_start_with_header => refuse(LineError::MayBeHeader),
            _ if row.is_cut => refuse(NumberError::TooLong.into()),
            Reading::Unknown(reason) => return self.remark(Entry::Unreadable(reason.clone())),
            _ if is_doubtful && layout.doubts == Doubts::Refused => refuse(LineError::Doubtful),
            Reading::Lines => {
                if is_doubtful && layout.doubts == Doubts::Noted {
                    let note = "read as one number a line, with its digits in groups; if those are columns, give --column";
                    self.remark(Entry::Note(note.to_owned()));
                }
                match number(line, row.whole()) {
                    Entry::Bad { error: LineError::Number(error), .. } if row.shape == Shape::Several => {
                        refuse(LineError::Stray(error))
                    }
                    entry => entry,
                }
            }
            Reading::Column { table, index } => {
                self.remark_on(&layout.reading);
                cell_of(row, table, *index).map_or_else(refuse, |cell| self.field(line, cell, table))
            }
            Reading::Fields { table, set_aside } => {
                self.remark_on(&layout.reading);
                let fields = row.fields_at(table.delimiter);
                if !set_aside.is_empty()
                    && fields.len() > table.width
                    && set_aside
                        .iter()
                        .any(|&index| fields.get(index).is_some_and(|field| cell::is_value(field)))
                {
                    return self
                        .ready
                        .push_back(refuse(LineError::Ragged { found: fields.len(), expected: table.width }));
                }
                let fields = fields.into_iter().enumerate();
                let tested = fields.filter(|(index, field)| !field.is_empty() && !set_aside.contains(index));
                let entries = Vec::from_iter(tested.map(|(_, field)| self.field(line, field, table)));
                if !entries.is_empty() {
                    return self.ready.extend(entries);
                }
                refuse(NumberError::Empty.into())
            }
        };
        self.ready.push_back(entry);
    }

    /// Between commas or spaces, a field that has commas or spaces of its own may be several.
    fn field(&self, line: usize, text: &str, table: &Table) -> Entry {
        let is_doubtful = self.choice.is_none()
            && table.delimiter.is_some_and(Delimiter::can_group)
            && Row::new(line, text, false).shape == Shape::Doubtful;
        if is_doubtful {
            Entry::Bad { line, text: text.to_owned(), error: LineError::Doubtful }
        } else {
            number(line, text)
        }
    }

    fn remark_on(&mut self, reading: &Reading) {
        let other_ways = if self.choice.is_none() { "; --column chooses otherwise" } else { "" };
        self.remark(Entry::Note(format!("{reading}{other_ways}")));
    }

    fn remark(&mut self, remark: Entry) {
        if self.last_remark.as_ref() != Some(&remark) {
            self.ready.push_back(remark.clone());
            self.last_remark = Some(remark);
        }
    }
}

fn number(line: usize, text: &str) -> Entry {
    let n =
        if cell::is_date(text) { Err(LineError::Date) } else { super::number(text).map_err(LineError::from) };
    n.map_or_else(|error| Entry::Bad { line, text: text.to_owned(), error }, |n| Entry::Number { line, n })
}

/// A row of another width is read only where no number can have moved into the column.
fn cell_of<'a>(row: &'a Row, table: &Table, index: usize) -> Result<&'a str, LineError> {
    let fields = row.fields_at(table.delimiter);
    let (found, expected) = (fields.len(), table.width);
    let cell = fields.get(index).filter(|cell| !cell.is_empty()).ok_or(LineError::EmptyCell(index + 1))?;
    let is_aligned = found == expected
        || !table.delimiter.is_some_and(Delimiter::can_group)
        || !fields[index + 1..].iter().any(|field| cell::is_value(field));
    if is_aligned { Ok(cell) } else { Err(LineError::Ragged { found, expected }) }
}

impl Iterator for List<'_> {
    type Item = io::Result<Entry>;

    fn next(&mut self) -> Option<Self::Item> {
        while self.ready.is_empty() {
            match self.feed.next() {
                Some(Ok(Arrival::Row(row))) => self.take(row),
                Some(Ok(Arrival::Pause)) => drop(self.read_sample()),
                // The lines before a failure are still answered, so it is put back behind them.
                Some(Err(error)) if self.read_sample().is_some() => {
                    self.feed = Box::new(std::iter::once(Err(error)))
                }
                Some(Err(error)) => return Some(Err(error)),
                None => drop(self.read_sample()?),
            }
        }
        self.ready.pop_front().map(Ok)
    }
}
