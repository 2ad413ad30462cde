use yew::prelude::*;

const INTRODUCTION: [&str; 3] = [
    "k-means and EM take turns at two half-steps. The E-step holds the parameters still and shares out the data. The \
     M-step holds the shares still and refits the parameters.",
    "Click any number to see its arithmetic, then any underlined number in that to follow it back to the data.",
    "Everything runs in this page. Your data is sent nowhere.",
];

const KEYS: [(&str, &str); 11] = [
    ("→ or PageDown", "Next half-step"),
    ("← or PageUp", "Back"),
    ("PageDown in a lesson", "The answer, the next caption or the lesson’s next set-up"),
    ("Space", "Run or pause"),
    ("Home, End", "The start; the end of the run"),
    ("Ctrl+Z, Ctrl+Shift+Z", "Undo and redo (Cmd on a Mac)"),
    ("Tab, then the arrows", "Move a handle (further with Shift), or move through the stage or a table"),
    ("Ctrl+wheel", "Zoom the stage; so does a pinch"),
    ("P", "Present"),
    ("T", "Light or dark theme"),
    ("?", "This list"),
];

pub fn help() -> Html {
    html! {
        <>
            {for INTRODUCTION.map(|text| html! { <p>{text}</p> })}
            <dl class="keys">{for KEYS.map(|(keys, effect)| html! { <><dt>{keys}</dt><dd>{effect}</dd></> })}</dl>
        </>
    }
}
