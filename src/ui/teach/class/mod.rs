//! A class set: making it, giving it out, and marking what comes back.

mod form;
mod giving;
mod marking;

pub(super) use form::Form;

use super::Parts;
use super::store::{Tab, TeachStore};
use crate::practice::class::{ClassSet, Score};
use crate::ui::prelude::*;

const NOT_FOR_EXAMS: &str = "A student can get the solution of their problem from this same page, so a class set suits practice, and not exams.";

pub(super) struct Class {
    pub set: Rc<ClassSet>,
    /// For each student.
    scores: Vec<Option<Score>>,
    /// What came of the last answers that were given.
    remarks: Vec<String>,
}

impl TeachStore {
    /// Makes it the current one, with its marks.
    async fn take_class_set(&self, set: ClassSet) {
        let count = set.students.len();
        self.update(|state| {
            state.class = Some(Class { set: Rc::new(set), scores: vec![None; count], remarks: Vec::new() })
        });
        self.score((0..count).collect()).await;
    }

    pub(super) fn save_class_set(&self) {
        self.update(|state| state.class.iter().for_each(|class| state.class_sets.write(&class.set.write())));
    }

    /// Reads the current set, if there is one. One that cannot be read stays stored.
    pub(super) async fn ready_class_set(&self) -> Result<()> {
        let text = self.state().class_sets.read(&self.state().class_sets.current);
        match text.as_deref().map(ClassSet::read) {
            _ if self.state().class.is_some() => {}
            Some(Ok(set)) => self.take_class_set(set).await,
            unread => {
                self.update(|state| state.class_sets.current.clear());
                unread.transpose().map_err(|refusal| {
                    Refusal::new(format!("Your class set is still stored, but did not open. {refusal}"))
                })?;
            }
        }
        Ok(())
    }

    pub async fn open_class_set(&self, text: &str) -> Result<()> {
        let set = ClassSet::read(text)?;
        self.update(|state| {
            let id = state.class_sets.id_of(&set.write());
            state.class_sets.choose(&id);
        });
        self.take_class_set(set).await;
        self.save_class_set();
        self.go(Tab::Class);
        self.update(|state| state.busy = None);
        Ok(())
    }
}

pub(super) fn class_set(parts: &Parts) -> Html {
    let columns = match &parts.state.class {
        None if !parts.state.class_sets.current.is_empty() => Vec::new(),
        None => form::columns(parts),
        Some(class) => {
            let ways = [
                giving::sections(parts, &class.set),
                vec![marking::section(parts, class), tag("p", "note", NOT_FOR_EXAMS)],
            ];
            vec![group("section", "card class-form", ways.concat()), marking::results(parts, class)]
        }
    };
    group("div", "class-set", columns)
}
