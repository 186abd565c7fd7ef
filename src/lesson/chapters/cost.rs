//! How r and the work grow with n, and what the tight variant saves.

use minijinja::{Value, context};

use super::{Chapter, step};
use crate::aks::{Machine, Rule, Variant};
use crate::analysis::BUDGETED;
use crate::lesson::context::Context;
use crate::lesson::pane::Pane;
use crate::markup::Tone;
use crate::picture::{Bar, Bars, Chart, Curve, Mark, Object, Picture, Post};
use crate::proof::{Bounds, RArgument, RSample, Work};
use crate::wording::rounded;

pub(super) const CHAPTER: Chapter = Chapter {
    steps: &[
        step("r-small", Pane::Picture, |cx, _| r_chart(cx)),
        step("cost", Pane::Picture, |cx, _| Some(work_chart(cx))),
        step("tight", Pane::K, slack),
    ],
    values,
};

fn values(cx: &Context, name: &str) -> Option<Value> {
    Some(match name {
        "growth" => {
            let argument = RArgument::of(cx.machine());
            context! {
                most => rounded(argument.m.log2()),
                r => cx.machine().least_coprime_r(),
                concludes => argument.concludes(),
                lcm_bits => format!("{:.0}", (argument.lcm_bits - argument.dropped_bits).floor()),
                product_bits => format!("{:.0}", argument.product_bits.ceil()),
            }
        }
        "work" => context! { crossover => Work::crossover(|work| work.aks) },
        "slack" => paper_and_tight(cx).map(|[paper, tight]| saving(&paper, &tight)).into(),
        _ => return None,
    })
}

fn paper_and_tight(cx: &Context) -> Option<[Machine; 2]> {
    let machines = cx.variants()?;
    let of = |variant| machines.iter().find(|machine| machine.options().variant == variant).cloned();
    Some([of(Variant::Paper)?, of(Variant::Tight)?])
}

fn saving(paper: &Machine, tight: &Machine) -> Value {
    let size = |machine: &Machine| f64::from(machine.params().r) * f64::from(machine.params().ell);
    let saving = size(paper) / size(tight);
    context! {
        found => tight.rule() == Rule::Tight,
        paper_r => paper.params().r,
        paper_ell => paper.params().ell,
        r => tight.params().r,
        ell => tight.params().ell,
        saves => saving >= 1.05,
        saving => format!("{saving:.*}", usize::from(saving < 10.0)),
    }
}

fn curve(label: &str, mark: Mark, points: impl Iterator<Item = (f64, f64)>) -> Curve {
    Curve { label: label.to_owned(), mark, points: points.collect() }
}

/// The sizes on the x axis reach this far, and to twice this n's.
fn widest(cx: &Context, least: f64) -> (f64, Post) {
    let l = cx.machine().scale().approximate();
    (
        least.max(2.0 * l).min(crate::aks::MAX_BITS as f64),
        Post { x: l, label: "this n".to_owned(), tone: Tone::Strong },
    )
}

fn r_chart(cx: &Context) -> Option<Picture> {
    let spread = cx.fetcher.fetch("spread of r", BUDGETED, RSample::spread)?;
    let (last, post) = widest(cx, 64.0);
    let series = |of: fn(&RSample) -> f64| {
        spread.iter().filter(move |sample| sample.l <= last).map(move |sample| (sample.l, of(sample).log10()))
    };
    let curves = vec![
        curve("L⁵", Mark::Secondary, series(|sample| sample.l_fifth)),
        curve("L², just under r", Mark::Miss, series(|sample| sample.l_squared)),
        curve("r for n = 2ᵏ − 1", Mark::Primary, series(|sample| sample.r.into())),
    ];
    let chart = Chart { x_label: "L".to_owned(), y_label: "digits".to_owned(), curves, posts: vec![post] };
    Some(Picture::new("How large r gets", "r stays close to L², far below L⁵").essential(chart))
}

fn work_chart(cx: &Context) -> Picture {
    let (last, post) = widest(cx, 200.0);
    let series = |of: fn(&Work) -> f64| {
        (2..=last as u32).map(f64::from).map(move |l| (l, of(&Work::at(l)) * std::f64::consts::LOG10_2))
    };
    let curves = vec![
        curve("AKS, proved", Mark::Secondary, series(|work| work.aks_proven)),
        curve("AKS, in practice", Mark::Primary, series(|work| work.aks)),
        curve("trial division", Mark::Fail, series(|work| work.trial_division)),
    ];
    let here = Work::at(post.x);
    let summary = format!(
        "a prime of this size: AKS {} bit operations, trial division {}",
        rounded(here.aks),
        rounded(here.trial_division)
    );
    let chart = Chart {
        x_label: "L".to_owned(),
        y_label: "digits of the work".to_owned(),
        curves,
        posts: vec![post],
    };
    Picture::new("What a proof of primality costs", &summary)
        .essential(chart)
        .spare(format!("For {summary}."))
}

/// Both bounds under the paper's parameters and under the tight ones, for t = ord_r(n).
fn slack(cx: &Context, cursor: Option<u32>) -> Option<Picture> {
    let machines = paper_and_tight(cx)?;
    let bars = |machine: &Machine| {
        let (params, name) = (machine.params(), machine.options().variant.name());
        let t = params.order.unwrap_or(1);
        let bar =
            |side, bits: f64, tone| Bar::solid(&format!("{name}: {side}"), bits, tone, &format!("{bits:.1}"));
        [
            bar("floor", Bounds::lower_bits(t, params.ell), Object::Floor.tone()),
            bar("ceiling", Bounds::upper_bits(machine.n(), t), Object::Ceiling.tone()),
        ]
    };
    let rows: Vec<Bar> = machines.iter().flat_map(bars).collect();
    let summary = format!(
        "the floor clears the ceiling by {:.1} bits; tight, by {:.1}",
        rows[0].length - rows[1].length,
        rows[2].length - rows[3].length
    );
    let reach = rows.iter().map(|bar| bar.length).fold(0.0, f64::max);
    let picture = Picture::new("the two bounds, in bits", &summary)
        .essential(Bars { rows, reach })
        .inspected(cursor, |row| {
            let params = machines[row as usize / 2].params();
            format!(
                "With r = {}, ℓ = {} and t = ordᵣ(n) = {}.",
                params.r,
                params.ell,
                params.order.unwrap_or(1)
            )
        });
    Some(picture.helpful(format!("With t = ordᵣ(n), {summary}.")))
}
