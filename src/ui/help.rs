//! The notation and the theme, the keys, and the glossary.

use super::files::FileStore;
use super::inputs::select_field;
use crate::kit::notation::Notation;
use crate::kit::prelude::{Field, Value};
use crate::lessons::glossary;
use crate::ui::prelude::*;

const NOTATION_KEY: &str = "halfstep.notation";

const INTRODUCTION: &str = "Click any number to see its arithmetic, then any underlined number in that to follow it back \
    to the data. Your data is sent nowhere. This browser keeps your latest work, and can forget it.";

const KEYS: [(&str, &str); 12] = [
    ("→ or PageDown", "Next half-step, or on through a lesson"),
    ("← or PageUp", "Back"),
    ("Space", "Run or pause"),
    ("Home, End", "The start; the end of the run"),
    ("Ctrl+Z, Ctrl+Shift+Z", "Undo and redo (Cmd on a Mac)"),
    (
        "Tab, then the arrows",
        "Move a handle (further with Shift), or move through the picture, a table or the algorithm",
    ),
    ("Ctrl+Enter", "In Solve, from the question to its solution"),
    ("Ctrl+wheel", "Zoom the picture; so does a pinch"),
    ("P", "Present"),
    ("B", "Blank the screen while presenting"),
    ("T", "Light or dark theme"),
    ("?", "This list"),
];

/// The one last chosen in this browser.
pub fn preferred_notation() -> Notation {
    let json: Value =
        browser::recall(NOTATION_KEY).and_then(|text| serde_json::from_str(&text).ok()).unwrap_or_default();
    Notation::read(&Field::new("", &json)).unwrap_or_default()
}

/// A menu for each field of the notation.
pub fn notation_menus(notation: Notation, onchoose: &Callback<Notation>) -> Html {
    let menu = |label: &'static str, name: &'static str, values: &'static [&'static str]| {
        let now = notation.write();
        let chosen = values.iter().position(|value| now[name] == *value).unwrap_or(0);
        let onchoose = onchoose.reform(move |index: usize| {
            let mut json = now.clone();
            json[name] = values[index].into();
            Notation::read(&Field::new("", &json)).unwrap_or_default()
        });
        select_field(label, values.iter().map(|value| value.to_string()).collect(), chosen, onchoose)
    };
    let menus = vec![
        menu("Responsibility", "responsibility", &Notation::RESPONSIBILITIES),
        menu("Mixing weight", "weight", &Notation::WEIGHTS),
        menu("Clusters", "clusters", &Notation::CLUSTERS),
    ];
    group("div", "notation", menus)
}

fn pairs(class: &'static str, pairs: &mut dyn Iterator<Item = (&'static str, &'static str)>) -> Html {
    group("dl", class, pairs.flat_map(|(name, meaning)| [tag("dt", "", name), tag("dd", "", meaning)]).collect())
}

pub fn help(page: &Page, files: Option<FileStore>, switch_theme: OnClick, close: Callback<()>) -> Html {
    let stored_work = files.as_ref().and_then(|files| files.stored_work_button("", close));
    let choose = callback_with(&page.store, move |store, notation: Notation| {
        files.iter().for_each(|files| files.teach.follow_notation(notation));
        browser::keep(NOTATION_KEY, &stringify(&notation.write()));
        store.dispatch(Action::SetNotation(notation));
    });
    let other_theme = if page.look.theme.is_dark { "Switch to the light theme" } else { "Switch to the dark theme" };
    let terms = pairs("glossary", &mut glossary::entries().map(|entry| (entry.term(), entry.definition())));
    let parts = [
        tag("h3", "", "Your course’s notation"),
        notation_menus(page.session.view.notation, &choose),
        tag("p", "note", "The whole page follows it, and so do your links and exports."),
        group("details", "", vec![tag("summary", "", "Glossary"), terms]),
        tag("h3", "", "Using the page"),
        tag("p", "", INTRODUCTION),
        group("p", "ways", stored_work.into_iter().chain([button("", other_theme, switch_theme)]).collect()),
        tag("h3", "", "Keys"),
        pairs("keys", &mut KEYS.into_iter()),
    ];
    parts.into_iter().collect()
}
