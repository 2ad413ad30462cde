//! The lessons that are built in.

use crate::kit::library;
use crate::kit::prelude::*;

/// The core comes first. It is a path to follow in order, and the others are topics.
pub const PARTS: [&str; 6] = [
    "The core",
    "k-means",
    "Gaussian mixtures",
    "Why EM works, and its variants",
    "Other mixtures",
    "Hidden and missing values",
];

/// The fields that the list shows, which can be had without reading the lesson's scenarios.
#[derive(Clone, Copy)]
pub struct Entry {
    pub name: &'static str,
    pub title: &'static str,
    pub summary: &'static str,
    /// An index into `PARTS`.
    pub part: usize,
    pub minutes: u64,
    order: u64,
    file: &'static Value,
}

fn entry((name, file): (&'static String, &'static Value)) -> Entry {
    let words = |field: &str| file[field].as_str().unwrap_or(name);
    let part = (1..=PARTS.len()).position(|part| file["part"] == part).unwrap_or(0);
    let number = |field: &str| file[field].as_u64().unwrap_or(0);
    Entry {
        name,
        title: words("title"),
        summary: words("summary"),
        part,
        minutes: number("minutes"),
        order: number("order"),
        file,
    }
}

impl Entry {
    /// Whether each word of the query is somewhere in what the lesson says.
    pub fn matches(&self, query: &str) -> bool {
        let mut said = format!("{} {}", self.title, self.summary);
        let list = |json: &'static Value, name: &str| json[name].as_array().map_or(&[][..], Vec::as_slice);
        for act in list(self.file, "acts") {
            for caption in list(act, "captions") {
                said += " ";
                said += caption["text"].as_str().unwrap_or("");
            }
        }
        let said = searchable(&said);
        query.split_whitespace().all(|word| said.contains(&searchable(word)))
    }
}

/// So that "kmeans" finds "k-means", and "Jensen's" finds "Jensen’s".
fn searchable(text: &str) -> String {
    text.replace(['-', '–', '’', '\''], "").to_ascii_lowercase()
}

/// In the order in which they are taught. Empty until the library has arrived.
pub fn catalogue() -> Vec<Entry> {
    // Inserting in order spares the download a sort for this one type.
    let mut entries: Vec<Entry> = Vec::new();
    for new in library::lessons().into_iter().flatten().map(entry) {
        entries.insert(entries.partition_point(|old| (old.part, old.order) <= (new.part, new.order)), new);
    }
    entries
}

pub fn file_named(name: &str) -> Result<Value> {
    let unknown = || Field::new("lesson", &name).expected("the name of a built-in lesson");
    library::lessons()?.get(name).cloned().ok_or_else(unknown)
}
