//! The numbers that judge a whole fit.

use super::{ExplainFamily, LOG_EVIDENCE, RESPONSIBILITY};
use crate::models::prelude::*;

pub const LOG_LIKELIHOOD: &str = "log-likelihood";
pub const PENALISED: &str = "log-likelihood-and-prior";
const LOG_PRIOR: &str = "log-prior";
pub const ENTROPY: &str = "entropy";
const COMPLETE_AFTER_E: &str = "complete-after-e";
const COMPLETE_AFTER_M: &str = "complete-after-m";
pub const BOUND_AFTER_E: &str = "bound-after-e";
pub const BOUND_AFTER_M: &str = "bound-after-m";
pub const FREE_PARAMETERS: &str = "free-parameters";
pub const AIC: &str = "aic";
pub const BIC: &str = "bic";

impl<F: ExplainFamily> MixtureFit<F> {
    fn over_responsibilities<'a>(&'a self, round: usize, term: impl Fn(usize, usize) -> Expr<'a> + 'a) -> Expr<'a> {
        let k = self.k();
        Expr::sum("i,k", self.rows() * k, move |place| {
            self.input(RESPONSIBILITY, round, &[place / k, place % k]) * term(place / k, place % k)
        })
    }
}

/// The round that the responsibilities of a Q or an F come from. After an M-step they are older than the parameters.
fn e_step_round(quantity: Quantity) -> usize {
    quantity.round - usize::from(matches!(quantity.kind, COMPLETE_AFTER_M | BOUND_AFTER_M))
}

fn score<F: ExplainFamily>(fit: &MixtureFit<F>, quantity: Quantity) -> Term {
    let Quantity { kind, round, .. } = quantity;
    let model = fit.model();
    let statistics = || fit.run.statistics(e_step_round(quantity));
    let (name, value) = match kind {
        LOG_LIKELIHOOD => ("ℓ", statistics().log_likelihood),
        LOG_PRIOR => ("log prior", model.log_prior(&fit.run.params(round))),
        PENALISED => ("objective", fit.run.objective(Step::arriving_at(round)).unwrap_or(0.0)),
        ENTROPY => ("H", statistics().entropy),
        COMPLETE_AFTER_E | COMPLETE_AFTER_M => ("Q", model.expected_complete(&statistics(), &fit.run.params(round))),
        BOUND_AFTER_E => ("F", fit.run.lower_bound(Step::e_step_at(round)).unwrap_or(0.0)),
        BOUND_AFTER_M => ("F", fit.run.lower_bound(Step::arriving_at(round)).unwrap_or(0.0)),
        AIC => ("AIC", model.aic(&statistics())),
        BIC => ("BIC", model.bic(&statistics())),
        _ => ("p", model.free_parameters(fit.k()) as f64),
    };
    Symbol::new(name).is(value)
}

fn log_likelihood<F: ExplainFamily>(fit: &MixtureFit<F>, Quantity { round, .. }: Quantity) -> Working<'_> {
    let formula = Expr::sum("i", fit.rows(), move |row| fit.input(LOG_EVIDENCE, round, &[row]));
    Working::new("What is the log-likelihood of all the data?", formula)
}

fn log_prior<F: ExplainFamily>(fit: &MixtureFit<F>, Quantity { round, .. }: Quantity) -> Working<'_> {
    let formula = Expr::sum("k", fit.k(), move |k| F::log_prior_formula(fit, round, k).unwrap_or(0.0.into()));
    Working::new("What do the pseudocounts add to the objective?", formula)
}

fn penalised<F: ExplainFamily>(fit: &MixtureFit<F>, Quantity { round, .. }: Quantity) -> Working<'_> {
    let formula = fit.input(LOG_LIKELIHOOD, round, &[]) + fit.input(LOG_PRIOR, round, &[]);
    Working::new("What is EM raising, with a prior?", formula)
}

