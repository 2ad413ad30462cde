//! The arithmetic of the likelihood at parameters that a study tries, which the run itself need never visit.

use crate::models::mixture::any::{AnyMixture, Theta};
use crate::studies::prelude::*;

/// [trial]
pub const OBJECTIVE: &str = "trial-objective";
/// [trial, row]
pub const EVIDENCE: &str = "trial-evidence";
/// [trial, row, cluster]
pub const JOINT: &str = "trial-joint";

pub fn all_kinds(mixture: &dyn AnyMixture, k: usize, trials: usize) -> Vec<NumberKind> {
    let extent = [trials, mixture.rows(), k];
    [OBJECTIVE, EVIDENCE, JOINT].iter().zip(1..).map(|(kind, count)| NumberKind::new(kind, &extent[..count])).collect()
}

/// The objective's name: with pseudocounts it is more than the likelihood.
pub fn objective_name(studied: &Studied) -> &'static str {
    studied.plain().objective(Step::START).0
}

pub fn term(mixture: &dyn AnyMixture, theta: &Theta, objective: f64, quantity: Quantity) -> Term {
    let [_, row, k] = quantity.at;
    let scores = || mixture.scores(theta);
    let x = Symbol::new("x").row(row);
    match quantity.kind {
        EVIDENCE => Symbol::new("ln p").of(x).is(scores().evidence(row)),
        JOINT => Symbol::new(format!("ln {}p", Notation::current().weight)).cluster(k).of(x).is(scores().joint(row, k)),
        _ => Symbol::new("ℓ").is(objective),
    }
}

/// `place` says where the parameters are, such as "here".
pub fn working<'a>(
    studied: &'a Studied,
    mixture: &dyn AnyMixture,
    theta: &Theta,
    place: &str,
    quantity: Quantity,
) -> Working<'a> {
    let [trial, row, k] = quantity.at;
    match quantity.kind {
        EVIDENCE => {
            let joint = move |k: usize| studied.input(JOINT, 0, &[trial, row, k]);
            let all = || Expr::sum("k", theta.weights.len(), move |k| joint(k).exp()).ln();
            Working::new(format!("How likely is row {} {place}?", row + 1), mixture.known(row).map_or_else(all, joint))
        }
        JOINT => {
            let density = mixture.log_densities(theta)(row, k);
            let weight = Expr::from(Symbol::weight(k).is(theta.weights[k]));
            let formula = weight.ln() + Symbol::new("ln p").cluster(k).of(Symbol::new("x").row(row)).is(density);
            Working::new(
                format!("How likely is row {} together with {} {place}?", row + 1, studied.cluster_name(k)),
                formula,
            )
        }
        _ => {
            let sum = Expr::sum("i", mixture.rows(), move |row| studied.input(EVIDENCE, 0, &[trial, row]));
            let question = format!("What is the {} {place}?", objective_name(studied).to_ascii_lowercase());
            Working::new(question, with_prior(sum, mixture.bound(0, theta).prior))
        }
    }
}

pub fn with_prior(formula: Expr, prior: f64) -> Expr {
    if prior == 0.0 { formula } else { formula + Symbol::new("prior").is(prior) }
}
