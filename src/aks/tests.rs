use std::num::NonZeroUsize;

use proptest::prelude::*;

use super::*;
use crate::testing::{big, seeded, sieve};

fn run(n: u64, options: Options) -> Outcome {
    Machine::new(n.into(), options).unwrap().run(&Effort::default(), |_| {}).unwrap()
}

fn any_options() -> impl Strategy<Value = Options> {
    let chosen = (prop::option::of(2..40u32), prop::option::of(1..30u32));
    (prop::sample::select(Variant::ALL), chosen, prop::bool::weighted(0.2), prop::bool::weighted(0.2))
        .prop_map(|(variant, (r, ell), power, gcd)| Options { variant, r, ell, skip: Skip { power, gcd } })
}

#[test]
fn verdicts_agree_with_a_sieve() {
    let prime = sieve(3000);
    for &variant in Variant::ALL {
        let limit = if variant == Variant::Paper { prime.len() } else { 600 };
        for (n, &is_prime) in prime.iter().enumerate().take(limit).skip(2) {
            let expected = if is_prime { Verdict::Prime } else { Verdict::Composite };
            assert_eq!(
                run(n as u64, Options { variant, ..Options::default() }).verdict,
                expected,
                "{n} {variant:?}"
            );
        }
    }
}

#[test]
fn liars_are_never_called_prime() {
    for (n, r, ell) in [(1729, 3, None), (1729, 3, Some(1728)), (252_601, 20, None), (2_704_801, 10, None)] {
        let outcome = run(n, Options { r: Some(r), ell, ..Options::default() });
        assert_eq!(
            outcome,
            Outcome { verdict: Verdict::Inconclusive, decision: Some(Decision::AllCongruences) }
        );
    }
}

#[test]
fn a_chosen_r_proves_a_prime_only_where_the_proof_covers_it() {
    let verdict =
        |variant, r, ell| run(31, Options { variant, r: Some(r), ell, ..Options::default() }).verdict;
    assert_eq!(verdict(Variant::Paper, 29, Some(26)), Verdict::Prime);
    assert_eq!(verdict(Variant::Paper, 29, Some(25)), Verdict::Inconclusive);
    assert_eq!(verdict(Variant::Paper, 7, None), Verdict::Inconclusive);
    assert_eq!(verdict(Variant::Tight, 29, Some(8)), Verdict::Prime);
    assert_eq!(verdict(Variant::Tight, 29, Some(7)), Verdict::Inconclusive);
    let skipping = Options { skip: Skip { power: true, gcd: false }, ..Options::default() };
    assert_eq!(run(31, skipping).verdict, Verdict::Inconclusive);
}

#[test]
fn the_witness_is_the_least_failing_a_on_any_number_of_threads() {
    let machine = Machine::new(15841u32.into(), Options { r: Some(4), ..Options::default() }).unwrap();
    for threads in (1..=9).filter_map(NonZeroUsize::new) {
        let sweep = machine.sweep(&Effort { threads, ..Effort::default() }, |_| {}).unwrap();
        assert_eq!((sweep.passed, sweep.failure.map(|failure| failure.a)), (3, Some(4)));
    }
}

#[test]
fn a_run_stopped_early_decides_nothing() {
    let machine = Machine::new(31u32.into(), Options::default()).unwrap();
    let effort = Effort { most_congruences: Some(25), ..Effort::default() };
    assert_eq!(machine.run(&effort, |_| {}), Ok(Outcome { verdict: Verdict::Inconclusive, decision: None }));
    effort.cancel.cancel();
    assert!(machine.run(&effort, |_| {}).is_err());
}

#[test]
fn the_tight_ell_is_the_least_that_meets_the_inequality() {
    assert_eq!(tight::least_ell(&big("18446744073709551557"), 138), Some(1751));
    assert_eq!(tight::least_ell(&big("31"), 28), Some(8));
    assert_eq!(tight::least_ell(&big("74513"), 262), Some(77));
    assert_eq!(tight::least_ell(&big("1729"), 1), None);
}

proptest! {
    #![proptest_config(seeded(300))]

    #[test]
    fn back_undoes_forward_at_every_state(n in 2..5000u32, options in any_options()) {
        let Ok(machine) = Machine::new(n.into(), options) else { return Ok(()) };
        let mut state = machine.start();
        prop_assert_eq!(machine.back(state), None);
        while let Some(next) = machine.forward(state) {
            prop_assert!(next > state);
            prop_assert_eq!(machine.back(next), Some(state));
            state = next;
        }
        prop_assert_eq!(state, State::Verdict);
    }

    #[test]
    fn no_options_make_a_verdict_wrong(
        n in prop_oneof![2..3000u64, prop::sample::select(&[341, 561, 1105, 1729, 2465, 2821, 15841, 41041][..])],
        options in any_options(),
    ) {
        let Ok(machine) = Machine::new(n.into(), options) else { return Ok(()) };
        let wrong = if (2..n).any(|q| n % q == 0) { Verdict::Prime } else { Verdict::Composite };
        prop_assert_ne!(machine.run(&Effort::default(), |_| {}).unwrap().verdict, wrong);
    }
}

#[test]
fn the_tight_r_is_the_cheapest_by_its_formula() {
    // From PARI/GP, by trying every prime up to the paper's r.
    for (n, r, ell) in
        [("31", 7, 7), ("74513", 59, 60), ("1000003", 47, 88), ("2305843009213693951", 79, 2345)]
    {
        let options = Options { variant: Variant::Tight, ..Options::default() };
        let params = Machine::new(big(n), options).unwrap().params();
        assert_eq!((params.r, params.ell), (r, ell), "{n}");
    }
}
