//! k-means on pixels, as a lecture writes it.

use super::Quantiser;
use crate::kit::explain::algorithm::{Algorithm, WriteAlgorithm};
use crate::kit::prelude::*;

const MEANINGS: &str = "\
    x level i: Data: the red, green and blue of pixel i.
    c colour k: Centroid: colour k of the codebook.
    d distance ik: Distance: how far pixel i is from colour k.
    r: Assignment: 1 if pixel i takes colour k, else 0.
    N: The number of pixels that take colour k.";

impl WriteAlgorithm for Quantiser {
    fn algorithm(_: &Fit<Self>) -> Algorithm {
        let mut algorithm = Algorithm { meanings: vec![MEANINGS], centre: "centroid", ..Algorithm::default() };
        algorithm.parameters.push(("the colours c", false));
        let Algorithm { e_step, m_step, .. } = &mut algorithm;
        e_step.formula("d_{ik}² = ‖x_i - c_k‖²", "distance");
        e_step.formula(r"\resp_{ik} = 1 \text{ if } k = \argmin_j d_{ij}², &\text{ else } 0", "");
        m_step.formula(r"N_k = \sum_i \resp_{ik}", "");
        m_step.formula(r"c_k = \frac{1}{N_k} \sum_i \resp_{ik} \, x_i", "colour member-sum");
        algorithm
    }
}
