//! The README's animation is a recording of the real program.
//!
//! `UPDATE_PICTURE=1 cargo test --test program picture` redraws it.

use itertools::Itertools;

use crate::course::whole_frame;
use crate::pty::{Pty, command};

const PATH: &str = concat!(env!("CARGO_MANIFEST_DIR"), "/docs/tutor.svg");
const COLUMNS: u16 = 80;
const ROWS: u16 = 24;
const CELL_WIDTH: f64 = 8.0;
const CELL_HEIGHT: f64 = 16.0;
const SECONDS_A_FRAME: f64 = 2.5;
const PAPER: &str = "#16181d";
const INK: &str = "#d7dae0";
const ANSI: [&str; 8] = [PAPER, "#ef6b73", "#7bd88f", "#f2c94c", "#61afef", "#c792ea", "#56c7d6", INK];

/// One of a terminal's 256 colours.
fn indexed(index: u8) -> String {
    let [red, green, blue] = match index {
        ..16 => return ANSI[usize::from(index % 8)].to_owned(),
        232.. => [8 + 10 * (index - 232); 3],
        _ => [36, 6, 1].map(|unit| [0, 95, 135, 175, 215, 255][usize::from((index - 16) / unit % 6)]),
    };
    format!("#{red:02x}{green:02x}{blue:02x}")
}

/// Bars and frames are shapes rather than text, since fonts leave gaps between them.
fn shape(symbol: char, x: f64, y: f64, colour: &str) -> Option<String> {
    let (w, h) = (CELL_WIDTH, CELL_HEIGHT);
    let eighths =
        |ramp: &str| ramp.chars().position(|step| step == symbol).map(|index| (index + 1) as f64 / 8.0);
    let bar = |width: f64, height: f64, extra: &str| {
        format!(
            r#"<rect x="{x}" y="{}" width="{width}" height="{height}" fill="{colour}"{extra}/>"#,
            y + h - height
        )
    };
    let line = |path: String| format!(r#"<path d="{path}" stroke="{colour}"/>"#);
    let (cx, cy) = (x + w / 2.0, y + h / 2.0);
    let corner = |from_y: f64, to_x: f64| line(format!("M{cx} {from_y}Q{cx} {cy} {to_x} {cy}"));
    Some(match (symbol, eighths("▁▂▃▄▅▆▇█"), eighths("▏▎▍▌▋▊▉")) {
        (_, Some(part), _) => bar(w, h * part, ""),
        (_, _, Some(part)) => bar(w * part, h, ""),
        ('░', ..) => bar(w, h, r#" fill-opacity=".25""#),
        ('▒', ..) => bar(w, h, r#" fill-opacity=".5""#),
        ('─' | '━', ..) => line(format!("M{x} {cy}h{w}")),
        ('│' | '┃', ..) => line(format!("M{cx} {y}v{h}")),
        ('╭', ..) => corner(y + h, x + w),
        ('╮', ..) => corner(y + h, x),
        ('╰', ..) => corner(y, x + w),
        ('╯', ..) => corner(y, x),
        _ => return None,
    })
}

fn colour_of(cell: &vt100::Cell) -> String {
    match cell.fgcolor() {
        vt100::Color::Idx(index) => indexed(index),
        _ if cell.dim() => "#8b929e".to_owned(),
        _ => INK.to_owned(),
    }
}

/// One row of the screen, with each word as one element.
fn row(screen: &vt100::Screen, row: u16) -> String {
    let (y, mut svg, mut letters) = ((f64::from(row) + 0.5) * CELL_HEIGHT, String::new(), Vec::new());
    for (column, cell) in (0..COLUMNS).filter_map(|column| Some((column, screen.cell(row, column)?))) {
        let (x, mut colour) = (f64::from(column + 1) * CELL_WIDTH, colour_of(cell));
        if cell.inverse() {
            svg.extend(shape('█', x, y, &std::mem::replace(&mut colour, PAPER.to_owned())));
        }
        let Some(symbol) = cell.contents().chars().next().filter(|&symbol| symbol != ' ') else { continue };
        match shape(symbol, x, y, &colour) {
            Some(shape) => svg.push_str(&shape),
            None => letters.push(((colour, cell.bold()), x, symbol)),
        }
    }
    for run in
        letters.chunk_by(|a, b| a.0 == b.0 && b.1 - a.1 == CELL_WIDTH && a.2.is_ascii() && b.2.is_ascii())
    {
        let ((colour, is_bold), middle) = (&run[0].0, run[0].1 + run.len() as f64 * CELL_WIDTH / 2.0);
        let text = String::from_iter(run.iter().map(|&(.., symbol)| symbol))
            .replace('&', "&amp;")
            .replace('<', "&lt;");
        let weight = if *is_bold { r#" font-weight="bold""# } else { "" };
        svg += &format!(r#"<text x="{middle}" y="{}" fill="{colour}"{weight}>{text}</text>"#, y + 12.0);
    }
    svg
}

/// The frames stand one below another, and a window steps down them. A still shows the first.
fn animation(frames: &[String]) -> String {
    let (width, height) = (f64::from(COLUMNS + 2) * CELL_WIDTH, f64::from(ROWS + 1) * CELL_HEIGHT);
    let (count, seconds) = (frames.len(), frames.len() as f64 * SECONDS_A_FRAME);
    let placed = (0..).zip(frames).map(|(index, frame)| {
        format!("<g transform=\"translate(0 {})\">\n{frame}\n</g>", f64::from(index) * height)
    });
    format!(
        r#"<svg xmlns="http://www.w3.org/2000/svg" viewBox="0 0 {width} {height}" fill="none" font-size="13.3" text-anchor="middle" font-family="DejaVu Sans Mono,Menlo,Consolas,monospace">
<style>@keyframes play{{to{{transform:translateY(-{}px)}}}}@media(prefers-reduced-motion:no-preference){{#frames{{animation:play {seconds}s steps({count}) infinite}}}}</style>
<rect width="100%" height="100%" rx="8" fill="{PAPER}"/>
<svg width="{width}" height="{height}"><g id="frames">
{}
</g></svg></svg>
"#,
        count as f64 * height,
        { placed }.join("\n")
    )
}

/// Opens the course at a step. Each frame follows some keys, and is known by a text that they bring.
fn record(step: &str, script: &[(&str, &str)]) -> Vec<String> {
    let mut pty =
        Pty::spawn(command(env!("CARGO_BIN_EXE_aks-tutor"), &format!("course --at {step}")), COLUMNS, ROWS);
    let frame = |&(keys, text): &(&str, &str)| {
        let screen = whole_frame(pty.press(keys).shows(text));
        (0..ROWS).map(|index| row(screen, index)).join("\n")
    };
    script.iter().map(frame).collect()
}

#[test]
fn the_picture_in_the_readme_is_a_recording_of_the_collision_and_the_clash() {
    const ON: &str = "\x1b[C";
    let collision = [("", "3 holes"), (ON, "Which hole"), ("3\r", "Right"), (ON, "Holds here")];
    let clash = [("", "stays put"), (ON, "Place a bet"), ("a\r", "breaks through"), (ON, "Holds here")];
    let drawn = animation(&[record("collision", &collision), record("bounds-cross", &clash)].concat());
    if std::env::var_os("UPDATE_PICTURE").is_some() {
        std::fs::write(PATH, &drawn).expect("the picture can be written");
    }
    let stored = std::fs::read_to_string(PATH).expect("the picture exists").replace("\r\n", "\n");
    assert!(drawn == stored, "the picture is out of date; redraw it with UPDATE_PICTURE=1");
}
