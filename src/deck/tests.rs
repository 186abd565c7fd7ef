//! Reading decks, computing their slides, and adding to them.

use std::fs;

use itertools::Itertools;
use proptest::prelude::*;
use pulldown_cmark::{CowStr, Event};

use super::read::{SLIDE_KEYS, SLIDE_KEYS_OF_VERSION_2};
use super::slide::{Counters, Depth};
use super::*;
use crate::aks::{Effort, Options, Skip, State, Variant};
use crate::analysis::Request;
use crate::lesson::{Address, Library, Pane, Place, Position};
use crate::markup::{self, Charset, Displays, Text};
use crate::testing::seeded;

const FIXTURE: &str = include_str!("../../tests/data/deck-v1.toml");

fn slides(source: &str) -> Deck {
    Deck::parse(&format!("version = 1\n[[slide]]\n{source}"))
}

fn compute(slide: &Slide) -> ComputedSlide {
    SlideBuilder::default().compute(slide, &Effort::default()).unwrap()
}

fn liar() -> Request {
    Request { options: Options { r: Some(10), ..Options::default() }, ..Request::plain(2704801u32) }
}

#[test]
fn a_deck_of_version_1_is_read_in_full() {
    let deck = Deck::parse(FIXTURE);
    assert_eq!((&deck.faults[..], &deck.flaws[..]), (&[][..], &[][..]));
    let [text, bounds, turns, moves, deeper] = &deck.slides[..] else { panic!("{deck:?}") };
    assert_eq!((text.step(), text.title.as_deref()), (None, Some("A composite that passes")));
    assert_eq!((&bounds.address.request, bounds.address.zoom), (&liar(), Some(Pane::K)));
    let carried = Options { ell: Some(20), skip: Skip { power: true, gcd: true }, ..liar().options };
    assert_eq!(turns.address.request, Request { options: carried, p: Some(29u32.into()), ..liar() });
    assert_eq!(turns.depth, Depth::Turns(Counters::Listed(vec![1, 20])));
    let cleared = Options { variant: Variant::BitLength, ..Options::default() };
    assert_eq!(moves.address.request, Request { options: cleared, ..Request::plain(31u32) });
    // 31 is 11111 in binary: four squarings and four multiplications after the start.
    assert_eq!(compute(moves).views.len(), 9);
    assert_eq!((&deeper.address.request, &deeper.depth), (&moves.address.request, &Depth::Deeper));
}

#[test]
fn a_deck_of_version_2_is_read_in_full() {
    let deck = Deck::parse(include_str!("../../tests/data/deck-v2.toml"));
    assert_eq!((&deck.faults[..], &deck.flaws[..]), (&[][..], &[][..]));
    let lines = |text: &Text| text.lines(200, Charset::Unicode)[0].to_string();
    let [title, question, stand_in, fixed, _] = &deck.slides[..] else { panic!("{deck:?}") };
    assert_eq!(title.text.as_deref(), Some("The lecturer\\\n2026-12-24"));
    let views = compute(question).views;
    let shown = Vec::from_iter(views.iter().flat_map(|view| [lines(&view.lead), lines(&view.verdict)]));
    assert_eq!(shown[..3], ["Drop them in.", "Question. Which hole does 29 fall into?", "Two must share."]);
    assert!(shown[3].starts_with("Answer: 3.") && fixed.is_optional);
    assert_eq!(compute(stand_in).heading, "Your 91");
    let deck = deck.for_audience(Some(74513u32.into()));
    let asked = compute(&deck.slides[2]);
    assert_eq!(
        lines(&asked.views[0].lead),
        "In ℤ/263ℤ, ord₂₆₃(74513) = 262. It is composite, and {{other}} stays."
    );
    assert_eq!(asked.notes, "It has the factors 269·277.");
    let numbers = deck.slides[3..]
        .iter()
        .map(|slide| (slide.address.request.n.to_string(), slide.address.request.options.r));
    assert_eq!(Vec::from_iter(numbers), [("31".to_owned(), None), ("74513".to_owned(), Some(7))]);
}

