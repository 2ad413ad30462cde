//! A lesson file, as docs/reference/lessons.md describes it.

use super::catalogue::file_named;
use super::formula::Formula;
use super::{PARTS, Wording};
use crate::kit::prelude::*;
use crate::scenario::{LessonPlace, LessonSource, Saved};

pub(super) const VERSION: usize = 1;
pub(super) const MOST_ACTS: usize = 100;
pub(super) const MOST_ENTRIES: usize = 40;
pub(super) const MOST_CHOICES: usize = 5;
pub(super) const MOST_PANELS: usize = 2;

pub struct Lesson {
    pub source: LessonSource,
    pub title: String,
    pub summary: String,
    /// Its own, which it opens in whatever the page’s is.
    pub notation: Option<Notation>,
    pub acts: Vec<Act>,
    pub claims: Vec<Claim>,
    pub exercise: Option<Exercise>,
}

/// One scenario and what is said about it.
pub struct Act {
    /// How formulas in other acts refer to it.
    pub name: String,
    pub title: String,
    /// At the step of the first caption.
    pub saved: Saved,
    /// What a person can change without making a caption false.
    pub free: Vec<Freedom>,
    /// At least one, in order of step.
    pub captions: Vec<Caption>,
}

/// A part of an act's set-up.
#[derive(Clone, Copy, PartialEq, Serialize)]
#[serde(rename_all = "lowercase")]
pub enum Freedom {
    Start,
    Data,
    Options,
    Study,
}

pub struct Caption {
    pub step: Step,
    /// The last step at which it is shown.
    pub until: Step,
    /// In place of the lesson’s title.
    pub heading: String,
    pub text: Wording,
    pub question: Option<Question>,
    /// Where course notes differ.
    pub notes: Option<Wording>,
    /// The number whose arithmetic is shown beside it.
    pub select: Option<Formula>,
    /// What appears beneath the stage.
    pub panels: Vec<Panel>,
    pub shows_algorithm: bool,
    /// The title of the table to show.
    pub table: Option<String>,
    /// The labels of the controls to show. `None` shows the study's, if the act leaves it free.
    pub controls: Option<Vec<String>>,
    /// The glossary's terms to mark. `None` marks the first few.
    pub terms: Option<Vec<String>>,
    /// The next line of the act's derivation.
    pub line: Option<Wording>,
}

#[derive(Clone, Copy, Debug, PartialEq, Serialize)]
#[serde(rename_all = "lowercase")]
pub enum Panel {
    Table,
    Chart,
    Arithmetic,
}

/// A question to try, after the last caption.
pub struct Exercise {
    pub text: Wording,
    pub answer: Wording,
    /// Where the run goes as the answer is shown.
    pub step: Option<Step>,
}

pub struct Question {
    /// None for an open question, which only `why` answers.
    pub choices: Vec<String>,
    /// None if no choice is the right one, as in a poll.
    pub answer: Option<usize>,
    pub why: Wording,
    /// Where the run goes as the answer is revealed.
    pub step: Option<Step>,
    /// Holds if the answer is what happens.
    pub check: Option<Formula>,
}

pub struct Claim {
    pub text: Wording,
    pub check: Formula,
}

impl Lesson {
    pub fn open(source: LessonSource) -> Result<Self> {
        match &source {
            LessonSource::Name(name) => Self::read(&file_named(name)?, source.clone()),
            LessonSource::File(file) => Self::read(file, source.clone()),
        }
    }

