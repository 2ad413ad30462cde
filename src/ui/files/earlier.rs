//! The work that this browser keeps, to open again or to forget.

use super::overlays::RootProps;
use super::{FileStore, storage};
use crate::scenario::link::Record;
use crate::ui::prelude::*;

const NOT_FOR_EVER: &str =
    "A browser may clear this, as Safari does after a week without a visit. To keep a run, save its file from Share.";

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

impl FileStore {
    /// The undo history holds the work too, so the page starts afresh.
    async fn forget_and_restart(&self, forgetting: impl Future<Output = ()>) {
        self.autosave.borrow_mut().is_forgotten = true;
        forgetting.await;
        storage::forget_tab();
        let _ = browser::window().location().replace(&browser::site());
    }
}

#[component]
pub fn EarlierWork(RootProps { files }: &RootProps) -> Html {
    let is_confirming = use_state_eq(|| false);
    let redraw = use_force_update();
    let current = files.autosave.borrow().record.clone();
    let item = |record: Record| {
        let is_on_screen = record.id == current.id;
        let forget =
            callback_with(&(files.clone(), record.clone(), redraw.clone()), move |(files, record, redraw), _| {
                let (record, redraw) = (record.clone(), redraw.clone());
                files.spawn(async move |files| {
                    if is_on_screen {
                        return files.forget_and_restart(storage::forget(&record)).await;
                    }
                    files.left.borrow_mut().retain(|(_, other)| other.id != record.id);
                    storage::forget(&record).await;
                    files.update(|view| view.notice = None);
                    redraw.force_update();
                });
            });
        let (name, when) = match is_on_screen {
            true => (tag("b", "", record.title.clone()), "On screen".into()),
            false => (
                button("link", record.title.clone(), files.restore_callback(record.clone()).reform(drop)),
                time_of(&record),
            ),
        };
        group(
            "li",
            "",
            vec![name, tag("small", "", when), sign_button("Forget", format!("Forget {}", record.title), Some(forget))],
        )
    };
    let forget_all = callback_with(files, |files, _| {
        files.spawn(async |files| files.forget_and_restart(storage::forget_all()).await)
    });
    let ending = match *is_confirming {
        false => vec![button("link", "Forget everything…", setting(&is_confirming, true))],
        true => vec![
            tag("span", "refusal", "That is all your work, lectures, class sets, ticks and settings in this browser. "),
            button("", "Forget it all", forget_all),
        ],
    };
    let inside = vec![
        tag("h3", "", "Your work in this browser"),
        group("ul", "", stored(&current).into_iter().map(item).collect()),
        tag("p", "note", NOT_FOR_EVER),
        group("p", "", ending),
    ];
    if browser::is_embedded() {
        html! { <div hidden=true /> }
    } else {
        group("section", "earlier", inside)
    }
}
