//! The real program, run as a script would run it.

use std::io::{BufRead, BufReader, Write};
use std::process::{Child, Command, Stdio};

use serde_json::Value;

struct Reply {
    status: i32,
    out: String,
    err: String,
}

fn start(arguments: &[&str], locale: &str) -> Child {
    let mut command = Command::new(env!("CARGO_BIN_EXE_aks-tutor"));
    command.args(arguments).env("LC_ALL", locale).env_remove("CLICOLOR_FORCE");
    command.stdin(Stdio::piped()).stdout(Stdio::piped()).stderr(Stdio::piped()).spawn().unwrap()
}

fn finish(mut child: Child, input: &[u8]) -> Reply {
    child.stdin.take().unwrap().write_all(input).unwrap();
    let output = child.wait_with_output().unwrap();
    let text = |bytes| String::from_utf8(bytes).unwrap();
    Reply { status: output.status.code().unwrap(), out: text(output.stdout), err: text(output.stderr) }
}

fn feed(line: &str, input: &[u8]) -> Reply {
    finish(start(&Vec::from_iter(line.split_whitespace()), "C.UTF-8"), input)
}

fn run(line: &str) -> Reply {
    feed(line, b"")
}

fn read(path: &str) -> String {
    std::fs::read_to_string(format!("{}/{path}", env!("CARGO_MANIFEST_DIR"))).unwrap()
}

/// JSON lines without their null keys, which the reference files mostly leave out.
fn objects(lines: &str) -> Vec<Value> {
    let parse = |line| {
        let mut object: Value = serde_json::from_str(line).unwrap();
        object.as_object_mut().unwrap().retain(|_, value| !value.is_null());
        object
    };
    lines.lines().map(parse).collect()
}

#[test]
fn test_agrees_with_every_reference_run() {
    let rows = objects(&read("tests/data/runs.jsonl"));
    for rows in rows.chunk_by(|first, second| first["variant"] == second["variant"]) {
        let numbers = Vec::from_iter(rows.iter().map(|row| row["n"].as_str().unwrap())).join("\n");
        let reply = feed(
            &format!("test --json --variant {}", rows[0]["variant"].as_str().unwrap()),
            numbers.as_bytes(),
        );
        assert_eq!((reply.status, reply.err.as_str()), (0, ""));
        assert_eq!(objects(&reply.out), rows);
    }
}

#[test]
fn congruence_agrees_with_every_reference_row() {
    for row in objects(&read("tests/data/congruences.jsonl")) {
        let line =
            format!("congruence {} --r {} --a {} --json", row["n"].as_str().unwrap(), row["r"], row["a"]);
        assert_eq!(objects(&run(&line).out), [row]);
    }
}

#[test]
fn a_weakened_run_says_what_it_gave_up() {
    for (line, lack) in [
        ("1729 --r 3 --ell 1728", "ord₃(n) = 1 does not exceed"),
        ("1729 --r 3 --ell 5 --variant tight", "not a primitive root"),
        ("31 --ell 25", "ℓ = 25 is below the 26"),
        ("31 --r 29 --ell 7 --variant tight", "ℓ = 7 is too small"),
        ("31 --skip power", "step 1 was skipped"),
        ("31 --r 62 --skip gcd", "r = 62 shares a factor with n, and steps 3 and 4 were skipped"),
    ] {
        let reply = run(&format!("test {line}"));
        assert!(
            reply.status == 0 && reply.out.contains("inconclusive") && reply.out.contains(lack),
            "{}",
            reply.out
        );
    }
}

#[test]
fn a_list_is_answered_around_its_bad_lines() {
    let list = "\u{feff}Numbers\r\n\r\n7 # small\r\n1.009\r\n2³¹\r\n";
    let file = tempfile::NamedTempFile::new().unwrap();
    std::fs::write(&file, Vec::from_iter(list.encode_utf16().flat_map(u16::to_le_bytes))).unwrap();
    let from_file = finish(start(&["test", "--file", file.path().to_str().unwrap()], "C.UTF-8"), b"");
    for reply in [from_file, feed("test", list.as_bytes()), feed("test --file -", list.as_bytes())] {
        let verdicts = Vec::from_iter(reply.out.lines().map(|line| line.split('.').next().unwrap()));
        assert_eq!((reply.status, verdicts), (2, vec!["7: prime", "2147483648: composite"]));
        assert!(reply.err.contains("line 1: skipped") && reply.err.contains("line 4: \"1.009\": ambiguous"));
    }
}

