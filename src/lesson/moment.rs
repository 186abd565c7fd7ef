//! One position of one subject, and the results that its text and its pictures share.

use std::sync::Arc;

use num_bigint::BigUint;
use num_traits::ToPrimitive;

use super::desk::{BUDGETED, Clerk, Key};
use super::dossier::Dossier;
use super::picture::Profile;
use super::position::{Place, Position};
use super::scene::Scene;
use super::wording;
use crate::aks::{Machine, Mismatch, Options, Params, State, Variant};
use crate::explore::autopsy::Autopsy;
use crate::explore::liar_map::LiarMap;
use crate::explore::pascal;
use crate::explore::rivals::Rivals;
use crate::math::cost::power_work;
use crate::math::field::Element;
use crate::math::residues::residue;
use crate::math::ring::Ring;
use crate::proof::{Claim, Sides, Statuses};

pub struct Moment<'a> {
    pub dossier: &'a Dossier,
    pub position: Position,
    pub statuses: Statuses,
    pub clerk: &'a Clerk<'a>,
}

/// Two polynomials that a congruence says are equal.
pub struct Pair {
    pub left: Arc<Profile>,
    pub right: Arc<Profile>,
}

impl Pair {
    pub fn mismatches(&self) -> Vec<u32> {
        self.left.poly.differences(&self.right.poly).collect()
    }
}

/// One case of "m is introspective for f".
pub struct Example {
    pub m: BigUint,
    /// m in terms of n and p.
    pub name: &'static str,
    /// f is the product of X + a over these.
    pub shifts: Vec<u32>,
}

/// How the terms of row n drop into the bins.
#[derive(Clone, Copy)]
pub struct Folding {
    /// How many terms of the row are computed.
    pub terms: u32,
    pub whole: bool,
    /// A short row drops one term a turn, and a long one a lap of r terms.
    pub per_turn: u32,
}

impl Folding {
    pub fn of(machine: &Machine) -> Self {
        let r = machine.params().r;
        match machine.n().to_u32().filter(|&n| n <= 2 * pascal::REACH) {
            Some(n) => Self { terms: n + 1, whole: true, per_turn: if n <= 128 { 1 } else { r } },
            None => {
                let terms = (8 * r).clamp(1 << 10, 1 << 17);
                Self { terms, whole: false, per_turn: r }
            }
        }
    }

    pub fn turns(self) -> u32 {
        self.terms.div_ceil(self.per_turn)
    }

    /// The exponents of the terms that drop at this turn.
    pub fn dropping(self, turn: u32) -> std::ops::Range<u32> {
        turn * self.per_turn..self.terms.min((turn + 1) * self.per_turn)
    }
}

impl<'a> Moment<'a> {
    pub fn new(dossier: &'a Dossier, position: Position, clerk: &'a Clerk<'a>) -> Self {
        Self { dossier, position, statuses: dossier.known().statuses(), clerk }
    }

    pub fn scene(&self) -> Scene {
        self.position.step.backdrop()
    }

    pub fn machine(&self) -> &Machine {
        self.dossier.machine()
    }

    pub fn params(&self) -> Params {
        self.machine().params()
    }

    pub fn claim(&self) -> Option<Claim> {
        self.position.step.get().claim(self.machine().rule())
    }

    /// The counter of the loop, if this is a turn of the given scene's.
    pub fn turn_of(&self, scene: Scene) -> Option<u32> {
        self.position.counter().filter(|_| self.scene() == scene)
    }

    /// Whether this is a part of the run that comes after its verdict.
    pub fn is_hypothetical(&self) -> bool {
        let Some(step) = self.scene().run_step().filter(|&step| step < 6) else { return false };
        let Some(decision) = self.dossier.outcome().decision else { return false };
        let here = match self.position.place {
            Place::Run(State::Congruence { a, .. }) => Some(a),
            _ => self.position.counter(),
        };
        decision.step() < step
            || decision.step() == step && here.zip(decision.counter()).is_some_and(|(here, end)| here > end)
    }

    /// The a and the number of moves of the congruence on show: outside the loop, the most telling one.
    pub fn rung(&self) -> (u32, u32) {
        let height = self.machine().ladder().height();
        match (self.position.place, self.turn_of(Scene::Congruence)) {
            (Place::Run(State::Congruence { a, moves }), _) => (a, moves),
            (_, Some(a)) => (a, height),
            _ => (self.dossier.telling_a(), height),
        }
    }

    /// That power of X + a, beside the right side of its congruence.
    pub fn congruence(&self) -> Option<Pair> {
        let (a, moves) = self.rung();
        self.congruence_at(a, moves)
    }

    pub fn congruence_at(&self, a: u32, moves: u32) -> Option<Pair> {
        let (n, r) = (self.dossier.n(), self.params().r);
        let left = self.clerk.power(self.machine(), a, moves)?;
        let right = self.clerk.fetch(Key::Target { a }, r.into(), |_| {
            Ok(Profile::new(Ring::new(n, r).binomial(residue(n, r), a.into()), n))
        })?;
        Some(Pair { left, right })
    }

    /// The right side, folded, as text.
    pub fn target(&self) -> String {
        let (n, (a, _)) = (self.dossier.n(), self.rung());
        match residue(n, self.params().r) {
            0 => ((BigUint::from(a) + 1u32) % n).to_string(),
            exponent => wording::shifted(&wording::power("X", exponent), a),
        }
    }

    /// Row n of Pascal's triangle mod n, or its start.
    pub fn pascal(&self) -> Option<Arc<Profile>> {
        let (n, terms) = (self.dossier.n(), Folding::of(self.machine()).terms);
        self.clerk.fetch(Key::Pascal, u64::from(terms) * 100, |cancel| {
            let row = pascal::window(n, &BigUint::ZERO, terms as usize, cancel)?;
            Ok(Profile::new(Ring::new(n, terms).poly(row.into_iter().flatten()), n))
        })
    }

