//! The course against the rules that it is written to, and its answers against PARI/GP.

use std::collections::BTreeSet;
use std::sync::LazyLock;

use itertools::Itertools;

use super::values::rests_on;
use super::*;
use crate::lesson::assets::ASSETS;
use crate::lesson::chapters::rebuild::MAP;
use crate::lesson::tests::{report, text_faults};
use crate::lesson::{Controls, Page};
use crate::markup::{Charset, Text};
use crate::proof::Claim;
use crate::testing;

/// The first page of each stop, which has all its text and predictions.
static PAGES: LazyLock<Vec<Page>> = LazyLock::new(|| {
    let starts = ScreenId::all().filter(|screen| screen.starts_stop());
    starts.map(|screen| Page::of_screen(screen, &Controls::default())).collect()
});

pub fn predictions() -> impl Iterator<Item = &'static Posed> {
    PAGES.iter().flat_map(|page| &page.course).flat_map(|course| &course.predictions)
}

fn prediction(id: &str) -> &'static Posed {
    predictions().find(|posed| posed.id == id).unwrap()
}

/// All that someone who presses only → is given to read.
fn texts() -> impl Iterator<Item = Text> {
    let asked = predictions().flat_map(|posed| {
        let options = posed.form.options().into_iter().map(|(_, text)| text).join(", ");
        [format!("{} {options}", posed.question).into(), posed.telling(None)]
    });
    PAGES.iter().flat_map(|page| page.parts.clone()).chain(asked)
}

fn plain(text: &Text) -> String {
    text.lines(usize::from(u16::MAX), Charset::Unicode).iter().join(" ")
}

#[test]
fn every_text_is_filled_in() {
    let slips = predictions().flat_map(|posed| &posed.slips).map(|(_, reason)| reason.clone());
    report(&texts().map(|text| text.to_string()).chain(slips).flat_map(|text| text_faults(&text)).collect());
}

#[test]
fn every_answer_is_the_one_that_pari_gives() {
    let expected = testing::vectors("course");
    let expected =
        expected.iter().map(|row| ["id", "answer"].map(|key| row[key].as_str().unwrap().to_owned()));
    let found = predictions().map(|posed| [posed.id.to_owned(), posed.answer()]);
    assert_eq!(found.collect::<BTreeSet<_>>(), expected.collect());
    assert!(predictions().map(|posed| posed.id).all_unique());
}

#[test]
fn every_answer_reads_back_and_every_slip_is_explained() {
    for posed in predictions() {
        for charset in [Charset::Unicode, Charset::Ascii] {
            assert_eq!(posed.judge(&charset.spell(&posed.answer())), Ok(Outcome::Right), "{}", posed.id);
        }
        assert!(!posed.slips.is_empty(), "{}", posed.id);
        assert!(posed.slips.iter().map(|(slip, _)| &slip.as_written).all_unique(), "{}", posed.id);
        for (slip, reason) in &posed.slips {
            let given = posed.form.write(slip);
            // A slip that reduces to the answer is one of leaving it unreduced.
            let is_unreduced = given == posed.answer() && slip.as_written != slip.reduced;
            let expected = Ok(Outcome::Wrong { given: given.clone(), slip: Some(reason.clone()) });
            assert!(is_unreduced || posed.judge(&given) == expected, "{given} for {}", posed.id);
        }
    }
}

#[test]
fn answers_are_read_as_people_write_them() {
    let right = [
        ("cubing", &["2", "-11", "28", "15 mod 13", "bin 2", "3*5 = 2"][..]),
        ("count-products", &["C(5,2)", "5*4/2", "1+3+6", " 10. "]),
        ("powers-of-p", &["{1, 3, 9}", "9 3 1", "1,3,9,1", "1, 3, -4"]),
        ("undo-shuffle", &["x^3+1", "1 + X³", "U = X^3 - 2"]),
        ("zeta-cubed", &["zeta + 1", "1+z", "-2ζ-2"]),
        ("first-survivor", &["3", "x^3", "5X^3"]),
        ("can-51-pass", &["n", "No"]),
        ("map-ceiling", &["b", "B)", "roots"]),
    ];
    for (id, answers) in right {
        answers
            .iter()
            .for_each(|typed| assert_eq!(prediction(id).judge(typed), Ok(Outcome::Right), "{typed}"));
    }
    let unfinished = [
        ("cubing", "15", "now reduce it"),
        ("cube-of-cube", "(x+1)^9", "Work it out"),
        ("map-race", "q", "a to c"),
    ];
    for (id, typed, reason) in unfinished {
        assert!(prediction(id).judge(typed).unwrap_err().contains(reason), "{typed}");
    }
}

