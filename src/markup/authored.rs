//! Markdown with LaTeX as a lecturer writes them, brought to the one form that the rest of the program reads.

use std::ops::Range;

use pulldown_cmark::{Event, Parser, Tag};

use super::latex::{Macros, Mistake, check};
use super::layout::escape;

const DELIMITERS: [(&str, &str, &str); 4] =
    [("$$", "$$", "$$"), ("\\[", "\\]", "$$"), ("\\(", "\\)", "$"), ("$", "$", "$")];
/// The commands of running text that Markdown has a mark for.
const MARKS: [(&str, &str); 4] = [("textbf", "**"), ("alert", "**"), ("emph", "*"), ("textit", "*")];

/// Each formula is put on one line between dollar signs, with its macros expanded. One that is not understood
/// becomes text, as it was typed. Each mistake comes with its line, from 0.
pub fn authored(source: &str, macros: &mut Macros) -> (String, Vec<(usize, Mistake)>) {
    let is_code =
        |(event, range)| matches!(event, Event::Code(_) | Event::Start(Tag::CodeBlock(_))).then_some(range);
    let code = Parser::new(source).into_offset_iter().filter_map(is_code).collect();
    let mut reader = Reader {
        source,
        at: 0,
        line: 0,
        code,
        macros,
        out: String::new(),
        mistakes: Vec::new(),
        open: Vec::new(),
        patience: 64 * source.len(),
    };
    while reader.at < source.len() {
        let length = reader.piece();
        reader.line += source[reader.at..][..length].matches('\n').count();
        reader.at += length;
    }
    reader.mistakes.dedup();
    (reader.out, reader.mistakes)
}

struct Reader<'a> {
    source: &'a str,
    at: usize,
    line: usize,
    /// Ascending.
    code: Vec<Range<usize>>,
    macros: &'a mut Macros,
    out: String,
    mistakes: Vec<(usize, Mistake)>,
    /// What closes each open brace of the text.
    open: Vec<&'static str>,
    /// How many bytes may still be searched for closers, so that many unclosed openers take no time.
    patience: usize,
}

fn command(text: &str) -> &str {
    let name = text.strip_prefix('\\').unwrap_or_default();
    &name[..name.bytes().take_while(u8::is_ascii_alphabetic).count()]
}

