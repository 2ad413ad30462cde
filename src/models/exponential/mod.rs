//! Waiting times, each drawn from one of K exponential densities λe^(−λx).

mod algorithm;
mod controls;
mod explain;
mod flatten;
mod import;
mod practice;
mod sample;
mod spec;
mod stage;
mod studies;
#[cfg(test)]
mod tests;

use crate::models::prelude::*;

pub struct Exponentials {
    pub points: Rc<Points>,
    pub fixed_rates: bool,
}

impl Family for Exponentials {
    /// The rate λ.
    type Component = f64;
    /// (ln λ, λ)
    type Density = (f64, f64);
    /// Σᵢ rᵢ xᵢ
    type Moments = f64;

    /// ln λ − λxᵢ
    fn log_density(&self, (log_rate, rate): &(f64, f64), row: usize) -> f64 {
        log_rate - rate * self.points.xy(row)[0]
    }

    fn accumulate(&self, total_wait: &mut f64, row: usize, responsibility: f64) {
        *total_wait += responsibility * self.points.xy(row)[0];
    }

    /// λ = Nₖ / Σᵢ rᵢ xᵢ
    fn refit(&self, old: &[f64], statistics: &Statistics<Self>) -> (Vec<f64>, Vec<Notice>) {
        let rate = |k: usize| match statistics.moments[k] {
            total_wait if total_wait > 0.0 && !self.fixed_rates => statistics.counts[k] / total_wait,
            _ => old[k],
        };
        ((0..old.len()).map(rate).collect(), Vec::new())
    }

    fn rows(&self) -> usize {
        self.points.len()
    }

    fn density(&self, rate: &f64) -> (f64, f64) {
        (rate.ln(), *rate)
    }

    fn no_moments(&self, _: &f64) -> f64 {
        0.0
    }

    fn expected_log_density(&self, rate: &f64, count: f64, total_wait: &f64) -> f64 {
        count * rate.ln() - rate * total_wait
    }

    fn free_parameters(&self, k: usize) -> usize {
        if self.fixed_rates { 0 } else { k }
    }

    fn difference(a: &f64, b: &f64) -> f64 {
        (a / b).ln().abs()
    }

    fn blend(from: &f64, to: &f64, fraction: f64) -> f64 {
        lerp(*from, *to, fraction)
    }
}
