use itertools::Itertools;
use proptest::prelude::*;

use super::*;
use crate::input::decode;
use crate::testing::seeded;

fn entries(bytes: &[u8]) -> Vec<String> {
    let describe = |entry| match entry {
        Entry::Number { line, n } => format!("{line}:{n}"),
        Entry::Header { line, .. } => format!("{line}:header"),
        Entry::Bad { line, .. } => format!("{line}:bad"),
        Entry::Note(remark) | Entry::Unreadable(remark) => remark,
    };
    List::stored(bytes, None).map(|entry| describe(entry.unwrap())).collect()
}

/// The numbers, with a word for each note and error.
fn outline(list: List) -> String {
    let word = |entry| match entry {
        Entry::Number { n, .. } => Some(n.to_string()),
        Entry::Header { .. } => None,
        Entry::Bad { .. } => Some("bad".to_owned()),
        Entry::Note(_) => Some("note".to_owned()),
        Entry::Unreadable(_) => Some("which?".to_owned()),
    };
    list.filter_map(|entry| word(entry.unwrap())).join(" ")
}

/// In `text`, `⏎` ends a line.
fn read(text: &str, column: &str) -> String {
    outline(List::stored(text.replace('⏎', "\n").as_bytes(), column.parse().ok()))
}

#[track_caller]
fn assert_read(cases: &[(&str, &str)]) {
    let wrong = cases
        .iter()
        .map(|&(text, right)| (text, read(text, ""), right))
        .filter(|(_, got, right)| got != right);
    assert_eq!(Vec::from_iter(wrong), []);
}

#[test]
fn tables_give_their_numbers() {
    assert_read(&[
        ("k,p⏎27,103", "which?"),
        ("k,p⏎26,101⏎27,103⏎28,107", "note 101 103 107"),
        ("4 101⏎5 103⏎6 107", "note 101 103 107"),
        ("# A b-file⏎1 2⏎2 3⏎3 5⏎4 x7⏎5 11⏎6 13 17", "note 2 3 5 bad 11 bad"),
        ("1 2^61-1⏎2 -3⏎3 M7", "note 2305843009213693951 bad 127"),
        ("89,97⏎101,103", "note 89 97 101 103"),
        ("p,k⏎101,1.0⏎103,2.0⏎107,3.0", "note 101 103 107"),
        ("n,kind⏎31,a\tprime⏎9,square⏎15,other", "note 31 9 15"),
        ("n,flag⏎9,0⏎11,1", "note 9 11"),
        ("561,Carmichael", "note 561"),
        ("561,a Carmichael number⏎97,prime, surely⏎1105,see 2 papers", "note 561 97 1105"),
        ("561 a Carmichael number⏎97 prime", "note 561 97"),
        ("561, 1105, 1729", "note 561 1105 1729"),
        (" 2  3  5⏎ 7 11 13⏎17", "note 2 3 5 7 11 13 17"),
        ("101\t103⏎5\t-3", "note 101 103 5 bad"),
        ("name;n⏎a;1,009⏎b;⏎c;#N/A⏎d;1 223", "note 1009 bad bad 1223"),
        ("date,n⏎2024-01-15,\"1,009\"⏎6/3/2024,31", "note 1009 31"),
        ("| k | p |⏎|---|---|⏎| 1 | 2 |⏎| 2 | 3 |⏎| 3 | 5 |", "note 2 3 5"),
        ("x1,x2⏎5,7⏎11,13", "which?"),
        ("1 5 7⏎2 11 13⏎3 17 19", "which?"),
    ]);
}

