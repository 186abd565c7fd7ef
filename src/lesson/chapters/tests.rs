//! What the pictures show, against PARI/GP's values in `tests/data/pictures.jsonl`.

use itertools::Itertools;
use serde_json::{Value, json};

use crate::analysis::{Analysis, Request};
use crate::lesson::tests::{complete, model};
use crate::lesson::{Library, Page, Pane, Position};
use crate::markup::Tone;
use crate::picture::*;
use crate::testing;

/// The figures of one kind in a step's own picture.
macro_rules! figures {
    ($kind:ident, $analysis:expr, $position:expr) => {{
        let page = Page::within_budget($analysis, $position);
        let parts = page.picture(page.subject()).parts.clone().into_iter();
        parts
            .filter_map(|part| if let Figure::$kind(figure) = part.figure { Some(figure) } else { None })
            .collect_vec()
    }};
}

fn at(id: &str) -> Position {
    Library::get().find(id).unwrap().into()
}

fn cases() -> impl Iterator<Item = (Analysis, Value)> {
    testing::vectors("pictures").into_iter().map(|row| {
        let [n, r, ell, p] = ["n", "r", "ell", "p"].map(|key| row[key].as_u64().unwrap() as u32);
        (complete(model(n, r, ell, p)), row)
    })
}

fn number(text: &str) -> u64 {
    text.trim_matches([' ', '≡']).parse().unwrap()
}

fn terms(terms: &[(u32, String)]) -> Value {
    terms.iter().map(|(exponent, value)| json!([exponent, number(value)])).collect()
}

fn sums(bins: &Bins) -> Value {
    let written = bins.bins.iter().filter(|bin| !bin.below[0].text.is_empty());
    let sums = written.map(|bin| (bin.place, number(&bin.below[0].text)));
    sums.filter(|&(_, sum)| sum != 0).map(|pair| json!(pair)).collect()
}

fn squares(board: &Board, is_wanted: impl Fn(&Square) -> bool) -> Value {
    board.squares.iter().positions(is_wanted).collect()
}

/// The reference values for the field that the lesson has chosen, found by the tour that ζ makes of it.
fn own_field<'a>(analysis: &Analysis, row: &'a Value) -> &'a Value {
    let board = &figures!(Board, analysis, at("field"))[0];
    let place = |k| board.squares.iter().position(|square| square.text == crate::wording::raised("ζ", k));
    let tour: Value = (1..=analysis.machine().params().r).map(place).collect();
    row["fields"].as_array().unwrap().iter().find(|field| field["tour"] == tour).unwrap()
}

#[test]
fn rows_keep_the_right_terms_and_bins_their_sums() {
    for (analysis, row) in cases() {
        let rows = figures!(Row, &analysis, at("identity"));
        assert_eq!(
            [terms(&rows[0].terms), terms(&rows[1].terms)],
            [json!([[0, 1], [7, 1]]), row["row"].clone()]
        );
        assert_eq!(sums(&figures!(Bins, &analysis, at("fold"))[0]), row["bins"]);
        assert_eq!(terms(&figures!(Row, &analysis, at("specimen"))[0].terms), row["row_mod_p"]);
        assert_eq!(sums(&figures!(Bins, &analysis, at("specimen"))[0]), row["bins_mod_p"]);
    }
}

#[test]
fn a_shuffle_takes_a_polynomial_to_its_power() {
    let lower = |shuffle: &Shuffle| {
        let moved =
            shuffle.terms.iter().map(|(place, value)| (place * shuffle.factor % shuffle.len, value.clone()));
        terms(&moved.sorted().collect_vec())
    };
    for (analysis, row) in cases() {
        let forward = &figures!(Shuffle, &analysis, at("p-introspective"))[0];
        assert_eq!([&terms(&forward.terms), &lower(forward)], [&row["f"], &row["f_to_p"]]);
        let back = &figures!(Shuffle, &analysis, at("quotient-introspective"))[0];
        assert_eq!([&terms(&back.terms), &lower(back)], [&row["u"], &row["bins_mod_p"]]);
    }
}

#[test]
fn the_ruler_lights_just_the_introspective_exponents() {
    for (analysis, row) in cases() {
        let stops = &figures!(Ruler, &analysis, at("closure"))[0].stops;
        let lit = stops.iter().filter(|stop| matches!(stop.tone, Tone::Tile(_)));
        assert_eq!(lit.map(|stop| number(&stop.text)).collect::<Value>(), row["introspective"]);
    }
}

#[test]
fn both_wheels_light_h() {
    for ((analysis, row), id) in
        cases().flat_map(|case| [(case.clone(), "group-h"), (case, "products-distinct")])
    {
        let spokes = &figures!(Wheel, &analysis, at(id))[0].spokes;
        let lit = spokes.iter().filter(|spoke| spoke.mark == Mark::Of(Object::H));
        assert_eq!(lit.map(|spoke| spoke.residue).collect::<Value>(), row["group"]);
    }
}

