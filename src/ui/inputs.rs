//! Form controls that always end up showing the session's value, whether or not a change was accepted.

use crate::kit::explain::number;
use crate::ui::prelude::*;
use web_sys::HtmlSelectElement;

#[derive(Properties, PartialEq)]
pub struct SelectProps {
    pub label: AttrValue,
    pub options: Vec<String>,
    pub chosen: usize,
    pub onchoose: Callback<usize>,
}

#[component]
pub fn Select(props: &SelectProps) -> Html {
    let node = use_node_ref();
    let chosen = props.chosen;
    let select = node.clone();
    // The `selected` attribute stops counting once a person has chosen.
    use_after_render(move || {
        select.cast::<HtmlSelectElement>().into_iter().for_each(|select| select.set_selected_index(chosen as i32))
    });
    let index_of = |event: Event| event.target_unchecked_into::<HtmlSelectElement>().selected_index().max(0) as usize;
    html! {
        <select ref={node} aria-label={props.label.clone()} onchange={props.onchoose.reform(index_of)}>
            {for props.options.iter().map(|option| html! { <option>{option}</option> })}
        </select>
    }
}

/// A menu with its label beside it.
pub fn select_field(label: &'static str, options: Vec<String>, chosen: usize, onchoose: Callback<usize>) -> Html {
    group("div", "field", vec![tag("span", "", label), html! { <Select {label} {options} {chosen} {onchoose} /> }])
}

/// A value between two buttons. One without a callback is disabled.
pub fn stepper(label: &str, value: String, [fewer, more]: [(String, Option<OnClick>); 2]) -> Html {
    let inside = vec![sign_button("−", fewer.0, fewer.1), tag("b", "", value), sign_button("+", more.0, more.1)];
    group("div", "field", vec![tag("span", "", label.to_string()), group("span", "stepper", inside)])
}

#[derive(Properties, PartialEq)]
pub struct SliderProps {
    pub label: AttrValue,
    pub value: f64,
    /// The value in words.
    pub shown: AttrValue,
    /// The least, the greatest and the step.
    pub range: [f64; 3],
    pub onslide: Callback<f64>,
}

#[component]
pub fn Slider(props: &SliderProps) -> Html {
    let node = use_node_ref();
    let value = props.value;
    let [min, max, step] = props.range.map(|number| number.to_string());
    let input = node.clone();
    // Yew sets a value before the range, and the browser would clamp it to the old one.
    use_after_render(move || {
        input.cast::<HtmlInputElement>().into_iter().for_each(|input| input.set_value_as_number(value))
    });
    let oninput = props.onslide.reform(|event: InputEvent| input_of(&event).value_as_number());
    html! { <input ref={node} type="range" aria-label={props.label.clone()} aria-valuetext={props.shown.clone()} {min} {max} {step} {oninput} /> }
}

/// A box for one number, applied on Enter or on leaving it.
pub fn number_input(page: &Page, label: String, shown: String, set: impl Fn(f64) -> Command + 'static) -> Html {
    let name = label.clone();
    let onchange = page.dispatcher().reform(move |event: Event| {
        let typed = input_of(&event).value();
        let refusal = || Refusal::new(format!("{name}: “{typed}” is not a number. Type one such as 0.25 or 1/4."));
        number::parse(&typed).map_or_else(|| Action::Refuse(refusal()), |value| set(value).into())
    });
    let onfocus = |event: FocusEvent| input_of(&event).select();
    html! { <input type="text" class="number" aria-label={label} value={shown.replace('−', "-")} {onchange} {onfocus} /> }
}

pub fn checkbox(label: &str, checked: bool, onchange: Callback<Event>) -> Html {
    html! { <label class="toggle"><input type="checkbox" {checked} {onchange} />{label}</label> }
}

pub fn input_of(event: &Event) -> HtmlInputElement {
    event.target_unchecked_into()
}

/// Empties the file input, or else the same file, once corrected, could not be chosen again.
pub fn take_file(event: Event) -> Option<web_sys::File> {
    let input = input_of(&event);
    input.files()?.get(0).inspect(|_| input.set_value(""))
}

/// A callback that opens a hidden file input's chooser.
pub fn choose_file(input: &NodeRef) -> OnClick {
    callback_with(input, |input, _| input.cast().iter().for_each(HtmlElement::click))
}
