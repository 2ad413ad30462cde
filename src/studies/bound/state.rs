//! The lower bound under the likelihood, along the line that the M-step takes.

use super::{Line, Marker, PLACES, SAMPLES};
use crate::models::mixture::explain::{ENTROPY, RESPONSIBILITY};
use crate::studies::theory::prelude::*;

pub const COMPLETE: &str = "line-complete";
pub const BOUND: &str = "line-bound";
pub const GAP: &str = "line-gap";
const DIVERGENCE: &str = "line-divergence";
/// Relative to the objective, a smaller gap is only rounding.
const ROUNDING: f64 = 1e-12;

#[derive(Clone, Default, PartialEq, Serialize)]
pub struct Settings {
    /// Where the person put the marker. Otherwise it follows the steps.
    pub place: Option<f64>,
}

/// The line and the marker are those of an earlier step until its work catches up.
#[derive(Clone)]
pub struct Bound {
    scenario: AnyScenario,
    pub(super) mixture: Rc<dyn AnyMixture>,
    step: Step,
    pub(super) place: Option<f64>,
    pub(super) line: Line,
    pub(super) marker: Marker,
}

fn read_place(place: &Field<impl Numeric>) -> Result<f64> {
    place.number_where("a place from -0.5 to 2.5", |place| (PLACES[0]..=PLACES[1]).contains(&place))
}

/// The round of the line to show at a step, and the sample to mark on it.
fn wanted(step: Step, place: Option<f64>) -> (usize, usize) {
    (step.assignment_round().unwrap_or(0), Line::nearest(place.unwrap_or(f64::from(step.phase() == Phase::M))))
}

impl Bound {
    fn is_behind(&self) -> bool {
        (self.line.round, self.marker.wanted) != wanted(self.step, self.place)
    }

    /// As when pseudocounts meet a probability of exactly 0 or 1.
    fn are_both_infinite(&self) -> bool {
        self.marker.objective == f64::NEG_INFINITY && self.marker.bound.total() == f64::NEG_INFINITY
    }

    fn tidy(&self, gap: f64) -> f64 {
        let size = Some(self.marker.objective.abs()).filter(|size| size.is_finite()).unwrap_or(1.0);
        if gap.abs() < ROUNDING * size.max(1.0) { 0.0 } else { gap }
    }

    fn numbers(&self, studied: &Studied) -> Vec<(&'static str, Quantity)> {
        let mut numbers = vec![(trial::objective_name(studied), on_screen(OBJECTIVE, &[]))];
        if self.step != Step::START {
            numbers.extend([
                ("Expected complete, Q", on_screen(COMPLETE, &[])),
                ("Entropy, H", Quantity::new(ENTROPY, self.line.round, &[])),
                ("Bound, F", on_screen(BOUND, &[])),
                ("Gap, ℓ − F", on_screen(GAP, &[])),
            ]);
            numbers.extend(self.marker.divergence.map(|_| ("KL divergence", on_screen(DIVERGENCE, &[]))));
        }
        numbers
    }
}

impl Open for Bound {
    const ABOUT: About = about("bound", "The lower bound", "Why does the likelihood rise?", &["place"]);
    type Settings = Settings;

    fn read_settings(settings: &Field) -> Result<Settings> {
        Ok(Settings { place: settings.get("place").optional(read_place)? })
    }

    async fn open(fit: &AnyFit, settings: &Settings, earlier: Option<&Self>, budget: &Budget) -> Result<Self> {
        let mixture = mixture_of(fit)?;
        let scenario = fit.scenario();
        let place = check("place", &settings.place, read_place)?;
        let step = earlier.map_or(Step::START, |earlier| earlier.step.min(fit.history().known()));
        let (round, sample) = wanted(step, place);
        let line = match earlier {
            Some(earlier) if earlier.line.round == round && earlier.scenario == scenario => earlier.line.clone(),
            _ => Line::new(&*mixture, round, budget).await,
        };
        let marker = line.marker(&*mixture, sample, budget).await;
        Ok(Self { scenario, mixture, step, place, line, marker })
    }
}

impl Study for Bound {
    fn arrive(&mut self, step: Step) {
        self.step = step;
    }

    fn progress(&self) -> Option<[usize; 2]> {
        if self.is_behind() { Some(BEHIND) } else { progress(self.line.objectives.len(), SAMPLES) }
    }

    fn work<'a>(&'a mut self, budget: &'a Budget) -> Work<'a, ()> {
        Box::pin(async move {
            if !self.is_behind() {
                return self.line.advance(&*self.mixture, budget).await;
            }
            let (round, sample) = wanted(self.step, self.place);
            if round != self.line.round {
                self.line = Line::new(&*self.mixture, round, budget).await;
            }
            self.marker = self.line.marker(&*self.mixture, sample, budget).await;
        })
    }

