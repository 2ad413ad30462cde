//! The state of Teach. It lives outside Yew, so that every place can add a slide, and a dropped file can reach it.

use super::class::{Class, Form};
use super::lecture::Bringing;
use super::stored::Stored;
use crate::session::Place;
use crate::session::editor::{Editor, Text};
use crate::ui::library;
use crate::ui::prelude::*;
use std::cell::{Ref, RefCell};

const TAB_KEY: &str = "halfstep.teach";

#[derive(Clone)]
pub struct TeachStore(Rc<Shared>);

struct Shared {
    store: Store,
    state: RefCell<State>,
    redraw: RefCell<Callback<()>>,
}

#[derive(Clone, Copy, PartialEq)]
pub(super) enum Tab {
    Lecture,
    Class,
}

/// A stored lecture or class set.
pub struct StoredEntry {
    tab: Tab,
    id: String,
}

impl StoredEntry {
    pub fn kind(&self) -> &'static str {
        if self.tab == Tab::Lecture { "Lecture" } else { "Class set" }
    }
}

#[derive(Clone)]
pub(super) enum Modal {
    Forget,
    Lessons,
    Share,
    /// A student's link, with the index of their sheet.
    Link(usize, AttrValue),
}

pub(super) struct State {
    pub tab: Tab,
    pub modal: Option<Modal>,
    /// What long work is under way.
    pub busy: Option<String>,
    pub has_been_visited: bool,
    /// Whether the presenting that is going on began here.
    pub is_presenting: bool,

    pub lectures: Stored,
    /// `None` until the current lecture has been read and run.
    pub editor: Option<Editor>,
    /// Set while a change is waiting to be stored.
    pub saving: Option<Timeout>,
    /// The box that a clicked number goes into. With none, its arithmetic goes on the slide.
    pub target: Option<Text>,
    pub bringing: Bringing,

    pub class_sets: Stored,
    pub class: Option<Class>,
    pub form: Form,
}

impl State {
    pub fn stored(&self) -> &Stored {
        if self.tab == Tab::Lecture { &self.lectures } else { &self.class_sets }
    }

    fn stored_in(&mut self, tab: Tab) -> &mut Stored {
        if tab == Tab::Lecture { &mut self.lectures } else { &mut self.class_sets }
    }

    /// The tab's current one is then read again.
    fn close(&mut self, tab: Tab) {
        match tab {
            Tab::Lecture => self.editor = None,
            Tab::Class => self.class = None,
        }
    }

    /// The ids and titles of the tab's kind, with the current one as it now stands.
    pub fn listed(&self) -> Vec<(String, String)> {
        let Stored { current, titles, .. } = self.stored();
        let title = match self.tab {
            Tab::Lecture => self.editor.as_ref().map(|editor| editor.lecture.heading()),
            Tab::Class => self.class.as_ref().map(|class| class.set.heading.title.as_str()),
        };
        let mut listed = titles.clone();
        if let Some(title) = title.filter(|_| !current.is_empty()) {
            listed.retain(|(id, _)| id != current);
            listed.insert(listed.partition_point(|(id, _)| id < current), (current.clone(), title.into()));
        }
        listed
    }
}

impl PartialEq for TeachStore {
    fn eq(&self, other: &Self) -> bool {
        Rc::ptr_eq(&self.0, &other.0)
    }
}

impl TeachStore {
    pub fn new(store: Store) -> Self {
        let state = State {
            tab: if browser::recall(TAB_KEY).as_deref() == Some("class") { Tab::Class } else { Tab::Lecture },
            modal: None,
            busy: None,
            has_been_visited: false,
            is_presenting: false,
            lectures: Stored::new("halfstep.lecture"),
            editor: None,
            saving: None,
            target: Some(Text::Caption),
            bringing: Bringing::default(),
            class_sets: Stored::new("halfstep.class-set"),
            class: None,
            form: Form::default(),
        };
        Self(Rc::new(Shared { store, state: RefCell::new(state), redraw: RefCell::default() }))
    }

    pub(super) fn page_store(&self) -> &Store {
        &self.0.store
    }