#[test]
fn one_number_a_line_stays_one_number() {
    assert_read(&[
        ("1,223⏎1,229", "note 1223 1229"),
        ("3,748⏎3,968⏎4,158⏎5,658⏎6,362", "note 3748 3968 4158 5658 6362"),
        ("997⏎1,223", "997 1223"),
        ("Primes, large⏎1,009⏎2,003⏎3,001", "1009 2003 3001"),
        ("10 large primes⏎Some primes, 2002⏎31⏎37", "31 37"),
        ("2^7 - 1⏎3 x 5⏎(1 + 2) * 3", "127 15 9"),
        ("31⏎37⏎41,43⏎3,5⏎47", "31 37 bad bad 47"),
        ("17#+1⏎5#⏎31#a prime⏎31# a prime⏎5#x7 # a product⏎7 #1", "510511 30 31 31 210 7"),
        ("10\\⏎03⏎1\\⏎2\\⏎7 # a prime⏎5 # in c:\\2\\⏎7⏎11\\⏎⏎13⏎17\\", "1003 127 5 7 bad 13 bad"),
        ("M3⏎M5⏎F1", "7 31 5"),
    ]);
}

#[test]
fn what_can_be_read_two_ways_gets_no_verdict() {
    assert_read(&[
        ("F1⏎31⏎37", "bad 31 37"),
        ("2024-01-15⏎31⏎12/3/2000⏎(2024-01-15)", "bad 31 bad 2008"),
        ("1,09", "bad"),
        ("31 prime⏎37 prime⏎41 prime⏎2^61 - 1 prime⏎2^61 -1 prime", "note 31 37 41 bad bad"),
        ("31 prime⏎37 prime⏎41 prime⏎1 000 003 prime⏎104 729 prime", "note 31 37 41 bad bad"),
        ("104 729 prime", "which?"),
        ("1,223,prime⏎1,229,prime", "which?"),
        ("Primes, large⏎1,223⏎1,229", "which?"),
        ("1,223, 1,229", "note bad bad"),
        ("89,97⏎101,103⏎1,009", "note 89 97 bad bad"),
        ("k,p⏎27,103⏎31⏎28,107", "bad 31 bad"),
    ]);
}

#[test]
fn a_column_can_be_chosen() {
    let cases =
        [("p", "note 103"), ("P", "note 103"), ("1", "note 27"), ("all", "note 27 103"), ("line", "27103")];
    for (column, right) in cases.into_iter().chain([("q", "which?"), ("3", "which?")]) {
        assert_eq!(read("k,p⏎27,103", column), right, "{column}");
    }
    assert_eq!(
        [read("F1⏎31", "F1"), read("F1⏎31", "line"), read("p,p⏎2,3", "p")],
        ["note 31", "5 31", "which?"]
    );
    assert!("0".parse::<Column>().is_err() && "-1".parse::<Column>().is_err());
}

#[test]
fn the_first_thousand_lines_decide() {
    let table = (1..=1500).map(|k| format!("{k} {}", 101 + k % 800)).join("⏎");
    assert_eq!(read(&table, ""), format!("note {}", (1..=1500).map(|k| 101 + k % 800).join(" ")));
    assert!(
        read(&("7⏎".repeat(1000) + &"3,5⏎".repeat(2000)), "").ends_with(&format!("7{}", " bad".repeat(2000)))
    );
}

#[test]
fn input_that_pauses_is_judged_on_what_has_come() {
    let row = |text| Ok(Arrival::Row(Row::new(1, text, false)));
    let feed = [row("4 101"), Ok(Arrival::Pause), row("5 103"), row("6 107")];
    assert_eq!(outline(List::new(Box::new(feed.into_iter()), None)), "note 4101 note 103 107");
    let broken = [row("31"), Err(io::ErrorKind::Other.into())];
    assert_eq!(
        Vec::from_iter(List::new(Box::new(broken.into_iter()), None).map(|entry| entry.is_ok())),
        [true, false]
    );
}

#[test]
fn lists_read_alike_however_they_are_saved() {
    let list = "Primes of 2002\nn\n\n# é\n31 # a prime\nabc\n\"1,009\",\n";
    for (end, mark) in [("\n", ""), ("\r\n", "\u{feff}"), ("\r", "")] {
        let text = format!("{mark}{}", list.replace('\n', end));
        let utf16 = |bytes: fn(u16) -> [u8; 2]| text.encode_utf16().flat_map(bytes).collect();
        for bytes in [text.clone().into_bytes(), utf16(u16::to_le_bytes), utf16(u16::to_be_bytes)] {
            assert_eq!(entries(&bytes), ["1:header", "2:header", "5:31", "6:bad", "7:1009"]);
            assert_eq!(decode(&bytes).unwrap(), list);
        }
    }
    assert!(decode(b"a\ncaf\xe9").unwrap_err().to_string().starts_with("line 2 is not UTF-8"));
}

