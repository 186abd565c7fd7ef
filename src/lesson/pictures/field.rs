//! The K pane's views of the field F.

use num_bigint::BigUint;

use crate::lesson::moment::Moment;
use crate::lesson::picture::{Picture, Table};
use crate::lesson::wording::{self, polynomial, power, short};
use crate::markup::{Span, Tone, subscript};
use crate::math::field::Element;

/// How many terms of a value go on one line.
const TERMS: usize = 5;
/// The powers of ζ are listed up to this r, and beyond it only a few.
const MOST_POWERS: u32 = 64;

fn value(element: &Element, terms: usize) -> String {
    polynomial("ζ", element.coefficients(), terms)
}

/// h, and the powers of ζ until they come round to 1.
pub fn field(moment: &Moment, cursor: Option<u32>) -> Option<Picture> {
    let (field, p, r) = (&moment.dossier.in_field()?.field, &moment.dossier.prime()?.p, moment.params().r);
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

/// The products of low degree, with their values at ζ.
pub fn products(moment: &Moment, cursor: Option<u32>) -> Option<Picture> {
    let (products, bounds) = (&moment.dossier.in_field()?.products, moment.dossier.bounds()?);
    let turn = moment.position.counter();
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
