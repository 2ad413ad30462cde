//! A lesson's text, with its numbers filled in and its formulas set.

use crate::kit::explain::number::{self, Numeral};
use crate::kit::explain::render::{from_tex, to_mathml};
use crate::lessons::glossary::Finder;
use crate::lessons::{Digits, Piece, Scope, Wording};
use crate::ui::prelude::*;
use crate::ui::terms::{closing, with_terms};

fn numeral(value: f64, digits: Digits, usual: usize) -> Html {
    let Numeral { digits, power } = digits.numeral(value, usual);
    let Some(power) = power else { return digits.into() };
    group("span", "", vec![format!("{digits}×10").into(), tag("sup", "", number::fixed(power.into(), 0))])
}

/// A number of the run on the page is a button that shows its arithmetic.
pub fn words(page: &Page, scope: &Scope, wording: &Wording, terms: &mut Finder) -> Html {
    let view = &page.session.view;
    // A line may break after a button or a formula, or before, so the punctuation around one is tied to it.
    let punctuation = |index: usize| match wording.0.get(index) {
        Some(Piece::Words(text)) if index > 0 => closing(text),
        _ => "",
    };
    let mut parts = Vec::new();
    let mut opening = "";
    for (index, piece) in wording.0.iter().enumerate() {
        let filled = match piece {
            Piece::Words(text) => {
                let text = &text[punctuation(index).len()..];
                opening = if text.ends_with('(') && index + 1 < wording.0.len() { "(" } else { "" };
                parts.extend(with_terms(&text[..text.len() - opening.len()], terms));
                continue;
            }
            Piece::Cluster(k) => {
                html! { <b class={if view.notation.is_numbered { "cluster numbered" } else { "cluster" }} style={cluster_style(Some(*k))}>{view.notation.cluster(*k)}</b> }
            }
            Piece::Maths(source) => {
                let mathml = from_tex(source, view.notation).map(|math| to_mathml(&math, &|_, _| String::new(), ""));
                Html::from_html_unchecked(mathml.unwrap_or_default().into())
            }
            Piece::Number(formula, digits) => {
                // A study that is still working, or a run that is being dragged, has yet to give its last numbers.
                let shown = scope.value(formula).map_or("…".into(), |value| numeral(value, *digits, view.decimals));
                match scope.quantity(formula).map(|quantity| page.on(page.session.show(quantity))) {
                    Some(onclick) => {
                        html! { <button type="button" class="link value" title="Show its arithmetic" {onclick}>{shown}</button> }
                    }
                    None => group("b", "", vec![shown]),
                }
            }
        };
        parts.push(group("span", "filled", vec![opening.into(), filled, punctuation(index + 1).into()]));
    }
    group("span", "", parts)
}

/// As [`words`], with no term marked.
pub fn plain_words(page: &Page, scope: &Scope, wording: &Wording) -> Html {
    words(page, scope, wording, &mut Finder::new(Some(&[])))
}
