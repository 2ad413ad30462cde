//! EM for merged counts, as a lecture writes it.

use super::Counts;
use crate::kit::explain::algorithm::{Algorithm, WriteAlgorithm};
use crate::kit::prelude::*;

const MEANINGS: &str = "\
    θ theta: The parameter that the probabilities depend on.
    p probability: The probability of category j.
    c: The constant in category j’s probability.
    s: The slope of category j’s probability.
    n expected: Expected count: category j’s part of its group’s total.
    N seen: Data: the total that was seen for group g.
    P group-probability: The probability of group g, which holds category j.";

impl WriteAlgorithm for Counts {
    fn algorithm(fit: &Fit<Self>) -> Algorithm {
        let mut algorithm = Algorithm { meanings: vec![MEANINGS], ..Algorithm::default() };
        algorithm.parameters.push(("θ", false));
        algorithm.renamed.push(('θ', fit.data().letter()));
        let Algorithm { e_step, m_step, .. } = &mut algorithm;
        e_step.formula("p_j = c_j + s_j θ", "probability");
        e_step.beside(r"P_g = \sum_{j ∈ g} p_j", "group-probability");
        e_step.formula(r"n_j = N_g \, \frac{p_j}{P_g}", "expected expected-next");
        e_step.words("Category j is seen only in the total of its group g.");
        m_step.formula(r"θ = \argmax_θ \sum_j n_j \ln(c_j + s_j θ)", "theta derivative limit");
        algorithm
    }
}