impl<'a> Reader<'a> {
    fn this_line(&self) -> &'a str {
        let boundary = |near: usize| {
            (0..=near.min(self.source.len())).rfind(|&at| self.source.is_char_boundary(at)).unwrap_or(0)
        };
        let near = boundary(self.at.saturating_sub(200))..boundary(self.at + 80);
        let start = self.source[near.start..self.at]
            .rfind('\n')
            .map_or(near.start, |newline| near.start + newline + 1);
        self.source[start..near.end].lines().next().unwrap_or_default()
    }

    /// Where `closer` first stands outside all braces, within this paragraph.
    fn find(&mut self, text: &str, closer: &str) -> Option<usize> {
        let (mut depth, mut symbols) = (0_usize, text.char_indices());
        while let Some((index, symbol)) = symbols.next() {
            self.patience = self.patience.checked_sub(1)?;
            match symbol {
                _ if depth == 0 && text[index..].starts_with(closer) => return Some(index),
                '\n' if text[index + 1..].trim_start_matches([' ', '\t']).starts_with('\n') => break,
                '\\' => drop(symbols.next()),
                '{' => depth += 1,
                '}' => depth = depth.saturating_sub(1),
                _ => {}
            }
        }
        None
    }

    /// Reads what comes next, and gives its length.
    fn piece(&mut self) -> usize {
        let rest = &self.source[self.at..];
        let code = self.code.get(self.code.partition_point(|range| range.end <= self.at));
        if let Some(range) = code.filter(|range| range.contains(&self.at)) {
            self.out += &self.source[self.at..range.end];
            return range.end - self.at;
        }
        if let Some(length) = self.formula(rest) {
            return length;
        }
        let (name, mut symbols) = (command(rest), rest.chars());
        let mark = MARKS.iter().find(|(known, _)| *known == name && rest[1 + name.len()..].starts_with('{'));
        let length = symbols.next().map_or(1, char::len_utf8);
        let (text, length) = match (&rest[..length], mark, symbols.next()) {
            (_, Some(&(_, mark)), _) => {
                self.open.push(mark);
                (mark, name.len() + 2)
            }
            ("{", ..) => {
                self.open.push("}");
                ("{", 1)
            }
            ("}", ..) => (self.open.pop().unwrap_or("}"), 1),
            ("$", ..) => {
                self.mistakes.push((self.line, Mistake::StrayDollar(self.this_line().to_owned())));
                ("\\$", 1)
            }
            ("\\", _, Some(next)) if next.is_ascii_punctuation() || next == '\n' => (&rest[..2], 2),
            ("\\", ..) => {
                self.mistakes.push((self.line, Mistake::StrayBackslash(self.this_line().to_owned())));
                ("\\\\", 1)
            }
            (text, ..) => (text, length),
        };
        self.out += text;
        length
    }

    /// The length of the formula or the definition that starts here, if one does.
    fn formula(&mut self, rest: &'a str) -> Option<usize> {
        let (opener, closer, fence) = match command(rest) {
            "begin" => (
                "",
                format!("\\end{}", &rest["\\begin".len()..=rest.get(..40).unwrap_or(rest).find('}')?]),
                "$$",
            ),
            name if Macros::is_definer(name) => ("", "\n".to_owned(), "$"),
            _ => DELIMITERS
                .iter()
                .find(|(opener, ..)| rest.starts_with(opener))
                .map(|&(opener, closer, fence)| (opener, closer.to_owned(), fence))?,
        };
        let inside = &rest[opener.len()..];
        let end =
            self.find(inside, &closer).or((closer == "\n" && !inside.contains('\n')).then_some(inside.len()));
        let Some(end) = end else {
            let unclosed =
                Mistake::Unclosed(if opener.is_empty() { rest.lines().next()? } else { opener }.to_owned());
            self.mistakes.extend((opener != "$").then_some((self.line, unclosed)));
            return (opener.len() == 2).then(|| self.out += &escape(opener)).map(|()| 2);
        };
        let (latex, length) = match (opener, &closer[..]) {
            (_, "\n") => (&inside[..end], end),
            ("", _) => (&inside[..end + closer.len()], end + closer.len()),
            _ => (&inside[..end], opener.len() + end + closer.len()),
        };
        // Two prices in one sentence are no formula.
        if opener == "$" && latex.starts_with(char::is_whitespace) != latex.ends_with(char::is_whitespace) {
            return None;
        }
        let is_quoted = self.this_line().trim_start().starts_with('>');
        let latex = if is_quoted { latex.replace("\n>", "\n") } else { latex.to_owned() };
        match self.macros.expand(&latex).and_then(|latex| check(&latex).map(|()| latex)) {
            Ok(latex) if latex.trim().is_empty() => {}
            Ok(latex) => self.write(&latex, fence),
            Err(mistake) => {
                let named = if let Mistake::UnknownCommand(name) = &mistake {
                    latex.find(&format!("\\{name}"))
                } else {
                    None
                };
                self.mistakes.push((self.line + latex[..named.unwrap_or(0)].matches('\n').count(), mistake));
                self.out += &escape(&rest[..length].replace('\n', " "));
            }
        }
        Some(length)
    }

    fn write(&mut self, latex: &str, fence: &str) {
        // In a table a bar would end the cell. No space may stand just inside the dollar signs.
        let latex = match self.this_line().trim_start().starts_with('|') {
            true => latex.replace("\\|", "\\Vert ").replace('|', "\\vert "),
            false => latex.to_owned(),
        };
        let latex = if latex.ends_with("\\ ") { format!("{latex}{{}}") } else { latex.trim().to_owned() };
        let gap = if self.out.ends_with('$') && !self.out.ends_with("\\$") { " " } else { "" };
        self.out += &format!("{gap}{fence}{latex}{fence}");
    }
}
