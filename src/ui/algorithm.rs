//! The algorithm, with the current half-step lit, and the line that made the selected number.

use super::keys::arrow_direction;
use crate::kit::explain::Focus;
use crate::kit::explain::algorithm::{Form, Lines, Symbols, is_given};
use crate::kit::explain::render::{Math, escape_xml, to_mathml};
use crate::run::Phase;
use crate::studies::Steps;
use crate::ui::prelude::*;

fn mathml(math: &Math) -> String {
    to_mathml(math, &|_, _| String::new(), "")
}

fn raw(html: String) -> Html {
    Html::from_html_unchecked(html.into())
}

/// Every line as one string, which costs less download than an element for each, and the symbols in it.
fn typeset(session: &Session) -> (String, Symbols) {
    let algorithm = session.fit.algorithm();
    let explainer = session.explainer();
    let notation = session.view.notation;
    let is_given = is_given(explainer, session.selected);
    let made = |is_made: bool| if is_made { " made" } else { "" };
    let mut symbols = Symbols::new();
    let mut write = |Lines(lines): &Lines| {
        let mut html = String::new();
        for line in lines {
            let made = made(!is_given && algorithm.makes(line, session.selected));
            let (class, inside) = match line.form {
                Form::Words => ("words", escape_xml(&line.text)),
                _ => {
                    let pieces = algorithm.typeset(line, notation, &mut symbols).unwrap_or_default();
                    ("equation", pieces.iter().map(mathml).collect())
                }
            };
            html += if line.form == Form::Beside || html.is_empty() { "" } else { "</div><div>" };
            html += &format!("<p class=\"{class}{made}\">{inside}</p>");
        }
        format!("<div>{html}</div>")
    };
    let opening = escape_xml(&algorithm.opening(notation, explainer.partition().is_some()));
    let mut html = format!("<div><p class=\"words{}\">{opening}</p>", made(is_given));
    // Some studies have no steps to be at.
    let has_steps = session.study.as_ref().is_none_or(|studied| studied.about.steps != Steps::Hidden);
    for (phase, letter, class, lines) in
        [(Phase::E, "E", "e", &algorithm.e_step), (Phase::M, "M", "m", &algorithm.m_step)]
    {
        let current = if has_steps && session.step.phase() == phase { " aria-current=\"step\"" } else { "" };
        html += &format!(
            "<div class=\"half phase-{class}\" role=\"group\" aria-label=\"{letter}-step\"{current}>\
             <b class=\"chip\" aria-hidden=\"true\">{letter}</b><div>{}</div></div>",
            write(lines)
        );
    }
    html += &write(&algorithm.stop);
    (html + "</div>", symbols)
}

/// Selects a number that the symbol stands for, if this step has one.
fn select(page: &Page, symbols: &Symbols, place: usize) {
    let session = &page.session;
    let Focus { row, cluster } = session.focus();
    let focus = Focus { row: row.or(session.interest.row), cluster: cluster.or(session.interest.cluster) };
    if let Some(number) = session.fit.algorithm().number(symbols[place].0, session.fit.explainer(), session.step, focus)
    {
        page.store.dispatch(Command::Select(number));
    }
}

#[component]
pub fn Algorithm(PageProps { page }: &PageProps) -> Html {
    let (mut lines, symbols) = typeset(&page.session);
    // Its meaning is its own in any model, as its place and its letter are not.
    let asked = use_state(|| "");
    let place = symbols.iter().position(|(meaning, _)| meaning.text == *asked);
    let mut foot = String::from("<span>Click a symbol to see what it is.</span>");
    if let Some(place) = place {
        let mark = format!("data-symbol=\"{place}\"");
        lines = lines.replace(&mark, &format!("{mark} class=\"asked\""));
        let (meaning, symbol) = &symbols[place];
        foot = format!("<span>{} {}</span>", mathml(symbol), escape_xml(meaning.text));
    }
    let shown = Rc::new((page.clone(), symbols, asked));
    let onclick = callback_with(&shown, |shown, event: MouseEvent| {
        let (page, symbols, asked) = &**shown;
        let clicked = closest_attribute(&event, "data-symbol").and_then(|place| place.parse().ok());
        if let Some(place) = clicked.filter(|place: &usize| *place < symbols.len()) {
            asked.set(symbols[place].0.text);
            select(page, symbols, place);
        }
    });
    let onkeydown = callback_with(&shown, move |shown, event: KeyboardEvent| {
        let (page, symbols, asked) = &**shown;
        match (arrow_direction(&event), place) {
            (Some([across, down]), _) if !event.alt_key() => {
                let next = place.map_or(0, |place| (place + symbols.len()).saturating_add_signed(across + down));
                asked.set(symbols[next % symbols.len()].0.text);
            }
            (None, Some(place)) if event.key() == "Enter" => select(page, symbols, place),
            _ => return,
        }
        event.prevent_default();
    });
    let iteration = match page.session.step.iteration() {
        0 => "Start".into(),
        iteration => format!("Iteration {iteration}"),
    };
    html! {
        <section class="card algorithm" aria-label="The algorithm">
            {raw(format!("<header><h2>The algorithm</h2><span>{iteration}</span></header>"))}
            <div class="lines" role="group" aria-label="Its lines. Arrow keys move among the symbols, and Enter selects one." tabindex="0" data-arrows="" {onclick} {onkeydown}>{raw(lines)}</div>
            <p class="meaning" aria-live="polite">{raw(foot)}</p>
        </section>
    }
}
