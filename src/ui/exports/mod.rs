//! The Export button and its dialog.

mod font;
mod jobs;
pub mod print;

pub use jobs::paint_pictures;

use super::files::NewTabOffer;
use super::stage::paint::paint;
use crate::export::figure::{self, Look};
use crate::export::{latex, python};
use crate::kit::draw::Theme;
use crate::models::AnyScenario;
use crate::scenario::Snapshot;
use crate::ui::prelude::*;
use jobs::{Export, Format, Job};
use std::cell::Cell;

const PREVIEW_DENSITY: f64 = 1.25;
const FIGURES: [(&str, Export); 2] = [("PNG", Export::Figure(Format::Png)), ("SVG", Export::Figure(Format::Svg))];
const ALL_STEPS: [(&str, Export); 3] =
    [("PNG", Export::Sheet(Format::Png)), ("SVG", Export::Sheet(Format::Svg)), ("Animated GIF", Export::Animation)];
const SOLUTIONS: [(&str, Export); 3] =
    [("LaTeX", Export::Latex), ("Markdown", Export::Markdown), ("Print", Export::Print)];

#[component]
pub fn ExportButton(PageProps { page }: &PageProps) -> Html {
    let open = use_state_eq(|| false);

    let pause = page.on(Action::Pause);
    let show = callback_with(&open, move |open, event| {
        pause.emit(event);
        open.set(true);
    });
    html! {
        <div class="export">
            {button("", "Export", show)}
            if *open {
                <Dialog title="Export" class="wide" onclose={setting(&open, false)}><Exports page={page.clone()} /><NewTabOffer /></Dialog>
            }
        </div>
    }
}

fn switch(label: &str, state: &UseStateHandle<bool>) -> Html {
    checkbox(label, **state, setting(state, !**state))
}

fn script_note(session: &Session) -> String {
    match python::data_file(session) {
        Some(file) => format!("Repeats the run. It reads the points from {file}, so save that table too."),
        None => "Repeats the run from the same start, and checks the result.".into(),
    }
}

fn solution_note(is_full: bool, engine: &str) -> String {
    let covers = match is_full {
        true => "Each step’s tables and arithmetic, on many pages.",
        false => "A handout: the first iteration in full, the others as a table, and figures.",
    };
    format!("{covers} Compile the LaTeX with {engine}.")
}

fn job(session: &Session, look: Look, is_full: bool, cancelled: Rc<Cell<bool>>, progress: Callback<String>) -> Job {
    let snapshot = Snapshot::clone(session);
    Job {
        snapshot,
        solve: session.solve.clone(),
        look,
        is_full,
        cancelled,
        progress,
        slice_began: browser::now().into(),
    }
}

