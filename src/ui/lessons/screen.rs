//! A lesson: its caption, the algorithm and the stage, and whatever else the caption speaks of.

use super::caption::CaptionCard;
use super::words::plain_words;
use crate::lessons::{Panel, Scope};
use crate::run::Phase;
use crate::session::{LessonMove, Place, Playing, Setup};
use crate::ui::algorithm::Algorithm;
use crate::ui::arithmetic::Arithmetic;
use crate::ui::chart::{ObjectiveChart, objective_reading};
use crate::ui::prelude::*;
use crate::ui::sidebar::control;
use crate::ui::stage::Stage;
use crate::ui::tables::Tables;

/// The act's lines up to this caption. Each keeps the numbers of its own step.
fn derivation(page: &Page, playing: &Playing, index: usize) -> Vec<Html> {
    let scope = page.session.scope(playing);
    let mut lines = Vec::new();
    for (at, caption) in playing.act().captions[..=index].iter().enumerate() {
        let Some(line) = &caption.line else { continue };
        let scope = Scope { step: scope.step.min(caption.until), ..scope };
        lines.push(group("li", if at == index { "lit" } else { "" }, vec![plain_words(page, &scope, line)]));
    }
    lines
}

/// What is offered once the person has left the lesson's own run.
fn detour(page: &Page, playing: &Playing) -> Vec<Html> {
    let session = &page.session;
    let setup = session.setup(playing);
    if setup == Setup::AsWritten {
        return Vec::new();
    }
    let on = |how| page.on(Action::Lesson(how));
    let note = if setup == Setup::Changed { "You have changed the set-up." } else { "" };
    let mut offers = vec![tag("span", "", note), button("link", "Put it back", on(LessonMove::Return))];
    let is_apart = setup == Setup::Changed || session.clock() != session.lesson_step(playing);
    if is_apart && session.shows_steps() && !session.is_at_end() {
        let label = if session.clock().phase() == Phase::E { "Try an M-step" } else { "Try an E-step" };
        offers.push(button("link", label, on(LessonMove::Try)));
    }
    offers
}

#[component]
pub fn LessonScreen(PacedProps { page, side, .. }: &PacedProps) -> Html {
    // The caption at which the person last pressed Table, and whether that opened it. Opened, it stays.
    let pressed = use_state(|| None);
    let session = &page.session;
    let Some(playing) = &session.lesson else { return Html::default() };
    // An exercise stands alone, without what its last caption showed.
    let index = session.caption(playing).filter(|_| playing.exercise.is_none());
    let caption = index.map(|index| &playing.act().captions[index]);
    let panels = caption.map_or(&[][..], |caption| &caption.panels);
    let here = (playing.act, index);
    let wants_table = pressed.filter(|(at, is_open)| *is_open || *at == here).map(|(_, is_open)| is_open);
    let is_spoken_of =
        panels.contains(&Panel::Table) || (panels.is_empty() && caption.is_some_and(|it| it.table.is_some()));
    let shows_table = wants_table.unwrap_or(is_spoken_of);
    let is_asked_for = session.selection.is_asked_for();
    let lines = index.filter(|_| panels.is_empty() || caption.is_some_and(|caption| caption.line.is_some()));
    let lines = lines.map_or(Vec::new(), |index| derivation(side, playing, index));

    let mut beneath = Vec::new();
    let shows_arithmetic = is_asked_for || (panels.contains(&Panel::Arithmetic) && lines.is_empty());
    if !lines.is_empty() {
        beneath.push(
            html! { <ol key="lines" class="card derivation" aria-label="The derivation" tabindex="0">{for lines}</ol> },
        );
    }
    if shows_table {
        beneath.push(html! { <Tables key="table" page={side.clone()} has_tabs={wants_table.is_some()} /> });
    }
    if panels.contains(&Panel::Chart) && beneath.len() + usize::from(shows_arithmetic) < 2 {
        beneath.push(html! { <ObjectiveChart key="chart" page={side.clone()} /> });
    }
    if shows_arithmetic {
        let close = is_asked_for
            .then(|| sign_button("×", "Close the arithmetic", Some(page.on(Action::Lesson(LessonMove::Resume)))));
        beneath.push(html! { <div key="arithmetic" class="opened"><Arithmetic page={side.clone()} />{close}</div> });
    }

    let toggle = callback_with(&pressed, move |pressed, _| pressed.set(Some((here, !shows_table))));
    // A study and the chart have readings of their own.
    let has_reading = session.study.is_none() && !panels.contains(&Panel::Chart);
    let bar = vec![
        group("div", "readings", Vec::from_iter(has_reading.then(|| objective_reading(page)))),
        group("p", "detour", detour(page, playing)),
        toggle_button("", "Table", shows_table, toggle),
        button("", "Open in Explore", page.on(Action::Go(Place::Explore))),
    ];
    let controls = caption.map_or(Vec::new(), |caption| session.caption_controls(playing, caption));
    let controls = controls.into_iter().map(|item| control(page, item)).collect();
    let bar = group("div", "", vec![group("div", "lesson-bar", bar), group("div", "study-controls", controls)]);
    let telling = vec![html! { <CaptionCard page={page.clone()} /> }, html! { <Algorithm page={side.clone()} /> }];
    let showing = vec![html! { <Stage page={page.clone()} {bar} /> }, group("div", "beneath", beneath)];
    group("div", "learning", vec![group("div", "telling", telling), group("div", "showing", showing)])
}
