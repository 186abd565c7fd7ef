use proptest::prelude::*;

use super::NumberError::*;
use super::*;
use crate::testing::{big, seeded};

#[test]
fn every_form_has_its_value() {
    let forms: [(&str, &[&str]); 7] = [
        (
            "1000003",
            &["1,000,003", "1 000 003", "1\u{2009}000\u{202f}003", "1\u{a0}000\u{a0}003", "1_000_003"],
        ),
        ("1000003", &["1'000'003", "1’000’003", "1.000.003", "1,000,003.00", "1.000.003,00", "1000003.000"]),
        (
            "31",
            &["+31", "031", "31.0", "\"31\"", "３１", "0x1F", " 31\t", "=\"31\"", "-2^2+35", "(-1)^9^9+32"],
        ),
        ("2305843009213693951", &["2^61-1", "2**61 − 1", "2⁶¹−1", "2^{61}-1"]),
        ("4294967297", &["2^(2^5)+1", "2^2^5+1"]),
        ("561", &["3*11*17", "3×11×17", "3·11·17", "600-30-9"]),
        ("1000000007", &["1e9+7", "1E9 + 7"]),
    ];
    for (value, texts) in forms {
        texts.iter().for_each(|text| assert_eq!(number(text), Ok(big(value)), "{text}"));
    }
}

#[test]
fn every_refusal_has_its_reason() {
    let refusals: [(NumberError, &[&str]); 14] = [
        (AmbiguousPoint, &["1.009", "31.000"]),
        (AmbiguousGroups, &["1,09", "31 37", "1234,567", "0,031", "10,00", "1,000 003"]),
        (Rounded, &["2.30584E+18", "2,30584E+18", "1E+18"]),
        (Zero, &["0", "-0"]),
        (One, &["1", "7^0"]),
        (Negative, &["-7", "2-9"]),
        (Fraction, &["3.5", "2^-1", "1e-3", "1,000.5"]),
        (Unexpected('a'), &["abc", "31a"]),
        (Empty, &["", " ", "\"\""]),
        (Unfinished, &["2^", "0x"]),
        (SeveralValues, &["31,checked", "31;37", "31, 37"]),
        (Unclosed, &["(2"]),
        (MissingOperator, &["3(11)", "2³1", "101\t103"]),
        (TooLarge, &["2^512", "9^9^9^9", "1e99999999999", "2^4000*2^4000"]),
    ];
    for (error, texts) in refusals {
        texts.iter().for_each(|text| assert_eq!(number(text), Err(error.clone()), "{text}"));
    }
}

#[test]
fn limits_are_exact() {
    assert_eq!(number("2^512-1").unwrap().count_ones(), 512);
    let padded = |length: usize| number(&format!("{}7", "0".repeat(length - 1)));
    assert_eq!((padded(4096), padded(4097)), (Ok(big("7")), Err(TooLong)));
    let nested = |depth| number(&format!("{}7{}", "(".repeat(depth), ")".repeat(depth)));
    assert_eq!((nested(64), nested(65)), (Ok(big("7")), Err(TooDeep)));
    assert_eq!((bounded("0", 0..=8_u32), bounded("2^3", 0..=8_u32)), (Ok(0), Ok(8)));
    for text in ["9", "-1", "2^32", "9^9^9"] {
        assert_eq!(bounded(text, 0..=8_u32), Err(OutOfRange { least: 0, most: 8 }));
    }
}

fn entries(bytes: &[u8]) -> Vec<String> {
    let describe = |entry| match entry {
        ListLine::Number { line, n } => format!("{line}:{n}"),
        ListLine::Header { line, .. } => format!("{line}:header"),
        ListLine::Bad { line, .. } => format!("{line}:bad"),
    };
    List::new(bytes).map(|entry| describe(entry.unwrap())).collect()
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

proptest! {
    #![proptest_config(seeded(2000))]

    #[test]
    fn any_text_is_refused_or_within_the_limits(text in r"([-+*^()0-9 ,._'eEx²⁻]|[0-9]|(?s:.)){0,12}") {
        match number(&text) {
            Ok(n) => prop_assert!((2..=MAX_BITS).contains(&n.bits())),
            Err(error) => prop_assert!(!error.to_string().contains(char::is_control)),
        }
    }

    #[test]
    fn arithmetic_agrees_with_the_machine(a in 2_u128..999, b in 0_u32..9, c in 2_u128..999, d in 0_u128..2) {
        prop_assert_eq!(number(&format!("{c}*{a}^{b} - {d} + 1")), Ok((c * a.pow(b) - d + 1).into()));
    }

    #[test]
    fn any_bytes_are_a_list(bytes in proptest::collection::vec(any::<u8>(), 0..60)) {
        let line_ends = bytes.iter().filter(|byte| b"\r\n".contains(byte)).count();
        prop_assert!(entries(&bytes).len() <= line_ends + 1);
    }
}
