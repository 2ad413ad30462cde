//! Solve: a question as it was typed, the run that it gives, and the marking of an answer. It is saved as `view.solve`.

mod answer;
mod data;
mod filling;
mod form;
mod moves;
mod reading;
mod rows;
#[cfg(test)]
mod tests;

pub use form::{DATA, METHOD};
pub use reading::Reading;
pub use rows::{Button, Note, Row, TextBox, Texts};

use super::Action;
use crate::models::prelude::*;
use crate::practice::Checked;
use crate::scenario::{Question, Tab};

/// The key of the choice between fractions and decimals, and of the iteration that an answer is of.
pub const FORMAT: &str = "format";
pub const DECIMALS: &str = "Decimals";
pub const ANSWERED: &str = "answer-iteration";
/// Among the options for [`ANSWERED`].
pub const LAST: &str = "The last";
/// Begins the saved keys of [`Solve::own`].
const OWN: &str = "own-";
/// In bytes. Reading more would hold up the typing.
const LONGEST_TEXT: usize = 30_000;

#[derive(Clone)]
pub struct Solve {
    pub typed: Texts,
    /// If its outcome is a scenario, that is the session's.
    pub reading: Rc<Reading>,
    /// The latest that the question has given for each key, which outlasts a moment when it cannot be read.
    found: Texts,
    pub tab: Tab,
    /// The one on screen. The session's step moves as numbers are followed back.
    pub iteration: usize,
    /// Of the answer as it stands, with the run that it was marked against.
    pub checked: Option<Rc<Result<Checked>>>,
    /// The person's own question, while a problem like it is shown, or the form has been cleared.
    pub own: Option<Texts>,
}

#[derive(Clone)]
pub enum SolveMove {
    /// A whole question in place of the form, from any place.
    Paste(String),
    /// For Explore, which keeps the run.
    Leave,
    /// A key of the form, and its new text.
    Set(String, String),
    Clear,
    Show(Tab),
    /// To this iteration, or the last if the run ends sooner.
    Turn(usize),
    Check,
    /// Hides the solution, and opens the iteration as a practice sheet.
    TryFirst,
    SetAnother,
    BackToOwn,
    CloseArithmetic,
}

impl From<SolveMove> for Action {
    fn from(how: SolveMove) -> Self {
        Self::Solve(how)
    }
}

impl Solve {
    pub fn saved(&self) -> Question {
        let mut typed = self.typed.clone();
        self.own.iter().flat_map(|own| &own.0).for_each(|(key, text)| typed.set(&format!("{OWN}{key}"), text));
        Question { typed: typed.0, tab: self.tab, iteration: self.iteration }
    }

    pub fn is_ready(&self) -> bool {
        self.reading.outcome.is_ok()
    }

    /// Those that were typed, or `None` if decimals are asked for.
    pub fn fractions(&self) -> Option<&[[f64; 3]]> {
        let draft = self.reading.outcome.as_ref().ok().filter(|_| self.typed.get(FORMAT) != Some(DECIMALS))?;
        Some(&draft.fractions)
    }

    pub fn answered(&self, fit: &AnyFit) -> Option<answer::Answered> {
        Some(answer::read(
            &self.typed,
            fit,
            fit.model().form()?,
            self.checked.as_deref().and_then(|checked| checked.as_ref().ok()),
        ))
    }

    /// The form after an edit. Where the question's new words say something else, they take the place of what was
    /// typed for it, and another whole question starts afresh.
    fn with_text(&self, key: &str, text: &str) -> Texts {
        let mut typed = self.typed.clone();
        typed.set(key, text);
        if key != DATA {
            return typed;
        }
        let old = self.typed.get(DATA).unwrap_or("");
        typed.remove(form::READING);
        typed.remove(form::TITLE);
        self.reading.found.get(METHOD).inspect(|named| typed.set(form::LAST_METHOD, named));
        let is_method_kept = data::model_named(text).is_none_or(|named| self.found.get(METHOD) == Some(named.name()));
        // Nobody typed a form that was filled in from a run.
        let is_from_run = self.typed.get(form::TITLE).is_some();
        let mut alone = typed.clone();
        alone.0.retain(|(key, _)| {
            [DATA, FORMAT, form::LAST_METHOD].contains(&key.as_str()) || (key == METHOD && is_method_kept)
        });
        let reading = Self::read(&alone);
        let same_start = old.bytes().zip(text.bytes()).take_while(|(old, new)| old == new).count();
        let same_end = old.bytes().rev().zip(text.bytes().rev()).take_while(|(old, new)| old == new).count();
        if 2 * (same_start + same_end) < text.len() && (reading.outcome.is_ok() || is_from_run) {
            return alone;
        }
        let is_new = |(key, text): &&(String, String)| self.found.get(key) != Some(text) && !key.starts_with("hold-");
        reading.found.0.iter().filter(is_new).for_each(|(key, _)| typed.remove(key));
        typed
    }

    fn read(typed: &Texts) -> Reading {
        if typed.0.iter().all(|(_, text)| text.len() <= LONGEST_TEXT) {
            return Reading::of(typed);
        }
        let mut reading = Reading::of(&Texts::default());
        let long = typed.0.iter().find(|(_, text)| text.len() > LONGEST_TEXT).cloned().unwrap_or_default();
        let note = Note::Refused("This is too long for a question. Open large data in Explore.".into());
        reading.rows.retain(|row| !matches!(row, Row::Box(shown) if shown.key == long.0));
        reading.rows.push(Row::Box(TextBox { key: long.0, label: "Too long", hint: "", text: long.1, note }));
        reading.outcome = Err("See the note under “Too long”.".into());
        reading
    }
}
