//! EM as coordinate ascent on F(q, θ), for a mixture so small that q and θ are one number each.
//!
//! θ is the first of two mixing weights, and nothing else is learnt. The rows whose cluster is hidden are all alike, so
//! they have one responsibility, q.

mod stage;
#[cfg(test)]
mod tests;

use crate::math::x_ln_y;
use crate::models::mixture::any::Scores;
use crate::models::mixture::flatten::Freedom;
use crate::studies::theory::does_not_apply;
use crate::studies::theory::prelude::*;

const MOST_ROWS: usize = 20;
/// Samples along each side of the map, which stops short of where F is −∞.
const SIDE: usize = 61;
const RANGE: [f64; 2] = [0.005, 0.995];

#[derive(Clone)]
pub struct Ascent {
    mixture: Rc<dyn AnyMixture>,
    /// The first row whose cluster is hidden.
    hidden: usize,
    /// F, with θ along a row and q from one row to the next.
    heights: Rc<[f64]>,
}

/// The first hidden row, if the run is of this shape.
fn hidden_row(mixture: &dyn AnyMixture) -> Option<usize> {
    let learns_weights_only =
        !mixture.fixes_weights() && mixture.freedoms().iter().all(|it| matches!(it, Freedom::Fixed));
    if mixture.rows() > MOST_ROWS || !learns_weights_only || mixture.assignment() != Assignment::Posterior {
        return None;
    }
    let theta = Some(mixture.theta(0)).filter(|theta| theta.weights.len() == 2)?;
    let log_density = mixture.log_densities(&theta);
    let densities = |row| [log_density(row, 0), log_density(row, 1)];
    let mut hidden = (0..mixture.rows()).filter(|row| mixture.known(*row).is_none());
    let first = hidden.next()?;
    let is_plain = densities(first).iter().all(|it| it.is_finite()) && mixture.bound(0, &theta).prior == 0.0;
    (is_plain && hidden.all(|row| densities(row) == densities(first))).then_some(first)
}

fn sample(index: usize) -> f64 {
    lerp(RANGE[0], RANGE[1], index as f64 / (SIDE - 1) as f64)
}

impl Ascent {
    fn scores(&self, weight: f64) -> Scores<'_> {
        self.mixture.scores(&Weighted { weights: vec![weight, 1.0 - weight], ..self.mixture.theta(0) })
    }

    /// F = Σᵢₖ qᵢₖ (ln πₖpₖ(xᵢ) − ln qᵢₖ)
    fn bound(&self, q: f64, scores: &Scores) -> f64 {
        let part = |row, k, q: f64| if q == 0.0 { 0.0 } else { q * scores.joint(row, k) - x_ln_y(q, q) };
        let of_row = |row| {
            let q = self.mixture.known(row).map_or(q, |k| f64::from(k == 0));
            part(row, 0, q) + part(row, 1, 1.0 - q)
        };
        (0..self.mixture.rows()).map(of_row).sum()
    }

    /// The q that makes F greatest, which is the posterior.
    fn ridge(&self, scores: &Scores) -> f64 {
        (scores.joint(self.hidden, 0) - scores.evidence(self.hidden)).exp()
    }

    /// [θ, q] at a step. Before the first E-step, q is ½.
    fn place(&self, step: Step) -> [f64; 2] {
        let weight = |round| self.mixture.theta(round).weights[0];
        [weight(step.round()), step.assignment_round().map_or(0.5, |round| self.ridge(&self.scores(weight(round))))]
    }
}

impl Open for Ascent {
    const ABOUT: About = about("ascent", "Coordinate ascent", "What does each half-step climb?", &[]);
    type Settings = ();

    fn is_offered(fit: &AnyFit) -> bool {
        fit.mixture().is_some_and(|mixture| hidden_row(&*mixture).is_some())
    }

    async fn open(fit: &AnyFit, _: &(), _: Option<&Self>, _: &Budget) -> Result<Self> {
        let mixture = mixture_of(fit)?;
        let hidden = hidden_row(&*mixture).ok_or_else(does_not_apply)?;
        let ascent = Self { mixture, hidden, heights: Rc::new([]) };
        let columns: Vec<Scores> = (0..SIDE).map(|column| ascent.scores(sample(column))).collect();
        let heights = (0..SIDE * SIDE).map(|cell| ascent.bound(sample(cell / SIDE), &columns[cell % SIDE])).collect();
        Ok(Self { heights, ..ascent.clone() })
    }
}

impl Study for Ascent {
    fn narrate(&self, _: &Studied, step: Step) -> Option<Narration> {
        let (heading, text) = match step.phase() {
            Phase::Start => {
                ("A map of the lower bound", "F depends on the weight and on q. Until the first E-step, q is ½.")
            }
            Phase::E => {
                ("Climb along q", "The weight is held. The best q is on the ridge, where F equals the log-likelihood.")
            }
            Phase::M => ("Climb along the weight", "q is held, and the weight goes to where F is greatest."),
        };
        narration(heading, text)
    }
}
