//! `explain` and `lecture` on the real program.

use std::process::{Command, Output};

use serde_json::Value;

const DECK: &str = include_str!("../data/deck-v1.toml");

fn run(arguments: &[&str]) -> Output {
    let mut command = Command::new(env!("CARGO_BIN_EXE_aks-tutor"));
    command.args(arguments).env("LC_ALL", "C.UTF-8").output().unwrap()
}

#[track_caller]
fn printed(arguments: &[&str]) -> String {
    let output = run(arguments);
    assert!(output.status.success(), "{arguments:?}: {}", String::from_utf8_lossy(&output.stderr));
    String::from_utf8(output.stdout).unwrap()
}

fn lecture(deck: &[u8], options: &[&str]) -> Output {
    let file = tempfile::NamedTempFile::new().unwrap();
    std::fs::write(&file, deck).unwrap();
    run(&[&["lecture", file.path().to_str().unwrap()], options].concat())
}

#[test]
fn explain_agrees_with_every_reference_proof() {
    for line in include_str!("../data/proofs.jsonl").lines() {
        let row: Value = serde_json::from_str(line).unwrap();
        let args = Vec::from_iter(row["args"].as_array().unwrap().iter().map(|arg| arg.as_str().unwrap()));
        let command = [&["explain", "--format", "json", "--at", "prime"], &args[..]].concat();
        let ours: Value = serde_json::from_str(&printed(&command)).unwrap();
        for key in ["r", "ell", "p", "t", "d", "H", "lower", "upper", "m1", "m2"] {
            assert_eq!(ours[key], row[key], "{key} for {args:?}");
        }
        let field = row["fields"].as_array().unwrap().iter().find(|field| field["h"] == ours["h"]).unwrap();
        assert!(field["K"].is_null() || field["K"] == ours["K"], "K for {args:?}");
        let p: f64 = row["p"].as_str().unwrap().parse().unwrap();
        let is_large = p.log2() * row["d"].as_f64().unwrap() >= 64.0;
        for (id, truth) in row["truth"].as_object().unwrap() {
            let status = ours["claims"][id].as_str().unwrap();
            let allowed: &[&str] = match truth.as_bool() {
                Some(true) => &["holds", "follows"],
                Some(false) => &["fails"],
                None => &["holds", "follows", "fails", "unknown", "undefined"],
            };
            let is_excused = status == "unknown" && id.ends_with("-bound") && is_large;
            assert!(allowed.contains(&status) || is_excused, "{id} is {status} for {args:?}");
        }
        assert_eq!((&ours["run"]["n"], &ours["steps"][0]["id"]), (&row["args"][0], &Value::from("prime")));
    }
}

#[test]
fn documents_have_the_same_bytes_on_one_thread_and_on_two() {
    let commands = [
        "explain 74513 --format json",
        "explain 1009 --format json",
        "explain 15841 --r 4 --format json",
        "explain 2704801 --r 10 --format html",
        "lecture --export markdown",
    ];
    for command in commands {
        let on = |threads| printed(&Vec::from_iter(command.split(' ').chain(["--threads", threads])));
        assert!(on("1") == on("2"), "{command}");
    }
}

#[test]
fn a_deck_gives_the_same_handout_however_it_was_saved() {
    let expected = lecture(DECK.as_bytes(), &["--export", "markdown"]).stdout;
    assert!(String::from_utf8_lossy(&expected).contains("Première congruence, последнее сравнение, 合同式"));
    let windows = format!("\u{feff}{}", DECK.replace('\n', "\r\n"));
    let wide = |bytes_of: fn(u16) -> [u8; 2]| windows.encode_utf16().flat_map(bytes_of).collect();
    let files: [Vec<u8>; 4] = [
        windows.clone().into(),
        DECK.replace('\n', "\r").into(),
        wide(u16::to_le_bytes),
        wide(u16::to_be_bytes),
    ];
    for file in files {
        assert_eq!(lecture(&file, &["--check"]).status.code(), Some(0));
        assert_eq!(lecture(&file, &["--export", "markdown"]).stdout, expected);
    }
}

#[test]
fn a_bad_deck_is_refused_with_status_2_and_its_lines() {
    let tall = format!("version = 1\n[[slide]]\nzom = 'k'\n[[slide]]\ntext = '{}'\n", "word ".repeat(400));
    let cases: [(&[u8], &[&str], &[&str]); 6] = [
        (tall.as_bytes(), &["--check"], &["line 3: there is no key 'zom'", "line 5: the text overflows"]),
        (tall.as_bytes(), &["--export", "html"], &["line 3"]),
        (b"version = 1\n", &["--check"], &["no slides"]),
        (b"version = 1\n# \xe9\n", &["--check"], &["line 2 is not UTF-8"]),
        (&[b'#'; (1 << 20) + 1], &["--check"], &["1 MiB"]),
        (DECK.as_bytes(), &[], &["needs a terminal"]),
    ];
    for (deck, options, reasons) in cases {
        let output = lecture(deck, options);
        let complaint = String::from_utf8(output.stderr).unwrap();
        assert_eq!((output.status.code(), output.stdout.len()), (Some(2), 0), "{complaint}");
        assert!(reasons.iter().all(|reason| complaint.contains(reason)), "{complaint}");
    }
}

#[test]
fn the_built_in_lecture_is_an_ordinary_deck() {
    let copy = lecture(printed(&["lecture", "--source"]).as_bytes(), &["--check", "--ascii"]);
    assert!(copy.status.success(), "{}", String::from_utf8_lossy(&copy.stderr));
    let report = String::from_utf8(copy.stdout).unwrap();
    let minutes: u32 =
        report.split_once("It takes about ").unwrap().1.split(' ').next().unwrap().parse().unwrap();
    assert!((35..=50).contains(&minutes), "{report}");
    assert!(printed(&["lecture", "--n", "1001", "--export", "markdown"]).contains("Your number: 1001"));
    assert_eq!(lecture(DECK.as_bytes(), &["--n", "7", "--check"]).status.code(), Some(2));
}

#[test]
fn explain_gives_the_factor_and_the_liars_that_pari_finds() {
    for line in include_str!("../data/composites.jsonl").lines().chain([r#"{"n":"31"}"#]) {
        let row: Value = serde_json::from_str(line).unwrap();
        let command = ["explain", row["n"].as_str().unwrap(), "--format", "json", "--at", "answer"];
        let ours: Value = serde_json::from_str(&printed(&command)).unwrap();
        assert_eq!([&ours["factor"], &ours["liars"]], [&row["factor"], &row["liars"]], "{}", row["n"]);
    }
}

#[test]
fn a_document_asks_for_no_key_and_lists_no_zeros() {
    for command in [&["explain", "1729"][..], &["explain", "31", "--format", "markdown"], &["course"]] {
        let text = printed(command).split_whitespace().collect::<Vec<_>>().join(" ");
        for stray in ["Press ", "press ", "the key o", "Enter", "0, 0, 0", "the screen", "The tutor shows"] {
            assert!(!text.contains(stray), "'{stray}' in {command:?}");
        }
    }
    assert!(
        printed(&["explain", "8251854001", "--at", "liar-map"])
            .lines()
            .any(|line| line.starts_with("650") && line.contains("◆◆◆◆◆"))
    );
}