    /// The case of introspection on show: outside the loop, one that fails if there is one.
    pub fn example(&self) -> Option<Example> {
        let (n, prime) = (self.dossier.n(), self.dossier.prime().filter(|_| self.params().order.is_some())?);
        let (p, turn) = (&prime.p, self.position.counter());
        let evidence = self.dossier.evidence.as_ref();
        let shift =
            |failure: Option<&Mismatch>| vec![turn.unwrap_or(failure.map_or(1, |failure| failure.a as u32))];
        let last = prime.last_shift(self.params().ell);
        let product = |shifts: &[u32]| shifts.iter().map(|&a| a.min(last)).collect();
        let (m, name, shifts) = match (self.scene(), turn) {
            (Scene::IntrospectN, _) => {
                (n.clone(), "n", shift(evidence.and_then(|found| found.n_introspective.failure.as_ref())))
            }
            (Scene::IntrospectP, None) => (p.clone(), "p", product(&[1, 2, 3, 5])),
            (Scene::IntrospectP, _) => (p.clone(), "p", shift(None)),
            (Scene::IntrospectQuotient, _) => (
                prime.quotient.clone(),
                "n/p",
                shift(evidence.and_then(|found| found.quotient_introspective.failure.as_ref())),
            ),
            (Scene::Closure, Some(0)) => (n.clone(), "n", product(&[1, 2])),
            (Scene::Closure, Some(1)) => (p * p, "p^2", product(&[1])),
            (Scene::Closure, Some(2)) => (n * p, "np", product(&[1])),
            (Scene::Closure, _) => (n * p, "np", product(&[0, 1, 2, 2])),
            _ => return None,
        };
        Some(Example { m, name, shifts })
    }

    /// f(X)ᵐ and f(Xᵐ) mod p. The inner `None` says that they are past the budget.
    pub fn sides(&self, m: &BigUint, shifts: &[u32]) -> Option<Arc<Option<Pair>>> {
        let (p, r) = (&self.dossier.prime()?.p, self.params().r);
        let work = power_work(p, r, (m.bits() + 2) * shifts.len() as u64).min(BUDGETED);
        self.clerk.fetch(Key::Sides { m: m.clone(), shifts: shifts.to_vec() }, work, |cancel| {
            let sides = Sides::new(m, shifts, p, r, cancel)?;
            Ok(sides.map(|Sides { left, right }| Pair {
                left: Profile::new(left, p).into(),
                right: Profile::new(right, p).into(),
            }))
        })
    }

    /// The generator ζ + a on show: outside the loop, one that is no root if there is one.
    pub fn generator(&self) -> u32 {
        let non_root =
            self.dossier.in_field().and_then(|found| found.common_roots.as_ref()?.failure.as_ref());
        self.position.counter().or(non_root.map(|non_root| non_root.a)).unwrap_or(1)
    }

    /// That generator to the powers m₁ and m₂.
    pub fn roots(&self) -> Option<Arc<Option<Pair>>> {
        let (a, found, p) = (self.generator(), self.dossier.in_field()?, &self.dossier.prime()?.p);
        let collision = self.dossier.grid()?.collision.as_ref()?;
        let work = found.field.power_work(&collision.m1).saturating_mul(2).min(BUDGETED);
        self.clerk.fetch(Key::Roots { a }, work, |cancel| {
            let ring = Ring::new(p, found.field.degree());
            let profile =
                |power: Element| Profile::new(ring.poly(power.coefficients().iter().cloned()), p).into();
            let powers = found.power(a, &collision.m1, cancel)?.zip(found.power(a, &collision.m2, cancel)?);
            Ok(powers.map(|(left, right)| Pair { left: profile(left), right: profile(right) }))
        })
    }

    /// The failed congruence, modulo each known factor.
    pub fn autopsy(&self) -> Option<Arc<Autopsy>> {
        let (failure, factors) = (self.dossier.sweep.failure.as_ref()?, self.dossier.factors.as_ref()?);
        let Pair { left, right } = self.congruence()?;
        let work = u64::from(self.params().r) * 40 * factors.primes.len() as u64;
        self.clerk.fetch(Key::Autopsy, work, |cancel| {
            Autopsy::of(failure.a, &left.poly, &right.poly, factors, cancel)
        })
    }

    pub fn rivals(&self) -> Option<Arc<Rivals>> {
        let (n, factors) = (self.dossier.n(), self.dossier.factors.as_ref()?);
        self.clerk.fetch(Key::Rivals, work_by_size(n), |cancel| Rivals::of(n, factors, cancel))
    }

    pub fn liar_map(&self) -> Option<Arc<LiarMap>> {
        let n = self.dossier.n();
        self.clerk.fetch(Key::LiarMap, BUDGETED, |cancel| LiarMap::of(n, cancel))
    }

    /// The machine of each variant for this n, with nothing overridden.
    pub fn variants(&self) -> Option<Arc<Vec<Machine>>> {
        let n = self.dossier.n();
        let machine =
            |&variant: &Variant| Machine::new(n.clone(), Options { variant, ..Options::default() }).ok();
        self.clerk
            .fetch(Key::Variants, work_by_size(n), |_| Ok(Variant::ALL.iter().filter_map(machine).collect()))
    }

    pub fn variant(&self, variant: Variant) -> Option<Machine> {
        self.variants()?.iter().find(|machine| machine.options().variant == variant).cloned()
    }
}

/// For results that are instant on a number of everyday size, and budgeted on any other.
fn work_by_size(n: &BigUint) -> u64 {
    if n.bits() <= 12 { 0 } else { BUDGETED }
}
