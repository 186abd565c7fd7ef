//! What each pane shows. It is never blank: before its object exists, it says when it will.

use itertools::Itertools;

use super::chapters::{self, algorithm, clash, groups, pieces};
use super::context::Context;
use super::library::{Notion, Section, StepId};
use super::pane::Pane;
use super::position::Place;
use crate::markup::Text;
use crate::picture::{Picture, Table};
use crate::proof::{Claim, Role};
use crate::wording;

/// `cursor` is the item that the reader is inspecting in this pane.
pub fn draw(pane: Pane, cx: &Context, cursor: Option<u32>) -> Picture {
    let own = || chapters::picture(cx, pane, cursor);
    match pane {
        Pane::Step if cx.position.place == Place::Deeper || cx.position.step.get().front.recap => {
            Picture::default()
        }
        Pane::Step => under_text(cx, own()),
        Pane::H | Pane::K | Pane::Congruence => own().unwrap_or_else(|| match pane {
            Pane::H if cx.knows(Notion::Order) => groups::subgroup::group(cx, false, cursor),
            Pane::H => algorithm::order::preview(cx, cursor),
            Pane::K if cx.knows(Notion::Congruences) => clash::bounds(cx, cursor),
            Pane::K => clash::preview(cx),
            _ if cx.knows(Notion::Congruences) => algorithm::congruence::ladder(cx, cursor),
            _ => algorithm::congruence::preview(cx),
        }),
    }
}

/// What the step rests on, its own picture, and where it stands among the others.
fn under_text(cx: &Context, own: Option<Picture>) -> Picture {
    let (step, rule, is_top) = (cx.position.step, cx.machine().rule(), cx.position.place == Place::Top);
    let picture = rests_on(cx).filter(|_| is_top).into_iter().fold(Picture::default(), Picture::essential);
    let picture = background(cx).into_iter().fold(picture, Picture::helpful);
    let lists_facts = own.is_some() && cx.claim().is_some_and(|claim| claim.role(rule) == Role::Fact);
    let picture = picture.above(own.unwrap_or_default());
    match (step.run_step(), cx.claim()) {
        (Some(number), _) => picture.spare(algorithm::checklist(cx, number)),
        (None, Some(claim)) if is_top && claim.is_used(rule) && !lists_facts => {
            let so_far = Claim::graph(rule).filter(|&claim| StepId::of_claim(claim) <= step);
            let table = pieces::claim_table(
                cx,
                "the proof so far",
                so_far.sorted_by_key(|&claim| StepId::of_claim(claim)),
            );
            picture.spare(Table { focus: Some(table.rows.len() as u32 - 1), ..table })
        }
        (None, _) if is_top => picture,
        // Inside a loop, the statement that it is about.
        (None, _) => {
            let main = cx.fill(step.get().section(Section::Main).unwrap_or_default()).unwrap_or_default();
            Some(Text::from(main).quotations())
                .filter(|text| !text.is_empty())
                .into_iter()
                .fold(picture, Picture::spare)
        }
    }
}

fn rests_on(cx: &Context) -> Option<String> {
    let rule = cx.machine().rule();
    let premise = |&claim: &Claim| {
        let title = StepId::of_claim(claim).get().title(rule);
        format!("{}\u{a0}{title}", wording::symbol(&cx.statuses[claim]).text)
    };
    let premises: Vec<_> = cx.claim()?.premises(rule).iter().map(premise).collect();
    (!premises.is_empty()).then(|| format!("*Rests on:* {}", premises.join("; ")))
}

/// A document leaves the foundations out, so only the tutor points to them.
fn background(cx: &Context) -> Option<String> {
    let link = |step: StepId| format!("[{}](#{})", step.get().title(cx.machine().rule()), step.get().id);
    let links: Vec<_> = cx.position.step.background().map(link).collect();
    (cx.fetcher.is_live() && cx.position.place == Place::Top && !links.is_empty())
        .then(|| format!("*Background:* {}", links.join("; ")))
}
