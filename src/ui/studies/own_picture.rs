//! Opens the person's own picture. The browser decodes it, and it never leaves the page.

use crate::scenario::Refusal;
use crate::session::Action;
use crate::session::setups::quantiser::open_picture;
use crate::ui::browser;
use crate::ui::page::Page;
use crate::ui::stage::paint::{context, new_canvas};
use crate::ui::store::Store;
use wasm_bindgen::{JsCast, JsValue, closure::Closure};
use web_sys::{File, HtmlInputElement, ImageBitmap};
use yew::prelude::*;

/// Pictures are shrunk to this many pixels on their longer side, so that a link can carry one.
const LONGER_SIDE: f64 = 168.0;

/// Its red, green, blue and opacity, and its width.
fn shrunk(bitmap: &ImageBitmap) -> Option<(Vec<u8>, usize)> {
    let sides = [bitmap.width(), bitmap.height()].map(f64::from);
    let scale = (LONGER_SIDE / sides[0].max(sides[1])).min(1.0);
    let [width, height] = sides.map(|side| (side * scale).round().max(1.0));
    let canvas = new_canvas()?;
    canvas.set_width(width as u32);
    canvas.set_height(height as u32);
    let context = context(&canvas)?;
    js_sys::Reflect::set(&context, &"imageSmoothingQuality".into(), &"high".into()).ok()?;
    context.draw_image_with_image_bitmap_and_dw_and_dh(bitmap, 0.0, 0.0, width, height).ok()?;
    Some((context.get_image_data(0.0, 0.0, width, height).ok()?.data().0, width as usize))
}

fn open(store: Store, file: &File) {
    let name = file.name();
    // Called once, with the bitmap or with the reason that there is none.
    let settled = Closure::once_into_js(move |outcome: JsValue| {
        let action = match outcome.dyn_ref().and_then(shrunk) {
            Some((rgba, width)) => open_picture(&store.session(), name, &rgba, width),
            None => Action::Refuse(Refusal::new(format!(
                "“{name}” is not a picture that this browser can read. Try a PNG or a JPEG."
            ))),
        };
        store.dispatch(action);
    });
    let decoded =
        browser::window().create_image_bitmap_with_blob(file).unwrap_or_else(|error| js_sys::Promise::reject(&error));
    if let Ok(then) = js_sys::Reflect::get(&decoded, &"then".into()) {
        let _ = then.unchecked_ref::<js_sys::Function>().call2(&decoded, &settled, &settled);
    }
}

pub fn picture_input(page: &Page, label: &str) -> Html {
    let store = page.store.clone();
    let onchange = move |event: Event| {
        let input: HtmlInputElement = event.target_unchecked_into();
        input.files().and_then(|files| files.get(0)).inspect(|file| open(store.clone(), file));
        // So that choosing the same file again counts as a change.
        input.set_value("");
    };
    html! { <label class="own-picture">{label}<input type="file" accept="image/*" {onchange} /></label> }
}
