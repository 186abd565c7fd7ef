//! The README's picture is the real program's screen.
//!
//! `UPDATE_PICTURE=1 cargo test --test program picture` redraws it.

use std::fmt::Write;

use crate::pty::{Pty, command};

const PATH: &str = concat!(env!("CARGO_MANIFEST_DIR"), "/docs/tutor.svg");
const COLUMNS: u16 = 120;
const ROWS: u16 = 36;
const CELL_WIDTH: f64 = 8.0;
const CELL_HEIGHT: f64 = 16.0;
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
        ('─', ..) => line(format!("M{x} {cy}h{w}")),
        ('│', ..) => line(format!("M{cx} {y}v{h}")),
        ('╭', ..) => corner(y + h, x + w),
        ('╮', ..) => corner(y + h, x),
        ('╰', ..) => corner(y, x + w),
        ('╯', ..) => corner(y, x),
        _ => return None,
    })
}

fn svg(screen: &vt100::Screen) -> Result<String, std::fmt::Error> {
    let (width, height) = (f64::from(COLUMNS + 2) * CELL_WIDTH, f64::from(ROWS + 1) * CELL_HEIGHT);
    let mut svg = format!(
        r#"<svg xmlns="http://www.w3.org/2000/svg" viewBox="0 0 {width} {height}" fill="none" font-size="13" text-anchor="middle" font-family="DejaVu Sans Mono,Menlo,Consolas,monospace"><rect width="100%" height="100%" rx="8" fill="{PAPER}"/>"#
    );
    for row in 0..ROWS {
        for (column, cell) in (0..COLUMNS).filter_map(|column| Some((column, screen.cell(row, column)?))) {
            let (x, y) = (f64::from(column + 1) * CELL_WIDTH, (f64::from(row) + 0.5) * CELL_HEIGHT);
            let mut colour = match cell.fgcolor() {
                vt100::Color::Idx(index) => indexed(index),
                _ if cell.dim() => "#6b7280".to_owned(),
                _ => INK.to_owned(),
            };
            if cell.inverse() {
                svg.extend(shape('█', x, y, &std::mem::replace(&mut colour, PAPER.to_owned())));
            }
            let Some(symbol) = cell.contents().chars().next().filter(|&symbol| symbol != ' ') else {
                continue;
            };
            let weight = if cell.bold() { r#" font-weight="bold""# } else { "" };
            match shape(symbol, x, y, &colour) {
                Some(shape) => svg.push_str(&shape),
                None => write!(
                    svg,
                    r#"<text x="{}" y="{}" fill="{colour}"{weight}>&#{};</text>"#,
                    x + CELL_WIDTH / 2.0,
                    y + 12.0,
                    u32::from(symbol)
                )?,
            }
        }
        svg.push('\n');
    }
    Ok(svg + "</svg>\n")
}

#[test]
fn the_picture_in_the_readme_is_the_real_screen() {
    let mut pty =
        Pty::spawn(command(env!("CARGO_BIN_EXE_aks-tutor"), "31 --at run-congruence"), COLUMNS, ROWS);
    pty.shows("26 of 26 hold")
        .shows("2^50.8")
        .press("\r")
        .shows("Look inside")
        .press("\x1b[B\r")
        .shows("a = 1 of 26");
    pty.press(&"\x1b[C".repeat(11)).shows("a = 12 of 26").press("\r").shows("Its leading");
    pty.press("\x1b[F\x1b[D").shows("[30]");
    let draw = |screen: &vt100::Screen| svg(screen).expect("writing to a string cannot fail");
    if std::env::var_os("UPDATE_PICTURE").is_some() {
        // A frame arrives in pieces, and these coefficients end the last line that this one changes.
        let screen = pty.shows("19  1 18 14  4 10 25 16  9  7  2  5 28  8 20").emulator.screen();
        std::fs::write(PATH, draw(screen)).expect("the picture can be written");
    }
    let stored = std::fs::read_to_string(PATH).expect("the picture exists").replace("\r\n", "\n");
    pty.until(|screen| draw(screen) == stored);
}
