//! Imports point down the list in docs/development/architecture.md.
#![cfg(not(target_arch = "wasm32"))]

use regex_lite::Regex;
use std::fs;
use std::path::{Path, PathBuf};

/// A folder may use those on its own line and below.
const LAYERS: [&[&str]; 9] = [
    &["ui"],
    &["session"],
    &["export", "lessons", "practice", "scenario"],
    &["studies"],
    &["models"],
    &["input"],
    &["kit"],
    &["run"],
    &["math"],
];
const BROWSER_CRATES: [&str; 5] = ["yew", "web_sys", "js_sys", "wasm_bindgen", "plotters_canvas"];

fn depth(folder: &str) -> Option<usize> {
    LAYERS.iter().position(|layer| layer.contains(&folder))
}

fn files(folder: &Path) -> Vec<PathBuf> {
    let paths = fs::read_dir(folder).unwrap().map(|entry| entry.unwrap().path());
    paths.flat_map(|path| if path.is_dir() { files(&path) } else { vec![path] }).collect()
}

/// What is wrong with a file, given its path below src/. Tests may use any layer.
fn faults(path: &str, source: &str) -> Vec<String> {
    let parts: Vec<&str> = path.trim_end_matches(".rs").trim_end_matches("/mod").split('/').collect();
    if parts.iter().any(|part| ["tests", "testing", "lib", "main"].contains(part)) {
        return Vec::new();
    }
    let Some(own_depth) = depth(parts[0]) else { return vec![format!("{path} is in no layer")] };
    let code = source.split("mod tests {").next().unwrap();
    let mut faults = Vec::new();
    // A path leaves its folder by `crate::`, or by as many `super::` as the module is deep.
    for found in Regex::new(r"\b(crate::|(?:super::)+)(\w+|\{)").unwrap().captures_iter(code) {
        let leaves = &found[1] == "crate::" || found[1].matches("super").count() >= parts.len();
        if leaves && depth(&found[2]).is_none_or(|depth| depth < own_depth) {
            faults.push(format!("{path} uses {}", &found[0]));
        }
    }
    let browser = BROWSER_CRATES.iter().filter(|name| own_depth > 0 && code.contains(&format!("{name}::")));
    faults.extend(browser.map(|name| format!("{path} uses {name}")));
    faults
}

#[test]
fn imports_point_down() {
    let root = Path::new(env!("CARGO_MANIFEST_DIR")).join("src");
    let check = |file: &PathBuf| {
        let path = file.strip_prefix(&root).unwrap().to_string_lossy().replace('\\', "/");
        faults(&path, &fs::read_to_string(file).unwrap())
    };
    assert_eq!(files(&root).iter().flat_map(check).collect::<Vec<_>>(), [""; 0]);
}

#[test]
fn each_way_of_pointing_up_is_caught() {
    for source in
        ["use crate::session::Session;", "use crate::{math, ui};", "super::super::models::x()", "web_sys::x()"]
    {
        assert_eq!(faults("kit/field.rs", source).len(), 1, "{source}");
    }
    assert_eq!(faults("kit/field.rs", "use crate::run::Step; use super::limits;"), [""; 0]);
}
