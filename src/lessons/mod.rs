//! The catalogue of lessons, their file format, the numbers that their captions quote, and lectures made in that format.

mod catalogue;
mod figures;
mod file;
pub mod formula;
pub mod glossary;
pub mod lecture;
mod script;
mod wording;

pub use catalogue::{Entry, PARTS, catalogue};
pub use figures::{Scope, formula_for};
pub use file::{Act, Caption, Claim, Freedom, Lesson, Panel, Question};
pub use script::Script;
pub use wording::{Digits, Piece, Wording, with_cluster_names};

use crate::kit::prelude::*;
use crate::scenario::{LessonSource, Members, Saved};

pub const MOST_BYTES: usize = 2_000_000;

/// The opening of a built-in lesson.
pub fn saved(name: &str) -> Result<Saved> {
    Ok(Lesson::open(LessonSource::Name(name.into()))?.opening())
}

/// Whether the text is meant as a lesson, sound or not, rather than as a scenario.
pub fn is_lesson_file(text: &str) -> bool {
    Members::read(without_byte_order_mark(text))
        .is_ok_and(|mut members| members.take("lesson").or(members.take("acts")).is_some())
}

/// A person's own lesson, which travels whole in `view.lesson`.
pub fn read(text: &str) -> Result<Lesson> {
    check_size(text.len())?;
    Lesson::open(LessonSource::File(parse(without_byte_order_mark(text))?.into()))
}

/// Its opening.
pub fn read_file(text: &str) -> Result<Saved> {
    Ok(read(text)?.opening())
}

fn check_size(bytes: usize) -> Result<()> {
    let too_large = || Refusal::new(format!("The lesson is larger than the limit of {} MB.", MOST_BYTES / 1_000_000));
    (bytes <= MOST_BYTES).then_some(()).ok_or_else(too_large)
}

fn parse(text: &str) -> Result<Value> {
    serde_json::from_str(text)
        .map_err(|error| Refusal::new(format!("A lesson must be JSON, and this is not: {error}.")))
}

fn without_byte_order_mark(text: &str) -> &str {
    text.trim_start_matches('\u{feff}')
}
