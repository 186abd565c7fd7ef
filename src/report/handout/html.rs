//! A handout as one HTML file, which needs no script and no network.

use pulldown_cmark::Event;

use super::escape::{class, escape};
use super::{Block, Handout, Item, figure, safe};
use crate::lesson::Library;
use crate::markup::{self, Charset, Text};
use crate::picture::Object;

const STYLE: &str = include_str!("../../../assets/handout.css");
/// Tells the browser so, as a second line of defence.
const POLICY: &str = "default-src 'none'; style-src 'unsafe-inline'";
/// A shorter handout needs no table of contents.
const LEAST_LISTED: usize = 8;

/// The names of the proof's objects, each in its colour.
fn tinted(text: &str) -> String {
    let piece = |(text, object): (&str, Option<Object>)| match object {
        Some(object) => format!("<span class=\"{}\">{}</span>", class(object.tone()), escape(text)),
        None => escape(text),
    };
    Object::named_in(text).into_iter().map(piece).collect()
}

fn tinted_formula(mathml: String) -> String {
    const SLASH: &str = "<mo stretchy=\"false\" lspace=\"0\" rspace=\"0\">/</mo>";
    let quotient =
        format!("<mrow class=\"{}\"><mi>n</mi>{SLASH}<mi >p</mi></mrow>", class(Object::Quotient.tone()));
    let letters = [("H", Object::H), ("K", Object::K), ("p", Object::P)];
    let mathml = mathml.replace(&format!("<mi>n</mi>{SLASH}<mi>p</mi>"), &quotient);
    letters.into_iter().fold(mathml, |mathml, (letter, object)| {
        mathml.replace(
            &format!("<mi>{letter}</mi>"),
            &format!("<mi class=\"{}\">{letter}</mi>", class(object.tone())),
        )
    })
}

fn render(events: Vec<Event>, is_tinted: bool) -> String {
    let formula = |latex: &str, is_display| {
        let mathml = markup::mathml(latex, is_display).unwrap_or_else(|| escape(latex));
        Event::InlineHtml(if is_tinted { tinted_formula(mathml) } else { mathml }.into())
    };
    let with_mathml = events.into_iter().map(|event| match event {
        Event::InlineMath(latex) => formula(&latex, false),
        Event::DisplayMath(latex) => formula(&latex, true),
        Event::Text(text) if is_tinted => Event::InlineHtml(tinted(&text).into()),
        other => other,
    });
    let mut html = String::new();
    pulldown_cmark::html::push_html(&mut html, with_mathml);
    html
}

fn line(markdown: &str) -> String {
    render(safe::heading_events(markdown), false)
}

impl Handout {
    pub(super) fn html(&self, text: &Text, is_tinted: bool) -> String {
        let has_anchor =
            |id: &str| Library::get().find(id).is_ok_and(|step| step.get().id == id && self.has_step(step));
        render(safe::events(text, self.item_level(), &has_anchor), is_tinted)
    }
}

pub fn document(handout: &Handout) -> String {
    let title = markup::layout(&format!("# {}", handout.title), usize::from(u16::MAX), Charset::Unicode);
    let title = escape(&title.first().map(ToString::to_string).unwrap_or_default());
    let preface = handout.preface.as_ref().map(|preface| handout.html(preface, false)).unwrap_or_default();
    let kind = if handout.item_level() == 2 { "slides" } else { "book" };
    let items = (1..).zip(&handout.items).map(|(number, item)| section(handout, number, item));
    format!(
        "<!DOCTYPE html>\n<html lang=\"en\">\n<head>\n<meta charset=\"utf-8\">\n\
         <meta http-equiv=\"Content-Security-Policy\" content=\"{POLICY}\">\n\
         <meta name=\"viewport\" content=\"width=device-width, initial-scale=1\">\n\
         <title>{title}</title>\n<style>\n{STYLE}</style>\n</head>\n<body class=\"{kind}\">\n\
         <header>\n<h1>{}</h1>\n{preface}</header>\n{}<main>\n{}</main>\n</body>\n</html>\n",
        line(&handout.title),
        contents(handout),
        String::from_iter(items),
    )
}

fn anchor(number: usize, item: &Item) -> String {
    item.step.map_or_else(|| format!("slide-{number}"), |step| step.get().id.clone())
}

fn contents(handout: &Handout) -> String {
    let item = |(number, item): (usize, &Item)| {
        let chapter = item.chapter.map(|title| format!("<b>{}</b>", escape(title))).unwrap_or_default();
        format!("{chapter}<a href=\"#{}\">{}</a>\n", anchor(number, item), line(&item.heading))
    };
    match handout.items.len() {
        0..LEAST_LISTED => String::new(),
        _ => format!(
            "<nav aria-label=\"Contents\">\n{}</nav>\n",
            String::from_iter((1..).zip(&handout.items).map(item))
        ),
    }
}

fn section(handout: &Handout, number: usize, item: &Item) -> String {
    let level = handout.item_level();
    let block = |block: &Block| match block {
        Block::Text(text) => handout.html(text, item.is_tinted),
        Block::Remark(text) => {
            format!("<div class=\"remark\">{}</div>\n", handout.html(text, item.is_tinted))
        }
        Block::Question(text) => {
            format!("<div class=\"question\">{}</div>\n", handout.html(text, item.is_tinted))
        }
        Block::Picture(picture) => {
            figure::html(picture, &|note| handout.html(note, item.is_tinted), item.is_tinted)
        }
        Block::Aside { label, text } => {
            format!(
                "<aside>\n<p class=\"label\">{label}</p>\n{}</aside>\n",
                handout.html(text, item.is_tinted)
            )
        }
    };
    format!(
        "{}<section id=\"{}\">\n<h{level} class=\"entry\">{}</h{level}>\n{}</section>\n",
        item.chapter
            .map(|title| format!("<h2 class=\"chapter\">{}</h2>\n", escape(title)))
            .unwrap_or_default(),
        anchor(number, item),
        line(&item.heading),
        String::from_iter(item.blocks.iter().map(block)),
    )
}
