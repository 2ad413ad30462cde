//! EM for coins, as a lecture writes it.

use super::Coins;
use crate::kit::explain::algorithm::{Algorithm, WriteAlgorithm};
use crate::models::mixture::algorithm::Likelihood;
use crate::models::prelude::*;

const MEANINGS: &str = "\
    x tosses i: Data: the tosses of set i.
    h tosses i: Data: the number of heads in set i.
    t tosses i1: Data: the number of tails in set i.
    θ bias k: Bias: the probability that coin k lands heads.
    heads expected k: Expected count: the heads that coin k threw.
    tails expected k1: Expected count: the tails that coin k threw.";

impl WriteAlgorithm for Mixture<Coins> {
    fn algorithm(fit: &Fit<Self>) -> Algorithm {
        let mut algorithm = fit.model().algorithm_with(&Likelihood {
            density: "θ_k^{h_i} (1 - θ_k)^{t_i}",
            is_short: false,
            kinds: "density log-density",
            needs_counts: false,
            meanings: MEANINGS,
        });
        algorithm.parameters.push(("θ", fit.family().fixed_biases));
        if !fit.family().fixed_biases {
            let counts = r"\text{heads}_k = \sum_i \resp_{ik} \, h_i, \quad &\text{tails}_k = \sum_i \resp_{ik} \, t_i";
            algorithm.e_step.formula(counts, "expected credit");
            let bias = match fit.family().pseudocount > 0.0 {
                true => r"θ_k = \frac{\text{heads}_k + c}{\text{heads}_k + \text{tails}_k + 2c}",
                false => r"θ_k = \frac{\text{heads}_k}{\text{heads}_k + \text{tails}_k}",
            };
            algorithm.m_step.formula(bias, "bias");
        }
        algorithm
    }
}
