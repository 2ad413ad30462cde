//! Sets of tosses, each made with one of K coins.

mod algorithm;
mod controls;
mod data;
mod explain;
mod flatten;
mod import;
mod practice;
mod question;
mod sample;
mod spec;
mod stage;
mod studies;
mod toss_table;

use crate::math::x_ln_y;
use crate::models::prelude::*;

#[derive(Clone, Copy, Debug, Default, PartialEq)]
pub struct Tosses {
    pub heads: f64,
    pub tails: f64,
}

pub struct Coins {
    pub sets: Vec<Tosses>,
    pub fixed_biases: bool,
    pub pseudocount: f64,
}

/// ln θʰ(1 − θ)ᵗ: the sequence's probability, with no binomial coefficient.
fn log_probability(tosses: Tosses, bias: f64) -> f64 {
    x_ln_y(tosses.heads, bias) + x_ln_y(tosses.tails, 1.0 - bias)
}

impl Coins {
    /// θ = (H + c) / (H + T + 2c), or `None` with nothing to count.
    fn bias(&self, expected: Tosses) -> Option<f64> {
        let heads = expected.heads + self.pseudocount;
        let tails = expected.tails + self.pseudocount;
        // A sliver of a toss must not round the bias to exactly 0 or 1, which would make the bound −∞.
        let least = if heads > 0.0 { f64::MIN_POSITIVE } else { 0.0 };
        let most = if tails > 0.0 { 1f64.next_down() } else { 1.0 };
        (heads + tails > 0.0).then(|| (heads / (heads + tails)).clamp(least, most))
    }
}

impl Family for Coins {
    const CLUSTER: &str = "coin";

    /// The bias, P(heads).
    type Component = f64;
    type Density = f64;
    /// Expected heads and tails.
    type Moments = Tosses;

    fn log_density(&self, bias: &f64, row: usize) -> f64 {
        log_probability(self.sets[row], *bias)
    }

    fn accumulate(&self, expected: &mut Tosses, row: usize, responsibility: f64) {
        expected.heads += responsibility * self.sets[row].heads;
        expected.tails += responsibility * self.sets[row].tails;
    }

    fn refit(&self, old: &[f64], statistics: &Statistics<Self>) -> (Vec<f64>, Vec<Notice>) {
        let refit =
            |(old, expected): (&f64, &Tosses)| self.bias(*expected).filter(|_| !self.fixed_biases).unwrap_or(*old);
        (old.iter().zip(&statistics.moments).map(refit).collect(), Vec::new())
    }

    fn rows(&self) -> usize {
        self.sets.len()
    }

    fn density(&self, bias: &f64) -> f64 {
        *bias
    }

    fn no_moments(&self, _: &f64) -> Tosses {
        Tosses::default()
    }

    fn expected_log_density(&self, bias: &f64, _: f64, expected: &Tosses) -> f64 {
        log_probability(*expected, *bias)
    }

    fn free_parameters(&self, k: usize) -> usize {
        if self.fixed_biases { 0 } else { k }
    }

    fn difference(a: &f64, b: &f64) -> f64 {
        (a - b).abs()
    }

    fn blend(from: &f64, to: &f64, fraction: f64) -> f64 {
        lerp(*from, *to, fraction)
    }

    fn log_prior(&self, bias: &f64) -> f64 {
        log_probability(Tosses { heads: self.pseudocount, tails: self.pseudocount }, *bias)
    }
}

/// Equal weights, and different biases of two decimals from 0.10 to 0.90. Stored links depend on these draws.
pub fn random_start(k: usize, seed: u64) -> Weighted<f64> {
    let mut random = Random::new(seed);
    let mut unused: Vec<f64> = (10..=90).map(|percent| f64::from(percent) / 100.0).collect();
    Weighted::equally((0..k).map(|_| unused.remove(random.below(unused.len()))).collect())
}
