//! EM for an exponential mixture, as a lecture writes it.

use super::Exponentials;
use crate::kit::explain::algorithm::{Algorithm, WriteAlgorithm};
use crate::models::mixture::algorithm::Likelihood;
use crate::models::prelude::*;

const MEANINGS: &str = "\
    x coordinate i: Data: waiting time i.
    λ rate k: Rate: one over k’s mean waiting time.";

impl WriteAlgorithm for Mixture<Exponentials> {
    fn algorithm(fit: &Fit<Self>) -> Algorithm {
        let is_fixed = fit.family().fixed_rates;
        let mut algorithm = fit.model().algorithm_with(&Likelihood {
            density: r"λ_k \exp(-λ_k x_i)",
            is_short: false,
            kinds: "density log-density",
            needs_counts: !is_fixed,
            meanings: MEANINGS,
        });
        algorithm.parameters.push(("λ", is_fixed));
        algorithm.renamed.push(('λ', Notation::current().lambda()));
        if !is_fixed {
            algorithm.m_step.formula(r"λ_k = \frac{N_k}{\sum_i \resp_{ik} \, x_i}", "rate total-wait");
        }
        algorithm
    }
}
