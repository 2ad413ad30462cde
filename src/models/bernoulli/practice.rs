//! The usual slips in a Bernoulli mixture.

use super::Bernoullis;
use super::explain::PROBABILITY;
use crate::kit::points::explain::COORDINATE;
use crate::kit::practice::slip::OF_LOG_LIKELIHOOD;
use crate::kit::practice::varying::with_moved_points;
use crate::kit::practice::{Listing, Site, Slip};
use crate::models::mixture::explain::DENSITY;
use crate::models::mixture::practice;
use crate::models::prelude::*;

impl Practice for Mixture<Bernoullis> {
    const SLIPS: &[&[Slip]] = &[practice::SLIPS, SLIPS, practice::OF_WEIGHTS, OF_LOG_LIKELIHOOD];

    fn vary(pattern: &Scenario<Self>, random: &mut Random) -> Option<Scenario<Self>> {
        Some(with_moved_points(pattern, random))
    }

    fn listings(fit: &Fit<Self>) -> Vec<Listing> {
        let probabilities = Listing::new("probabilities", PROBABILITY, &[fit.k(), fit.dimensions()], &[0]);
        practice::listings(fit.rows(), fit.k(), vec![probabilities])
    }

    fn assignments(fit: &Fit<Self>, round: usize, rows: Range<usize>) -> Option<Vec<f64>> {
        practice::assignments(fit, round, rows)
    }
}

/// Π μˣ = exp Σ x ln μ
fn of_ones_alone<'a>(site: &Site<'a, '_>, _: Expr<'a>) -> Option<Expr<'a>> {
    let Quantity { round, at: [row, k, _], .. } = site.quantity;
    let x = site.inputs(COORDINATE, 0);
    let mu = site.inputs(PROBABILITY, round);
    Some(Expr::sum("j", site.extent(PROBABILITY, 1), move |j| x(&[row, j]) * mu(&[k, j]).ln()).exp())
}

const SLIPS: &[Slip] = &[
    Slip::divided_by_n(&[PROBABILITY]),
    Slip::not_divided(&[PROBABILITY]),
    Slip::pseudocount_left_out(&[PROBABILITY]),
    Slip::new("zeros-left-out", "The 0s are left out: each multiplies by 1 − μ.", &[DENSITY], of_ones_alone),
];
