//! The editor of a lecture: its slides, the one in hand, and the ways to give it.

mod bringing;
mod form;
mod keeping;
mod preview;
mod share;
mod slides;

pub(super) use bringing::{Bringing, lessons_dialog};
pub(super) use share::share_dialog;

use super::Parts;
use super::store::{Modal, Tab, TeachStore};
use crate::lessons::lecture::Lecture;
use crate::session::Place;
use crate::session::editor::{Change, Editor, Text};
use crate::ui::giving::offline_offer;
use crate::ui::prelude::*;
use preview::Preview;

/// A text box keeps these keys for its own text.
pub(super) fn undo_key(teach: &TeachStore, event: &Event) {
    let Some(event) = event.dyn_ref::<KeyboardEvent>() else { return };
    let is_free = closest(event, "dialog, input[type=text], textarea").is_none() && teach.state().tab == Tab::Lecture;
    let change = match event.key().to_ascii_lowercase().as_str() {
        _ if !is_free || !(event.ctrl_key() || event.meta_key()) => return,
        "z" if !event.shift_key() => Change::Undo,
        "z" | "y" => Change::Redo,
        _ => return,
    };
    event.prevent_default();
    teach.change(change);
}

/// A callback that plays the lecture from a slide.
fn playing(parts: &Parts, slide: usize) -> OnClick {
    callback_with(parts.files, move |files, _| {
        files.teach.save_lecture();
        let saved = files.teach.state().editor.as_ref().map(|editor| editor.lecture.playing_from(slide));
        match saved {
            Some(Ok(saved)) => files.visit(saved),
            Some(Err(refusal)) => files.teach.refuse(refusal),
            None => {}
        }
    })
}

fn first_steps(parts: &Parts) -> Html {
    let step = |heading: &'static str, text: &'static str, offers| {
        group("li", "card", vec![tag("h2", "", heading), tag("p", "", text), group("div", "ways", offers)])
    };
    let steps = vec![
        step(
            "Get a run on screen",
            "Use your own data, a built-in set, or slides from the lessons.",
            vec![
                button("primary", "Open my data", parts.files.on_open()),
                button("", "Add from Explore", parts.page.on(Action::Go(Place::Explore))),
                button("", "Add from a lesson", parts.opening(Modal::Lessons)),
            ],
        ),
        step(
            "Press “Add to my lecture”",
            "It is at the top of every page with a run. Each press keeps the run, its step and any number that you have clicked as one slide.",
            Vec::new(),
        ),
        step(
            "Come back to Teach",
            "Write the captions, add questions for the class, and present it with a clicker, with or without a network.",
            Vec::new(),
        ),
    ];
    group("div", "first-steps", vec![tag("h2", "", "Record a lecture"), group("ol", "cards", steps), offline_offer()])
}

pub(super) fn bar(parts: &Parts, present: &Callback<()>) -> Html {
    let is_begun = |editor: &&Editor| editor.can_undo() || editor.slide().is_some() || !editor.lecture.title.is_empty();
    let Some(editor) = parts.state.editor.as_ref().filter(is_begun) else { return Html::default() };
    let teach = parts.teach;
    let history = vec![
        sign_button("Undo", "Undo", editor.can_undo().then(|| teach.on_change(Change::Undo))),
        sign_button("Redo", "Redo", editor.can_redo().then(|| teach.on_change(Change::Redo))),
    ];
    let mut tools =
        vec![form::line(parts, editor, Text::Title, "Title", Lecture::UNTITLED), group("div", "joined", history)];
    if !editor.lecture.slides.is_empty() {
        let present =
            callback_with(&(teach.clone(), present.clone(), playing(parts, 0)), |(teach, present, play), event| {
                teach.update(|state| state.is_presenting = true);
                present.emit(());
                play.emit(event);
            });
        tools.extend([button("", "Save or share", parts.opening(Modal::Share)), button("primary", "Present", present)]);
    }
    group("div", "lecture-bar", tools)
}

pub(super) fn editor(parts: &Parts) -> Html {
    let Some(editor) = &parts.state.editor else { return Html::default() };
    let notation = editor.lecture.notation;
    notation.make_current();
    let Some(slide) = editor.slide() else { return first_steps(parts) };
    // With no question, a number meant for its answer goes in the caption.
    let target =
        parts.state.target.map(|text| if text == Text::Why && slide.question.is_none() { Text::Caption } else { text });
    let preview = html! {
        <Preview look={parts.page.look} teach={parts.teach.clone()} slide={Rc::new(slide.clone())} {notation} {target} />
    };
    let columns = vec![slides::list(parts, editor), form::form(parts, editor, slide), preview];
    group("div", "editing", columns)
}
