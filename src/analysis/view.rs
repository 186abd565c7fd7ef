//! The public, read-only view of the proof on one number.

use num_bigint::BigUint;

use super::Analysis;
use super::subject::{Request, RequestError};
use crate::aks::{Effort, Options, Outcome};
use crate::proof::ClaimStatus;

/// The objects of the proof for one number, and which of its claims hold there.
///
/// The work is held to fixed budgets, the same on every machine. What lies beyond them is `None`,
/// or has the status [`ClaimStatus::Unknown`] or [`ClaimStatus::Follows`].
///
/// ```
/// use aks_tutor::{ClaimStatus, Options, Proof};
///
/// let proof = Proof::following(87u32, Options::default().with_r(13).with_ell(2), 3u32)?;
/// assert_eq!((proof.subgroup(), proof.t()), (Some(vec![1, 3, 9]), Some(3)));
/// assert_eq!((proof.lower_bound(), proof.upper_bound()), (Some(&10u32.into()), Some(&87u32.into())));
/// assert_eq!(proof.status("collision"), Some(ClaimStatus::Holds));
/// assert_eq!(proof.status("bounds-cross"), Some(ClaimStatus::Fails));
///
/// assert_eq!(Proof::new(74513u32, Options::default())?.p(), Some(&269u32.into()));
/// # Ok::<(), aks_tutor::ProofError>(())
/// ```
#[derive(Clone, Debug)]
pub struct Proof(Analysis);

/// n or an option is past its limit, or p is no prime factor of n. The message says which.
#[derive(Clone, Debug, PartialEq, Eq, thiserror::Error)]
#[error(transparent)]
pub struct ProofError(RequestError);

impl Proof {
    /// Runs the test on n, and follows the least suitable prime factor that can be found.
    pub fn new(n: impl Into<BigUint>, options: Options) -> Result<Self, ProofError> {
        Self::of(Request { n: n.into(), options, p: None }).map_err(ProofError)
    }

    /// Runs the test on n, and follows its prime factor p.
    pub fn following(
        n: impl Into<BigUint>,
        options: Options,
        p: impl Into<BigUint>,
    ) -> Result<Self, ProofError> {
        Self::of(Request { n: n.into(), options, p: Some(p.into()) }).map_err(ProofError)
    }

    fn of(request: Request) -> Result<Self, RequestError> {
        let effort = Effort::default();
        Ok(Self(Analysis::complete(request.open(&effort.cancel)?, &effort, |_| {})?))
    }

    /// How the run ends. It is inconclusive where step 5 was stopped at its budget.
    pub fn outcome(&self) -> Outcome {
        self.0.outcome()
    }

    /// The prime factor that the proof follows.
    pub fn p(&self) -> Option<&BigUint> {
        self.0.prime().map(|prime| &prime.p)
    }

    /// H, the residues mod r that p and n/p generate, ascending.
    pub fn subgroup(&self) -> Option<Vec<u32>> {
        self.0.subgroup().map(|subgroup| subgroup.ascending().collect())
    }

    /// The size of H.
    pub fn t(&self) -> Option<u32> {
        self.0.t()
    }

    /// C(t+ℓ, t−1). It bounds |K| where the claim `lower-bound` is true.
    pub fn lower_bound(&self) -> Option<&BigUint> {
        self.0.bounds().map(|bounds| &bounds.lower)
    }

    /// n^⌊√t⌋. It bounds |K| where the claim `upper-bound` is true.
    pub fn upper_bound(&self) -> Option<&BigUint> {
        self.0.bounds().map(|bounds| &bounds.upper)
    }

    /// The id and status of each claim, every one after those that it rests on.
    pub fn claims(&self) -> Vec<(&'static str, ClaimStatus)> {
        self.0.known().statuses().listed().map(|(id, status)| (id, status.into())).collect()
    }

    /// The status of the claim with this id, if there is one.
    pub fn status(&self, id: &str) -> Option<ClaimStatus> {
        self.claims().into_iter().find_map(|(each, status)| (each == id).then_some(status))
    }
}
