//! Teach: a lecturer's own lectures, and problems for a class.

mod add_slide;
mod class;
mod lecture;
mod store;
mod stored;

pub use add_slide::AddSlideButton;
pub use store::{StoredEntry, TeachStore};

use super::files::{FileStore, use_files};
use super::giving::link_section;
use super::inputs::{Select, choose_file, take_file};
use crate::ui::prelude::*;
use store::{Modal, State, Tab};

#[derive(Properties, PartialEq)]
pub struct TeachProps {
    pub page: Page,
    /// Starts or stops presenting.
    pub present: Callback<()>,
}

/// What every part of Teach is drawn from.
struct Parts<'a> {
    page: &'a Page,
    files: &'a FileStore,
    teach: &'a TeachStore,
    state: &'a State,
}

impl Parts<'_> {
    fn opening(&self, modal: Modal) -> OnClick {
        self.teach.on(move |state| state.modal = Some(modal.clone()))
    }

    fn dialog(&self, title: impl Into<AttrValue>, parts: Vec<Html>) -> Html {
        let close = self.teach.on(|state| state.modal = None);
        html! { <Dialog title={title.into()} class="files" onclose={close}>{for parts}</Dialog> }
    }
}

fn confirm_forgetting(parts: &Parts) -> Html {
    let (what, loss) = match parts.state.tab {
        Tab::Lecture => ("lecture", "Its slides go from this browser. A file or a link that you made still opens."),
        Tab::Class => (
            "class set",
            "Its problems and marks go from this browser. Without its file, its answers cannot be marked.",
        ),
    };
    let forget =
        button("primary", format!("Forget this {what}"), callback_with(parts.teach, |teach, _| teach.forget_current()));
    parts.dialog(format!("Forget this {what}?"), vec![tag("p", "", loss), group("p", "", vec![forget])])
}

/// The lectures or the class sets that this browser keeps, if there are any.
fn stored_menu(Parts { teach, state, .. }: &Parts) -> Option<Html> {
    let (label, noun) = match state.tab {
        Tab::Lecture => ("My lectures", "lecture"),
        Tab::Class => ("My class sets", "class set"),
    };
    let (ids, mut options): (Vec<String>, Vec<String>) = state.listed().into_iter().unzip();
    let current = ids.iter().position(|id| *id == state.stored().current);
    let chosen = current.unwrap_or(ids.len());
    options.push(format!("+ New {noun}"));
    options.extend(current.map(|_| format!("Forget this {noun}…")));
    let is_empty = ids.is_empty();
    let onchoose = callback_with(*teach, move |teach, index: usize| match index > ids.len() {
        true => teach.update(|state| state.modal = Some(Modal::Forget)),
        false => teach.switch_to(ids.get(index).map_or("", String::as_str)),
    });
    (!is_empty).then(|| html! { <Select {label} {options} {chosen} {onchoose} /> })
}

/// The tabs, the choice of what to work on, and its `tools`.
fn head(parts: &Parts, chooser: &NodeRef, tools: Html) -> Html {
    let Parts { teach, state, .. } = *parts;
    let tab = |tab: Tab, name: &'static str| {
        toggle_button("", name, state.tab == tab, callback_with(teach, move |teach, _| teach.show(tab)))
    };
    let onchange = filtered(&callback_with(parts.files, FileStore::submit_file), take_file);
    let choices = vec![
        group("div", "joined", vec![tab(Tab::Lecture, "Lecture"), tab(Tab::Class, "Class set")]),
        group("div", "", Vec::from_iter(stored_menu(parts))),
        button("", "Open a file", choose_file(chooser)),
        html! { <input ref={chooser} type="file" accept=".json,application/json" hidden=true {onchange} /> },
    ];
    let status = match &state.busy {
        Some(busy) => tag("span", "", busy.clone()),
        None if state.stored().has_failed => {
            tag("span", "refusal", "This browser’s storage is full or blocked. Save the file, or this will be lost.")
        }
        None => Html::default(),
    };
    let status = html! { <p role="status">{status}</p> };
    group("div", "teach-head", vec![tag("h1", "unseen", "Teach"), group("div", "row", choices), tools, status])
}

#[component]
pub fn Teach(TeachProps { page, present }: &TeachProps) -> Html {
    let files = use_files();
    let redraw = use_force_update();
    let chooser = use_node_ref();
    let teach = files.as_ref().map(|files| files.teach.clone());
    let arriving = files.clone();
    use_effect_with((), move |()| {
        if let Some(files) = arriving {
            files.teach.arrive(Callback::from(move |()| redraw.force_update()));
            files.end_visit();
        }
        super::exports::print::load_maths_font();
        super::exports::print::clear
    });
    use_window_listener("afterprint", Callback::from(|_| super::exports::print::clear()));
    use_window_listener(
        "keydown",
        callback_with(&teach, |teach, event| teach.iter().for_each(|teach| lecture::undo_key(teach, &event))),
    );
    let Some(files) = &files else { return Html::default() };
    let state = files.teach.state();
    let parts = Parts { page, files, teach: &files.teach, state: &state };
    let (tools, content) = match state.tab {
        Tab::Lecture => (lecture::bar(&parts, present), lecture::editor(&parts)),
        Tab::Class => (Html::default(), class::class_set(&parts)),
    };
    let dialog = state.modal.as_ref().map(|modal| match modal {
        Modal::Forget => confirm_forgetting(&parts),
        Modal::Lessons => lecture::lessons_dialog(&parts),
        Modal::Share => lecture::share_dialog(&parts),
        Modal::Link(index, link) => parts.dialog(
            format!("Sheet {}", index + 1),
            vec![link_section("this student’s problem and name", link.to_string())],
        ),
    });
    group("div", "teach", vec![head(&parts, &chooser, tools), content, group("div", "", Vec::from_iter(dialog))])
}
