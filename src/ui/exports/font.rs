//! The page's font as a file, to put inside an SVG.

use crate::ui::prelude::*;
use js_sys::Uint8Array;
use web_sys::{RequestCache, RequestInit, Response};

/// The build names the file for its content, or puts it inside the page, so only the style sheet knows where it is.
fn address() -> Option<String> {
    let sheets = browser::document().query_selector_all("style").ok()?;
    (0..sheets.length()).find_map(|place| {
        let sheet = sheets.get(place)?.text_content()?;
        let face = sheet.split("@font-face").skip(1).find(|face| face.contains("Halfstep Text"))?;
        Some(face.split_once("url(")?.1.split_once(')')?.0.trim_matches('"').into())
    })
}

/// From the browser's cache if it can be, since a new release may have taken the file away.
pub async fn text_font() -> Option<Vec<u8>> {
    let options = RequestInit::new();
    options.set_cache(RequestCache::ForceCache);
    let fetched = JsFuture::from(browser::window().fetch_with_str_and_init(&address()?, &options)).await.ok()?;
    let bytes = JsFuture::from(fetched.unchecked_into::<Response>().array_buffer().ok()?).await.ok()?;
    Some(Uint8Array::new(&bytes).to_vec()).filter(|bytes| bytes.starts_with(b"wOF2"))
}
