//! A subset of LaTeX, set on one line.

use unicode_normalization::char::compose;

use super::charset::Charset;
use super::line::is_unprintable;
use super::script::{LOWERED, RAISED, Script, is_unit, superscript, translate};
use super::symbols::{self, Class, class_of};

/// Nesting beyond this is shown as it was typed, which bounds the stack.
const MAX_DEPTH: usize = 64;

/// Something that would reach the reader as raw LaTeX, or not as its author meant.
#[derive(Clone, Debug, PartialEq, Eq, thiserror::Error)]
pub enum Mistake {
    #[error("the formula command \\{0} is not known")]
    UnknownCommand(String),
    #[error("the braces of a formula do not balance")]
    UnbalancedBraces,
    #[error("a formula ends where an argument should follow")]
    MissingArgument,
    #[error("a formula is nested too deeply")]
    TooDeep,
    #[error("a $ is outside any formula in {0:?}: balance the braces and leave no space just inside $...$")]
    StrayDollar(String),
    #[error("a backslash is outside any formula in {0:?}")]
    StrayBackslash(String),
}

/// LaTeX as one line of text. What is not understood is kept as typed, and `problems` reports it.
pub fn formula(latex: &str, charset: Charset) -> String {
    charset.spell(&typeset(latex).0).into_owned()
}

pub(super) fn typeset(latex: &str) -> (String, Vec<Mistake>) {
    let mut reader = Reader { rest: latex, depth: 0, problems: Vec::new() };
    let mut atoms = reader.atoms(Style::Roomy);
    while reader.eat('}') {
        reader.problems.push(Mistake::UnbalancedBraces);
        atoms.extend(reader.atoms(Style::Roomy));
    }
    let mut text = join(atoms, Style::Roomy);
    text.retain(|symbol| !is_unprintable(symbol));
    (text.trim().to_owned(), reader.problems)
}

/// Whether operators and relations get spaces. They do not in scripts, roots and binomials.
#[derive(Clone, Copy, PartialEq, Eq)]
enum Style {
    Roomy,
    Tight,
}

struct Atom {
    text: String,
    class: Class,
}

impl Atom {
    fn new(text: impl Into<String>, class: Class) -> Self {
        Self { text: text.into(), class }
    }

    fn symbol(symbol: char) -> Self {
        Self::new(symbol, class_of(symbol))
    }

    fn bracket_fraction(&mut self) {
        if self.class == Class::Fraction {
            *self = Self::new(format!("({})", self.text), Class::Ordinary);
        }
    }

    fn ends_operand(&self) -> bool {
        matches!(self.class, Class::Ordinary | Class::Close | Class::Fraction | Class::OpenEnded)
    }

    fn starts_operand(&self) -> bool {
        use Class::*;
        matches!(self.class, Ordinary | Open | Function | Fraction | OpenEnded)
    }

    /// Whether it is `·` or `/`, which bind tightly and are set tightly.
    fn is_product(&self) -> bool {
        matches!(self.text.as_str(), "·" | "/")
    }
}

fn join(mut atoms: Vec<Atom>, style: Style) -> String {
    let mut after_operand = false;
    for atom in atoms.iter_mut().filter(|atom| atom.class != Class::Space) {
        let is_sign = atom.class == Class::Operator && !after_operand && !atom.is_product();
        after_operand = atom.ends_operand();
        if is_sign {
            atom.class = Class::Open;
        }
    }
    for index in 0..atoms.len() {
        let touches = |atom: &&Atom| atom.class != Class::Space;
        let (before, after) = (atoms[..index].last(), atoms[index + 1..].iter().take(2).find(touches));
        if before
            .is_some_and(|atom| atom.ends_operand() || atom.is_product() || atom.class == Class::Function)
            || after.is_some_and(|atom| atom.starts_operand() || atom.is_product() || atom.text == "!")
        {
            atoms[index].bracket_fraction();
        }
    }
    let mut text = String::new();
    for (index, atom) in atoms.iter().enumerate() {
        if index > 0 && is_spaced(&atoms[index - 1], atom, style) {
            text.push(' ');
        }
        text.push_str(&atom.text);
    }
    text
}

