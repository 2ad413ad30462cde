//! EM for a network's tables, as a lecture writes it.

use super::Network;
use crate::kit::explain::algorithm::{Algorithm, WriteAlgorithm};
use crate::kit::prelude::*;

const MEANINGS: &str = "\
    θ probability: A table’s entry: the probability of v, given u.
    p joint i: Joint probability: row i, with z in its gaps.
    q posterior i: Posterior: the probability of z, given row i.
    n count i: Data: how many times row i was seen.
    N expected: Expected count: the rows that have both v and u.
    c: Pseudocount: imagined counts, which act as a prior.";

impl WriteAlgorithm for Network {
    fn algorithm(fit: &Fit<Self>) -> Algorithm {
        let mut algorithm = Algorithm { meanings: vec![MEANINGS], ..Algorithm::default() };
        algorithm.parameters.push(("the tables θ", false));
        let Algorithm { e_step, m_step, .. } = &mut algorithm;
        e_step.formula(r"p_i(z) = \prod_v θ_{v ∣ u}", "joint");
        e_step.beside(r"q_i(z) = \frac{p_i(z)}{\sum_{z'} p_i(z')}", "posterior evidence");
        e_step.formula(r"N_{v,u} = \sum_i n_i \sum_{z \text{ with } v,u} q_i(z)", "expected fed");
        e_step.words("z fills row i’s gaps. v is a variable’s state, and u its parents’.");
        let entry = match fit.model().pseudocount > 0.0 {
            true => r"θ_{v ∣ u} = \frac{N_{v,u} + c}{\sum_{v'} (N_{v',u} + c)}",
            false => r"θ_{v ∣ u} = \frac{N_{v,u}}{\sum_{v'} N_{v',u}}",
        };
        m_step.formula(entry, "probability");
        algorithm
    }
}