    pub(super) fn state(&self) -> Ref<'_, State> {
        self.0.state.borrow()
    }

    pub(super) fn update<T>(&self, change: impl FnOnce(&mut State) -> T) -> T {
        let result = change(&mut self.0.state.borrow_mut());
        self.0.redraw.borrow().clone().emit(());
        result
    }

    /// For one of many changes in a loop, which draws only as it yields.
    pub(super) fn update_unseen(&self, change: impl FnOnce(&mut State)) {
        change(&mut self.0.state.borrow_mut());
    }

    /// A callback that changes the state.
    pub(super) fn on<E: 'static>(&self, change: impl Fn(&mut State) + 'static) -> Callback<E> {
        callback_with(self, move |teach, _| teach.update(&change))
    }

    /// Runs a job that outlives its event, says `doing` meanwhile, and shows its refusal.
    pub(super) fn start(&self, doing: &str, job: impl AsyncFnOnce(&Self) -> Result<()> + 'static) {
        let teach = self.clone();
        self.report(doing.into());
        browser::spawn(async move {
            let outcome = job(&teach).await;
            teach.end_job(outcome);
        });
    }

    pub(super) fn report(&self, doing: String) {
        self.update(|state| state.busy = Some(doing));
    }

    fn end_job(&self, outcome: Result<()>) {
        self.update(|state| state.busy = None);
        match outcome {
            Err(refusal) => self.refuse(refusal),
            Ok(()) if self.0.store.session().message.is_some() => self.0.store.dispatch(Command::Dismiss),
            Ok(()) => {}
        }
    }

    /// The page's message would be hidden behind a dialog.
    pub(super) fn refuse(&self, refusal: Refusal) {
        self.update(|state| state.modal = None);
        self.0.store.dispatch(Action::Refuse(refusal));
    }

    /// As Teach comes on screen.
    pub(super) fn arrive(&self, redraw: Callback<()>) {
        self.0.redraw.replace(redraw);
        let tab = self.update(|state| {
            state.has_been_visited = true;
            state.modal = None;
            state.tab
        });
        self.show(tab);
    }

    pub(super) fn show(&self, tab: Tab) {
        let is_open = self.update(|state| {
            state.tab = tab;
            state.stored_in(tab).list();
            if tab == Tab::Lecture { state.editor.is_some() } else { state.class.is_some() }
        });
        browser::keep(TAB_KEY, if tab == Tab::Class { "class" } else { "lecture" });
        if !is_open {
            self.start("Opening…", async move |teach| {
                library::arrival().await;
                if tab == Tab::Lecture { teach.ready_lecture().await } else { teach.ready_class_set().await }
            });
        }
    }

    /// Brings Teach on screen, at this tab.
    pub(super) fn go(&self, tab: Tab) {
        self.show(tab);
        self.0.store.dispatch(Action::Go(Place::Teach));
    }

    /// To a stored lecture or class set, or with an empty id to a new one.
    pub(super) fn switch_to(&self, id: &str) {
        self.save_lecture();
        let tab = self.update(|state| {
            state.stored_in(state.tab).choose(id);
            state.close(state.tab);
            state.tab
        });
        self.show(tab);
    }

    /// Tries again to store a lecture or a class set that there was no room for. True if nothing is left unstored.
    pub fn store_what_failed(&self) -> bool {
        if self.state().class_sets.has_failed {
            self.save_class_set();
        }
        self.update(|state| {
            if let Some(editor) = state.editor.as_ref().filter(|_| state.lectures.has_failed) {
                state.lectures.write(&editor.lecture.file());
            }
            !state.lectures.has_failed && !state.class_sets.has_failed
        })
    }

    /// Every stored lecture and class set, with its title.
    pub fn stored_entries(&self) -> Vec<(StoredEntry, String)> {
        let mut entries = Vec::new();
        self.update_unseen(|state| {
            for tab in [Tab::Lecture, Tab::Class] {
                let stored = state.stored_in(tab);
                stored.list();
                entries.extend(stored.titles.iter().cloned().map(|(id, title)| (StoredEntry { tab, id }, title)));
            }
        });
        entries
    }

    /// If it is the current one, the newest of its kind takes its place.
    pub fn forget(&self, StoredEntry { tab, id }: &StoredEntry) {
        self.save_lecture();
        let shown = self.update(|state| {
            state.modal = None;
            let stored = state.stored_in(*tab);
            stored.delete(id);
            if stored.current == *id {
                stored.choose(&stored.titles.last().map_or(String::new(), |(id, _)| id.clone()));
                state.close(*tab);
            }
            state.tab
        });
        if self.0.store.session().place() == Place::Teach {
            self.show(shown);
        }
    }

    pub(super) fn forget_current(&self) {
        self.save_lecture();
        let entry = StoredEntry { tab: self.state().tab, id: self.state().stored().current.clone() };
        self.forget(&entry);
    }
}
