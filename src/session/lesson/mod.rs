//! Playing a lesson: which caption is shown, whether it is still true, and what comes next.

mod moves;
#[cfg(test)]
mod tests;

pub use moves::LessonMove;

use super::{Action, Place, Session};
use crate::lessons::{Act, Caption, Entry, Freedom, Lesson, Question, Scope, Script, catalogue};
use crate::scenario::{ExercisePart, LessonPlace, LessonSource};
use crate::studies::prelude::*;

/// A place in a lesson.
#[derive(Clone)]
pub struct Playing {
    pub script: Rc<Script>,
    pub act: usize,
    /// The caption last turned to, which decides among those of one step.
    page: usize,
    /// The caption whose answer is on show, and the person's choice unless they passed.
    reply: Option<(usize, Option<usize>)>,
    pub exercise: Option<ExercisePart>,
    pub is_at_recap: bool,
    /// The end of the lesson that led to this one, so that one press too many can be taken back.
    previous: Option<Rc<(Playing, Step)>>,
    /// Where the lesson waits while the person follows a number or tries something. Otherwise it follows the run.
    waiting: Option<Step>,
    /// Whether it waits behind Explore.
    is_exploring: bool,
}

/// How the page's set-up compares with the act's.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum Setup {
    AsWritten,
    /// Changed only in ways that the captions follow.
    Varied,
    Changed,
}

/// Where [`LessonMove::Onward`] leads.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum Next {
    Answer,
    HalfStep,
    Caption(usize),
    Act(usize),
    Exercise(ExercisePart),
    Recap,
    /// The next built-in lesson, or their list. A person's own lesson leads nowhere.
    Finished,
}

impl Playing {
    pub async fn open(place: &LessonPlace, budget: &Budget) -> Result<Self> {
        let mut script = Script::new(Lesson::open(place.source.clone())?);
        if matches!(place.source, LessonSource::File(_)) {
            script = script.checked(budget).await?;
        }
        let below = |count: usize, name: &str, index: usize| {
            Field::new(format!("view.lesson.{name}"), &index).count(0, count - 1)
        };
        let act = below(script.lesson.acts.len(), "act", place.act)?;
        let captions = &script.lesson.acts[act].captions;
        let page = below(captions.len(), "caption", place.caption)?;
        let choices = captions[page].question.as_ref().map_or(1, |question| question.choices.len());
        let choice = place.choice.map(|choice| below(choices, "choice", choice)).transpose()?;
        Ok(Self {
            reply: (place.answered == Some(true)).then_some((page, choice)),
            exercise: place.exercise.filter(|_| script.lesson.exercise.is_some()),
            is_at_recap: place.recap == Some(true) && !script.lesson.claims.is_empty(),
            waiting: place.waiting.map(Step),
            is_exploring: place.exploring == Some(true),
            ..Self::at(Rc::new(script), act, page)
        })
    }

    fn at(script: Rc<Script>, act: usize, page: usize) -> Self {
        Self {
            script,
            act,
            page,
            reply: None,
            exercise: None,
            is_at_recap: false,
            previous: None,
            waiting: None,
            is_exploring: false,
        }
    }

    pub fn place(&self) -> LessonPlace {
        let reply = self.reply_to(self.page);
        LessonPlace {
            source: self.script.lesson.source.clone(),
            act: self.act,
            caption: self.page,
            answered: reply.map(|_| true),
            choice: reply.flatten(),
            exercise: self.exercise,
            recap: self.is_at_recap.then_some(true),
            waiting: self.waiting.map(|step| step.0),
            exploring: self.is_exploring.then_some(true),
        }
    }

    pub fn act(&self) -> &Act {
        &self.script.lesson.acts[self.act]
    }

    /// At its exercise or its recap.
    pub fn is_past_captions(&self) -> bool {
        self.exercise.is_some() || self.is_at_recap
    }

    /// The step that the answer on show has taken the run on to, if it has.
    fn revealed_at(&self) -> Option<Step> {
        let caption = &self.act().captions[self.page];
        self.reply_to(self.page).and(caption.question.as_ref()?.step).filter(|step| *step > caption.step)
    }

    pub fn has_previous_lesson(&self) -> bool {
        self.previous.is_some()
    }

    /// Whether the caption's question has been answered, and with which choice.
    pub fn reply_to(&self, caption: usize) -> Option<Option<usize>> {
        self.reply.filter(|(answered, _)| *answered == caption).map(|(_, choice)| choice)
    }

    /// Its name in the catalogue; a person's own lesson has none.
    pub fn name(&self) -> Option<&str> {
        if let LessonSource::Name(name) = &self.script.lesson.source { Some(name) } else { None }
    }

