//! If the app ever panics, the person gets a message and their scenario back.

use crate::scenario::BuiltIn;
use crate::ui::prelude::*;
use js_sys::{Reflect, WebAssembly};
use web_sys::{Blob, HtmlAnchorElement, HtmlDialogElement, Url};

/// A panic ends in a trap, as running out of memory does, and the browser reports that as an uncaught error.
pub fn install(store: &Store) {
    // Yew would set a larger hook of its own.
    yew::set_custom_panic_hook(Box::new(|panic| web_sys::console::error_1(&panic.to_string().into())));
    for (name, field) in [("error", "error"), ("unhandledrejection", "reason")] {
        let store = store.clone();
        let listener = Closure::<dyn Fn(Event)>::new(move |event: Event| {
            if Reflect::get(&event, &field.into())
                .is_ok_and(|error| error.is_instance_of::<WebAssembly::RuntimeError>())
            {
                show(&store);
            }
        });
        let _ = browser::window().add_event_listener_with_callback(name, listener.into_js_value().unchecked_ref());
    }
}

/// Uses the dialog in the page's own HTML, since Yew may be what failed. An action works on a copy of the session,
/// so the store still holds the last good one.
fn show(store: &Store) -> Option<()> {
    let document = browser::document();
    let dialog: HtmlDialogElement = document.get_element_by_id("rescue")?.unchecked_into();
    // Writing the scenario could be what traps, and would then come back here without end.
    (!dialog.open()).then(|| dialog.show_modal())?.ok()?;
    let text = store.session().kept().saved().write(BuiltIn::InFull);
    let file = Blob::new_with_str_sequence(&js_sys::Array::of1(&text.into())).ok()?;
    let link: HtmlAnchorElement = document.get_element_by_id("rescue-file")?.unchecked_into();
    link.set_href(&Url::create_object_url_with_blob(&file).ok()?);
    Some(())
}
