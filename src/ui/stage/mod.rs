//! The stage: a scene on a canvas, with its tools.

pub mod paint;
mod picture;
mod plane;
mod pointer;

pub use picture::{Painter, Picture};

use crate::kit::view::Tool;
use crate::ui::prelude::*;

/// A step this soon after the last is not animated.
const RAPID_STEP_MS: f64 = 330.0;
/// Easing redraws every point on every frame.
const MOST_EASED_ROWS: f64 = 10_000.0;
const ZOOM_STEP: f64 = 1.5;

/// Each tool with its label and hint.
const TOOLS: [(Tool, &str, &str); 4] = [
    (Tool::Move, "Move", ""),
    (Tool::Add, "Add", "Click to add a point."),
    (Tool::Spray, "Spray", "Drag to spray points."),
    (Tool::Erase, "Erase", "Drag over points to erase them."),
];

/// Whether to animate: the session has just moved one step forward, and not straight after another.
#[hook]
fn use_easing(page: &Page) -> bool {
    let session = &page.session;
    let last = use_mut_ref(|| (session.edition, session.clock(), f64::NEG_INFINITY));
    let (edition, step, when) = *last.borrow();
    if (edition, step) == (session.edition, session.clock()) {
        return false;
    }
    last.replace((session.edition, session.clock(), browser::now()));

    let is_next = edition == session.edition && step.next() == session.clock();
    let is_affordable = session.history().row_count() <= MOST_EASED_ROWS;
    let is_unhurried = browser::now() - when > RAPID_STEP_MS;
    is_next && is_unhurried && is_affordable && !browser::media_matches("(prefers-reduced-motion: reduce)")
}

fn point_tools(page: &Page) -> Html {
    let tool = |(tool, name, _): (Tool, &'static str, _)| {
        html! { <button type="button" aria-pressed={(page.session.tool() == tool).to_string()} onclick={page.on(Action::UseTool(tool))}>{name}</button> }
    };
    let window = page.session.window();
    let middle = window.0.map(|[low, high]| (low + high) / 2.0);
    let zoom = |factor: f64| Some(page.on(Action::SetWindow(Some(window.zoomed(factor, middle)))));
    html! {
        <>
            <div class="joined" role="group" aria-label="What the pointer does to points">{for TOOLS.into_iter().filter(|(tool, ..)| page.session.has_tool(*tool)).map(tool)}</div>
            <div class="joined">
                {sign_button("−", "Zoom out", zoom(1.0 / ZOOM_STEP))}
                {sign_button("+", "Zoom in", zoom(ZOOM_STEP))}
                {sign_button("Fit", "Fit the axes to the data", page.session.view.window.map(|_| page.on(Action::SetWindow(None))))}
            </div>
        </>
    }
}

#[derive(Properties, PartialEq)]
pub struct StageProps {
    pub page: Page,
    /// In place of the hint, the tools and the study's bar.
    #[prop_or_default]
    pub bar: Option<Html>,
}

#[component]
pub fn Stage(StageProps { page, bar }: &StageProps) -> Html {
    let session = &page.session;
    let painted = session.clone();
    let theme = page.look.theme;
    let painter = Painter::from(move |(size, progress)| painted.stage(&painted.frame(progress), size, theme));
    let eased = use_easing(page);
    let study = session.study.as_ref().map(|studied| studied.about);
    let has_points = session.fit.plotted(&session.view).is_some() && study.is_none_or(|study| study.keeps_plot);
    let tool = TOOLS.iter().find(|(tool, ..)| has_points && *tool == session.tool());
    let tool_hint = tool.map_or("", |(_, _, hint)| hint);
    let shown = study.map_or(session.fit.model().title(), |study| study.title);
    let label = format!("The picture: {shown}. The tables give its numbers.");
    let tools = html! {
        <div class="tools">
            <div class="point-tools">if has_points { {point_tools(page)} }</div>
            <div class="joined">
                {sign_button("Undo", "Undo", session.can_undo().then(|| page.on(Action::Undo)))}
                {sign_button("Redo", "Redo", session.can_redo().then(|| page.on(Action::Redo)))}
            </div>
        </div>
    };
    let send = page.clone();
    let heading = Callback::from(move |(hint, offer): picture::Hint| {
        let offer = offer.map(|(text, action)| button("link", text, send.on(action)));
        html! { <div class="stage-bar"><p class="note">{if tool_hint.is_empty() { &hint } else { tool_hint }}{" "}{offer}</p>{tools.clone()}</div> }
    });
    let heading = bar.is_none().then_some(heading);
    let bar =
        bar.clone().unwrap_or_else(|| [super::studies::study_bar(page), plane::plane_bar(page)].into_iter().collect());
    html! { <section class="card stage" aria-label="Stage">{bar}<Picture page={page.clone()} {painter} {eased} {label} {heading} /></section> }
}