#[test]
fn what_is_new_in_version_2_is_refused_in_version_1_or_where_it_cannot_work() {
    let cases = [
        (1, "n = 'ask'", "needs version = 2"),
        (1, "part = 1", "needs version = 2"),
        (2, "p = 7\nn = 'ask'", "may not have that factor"),
        (2, "question = 'cubin'", "the nearest is 'cubing'"),
        (2, "question = 'cubing'\nn = 7", "its own number"),
        (2, "part = 9\nat = 'fold'", "parts 1 to 4"),
    ];
    for (version, source, expected) in cases {
        let deck = Deck::parse(&format!("version = {version}\n[[slide]]\n{source}"));
        let problem = deck.faults.first().cloned().or_else(|| compute(&deck.slides[0]).problem).unwrap();
        assert!(problem.line == 3 && problem.message.contains(expected), "{problem}");
    }
}

#[test]
fn a_mistake_in_a_formula_is_reported_at_its_own_line_and_in_order() {
    let deck = slides("notes = '$\\b$'\ntext = '''\none\ntwo\n$\\a$\n'''\ntitle = '$\\c$'");
    assert_eq!(Vec::from_iter(deck.flaws.iter().map(|flaw| flaw.line)), [3, 7, 9]);
}

#[test]
fn the_formulas_of_real_slides_are_typeset() {
    let deck = Deck::parse(include_str!("../../tests/data/formulas.toml"));
    assert_eq!([&deck.faults[..], &deck.flaws].concat(), []);
    let events = deck
        .slides
        .iter()
        .flat_map(|slide| Vec::from_iter(Text::from(slide.text.as_ref().unwrap()).events()));
    let formulas = Vec::from_iter(
        events.filter_map(|event| if let Event::DisplayMath(latex) = event { Some(latex) } else { None }),
    );
    assert!(formulas.len() >= 60);
    for charset in [Charset::Unicode, Charset::Ascii] {
        let set = |latex: &CowStr| {
            let tall = Text::from(format!("$${latex}$$")).lines_and_starts(76, charset, Displays::Tall).0;
            format!("{latex}\n  {}\n{}\n", markup::formula(latex, charset), tall.iter().join("\n"))
        };
        insta::assert_snapshot!(
            format!("formulas_{charset:?}").to_lowercase(),
            formulas.iter().map(set).join("\n")
        );
    }
}

#[test]
fn numbers_are_read_as_people_write_them() {
    for written in ["2305843009213693951", "'2^61-1'", "0x1FFF_FFFF_FFFF_FFFF", "\"2⁶¹ − 1\""] {
        assert_eq!(
            slides(&format!("n = {written}")).slides[0].address.request,
            Request::plain((1u64 << 61) - 1)
        );
    }
    assert_eq!(
        slides("n = 147573952589676412927").slides[0].address.request,
        Request::plain((1u128 << 67) - 1)
    );
}

