//! Keeping what is on screen as a slide.

use super::{Place, Session, Setup};
use crate::kit::prelude::*;
use crate::lessons::lecture::{Lecture, Slide};
use crate::lessons::{Panel, formula_for};

impl Session {
    /// Whether there is a run on screen.
    pub fn can_record(&self) -> bool {
        !matches!(self.place(), Place::Lessons | Place::Teach) && self.solve.as_ref().is_none_or(|it| it.is_ready())
    }

    /// The run, its step, the view and any open arithmetic, with a lesson's caption or else the step's own sentence.
    pub async fn record(&self, lecture: &Lecture, budget: &Budget) -> Result<Slide> {
        let playing = self.shown_lesson().filter(|playing| !playing.is_past_captions());
        let playing = playing.filter(|it| self.setup(it) != Setup::Changed && self.lesson_step(it) == self.clock());
        let caption =
            playing.and_then(|playing| Some((&playing.act().captions[self.caption(playing)?], self.scope(playing))));
        let mut slide = lecture.slide_of(self.saved(), caption, budget).await?;
        if let Some(playing) = playing.filter(|_| caption.is_some()) {
            slide.question.take_if(|_| self.question(playing).is_none());
            if slide.heading.is_empty() {
                slide.heading.clone_from(&playing.script.lesson.title);
            }
        } else {
            let Narration { heading, text } = self.explainer().narrate(self.step);
            slide.heading = heading.into();
            slide.text = text;
            self.history().notices(self.step).iter().for_each(|notice| slide.text += &format!(" {}", notice.text));
            slide.table.clone_from(&self.view.table);
            slide.show(Panel::Table, slide.table.is_some() || self.place() == Place::Solve);
        }
        if self.selection.is_chosen {
            slide.select = Some(formula_for(self, self.selected));
            slide.show(Panel::Arithmetic, true);
        }
        Ok(slide)
    }
}
