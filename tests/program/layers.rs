//! Each module uses only those above it in the table of docs/architecture.md.

use std::fs;
use std::path::{Path, PathBuf};

fn files(path: &Path) -> Vec<PathBuf> {
    match fs::read_dir(path) {
        Ok(entries) => entries.flatten().flat_map(|entry| files(&entry.path())).collect(),
        Err(_) => vec![path.to_owned()],
    }
}

#[test]
fn no_module_uses_one_below_it() {
    let root = Path::new(env!("CARGO_MANIFEST_DIR"));
    let page = fs::read_to_string(root.join("docs/architecture.md")).unwrap();
    let rows =
        page.lines().skip_while(|line| !line.starts_with("| `")).take_while(|line| line.starts_with("| `"));
    let layers: Vec<Vec<&str>> =
        rows.map(|row| row.split('|').nth(1).unwrap().split('`').skip(1).step_by(2).collect()).collect();
    let mut folders: Vec<_> =
        fs::read_dir(root.join("src")).unwrap().flatten().filter(|entry| entry.path().is_dir()).collect();
    assert_eq!(folders.len(), layers.concat().len());
    while let Some(folder) = folders.pop() {
        let name = folder.file_name().into_string().unwrap();
        let layer = layers.iter().position(|layer| layer.contains(&name.as_str())).unwrap();
        for file in files(&folder.path())
            .iter()
            .filter(|file| !file.strip_prefix(root).unwrap().to_string_lossy().contains("tests"))
        {
            let source = fs::read_to_string(file).unwrap();
            for lower in layers[layer + 1..].concat() {
                assert!(!source.contains(&format!("crate::{lower}")), "{} uses {lower}", file.display());
            }
        }
    }
}
