//! The app, with what surrounds it: dialogs, notices, and the whole window as a place to drop or paste.

use super::open_dialog::{OpenDialog, question_dialog};
use super::share::ShareDialog;
use super::stored_work::StoredWork;
use super::{FileStore, FilesContext, Modal, Notice};
use crate::session::Place;
use crate::session::solve::{DATA, SolveMove};
use crate::ui::app::App;
use crate::ui::prelude::*;
use js_sys::Reflect;
use web_sys::{ClipboardEvent, DataTransfer, File};

const TYPING: &str = "textarea, input:not([type=checkbox], [type=radio], [type=range], [type=file])";

#[derive(Properties, PartialEq)]
pub struct RootProps {
    pub files: FileStore,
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

fn on_drop(files: &FileStore, event: &Event) {
    mark_drop_target(false);
    let Some(transfer) = dragged_files(event) else { return };
    match first_file(&transfer) {
        Some(_) if files.teach.is_marking() => files.teach.mark_files(transfer.files()),
        Some(file) => files.submit_file(file),
        None => {}
    }
}

fn on_paste(files: &FileStore, event: &Event) {
    let Some(clipboard) = event.dyn_ref().and_then(ClipboardEvent::clipboard_data) else { return };
    let is_elsewhere = files.view().dialog.is_none() && closest(event, "dialog").is_some();
    if is_elsewhere || closest(event, TYPING).is_some() {
        return;
    }
    // A spreadsheet puts a picture of the cells beside their text.
    let text = clipboard.get_data("text/plain").unwrap_or_default();
    match first_file(&clipboard).filter(|file| text.is_empty() || !file.type_().starts_with("image/")) {
        Some(_) if files.teach.is_marking() => files.teach.mark_files(clipboard.files()),
        Some(file) => files.submit_file(file),
        None if text.trim().is_empty() => {}
        None if files.teach.is_marking() => files.teach.mark_text(text),
        None if files.store.session().place() == Place::Solve => {
            files.store.dispatch(SolveMove::Set(DATA.into(), text))
        }
        None => files.submit_text(&text),
    }
}

fn on_page_show(files: &FileStore, event: &Event) {
    if Reflect::get(event, &"persisted".into()).is_ok_and(|is_cached| is_cached.is_truthy()) {
        files.reopen();
    }
}

#[hook]
fn use_window(files: &FileStore, name: &'static str, handle: fn(&FileStore, &Event)) {
    use_window_listener(name, callback_with(files, move |files, event| handle(files, &event)));
}

pub fn progress(files: &FileStore, share: f64) -> Html {
    html! {
        <div class="reading">
            <label>{"Reading the file"}<progress value={share.to_string()} /></label>
            {button("", "Cancel", callback_with(files, |files, _| files.cancel_reading()))}
        </div>
    }
}

fn notice(files: &FileStore, Notice { text, button_label, onclick }: &Notice) -> Html {
    html! {
        <div class="aside">
            <p>{text}</p>
            {button("", *button_label, onclick.reform(drop))}
            {sign_button("×", "Hide this notice", Some(files.on(|view| view.notice = None)))}
        </div>
    }
}

#[component]
pub fn Root(RootProps { files }: &RootProps) -> Html {
    let redraw = use_force_update();
    files.redraw.replace(Callback::from(move |()| redraw.force_update()));
    use_window(files, "dragover", |_, event| mark_drop_target(dragged_files(event).is_some()));
    use_window(files, "dragleave", |_, _| mark_drop_target(false));
    use_window(files, "drop", on_drop);
    use_window(files, "paste", on_paste);
    use_window(files, "popstate", |files, _| files.follow_address());
    use_window(files, "pagehide", |files, _| {
        files.flush(false);
        files.teach.save_lecture();
    });
    use_window(files, "storage", |files, event| files.teach.follow_other_tab(event));
    use_window(files, "pageshow", on_page_show);
    let view = files.view();
    let dialog = view.dialog.as_ref().map(|modal| match modal {
        Modal::Open => html! { <OpenDialog /> },
        Modal::Ask(question) => question_dialog(files, question),
        Modal::Share => html! { <ShareDialog /> },
        Modal::StoredWork { .. } => html! { <StoredWork /> },
    });
    html! {
        <ContextProvider<FilesContext> context={FilesContext { files: files.clone(), view: view.clone() }}>
            <div class="asides" role="status" aria-label="Files and storage">
                <div>{view.progress.filter(|_| dialog.is_none()).map(|share| progress(files, share))}</div>
                <div>{view.notice.as_ref().map(|shown| notice(files, shown))}</div>
            </div>
            <App store={files.store.clone()} />
            <div>{dialog}</div>
        </ContextProvider<FilesContext>>
    }
}
