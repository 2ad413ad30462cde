//! The boxes and choices of the slide in hand.

use crate::lessons::Panel;
use crate::lessons::lecture::Slide;
use crate::session::editor::{Change, Editor, Text};
use crate::ui::inputs::{input_of, select_field, stepper};
use crate::ui::prelude::*;
use crate::ui::teach::Parts;

const LONGEST_LINE: &str = "120";
const LONGEST_TEXT: &str = "1000";
const HINT: &str = "Click a number on the right to put it in; :1 before its } gives one decimal. Maths goes between dollars: $\\mu_k$.";

/// The id of a box that takes live numbers.
pub(super) fn id_of(text: Text) -> String {
    format!("slide-text-{}", text as usize)
}

pub(super) fn line(parts: &Parts, editor: &Editor, text: Text, label: &'static str, placeholder: &'static str) -> Html {
    let oninput = callback_with(parts.teach, move |teach, event: InputEvent| {
        teach.change(Change::Type(text, input_of(&event).value()))
    });
    let input = html! { <input type="text" maxlength={LONGEST_LINE} value={editor.text(text).to_string()} {placeholder} {oninput} /> };
    group("label", "text", vec![tag("span", "", label), input])
}

fn area(parts: &Parts, editor: &Editor, text: Text, label: &'static str, doubts: Vec<String>) -> Html {
    let oninput = callback_with(parts.teach, move |teach, event: InputEvent| {
        teach.change(Change::Type(text, event.target_unchecked_into::<HtmlTextAreaElement>().value()));
    });
    let onfocus =
        parts.teach.on(move |state| state.target = Some(if text == Text::Choices { Text::Why } else { text }));
    let rows = if text == Text::Caption { "4" } else { "2" };
    let area = html! { <textarea id={id_of(text)} {rows} maxlength={LONGEST_TEXT} value={editor.text(text).to_string()} {oninput} {onfocus} /> };
    let doubts = html! { <div role="status">{for doubts.into_iter().map(|doubt| tag("p", "doubt", doubt))}</div> };
    group("div", "", vec![group("label", "text", vec![tag("span", "", label), area]), doubts])
}

/// A stepper for the number of half-steps between two steps.
fn count(parts: &Parts, slide: &Slide, label: &str, [from, to]: [Step; 2], set: fn(usize) -> Change) -> Html {
    let count = to.0 - from.0;
    let offer = |word: &str, is_possible: bool, count| {
        (format!("{word}: {label}"), is_possible.then(|| parts.teach.on_change(set(count))))
    };
    let offers =
        [offer("Fewer", count > 0, count.saturating_sub(1)), offer("More", to < slide.setting.last, count + 1)];
    stepper(label, count.to_string(), offers)
}

fn question(parts: &Parts, editor: &Editor, slide: &Slide) -> Html {
    let teach = parts.teach;
    let asks = slide.question.is_some();
    let mut inside = vec![checkbox("Ask the class to predict, then reveal", asks, teach.on_change(Change::Ask(!asks)))];
    if let Some(question) = &slide.question {
        let choices: Vec<String> = ["Not chosen"].into_iter().chain(question.choices()).map(String::from).collect();
        let right = question.answer().and(question.answer).map_or(0, |index| index + 1);
        let choose = callback_with(teach, |teach, index: usize| teach.change(Change::SetAnswer(index.checked_sub(1))));
        inside.extend([
            area(
                parts,
                editor,
                Text::Choices,
                "Choices, one on each line (optional)",
                Vec::from_iter(question.doubt()),
            ),
            select_field("The right one", choices, right, choose),
            area(parts, editor, Text::Why, "What the next click reveals", slide.revealed().read(&question.why).1),
            count(
                parts,
                slide,
                "Half-steps that the reveal takes",
                [slide.step, slide.revealed_at()],
                Change::SetRevealSteps,
            ),
        ]);
    }
    group("div", "boxes", inside)
}

fn steps(parts: &Parts, slide: &Slide) -> [Html; 2] {
    let offer = |label: &str, is_possible: bool, change| {
        (label.to_string(), is_possible.then(|| parts.teach.on_change(change)))
    };
    let last = slide.setting.last;
    let moves = [
        offer("Earlier step", slide.step > Step::START, Change::SetStep(slide.step.previous())),
        offer("Later step", slide.step < last, Change::SetStep(slide.step.next())),
    ];
    let end = (slide.step < last).then(|| button("", "End", parts.teach.on_change(Change::SetStep(last))));
    [
        group("div", "row", vec![stepper("Step", slide.step.name(), moves), end.unwrap_or_default()]),
        count(parts, slide, "Half-steps to click through", [slide.revealed_at(), slide.until()], Change::SetHalfSteps),
    ]
}

fn panels(parts: &Parts, slide: &Slide) -> Html {
    let tick = |panel: Panel, label| {
        let is_shown = slide.panels.contains(&panel);
        let flip = callback_with(parts.teach, move |teach, _| {
            let is_picking = panel == Panel::Arithmetic && !is_shown;
            teach.update(|state| state.target = (!is_picking).then_some(Text::Caption));
            teach.change(Change::Show(panel, !is_shown));
        });
        checkbox(label, is_shown, flip)
    };
    let ticks = [(Panel::Table, "Table"), (Panel::Chart, "Chart"), (Panel::Arithmetic, "Arithmetic")];
    let algorithm = checkbox(
        "Algorithm",
        slide.shows_algorithm,
        parts.teach.on_change(Change::ShowAlgorithm(!slide.shows_algorithm)),
    );
    let ticks = [tag("span", "", "Show"), algorithm].into_iter().chain(ticks.map(|(panel, label)| tick(panel, label)));
    group("div", "row", ticks.collect())
}

pub(super) fn form(parts: &Parts, editor: &Editor, slide: &Slide) -> Html {
    let teach = parts.teach;
    let at = editor.chosen;
    let count = editor.lecture.slides.len();
    let moving = |to: usize| (to < count).then(|| teach.on_change(Change::Move(to)));
    let head = vec![
        tag("h2", "", format!("Slide {}", at + 1)),
        sign_button("↑", "Move the slide up", moving(at.wrapping_sub(1))),
        sign_button("↓", "Move the slide down", moving(at + 1)),
        sign_button("Duplicate", "Duplicate the slide", Some(teach.on_change(Change::Duplicate))),
        sign_button("Delete", "Delete the slide", Some(teach.on_change(Change::Delete))),
    ];
    let text = |text: Text, label| area(parts, editor, text, label, slide.read(editor.text(text)).1);
    // Only a slide from a lesson has these. One that is being emptied keeps its box.
    let inherited = |which: Text, label| {
        let is_wanted = !editor.text(which).is_empty() || parts.state.target == Some(which);
        group("div", "", Vec::from_iter(is_wanted.then(|| text(which, label))))
    };
    let [step, half_steps] = steps(parts, slide);
    let inside = vec![
        group("div", "row", head),
        line(parts, editor, Text::Heading, "Heading", ""),
        text(Text::Caption, if slide.question.is_some() { "Caption, which puts the question" } else { "Caption" }),
        tag("p", "note", HINT),
        inherited(Text::Line, "Line of the derivation"),
        inherited(Text::Notes, "Behind “My notes differ”"),
        question(parts, editor, slide),
        panels(parts, slide),
        step,
        half_steps,
        group("p", "", vec![button("link", "Play from this slide", super::playing(parts, at))]),
    ];
    group("section", "card slide-form", inside)
}
