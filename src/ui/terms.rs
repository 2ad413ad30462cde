//! Terms of the glossary in a sentence, each with its definition a click away.

use crate::lessons::glossary::{self, Finder};
use crate::ui::prelude::*;

/// The punctuation that a text starts with. A line may break after a button, so it must be tied to one before it.
pub fn closing(text: &str) -> &str {
    &text[..text.len() - text.trim_start_matches(['.', ',', ';', ':', '?', ')']).len()]
}

/// The text in pieces, with a button for each term. They work inside a [`Defining`].
pub fn with_terms(mut text: &str, terms: &mut Finder) -> Vec<Html> {
    let mut parts = Vec::new();
    while let Some((entry, place)) = terms.find(text) {
        parts.push(text[..place.start].into());
        let term = html! { <button type="button" class="term" title="What does this mean?" data-term={entry.term()}>{&text[place.clone()]}</button> };
        let after = closing(&text[place.end..]);
        parts.push(group("span", "filled", vec![term, after.into()]));
        text = &text[place.end + after.len()..];
    }
    parts.push(text.into());
    parts
}

#[derive(Properties, PartialEq)]
pub struct DefiningProps {
    pub children: Html,
}

/// Shows, beneath its children, the definition of the term last clicked among them. A second click hides it.
#[component]
pub fn Defining(props: &DefiningProps) -> Html {
    let chosen = use_state(String::new);
    let onclick = callback_with(&chosen, |chosen, event: MouseEvent| {
        let Some(term) = closest_attribute(&event, "data-term") else { return };
        chosen.set(if **chosen == term { String::new() } else { term });
    });
    let definition = glossary::entries()
        .find(|entry| entry.term() == *chosen)
        .map(|entry| group("p", "definition", vec![tag("b", "", entry.term()), entry.definition().into()]));
    html! { <div {onclick}>{props.children.clone()}<div aria-live="polite">{definition}</div></div> }
}
