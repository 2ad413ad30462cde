//! The address bar, and the browser's history. Each place visited gets an entry; steps within it rewrite that entry.

use crate::session::Place;
use crate::ui::prelude::*;

#[derive(Default)]
pub struct History {
    /// The place of the current entry, with the lesson's name if it is one. `None` until the page has written it.
    entry: Option<(Place, String)>,
    /// The fragment as the page last wrote or read it.
    hash: String,
}

fn entry_of(session: &Session) -> (Place, String) {
    let lesson = session.shown_lesson().and_then(|playing| playing.name());
    (session.place(), lesson.unwrap_or("").into())
}

fn hash() -> String {
    browser::window().location().hash().unwrap_or_default()
}

/// The place that the current entry showed. Two places may share the address of a run that is too large for a link.
pub fn remembered_place() -> Option<Place> {
    Place::named(&browser::window().history().ok()?.state().ok()?.as_string()?)
}

impl History {
    pub fn is_elsewhere(&self, session: &Session) -> bool {
        self.entry.as_ref().is_some_and(|entry| *entry != entry_of(session))
    }

    /// Whether the browser has moved to an address that the page has not yet followed.
    pub fn has_moved(&self) -> bool {
        self.hash != hash()
    }

    /// The browser has chosen the entry, so the next write goes into it.
    pub fn follow(&mut self) {
        *self = Self { entry: None, hash: hash() };
    }

    /// A place in front of the work has an address of its own, in place of the work's.
    pub fn write(&mut self, session: &Session, address_of_work: &str) {
        let Some(history) = browser::window().history().ok().filter(|_| !self.has_moved()) else { return };
        let place = session.place();
        let url = format!("#{}", if place.is_front() { place.name() } else { address_of_work });
        // An embedded page shares its host's history, whose Back button must stay the host's.
        let _ = match self.is_elsewhere(session) && !browser::is_embedded() {
            true => history.push_state_with_url(&place.name().into(), "", Some(&url)),
            false => history.replace_state_with_url(&place.name().into(), "", Some(&url)),
        };
        *self = Self { entry: Some(entry_of(session)), hash: hash() };
    }
}
