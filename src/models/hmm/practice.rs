//! Baum–Welch by hand, and its usual slips.

use super::explain::{BACKWARD, FORWARD, STATE, TRANSITION};
use super::{Chain, Hmm};
use crate::kit::explain::expr::{Fold, Series};
use crate::kit::practice::slip::{HARD_ASSIGNMENT, NOT_NORMALISED, NOT_UPDATED, OF_LOG_LIKELIHOOD, without_division};
use crate::kit::practice::{Listing, RESPONSIBILITIES, Site, Slip, substituted, with_fraction};
use crate::models::tables::prelude::*;

impl Practice for Hmm {
    const SLIPS: &[&[Slip]] = &[SLIPS, OF_LOG_LIKELIHOOD];

    fn vary(pattern: &Scenario<Self>, random: &mut Random) -> Option<Scenario<Self>> {
        let Start::Given(tables) = &pattern.start else { return None };
        let mut varied = pattern.with_start(Start::Given(tables.varied(random)));
        let symbols = pattern.data.symbols.len();
        varied.data_mut().seen.iter_mut().for_each(|symbol| *symbol = random.below(symbols) as u16);
        Some(varied)
    }

    /// The trellis comes first, then the posteriors, then the counts.
    fn e_step_tables(fit: &Fit<Self>, step: Step) -> Vec<Table<'_>> {
        fit.step_tables(step).into_iter().rev().collect()
    }

    fn listings(fit: &Fit<Self>) -> Vec<Listing> {
        let chain = fit.chain();
        let Chain { k, moves, emissions, .. } = chain;
        let table = |field, shape: &[usize], cluster_depths| Listing::new(field, PROBABILITY, shape, cluster_depths);
        let mut listings = vec![
            Listing::new(RESPONSIBILITIES, STATE, &[fit.data().seen.len(), k], &[1]),
            table("initial", &[k], &[0]),
            table("transitions", &[k, k], &[0, 1]).flattened(moves.start, moves.columns),
        ];
        listings.extend(chain.stop(0).map(|first| table("stop", &[k], &[0]).flattened(first, moves.columns)));
        listings.push(table("emissions", &[k, emissions.columns], &[0]).flattened(emissions.start, emissions.columns));
        listings
    }
}

/// Each sum over states made a maximum, which turns forward–backward into Viterbi's recursion.
fn maximised(formula: Expr) -> Expr {
    match formula.into_node() {
        Node::Series(series) => Node::Series(Series { fold: Fold::Max, ..series }).into(),
        Node::Binary(operator, left, right) => Node::Binary(operator, maximised(left), right).into(),
        other => other.into(),
    }
}

/// γ is 1 for the state with the greatest α β, and ξ follows from γ.
fn hard<'a>(site: &Site<'a, '_>, formula: Expr<'a>) -> Option<Expr<'a>> {
    let Quantity { kind, round, at: [t, state, next] } = site.quantity;
    let [alpha, beta, gamma] = [FORWARD, BACKWARD, STATE].map(|kind| site.inputs(kind, round));
    Some(match kind {
        STATE => Expr::is_greatest(state, site.explainer.k(), move |k| alpha(&[t, k]) * beta(&[t, k])),
        TRANSITION => gamma(&[t, state]) * gamma(&[t + 1, next]),
        _ => maximised(formula),
    })
}

/// γ = α / Σ α, and ξ = α a b / Σ α at the next position.
fn forward_only<'a>(site: &Site<'a, '_>, formula: Expr<'a>) -> Option<Expr<'a>> {
    let Quantity { kind, round, at: [t, state, _] } = site.quantity;
    let alpha = site.inputs(FORWARD, round);
    let total = |t: usize| Expr::sum("k", site.explainer.k(), move |k| alpha(&[t, k]));
    if kind == STATE {
        return Some(alpha(&[t, state]) / total(t));
    }
    // Scaled values of α already sum to 1, and ξ is already divided by the next scale.
    let is_scaled = site.extent("scale", 0) > 0;
    let formula = if is_scaled { formula } else { with_fraction(formula, &|paths, _| Some(paths / total(t + 1)))? };
    let swap = |term: &Term| (term.source?.kind == BACKWARD).then_some(Expr::from(1.0));
    Some(substituted(&formula, &(Rc::new(swap) as _)))
}

/// Σₜ γ over every position, where a sequence's last has no move out of it.
fn over_all_positions<'a>(site: &Site<'a, '_>, formula: Expr<'a>) -> Option<Expr<'a>> {
    let symbol = site.symbol();
    let state = symbol.focus().cluster.filter(|_| symbol.name == "a")?;
    let gamma = site.inputs(STATE, site.quantity.round - 1);
    let visits = Expr::sum("t", site.extent(STATE, 0), move |t| gamma(&[t, state]));
    with_fraction(formula, &|moves, _| Some(moves / visits.clone()))
}

const SLIPS: &[Slip] = &[
    Slip::new(
        NOT_NORMALISED,
        "Not normalised: α β must be divided by the probability of the sequence.",
        &[STATE, TRANSITION],
        without_division,
    ),
    Slip::new(
        HARD_ASSIGNMENT,
        "Each position is given wholly to its likeliest state, where Baum–Welch splits it by the posteriors.",
        &[STATE, TRANSITION],
        hard,
    ),
    Slip::new(
        HARD_ASSIGNMENT,
        "Only the likeliest path is counted, as in Viterbi training, where Baum–Welch counts every path by its chance.",
        &[FORWARD, BACKWARD, STATE, TRANSITION],
        hard,
    ),
    Slip::new(
        "forward-only",
        "β is left out, so each state is judged by the symbols so far and not by those that follow.",
        &[STATE, TRANSITION],
        forward_only,
    ),
    Slip::new(
        "last-position-counted",
        "The moves out of a state are divided by all its visits, but no move leaves the last position.",
        &[PROBABILITY],
        over_all_positions,
    ),
    Slip::new(
        NOT_UPDATED,
        "The initial probabilities are left as they were, but the M-step takes them from γ at the first position.",
        &[PROBABILITY],
        |site, _| (site.symbol().name == "π").then(|| site.old(site.quantity)),
    ),
    Slip::divided_by_n(&[PROBABILITY]),
    Slip::not_divided(&[PROBABILITY]),
    Slip::pseudocount_left_out(&[PROBABILITY]),
];
