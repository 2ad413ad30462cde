//! EM for a mixture of any family of densities.

pub mod abilities;
pub mod algorithm;
pub mod any;
mod assignment;
pub mod controls;
pub mod curves;
pub mod explain;
mod family;
mod fast;
pub mod flatten;
mod posteriors;
pub mod practice;
mod prepared;
mod responsibilities;
pub mod sample;
pub mod spec;
pub mod stage;
mod twins;

pub use assignment::{Assignment, Cut};
pub use family::Family;
pub use posteriors::Posteriors;
pub use prepared::Prepared;
pub use responsibilities::Responsibilities;

use crate::kit::prelude::*;
use crate::kit::rows::Labels;
use crate::math::x_ln_y;

pub struct Mixture<F: Family> {
    pub family: F,
    /// For each row, the component that it is known to come from.
    pub labels: Option<Rc<Labels>>,
    pub fixed_weights: bool,
    pub assignment: Assignment,
    pub prepared: Prepared<F>,
}

#[derive(Clone, Debug, PartialEq)]
pub struct Weighted<C> {
    pub weights: Vec<f64>,
    pub components: Vec<C>,
}

pub type Params<F> = Weighted<<F as Family>::Component>;

/// The sufficient statistics: all that one pass over the rows finds.
pub struct Statistics<F: Family> {
    /// Nₖ = Σᵢ rᵢₖ
    pub counts: Vec<f64>,
    pub moments: Vec<F::Moments>,
    /// Without any prior.
    pub log_likelihood: f64,
    /// −Σᵢₖ rᵢₖ ln rᵢₖ
    pub entropy: f64,
    /// For each cluster, the last row that trimming leaves out. Empty without trimming.
    pub cuts: Vec<Option<Cut>>,
}

impl<F: Family> Mixture<F> {
    /// The E-step as it is defined: rᵢₖ = πₖpₖ(xᵢ) / Σⱼ πⱼpⱼ(xᵢ), added to `sums` row by row.
    pub async fn e_step_by_definition(
        &self,
        params: &Params<F>,
        mut sums: Statistics<F>,
        budget: &Budget,
    ) -> Statistics<F> {
        let responsibilities = Responsibilities::new(self, params, &sums.cuts);
        let mut r = vec![0.0; params.weights.len()];
        for row in 0..self.family.rows() {
            budget.spend(4 * self.family.density_cost() * r.len()).await;
            sums.log_likelihood += responsibilities.fill(row, &mut r);
            sums.add(&self.family, row, &r);
        }
        sums
    }
}

impl<F: Family> Model for Mixture<F> {
    type Params = Params<F>;
    type Statistics = Statistics<F>;
    const GOAL: Goal = Goal::RaiseLikelihood;

    async fn e_step(&self, params: &Params<F>, budget: &Budget) -> Expectation<Statistics<F>> {
        let cuts = self.cuts(params, budget).await;
        let moments = params.components.iter().map(|component| self.family.no_moments(component)).collect();
        let mut statistics = fast::e_step(self, params, Statistics::empty(moments, cuts), budget).await;
        if let Some(moments) = self.family.recentred(&statistics) {
            statistics = fast::e_step(self, params, Statistics::empty(moments, statistics.cuts), budget).await;
        }
        let objective = statistics.log_likelihood + self.log_prior(params);
        // The posterior makes the bound touch the likelihood.
        let is_tight = self.assignment == Assignment::Posterior;
        let bound = if is_tight { objective } else { self.lower_bound(&statistics, params) };
        Expectation { statistics, objective, bound: Some(bound) }
    }

    async fn m_step(&self, old: &Params<F>, statistics: &Statistics<F>, _: &Budget) -> Update<Params<F>> {
        let weights = self.refit_weights(&old.weights, &statistics.counts);
        let (components, mut notices) = self.family.refit(&old.components, statistics);
        for k in (0..weights.len()).filter(|&k| statistics.counts[k] == 0.0) {
            let outcome = if weights[k] == 0.0 { " and its weight is 0" } else { "" };
            let text = format!(
                "No row gives {} any responsibility, so it has nothing to learn from{outcome}.",
                name_as(F::CLUSTER, k)
            );
            notices.push(Notice::new(Notice::EMPTY_CLUSTER, text));
        }
        notices.extend(self.twins_notice(&old.components, &components));
        let params = Weighted { weights, components };
        Update { bound: Some(self.lower_bound(statistics, &params)), params, notices }
    }

    fn row_count(&self) -> f64 {
        self.family.rows() as f64
    }

    fn iteration_cost(&self, params: &Params<F>) -> usize {
        self.family.rows().saturating_mul(self.row_cost(params))
    }

    fn round_bytes(&self, params: &Params<F>) -> usize {
        let component = size_of::<(f64, F::Component, f64, F::Moments)>() + self.family.heap_bytes();
        size_of::<(Params<F>, Statistics<F>)>() + params.weights.len() * component
    }

