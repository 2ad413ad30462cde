//! EM for a Bernoulli mixture, as a lecture writes it.

use super::Bernoullis;
use crate::kit::explain::algorithm::{Algorithm, WriteAlgorithm};
use crate::models::mixture::algorithm::Likelihood;
use crate::models::prelude::*;

const MEANINGS: &str = "\
    x coordinate i: Data: row i, with a 0 or a 1 in each column j.
    μ probability k: The probability that pattern k has a 1 in column j.";

impl WriteAlgorithm for Mixture<Bernoullis> {
    fn algorithm(fit: &Fit<Self>) -> Algorithm {
        let is_fixed = fit.family().fixed_probabilities;
        let mut algorithm = fit.model().algorithm_with(&Likelihood {
            density: r"\prod_j μ_{kj}^{x_{ij}} (1 - μ_{kj})^{1 - x_{ij}}",
            is_short: false,
            kinds: "density log-density",
            needs_counts: !is_fixed,
            meanings: MEANINGS,
        });
        algorithm.parameters.push(("μ", is_fixed));
        if !is_fixed {
            let probability = match fit.family().pseudocount > 0.0 {
                true => r"μ_{kj} = \frac{\sum_i \resp_{ik} \, x_{ij} + c}{N_k + 2c}",
                false => r"μ_{kj} = \frac{1}{N_k} \sum_i \resp_{ik} \, x_{ij}",
            };
            algorithm.m_step.formula(probability, "probability expected-ones");
        }
        algorithm
    }
}
