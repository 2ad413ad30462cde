//! What is explained alike wherever tables of probabilities are refitted by counting.

use super::{ExpectedCounts, Tables};
use crate::kit::prelude::*;
use crate::models::mixture::explain::HELD_FIXED;

/// [entry]
pub const PROBABILITY: &str = "probability";
/// [entry]
pub const EXPECTED: &str = "expected";
const LOG_LIKELIHOOD: &str = "log-likelihood";
const PENALISED: &str = "log-likelihood-and-prior";

pub const GIVEN: &str = " | ";
pub const AND: &str = ", ";

pub trait ExplainTables: Explain + Model<Params = Tables, Statistics = ExpectedCounts> {
    fn pseudocount(&self) -> f64;
    /// An entry's probability and its expected count, in symbols.
    fn symbols(fit: &Fit<Self>, entry: usize) -> [Symbol; 2];
    /// What an entry is the probability of. `bar` goes before any condition: [`GIVEN`], or [`AND`] for a count.
    fn event(fit: &Fit<Self>, entry: usize, bar: &str) -> String;
    fn expected(fit: &Fit<Self>, round: usize, entry: usize) -> Working<'_>;
    fn log_likelihood(fit: &Fit<Self>, round: usize) -> Working<'_>;

    /// See [`Tables::is_fixed`].
    fn fixed(&self) -> &[bool] {
        &[]
    }
}

fn entries<M: ExplainTables>(fit: &Fit<M>) -> usize {
    fit.run.params(0).values.len()
}

fn pseudocount<'a>(model: &impl ExplainTables) -> Expr<'a> {
    Symbol::new("c").is(model.pseudocount()).into()
}

fn probability<M: ExplainTables>(fit: &Fit<M>, quantity: Quantity) -> Working<'_> {
    let entry = quantity.at[0];
    let has_prior = fit.model().pseudocount() > 0.0;
    let row = fit.run.params(0).row_holding(entry);
    let name = format!("P({})", M::event(fit, entry, GIVEN));
    let is_uncounted = |round: usize| fit.run.statistics(round).counts[row.clone()].iter().all(|count| *count == 0.0);
    let kept = (!has_prior && quantity.round.checked_sub(1).is_some_and(is_uncounted))
        .then_some("Nothing was counted in its row of the table, so it keeps its value.");
    let kept = if fit.run.params(0).is_fixed(entry, fit.model().fixed()) { Some(HELD_FIXED) } else { kept };
    fit.unless_given(quantity, &name, kept, |round| {
        let count = move |entry: usize| fit.input(EXPECTED, round, &[entry]);
        let mut part = count(entry);
        let mut whole = Expr::sum("k", row.len(), move |at| count(row.start + at));
        if has_prior {
            part = part + pseudocount(fit.model());
            whole = whole + Expr::from(row.len() as f64) * pseudocount(fit.model());
        }
        Working::new(format!("What is the new {name}?"), part / whole)
    })
}

pub fn rules<M: ExplainTables>() -> Vec<Rule<M>> {
    vec![
        Rule {
            kind: PROBABILITY,
            timing: Timing::Parameters,
            extent: |fit| vec![entries(fit)],
            term: |fit, Quantity { round, at: [entry, ..], .. }| {
                let [symbol, _] = M::symbols(fit, entry);
                symbol.is(fit.run.params(round).values[entry])
            },
            working: probability,
        },
        Rule {
            kind: EXPECTED,
            timing: Timing::Expectation,
            extent: |fit| vec![entries(fit)],
            term: |fit, Quantity { round, at: [entry, ..], .. }| {
                let [_, symbol] = M::symbols(fit, entry);
                symbol.is(fit.run.statistics(round).counts[entry])
            },
            working: |fit, quantity| M::expected(fit, quantity.round, quantity.at[0]),
        },
        Rule {
            kind: LOG_LIKELIHOOD,
            timing: Timing::Parameters,
            extent: |_| Vec::new(),
            term: |fit, quantity| Symbol::new("ℓ").is(fit.run.statistics(quantity.round).log_likelihood),
            working: |fit, quantity| M::log_likelihood(fit, quantity.round),
        },
        Rule {
            kind: PENALISED,
            timing: Timing::Parameters,
            extent: |_| Vec::new(),
            term: |fit, Quantity { round, .. }| {
                let prior = fit.run.params(round).log_prior(fit.model().pseudocount(), fit.model().fixed());
                Symbol::new("objective").is(fit.run.statistics(round).log_likelihood + prior)
            },
            working: |fit, Quantity { round, .. }| {
                let covered: Vec<usize> = fit.run.params(round).prior_entries(fit.model().fixed()).collect();
                let logs = Expr::sum("j", covered.len(), move |at| fit.input(PROBABILITY, round, &[covered[at]]).ln());
                let formula = fit.input(LOG_LIKELIHOOD, round, &[]) + pseudocount(fit.model()) * logs;
                Working::new("What is EM raising, with a prior?", formula)
            },
        },
    ]
}

pub fn parameters<M: ExplainTables>(fit: &Fit<M>) -> Vec<Parameter> {
    let parameter = |entry: usize| Parameter {
        label: M::event(fit, entry, GIVEN),
        quantity: Quantity::new(PROBABILITY, 0, &[entry]),
        fixed: fit.run.params(0).is_fixed(entry, fit.model().fixed()),
    };
    (0..entries(fit)).map(parameter).collect()
}

pub fn distribution(params: &Tables, parameter: Quantity) -> Vec<Quantity> {
    params.row_holding(parameter.at[0]).map(|entry| Quantity::new(PROBABILITY, 0, &[entry])).collect()
}

pub fn objective(model: &impl ExplainTables, step: Step) -> (&'static str, Option<Quantity>) {
    let (name, kind) = match model.pseudocount() > 0.0 {
        true => ("Log-likelihood + log prior", PENALISED),
        false => ("Log-likelihood", LOG_LIKELIHOOD),
    };
    (name, Some(Quantity::new(kind, step.round(), &[])))
}

pub fn counts_table<M: ExplainTables>(fit: &Fit<M>, step: Step) -> Table<'_> {
    let row = move |entry: usize| {
        let count = step.assignment_round().map(|round| fit.cell(Content::Number, EXPECTED, round, &[entry]));
        vec![Cell::text(M::event(fit, entry, AND)), count.unwrap_or(Cell::text("–"))]
    };
    let columns = ["Event", "Expected count"].map(Column::new).into();
    Table { title: "Counts", columns, rows: entries(fit), row: Box::new(row), lists_data: false }
}

/// What the M-step does, after `held` says what stays still.
pub fn refit_sentence(model: &impl ExplainTables, held: &str) -> String {
    let prior = if model.pseudocount() > 0.0 { ", pseudocounts included" } else { "" };
    let which = if model.fixed().contains(&true) { " that is not held fixed" } else { "" };
    format!("{held} Each probability{which} becomes its expected count over its row’s total{prior}.")
}
