//! A picture in HTML: its words as text, and its shapes as SVG.

use super::escape::{class, escape};
use super::svg;
use crate::markup::{Span, Text, Tone};
use crate::picture::{Chain, Figure, Legend, Picture, Table};
use crate::report::words::{around, rows_left_out};

const MOST_ROWS: usize = 16;
const MOST_LINKS: usize = 24;

fn toned(text: &str, tone: Tone) -> String {
    format!("<span class=\"{}\">{}</span>", class(tone), escape(text))
}

pub fn html(picture: &Picture, html_of: &dyn Fn(&Text) -> String, is_tinted: bool) -> String {
    let parts = picture.parts.iter().map(|part| match &part.figure {
        Figure::Note(note) if note.to_string().is_empty() => String::new(),
        Figure::Note(note) => html_of(note),
        Figure::Legend(marks) => legend(marks),
        Figure::Chain(links) => chain(links),
        Figure::Table(rows) => table(rows),
        figure => svg::figure(figure, &picture.summary, is_tinted),
    });
    let caption =
        (!picture.title.is_empty()).then(|| format!("<figcaption>{}</figcaption>\n", escape(&picture.title)));
    format!("<figure>\n{}</figure>\n", String::from_iter(caption.into_iter().chain(parts)))
}

fn legend(legend: &Legend) -> String {
    let items = legend.0.iter().map(|(mark, meaning)| {
        format!("<span>{} {}</span> ", toned(&mark.glyph().to_string(), mark.tone()), escape(meaning))
    });
    format!("<p class=\"legend\">{}</p>\n", String::from_iter(items))
}

fn chain(chain: &Chain) -> String {
    let shown = around(chain.items.len(), MOST_LINKS, chain.current.unwrap_or(0));
    let item = |index: usize| match chain.current == Some(index) {
        true => format!("<mark>{}</mark>", escape(&chain.items[index])),
        false => escape(&chain.items[index]),
    };
    let more = |is_cut: bool| is_cut.then(|| "…".to_owned());
    let items = more(shown.start > 0)
        .into_iter()
        .chain(shown.clone().map(item))
        .chain(more(shown.end < chain.items.len()));
    format!(
        "<p class=\"chain\">{}  {}</p>\n",
        toned(&chain.label, Tone::Muted),
        Vec::from_iter(items).join(&escape(chain.joint))
    )
}

fn table(table: &Table) -> String {
    let head = String::from_iter(table.head.iter().map(|title| format!("<th>{}</th>", escape(title))));
    let head = if head.is_empty() { head } else { format!("<tr>{head}</tr>\n") };
    let cell = |cell: &Span| format!("<td class=\"{}\">{}</td>", class(cell.tone), escape(&cell.text));
    let shown = around(table.rows.len(), MOST_ROWS, table.focus.unwrap_or(0) as usize);
    let rows = table.rows[shown.clone()]
        .iter()
        .map(|row| format!("<tr>{}</tr>\n", String::from_iter(row.iter().map(cell))));
    let more = rows_left_out(table.rows.len(), &shown).map(|more| format!("<p class=\"muted\">{more}</p>\n"));
    format!("<table>\n{head}{}</table>\n{}", String::from_iter(rows), more.unwrap_or_default())
}