#[test]
fn no_answer_is_too_strange_to_be_refused_or_judged() {
    let long = "(".repeat(5000);
    let strange =
        ["", "=", "mod 0", "9^9^9^9", "x^(10^30)", "1/0", "{", "C(10^9,10^8)", "ζ^-1", "**_`", &long];
    for (posed, typed) in predictions().cartesian_product(strange) {
        assert_ne!(posed.judge(typed), Ok(Outcome::Right), "'{typed}' for {}", posed.id);
    }
}

#[test]
fn there_is_always_something_to_do_within_three_screens() {
    let screens = ScreenId::all().collect_vec();
    for run in screens.split(|screen| matches!(screen.moment(), Moment::Asking(_))) {
        assert!(run.len() <= 3, "from screen {}", run[0].number());
    }
    let by_chapter =
        Course::get().stops.iter().flat_map(|stop| stop.predictions.iter().map(|_| stop.chapter)).counts();
    assert!((0..Course::get().chapters.len()).all(|chapter| by_chapter.get(&chapter) >= Some(&2)));
    assert!(predictions().count() >= 30);
}

#[test]
fn the_path_stays_under_seven_thousand_words() {
    let words: usize = texts().map(|text| plain(&text).split_whitespace().count()).sum();
    assert!((3000..7000).contains(&words), "{words}");
}

#[test]
fn p_is_only_the_class_and_a_step_is_only_one_of_the_six() {
    for text in texts().map(|text| plain(&text)) {
        let words = text.split(|symbol: char| !symbol.is_alphanumeric()).filter(|word| !word.is_empty());
        for (before, word, after) in [""].into_iter().chain(words).chain([""]).tuple_windows() {
            assert!(word != "P" || before == "class" || text.contains("PRIMES is in P"), "{text}");
            let is_numbered = after.parse::<u8>().is_ok_and(|step| (1..=6).contains(&step));
            let is_step = ["step", "steps"].contains(&word.to_lowercase().as_str());
            assert!(!is_step || is_numbered || ["Which", "no"].contains(&before), "{text}");
        }
    }
}

#[test]
fn each_script_is_used_and_each_miss_leads_back() {
    let used: BTreeSet<_> = ScreenId::all()
        .map(|screen| {
            (
                screen.stop().step.get().id.clone(),
                screen.stop().example.map_or("any", |on| &on.name).to_owned(),
            )
        })
        .collect();
    for file in ASSETS.get_dir("course").unwrap().files() {
        let step = file.path().file_stem().unwrap().to_str().unwrap();
        for example in file.contents_utf8().unwrap().parse::<toml::Table>().unwrap().keys() {
            assert!(used.contains(&(step.to_owned(), example.clone())), "{step} on {example}");
        }
    }
    for course in
        PAGES.iter().flat_map(|page| &page.course).filter(|course| course.screen.chapter() == "Rebuild")
    {
        for posed in &course.predictions {
            assert!(ScreenId::teaching(posed.taught_at.unwrap()).unwrap() < course.screen, "{}", posed.id);
        }
    }
}

#[test]
fn every_arrow_of_the_map_is_in_the_proof() {
    let arrows = MAP.iter().flat_map(|entry| entry.from.iter().map(|&premise| (entry.claim, premise)));
    let unfounded = arrows.filter(|&(claim, premise)| !rests_on(claim, premise)).collect_vec();
    // The ceiling is only supposed on the way to that claim, so it is no premise of it.
    assert_eq!(unfounded, [(Claim::PrimePower, Claim::UpperBound)]);
}

#[test]
fn a_bookmark_finds_its_screen_or_the_nearest() {
    assert!(ScreenId::all().all(|screen| screen.bookmark().screen() == Some(screen)));
    let read = |text: &str| {
        toml::from_str::<Bookmark>(text).unwrap().screen().map(|screen| &screen.stop().step.get().id[..])
    };
    assert_eq!(read("at = 'collision'\non = '87'\nscreen = 999"), Some("collision"));
    assert_eq!(read("at = 'collision'\non = 'gone'\nscreen = 1"), Some("collision"));
    assert_eq!(read("at = 'gone'\nscreen = 0"), None);
}

#[test]
fn a_faulty_route_says_what_is_wrong() {
    let fault =
        |stops: &str| Course::read(&format!("[[chapter]]\ntitle = 'A'\nstops = [{stops}]")).err().unwrap();
    assert!(fault("{ at = 'fold', on = '15' }, { at = 'fold', on = '31' }").contains("`why` goes with"));
    assert!(fault("{ at = 'fold', on = '16' }").contains("16"));
    assert!(fault("{ at = 'flod' }").contains("fold"));
}
