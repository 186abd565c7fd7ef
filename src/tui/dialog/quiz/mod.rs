//! A chapter's questions, one at a time. Any of them can be skipped.

mod face;

use std::ops::Range;

use crossterm::event::{KeyCode, KeyEvent};

use super::field::Field;
use super::{Action, Dialog, Face, Reply, Room};
use crate::lesson::quiz::{Attempt, Form, Help, Question, Standing};
use crate::tui::keys::Command;

pub struct Quiz {
    /// Never empty.
    attempts: Vec<Attempt>,
    current: usize,
    field: Field,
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
    pub fn new(room: Room) -> Option<Self> {
        let walk = room.walk?;
        let recap = walk.position().step;
        let questions = Some(Question::all_of(recap)).filter(|questions| !questions.is_empty())?;
        let attempts =
            questions.iter().map(|question| Attempt::new(question, recap, &walk.dossier)).collect();
        let mut quiz =
            Self { attempts, current: 0, field: Field::default(), focus: Focus::Button(0), scroll: 0 };
        quiz.turn_to((0..questions.len()).find(|&index| !quiz.is_solved(index, room)).unwrap_or(0));
        Some(quiz)
    }

    fn attempt(&self) -> &Attempt {
        &self.attempts[self.current]
    }

    fn is_solved(&self, index: usize, room: Room) -> bool {
        room.solved(&self.attempts[index].problem.question.id)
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
        (self.current, self.field, self.scroll) = (index, Field::default(), 0);
        self.focus = if self.open_rows() > 0 { Focus::Answer(0) } else { Focus::Button(0) };
    }

    /// Scrolls as little as will show these lines, or as many of them as fit.
    fn reveal(&mut self, lines: Range<usize>, room: Room) {
        self.scroll = self.scroll.max(lines.end.saturating_sub(face::text_height(room))).min(lines.start);
    }

    fn scroll_by(&mut self, lines: isize, room: Room) {
        let furthest = self.text(room).furthest(room);
        self.scroll = self.scroll.min(furthest).saturating_add_signed(lines).min(furthest);
    }

    fn focus_answer(&mut self, row: usize, room: Room) {
        self.focus = Focus::Answer(row);
        self.reveal(self.text(room).answers.get(row).cloned().unwrap_or_default(), room);
    }

    fn submit(&mut self, row: usize, room: Room) -> Reply {
        let attempt = &mut self.attempts[self.current];
        if attempt.problem.form != Form::Number {
            attempt.give(row as u32);
        } else if attempt.give_typed(self.field.text()) {
            self.field = Field::default();
        }
        self.judged(room)
    }

    fn judged(&mut self, room: Room) -> Reply {
        self.reveal(self.text(room).verdict, room);
        if self.attempt().standing != Standing::Solved {
            return Reply::Stay;
        }
        self.focus_on(Button::Next);
        Reply::Do(Action::Solved(self.attempt().problem.question.id.clone()))
    }

    fn push(&mut self, button: Button, room: Room) -> Reply {
        let attempt = &mut self.attempts[self.current];
        match button {
            Button::Help(_) => {
                attempt.take_help();
                self.reveal(self.text(room).help, room);
                // One Enter too many must not mark a proof as done.
                if self.attempt().standing == Standing::Shown && self.buttons().contains(&Button::Done) {
                    self.focus_on(Button::Next);
                }
            }
            Button::Done => {
                attempt.declare_done();
                return self.judged(room);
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
    fn press(&mut self, key: KeyEvent, room: Room) -> Reply {
        use Focus::{Answer, Button as On};
        let (rows, buttons) = (self.open_rows(), self.buttons());
        let page = face::text_height(room) as isize - 1;
        match (key.code, self.focus) {
            (KeyCode::Esc, _) => return Reply::Close,
            (KeyCode::Enter, Answer(row)) => return self.submit(row, room),
            (KeyCode::Enter, On(place)) => return self.push(buttons[place], room),
            (KeyCode::Down, Answer(row)) if row + 1 < rows => self.focus_answer(row + 1, room),
            (KeyCode::Down | KeyCode::Tab, Answer(_)) => self.focus = On(0),
            (KeyCode::Up, Answer(row @ 1..)) => self.focus_answer(row - 1, room),
            (KeyCode::Up | KeyCode::Tab, On(_)) if rows > 0 => self.focus_answer(rows - 1, room),
            (KeyCode::Up, _) => self.scroll_by(-1, room),
            (KeyCode::Down, _) => self.scroll_by(1, room),
            (KeyCode::PageUp, _) => self.scroll_by(-page, room),
            (KeyCode::PageDown, _) => self.scroll_by(page, room),
            (KeyCode::Right, On(place)) => self.focus = On((place + 1) % buttons.len()),
            (KeyCode::Left, On(place)) => self.focus = On((place + buttons.len() - 1) % buttons.len()),
            (KeyCode::Left | KeyCode::Right, _) if self.field.text().is_empty() => self.focus = On(0),
            (KeyCode::F(_), _) => return Reply::Pass,
            // No number starts with one of these, so they can keep their usual meaning.
            (KeyCode::Char('q' | '?' | 'd'), _) if self.field.text().is_empty() => return Reply::Pass,
            _ if self.takes_typing() => {
                self.field.press(key);
                self.focus_answer(0, room);
            }
            _ => {}
        }
        Reply::Stay
    }

    fn face(&self, room: Room) -> Face {
        self.draw(room)
    }

    fn paste(&mut self, text: &str) -> bool {
        if self.takes_typing() {
            self.field.paste(text);
            self.focus = Focus::Answer(0);
        }
        true
    }
}
