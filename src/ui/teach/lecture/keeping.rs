//! Opening, changing and storing the current lecture.

use crate::kit::prelude::{Field, Notation, Task, Value};
use crate::lessons::lecture::Lecture;
use crate::lessons::{self, Script};
use crate::session::Place;
use crate::session::editor::{Change, Editor};
use crate::ui::browser::Turns;
use crate::ui::library;
use crate::ui::prelude::*;
use crate::ui::teach::store::{Tab, TeachStore};

/// Typing is stored once it has paused for this long.
const SAVE_DELAY_MS: u32 = 250;

/// A lecture with no slides yet is no lesson file, and has only its title and notation.
async fn read(text: &str) -> Result<Lecture> {
    let json: Value = serde_json::from_str(text).unwrap_or_default();
    if json["acts"].as_array().is_some_and(Vec::is_empty) {
        let notation = Notation::read(&Field::new("", &json["notation"])).unwrap_or_default();
        return Ok(Lecture { title: json["title"].as_str().unwrap_or("").into(), notation, slides: Vec::new() });
    }
    let lesson = lessons::read(text)?;
    Turns::finish(Task::new(async move |budget| Lecture::of(Script::new(lesson), budget).await)).await
}

impl TeachStore {
    /// Reads the current lecture, unless that is done. One that cannot be read stays stored, and another is begun.
    pub(in crate::ui::teach) async fn ready_lecture(&self) -> Result<()> {
        if self.state().editor.is_some() {
            return Ok(());
        }
        let id = self.state().lectures.current.clone();
        let text = self.state().lectures.read(&id);
        let blank = Lecture { notation: self.page_store().session().view.notation, ..Lecture::default() };
        let lecture = if let Some(text) = &text { read(text).await } else { Ok(blank.clone()) };
        self.update(|state| {
            if state.editor.is_none() && state.lectures.current == id {
                if lecture.is_err() || text.is_none() {
                    state.lectures.current.clear();
                }
                state.editor = Some(Editor::new(lecture.clone().unwrap_or(blank)));
            }
        });
        lecture
            .map(drop)
            .map_err(|refusal| Refusal::new(format!("Your lecture is still stored, but did not open. {refusal}")))
    }

    fn try_change(&self, change: Change) -> Result<()> {
        let teach = self.clone();
        self.update(|state| {
            let is_edit = !matches!(change, Change::Choose(_));
            state.editor.as_mut().map_or(Ok(()), |editor| editor.apply(change))?;
            if is_edit {
                state.saving = Some(Timeout::new(SAVE_DELAY_MS, move || teach.save_lecture()));
            }
            Ok(())
        })
    }

    pub(in crate::ui::teach) fn change(&self, change: Change) {
        self.try_change(change).unwrap_or_else(|refusal| self.refuse(refusal));
    }

    /// A callback that makes this change.
    pub(in crate::ui::teach) fn on_change<E: 'static>(&self, change: Change) -> Callback<E> {
        callback_with(self, move |teach, _| teach.change(change.clone()))
    }

    /// The page's own setting, changed while a lecture is being edited, is the lecture's too.
    pub fn follow_notation(&self, notation: Notation) {
        if self.page_store().session().place() == Place::Teach && self.state().tab == Tab::Lecture {
            self.change(Change::SetNotation(notation));
        }
    }

    /// Stores any change that is waiting.
    pub fn save_lecture(&self) {
        // It may be the one that is calling, so it must last until the end.
        let timer = self.update(|state| state.saving.take());
        self.update(|state| {
            if let Some(editor) = state.editor.as_ref().filter(|_| timer.is_some()) {
                state.lectures.write(&editor.lecture.file());
            }
        });
    }

    /// Adds what is on screen, and gives the slide's number.
    pub(in crate::ui::teach) async fn record(&self, session: Rc<Session>) -> Result<usize> {
        library::arrival().await;
        self.ready_lecture().await?;
        let lecture = self.state().editor.as_ref().map(|editor| editor.lecture.clone()).unwrap_or_default();
        if lecture.slides.is_empty() && lecture.notation != session.view.notation {
            self.try_change(Change::SetNotation(session.view.notation))?;
        }
        let slide = Turns::finish(Task::new(async move |budget| session.record(&lecture, budget).await)).await?;
        self.try_change(Change::Add(vec![slide]))?;
        self.save_lecture();
        self.update(|state| state.tab = Tab::Lecture);
        let state = self.state();
        Refusal::when(
            state.lectures.has_failed,
            "The slide was added, but this browser’s storage is full or blocked. Save the lecture’s file from Teach before you close the page.",
        )?;
        Ok(state.editor.as_ref().map_or(0, |editor| editor.lecture.slides.len()))
    }

    /// Checks a lesson file, and makes it the current lecture. One that is stored already is not stored twice.
    pub async fn open_lecture(&self, text: &str) -> Result<()> {
        let script = Script::new(lessons::read(text)?);
        let task = Task::new(async move |budget| Lecture::of(script.checked(budget).await?, budget).await);
        let lecture = Turns::finish(task).await?;
        self.save_lecture();
        self.update(|state| {
            let file = lecture.file();
            let id = state.lectures.id_of(&file);
            state.lectures.choose(&id);
            state.lectures.write(&file);
            state.editor = Some(Editor::new(lecture));
        });
        self.go(Tab::Lecture);
        Ok(())
    }

    /// From the player. The current lecture keeps its undo history.
    pub fn edit(&self, file: String) {
        if self.state().editor.as_ref().is_some_and(|editor| editor.lecture.file() == file) {
            return self.go(Tab::Lecture);
        }
        self.start("Opening…", async move |teach| teach.open_lecture(&file).await);
    }

    /// Presenting that began in Teach ends there, at the slide that was reached.
    pub fn end_presenting(&self) {
        let session = self.page_store().session();
        let began_here = self.update(|state| std::mem::take(&mut state.is_presenting));
        if let Some(playing) = session.shown_lesson().filter(|_| began_here) {
            let [reached, _] = session.progress_in_lesson(playing);
            self.change(Change::Choose(reached.saturating_sub(1)));
            self.go(Tab::Lecture);
        }
    }

    /// When another tab has changed the current lecture or class set, this one reads it again.
    pub fn follow_other_tab(&self, event: &Event) {
        let key = js_sys::Reflect::get(event, &"key".into()).ok().and_then(|key| key.as_string()).unwrap_or_default();
        let is_stale = self.update(|state| {
            let is_blank = state.lectures.current.is_empty() && state.saving.is_none();
            if is_blank && key.starts_with(&state.lectures.key_of("")) {
                state.lectures.current = key[state.lectures.key_of("").len()..].into();
            }
            let lecture = state.editor.take_if(|_| key == state.lectures.key_of(&state.lectures.current));
            let class = state.class.take_if(|_| key == state.class_sets.key_of(&state.class_sets.current));
            lecture.is_some() || class.is_some()
        });
        if is_stale && self.page_store().session().place() == Place::Teach {
            let tab = self.state().tab;
            self.show(tab);
        }
    }
}
