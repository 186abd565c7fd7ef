//! What "fast" means.

use std::f64::consts::LOG2_10;
use std::time::Duration;

use minijinja::context;
use num_bigint::BigUint;

use super::illustration::{Illustration, bars, cells};
use super::{Dial, Model, Values};
use crate::markup::Tone;
use crate::picture::{Bar, Chart, Curve, Mark, Post};
use crate::wording::{counted, duration, raised, rounded};

pub(super) const MODELS: &[Model] = &[
    Model { step: "digits", dials: &[Dial::new("n", 1500, 2..=999_999)], show: digits },
    Model { step: "trial-division", dials: &[Dial::new("n", 2021, 4..=99_999)], show: trial_division },
    Model {
        step: "exponential-time",
        dials: &[Dial::new("d", 30, 2..=300), Dial::new("k", 9, 0..=18)],
        show: exponential_time,
    },
    Model {
        step: "polynomial-time",
        dials: &[Dial::new("k", 6, 1..=12), Dial::new("L", 100, 2..=LONGEST)],
        show: polynomial_time,
    },
];

/// Well past the last crossing of any power that can be dialled.
const LONGEST: u32 = 400;
const YEAR_SECONDS: f64 = 31_557_600.0;
const UNIVERSE_YEARS: f64 = 1.4e10;

fn digits([n, ..]: Values) -> Illustration {
    let wide = u64::from(n);
    let bar = |(label, value): (&str, u64)| {
        let (bits, digits) = (value.ilog2() + 1, value.ilog10() + 1);
        let length = format!("{}, {}", counted(digits.into(), "digit"), counted(bits.into(), "bit"));
        Bar { formula: format!("= {value}"), ..Bar::solid(label, bits.into(), Tone::Accent, &length) }
    };
    let rows = [("n", wide), ("2n", 2 * wide), ("1000n", 1000 * wide), ("n²", wide * wide)];
    let (floor, ceiling) = (n.ilog2(), n.next_power_of_two().ilog2());
    // Cut off rather than rounded, so that it never seems to contradict its floor.
    let hundredths = (libm::log2(n.into()) * 100.0).floor();
    let log = if floor == ceiling { floor.to_string() } else { format!("{:.2}", hundredths / 100.0) };
    Illustration::new(
        bars(rows.map(bar)),
        context! { binary => format!("{n:b}"), bits => floor + 1, log, floor, ceiling },
    )
}

fn trial_division([n, ..]: Values) -> Illustration {
    let root = n.isqrt();
    let factor = (2..=root).find(|&a| n.is_multiple_of(a));
    let mark = |a: u32| match factor {
        Some(factor) if a == factor => Mark::Hit,
        Some(factor) if a > factor => Mark::Empty,
        _ => Mark::Miss,
    };
    let meanings =
        [(Mark::Miss, "leaves a remainder"), (Mark::Hit, "divides n"), (Mark::Empty, "not needed")];
    Illustration::marked(cells(2..root + 1, mark), &meanings, context! { root, factor })
}

/// The time that is 10 to this power in seconds.
fn time(decades: f64) -> String {
    match decades - libm::log10(YEAR_SECONDS) {
        _ if decades < 0.0 => "under a second".to_owned(),
        years if years < 3.0 => format!("about {}", duration(Duration::from_secs_f64(libm::exp10(decades)))),
        years => format!("about {} years", rounded(years * LOG2_10)),
    }
}

fn exponential_time([d, k, ..]: Values) -> Illustration {
    let decades = |digits: u32| f64::from(digits) / 2.0 - f64::from(k);
    let bar = |label: &str, decades: f64, tone| Bar::solid(label, decades.max(0.0), tone, &time(decades));
    let rows = [0, 2, 10, 20, 40].map(|more| {
        let tone = if more == 0 { Tone::Accent } else { Tone::Second };
        bar(&format!("{} digits", d + more), decades(d + more), tone)
    });
    let universe = bar("the universe so far", libm::log10(UNIVERSE_YEARS * YEAR_SECONDS), Tone::Muted);
    let in_a_year = (2.0 * (libm::log10(YEAR_SECONDS) + f64::from(k))).floor() as u32;
    Illustration::new(
        bars(rows.into_iter().chain([universe])),
        context! { time => time(decades(d)), in_a_year },
    )
}

fn polynomial_time([k, length, ..]: Values) -> Illustration {
    let trial_is_slower = |length: u32| BigUint::from(2u32).pow(length) > BigUint::from(length).pow(2 * k);
    let crossing = (2..=LONGEST).rfind(|&length| !trial_is_slower(length)).map_or(2, |last| last + 1);
    let power_bits = |length: u32| f64::from(k) * libm::log2(length.into());
    let trial_bits = |length: u32| f64::from(length) / 2.0;
    let curve = |label: String, mark, bits: &dyn Fn(u32) -> f64| Curve {
        label,
        mark,
        points: (1..=(2 * crossing).max(length)).map(|length| (length.into(), bits(length))).collect(),
    };
    let chart = Chart {
        x_label: "L".to_owned(),
        y_label: "log₂ of the steps".to_owned(),
        curves: vec![
            curve(raised("L", k), Mark::Primary, &power_bits),
            curve("trial division".to_owned(), Mark::Secondary, &trial_bits),
        ],
        posts: vec![Post {
            x: length.into(),
            label: format!("L = {length}"),
            tone: crate::markup::Tone::Muted,
        }],
    };
    Illustration::new(
        chart,
        context! { crossing, power => rounded(power_bits(length)), trial => rounded(trial_bits(length)) },
    )
}
