//! LaTeX as nested tokens, and back.

use std::iter::Peekable;
use std::str::Chars;

use super::{MAX_DEPTH, MAX_LENGTH, Mistake};
use crate::markup::line::is_unprintable;

#[derive(Clone, Debug, PartialEq, Eq)]
pub enum Token {
    /// Without its backslash.
    Command(String),
    Char(char),
    Group(Vec<Token>),
}

pub const SPACE: Token = Token::Char(' ');

impl Token {
    pub fn command(&self) -> Option<&str> {
        if let Self::Command(name) = self { Some(name) } else { None }
    }
}

pub fn read(latex: &str) -> Result<Vec<Token>, Mistake> {
    if latex.chars().count() > 4 * MAX_LENGTH {
        return Err(Mistake::TooLong);
    }
    group(&mut latex.chars().peekable(), 0)
}

fn group(source: &mut Peekable<Chars>, depth: usize) -> Result<Vec<Token>, Mistake> {
    let mut tokens = Vec::new();
    while let Some(symbol) = source.next() {
        tokens.push(match symbol {
            '{' if depth >= MAX_DEPTH => return Err(Mistake::TooDeep),
            '{' => Token::Group(group(source, depth + 1)?),
            '}' if depth == 0 => return Err(Mistake::UnbalancedBraces),
            '}' => return Ok(tokens),
            '\\' => Token::Command(match source.next().ok_or(Mistake::MissingArgument)? {
                first if first.is_ascii_alphabetic() => {
                    let name = [first]
                        .into_iter()
                        .chain(std::iter::from_fn(|| source.next_if(char::is_ascii_alphabetic)))
                        .collect();
                    while source.next_if(|next| next.is_whitespace()).is_some() {}
                    name
                }
                other => (if other.is_whitespace() { ' ' } else { other }).to_string(),
            }),
            // On the last line a comment would hide the rest of the formula, so there it is a per cent sign.
            '%' if source.clone().any(|later| later == '\n') => {
                source.find(|&later| later == '\n');
                continue;
            }
            '%' => Token::Command("%".to_owned()),
            _ if symbol.is_whitespace() && tokens.last() == Some(&SPACE) => continue,
            _ if symbol.is_whitespace() => SPACE,
            _ if is_unprintable(symbol) => continue,
            _ => Token::Char(symbol),
        });
    }
    if depth == 0 { Ok(tokens) } else { Err(Mistake::UnbalancedBraces) }
}

pub fn write(tokens: &[Token]) -> String {
    let written = |(index, token): (usize, &Token)| match (token, tokens.get(index + 1)) {
        (Token::Command(name), Some(Token::Char(next)))
            if next.is_alphanumeric() && name.ends_with(char::is_alphabetic) =>
        {
            format!("\\{name} ")
        }
        (Token::Command(name), _) => format!("\\{name}"),
        (Token::Char(symbol), _) => symbol.to_string(),
        (Token::Group(inner), _) => format!("{{{}}}", write(inner)),
    };
    tokens.iter().enumerate().map(written).collect()
}

pub fn count(tokens: &[Token]) -> usize {
    tokens.iter().map(|token| if let Token::Group(inner) = token { 1 + count(inner) } else { 1 }).sum()
}

pub fn skip_spaces(rest: &mut &[Token]) {
    *rest = &rest[rest.iter().take_while(|&token| *token == SPACE).count()..];
}

/// Takes this character, if it comes next.
pub fn eat(rest: &mut &[Token], symbol: char) -> bool {
    let mut after = *rest;
    skip_spaces(&mut after);
    after.strip_prefix(&[Token::Char(symbol)]).map(|after| *rest = after).is_some()
}

/// The inside of the next group, or else the next token.
pub fn argument<'a>(rest: &mut &'a [Token]) -> Result<&'a [Token], Mistake> {
    skip_spaces(rest);
    Ok(match rest.split_off_first().ok_or(Mistake::MissingArgument)? {
        Token::Group(inner) => inner,
        single => std::slice::from_ref(single),
    })
}

/// What stands in square brackets, if they come next.
pub fn optional<'a>(rest: &mut &'a [Token]) -> Result<Option<&'a [Token]>, Mistake> {
    if !eat(rest, '[') {
        return Ok(None);
    }
    let end =
        rest.iter().position(|token| *token == Token::Char(']')).ok_or(Mistake::Unclosed("[".to_owned()))?;
    let inside = &rest[..end];
    *rest = &rest[end + 1..];
    Ok(Some(inside))
}
