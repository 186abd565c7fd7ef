//! Helpers that the unit tests share.

use num_bigint::BigUint;
use proptest::test_runner::{Config, RngSeed};
use serde_json::Value;

/// A property-test configuration that tries the same cases on every run.
pub fn seeded(cases: u32) -> Config {
    Config { cases, rng_seed: RngSeed::Fixed(2002), failure_persistence: None, ..Config::default() }
}

/// A number written in decimal.
pub fn big(digits: &str) -> BigUint {
    digits.parse().unwrap()
}

/// The rows of a file of PARI/GP reference values in `tests/data`.
pub fn vectors(name: &str) -> Vec<Value> {
    let path = format!("{}/tests/data/{name}.jsonl", env!("CARGO_MANIFEST_DIR"));
    let text = std::fs::read_to_string(path).unwrap();
    text.lines().map(|line| serde_json::from_str(line).unwrap()).collect()
}

/// Eratosthenes' answer to "is it prime?" for every number below `limit`.
pub fn sieve(limit: usize) -> Vec<bool> {
    let mut prime: Vec<bool> = (0..limit).map(|n| n >= 2).collect();
    for q in 2..limit {
        (2 * q..limit).step_by(q).for_each(|multiple| prime[multiple] = false);
    }
    prime
}
