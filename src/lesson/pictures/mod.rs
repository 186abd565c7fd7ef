//! What each pane shows at each step. A pane is never blank: before its object exists, it says when it will.

mod congruence;
mod cost;
mod field;
mod grid;
mod h;
mod introspection;
mod k;
mod outlook;
mod pascal;
mod rivals;
mod step;

pub use rivals::liar_map_cell;

use super::moment::Moment;
use super::picture::{Pane, Picture};
use super::scene::Scene;

/// `cursor` is the item that the reader is inspecting in this pane.
pub fn draw(pane: Pane, moment: &Moment, cursor: Option<u32>) -> Picture {
    let scene = moment.scene();
    let special = match (pane, scene) {
        (Pane::H, Scene::Order | Scene::OrderFact) => Some(h::orbit(moment, cursor)),
        (Pane::H, Scene::Grid | Scene::Collision) => grid::picture(moment, cursor),
        (Pane::H, Scene::RSmall) => cost::r_chart(moment),
        (Pane::K, Scene::Field) => field::field(moment, cursor),
        (Pane::K, Scene::Products) => field::products(moment, cursor),
        (Pane::K, Scene::Tight) => cost::slack(moment, cursor),
        (Pane::Congruence, Scene::Opening | Scene::Pascal) => Some(pascal::row(moment, cursor)),
        (Pane::Congruence, Scene::Fold) => Some(pascal::fold(moment, cursor)),
        (Pane::Congruence, Scene::Verdict) => congruence::autopsy(moment, cursor),
        (
            Pane::Congruence,
            Scene::IntrospectN | Scene::IntrospectP | Scene::IntrospectQuotient | Scene::Closure,
        ) => introspection::example(moment, cursor),
        (Pane::Congruence, Scene::Roots) => introspection::roots(moment, cursor),
        (Pane::Congruence, Scene::Cost) => Some(cost::work_chart(moment)),
        (Pane::Congruence, Scene::Rivals) => Some(rivals::table(moment, cursor)),
        (Pane::Congruence, Scene::LiarMap) => Some(rivals::liar_map(moment, cursor)),
        _ => None,
    };
    special.unwrap_or_else(|| match pane {
        Pane::Step => outlook::added_to(step::picture(moment, cursor), moment),
        Pane::H if scene < Scene::Order => h::preview(moment, cursor),
        Pane::H => h::group(moment, cursor),
        Pane::K if scene < Scene::Congruence => k::preview(moment),
        Pane::K => k::bounds(moment, cursor),
        Pane::Congruence if scene < Scene::Congruence => congruence::preview(moment),
        Pane::Congruence => congruence::ladder(moment, cursor),
    })
}

/// A picture that is only a sentence.
fn remark(title: &str, summary: &str, text: &str) -> Picture {
    Picture::new(title, summary).essential(text)
}
