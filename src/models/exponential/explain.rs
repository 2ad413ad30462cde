//! The numbers and sentences of an exponential mixture.

use super::Exponentials;
use crate::kit::points::explain::{COORDINATE, coordinate};
use crate::models::mixture::explain::{COUNT, ExplainFamily};
use crate::models::prelude::*;

/// [cluster]
pub const RATE: &str = "rate";
/// [cluster]
const TOTAL_WAIT: &str = "total-wait";

fn rate(fit: &MixtureFit<Exponentials>, quantity: Quantity) -> Working<'_> {
    let [k, ..] = quantity.at;
    let kept = fit.kept(quantity, fit.family().fixed_rates);
    fit.unless_given(quantity, &format!("{}’s rate", cluster_name(k)), kept, |round| {
        let formula = Expr::named_sum(fit, COUNT, round, &[k]) / Expr::named_sum(fit, TOTAL_WAIT, round, &[k]);
        Working::new(format!("What is {}’s new rate?", cluster_name(k)), formula)
            .noting("Events per unit of time: one over its weighted mean wait.")
    })
}

impl ExplainFamily for Exponentials {
    const ROW: &str = "point";
    const COMPONENTS: &str = "curves";
    const REFIT_HEADING: &str = "Refit each rate";

    fn rules() -> Vec<Rule<Mixture<Self>>> {
        vec![
            coordinate(),
            Rule {
                kind: RATE,
                timing: Timing::Parameters,
                extent: |fit| vec![fit.k()],
                term: |fit, Quantity { round, at: [k, ..], .. }| {
                    Symbol::new(Notation::current().lambda()).cluster(k).is(fit.component(round, k))
                },
                working: rate,
            },
            Rule {
                kind: TOTAL_WAIT,
                timing: Timing::Expectation,
                extent: |fit| vec![fit.k()],
                term: |fit, Quantity { round, at: [k, ..], .. }| {
                    Symbol::new("sum").cluster(k).is(fit.run.statistics(round).moments[k])
                },
                working: |fit, Quantity { round, at: [k, ..], .. }| {
                    let question =
                        format!("What do the waits add up to, weighted by {}’s responsibilities?", cluster_name(k));
                    Working::new(question, fit.weighted_sum(round, k, |row| fit.input(COORDINATE, 0, &[row])))
                },
            },
        ]
    }

    fn density_formula(fit: &MixtureFit<Self>, round: usize, row: usize, k: usize) -> Expr<'_> {
        let rate = fit.input(RATE, round, &[k]);
        rate.clone() * (-(rate * fit.input(COORDINATE, 0, &[row]))).exp()
    }

    fn log_density_formula(fit: &MixtureFit<Self>, round: usize, row: usize, k: usize) -> Expr<'_> {
        let rate = fit.input(RATE, round, &[k]);
        rate.clone().ln() - rate * fit.input(COORDINATE, 0, &[row])
    }

    fn parameters(fit: &MixtureFit<Self>, k: usize) -> Vec<Parameter> {
        let label = format!("Rate of {}", cluster_name(k));
        vec![Parameter { label, quantity: Quantity::new(RATE, 0, &[k]), fixed: fit.family().fixed_rates }]
    }

    fn data_columns(fit: &MixtureFit<Self>) -> Vec<Column> {
        fit.coordinate_columns()
    }

    fn data_cells(fit: &MixtureFit<Self>, row: usize) -> Vec<Cell> {
        fit.coordinate_cells(row)
    }

    fn refit_sentence(fit: &MixtureFit<Self>) -> String {
        if fit.family().fixed_rates {
            return "The rates are held fixed, so only the mixing weights can change.".into();
        }
        "Each rate becomes one over the mean of the waits, weighted by its responsibilities.".into()
    }
}
