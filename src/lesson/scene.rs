//! What the panes show at a step, and which loop the step has.

use serde::Deserialize;

use super::dossier::Dossier;
use super::moment::Folding;
use super::picture::Pane;

/// Named in a lesson's front matter. Scenes compare in the order of the walk, so that a pane can
/// tell whether its object has been introduced yet.
#[derive(Clone, Copy, Debug, PartialEq, Eq, PartialOrd, Ord, Deserialize)]
#[serde(rename_all = "kebab-case")]
pub enum Scene {
    /// A lesson of the foundations. Its one picture takes the place of the Congruence pane.
    Foundation,
    Opening,
    Pascal,
    Fold,
    Overview,
    Power,
    Order,
    Gcd,
    Small,
    Congruence,
    Verdict,
    Plan,
    OrderFact,
    CongruenceFact,
    Factors,
    IntrospectN,
    IntrospectP,
    IntrospectQuotient,
    Closure,
    Growth,
    Size,
    Field,
    GroupK,
    Products,
    Lower,
    Grid,
    Collision,
    Roots,
    Upper,
    Cross,
    Conclusion,
    RSmall,
    Cost,
    Tight,
    Rivals,
    LiarMap,
    Variants,
    /// Ends a chapter, and has no place in that order: see `StepId::backdrop`.
    Recap,
}

/// How many worked examples the closure step has.
pub const CLOSURE_EXAMPLES: u32 = 4;

impl Scene {
    /// The pane that the step is about.
    pub fn pane(self) -> Pane {
        use Scene::*;
        match self {
            Opening | Overview | Power | Gcd | Small | Plan | Factors | Conclusion | Variants | Recap => {
                Pane::Step
            }
            Foundation => Pane::Congruence,
            Order | OrderFact | Growth | Size | Grid | Collision | RSmall => Pane::H,
            Field | GroupK | Products | Lower | Upper | Cross | Tight => Pane::K,
            Pascal | Fold | Congruence | Verdict | CongruenceFact | IntrospectN | IntrospectP
            | IntrospectQuotient | Closure | Roots | Cost | Rivals | LiarMap => Pane::Congruence,
        }
    }

    /// The step of the algorithm that is being run.
    pub fn run_step(self) -> Option<u8> {
        let run = [Self::Power, Self::Order, Self::Gcd, Self::Small, Self::Congruence, Self::Verdict];
        (1..).zip(run).find_map(|(step, scene)| (scene == self).then_some(step))
    }

    /// The turns of the step's loop, unless its turns are the machine's own states.
    pub(super) fn turns(self, dossier: &Dossier) -> Option<std::ops::RangeInclusive<u32>> {
        let machine = dossier.machine();
        let grid = || dossier.grid();
        let last_shift = || Some(grid().and(dossier.prime())?.last_shift(machine.params().ell));
        let counting = |count: usize| Some(0..=u32::try_from(count).ok()?.checked_sub(1)?);
        match self {
            Self::Fold => counting(Folding::of(machine).turns() as usize),
            Self::Congruence => Some(machine.first_a()..=machine.params().ell),
            Self::IntrospectN | Self::IntrospectP | Self::IntrospectQuotient => Some(0..=last_shift()?),
            Self::Closure => grid().map(|_| 0..=CLOSURE_EXAMPLES - 1),
            Self::Growth => counting(dossier.t()? as usize),
            Self::Products => counting(dossier.in_field()?.products.listed.len()),
            Self::Collision => counting(grid()?.filling.len()),
            Self::Roots => dossier.in_field()?.common_roots.as_ref().and(Some(0..=last_shift()?)),
            _ => None,
        }
    }
}
