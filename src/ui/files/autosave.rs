//! Writes the session to the address bar and to the browser's storage after each change.

use super::history::History;
use super::privacy::Privacy;
use super::{FileStore, Notice, share, storage};
use crate::lessons::{self, Script};
use crate::models::AnyScenario;
use crate::scenario::link::{self, Bulk, PRIVATE, Record, TOO_LARGE};
use crate::session::{Place, Playing};
use crate::ui::prelude::*;

/// Safari allows 100 changes of the address in 30 seconds.
const WRITE_INTERVAL_MS: f64 = 350.0;
/// Lets an action be painted first.
const MIN_DELAY_MS: f64 = 40.0;

/// Where the work on the screen came from.
pub enum Origin {
    Stored(Record),
    /// With the fragment, if it is a short one that is worth keeping.
    Link(Option<String>),
    /// A lecture or a marked sheet, which is kept elsewhere and is private.
    Teach,
}

#[derive(Default)]
pub struct Autosave {
    pub record: Record,
    /// A scenario with the data that `record.bulk` was decided for.
    data: Option<AnyScenario>,
    /// Whether `data` proved too large for a link.
    is_too_large: bool,
    /// The session's edition when a link was opened. Any other edition is the user's work.
    linked_edition: Option<u32>,
    /// The lesson that a link opened. Moving through it is not the user's work.
    linked_lesson: Option<Rc<Script>>,
    /// A short fragment, such as `lesson=…`, and the state that it opens.
    short: Option<(String, Saved)>,
    /// The session's revision when it was last written.
    written: Option<u32>,
    timer: Option<Timeout>,
    last_write: f64,
    has_warned: bool,
    /// Of other work, under way. It must not be written over this record.
    pub loads: usize,
    pub history: History,
    pub privacy: Privacy,
    /// Set as the page leaves after forgetting its work, so that nothing stores it again.
    pub is_forgotten: bool,
}

/// What is on the screen, or will be once a seek ends.
pub fn screen(session: &Session) -> Saved {
    Saved { step: session.destination(), ..session.saved() }
}

fn is_built_in(scenario: &AnyScenario) -> bool {
    scenario.points().is_some_and(|data| data.source.is_some()) || scenario.has_data_of(&scenario.model().example())
}

impl Autosave {
    /// Stores the user's record as closed, and takes a new id so that later saves do not overwrite it.
    fn start_new_record(&mut self) {
        if self.record.is_user_work {
            storage::write_local(&Record { is_open: false, ..self.record.clone() });
        }
        self.record.id = storage::random_key();
        self.record.is_user_work = false;
    }

    fn is_up_to_date(&self, session: &Session) -> bool {
        self.loads > 0 || self.written == Some(session.revision)
    }

    fn is_user_work(&self, session: &Session) -> bool {
        if session
            .practice
            .as_ref()
            .is_some_and(|practice| practice.class.is_some() && practice.saved().answers.is_some())
        {
            return true;
        }
        let is_built_in = session.shows_built_in_lesson() || session.shows_demo() || session.practice.is_some();
        let is_linked = |playing: &Playing| {
            self.linked_lesson.as_ref().is_some_and(|it| it.lesson.source == playing.script.lesson.source)
        };
        let is_in_linked_lesson =
            session.place_of_work() == Place::Lesson && session.lesson.as_ref().is_some_and(is_linked);
        self.linked_edition != Some(session.edition) && !is_built_in && !is_in_linked_lesson
    }

    fn short_address(&mut self, session: &Session, saved: &Saved) -> Option<String> {
        if let Some(name) = session.lesson.as_ref().and_then(Playing::name) {
            let address = format!("lesson={name}");
            if self.short.as_ref().is_none_or(|(known, _)| *known != address) {
                let opening = Session::open_at_once(&lessons::saved(name).ok()?).ok()?;
                self.short = Some((address, screen(&opening)));
            }
        }
        self.short.as_ref().filter(|(_, screen)| screen == saved).map(|(address, _)| address.clone())
    }

