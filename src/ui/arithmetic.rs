//! The selected number's formula, its values and its result.

use super::browser::{closest, focus_within};
use super::page::{PageProps, button, cluster_style, filtered};
use crate::explain::render::{Math, Style, escape_xml, lines, to_mathml};
use crate::explain::{Explainer, Quantity, Timing};
use crate::session::Action;
use yew::prelude::*;

/// Lines of wrappable pieces as MathML. `links` lists the numbers that can be followed, which are marked with their
/// place in it.
pub fn formula_html(lines: &[Vec<Math>], links: &[Quantity], explainer: &dyn Explainer, can_expand: bool) -> Html {
    let link = |quantity: Quantity, cluster: Option<usize>, value: &str| {
        let style = cluster_style(cluster).unwrap_or_default();
        let Some(place) = links.iter().position(|link| *link == quantity) else {
            return format!("class=\"value\" style=\"{style}\"");
        };
        let name = crate::explain::render::lines(&explainer.term(quantity), None, Style { decimals: 1, terms: 1 });
        let label = escape_xml(&format!("Follow {} = {value}", crate::explain::render::to_text(&name[0][0])));
        format!(
            "class=\"value\" role=\"button\" tabindex=\"0\" data-link=\"{place}\" aria-label=\"{label}\" style=\"{style}\""
        )
    };
    let elision = if can_expand { "role=\"button\" tabindex=\"0\" data-link=\"more\"" } else { "" };
    let line = |pieces: &Vec<Math>| {
        format!("<div>{}</div>", pieces.iter().map(|piece| to_mathml(piece, &link, elision)).collect::<String>())
    };
    Html::from_html_unchecked(
        format!("<div class=\"formula\">{}</div>", lines.iter().map(line).collect::<String>()).into(),
    )
}

#[component]
pub fn Arithmetic(PageProps { page }: &PageProps) -> Html {
    let (session, card) = (&page.session, use_node_ref());
    let (selection, explainer) = (&session.selection, &*session.explainer);
    let (term, working) = (explainer.term(selection.quantity), explainer.working(selection.quantity));
    let lines =
        lines(&term, working.formula.as_ref(), Style { decimals: session.view.decimals, terms: selection.terms });
    let links: Vec<Quantity> = lines.iter().flatten().flat_map(Math::links).collect();
    let formula = formula_html(&lines, &links, explainer, selection.can_show_more_terms());
    let note = match working.note.as_str() {
        "" if !links.is_empty() => "Click any underlined number to follow it back.",
        note => note,
    };

    // Following a number replaces the formula, so the keyboard's focus is put back inside the card.
    let (refocus, focused) = (use_mut_ref(|| false), card.clone());
    let owed = refocus.clone();
    use_effect(move || {
        if owed.replace(false) {
            focus_within(&focused, ".working");
        }
    });
    let store = page.store.clone();
    let activate = Callback::from(move |event: Event| {
        let Some(place) = closest(&event, "[data-link]").and_then(|link| link.get_attribute("data-link")) else {
            return;
        };
        event.prevent_default();
        refocus.replace(event.type_() == "keydown");
        store.dispatch(
            place
                .parse()
                .ok()
                .and_then(|place: usize| links.get(place))
                .map_or(Action::ShowMoreTerms, |link| Action::Follow(*link)),
        );
    });
    let onkeydown =
        filtered(&activate, |event: KeyboardEvent| matches!(event.key().as_str(), "Enter" | " ").then(|| event.into()));

    let way_back = selection.trail.last().map(|(quantity, _)| {
        let value = crate::explain::number::result(explainer.term(*quantity).value, session.view.decimals);
        let timing = explainer.timing(selection.quantity);
        let when = if timing == Timing::Data { "Data".into() } else { timing.step(selection.quantity.round).name() };
        html! { <>{button("link", format!("← Back to {value}"), page.on(Action::Unfollow))}<span>{when}</span></> }
    });
    html! {
        <section ref={card} class="card arithmetic" aria-label="Arithmetic">
            <div class="way-back">{way_back}</div>
            <h2>{&working.question}</h2>
            <div class="working" role="group" aria-label={working.question.clone()} tabindex="0" onclick={activate.reform(Into::into)} {onkeydown}>{formula}</div>
            <p class="note">{note}</p>
        </section>
    }
}
