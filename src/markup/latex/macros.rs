//! A deck's own commands. They are expanded as it is read, so nothing later meets one.

use std::collections::HashMap;

use super::token::{self, Token, argument, eat, optional};
use super::{MAX_DEPTH, MAX_LENGTH, Mistake};

const DEFINERS: [&str; 5] = ["newcommand", "renewcommand", "providecommand", "DeclareMathOperator", "def"];

#[derive(Clone, Debug)]
struct Macro {
    arguments: usize,
    /// With one, the first argument is optional.
    default: Option<Vec<Token>>,
    body: Vec<Token>,
}

#[derive(Clone, Debug, Default)]
pub struct Macros(HashMap<String, Macro>);

impl Macros {
    pub fn is_definer(command: &str) -> bool {
        DEFINERS.contains(&command)
    }

    /// The formula on one line, with its definitions taken in and every macro replaced.
    pub fn expand(&mut self, latex: &str) -> Result<String, Mistake> {
        let mut room = 4 * MAX_LENGTH;
        Ok(token::write(&self.expanded(&token::read(latex)?, 0, &mut room)?).trim_start().to_owned())
    }

    fn expanded(&mut self, tokens: &[Token], depth: usize, room: &mut usize) -> Result<Vec<Token>, Mistake> {
        let (mut done, mut pending) = (Vec::new(), tokens.to_vec());
        let mut next = 0;
        while let Some(token) = pending.get(next) {
            let mut rest = &pending[next + 1..];
            match (token, token.command().and_then(|name| self.0.get(name))) {
                (Token::Command(name), _) if Self::is_definer(name) => self.define(name, &mut rest)?,
                (Token::Command(name), Some(known)) => {
                    // Arguments may follow the expansion, so it goes back in front of them.
                    let runaway = || Mistake::Runaway(name.clone());
                    let replacement = known.applied(&mut rest, room)?.ok_or_else(runaway)?;
                    *room = room.checked_sub(1 + rest.len() / 64).ok_or_else(runaway)?;
                    (pending, next) = ([&replacement, rest].concat(), 0);
                    continue;
                }
                (Token::Group(_), _) if depth >= MAX_DEPTH => return Err(Mistake::TooDeep),
                (Token::Group(inner), _) => done.push(Token::Group(self.expanded(inner, depth + 1, room)?)),
                _ => done.push(token.clone()),
            }
            next = pending.len() - rest.len();
        }
        Ok(done)
    }

    fn define(&mut self, definer: &str, rest: &mut &[Token]) -> Result<(), Mistake> {
        eat(rest, '*');
        let name = match argument(rest) {
            Ok([Token::Command(name)]) if !Self::is_definer(name) => name.clone(),
            _ => return Err(Mistake::BadDefinition),
        };
        let (arguments, default) = match definer {
            "def" => {
                ((b'1'..=b'9').take_while(|&digit| eat(rest, '#') && eat(rest, digit.into())).count(), None)
            }
            _ => {
                let count = optional(rest)?.map_or(Ok(0), |count| token::write(count).trim().parse());
                (count.ok().filter(|&count| count <= 9).ok_or(Mistake::BadDefinition)?, optional(rest)?)
            }
        };
        let body = argument(rest).map_err(|_| Mistake::BadDefinition)?.to_vec();
        let body = match definer {
            "DeclareMathOperator" => vec![Token::Command("operatorname".to_owned()), Token::Group(body)],
            _ => body,
        };
        if definer != "providecommand" || !self.0.contains_key(&name) {
            self.0.insert(name, Macro { arguments, default: default.map(<[_]>::to_vec), body });
        }
        Ok(())
    }
}

impl Macro {
    /// `None` if there is no room for the result.
    fn applied(&self, rest: &mut &[Token], room: &mut usize) -> Result<Option<Vec<Token>>, Mistake> {
        let mut given = Vec::new();
        for index in 0..self.arguments {
            given.push(match self.default.as_deref().filter(|_| index == 0) {
                Some(default) => optional(rest)?.unwrap_or(default),
                None => argument(rest)?,
            });
        }
        Ok(filled(&self.body, &given, room).filter(|tokens| depth(tokens) <= MAX_DEPTH))
    }
}

fn depth(tokens: &[Token]) -> usize {
    tokens
        .iter()
        .map(|token| if let Token::Group(inner) = token { 1 + depth(inner) } else { 0 })
        .max()
        .unwrap_or(0)
}

fn filled(mut body: &[Token], given: &[&[Token]], room: &mut usize) -> Option<Vec<Token>> {
    let mut tokens = Vec::new();
    while let Some(token) = body.split_off_first() {
        let number = |next: &Token| {
            if let Token::Char(digit) = next { digit.to_digit(10)?.checked_sub(1) } else { None }
        };
        let value = body
            .first()
            .filter(|_| *token == Token::Char('#'))
            .and_then(|next| given.get(number(next)? as usize));
        *room = room.checked_sub(value.map_or(1, |value| token::count(value)))?;
        match (token, value) {
            (_, Some(value)) => {
                tokens.extend_from_slice(value);
                body = &body[1..];
            }
            (Token::Group(inner), _) => tokens.push(Token::Group(filled(inner, given, room)?)),
            _ => tokens.push(token.clone()),
        }
    }
    Some(tokens)
}
