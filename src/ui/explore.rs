//! Explore: the set-up or the algorithm, the stage with its transport, and what just happened.

use super::algorithm::Algorithm;
use super::arithmetic::Arithmetic;
use super::chart::ObjectiveChart;
use super::files::Preview;
use super::sidebar::{Sidebar, menu};
use super::stage::Stage;
use super::story::Story;
use super::tables::Tables;
use super::transport::Transport;
use crate::session::{LessonMove, Place};
use crate::ui::prelude::*;

/// A table with more columns than this takes some of the stage's room.
const MOST_NARROW_COLUMNS: usize = 5;

/// What the left-hand column holds.
#[derive(Clone, Copy, PartialEq)]
enum Column {
    SetUp,
    Algorithm,
    Folded,
}

fn way_back(page: &Page) -> Vec<Html> {
    if page.session.lesson.is_none() {
        return Vec::new();
    }
    let leave = sign_button("×", "Leave the lesson", Some(page.on(Action::Lesson(LessonMove::Leave))));
    vec![button("link", "← Back to the lesson", page.on(Action::Go(Place::Lesson))), leave]
}

#[component]
pub fn Explore(PacedProps { page, side, progress }: &PacedProps) -> Html {
    let column = use_state_eq(|| Column::SetUp);
    let switch = |label: &'static str, own: Column, otherwise: Column| {
        let next = if *column == own { otherwise } else { own };
        toggle_button("", label, *column == own, callback_with(&column, move |column, _| column.set(next)))
    };
    let bar = vec![
        group(
            "div",
            "joined",
            vec![
                switch("Set-up", Column::SetUp, Column::Folded),
                switch("Algorithm", Column::Algorithm, Column::SetUp),
            ],
        ),
        group("div", "to-lesson", way_back(page)),
        menu(page, "Ask a question", page.session.study_menu()),
    ];
    let middle = vec![
        group("div", "explore-bar", bar),
        html! { <Stage page={page.clone()} /> },
        html! { <Transport page={page.clone()} progress={*progress} /> },
    ];
    let right = vec![
        html! { <Preview page={side.clone()} /> },
        html! { <Story page={side.clone()} /> },
        html! { <Arithmetic page={side.clone()} /> },
        html! { <Tables page={side.clone()} /> },
        html! { <ObjectiveChart page={side.clone()} /> },
    ];
    // In one column the set-up is at the end of the page, so it need not make way.
    let has_set_up = *column == Column::SetUp || browser::is_one_column();
    let set_up = if has_set_up {
        html! { <Sidebar page={page.clone()} /> }
    } else {
        Html::default()
    };
    let algorithm = if *column == Column::Algorithm {
        html! { <Algorithm page={side.clone()} /> }
    } else {
        Html::default()
    };
    let tables = side.session.explainer().step_tables(side.session.step);
    let is_wide = tables.iter().any(|table| table.columns.len() > MOST_NARROW_COLUMNS);
    let right = group("div", if is_wide { "side wide" } else { "side" }, right);
    group("div", "workbench", vec![set_up, algorithm, group("div", "middle", middle), right])
}
