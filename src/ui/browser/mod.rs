//! Thin wrappers over the browser. Whatever they start stops when its value is dropped.

mod hooks;
mod timers;

pub use hooks::{use_after_render, use_listener, use_size, use_window_listener};
pub use timers::{Animation, Timeout, Turns, after_frame, next_task, soon, spawn};

use crate::ui::prelude::*;
use web_sys::{Blob, BlobPropertyBag, Document, HtmlAnchorElement, Url, Window};

pub fn window() -> Window {
    web_sys::window().expect("the page runs in a window")
}

pub fn document() -> Document {
    window().document().expect("a window has a document")
}

/// In milliseconds.
pub fn now() -> f64 {
    window().performance().map_or(0.0, |performance| performance.now())
}

pub fn media_matches(query: &str) -> bool {
    window().match_media(query).ok().flatten().is_some_and(|list| list.matches())
}

/// Whether the style sheets have stacked the page's columns.
pub fn is_one_column() -> bool {
    media_matches("(width < 960px)")
}

/// `None` where storage is blocked.
pub fn local_storage() -> Option<web_sys::Storage> {
    window().local_storage().ok().flatten()
}

/// Set by static/embedding.js. An embedded page neither reads nor writes the visitor's work.
pub fn is_embedded() -> bool {
    document().document_element().is_some_and(|root| root.has_attribute("data-embedded"))
}

pub fn is_framed() -> bool {
    window().parent().ok().flatten().is_some_and(|parent| parent != window())
}

/// Asks the browser not to clear this site's storage when it wants room. It may say no, or ask the person.
pub fn ask_to_keep_storage() {
    let manager = js_sys::Reflect::get(&window().navigator(), &"storage".into()).unwrap_or_default();
    let persist =
        js_sys::Reflect::get(&manager, &"persist".into()).ok().and_then(|it| it.dyn_into::<js_sys::Function>().ok());
    if let Some(Ok(answer)) = persist.filter(|_| !is_embedded()).map(|persist| persist.call0(&manager)) {
        spawn(async move { drop(JsFuture::from(js_sys::Promise::resolve(&answer)).await) });
    }
}

/// Whether the page comes from a site, which then has halfstep.html too.
pub fn is_served() -> bool {
    let location = window().location();
    location.protocol().is_ok_and(|protocol| protocol.starts_with("http"))
        && location.pathname().is_ok_and(|path| !path.ends_with("halfstep.html"))
}

/// The page's address, without a query or a fragment.
pub fn site() -> String {
    let address = window().location().href().unwrap_or_default();
    address.split(['?', '#']).next().unwrap_or_default().into()
}

/// The lecture that this copy of halfstep.html starts on. static/lecture-file.js puts it there.
pub fn own_lecture() -> Option<String> {
    document().get_element_by_id("lecture")?.text_content().filter(|text| !text.is_empty())
}

/// Stores a preference, where storage allows.
pub fn keep(key: &str, value: &str) {
    local_storage().filter(|_| !is_embedded()).map(|storage| storage.set_item(key, value));
}

pub fn recall(key: &str) -> Option<String> {
    local_storage().filter(|_| !is_embedded())?.get_item(key).ok()?
}

/// Whether no control has the focus, as happens when the focused one is removed.
pub fn is_focus_lost() -> bool {
    document().active_element().is_none_or(|active| active.tag_name() == "BODY")
}

/// The nearest element at or above the event's target that matches the selector.
pub fn closest(event: &Event, selector: &str) -> Option<Element> {
    event.target()?.dyn_into::<Element>().ok()?.closest(selector).ok()?
}

/// The value of an attribute on the nearest element, at or above the event's target, that has it.
pub fn closest_attribute(event: &Event, name: &str) -> Option<String> {
    closest(event, &format!("[{name}]"))?.get_attribute(name)
}

pub fn find_within(parent: &NodeRef, selector: &str) -> Option<Element> {
    parent.cast::<Element>()?.query_selector(selector).ok()?
}

/// Moves the keyboard's focus to the first match inside `parent`.
pub fn focus_within(parent: &NodeRef, selector: &str) {
    find_within(parent, selector).inspect(focus_on);
}

/// Moves the keyboard's focus to the page's first match.
pub fn focus(selector: &str) {
    document().query_selector(selector).ok().flatten().inspect(focus_on);
}

/// Sets `--fit` on each match to the largest of a few scales at which its content does not overflow it.
pub fn shrink_to_fit(selector: &str) {
    let Ok(matches) = document().query_selector_all(selector) else { return };
    for element in (0..matches.length()).filter_map(|index| matches.get(index)) {
        let element: HtmlElement = element.unchecked_into();
        for scale in ["1", "0.92", "0.84", "0.76", "0.68", "0.6"] {
            let _ = element.style().set_property("--fit", scale);
            if element.scroll_height() <= element.client_height() + 1
                && element.scroll_width() <= element.client_width() + 1
            {
                break;
            }
        }
    }
}

/// Without scrolling.
pub fn focus_on(element: &Element) {
    let options = web_sys::FocusOptions::new();
    options.set_prevent_scroll(true);
    let _ = element.unchecked_ref::<HtmlElement>().focus_with_options(&options);
}

/// Hands bytes to the browser as a file to save.
pub fn download(name: &str, mime: &str, bytes: &[u8]) {
    /// Some browsers read the address only once the person has chosen where to save.
    const KEEP_MS: i32 = 60_000;
    let options = BlobPropertyBag::new();
    options.set_type(mime);
    let parts = js_sys::Array::of1(&js_sys::Uint8Array::from(bytes));
    let blob = Blob::new_with_u8_array_sequence_and_options(&parts, &options);
    let Ok(address) = blob.and_then(|blob| Url::create_object_url_with_blob(&blob)) else { return };
    if let Ok(link) = document().create_element("a") {
        let link: HtmlAnchorElement = link.unchecked_into();
        link.set_href(&address);
        link.set_download(name);
        link.click();
    }
    let release = Closure::once_into_js(move || drop(Url::revoke_object_url(&address)));
    let _ = window().set_timeout_with_callback_and_timeout_and_arguments_0(release.unchecked_ref(), KEEP_MS);
}