fn is_spaced(left: &Atom, right: &Atom, style: Style) -> bool {
    use Class::*;
    if left.text.ends_with(' ') || right.text.starts_with(' ') || left.is_product() || right.is_product() {
        return false;
    }
    match (left.class, right.class) {
        (Space | Open, _) | (_, Space | Close | Punctuation) | (Relation, Relation) => false,
        (Operator | Relation | Punctuation, _) | (_, Operator | Relation) => style == Style::Roomy,
        (Function, Open) => left.text.starts_with(['∏', '∑']) && left.text.chars().count() > 1,
        (OpenEnded, _) => right.text != "|",
        (Function, _) => true,
        (_, Function) => left.text != "|",
        _ => false,
    }
}

struct Reader<'a> {
    rest: &'a str,
    depth: usize,
    problems: Vec<Mistake>,
}

impl<'a> Reader<'a> {
    fn peek(&mut self) -> Option<char> {
        self.rest = self.rest.trim_start();
        self.rest.chars().next()
    }

    fn eat(&mut self, symbol: char) -> bool {
        let found = self.peek() == Some(symbol);
        if found {
            self.take(symbol.len_utf8());
        }
        found
    }

    fn take(&mut self, bytes: usize) -> &'a str {
        let taken;
        (taken, self.rest) = self.rest.split_at(bytes);
        taken
    }

    /// Everything up to the end of the enclosing group.
    fn atoms(&mut self, style: Style) -> Vec<Atom> {
        let mut atoms: Vec<Atom> = Vec::new();
        loop {
            let script = if self.eat('^') { Some(RAISED) } else { self.eat('_').then_some(LOWERED) };
            let next = match script {
                Some(script) => Some(self.scripted(atoms.pop(), script)),
                None => self.atom(style),
            };
            match next {
                Some(atom) if atom.text.is_empty() => {}
                Some(atom) => atoms.push(atom),
                None => return atoms,
            }
        }
    }

    fn scripted(&mut self, base: Option<Atom>, script: Script) -> Atom {
        let mut base = base.unwrap_or(Atom::new("", Class::Ordinary));
        base.bracket_fraction();
        let text = self.argument(Style::Tight);
        // These three already look raised, as in the group of units.
        let is_ornament = script.mark == '^' && matches!(text.as_str(), "×" | "*" | "′");
        let written = if is_ornament { text } else { script.write(&text) };
        if base.ends_operand() && written.starts_with(script.mark) && !written.ends_with([')', '⌋', '⌉'])
        {
            base.class = Class::OpenEnded;
        }
        base.text.push_str(&written);
        base
    }

    fn argument(&mut self, style: Style) -> String {
        let atom = self.atom(style);
        if atom.is_none() {
            self.problems.push(Mistake::MissingArgument);
        }
        atom.map(|atom| atom.text).unwrap_or_default()
    }

    /// The argument of `\text`, with its spaces.
    fn verbatim(&mut self) -> String {
        if !self.eat('{') {
            return self.argument(Style::Roomy);
        }
        let text = self.take(self.rest.find('}').unwrap_or(self.rest.len()));
        self.close_group();
        text.replace(['\n', '\t', '~'], " ")
    }

    fn close_group(&mut self) {
        if !self.eat('}') {
            self.problems.push(Mistake::UnbalancedBraces);
        }
    }

    fn atom(&mut self, style: Style) -> Option<Atom> {
        let symbol = self.peek().filter(|&symbol| symbol != '}')?;
        if self.depth >= MAX_DEPTH {
            self.problems.push(Mistake::TooDeep);
            return Some(Atom::new(self.take(self.rest.len()), Class::Ordinary));
        }
        self.take(symbol.len_utf8());
        self.depth += 1;
        let atom = match symbol {
            '{' => {
                let text = join(self.atoms(style), style);
                self.close_group();
                Atom::new(text, Class::Ordinary)
            }
            '\\' => self.command(style),
            '-' => Atom::symbol('−'),
            '\'' => Atom::symbol('′'),
            '~' => Atom::new(" ", Class::Space),
            _ => Atom::symbol(symbol),
        };
        self.depth -= 1;
        Some(atom)
    }

    fn command(&mut self, style: Style) -> Atom {
        let letters = self.rest.bytes().take_while(u8::is_ascii_alphabetic).count();
        let name = self.take(letters.max(self.rest.chars().next().map_or(0, char::len_utf8)));
        let ordinary = |text| Atom::new(text, Class::Ordinary);
        match name {
            "," | ";" | ":" | " " | "\n" => Atom::new(" ", Class::Space),
            "quad" => Atom::new("  ", Class::Space),
            "qquad" => Atom::new("    ", Class::Space),
            "!" | "displaystyle" | "textstyle" | "limits" => ordinary(String::new()),
            "left" | "right" | "big" | "bigl" | "bigr" | "Big" | "Bigl" | "Bigr" => {
                self.eat('.');
                ordinary(String::new())
            }
            "colon" => Atom::new(":", Class::Punctuation),
            "bmod" | "mod" => Atom::new(" mod ", Class::Relation),
            "pmod" => Atom::new(format!("  (mod {})", self.argument(style)), Class::Close),
            "text" | "textrm" | "textit" | "textbf" => ordinary(self.verbatim()),
            "operatorname" => Atom::new(self.verbatim(), Class::Function),
            "mathrm" | "mathit" | "mathbf" | "mathsf" | "mathcal" => ordinary(self.argument(style)),
            "mathbb" => {
                let double = |letter| translate(letter, "CNQRZ", "ℂℕℚℝℤ").unwrap_or(letter);
                ordinary(self.argument(style).chars().map(double).collect())
            }
            "hat" | "widehat" => ordinary(self.marked('\u{302}')),
            "tilde" | "widetilde" => ordinary(self.marked('\u{303}')),
            "bar" => ordinary(self.marked('\u{304}')),
            "not" => Atom::new(self.marked('\u{338}'), Class::Relation),
            "binom" | "tbinom" | "dbinom" => {
                ordinary(format!("C({}, {})", self.argument(Style::Tight), self.argument(Style::Tight)))
            }
            "frac" | "tfrac" | "dfrac" => self.fraction(style),
            "sqrt" => self.root(),
            _ if symbols::is_function(name) => Atom::new(name, Class::Function),
            _ => symbols::named(name).map(Atom::symbol).unwrap_or_else(|| {
                self.problems.push(Mistake::UnknownCommand(name.to_owned()));
                Atom::new(format!("\\{name}"), Class::Function)
            }),
        }
    }

    /// The next argument with a combining mark, as one character where Unicode has it.
    fn marked(&mut self, mark: char) -> String {
        let mut text = self.argument(Style::Tight);
        let last = text.pop().unwrap_or(' ');
        match compose(last, mark) {
            Some(composed) => text.push(composed),
            None => text.extend([last, mark]),
        }
        text
    }

    fn fraction(&mut self, style: Style) -> Atom {
        let (above, below) = (self.argument(style), self.argument(style));
        let is_product = !above.contains([' ', '+', '−', '±', '/', '^']);
        let above = if is_product { above } else { bracketed(above) };
        let is_power = is_unit(below.trim_end_matches(|symbol| RAISED.restore(symbol).is_some()));
        let below = if is_power { below } else { bracketed(below) };
        Atom::new(format!("{above}/{below}"), Class::Fraction)
    }

    fn root(&mut self) -> Atom {
        let degree = self.eat('[').then(|| {
            let degree = self.take(self.rest.find(']').unwrap_or(0));
            self.eat(']');
            degree
        });
        let radicand = bracketed(self.argument(Style::Tight));
        match degree {
            Some(degree) => Atom::new(radicand + &superscript(&format!("1/{degree}")), Class::Ordinary),
            None => Atom::new(format!("√{radicand}"), Class::OpenEnded),
        }
    }
}

/// `text` in brackets, unless it reads as one thing already.
fn bracketed(text: String) -> String {
    let is_totient = text.strip_prefix('φ').is_some_and(|rest| rest.starts_with('(') && is_unit(rest));
    if is_totient || is_unit(&text) { text } else { format!("({text})") }
}