fn entropy<F: ExplainFamily>(fit: &MixtureFit<F>, Quantity { round, .. }: Quantity) -> Working<'_> {
    let formula = fit.over_responsibilities(round, move |row, k| -fit.input(RESPONSIBILITY, round, &[row, k]).ln());
    Working::new("How undecided are the responsibilities (their entropy)?", formula)
        .noting("A responsibility of 0 adds nothing.")
}

fn complete<F: ExplainFamily>(fit: &MixtureFit<F>, quantity: Quantity) -> Working<'_> {
    let question = "What is the expected complete-data log-likelihood?";
    if quantity.kind == COMPLETE_AFTER_M && fit.family().has_missing_values() {
        let note = "The log-likelihood if every source and every missing value were known, averaged over the E-step’s \
                    guesses at both, plus the entropy of the missing values. The M-step maximises it.";
        return Working::given(question, note);
    }
    let formula =
        fit.over_responsibilities(e_step_round(quantity), move |row, k| fit.log_score(quantity.round, row, k, true));
    Working::new(question, formula).noting(
        "The log-likelihood if every source were known, averaged over the responsibilities. The M-step maximises it.",
    )
}

fn bound<F: ExplainFamily>(fit: &MixtureFit<F>, quantity: Quantity) -> Working<'_> {
    let complete = if quantity.kind == BOUND_AFTER_E { COMPLETE_AFTER_E } else { COMPLETE_AFTER_M };
    let mut formula = fit.input(complete, quantity.round, &[]) + fit.input(ENTROPY, e_step_round(quantity), &[]);
    if F::log_prior_formula(fit, 0, 0).is_some() {
        formula = formula + fit.input(LOG_PRIOR, quantity.round, &[]);
    }
    Working::new("What is the lower bound?", formula)
        .noting("The expected complete-data log-likelihood, plus the entropy of the responsibilities.")
}

fn criterion<F: ExplainFamily>(fit: &MixtureFit<F>, Quantity { kind, round, .. }: Quantity) -> Working<'_> {
    let count = fit.input(FREE_PARAMETERS, 0, &[]);
    let (name, penalty) = match kind {
        AIC => ("AIC", Expr::from(2.0) * count),
        _ => ("BIC", count * Expr::from(Symbol::new("n").is(fit.rows() as f64)).ln()),
    };
    let formula = penalty - Expr::from(2.0) * fit.input(LOG_LIKELIHOOD, round, &[]);
    Working::new(format!("What is this fit’s {name}?"), formula)
        .noting("Lower is better. p counts the free parameters, not the clusters.")
}

fn free_parameters<F: ExplainFamily>(fit: &MixtureFit<F>, _: Quantity) -> Working<'_> {
    let shapes = fit.family().free_parameters(fit.k());
    let weights = fit.model().free_parameters(fit.k()) - shapes;
    let formula = Expr::from(Symbol::new("weights").is(weights as f64)) + Symbol::new("others").is(shapes as f64);
    Working::new("How many free parameters does the model have?", formula)
        .noting("K mixing weights that sum to 1 count as K − 1. Whatever is held fixed does not count.")
}

pub fn rules<F: ExplainFamily>() -> Vec<Rule<Mixture<F>>> {
    let rule = |kind, timing, working| Rule { kind, timing, extent: |_| Vec::new(), term: score, working };
    vec![
        rule(LOG_LIKELIHOOD, Timing::Parameters, log_likelihood),
        rule(LOG_PRIOR, Timing::Parameters, log_prior),
        rule(PENALISED, Timing::Parameters, penalised),
        rule(ENTROPY, Timing::Expectation, entropy),
        rule(COMPLETE_AFTER_E, Timing::Expectation, complete),
        rule(COMPLETE_AFTER_M, Timing::Maximisation, complete),
        rule(BOUND_AFTER_E, Timing::Expectation, bound),
        rule(BOUND_AFTER_M, Timing::Maximisation, bound),
        rule(FREE_PARAMETERS, Timing::Data, free_parameters),
        rule(AIC, Timing::Parameters, criterion),
        rule(BIC, Timing::Parameters, criterion),
    ]
}
