//! The work that this browser keeps, to open again or to forget.

use super::{FileStore, FilesContext, Modal, storage};
use crate::scenario::link::Record;
use crate::ui::prelude::*;
use crate::ui::teach::StoredEntry;

const TITLE: &str = "My work in this browser";
const EVERYTHING: &str = "Forget all this, and your ticks and settings?";
const NOT_FOR_EVER: &str = "Each has its own copy of its data, and so has any other open tab. A browser may clear \
    them, as Safari does after a week without a visit, so save the file of anything that matters.";
const NO_ROOM: &str = "This tab still holds that work. Forgetting it takes a reload, which would lose the lecture or \
    class set that storage has no room for. Save its file from Teach first.";

/// Newest first, without copies.
fn stored(current: &Record) -> Vec<Record> {
    let mut listed = Vec::from_iter(current.is_user_work.then(|| current.clone()));
    for record in storage::local_records() {
        if listed.iter().chain([current]).all(|other| other.id != record.id && !other.holds_the_same_as(&record)) {
            listed.push(record);
        }
    }
    listed
}

fn time_of(record: &Record) -> String {
    let style = js_sys::JSON::parse(r#"{"dateStyle":"medium","timeStyle":"short"}"#).unwrap_or_default();
    js_sys::Date::new(&JsValue::from(record.time)).to_locale_string("en-GB", &style).into()
}

/// The tab keeps its own work, unless that is what was forgotten.
fn restart(is_on_screen: bool) {
    storage::forget_in_tab(is_on_screen);
    let location = browser::window().location();
    let _ = if is_on_screen { location.replace(&browser::site()) } else { location.reload() };
}

/// A line of the list.
struct Piece {
    title: String,
    /// When it was changed, or what it is.
    note: String,
    open: Option<OnClick>,
    forget: OnClick,
}

impl FileStore {
    /// `before` can close the dialog that it is in. There is none in a frame, where no work is stored.
    pub fn stored_work_button(&self, class: &'static str, before: Callback<()>) -> Option<Html> {
        let onclick = callback_with(&(self.clone(), before), |(files, before), _| {
            before.emit(());
            files.update(|view| view.dialog = Some(Modal::StoredWork { has_forgotten: false }));
        });
        (!browser::is_embedded()).then(|| button(class, TITLE, onclick))
    }

    pub fn has_stored_work(&self) -> bool {
        !storage::local_records().is_empty()
    }

    /// The undo history may hold the work too, so the page starts afresh, unless that would lose a lecture or a class
    /// set for which storage has no room.
    async fn forget_and_restart(&self, is_on_screen: bool, forgetting: impl Future<Output = ()>) {
        self.autosave.borrow_mut().is_forgotten = is_on_screen;
        forgetting.await;
        if self.teach.store_what_failed() {
            return restart(is_on_screen);
        }
        self.autosave.borrow_mut().is_forgotten = false;
        self.refuse(&Refusal::new(NO_ROOM));
    }

    async fn forget_everything(&self) {
        self.autosave.borrow_mut().is_forgotten = true;
        storage::forget_all().await;
        restart(true);
    }

    /// After the restart, shows what is left.
    pub(super) fn confirm_forgetting(&self) {
        self.update(|view| view.dialog = Some(Modal::StoredWork { has_forgotten: true }));
    }

    fn runs(&self) -> Vec<Piece> {
        let current = self.autosave.borrow().record.clone();
        let piece = |record: Record| {
            let is_on_screen = record.id == current.id;
            let forget = callback_with(&(self.clone(), record.clone()), move |(files, record), _| {
                let record = record.clone();
                files.spawn(async move |files| files.forget_and_restart(is_on_screen, storage::forget(&record)).await);
            });
            let note = if is_on_screen { "In this tab".into() } else { time_of(&record) };
            let open = (!is_on_screen).then(|| self.restore_callback(record.clone()).reform(drop));
            Piece { title: record.title, note, open, forget }
        };
        stored(&current).into_iter().map(piece).collect()
    }

    fn lectures_and_class_sets(&self) -> Vec<Piece> {
        let piece = |(entry, title): (StoredEntry, String)| {
            let note = entry.kind().into();
            let forget = callback_with(self, move |files, _| {
                files.teach.forget(&entry);
                // The player may be showing it.
                let is_on_screen = files.before_visit.borrow().is_some();
                files.spawn(async move |files| files.forget_and_restart(is_on_screen, async {}).await);
            });
            Piece { title, note, open: None, forget }
        };
        self.teach.stored_entries().into_iter().map(piece).collect()
    }
}

/// Keep stands where Forget did, so that a second press of the same button loses nothing.
fn question(text: String, keep: OnClick, label: &'static str, forget: OnClick) -> Vec<Html> {
    vec![tag("span", "refusal", text), button("", label, forget), button("", "Keep", keep)]
}

#[component]
pub fn StoredWork() -> Html {
    let context = use_context::<FilesContext>();
    // The line that is being asked about. The one after the last stands for everything.
    let asked = use_state_eq(|| None::<usize>);
    let node = use_node_ref();
    use_effect_with((*asked, node.clone()), |(asked, node)| {
        if asked.is_some() {
            focus_within(node, ".asked > :last-child");
        } else if browser::is_focus_lost() {
            focus_within(node, "li:last-child button");
        }
    });
    let Some(FilesContext { files, view }) = context else { return Html::default() };
    let mut pieces = files.runs();
    let runs = pieces.len();
    pieces.extend(files.lectures_and_class_sets());
    let outcome = match view.dialog {
        Some(Modal::StoredWork { has_forgotten: true }) if pieces.len() > runs => {
            "It is forgotten. A slide or a class set that was made from it still has its data."
        }
        Some(Modal::StoredWork { has_forgotten: true }) => "It is forgotten.",
        _ => "",
    };
    let all = pieces.len();
    let keep: OnClick = setting(&asked, None);
    let line = |(index, Piece { title, note, open, forget }): (usize, Piece)| {
        if *asked == Some(index) {
            return group("li", "asked", question(format!("Forget “{title}”?"), keep.clone(), "Forget it", forget));
        }
        let ask = sign_button("Forget", format!("Forget {title}"), Some(setting(&asked, Some(index))));
        let name = open.map_or_else(|| tag("b", "", title.clone()), |open| button("link", title.clone(), open));
        group("li", "", vec![name, tag("small", "", note), ask])
    };
    let mut lines: Vec<Html> = pieces.into_iter().enumerate().map(line).collect();
    let forget_all = callback_with(&files, |files, _| files.spawn(async |files| files.forget_everything().await));
    lines.push(match *asked == Some(all) {
        true => group("li", "asked", question(EVERYTHING.into(), keep.clone(), "Forget it all", forget_all)),
        false => {
            let summary = if all == 0 { "No work is kept here." } else { "" };
            group("li", "", vec![tag("span", "", summary), button("", "Forget everything", setting(&asked, Some(all)))])
        }
    });
    html! {
        <Dialog title={TITLE} class="files" onclose={files.on(|view| view.dialog = None)}>
            <p role="status" hidden={outcome.is_empty()}><b>{outcome}</b></p>
            <ul ref={node} class="stored-work">{for lines}</ul>
            {tag("p", "note", NOT_FOR_EVER)}
        </Dialog>
    }
}
