//! A run as it is stored, linked to and shown.

pub mod link;
mod members;
mod saved;
mod screen;
mod snapshot;
mod state;
#[cfg(test)]
mod tests;

pub use members::Members;
pub use saved::{BuiltIn, Saved, read_step};
pub use screen::{
    Answers, Asked, ClassSheet, ExercisePart, LessonPlace, LessonSource, Question, SavedNumber, Screen, Tab,
};
pub use snapshot::Snapshot;
pub use state::State;
