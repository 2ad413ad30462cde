//! The E-step's numbers, and the mixing weights that follow from them.

use super::{COUNT, DENSITY, ExplainFamily, HELD_FIXED, LOG_DENSITY, RESPONSIBILITY, WEIGHT};
use crate::math::log_sum_exp;
use crate::models::prelude::*;

/// [row]: p(x), over all the components
const EVIDENCE: &str = "evidence";
/// [row]
pub const LOG_EVIDENCE: &str = "log-evidence";
/// [row, cluster]: the responsibility that Bayes' rule gives, before any rounding
const POSTERIOR: &str = "posterior";

/// Probabilities below e to this power lose digits or vanish, so their formulas are given in logs.
const LEAST_LOG_PROBABILITY: f64 = -650.0;

const IN_LOGS: &str =
    "The probabilities are too small for a computer to hold, so this works in logs, less the largest, m.";

impl<F: ExplainFamily> MixtureFit<F> {
    fn log_density(&self, round: usize, row: usize, k: usize) -> f64 {
        self.run.responsibilities(round).log_density(row, k)
    }

    /// ln πₖpₖ(x) for each k, or ln pₖ(x) if not `weighted`.
    fn log_scores(&self, round: usize, row: usize, weighted: bool) -> Vec<f64> {
        let responsibilities = self.run.responsibilities(round);
        let weights = &self.run.params(round).weights;
        let log_weight = |k: usize| if weighted { weights[k].ln() } else { 0.0 };
        (0..self.k()).map(|k| responsibilities.log_density(row, k) + log_weight(k)).collect()
    }

    fn score<'a>(&self, round: usize, row: usize, k: usize, weighted: bool) -> Expr<'a> {
        let density = self.input(DENSITY, round, &[row, k]);
        if weighted { self.input(WEIGHT, round, &[k]) * density } else { density }
    }

    pub fn log_score<'a>(&self, round: usize, row: usize, k: usize, weighted: bool) -> Expr<'a> {
        let log_density = self.input(LOG_DENSITY, round, &[row, k]);
        if weighted { self.input(WEIGHT, round, &[k]).ln() + log_density } else { log_density }
    }

    /// The largest log-score, and Σₖ exp(log-score − largest).
    fn shifted_sum(&self, round: usize, row: usize, weighted: bool) -> (Expr<'_>, Expr<'_>) {
        let largest = Expr::from(Symbol::new("m").is(extent(self.log_scores(round, row, weighted)).1));
        let shift = largest.clone();
        (largest, Expr::sum("k", self.k(), move |k| (self.log_score(round, row, k, weighted) - shift.clone()).exp()))
    }

    /// A score divided by the sum of all the scores.
    fn normalised(&self, question: String, quantity: Quantity, weighted: bool) -> Working<'_> {
        let Quantity { round, at: [row, k, _], .. } = quantity;
        let log_total = log_sum_exp(&self.log_scores(round, row, weighted));
        if log_total == f64::NEG_INFINITY {
            return Working::new(question, Expr::from(1.0) / self.k() as f64)
                .noting("It is impossible under every component, so they take equal responsibility.");
        }
        if log_total < LEAST_LOG_PROBABILITY {
            let (largest, total) = self.shifted_sum(round, row, weighted);
            return Working::new(question, (self.log_score(round, row, k, weighted) - largest).exp() / total)
                .noting(IN_LOGS);
        }
        let total = match self.k() {
            3.. if weighted => self.input(EVIDENCE, round, &[row]),
            count => Expr::sum("k", count, move |other| self.score(round, row, other, weighted)),
        };
        Working::new(question, self.score(round, row, k, weighted) / total)
    }
}

/// x₄₂, as the argument of a density.
fn row_symbol(row: usize) -> Symbol {
    Symbol::new("x").row(row)
}