#[test]
fn each_line_is_answered_before_the_next_arrives() {
    let mut child = start(&["test"], "C.UTF-8");
    let mut answers = BufReader::new(child.stdout.take().unwrap()).lines();
    for (line, answer) in [("7\n", "7: prime"), ("9\r", "9: composite")] {
        child.stdin.as_mut().unwrap().write_all(line.as_bytes()).unwrap();
        assert!(answers.next().unwrap().unwrap().starts_with(answer));
    }
    assert_eq!(finish(child, b"").status, 0);
}

#[test]
fn bad_input_is_refused_with_its_cause() {
    for (line, cause) in [
        ("test 1", "neither prime nor composite"),
        ("test -7", "negative"),
        ("congruence -7", "negative"),
        ("-7", "negative"),
        ("xyz", "unexpected 'x'"),
        ("test 2.30584E+18", "spreadsheet"),
        ("test", "holds no numbers"),
        ("test --file no-such-file", "cannot read no-such-file"),
        ("test 4 --r 1", "between 2"),
        ("test 4 --threads 0", "between 1"),
        ("test 561 --p 5", "5 does not divide 561"),
        ("test 561 --p 33", "33 is not prime"),
        ("test 4 --variant fast", "bit-length"),
        ("congruence 4 --r 0", "between 1"),
        ("congruence 4 --a -2^64", "between -18446744073709551615"),
        ("congruence 15 --p 7", "7 does not divide 15"),
        ("calc -x^y --mod 7", "unexpected 'y'"),
        ("calc x --mod 1", "at least 2"),
        ("calc (x+1)^(10^9) --mod 7", "fold it with --r"),
        ("calc (x+1)^(2^4000) --mod 2^511+1 --r 4194304", "limit on work"),
        ("hunt --r 3 --from 9 --to 8", "range is empty"),
        ("tset 31", "'test'"),
        ("--r 5 test 31", "the command goes first"),
    ] {
        let reply = run(line);
        assert!(
            reply.status == 2 && reply.out.is_empty() && reply.err.contains(cause),
            "{line}: {}",
            reply.err
        );
    }
}

