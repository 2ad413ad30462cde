//! Moving through a lesson, and keeping its place while the person does something else.

use super::{Next, Playing, Setup};
use crate::kit::prelude::*;
use crate::lessons::{Lesson, Script};
use crate::scenario::{ExercisePart, LessonSource};
use crate::session::{Action, Place, Session};

#[derive(Clone, Copy)]
pub enum LessonMove {
    /// What a clicker does. Outside a lesson, these two take a half-step.
    Onward,
    Backward,
    Choose(usize),
    /// A half-step of the run on screen, while the lesson waits.
    Try,
    /// Shows the caption's own step and number again.
    Resume,
    /// As `Resume`, and puts back the act's own set-up.
    Return,
    Leave,
}

impl Session {
    /// Before any action: stepping takes the lesson along, and whatever else may move the run leaves it waiting.
    pub(in crate::session) fn keep_lesson_s_place(&mut self, action: &Action) {
        match action {
            Action::Forward | Action::Back | Action::GoTo(_) | Action::Play => {
                let is_following = self.shown_lesson().is_some_and(|playing| self.setup(playing) != Setup::Changed);
                if let Some(playing) = self.lesson.as_mut().filter(|_| is_following) {
                    playing.waiting = None;
                    playing.exercise = None;
                    playing.is_at_recap = false;
                }
            }
            Action::Replace(_) => self.let_lesson_wait(true),
            Action::Follow(_)
            | Action::Lesson(LessonMove::Try)
            | Action::Command(Command::Edit(_) | Command::Study(_) | Command::Type(..) | Command::Nudge) => {
                self.let_lesson_wait(false)
            }
            _ => {}
        }
    }

    pub(in crate::session) fn let_lesson_wait(&mut self, is_exploring: bool) {
        let Some(playing) = &self.lesson else { return };
        let is_exploring = is_exploring || !self.is_learning();
        let passed = playing.act().captions.partition_point(|caption| caption.step <= self.clock());
        let page = self.caption(playing).unwrap_or(passed.saturating_sub(1));
        let waiting = playing.waiting.or(Some(self.clock()));
        self.lesson = Some(Playing { page, waiting, is_exploring, ..playing.clone() });
    }

    /// Brings the lesson back from behind Explore, as it was left.
    pub(in crate::session) async fn resume_lesson(&mut self, budget: &Budget) -> Result<()> {
        let Some(playing) = self.lesson.clone() else { return Ok(()) };
        let has_other_study = self.study.is_some() && playing.act().saved.screen.study.is_none();
        self.turn_to(self.here(playing), has_other_study, budget).await
    }

    pub(in crate::session) async fn move_in_lesson(&mut self, how: LessonMove, budget: &Budget) -> Result<()> {
        match (how, self.shown_lesson().cloned()) {
            (LessonMove::Leave, _) => {
                self.remember();
                self.lesson = None;
            }
            (LessonMove::Backward, None) => self.go_to(self.clock().previous()),
            (LessonMove::Try, _) | (_, None) => self.go_to(self.clock().next()),
            (LessonMove::Choose(choice), Some(playing)) => return self.reply(playing, Some(choice), budget).await,
            (LessonMove::Resume, Some(playing)) if self.setup(&playing) == Setup::Changed => self.reselect(),
            (LessonMove::Resume, Some(playing)) => return self.turn_to(self.here(playing), false, budget).await,
            (LessonMove::Return, Some(playing)) => return self.turn_to(self.here(playing), true, budget).await,
            (LessonMove::Backward, Some(playing)) => return self.turn_to(self.before(playing), false, budget).await,
            (LessonMove::Onward, Some(playing)) => match self.next_in_lesson(&playing) {
                Next::Answer => return self.reply(playing, None, budget).await,
                Next::Finished => return self.go_past_end(playing, budget).await,
                next => return self.turn_to(self.after(playing, next), false, budget).await,
            },
        }
        Ok(())
    }

    async fn go_past_end(&mut self, playing: Playing, budget: &Budget) -> Result<()> {
        let Some(next) = playing.next_lesson() else {
            self.front = playing.name().map(|_| Place::Lessons);
            return Ok(());
        };
        let script = Rc::new(Script::new(Lesson::open(LessonSource::Name(next.name.into()))?));
        let previous = Some(Rc::new(self.here(Playing { previous: None, ..playing })));
        self.turn_to(opening(&Playing { previous, ..Playing::at(script, 0, 0) }, 0, 0), true, budget).await
    }

