//! Questions on the proof's objects: p, I, H, F and the grid.

use minijinja::{Value, context};
use num_integer::Integer;

use super::runs::studied;
use super::{Instance, Maker, Source};
use crate::analysis::Analysis;
use crate::math::binomial::primes_up_to;
use crate::math::residues::{mul_mod, order, phi, pow_mod, residue};
use crate::proof::Cell;
use crate::wording;

pub const ALL: &[(&str, Maker)] = &[
    ("suitable-p", suitable_p),
    ("distinct-shifts", distinct_shifts),
    ("frobenius-shuffle", frobenius_shuffle),
    ("known-exponent", known_exponent),
    ("size-of-h", size_of_h),
    ("field-degree", field_degree),
    ("colliding-cells", colliding_cells),
];

/// The largest r for which the reader is asked to work with their own number.
const LARGEST_R: u32 = 40;

/// p and r of the number under study, if they are small and p is a unit other than 1 mod r.
fn own_p_and_r(source: &Source) -> Option<(u32, u32)> {
    let (prime, r) = (source.own?.prime()?, source.own?.machine().params().r);
    let p = u32::try_from(&prime.p).ok()?;
    (r <= LARGEST_R && p <= 1_000_000 && prime.d > Some(1)).then_some((p, r))
}

fn fresh_p_and_r(source: &mut Source) -> (u32, u32) {
    let r = source.dice.roll(5..=16);
    (source.dice.until(|dice| Some(dice.prime(17..=97)).filter(|p| p % r != 1)), r)
}

/// Builds on the number under study if `build` accepts it, and else on a product of two primes above a small r.
fn with_two_primes(
    source: &mut Source,
    build: impl Fn(&Analysis, &mut super::Dice) -> Option<Instance>,
) -> Instance {
    let small = source.own_n(u32::MAX).and(source.own).filter(|own| own.machine().params().r <= LARGEST_R);
    let own = small.filter(|own| own.prime().is_some_and(|prime| prime.exponent.is_none()));
    own.and_then(|own| build(own, &mut source.dice)).unwrap_or_else(|| {
        source.dice.until(|dice| {
            let [p, q] = dice.two_primes(23..=97);
            build(&studied(p * q, Some(dice.roll(7..=21)))?, dice)
        })
    })
}

/// The names for n, p and r, and the residues of the two generators.
fn generators(analysis: &Analysis) -> Option<Value> {
    let (prime, r) = (analysis.prime()?, analysis.machine().params().r);
    Some(context! {
        r,
        t => analysis.t()?,
        n => wording::short(analysis.n()),
        p => wording::short(&prime.p),
        quotient => wording::short(&prime.quotient),
        p_mod_r => residue(&prime.p, r),
        quotient_mod_r => residue(&prime.quotient, r),
    })
}

fn suitable_p(source: &mut Source) -> Instance {
    let r = source.dice.roll(4..=10);
    let primes = source.dice.shuffled(primes_up_to(130).filter(|&q| q > r));
    let (mut ones, others): (Vec<_>, Vec<_>) = primes.into_iter().partition(|q| q % r == 1);
    ones.truncate(3);
    let mut primes = [&ones[..], &others[..1]].concat();
    primes.sort_unstable();
    Instance::hidden(&mut source.dice, context! { r, primes }, others[0], ones)
}

fn distinct_shifts(source: &mut Source) -> Instance {
    let (p, ell) = (source.dice.prime(5..=23), source.dice.roll(4..=30));
    Instance::number(context! { p, ell }, p.min(ell + 1))
}

fn frobenius_shuffle(source: &mut Source) -> Instance {
    let (p, r) = own_p_and_r(source).unwrap_or_else(|| fresh_p_and_r(source));
    let i = source.dice.such_that(1..=r - 1, |i| mul_mod(p, i, r) != i);
    Instance::residue(context! { p, r, k => mul_mod(p, i, r) }, i, r)
}

fn known_exponent(source: &mut Source) -> Instance {
    let [q, p] = source.dice.two_primes(3..=13);
    let (n, i) = (p * q, source.dice.roll(0..=2));
    let j = source.dice.such_that(0..=2, |j| j != i && i + j > 1);
    let stripped =
        |m: u32| std::iter::successors(Some(m), |m| Some(m / m.gcd(&n)).filter(|rest| rest < m)).last();
    let near = [n + p, n - 1, n + 1, 2 * n, p + q, p * p + q, n * p + 1, n * n - 1];
    let mut wrong: Vec<u32> = near.into_iter().filter(|&m| stripped(m) != Some(1)).collect();
    wrong.sort_unstable();
    wrong.dedup();
    let option = |m| context! { m, rest => stripped(m) };
    let wrong = source.dice.shuffled(wrong).into_iter().map(option);
    Instance::hidden(&mut source.dice, context! { n, p, q, i, j }, option(q.pow(i) * p.pow(j)), wrong)
}

fn size_of_h(source: &mut Source) -> Instance {
    with_two_primes(source, |analysis, _| {
        let h = analysis.subgroup().filter(|h| (3..=16).contains(&h.size))?;
        let members: Vec<u32> = (0..h.size).filter_map(|index| Some(h.member(index)?.residue)).collect();
        let cosets: Value =
            members.chunks(h.coset_size as usize).map(|coset| Value::from(coset.to_vec())).collect();
        Some(Instance::number(context! { cosets, d => h.coset_size, ..generators(analysis)? }, h.size))
    })
}

fn field_degree(source: &mut Source) -> Instance {
    let (p, r) = own_p_and_r(source).unwrap_or_else(|| fresh_p_and_r(source));
    let d = order(p % r, r).unwrap_or(phi(r));
    Instance::number(context! { p, r, powers => (1..=d).map(|k| pow_mod(p, k, r)).collect::<Value>() }, d)
}

fn colliding_cells(source: &mut Source) -> Instance {
    with_two_primes(source, |analysis, dice| {
        let grid = analysis.grid().filter(|grid| grid.side > 2)?;
        let collision = grid.collision.as_ref()?;
        let row = |i| (0..grid.side).map(move |j| Cell { i, j });
        let cells = dice.shuffled((0..grid.side).flat_map(row));
        let cell = |cell: Cell| context! { form => wording::cell(cell), residue => grid.residue(cell), i => cell.i, j => cell.j };
        let pair = |cells: [Cell; 2]| cells.map(cell).into_iter().collect::<Value>();
        let apart =
            cells.windows(2).map(|two| [two[0], two[1]]).filter(|&[u, v]| grid.residue(u) != grid.residue(v));
        let wrong: Vec<Value> = apart.step_by(2).map(pair).collect();
        let rows: Value =
            (0..grid.side).map(|i| row(i).map(|cell| grid.residue(cell)).collect::<Value>()).collect();
        let values = context! { rows, ..generators(analysis)? };
        (wrong.len() >= 2)
            .then(|| Instance::hidden(dice, values, pair([collision.cell1, collision.cell2]), wrong))
    })
}
