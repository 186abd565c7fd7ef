//! Results that only some pages need, computed on demand and kept in a bounded cache.
//!
//! A page is first built with little patience, so that it appears at once with whatever is cheap or
//! cached. If that leaves gaps, building it again with more patience fills the cache.

use std::any::Any;
use std::cell::Cell;
use std::collections::{BTreeMap, VecDeque};
use std::sync::{Arc, Mutex, MutexGuard, PoisonError};

use num_bigint::BigUint;

use super::picture::Profile;
use crate::aks::Machine;
use crate::math::cancel::{Cancel, Cancelled};
use crate::math::cost::power_work;
use crate::math::ring::Poly;

const MOST_MEMOS: usize = 12;
const MOST_CHECKPOINTS: u64 = 16;
const CHECKPOINT_BYTES: u64 = 64 << 20;

/// How much work one result of a page may take.
#[derive(Clone, Copy)]
pub enum Patience<'a> {
    /// A millisecond or two.
    Brief,
    /// A second or so, for documents.
    Bounded,
    /// Any amount, until cancelled. `on_move` is called as the work goes on.
    Endless { cancel: &'a Cancel, on_move: &'a dyn Fn() },
}

/// Names a cached result.
#[derive(Clone, Debug, PartialEq, Eq)]
pub enum Key {
    Pascal,
    Target { a: u32 },
    Power { a: u32, moves: u32 },
    Sides { m: BigUint, shifts: Vec<u32> },
    Roots { a: u32 },
    Autopsy,
    Rivals,
    LiarMap,
    Growth,
    Variants,
}

#[derive(Debug, Default)]
pub struct Desk {
    /// The most recently used come last.
    memos: Mutex<VecDeque<(Key, Arc<dyn Any + Send + Sync>)>>,
    checkpoints: Mutex<Checkpoints>,
}

/// A few powers of one X + a, by the number of moves made, so that going back need not start afresh.
#[derive(Debug, Default)]
struct Checkpoints {
    a: u32,
    powers: BTreeMap<u32, Arc<Poly>>,
    latest: u32,
}

/// Fetches results for one page, and notes whether any had to be left out.
pub struct Clerk<'a> {
    desk: &'a Desk,
    patience: Patience<'a>,
    gave_up: Cell<bool>,
}

/// The work of a millisecond or two.
const MOMENTARY: u64 = 200_000;

/// The work of a result that has its own budget, of up to about a second.
pub const BUDGETED: u64 = 100_000_000;

fn lock<T>(mutex: &Mutex<T>) -> MutexGuard<'_, T> {
    mutex.lock().unwrap_or_else(PoisonError::into_inner)
}

impl<'a> Clerk<'a> {
    pub fn new(desk: &'a Desk, patience: Patience<'a>) -> Self {
        Self { desk, patience, gave_up: Cell::new(false) }
    }

    pub fn gave_up(&self) -> bool {
        self.gave_up.get()
    }

    /// Whether a result that is missing now will come later.
    pub fn is_live(&self) -> bool {
        !matches!(self.patience, Patience::Bounded)
    }

    /// The cached result, or a new one if `work`, as counted by [`power_work`], is within patience.
    pub fn fetch<T: Any + Send + Sync>(
        &self,
        key: Key,
        work: u64,
        compute: impl FnOnce(&Cancel) -> Result<T, Cancelled>,
    ) -> Option<Arc<T>> {
        let cached = {
            let mut memos = lock(&self.desk.memos);
            memos.iter().position(|(held, _)| *held == key).and_then(|index| memos.remove(index))
        };
        let result = cached.and_then(|(_, result)| result.downcast().ok()).or_else(|| {
            let computed = match self.patience {
                Patience::Brief if work > MOMENTARY => Err(Cancelled),
                Patience::Bounded if work > 2 * BUDGETED => Err(Cancelled),
                Patience::Brief | Patience::Bounded => compute(&Cancel::default()),
                Patience::Endless { cancel, .. } => compute(cancel),
            };
            computed.ok().map(Arc::new)
        });
        match &result {
            Some(result) => {
                let mut memos = lock(&self.desk.memos);
                if memos.len() >= MOST_MEMOS {
                    memos.pop_front();
                }
                memos.push_back((key, result.clone()));
            }
            None => self.gave_up.set(true),
        }
        result
    }

    /// The power of X + a after this many moves of step 5.
    pub fn power(&self, machine: &Machine, a: u32, moves: u32) -> Option<Arc<Profile>> {
        let (n, r) = (machine.n(), machine.params().r);
        let checkpoint = lock(&self.desk.checkpoints).nearest(a, moves);
        let done = checkpoint.as_ref().map_or(0, |&(done, _)| done);
        let work = power_work(n, r, u64::from(moves - done).max(1));
        self.fetch(Key::Power { a, moves }, work, |cancel| {
            let (congruence, ladder) = (machine.congruence(), machine.ladder());
            let mut work = congruence.ring().workspace();
            let mut power = match checkpoint {
                Some((_, power)) => Poly::clone(&power),
                None => congruence.ring().binomial(1, a.into()),
            };
            let room = (CHECKPOINT_BYTES / (u64::from(r) * n.bits().div_ceil(8))).clamp(1, MOST_CHECKPOINTS);
            let spacing = ladder.height().div_ceil(room as u32);
            for (made, step) in (1..=moves).zip(ladder.moves()).skip(done as usize) {
                cancel.check()?;
                step.apply(&mut work, &mut power, a.into());
                lock(&self.desk.checkpoints).record(a, made, Arc::new(power.clone()), spacing);
                if let Patience::Endless { on_move, .. } = self.patience {
                    on_move();
                }
            }
            Ok(Profile::new(power, n))
        })
    }

    /// How many of the moves towards that power have been made.
    pub fn moves_made(&self, a: u32, moves: u32) -> u32 {
        lock(&self.desk.checkpoints).nearest(a, moves).map_or(0, |(done, _)| done)
    }
}

impl Checkpoints {
    fn nearest(&self, a: u32, moves: u32) -> Option<(u32, Arc<Poly>)> {
        let (&done, power) = self.powers.range(..=moves).next_back().filter(|_| self.a == a)?;
        Some((done, power.clone()))
    }

    /// Keeps every power at a multiple of `spacing`, and the latest.
    fn record(&mut self, a: u32, moves: u32, power: Arc<Poly>, spacing: u32) {
        if self.a != a {
            self.powers.clear();
        } else if !self.latest.is_multiple_of(spacing) {
            self.powers.remove(&self.latest);
        }
        (self.a, self.latest) = (a, moves);
        self.powers.insert(moves, power);
    }
}
