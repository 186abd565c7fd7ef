//! A row of Pascal's triangle, and its terms dropping into r bins: mod n for the idea, and mod p in the proof.

use std::collections::BTreeMap;
use std::sync::Arc;

use itertools::Itertools;
use num_bigint::BigUint;
use num_traits::Zero;

use crate::markup::{Span, Tone};
use crate::math::ring::Poly;
use crate::picture::{Bin, Bins, Picture, Row};
use crate::wording::{self, abridged, in_full, raised};

/// A picture is offered this many bins, of which it draws those that fit.
const MOST_BINS: usize = 48;
const MOST_ITEMS: usize = 6;
const MOST_DIGITS: usize = 9;

/// The terms of (X + 1)ⁿ that are not zero, to some modulus.
pub struct Terms {
    pub len: u32,
    /// Whether the row goes on past `len`.
    pub is_cut: bool,
    pub values: Vec<BigUint>,
    /// The exponent of each, with its value as it is shown.
    pub written: Arc<Vec<(u32, String)>>,
}

impl Terms {
    pub fn new(len: u32, is_cut: bool, terms: impl Iterator<Item = (u32, BigUint)>) -> Self {
        let kept = terms.filter(|(_, value)| !value.is_zero());
        let (written, values) =
            kept.map(|(exponent, value)| ((exponent, abridged(&value, MOST_DIGITS)), value)).unzip();
        Self { len, is_cut, values, written: Arc::new(written) }
    }

    pub fn exponents(&self) -> impl DoubleEndedIterator<Item = u32> {
        self.written.iter().map(|&(exponent, _)| exponent)
    }

    /// The exponents of the terms between the two ends.
    pub fn inner(&self) -> impl Iterator<Item = u32> {
        self.exponents().filter(|&exponent| exponent > 0 && (self.is_cut || exponent + 1 < self.len))
    }

    pub fn row(&self, caption: String, changed: Option<u32>) -> Row {
        let caption = Span::new(caption, Tone::Plain);
        Row { caption, terms: self.written.clone(), len: self.len, is_cut: self.is_cut, changed }
    }

    pub fn reading(&self, index: u32) -> String {
        format!(
            "The coefficient of {} is {}.",
            raised("X", self.written[index as usize].0),
            in_full(&self.values[index as usize])
        )
    }

    fn term(&self, index: usize) -> String {
        let (exponent, value) = &self.written[index];
        wording::terms("X", [(*exponent as usize, value)].into_iter()).collect()
    }
}

/// How far the terms have dropped.
#[derive(Clone, Copy)]
pub enum Stage<'a> {
    Waiting,
    /// This term alone.
    One(u32),
    /// Those with exponents below `end`, of which `newest` came last. Each bin shows its sum so far.
    Below {
        end: u32,
        newest: Option<u32>,
    },
    /// All of them, with the true sums, and what a prime would give if that is to be shown.
    Summed {
        sums: &'a Poly,
        target: Option<&'a Poly>,
    },
}

/// Adds the bins to a picture.
pub fn with_bins(
    picture: Picture,
    terms: &Terms,
    (modulus, r): (&BigUint, u32),
    stage: Stage,
    cursor: Option<u32>,
) -> Picture {
    let newest = match stage {
        Stage::One(exponent) => Some(exponent),
        Stage::Below { newest, .. } => newest,
        Stage::Waiting | Stage::Summed { .. } => None,
    };
    let has_dropped = |exponent: u32| match stage {
        Stage::Waiting => false,
        Stage::One(only) => exponent == only,
        Stage::Below { end, .. } => exponent < end,
        Stage::Summed { .. } => true,
    };
    let telling =
        newest.into_iter().chain(terms.exponents().next_back()).chain(terms.exponents().take(4 * MOST_BINS));
    let places = telling.map(|exponent| exponent % r).chain(0..r).unique().take(MOST_BINS).collect_vec();
    let mut held: BTreeMap<u32, Vec<usize>> = places.iter().map(|&place| (place, Vec::new())).collect();
    terms.exponents().enumerate().for_each(|(index, exponent)| {
        held.get_mut(&(exponent % r)).into_iter().for_each(|list| list.push(index))
    });

    let bin = |(&place, indices): (&u32, &Vec<usize>)| {
        let dropped =
            indices.iter().copied().filter(|&index| has_dropped(terms.written[index].0)).collect_vec();
        let sum = match stage {
            Stage::Summed { sums, .. } => Some(sums.coefficient(place)),
            Stage::Below { .. } => {
                Some(dropped.iter().map(|&index| &terms.values[index]).sum::<BigUint>() % modulus)
            }
            Stage::Waiting | Stage::One(_) => None,
        };
        let target = if let Stage::Summed { target, .. } = stage { target } else { None };
        let cancels = target.is_some() && !terms.is_cut && indices.len() > 1 && sum == Some(BigUint::ZERO);
        let tone = |index: usize| match () {
            () if newest == Some(terms.written[index].0) => Tone::Changed,
            () if cancels => Tone::Good,
            () => Tone::Plain,
        };
        let unlisted = dropped.len().saturating_sub(MOST_ITEMS);
        let mut items =
            dropped[unlisted..].iter().map(|&index| Span::new(terms.term(index), tone(index))).collect_vec();
        items.extend(
            (terms.is_cut && matches!(stage, Stage::Summed { .. })).then(|| Span::new("⋮", Tone::Muted)),
        );
        // Blanks hold the room of the terms to come, so that the bins keep still.
        let to_come = indices
            .iter()
            .filter(|index| !dropped.contains(index))
            .take(MOST_ITEMS.saturating_sub(items.len()));
        items.extend(
            to_come.map(|&index| Span::new(" ".repeat(terms.term(index).chars().count()), Tone::Plain)),
        );
        let verdict = match target.zip(sum.as_ref()).map(|(target, sum)| target.coefficient(place) == *sum) {
            Some(true) if cancels => Span::new("cancel", Tone::Good),
            Some(true) if !indices.is_empty() => Span::new("✓", Tone::Good),
            Some(false) => Span::new("✗", Tone::Bad),
            _ => Span::new("", Tone::Plain),
        };
        let total = sum.as_ref().filter(|sum| !sum.is_zero() || !dropped.is_empty());
        let total = Span::new(
            total.map(|sum| format!("≡ {}", abridged(sum, MOST_DIGITS))).unwrap_or_default(),
            Tone::Strong,
        );
        let rank = places.iter().position(|&other| other == place).unwrap_or(0) as u32;
        let priority = if cancels { 0 } else { rank };
        let name = Span::new(place.to_string(), Tone::Plain);
        (Bin { place, name, items, unlisted, is_paired: cancels, below: vec![total, verdict], priority }, sum)
    };
    let (bins, sums): (Vec<_>, Vec<_>) = held.iter().map(bin).unzip();
    let places = bins.iter().map(|bin| bin.place).collect_vec();
    picture.essential(Bins { bins, len: r, noun: "bins" }).inspected(cursor, |index| {
        let sum = sums[index as usize].as_ref().map(|sum| format!(" They add up to {}.", in_full(sum)));
        format!(
            "Bin {0} takes the terms whose exponent is {0} mod {r}.{1}",
            places[index as usize],
            sum.unwrap_or_default()
        )
    })
}
