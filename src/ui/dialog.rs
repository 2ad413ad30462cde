use crate::ui::prelude::*;
use web_sys::HtmlDialogElement;

#[derive(Properties, PartialEq)]
pub struct DialogProps {
    pub title: AttrValue,
    #[prop_or_default]
    pub class: &'static str,
    pub onclose: Callback<()>,
    pub children: Html,
}

/// A modal dialog that is open for as long as it is rendered.
#[component]
pub fn Dialog(props: &DialogProps) -> Html {
    let node = use_node_ref();
    use_effect_with(node.clone(), |node| {
        let opener = browser::document().active_element();
        node.cast::<HtmlDialogElement>().map(|dialog| dialog.show_modal());
        move || {
            // The dialog is still in the page, and still holds the focus, until this render ends.
            browser::soon(move || {
                opener.filter(|_| browser::is_focus_lost()).inspect(browser::focus_on);
            });
        }
    });
    let target = node.clone();
    use_listener(Box::new(move || target.get().map(Into::into)), "close", props.onclose.reform(drop));
    let backdrop = node.clone();
    let is_on_backdrop = move |event: PointerEvent| event.target() == backdrop.get().map(Into::into);
    let onpointerdown = filtered(&props.onclose, move |event| is_on_backdrop(event).then_some(()));
    html! {
        <dialog ref={node} class={props.class} aria-label={props.title.clone()} {onpointerdown}>
            <div class="dialog-head">
                <h2>{props.title.clone()}</h2>
                {sign_button("×", "Close", Some(props.onclose.reform(drop)))}
            </div>
            <div class="dialog-body">{props.children.clone()}</div>
        </dialog>
    }
}
