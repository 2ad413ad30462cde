//! The app, with what surrounds it: dialogs, notices, and the whole window as a place to drop or paste.

use super::open_dialog::{OpenDialog, question_dialog};
use super::share::ShareDialog;
use super::{Desk, Files, Notice, Window};
use crate::ui::app::App;
use crate::ui::browser::{self, closest, use_listener};
use crate::ui::page::{button, sign_button};
use js_sys::Reflect;
use wasm_bindgen::JsCast;
use web_sys::{ClipboardEvent, DataTransfer, File};
use yew::prelude::*;

const TYPING: &str = "textarea, input:not([type=checkbox], [type=radio], [type=range], [type=file])";

#[derive(Properties, PartialEq)]
pub struct RootProps {
    pub desk: Desk,
}

fn first_file(transfer: &DataTransfer) -> Option<File> {
    transfer.files()?.get(0)
}

/// A drag that carries files. Text that is dragged about the page is left to the browser.
fn dragged_files(event: &Event) -> Option<DataTransfer> {
    let transfer = event.dyn_ref::<DragEvent>()?.data_transfer()?;
    transfer.types().includes(&"Files".into(), 0).then_some(transfer).inspect(|_| event.prevent_default())
}

fn mark_drop_target(is_over: bool) {
    let _ = browser::document().body().map(|body| body.class_list().toggle_with_force("dropping", is_over));
}

fn on_drop(desk: &Desk, event: &Event) {
    mark_drop_target(false);
    dragged_files(event).as_ref().and_then(first_file).into_iter().for_each(|file| desk.take_file(file));
}

fn on_paste(desk: &Desk, event: &Event) {
    let Some(clipboard) = event.dyn_ref().and_then(ClipboardEvent::clipboard_data) else { return };
    let is_elsewhere = desk.shown().dialog.is_none() && closest(event, "dialog").is_some();
    if is_elsewhere || closest(event, TYPING).is_some() {
        return;
    }
    // A spreadsheet puts a picture of the cells beside their text.
    let text = clipboard.get_data("text/plain").unwrap_or_default();
    match first_file(&clipboard).filter(|file| text.is_empty() || !file.type_().starts_with("image/")) {
        Some(file) => desk.take_file(file),
        None if text.trim().is_empty() => {}
        None => desk.take_text(&text),
    }
}

fn on_page_show(desk: &Desk, event: &Event) {
    if Reflect::get(event, &"persisted".into()).is_ok_and(|is_cached| is_cached.is_truthy()) {
        desk.reopen();
    }
}

#[hook]
fn use_window(desk: &Desk, name: &'static str, handle: fn(&Desk, &Event)) {
    let desk = desk.clone();
    use_listener(Box::new(|| Some(browser::window().into())), name, (move |event| handle(&desk, &event)).into());
}

pub fn progress(desk: &Desk, share: f64) -> Html {
    let desk = desk.clone();
    html! {
        <div class="reading">
            <label>{"Reading the file"}<progress value={share.to_string()} /></label>
            {button("", "Cancel", (move |_| desk.cancel_reading()).into())}
        </div>
    }
}

fn notice(desk: &Desk, Notice { text, remedy: (label, remedy) }: &Notice) -> Html {
    html! {
        <div class="aside">
            <p>{text}</p>
            {button("", *label, remedy.reform(drop))}
            {sign_button("×", "Hide this notice", Some(desk.on(|shown| shown.notice = None)))}
        </div>
    }
}

#[component]
pub fn Root(RootProps { desk }: &RootProps) -> Html {
    let redraw = use_force_update();
    desk.redraw.replace(Callback::from(move |()| redraw.force_update()));
    use_window(desk, "dragover", |_, event| mark_drop_target(dragged_files(event).is_some()));
    use_window(desk, "dragleave", |_, _| mark_drop_target(false));
    use_window(desk, "drop", on_drop);
    use_window(desk, "paste", on_paste);
    use_window(desk, "hashchange", |desk, _| desk.follow_address());
    use_window(desk, "pagehide", |desk, _| desk.flush(false));
    use_window(desk, "pageshow", on_page_show);
    let shown = desk.shown();
    let dialog = shown.dialog.as_ref().map(|window| match window {
        Window::Open => html! { <OpenDialog /> },
        Window::Ask(question) => question_dialog(desk, question),
        Window::Share => html! { <ShareDialog /> },
    });
    html! {
        <ContextProvider<Files> context={Files { desk: desk.clone(), shown: shown.clone() }}>
            <div class="asides" role="status" aria-label="Files and storage">
                <div>{shown.progress.filter(|_| dialog.is_none()).map(|share| progress(desk, share))}</div>
                <div>{shown.notice.as_ref().map(|shown| notice(desk, shown))}</div>
            </div>
            <App store={desk.store.clone()} />
            <div>{dialog}</div>
        </ContextProvider<Files>>
    }
}
