//! The values that a slide's text may name. They are a fixed list, and each is only digits or plain words.

use pulldown_cmark::Event;

use crate::analysis::Analysis;
use crate::markup::{Charset, Text, formula};
use crate::wording::{self, short};

/// Each gives LaTeX.
type Lookup = fn(&Analysis) -> Option<String>;

const VALUES: [(&str, Lookup); 12] = [
    ("{{n}}", |analysis| Some(short(analysis.n()))),
    ("{{r}}", |analysis| Some(analysis.machine().params().r.to_string())),
    ("{{ell}}", |analysis| Some(analysis.machine().params().ell.to_string())),
    ("{{order}}", |analysis| Some(analysis.machine().params().order?.to_string())),
    ("{{phi}}", |analysis| Some(analysis.machine().params().phi.to_string())),
    ("{{bits}}", |analysis| Some(analysis.n().bits().to_string())),
    ("{{p}}", |analysis| Some(short(&analysis.prime()?.p))),
    ("{{t}}", |analysis| Some(analysis.t()?.to_string())),
    ("{{d}}", |analysis| Some(analysis.prime()?.d?.to_string())),
    ("{{step}}", |analysis| Some(analysis.outcome().decision?.step().to_string())),
    ("{{factors}}", |analysis| {
        analysis.factors.as_deref().filter(|factors| !factors.primes.is_empty()).map(wording::factorisation)
    }),
    ("{{verdict}}", |analysis| Some(format!("\\text{{{}}}", analysis.outcome().verdict.name()))),
];

pub fn are_in(markdown: &str) -> bool {
    VALUES.iter().any(|(name, _)| markdown.contains(name))
}

/// With an ellipsis for each value, for a slide that has not been computed yet.
pub fn elide(markdown: &str) -> String {
    VALUES.iter().fold(markdown.to_owned(), |text, (name, _)| text.replace(name, "…"))
}

/// Inside a formula, a value is one braced group.
pub fn fill(markdown: &str, analysis: &Analysis) -> String {
    let replaced = |text: &str, written: &dyn Fn(&str) -> String| {
        VALUES.iter().filter(|(name, _)| text.contains(name)).fold(text.to_owned(), |text, (name, lookup)| {
            text.replace(name, &written(&lookup(analysis).unwrap_or("\\text{unknown}".to_owned())))
        })
    };
    let plain = |latex: &str| formula(latex, Charset::Unicode);
    let (mut filled, mut done) = (String::new(), 0);
    for (event, range) in Text::parser(markdown).into_offset_iter() {
        if matches!(event, Event::InlineMath(_) | Event::DisplayMath(_)) {
            filled += &replaced(&markdown[done..range.start], &plain);
            filled += &replaced(&markdown[range.clone()], &|latex| format!("{{{latex}}}"));
            done = range.end;
        }
    }
    filled + &replaced(&markdown[done..], &plain)
}
