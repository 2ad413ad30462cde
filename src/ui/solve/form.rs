//! Shows the rows of a form.

use crate::session::solve::{Button, DATA, METHOD, Note, Row, SolveMove, TextBox};
use crate::ui::inputs::Select;
use crate::ui::prelude::*;

/// The other methods are in a menu.
const SHOWN_METHODS: usize = 3;
/// About as many letters fit on a line of a box.
const LINE: usize = 48;

#[derive(Properties, PartialEq)]
struct BoxProps {
    shown: TextBox,
    store: Store,
}

#[component]
fn TextArea(BoxProps { shown, store }: &BoxProps) -> Html {
    let node = use_node_ref();
    let area = node.clone();
    let text = shown.text.clone();
    let is_behind = store.session().is_pending();
    // The session may be a few keys behind the box.
    use_after_render(move || {
        area.cast::<HtmlTextAreaElement>()
            .filter(|area| !is_behind && area.value() != text)
            .into_iter()
            .for_each(|area| area.set_value(&text))
    });
    let key = shown.key.clone();
    let oninput = callback_with(store, move |store, event: InputEvent| {
        store.dispatch(SolveMove::Set(key.clone(), event.target_unchecked_into::<HtmlTextAreaElement>().value()))
    });
    let lines: usize = shown.text.split('\n').map(|line| 1 + line.len() / LINE).sum();
    let is_data = shown.key == DATA;
    let (class, note, remarks) = match &shown.note {
        Note::None => ("", "", ""),
        Note::Read(reading, remarks) => {
            (if reading.is_empty() { "" } else { "read" }, reading.as_str(), remarks.as_str())
        }
        Note::Doubted(reading) => ("doubted", reading.as_str(), ""),
        Note::Refused(reason) => ("refused", reason.as_str(), ""),
    };
    let id = format!("solve-{}", shown.key);
    let note_id = format!("{id}-note");
    html! {
        <div class={if is_data { "row whole" } else { "row" }}>
            <label for={id.clone()}>{shown.label}</label>
            <textarea ref={node} {id} rows={lines.clamp(if is_data { 3 } else { 1 }, 6).to_string()} placeholder={shown.hint} spellcheck="false"
                autocapitalize="off" aria-describedby={note_id.clone()} aria-invalid={(class == "refused").to_string()} {oninput} />
            <p id={note_id} {class} aria-live="polite">{note}<small>{remarks}</small></p>
        </div>
    }
}

fn press(button: &Button) -> Action {
    SolveMove::Set(button.key.clone(), button.value.clone()).into()
}

pub fn buttons(page: &Page, label: &'static str, buttons: &[Button]) -> Html {
    let is_method = buttons.first().is_some_and(|first| first.key == METHOD);
    let (shown, more) = buttons.split_at(if is_method { SHOWN_METHODS } else { buttons.len() });
    let mut items: Vec<Html> =
        shown.iter().map(|it| toggle_button("", it.label.clone(), it.is_pressed, page.on(press(it)))).collect();
    if !more.is_empty() {
        items.push(menu(page, "More models", Some("More"), more));
    }
    row(label, items)
}

/// `none` is what it shows while none of the buttons is pressed.
pub fn menu(page: &Page, label: &'static str, none: Option<&str>, buttons: &[Button]) -> Html {
    let pressed = buttons.iter().position(|button| button.is_pressed);
    let none = none.filter(|_| pressed.is_none());
    let options: Vec<String> =
        none.map(String::from).into_iter().chain(buttons.iter().map(|it| it.label.clone())).collect();
    let actions: Vec<Action> = buttons.iter().map(press).collect();
    let skipped = usize::from(none.is_some());
    let onchoose = filtered(&page.dispatcher(), move |index: usize| actions.get(index.checked_sub(skipped)?).cloned());
    html! { <span class={pressed.map(|_| "chosen")}><Select {label} {options} chosen={pressed.unwrap_or(0)} {onchoose} /></span> }
}

pub fn row(label: &'static str, items: Vec<Html>) -> Html {
    html! { <div key={label} class="row" role="group" aria-label={label}><span>{label}</span><div class="options">{for items}</div></div> }
}

/// Each row has a key, so that the box being typed in stays as others come and go.
pub fn rows(page: &Page, rows: &[Row]) -> Html {
    let row = |row: &Row| match row {
        Row::Heading(text) => html! { <h3 key={*text}>{*text}</h3> },
        Row::Buttons { label, buttons: all } => buttons(page, label, all),
        Row::Box(shown) => {
            html! { <TextArea key={shown.key.clone()} shown={shown.clone()} store={page.store.clone()} /> }
        }
    };
    html! { <div class="rows">{for rows.iter().map(row)}</div> }
}
