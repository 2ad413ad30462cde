//! Embeds every file of static/lessons, so that adding a lesson edits nothing else.

use std::{env, fs, io, path::Path};

const FOLDER: &str = "static/lessons";

/// JSON without the indentation that a download has no use for. A JSON string never spans lines.
fn unindented(json: &str) -> String {
    json.lines().map(str::trim).collect()
}

fn main() -> io::Result<()> {
    println!("cargo::rerun-if-changed={FOLDER}");
    let mut entries = Vec::new();
    for file in fs::read_dir(FOLDER)? {
        let file = file?;
        if let Some(name) = file.file_name().to_string_lossy().strip_suffix(".json") {
            entries.push(format!("({name:?}, {:?})", unindented(&fs::read_to_string(file.path())?)));
        }
    }
    entries.sort();
    let out = env::var_os("OUT_DIR").ok_or_else(|| io::Error::other("Cargo did not set OUT_DIR"))?;
    fs::write(Path::new(&out).join("lessons.rs"), format!("&[{}]", entries.join(",\n")))
}
