//! Every lesson: the core as a path, and the rest by topic.

use super::finished;
use crate::lessons::{Entry, PARTS, catalogue};
use crate::ui::inputs::input_of;
use crate::ui::prelude::*;

fn item(entry: &Entry, number: Option<usize>, is_next: bool) -> Html {
    let is_finished = finished::has(entry.name);
    let mark = if is_finished { "✓".into() } else { number.map_or(String::new(), |number| number.to_string()) };
    let state = if is_finished {
        "Done"
    } else if is_next {
        "Up next"
    } else {
        ""
    };
    html! {
        <li class={if is_finished { "done" } else if is_next { "next" } else { "" }}>
            <a href={format!("#lesson={}", entry.name)}>
                <i aria-hidden="true">{mark}</i>
                {tag("b", "", entry.title)}
                {tag("span", "note", entry.summary)}
                {tag("small", "", format!("{} min\n{state}", entry.minutes))}
            </a>
        </li>
    }
}

#[component]
pub fn LessonList(_: &PageProps) -> Html {
    let query = use_state(String::new);
    let entries = catalogue();
    let next = entries.iter().position(|entry| entry.part == 0 && !finished::has(entry.name));
    let mut parts = Vec::new();
    for (part, title) in PARTS.into_iter().enumerate() {
        let mut items = Vec::new();
        let mut minutes = 0;
        for (index, entry) in entries.iter().enumerate().filter(|(_, it)| it.part == part && it.matches(&query)) {
            items.push(item(entry, (part == 0).then_some(index + 1), next == Some(index)));
            minutes += entry.minutes;
        }
        if items.is_empty() {
            continue;
        }
        let is_path = part == 0 && query.is_empty();
        let note =
            if is_path { format!("Take these in order. About {minutes} minutes in all.") } else { String::new() };
        let list = group(if part == 0 { "ol" } else { "ul" }, "", items);
        parts.push(group("section", "", vec![tag("h2", "", title), tag("p", "note", note), list]));
    }
    let report = match crate::kit::library::lessons() {
        Err(absent) => absent.to_string(),
        Ok(_) if parts.is_empty() => format!("No lesson speaks of “{}”. Try fewer words.", *query),
        Ok(_) => String::new(),
    };
    let oninput = callback_with(&query, |query, event: InputEvent| query.set(input_of(&event).value()));
    html! {
        <div class="lesson-list">
            <div class="head">
                {tag("h1", "", "Lessons")}
                <input type="search" aria-label="Search the lessons" placeholder="Search: covariance, KL, missing…" {oninput} />
            </div>
            <p role="status">{report}</p>
            {group("div", "parts-of-course", parts)}
        </div>
    }
}
