//! Keeps data from a file out of the address, and so out of the browser's history and off a shared screen.

use crate::session::Setup;
use crate::ui::prelude::*;

/// Undo, Solve, practice and lessons can all carry a file's data along. So once the page has held any, a run counts
/// as private unless it is known to be public.
#[derive(Default)]
pub struct Privacy {
    pub has_held_a_file: bool,
    /// What the last link opened.
    pub linked: Option<Saved>,
}

impl Privacy {
    pub fn is_private(&self, session: &Session) -> bool {
        self.has_held_a_file && !self.is_public(session)
    }

    fn is_public(&self, session: &Session) -> bool {
        let scenario = session.fit.scenario();
        let linked = self.linked.as_ref();
        let linked_lesson = linked.and_then(|saved| saved.screen.lesson.as_ref()).map(|place| &place.source);
        let lesson = session.lesson.as_ref();
        let has_public_words = lesson
            .is_none_or(|it| it.name().is_some() || Some(&it.script.lesson.source) == linked_lesson)
            && session.solve.as_ref().is_none_or(|solve| solve.saved().typed.is_empty());
        let has_public_data = scenario.points().is_some_and(|data| data.source.is_some())
            || lesson.is_some_and(|playing| session.setup(playing) == Setup::AsWritten)
            || session.shows_demo()
            || session.practice.as_ref().is_some_and(|practice| practice.address.is_some())
            || linked.is_some_and(|saved| saved.scenario.has_data_of(&scenario));
        has_public_words && has_public_data
    }
}
