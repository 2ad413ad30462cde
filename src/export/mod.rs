//! A session → files. Everything here is written against scenes, tables and the explainer, so it serves any model.

pub mod csv;
mod document;
pub mod figure;
pub mod gif;
pub mod html;
pub mod latex;
pub mod markdown;
mod png;
pub mod practice;
pub mod python;
pub mod solution;
pub mod steps;
pub mod svg;
#[cfg(all(test, not(target_arch = "wasm32")))]
mod tests;

pub use document::Document;

use crate::scenario::Scenario;

const LONGEST_TITLE: usize = 200;
const LONGEST_NAME_PART: usize = 40;

fn title(scenario: &Scenario) -> String {
    shortened(if scenario.title.trim().is_empty() { scenario.model.title() } else { &scenario.title }, LONGEST_TITLE)
}

/// On one line, with "…" in place of whatever follows the first `most` letters.
fn shortened(text: &str, most: usize) -> String {
    let mut letters = text.trim().chars().map(|letter| if letter.is_control() { ' ' } else { letter });
    let kept: String = letters.by_ref().take(most).collect();
    if letters.next().is_some() { kept + "…" } else { kept }
}

/// "two-coins-step-3.png", with only what every file system allows.
pub fn file_name(scenario: &Scenario, what: &str, extension: &str) -> String {
    let words = format!("{} {what}", shortened(&title(scenario), LONGEST_NAME_PART)).to_ascii_lowercase();
    let words: Vec<&str> =
        words.split(|letter: char| !letter.is_alphanumeric()).filter(|word| !word.is_empty()).collect();
    format!("{}.{extension}", words.join("-"))
}
