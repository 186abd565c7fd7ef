//! The pictures against PARI/GP, and the dials at their limits.

use super::*;
use crate::lesson::{Library, Track};
use crate::picture::Figure;
use crate::testing;

/// The start; each corner of the dials' ranges; each dial moved alone; and some settings in between.
pub fn settings(step: StepId) -> Vec<DialValues> {
    let dials = step.dials();
    let setting = |value: &dyn Fn(usize, &Dial) -> u32| {
        let mut settings = DialValues::default();
        dials.iter().enumerate().for_each(|(index, dial)| settings.set(step, index, value(index, dial)));
        settings
    };
    let mut all = vec![DialValues::default()];
    for corner in 0..1 << dials.len() {
        all.push(setting(&|index, dial| if corner >> index & 1 == 1 { dial.most } else { dial.least }));
    }
    for (moved, dial) in dials.iter().enumerate() {
        for value in
            [dial.below(dial.start), dial.above(dial.start), dial.above(dial.least)].into_iter().flatten()
        {
            all.push(setting(&|index, dial| if index == moved { value } else { dial.start }));
        }
    }
    all.extend((1..=8).map(|round| {
        setting(&|index, dial| {
            let offset = round * (7919 + 104_729 * index as u32) % (dial.most - dial.least);
            dial.above(dial.least + offset).unwrap()
        })
    }));
    all
}

fn step(id: &str) -> StepId {
    Library::get().find(id).unwrap()
}

#[test]
fn each_lesson_has_a_picture_whose_dials_start_and_end_on_allowed_values() {
    let lessons: Vec<_> = Track::Foundations.ids().filter(|id| !id.get().front.recap).collect();
    assert!(lessons.iter().copied().eq(CHAPTERS.into_iter().flatten().map(|model| step(model.step))));
    for id in lessons {
        assert!([Section::Here, Section::Deeper].iter().all(|&part| id.get().section(part).is_some()));
        assert!(id.get().front.needed_at.iter().all(|user| step(user).track() == Track::Main));
        for dial in id.dials() {
            assert!([dial.least, dial.start, dial.most].iter().all(|&value| dial.allows(value)), "{dial:?}");
        }
    }
}

#[test]
fn a_lesson_leans_only_on_those_before_it() {
    for id in Track::Foundations.ids() {
        let texts = id.get().parts.iter().map(String::as_str).chain(id.get().section(Section::Deeper));
        for link in texts
            .flat_map(|text| Vec::from_iter(crate::markup::Text::from(text).links()))
            .map(|link| step(&link))
        {
            assert!(link < id || link.track() == Track::Main, "{} links to {}", id.get().id, link.get().id);
        }
    }
}

#[test]
fn the_pictures_agree_with_pari() {
    let vectors = testing::vectors("foundations");
    for model in CHAPTERS.into_iter().flatten() {
        let rows: Vec<_> = vectors.iter().filter(|row| row["step"] == model.step).collect();
        assert!(!rows.is_empty(), "{}", model.step);
        for row in rows {
            let values = std::array::from_fn(|index| row["values"][index].as_u64().unwrap_or(0) as u32);
            assert!(model.dials.iter().zip(values).all(|(dial, value)| dial.allows(value)), "{row}");
            for (name, expected) in row["facts"].as_object().unwrap() {
                let illustration = (model.show)(values);
                let found = match name.strip_prefix("column ") {
                    Some(column) => column_of(illustration, column.parse().unwrap()).join("; "),
                    None => illustration.fact(name).map(in_text).unwrap(),
                };
                assert_eq!(found, expected.as_str().unwrap(), "{name} of {row}");
            }
        }
    }
}

/// PARI/GP writes a truth value as 0 or 1, and the vectors have -1 for a value that does not exist.
fn in_text(fact: minijinja::Value) -> String {
    match fact.kind() {
        minijinja::value::ValueKind::None => "-1".to_owned(),
        minijinja::value::ValueKind::Bool => u8::from(fact.is_true()).to_string(),
        _ => fact.to_string(),
    }
}

fn column_of(illustration: Illustration, column: usize) -> Vec<String> {
    match &illustration.drawn_on(Picture::default(), None).parts[0].figure {
        Figure::Table(table) => table.rows.iter().map(|row| row[column].text.clone()).collect(),
        _ => Vec::new(),
    }
}

#[test]
fn a_dial_refuses_with_its_rule_and_moves_to_the_next_allowed_value() {
    let p = step("rsa-keys").dials()[0];
    assert_eq!(p.read("2^7-1"), Ok(127));
    assert_eq!(p.read("91").unwrap_err(), "Here p must be a prime from 3 to 997: try 89 or 97.");
    for text in ["2", "1009", "-5", "3.5", "9^9^9", ""] {
        assert_eq!(p.read(text).unwrap_err(), "Here p must be a prime from 3 to 997.");
    }
    assert!(p.read("4x").unwrap_err().contains("unexpected 'x'"));
    assert_eq!([p.below(3), p.above(113), p.above(997)], [None, Some(127), None]);
}
