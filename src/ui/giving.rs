//! The parts of a dialog that gives something to take away.

use crate::kit::grouped;
use crate::ui::prelude::*;

/// Some mail programs and course systems cut a longer address.
const LONGEST_SAFE_LINK: usize = 2_000;

#[derive(Properties, PartialEq)]
pub struct CopyProps {
    pub label: &'static str,
    pub action: &'static str,
    pub text: AttrValue,
}

#[component]
pub fn Copyable(CopyProps { label, action, text }: &CopyProps) -> Html {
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

pub fn section(heading: &'static str, note: &str, inside: Html) -> Html {
    html! { <section><h3>{heading}</h3><p class="note">{note}</p>{inside}</section> }
}

/// `holds` says what is in the link.
pub fn link_section(holds: &str, link: String) -> Html {
    let mut note =
        format!("It contains {holds}. Anyone who has the link can read that, though none of it reaches a server.");
    if link.starts_with("file:") {
        note += " This page is a file, so the link works only on this computer.";
    } else if link.len() > LONGEST_SAFE_LINK {
        note += &format!(" It has {} characters, and some mail programs cut long links.", grouped(link.len()));
    }
    section("Link", &note, html! { <Copyable label="Link" action="Copy link" text={link} /> })
}

/// Nothing where the page is that file already.
pub fn offline_offer() -> Html {
    html! {
        <p class="note" hidden={!browser::is_served()}>
            {"No network in the room? "}<a href="halfstep.html" download="halfstep.html">{"Download Halfstep as one file"}</a>{"."}
        </p>
    }
}
