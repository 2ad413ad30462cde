//! The ways to bring data in by hand, and the question that an ambiguous file raises.

use super::opening::Question;
use super::overlays::progress;
use super::source::decode;
use super::{FileStore, FilesContext, Modal};
use crate::input::Problem;
use crate::session::solve::SolveMove;
use crate::ui::inputs::{choose_file, take_file};
use crate::ui::prelude::*;

const EXAMPLE: &str = "P1 (2, 10), P2 (2, 5), P3 (8, 4)\n\nor a table, an array from Python, R or MATLAB,\nor sets of tosses: HTTHH, THHTT";

#[component]
pub fn OpenButton(PageProps { page }: &PageProps) -> Html {
    let Some(FilesContext { files, view }) = use_context() else { return Html::default() };
    let can_preview = view.table_of(&page.session).is_some();
    let preview = files.on(|view| view.is_previewing = !view.is_previewing);
    html! {
        <div class="opener">
            {button("", "Open my data", files.on_open())}
            <button type="button" hidden={!can_preview} aria-expanded={view.is_previewing.to_string()} onclick={preview}>{"Preview and columns"}</button>
        </div>
    }
}

/// How the text would be read. A fault is stated quietly, since the text may be half typed.
fn reading(files: &FileStore, text: &str) -> Html {
    if text.trim().is_empty() {
        return Html::default();
    }
    match files.store.session().describe(text, decode) {
        Ok(reading) => html! { <b>{reading}</b> },
        Err(Problem::Ambiguous(ambiguity)) => html! { {ambiguity.reason + " Load it to choose."} },
        Err(refusal) => html! { {refusal.to_string()} },
    }
}

#[component]
pub fn OpenDialog() -> Html {
    let context = use_context::<FilesContext>();
    let chooser = use_node_ref();
    let typed = context.as_ref().map(|context| (context.files.clone(), context.view.typed.clone()));
    let reading = use_memo(typed, |typed| typed.as_ref().map(|(files, text)| reading(files, text)));
    let Some(FilesContext { files, view }) = context else { return Html::default() };
    let onchange = filtered(&callback_with(&files, FileStore::submit_file), take_file);
    let oninput = callback_with(&files, |files, event: InputEvent| {
        files.update(|view| {
            view.typed = event.target_unchecked_into::<HtmlTextAreaElement>().value().into();
            view.refusal = None;
        });
    });
    let load = callback_with(&files, |files, _| files.submit_text(&files.view().typed));
    let solve = callback_with(&files, |files, _| {
        let text = files.view().typed.to_string();
        files.update(|view| view.dialog = None);
        files.store.dispatch(SolveMove::Paste(text));
    });
    html! {
        <Dialog title="Open my data" class="files" onclose={files.on(|view| view.dialog = None)}>
            <div class="drop-zone">
                {button("primary", "Choose a file", choose_file(&chooser))}
                <input ref={chooser} type="file" hidden=true {onchange} />
                <p>{"or drop one anywhere on the page"}</p>
                <small>{"CSV, TSV, text, .xlsx, a picture, or a saved scenario or lesson. Up to 50 MB and 1,000,000 rows. It stays on your computer."}</small>
            </div>
            <label class="text">
                <b>{"Or paste a table, or the data of a question"}</b>
                <textarea value={view.typed.clone()} {oninput} rows="6" spellcheck="false" placeholder={EXAMPLE} />
            </label>
            <p role="status" class="as-read" hidden={view.refusal.is_some()}>{(*reading).clone()}</p>
            <div role="alert" class="refusal">{view.refusal.clone()}</div>
            <div class="loading">
                {view.progress.map_or_else(|| button("", "Load this text", load), |share| progress(&files, share))}
                {button("link", "Solve it as a homework question", solve)}
            </div>
            <p>{files.stored_work_button("link", Callback::noop())}</p>
        </Dialog>
    }
}

pub fn question_dialog(files: &FileStore, Question { upload, ambiguity }: &Question) -> Html {
    let answers = ambiguity.alternatives.iter().map(|alternative| {
        let mut upload = upload.clone();
        upload.choices = alternative.choices;
        button("", alternative.label.clone(), callback_with(files, move |files, _| files.submit(upload.clone())))
    });
    let title = if ambiguity.alternatives.len() == 2 {
        "This can be read in two ways"
    } else {
        "This can be read in several ways"
    };
    // Without an answer, a text that was typed comes back to be mended.
    let is_typed = upload.is(&files.view().typed);
    let onclose =
        callback_with(files, move |files, _| files.update(|view| view.dialog = is_typed.then_some(Modal::Open)));
    html! {
        <Dialog {title} class="files" {onclose}>
            <p><b>{&upload.name}</b></p>
            <p>{&ambiguity.reason}</p>
            <div class="answers">{for answers}</div>
        </Dialog>
    }
}
