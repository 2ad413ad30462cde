//! A practice problem under way: the answers typed, and which have been checked. It is saved as `view.practice`.

#[cfg(test)]
mod tests;

use super::{Action, Session};
use crate::models::prelude::*;
use crate::practice;
use crate::practice::{Mark, Sheet};
use crate::scenario::{Answers, Asked, ClassSheet};

#[derive(Clone)]
pub struct Practice {
    pub sheet: Rc<Sheet>,
    /// The short address of a generated problem.
    pub address: Option<String>,
    /// One for each blank.
    pub answers: Vec<String>,
    /// The blanks whose marks are shown. Typing in one takes its mark away.
    checked: Vec<usize>,
    /// The blank whose working is shown.
    pub revealed: Option<usize>,
    asked: Option<Asked>,
    /// Set if it is to be handed in.
    pub class: Option<ClassSheet>,
}

#[derive(Clone)]
pub enum PracticeMove {
    Type(usize, String),
    Check,
    Reveal(Option<usize>),
    Clear,
    /// Back to the work that the problem took the place of.
    Leave,
}

impl Practice {
    pub const LONGEST_ANSWER: usize = 40;

    pub fn open(saved: &Answers, fit: &AnyFit) -> Result<Self> {
        let sheet = Rc::new(Sheet::asking(fit, saved.asked.unwrap_or_default())?);
        let count = sheet.blanks.len();
        let answers = saved.answers.clone().unwrap_or(vec![String::new(); count]);
        let checked = saved.checked.clone().unwrap_or_default();
        Field::new("view.practice.answers", &answers).check_length(answers.len(), count, count)?;
        for index in Field::new("view.practice.checked", &checked).items("entry", 0, count)? {
            index.count(0, count - 1)?;
        }
        let revealed =
            saved.working.map(|index| Field::new("view.practice.working", &index).count(0, count - 1)).transpose()?;
        // An address that leads to another problem than this one must not be shown with it.
        let is_this = |address: &String| practice::saved(address).is_ok_and(|saved| saved.scenario == fit.scenario());
        let answers = answers.iter().map(|answer| shortened(answer)).collect();
        let address = saved.address.clone().filter(is_this);
        Ok(Self { sheet, address, answers, checked, revealed, asked: saved.asked, class: saved.class.clone() })
    }

    pub fn saved(&self) -> Answers {
        Answers {
            address: self.address.clone(),
            answers: self.answers.iter().any(|answer| !answer.is_empty()).then(|| self.answers.clone()),
            checked: self.has_been_checked().then(|| self.checked.clone()),
            working: self.revealed,
            asked: self.asked,
            class: self.class.clone(),
        }
    }

    /// One for each blank; `None` until its answer has been checked.
    pub fn marks(&self) -> Vec<Option<Mark>> {
        let checked = |index: usize| if self.checked.contains(&index) { self.answers[index].as_str() } else { "" };
        self.sheet.mark(&(0..self.answers.len()).map(checked).collect::<Vec<_>>())
    }

    /// Whether it offers marks and the working.
    pub fn checks(&self) -> bool {
        self.class.as_ref().is_none_or(|class| class.checks)
    }

    pub fn unanswered(&self) -> usize {
        self.answers.iter().filter(|answer| answer.trim().is_empty()).count()
    }

    pub fn unreadable(&self) -> usize {
        let answers = self.answers.iter().map(|answer| answer.trim()).zip(&self.sheet.blanks);
        answers.filter(|(answer, blank)| !answer.is_empty() && self.sheet.read(answer, blank).is_none()).count()
    }

    pub fn has_been_checked(&self) -> bool {
        !self.checked.is_empty()
    }
}

fn shortened(answer: &str) -> String {
    answer.chars().take(Practice::LONGEST_ANSWER).collect()
}

impl Session {
    /// Stepping would give the answer away, and an undo would drop the sheet.
    pub fn is_barred_by_practice(&self, action: &Action) -> bool {
        use Action::{Back, Forward, GoTo, Lesson, Play, Redo, Undo};
        self.practice.is_some()
            && matches!(
                action,
                Forward | Back | GoTo(_) | Play | Undo | Redo | Action::Command(Command::Study(_)) | Lesson(_)
            )
    }

    /// The session as it was before practice began, if the undo history still has it.
    pub fn before_practice(&self) -> Option<Self> {
        let mut earlier = self.clone();
        while earlier.practice.is_some() && earlier.can_undo() {
            earlier.undo();
        }
        earlier.practice.is_none().then_some(earlier)
    }

    pub fn move_in_practice(&mut self, how: PracticeMove) {
        let Some(practice) = &mut self.practice else { return };
        let count = practice.answers.len();
        match how {
            PracticeMove::Type(index, text) => {
                practice.answers.get_mut(index).into_iter().for_each(|answer| *answer = shortened(&text));
                practice.checked.retain(|other| *other != index);
            }
            PracticeMove::Check | PracticeMove::Reveal(_) if !practice.checks() => {}
            PracticeMove::Check => practice.checked = (0..count).collect(),
            PracticeMove::Reveal(index) => practice.revealed = index.filter(|index| *index < count),
            PracticeMove::Clear => {
                practice.answers.fill(String::new());
                practice.checked.clear();
                practice.revealed = None;
            }
            PracticeMove::Leave => self.before_practice().into_iter().for_each(|earlier| *self = earlier),
        }
    }
}
