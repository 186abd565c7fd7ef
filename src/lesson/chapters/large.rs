//! K is large: the short products, and their values at ζ.

use minijinja::{Value, context};

use super::groups::{TERMS, value};
use super::{Chapter, USUAL, counting, step};
use crate::lesson::context::Context;
use crate::lesson::pane::Pane;
use crate::markup::{Span, Tone};
use crate::picture::{Picture, Table};
use crate::wording;

pub(super) const CHAPTER: Chapter = Chapter {
    steps: &[
        step("products-distinct", Pane::K, products)
            .looping(|analysis| counting(analysis.in_field()?.products.listed.len())),
        step("lower-bound", Pane::K, USUAL),
    ],
    values,
};

fn values(cx: &Context, name: &str) -> Option<Value> {
    let (analysis, turn) = (cx.analysis, cx.turn().unwrap_or(0));
    Some(match name {
        "products" => analysis
            .in_field()
            .map(|found| context! { compared => found.products.compared, all_listed => found.products.all_listed })
            .into(),
        "product" => {
            let listed = &analysis.in_field()?.products.listed;
            let (product, earlier) = listed.get(..=turn as usize)?.split_last()?;
            let twin = earlier.iter().find(|other| other.value == product.value);
            context! {
                name => wording::product("X", &product.shifts),
                value => wording::polynomial("ζ", product.value.coefficients(), 6),
                twin => twin.map(|twin| wording::product("X", &twin.shifts)),
                last => turn as usize + 1 == listed.len(),
            }
        }
        _ => return None,
    })
}

/// The products of low degree, with their values at ζ.
fn products(cx: &Context, cursor: Option<u32>) -> Option<Picture> {
    let (products, bounds) = (&cx.analysis.in_field()?.products, cx.analysis.bounds()?);
    let turn = cx.position.counter();
    let listed = &products.listed[..turn.map_or(products.listed.len(), |turn| turn as usize + 1)];
    let rows = listed.iter().enumerate().map(|(index, product)| {
        let repeats = listed[..index].iter().any(|earlier| earlier.value == product.value);
        let mark = if repeats { Span::new("✗ again", Tone::Bad) } else { Span::new("", Tone::Plain) };
        vec![
            Span::new(wording::product("X", &product.shifts), Tone::Accent),
            Span::new(value(&product.value, TERMS), Tone::Plain),
            mark,
        ]
    });
    let total = if bounds.lower.bits() <= 56 {
        bounds.lower.to_string()
    } else {
        format!("about {}", wording::rounded(crate::math::log::log2(&bounds.lower)))
    };
    let extent = if products.all_listed {
        format!("all {total}")
    } else {
        format!("the first {} of {total}", products.listed.len())
    };
    let table = Table { head: vec!["f".to_owned(), "f(ζ)".to_owned()], rows: rows.collect(), focus: turn };
    Some(
        Picture::new(format!("products: {extent}"), format!("the short products at ζ: {extent}"))
            .essential(table)
            .inspected(cursor, |index| {
                let product = &listed[index as usize];
                format!("{} = {}", wording::product("ζ", &product.shifts), value(&product.value, usize::MAX))
            }),
    )
}
