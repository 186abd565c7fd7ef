//! Every lesson, at every depth, for every kind of number.

use std::collections::BTreeSet;
use std::sync::LazyLock;

pub use super::foundations::tests::settings;
use super::library::{ASSETS, Section, asset};
use super::picture::{Figure, Pane};
use super::*;
use crate::aks::{Effort, Options, Rule, Skip, Variant};
use crate::explore::pseudoprime::Carmichael;
use crate::explore::rivals::Rivals;
use crate::markup::{self, Charset};
use crate::math::cancel::Cancel;
use crate::proof::Claim;
use crate::{input, testing};

pub fn request(n: &str, options: Options) -> Request {
    Request { options, ..Request::plain(input::number(n).unwrap()) }
}

pub fn with_r(r: u32) -> Options {
    Options { r: Some(r), ..Options::default() }
}

pub fn complete(request: Request) -> Dossier {
    Dossier::complete(request.open(&Cancel::default()).unwrap(), &Effort::default(), |_| {}).unwrap()
}

/// A prime, a caught composite, a liar, a prime power, n = 2, an even n, and the odd corners.
pub fn examples() -> Vec<Request> {
    let variant = |variant| Options { variant, ..Options::default() };
    let mut requests: Vec<_> = ["31", "74513", "546121", "2", "3", "64", "30", "561", "23"]
        .map(|n| request(n, Options::default()))
        .into();
    requests.extend([
        request("2704801", with_r(10)),
        request("1729", with_r(3)),
        request("1729", with_r(14)),
        request("341", with_r(3)),
        request("8", with_r(3)),
        request("31", with_r(5)),
        request("74513", with_r(13)),
        request("49", Options { ell: Some(3), skip: Skip { power: true, gcd: true }, ..with_r(5) }),
        request("561", variant(Variant::Kedlaya)),
        request("97", variant(Variant::Kedlaya)),
        request("97", variant(Variant::BitLength)),
        request("1009", variant(Variant::Tight)),
        request("2", variant(Variant::Tight)),
        request("1729", Options { variant: Variant::Tight, ell: Some(9), ..with_r(3) }),
        Request { p: Some(11u32.into()), ..request("253", with_r(5)) },
    ]);
    requests
}

/// The top of each step of the main walk, and the first two, a middle and the last two places behind each door.
pub fn positions(dossier: &Dossier) -> Vec<Position> {
    let mut positions = Vec::new();
    for top in Track::Main.ids().map(Position::from) {
        positions.push(top);
        for door in top.doors(dossier) {
            positions.push(door.to);
            if let Some([first, last]) = door.to.loop_ends(dossier).filter(|_| door.to.in_loop()) {
                let middle = std::iter::successors(Some(first), |at| at.next(dossier)).nth(5);
                let near = [first.next(dossier), middle, last.previous(dossier), Some(last)];
                positions.extend(near.into_iter().flatten().filter(|at| at.step == top.step));
            }
        }
    }
    positions
}

fn faults(page: &Page) -> Vec<String> {
    let mut texts = vec![page.text.clone()];
    let mut faults = Vec::new();
    for pane in Pane::ALL {
        let picture = page.picture(pane);
        let step = page.position.step;
        if pane != Pane::Step
            && (step.track() == Track::Main || pane == step.scene().pane())
            && (picture.parts.is_empty() || picture.summary.is_empty() || picture.title.is_empty())
        {
            faults.push(format!("the {pane:?} pane is blank"));
        }
        texts.extend(picture.parts.iter().filter_map(|part| match &part.figure {
            Figure::Note(note) => Some(note.clone()),
            _ => None,
        }));
        texts.extend(
            picture.probe.iter().flat_map(|probe| &probe.reading).map(|reading| reading.text.clone()),
        );
    }
    faults.extend(texts.iter().flat_map(|text| text_faults(text)));
    faults
}

pub fn text_faults(text: &str) -> Vec<String> {
    let mut faults = Vec::new();
    faults.extend(markup::problems(text).iter().map(|problem| format!("{problem:?}")));
    faults.extend(
        markup::links(text)
            .iter()
            .filter_map(|id| Library::get().find(id).err())
            .map(|error| error.to_string()),
    );
    if text.is_empty() || [page::FAULT, "<<", ">>", "%%", "<%"].iter().any(|leftover| text.contains(leftover))
    {
        faults.push(format!("unfilled: {text}"));
    }
    let shown: String = markup::layout(text, 76, Charset::Unicode).iter().map(ToString::to_string).collect();
    if ["**", "](", "\\"].iter().any(|raw| shown.replace("**|*|", "").replace("|*|**", "").contains(raw)) {
        faults.push(format!("raw markup: {shown}"));
    }
    faults
}

