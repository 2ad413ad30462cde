use super::inputs::{Select, Slider};
use crate::run::{Notice, Phase, Status};
use crate::session::{Playback, Progress, SPEEDS};
use crate::ui::prelude::*;

/// With more steps than this, the timeline is a plain bar.
const MOST_BEADS: usize = 25;

#[derive(Properties, PartialEq)]
pub struct TransportProps {
    pub page: Page,
    /// Apart from the page, which is not redrawn as long work goes on.
    pub progress: Option<Progress>,
}

pub fn phase_class(step: Step) -> &'static str {
    ["phase-start", "phase-e", "phase-m"][step.phase() as usize]
}

fn timeline(page: &Page) -> Html {
    let step = page.session.clock();
    let last = page.session.last_known().0;
    let bead = |at: usize| {
        let place = ["past", "now", "future"][(at.cmp(&step.0) as i8 + 1) as usize];
        html! { <i class={classes!(phase_class(Step(at)), place)} /> }
    };
    let beads: Vec<Html> = if last < MOST_BEADS { (0..=last).map(bead).collect() } else { Vec::new() };
    let onslide = page.dispatcher().reform(|step: f64| Action::GoTo(Step(step as usize)));
    html! {
        <div class={classes!("timeline", phase_class(step), beads.is_empty().then_some("plain"))} style={format!("--steps:{};--done:{}", last + 1, step.0 as f64 / last as f64)}>
            <div class="beads">{for beads}</div>
            <Slider label="Timeline" shown={step.name()} value={step.0 as f64} range={[0.0, last as f64, 1.0]} {onslide} />
        </div>
    }
}

#[component]
pub fn Transport(TransportProps { page, progress }: &TransportProps) -> Html {
    let session = &page.session;
    let step = session.clock();
    let [expect, refit] = session.explainer().verbs();
    let status = if session.is_at_end() { session.history().status(session.step) } else { Status::Running };
    let has_twins = || session.history().notices(session.step).iter().any(|notice| notice.code == Notice::SYMMETRIC);
    let next = match (status, step.phase()) {
        (Status::Converged, _) if has_twins() => "Stuck on a symmetry".into(),
        (Status::Converged, _) => "Converged".into(),
        (Status::Limit, _) => "Stopped at the limit".into(),
        (_, Phase::E) => format!("M-step: {refit} →"),
        _ => format!("E-step: {expect} →"),
    };
    let stepper = |class, text: String, action: Action, is_idle| steady_button(class, text, page.on(action), is_idle);
    let run = match session.playback() {
        Playback::Paused => button("run", "Run", page.on(Action::Play)),
        Playback::Playing => button("run pause", "Pause", page.on(Action::Pause)),
        Playback::Working => button("run pause", "Stop", page.on(Action::Pause)),
    };
    let speeds: Vec<String> = SPEEDS.iter().map(|(name, _)| name.to_string()).collect();
    let place = match (progress, step.iteration()) {
        (Some(Progress::Iterations(done)), _) => format!("Working: {done}…"),
        (Some(Progress::Percent(done)), _) => format!("Working: {done}%"),
        (_, 0) => "Start".into(),
        (_, iteration) => format!("Iteration {iteration}"),
    };
    html! {
        <section class="card transport" aria-label="Steps" hidden={!session.shows_steps()}>
            {stepper("reset", "Reset".into(), Action::GoTo(Step::START), step == Step::START)}
            {stepper("back", "← Back".into(), Action::Back, step == Step::START)}
            {stepper("primary next", next, Action::Forward, session.is_at_end())}
            <div class="joined">
                {run}
                <Select label="Speed" options={speeds} chosen={session.view.speed} onchoose={page.dispatcher().reform(Action::SetSpeed)} />
            </div>
            {stepper("end", "End".into(), Action::GoTo(Step::END), session.is_at_end())}
            <div class="progress"><span class="iteration">{place}</span>{timeline(page)}</div>
        </section>
    }
}
