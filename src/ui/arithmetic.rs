//! The selected number's formula, its values and its result.

use crate::kit::explain::number::Numeral;
use crate::kit::explain::render::{Math, Style, symbol, to_mathml, to_text};
use crate::kit::explain::{Explainer, Quantity, Timing};
use crate::ui::prelude::*;

/// The `data-link` of the dots in a long sum or a large array. Every other link's is an index.
const MORE: &str = "more";

/// Lines of wrappable pieces as MathML. `links` lists the numbers that can be followed, which are marked with their
/// place in it.
pub fn formula_html(lines: &[Vec<Math>], links: &[Quantity], can_expand: bool) -> Html {
    let link = |quantity: Quantity, cluster: Option<usize>| {
        let place = links.iter().position(|link| *link == quantity);
        let mark = place.map_or(String::new(), |place| format!(" data-link=\"{place}\""));
        format!("class=\"value\" style=\"{}\"{mark}", cluster_style(cluster).unwrap_or_default())
    };
    let elision = if can_expand { &format!("data-link=\"{MORE}\"") } else { "" };
    let line = |pieces: &Vec<Math>| {
        format!("<div>{}</div>", pieces.iter().map(|piece| to_mathml(piece, &link, elision)).collect::<String>())
    };
    let inside: String = lines.iter().map(line).collect();
    Html::from_html_unchecked(format!("<div class=\"formula\">{inside}</div>").into())
}

/// A screen reader takes a formula as one thing, so its links are also real buttons after it, seen only when focused.
fn link_buttons(links: &[(Quantity, &Math)], explainer: &dyn Explainer, can_expand: bool) -> Html {
    let words = |(place, (quantity, value)): (usize, &(Quantity, &Math))| {
        let name = symbol(&explainer.term(*quantity).symbol);
        (place.to_string(), format!("Follow {} = {}", to_text(&name), to_text(value)))
    };
    let more = can_expand.then(|| (MORE.into(), "Show more terms".into()));
    let button = |(place, text): (String, String)| html! { <button type="button" data-link={place}>{text}</button> };
    html! { <div class="links">{for links.iter().enumerate().map(words).chain(more).map(button)}</div> }
}

/// Marks the number in the formula whose button has the focus, and no other.
fn mark_focus(card: &NodeRef, event: &FocusEvent) -> Option<()> {
    let place = closest_attribute(event, "data-link")?;
    let number = browser::find_within(card, &format!(".formula [data-link='{place}']"))?;
    number.toggle_attribute_with_force("data-focused", event.type_() == "focusin").ok().map(drop)
}

/// A formula breaks only between its terms, so one with a term too wide for the card is set smaller.
fn shrink_to_fit(card: &NodeRef) -> Option<()> {
    /// Below this it would be hard to read, and scrolls instead.
    const LEAST_SCALE: f64 = 0.7;
    /// For the margins, which do not shrink.
    const ALLOWANCE: f64 = 0.97;
    let working: HtmlElement = browser::find_within(card, ".working")?.unchecked_into();
    working.style().remove_property("--scale").ok()?;
    let scale = f64::from(working.client_width()) / f64::from(working.scroll_width());
    (scale < 1.0)
        .then(|| drop(working.style().set_property("--scale", &(ALLOWANCE * scale).max(LEAST_SCALE).to_string())))
}

#[component]
pub fn Arithmetic(PageProps { page }: &PageProps) -> Html {
    let session = &page.session;
    let card = use_node_ref();
    let selection = &session.selection;
    let explainer = session.explainer();
    let term = explainer.term(session.selected);
    let working = explainer.working(session.selected);
    let lines = working.lines(&term, Style { decimals: session.view.decimals, terms: selection.terms });
    let mut shown: Vec<(Quantity, &Math)> = Vec::new();
    for (quantity, part) in lines.iter().flatten().flat_map(Math::linked_parts) {
        if shown.iter().all(|(seen, _)| *seen != quantity) {
            shown.push((quantity, part));
        }
    }
    let links: Vec<Quantity> = shown.iter().map(|(quantity, _)| *quantity).collect();
    let can_expand = selection.can_show_more_terms() && lines.iter().flatten().any(Math::is_elided);
    let formula = formula_html(&lines, &links, can_expand);
    let buttons = link_buttons(&shown, explainer, can_expand);
    let note = match working.note.as_str() {
        "" if !links.is_empty() => "Click any underlined number to follow it back.",
        note => note,
    };

    // Following a number replaces the formula, so the keyboard's focus is put back inside the card.
    let refocus = use_mut_ref(|| false);
    let focused = card.clone();
    let needs_focus = refocus.clone();
    use_after_render(move || {
        shrink_to_fit(&focused);
        if needs_focus.replace(false) {
            focus_within(&focused, ".working");
        }
    });
    // On a narrow screen the card is below the stage, where a tap would seem to have done nothing.
    use_effect_with((selection.is_fresh, session.selected, card.clone()), |(is_fresh, _, card)| {
        let Some(card) = card.cast::<Element>().filter(|_| *is_fresh && browser::is_one_column()) else { return };
        // The algorithm says what its own symbols are.
        if browser::document().active_element().is_some_and(|active| active.matches(".algorithm *") == Ok(true)) {
            return;
        }
        let bottom = browser::document().document_element().map_or(0, |root| root.client_height());
        if card.get_bounding_client_rect().bottom() > f64::from(bottom) {
            card.scroll_into_view_with_bool(false);
        }
    });
    let activate = callback_with(&page.store, move |store, event: MouseEvent| {
        let Some(place) = closest_attribute(&event, "data-link") else {
            return;
        };
        refocus.replace(closest(&event, ".links").is_some());
        let link = place.parse().ok().and_then(|place: usize| links.get(place));
        store.dispatch(link.map_or(Action::ShowMoreTerms, |link| Action::Follow(*link)));
    });
    let mark = callback_with(&card, |card, event| mark_focus(card, &event).unwrap_or_default());

    let back_link = selection.trail.last().map(|(quantity, _)| {
        let value = Numeral::answer(explainer.term(*quantity).value, session.view.decimals);
        let timing = explainer.timing(session.selected);
        let when = if timing == Timing::Data { "Data".into() } else { timing.step(session.selected.round).name() };
        html! { <>{button("link", format!("← Back to {value}"), page.on(Action::Unfollow))}<span>{when}</span></> }
    });
    html! {
        <section ref={card} class="card arithmetic" aria-label="Arithmetic" onclick={activate} onfocusin={mark.clone()} onfocusout={mark}>
            <div class="way-back">{back_link}</div>
            <h2>{&working.question}</h2>
            <div class="working" role="group" aria-label={working.question.clone()} tabindex="0">{formula}</div>
            {buttons}
            <p class="note">{note}</p>
        </section>
    }
}
