//! A formula as a tree, built from the events of `pulldown-latex`.

use std::ops::RangeInclusive;

use pulldown_latex::event::{
    ArrayColumn, ColumnAlignment, Content, DelimiterType, EnvironmentFlow, Event, Font, Grouping,
    ScriptPosition, ScriptType, StateChange, Visual,
};
use pulldown_latex::{Parser, Storage};

use super::{MAX_DEPTH, Mistake};
use crate::markup::symbols::{Class, class_of, in_alphabet, usual_form};

/// Each stands for a node that was built before parsing.
pub const STAND_INS: RangeInclusive<char> = '\u{e000}'..='\u{f8ff}';

#[derive(Clone, Debug, PartialEq)]
pub enum Node {
    Symbol(char, Class),
    /// A letter in a face that only a page can show.
    Styled(char, Face),
    Number(String),
    /// `log`, `ord`.
    Name(String),
    Text {
        text: String,
        is_bold: bool,
    },
    /// In columns.
    Space(usize),
    /// The word between a number and its modulus.
    Modulo,
    /// `(mod n)`.
    Modulus(Box<Node>),
    Group(Vec<Node>),
    /// Between delimiters that grow with it.
    Fenced([Option<char>; 2], Vec<Node>),
    Fraction(Box<[Node; 2]>),
    Binomial(Box<[Node; 2]>),
    Root {
        radicand: Box<Node>,
        degree: Option<Box<Node>>,
    },
    Scripts {
        base: Box<Node>,
        lower: Option<Box<Node>>,
        upper: Option<Box<Node>>,
        place: ScriptPosition,
    },
    Marked(Mark, Box<Node>),
    Table(Table),
}

#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum Face {
    Upright,
    Bold,
}

#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum Mark {
    Hat,
    Tilde,
    Bar,
    Arrow,
    Dot,
    Stroke,
    Underline,
    Underbrace,
    Overbrace,
    Frame,
}

#[derive(Clone, Debug, PartialEq)]
pub struct Table {
    pub rows: Vec<Vec<Node>>,
    /// Repeated across the columns.
    pub alignments: Vec<ColumnAlignment>,
    /// Whether its columns are the two halves of equations, which touch.
    pub is_equations: bool,
    /// The columns and the rows that have a line before them.
    pub ruled: [Vec<usize>; 2],
}

impl Mark {
    pub fn named(command: &str) -> Option<Self> {
        Some(match command {
            "hat" | "widehat" => Self::Hat,
            "tilde" | "widetilde" => Self::Tilde,
            "bar" | "overline" => Self::Bar,
            "vec" | "overrightarrow" => Self::Arrow,
            "dot" => Self::Dot,
            "underline" => Self::Underline,
            "underbrace" => Self::Underbrace,
            "overbrace" => Self::Overbrace,
            _ => return None,
        })
    }
}

impl Node {
    pub fn symbol(symbol: char) -> Self {
        Self::Symbol(symbol, class_of(symbol))
    }

    /// Without braces that hold only one thing.
    pub fn unwrapped(self) -> Self {
        match self {
            Self::Group(mut inner) if inner.len() == 1 => inner.remove(0).unwrapped(),
            other => other,
        }
    }

    /// What it is a row of.
    pub fn items(&self) -> &[Self] {
        if let Self::Group(inner) = self { inner } else { std::slice::from_ref(self) }
    }
}

impl Table {
    pub fn alignment(&self, column: usize) -> ColumnAlignment {
        self.alignments.get(column % self.alignments.len().max(1)).copied().unwrap_or(ColumnAlignment::Center)
    }
}

pub fn build(latex: &str, built: &[Node]) -> Result<Node, Mistake> {
    let storage = Storage::new();
    let events = Parser::new(latex, &storage).collect::<Result<Vec<_>, _>>().map_err(|error| {
        let reason = error.to_string();
        Mistake::Syntax(
            reason.lines().next().unwrap_or_default().trim_start_matches("parsing error: ").to_owned(),
        )
    })?;
    Builder { rest: &events, built, depth: 0 }.row(None).map(Node::Group)
}

struct Builder<'a> {
    rest: &'a [Event<'a>],
    built: &'a [Node],
    depth: usize,
}