    pub fn next_lesson(&self) -> Option<Entry> {
        catalogue().into_iter().skip_while(|entry| Some(entry.name) != self.name()).nth(1)
    }
}

impl Session {
    /// Whether the page holds nothing of the person's own. What they try inside a lesson is not work to keep.
    pub fn shows_built_in_lesson(&self) -> bool {
        let is_in_lesson = self.place_of_work() == Place::Lesson;
        let is_untouched = |playing: &Playing| is_in_lesson || self.setup(playing) == Setup::AsWritten;
        self.lesson.as_ref().is_some_and(|playing| playing.name().is_some() && is_untouched(playing))
    }

    /// Whether there is a lesson, and it is not behind Explore. A link whose set-up has changed, and which does not say
    /// where its lesson waits, is the person's own work.
    pub(super) fn is_learning(&self) -> bool {
        let is_own_work = |playing: &Playing| playing.waiting.is_none() && self.setup(playing) == Setup::Changed;
        self.lesson.as_ref().is_some_and(|playing| !playing.is_exploring && !is_own_work(playing))
    }

    /// The lesson, if it is on screen.
    pub fn shown_lesson(&self) -> Option<&Playing> {
        self.lesson.as_ref().filter(|_| self.place() == Place::Lesson)
    }

    pub fn setup(&self, playing: &Playing) -> Setup {
        let act = playing.act();
        let now = self.fit.scenario();
        let written = &act.saved.scenario;
        let study = act.saved.screen.study.as_ref();
        let open_study = self.study.as_ref().map(|studied| &studied.settings);
        let name = |settings: &AnySettings| settings.entry().about.name;
        if now.model() != written.model() || (study.is_some() && open_study.map(name) != study.map(name)) {
            return Setup::Changed;
        }
        let parts = [
            (Freedom::Start, now.has_start_of(written)),
            (Freedom::Data, now.has_data_of(written)),
            (Freedom::Options, now.has_options_of(written)),
            (Freedom::Study, study.is_none() || open_study == study),
        ];
        if parts.iter().all(|(_, is_same)| *is_same) {
            return Setup::AsWritten;
        }
        let is_free = parts.iter().all(|(part, is_same)| *is_same || act.free.contains(part));
        if is_free && now.k() == written.k() { Setup::Varied } else { Setup::Changed }
    }

    /// The step that the caption speaks of.
    pub fn lesson_step(&self, playing: &Playing) -> Step {
        let caption = &playing.act().captions[playing.page];
        playing.waiting.map_or(self.clock(), |step| step.clamp(caption.step, caption.until))
    }

    /// After a change that the captions cannot follow, their numbers are those of the act as written.
    pub fn scope<'a>(&'a self, playing: &'a Playing) -> Scope<'a> {
        let setup = self.setup(playing);
        let live = (setup != Setup::Changed).then_some((&self.snapshot, setup == Setup::Varied));
        Scope { script: &playing.script, act: playing.act, step: self.lesson_step(playing), live }
    }

    /// What shows the arithmetic behind a number that a caption quotes.
    pub fn show(&self, quantity: Quantity) -> Action {
        let is_shown = self.explainer().timing(quantity).is_shown(quantity.round, self.step);
        if is_shown { Command::Select(quantity).into() } else { Action::Follow(quantity) }
    }

    fn is_covered_by(&self, caption: &Caption) -> bool {
        (caption.step..=caption.until).contains(&self.clock()) || (caption.until == Step::END && self.is_at_end())
    }

    /// The index of the caption for the lesson's step, if it has one.
    pub fn caption(&self, playing: &Playing) -> Option<usize> {
        let captions = &playing.act().captions;
        let turned_to = &captions[playing.page];
        let is_held =
            playing.waiting.is_some() || playing.is_past_captions() || playing.revealed_at() == Some(self.clock());
        if is_held || (self.is_covered_by(turned_to) && turned_to.step >= self.clock()) {
            return Some(playing.page);
        }
        let latest = captions.iter().rfind(|caption| self.is_covered_by(caption))?.step;
        let is_latest = |caption: &Caption| caption.step == latest && self.is_covered_by(caption);
        if is_latest(turned_to) { Some(playing.page) } else { captions.iter().position(is_latest) }
    }

    /// The number that the caption asks to have selected.
    pub fn captioned_number(&self) -> Option<Quantity> {
        let playing = self.lesson.as_ref().filter(|_| self.is_learning())?;
        let formula = playing.act().captions[self.caption(playing)?].select.as_ref()?;
        match self.scope(playing).quantity(formula).map(|quantity| self.show(quantity)) {
            Some(Action::Command(Command::Select(quantity))) => Some(quantity),
            _ => None,
        }
    }