    /// The fragment that reproduces the screen, unless it is too large for a link.
    pub fn link(&mut self, session: &Session) -> Option<String> {
        let saved = &screen(session);
        let is_same_data = self.data.as_ref().is_some_and(|data| data.shares_data_with(&saved.scenario));
        if is_same_data && self.is_too_large {
            return None;
        }
        let link = self.short_address(session, saved).or_else(|| link::write(saved));
        self.is_too_large = is_same_data && link.is_none() && !self.record.bulk.is_empty();
        link
    }
}

impl FileStore {
    /// The session to save, which Home may have set aside.
    pub fn work(&self) -> Rc<Session> {
        self.store.session().kept()
    }

    /// Points autosave at newly loaded work. Call it once the session holds that work.
    pub fn track(&self, origin: Origin) {
        let session = self.work();
        let mut autosave = self.autosave.borrow_mut();
        autosave.start_new_record();
        autosave.short = None;
        autosave.linked_edition = Some(session.edition);
        autosave.linked_lesson = session.lesson.as_ref().map(|playing| playing.script.clone());
        autosave.is_too_large = false;
        match origin {
            Origin::Stored(record) => {
                // Another tab may still be writing under that id.
                let is_taken = storage::local_records().iter().any(|other| other.id == record.id && other.is_open);
                let id = if is_taken || !record.is_user_work { autosave.record.id.clone() } else { record.id.clone() };
                autosave.linked_edition.take_if(|_| record.is_user_work);
                autosave.linked_lesson.take_if(|_| record.is_user_work);
                autosave.data = Some(session.fit.scenario());
                autosave.privacy.has_held_a_file |= record.is_private;
                autosave.record = Record { id, ..record };
            }
            Origin::Link(short) => {
                autosave.short = short.map(|address| (address, screen(&session)));
                autosave.privacy.linked = Some(screen(&session));
            }
            Origin::Teach => autosave.privacy.has_held_a_file = true,
        }
    }

    /// Call before loading what came from a file.
    pub fn note_file(&self) {
        if !std::mem::replace(&mut self.autosave.borrow_mut().privacy.has_held_a_file, true) {
            browser::ask_to_keep_storage();
        }
    }

    /// Call after each action.
    pub fn schedule_save(&self) {
        let shown = self.store.session();
        if shown.is_dragging() || self.autosave.borrow().is_up_to_date(&shown) {
            return;
        }
        // At once, so that each place has its entry in the history however soon it is left.
        if self.autosave.borrow().history.is_elsewhere(&shown) {
            return self.save();
        }
        let session = self.work();
        // Storing large data takes a moment, so it cannot wait until the page is closing.
        if Bulk::is_needed_for(&session.fit.scenario()) && self.store_data(&session) {
            self.write_record(true);
        }
        let mut autosave = self.autosave.borrow_mut();
        let files = self.clone();
        if autosave.timer.is_none() {
            let delay = (autosave.last_write + WRITE_INTERVAL_MS - browser::now()).max(MIN_DELAY_MS);
            autosave.timer = Some(Timeout::new(delay as u32, move || files.save()));
        }
    }

    pub fn save(&self) {
        let session = self.work();
        let _fired = self.autosave.borrow_mut().timer.take();
        if session.is_dragging() {
            return;
        }
        self.store_data(&session);
        let mut autosave = self.autosave.borrow_mut();
        let address = match autosave.privacy.is_private(&session) {
            true => format!("{PRIVATE}{}", autosave.record.id),
            false => autosave.link(&session).unwrap_or_else(|| format!("{TOO_LARGE}{}", autosave.record.bulk)),
        };
        let shown = self.store.session();
        autosave.history.write(&shown, &address);
        if autosave.record.address != address {
            autosave.record.before = std::mem::replace(&mut autosave.record.address, address);
        }
        autosave.written = Some(shown.revision);
        autosave.last_write = browser::now();
        drop(autosave);
        self.write_record(true);
    }

