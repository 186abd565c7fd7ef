//! The imports keep to the layers of docs/architecture.md, and run in no circle.

use std::collections::{BTreeMap, BTreeSet};
use std::fs;
use std::path::Path;

use itertools::Itertools;

/// The names on the way from the crate's root to a module or an item.
type Name = Vec<String>;

/// The paths that each module names, written from the root.
fn read_modules(folder: &Path, parent: &Name, modules: &mut BTreeMap<Name, Vec<Name>>) {
    for path in fs::read_dir(folder).unwrap().map(|entry| entry.unwrap().path()) {
        let stem = path.file_stem().unwrap().to_str().unwrap().to_owned();
        let name = Vec::from_iter(parent.iter().cloned().chain((stem != "mod").then(|| stem.clone())));
        match stem.as_str() {
            "tests" | "testing" | "lib" | "main" => {}
            _ if path.is_dir() => read_modules(&path, &name, modules),
            _ => drop(modules.insert(name.clone(), paths(&fs::read_to_string(path).unwrap(), &name))),
        }
    }
}

/// Every path in the code that starts with `crate`, `super` or `self`, or that `use` names, with groups expanded.
fn paths(source: &str, module: &Name) -> Vec<Name> {
    let code = source.lines().filter(|line| !line.trim_start().starts_with("//")).join(" ");
    let spaced = code.replace("::", " :: ").replace(['(', ')', '<', '>', '&', ';', '['], " ; ");
    let spaced = ["{", "}", ","].iter().fold(spaced, |code, sign| code.replace(sign, &format!(" {sign} ")));
    let (mut words, mut found) = (spaced.split_whitespace().peekable(), Vec::new());
    while let Some(word) = words.next() {
        match word {
            "use" => expand(words.next().unwrap(), &mut words, module.clone(), &mut found),
            "crate" | "super" if words.peek() == Some(&"::") => {
                expand(word, &mut words, module.clone(), &mut found)
            }
            _ => {}
        }
    }
    found
}

fn expand<'a>(
    word: &str,
    words: &mut std::iter::Peekable<impl Iterator<Item = &'a str>>,
    mut path: Name,
    found: &mut Vec<Name>,
) {
    match word {
        "{" => {
            while let Some(word) = words.next().filter(|&word| word != "}") {
                expand(word, words, path.clone(), found);
            }
            return;
        }
        "," => return,
        "crate" => path.clear(),
        "super" => drop(path.pop()),
        "self" => {}
        name => path.push(name.to_owned()),
    }
    match words.next_if_eq(&"::").and_then(|_| words.next()) {
        Some(word) => expand(word, words, path, found),
        None => found.push(path),
    }
}

/// The module that defines what a path names. A module's import from its own child may be a re-export.
fn home(path: &[String], modules: &BTreeMap<Name, Vec<Name>>) -> Name {
    let depth = (0..=path.len()).rfind(|&depth| modules.contains_key(&path[..depth])).unwrap_or(0);
    let (module, item) = path.split_at(depth);
    let from_child =
        |other: &&Name| other.len() > depth + 1 && other.starts_with(module) && other.last() == item.first();
    let reexport = modules.get(module).and_then(|paths| paths.iter().find(from_child));
    reexport.filter(|&other| other != path).map_or(module.to_vec(), |other| home(other, modules))
}

/// Who imports whom among the children of each module, where a child stands for all that is under it.
fn imports() -> BTreeSet<(Name, Name)> {
    let mut modules = BTreeMap::new();
    read_modules(&Path::new(env!("CARGO_MANIFEST_DIR")).join("src"), &Name::new(), &mut modules);
    let between_siblings = |from: &Name, to: Name| {
        let fork = from.iter().zip(&to).position(|(left, right)| left != right)?;
        Some((from[..=fork].to_vec(), to[..=fork].to_vec()))
    };
    let all = modules.iter().flat_map(|(from, paths)| paths.iter().map(move |path| (from, path)));
    all.filter_map(|(from, path)| between_siblings(from, home(path, &modules))).collect()
}

#[test]
fn groups_and_paths_inside_the_code_are_read() {
    let found =
        paths("use crate::{a, b::{self, c}};\nfn f() { g(super::d::e()); }", &vec!["m".into(), "n".into()]);
    assert_eq!(found.iter().map(|path| path.join("::")).collect_vec(), ["a", "b", "b::c", "m::d::e"]);
}

#[test]
fn no_module_uses_one_below_it() {
    let page = fs::read_to_string(concat!(env!("CARGO_MANIFEST_DIR"), "/docs/architecture.md")).unwrap();
    let rows =
        page.lines().skip_while(|line| !line.starts_with("| `")).take_while(|line| line.starts_with("| `"));
    let layers = rows.map(|row| row.split('|').nth(1).unwrap()).collect_vec();
    let layer = |module: &Name| layers.iter().position(|names| names.contains(&format!("`{}`", module[0])));
    for (from, to) in imports().iter().filter(|(from, _)| from.len() == 1) {
        assert!(layer(to).is_some() && layer(to) < layer(from), "{from:?} uses {to:?}");
    }
}

#[test]
fn no_files_import_each_other_in_a_circle() {
    let mut left = imports();
    // An import of what imports nothing is in no circle, and neither is one by what nothing imports.
    while let Some(free) = left.iter().find(|(from, to)| {
        left.iter().all(|(next, _)| next != to) || left.iter().all(|(_, last)| last != from)
    }) {
        left.remove(&free.clone());
    }
    assert!(
        left.is_empty(),
        "{}",
        left.iter().map(|(from, to)| format!("{} uses {}", from.join("::"), to.join("::"))).join("\n")
    );
}
