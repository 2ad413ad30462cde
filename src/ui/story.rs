//! What just happened, in words. Screen readers announce it after each step.

use super::terms::{Defining, with_terms};
use super::transport::phase_class;
use crate::lessons::glossary::Finder;
use crate::run::{Notice, Phase};
use crate::studies::Steps;
use crate::ui::prelude::*;

#[component]
pub fn Story(PageProps { page }: &PageProps) -> Html {
    let session = &page.session;
    let step = session.step;
    let narration = session.explainer().narrate(step);
    let notice = |notice: Notice| {
        let offer = (notice.code == Notice::SYMMETRIC).then(|| button("link", "Nudge one", page.on(Command::Nudge)));
        html! { <p class={classes!("notice", notice.code)}>{notice.text}{" "}{offer}</p> }
    };
    // Where a study tells a story of its own, the run's step and notices would seem to belong to it.
    let is_of_the_run = session.study.as_ref().is_none_or(|studied| studied.about.steps == Steps::Narrated);
    let mut notices = if is_of_the_run { session.history().notices(step) } else { Vec::new() };
    // Merges consecutive notices of one kind, such as one for each collapsed cluster.
    notices.dedup_by(|later, earlier| {
        let is_repeat = later.code == earlier.code;
        if is_repeat && !earlier.text.ends_with(REPEATED) {
            earlier.text += REPEATED;
        }
        is_repeat
    });
    html! {
        <section class="card story" role="status" aria-label="What just happened">
            <h2>
                <span class="unseen">{step.name()}{": "}</span>
                <span class={classes!("chip", phase_class(step))} aria-hidden="true" hidden={step.phase() == Phase::Start || !is_of_the_run}>
                    {if step.phase() == Phase::E { "E" } else { "M" }}
                </span>
                {narration.heading}
            </h2>
            <Defining key={step.0}>{group("p", "", with_terms(&narration.text, &mut Finder::new(None)))}</Defining>
            <div>{for notices.into_iter().map(notice)}</div>
        </section>
    }
}

const REPEATED: &str = " It is not the only one.";
