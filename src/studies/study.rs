//! What a study says about itself.

use crate::studies::prelude::*;
use std::any::Any;

#[derive(Clone, Copy)]
pub struct About {
    /// `view.study.name`. Links store it, so it never changes.
    pub name: &'static str,
    /// On its button, and above it.
    pub title: &'static str,
    /// What it answers, for the menu of studies.
    pub question: &'static str,
    /// Its settings, beside `name`.
    pub fields: &'static [&'static str],
    /// Whether its scene keeps the run's own plot, so that the tools for points apply.
    pub keeps_plot: bool,
    pub steps: Steps,
}

/// What a study makes of the run's steps.
#[derive(Clone, Copy, PartialEq)]
pub enum Steps {
    /// Stepping changes nothing that it shows, so the transport and the chart are put away.
    Hidden,
    /// Stepping changes its picture, but its words are about something else.
    Shown,
    /// Its words tell of each step, so the step's name and notices go with them.
    Narrated,
}

/// How a study is set and opened. It is opened afresh after every edit and every change of its settings.
pub trait Open: Study + Clone {
    const ABOUT: About;
    /// Saved as `view.study`. Each field is an `Option`, so that only what was set is written.
    type Settings: Clone + Default + PartialEq + Serialize;

    /// Only a study with no settings leaves this out.
    fn read_settings(_settings: &Field) -> Result<Self::Settings> {
        Ok(Default::default())
    }

    /// By default, for every mixture.
    fn is_offered(fit: &AnyFit) -> bool {
        fit.mixture().is_some()
    }

    /// What the data lacks for a study that is otherwise offered. By default it must have no gaps.
    fn needs(fit: &AnyFit) -> Option<&'static str> {
        fit.points()?.points.has_gaps().then_some("data with no missing values")
    }

    /// `earlier` is the study that this one replaces, whose results it may keep if they still hold.
    async fn open(fit: &AnyFit, settings: &Self::Settings, earlier: Option<&Self>, budget: &Budget) -> Result<Self>;
}

pub trait StudyStage {
    /// To keep the run's own picture in part of the stage, [`Scene::inset`] an [`AnyFit::stage`].
    fn draw(&self, studied: &Studied, frame: &Frame, scene: &mut Scene);
}

/// One kind of a study's numbers.
#[derive(Clone)]
pub struct NumberKind {
    pub name: &'static str,
    pub timing: Timing,
    /// How many values each of its indices takes.
    pub extent: Vec<usize>,
}

impl NumberKind {
    /// Numbers of the step on screen, or of no step, which need no round.
    pub fn new(name: &'static str, extent: &[usize]) -> Self {
        Self { name, timing: Timing::Data, extent: extent.to_vec() }
    }
}

/// An open study. It is cloned for every part of its work, so that must be cheap.
pub trait Study: StudyStage + CloneStudy + Any {
    /// Shown above it, whatever their section.
    fn controls(&self, _studied: &Studied, _context: &Context) -> Vec<Control> {
        Vec::new()
    }

    /// The run has reached `step`. A study of the step on screen starts its work for it here.
    fn arrive(&mut self, _step: Step) {}

    /// While work remains: the parts done, and how many there are. The screen is redrawn when they change.
    fn progress(&self) -> Option<[usize; 2]> {
        None
    }

    /// Does a little more of the work, such as one pass over the rows, and spends the budget for it.
    fn work<'a>(&'a mut self, _budget: &'a Budget) -> Work<'a, ()> {
        Box::pin(async {})
    }

    /// A second run, which the transport steps too.
    fn companion(&self) -> Option<&AnyFit> {
        None
    }

    /// Its own numbers, whose kinds must differ from the model's. `term` and `working` are only called within these.
    fn kinds(&self, _fit: &AnyFit) -> Vec<NumberKind> {
        Vec::new()
    }

    /// A row or cluster in the symbol must be one of the run's, since it lights up.
    fn term(&self, _studied: &Studied, quantity: Quantity) -> Term {
        Symbol::new(quantity.kind).is(f64::NAN)
    }

    fn working<'a>(&'a self, _studied: &'a Studied, _quantity: Quantity) -> Working<'a> {
        Working::given("", "")
    }

    /// The number to show, in place of the run's.
    fn suggest(&self, _studied: &Studied, _step: Step) -> Option<Quantity> {
        None
    }

    fn table<'a>(&'a self, _studied: &'a Studied, _step: Step) -> Option<Table<'a>> {
        None
    }

    /// In place of the run's.
    fn narrate(&self, _studied: &Studied, _step: Step) -> Option<Narration> {
        None
    }

    /// A named number, for lessons' captions and claims.
    fn figure(&self, _studied: &Studied, _step: Step, _name: &str) -> Option<f64> {
        None
    }
}

pub trait CloneStudy {
    fn boxed(&self) -> Box<dyn Study>;
}

impl<S: Study + Clone> CloneStudy for S {
    fn boxed(&self) -> Box<dyn Study> {
        Box::new(self.clone())
    }
}
