//! Words inside a formula, which may hold formulas of their own.

use unicode_normalization::char::compose;

use super::token::{Token, argument};
use super::{MAX_DEPTH, Mistake};

const COMMANDS: [&str; 11] = [
    "text",
    "textrm",
    "textit",
    "textbf",
    "textsf",
    "texttt",
    "textsc",
    "textup",
    "textnormal",
    "mbox",
    "emph",
];
const ACCENTS: [(&str, char); 8] = [
    ("`", '\u{300}'),
    ("'", '\u{301}'),
    ("^", '\u{302}'),
    ("~", '\u{303}'),
    ("\"", '\u{308}'),
    ("H", '\u{30b}'),
    ("v", '\u{30c}'),
    ("c", '\u{327}'),
];

pub fn starts(command: &str) -> bool {
    COMMANDS.contains(&command)
}

pub enum Piece<'a> {
    Words(String),
    Formula(&'a [Token]),
}

pub fn pieces(mut rest: &[Token], depth: usize) -> Result<Vec<Piece<'_>>, Mistake> {
    if depth > MAX_DEPTH {
        return Err(Mistake::TooDeep);
    }
    let mut found = Vec::new();
    while let Some(token) = rest.split_off_first() {
        let words = |text: &str| vec![Piece::Words(text.to_owned())];
        let closer = match (token, token.command()) {
            (Token::Char('$'), _) => Some(token.clone()),
            (_, Some("(")) => Some(Token::Command(")".to_owned())),
            _ => None,
        };
        let more = match (token, token.command().unwrap_or_default()) {
            _ if closer.is_some() => {
                let end = rest.iter().position(|later| Some(later) == closer.as_ref());
                let (formula, after) =
                    rest.split_at(end.ok_or(Mistake::Unclosed("a formula inside \\text".to_owned()))?);
                rest = &after[1..];
                vec![Piece::Formula(formula)]
            }
            (Token::Group(inner), _) => pieces(inner, depth + 1)?,
            (Token::Char('~'), _) | (_, " " | "," | ";" | ":" | "quad") => words(" "),
            (Token::Char(symbol), _) => words(&symbol.to_string()),
            (_, name @ ("%" | "&" | "#" | "_" | "$" | "{" | "}")) => words(name),
            (_, "dots" | "ldots") => words("…"),
            (_, name) if starts(name) => pieces(argument(&mut rest)?, depth + 1)?,
            (_, name) => {
                let mark = ACCENTS.iter().find(|(accent, _)| *accent == name).map(|&(_, mark)| mark);
                let letter = match (mark, argument(&mut rest)) {
                    (Some(mark), Ok(&[Token::Char(letter)])) => compose(letter, mark),
                    _ => None,
                };
                words(&letter.ok_or(Mistake::UnknownCommand(name.to_owned()))?.to_string())
            }
        };
        for piece in more {
            match (found.last_mut(), piece) {
                (Some(Piece::Words(before)), Piece::Words(words)) => *before += &words,
                (_, piece) => found.push(piece),
            }
        }
    }
    Ok(found)
}
