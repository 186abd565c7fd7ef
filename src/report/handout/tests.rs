//! Handouts are read back by a parser, to see what a reader's program would make of them.

use proptest::prelude::*;
use pulldown_cmark::{Event, Tag};

use super::*;
use crate::aks::Effort;
use crate::analysis::{Analysis, Request};
use crate::deck::SlideBuilder;
use crate::lesson::Page;
use crate::lesson::tests::{complete, model};
use crate::markup;
use crate::math::cancel::Cancel;
use crate::testing::seeded;

const TAGS: &str = "!DOCTYPE html head meta title style body header nav main section aside div figure figcaption h1 h2 h3 h4 p \
    a b em strong code pre blockquote ul ol li br hr span mark table thead tbody tr th td svg text rect polyline \
    math mrow mi mn mo mtext mspace msub msup msubsup mfrac msqrt mroot mover munder munderover mtable mtr mtd";

fn written(handout: &Handout, format: Format, charset: Charset) -> String {
    let mut out = Vec::new();
    handout.write(&mut out, format, charset).unwrap();
    String::from_utf8(out).unwrap()
}

fn of_deck(deck: &Deck, with_notes: bool) -> Handout {
    let (mut handout, mut builder) = (Handout::for_deck(deck), SlideBuilder::default());
    for slide in &deck.slides {
        handout.add_slide(slide, builder.compute(slide, &Effort::default()).unwrap(), with_notes);
    }
    handout.add_appendix(deck);
    handout
}

fn of_walk(n: u32) -> Handout {
    let subject = Request::plain(n).open(&Cancel::default()).unwrap();
    let analysis = Analysis::complete(subject, &Effort::default(), |_| {}).unwrap();
    let sections = Library::get().ids().map(|step| Section::new(&analysis, step));
    Handout::of_walk(&analysis.subject, Some(Page::short_answer(&analysis)), sections)
}

/// Each element of MathML that takes a fixed number of children has that many.
#[track_caller]
fn assert_valid_mathml(html: &str) {
    for math in html.split("<math").skip(1).map(|rest| &rest[..rest.find("</math>").unwrap()]) {
        let mut open = vec![("math", 0)];
        for tag in math.split('<').skip(1).map(|rest| rest.split(['>', ' ']).next().unwrap()) {
            if let Some(name) = tag.strip_prefix('/') {
                let (opened, children) = open.pop().unwrap();
                let expected = match name {
                    "mi" | "mn" | "mo" | "mtext" | "mspace" => 0,
                    "msub" | "msup" | "mfrac" | "mroot" | "mover" | "munder" => 2,
                    "msubsup" | "munderover" => 3,
                    _ => children,
                };
                assert_eq!((opened, children), (name, expected), "{math}");
            } else {
                open.last_mut().unwrap().1 += 1;
                open.push((tag, 0));
            }
        }
        assert!(open.len() == 1 && !math.contains("&amp;nbsp"), "{math}");
    }
}

/// Only known tags, and only links to the web or to a place in the page.
#[track_caller]
fn assert_inert_html(html: &str) {
    assert_valid_mathml(html);
    assert!(!html.contains(|symbol: char| symbol.is_control() && !matches!(symbol, '\n' | '\t')));
    for tag in html.split('<').skip(1).map(|rest| rest.split('>').next().unwrap()) {
        let name = tag.trim_start_matches('/').split([' ', '/']).next().unwrap();
        assert!(TAGS.split_whitespace().any(|known| known == name), "<{tag}>");
        assert!(
            !tag.split('"').step_by(2).any(|outside| outside.contains(" on") || outside.contains("src")),
            "<{tag}>"
        );
        if let Some(address) = tag.split("href=\"").nth(1).and_then(|rest| rest.split('"').next()) {
            let leads_here =
                address.strip_prefix('#').is_some_and(|id| html.contains(&format!("id=\"{id}\"")));
            assert!(leads_here || address.starts_with("https://"), "<{tag}>");
        }
    }
}

/// Also for a reader that knows no formulas, and so takes their insides for Markdown.
#[track_caller]
fn assert_inert_markdown(markdown: &str) {
    assert!(!markdown.contains(|symbol: char| symbol.is_control() && !matches!(symbol, '\n' | '\t')));
    for event in pulldown_cmark::Parser::new(markdown)
        .map(Event::into_static)
        .chain(markup::Text::from(markdown).events())
    {
        match event {
            Event::Html(_) | Event::InlineHtml(_) | Event::Start(Tag::Image { .. }) => {
                panic!("{event:?} in {markdown}")
            }
            Event::Start(Tag::Link { dest_url, .. }) => {
                assert!(dest_url.starts_with("https://"), "{markdown}")
            }
            _ => {}
        }
    }
}

fn count_formulas(markdown: &str) -> usize {
    markup::Text::from(markdown)
        .events()
        .filter(|event| matches!(event, Event::InlineMath(_) | Event::DisplayMath(_)))
        .count()
}

