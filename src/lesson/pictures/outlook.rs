//! What fills the Step pane of a large terminal: where this step stands among the others.

use crate::lesson::library::{Section, StepId};
use crate::lesson::moment::Moment;
use crate::lesson::picture::{Picture, Table};
use crate::lesson::position::Place;
use crate::lesson::scene::Scene;
use crate::lesson::wording::{self, rounded};
use crate::markup::{Span, Tone};
use crate::proof::{Claim, Work};

pub fn added_to(picture: Picture, moment: &Moment) -> Picture {
    match (moment.position.place, moment.scene(), moment.claim()) {
        (Place::Top, Scene::Opening, _) if moment.position.step == StepId::of_scene(Scene::Opening) => {
            picture.spare(race())
        }
        (Place::Top, Scene::Plan, _) => picture,
        (Place::Top, _, Some(claim)) if claim.is_used(moment.machine().rule()) => {
            picture.spare(so_far(moment, claim))
        }
        (Place::Turn(_), scene, _) if scene.run_step().is_none() => match reminder(moment) {
            Some(statement) => picture.spare(statement),
            None => picture,
        },
        _ => picture,
    }
}

/// The statement that the loop is about.
fn reminder(moment: &Moment) -> Option<String> {
    let main = moment.fill(moment.position.step.get().section(Section::Main)?).ok()?;
    main.lines().find(|line| line.starts_with("> ")).map(str::to_owned)
}

/// How the work of both tests grows with the length of a prime.
fn race() -> Table {
    let row = |digits: u32| {
        let work = Work::at(f64::from(digits) * std::f64::consts::LOG2_10);
        let tone = |cheaper| if cheaper { Tone::Good } else { Tone::Plain };
        vec![
            Span::new(format!("{digits} digits"), Tone::Plain),
            Span::new(rounded(work.trial_division), tone(work.trial_division < work.aks)),
            Span::new(rounded(work.aks), tone(work.aks < work.trial_division)),
        ]
    };
    let head = ["bit operations, for a prime of", "trying divisors", "AKS"].map(String::from).into();
    Table { head, rows: [10, 20, 50, 100, 1000].map(row).into(), focus: None }
}

/// The claims up to this one, with their statuses.
fn so_far(moment: &Moment, current: Claim) -> Table {
    let rule = moment.machine().rule();
    let mut claims: Vec<Claim> =
        Claim::graph(rule).filter(|&claim| StepId::of_claim(claim) <= moment.position.step).collect();
    claims.sort_by_key(|&claim| StepId::of_claim(claim));
    let row = |&claim: &Claim| {
        let tone = if claim == current { Tone::Strong } else { Tone::Muted };
        vec![
            wording::symbol(&moment.statuses[claim]),
            Span::new(StepId::of_claim(claim).get().title(rule), tone),
        ]
    };
    let head = vec![String::new(), "the proof so far".to_owned()];
    Table { head, rows: claims.iter().map(row).collect(), focus: Some(claims.len().saturating_sub(1) as u32) }
}
