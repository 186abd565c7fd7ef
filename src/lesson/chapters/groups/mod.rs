//! Two groups: H among the units, and K inside the field F.

pub mod subgroup;

use minijinja::{Value, context};
use num_bigint::BigUint;

use super::{Chapter, USUAL, counting, step};
use crate::lesson::context::Context;
use crate::lesson::pane::Pane;
use crate::markup::{Span, Tone, subscript};
use crate::math::field::Element;
use crate::math::residues::residue;
use crate::picture::{Picture, Table};
use crate::proof::Generator;
use crate::wording::{self, polynomial, power, short};

pub(super) const CHAPTER: Chapter = Chapter {
    steps: &[
        step("group-h", Pane::H, |cx, cursor| Some(subgroup::group(cx, true, cursor)))
            .looping(|analysis| counting(analysis.t()? as usize)),
        step("t-large", Pane::H, USUAL),
        step("field", Pane::K, field),
        step("group-k", Pane::K, USUAL),
    ],
    values,
};

/// How many terms of a value go on one line.
pub const TERMS: usize = 5;

/// The powers of ζ are listed up to this r, and beyond it only a few.
const MOST_POWERS: u32 = 64;

fn values(cx: &Context, name: &str) -> Option<Value> {
    let (analysis, turn) = (cx.analysis, cx.turn().unwrap_or(0));
    Some(match name {
        "cosets" => analysis.subgroup().map(|subgroup| subgroup.size / subgroup.coset_size).into(),
        "field" => analysis
            .in_field()
            .map(|found| context! { degree => found.field.degree(), factors => found.field.factor_count(), order_of_zeta => found.order_of_zeta })
            .into(),
        "member" => {
            let member = analysis.subgroup()?.member(turn)?;
            let by = member.origin.and_then(|origin| match origin.by {
                Generator::P => Some(("p", &analysis.prime()?.p)),
                Generator::Quotient => Some(("n/p", &analysis.prime()?.quotient)),
                Generator::N => Some(("n", analysis.n())),
            });
            context! {
                residue => member.residue,
                from => member.origin.map(|origin| origin.from),
                by => by.map(|(name, _)| name),
                factor => by.map(|(_, value)| residue(value, cx.params().r)),
            }
        }
        _ => return None,
    })
}

pub fn value(element: &Element, terms: usize) -> String {
    polynomial("ζ", element.coefficients(), terms)
}

/// h, and the powers of ζ until they come round to 1.
fn field(cx: &Context, cursor: Option<u32>) -> Option<Picture> {
    let (field, p, r) = (&cx.analysis.in_field()?.field, &cx.analysis.prime()?.p, cx.params().r);
    let d = field.degree();
    // The powers below d are their own values, so the list starts where h first reduces one.
    let exponents: Vec<u32> = (d..=if r <= MOST_POWERS { r } else { d + 2 }).collect();
    let zeta_to = |exponent: u32| {
        field.reduce((0..=exponent).map(|i| BigUint::from(u32::from(i == exponent))).collect())
    };
    let powers: Vec<Element> = exponents.iter().map(|&exponent| zeta_to(exponent)).collect();
    let row = |name: String, value: String| {
        vec![Span::new(name, Tone::Accent), Span::new(format!("= {value}"), Tone::Plain)]
    };
    let h = row("h".to_owned(), polynomial("X", field.h(), TERMS));
    let rows = exponents
        .iter()
        .zip(&powers)
        .map(|(exponent, element)| row(wording::raised("ζ", exponent), value(element, TERMS)));
    let size = format!("F has {} elements", power(&short(p), d));
    let table = Table { rows: [h].into_iter().chain(rows).collect(), ..Table::default() };
    let picture = Picture::new("inside the field F", format!("{size}, and ζ has order {r}"))
        .essential(table)
        .inspected(cursor, |index| match index.checked_sub(1) {
            None => format!("h = {}", polynomial("X", field.h(), usize::MAX)),
            Some(index) => value(&powers[index as usize], usize::MAX),
        });
    Some(picture.helpful(format!("h divides Φ{} mod {}, and {size}.", subscript(&r.to_string()), short(p))))
}