    /// The caption's question, unless an edit may have made its answer wrong.
    pub fn question<'a>(&self, playing: &'a Playing) -> Option<&'a Question> {
        let question = playing.act().captions[self.caption(playing)?].question.as_ref()?;
        let holds = || question.check.as_ref().is_some_and(|check| self.scope(playing).holds(check));
        (self.setup(playing) != Setup::Varied || holds()).then_some(question)
    }

    /// Whether a step is past the end of the run that the lesson will go on with.
    fn is_past_end(&self, playing: &Playing, step: Step) -> bool {
        let run = self.scope(playing).live.map(|(run, _)| run).or_else(|| playing.script.rehearsal(playing.act).ok());
        run.is_some_and(|run| run.histories().all(History::has_ended) && step > run.last_known())
    }

    pub fn next_in_lesson(&self, playing: &Playing) -> Next {
        let lesson = &playing.script.lesson;
        let captions = &playing.act().captions;
        let step = self.lesson_step(playing);
        let shown = self.caption(playing);
        let is_ahead = |index: &usize| shown.map_or(captions[*index].step > step, |shown| *index > shown);
        let is_at_end = step == Step::END || self.is_past_end(playing, step.next());
        // An edit may have ended the run before a caption's step.
        let is_reachable = |index: &usize| {
            let caption = &captions[*index];
            !is_at_end || caption.step <= step || caption.until == Step::END
        };
        let ending = if lesson.claims.is_empty() { Next::Finished } else { Next::Recap };
        match (playing.exercise, shown, (0..captions.len()).filter(is_ahead).find(is_reachable)) {
            _ if playing.is_at_recap => Next::Finished,
            (Some(ExercisePart::Question), ..) => Next::Exercise(ExercisePart::Answer),
            (Some(ExercisePart::Answer), ..) => ending,
            (_, Some(shown), _) if playing.reply_to(shown).is_none() && self.question(playing).is_some() => {
                Next::Answer
            }
            (_, Some(shown), _) if step < captions[shown].until && !is_at_end => Next::HalfStep,
            (.., Some(next)) => Next::Caption(next),
            _ if playing.act + 1 < lesson.acts.len() => Next::Act(playing.act + 1),
            _ if lesson.exercise.is_some() => Next::Exercise(ExercisePart::Question),
            _ => ending,
        }
    }

    /// How many captions have been reached, and how many there are. The exercise and the recap count as one each.
    pub fn progress_in_lesson(&self, playing: &Playing) -> [usize; 2] {
        let lesson = &playing.script.lesson;
        let before = |act: usize| lesson.acts[..act].iter().map(|act| act.captions.len()).sum::<usize>();
        let all = before(lesson.acts.len()) + usize::from(lesson.exercise.is_some());
        let with_recap = all + usize::from(!lesson.claims.is_empty());
        let passed = playing.act().captions.partition_point(|caption| caption.step < self.clock());
        let reached = before(playing.act) + self.caption(playing).map_or(passed, |index| index + 1);
        let reached = if playing.exercise.is_some() { all } else { reached };
        [if playing.is_at_recap { with_recap } else { reached }, with_recap]
    }

    /// Whether Back has nowhere to go within the lesson.
    pub fn is_at_opening(&self, playing: &Playing) -> bool {
        let is_first = playing.act == 0 && self.caption(playing).is_none_or(|index| index == 0);
        is_first && !playing.is_past_captions() && self.lesson_step(playing) <= playing.act().captions[0].step
    }

    /// Whether a clicker's press, onward or back, would stay within the run or the lesson on screen.
    pub fn can_click(&self, is_onward: bool) -> bool {
        match (self.shown_lesson(), is_onward) {
            (Some(playing), true) => self.next_in_lesson(playing) != Next::Finished,
            (Some(playing), false) => !self.is_at_opening(playing),
            (None, _) if self.practice.is_some() || !self.shows_steps() => false,
            (None, true) => !self.is_at_end(),
            (None, false) => self.clock() > Step(if self.solve.is_some() { 2 } else { 0 }),
        }
    }

    /// The set-up's and the study's controls that a caption speaks of.
    pub fn caption_controls(&self, playing: &Playing, caption: &Caption) -> Vec<Control> {
        let mut controls = self.study.as_ref().map_or(Vec::new(), |it| it.study.controls(it, &self.context()));
        match &caption.controls {
            Some(labels) => {
                controls.extend(self.controls());
                controls.retain(|control| labels.contains(&control.label));
            }
            None if playing.act().free.contains(&Freedom::Study) => {}
            None => controls.clear(),
        }
        controls
    }
}
