//! The practice sheet, which takes the place of everything that would give its answers away.

mod chooser;
mod hand_in;
mod tables;

pub use chooser::{PractiseButton, store_user_work};

use super::arithmetic::formula_html;
use super::exports::print;
use super::files::NewTabOffer;
use super::stage::{Painter, Picture};
use crate::export;
use crate::kit::draw::Scene;
use crate::kit::explain::Quantity;
use crate::kit::explain::render::Style;
use crate::models::with_scenario;
use crate::practice::{Mark, Verdict, Workings};
use crate::session::{Practice, PracticeMove};
use crate::ui::prelude::*;
use hand_in::HandInButton;
use tables::{Badge, badge, table};

/// The picture is drawn this much larger than its place and then reduced, since the stages need room.
const REDUCTION: f64 = 0.85;

/// The page's URL with the problem's fragment.
fn full_address(practice: &Practice) -> Option<String> {
    let page = browser::window().location().href().ok()?;
    Some(format!("{}#practice={}", page.split('#').next()?, practice.address.as_ref()?))
}

/// The start with no layers, since regions and shading show where the points will go.
fn start_painter(page: &Page) -> Painter {
    let mut scenario = page.session.fit.scenario();
    let theme = page.look.theme;
    // Otherwise the axes would make room for the end of the run.
    with_scenario!(&mut scenario, scenario => scenario.stopping.max_iterations = Some(1));
    let mut bare = Session::settled(&scenario.into()).unwrap_or_else(|_| Session::clone(&page.session));
    bare.fit.model().layers().iter().for_each(|layer| bare.view.show(*layer, false));
    Painter::from(move |(size, _)| {
        let mut scene = Scene::new(size, theme);
        scene.inset(bare.stage(&bare.still(), size.map(|side| side / REDUCTION), theme), [0.0; 2], REDUCTION);
        Scene { targets: Vec::new(), ..scene }
    })
}

fn summary(practice: &Practice, marks: &[Option<Mark>]) -> String {
    let count = |verdict: Verdict| marks.iter().flatten().filter(|mark| mark.verdict == verdict).count();
    let right = count(Verdict::Right);
    let all = marks.len();
    let rest = [
        (count(Verdict::Carried), "with an error carried"),
        (count(Verdict::Wrong), "wrong"),
        (marks.iter().filter(|mark| mark.is_none()).count(), "to go"),
    ];
    let rest: String =
        rest.iter().filter(|(count, _)| *count > 0).map(|(count, what)| format!(", {count} {what}")).collect();
    match practice.has_been_checked() {
        _ if !practice.checks() => {
            format!("{} of {all} answered. Hand in when you are done.", all - practice.unanswered())
        }
        false => "Fill in as much as you like, then check. Each ? shows that cell’s working.".into(),
        true if right == all => format!("All {all} right."),
        true => format!("{right} of {all} right{rest}."),
    }
}

/// Each distinct comment once, with the cells that it is about.
fn comments(practice: &Practice, marks: &[Option<Mark>]) -> Html {
    let says = |other: &Option<Mark>, mark: &Mark| other.as_ref().is_some_and(|other| other.comment == mark.comment);
    let first_said = |index: usize| {
        let is_new = |mark: &&Mark| !mark.comment.is_empty() && !marks[..index].iter().any(|other| says(other, mark));
        marks[index].as_ref().filter(is_new)
    };
    let item = |mark: &Mark| {
        let cells = practice.sheet.blanks.iter().zip(marks).filter(|(_, other)| says(other, mark));
        let labels: Vec<&str> = cells.map(|(blank, _)| blank.label.as_str()).collect();
        let Badge { class, sign, .. } = badge(mark.verdict);
        html! { <li {class}><b aria-hidden="true">{sign}</b><p>{&mark.comment}<small>{labels.join(" · ")}</small></p></li> }
    };
    html! { <ul>{for (0..marks.len()).filter_map(first_said).map(item)}</ul> }
}

/// The number at which a slip is made, worked out with it and without.
pub fn side_by_side(workings: &Workings) -> Html {
    let side =
        |name: &str, lines| html! { <figure><figcaption>{name}</figcaption>{formula_html(lines, &[], false)}</figure> };
    html! {
        <div class="slip" role="group" aria-label="The slip">
            <h3>{&workings.question}</h3>
            <div>{side("With the slip", &workings.slipped)}{side("Right", &workings.right)}</div>
        </div>
    }
}

