//! The lines that every mixture's algorithm has.

use crate::kit::explain::algorithm::Algorithm;
use crate::models::prelude::*;

const MEANINGS: &str = "\
    r responsibility ik: Responsibility: k’s share of row i.
    π weight k: Mixing weight: k’s share of all the data.
    p density ik: Likelihood: how well k explains row i.
    N count k: Expected count: the sum of k’s responsibilities.
    n: The number of rows of data.
    c: Pseudocount: imagined counts, which act as a prior.";

/// A family's part of the E-step.
pub struct Likelihood<'a> {
    /// The TeX for the density of row i under component k.
    pub density: &'a str,
    /// Whether it is short enough to stand in Bayes’ rule, with no line of its own.
    pub is_short: bool,
    /// "density log-density", and any kinds on the way to them.
    pub kinds: &'static str,
    /// Whether the family's M-step divides by Nₖ.
    pub needs_counts: bool,
    pub meanings: &'static str,
}

impl<F: Family> Mixture<F> {
    /// As far as the weights' M-step. The family adds its own parameters and their lines.
    pub fn algorithm_with(&self, likelihood: &Likelihood) -> Algorithm {
        let labels = self.labels.as_ref().map_or(&[][..], |labels| &labels[..]);
        write(likelihood, self.assignment, labels, self.fixed_weights)
    }
}

fn write(likelihood: &Likelihood, assignment: Assignment, labels: &[Option<u8>], fixed_weights: bool) -> Algorithm {
    let mut algorithm = Algorithm { meanings: vec![likelihood.meanings, MEANINGS], ..Algorithm::default() };
    algorithm.parameters.push((r"\weight", fixed_weights));
    algorithm.can_fall = assignment != Assignment::Posterior;
    let has_labels = labels.iter().any(Option::is_some);
    if has_labels && labels.iter().all(Option::is_some) {
        let known = r"\resp_{ik} = 1 \text{ if } i \text{ is known to be from } k, &\text{ else } 0";
        algorithm.e_step.formula(known, "responsibility");
    } else {
        share_out(&mut algorithm, likelihood, assignment);
        if has_labels {
            algorithm.e_step.words("A row whose source is known gets 1 there, and 0 elsewhere.");
        }
    }
    if likelihood.needs_counts || !fixed_weights {
        algorithm.m_step.formula(r"N_k = \sum_i \resp_{ik}", "count");
    }
    if !fixed_weights {
        let total = if assignment.shares_sum_to_one() { "n" } else { r"\sum_j N_j" };
        algorithm.m_step.beside(&[r"\weight_k = N_k \,/\,", total].concat(), "weight");
    }
    algorithm
}

fn share_out(Algorithm { e_step, .. }: &mut Algorithm, likelihood: &Likelihood, assignment: Assignment) {
    let is_inline = likelihood.is_short && assignment.uses_weights();
    let density = if is_inline { likelihood.density } else { "p_k(x_i)" };
    if !is_inline {
        e_step.formula(&["p_k(x_i) = ", likelihood.density].concat(), likelihood.kinds);
    }
    let score = [if assignment.uses_weights() { r"\weight_k \," } else { "" }, density].concat();
    let fraction = format!(r"\frac{{{score}}}{{\sum_j {}}}", score.replace("_k", "_j"));
    let rule = match assignment {
        Assignment::Posterior | Assignment::Normalised => ["= ", &fraction],
        Assignment::Rounded { .. } => ["≈ ", &fraction],
        Assignment::Likelihood => ["= ", density],
        Assignment::Hard { .. } => ["= ", r"1 \text{ if } k = \argmax_j p_j(x_i), &\text{ else } 0"],
    };
    let kinds = if is_inline { likelihood.kinds } else { "" };
    e_step
        .formula(&[r"\resp_{ik} ", rule[0], rule[1]].concat(), &["responsibility posterior evidence ", kinds].concat());
    match assignment {
        Assignment::Rounded { copies } => e_step.words(&format!("Each is rounded to whole parts of 1/{copies}.")),
        Assignment::Hard { trim } if trim > 0.0 => {
            e_step.words(&format!("The least likely {}% of each cluster get 0.", number::short(100.0 * trim, 4)));
        }
        _ => {}
    }
}
