//! Categories with probabilities linear in θ, of which only some totals are seen.

mod algorithm;
mod controls;
mod explain;
mod linear;
mod practice;
mod question;
mod spec;
mod stage;
#[cfg(test)]
mod tests;

use crate::math::x_ln_y;
use crate::models::prelude::*;

/// Two categories vanish at the same θ if their zeros are this close, as a fraction of θ's range.
const SAME_ZERO: f64 = 1e-13;

#[derive(Clone, Debug, PartialEq, Serialize)]
pub struct Category {
    pub name: String,
    pub constant: f64,
    pub slope: f64,
}

#[derive(Clone, Debug, PartialEq)]
pub struct Group {
    pub members: Vec<usize>,
    pub count: f64,
}

/// Each category is in exactly one group.
#[derive(Clone, Debug, Default, PartialEq)]
pub struct Counts {
    pub categories: Vec<Category>,
    pub groups: Vec<Group>,
}

impl Model for Counts {
    type Params = f64;
    /// Each category's expected count.
    type Statistics = Vec<f64>;
    const GOAL: Goal = Goal::RaiseLikelihood;

    /// Splits each total in proportion to its categories' probabilities.
    async fn e_step(&self, &theta: &f64, budget: &Budget) -> Expectation<Vec<f64>> {
        budget.spend(self.iteration_cost(&theta) / 2).await;
        let mut expected = vec![0.0; self.categories.len()];
        for group in &self.groups {
            let whole = self.group_probability(group, theta);
            let equal = 1.0 / group.members.len() as f64;
            for &member in &group.members {
                let share = if whole > 0.0 { self.categories[member].probability(theta) / whole } else { equal };
                expected[member] = group.count * share;
            }
        }
        let bound = Some(self.bound(&expected, theta));
        Expectation { statistics: expected, objective: self.log_likelihood(theta), bound }
    }

    /// The θ that maximises Q(θ).
    async fn m_step(&self, &old: &f64, expected: &Vec<f64>, budget: &Budget) -> Update<f64> {
        budget.spend(self.iteration_cost(&old) / 2).await;
        let theta = self.maximise(expected, old);
        Update { params: theta, bound: Some(self.bound(expected, theta)), notices: Vec::new() }
    }

    fn row_count(&self) -> f64 {
        let items: f64 = self.groups.iter().map(|group| group.count).sum();
        if items > 0.0 { items } else { 1.0 }
    }

    fn iteration_cost(&self, _: &f64) -> usize {
        64 * self.categories.len()
    }

    fn round_bytes(&self, _: &f64) -> usize {
        size_of::<(f64, Vec<f64>)>() + size_of::<f64>() * self.categories.len()
    }
}

impl Abilities for Counts {}

impl Import for Counts {
    const FORM: Option<&crate::models::question::Form> = Some(&question::FORM);
}

/// How the M-step finds its θ.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum Peak {
    /// Nothing counted depends on θ.
    Flat,
    /// At the least (0) or greatest (1) θ allowed.
    End(usize),
    /// Every category that depends on θ vanishes at an end, so the peak is a ratio of counts.
    Ratio,
    /// Where the slope is 0, by bisection.
    Root,
}

impl Category {
    fn probability(&self, theta: f64) -> f64 {
        (self.constant + self.slope * theta).max(0.0)
    }

    /// The θ at which it has probability 0. Adding 0 turns −0 into 0.
    fn zero(&self) -> f64 {
        -self.constant / self.slope + 0.0
    }

    /// The end of θ's range that it bounds: 0 if it rises with θ, 1 if it falls.
    fn end(&self) -> Option<usize> {
        (self.slope != 0.0).then_some(usize::from(self.slope < 0.0))
    }
}

