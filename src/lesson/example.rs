//! The numbers that the course brings, from `assets/examples.toml`.

use std::num::NonZeroUsize;
use std::sync::{LazyLock, OnceLock};

use super::address::Address;
use super::assets::asset;
use crate::aks::Effort;
use crate::analysis::{Analysis, Request};
use crate::input::words::no_such;

#[derive(Debug)]
pub struct Example {
    pub name: String,
    pub request: Request,
    analysis: OnceLock<Analysis>,
}

impl Example {
    pub fn all() -> &'static [Self] {
        static ALL: LazyLock<Vec<Example>> =
            LazyLock::new(|| Example::load().expect("the embedded examples are checked by the tests"));
        &ALL
    }

    fn load() -> Result<Vec<Self>, String> {
        let table: toml::Table = asset("examples.toml")?.parse().map_err(|error| format!("{error}"))?;
        let read = |(name, settings): (String, toml::Value)| {
            let request = Address::read(settings.as_table().ok_or(format!("{name} is no table"))?)?.request;
            Ok(Self { name, request, analysis: OnceLock::new() })
        };
        table.into_iter().map(read).collect()
    }

    /// Whether this is one of the examples that pass only mod p.
    pub fn is_scale_model(request: &Request) -> bool {
        request.p.is_some() && Self::all().iter().any(|example| example.request == *request)
    }

    pub fn named(name: &str) -> Result<&'static Self, String> {
        let names = || Self::all().iter().map(|example| example.name.as_str());
        Self::all()
            .iter()
            .find(|example| example.name == name)
            .ok_or_else(|| no_such("example", name, names()))
    }

    /// Everything about it, computed at the first call. They are all small, so nothing is left pending.
    pub fn analysis(&self) -> &Analysis {
        self.analysis.get_or_init(|| {
            let effort = Effort { threads: NonZeroUsize::MIN, ..Effort::default() };
            let subject =
                self.request.clone().open(&effort.cancel).expect("the examples are checked by the tests");
            Analysis::complete(subject, &effort, |_| {}).expect("nothing cancels it")
        })
    }
}
