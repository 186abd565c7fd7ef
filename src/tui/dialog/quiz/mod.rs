//! A chapter's questions, one at a time. Any of them can be skipped.

mod view;

use std::ops::Range;

use super::{Action, Context, Dialog, DialogView, Reply};
use crate::quiz::{Attempt, Form, Help, Question, Standing};
use crate::tui::keys::DialogKey::*;
use crate::tui::keys::{Command, Key, KeyEvent, Keymap};
use crate::tui::text_field::TextField;

pub struct Quiz {
    /// Never empty.
    attempts: Vec<Attempt>,
    current: usize,
    field: TextField,
    focus: Focus,
    scroll: usize,
}

#[derive(Clone, Copy, Debug, PartialEq, Eq)]
enum Focus {
    /// The field, or the option in this place.
    Answer(usize),
    Button(usize),
}

#[derive(Clone, Copy, Debug, PartialEq, Eq)]
enum Button {
    Help(Help),
    Done,
    Another,
    Next,
    Previous,
}

impl Quiz {
    /// The questions of the step on show, if it has any, from the first that is not yet solved.
    pub fn new(context: Context) -> Option<Self> {
        let walk = context.walk?;
        let recap = walk.position().step.recap()?;
        let questions = Some(Question::all_of(recap)).filter(|questions| !questions.is_empty())?;
        let attempts =
            questions.iter().map(|question| Attempt::new(question, recap, &walk.analysis)).collect();
        let mut quiz =
            Self { attempts, current: 0, field: TextField::default(), focus: Focus::Button(0), scroll: 0 };
        quiz.turn_to((0..questions.len()).find(|&index| !quiz.is_solved(index, context)).unwrap_or(0));
        Some(quiz)
    }

    fn attempt(&self) -> &Attempt {
        &self.attempts[self.current]
    }

    fn is_solved(&self, index: usize, context: Context) -> bool {
        context.solved(&self.attempts[index].problem.question.id)
    }

    /// How many rows take an answer now.
    fn open_rows(&self) -> usize {
        match (self.attempt().standing, &self.attempt().problem.form) {
            (Standing::Open, Form::Number) => 1,
            (Standing::Open, Form::Choice(options)) => options.len(),
            _ => 0,
        }
    }

    fn takes_typing(&self) -> bool {
        self.attempt().problem.form == Form::Number && self.open_rows() > 0
    }

    fn buttons(&self) -> Vec<Button> {
        let attempt = self.attempt();
        let is_proof = attempt.problem.form == Form::Proof;
        [
            attempt.next_help().map(Button::Help),
            (is_proof && attempt.standing != Standing::Solved).then_some(Button::Done),
            (!is_proof).then_some(Button::Another),
            Some(Button::Next),
            (self.current > 0).then_some(Button::Previous),
        ]
        .into_iter()
        .flatten()
        .collect()
    }

    fn focus_on(&mut self, button: Button) {
        self.focus = Focus::Button(self.buttons().iter().position(|&other| other == button).unwrap_or(0));
    }

    fn turn_to(&mut self, index: usize) {
        (self.current, self.field, self.scroll) = (index, TextField::default(), 0);
        self.focus = if self.open_rows() > 0 { Focus::Answer(0) } else { Focus::Button(0) };
    }

    /// Scrolls as little as will show these lines, or as many of them as fit.
    fn reveal(&mut self, lines: Range<usize>, context: Context) {
        self.scroll = self.scroll.max(lines.end.saturating_sub(view::text_height(context))).min(lines.start);
    }

    fn scroll_by(&mut self, lines: isize, context: Context) {
        let furthest = self.text(context).furthest(context);
        self.scroll = self.scroll.min(furthest).saturating_add_signed(lines).min(furthest);
    }

    fn focus_answer(&mut self, row: usize, context: Context) {
        self.focus = Focus::Answer(row);
        self.reveal(self.text(context).answers.get(row).cloned().unwrap_or_default(), context);
    }

    fn submit(&mut self, row: usize, context: Context) -> Reply {
        let attempt = &mut self.attempts[self.current];
        if attempt.problem.form != Form::Number {
            attempt.give(row as u32);
        } else if attempt.give_typed(self.field.text()) {
            self.field = TextField::default();
        }
        self.judged(context)
    }

    fn judged(&mut self, context: Context) -> Reply {
        self.reveal(self.text(context).verdict, context);
        if self.attempt().standing != Standing::Solved {
            return Reply::Stay;
        }
        self.focus_on(Button::Next);
        Reply::Do(Action::Solved(self.attempt().problem.question.id.clone()))
    }

    fn push(&mut self, button: Button, context: Context) -> Reply {
        let attempt = &mut self.attempts[self.current];
        match button {
            Button::Help(_) => {
                attempt.take_help();
                self.reveal(self.text(context).help, context);
                // One Enter too many must not mark a proof as done.
                if self.attempt().standing == Standing::Shown && self.buttons().contains(&Button::Done) {
                    self.focus_on(Button::Next);
                }
            }
            Button::Done => {
                attempt.declare_done();
                return self.judged(context);
            }
            Button::Another => {
                attempt.redraw();
                self.turn_to(self.current);
            }
            Button::Next if self.is_last() => return Reply::Do(Action::Command(Command::Next)),
            Button::Next => self.turn_to(self.current + 1),
            Button::Previous => self.turn_to(self.current - 1),
        }
        Reply::Stay
    }

    fn is_last(&self) -> bool {
        self.current + 1 == self.attempts.len()
    }
}

impl Dialog for Quiz {
    fn press(&mut self, key: KeyEvent, context: Context) -> Reply {
        use Command::{Glossary, Help, Quit};
        use Focus::{Answer, Button as On};
        let (rows, buttons) = (self.open_rows(), self.buttons());
        let page = view::text_height(context) as isize - 1;
        let is_global = |letter| matches!(Command::of(Key::letter(letter)), Some(Quit | Help | Glossary));
        match (key.into(), self.focus) {
            (Cancel, _) => return Reply::Close,
            (Accept, Answer(row)) => return self.submit(row, context),
            (Accept, On(place)) => return self.push(buttons[place], context),
            (Down, Answer(row)) if row + 1 < rows => self.focus_answer(row + 1, context),
            (Down | NextField, Answer(_)) => self.focus = On(0),
            (Up, Answer(row @ 1..)) => self.focus_answer(row - 1, context),
            (Up | NextField, On(_)) if rows > 0 => self.focus_answer(rows - 1, context),
            (Up, _) => self.scroll_by(-1, context),
            (Down, _) => self.scroll_by(1, context),
            (PageUp, _) => self.scroll_by(-page, context),
            (PageDown, _) => self.scroll_by(page, context),
            (Right, On(place)) => self.focus = On((place + 1) % buttons.len()),
            (Left, On(place)) => self.focus = On((place + buttons.len() - 1) % buttons.len()),
            (Left | Right, _) if self.field.text().is_empty() => self.focus = On(0),
            (Function, _) => return Reply::Pass,
            // No number starts with one of these, so they can keep their usual meaning.
            (Typed(letter), _) if self.field.text().is_empty() && is_global(letter) => return Reply::Pass,
            _ if self.takes_typing() => {
                self.field.press(key);
                self.focus_answer(0, context);
            }
            _ => {}
        }
        Reply::Stay
    }

    fn view(&self, context: Context) -> DialogView {
        self.draw(context)
    }

    fn paste(&mut self, text: &str) -> bool {
        if self.takes_typing() {
            self.field.paste(text);
            self.focus = Focus::Answer(0);
        }
        true
    }
}