    async fn prepare(&self, params: &Params<F>, budget: &Budget) {
        self.prepare_shares(params, budget).await;
    }
}

impl<C: Clone> Weighted<C> {
    /// The same mixture with two components' names exchanged.
    pub fn swapped(&self, first: usize, second: usize) -> Self {
        let mut swapped = self.clone();
        swapped.weights.swap(first, second);
        swapped.components.swap(first, second);
        swapped
    }

    pub fn log_weights(&self) -> Vec<f64> {
        self.weights.iter().map(|weight| weight.ln()).collect()
    }

    pub fn equally(components: Vec<C>) -> Self {
        Self { weights: vec![1.0 / components.len() as f64; components.len()], components }
    }
}

impl<F: Family> Statistics<F> {
    pub fn empty(moments: Vec<F::Moments>, cuts: Vec<Option<Cut>>) -> Self {
        Self { counts: vec![0.0; moments.len()], moments, log_likelihood: 0.0, entropy: 0.0, cuts }
    }

    /// Credits one row to each component, by its responsibility.
    #[inline]
    pub fn add(&mut self, family: &F, row: usize, responsibilities: &[f64]) {
        for (k, &r) in responsibilities.iter().enumerate().filter(|(_, r)| **r > 0.0) {
            self.counts[k] += r;
            self.entropy -= r * r.ln();
            family.accumulate(&mut self.moments[k], row, r);
        }
    }
}

impl<F: Family> Mixture<F> {
    /// One row's responsibilities, in the units of [`Budget`].
    fn row_cost(&self, params: &Params<F>) -> usize {
        self.family.density_cost() * params.weights.len()
    }

    pub fn known(&self, row: usize) -> Option<usize> {
        self.labels.as_ref()?[row].map(usize::from)
    }

    /// For each cluster, the last row that trimming leaves out.
    pub async fn cuts(&self, params: &Params<F>, budget: &Budget) -> Vec<Option<Cut>> {
        let Assignment::Hard { trim: trim @ f64::MIN_POSITIVE.. } = self.assignment else { return Vec::new() };
        let responsibilities = Responsibilities::new(self, params, &[]);
        let mut sizes = vec![0; params.weights.len()];
        let mut unlabelled = vec![Vec::new(); sizes.len()];
        let visit = |rows| {
            responsibilities.for_each(rows, &mut |row, r| {
                let k = arg_max(r.iter().copied());
                sizes[k] += 1;
                if self.known(row).is_none() {
                    unlabelled[k].push(Cut { value: responsibilities.log_density(row, k), index: row });
                }
            });
        };
        budget.for_chunks(self.family.rows(), self.row_cost(params), visit).await;
        sizes.into_iter().zip(unlabelled).map(|(size, rows)| assignment::cut_among(rows, size, trim)).collect()
    }

    pub fn log_prior(&self, params: &Params<F>) -> f64 {
        params.components.iter().map(|component| self.family.log_prior(component)).sum()
    }

    /// Q = Σᵢₖ rᵢₖ ln(πₖ pₖ(xᵢ))
    pub fn expected_complete(&self, statistics: &Statistics<F>, params: &Params<F>) -> f64 {
        let part = |k: usize| {
            x_ln_y(statistics.counts[k], params.weights[k])
                + self.family.expected_log_density(&params.components[k], statistics.counts[k], &statistics.moments[k])
        };
        (0..params.weights.len()).filter(|&k| statistics.counts[k] > 0.0).map(part).sum()
    }

    /// F(q, θ) = Q + entropy of q, and the prior if there is one.
    pub fn lower_bound(&self, statistics: &Statistics<F>, params: &Params<F>) -> f64 {
        self.expected_complete(statistics, params) + statistics.entropy + self.log_prior(params)
    }

    pub fn free_parameters(&self, k: usize) -> usize {
        self.family.free_parameters(k) + if self.fixed_weights { 0 } else { k - 1 }
    }

    /// 2p − 2ℓ
    pub fn aic(&self, statistics: &Statistics<F>) -> f64 {
        2.0 * self.free_parameters(statistics.counts.len()) as f64 - 2.0 * statistics.log_likelihood
    }

    /// p ln n − 2ℓ
    pub fn bic(&self, statistics: &Statistics<F>) -> f64 {
        self.free_parameters(statistics.counts.len()) as f64 * self.row_count().ln() - 2.0 * statistics.log_likelihood
    }

    /// πₖ = Nₖ / ΣNₖ
    fn refit_weights(&self, old: &[f64], counts: &[f64]) -> Vec<f64> {
        let total: f64 = counts.iter().sum();
        let is_kept = self.fixed_weights || total == 0.0;
        if is_kept { old.to_vec() } else { counts.iter().map(|count| count / total).collect() }
    }
}
