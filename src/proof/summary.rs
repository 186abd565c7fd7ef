//! The proof's objects and statuses, for scripts.

use num_bigint::BigUint;
use serde::{Serialize, Serializer};

use super::judge::Known;
use super::status::Statuses;

/// The proof's fields in `explain --format json`. Each is `None` where it is not known.
#[derive(Clone, Debug, PartialEq, Eq, Serialize)]
pub struct Summary {
    r: u32,
    ell: u32,
    p: Option<String>,
    t: Option<u32>,
    d: Option<u32>,
    #[serde(rename = "H")]
    subgroup: Option<Vec<u32>>,
    h: Option<Vec<String>>,
    lower: Option<String>,
    upper: Option<String>,
    m1: Option<String>,
    m2: Option<String>,
    #[serde(rename = "K")]
    size: Option<String>,
    claims: Statuses,
}

impl Serialize for Statuses {
    fn serialize<S: Serializer>(&self, serializer: S) -> Result<S::Ok, S::Error> {
        serializer.collect_map(self.listed().map(|(id, status)| (id, status.name())))
    }
}

impl Known<'_> {
    /// Writes out what is known, with the large numbers in decimal.
    pub fn summary(&self) -> Summary {
        let params = self.machine.params();
        let prime = self.group.and_then(|group| group.prime.as_ref());
        let subgroup = self.group.and_then(|group| group.subgroup.as_ref());
        let bounds = self.group.and_then(|group| group.bounds.as_ref());
        let collision = self.group.and_then(|group| group.grid.as_ref()?.collision.as_ref());
        let in_field = self.evidence.and_then(|evidence| evidence.in_field.as_ref());
        Summary {
            r: params.r,
            ell: params.ell,
            p: prime.map(|prime| prime.p.to_string()),
            t: subgroup.map(|subgroup| subgroup.size),
            d: prime.and_then(|prime| prime.d),
            subgroup: subgroup.map(|subgroup| subgroup.ascending().collect()),
            h: in_field.map(|found| found.field.h().iter().map(BigUint::to_string).collect()),
            lower: bounds.map(|bounds| bounds.lower.to_string()),
            upper: bounds.map(|bounds| bounds.upper.to_string()),
            m1: collision.map(|pair| pair.m1.to_string()),
            m2: collision.map(|pair| pair.m2.to_string()),
            size: self.evidence.and_then(|evidence| evidence.size.exact.as_ref()).map(BigUint::to_string),
            claims: self.statuses(),
        }
    }
}
