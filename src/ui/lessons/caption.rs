//! The lesson's card: where one is, the caption, and the way forward.

use super::finished;
use super::words::{plain_words, words};
use crate::lessons::glossary::Finder;
use crate::lessons::{Claim, PARTS, Question, Scope, catalogue, with_cluster_names};
use crate::run::Phase;
use crate::scenario::{ExercisePart, LessonSource};
use crate::session::{LessonMove, Next, Playing};
use crate::ui::files::use_files;
use crate::ui::prelude::*;
use crate::ui::terms::Defining;

fn verdict(question: &Question, choice: Option<usize>) -> String {
    let opening = match choice {
        Some(_) if choice == question.answer => "Yes",
        Some(_) => "Not quite. The answer",
        None => "The answer",
    };
    question.answer.map_or("The answer. ".into(), |answer| format!("{opening}: {}. ", question.choices[answer]))
}

fn paragraph(lead: impl Into<AttrValue>, text: Html) -> Html {
    group("p", "", vec![tag("b", "", lead), text])
}

fn text(page: &Page, playing: &Playing) -> Vec<Html> {
    let session = &page.session;
    let lesson = &playing.script.lesson;
    if playing.is_at_recap {
        return vec![recap(page, playing)];
    }
    if let Some((part, exercise)) = playing.exercise.zip(lesson.exercise.as_ref()) {
        let say =
            |lead, wording| paragraph(lead, words(page, &playing.script.ending(), wording, &mut Finder::new(None)));
        let answer = (part == ExercisePart::Answer).then(|| say("The answer. ", &exercise.answer));
        return vec![say("Your turn. ", &exercise.text), answer.unwrap_or_default()];
    }
    let Some(index) = session.caption(playing) else { return vec![tag("p", "note", lesson.summary.clone())] };
    let caption = &playing.act().captions[index];
    let scope = session.scope(playing);
    let answered = session.question(playing).zip(playing.reply_to(index));
    let (lead, wording) = match answered {
        Some((question, choice)) => (with_cluster_names(&verdict(question, choice)), &question.why),
        None => (String::new(), &caption.text),
    };
    // A built-in lesson's answers are written to stand alone.
    let as_asked = Scope { step: caption.step, ..scope };
    let asked = answered.filter(|_| playing.name().is_none());
    let asked = asked.map(|_| group("p", "asked", vec![plain_words(page, &as_asked, &caption.text)]));
    let said = paragraph(lead, words(page, &scope, wording, &mut Finder::new(caption.terms.as_deref())));
    let notes = caption.notes.as_ref().map(|notes| {
        group("details", "differ", vec![tag("summary", "", "My notes differ"), plain_words(page, &scope, notes)])
    });
    vec![asked.unwrap_or_default(), said, notes.unwrap_or_default()]
}

fn main_label(page: &Page, playing: &Playing, next: Next) -> String {
    let now = page.session.lesson_step(playing);
    let half_step = || if now.phase() == Phase::E { "Next: M-step →" } else { "Next: E-step →" }.into();
    let has_choices = page.session.question(playing).is_some_and(|question| !question.choices.is_empty());
    match next {
        Next::Answer if has_choices && !page.look.presenting => "Just tell me".into(),
        Next::Caption(index) => match playing.act().captions[index].step {
            step if step <= now || page.session.is_at_end() || !page.session.shows_steps() => "Next →".into(),
            step if step == now.next() => half_step(),
            step if step == now.next().next() && now.phase() != Phase::E => "Next: E-step and M-step →".into(),
            Step::END => "Run to the end →".into(),
            step => format!("Run to iteration {} →", step.iteration()),
        },
        Next::HalfStep => half_step(),
        Next::Act(act) => match playing.script.lesson.acts[act].title.as_str() {
            "" => "Next →".into(),
            title => format!("Next: {} →", with_cluster_names(title)),
        },
        Next::Exercise(ExercisePart::Question) => "Next: your turn →".into(),
        Next::Answer | Next::Exercise(ExercisePart::Answer) => "Show the answer".into(),
        Next::Recap => "Next: recap →".into(),
        Next::Finished if playing.name().is_none() => "The end".into(),
        Next::Finished => {
            playing.next_lesson().map_or("All lessons →".into(), |it| format!("Next lesson: {} →", it.title))
        }
    }
}