#[component]
fn Exports(PageProps { page }: &PageProps) -> Html {
    let session = &page.session;
    let canvas = use_node_ref();
    let with_table = use_state_eq(|| false);
    let dark = use_state_eq(|| false);
    let stops_here = use_state_eq(|| false);
    let is_full = use_state_eq(|| false);
    // Once it is known: the run that a script would repeat, and any reason why there can be none.
    let verdict = use_state(|| None::<((AnyScenario, Step), Option<String>)>);
    let status = use_state_eq(String::new);
    let busy = use_state_eq(|| false);
    // The flag that cancels the job under way.
    let current = use_mut_ref(Rc::<Cell<bool>>::default);
    let look = Look { theme: if *dark { Theme::DARK } else { Theme::LIGHT }, with_table: *with_table };
    let can_stop = session.step.round() > 0 && !session.is_at_end();
    let last = if *stops_here && can_stop { session.clock() } else { Step::END };

    let node = canvas.clone();
    use_effect_with((page.clone(), look), move |(page, look)| {
        let scene = figure::slide(&page.session, 1.0, *look);
        node.cast().inspect(|canvas| paint(canvas, &scene, PREVIEW_DENSITY));
    });
    let running = current.clone();
    use_effect_with((), move |()| {
        print::load_maths_font();
        move || {
            running.borrow().set(true);
            print::clear();
        }
    });

    let run = (session.fit.scenario(), last);
    let obstacle = verdict.as_ref().filter(|(checked, _)| *checked == run).map(|(_, obstacle)| obstacle.clone());
    let found = verdict.setter();
    let cancelled = Rc::new(Cell::new(false));
    let job_of_checking = job(session, look, false, cancelled.clone(), Callback::noop());
    // Finding out takes the whole run, so it makes way for an export.
    use_effect_with((run, obstacle.is_none() && !*busy), move |(run, is_wanted)| {
        let run = run.clone();
        let job = job_of_checking;
        if *is_wanted {
            browser::spawn(async move {
                let obstacle = job.estimator(last).await.err();
                if !job.cancelled.get() {
                    found.set(Some((run, obstacle)));
                }
            });
        }
        move || cancelled.set(true)
    });

    let engine = use_memo(page.clone(), |page| {
        let given = page.session.solve.as_ref().map_or(Vec::new(), |solve| solve.reading.in_words());
        latex::engine(&page.session, &given)
    });
    let wants_full = *is_full;
    let handles = (current.clone(), status.setter(), busy.setter());
    let start = callback_with(session, move |session, export: Export| {
        let (current, status, busy) = handles.clone();
        let cancelled = Rc::new(Cell::new(false));
        current.replace(cancelled.clone()).set(true);
        let progress = callback_with(&status, |status, text| status.set(text));
        let job = job(session, look, wants_full, cancelled.clone(), progress);
        busy.set(true);
        browser::spawn(async move {
            let (Ok(message) | Err(message)) = job.make(export, last).await;
            if Rc::ptr_eq(&current.borrow(), &cancelled) {
                status.set(message);
                busy.set(false);
            }
        });
    });
    let group_with = |heading: &'static str, note: &str, offers: &[(&'static str, Export)], option: Option<Html>| {
        let buttons = offers.iter().map(|&(text, export)| button("", text, start.reform(move |_| export)));
        html! { <div role="group" aria-label={heading}><h3>{heading}</h3><p class="note">{note}</p><div>{for buttons.chain(option)}</div></div> }
    };
    let group = |heading, note: &str, offers: &[(&'static str, Export)]| group_with(heading, note, offers, None);
    let tables = session.explainer().tables(session.step);
    let tables: Vec<_> = tables.iter().enumerate().map(|(index, table)| (table.title, Export::Table(index))).collect();
    let script = match obstacle {
        None => group("scikit-learn script", "Checking that scikit-learn can repeat this run…", &[]),
        Some(None) => group("scikit-learn script", &script_note(session), &[("Python", Export::Script)]),
        Some(Some(obstacle)) => group("scikit-learn script", &obstacle, &[]),
    };
    let groups = [
        group("Figure", "This step, as a 16:9 slide.", &FIGURES),
        group("Tables", "This step’s tables as CSV, with every row and every digit.", &tables),
        group("All steps", "Side by side on a contact sheet, or as an animation.", &ALL_STEPS),
        group_with(
            "Worked solution",
            &solution_note(*is_full, *engine),
            &SOLUTIONS,
            Some(switch("Full working", &is_full)),
        ),
        script,
    ];
    let cancel = Callback::from(move |_| current.borrow().set(true));
    html! {
        <div class="exports">
            <div class="slide">
                <canvas ref={canvas} role="img" aria-label="Preview of the figure" />
                <div class="switches">
                    {switch(&format!("Add the table: {}", figure::side_table(session, session.step).title), &with_table)}
                    {switch("Dark background", &dark)}
                    <div hidden={!can_stop}>{switch("End the run at this step", &stops_here)}</div>
                </div>
            </div>
            <div class="offers">{for groups}</div>
            <div class="outcome">
                <p role="status" aria-busy={busy.to_string()}>{&*status}</p>
                <div hidden={!*busy}>{button("", "Cancel", cancel)}</div>
            </div>
        </div>
    }
}
