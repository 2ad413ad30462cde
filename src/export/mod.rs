//! A run as files. Everything here is written against scenes, tables and the explainer, so it serves any model.

pub mod class_set;
pub mod csv;
mod document;
pub mod figure;
pub mod gif;
pub mod handout;
pub mod homework;
pub mod html;
pub mod latex;
pub mod lecture;
pub mod markdown;

pub mod practice;
pub mod python;
pub mod snippet;
pub mod solution;
pub mod steps;
pub mod svg;
#[cfg(test)]
pub mod tests;
mod tikz;
mod xetex;

pub use document::Document;

use crate::models::AnyScenario;

const LONGEST_TITLE: usize = 200;
const LONGEST_NAME_PART: usize = 40;

fn title(scenario: &AnyScenario) -> String {
    let title = if scenario.title().trim().is_empty() { scenario.model().title() } else { scenario.title() };
    shortened(title, LONGEST_TITLE)
}

/// On one line, with "…" in place of whatever follows the first `most` letters.
fn shortened(text: &str, most: usize) -> String {
    let mut letters = text.trim().chars().map(|letter| if letter.is_control() { ' ' } else { letter });
    let kept: String = letters.by_ref().take(most).collect();
    if letters.next().is_some() { kept + "…" } else { kept }
}

/// "old-faithful-step-3.png", with only what every file system allows.
pub fn file_name(scenario: &AnyScenario, what: &str, extension: &str) -> String {
    titled_file_name(&title(scenario), what, extension)
}

pub fn titled_file_name(title: &str, what: &str, extension: &str) -> String {
    let name = format!("{} {what}", shortened(title, LONGEST_NAME_PART)).to_ascii_lowercase();
    format!("{}.{extension}", words(&name).collect::<Vec<_>>().join("-"))
}

/// The runs of letters and digits.
pub fn words(text: &str) -> impl Iterator<Item = &str> {
    text.split(|letter: char| !letter.is_alphanumeric()).filter(|word| !word.is_empty())
}
