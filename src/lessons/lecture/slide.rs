//! One caption of a lecture, with the run that it speaks of.

use super::typing;
use crate::kit::field::members;
use crate::kit::prelude::*;
use crate::lessons::file::{MOST_CHOICES, MOST_PANELS};
use crate::lessons::formula::Formula;
use crate::lessons::{Caption, Freedom, Panel, Scope, Script, Wording, with_cluster_names};
use crate::scenario::{BuiltIn, Screen, Snapshot};

/// A run that has been rehearsed to its end. Slides share it.
pub struct Setting {
    script: Rc<Script>,
    act: usize,
    /// The scenario, as an act of a lesson file has it.
    pub(super) scenario: Value,
    pub last: Step,
}

/// Its texts are as [`typing`] reads them.
#[derive(Clone)]
pub struct Slide {
    pub setting: Rc<Setting>,
    pub step: Step,
    /// How many half-steps the clicker takes before the next slide, and after any question.
    pub half_steps: usize,
    pub heading: String,
    pub text: String,
    pub question: Option<Prediction>,
    pub notes: String,
    pub line: String,
    /// Oldest first.
    pub panels: Vec<Panel>,
    pub shows_algorithm: bool,
    /// The formula for the number whose arithmetic is shown.
    pub select: Option<String>,
    pub table: Option<String>,
    pub(super) controls: Option<Vec<String>>,
    pub(super) terms: Option<Vec<String>>,
}

/// The caption puts the question.
#[derive(Clone, Default)]
pub struct Prediction {
    /// One on each line.
    pub choices: String,
    pub answer: Option<usize>,
    pub why: String,
    /// How many the run takes as the answer is revealed.
    pub half_steps: usize,
}

impl Prediction {
    /// Each line that has words, once.
    fn lines(&self) -> Vec<&str> {
        let mut lines = Vec::new();
        for line in self.choices.lines().map(str::trim) {
            if !line.is_empty() && !lines.contains(&line) {
                lines.push(line);
            }
        }
        lines
    }

    /// Those that are offered: none, or 2 to 5.
    pub fn choices(&self) -> Vec<&str> {
        let mut lines = self.lines();
        lines.truncate(if lines.len() == 1 { 0 } else { MOST_CHOICES });
        lines
    }

    pub fn answer(&self) -> Option<&str> {
        self.choices().get(self.answer?).copied()
    }

    /// Why some of the lines are not offered.
    pub fn doubt(&self) -> Option<String> {
        (self.lines().len() != self.choices().len()).then(|| format!("Give 2 to {MOST_CHOICES} choices, or none."))
    }

    fn write(&self, why: String, step: Option<usize>) -> Value {
        let choices = Some(self.choices()).filter(|choices| !choices.is_empty());
        members(&json!({ "choices": choices, "answer": self.answer(), "why": why, "step": step }))
    }
}

impl Setting {
    /// The script must have been rehearsed.
    pub(super) fn of(script: &Rc<Script>, act: usize) -> Result<Rc<Self>> {
        let last = script.rehearsal(act)?.clock();
        Ok(Rc::new(Self { script: script.clone(), act, scenario: Self::written(script, act), last }))
    }

    /// Without what the lecture or a caption decides.
    pub(super) fn written(script: &Script, act: usize) -> Value {
        let mut saved = script.lesson.acts[act].saved.clone();
        let view = View { table: None, notation: Notation::default(), ..saved.screen.view };
        saved.screen = Screen { view, study: saved.screen.study, ..Screen::default() };
        let mut json: Value = serde_json::from_str(&saved.write(BuiltIn::ByName)).unwrap_or_default();
        ["halfstep", "title", "step"].into_iter().for_each(|name| json[name] = Value::Null);
        members(&json)
    }

    pub(super) fn free(&self) -> &[Freedom] {
        &self.script.lesson.acts[self.act].free
    }

    pub(super) fn is_like(&self, other: &Self) -> bool {
        std::ptr::eq(self, other) || (self.free() == other.free() && self.scenario == other.scenario)
    }
}

impl Slide {
    pub(super) fn blank(setting: &Rc<Setting>, step: Step) -> Self {
        Self {
            setting: setting.clone(),
            step: step.min(setting.last),
            half_steps: 0,
            heading: String::new(),
            text: String::new(),
            question: None,
            notes: String::new(),
            line: String::new(),
            panels: Vec::new(),
            shows_algorithm: true,
            select: None,
            table: None,
            controls: None,
            terms: None,
        }
    }

