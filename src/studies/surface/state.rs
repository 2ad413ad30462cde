//! The likelihood over one or two parameters, and the swapping of labels.

use super::{Grid, place};
use crate::models::mixture::flatten::SurfaceAxis;
use crate::studies::theory::does_not_apply;
use crate::studies::theory::prelude::*;

#[derive(Clone)]
pub struct Surface {
    scenario: AnyScenario,
    pub(super) mixture: Rc<dyn AnyMixture>,
    pub(super) axis: SurfaceAxis,
    round: usize,
    growing: Rc<Grid>,
    /// The last one finished, which stays on screen while the next is worked out.
    pub(super) shown: Option<Rc<Grid>>,
    /// The parameters on screen and, with two components, their mirror image.
    pub(super) trials: Vec<Trial>,
    /// The round that they are of: an earlier one until the work catches up.
    tried: usize,
}

#[derive(Clone)]
pub struct Trial {
    theta: Theta,
    pub objective: f64,
}

async fn trials(mixture: &dyn AnyMixture, round: usize, budget: &Budget) -> Vec<Trial> {
    let theta = mixture.theta(round);
    let mirror = (theta.weights.len() == 2).then(|| theta.swapped(0, 1));
    let mut trials = Vec::new();
    for theta in [theta].into_iter().chain(mirror) {
        trials.push(Trial { objective: mixture.pass(&theta, budget).await.objective, theta });
    }
    trials
}

impl Open for Surface {
    const ABOUT: About = about("surface", "The likelihood surface", "Where are the peaks?", &[]);
    type Settings = ();

    fn is_offered(fit: &AnyFit) -> bool {
        fit.k() <= 2 && fit.mixture().is_some_and(|mixture| mixture.surface_axis().is_some())
    }

    async fn open(fit: &AnyFit, _: &(), earlier: Option<&Self>, budget: &Budget) -> Result<Self> {
        let mixture = mixture_of(fit)?;
        let scenario = fit.scenario();
        let axis = mixture.surface_axis().ok_or_else(does_not_apply)?;
        let round = earlier.map_or(0, |earlier| earlier.round.min(fit.history().known().round()));
        // The axes hold still while the start is dragged about within them.
        let alike = earlier.filter(|earlier| {
            let [low, high] = earlier.axis.range;
            let is_in_view = |value: &f64| (low..=high).contains(value);
            (earlier.axis.range == axis.range || place(&mixture.theta(0))[..fit.k()].iter().all(is_in_view))
                && earlier.trials.len() == fit.k()
                && earlier.scenario.has_data_of(&scenario)
                && earlier.scenario.has_options_of(&scenario)
        });
        let (axis, growing, shown) = match alike {
            Some(earlier) => (earlier.axis, earlier.growing.clone(), earlier.shown.clone()),
            None => (axis, Grid::new(&mixture.theta(round), axis.range, mixture.rows()).into(), None),
        };
        let trials = trials(&*mixture, round, budget).await;
        let mut study = Self { scenario, mixture, axis, round, growing, shown, trials, tried: round };
        study.arrive(Step::arriving_at(round));
        Ok(study)
    }
}

impl Study for Surface {
    fn arrive(&mut self, step: Step) {
        self.round = step.round();
        let wanted = Rc::new(Grid::new(&self.mixture.theta(self.round), self.axis.range, self.mixture.rows()));
        let ready = [Some(&self.growing), self.shown.as_ref()].into_iter().flatten().find(|old| old.is_like(&wanted));
        self.growing = ready.cloned().unwrap_or(wanted);
    }

    fn controls(&self, _: &Studied, context: &Context) -> Vec<Control> {
        self.mixture.swap_control(context).into_iter().collect()
    }

    fn progress(&self) -> Option<[usize; 2]> {
        if self.tried == self.round { progress(self.growing.heights.len(), self.growing.size()) } else { Some(BEHIND) }
    }

    fn work<'a>(&'a mut self, budget: &'a Budget) -> Work<'a, ()> {
        Box::pin(async move {
            if self.tried != self.round {
                self.trials = trials(&*self.mixture, self.round, budget).await;
                self.tried = self.round;
                return;
            }
            Rc::make_mut(&mut self.growing).advance(&*self.mixture, budget).await;
            if self.progress().is_none() {
                self.shown = Some(self.growing.clone());
            }
        })
    }

    fn kinds(&self, fit: &AnyFit) -> Vec<NumberKind> {
        trial::all_kinds(&*self.mixture, fit.k(), self.trials.len())
    }

    fn term(&self, _: &Studied, quantity: Quantity) -> Term {
        let Trial { theta, objective } = &self.trials[quantity.at[0]];
        trial::term(&*self.mixture, theta, *objective, quantity)
    }

    fn working<'a>(&'a self, studied: &'a Studied, quantity: Quantity) -> Working<'a> {
        let which = quantity.at[0];
        let place = ["here", "with the two swapped"][which];
        trial::working(studied, &*self.mixture, &self.trials[which].theta, place, quantity)
    }

    fn suggest(&self, _: &Studied, _: Step) -> Option<Quantity> {
        Some(on_screen(OBJECTIVE, &[]))
    }

    fn table<'a>(&'a self, studied: &'a Studied, _: Step) -> Option<Table<'a>> {
        let row = move |which: usize| {
            let mut cells = vec![Cell::text(["Now", "Swapped"][which])];
            let place = place(&self.trials[which].theta).map(|value| Cell::new(Content::Number(value)));
            cells.extend(place.into_iter().take(studied.k()));
            cells.push(studied.cell(Content::Number, OBJECTIVE, 0, &[which]));
            cells
        };
        let [first, second] = [0, 1].map(letter);
        let columns = [&["Place", &first, &second][..=self.trials.len()], &["ℓ"]].concat();
        table("Heights", &columns, self.trials.len(), Box::new(row))
    }

    fn narrate(&self, studied: &Studied, step: Step) -> Option<Narration> {
        let mut narration = studied.plain().narrate(step);
        if self.mixture.labels().is_some() && !self.growing.is_curve() {
            narration.text += " Known sources tell the two apart, so there is no mirror peak.";
        } else if !self.growing.holds_alike() {
            narration.text += " The surface holds the other parameters at this step’s values, so it is lopsided.";
        }
        Some(narration)
    }

    fn figure(&self, _: &Studied, _: Step, name: &str) -> Option<f64> {
        match name {
            "height" => Some(self.trials[0].objective),
            "mirror" => Some(self.trials.get(1)?.objective),
            "peak" => self.shown.as_deref().map(Grid::peak),
            _ => None,
        }
    }
}