fn responsibility<F: ExplainFamily>(fit: &MixtureFit<F>, quantity: Quantity) -> Working<'_> {
    let Quantity { round, at: [row, k, _], .. } = quantity;
    let question = format!("What is {}’s responsibility for {} {}?", fit.cluster_name(k), F::ROW, fit.row_name(row));
    if let Some(known) = fit.model().known(row) {
        let note = format!("It is known to come from {}, so there is nothing to guess.", fit.cluster_name(known));
        return Working::given(question, note);
    }
    let resp = fit.run.responsibilities(round).of_row(row);
    match fit.model().assignment {
        Assignment::Posterior => fit.normalised(question, quantity, true),
        Assignment::Normalised => fit.normalised(question, quantity, false),
        Assignment::Likelihood => {
            Working::new(question, fit.score(round, row, k, false)).noting("The raw density, not divided by anything.")
        }
        Assignment::Hard { .. } if resp.iter().all(|r| *r == 0.0) => {
            Working::given(question, "It is among the lowest densities in its cluster, so trimming leaves it out.")
        }
        Assignment::Hard { .. } => {
            let formula = Expr::is_greatest(k, fit.k(), move |other| fit.log_score(round, row, other, false));
            Working::new(question, formula).noting("The brackets give 1 for the highest density and 0 for the rest.")
        }
        Assignment::Rounded { copies } => {
            let copies = Symbol::new("ℓ").is(copies as f64);
            let whole = (fit.value(POSTERIOR, round, &[row, k]) * copies.value).floor();
            let spare = Symbol::new("s").is((resp[k] * copies.value).round() - whole);
            let formula =
                ((Expr::from(copies.clone()) * fit.input(POSTERIOR, round, &[row, k])).floor() + spare) / copies;
            Working::new(question, formula)
                .noting("Of ℓ copies, it takes its whole number, and s = 1 more if its remainder is among the largest.")
        }
    }
}

fn log_evidence<F: ExplainFamily>(fit: &MixtureFit<F>, Quantity { round, at: [row, ..], .. }: Quantity) -> Working<'_> {
    let question = format!("What does {} {} add to the log-likelihood?", F::ROW, fit.row_name(row));
    if let Some(k) = fit.model().known(row) {
        return Working::new(question, fit.log_score(round, row, k, true))
            .noting("Its source is known, so only that component counts.");
    }
    let log_total = fit.value(LOG_EVIDENCE, round, &[row]);
    if log_total < LEAST_LOG_PROBABILITY && log_total.is_finite() {
        let (largest, total) = fit.shifted_sum(round, row, true);
        return Working::new(question, largest + total.ln()).noting(IN_LOGS);
    }
    Working::new(question, fit.input(EVIDENCE, round, &[row]).ln())
}

fn weight<F: ExplainFamily>(fit: &MixtureFit<F>, quantity: Quantity) -> Working<'_> {
    let k = quantity.at[0];
    let is_unclaimed = |round| fit.run.statistics(round).counts.iter().all(|count| *count == 0.0);
    let kept = match quantity.round.checked_sub(1) {
        _ if fit.model().fixed_weights => Some(HELD_FIXED),
        before => {
            before.is_some_and(is_unclaimed).then_some("No cluster has any responsibility, so it keeps its value.")
        }
    };
    fit.unless_given(quantity, &format!("{}’s mixing weight", fit.cluster_name(k)), kept, |round| {
        let total = match fit.model().assignment {
            Assignment::Posterior => Symbol::new("n").is(fit.rows() as f64).into(),
            _ => Expr::sum("k", fit.k(), move |other| fit.input(COUNT, round, &[other])),
        };
        Working::new(
            format!("What is {}’s new mixing weight?", fit.cluster_name(k)),
            fit.input(COUNT, round, &[k]) / total,
        )
    })
}