    fn read(file: &Value, source: LessonSource) -> Result<Self> {
        let top = Field::new("", file);
        if file["lesson"] != VERSION {
            let expected = format!("the version of the lesson format that this page reads, {VERSION}");
            return Err(top.get("lesson").expected(&expected));
        }
        // Nothing draws a thumbnail, but files that name one must still open.
        let members = [
            "lesson",
            "title",
            "summary",
            "part",
            "order",
            "minutes",
            "thumbnail",
            "notation",
            "acts",
            "claims",
            "exercise",
        ];
        Field::new("The lesson", file).allow_only(&members)?;
        top.get("part").optional(|part| part.count(1, PARTS.len()))?;
        top.get("order").optional(|order| order.count(1, 1000))?;
        top.get("minutes").optional(|minutes| minutes.count(1, 600))?;
        let title = top.get("title").text()?;
        let mut scenario = Value::Null;
        let mut acts = Vec::<Act>::new();
        for field in top.get("acts").items("act", 1, MOST_ACTS)? {
            let act = read_act(&field, title, &mut scenario)?;
            if !act.name.is_empty() && acts.iter().any(|earlier| earlier.name == act.name) {
                return Err(field.get("name").expected("a name that no other act has"));
            }
            acts.push(act);
        }
        Ok(Self {
            source,
            title: title.into(),
            exercise: top.get("exercise").optional(read_exercise)?,
            summary: top.get("summary").or("", Field::text)?.into(),
            notation: top.get("notation").optional(Notation::read)?,
            claims: top.get("claims").or(Vec::new(), |claims| {
                claims.items("claim", 0, MOST_ENTRIES)?.map(|claim| read_claim(&claim)).collect()
            })?,
            acts,
        })
    }

    pub fn opening(&self) -> Saved {
        self.at(0, 0)
    }

    pub(super) fn at(&self, act: usize, caption: usize) -> Saved {
        let mut saved = self.acts[act].saved.clone();
        let shown = &self.acts[act].captions[caption];
        saved.step = shown.step;
        saved.screen.view.table.clone_from(&shown.table);
        saved.screen.view.notation = self.notation.unwrap_or(saved.screen.view.notation);
        saved.screen.lesson = Some(LessonPlace { act, caption, ..LessonPlace::opening(self.source.clone()) });
        saved
    }
}

impl Caption {
    /// A caption that names a table and no panel means to show that table.
    pub fn shows(&self, panel: Panel) -> bool {
        self.panels.contains(&panel) || (panel == Panel::Table && self.panels.is_empty() && self.table.is_some())
    }
}

/// `scenario` comes in as the previous act's and goes out as this one's.
fn read_act(act: &Field, title: &str, scenario: &mut Value) -> Result<Act> {
    act.allow_only(&["name", "title", "scenario", "change", "free", "captions"])?;
    let is_change = act.has("change");
    let given = act.get(if is_change { "change" } else { "scenario" });
    if is_change && (scenario.is_null() || act.has("scenario")) {
        return Err(given.refuse("a change is made to the act before, and takes the place of a scenario"));
    }
    if !is_change {
        *scenario = json!({ "halfstep": 1 });
    }
    let members = given.value.as_object().ok_or_else(|| given.expected("an object with a scenario’s fields"))?;
    for (name, value) in members {
        scenario[name] = value.clone();
    }
    let within = |refusal: Refusal| given.refuse(refusal.to_string().trim_end_matches('.'));
    match scenario.get_mut("view") {
        // A scenario saved from the page may itself have come from a lesson.
        Some(Value::Object(view)) => drop(view.remove("lesson")),
        None | Some(Value::Null) => {}
        _ => return Err(given.get("view").expected("an object")),
    }
    let mut saved = Saved::read(&stringify(scenario)).map_err(within)?;
    saved.scenario = saved.scenario.with_title(title);
    let mut captions: Vec<Caption> = Vec::new();
    for caption in act.get("captions").items("caption", 1, MOST_ENTRIES)? {
        let mut caption = read_caption(&caption, captions.last().map_or(Step::START, |last| last.until))?;
        caption.table = caption.table.or(saved.screen.view.table.clone());
        captions.push(caption);
    }
    saved.step = captions[0].step;
    saved.screen.view.table.clone_from(&captions[0].table);
    let freedoms = [Freedom::Start, Freedom::Data, Freedom::Options, Freedom::Study];
    let freedom = |entry: Field| entry.variant(&freedoms);
    Ok(Act {
        name: act.get("name").or("", Field::text)?.into(),
        title: act.get("title").or("", Field::text)?.into(),
        free: act.get("free").or(Vec::new(), |free| free.items("entry", 0, freedoms.len())?.map(freedom).collect())?,
        saved,
        captions,
    })
}

