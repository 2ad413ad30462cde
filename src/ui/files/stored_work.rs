//! The work that this browser keeps, to open again or to forget.

use super::{FileStore, FilesContext, Modal, Notice, storage};
use crate::scenario::link::Record;
use crate::ui::prelude::*;
use crate::ui::teach::StoredEntry;

const TITLE: &str = "My work in this browser";
const EVERYTHING: &str = "Forget all this, and your ticks and settings?";
const NOT_FOR_EVER: &str = "Each has its own copy of its data, and so has any other open tab. A browser may clear \
    them, as Safari does after a week without a visit, so save the file of anything that matters.";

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

/// A line of the list.
struct Piece {
    title: String,
    /// When it was changed, or what it is.
    note: String,
    open: Option<OnClick>,
    forget: OnClick,
}

impl FileStore {
    /// A callback that lists what is stored.
    fn on_stored_work<E: 'static>(&self) -> Callback<E> {
        self.on(|view| view.dialog = Some(Modal::StoredWork))
    }

    /// `before` can close the dialog that it is in. There is none in a frame, where no work is stored.
    pub fn stored_work_button(&self, class: &'static str, before: Callback<()>) -> Option<Html> {
        let onclick = callback_with(&(before, self.on_stored_work()), |(before, show), _| {
            before.emit(());
            show.emit(());
        });
        (!browser::is_embedded()).then(|| button(class, TITLE, onclick))
    }

    pub fn has_stored_work(&self) -> bool {
        !storage::local_records().is_empty()
    }

    /// The undo history holds the work too, so the page starts afresh.
    async fn forget_and_restart(&self, forgetting: impl Future<Output = ()>) {
        self.autosave.borrow_mut().is_forgotten = true;
        forgetting.await;
        storage::forget_tab();
        let _ = browser::window().location().replace(&browser::site());
    }

    /// After the restart.
    pub(super) fn confirm_forgetting(&self) {
        let notice = Notice { text: "It is forgotten.".into(), button_label: TITLE, onclick: self.on_stored_work() };
        self.update(|view| view.notice = Some(notice));
    }

    fn runs(&self) -> Vec<Piece> {
        let current = self.autosave.borrow().record.clone();
        let piece = |record: Record| {
            let is_on_screen = record.id == current.id;
            let forget = callback_with(&(self.clone(), record.clone()), move |(files, record), _| {
                let record = record.clone();
                files.spawn(async move |files| {
                    if is_on_screen {
                        return files.forget_and_restart(storage::forget(&record)).await;
                    }
                    files.left.borrow_mut().retain(|(_, other)| other.id != record.id);
                    storage::forget(&record).await;
                    files.update(|view| view.notice = None);
                });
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
                match files.before_visit.borrow().is_some() {
                    true => files.spawn(async |files| files.forget_and_restart(async {}).await),
                    false => files.update(|_| {}),
                }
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
    let forgotten = use_state_eq(String::new);
    use_after_render({
        let node = node.clone();
        move || browser::is_focus_lost().then(|| focus_within(&node, "li:last-child button")).unwrap_or_default()
    });
    use_effect_with((*asked, node.clone()), |(asked, node)| {
        asked.inspect(|_| focus_within(node, ".asked > :last-child"));
    });
    let Some(FilesContext { files, .. }) = context else { return Html::default() };
    let mut pieces = files.runs();
    pieces.extend(files.lectures_and_class_sets());
    let all = pieces.len();
    let keep: OnClick = setting(&asked, None);
    let line = |(index, Piece { title, note, open, forget }): (usize, Piece)| {
        if *asked == Some(index) {
            let done = format!("“{title}” is forgotten.");
            let forget = callback_with(
                &(keep.clone(), forget, forgotten.clone()),
                move |(close, forget, forgotten), event: MouseEvent| {
                    forgotten.set(done.clone());
                    close.emit(event.clone());
                    forget.emit(event);
                },
            );
            return group("li", "asked", question(format!("Forget “{title}”?"), keep.clone(), "Forget it", forget));
        }
        let ask = sign_button("Forget", format!("Forget {title}"), Some(setting(&asked, Some(index))));
        let name = open.map_or_else(|| tag("b", "", title.clone()), |open| button("link", title.clone(), open));
        group("li", "", vec![name, tag("small", "", note), ask])
    };
    let mut lines: Vec<Html> = pieces.into_iter().enumerate().map(line).collect();
    let forget_all = callback_with(&files, |files, _| {
        files.spawn(async |files| files.forget_and_restart(storage::forget_all()).await)
    });
    lines.push(match *asked == Some(all) {
        true => group("li", "asked", question(EVERYTHING.into(), keep.clone(), "Forget it all", forget_all)),
        false => {
            let summary = if all == 0 { "No work is kept here." } else { "" };
            group("li", "", vec![tag("span", "", summary), button("", "Forget everything", setting(&asked, Some(all)))])
        }
    });
    html! {
        <Dialog title={TITLE} class="files" onclose={files.on(|view| view.dialog = None)}>
            <ul ref={node} class="stored-work">{for lines}</ul>
            <p role="status">{&*forgotten}</p>
            {tag("p", "note", NOT_FOR_EVER)}
        </Dialog>
    }
}
