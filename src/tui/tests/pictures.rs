//! How each picture is drawn, and how steps unfold.

use super::*;
use crate::drawing::{self, LineFormat};
use crate::lesson::tests::{complete, model, request, with_r};
use crate::lesson::{Page, Position, Track};
use crate::markup::{Hue, Tone};

const DRAWN: [&str; 21] = [
    "identity",
    "fold",
    "run-r",
    "plan",
    "n-introspective",
    "p-introspective",
    "quotient-introspective",
    "closure",
    "group-h",
    "zero-divisors",
    "splitting",
    "field",
    "group-k",
    "products-distinct",
    "lower-bound",
    "collision",
    "common-roots",
    "upper-bound",
    "squeeze",
    "why-l-squared",
    "bounds-cross",
];

fn specimen() -> Request {
    model(87, 13, 2, 3)
}

#[test]
fn each_drawing_on_the_specimen_in_both_alphabets_and_on_a_large_number() {
    let (small, large) = (complete(specimen()), complete(Request::plain(74513u32)));
    for id in DRAWN {
        let cases = [(&small, Charset::Unicode), (&small, Charset::Ascii), (&large, Charset::Unicode)];
        let drawings = cases.map(|(analysis, charset)| {
            let page = Page::within_budget(analysis, Library::get().find(id).unwrap());
            let lines =
                drawing::draw(page.picture(page.subject()), LineFormat { width: 76, charset }, 16).lines;
            Vec::from_iter(lines.iter().map(|line| line.to_string().trim_end().to_owned())).join("\n")
        });
        insta::assert_snapshot!(id, drawings.join("\n\n"));
    }
}

#[test]
fn every_picture_stays_inside_any_room() {
    for analysis in [complete(specimen()), complete(Request::plain(74513u32))] {
        for step in Track::Main.ids() {
            let page = Page::within_budget(&analysis, step);
            for (width, height) in [(0, 0), (1, 1), (9, 2), (20, 3), (36, 5), (56, 7), (196, 44), (3, 40)] {
                let format = LineFormat { width, charset: Charset::Unicode };
                let lines = drawing::draw(page.picture(page.subject()), format, height).lines;
                assert!(
                    lines.len() <= height && lines.iter().all(|line| line.width() <= width),
                    "{}",
                    step.get().id
                );
            }
        }
    }
}

#[test]
fn a_step_unfolds_from_the_left_and_is_whole_from_the_right() {
    let mut driver = Driver::open(specimen(), "grid-distinct", LARGE);
    driver.keys("Right").shows("two exponents collide").shows("1 of 4");
    assert!(!driver.screen().contains("collision") && !driver.screen().contains("Holds here"));
    driver.keys("Right Right").shows("collision").shows("29 ≡ 3 (mod 13)");
    let part = driver.screen();
    assert_eq!(driver.keys("Enter Enter Esc").screen(), part);
    driver.keys("Right").shows("Holds here").keys("Right Left").shows("Holds here");
}

#[test]
fn on_the_specimen_each_part_but_the_statement_changes_the_picture() {
    let analysis = complete(specimen());
    for step in DRAWN.map(|id| Library::get().find(id).unwrap()) {
        let picture = |part| {
            let page = Page::within_budget(&analysis, Position::from(step).at_part(part));
            format!("{:?}", page.picture(page.subject()))
        };
        let pictures = Vec::from_iter((0..step.get().parts.len() - 1).map(picture));
        assert!(pictures.windows(2).all(|pair| pair[0] != pair[1]), "{}", step.get().id);
    }
}

#[test]
fn one_key_shows_the_example_and_comes_back() {
    let mut driver = Driver::open(Request::plain(74513u32), "group-k", SMALL);
    let own = driver.shows("e see it on 87").screen();
    driver.keys("e").shows("n = 87").shows("a scale model").shows("e back to 74513");
    assert_eq!(driver.keys("e").screen(), own);
    driver.keys("Home e").shows("no example");
}

#[test]
fn the_five_facts_share_a_screen_and_keep_their_own() {
    let mut driver = Driver::open(Request::plain(31u32), "facts", SMALL);
    driver.shows("order 28").shows("26 of 26").keys("Right").shows("choose a prime factor p");
    Driver::open(Request::plain(31u32), "ell-standard", SMALL)
        .shows("ℓ is the right size")
        .keys("Left")
        .shows("hands us");
}

/// WCAG asks for a contrast of 3 for graphics and bold text.
#[test]
fn each_hue_stands_out_on_black_and_on_white() {
    for hue in [Hue::Blue, Hue::Green, Hue::Orange, Hue::Purple, Hue::Pink, Hue::Ochre, Hue::Red, Hue::Grey] {
        let Some(ratatui::style::Color::Indexed(index)) = Theme::Default.style(Tone::Hue(hue)).fg else {
            panic!("{hue:?}")
        };
        let channels = match usize::from(index) {
            grey @ 232.. => [8.0 + 10.0 * (grey - 232) as f64; 3],
            cube => [36, 6, 1].map(|unit| [0.0, 95.0, 135.0, 175.0, 215.0, 255.0][(cube - 16) / unit % 6]),
        };
        let [red, green, blue] = channels.map(|level: f64| ((level / 255.0 + 0.055) / 1.055).powf(2.4));
        let light = 0.2126 * red + 0.7152 * green + 0.0722 * blue + 0.05;
        assert!(light / 0.05 >= 3.0 && 1.05 / light >= 3.0, "{hue:?}");
    }
}

#[test]
fn a_long_loop_shows_the_excerpt_that_decides() {
    let open = |n, at| Driver::open(request(n, with_r(1009)), at, LARGE);
    open("907*911", "run-gcd").shows("from 802 to 1009, out of 1009").shows("907✗");
    open("3^67", "run-power").shows("e = 66 to 106 out of 106").shows("✗ equals n");
}
