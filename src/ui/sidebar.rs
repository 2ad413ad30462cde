//! Shows any model's controls.

use super::files::OpenButton;
use super::inputs::{Select, Slider, number_input, stepper};
use crate::kit::controls::{Control, Section, Widget};
use crate::kit::explain::number;
use crate::ui::prelude::*;

#[derive(Properties, PartialEq)]
struct TextProps {
    label: AttrValue,
    value: AttrValue,
    hint: &'static str,
    /// Returns whether the text was accepted.
    onapply: Callback<String, bool>,
}

/// Keeps what was typed even if it is refused, so that it can be corrected.
#[component]
fn TextBox(props: &TextProps) -> Html {
    let node = use_node_ref();
    let is_refused = use_state_eq(|| false);
    let area = node.clone();
    let set_refused = is_refused.setter();
    use_effect_with(props.value.clone(), move |value| {
        set_refused.set(false);
        area.cast::<HtmlTextAreaElement>().into_iter().for_each(|area| area.set_value(value))
    });
    let onapply = props.onapply.clone();
    let onchange = callback_with(&is_refused, move |is_refused, event: Event| {
        is_refused.set(!onapply.emit(event.target_unchecked_into::<HtmlTextAreaElement>().value()))
    });
    html! {
        <label class="text">
            <span>{props.label.clone()}</span>
            <textarea ref={node} rows={props.value.lines().count().clamp(2, 7).to_string()} spellcheck="false" wrap="off" aria-invalid={is_refused.to_string()} {onchange} />
            <small class="refusal" hidden={!*is_refused}>{"This text is not in use: it was refused."}</small>
            <small>{props.hint}{". Click outside to apply."}</small>
        </label>
    }
}

fn field(label: &str, inside: Html) -> Html {
    html! { <div class="field"><span>{label}</span>{inside}</div> }
}

/// A [`Widget::Choice`] with no visible label.
pub fn menu(page: &Page, label: &str, choice: Widget) -> Html {
    let Widget::Choice { options, chosen } = choice else { return Html::default() };
    let (options, actions): (Vec<String>, Vec<Command>) = options.into_iter().unzip();
    let onchoose = filtered(&page.dispatcher(), move |index: usize| actions.get(index).cloned());
    html! { <Select label={label.to_string()} {options} {chosen} {onchoose} /> }
}

pub fn control(page: &Page, Control { section, label, widget }: Control) -> Html {
    let send = page.dispatcher();
    let inside = match widget {
        Widget::Choice { .. } if label == section.heading() => menu(page, &label, widget),
        Widget::Choice { .. } => field(&label, menu(page, &label, widget)),
        Widget::Toggle { on, flip } => checkbox(&label, on, page.on(flip)),
        Widget::Stepper { value, fewer, more } => {
            let noun = label.to_ascii_lowercase();
            let step =
                |word: &str, action: Option<Command>| (format!("{word} {noun}"), action.map(|action| page.on(action)));
            stepper(&label, value.to_string(), [step("Fewer", fewer), step("More", more)])
        }
        Widget::Button(action) => button("", label.clone(), page.on(action)),
        Widget::Number { value, set } => {
            let shown = if value != 0.0 && value.abs() < 1e-4 { format!("{value:e}") } else { number::short(value, 6) };
            field(&label, number_input(page, label.clone(), shown, move |value| set(value)))
        }
        Widget::Slider { value, range, shown, set } => html! {
            <div class="slider" onpointerdown={page.on(Action::BeginGesture)} onpointerup={page.on(Action::EndGesture)} onpointercancel={page.on(Action::EndGesture)}>
                <span>{&label}</span><b>{&shown}</b>
                <Slider label={label.clone()} {shown} {value} {range} onslide={send.reform(move |value| set(value))} />
            </div>
        },
        Widget::Text { value, hint, set } => {
            let store = page.store.clone();
            let onapply = Callback::from(move |text| {
                store.try_dispatch(set(text)).map_err(|refusal| store.dispatch(Action::Refuse(refusal))).is_ok()
            });
            html! { <TextBox label={label.clone()} {value} {hint} {onapply} /> }
        }
        Widget::Note => html! { <p class="note">{&label}</p> },
    };
    html! { <div key={label}>{inside}</div> }
}

#[component]
pub fn Sidebar(PageProps { page }: &PageProps) -> Html {
    let controls = page.session.controls();
    let section = |section: &Section| {
        let members = controls.iter().filter(|member| member.section == *section);
        let mut items: Vec<Html> = members.map(|member| control(page, member.clone())).collect();
        if *section == Section::Data {
            items.insert(items.len().min(1), html! { <OpenButton key="open" page={page.clone()} /> });
        }
        let heading = section.heading();
        let hidden = items.is_empty();
        let items = html! { <div class="controls">{for items}</div> };
        if section.is_folded() {
            html! { <details {hidden}><summary>{heading}</summary>{items}</details> }
        } else {
            html! { <section {hidden}><h2>{heading}</h2>{items}</section> }
        }
    };
    html! { <section class="setup" aria-label="Set-up">{for Section::ALL.iter().map(section)}</section> }
}
