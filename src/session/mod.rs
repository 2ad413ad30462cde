//! The page's state and its one transition function. No Yew.

mod action;
mod controls;
pub mod demo;
mod edit;
pub mod editor;
pub mod import;
mod lesson;
mod pending;
mod place;
mod plane;
mod playback;
mod practice;
mod recording;
mod selection;
pub mod solve;
mod study;
#[cfg(test)]
mod tests;
mod typing;
mod undo;

pub use action::Action;
pub use lesson::{LessonMove, Next, Playing, Setup};
pub use pending::Progress;
pub use place::Place;
pub use playback::{Playback, SPEEDS};
pub use practice::{Practice, PracticeMove};

use crate::kit::distribution::Values;
use crate::kit::prelude::*;
use crate::scenario::{Saved, Screen, Snapshot};
use pending::Pending;
use playback::Seek;
use selection::Selection;
use solve::{Solve, Texts};
use std::ops::{Deref, DerefMut};
use study::StudyWork;
use undo::{Gesture, Undo};

/// Everything on the page. Cheap to clone.
#[derive(Clone)]
pub struct Session {
    snapshot: Snapshot,
    pub lesson: Option<Playing>,
    pub practice: Option<Practice>,
    pub solve: Option<Solve>,
    /// The form as it was when Solve was left.
    left_form: Option<Rc<Texts>>,
    /// The edition at that time.
    left_form_at: Option<u32>,
    /// The place that stands in front of the work, if any does.
    front: Option<Place>,
    /// The person's work, while Home shows a run of its own.
    set_aside: Option<Rc<Session>>,
    pub selection: Selection,
    /// Why the last action was refused.
    pub message: Option<String>,
    /// Changes whenever the screen must; progress on long work leaves it alone.
    pub revision: u32,
    /// Changes whenever the scenario does.
    pub edition: u32,
    /// Probabilities whose row does not sum to 1 yet.
    typed: Values,
    is_playing: bool,
    seek: Option<Seek>,
    study_work: Option<StudyWork>,
    pending: Option<Pending>,
    undo: Undo,
    gesture: Gesture,
    random: Random,
}

impl Deref for Session {
    type Target = Snapshot;

    fn deref(&self) -> &Snapshot {
        &self.snapshot
    }
}

impl DerefMut for Session {
    fn deref_mut(&mut self) -> &mut Snapshot {
        &mut self.snapshot
    }
}

impl Session {
    /// `entropy` seeds whatever the person asks to be random. The session may be left seeking its step.
    pub async fn open(saved: &Saved, entropy: u64, budget: &Budget) -> Result<Self> {
        let mut session = Self { random: Random::new(entropy), ..Self::showing(Snapshot::open(saved, budget).await?) };
        let screen = &saved.screen;
        session.selection = Selection::open(screen.selection.as_ref(), session.explainer())?;
        session.practice = screen.practice.as_ref().map(|answers| Practice::open(answers, &session.fit)).transpose()?;
        if let Some(place) = &screen.lesson {
            session.lesson = Some(Playing::open(place, budget).await?);
        }
        if let Some(question) = screen.solve.as_ref().filter(|_| session.practice.is_none()) {
            session.open_solve(question, budget).await;
        }
        if !session.solve.as_ref().is_some_and(Solve::is_ready) {
            session.go_to(saved.step);
        }
        Ok(session)
    }

    /// Only a run, as in Explore.
    pub fn showing(snapshot: Snapshot) -> Self {
        Self {
            snapshot,
            selection: Selection::new(None),
            practice: None,
            lesson: None,
            solve: None,
            left_form: None,
            left_form_at: None,
            front: None,
            set_aside: None,
            message: None,
            revision: 0,
            edition: 0,
            typed: Values::new(),
            is_playing: false,
            seek: None,
            study_work: None,
            pending: None,
            undo: Undo::default(),
            gesture: Gesture::None,
            random: Random::new(0),
        }
    }

    /// The run of someone who arrives with no address and nothing stored.
    pub fn first_visit() -> Saved {
        demo::all()[0].scenario.clone().into()
    }

    /// For a scenario that is known to be small.
    pub fn open_at_once(saved: &Saved) -> Result<Self> {
        at_once(async |budget| Self::open(saved, 0, budget).await)
    }

    /// As [`Session::open_at_once`], and finishes all its work.
    pub fn settled(saved: &Saved) -> Result<Self> {
        let mut session = Self::open_at_once(saved)?;
        session.settle();
        Ok(session)
    }

    pub fn saved(&self) -> Saved {
        let screen = Screen {
            view: self.view.stored(),
            selection: self.saved_selection(),
            study: self.study.as_ref().map(|studied| studied.settings.clone()),
            lesson: self.lesson.as_ref().map(Playing::place),
            practice: self.practice.as_ref().map(Practice::saved),
            solve: self.solve.as_ref().map(Solve::saved),
        };
        Saved { scenario: self.fit.scenario(), step: self.clock(), screen }
    }

    /// For drawing the stage, part of the way through easing from the step before.
    pub fn frame(&self, progress: f64) -> Frame<'_> {
        Frame { progress, interactive: true, is_dragging: self.is_dragging(), ..self.still() }
    }

    /// A short seed for the next thing that the person asks to be random.
    pub fn fresh_seed(&self) -> u64 {
        1 + self.random.clone().below(99_999) as u64
    }

    /// As [`Session::try_apply`], with any refusal shown as the page's message.
    pub fn apply(&mut self, action: impl Into<Action>) {
        if let Err(refusal) = self.try_apply(action) {
            self.refuse(&refusal);
        }
    }

    pub fn refuse(&mut self, refusal: &Refusal) {
        self.message = Some(refusal.to_string());
        self.revision = self.revision.wrapping_add(1);
    }

    /// Opens the first that is not refused. One that names no notation keeps the page's.
    async fn load(&mut self, candidates: &[Saved], budget: &Budget) -> Result<()> {
        let mut opened = Err(Refusal::new("There is nothing to open."));
        for saved in candidates {
            let mut saved = saved.clone();
            saved.use_notation(self.view.notation);
            opened = Self::open(&saved, self.fresh_seed(), budget).await;
            if opened.is_ok() {
                break;
            }
        }
        self.gesture = Gesture::None;
        self.remember();
        self.replace_with(opened?);
        Ok(())
    }

    /// Takes another session's work, keeping what belongs to this visit.
    fn replace_with(&mut self, mut other: Self) {
        other.view.speed = self.view.speed;
        self.random.uniform();
        *self = Self {
            undo: std::mem::take(&mut self.undo),
            random: self.random.clone(),
            left_form: self.solve.take().map(|solve| solve.typed.into()).or(self.left_form.take()),
            front: self.front,
            set_aside: self.set_aside.take(),
            revision: self.revision,
            edition: self.edition.wrapping_add(1),
            gesture: Gesture::None,
            ..other
        };
    }
}