#[test]
fn every_formula_of_the_lessons_and_the_lecture_reaches_both_forms() {
    for handout in [of_walk(31), of_walk(74513), of_deck(&Deck::built_in(), true)] {
        let [html, markdown] =
            [Format::Html, Format::Markdown].map(|format| written(&handout, format, Charset::Unicode));
        assert_inert_html(&html);
        assert_inert_markdown(&markdown);
        assert!(!html.contains('$'));
        assert_eq!(markdown.lines().find(|line| line.contains("\\$")), None);
        let body = html[..html.find("<nav").unwrap()].matches("<math").count()
            + html[html.find("<main>").unwrap()..].matches("<math").count();
        assert_eq!(count_formulas(&markdown) + markdown.matches("```math").count(), body);
        assert!(body > 150 && html.matches("<svg").count() > 15 && !html.contains("NaN"));
    }
}

#[test]
fn the_formulas_of_real_slides_reach_both_forms() {
    let deck = Deck::parse(include_str!("../../../tests/data/formulas.toml"));
    let [html, markdown] = [Format::Html, Format::Markdown]
        .map(|format| written(&of_deck(&deck, false), format, Charset::Unicode));
    assert_inert_html(&html);
    assert_inert_markdown(&markdown);
    let counts =
        [html.matches("<math").count(), count_formulas(&markdown) + markdown.matches("```math").count()];
    assert_eq!(counts, [2 * deck.slides.len(); 2]);
}

#[test]
fn a_formula_that_github_would_misread_gets_its_backticks() {
    let cases = [
        ("the $r$th", "the $`r`$th"),
        ("co-$n$ or ($n$).", "co-$`n`$ or ($n$)."),
        (r"$\#H$", r"$`\#H`$"),
        (r"$\text{a*b} |x|$", r"$`\text{a*b} |x|`$"),
        (r"$|x| \, y$", r"$\vert x\vert  \  y$"),
        (r"$$a \\ b$$", "```math\na \\\\ b\n```"),
    ];
    for (source, expected) in cases {
        assert_eq!(markdown::write(safe::events(&source.into(), 2, &|_| false), Charset::Unicode), expected);
    }
}

#[test]
fn notes_stay_out_of_a_handout_unless_they_are_asked_for() {
    let deck = Deck::parse(include_str!("../../../tests/data/deck-v1.toml"));
    for format in [Format::Markdown, Format::Html] {
        let has_notes = |with_notes| {
            written(&of_deck(&deck, with_notes), format, Charset::Unicode).contains("Ask what went wrong")
        };
        assert_eq!([has_notes(false), has_notes(true)], [false, true]);
        assert!(written(&of_deck(&deck, true), format, Charset::Ascii).is_ascii());
    }
}

#[test]
fn markdown_is_rewritten_with_its_structure() {
    let source = "a *b* **c** `d` [e](https://f.example) $x_1$\n\n> g\n>\n> $$y$$\n\n1. h\n   - i\n2. j\n\n| k | l |\n| --- | --: |\n| m | n |\n\n```\no\n```";
    assert_eq!(
        markdown::write(safe::events(&source.into(), 2, &|_| false), Charset::Unicode)
            .replace("\n\n2.", "\n2."),
        source
    );
}

const PIECES: [&str; 42] = [
    "\\m",
    "{{n}}",
    "{{verdict}}",
    "\\(",
    "\\)",
    "\\def\\m{",
    "<script>alert(1)</script>",
    "<img src=x onerror=alert(1)>",
    "<",
    ">",
    "b",
    "[a](javascript:alert(1))",
    "[a](JaVaScRiPt&#58;x)",
    "<javascript:x>",
    "[a]: data:x",
    "[a]",
    "![a](https://a.example/b.png)",
    "[a](https://a.example/\"onclick=x)",
    "!",
    "&#27;[2J",
    "&lt;b&gt;",
    "$",
    "$$",
    "\\text{",
    "\\operatorname{",
    "\\href{javascript:x}{y}",
    "\\not",
    "}",
    "{",
    "&",
    "`",
    "```",
    "\n",
    "\n\n",
    "> ",
    "- ",
    "    ",
    "# ",
    "|",
    "\\",
    "*",
    " ",
];

proptest! {
    #![proptest_config(seeded(3000))]

    #[test]
    fn text_from_a_deck_stays_text(pieces in proptest::collection::vec(proptest::sample::select(PIECES.to_vec()), 1..9), in_formula: bool) {
        let text = if in_formula { format!("${}$", pieces.concat()) } else { pieces.concat() };
        let text = toml::Value::String(text);
        let deck = Deck::parse(&format!("version = 2\nmacros = '\\def\\m{{\\text{{<b>[a](x:y)}}<i>}}'\ntitle = {text}\nappendix = {text}\n[[slide]]\nn = 2\ntitle = {text}\ntext = {text}\nnotes = {text}\n"));
        prop_assume!(deck.slides[0].step().is_none());
        let handout = of_deck(&deck, true);
        assert_inert_html(&written(&handout, Format::Html, Charset::Unicode));
        assert_inert_markdown(&written(&handout, Format::Markdown, Charset::Unicode));
    }
}

#[test]
fn each_kind_of_figure_keeps_its_svg() {
    let analysis = complete(model(87, 13, 2, 3));
    for id in ["group-h", "group-k", "collision", "run-congruence", "squeeze"] {
        let page = Page::within_budget(&analysis, Library::get().find(id).unwrap());
        let html = figure::html(page.picture(page.subject()), &ToString::to_string, true);
        insta::assert_snapshot!(id, html.replace("><", ">\n<"));
    }
}
