//! Moving through a lesson, and keeping its place while the person does something else.

use super::{Next, Playing, Setup};
use crate::kit::prelude::*;
use crate::scenario::ExercisePart;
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
        let must_reset = has_other_study || self.setup(&playing) == Setup::Changed;
        self.resume(playing, must_reset, budget).await
    }

    pub(in crate::session) async fn move_in_lesson(&mut self, how: LessonMove, budget: &Budget) -> Result<()> {
        let playing = self.lesson.clone().filter(|_| self.place() == Place::Lesson);
        let (playing, step) = match (how, playing) {
            (LessonMove::Leave, _) => {
                self.remember();
                self.lesson = None;
                return Ok(());
            }
            (LessonMove::Backward, None) => return Ok(self.go_to(self.clock().previous())),
            (LessonMove::Try, _) | (_, None) => return Ok(self.go_to(self.clock().next())),
            (LessonMove::Choose(choice), Some(playing)) => return Ok(self.reply(playing, Some(choice))),
            (LessonMove::Return, Some(playing)) => return self.resume(playing, true, budget).await,
            (LessonMove::Resume, Some(playing)) if self.setup(&playing) == Setup::Changed => return Ok(self.reselect()),
            (LessonMove::Resume, Some(playing)) => return self.resume(playing, false, budget).await,
            (LessonMove::Backward, Some(playing)) => self.before(playing),
            (LessonMove::Onward, Some(playing)) => match self.next_in_lesson(&playing) {
                Next::Answer => return Ok(self.reply(playing, None)),
                // The next lesson takes a click, so that one press too many does not lose the lecturer's place.
                Next::Finished => return Ok(()),
                next => self.after(playing, next),
            },
        };
        let is_same_act = self.lesson.as_ref().is_some_and(|before| before.act == playing.act);
        let must_reset = !is_same_act || self.setup(&playing) == Setup::Changed;
        self.turn_to(playing, step, must_reset, budget).await
    }

    /// The place that comes next, and its step.
    fn after(&self, playing: Playing, next: Next) -> (Playing, Step) {
        let step = self.lesson_step(&playing);
        match next {
            Next::Caption(page) => opening(&playing, playing.act, page),
            Next::Act(act) => opening(&playing, act, 0),
            Next::Exercise(part) => (Playing { exercise: Some(part), ..playing }, step),
            _ => (playing, step.next()),
        }
    }

    fn before(&self, playing: Playing) -> (Playing, Step) {
        let step = self.lesson_step(&playing);
        if let Some(part) = playing.exercise {
            let exercise = (part == ExercisePart::Answer).then_some(ExercisePart::Question);
            return (Playing { exercise, ..playing }, step);
        }
        let captions = &playing.act().captions;
        let shown = self.caption(&playing);
        let passed = shown.unwrap_or_else(|| captions.partition_point(|caption| caption.step < step));
        match (passed.checked_sub(1), playing.act.checked_sub(1)) {
            _ if shown.is_some_and(|shown| captions[shown].step < step) => (playing, step.previous()),
            (Some(page), _) => opening(&playing, playing.act, page),
            (None, Some(act)) => opening(&playing, act, playing.script.lesson.acts[act].captions.len() - 1),
            (None, None) => opening(&playing, 0, 0),
        }
    }

    fn reply(&mut self, playing: Playing, choice: Option<usize>) {
        if let Some(page) = self.caption(&playing) {
            self.lesson = Some(Playing { page, reply: Some((page, choice)), ..playing });
        }
    }

    async fn resume(&mut self, playing: Playing, must_reset: bool, budget: &Budget) -> Result<()> {
        let page = self.caption(&playing).unwrap_or(playing.page);
        let step = self.lesson_step(&playing);
        self.turn_to(Playing { page, ..playing }, step, must_reset, budget).await
    }

    /// `must_reset` loads the act's own set-up first.
    fn turn_to<'a>(
        &'a mut self,
        playing: Playing,
        step: Step,
        must_reset: bool,
        budget: &'a Budget,
    ) -> Work<'a, Result<()>> {
        Box::pin(async move {
            if must_reset {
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
    let turned = Playing::at(playing.script.clone(), act, page);
    let step = turned.act().captions[page].step;
    (turned, step)
}
