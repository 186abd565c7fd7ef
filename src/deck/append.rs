//! A screen of the tutor, written down as a slide at the end of a deck.

use std::fs;
use std::io;
use std::path::Path;

use super::{Deck, Problem, VERSION, read_limited, within_limit};
use crate::lesson::Address;
use crate::{files, input};

#[derive(Debug, thiserror::Error)]
pub enum AppendError {
    #[error(transparent)]
    Io(#[from] io::Error),
    #[error(transparent)]
    Damaged(#[from] Problem),
    #[error("its slides are not written as [[slide]] tables, so none can be added")]
    Closed,
}

/// It always names n, so that no option carries over from the slide before.
fn slide(address: &Address) -> String {
    let lines = address
        .settings()
        .map(|setting| setting.written())
        .map(|(name, value)| format!("{name} = {value}\n"));
    format!("\n[[slide]]\n{}", String::from_iter(lines))
}

/// Adds a slide to the deck at `path`, or starts one, and gives the slide's number.
/// Every byte that was in the file stays as it was.
pub fn append(address: &Address, path: &Path) -> Result<usize, AppendError> {
    match fs::metadata(path) {
        Ok(file) if !file.is_file() => return Err(io::Error::other("it is not a file").into()),
        Ok(file) if file.permissions().readonly() => return Err(io::Error::other("it is read-only").into()),
        _ => {}
    }
    let _turn = files::take_turn(path)?;
    let old = match read_limited(path) {
        Err(error) if error.kind() == io::ErrorKind::NotFound => Vec::new(),
        old => old?,
    };
    let old = if old.is_empty() { format!("version = {VERSION}\n").into_bytes() } else { old };
    let deck = Deck::parse(&input::decode(&old)?);
    deck.faults.into_iter().next().map_or(Ok(()), Err)?;
    let number = deck.slides.len() + 1;
    let reads_back = |bytes: &Vec<u8>| {
        let longer = input::decode(bytes).map(|text| Deck::parse(&text));
        longer.is_ok_and(|longer| longer.faults.is_empty() && longer.slides.len() == number)
    };
    let new = extensions(&old, &slide(address)).find(reads_back).ok_or(AppendError::Closed)?;
    within_limit(&new)?;
    files::replace(path, &new)?;
    Ok(number)
}

/// `old` followed by `text`, with the line ends of `old`, in each encoding that a deck can have.
fn extensions(old: &[u8], text: &str) -> impl Iterator<Item = Vec<u8>> {
    let ends_its_line = matches!(old, [.., b'\n' | b'\r'] | [.., b'\n' | b'\r', 0]);
    let text = format!("{}{text}", if ends_its_line { "" } else { "\n" });
    let text = if old.contains(&b'\r') { text.replace('\n', "\r\n") } else { text };
    let wide = |bytes_of: fn(u16) -> [u8; 2]| text.encode_utf16().flat_map(bytes_of).collect();
    let encoded = [text.clone().into_bytes(), wide(u16::to_le_bytes), wide(u16::to_be_bytes)];
    encoded.into_iter().map(move |addition: Vec<u8>| [old, &addition].concat())
}
