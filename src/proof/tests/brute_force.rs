//! The objects again, straight from their definitions.

use std::collections::{BTreeMap, BTreeSet};

use proptest::prelude::*;

use super::*;
use crate::math::cancel::Cancel;
use crate::proof::subgroup::Origin;
use crate::testing::seeded;

/// A field so small that its elements can be listed.
struct TinyField {
    p: u32,
    h: Vec<u32>,
}

impl TinyField {
    fn one(&self) -> Vec<u32> {
        (1..self.h.len()).map(|i| u32::from(i == 1)).collect()
    }

    /// y·(ζ + a).
    fn times(&self, y: &[u32], a: u32) -> Vec<u32> {
        let overflow = self.p - y[y.len() - 1];
        let below = |i: usize| if i == 0 { 0 } else { y[i - 1] };
        (0..y.len()).map(|i| (y[i] * a + below(i) + overflow * self.h[i]) % self.p).collect()
    }

    fn size_of_k(&self, ell: u32) -> usize {
        let (mut members, mut fresh) = (BTreeSet::from([self.one()]), vec![self.one()]);
        while let Some(y) = fresh.pop() {
            let products = (0..=ell).map(|a| self.times(&y, a)).filter(|y| y.iter().any(|&c| c != 0));
            fresh.extend(products.filter(|y| members.insert(y.clone())));
        }
        members.len()
    }

    /// The values of y times each product of at most `factors` of ζ + `least`, …, ζ + ℓ.
    fn products(&self, y: Vec<u32>, factors: u32, least: u32, ell: u32) -> Vec<Vec<u32>> {
        let longer = (least..=ell).filter(|_| factors > 0);
        let longer = longer.flat_map(|a| self.products(self.times(&y, a), factors - 1, a, ell));
        longer.chain([y.clone()]).collect()
    }
}

fn small(numbers: &[BigUint]) -> Vec<u32> {
    numbers.iter().map(|number| number.try_into().unwrap()).collect()
}

proptest! {
    #![proptest_config(proptest::test_runner::Config { max_global_rejects: 10_000, ..seeded(150) })]

    #[test]
    fn small_fields_agree_with_enumeration(n in 2..2000u32, r in 2..14u32, ell in 1..5u32) {
        prop_assume!(num_integer::gcd(n, r) == 1);
        let proof = prove(n, weakened(r, ell));
        let (statuses, t) = (proof.known().statuses(), proof.t().unwrap());
        let (evidence, bounds) = (proof.evidence.as_deref().cloned().unwrap(), proof.bounds().cloned().unwrap());
        prop_assume!(evidence.size.ceiling_bits() < 13.0);
        let found = evidence.in_field.unwrap();
        let field = TinyField { p: proof.prime().cloned().unwrap().p.try_into().unwrap(), h: small(found.field.h()) };

        let size = BigUint::from(field.size_of_k(ell));
        prop_assert_eq!(evidence.size.exact.as_ref(), Some(&size));
        prop_assert!(evidence.size.floor <= size && size <= evidence.size.ceiling());
        let has_zero = (0..=ell).any(|a| field.times(&field.one(), a).iter().all(|&c| c == 0));
        prop_assert_eq!(statuses[Claim::GroupK].is_false(), has_zero);
        for (claim, truth) in [(Claim::LowerBound, size >= bounds.lower), (Claim::UpperBound, size <= bounds.upper)] {
            let expected = if has_zero { "undefined" } else if truth { "holds" } else { "fails" };
            prop_assert_eq!(statuses[claim].name(), expected);
        }

        let values = field.products(field.one(), t - 1, 0, ell);
        prop_assert_eq!(&bounds.lower, &values.len().into());
        let distinct = values.iter().collect::<BTreeSet<_>>().len() == values.len();
        prop_assert_eq!(statuses[Claim::ProductsDistinct].name(), if distinct { "holds" } else { "fails" });
        prop_assert_eq!(found.products.all_listed, found.products.listed.len() == values.len());
        let value = |shifts: &[u32]| shifts.iter().fold(field.one(), |y, &a| field.times(&y, a));
        for product in &found.products.listed {
            let mut ours = small(product.value.coefficients());
            ours.resize(field.h.len() - 1, 0);
            prop_assert_eq!(ours, value(&product.shifts));
        }
        if let Status::Fails(Witness::Twins([first, second])) = &statuses[Claim::ProductsDistinct] {
            prop_assert!(first != second && value(first) == value(second));
        }
    }

    #[test]
    fn the_grid_and_h_agree_with_enumeration(
        p in prop::sample::select(vec![2u64, 3, 5, 101, 1_000_003]),
        quotient in prop_oneof![1..200u64, Just(1_000_003), Just(1_000_004), (0..9u32).prop_map(|k| 3u64.pow(k))],
        r in 2..300u32,
    ) {
        prop_assume!(num_integer::gcd(p * quotient, r.into()) == 1);
        let machine = Machine::new((p * quotient).into(), weakened(r, 1)).unwrap();
        let (given, cancel) = (BigUint::from(p), Cancel::default());
        let factors = factor_n(machine.n(), Some(&given), &cancel).unwrap();
        let group = Group::new(&machine, &factors, Some(&given), &cancel).unwrap();
        let (subgroup, grid) = (group.subgroup.unwrap(), group.grid.unwrap());
        let value = |i: u32, j: u32| given.pow(j) * BigUint::from(quotient).pow(i);

        for index in 0..subgroup.size {
            let member = subgroup.member(index).unwrap();
            prop_assert_eq!(value(member.j, member.i) % r, member.residue.into());
            prop_assert_eq!(subgroup.find(member.residue), Some(member));
            let times = |u: u32, m: u64| (u64::from(u) * m % u64::from(r)) as u32;
            prop_assert!([p, quotient].iter().all(|&m| subgroup.find(times(member.residue, m)).is_some()));
            if let Some(Origin { from, by }) = member.origin {
                prop_assert!(subgroup.index_of(from).unwrap() < index);
                prop_assert_eq!(times(from, if by == Generator::P { p } else { quotient }), member.residue);
            }
        }

        let side = subgroup.size.isqrt() + 1;
        let values: BTreeSet<_> = (0..side * side).map(|cell| value(cell / side, cell % side)).collect();
        prop_assert_eq!(grid.distinct as usize, values.len());
        prop_assert_eq!(grid.repeat.map(|[u, v]| grid.value(u) == grid.value(v)), (grid.distinct < side * side).then_some(true));
        let mut seen = BTreeMap::new();
        let pair = values.iter().find_map(|m| Some((m, seen.insert(m % r, m)?)));
        prop_assert_eq!(grid.collision.as_ref().map(|pair| (&pair.m1, &pair.m2)), pair);
        let filled = values.iter().filter(|&m| pair.is_none_or(|(m1, _)| m <= m1)).cloned();
        prop_assert!(grid.filling.iter().map(|&cell| grid.value(cell)).eq(filled));
    }
}