    /// `scope` is that of the caption in its own lesson.
    pub(super) fn of_caption(setting: &Rc<Setting>, caption: &Caption, scope: &Scope) -> Self {
        let blank = Self::blank(setting, caption.step);
        let typed = |wording: &Wording| typing::write(wording, scope, Formula::quotes_an_act);
        let asked = caption.question.as_ref();
        let revealed = asked.and_then(|question| question.step).unwrap_or(blank.step).min(setting.last);
        let question = asked.map(|question| Prediction {
            half_steps: revealed.0 - blank.step.0,
            choices: question.choices.join("\n"),
            answer: question.answer,
            why: typing::write(&question.why, &Scope { step: revealed, ..*scope }, Formula::quotes_an_act),
        });
        let panels = [Panel::Chart, Panel::Table, Panel::Arithmetic].into_iter().filter(|panel| caption.shows(*panel));
        let mut slide = Self {
            half_steps: caption.until.min(setting.last).0 - revealed.0,
            shows_algorithm: caption.shows_algorithm,
            heading: caption.heading.clone(),
            text: typed(&caption.text),
            question,
            notes: caption.notes.as_ref().map(typed).unwrap_or_default(),
            line: caption.line.as_ref().map(typed).unwrap_or_default(),
            select: caption.select.as_ref().map(|formula| formula.text.clone()),
            table: caption.table.clone(),
            controls: caption.controls.clone(),
            terms: caption.terms.clone(),
            ..blank
        };
        panels.for_each(|panel| slide.show(panel, true));
        slide
    }

    /// Its heading, or else its step.
    pub fn name(&self) -> String {
        if self.heading.trim().is_empty() { self.step.name() } else { with_cluster_names(&self.heading) }
    }

    /// Whether [`Self::snapshot`] gives the same for both.
    pub fn has_picture_of(&self, other: &Self) -> bool {
        let shown = |slide: &Self| (slide.step, slide.select.clone(), slide.table.clone(), slide.panels.clone());
        Rc::ptr_eq(&self.setting, &other.setting) && shown(self) == shown(other)
    }

    pub fn until(&self) -> Step {
        self.later(self.revealed_at(), self.half_steps)
    }

    fn later(&self, step: Step, half_steps: usize) -> Step {
        Step(step.0.saturating_add(half_steps)).min(self.setting.last)
    }

    /// The step at which the answer is shown. With no question, it is the slide's own.
    pub fn revealed_at(&self) -> Step {
        self.later(self.step, self.question.as_ref().map_or(0, |question| question.half_steps))
    }

    /// The slide from that step on, which is what the answer speaks of.
    pub fn revealed(&self) -> Self {
        let question = self.question.clone().map(|question| Prediction { half_steps: 0, ..question });
        Self { step: self.revealed_at(), question, ..self.clone() }
    }

    /// There is room for two, so a third takes the place of the oldest.
    pub fn show(&mut self, panel: Panel, is_shown: bool) {
        self.panels.retain(|other| *other != panel);
        self.panels.extend(is_shown.then_some(panel));
        self.panels.drain(..self.panels.len().saturating_sub(MOST_PANELS));
    }

    pub fn scope(&self, step: Step) -> Scope<'_> {
        Scope { script: &self.setting.script, act: self.setting.act, step, live: None }
    }

    /// A number must exist for as long as the slide is up.
    fn check(&self, formula: &Formula) -> Result<(), String> {
        if formula.quotes_an_act() {
            return Err("a slide can quote only its own run".into());
        }
        [self.step, self.until()].into_iter().try_for_each(|step| self.scope(step).value(formula).map(drop))
    }

    /// See [`typing::read`].
    pub fn read(&self, typed: &str) -> (Wording, Vec<String>) {
        typing::read(typed, &|formula| self.check(formula))
    }

    /// The number to explain, unless the slide has moved to a step that lacks it.
    fn selected(&self) -> Option<Formula> {
        let text = self.select.as_deref().filter(|_| self.panels.contains(&Panel::Arithmetic))?;
        Formula::read_figure(&Field::new("", &text.into())).ok().filter(|formula| self.check(formula).is_ok())
    }

    /// What the slide shows as it opens.
    pub fn snapshot(&self, notation: Notation) -> Option<Snapshot> {
        let end = self.setting.script.rehearsal(self.setting.act).ok()?;
        let mut shown = at_once(async |budget| end.taken_to(self.step, budget).await);
        shown.view.notation = notation;
        shown.view.table.clone_from(&self.table);
        let scope = Scope { live: Some((&shown, false)), ..self.scope(self.step) };
        shown.selected = self.selected().and_then(|formula| scope.quantity(&formula)).unwrap_or(shown.selected);
        Some(shown)
    }

    /// As a lesson file's caption.
    pub(super) fn write(&self) -> Value {
        let wording = |typed: &str| self.read(typed).0.write();
        let optional = |text: String| Some(text).filter(|text| !text.trim().is_empty());
        let mut json = Value::Null;
        json["step"] = self.step.0.into();
        json["until"] = (self.until() > self.step).then_some(self.until().0).into();
        json["heading"] = optional(self.heading.clone()).into();
        json["text"] = wording(&self.text).into();
        let revealed = self.revealed();
        let step = (revealed.step > self.step).then_some(revealed.step.0);
        json["ask"] = self.question.as_ref().map(|it| it.write(revealed.read(&it.why).0.write(), step)).into();
        json["algorithm"] = (!self.shows_algorithm).then_some(false).into();
        json["notes"] = optional(wording(&self.notes)).into();
        json["line"] = optional(wording(&self.line)).into();
        json["show"] = (!self.panels.is_empty()).then(|| written(&self.panels)).into();
        json["select"] = self.selected().map(|formula| formula.text).into();
        json["table"] = self.table.clone().filter(|_| self.panels.contains(&Panel::Table)).into();
        json["controls"] = self.controls.clone().into();
        json["terms"] = self.terms.clone().into();
        members(&json)
    }
}
