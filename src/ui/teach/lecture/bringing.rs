//! Bringing a built-in lesson into the lecture, whole or in part.

use crate::kit::counted;
use crate::kit::prelude::Task;
use crate::lessons::catalogue;
use crate::lessons::lecture::{Lecture, Slide};
use crate::session::editor::Change;
use crate::ui::browser::Turns;
use crate::ui::inputs::select_field;
use crate::ui::lessons::plain_words;
use crate::ui::prelude::*;
use crate::ui::teach::{Parts, TeachStore};

#[derive(Default)]
pub struct Bringing {
    /// An index into the catalogue.
    lesson: Option<usize>,
    /// Each with whether it is ticked.
    slides: Vec<(Slide, bool)>,
}

fn choose(teach: &TeachStore, lesson: Option<usize>) {
    teach.update(|state| state.bringing = Bringing { lesson, slides: Vec::new() });
    let Some(entry) = lesson.and_then(|index| catalogue().get(index).copied()) else { return };
    teach.start("Running the lesson…", async move |teach| {
        let slides = Turns::finish(Task::new(async move |budget| Lecture::built_in(entry.name, budget).await)).await?;
        teach.update(|state| {
            if state.bringing.lesson == lesson {
                state.bringing.slides = slides.into_iter().map(|slide| (slide, true)).collect();
            }
        });
        Ok(())
    });
}

fn add(teach: &TeachStore) {
    let Bringing { slides, .. } = teach.update(|state| {
        state.modal = None;
        std::mem::take(&mut state.bringing)
    });
    teach.change(Change::Add(slides.into_iter().filter(|(_, is_ticked)| *is_ticked).map(|(slide, _)| slide).collect()));
}

pub(in crate::ui::teach) fn lessons_dialog(parts: &Parts) -> Html {
    let teach = parts.teach;
    let Bringing { lesson, slides } = &parts.state.bringing;
    let titles = ["Choose one…"].into_iter().chain(catalogue().into_iter().map(|entry| entry.title)).map(String::from);
    let onchoose = callback_with(teach, |teach, index: usize| choose(teach, index.checked_sub(1)));
    let mut inside = vec![select_field("Lesson", titles.collect(), lesson.map_or(0, |index| index + 1), onchoose)];
    let ticked = slides.iter().filter(|(_, is_ticked)| *is_ticked).count();
    let item = |(index, (slide, checked)): (usize, &(Slide, bool))| {
        let onchange = teach.on(move |state| {
            state.bringing.slides.get_mut(index).into_iter().for_each(|(_, is_ticked)| *is_ticked ^= true)
        });
        let words = plain_words(parts.page, &slide.scope(slide.step), &slide.read(&slide.text).0);
        html! { <label class="toggle"><input type="checkbox" checked={*checked} {onchange} />{words}</label> }
    };
    if slides.is_empty() {
        let note = if lesson.is_some() {
            "Running the lesson…"
        } else {
            "Each of its captions becomes a slide, which you can reword."
        };
        inside.push(tag("p", "note", note));
    } else {
        let wants_all = ticked < slides.len();
        let tick_all =
            teach.on(move |state| state.bringing.slides.iter_mut().for_each(|(_, is_ticked)| *is_ticked = wants_all));
        let add = if ticked == 0 { Callback::noop() } else { callback_with(teach, |teach, _| add(teach)) };
        let offers = vec![
            steady_button("primary", format!("Add {}", counted(ticked, "slide")), add, ticked == 0),
            button("link", if wants_all { "Tick all" } else { "Tick none" }, tick_all),
        ];
        inside.extend([
            group("div", "captions", slides.iter().enumerate().map(item).collect()),
            group("div", "row", offers),
        ]);
    }
    parts.dialog("Add from a lesson", inside)
}
