//! The likelihood and its lower bound along the line through one round's parameters and the next.

mod stage;
mod state;
#[cfg(test)]
mod tests;

pub use state::Bound;

use crate::models::mixture::any::LowerBound;
use crate::studies::theory::prelude::*;

/// Place 0 is the round's parameters, and place 1 is where its M-step goes.
const PLACES: [f64; 2] = [-0.5, 2.5];
const SAMPLES_PER_UNIT: usize = 20;
const SAMPLES: usize = 3 * SAMPLES_PER_UNIT + 1;

#[derive(Clone)]
struct Line {
    round: usize,
    from: Theta,
    to: Theta,
    /// At each sample so far; `None` where the line has left the parameters that make sense.
    objectives: Vec<Option<f64>>,
}

/// Everything at one place on the line.
#[derive(Clone)]
struct Marker {
    /// Where it was put. It stands at `sample`, the nearest towards place 0 whose parameters make sense.
    wanted: usize,
    sample: usize,
    theta: Theta,
    objective: f64,
    bound: LowerBound,
    /// KL(responsibilities ‖ posterior here), if each row's responsibilities sum to 1. Otherwise F is no bound.
    divergence: Option<f64>,
}

/// KL = Σᵢₖ rᵢₖ (ln rᵢₖ − ln πₖpₖ(xᵢ) + ln p(xᵢ))
async fn divergence(mixture: &dyn AnyMixture, round: usize, theta: &Theta, budget: &Budget) -> Option<f64> {
    if !mixture.assignment().shares_sum_to_one() {
        return None;
    }
    let scores = mixture.scores(theta);
    let mut total = 0.0;
    let mut add = |row, responsibilities: &[f64]| {
        let evidence = scores.evidence(row);
        for (k, r) in responsibilities.iter().enumerate().filter(|(_, r)| **r > 0.0) {
            total += r * (r.ln() - scores.joint(row, k) + evidence);
        }
    };
    mixture.responsibilities(round, &mut add, budget).await;
    Some(total)
}

impl Line {
    async fn new(mixture: &dyn AnyMixture, round: usize, budget: &Budget) -> Self {
        Self { round, from: mixture.theta(round), to: mixture.next(round, budget).await, objectives: Vec::new() }
    }

    fn place(sample: usize) -> f64 {
        (sample as f64 + PLACES[0] * SAMPLES_PER_UNIT as f64) / SAMPLES_PER_UNIT as f64
    }

    fn nearest(place: f64) -> usize {
        (((place - PLACES[0]) * SAMPLES_PER_UNIT as f64).round() as usize).min(SAMPLES - 1)
    }

    fn theta(&self, sample: usize) -> Theta {
        blend(&self.from, &self.to, Self::place(sample))
    }

    async fn measure(&self, mixture: &dyn AnyMixture, sample: usize, budget: &Budget) -> f64 {
        let theta = self.theta(sample);
        if mixture.allows(&theta) { mixture.pass(&theta, budget).await.objective } else { f64::NAN }
    }

    async fn marker(&self, mixture: &dyn AnyMixture, wanted: usize, budget: &Budget) -> Marker {
        let origin = Self::nearest(0.0);
        let mut sample = wanted;
        loop {
            let objective = self.measure(mixture, sample, budget).await;
            if objective.is_finite() || sample == origin {
                let theta = self.theta(sample);
                let divergence = divergence(mixture, self.round, &theta, budget).await;
                let bound = mixture.bound(self.round, &theta);
                return Marker { wanted, sample, theta, objective, bound, divergence };
            }
            sample = if sample < origin { sample + 1 } else { sample - 1 };
        }
    }

    /// Works out the next sample.
    async fn advance(&mut self, mixture: &dyn AnyMixture, budget: &Budget) {
        let objective = self.measure(mixture, self.objectives.len(), budget).await;
        self.objectives.push(objective.is_finite().then_some(objective));
    }

    fn objective(&self, sample: usize) -> Option<f64> {
        *self.objectives.get(sample)?
    }

    /// The samples worked out so far at which the likelihood has a value.
    fn samples(&self) -> impl Iterator<Item = (usize, f64)> {
        (0..SAMPLES).filter_map(|sample| Some((sample, self.objective(sample)?)))
    }
}
