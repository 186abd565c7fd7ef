//! What a picture says, for a document that cannot draw it.

use std::ops::Range;

use itertools::Itertools;

use crate::markup::{Span, Text, escape};
use crate::picture::{Bin, Cells, Chain, Figure, Legend, Node, Picture, Strips};
use crate::wording::{self, counted};

/// A longer table is cut short, and says so.
const MOST_ROWS: usize = 12;
const MOST_BINS: usize = 6;
const MOST_LISTED: usize = 32;
/// The coefficients of a polynomial are listed up to about this many characters.
const LONGEST_LIST: usize = 120;

/// At most `room` of `len` items: the first, unless `focus` lies beyond them.
pub fn around(len: usize, room: usize, focus: usize) -> Range<usize> {
    let start = if focus < room { 0 } else { (focus - room / 2).min(len.saturating_sub(room)) };
    start..len.min(start + room)
}

pub fn rows_left_out(len: usize, shown: &Range<usize>) -> Option<String> {
    (shown.len() < len).then(|| format!("The tutor shows {} more.", len - shown.len()))
}

/// The parts of a picture that can be read aloud.
pub fn in_words(picture: &Picture) -> impl Iterator<Item = Text> + '_ {
    let legend = picture.parts.iter().find_map(|part| match &part.figure {
        Figure::Legend(legend) => Some(legend),
        _ => None,
    });
    picture.parts.iter().filter_map(move |part| {
        Some(Text::from(match &part.figure {
            Figure::Note(note) => return (!note.to_string().is_empty()).then(|| note.clone()),
            Figure::Table(rows) => {
                let shown = around(rows.rows.len(), MOST_ROWS, rows.focus.unwrap_or(0) as usize);
                let cells = rows.rows[shown.clone()]
                    .iter()
                    .map(|row| row.iter().map(|cell| cell.text.as_str()).collect());
                let more = rows_left_out(rows.rows.len(), &shown).unwrap_or_default();
                Some(format!("{}\n{more}", table(&rows.head, cells.collect())?))
            }
            Figure::Bars(bars) => table(
                &[],
                bars.rows.iter().map(|bar| vec![&bar.label[..], &bar.formula, &bar.value]).collect(),
            ),
            Figure::Strips(strips) => Some(coefficients(strips)),
            Figure::Cells(cells) => Some(members(cells, legend?)),
            Figure::Chain(links) => Some(chain(links)),
            Figure::Checklist(track) => {
                Some(format!("Of the congruences so far: {}.", escape(&track.caption)))
            }
            Figure::Row(row) => {
                let terms = wording::terms(
                    "X",
                    row.terms.iter().map(|(exponent, value)| (*exponent as usize, value)),
                );
                let terms = terms.chain(row.is_cut.then(|| " + …".to_owned()));
                Some(format!("{}: {}", escape(&row.caption.text), listed(terms, MOST_ROWS, "")))
            }
            Figure::Bins(bins) => {
                let telling = bins
                    .bins
                    .iter()
                    .filter(|bin| !texts(&bin.items).trim().is_empty())
                    .k_smallest_by_key(MOST_BINS, |bin| bin.priority);
                let line = |bin: &Bin| {
                    let more = (bin.unlisted > 0).then(|| format!("{} more", bin.unlisted));
                    let items = bin.items.iter().map(|item| item.text.clone()).chain(more).join(", ");
                    format!("- in {}: {} {}\n", bin.name.text, escape(&items), escape(&texts(&bin.below)))
                };
                Some(telling.sorted_by_key(|bin| bin.place).map(line).collect())
            }
            Figure::NumberLine(line) => {
                let from_the_top = line.levels.iter().sorted_by(|a, b| b.bits.total_cmp(&a.bits));
                table(&[], from_the_top.map(|level| vec![&level.label.text[..], &level.reason]).collect())
            }
            Figure::Nest(nest) => Some(format!(
                "Each holds the next: {}.",
                escape(&nest.0.iter().map(|set| &set.text).join("; "))
            )),
            Figure::Splitting(splitting) => {
                let pieces = splitting.0.last()?.iter().filter_map(|piece| piece.names.first());
                Some(format!("The factors: {}.", escape(&pieces.into_iter().join("; "))))
            }
            Figure::Flow(flow) => {
                let line = |node: &Node| {
                    let sources = node.from.iter().map(|&index| &flow.0[index].label.text).join("; ");
                    let tool = if node.tool.is_empty() { String::new() } else { format!(" ({})", node.tool) };
                    format!("- {}\n", escape(&format!("{}, from: {sources}{tool}", node.label.text)))
                };
                let is_filled = |node: &&Node| !node.from.is_empty() && node.label.text.chars().count() > 1;
                Some(flow.0.iter().filter(is_filled).map(line).collect())
            }
            // The notes and the summary of these pictures say what they show.
            Figure::Legend(_)
            | Figure::Grid(_)
            | Figure::Chart(_)
            | Figure::Wheel(_)
            | Figure::Board(_)
            | Figure::Shuffle(_)
            | Figure::Ruler(_)
            | Figure::Lattice(_) => None,
        }?))
    })
}

fn texts(spans: &[Span]) -> String {
    spans.iter().map(|span| &span.text).join(" ")
}

fn table(head: &[String], rows: Vec<Vec<&str>>) -> Option<String> {
    let columns = rows.iter().map(Vec::len).max()?;
    let row =
        |cells: Vec<&str>| format!("| {} |\n", Vec::from_iter(cells.into_iter().map(escape)).join(" | "));
    let head = row((0..columns).map(|column| head.get(column).map_or("", String::as_str)).collect());
    Some(format!("{head}|{}\n{}", " --- |".repeat(columns), String::from_iter(rows.into_iter().map(row))))
}

fn listed(items: impl Iterator<Item = String>, most: usize, joint: &str) -> String {
    let items = items
        .take(most + 1)
        .enumerate()
        .map(|(index, item)| if index < most { item } else { "…".to_owned() });
    escape(&Vec::from_iter(items).join(joint))
}

fn coefficients(strips: &Strips) -> String {
    let rows = strips.rows.iter().map(|row| {
        let (poly, most) =
            (&row.profile.poly, (LONGEST_LIST / (row.profile.digits + 2)).clamp(3, MOST_LISTED));
        let values = listed((0..poly.r()).map(|index| wording::short(&poly.coefficient(index))), most, ", ");
        format!("- {}, with {}: {values}\n", escape(&row.label), counted(row.profile.terms() as u64, "term"))
    });
    format!("Coefficients, from the constant term up:\n\n{}", String::from_iter(rows))
}

fn members(cells: &Cells, legend: &Legend) -> String {
    let item = |(mark, meaning): &(_, String)| {
        let numbers = (cells.first..).zip(&cells.marks).filter(|&(_, each)| each == mark);
        let numbers = listed(numbers.map(|(number, _)| number.to_string()), MOST_LISTED, ", ");
        (!numbers.is_empty()).then(|| format!("- {}: {numbers}\n", escape(meaning)))
    };
    legend.0.iter().filter_map(item).collect()
}

fn chain(chain: &Chain) -> String {
    let first = around(chain.items.len(), MOST_LISTED, chain.current.unwrap_or(0)).start;
    let items =
        chain.items.iter().enumerate().skip(first).map(|(index, item)| match chain.current == Some(index) {
            true => format!("[{item}]"),
            false => item.clone(),
        });
    let before = if first > 0 { "… " } else { "" };
    format!("{} {before}{}", escape(&chain.label), listed(items, MOST_LISTED, chain.joint))
}
