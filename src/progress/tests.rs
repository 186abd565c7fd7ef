//! The file format, and the store and its thread on real files.

use std::sync::mpsc::{self, Receiver};
use std::time::Duration;
use std::{fs, thread};

use tempfile::TempDir;

use super::store::Reset;
use super::*;
use crate::aks::{Options, Skip, Variant};
use crate::analysis::Request;
use crate::lesson::tests::examples;
use crate::lesson::{Address, Library, StepId};

const VERSION_1: &str = include_str!("../../tests/data/progress-v1.toml");
/// Never reached unless a test is failing.
const AMPLE: Duration = Duration::from_secs(60);

fn step(id: &str) -> StepId {
    Library::get().find(id).unwrap()
}

fn reaching(n: u32, id: &str) -> Progress {
    Progress::reaching(&Request::plain(n), step(id))
}

fn store_holding(bytes: impl AsRef<[u8]>) -> (TempDir, Store) {
    let folder = tempfile::tempdir().unwrap();
    let store = Store::in_folder(folder.path());
    fs::write(store.file(), bytes).unwrap();
    (folder, store)
}

fn saver(store: &Store) -> (Saver, SaveEvent, Receiver<SaveEvent>) {
    let (sender, news) = mpsc::channel();
    let (saver, first) = Saver::start(store.clone(), AMPLE, move |news| drop(sender.send(news))).unwrap();
    (saver, first.unwrap(), news)
}

fn add(saver: &Saver, more: Progress) {
    saver.submit(SaveRequest::Add(Box::new(more)));
}

#[test]
fn a_version_1_file_is_understood() {
    let progress = Progress::from_toml(VERSION_1).unwrap();
    let skip = Skip { power: true, gcd: true };
    let options = Options { variant: Variant::BitLength, r: Some(10), ell: Some(42), skip };
    let request = Request { n: 2704801u32.into(), options, p: Some(139u32.into()) };
    assert_eq!(progress.resumption(), Some(Address::new(request, step("bounds-cross"))));
    assert!(progress.has_read(step("fermat")) && !progress.has_read(step("fold")));
    assert!(progress.has_solved("least-carmichael") && !progress.has_solved("fermat"));
    assert!(progress.summary().starts_with("3 of "));
    assert_eq!(progress.to_toml().unwrap(), VERSION_1.replace("\r\n", "\n"));
    assert!(Progress::from_toml("\u{feff}version = 1\r\n").unwrap().is_empty());
}

#[test]
fn a_save_keeps_what_it_does_not_know() {
    let (_folder, store) = store_holding(VERSION_1);
    store.add(reaching(31, "fold")).unwrap();
    let expected = toml::toml! {
        version = 1
        read = ["a-step-of-a-later-release", "bounds-cross", "fermat", "fold", "theorem"]
        solved = ["a-question-of-a-later-release", "least-carmichael"]
        began = 2026-01-31
        last = { n = "31", at = "fold", zoom = "k" }
        notes = { fermat = "read this again" }
    };
    assert_eq!(fs::read_to_string(store.file()).unwrap().parse(), Ok(expected));
}

#[test]
fn every_kind_of_number_is_resumed_with_its_options() {
    for request in examples() {
        let text = Progress::reaching(&request, step("field")).to_toml().unwrap();
        assert_eq!(
            Progress::from_toml(&text).unwrap().resumption(),
            Some(Address::new(request, step("field")))
        );
    }
}

#[test]
fn a_stop_with_unknown_names_is_no_damage() {
    let resumed =
        |keys| Progress::from_toml(&format!("version = 1\nlast = {{ {keys} }}")).unwrap().resumption();
    assert_eq!(resumed("n = '31', at = 'later'"), Some(Address::default()));
    assert_eq!(resumed("n = '31', at = 'fold', variant = 'later'"), None);
    assert_eq!(resumed("n = '31', at = 'fold', skip = ['later']"), None);
    assert_eq!(resumed("n = '9^9^9^9', at = 'fold'"), None);
}

#[test]
fn a_file_that_is_not_understood_is_left_alone_until_a_reset_sets_it_aside() {
    let huge = format!("version = 1\n#{}", "x".repeat(1 << 20));
    let deep = format!("version = 1\nx = {}", "[".repeat(100_000));
    let cases: [(&[u8], &str); 9] = [
        (b"", "does not say version = 1"),
        (b"version = 0", "does not say version = 1"),
        (b"version = '1'", "does not say version = 1"),
        (b"version = 2\nread = 7", "newer aks-tutor (format 2)"),
        (b"version = 1\nread = [\"theo", "damaged (line 2: "),
        (b"version = 1\n\nread = 7", "damaged (line 3: "),
        (b"version = 1\n\xff\xfe", "not UTF-8"),
        (huge.as_bytes(), "over 1 MiB"),
        (deep.as_bytes(), "damaged"),
    ];
    let (folder, store) = store_holding("");
    let aside = |count: usize| folder.path().join(format!("progress.old-{count}.toml"));
    for (count, (bytes, reason)) in (1..).zip(cases) {
        fs::write(store.file(), bytes).unwrap();
        let trouble = store.add(reaching(31, "fold")).unwrap_err();
        assert!(trouble.to_string().contains(reason), "{trouble}");
        assert_eq!(store.load(), Err(trouble));
        assert_eq!(store.reset(), Ok(Reset::SetAside(aside(count))));
        assert!(store.load().unwrap().is_empty());
    }
    assert!((1..).zip(cases).all(|(count, (bytes, _))| fs::read(aside(count)).unwrap() == bytes));
}