    /// The place that the lesson is at, and its step.
    fn here(&self, playing: Playing) -> (Playing, Step) {
        let page = self.caption(&playing).unwrap_or(playing.page);
        let step = self.lesson_step(&playing);
        (Playing { page, ..playing }, step)
    }

    fn after(&self, playing: Playing, next: Next) -> (Playing, Step) {
        let (playing, step) = self.here(playing);
        match next {
            Next::Caption(page) => opening(&playing, playing.act, page),
            Next::Act(act) => opening(&playing, act, 0),
            Next::Exercise(part) => {
                let exercise = playing.script.lesson.exercise.as_ref().filter(|_| part == ExercisePart::Answer);
                let step = exercise.and_then(|exercise| exercise.step).unwrap_or(step);
                (Playing { exercise: Some(part), ..playing }, step)
            }
            Next::Recap => (Playing { is_at_recap: true, ..playing }, step),
            _ => (playing, step.next()),
        }
    }

    fn before(&self, playing: Playing) -> (Playing, Step) {
        let step = self.lesson_step(&playing);
        if playing.is_at_recap {
            return (Playing { is_at_recap: false, ..playing }, step);
        }
        if let Some(previous) = playing.previous.as_deref().filter(|_| self.is_at_opening(&playing)) {
            return previous.clone();
        }
        if let Some(part) = playing.exercise {
            let exercise = (part == ExercisePart::Answer).then_some(ExercisePart::Question);
            let step = step.min(playing.act().captions[playing.page].until);
            return (Playing { exercise, ..playing }, step);
        }
        let captions = &playing.act().captions;
        let shown = self.caption(&playing);
        let passed = shown.unwrap_or_else(|| captions.partition_point(|caption| caption.step < step));
        match (passed.checked_sub(1), playing.act.checked_sub(1)) {
            _ if playing.revealed_at() == Some(step) => opening(&playing, playing.act, playing.page),
            _ if shown.is_some_and(|shown| captions[shown].step < step) => (playing, step.previous()),
            (Some(page), _) => opening(&playing, playing.act, page),
            (None, Some(act)) => opening(&playing, act, playing.script.lesson.acts[act].captions.len() - 1),
            (None, None) => opening(&playing, 0, 0),
        }
    }

    async fn reply(&mut self, playing: Playing, choice: Option<usize>, budget: &Budget) -> Result<()> {
        if let Some(page) = self.caption(&playing) {
            let step = playing.act().captions[page].question.as_ref().and_then(|question| question.step);
            let playing = Playing { page, reply: Some((page, choice)), ..playing };
            match step.filter(|step| *step > self.lesson_step(&playing)) {
                Some(step) => return self.turn_to((playing, step), false, budget).await,
                None => self.lesson = Some(playing),
            }
        }
        Ok(())
    }

    /// Loads the act's own set-up first if it `must_reset`, or if the captions cannot follow the one on screen.
    fn turn_to<'a>(
        &'a mut self,
        (playing, step): (Playing, Step),
        must_reset: bool,
        budget: &'a Budget,
    ) -> Work<'a, Result<()>> {
        Box::pin(async move {
            let is_same = |before: &Playing| Rc::ptr_eq(&before.script, &playing.script) && before.act == playing.act;
            let is_same_act = self.lesson.as_ref().is_some_and(is_same);
            if must_reset || !is_same_act || self.setup(&playing) == Setup::Changed {
                self.load(std::slice::from_ref(&playing.act().saved), budget).await?;
            }
            self.interest = Focus::default();
            self.view.table.clone_from(&playing.act().captions[playing.page].table);
            self.lesson = Some(Playing { waiting: None, is_exploring: false, ..playing });
            self.go_to(step);
            Ok(())
        })
    }
}

/// A caption of the same lesson, at its first step.
fn opening(playing: &Playing, act: usize, page: usize) -> (Playing, Step) {
    let turned = Playing { previous: playing.previous.clone(), ..Playing::at(playing.script.clone(), act, page) };
    let step = turned.act().captions[page].step;
    (turned, step)
}
