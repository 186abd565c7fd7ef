//! RSA with small keys.

use minijinja::context;
use num_integer::Integer;

use super::euclid::inverse;
use super::illustration::{Illustration, bars, plain, table, toned};
use super::{Dial, Model, Values};
use crate::markup::{Span, Tone};
use crate::math::ladder::Ladder;
use crate::math::residues::{phi, pow_mod};
use crate::picture::Bar;
use crate::wording::{counted, raised};

const P: Dial = Dial::new("p", 43, 3..=997).prime();
const Q: Dial = Dial::new("q", 67, 3..=997).prime();
const E: Dial = Dial::new("e", 5, 3..=999).odd();
/// The largest prime whose square fits in 32 bits.
const LARGEST: u32 = 65_521;

pub(super) const MODELS: &[Model] = &[
    Model { step: "rsa-keys", dials: &[P, Q, E], show: keys },
    Model { step: "rsa-messages", dials: &[P, Q, E, Dial::new("m", 2002, 0..=999_999)], show: messages },
    Model {
        step: "testing-and-factoring",
        dials: &[Dial::new("p", 1009, 3..=LARGEST).prime(), Dial::new("q", 2003, 3..=LARGEST).prime()],
        show: testing_and_factoring,
    },
];

struct KeyPair {
    n: u32,
    phi: u32,
    /// `None` where the numbers make no key.
    d: Option<u32>,
    /// The gcd of e and φ(n).
    shared: u32,
}

impl KeyPair {
    fn new(p: u32, q: u32, e: u32) -> Self {
        let phi = phi(p * q);
        Self { n: p * q, phi, d: inverse(e, phi).filter(|_| p != q), shared: e.gcd(&phi) }
    }
}

fn public(name: &str, value: String) -> Vec<Span> {
    vec![plain(name), toned("public", Tone::Accent), toned(value, Tone::Accent)]
}

fn secret(name: &str, value: String) -> Vec<Span> {
    vec![plain(name), toned("secret", Tone::Second), toned(value, Tone::Second)]
}

fn keys([p, q, e, _]: Values) -> Illustration {
    let KeyPair { n, phi, d, shared } = KeyPair::new(p, q, e);
    let rows = [
        Some(secret("the primes", format!("p = {p}, q = {q}"))),
        Some(public("their product", format!("n = {n}"))),
        (p != q).then(|| secret("the number of units", format!("φ(n) = {}·{} = {phi}", p - 1, q - 1))),
        (p != q).then(|| public("the locking exponent", format!("e = {e}, and gcd({e}, {phi}) = {shared}"))),
        d.map(|d| secret("its inverse", format!("d = {d}"))),
    ];
    Illustration::new(table([""; 0], rows.into_iter().flatten()), context! { n, phi, d, shared })
}

fn messages([p, q, e, m]: Values) -> Illustration {
    let KeyPair { n, phi, d, shared } = KeyPair::new(p, q, e);
    let c = pow_mod(m, e, n);
    let back = d.map(|d| pow_mod(c, d, n));
    let power =
        |base: u32, exponent, value| format!("{} mod {n} = {value}", raised(&base.to_string(), exponent));
    let mut rows = vec![secret("the message", format!("m = {m}"))];
    if let Some((d, back)) = d.zip(back) {
        rows.extend([
            public("your public key", format!("n = {n}, e = {e}")),
            public("the sender locks", power(m, e, c)),
            secret("your private key", format!("d = {d}")),
            secret("you unlock", power(c, d, back)),
        ]);
    }
    Illustration::new(table([""; 0], rows), context! { n, phi, d, shared, c, back })
}

fn testing_and_factoring([p, q, ..]: Values) -> Illustration {
    let (n, least) = (p * q, p.min(q));
    let bar =
        |label, count: u32, noun, tone| Bar::solid(label, count.into(), tone, &counted(count.into(), noun));
    let rows = [
        bar("Fermat’s test", Ladder::new(&(n - 1).into()).height(), "multiplication", Tone::Accent),
        bar("trial division", least - 1, "division", Tone::Second),
    ];
    Illustration::new(bars(rows), context! { n, least, power => pow_mod(2, n - 1, n) })
}