pub fn rules<F: ExplainFamily>() -> Vec<Rule<Mixture<F>>> {
    let rows_by_clusters = |fit: &MixtureFit<F>| vec![fit.rows(), fit.k()];
    vec![
        Rule {
            kind: WEIGHT,
            timing: Timing::Parameters,
            extent: |fit| vec![fit.k()],
            term: |fit, Quantity { round, at: [k, ..], .. }| Symbol::weight(k).is(fit.run.params(round).weights[k]),
            working: weight,
        },
        Rule {
            kind: DENSITY,
            timing: Timing::Parameters,
            extent: rows_by_clusters,
            term: |fit, Quantity { round, at: [row, k, _], .. }| {
                Symbol::new("p").cluster(k).of(row_symbol(row)).is(fit.log_density(round, row, k).exp())
            },
            working: |fit, quantity| {
                let Quantity { round, at: [row, k, _], .. } = quantity;
                let question =
                    format!("How well does {} explain {} {}?", fit.cluster_name(k), F::ROW, fit.row_name(row));
                F::annotate_density(fit, quantity, Working::new(question, F::density_formula(fit, round, row, k)))
            },
        },
        Rule {
            kind: LOG_DENSITY,
            timing: Timing::Parameters,
            extent: rows_by_clusters,
            term: |fit, Quantity { round, at: [row, k, _], .. }| {
                Symbol::new("ln p").cluster(k).of(row_symbol(row)).is(fit.log_density(round, row, k))
            },
            working: |fit, quantity| {
                let Quantity { round, at: [row, k, _], .. } = quantity;
                let question = format!(
                    "How well does {} explain {} {}, as a log?",
                    fit.cluster_name(k),
                    F::ROW,
                    fit.row_name(row)
                );
                F::annotate_density(fit, quantity, Working::new(question, F::log_density_formula(fit, round, row, k)))
            },
        },
        Rule {
            kind: EVIDENCE,
            timing: Timing::Parameters,
            extent: |fit| vec![fit.rows()],
            term: |fit, Quantity { round, at: [row, ..], .. }| {
                Symbol::new("p").of(row_symbol(row)).is(log_sum_exp(&fit.log_scores(round, row, true)).exp())
            },
            working: |fit, Quantity { round, at: [row, ..], .. }| {
                let question = format!("How well does the whole mixture explain {} {}?", F::ROW, fit.row_name(row));
                Working::new(question, Expr::sum("k", fit.k(), move |k| fit.score(round, row, k, true)))
            },
        },
        Rule {
            kind: LOG_EVIDENCE,
            timing: Timing::Parameters,
            extent: |fit| vec![fit.rows()],
            term: |fit, Quantity { round, at: [row, ..], .. }| {
                let log_evidence = fit.run.responsibilities(round).fill(row, &mut vec![0.0; fit.k()]);
                Symbol::new("ln p").of(row_symbol(row)).is(log_evidence)
            },
            working: log_evidence,
        },
        Rule {
            kind: POSTERIOR,
            timing: Timing::Parameters,
            extent: rows_by_clusters,
            term: |fit, Quantity { round, at: [row, k, _], .. }| {
                let scores = fit.log_scores(round, row, true);
                let q = (scores[k] - log_sum_exp(&scores)).exp();
                Symbol::new("q").row(row).cluster(k).is(if q.is_nan() { 1.0 / fit.k() as f64 } else { q })
            },
            working: |fit, quantity| {
                let [row, k, _] = quantity.at;
                let question = format!(
                    "How likely is it that {} {} came from {}?",
                    F::ROW,
                    fit.row_name(row),
                    fit.cluster_name(k)
                );
                fit.normalised(question, quantity, true)
            },
        },
        Rule {
            kind: RESPONSIBILITY,
            timing: Timing::Expectation,
            extent: rows_by_clusters,
            term: |fit, Quantity { round, at: [row, k, _], .. }| {
                Symbol::responsibility(row, k).is(fit.run.responsibilities(round).of_row(row)[k])
            },
            working: responsibility,
        },
        Rule {
            kind: COUNT,
            timing: Timing::Expectation,
            extent: |fit| vec![fit.k()],
            term: |fit, Quantity { round, at: [k, ..], .. }| {
                Symbol::new("N").cluster(k).is(fit.run.statistics(round).counts[k])
            },
            working: |fit, Quantity { round, at: [k, ..], .. }| {
                let sum = Expr::sum("i", fit.rows(), move |row| fit.input(RESPONSIBILITY, round, &[row, k]));
                Working::new(format!("What is {}’s expected count of {}s?", fit.cluster_name(k), F::ROW), sum)
            },
        },
    ]
}