fn assert_sound(dossier: &Dossier, patience: Patience, found: &mut BTreeSet<String>) {
    for (position, pane) in positions(dossier).into_iter().zip(Pane::ALL.into_iter().cycle()) {
        let page = Page::build(dossier, position, Some(Cursor { pane, at: 2 }), patience);
        let request = &dossier.subject.request;
        let place = format!(
            "{} {:?} for {} {:?}",
            position.step.get().id,
            position.place,
            request.n,
            request.options.r
        );
        found.extend(faults(&page).into_iter().map(|fault| format!("{place}: {fault}")));
    }
}

pub fn report(found: &BTreeSet<String>) {
    assert!(found.is_empty(), "{}", found.iter().cloned().collect::<Vec<_>>().join("\n"));
}

#[test]
fn every_page_is_filled_in_for_every_kind_of_number() {
    let mut found = BTreeSet::new();
    for request in examples() {
        assert_sound(&complete(request), Patience::Bounded, &mut found);
    }
    report(&found);
}

#[test]
fn every_foundation_is_filled_in_at_any_setting() {
    let (mut dossier, mut found) = (complete(Request::plain(31u32)), BTreeSet::new());
    for step in Track::Foundations.ids() {
        let top = Position::from(step);
        let deeper = top.doors(&dossier).into_iter().map(|door| (door.to, Default::default()));
        for (position, settings) in deeper.chain(settings(step).into_iter().map(|settings| (top, settings))) {
            dossier.settings = settings;
            let cursor = Cursor { pane: step.scene().pane(), at: u32::MAX };
            let page = Page::build(&dossier, position, Some(cursor), Patience::Brief);
            let place = format!("{} at {:?}", step.get().id, dossier.settings.values(step));
            found.extend(faults(&page).into_iter().map(|fault| format!("{place}: {fault}")));
        }
    }
    report(&found);
}

#[test]
fn every_page_is_filled_in_while_the_work_is_under_way() {
    let mut found = BTreeSet::new();
    for n in ["31", "74513", "2^61-1"] {
        let mut dossier = Dossier::new(request(n, Options::default()).open(&Cancel::default()).unwrap());
        assert_sound(&dossier, Patience::Brief, &mut found);
        let stages = |stage| {
            dossier.file(stage);
            assert_sound(&dossier, Patience::Brief, &mut found);
        };
        request(n, Options::default())
            .open(&Cancel::default())
            .unwrap()
            .study(&Cancel::default(), stages)
            .unwrap();
    }
    report(&found);
}

#[test]
fn without_a_factor_the_walk_says_so_and_gives_what_is_known() {
    static RSA_100: LazyLock<String> = LazyLock::new(|| {
        "37975227936943673922808872755445627854565536638199*40094690950920881030683735292761468389214899724061".into()
    });
    let dossier = complete(request(&RSA_100, with_r(101)));
    let mut found = BTreeSet::new();
    assert_sound(&dossier, Patience::Brief, &mut found);
    report(&found);
    let text = Page::text_at(&dossier, StepId::of_claim(Claim::Closure).into());
    assert!(text.contains("found no suitable prime factor") && text.contains("Still"), "{text}");
}

#[test]
fn each_lesson_file_is_one_step_and_each_claim_has_one() {
    let ids: Vec<&str> = Library::get().ids().map(|id| id.get().id.as_str()).collect();
    let files = ASSETS
        .get_dir("lessons")
        .unwrap()
        .files()
        .map(|file| file.path().file_stem().unwrap().to_str().unwrap());
    assert_eq!(files.collect::<BTreeSet<_>>(), ids.iter().copied().collect());
    assert_eq!(ids.len(), ids.iter().collect::<BTreeSet<_>>().len());
    for rule in [Rule::Standard, Rule::Tight] {
        for claim in Claim::graph(rule) {
            let step = StepId::of_claim(claim).get();
            assert_eq!(step.claim(rule), Some(claim));
            assert!(
                step.section(Section::Here).is_some() && step.section(Section::Deeper).is_some(),
                "{}",
                step.id
            );
            assert!(
                claim
                    .premises(rule)
                    .iter()
                    .all(|&premise| StepId::of_claim(premise) < StepId::of_claim(claim))
            );
        }
    }
}

