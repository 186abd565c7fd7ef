//! LaTeX as lecturers write it, respelt as `pulldown-latex` reads it.
//!
//! Every argument gets braces, and only known commands pass. What that parser lacks, or leaves as raw text, is built
//! here, and handed through it as one private-use character.

use pulldown_latex::{Parser, Storage};
use unicode_normalization::char::compose;

use super::text_mode::{self, Piece};
use super::token::{self, SPACE, Token, argument, eat, optional, skip_spaces};
use super::tree::{self, Mark, Node, STAND_INS};
use super::{MAX_DEPTH, MAX_LENGTH, Mistake, inline};
use crate::markup::symbols::Class;

const RENAMED: [(&str, &str); 14] = [
    ("Bbb", "mathbb"),
    ("mathscr", "mathcal"),
    ("bm", "boldsymbol"),
    ("dots", "ldots"),
    ("dotsc", "ldots"),
    ("qed", "blacksquare"),
    ("dfrac", "frac"),
    ("tfrac", "frac"),
    ("cfrac", "frac"),
    ("dbinom", "binom"),
    ("tbinom", "binom"),
    ("ensuremath", "mathnormal"),
    ("alert", "mathnormal"),
    ("cr", "\\"),
];
const WITH_ONE_ARGUMENT: &str =
    "mathbb mathbf mathcal mathfrak mathit mathnormal mathrm mathsf mathtt boldsymbol substack";
const WITH_TWO_ARGUMENTS: &str = "frac binom overset underset stackrel";
/// They make sense only beside something else.
const STRUCTURAL: &str =
    "left right middle hline \\ big bigl bigr bigm Big Bigl Bigr Bigm bigg biggl biggr Bigg Biggl Biggr";
const IGNORED: &str = "limits nolimits nonumber notag displaystyle textstyle scriptstyle ! relax allowbreak";
const ENVIRONMENTS: &str = "align align* aligned gather gather* gathered split multline equation equation* array cases dcases \
    matrix pmatrix bmatrix vmatrix smallmatrix";

fn is_among(list: &str, name: &str) -> bool {
    list.split_whitespace().any(|known| known == name)
}

pub fn formula(tokens: &[Token]) -> Result<Node, Mistake> {
    if token::count(tokens) > MAX_LENGTH {
        return Err(Mistake::TooLong);
    }
    // A line break outside any environment is taken to mean one.
    let has = |name| tokens.iter().any(|token| token.command() == Some(name));
    let environment = if tokens.contains(&Token::Char('&')) { "aligned" } else { "gathered" };
    let mut writer = Writer::default();
    writer.tokens(tokens)?;
    if has("\\") && !has("begin") {
        writer.latex = format!("\\begin{{{environment}}}{}\\end{{{environment}}}", writer.latex);
    }
    writer.finish()
}

#[derive(Default)]
struct Writer {
    latex: String,
    built: Vec<Node>,
    depth: usize,
}

impl Writer {
    fn finish(self) -> Result<Node, Mistake> {
        tree::build(&self.latex, &self.built)
    }

    /// Parses these tokens on their own.
    fn node(&self, tokens: &[Token]) -> Result<Node, Mistake> {
        let mut writer = Self { depth: self.depth, ..Self::default() };
        writer.tokens(tokens)?;
        writer.finish()
    }

    fn stand_in(&mut self, node: Node) -> Result<(), Mistake> {
        self.latex.push(STAND_INS.clone().nth(self.built.len()).ok_or(Mistake::TooLong)?);
        self.built.push(node);
        Ok(())
    }

    fn braced(&mut self, tokens: &[Token]) -> Result<(), Mistake> {
        self.latex.push('{');
        self.tokens(tokens)?;
        self.latex.push('}');
        Ok(())
    }

    fn deeper(&mut self, write: impl FnOnce(&mut Self) -> Result<(), Mistake>) -> Result<(), Mistake> {
        self.depth += 1;
        if self.depth > MAX_DEPTH {
            return Err(Mistake::TooDeep);
        }
        write(self)?;
        self.depth -= 1;
        Ok(())
    }

    fn tokens(&mut self, mut rest: &[Token]) -> Result<(), Mistake> {
        let infix = rest.iter().position(|token| matches!(token.command(), Some("over" | "choose")));
        self.deeper(|writer| {
            if let Some(at) = infix {
                writer.latex += if rest[at].command() == Some("over") { "\\frac" } else { "\\binom" };
                return writer.braced(&rest[..at]).and_then(|()| writer.braced(&rest[at + 1..]));
            }
            while !rest.is_empty() {
                writer.one(&mut rest)?;
            }
            Ok(())
        })
    }

    /// The next group, or the next token with its own arguments, between braces.
    fn argument(&mut self, rest: &mut &[Token]) -> Result<(), Mistake> {
        skip_spaces(rest);
        if matches!(rest, [Token::Command(_), ..]) {
            self.latex.push('{');
            self.deeper(|writer| writer.one(rest))?;
            self.latex.push('}');
            return Ok(());
        }
        self.braced(argument(rest)?)
    }

    fn argument_node(&self, rest: &mut &[Token]) -> Result<Node, Mistake> {
        let mut writer = Self { depth: self.depth, ..Self::default() };
        writer.argument(rest)?;
        writer.finish().map(Node::unwrapped)
    }

