//! Baum–Welch, as a lecture writes it.

use super::Hmm;
use crate::kit::explain::algorithm::{Algorithm, Lines, WriteAlgorithm};
use crate::kit::prelude::*;

const MEANINGS: &str = "\
    α forward ik: Forward: P(the symbols up to t, and state k at t).
    β backward ik: Backward: P(the symbols after t, given state k at t).
    γ state ik: Posterior: the probability of state k at position t.
    ξ transition ik: Posterior: the probability of a move from j to k after t.
    P ending: Likelihood: the probability of the whole sequence.
    π probability: Initial probability: of starting in state k.
    a probability: Transition probability: from one state to the next.
    b probability: Emission probability: of state k showing a symbol.
    c: Pseudocount: imagined counts, which act as a prior.";
const STOP: &str = r"a_{j,\text{stop}}";

impl WriteAlgorithm for Hmm {
    fn algorithm(fit: &Fit<Self>) -> Algorithm {
        let chain = fit.chain();
        let mut algorithm = Algorithm { meanings: vec![MEANINGS], ..Algorithm::default() };
        algorithm.renamed = vec![('γ', Notation::current().gamma()), ('π', Notation::current().initial())];
        if let Some(first) = chain.stop(0) {
            algorithm.entries.push((STOP, (first..chain.moves.entries().end).step_by(chain.moves.columns)));
        }
        for (table, (name, block)) in
            [("π", chain.initial), ("a", chain.moves), ("b", chain.emissions)].iter().enumerate()
        {
            algorithm.parameters.push((name, fit.model().fixed[table]));
            algorithm.entries.push((name, block.entries().step_by(1)));
        }
        let e_step = &mut algorithm.e_step;
        let forward = r"α_{tk} = \sum_j α_{t-1,j} \, a_{jk} \, b_{k,x_t}, \quad &α_{1k} = π_k \, b_{k,x_1}";
        e_step.formula(forward, "forward scale");
        let backward = r"β_{tj} = \sum_k a_{jk} \, b_{k,x_{t+1}} β_{t+1,k}, \quad &β_{Tj} = ";
        e_step.formula(&[backward, if chain.stops() { STOP } else { "1" }].concat(), "backward");
        e_step.formula(r"γ_{tk} = α_{tk} \, β_{tk} \,/\, P", "state");
        e_step.beside(r"P = \sum_k α_{Tk} \, β_{Tk}", "ending");
        e_step.formula(r"ξ_{tjk} = α_{tj} \, a_{jk} \, b_{k,x_{t+1}} β_{t+1,k} \,/\, P", "transition");
        if fit.is_scaled() {
            e_step.words("Against underflow, the arithmetic rescales α, β and P.");
        }
        refit(&mut algorithm.m_step, fit.model(), chain.stops());
        algorithm
    }
}

fn refit(m_step: &mut Lines, model: &Hmm, stops: bool) {
    const KINDS: &str = "probability expected";
    let has_prior = model.pseudocount > 0.0;
    let has_several = model.data.spans.len() > 1;
    // With pseudocounts the totals would be too long to write.
    let ratio = |name: &str, count: &str, total: &str| match has_prior {
        true => [name, "∝", count, "+ c"].concat(),
        false => [name, r"= \frac{", count, "}{", total, "}"].concat(),
    };
    let [fixed_initial, fixed_moves, fixed_emissions] = model.fixed;
    if !fixed_initial {
        let initial = if has_several { r"π_k = \text{mean } γ_{1k}" } else { "π_k = γ_{1k}" };
        m_step.beside(if has_prior { "π_k ∝ γ_{1k} + c" } else { initial }, KINDS);
    }
    if !fixed_moves {
        let visits = if stops { r"\sum_t γ_{tj}" } else { r"\sum_{t<T} γ_{tj}" };
        m_step.beside(&ratio("a_{jk}", r"\sum_t ξ_{tjk}", visits), KINDS);
    }
    if !fixed_emissions {
        m_step.beside(&ratio("b_{kv}", r"\sum_{x_t = v} γ_{tk}", r"\sum_t γ_{tk}"), KINDS);
    }
    if stops && !fixed_moves {
        let stop = if has_prior { "∝ γ_{Tj} + c" } else { r"= γ_{Tj} \,/\, \sum_t γ_{tj}" };
        m_step.formula(&[STOP, stop].concat(), KINDS);
    }
    let pooling = if has_several { "The counts are pooled over the sequences. " } else { "" };
    let scaling = if has_prior { "Each row is scaled to sum to 1." } else { "" };
    if (has_several || has_prior) && model.fixed.contains(&false) {
        m_step.words(&[pooling, scaling].concat());
    }
}