    /// Leaves the address as it is, with a damaged link in it, until the next action.
    pub fn skip_pending_save(&self) {
        let mut autosave = self.autosave.borrow_mut();
        autosave.timer = None;
        autosave.written = Some(self.store.session().revision);
    }

    /// Stores the work at once, before the page closes or loads something else.
    pub fn flush(&self, stays_open: bool) {
        self.store_data(&self.work());
        self.write_record(stays_open);
    }

    /// For a page that comes back from the browser's cache. Another tab may have taken its record over meanwhile.
    pub fn reopen(&self) {
        let mut autosave = self.autosave.borrow_mut();
        autosave.record.id = storage::random_key();
        autosave.data = None;
        drop(autosave);
        self.save();
    }

    /// True if the data has changed since the last call.
    fn store_data(&self, session: &Session) -> bool {
        let mut autosave = self.autosave.borrow_mut();
        let data = &session.fit.scenario();
        // A lesson or a practice problem must not overwrite the user's work, so it gets a new record.
        if autosave.record.is_user_work && !autosave.is_user_work(session) {
            let previous = Record { is_open: false, ..autosave.record.clone() };
            autosave.start_new_record();
            if session.practice.is_none() && !browser::is_embedded() {
                self.offer_restore(&previous.title, self.restore_callback(previous.clone()));
            }
        }
        if autosave.data.as_ref().is_some_and(|stored| stored.shares_data_with(data)) {
            return false;
        }
        // Nor must a file or a question overwrite another. An edit keeps the title.
        let is_replaced =
            |old: &AnyScenario| old.title() != data.title() && !old.has_data_of(data) && !is_built_in(old);
        if autosave.record.is_user_work && autosave.data.as_ref().is_some_and(is_replaced) {
            autosave.start_new_record();
        }
        autosave.data = Some(data.clone());
        autosave.is_too_large = false;
        autosave.record.bulk = String::new();
        if Bulk::is_needed_for(data) && !browser::is_embedded() {
            autosave.record.bulk = storage::random_key();
            let stored = storage::write_bulk(&autosave.record.bulk, &Bulk::of(&session.saved()));
            self.spawn(async |files| match stored.await {
                Ok(_) => storage::prune(&files.autosave.borrow().record),
                Err(_) => files.warn_of_storage(),
            });
        }
        true
    }

    fn write_record(&self, is_open: bool) {
        let session = self.work();
        let saved = screen(&session);
        let mut autosave = self.autosave.borrow_mut();
        let held = autosave.record.scenario.clone();
        let was_user_work = autosave.record.is_user_work;
        let is_user_work = autosave.is_user_work(&session);
        autosave.record.hold(&saved);
        if autosave.record.scenario != held || is_user_work != was_user_work {
            autosave.record.time = js_sys::Date::now();
        }
        autosave.record.question = session.question_behind_run();
        let is_question = session.solve.is_some() || !autosave.record.question.is_empty();
        let kind = if is_question && saved.scenario.title().is_empty() { " question" } else { "" };
        autosave.record.title = format!("{}{kind}", saved.scenario.heading());
        autosave.record.is_user_work = is_user_work;
        autosave.record.is_open = is_open;
        autosave.record.is_private = autosave.privacy.is_private(&session);
        let is_stored = browser::is_embedded() || autosave.is_forgotten || storage::write(&autosave.record);
        drop(autosave);
        if !is_stored && is_user_work {
            self.warn_of_storage();
        }
    }

    fn warn_of_storage(&self) {
        if std::mem::replace(&mut self.autosave.borrow_mut().has_warned, true) {
            return;
        }
        let text = match self.autosave.borrow().privacy.is_private(&self.work()) {
            true => "This browser’s storage is full or blocked, so your work may go when this tab does. Save it.",
            false => {
                "This browser’s storage is full or blocked. The address still holds a small run; save a large one."
            }
        };
        let notice =
            Notice { text: text.into(), button_label: "Save scenario file", onclick: share::download_callback(self) };
        self.update(|view| view.notice = Some(notice));
    }
}
