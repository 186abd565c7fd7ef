use proptest::prelude::*;

use super::NumberError::*;
use super::*;
use crate::testing::{big, seeded};

#[test]
fn every_form_has_its_value() {
    let forms: [(&str, &[&str]); 16] = [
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
        // From PARI/GP.
        ("10888869450418352160768000001", &["27!+1", "(3^3)! + 1"]),
        ("510511", &["17#+1", "18#+1", "(2*9)#+1"]),
        ("11111111111111111111111", &["(10^23-1)/9", "(10^23 − 1) ÷ 9"]),
        ("2147483647", &["M31", "M_31"]),
        ("4294967297", &["F5", "F_5"]),
        ("561", &["3x11x17", "3 X 11 x (17)", "F0x11xF2", "1122/2", "9/3*187"]),
        ("64", &["2^3!", "2^3#"]),
        ("36", &["3!^2"]),
        ("3", &["0!+1!+1#"]),
        ("1000000007", &["1e9+7", "1E9 + 7"]),
    ];
    for (value, texts) in forms {
        texts.iter().for_each(|text| assert_eq!(number(text), Ok(big(value)), "{text}"));
    }
}

#[test]
fn every_refusal_has_its_reason() {
    let refusals: [(NumberError, &[&str]); 19] = [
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
        (Remainder, &["7/2", "1/2*4"]),
        (DivisionByZero, &["7/0"]),
        (Unexpected('!'), &["5!!", "(-3)!"]),
        (Unexpected('x'), &["31x", "3x+5"]),
        (TooLarge, &["100000!", "99999999999#", "F99", "F9", "M513", "(2^4000)!"]),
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

proptest! {
    #![proptest_config(seeded(2000))]

    #[test]
    fn any_text_is_refused_or_within_the_limits(text in r"([-+*^()0-9 ,._'eEx²⁻!#/MF]|[0-9]|(?s:.)){0,12}") {
        match number(&text) {
            Ok(n) => prop_assert!((2..=MAX_BITS).contains(&n.bits())),
            Err(error) => prop_assert!(!error.to_string().contains(char::is_control)),
        }
    }

    #[test]
    fn arithmetic_agrees_with_the_machine(a in 2_u128..999, b in 0_u32..9, c in 2_u128..999, d in 0_u128..2) {
        prop_assert_eq!(number(&format!("{c}*{a}^{b} - {d} + 1")), Ok((c * a.pow(b) - d + 1).into()));
    }
}
