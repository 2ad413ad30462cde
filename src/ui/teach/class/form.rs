//! What a new class set is to be like, beside a sheet as it would be printed.

use super::NOT_FOR_EXAMS;
use crate::export::{class_set, html};
use crate::practice::class::{ClassSet, Drawing, Heading, LONGEST_INSTRUCTIONS, Pattern, read_students};
use crate::practice::{Sheet, topics};
use crate::scenario::Asked;
use crate::session::Place;
use crate::ui::browser::Turns;
use crate::ui::inputs::{input_of, select_field, stepper};
use crate::ui::prelude::*;
use crate::ui::teach::{Parts, TeachStore};

const ASKED: [&str; 3] = ["The E-step and the M-step", "The E-step", "The M-step, given the E-step"];
const USUAL_TITLE: &str = "Homework";

#[derive(Clone, Default)]
pub struct Form {
    heading: Heading,
    /// An index into the topics. One past the last is the lecturer's own problem.
    topic: usize,
    /// Empty for the topic's usual ones.
    sizes: Vec<usize>,
    students: String,
}

impl Form {
    fn pattern(&self, session: &Session) -> Result<Pattern> {
        let Some((topic, model)) = topics().nth(self.topic) else {
            let hint = "Paste your problem in Solve, or set it up in Explore, and come back here.";
            let is_unset = session.shows_demo() || session.solve.as_ref().is_some_and(|solve| !solve.is_ready());
            Refusal::when(is_unset, hint)?;
            Sheet::of(&session.fit).map_err(|refusal| Refusal::new(format!("{refusal} {hint}")))?;
            return Ok(Pattern::Own(session.fit.scenario_from(0)));
        };
        let size = |(at, size): (usize, &crate::kit::practice::Size)| self.sizes.get(at).copied().unwrap_or(size.usual);
        Ok(Pattern::Topic(model, topic.sizes.iter().enumerate().map(size).collect()))
    }

    fn heading(&self) -> Heading {
        let title = if self.heading.title.trim().is_empty() { USUAL_TITLE } else { &self.heading.title };
        Heading { title: title.into(), ..self.heading.clone() }
    }
}

async fn make(teach: &TeachStore) -> Result<()> {
    let form = teach.state().form.clone();
    let names = read_students(&form.students)?;
    let seed = getrandom::u64().unwrap_or(1);
    let mut drawing = Drawing::new(form.pattern(&teach.page_store().session().kept())?, form.heading.asked, seed)?;
    let mut turns = Turns::begin();
    while drawing.problems.len() < names.len() {
        drawing.draw()?;
        if turns.share().await {
            teach.report(format!("Drawing problem {} of {}…", drawing.problems.len() + 1, names.len()));
        }
    }
    let set = ClassSet::new(seed as u16, form.heading(), names, drawing.problems)?;
    teach.update(|state| state.class_sets.choose(""));
    teach.take_class_set(set).await;
    teach.save_class_set();
    Ok(())
}

#[derive(Properties, PartialEq)]
struct ExampleProps {
    pattern: Result<Pattern>,
    heading: Heading,
}

#[component]
fn Example(ExampleProps { pattern, heading }: &ExampleProps) -> Html {
    let problems = use_memo((pattern.clone(), heading.asked), |(pattern, asked)| {
        let mut drawing = Drawing::new(pattern.clone()?, *asked, 1)?;
        while drawing.problems.is_empty() {
            drawing.draw()?;
        }
        Ok::<_, Refusal>(drawing.problems)
    });
    let printed = (*problems).clone().and_then(|problems| {
        let set = ClassSet::new(0, heading.clone(), vec![String::new()], problems)?;
        Ok(html::write(&class_set::sheet(&set, 0, &set.sheet(0)?)).replace("h1>", "h2>"))
    });
    let inside = printed.map_or_else(
        |refusal| tag("p", "refusal", refusal.to_string()),
        |sheet| Html::from_html_unchecked(sheet.into()),
    );
    html! { <section class="card example" aria-label="An example sheet" tabindex="0">{tag("p", "note", "An example. Each student gets other numbers.")}{inside}</section> }
}