impl Counts {
    fn maximise(&self, expected: &[f64], old: f64) -> f64 {
        let [mut low, mut high] = self.range();
        match self.peak(expected) {
            Peak::Flat => old,
            Peak::End(end) => [low, high][end],
            Peak::Ratio => {
                let [rising, falling] = [0, 1].map(|end| -> f64 {
                    let side = self.pulling(expected).filter(|&index| self.categories[index].end() == Some(end));
                    side.map(|index| expected[index]).sum()
                });
                lerp(low, high, rising / (rising + falling)) + 0.0
            }
            Peak::Root => loop {
                let middle = low.midpoint(high);
                if middle <= low || middle >= high {
                    break if self.gradient(expected, low).is_finite() { low } else { high };
                }
                if self.gradient(expected, middle) > 0.0 {
                    low = middle;
                } else {
                    high = middle;
                }
            },
        }
    }

    fn peak(&self, expected: &[f64]) -> Peak {
        let range @ [least, most] = self.range();
        let vanishes_at_an_end = |category: &Category| {
            category.end().is_none_or(|end| (category.zero() - range[end]).abs() <= SAME_ZERO * (most - least))
        };
        match self.pulling(expected).next() {
            None => Peak::Flat,
            _ if least >= most => Peak::End(0),
            _ if self.categories.iter().all(vanishes_at_an_end) => Peak::Ratio,
            _ if self.gradient(expected, least) <= 0.0 => Peak::End(0),
            _ if self.gradient(expected, most) >= 0.0 => Peak::End(1),
            _ => Peak::Root,
        }
    }

    /// The category that sets the least (0) or greatest (1) θ.
    fn limiting(&self, end: usize) -> Option<usize> {
        let tightness = |index: &usize| self.categories[*index].zero() * [-1.0, 1.0][end];
        (0..self.categories.len())
            .filter(|&index| self.categories[index].end() == Some(end))
            .min_by(|a, b| tightness(a).total_cmp(&tightness(b)))
    }

    /// The θ that keep every probability at least 0; 0 to 1 if none depends on θ.
    fn range(&self) -> [f64; 2] {
        [0, 1].map(|end| self.limiting(end).map_or(end as f64, |index| self.categories[index].zero()))
    }

    fn group_of(&self, category: usize) -> usize {
        self.groups.iter().position(|group| group.members.contains(&category)).unwrap_or(0)
    }

    fn member_names(&self, group: &Group) -> Vec<&str> {
        group.members.iter().map(|&member| self.categories[member].name.as_str()).collect()
    }

    fn group_probability(&self, group: &Group, theta: f64) -> f64 {
        group.members.iter().map(|&member| self.categories[member].probability(theta)).sum()
    }

    /// Σ count · ln P(group)
    fn log_likelihood(&self, theta: f64) -> f64 {
        self.groups.iter().map(|group| x_ln_y(group.count, self.group_probability(group, theta))).sum()
    }

    /// −Σ expected · ln(expected / its group's count)
    fn entropy(&self, expected: &[f64]) -> f64 {
        let part = |count: f64, total: f64| x_ln_y(count, total) - x_ln_y(count, count);
        self.groups.iter().flat_map(|group| group.members.iter().map(|&at| part(expected[at], group.count))).sum()
    }

    /// F(q, θ) = Q(θ) + entropy, where Q(θ) = Σ expected · ln P(category)
    fn bound(&self, expected: &[f64], theta: f64) -> f64 {
        let part = |(category, count): (&Category, &f64)| x_ln_y(*count, category.probability(theta));
        self.categories.iter().zip(expected).map(part).sum::<f64>() + self.entropy(expected)
    }

    /// The categories that have a count and depend on θ.
    fn pulling<'a>(&'a self, expected: &'a [f64]) -> impl Iterator<Item = usize> + 'a {
        (0..self.categories.len()).filter(|&index| expected[index] > 0.0 && self.categories[index].slope != 0.0)
    }

    /// dQ/dθ, which only falls as θ grows.
    fn gradient(&self, expected: &[f64], theta: f64) -> f64 {
        let pull = |at: usize| expected[at] * self.categories[at].slope / self.categories[at].probability(theta);
        self.pulling(expected).map(pull).sum()
    }

    /// A whole percentage, from 10 to 90, of the way along θ's range. Stored links depend on this draw.
    fn random_start(&self, seed: u64) -> f64 {
        let [least, most] = self.range();
        lerp(least, most, (10 + Random::new(seed).below(81)) as f64 / 100.0)
    }
}