fn working(practice: &Practice, index: usize, mark: Option<&Mark>) -> Html {
    let sheet = &practice.sheet;
    let explainer = sheet.fit.explainer();
    let step = |quantity| {
        let working = explainer.working(quantity);
        let lines = working.lines(&explainer.term(quantity), Style { decimals: 4, terms: 30 });
        html! { <div><h3>{working.question}</h3>{formula_html(&lines, &[], false)}<p class="note">{working.note}</p></div> }
    };
    let blank = &sheet.blanks[index];
    let workings = mark.and_then(|mark| mark.slip.as_ref()?.workings.as_ref());
    let is_new =
        |quantity: &Quantity| workings.is_none_or(|shown| shown.question != explainer.working(*quantity).question);
    html! {
        <section class="card revealed-working" aria-label="Working" tabindex="0">
            <h2>{format!("{}: {}", blank.label, blank.answer())}</h2>
            {workings.map(side_by_side)}
            {for sheet.steps_to(index, &[]).into_iter().filter(is_new).map(step)}
        </section>
    }
}

/// However printing is asked for, it gives the sheet, and its key unless it is to be handed in.
#[hook]
fn use_printing(page: &Page) {
    let lay_out = callback_with(&page.session, |session, _| {
        let Some(practice) = &session.practice else { return };
        let address = full_address(practice);
        let documents = export::practice::documents(&session.fit.scenario(), &practice.sheet, address.as_deref());
        print::lay_out(&documents[..if practice.class.is_some() { 1 } else { 2 }]);
    });
    use_window_listener("beforeprint", lay_out);
    use_window_listener("afterprint", Callback::from(|_| print::clear()));
    use_effect_with((), |()| {
        print::load_maths_font();
        print::clear
    });
}

#[component]
pub fn PracticeSheet(PageProps { page }: &PageProps) -> Html {
    let session = &page.session;
    let node = use_node_ref();
    use_printing(page);
    let painter = use_memo((session.edition, page.look), |_| start_painter(page));
    let revealed = session.practice.as_ref().and_then(|practice| practice.revealed);
    use_effect_with((node.clone(), revealed), |(node, _)| {
        // On a narrow screen the working is far from its cell.
        let shown = browser::find_within(node, ".revealed-working");
        shown.filter(|_| browser::is_one_column()).inspect(|shown| shown.scroll_into_view());
    });
    let Some(practice) = &session.practice else { return Html::default() };
    let sheet = &practice.sheet;
    let marks = practice.marks();

    let count = marks.len();
    let check = page.on(Action::Practice(PracticeMove::Check));
    let onkeydown = callback_with(&node, move |form, event: KeyboardEvent| {
        let index = closest_attribute(&event, "data-blank").and_then(|index| index.parse::<usize>().ok());
        match index.filter(|_| event.key() == "Enter") {
            Some(index) if index + 1 == count => check.emit(()),
            Some(index) => focus_within(form, &format!("[data-blank='{}']", index + 1)),
            None => {}
        }
    });
    let halves = sheet.halves.iter().map(|half| {
        let tables = half.parts.iter().map(|part| table(page, practice, part, &marks));
        html! { <><h2>{&half.heading}</h2><p class="note">{&half.task}</p><div class="sheet-tables">{for tables}</div></> }
    });
    let address = practice.address.as_ref().map(|address| format!("#practice={address}"));
    let student = practice.class.as_ref().map(|class| &class.student).filter(|name| !name.is_empty());
    let mut actions = Vec::from_iter(practice.class.as_ref().map(|_| html! { <HandInButton page={page.clone()} /> }));
    if practice.checks() {
        let class = if actions.is_empty() { "primary" } else { "" };
        actions.push(button(class, "Check my work", page.on(Action::Practice(PracticeMove::Check))));
    }
    html! {
        <div ref={node} class="practice">
            <section class="card problem" aria-label="The problem" tabindex="0">
                {tag("h2", "", student.map_or("The problem".into(), |name| format!("The problem for {name}")))}
                {tag("p", "instructions", practice.class.as_ref().map_or(String::new(), |class| class.instructions.clone()))}
                {for sheet.statement.iter().map(|text| html! { <p>{text}</p> })}
                {table(page, practice, &sheet.start, &marks)}
                <div class="start-picture"><Picture page={page.clone()} painter={(*painter).clone()} label="The data and the start." /></div>
                <p class="note" hidden={address.is_none()}>{"Its address: "}<a href={full_address(practice)}>{address}</a></p>
            </section>
            <section class="card" aria-label="Your answers" {onkeydown}>{for halves}</section>
            <div class="feedback">
                <section class="card" aria-label="Marks">
                    <div class="actions">
                        {for actions}
                        {button("", "Clear", page.on(Action::Practice(PracticeMove::Clear)))}
                        {button("", "Print", Callback::from(|_| drop(browser::window().print())))}
                    </div>
                    <NewTabOffer revision={session.revision} />
                    <div role="status"><p>{summary(practice, &marks)}</p>{comments(practice, &marks)}</div>
                </section>
                <div class="workings">{practice.revealed.map(|index| working(practice, index, marks[index].as_ref()))}</div>
                <div class="actions">
                    {practice.checks().then(|| button("", "Open in Explore", page.on(Saved::from(session.fit.scenario()))))}
                    {chooser::restore_callback(page).map(|back| button("", "Back to my work", back))}
                </div>
            </div>
        </div>
    }
}
