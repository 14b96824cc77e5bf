//! The layers of docs/architecture.md: code may use only its own folder and the layers below.

use std::fs;
use std::path::{Path, PathBuf};

/// From the bottom up.
const LAYERS: [&[&str]; 11] = [
    &["plan"],
    &["backend"],
    &["kernel"],
    &["common"],
    &["binary", "odd"],
    &["lanes", "tower"],
    &["fields", "ring", "slice"],
    &["finite", "uhf"],
    &["matrix", "ntt", "poly"],
    &["tools"],
    &["classic", "erasure", "isomorphism"],
];

fn layer(module: &str) -> Option<usize> {
    LAYERS.iter().position(|modules| modules.contains(&module))
}

fn files(path: PathBuf) -> Vec<PathBuf> {
    match fs::read_dir(&path) {
        Ok(entries) => entries.flat_map(|entry| files(entry.unwrap().path())).collect(),
        Err(_) => vec![path],
    }
}

fn names(text: &str) -> impl Iterator<Item = &str> {
    text.split(|c: char| !c.is_alphanumeric() && c != '_').filter(|name| !name.is_empty())
}

/// The top modules that the code names, directly or through a re-export in `root`.
fn modules_used<'a>(code: &'a str, root: &'a str) -> Vec<&'a str> {
    let exports: Vec<Vec<&str>> = root
        .split("\npub use ")
        .skip(1)
        .map(|rest| names(rest.split(';').next().unwrap()).collect())
        .collect();
    let named = code.split("crate::").skip(1).flat_map(|rest| match rest.strip_prefix('{') {
        Some(list) => names(list.split('}').next().unwrap()).collect(),
        None => Vec::from_iter(names(rest).next()),
    });
    named
        .map(|name| {
            exports.iter().find(|list| list[1..].contains(&name)).map_or(name, |list| list[0])
        })
        .filter(|module| layer(module).is_some())
        .collect()
}

#[test]
fn imports_run_downwards() {
    let source = Path::new(env!("CARGO_MANIFEST_DIR")).join("../src");
    let root = fs::read_to_string(source.join("lib.rs")).unwrap();
    assert_eq!(
        modules_used("use crate::{Field, Gf2m}; crate::plan::min", &root),
        ["binary", "plan"]
    );
    for file in files(source.clone()) {
        let name = file.strip_prefix(&source).unwrap().to_str().unwrap();
        if ["lib.rs", "manual.rs"].contains(&name) || name.ends_with("tests.rs") {
            continue;
        }
        let (own, text) = (names(name).next().unwrap(), fs::read_to_string(&file).unwrap());
        let own_layer = layer(own).unwrap_or_else(|| panic!("{name} is in no layer"));
        let code: String = text.lines().filter(|line| !line.trim().starts_with("//")).collect();
        for module in modules_used(&code, &root) {
            assert!(module == own || layer(module) < Some(own_layer), "{name} uses {module}");
        }
    }
}

/// The files beside this one that its code names.
fn neighbours(file: &Path) -> Vec<PathBuf> {
    let text = fs::read_to_string(file).unwrap();
    let code: String = text.lines().filter(|line| !line.trim().starts_with("//")).collect();
    let paths = code.split("use super::").skip(1).map(|rest| rest.split(';').next().unwrap());
    let named =
        paths.flat_map(|path| names(path).take(if path.starts_with('{') { usize::MAX } else { 1 }));
    named
        .map(|name| file.with_file_name(name).with_extension("rs"))
        .filter(|path| path.exists())
        .collect()
}

/// A tower's base is itself a tower, so the traits that tell what one is made of name each other.
#[test]
fn no_two_files_import_each_other() {
    let source = Path::new(env!("CARGO_MANIFEST_DIR")).join("../src");
    assert!(neighbours(&source.join("slice/hasher.rs")).contains(&source.join("slice/horner.rs")));
    for file in files(source.clone()) {
        if file.ends_with("mod.rs") || file.parent() == Some(&source.join("tower")) {
            continue;
        }
        for other in neighbours(&file) {
            assert!(other == file || !neighbours(&other).contains(&file), "{file:?} and {other:?}");
        }
    }
}
