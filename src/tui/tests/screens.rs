//! What the screens look like, and that they fit.

use super::*;
use crate::lesson::tests::{examples, positions, request, with_r};
use crate::lesson::{Place, Position};
use crate::tui::keys::{Command, Keymap};

#[test]
fn no_main_text_overflows_80_by_24() {
    let mut overflowing = Vec::new();
    for request in examples() {
        let mut driver = Driver::open(request.clone(), "theorem", SMALL);
        let all: Vec<Position> = positions(&driver.program.walk.as_ref().unwrap().analysis);
        for position in all.into_iter().filter(|position| position.place != Place::Deeper) {
            driver.program.walk.as_mut().unwrap().jump(position);
            if driver.send(Event::Wake).screen().contains("↓ more") {
                overflowing.push(format!(
                    "{} {:?} for {}",
                    position.step.get().id,
                    position.place,
                    request.n
                ));
            }
        }
    }
    assert!(overflowing.is_empty(), "{overflowing:#?}");
}

#[test]
fn snapshots() {
    let plain = |n: &str| request(n, Default::default());
    let cases = [
        ("theorem", plain("31"), ""),
        ("identity", plain("561"), ""),
        ("fold", plain("55"), "p End"),
        ("run-power", plain("64"), ""),
        ("run-r", plain("31"), ""),
        ("run-congruence", plain("31"), "Enter Enter End Left Left"),
        ("run-verdict", plain("74513"), ""),
        ("group-h", request("74513", with_r(13)), ""),
        ("collision", plain("74513"), ""),
        ("bounds-cross", request("2704801", with_r(10)), ""),
        ("prime-power", plain("74513"), "g"),
        ("rivals", plain("1729"), ""),
        ("liar-map", plain("2704801"), ""),
    ];
    for (at, request, keys) in cases {
        let mut driver = Driver::open(request, at, SMALL);
        let small = driver.keys(keys).screen();
        insta::assert_snapshot!(at, format!("{small}\n\n{}", driver.send(Event::Resize(LARGE)).screen()));
    }
}

#[test]
fn the_manual_lists_the_bindings() {
    let page = std::fs::read_to_string(concat!(env!("CARGO_MANIFEST_DIR"), "/docs/tutor.md")).unwrap();
    let table = Command::table();
    assert!(
        page.replace("\r\n", "\n").contains(&format!("\n\n{table}\n")),
        "docs/tutor.md should have\n{table}"
    );
}
