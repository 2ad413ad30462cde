//! The rules that turn a row's densities into its responsibilities.

use crate::math::arg_max;
use crate::math::order::{Ranked, select};

/// Keeps ⌊0.29 × 100⌋ at 29, though the product rounds to just below it.
const PRODUCT_ROUNDING: f64 = 1e-9;

#[derive(Clone, Copy, Debug, PartialEq)]
pub enum Assignment {
    /// πₖpₖ / Σ πp: the only rule under which the likelihood cannot fall.
    Posterior,
    /// The posterior rounded to multiples of 1/copies, by largest remainder.
    Rounded { copies: usize },
    /// 1 for the highest density, but 0 for the `trim` fraction of each cluster with the lowest.
    Hard { trim: f64 },
    /// pₖ / Σ p
    Normalised,
    /// pₖ
    Likelihood,
}

impl Assignment {
    pub fn uses_weights(self) -> bool {
        matches!(self, Self::Posterior | Self::Rounded { .. })
    }

    /// Only then is F a bound on the likelihood.
    pub fn shares_sum_to_one(self) -> bool {
        match self {
            Self::Hard { trim } => trim == 0.0,
            rule => rule != Self::Likelihood,
        }
    }

    /// Turns ln πₖpₖ (or ln pₖ, for a rule that ignores the weights) into responsibilities, in place.
    pub fn share_out(self, row: usize, scores: &mut [f64], cuts: &[Option<Cut>]) {
        match self {
            Self::Posterior | Self::Normalised => soft_max(scores),
            Self::Likelihood => scores.iter_mut().for_each(|score| *score = score.exp()),
            Self::Rounded { copies } => {
                soft_max(scores);
                round_to_copies(scores, copies);
            }
            Self::Hard { .. } => {
                let best = arg_max(scores.iter().copied());
                let place = Cut { value: scores[best], index: row };
                let trimmed = cuts.get(best).copied().flatten().is_some_and(|cut| place.order(&cut).is_le());
                scores.fill(0.0);
                scores[best] = f64::from(!trimmed);
            }
        }
    }
}

/// A row that is impossible under every component is shared equally.
fn soft_max(scores: &mut [f64]) {
    let largest = scores.iter().copied().fold(f64::NEG_INFINITY, f64::max);
    scores.iter_mut().for_each(|score| *score = if *score == largest { 1.0 } else { (*score - largest).exp() });
    let total: f64 = scores.iter().sum();
    scores.iter_mut().for_each(|score| *score /= total);
}

fn round_to_copies(resp: &mut [f64], copies: usize) {
    let mut whole: Vec<f64> = resp.iter().map(|r| (r * copies as f64).floor()).collect();
    for _ in whole.iter().sum::<f64>() as usize..copies {
        let most_owed = arg_max(resp.iter().zip(&whole).map(|(r, whole)| r * copies as f64 - whole));
        whole[most_owed] += 1.0;
    }
    resp.iter_mut().zip(whole).for_each(|(r, whole)| *r = whole / copies as f64);
}

/// A row's place in its cluster, from the lowest density up: its log-density, with the row as the index.
pub type Cut = Ranked;

/// The last of the ⌊trim·size⌋ lowest rows. Only rows with no known label can be trimmed.
pub fn cut_among(mut unknown: Vec<Cut>, size: usize, trim: f64) -> Option<Cut> {
    let trimmed = ((trim * size as f64 + PRODUCT_ROUNDING) as usize).min(unknown.len());
    Some(select(&mut unknown, trimmed.checked_sub(1)?))
}
