//! Random keys, sizes and results, in any order.

use proptest::prelude::*;
use proptest::strategy::ValueTree;
use proptest::test_runner::TestRunner;
use ratatui::style::Color;

use super::*;
use crate::lesson::tests::{examples, positions};
use crate::testing::seeded;
use crate::tui::keys::{Command, Key, Keymap};

const EVENTS_PER_SUBJECT: usize = 4_500;

#[derive(Clone, Debug)]
enum RandomEvent {
    Key(KeyCode),
    Paste(String),
    Resize(u16, u16),
    Tick,
    /// Let the waiting job at this place finish.
    Finish(usize),
}

fn random_event() -> impl Strategy<Value = RandomEvent> {
    let bound = Command::BINDINGS
        .iter()
        .filter(|binding| binding.command != Command::Quit)
        .flat_map(|binding| binding.keys);
    let bound: Vec<_> =
        bound.filter_map(|key| if let Key::Plain(code) = key { Some(*code) } else { None }).collect();
    prop_oneof![
        10 => prop::sample::select(bound).prop_map(RandomEvent::Key),
        12 => prop::sample::select(key_codes_of("Right Right Right Left Up Down Down Enter Enter Enter Esc Esc Esc")).prop_map(RandomEvent::Key),
        1 => any::<char>().prop_map(|symbol| RandomEvent::Key(KeyCode::Char(symbol))),
        1 => prop_oneof![20 => "[0-9]{1,3}", 1 => ".{0,20}"].prop_map(RandomEvent::Paste),
        1 => prop_oneof![1 => (0..=300u16, 0..=100u16), 5 => (58..130u16, 15..40u16)].prop_map(|(width, height)| RandomEvent::Resize(width, height)),
        1 => Just(RandomEvent::Tick),
        6 => (0..6usize).prop_map(RandomEvent::Finish),
    ]
}

fn key_codes_of(words: &str) -> Vec<KeyCode> {
    words.split(' ').flat_map(key_codes).collect()
}

/// Whether a job is small enough for a quick test. The others stay unanswered, as slow ones do.
fn is_quick(job: &Job) -> bool {
    // Adding to a deck would write to a file of random name.
    let Job::Open(request, _) = job else { return !matches!(job, Job::Keep(..)) };
    request.n.bits() <= 12 && request.options.r <= Some(200) && request.options.ell <= Some(200)
}

#[test]
fn a_hundred_thousand_random_events_cause_no_panic_and_no_dead_end() {
    assert!(examples().len() * EVENTS_PER_SUBJECT >= 100_000);
    // On one thread this would outlast all the other tests.
    std::thread::scope(|scope| {
        (0..2).for_each(|first| _ = scope.spawn(move || play_every_other_subject(first)))
    });
}

fn play_every_other_subject(first: usize) {
    let mut runner = TestRunner::new(seeded(1));
    let random_event = random_event();
    for (index, request) in examples().into_iter().enumerate().skip(first).step_by(2) {
        let step = Library::get().ids().nth(index * 7 % Library::get().ids().count()).unwrap();
        let mut driver = match index {
            0 => Driver::start_screen(SMALL),
            1 | 2 => Driver::course(["theorem", "rebuild"][index - 1], SMALL),
            _ => Driver::open(request, &step.get().id, SMALL),
        };
        let mut waiting: Vec<Job> = Vec::new();
        for count in 0..EVENTS_PER_SUBJECT {
            let app = &mut driver.program;
            match random_event.new_tree(&mut runner).unwrap().current() {
                RandomEvent::Key(code) => app.update(Event::Key(code.into())),
                RandomEvent::Paste(text) => app.update(Event::Paste(text)),
                RandomEvent::Resize(width, height) => app.update(Event::Resize(Size { width, height })),
                RandomEvent::Tick => app.update(Event::Tick),
                RandomEvent::Finish(place) if !waiting.is_empty() => {
                    finish(waiting.remove(place % waiting.len()), app)
                }
                RandomEvent::Finish(_) => {}
            }
            for effect in app.take_effects() {
                if let Effect::Run(job) = effect {
                    waiting.retain(|older| std::mem::discriminant(older) != std::mem::discriminant(&job));
                    waiting.extend(Some(job).filter(is_quick));
                }
            }
            if count % 24 == 0 {
                buffer_of(app, app.size);
            }
        }
        // Whatever state that left, Esc alone leads to a menu.
        waiting.into_iter().for_each(|job| finish(job, &mut driver.program));
        driver.send(Event::Resize(LARGE));
        let has_menu =
            |driver: &mut Driver| ["╭ Menu", "The gallery"].iter().any(|menu| driver.screen().contains(menu));
        assert!((0..300).any(|_| has_menu(driver.keys("Esc"))), "{}", driver.screen());
    }
}

#[test]
fn no_size_panics_on_any_screen() {
    let widths = [0, 1, 2, 59, 60, 61, 79, 99, 100, 101, 173, 300];
    let heights = [0, 1, 2, 15, 16, 17, 23, 29, 30, 31, 100];
    let mut sizes = widths.into_iter().flat_map(|width| heights.map(|height| Size { width, height })).cycle();
    let mut sweep = |driver: &mut Driver, count| {
        for size in sizes.by_ref().step_by(7).take(count) {
            driver.send(Event::Resize(size)).buffer();
        }
        driver.send(Event::Resize(SMALL));
    };
    sweep(&mut Driver::start_screen(SMALL), 132);
    for keys in ["", "g", "g Right", "n", "o", "?", "Esc", "z", "i", "c Enter Enter"] {
        let mut driver = Driver::open(Request::plain(74513u32), "collision", SMALL);
        let before = driver.keys(keys).screen();
        sweep(&mut driver, 132);
        assert_eq!(driver.screen(), before);
    }
    let mut driver = Driver::open(Request::plain(55u32), "theorem", SMALL);
    for step in Library::get().ids() {
        driver.program.walk.as_mut().unwrap().jump(step.into());
        sweep(&mut driver, 12);
        sweep(driver.keys("z"), 4);
        driver.keys("z");
    }
}

#[test]
fn ascii_spells_out_every_symbol_and_mono_sets_no_colour() {
    for request in [Request::plain(31u32), Request::plain(1729u32)] {
        let mut driver = Driver::open(request, "theorem", LARGE);
        for position in positions(&driver.program.walk.as_ref().unwrap().analysis) {
            driver.program.walk.as_mut().unwrap().jump(position);
            driver.program.look = LOOK;
            let questions = driver.send(Event::Wake).screen().matches('?').count();
            driver.program.look = Look { theme: Theme::Mono, charset: Charset::Ascii };
            let (buffer, screen) = (driver.buffer(), driver.screen());
            assert!(buffer.content.iter().all(|cell| (cell.fg, cell.bg) == (Color::Reset, Color::Reset)));
            // A symbol with no spelling would come out as a question mark.
            assert!(screen.is_ascii() && screen.matches('?').count() <= questions, "{screen}");
        }
    }
}
