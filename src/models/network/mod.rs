//! A Bayesian network's tables, fitted to rows with gaps by enumerating each row's completions.

mod algorithm;
mod controls;
mod data;
mod explain;
mod graph;
mod import;
mod practice;
mod question;
mod spec;
mod stage;
#[cfg(test)]
mod tests;
mod twins;

pub use data::Observations;
pub use graph::Graph;

use crate::math::log_sum_exp;
use crate::models::tables::prelude::*;
use data::Pattern;
use graph::Cells;

/// More than the rows on a screen.
const REMEMBERED_ROWS: usize = 128;

pub struct Network {
    data: Rc<Observations>,
    pseudocount: f64,
    evidence: Recent<CacheKey, f64>,
}

impl Model for Network {
    type Params = Tables;
    type Statistics = ExpectedCounts;
    const GOAL: Goal = Goal::RaiseLikelihood;

    /// Each completion z of a row x adds count · P(x, z) / P(x) to the entry that it uses of each table.
    async fn e_step(&self, params: &Tables, budget: &Budget) -> Expectation<ExpectedCounts> {
        let graph = &self.data.graph;
        let logs: Vec<f64> = params.values.iter().map(|probability| probability.ln()).collect();
        let mut expected = ExpectedCounts::zero(params);
        let mut log_joints: Vec<f64> = Vec::new();
        for Pattern { cells, count, first_row } in self.data.patterns.iter().filter(|pattern| pattern.count > 0.0) {
            let cost = self.pass_cost(graph.completions(cells));
            budget.spend(cost).await;
            log_joints.clear();
            graph.for_each_completion(cells, |entries| log_joints.push(entries.iter().map(|&entry| logs[entry]).sum()));
            let log_evidence = log_sum_exp(&log_joints);
            expected.log_likelihood += count * log_evidence;
            if !log_evidence.is_finite() {
                expected.impossible.get_or_insert_with(|| spec::refuse_impossible(*first_row));
                continue;
            }
            budget.spend(cost).await;
            let mut shares = log_joints.iter().map(|log_joint| count * (log_joint - log_evidence).exp());
            graph.for_each_completion(cells, |entries| {
                let share = shares.next().unwrap_or(0.0);
                entries.iter().for_each(|&entry| expected.counts[entry] += share);
            });
        }
        params.expectation(expected, self.pseudocount, &[])
    }

    /// Divides each row of counts by its total.
    async fn m_step(&self, params: &Tables, expected: &ExpectedCounts, budget: &Budget) -> Update<Tables> {
        budget.spend(ENTRY_COST * params.values.len()).await;
        let params = params.refit(&expected.counts, self.pseudocount);
        Update { notices: self.twins_notice(&params).into_iter().collect(), params, bound: None }
    }

    fn row_count(&self) -> f64 {
        let items: f64 = self.data.patterns.iter().map(|pattern| pattern.count).sum();
        if items > 0.0 { items } else { 1.0 }
    }

    fn iteration_cost(&self, params: &Tables) -> usize {
        let per_row = 2 * self.pass_cost(self.data.most_completions);
        per_row.saturating_mul(self.data.patterns.len()).saturating_add(ENTRY_COST * params.values.len())
    }

    fn round_bytes(&self, params: &Tables) -> usize {
        params.round_bytes()
    }
}

impl Abilities for Network {
    fn nudged(fit: &Fit<Self>, params: &Tables) -> Option<Tables> {
        fit.model().nudged(params)
    }
}

impl Network {
    pub fn new(data: Rc<Observations>, pseudocount: f64) -> Self {
        Self { data, pseudocount, evidence: Recent::new(REMEMBERED_ROWS) }
    }

    /// One pass over a row's completions. Setting out costs as much as some dozens of them.
    fn pass_cost(&self, completions: usize) -> usize {
        (completions + 32) * self.data.graph.variables.len()
    }

    /// ln P(what these cells show), summed over their completions.
    fn log_marginal(&self, params: &Tables, cells: &Cells) -> f64 {
        let mut joints = Vec::new();
        self.data.graph.for_each_completion(cells, |entries| {
            let product: f64 = entries.iter().map(|&entry| params.values[entry]).product();
            let sum_of_logs = || entries.iter().map(|&entry| params.values[entry].ln()).sum();
            joints.push(if product.is_normal() { product.ln() } else { sum_of_logs() });
        });
        log_sum_exp(&joints)
    }

    fn log_evidence(&self, params: &Tables, row: usize) -> f64 {
        let pattern = self.data.pattern_of[row];
        let derive = || self.evidence.keep(params.key(pattern), self.log_marginal(params, self.data.cells(row)));
        self.evidence.find(&params.key(pattern)).unwrap_or_else(derive)
    }

    /// The probability, given a row, of an event within it that has this log-probability. 0 if the row is impossible.
    fn given_row(&self, params: &Tables, row: usize, log_probability: f64) -> f64 {
        if log_probability.is_finite() { (log_probability - self.log_evidence(params, row)).exp() } else { 0.0 }
    }
}