fn read_step(step: &Field) -> Result<Step> {
    if step.value == "end" {
        return Ok(Step::END);
    }
    crate::scenario::read_step(step).map_err(|_| step.expected("a step’s number or \"end\""))
}

fn read_caption(caption: &Field, earliest: Step) -> Result<Caption> {
    caption.allow_only(&[
        "step",
        "until",
        "heading",
        "text",
        "ask",
        "notes",
        "select",
        "show",
        "algorithm",
        "table",
        "controls",
        "terms",
        "line",
    ])?;
    let step = read_step(&caption.get("step"))?;
    let question = caption.get("ask").optional(read_question)?;
    let revealed = question.as_ref().and_then(|question| question.step).unwrap_or(step);
    let until = caption.get("until").or(step.max(revealed), read_step)?;
    // A caption for the end may follow one that lasts until then.
    if step < earliest {
        return Err(caption.get("step").expected("a step no earlier than the last of the caption before"));
    }
    if until < step {
        return Err(caption.get("until").expected("a step no earlier than the caption’s own"));
    }
    if !(step..=until).contains(&revealed) {
        return Err(caption.get("ask").get("step").expected("a step at which the caption is up"));
    }
    let select = caption.get("select").optional(Formula::read_figure)?;
    let mut panels = Vec::from_iter(select.as_ref().map(|_| Panel::Arithmetic));
    if caption.has("show") {
        for panel in caption.get("show").items("entry", 0, MOST_PANELS)? {
            panels.push(panel.variant(&[Panel::Table, Panel::Chart, Panel::Arithmetic])?);
        }
    }
    Ok(Caption {
        step,
        until,
        heading: caption.get("heading").or("", Field::text)?.into(),
        text: Wording::read(&caption.get("text"))?,
        question,
        notes: caption.get("notes").optional(Wording::read)?,
        select,
        panels,
        shows_algorithm: caption.get("algorithm").or(true, Field::flag)?,
        table: caption.get("table").optional(Field::text)?.map(String::from),
        controls: caption.get("controls").optional(read_names)?,
        terms: caption.get("terms").optional(read_names)?,
        line: caption.get("line").optional(Wording::read)?,
    })
}

fn read_names(list: &Field) -> Result<Vec<String>> {
    let mut names = Vec::new();
    for name in list.items("entry", 0, MOST_ENTRIES)? {
        names.push(name.text()?.into());
    }
    Ok(names)
}

fn read_exercise(exercise: &Field) -> Result<Exercise> {
    exercise.allow_only(&["text", "answer", "step"])?;
    Ok(Exercise {
        text: Wording::read(&exercise.get("text"))?,
        answer: Wording::read(&exercise.get("answer"))?,
        step: exercise.get("step").optional(read_step)?,
    })
}

fn read_question(ask: &Field) -> Result<Question> {
    ask.allow_only(&["choices", "answer", "why", "step", "check"])?;
    let read_choices =
        |listed: &Field| listed.items("choice", 2, MOST_CHOICES)?.map(|it| it.text().map(String::from)).collect();
    let choices: Vec<String> = ask.get("choices").or(Vec::new(), read_choices)?;
    let names: Vec<&str> = choices.iter().map(String::as_str).collect();
    if choices.is_empty() && ask.has("answer") {
        return Err(ask.get("choices").expected("a list for the answer to be one of"));
    }
    Ok(Question {
        answer: ask.get("answer").optional(|answer| answer.one_of(&names))?,
        choices,
        why: Wording::read(&ask.get("why"))?,
        step: ask.get("step").optional(read_step)?,
        check: ask.get("check").optional(Formula::read_check)?,
    })
}

fn read_claim(claim: &Field) -> Result<Claim> {
    claim.allow_only(&["text", "check"])?;
    Ok(Claim { text: Wording::read(&claim.get("text"))?, check: Formula::read_check(&claim.get("check"))? })
}
