//! Results that only some pages need, computed on demand and kept in a bounded cache.
//!
//! A page is first built under a brief limit, so that it appears at once with whatever is cheap or
//! cached. If that leaves gaps, building it again with no limit fills the cache.

use std::any::Any;
use std::cell::Cell;
use std::collections::{BTreeMap, VecDeque};
use std::sync::{Arc, Mutex, MutexGuard, PoisonError};

use crate::aks::Machine;
use crate::math::cancel::{Cancel, Cancelled};
use crate::math::cost::power_work;
use crate::math::ring::Poly;

const MOST_MEMOS: usize = 12;
const MOST_CHECKPOINTS: u64 = 16;
const CHECKPOINT_BYTES: u64 = 64 << 20;

/// How much work one result of a page may take.
#[derive(Clone, Copy)]
pub enum WorkLimit<'a> {
    /// A millisecond or two.
    Brief,
    /// A second or so, for documents.
    Bounded,
    /// Any amount, until cancelled. `on_move` is called as the work goes on.
    Unlimited { cancel: &'a Cancel, on_move: &'a dyn Fn() },
}

#[derive(Debug, Default)]
pub struct Cache {
    /// Pairs of a key and a result. The most recently used come last.
    memos: Mutex<VecDeque<Box<dyn Any + Send>>>,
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
pub struct Fetcher<'a> {
    cache: &'a Cache,
    limit: WorkLimit<'a>,
    gave_up: Cell<bool>,
}

/// The work of a millisecond or two.
const MOMENTARY: u64 = 200_000;

/// The work of a result that has its own budget, of up to about a second.
pub const BUDGETED: u64 = 100_000_000;

fn lock<T>(mutex: &Mutex<T>) -> MutexGuard<'_, T> {
    mutex.lock().unwrap_or_else(PoisonError::into_inner)
}

impl<'a> Fetcher<'a> {
    pub(super) fn new(cache: &'a Cache, limit: WorkLimit<'a>) -> Self {
        Self { cache, limit, gave_up: Cell::new(false) }
    }

    pub fn limit(&self) -> WorkLimit<'a> {
        self.limit
    }

    pub fn gave_up(&self) -> bool {
        self.gave_up.get()
    }

    /// Whether a result that is missing now will come later.
    pub fn is_live(&self) -> bool {
        !matches!(self.limit, WorkLimit::Bounded)
    }

    /// The cached result, or a new one if `work`, as counted by [`power_work`], is within the limit.
    pub fn fetch<K: Any + PartialEq + Send, T: Any + Send + Sync>(
        &self,
        key: K,
        work: u64,
        compute: impl FnOnce(&Cancel) -> Result<T, Cancelled>,
    ) -> Option<Arc<T>> {
        let is_wanted =
            |memo: &dyn Any| memo.downcast_ref::<(K, Arc<T>)>().is_some_and(|(held, _)| *held == key);
        let cached = self.cache.take(&is_wanted).and_then(|memo| memo.downcast::<(K, Arc<T>)>().ok());
        let result = cached.map(|memo| memo.1).or_else(|| compute(&self.afford(work)?).ok().map(Arc::new));
        match &result {
            Some(result) => self.cache.keep(Box::new((key, result.clone()))),
            None => self.gave_up.set(true),
        }
        result
    }

    /// The handle that cancels this much work, if it is within the limit.
    fn afford(&self, work: u64) -> Option<Cancel> {
        match self.limit {
            WorkLimit::Brief => (work <= MOMENTARY).then(Cancel::default),
            WorkLimit::Bounded => (work <= 2 * BUDGETED).then(Cancel::default),
            WorkLimit::Unlimited { cancel, .. } => Some(cancel.clone()),
        }
    }

    /// The power of X + a after this many moves of step 5, kept in the form that `finish` gives it.
    pub fn power<T: Any + Send + Sync>(
        &self,
        machine: &Machine,
        a: u32,
        moves: u32,
        finish: impl FnOnce(Poly) -> T,
    ) -> Option<Arc<T>> {
        let (n, r) = (machine.n(), machine.params().r);
        let checkpoint = lock(&self.cache.checkpoints).nearest(a, moves);
        let done = checkpoint.as_ref().map_or(0, |&(done, _)| done);
        let work = power_work(n, r, u64::from(moves - done).max(1));
        self.fetch(("power", a, moves), work, |cancel| {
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
                lock(&self.cache.checkpoints).record(a, made, Arc::new(power.clone()), spacing);
                if let WorkLimit::Unlimited { on_move, .. } = self.limit {
                    on_move();
                }
            }
            Ok(finish(power))
        })
    }

    /// How many of the moves towards that power have been made.
    pub fn moves_made(&self, a: u32, moves: u32) -> u32 {
        lock(&self.cache.checkpoints).nearest(a, moves).map_or(0, |(done, _)| done)
    }
}

impl Cache {
    fn take(&self, is_wanted: &dyn Fn(&dyn Any) -> bool) -> Option<Box<dyn Any + Send>> {
        let mut memos = lock(&self.memos);
        memos.iter().position(|memo| is_wanted(memo.as_ref())).and_then(|index| memos.remove(index))
    }

    fn keep(&self, memo: Box<dyn Any + Send>) {
        let mut memos = lock(&self.memos);
        if memos.len() >= MOST_MEMOS {
            memos.pop_front();
        }
        memos.push_back(memo);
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