/// "9 of 12 in The core"
fn place_in_course(playing: &Playing) -> Option<String> {
    let mut entries = catalogue();
    let part = entries.iter().find(|entry| Some(entry.name) == playing.name())?.part;
    entries.retain(|entry| entry.part == part);
    let index = entries.iter().position(|entry| Some(entry.name) == playing.name())?;
    Some(format!("Lesson {} of {} in {}", index + 1, entries.len(), PARTS[part]))
}

/// What a lesson claims, checked against its runs.
fn recap(page: &Page, playing: &Playing) -> Html {
    let scope = playing.script.ending();
    let claim = |claim: &Claim| {
        let (sign, verdict) = if scope.holds(&claim.check) { ("✓", "Confirmed") } else { ("×", "Not confirmed") };
        html! { <li><b role="img" aria-label={verdict}>{sign}</b>{plain_words(page, &scope, &claim.text)}</li> }
    };
    group("ul", "claims", playing.script.lesson.claims.iter().map(claim).collect())
}

#[component]
pub fn CaptionCard(PageProps { page }: &PageProps) -> Html {
    let files = use_files();
    let card = use_node_ref();
    let had_focus = use_mut_ref(|| false);
    // A choice leaves the page once it is made, so the keyboard's focus moves to the main button.
    let node = card.clone();
    let needs_focus = had_focus.clone();
    use_after_render(move || {
        if needs_focus.replace(false) && browser::is_focus_lost() {
            focus_within(&node, ".next");
        }
    });

    let session = &page.session;
    let Some(playing) = &session.lesson else { return Html::default() };
    let lesson = &playing.script.lesson;
    let on = |how| page.on(Action::Lesson(how));
    let next = session.next_in_lesson(playing);
    let mut offers = Vec::new();
    if matches!(next, Next::Recap | Next::Finished) {
        playing.name().inspect(|name| finished::add(name));
    }
    let choices = session.question(playing).filter(|_| next == Next::Answer).map_or(&[][..], |it| &it.choices);
    for (index, choice) in choices.iter().enumerate() {
        offers.push(button("choice", with_cluster_names(choice), on(LessonMove::Choose(index))));
    }
    let [reached, all] = session.progress_in_lesson(playing);
    let heading = match session.caption(playing).map(|index| playing.act().captions[index].heading.as_str()) {
        _ if playing.is_at_recap => "What this lesson showed".into(),
        Some(heading) if !heading.is_empty() && playing.exercise.is_none() => with_cluster_names(heading),
        _ => lesson.title.clone(),
    };
    let trail = match (&lesson.source, files) {
        (LessonSource::File(file), Some(files)) => {
            let edit = callback_with(&(files, file.clone()), |(files, file), _| files.teach.edit(stringify(file)));
            vec![
                tag("span", "", format!("{reached} of {all} in {}", lesson.title)),
                button("link", "Edit in Teach", edit),
            ]
        }
        _ => vec![place_in_course(playing).unwrap_or_default().into()],
    };
    let class = match next {
        Next::Answer if !choices.is_empty() => "next",
        Next::Finished => "primary next leaves",
        _ => "primary next",
    };
    let is_first = session.is_at_opening(playing) && !playing.has_previous_lesson();
    let is_last = next == Next::Finished && playing.name().is_none();
    let moves = vec![
        steady_button("back", "← Back", on(LessonMove::Backward), is_first),
        steady_button(class, main_label(page, playing, next), on(LessonMove::Onward), is_last),
    ];
    html! {
        <section ref={card} class="card lesson" aria-label="Lesson" onclick={move |_| *had_focus.borrow_mut() = true}>
            {group("p", "trail", trail)}
            {tag("h1", "", heading)}
            <div class="segments" role="img" aria-label={format!("{reached} of {all}")} style={format!("--all:{all};--reached:{reached}")} />
            <div class="caption" aria-live="polite">
                <Defining key={format!("{} {reached} {}", lesson.title, next == Next::Answer)}>{group("div", "", text(page, playing))}</Defining>
            </div>
            {group("div", "offers", offers)}
            {group("div", "moves", moves)}
        </section>
    }
}