#[test]
fn each_problem_is_named_with_its_line() {
    let cases = [
        ("zom = 'k'", "no key 'zom': the nearest is 'zoom'"),
        ("at = 'bounds-cros'", "the nearest is 'bounds-cross'"),
        ("zoom = 'kk'", "the nearest is 'k'"),
        ("variant = 'tite'", "the nearest is 'tight'"),
        ("skip = 'power,gdc'", "the nearest is 'gcd'"),
        ("n = 1", "neither prime nor composite"),
        ("n = -7", "negative"),
        ("n = 3.5", "not a whole number"),
        ("n = '9^9^9^9'", "2^512"),
        ("r = 5000000", "4194304"),
        ("p = 7", "p: "),
        ("text = 7", "expected text in quotes"),
        ("turn = []", "from 1 to 200"),
        ("text = “curly”", "straight quotes"),
        (r#"text = "$\ldots$""#, "single quotes"),
        (r#"text = "$a \times b$""#, r"\times as an escape"),
        (r#"text = "$a \ne b$""#, r"\ne as an escape"),
        (r#"notes = "\u001b[2J""#, "control characters"),
        (r"text = '$\nosuch$'", r"\nosuch is not known"),
        ("turn = 1\ndeeper = true", "deeper cannot go with"),
        ("turn = 27\nat = 'run-congruence'", "from 1 to 26"),
        ("move = 9\nat = 'run-congruence'", "from 0 to 8"),
        ("move = 1\nat = 'fold'", "only step 5"),
        ("turn = 1\nat = 'plan'", "no loop"),
        ("turn = 'all'\nn = 74513\nat = 'run-congruence'", "200 at most"),
    ];
    for (source, expected) in cases {
        let deck = slides(source);
        let computed = deck.slides.iter().filter_map(|slide| compute(slide).problem);
        let problems =
            Vec::from_iter([deck.faults.clone(), deck.flaws.clone()].concat().into_iter().chain(computed));
        assert!(
            problems.iter().any(|found| found.line == 3 && found.message.contains(expected)),
            "{source}: {problems:?}"
        );
    }
}

#[test]
fn all_problems_are_found_at_once() {
    let deck = Deck::parse(
        "version = 1\ntitel = 'x'\n[[slide]]\nn = 'x'\nr = 0\n[[slide]]\ntext = oops\nat = 'no'\n",
    );
    assert_eq!(Vec::from_iter(deck.faults.iter().map(|fault| fault.line)), [2, 4, 5, 7, 8]);
    let newer = Deck::parse("version = 3\n[[slide]]\nnovelty = 1\n");
    assert!(matches!(&newer.faults[..], [only] if only.message.contains("newer")), "{newer:?}");
    assert!(Deck::parse("[[slide]]").faults[0].message.contains("version = 2"));
}

#[test]
fn a_slide_unfolds_to_the_claim_and_never_fills_in_its_own_text() {
    let views = compute(&slides("at = 'lower-bound'").slides[0]).views;
    let [first, .., last] = &views[..] else { panic!("it does not unfold") };
    assert!(first.lead.quotations().is_empty() && !last.lead.quotations().is_empty());
    assert!(last.verdict.to_string().contains("1946939425648112"));
    let template = "<< n >> <% if true %>x<% endif %> {{ n }}";
    assert_eq!(
        compute(&slides(&format!("at = 'fold'\ntext = '{template}'")).slides[0]).views[0].lead.to_string(),
        template
    );
}

fn screen() -> Address {
    let step = Library::get().find("run-congruence").unwrap();
    let options = Options {
        variant: Variant::Kedlaya,
        ell: Some(9),
        skip: Skip { power: true, gcd: true },
        ..liar().options
    };
    Address {
        request: Request { options, p: Some(61u32.into()), ..liar() },
        position: Position { step, place: Place::Run(State::Congruence { a: 3, moves: 5 }) },
        zoom: Some(Pane::H),
    }
}

#[test]
fn appending_keeps_every_byte_and_the_slide_reads_back() {
    let windows = format!("\u{feff}{}", FIXTURE.replace('\n', "\r\n"));
    let wide = |bytes_of: fn(u16) -> [u8; 2]| windows.encode_utf16().flat_map(bytes_of).collect();
    let unfinished = format!("{FIXTURE}# no line end");
    let files: [Vec<u8>; 5] = [
        Vec::new(),
        unfinished.into(),
        windows.clone().into(),
        wide(u16::to_le_bytes),
        wide(u16::to_be_bytes),
    ];
    for old in files {
        let folder = tempfile::tempdir().unwrap();
        let path = folder.path().join("deck.toml");
        if !old.is_empty() {
            fs::write(&path, &old).unwrap();
        }
        assert_eq!(append(&screen(), &path).unwrap(), if old.is_empty() { 1 } else { 6 });
        let new = fs::read(&path).unwrap();
        let count = |byte: u8| new[old.len()..].iter().filter(|&&each| each == byte).count();
        assert!(new.starts_with(&old));
        assert_eq!(count(b'\r'), if old.contains(&b'\r') { count(b'\n') } else { 0 });
        let slide = Deck::load(&path).unwrap().slides.pop().unwrap();
        assert_eq!((&slide.address.request, slide.address.zoom), (&screen().request, screen().zoom));
        assert_eq!(compute(&slide).views[0].position, screen().position);
        assert_eq!(fs::read_dir(folder.path()).unwrap().count(), 1);
    }
}

#[test]
fn appending_leaves_alone_what_it_cannot_extend() {
    let full = format!("version = 1\n#{}\n", "x".repeat(LARGEST_FILE - 20));
    let cases: [(&[u8], &str); 6] = [
        (b"version = 3\n", "newer"),
        (b"version = 1\n[[slide]\n", "line 2"),
        (b"[package]\nname = 'other'\n", "version = 2"),
        (b"version = 1\nslide = [{ n = 31 }]\n", "[[slide]] tables"),
        (b"version = 1\n# caf\xe9\n", "UTF-8"),
        (full.as_bytes(), "1 MiB"),
    ];
    let folder = tempfile::tempdir().unwrap();
    let path = folder.path().join("deck.toml");
    for (old, reason) in cases {
        fs::write(&path, old).unwrap();
        let error = append(&screen(), &path).unwrap_err().to_string();
        assert!(error.contains(reason), "{error}");
        assert_eq!(fs::read(&path).unwrap(), old);
    }
}

#[cfg(unix)]
#[test]
fn appending_keeps_a_link_and_the_permissions() {
    use std::os::unix::fs::{PermissionsExt, symlink};
    let folder = tempfile::tempdir().unwrap();
    let [path, link] = ["deck.toml", "link.toml"].map(|name| folder.path().join(name));
    fs::write(&path, FIXTURE).unwrap();
    fs::set_permissions(&path, PermissionsExt::from_mode(0o640)).unwrap();
    symlink(&path, &link).unwrap();
    append(&screen(), &link).unwrap();
    assert!(link.is_symlink());
    assert_eq!(Deck::load(&path).unwrap().slides.len(), 6);
    assert_eq!(fs::metadata(&path).unwrap().permissions().mode() & 0o777, 0o640);
}

fn any_line() -> impl Strategy<Value = String> {
    let values = [
        "1",
        "-1",
        "31",
        "1e400",
        "nan",
        "'all'",
        "[1, 'x']",
        "{}",
        "true",
        "'fold'",
        "'#'",
        r#""\e$\""#,
        "1979-05-27",
        "'''",
    ];
    let junk = || proptest::collection::vec(any::<char>(), 0..12).prop_map(String::from_iter);
    let value = prop_oneof![
        proptest::sample::select(values.to_vec()).prop_map(str::to_owned),
        junk().prop_map(|text| format!("{text:?}"))
    ];
    let entry = (proptest::sample::select([&SLIDE_KEYS[..], &SLIDE_KEYS_OF_VERSION_2].concat()), value)
        .prop_map(|(key, value)| format!("{key} = {value}"));
    prop_oneof![5 => entry, 2 => Just("[[slide]]".to_owned()), 1 => junk()]
}

proptest! {
    #![proptest_config(seeded(1500))]

    #[test]
    fn any_text_is_read_or_refused_with_a_printable_reason(lines in proptest::collection::vec(any_line(), 0..10)) {
        let source = lines.join("\n");
        let deck = Deck::parse(&format!("version = {}\n[[slide]]\n{source}", 1 + lines.len() % 2));
        for problem in deck.faults.iter().chain(&deck.flaws) {
            prop_assert!((1..=source.matches('\n').count() + 3).contains(&problem.line));
            prop_assert!(!problem.message.contains(char::is_control));
        }
        for text in deck.slides.iter().flat_map(|slide| slide.title.iter().chain(&slide.text).chain([&slide.notes])) {
            prop_assert_eq!(&printable(text), text);
        }
    }
}