#[test]
fn a_reset_erases_a_sound_file_and_creates_nothing() {
    let (folder, store) = store_holding(VERSION_1);
    assert_eq!([store.reset(), store.reset()], [Ok(Reset::Erased), Ok(Reset::NothingSaved)]);
    let unused = folder.path().join("unused");
    assert_eq!(Store::in_folder(&unused).reset(), Ok(Reset::NothingSaved));
    assert!(!unused.exists());
}

#[test]
fn a_draft_left_by_a_kill_does_no_harm() {
    let (folder, store) = store_holding(VERSION_1);
    let draft = folder.path().join(".progress.toml.draft");
    fs::write(&draft, VERSION_1.repeat(3)).unwrap();
    store.add(Progress::solving("new")).unwrap();
    let progress = store.load().unwrap();
    assert!(progress.has_solved("new") && progress.has_solved("least-carmichael") && !draft.exists());
}

#[cfg(unix)]
#[test]
fn a_linked_file_stays_a_link() {
    let (_elsewhere, real) = store_holding(VERSION_1);
    let folder = tempfile::tempdir().unwrap();
    let store = Store::in_folder(folder.path());
    std::os::unix::fs::symlink(real.file(), store.file()).unwrap();
    store.add(Progress::solving("new")).unwrap();
    assert!(store.file().is_symlink() && real.load().unwrap().has_solved("new"));
}

#[test]
fn writers_at_once_lose_nothing_and_a_reader_never_sees_half_a_file() {
    let (_folder, store) = store_holding(VERSION_1);
    let ids = |writer: u32| (0..15).map(move |turn| format!("{writer}-{turn}"));
    thread::scope(|scope| {
        for writer in 0..4 {
            let store = &store;
            scope.spawn(move || {
                for id in ids(writer) {
                    store.add(Progress::solving(&id)).unwrap();
                    assert!(store.load().unwrap().has_solved(&id));
                }
            });
        }
    });
    let progress = store.load().unwrap();
    assert!((0..4).flat_map(ids).all(|id| progress.has_solved(&id)));
}

#[test]
fn trouble_is_told_once_and_what_was_missed_is_saved_when_it_passes() {
    let (folder, _) = store_holding("");
    // A file where the folder should be stops even a superuser.
    let obstacle = folder.path().join("progress.toml");
    let store = Store::in_folder(obstacle.join("state"));
    let (saver, first, news) = saver(&store);
    assert_eq!(first, SaveEvent::Loaded(Box::default()));
    add(&saver, reaching(31, "fermat"));
    assert!(matches!(news.recv_timeout(AMPLE), Ok(SaveEvent::Failing(StoreError::Unwritable(_)))));
    add(&saver, reaching(31, "fold"));
    fs::remove_file(obstacle).unwrap();
    saver.finish(AMPLE);
    assert_eq!(news.iter().collect::<Vec<_>>(), [SaveEvent::Recovered]);
    let progress = store.load().unwrap();
    assert!(progress.has_read(step("fermat")) && progress.has_read(step("fold")));
}

#[test]
fn damage_found_at_the_start_is_not_told_again() {
    let (_folder, store) = store_holding("version = 3");
    let (saver, first, news) = saver(&store);
    add(&saver, reaching(31, "fermat"));
    saver.finish(AMPLE);
    assert_eq!((first, news.iter().count()), (SaveEvent::Failing(StoreError::Newer(3)), 0));
    assert_eq!(fs::read_to_string(store.file()).unwrap(), "version = 3");
}

#[test]
fn a_running_tutor_does_not_undo_a_reset_made_elsewhere() {
    let (_folder, store) = store_holding(VERSION_1);
    let (saver, ..) = saver(&store);
    store.reset().unwrap();
    add(&saver, reaching(31, "fold"));
    saver.finish(AMPLE);
    assert_eq!(store.load(), Ok(reaching(31, "fold")));
}

#[test]
fn a_writer_that_never_ends_its_turn_does_not_hold_up_quitting() {
    let (folder, store) = store_holding(VERSION_1);
    let lock = fs::File::create(folder.path().join("progress.lock")).unwrap();
    lock.lock().unwrap();
    let (saver, _, news) = saver(&store);
    add(&saver, Progress::solving("new"));
    saver.finish(Duration::from_millis(20));
    assert!(!store.load().unwrap().has_solved("new"));
    drop(lock);
    // The channel closes when the thread has ended.
    assert_eq!(news.iter().count(), 0);
    assert!(store.load().unwrap().has_solved("new"));
}
