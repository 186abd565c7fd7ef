//! Names for the cost of the test, its variants and its rivals.

use minijinja::{Value, context};

use crate::aks::{Machine, Rule, Variant};
use crate::explore::liar_map::{Cell, LiarMap, MapRow};
use crate::explore::pseudoprime::Carmichael;
use crate::explore::rivals::Rivals;
use crate::lesson::moment::Moment;
use crate::lesson::wording::{rounded, short};
use crate::proof::{RArgument, Work};

pub fn lookup(moment: &Moment, name: &str) -> Option<Value> {
    Some(match name {
        "growth" => {
            let argument = RArgument::of(moment.machine());
            context! {
                most => rounded(argument.m.log2()),
                r => moment.machine().least_coprime_r(),
                concludes => argument.concludes(),
                lcm_bits => format!("{:.0}", (argument.lcm_bits - argument.dropped_bits).floor()),
                product_bits => format!("{:.0}", argument.product_bits.ceil()),
            }
        }
        "work" => context! { crossover => Work::crossover(|work| work.aks) },
        "slack" => moment
            .variant(Variant::Paper)
            .zip(moment.variant(Variant::Tight))
            .map(|(paper, tight)| slack(&paper, &tight))
            .into(),
        "rivals" => moment.rivals().as_deref().map(rivals).into(),
        "map" => moment.liar_map().as_deref().map(map).into(),
        _ => return None,
    })
}

fn slack(paper: &Machine, tight: &Machine) -> Value {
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

fn rivals(rivals: &Rivals) -> Value {
    let korselt = rivals.korselt.iter().map(|at| context! { prime => short(&at.prime), simple => at.is_simple, remainder => short(&at.remainder) });
    context! {
        carmichael => match rivals.carmichael {
            Carmichael::Yes => "yes",
            Carmichael::No => "no",
            Carmichael::Unknown => "unknown",
        },
        bases => rivals.fermat.bases.len(),
        pseudoprime => rivals.fermat.is_fooled_by_two(),
        strong_pseudoprime => rivals.strong.is_fooled_by_two(),
        strong_witness => rivals.strong.first_conviction().map(|witness| witness.base),
        korselt => korselt.collect::<Value>(),
    }
}

fn map(map: &LiarMap) -> Value {
    let count = |row: &MapRow, kind| row.cells.iter().filter(|&&cell| cell == kind).count();
    let total = |kind| map.rows.iter().map(|row| count(row, kind)).sum::<usize>();
    context! {
        last_a => *LiarMap::A.end(),
        passing => total(Cell::Holds),
        failing => total(Cell::Fails),
        fooled => map.rows.iter().filter(|row| count(row, Cell::Holds) == row.cells.len()).map(|row| row.r).collect::<Value>(),
        only_order_one => map.rows.iter().all(|row| row.order == Some(1) || count(row, Cell::Holds) == 0),
    }
}