fn sizes(teach: &TeachStore, form: &Form, pattern: &Result<Pattern>) -> Vec<Html> {
    let (Some((topic, _)), Ok(Pattern::Topic(_, values))) = (topics().nth(form.topic), pattern) else {
        return Vec::new();
    };
    let mut steppers = Vec::new();
    for (at, size) in topic.sizes.iter().enumerate() {
        let offer = |word: &str, value: usize| {
            let mut values = values.clone();
            values[at] = value;
            let is_possible = (size.least..=size.most).contains(&value);
            (
                format!("{word}: {}", size.label),
                is_possible.then(|| teach.on(move |state| state.form.sizes.clone_from(&values))),
            )
        };
        steppers.push(stepper(
            size.label,
            values[at].to_string(),
            [offer("Fewer", values[at] - 1), offer("More", values[at] + 1)],
        ));
    }
    steppers
}

pub(super) fn columns(parts: &Parts) -> Vec<Html> {
    let teach = parts.teach;
    let form = &parts.state.form;
    let pattern = form.pattern(&parts.page.session.kept());
    let titles = topics().map(|(topic, _)| topic.set_title).chain(["My own problem, as the pattern"]).map(String::from);
    let choose_topic = callback_with(teach, |teach, topic| {
        teach.update(|state| (state.form.topic, state.form.sizes) = (topic, Vec::new()))
    });
    let choose_asked =
        callback_with(teach, |teach, index: usize| teach.update(|state| state.form.heading.asked = Asked::ALL[index]));
    let type_title = callback_with(teach, |teach, event: InputEvent| {
        teach.update(|state| state.form.heading.title = input_of(&event).value())
    });
    let type_students = callback_with(teach, |teach, event: InputEvent| {
        teach.update(|state| state.form.students = event.target_unchecked_into::<HtmlTextAreaElement>().value());
    });
    let is_busy = parts.state.busy.is_some();
    let make = if is_busy {
        Callback::noop()
    } else {
        callback_with(teach, |teach, _| teach.start("Drawing the problems…", make))
    };
    let label = read_students(&form.students)
        .map_or("Make the set".into(), |names| format!("Make {}", crate::kit::counted(names.len(), "sheet")));
    let own = vec![
        tag("span", "note", "It is the run in Solve or Explore. Its numbers are moved a little for each student. "),
        button("link", "Open Solve", parts.page.on(Action::Go(Place::Solve))),
    ];
    let is_own = form.topic == topics().count();
    let title = html! { <input type="text" maxlength="80" placeholder={USUAL_TITLE} value={form.heading.title.clone()} oninput={type_title} /> };
    let students = html! { <textarea rows="3" placeholder="For example 120" spellcheck="false" value={form.students.clone()} oninput={type_students} /> };
    let type_instructions = callback_with(teach, |teach, event: InputEvent| {
        teach.update(|state| {
            state.form.heading.instructions = event.target_unchecked_into::<HtmlTextAreaElement>().value()
        });
    });
    let instructions = html! { <textarea rows="2" maxlength={LONGEST_INSTRUCTIONS.to_string()} value={form.heading.instructions.clone()} oninput={type_instructions} /> };
    let inside = vec![
        tag("h2", "", "A different problem for each student"),
        group("label", "text", vec![tag("span", "", "Title"), title]),
        group("label", "text", vec![tag("span", "", "Your own words for every sheet (optional)"), instructions]),
        select_field("Topic", titles.collect(), form.topic, choose_topic),
        group("div", "boxes", if is_own { vec![group("p", "", own)] } else { sizes(teach, form, &pattern) }),
        select_field("Ask for", ASKED.map(String::from).into(), form.heading.asked as usize, choose_asked),
        group("label", "text", vec![tag("span", "", "Students: how many, or their names, one on each line"), students]),
        checkbox(
            "Let students check their answers before handing in",
            form.heading.checks,
            teach.on(|state| state.form.heading.checks ^= true),
        ),
        group("p", "", vec![steady_button("primary", label, make, is_busy)]),
        tag("p", "note", NOT_FOR_EXAMS),
    ];
    vec![group("section", "card class-form", inside), html! { <Example {pattern} heading={form.heading()} /> }]
}
