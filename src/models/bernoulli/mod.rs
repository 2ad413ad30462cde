//! Rows of 0s and 1s, each made by one of K patterns. A pattern gives every column its own probability of a 1.

mod algorithm;
mod controls;
mod explain;
mod flatten;
mod import;
mod kernel;
mod practice;
mod sample;
mod spec;
mod stage;
mod studies;
#[cfg(test)]
mod tests;

use crate::math::x_ln_y;
use crate::models::prelude::*;
use crate::run::Recent;
use kernel::{Nibbles, Table};

/// μ: for each column, the probability of a 1.
pub type Pattern = Rc<[f64]>;

pub struct Bernoullis {
    pub points: Rc<Points>,
    pub fixed_probabilities: bool,
    pub pseudocount: f64,
    nibbles: Nibbles,
    /// One screen asks for each of them hundreds of times.
    log_tables: Recent<Pattern, Rc<Table>>,
}

/// ln μᵒⁿᵉˢ(1 − μ)ᶻᵉʳᵒˢ
fn log_probability([zeros, ones]: [f64; 2], mu: f64) -> f64 {
    x_ln_y(ones, mu) + x_ln_y(zeros, 1.0 - mu)
}

impl Bernoullis {
    pub fn dimensions(&self) -> usize {
        self.points.dimensions()
    }

    /// μ = (ones + c) / (ones + zeros + 2c), or `None` with nothing to count.
    fn probability(&self, expected: [f64; 2]) -> Option<f64> {
        let [zeros, ones] = expected.map(|count| count + self.pseudocount);
        // A sliver of a row must not round μ to exactly 0 or 1, which would make the bound −∞.
        let least = if ones > 0.0 { f64::MIN_POSITIVE } else { 0.0 };
        let most = if zeros > 0.0 { 1f64.next_down() } else { 1.0 };
        (ones + zeros > 0.0).then(|| (ones / (ones + zeros)).clamp(least, most))
    }
}

impl Family for Bernoullis {
    type Component = Pattern;
    type Density = Rc<Table>;
    /// It gives each column's expected zeros and ones.
    type Moments = Table;

    /// Σⱼ xⱼ ln μⱼ + (1 − xⱼ) ln(1 − μⱼ)
    fn log_density(&self, logs: &Rc<Table>, row: usize) -> f64 {
        self.nibbles.look_up(logs, row)
    }

    fn accumulate(&self, counts: &mut Table, row: usize, responsibility: f64) {
        self.nibbles.credit(counts, row, responsibility);
    }

    fn refit(&self, old: &[Pattern], statistics: &Statistics<Self>) -> (Vec<Pattern>, Vec<Notice>) {
        if self.fixed_probabilities {
            return (old.to_vec(), Vec::new());
        }
        let refit = |(old, counts): (&Pattern, &Table)| {
            (0..old.len()).map(|j| self.probability(counts.expected(j)).unwrap_or(old[j])).collect()
        };
        (old.iter().zip(&statistics.moments).map(refit).collect(), Vec::new())
    }

    fn rows(&self) -> usize {
        self.points.len()
    }

    fn density(&self, pattern: &Pattern) -> Rc<Table> {
        let derive = || self.log_tables.keep(pattern.clone(), Rc::new(Table::of_logs(pattern)));
        self.log_tables.find(pattern).unwrap_or_else(derive)
    }

    fn no_moments(&self, pattern: &Pattern) -> Table {
        Table::zeros(pattern.len())
    }

    fn expected_log_density(&self, pattern: &Pattern, _: f64, counts: &Table) -> f64 {
        pattern.iter().enumerate().map(|(j, mu)| log_probability(counts.expected(j), *mu)).sum()
    }

    fn free_parameters(&self, k: usize) -> usize {
        if self.fixed_probabilities { 0 } else { k * self.dimensions() }
    }

    fn difference(a: &Pattern, b: &Pattern) -> f64 {
        extent(a.iter().zip(b.iter()).map(|(a, b)| (a - b).abs())).1
    }

    fn blend(from: &Pattern, to: &Pattern, fraction: f64) -> Pattern {
        (0..from.len()).map(|j| lerp(from[j], to[j], fraction)).collect()
    }

    fn density_cost(&self) -> usize {
        4 + self.dimensions() / 2
    }

    fn heap_bytes(&self) -> usize {
        size_of::<f64>() * self.dimensions() + Table::bytes(self.dimensions())
    }

    fn log_prior(&self, pattern: &Pattern) -> f64 {
        pattern.iter().map(|mu| log_probability([self.pseudocount; 2], *mu)).sum()
    }
}

/// Whether the value is neither 0 nor 1. A gap is neither.
fn is_stray(value: &f64) -> bool {
    *value != 0.0 && *value != 1.0
}