#[cfg(unix)]
#[test]
fn values_just_past_the_limits_are_refused_in_little_memory() {
    let too_long = format!("test {}7", "0".repeat(4096));
    let too_deep = format!("test {}7{}", "(".repeat(65), ")".repeat(65));
    for (line, limit) in [
        ("test 2^512", "2^512"),
        ("explain 2^512", "2^512"),
        ("congruence 9^9^9^9", "2^512"),
        ("test 1e999999999", "2^512"),
        (&too_long, "4096 characters"),
        (&too_deep, "64 levels"),
        ("test 4 --r 2^22+1", "4194304"),
        ("congruence 4 --r 2^22+1", "4194304"),
        ("test 4 --ell 2^24+1", "16777216"),
        ("hunt --r 3 --ell 2^24+1 --to 9", "16777216"),
        ("lecture /dev/zero --check", "1 MiB"),
    ] {
        let mut capped = Command::new("sh");
        capped.args(["-c", r#"ulimit -v 100000; exec "$0" "$@""#, env!("CARGO_BIN_EXE_aks-tutor")]);
        let output = capped.args(line.split_whitespace()).output().unwrap();
        let error = String::from_utf8_lossy(&output.stderr);
        assert!(output.status.code() == Some(2) && error.contains(limit), "{line}: {error}");
    }
}

#[test]
fn values_just_inside_the_limits_are_answered() {
    let longest = format!("{}9", "0".repeat(4095));
    let deepest = format!("{}9{}", "(".repeat(64), ")".repeat(64));
    for arguments in ["2^512-1", &longest, &deepest, "6 --r 2^22", "6 --ell 2^24", "561 --p 17"] {
        let reply = run(&format!("test {arguments}"));
        assert!(reply.status == 0 && reply.out.contains(": composite."), "{arguments}: {}", reply.err);
    }
}

#[test]
fn ascii_is_chosen_by_option_or_by_locale() {
    for (arguments, locale) in [(["test", "31", "--ascii"], "C.UTF-8"), (["test", "31", "--threads=1"], "C")]
    {
        assert_eq!(
            finish(start(&arguments, locale), b"").out,
            "31: prime. All 26 congruences hold mod (n, X^29 - 1).\n"
        );
    }
    assert!(run("test 31é --ascii").err.is_ascii());
}

#[test]
fn a_closed_pipe_ends_the_program_quietly() {
    for line in ["hunt --r 3 --to 2^100", "congruence 561 --r 1e5 --json", "completions bash", "man"] {
        let mut child = start(&Vec::from_iter(line.split(' ')), "C.UTF-8");
        drop(child.stdout.take());
        let reply = finish(child, b"");
        assert_eq!((reply.status, reply.err.as_str()), (0, ""), "{line}");
    }
}

#[test]
fn the_program_describes_itself() {
    let version = env!("CARGO_PKG_VERSION");
    for (line, part) in
        [("--help", "Examples:"), ("--version", version), ("completions zsh", "hunt"), ("man", r"\-\-file")]
    {
        let reply = run(line);
        assert!(reply.status == 0 && reply.out.contains(part), "{line}");
    }
}

#[test]
fn the_manual_shows_real_output() {
    let page = read("docs/command-line.md").replace("\r\n", "\n");
    let blocks = page.split("```console\n").skip(1).map(|block| block.split("```").next().unwrap());
    let examples = Vec::from_iter(blocks.flat_map(|block| block.split("$ aks-tutor ").skip(1)));
    assert!(!examples.is_empty());
    for example in examples {
        let (line, shown) = example.split_once('\n').unwrap();
        let reply = run(&line.replace('\'', ""));
        assert_eq!(reply.out + &reply.err, shown, "{line}");
    }
}

#[test]
fn the_foundations_are_listed_but_explained_only_when_named() {
    assert!(run("steps").out.contains("euclid\tEuclid’s algorithm\n"));
    let whole = run("explain 31").out;
    assert!(whole.contains("1. PRIMES is in P [theorem]") && !whole.contains("[euclid]"), "{whole}");
    assert!(run("explain 31 --at euclid").out.contains("gcd(1547, 560) = 7 = 21·1547 − 58·560"));
}

#[test]
fn a_congruence_takes_a_negative_a_and_a_prime_factor() {
    // From PARI/GP.
    let cases = [
        ("15 --r 4 --a -2", ["12", "7", "4", "6"], ["13", "0", "0", "1"]),
        ("15 --r 4 --a=-2 --p 5", ["2", "2", "4", "1"], ["3", "0", "0", "1"]),
        (
            "2^89-1 --r 4 --a -2^64+1",
            ["618970001195946063740010496", "0", "0", "1"],
            ["618970001195946063740010496", "0", "0", "1"],
        ),
    ];
    for (arguments, left, right) in cases {
        let found = &objects(&run(&format!("congruence {arguments} --json")).out)[0];
        assert_eq!(
            [&found["left"], &found["right"]],
            [&Value::from(left), &Value::from(right)],
            "{arguments}"
        );
    }
}

#[test]
fn a_table_is_read_by_its_column_and_says_so() {
    let table = b"k,p\n27,103\n";
    let unsure = feed("test", table);
    assert_eq!((unsure.status, unsure.out.as_str()), (2, ""));
    assert!(unsure.err.contains("--column") && unsure.err.contains("2 (\"p\"), which starts with \"103\""));
    let chosen = feed("test --column p", table);
    assert!(chosen.status == 0 && chosen.out.starts_with("103: prime") && chosen.err.contains("column 2"));
    assert!(feed("test", b"17#+1\n").out.starts_with("510511: composite"));
    assert_eq!(run("test 31 --column 2").status, 2);
}