    fn kinds(&self, fit: &AnyFit) -> Vec<NumberKind> {
        let divergences = usize::from(self.marker.divergence.is_some());
        let trials = trial::all_kinds(&*self.mixture, fit.k(), 1);
        [trials, kinds(&[COMPLETE, BOUND, GAP], &[]), kinds(&[DIVERGENCE], &[divergences])].concat()
    }

    fn term(&self, _: &Studied, quantity: Quantity) -> Term {
        let Marker { theta, objective, bound, divergence, .. } = &self.marker;
        match quantity.kind {
            COMPLETE => Symbol::new("Q").is(bound.complete),
            BOUND => Symbol::new("F").is(bound.total()),
            GAP if self.are_both_infinite() => Symbol::new("gap").is(self.tidy(divergence.unwrap_or(0.0))),
            GAP => Symbol::new("gap").is(self.tidy(objective - bound.total())),
            DIVERGENCE => Symbol::new("KL").is(self.tidy(divergence.unwrap_or(0.0))),
            _ => trial::term(&*self.mixture, theta, *objective, quantity),
        }
    }

    fn working<'a>(&'a self, studied: &'a Studied, quantity: Quantity) -> Working<'a> {
        let round = self.line.round;
        let clusters = studied.k();
        let input = |kind| studied.input(kind, 0, &[]);
        let gap = || Working::new("How far below is the bound?", input(OBJECTIVE) - input(BOUND));
        let over_responsibilities = |is_divergence: bool| {
            Expr::sum("i,k", self.mixture.rows() * clusters, move |place| {
                let row = place / clusters;
                let k = place % clusters;
                let r = studied.input(RESPONSIBILITY, round, &[row, k]);
                let joint = studied.input(trial::JOINT, 0, &[0, row, k]);
                let evidence = || studied.input(trial::EVIDENCE, 0, &[0, row]);
                r.clone() * if is_divergence { r.ln() - joint + evidence() } else { joint }
            })
        };
        match quantity.kind {
            COMPLETE => {
                Working::new("What is the expected complete-data log-likelihood here?", over_responsibilities(false))
                    .noting(
                        "The log-likelihood if every source were known, averaged over the E-step’s responsibilities.",
                    )
            }
            BOUND => {
                let parts = input(COMPLETE) + studied.input(ENTROPY, round, &[]);
                Working::new("What is the bound here?", trial::with_prior(parts, self.marker.bound.prior))
                    .noting("The entropy is the same all along the line, so F and Q peak together.")
            }
            GAP if self.are_both_infinite() => Working::given(
                "How far below is the bound?",
                "Both are −∞ here, so they cannot be subtracted. This is the KL divergence, or 0 if there is none.",
            ),
            GAP if self.marker.divergence.is_some() => {
                gap().noting("It equals the KL divergence from the responsibilities to the posterior here.")
            }
            GAP => gap().noting("These responsibilities do not sum to 1, so the gap can be negative."),
            DIVERGENCE => {
                Working::new("How far are the responsibilities from the posterior here?", over_responsibilities(true))
                    .noting("It is never negative, and 0 only where the two agree. A responsibility of 0 adds nothing.")
            }
            _ => trial::working(studied, &*self.mixture, &self.marker.theta, "here", quantity),
        }
    }

    fn suggest(&self, _: &Studied, step: Step) -> Option<Quantity> {
        Some(on_screen([OBJECTIVE, BOUND, GAP][step.phase() as usize], &[]))
    }

    fn table<'a>(&'a self, studied: &'a Studied, _: Step) -> Option<Table<'a>> {
        let numbers = self.numbers(studied);
        let count = numbers.len();
        let row = move |row: usize| {
            let (label, Quantity { kind, round, .. }) = numbers[row];
            vec![Cell::text(label), studied.cell(Content::Number, kind, round, &[])]
        };
        table("Bound", &["Number", "At the marker"], count, Box::new(row))
    }

    fn narrate(&self, _: &Studied, step: Step) -> Option<Narration> {
        let is_posterior = self.mixture.assignment() == Assignment::Posterior;
        let (heading, text) = match step.phase() {
            Phase::Start => ("A slice of the likelihood", "The line runs through the start and where EM will go next."),
            _ if self.marker.divergence.is_none() => (
                "Not a bound",
                "These responsibilities do not sum to 1, so F need not lie below. The likelihood can fall.",
            ),
            _ if !is_posterior => {
                ("A bound that need not touch", "Only the posterior closes the gap, so the likelihood can fall.")
            }
            Phase::E => (
                "Make the bound touch",
                "The parameters stay still. New responsibilities lift the bound to meet the curve.",
            ),
            Phase::M => ("Climb the bound", "The bound stays still. At its top, the likelihood is at least as high."),
        };
        narration(heading, text)
    }

    fn figure(&self, studied: &Studied, _: Step, name: &str) -> Option<f64> {
        let names = ["likelihood", "complete", "entropy", "bound", "gap", "divergence"];
        let (_, quantity) = *self.numbers(studied).get(names.iter().position(|other| *other == name)?)?;
        Some(studied.term(quantity).value)
    }
}