#[test]
fn a_mistyped_first_number_is_no_header() {
    for first in [
        "l009",
        "1O09",
        "31x",
        "n = 31",
        "about 31",
        "NaN",
        "#N/A",
        "2^",
        "1.009",
        "-7",
        "1",
        &"7".repeat(3 << 20),
    ] {
        assert_eq!(entries(format!("{first}\n7").as_bytes()), ["1:bad", "2:7"]);
    }
}

/// A way to write numbers as a table.
#[derive(Clone, Debug)]
enum Style {
    Indexed { from: usize },
    Flagged,
    Labelled,
    Dated,
    InRows { width: usize },
}

impl Style {
    fn rows(&self, numbers: &[u64]) -> Vec<Vec<String>> {
        let beside = |other: &dyn Fn(usize) -> String| {
            numbers.iter().enumerate().map(|(k, n)| vec![other(k), n.to_string()]).collect()
        };
        match *self {
            Self::Indexed { from } => beside(&|k| (from + k).to_string()),
            Self::Flagged => beside(&|k| (k % 2).to_string()),
            Self::Labelled => beside(&|k| format!("row{k}")),
            Self::Dated => beside(&|k| format!("2024-03-{:02}", k + 1)),
            Self::InRows { width } => {
                numbers.chunks(width).map(|row| row.iter().map(u64::to_string).collect()).collect()
            }
        }
    }
}

fn styles() -> impl Strategy<Value = Style> {
    prop_oneof![
        (0..1200_usize).prop_map(|from| Style::Indexed { from }),
        prop::sample::select(vec![Style::Flagged, Style::Labelled, Style::Dated]),
        (1..5_usize).prop_map(|width| Style::InRows { width }),
    ]
}

proptest! {
    #![proptest_config(seeded(2000))]

    #[test]
    fn a_table_gives_its_numbers_or_says_why_not(
        numbers in prop_oneof![
            prop::collection::vec(100..1000_u64, 3..14),
            prop::collection::vec(prop_oneof![2..100_u64, 100..1000_u64, 1000..u64::MAX], 3..14),
        ],
        style in styles(),
        delimiter in prop::sample::select(vec![",", ", ", ";", "\t", " ", "   ", " | "]),
        has_header: bool,
        is_quoted: bool,
    ) {
        let mut rows = style.rows(&numbers);
        let is_well_grouped = rows.iter().all(|row| crate::input::number(&row.join(delimiter)).is_ok());
        if has_header {
            rows.insert(0, ["a", "b", "c", "d"][..rows[0].len()].iter().map(ToString::to_string).collect());
        }
        let quote = if is_quoted { "\"" } else { "" };
        let text = rows.iter().map(|row| row.iter().map(|cell| format!("{quote}{cell}{quote}")).join(delimiter)).join("⏎");
        let got = read(&text, "");
        let is_exact = got.trim_start_matches("note ") == numbers.iter().join(" ");
        let is_refusal = got.contains("which?") || got.contains("bad");
        let invents = got.split(' ').filter_map(|word| word.parse::<u128>().ok()).any(|n| !numbers.iter().any(|&own| n == own.into()));
        prop_assert!(is_exact || (is_refusal && !invents) || (is_well_grouped && got.contains("note")), "{text} gave {got}");
    }

    #[test]
    fn any_text_is_a_list(text in r#"([0-9]{1,3}|[ ,;|\t"a#\\-]|\n|F1|(?s:.)){0,24}"#, column in "|all|line|2|a") {
        let lines = text.split(['\n', '\r']).count();
        for entry in List::stored(text.as_bytes(), column.parse().ok()) {
            if let Entry::Number { line, .. } | Entry::Bad { line, .. } = entry.unwrap() {
                prop_assert!((1..=lines).contains(&line));
            }
        }
    }
}
