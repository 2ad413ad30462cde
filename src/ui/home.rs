//! Home: what the page is, a run to step, and the ways on.

use super::arithmetic::Arithmetic;
use super::files::OpenButton;
use super::header::place_link;
use super::stage::Stage;
use super::transport::Transport;
use crate::run::Phase;
use crate::session::solve::SolveMove;
use crate::session::{Place, demo};
use crate::ui::prelude::*;

const PITCH: &str = "Two ways to find the groups in unlabelled data. Both take turns at two small jobs, \
    expectation (E) and maximisation (M). Watch each one, and see where every number comes from.";
/// A phone's keyboard inserts a word at a time, and pastes from its own clipboard in the same way.
const LONGEST_WORD: usize = 20;

fn card(heading: &'static str, text: &'static str, offers: Vec<Html>) -> Html {
    group("section", "card", vec![tag("h2", "", heading), tag("p", "", text), group("div", "ways", offers)])
}

fn address_link(address: &'static str, text: &'static str) -> Html {
    html! { <a href={address}>{text}</a> }
}

/// The text goes on to Solve when it is pasted, or at Enter. Going at the first key would lose those that follow it.
fn question_box(page: &Page) -> Html {
    let oninput = callback_with(&page.store, |store, event: InputEvent| {
        let is_whole = ["Paste", "Drop", "LineBreak"].iter().any(|kind| event.input_type().ends_with(kind));
        if is_whole || event.data().is_some_and(|inserted| inserted.len() > LONGEST_WORD) {
            let text = event.target_unchecked_into::<HtmlTextAreaElement>().value();
            store.dispatch(SolveMove::Paste(text.trim_end().into()));
        }
    });
    html! { <textarea rows="1" enterkeyhint="go" aria-label="Paste your question" placeholder="A1(1,7), A2(3,2), …" {oninput} /> }
}

fn half_steps(page: &Page, sentences: &[String; 2]) -> Html {
    let line = |phase: Phase, class: &'static str, letter: &'static str, sentence: &str| {
        let current = (page.session.step.phase() == phase).then_some("step");
        html! { <li {class} aria-current={current}>{tag("b", "chip", letter)}{sentence}</li> }
    };
    let lines = vec![line(Phase::E, "phase-e", "E", &sentences[0]), line(Phase::M, "phase-m", "M", &sentences[1])];
    group("ol", "half-steps", lines)
}

pub fn home(page: &Page) -> Html {
    let session = &page.session;
    let demos = demo::all();
    let shown = demos.iter().position(|demo| demo.scenario.model() == session.fit.model()).unwrap_or(0);
    let mut switch = Vec::new();
    for (index, demo) in demos.iter().enumerate() {
        switch.push(toggle_button("", demo.label.clone(), index == shown, page.on(Action::ShowDemo(index))));
    }
    let pitch = match session.selection.is_asked_for() {
        true => html! { <Arithmetic page={page.clone()} /> },
        false => tag("p", "pitch", PITCH),
    };
    let heading = tag("h1", "", "k-means and EM,\none half-step at a time");
    let controls = vec![group("div", "joined", switch), html! { <Transport page={page.clone()} progress={None} /> }];
    let run =
        vec![html! { <Stage page={page.clone()} bar={Html::default()} /> }, group("div", "demo-controls", controls)];
    let ways = vec![
        card(
            "Learn it",
            "Short lessons, from six numbers by hand to why EM works.",
            vec![
                address_link("#lesson=kmeans-by-hand", "Start lesson 1 →"),
                place_link(page, Place::Lessons, "All lessons"),
            ],
        ),
        card(
            "Solve your problem",
            "Paste a homework question. Get every step, or find the slip in yours.",
            vec![question_box(page), html! { <OpenButton page={page.clone()} /> }],
        ),
        card(
            "Teach with it",
            "Record your own lecture, give it with a clicker, and set each student a problem.",
            vec![place_link(page, Place::Teach, "For lecturers →")],
        ),
    ];
    let introduction = group("div", "introduction", vec![heading, pitch, half_steps(page, &demos[shown].steps)]);
    group("div", "home", vec![introduction, group("div", "card demo", run), group("div", "cards", ways)])
}