    fn one(&mut self, rest: &mut &[Token]) -> Result<(), Mistake> {
        match rest.split_off_first().ok_or(Mistake::MissingArgument)? {
            token if *token == SPACE => {}
            Token::Group(inner) => self.braced(inner)?,
            Token::Command(name) => {
                let name = RENAMED.iter().find(|(old, _)| old == name).map_or(&name[..], |(_, new)| new);
                match self.built_here(name, rest)? {
                    Some(node) => self.stand_in(node)?,
                    None => self.command(name, rest)?,
                }
            }
            &Token::Char(script @ ('^' | '_')) => {
                self.latex.push(script);
                self.argument(rest)?;
            }
            Token::Char('~') => self.stand_in(Node::Space(1))?,
            // Without the space, 1,2 would be one number.
            Token::Char(',') => self.latex += " ,",
            &Token::Char(symbol) if STAND_INS.contains(&symbol) => self.stand_in(Node::symbol(symbol))?,
            &Token::Char(symbol) => self.latex.push(symbol),
        }
        Ok(())
    }

    fn words(&self, tokens: &[Token], is_bold: bool) -> Result<Node, Mistake> {
        let piece = |piece| match piece {
            Piece::Words(text) => Ok(Node::Text { text, is_bold }),
            Piece::Formula(tokens) => Ok(Node::Group(vec![self.node(tokens)?])),
        };
        text_mode::pieces(tokens, self.depth)?
            .into_iter()
            .map(piece)
            .collect::<Result<_, _>>()
            .map(Node::Group)
    }

    fn built_here(&self, name: &str, rest: &mut &[Token]) -> Result<Option<Node>, Mistake> {
        Ok(Some(match name {
            "," | ";" | ":" | ">" | " " | "enspace" | "thinspace" => Node::Space(1),
            "quad" => Node::Space(2),
            "qquad" => Node::Space(4),
            "hspace" => argument(rest).map(|_| Node::Space(2))?,
            "phantom" | "hphantom" => Node::Space(inline::line(&self.argument_node(rest)?).chars().count()),
            "colon" => Node::Symbol(':', Class::Punctuation),
            "bmod" | "mod" => Node::Modulo,
            "pmod" => Node::Modulus(self.argument_node(rest)?.into()),
            "boxed" => Node::Marked(Mark::Frame, self.argument_node(rest)?.into()),
            "operatorname" => {
                eat(rest, '*');
                Node::Name(inline::line(&self.words(argument(rest)?, false)?))
            }
            "tag" => {
                let has_brackets = !eat(rest, '*');
                let label = inline::line(&self.words(argument(rest)?, false)?);
                let text = if has_brackets { format!("({label})") } else { label };
                Node::Group(vec![Node::Space(4), Node::Text { text, is_bold: false }])
            }
            "not" => match self.argument_node(rest)? {
                Node::Symbol('|' | '∣', _) => Node::symbol('∤'),
                Node::Symbol(symbol, _) => match compose(symbol, '\u{338}') {
                    Some(negated) => Node::Symbol(negated, Class::Relation),
                    None => Node::Marked(Mark::Stroke, Node::Symbol(symbol, Class::Relation).into()),
                },
                _ => return Err(Mistake::Syntax("\\not goes before a single symbol".to_owned())),
            },
            _ if text_mode::starts(name) => self.words(argument(rest)?, name == "textbf")?,
            _ => match Mark::named(name) {
                Some(mark) => Node::Marked(mark, self.argument_node(rest)?.into()),
                None => return Ok(None),
            },
        }))
    }

    fn command(&mut self, name: &str, rest: &mut &[Token]) -> Result<(), Mistake> {
        match name {
            _ if is_among(IGNORED, name) => {}
            "label" | "color" | "vphantom" => drop(argument(rest)?),
            "textcolor" => argument(rest).and_then(|_| self.argument(rest))?,
            "mathop" | "mathrel" | "mathbin" | "mathord" | "smash" => self.argument(rest)?,
            "begin" | "end" => self.environment(name, rest)?,
            "sqrt" | "xrightarrow" | "xleftarrow" => {
                self.latex += &format!("\\{name}");
                if let Some(inside) = optional(rest)? {
                    self.latex.push('[');
                    self.braced(inside)?;
                    self.latex.push(']');
                }
                self.argument(rest)?;
            }
            "\\" => {
                // The gap asked for has no meaning in rows of characters, but a bracket after a space starts the next row.
                if matches!(rest, [Token::Char('['), ..]) {
                    optional(rest)?;
                }
                self.latex += if matches!(rest, [SPACE, Token::Char('['), ..]) { "\\\\{}" } else { "\\\\" };
            }
            _ => {
                let arguments =
                    [WITH_ONE_ARGUMENT, WITH_TWO_ARGUMENTS].iter().position(|list| is_among(list, name));
                let (command, storage) = (format!("\\{name}"), Storage::new());
                let stands_alone = || Parser::new(&command, &storage).all(|event| event.is_ok());
                if arguments.is_none() && !is_among(STRUCTURAL, name) && !stands_alone() {
                    return Err(Mistake::UnknownCommand(name.to_owned()));
                }
                self.latex += &command;
                self.latex.extend(name.ends_with(char::is_alphabetic).then_some(' '));
                (0..arguments.map_or(0, |place| place + 1)).try_for_each(|_| self.argument(rest))?;
            }
        }
        Ok(())
    }

    fn environment(&mut self, end: &str, rest: &mut &[Token]) -> Result<(), Mistake> {
        let name = token::write(argument(rest)?);
        let (known, columns) = match name.trim_end_matches('*') {
            "eqnarray" => ("array", "{rcl}".to_owned()),
            "multline" | "displaymath" => ("gathered", String::new()),
            "array" if end == "begin" => {
                ("array", format!("{{{}}}", token::write(argument(rest)?).replace(' ', "")))
            }
            _ if is_among(ENVIRONMENTS, &name) => (&name[..], String::new()),
            _ => return Err(Mistake::UnknownEnvironment(name)),
        };
        self.latex += &format!("\\{end}{{{known}}}{}", if end == "begin" { &columns } else { "" });
        Ok(())
    }
}