#[test]
fn the_splitting_names_each_factor_and_each_gives_its_own_k() {
    for (analysis, row) in cases() {
        let pieces = &figures!(Splitting, &analysis, at("splitting"))[0].0[2][1..];
        let found = pieces.iter().zip(0..).map(|(piece, turn)| {
            let name =
                piece.names[0].replace("h = ", "").replace('²', "^2").replace('³', "^3").replace('⁴', "^4");
            let board = &figures!(Board, &analysis, at("group-k").at_turn(turn))[0];
            (name.to_lowercase(), squares(board, |square| square.fill.is_some()).to_string())
        });
        let fields = row["fields"].as_array().unwrap().iter();
        let expected =
            fields.map(|field| (field["h"].as_str().unwrap().replace('*', ""), field["k"].to_string()));
        assert_eq!(found.sorted().collect_vec(), expected.sorted().collect_vec());
    }
}

#[test]
fn the_board_holds_k_the_short_products_and_the_roots() {
    for (analysis, row) in cases() {
        let (field, board) = (own_field(&analysis, &row), |id| figures!(Board, &analysis, at(id)).remove(0));
        assert_eq!(squares(&board("group-k"), |square| square.fill.is_some()), field["k"]);
        assert_eq!(squares(&board("lower-bound"), |square| square.fill.is_some()), field["landings"]);
        assert_eq!(squares(&board("upper-bound"), |square| square.cover.is_some()), field["roots"]);
    }
}

#[test]
fn the_grid_falls_into_the_holes_of_h() {
    for (analysis, row) in cases() {
        let corner = &figures!(Lattice, &analysis, at("grid-distinct"))[0].corner;
        assert_eq!(
            corner.iter().flatten().map(|cell| number(&cell.text)).sorted().collect::<Value>(),
            row["grid"]
        );
        let bins = &figures!(Bins, &analysis, at("collision"))[0].bins;
        assert_eq!(bins.iter().map(|bin| number(&bin.name.text)).collect::<Value>(), row["group"]);
        let items = || bins.iter().flat_map(|bin| bin.items.iter().map(move |item| (bin, item)));
        assert!(
            items()
                .all(|(bin, item)| number(&item.text) % row["r"].as_u64().unwrap() == number(&bin.name.text))
        );
        assert_eq!(items().map(|(_, item)| number(&item.text)).sorted().collect::<Value>(), row["grid"]);
        let red = items().filter(|(_, item)| item.tone == Tone::Tile(crate::markup::Hue::Red));
        assert_eq!(
            red.map(|(_, item)| number(&item.text)).sorted().rev().collect::<Value>(),
            row["collision"]
        );
    }
}

#[test]
fn the_floor_climbs_to_the_binomial_and_the_race_crosses_at_l_squared() {
    for (analysis, row) in cases() {
        let line = &figures!(NumberLine, &analysis, at("bounds-cross"))[0];
        let size = |bits: &f64| bits.exp2().round() as u64;
        assert_eq!(
            line.stairs.iter().flat_map(|stairs| &stairs.heights).map(size).collect::<Value>(),
            row["floors"]
        );
        assert_eq!(size(&line.levels[0].bits), row["ceiling"]);
        let chart = &figures!(Chart, &analysis, at("why-l-squared"))[0];
        let crossing = row["l_squared"].as_f64().unwrap();
        assert!((chart.posts[0].x - crossing).abs() < 1e-5);
        let mut points = chart.curves[0].points.iter().zip(&chart.curves[1].points).skip(1);
        assert!(points.all(|(&(t, floor), &(_, ceiling))| (floor > ceiling) == (t > crossing)));
    }
}

#[test]
fn a_bound_is_solid_only_where_its_argument_applies() {
    let supposed = |request| {
        let line = figures!(NumberLine, &complete(request), at("bounds-cross")).remove(0);
        [line.stairs.unwrap().is_supposed, line.levels[0].kind == LevelKind::Ceiling { is_supposed: true }]
    };
    assert_eq!(supposed(Request::plain(31u32)), [false, true]);
    assert_eq!(supposed(Request::plain(74513u32)), [true, true]);
    assert_eq!(supposed(model(87, 13, 2, 3)), [false, false]);
}

#[test]
fn the_congruence_is_mod_p_only_while_the_proof_is() {
    let analysis = complete(model(87, 13, 2, 3));
    let summary = |id| Page::within_budget(&analysis, at(id)).picture(Pane::Congruence).summary.clone();
    assert_eq!(summary("collision"), "(X + a)⁸⁷ ≡ X⁹ + a  mod (3, X¹³ − 1)  ✓ a = 1, 2");
    assert!(summary("run-congruence").contains("fails at a = 1"));
}

#[test]
fn a_supposed_floor_says_when_p_is_too_small_for_it() {
    let reason = |n: u32| {
        figures!(NumberLine, &complete(Request::plain(n)), at("bounds-cross"))[0].levels[1].reason.clone()
    };
    assert!(reason(561).ends_with("p were above 85") && !reason(74513).contains("p were"));
}
