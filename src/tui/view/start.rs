//! The start screen.

use ratatui::layout::{Constraint, Rect};

use super::Canvas;
use crate::lesson::assets::passage;
use crate::markup::{self, Line, Tone};
use crate::tui::dialog::START_WIDTH;

const BANNER: [&str; 3] = [
    "█▀▀▄ █▀▀▄ █ █▄ ▄█ █▀▀▀ ▄▀▀▀    ▀ ▄▄▄    ▀ ▄▄▄     █▀▀▄",
    "█▄▄▀ █▄▄▀ █ █ ▀ █ █▀▀   ▀▀▄    █ ▀▄▄    █ █  █    █▄▄▀",
    "█    █  █ █ █   █ █▄▄▄ ▄▄▄▀    █ ▄▄█    █ █  █    █   ",
];

pub fn draw(menu: &[Line], canvas: &mut Canvas, body: Rect) {
    let welcome = markup::layout(passage("welcome"), START_WIDTH.into(), canvas.look.charset);
    let has_room = usize::from(body.height) > BANNER.len() + welcome.len() + menu.len() + 2;
    let title = if has_room && canvas.look.charset == markup::Charset::Unicode {
        &BANNER[..]
    } else {
        &["PRIMES is in P"]
    };
    let title = title.iter().map(|row| Line(vec![canvas.span(row, Tone::Heading)])).collect();
    let lines = [title, welcome, menu.to_vec()].join(&Line::default());
    let lines = &lines[lines.len().saturating_sub(body.height.into())..];
    canvas
        .lines(body.centered(Constraint::Length(START_WIDTH), Constraint::Length(lines.len() as u16)), lines);
}
