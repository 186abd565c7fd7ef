//! The address of a screen, and the one way to read and write it.
//!
//! The command line, decks, progress and the gallery all spell an address as settings with the same names.

use itertools::Itertools;
use num_bigint::BigUint;
use strum::{EnumDiscriminants, IntoStaticStr, VariantArray};

use super::library::{Library, Section, StepId};
use super::pane::Pane;
use super::position::{Place, Position};
use crate::aks::{MAX_ELL, MAX_R, Options, Skip, Skippable, State, Variant};
use crate::analysis::Request;
use crate::input::{self, words};

/// A number with its options, a step, and a place inside the step.
#[derive(Clone, Debug, PartialEq, Eq)]
pub struct Address {
    pub request: Request,
    pub position: Position,
    pub zoom: Option<Pane>,
}

/// One part of an address. They are applied in this order, as each may clear those after it.
#[derive(Clone, Debug, PartialEq, Eq, EnumDiscriminants)]
#[strum_discriminants(
    name(SettingName),
    derive(IntoStaticStr, VariantArray),
    strum(serialize_all = "lowercase")
)]
pub enum Setting {
    N(BigUint),
    Variant(Variant),
    R(u32),
    Ell(u32),
    P(BigUint),
    Skip(Skip),
    At(StepId),
    Turn(u32),
    Move(u32),
    Deeper(bool),
    Zoom(Pane),
}

/// The start of the walk, on a prime small enough to check by eye.
impl Default for Address {
    fn default() -> Self {
        Self::new(Request::plain(31u32), Position::start_of(StepId::default()))
    }
}

impl SettingName {
    pub fn name(self) -> &'static str {
        self.into()
    }

    /// Reads the setting as a person types it. An error is the reason for refusing it.
    pub fn read(self, text: &str) -> Result<Setting, String> {
        let number = || input::number(text).map_err(|error| error.to_string());
        let count = |range| input::bounded(text, range).map_err(|error| error.to_string());
        Ok(match self {
            Self::N => Setting::N(number()?),
            Self::Variant => Setting::Variant(words::named("variant", text)?),
            Self::R => Setting::R(count(2..=MAX_R)?),
            Self::Ell => Setting::Ell(count(1..=MAX_ELL)?),
            Self::P => Setting::P(number()?),
            Self::Skip => {
                let names = text.split(',').filter(|name| !name.trim().is_empty());
                let steps: Vec<Skippable> =
                    names.map(|name| words::named("step to skip", name)).try_collect()?;
                Setting::Skip(Skip::of(&steps))
            }
            Self::At => Setting::At(Library::get().find(text.trim())?),
            Self::Turn => Setting::Turn(count(0..=u32::MAX)?),
            Self::Move => Setting::Move(count(0..=u32::MAX)?),
            Self::Deeper => Setting::Deeper(text.parse().map_err(|_| "expected true or false")?),
            Self::Zoom => Setting::Zoom(words::named("pane", text)?),
        })
    }
}

impl Setting {
    /// Its name and its value in a stored file.
    pub fn written(&self) -> (&'static str, toml::Value) {
        let value = match self {
            Self::N(number) | Self::P(number) => number.to_string().into(),
            Self::Variant(variant) => variant.name().into(),
            Self::R(count) | Self::Ell(count) | Self::Turn(count) | Self::Move(count) => (*count).into(),
            Self::Skip(skip) => Vec::from_iter(skip.steps().map(<&str>::from)).into(),
            Self::At(step) => step.get().id.as_str().into(),
            Self::Deeper(is_on) => (*is_on).into(),
            Self::Zoom(pane) => <&str>::from(pane).into(),
        };
        (SettingName::from(self).name(), value)
    }
}

/// A stored value as it would be typed on the command line.
fn typed(value: &toml::Value) -> String {
    match value {
        toml::Value::String(text) => text.clone(),
        toml::Value::Array(items) => items.iter().map(typed).join(","),
        other => other.to_string(),
    }
}

impl Address {
    pub fn new(request: Request, position: impl Into<Position>) -> Self {
        Self { request, position: position.into(), zoom: None }
    }

    /// Reads the settings of a table, and passes over its other keys.
    pub fn read(table: &toml::Table) -> Result<Self, String> {
        let read = |name: &SettingName| Some(name.read(&typed(table.get(name.name())?)));
        SettingName::VARIANTS.iter().filter_map(read).fold_ok(Self::default(), Self::with)
    }

    /// A new n clears the options, and a new step the place. A place that the step lacks is passed over.
    pub fn with(mut self, setting: Setting) -> Self {
        let Self { request, position, zoom } = &mut self;
        match (setting, position.place) {
            (Setting::N(n), _) => *request = Request::plain(n),
            (Setting::Variant(variant), _) => request.options.variant = variant,
            (Setting::R(r), _) => request.options.r = Some(r),
            (Setting::Ell(ell), _) => request.options.ell = Some(ell),
            (Setting::P(p), _) => request.p = Some(p),
            (Setting::Skip(skip), _) => request.options.skip = skip,
            (Setting::At(step), _) => *position = step.into(),
            (Setting::Turn(turn), _) => *position = position.at_turn(turn),
            (Setting::Move(moves), Place::Turn(a)) if position.has_moves() => {
                *position = position.at_move(a, moves)
            }
            (Setting::Deeper(true), _) if position.step.get().section(Section::Deeper).is_some() => {
                position.place = Place::Deeper
            }
            (Setting::Move(_) | Setting::Deeper(_), _) => {}
            (Setting::Zoom(pane), _) if position.step.picture_alias() == Some(pane) => {
                *zoom = Some(Pane::Picture)
            }
            (Setting::Zoom(pane), _) => *zoom = Some(pane),
        }
        self
    }

    /// The settings that lead here from any other address: n, the step, and whatever is not the default.
    pub fn settings(&self) -> impl Iterator<Item = Setting> {
        let Request { n, options: Options { variant, r, ell, skip }, p } = self.request.clone();
        let (turn, moves) = match self.position.place {
            Place::Run(State::Congruence { a, moves }) => (Some(a), Some(moves)),
            _ => (self.position.counter(), None),
        };
        let settings = [
            Some(Setting::N(n)),
            (variant != Variant::default()).then_some(Setting::Variant(variant)),
            r.map(Setting::R),
            ell.map(Setting::Ell),
            p.map(Setting::P),
            (skip != Skip::default()).then_some(Setting::Skip(skip)),
            Some(Setting::At(self.position.step)),
            turn.map(Setting::Turn),
            moves.map(Setting::Move),
            (self.position.place == Place::Deeper).then_some(Setting::Deeper(true)),
            self.zoom.map(Setting::Zoom),
        ];
        settings.into_iter().flatten()
    }

    /// The command that opens the tutor here.
    pub fn command(&self) -> String {
        let argument = |setting: Setting| match (&setting, setting.written()) {
            (Setting::N(_), (_, n)) => typed(&n),
            (Setting::Deeper(_), (name, _)) => format!("--{name}"),
            (_, (name, value)) => format!("--{name} {}", typed(&value)),
        };
        format!("{} {}", env!("CARGO_PKG_NAME"), self.settings().map(argument).join(" "))
    }
}
