//! Step 2: the powers of n mod each candidate r.

use crate::aks::Rule;
use crate::lesson::chapters::pieces::remark;
use crate::lesson::chapters::residues::{
    CHAIN_LENGTH, EARLY, LARGEST_CIRCLE, LATE, describe, quarter, units,
};
use crate::lesson::context::Context;
use crate::markup::{Tone, subscript};
use crate::math::residues::{mul_mod, order, residue};
use crate::picture::{Bar, Bars, Cells, Chain, Legend, Mark, Picture};
use crate::wording;

pub fn preview(cx: &Context, cursor: Option<u32>) -> Picture {
    let r = cx.params().r;
    let text = "From step 2 of the test, the powers of n will move among these remainders. They grow into a group, H.";
    remark("remainders mod r", "appears with the test’s step 2: the powers of n mod r", text)
        .helpful(Cells { marks: units(r), path: Some(Vec::new()), ..Cells::default() })
        .inspected(cursor, |u| describe(u, r))
}

/// The powers of n mod the candidate of step 2, against the mark that their number must pass.
pub fn orbit(cx: &Context, cursor: Option<u32>) -> Picture {
    let (machine, r) = (cx.machine(), cx.turn().unwrap_or(cx.params().r));
    let n = residue(machine.n(), r);
    let mut marks = units(r);
    let mut powers = vec![1];
    // Without an order the powers never return to 1, but they still repeat.
    while let Some(&last) = powers.last().filter(|&&last| marks[last as usize] != Mark::Primary) {
        marks[last as usize] = Mark::Primary;
        powers.push(mul_mod(last, n, r));
    }
    if r > LARGEST_CIRCLE {
        let count = powers.len() - 1;
        powers[..count]
            .iter()
            .enumerate()
            .for_each(|(index, &power)| marks[power as usize] = quarter(index as u32, count as u32));
    }
    let ord = format!("ord{}(n)", subscript(&r.to_string()));
    let order = order(n, r);
    let (goal, goal_length, goal_text) = match machine.rule() {
        Rule::Standard => ("L²", machine.scale().approximate().powi(2), wording::scale(machine, 2)),
        Rule::Tight => ("r − 1", f64::from(r - 1), (r - 1).to_string()),
    };
    let enough = match machine.rule() {
        Rule::Standard => order > Some(cx.analysis.subject.facts.floor_l_squared),
        Rule::Tight => order == Some(r - 1),
    };
    let order_text = order.map_or("none".to_owned(), |order| order.to_string());
    let bars = vec![
        Bar::solid(
            &ord,
            order.map_or(0.0, f64::from),
            if enough { Tone::Good } else { Tone::Bad },
            &order_text,
        ),
        Bar::solid(goal, goal_length, Tone::Muted, &goal_text),
    ];
    let items = powers.iter().take(CHAIN_LENGTH as usize).map(u32::to_string).collect();
    let path = (r <= LARGEST_CIRCLE).then(|| powers.windows(2).map(|pair| (pair[0], pair[1])).collect());
    let legend =
        Legend::of(&marks, &[(Mark::Primary, "a power of n"), EARLY, LATE, (Mark::Empty, "another unit")]);
    Picture::new(
        format!("the powers of n mod {r}"),
        format!("{ord} = {order_text}, against {goal} = {goal_text}"),
    )
    .essential(Cells { marks, path, ..Cells::default() })
    .inspected(cursor, |u| match powers.iter().position(|&power| power == u) {
        Some(exponent) => format!("{u} ≡ {}. {}", wording::raised("n", exponent), describe(u, r)),
        None => format!("{} It is no power of n.", describe(u, r)),
    })
    .helpful(Chain { label: format!("× {n}:"), items, joint: " → ", current: None })
    .essential(Bars { rows: bars, reach: f64::from(machine.params().r.max(r)).max(goal_length) })
    .helpful(legend)
}