#[test]
fn the_four_kinds_of_number_leave_the_proof_by_different_doors() {
    let cases = [
        ("31", Options::default(), Claim::Suppose, "grid-distinct", "**collapses** to one row of 6 numbers"),
        ("74513", Options::default(), Claim::Congruences, "prime-power", "some congruence *had* to fail"),
        (
            "2704801",
            with_r(10),
            Claim::OrderLarge,
            "bounds-cross",
            "The floor is $44$, and the ceiling is $2704801$",
        ),
        ("546121", Options::default(), Claim::NoPower, "n-introspective", "mod $p = 739$ they all hold"),
    ];
    for (n, options, broken, step, sentence) in cases {
        let dossier = complete(request(n, options));
        assert_eq!(dossier.known().statuses().first_broken(), Some(broken));
        let text = Page::text_at(&dossier, Library::get().find(step).unwrap().into());
        assert!(text.contains(sentence), "{text}");
    }
}

#[test]
fn a_bound_is_solid_only_where_its_argument_applies() {
    let solid = |request| {
        let page = Page::build(
            &complete(request),
            StepId::of_claim(Claim::BoundsCross).into(),
            None,
            Patience::Bounded,
        );
        let Figure::Bars(bars) = &page.picture(Pane::K).parts[0].figure else { panic!("no bars") };
        [0, 1].map(|row| bars.rows[row].length > 0.0)
    };
    assert_eq!(solid(Request::plain(31u32)), [true, false]);
    assert_eq!(solid(Request::plain(74513u32)), [false, false]);
    assert_eq!(solid(request("2704801", with_r(10))), [true, true]);
}

#[test]
fn going_back_through_a_congruence_shows_the_same_polynomials() {
    let dossier = Dossier::new(request("2^127+1", with_r(47)).open(&Cancel::default()).unwrap());
    let clerk = desk::Clerk::new(&dossier.desk, Patience::Bounded);
    let (machine, height) = (dossier.machine(), dossier.machine().ladder().height());
    let power = |moves| clerk.power(machine, 5, moves).unwrap().poly.coefficients().collect::<Vec<_>>();
    let forward: Vec<_> = (0..=height).map(power).collect();
    assert!((0..=height).rev().all(|moves| power(moves) == forward[moves as usize]));
    let vectors = testing::vectors("congruences");
    let expected = vectors.iter().find(|row| row["r"] == 47).unwrap()["left"].as_array().unwrap();
    assert!(expected.iter().map(|value| testing::big(value.as_str().unwrap())).eq(power(height)));
}

#[test]
fn the_gallery_says_only_what_the_engine_finds() {
    let file: toml::Table = asset("gallery.toml").unwrap().parse().unwrap();
    let stated =
        file["group"].as_array().unwrap().iter().flat_map(|group| group["entry"].as_array().unwrap());
    for (entry, stated) in gallery::groups().iter().flat_map(|group| &group.entries).zip(stated) {
        let dossier = complete(entry.destination().unwrap().0);
        let (outcome, statuses) = (dossier.outcome(), dossier.known().statuses());
        let rivals = Rivals::of(dossier.n(), dossier.factors.as_ref().unwrap(), &Cancel::default()).unwrap();
        for (fact, expected) in stated["facts"].as_table().unwrap() {
            let with_status = |name| {
                let ids = expected.as_array().unwrap().iter();
                ids.filter(|id| statuses[Claim::from_id(id.as_str().unwrap()).unwrap()].name() == name)
                    .cloned()
                    .collect::<Vec<_>>()
            };
            let found: toml::Value = match fact.as_str() {
                "verdict" => outcome.verdict.name().into(),
                "decided_by" => outcome.decision.as_ref().unwrap().name().into(),
                "r" => dossier.machine().params().r.into(),
                "t" => dossier.t().unwrap().into(),
                "d" => dossier.prime().unwrap().d.unwrap().into(),
                "passed" => dossier.sweep.passed.into(),
                "factors" => wording::factorisation(dossier.factors.as_ref().unwrap()).into(),
                "pseudoprime" => rivals.fermat.is_fooled_by_two().into(),
                "carmichael" => (rivals.carmichael == Carmichael::Yes).into(),
                "strong_witness" => rivals.strong.first_conviction().unwrap().base.into(),
                "holds" | "fails" => with_status(fact).into(),
                _ => panic!("there is no fact '{fact}'"),
            };
            assert_eq!(&found, expected, "{fact} of {}", entry.name());
        }
    }
}

#[test]
fn a_claim_that_holds_without_its_premises_says_so() {
    let position = StepId::of_claim(Claim::ShiftsDistinct).into();
    let page = Page::build(&complete(request("2704801", with_r(10))), position, None, Patience::Bounded);
    assert!(page.text[page.verdict_at.unwrap()..].starts_with("✓ **Holds here, though a premise fails.**"));
}
