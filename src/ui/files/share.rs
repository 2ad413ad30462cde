//! A link, a file or an embedded page, each of which reproduces the screen.

use super::autosave::screen;
use super::{FileStore, FilesContext, Modal};
use crate::kit::grouped;
use crate::kit::limits::MAX_BYTES;
use crate::scenario::BuiltIn;
use crate::ui::prelude::*;

/// What an author may hide, by its name in static/styles/files.css.
const PARTS: [(&str, &str); 8] = [
    ("header", "Title bar"),
    ("setup", "Set-up"),
    ("tools", "Drawing tools"),
    ("transport", "Step buttons"),
    ("story", "Story"),
    ("arithmetic", "Arithmetic"),
    ("tables", "Tables"),
    ("chart", "Chart"),
];
/// Some mail programs and course systems cut a longer address.
const LONGEST_SAFE_LINK: usize = 2_000;

#[component]
pub fn ShareButton() -> Html {
    let Some(FilesContext { files, .. }) = use_context() else { return Html::default() };
    button("share", "Share", files.on(|view| view.dialog = Some(Modal::Share)))
}

/// A callback that downloads the scenario file.
pub fn download_callback(files: &FileStore) -> Callback<()> {
    callback_with(files, |files, ()| {
        let saved = screen(&files.store.session());
        let name: Vec<&str> = crate::export::words(saved.scenario.title()).take(8).chain(["scenario"]).collect();
        let name = format!("{}.json", name.join("-").to_ascii_lowercase());
        let text = saved.write(BuiltIn::InFull);
        browser::download(&name, "application/json", text.as_bytes());
        if text.len() > MAX_BYTES {
            let warning = "The file was saved, but it is over 50 MB, so Halfstep cannot open it. Keep your table too.";
            files.refuse(&Refusal::new(warning));
        }
    })
}

fn attribute(text: &str) -> String {
    text.replace('&', "&amp;").replace('"', "&quot;").replace('<', "&lt;").replace('>', "&gt;")
}

fn snippet(site: &str, fragment: &str, title: &str, hidden: &[&str]) -> String {
    let hide = if hidden.is_empty() { String::new() } else { format!("&hide={}", hidden.join(",")) };
    let source = attribute(&format!("{site}?embed{hide}#{fragment}"));
    let title = attribute(title);
    format!(
        r#"<iframe src="{source}" title="Halfstep: {title}" width="100%" height="640" allow="fullscreen" style="border:0"></iframe>"#
    )
}

#[derive(Properties, PartialEq)]
struct CopyProps {
    label: &'static str,
    action: &'static str,
    text: AttrValue,
}

#[component]
fn Copyable(CopyProps { label, action, text }: &CopyProps) -> Html {
    let area = use_node_ref();
    let report = use_state_eq(|| (AttrValue::default(), ""));
    let (reported_text, status) = &*report;

    let handles = (report.setter(), text.clone());
    let copy = callback_with(&area, move |area, _| {
        let (setter, copied) = handles.clone();
        // Where the clipboard is out of reach, as on plain HTTP, the text is at least ready to copy.
        area.cast().inspect(HtmlTextAreaElement::select);
        let clipboard = browser::window().navigator().clipboard();
        let written = (!JsValue::is_undefined(&clipboard)).then(|| JsFuture::from(clipboard.write_text(&copied)));
        browser::spawn(async move {
            let is_copied = if let Some(written) = written { written.await.is_ok() } else { false };
            setter.set((copied, if is_copied { "Copied." } else { "Press Ctrl+C or ⌘C to copy it." }));
        });
    });
    html! {
        <div class="copyable">
            <textarea ref={area} readonly=true rows="2" aria-label={*label} value={text.clone()} />
            {button("", *action, copy)}
            <small role="status">{if reported_text == text { *status } else { "" }}</small>
        </div>
    }
}

fn section(heading: &'static str, note: &str, inside: Html) -> Html {
    html! { <section><h3>{heading}</h3><p class="note">{note}</p>{inside}</section> }
}

fn link_note(link: &str) -> String {
    let mut note = "It holds the data, the start and this step. None of that reaches a server.".to_string();
    if link.starts_with("file:") {
        note += " This page is a file, so the link works only on this computer.";
    } else if link.len() > LONGEST_SAFE_LINK {
        note += &format!(" It has {} characters, and some mail programs cut long links.", grouped(link.len()));
    }
    note
}

#[component]
pub fn ShareDialog() -> Html {
    let context = use_context::<FilesContext>();
    let hidden = use_state(|| vec!["setup"]);
    let Some(FilesContext { files, .. }) = context else { return Html::default() };
    let fragment = files.autosave.borrow_mut().link(&files.store.session());
    let address = browser::window().location().href().unwrap_or_default();
    let site = address.split(['?', '#']).next().unwrap_or_default();
    let part = |&(name, label): &(&'static str, &str)| {
        let is_shown = !hidden.contains(&name);
        let is_hidden_next = |other: &&str| if *other == name { is_shown } else { hidden.contains(other) };
        let flipped: Vec<_> = PARTS.iter().map(|(name, _)| *name).filter(is_hidden_next).collect();
        checkbox(label, is_shown, callback_with(&hidden, move |hidden, _| hidden.set(flipped.clone())))
    };
    let class = if fragment.is_some() { "" } else { "primary" };
    let save = button(class, "Save scenario file", download_callback(&files).reform(drop));
    let file = section("File", "The same, as a file. Drop it on this page to open it.", save);
    let sections = match &fragment {
        None => vec![html! { <p>{"This run is too large for a link. Save it as a file, and send that."}</p> }, file],
        Some(fragment) => {
            let link = format!("{site}#{fragment}");
            let code = snippet(site, fragment, &files.autosave.borrow().record.title, &hidden);
            let embed = html! {
                <>
                    <div class="parts" role="group" aria-label="Parts to show">{for PARTS.iter().map(part)}</div>
                    <Copyable label="Embed code" action="Copy code" text={code} />
                </>
            };
            let copyable = html! { <Copyable label="Link" action="Copy link" text={link.clone()} /> };
            vec![
                section("Link", &link_note(&link), copyable),
                file,
                section("Embed", "For a course page or slides. Choose the parts to show.", embed),
            ]
        }
    };

    html! {
        <Dialog title="Share" class="files" onclose={files.on(|view| view.dialog = None)}>
            {for sections}
            <p class="note" hidden={!browser::is_served()}>
                {"No network in the room? "}<a href="halfstep.html" download="halfstep.html">{"Download Halfstep as one file"}</a>{"."}
            </p>
        </Dialog>
    }
}
