//! A lesson: its caption, the algorithm and the stage, and whatever else the caption speaks of.

use super::caption::CaptionCard;
use super::words::plain_words;
use crate::lessons::{Caption, Panel, Scope};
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

/// What goes with the stage.
struct Panels {
    lines: bool,
    table: bool,
    chart: bool,
    arithmetic: bool,
}

impl Panels {
    /// `table` is the person's own choice, if they have made one. A number that they have clicked always shows.
    fn of(caption: Option<&Caption>, has_lines: bool, table: Option<bool>, is_number_clicked: bool) -> Self {
        let shows = |panel| caption.is_some_and(|caption| caption.shows(panel));
        let lines = has_lines && caption.is_some_and(|caption| caption.panels.is_empty() || caption.line.is_some());
        let table = table.unwrap_or(shows(Panel::Table));
        let arithmetic = is_number_clicked || (shows(Panel::Arithmetic) && !lines);
        let has_room = [lines, table, arithmetic].iter().filter(|is_shown| **is_shown).count() < 2;
        Self { lines, table, chart: shows(Panel::Chart) && has_room, arithmetic }
    }

    fn html(&self, page: &Page, lines: Vec<Html>, has_tabs: bool) -> Html {
        let mut cards = Vec::new();
        if self.lines {
            cards.push(html! { <ol key="lines" class="card derivation" aria-label="The derivation" tabindex="0">{for lines}</ol> });
        }
        if self.table {
            cards.push(html! { <Tables key="table" page={page.clone()} {has_tabs} /> });
        }
        if self.chart {
            cards.push(html! { <ObjectiveChart key="chart" page={page.clone()} /> });
        }
        if self.arithmetic {
            let close = || sign_button("×", "Close the arithmetic", Some(page.on(Action::Lesson(LessonMove::Resume))));
            let close = page.session.selection.is_asked_for().then(close);
            cards.push(html! { <div key="arithmetic" class="opened"><Arithmetic page={page.clone()} />{close}</div> });
        }
        group("div", "beneath", cards)
    }
}

#[component]
pub fn LessonScreen(PacedProps { page, side, .. }: &PacedProps) -> Html {
    // The caption at which the person last pressed Table, and whether that opened it. Opened, it stays.
    let pressed = use_state(|| None);
    let session = &page.session;
    let Some(playing) = &session.lesson else { return Html::default() };
    // An exercise or a recap stands alone, without what the last caption showed.
    let index = session.caption(playing).filter(|_| !playing.is_past_captions());
    let caption = index.map(|index| &playing.act().captions[index]);
    let here = (playing.act, index);
    let wants_table = pressed.filter(|(at, is_open)| *is_open || *at == here).map(|(_, is_open)| is_open);
    let lines = index.map_or(Vec::new(), |index| derivation(side, playing, index));
    let panels = Panels::of(caption, !lines.is_empty(), wants_table, session.selection.is_asked_for());
    let shows_table = panels.table;
    let toggle = callback_with(&pressed, move |pressed, _| pressed.set(Some((here, !shows_table))));
    // A study and the chart have readings of their own.
    let has_reading = session.study.is_none() && !panels.chart;
    let bar = vec![
        group("div", "readings", Vec::from_iter(has_reading.then(|| objective_reading(page)))),
        group("p", "detour", detour(page, playing)),
        toggle_button("", "Table", shows_table, toggle),
        button("", "Open in Explore", page.on(Action::Go(Place::Explore))),
    ];
    let controls = caption.map_or(Vec::new(), |caption| session.caption_controls(playing, caption));
    let controls = group("div", "study-controls", controls.into_iter().map(|item| control(page, item)).collect());
    let beneath = panels.html(side, lines, wants_table.is_some());

    let mut bar = vec![group("div", "lesson-bar", bar)];
    let has_algorithm = caption.is_none_or(|caption| caption.shows_algorithm);
    let algorithm = if has_algorithm {
        html! { <Algorithm page={side.clone()} /> }
    } else {
        html! { <div hidden=true /> }
    };
    let mut telling = vec![html! { <CaptionCard page={page.clone()} /> }, algorithm];
    // On a projector the stage has its column to itself, so that it keeps one size.
    let beneath = if page.look.presenting && !browser::is_one_column() {
        telling.extend([controls, beneath]);
        Html::default()
    } else {
        bar.push(controls);
        beneath
    };
    let showing = vec![html! { <Stage page={page.clone()} bar={group("div", "", bar)} /> }, beneath];
    group("div", "learning", vec![group("div", "telling", telling), group("div", "showing", showing)])
}