impl Builder<'_> {
    /// Up to the end of a group or of a cell.
    fn row(&mut self, mut font: Option<Font>) -> Result<Vec<Node>, Mistake> {
        let mut nodes = Vec::new();
        loop {
            match self.rest.first() {
                None | Some(Event::End | Event::EnvironmentFlow(_)) => return Ok(nodes),
                Some(Event::StateChange(change)) => {
                    font = if let StateChange::Font(new) = change { *new } else { font };
                    self.rest = &self.rest[1..];
                }
                Some(_) => nodes.push(self.element(font)?),
            }
        }
    }

    fn element(&mut self, font: Option<Font>) -> Result<Node, Mistake> {
        self.depth += 1;
        if self.depth > 2 * MAX_DEPTH {
            return Err(Mistake::TooDeep);
        }
        let event = self.rest.split_off_first().ok_or(Mistake::MissingArgument)?;
        let mut next = || self.element(font).map(Box::new);
        let node = match event {
            Event::Visual(Visual::SquareRoot) => Node::Root { radicand: next()?, degree: None },
            Event::Visual(Visual::Root) => Node::Root { radicand: next()?, degree: Some(next()?) },
            Event::Visual(Visual::Negation) => Node::Marked(Mark::Stroke, next()?),
            Event::Visual(Visual::Fraction(None)) => Node::Fraction([*next()?, *next()?].into()),
            Event::Visual(Visual::Fraction(Some(_))) => Node::Binomial([*next()?, *next()?].into()),
            &Event::Script { ty, position: place } => {
                let base = next()?;
                let base = if place == ScriptPosition::AboveBelow { base.unwrapped().into() } else { base };
                let lower = (ty != ScriptType::Superscript).then(&mut next).transpose()?;
                let upper = (ty != ScriptType::Subscript).then(next).transpose()?;
                let is_brace = matches!(*base, Node::Marked(Mark::Underbrace | Mark::Overbrace, _));
                Node::Scripts {
                    base,
                    lower,
                    upper,
                    place: if is_brace { ScriptPosition::AboveBelow } else { place },
                }
            }
            Event::Content(content) => self.content(content, font),
            Event::Space { width, .. } => {
                Node::Space(width.map_or(0, |width| usize::from(width.value > 0.0)))
            }
            Event::Begin(grouping) => self.group(grouping, font)?,
            Event::End | Event::StateChange(_) | Event::EnvironmentFlow(_) => {
                return Err(Mistake::MissingArgument);
            }
        };
        self.depth -= 1;
        Ok(node)
    }

    fn content(&self, content: &Content, font: Option<Font>) -> Node {
        let classed = |symbol: char, theirs| {
            let symbol = usual_form(symbol);
            Node::Symbol(
                symbol,
                Some(class_of(symbol)).filter(|&ours| ours != Class::Ordinary).unwrap_or(theirs),
            )
        };
        match *content {
            Content::Text(text) => Node::Text { text: text.replace("&nbsp;", " "), is_bold: false },
            Content::Number(digits) => {
                Node::Number(digits.chars().map(|digit| in_alphabet(digit, font)).collect())
            }
            Content::Function(name) => Node::Name(name.to_owned()),
            Content::Ordinary { content, .. } if STAND_INS.contains(&content) => {
                let built = self.built.get(content as usize - *STAND_INS.start() as usize);
                built.cloned().unwrap_or(Node::symbol(content))
            }
            Content::Ordinary { content, .. } => match font.filter(|_| content.is_alphabetic()) {
                Some(Font::UpRight | Font::SansSerif | Font::Monospace) => {
                    Node::Styled(content, Face::Upright)
                }
                Some(Font::Bold | Font::BoldSymbol) => Node::Styled(content, Face::Bold),
                font => classed(in_alphabet(content, font), Class::Ordinary),
            },
            Content::LargeOp { content, .. } => classed(content, Class::Function),
            Content::BinaryOp { content, .. } => classed(content, Class::Operator),
            Content::Punctuation(content) => classed(content, Class::Punctuation),
            Content::Delimiter { content: '|', ty: DelimiterType::Fence, size: Some(_) } => Node::symbol('∣'),
            Content::Delimiter { content, .. } => classed(content, Class::Ordinary),
            Content::Relation { content, .. } => {
                let mut buffer = [0; 8];
                let symbols = String::from_utf8_lossy(content.encode_utf8_to_buf(&mut buffer));
                Node::Group(symbols.chars().map(|symbol| classed(symbol, Class::Relation)).collect())
                    .unwrapped()
            }
        }
    }

    fn group(&mut self, grouping: &Grouping, font: Option<Font>) -> Result<Node, Mistake> {
        let mut table = Table {
            rows: vec![Vec::new()],
            alignments: Vec::new(),
            is_equations: false,
            ruled: Default::default(),
        };
        loop {
            let (cell, count) = (Node::Group(self.row(font)?), table.rows.len());
            table.rows[count - 1].push(cell);
            match self.rest.split_off_first() {
                Some(Event::EnvironmentFlow(EnvironmentFlow::Alignment)) => {}
                Some(Event::EnvironmentFlow(EnvironmentFlow::NewLine { horizontal_lines, .. })) => {
                    table.ruled[1].extend((!horizontal_lines.is_empty()).then_some(count));
                    table.rows.push(Vec::new());
                }
                Some(Event::EnvironmentFlow(EnvironmentFlow::StartLines { .. })) => {
                    table.ruled[1].push(0);
                    table.rows[0].clear();
                }
                _ => break,
            }
        }
        let inside = table.rows[0][..].first().map(|cell| cell.items().to_vec()).unwrap_or_default();
        let is_one_cell = matches!(&table.rows[..], [row] if row.len() == 1);
        while table.rows.pop_if(|row| row.iter().all(|cell| cell.items().is_empty())).is_some() {}
        match grouping {
            &Grouping::LeftRight(open, close) => {
                return Ok(match &inside[..] {
                    // The parser puts a binomial between brackets of its own.
                    [binomial @ Node::Binomial(_)] => binomial.clone(),
                    _ => Node::Fenced([open, close].map(|fence| fence.map(usual_form)), inside),
                });
            }
            Grouping::Normal | Grouping::Equation { .. } if is_one_cell => return Ok(Node::Group(inside)),
            Grouping::Array(columns) => columns.iter().for_each(|column| match column {
                ArrayColumn::Column(alignment) => table.alignments.push(*alignment),
                ArrayColumn::Separator(_) => table.ruled[0].push(table.alignments.len()),
            }),
            Grouping::Cases { .. } => {
                table.alignments.push(ColumnAlignment::Left);
                return Ok(Node::Fenced([Some('{'), None], vec![Node::Table(table)]));
            }
            Grouping::Align { .. } | Grouping::Aligned | Grouping::Split => {
                (table.alignments, table.is_equations) =
                    (vec![ColumnAlignment::Right, ColumnAlignment::Left], true);
            }
            _ => {}
        }
        Ok(Node::Table(table))
    }
}
