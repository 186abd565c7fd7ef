//! Agreement with PARI/GP.

use serde_json::Value;

use super::*;
use crate::testing::{big, vectors};

fn check(row: &Value) {
    let args: Vec<_> = row["args"].as_array().unwrap().iter().map(|arg| arg.as_str().unwrap()).collect();
    let option = |name| args.iter().position(|&arg| arg == name).map(|at| args[at + 1].parse().unwrap());
    let proof = prove(big(args[0]), Options { r: option("--r"), ell: option("--ell"), ..Options::default() });
    let ours = serde_json::to_value(proof.known().summary()).unwrap();

    for key in ["r", "ell", "p", "t", "d", "H", "lower", "upper", "m1", "m2"] {
        assert_eq!(ours[key], row[key], "{key} for {args:?}");
    }
    let field = row["fields"].as_array().unwrap().iter().find(|field| field["h"] == ours["h"]);
    let size = &field.unwrap_or_else(|| panic!("h for {args:?}"))["K"];
    assert!(size.is_null() || *size == ours["K"], "K for {args:?}");

    let is_large = proof.evidence.as_deref().cloned().unwrap().size.ceiling_bits() >= 64.0;
    for (id, truth) in row["truth"].as_object().unwrap() {
        let status = ours["claims"][id].as_str().unwrap();
        let agrees = match truth.as_bool() {
            Some(true) => ["holds", "follows"].contains(&status),
            Some(false) => status == "fails",
            None => status != "pending",
        };
        let excused = status == "unknown" && id.ends_with("-bound") && is_large;
        assert!(agrees || excused, "{id} is {status} for {args:?}");
    }
}

#[test]
fn proofs_match_the_reference() {
    vectors("proofs").iter().for_each(check);
}
