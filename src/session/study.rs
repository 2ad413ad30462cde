//! Opening, changing, working on and closing a study.

use super::Session;
use crate::kit::command::Resume;
use crate::studies::STUDIES;
use crate::studies::prelude::*;

/// The next part of a study's work. It is of no use once the session holds another copy of the study.
#[derive(Clone)]
pub struct StudyWork {
    of: Rc<Studied>,
    task: Task<Rc<Studied>>,
}

impl Session {
    /// Whether the stage shows something that stepping changes, or there is work for the transport to stop.
    pub fn shows_steps(&self) -> bool {
        self.progress().is_some() || self.study.as_ref().is_none_or(|studied| studied.about.steps != Steps::Hidden)
    }

    pub fn offers_study(&self, name: &str) -> bool {
        let entry = STUDIES.iter().find(|entry| entry.about.name == name);
        entry.is_some_and(|entry| (entry.is_offered)(&self.fit) && (entry.needs)(&self.fit).is_none())
    }

    /// The questions that a study can answer about this run, as a menu.
    pub fn study_menu(&self) -> Widget {
        let open = self.study.as_ref().map(|studied| studied.about.name);
        let none = if open.is_some() { "Just the run" } else { "Ask a question…" };
        let mut options = vec![(none.to_string(), StudyChange::to(None))];
        let mut chosen = 0;
        for entry in STUDIES {
            let is_open = open == Some(entry.about.name);
            if is_open {
                chosen = options.len();
            }
            if is_open || self.offers_study(entry.about.name) {
                options.push((entry.about.question.into(), StudyChange::to(Some((entry.usual)()))));
            }
        }
        Widget::Choice { options, chosen }
    }

    /// After an edit. A study that no longer applies closes, and says so unless the model has no such study.
    pub(super) async fn reopen_study(&mut self, budget: &Budget) {
        let Some(earlier) = self.study.take() else { return };
        self.study = Studied::open(&self.fit, earlier.settings.clone(), Some(&earlier), budget).await.ok().map(Rc::new);
        if self.study.is_none() && (earlier.settings.entry().is_offered)(&self.fit) {
            let title = earlier.about.title;
            self.message =
                Some(format!("“{title}” has closed: its settings do not suit this run. Undo brings it back."));
        }
    }

    pub(super) fn work_on_study(&mut self) {
        let mut units = SLICE;
        while let Some(studied) = self.study.clone().filter(|_| units > 0 && self.has_study_work()) {
            let begun = self.study_work.take().filter(|work| Rc::ptr_eq(&work.of, &studied));
            let work = begun.unwrap_or_else(|| StudyWork {
                of: studied.clone(),
                task: Task::new(async move |budget| Rc::new(studied.worked(budget).await)),
            });
            let Some(further) = work.task.advance(units) else {
                self.study_work = Some(work);
                return;
            };
            units = work.task.unspent();
            self.study = Some(further);
            self.keep_selection(&self.clone());
            self.revision = self.revision.wrapping_add(1);
        }
    }

    pub(super) fn stop_study(&mut self) {
        if self.has_study_work() {
            self.study = self.study.as_ref().map(|studied| Rc::new(studied.stopped()));
        }
    }

    pub(super) async fn change_study(&mut self, change: &StudyChange, budget: &Budget) -> Result<()> {
        let before = self.clone();
        let earlier = before.study.as_deref();
        match &change.run {
            Some((scenario, _)) => self.edit(scenario.clone(), Resume::Restart, budget).await?,
            None => self.remember(),
        }
        self.study = match (change.settings)(earlier.map(|earlier| &earlier.settings)) {
            Some(settings) => Some(Rc::new(Studied::open(&self.fit, settings, earlier, budget).await?)),
            None => None,
        };
        if self.study.as_ref().is_some_and(|studied| studied.study.companion().is_some()) {
            self.look_ahead();
        }
        let step = self.step;
        self.jump_to(step);
        self.reselect();
        self.go_to(change.run.as_ref().map_or(before.clock(), |(_, step)| *step));
        if self.study.as_ref().map(|studied| studied.about.name) != earlier.map(|earlier| earlier.about.name) {
            self.view.table = None;
        } else if change.run.is_none() {
            self.keep_selection(&before);
        }
        Ok(())
    }
}
