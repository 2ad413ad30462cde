//! The usual slips in an exponential mixture.

use super::Exponentials;
use super::explain::RATE;
use crate::kit::practice::slip::{DIVIDED_BY_N, OF_LOG_LIKELIHOOD, replacing};
use crate::kit::practice::varying::with_moved_points;
use crate::kit::practice::{Listing, Slip, with_fraction};
use crate::models::mixture::explain::{DENSITY, LOG_DENSITY};
use crate::models::mixture::practice;
use crate::models::prelude::*;

impl Practice for Mixture<Exponentials> {
    const SLIPS: &[&[Slip]] = &[practice::SLIPS, SLIPS, practice::OF_WEIGHTS, OF_LOG_LIKELIHOOD];

    fn vary(pattern: &Scenario<Self>, random: &mut Random) -> Option<Scenario<Self>> {
        Some(with_moved_points(pattern, random))
    }

    fn listings(fit: &Fit<Self>) -> Vec<Listing> {
        practice::listings(fit.rows(), fit.k(), vec![Listing::new("rates", RATE, &[fit.k()], &[0])])
    }

    fn assignments(fit: &Fit<Self>, round: usize, rows: Range<usize>) -> Option<Vec<f64>> {
        practice::assignments(fit, round, rows)
    }
}

const SLIPS: &[Slip] = &[
    Slip {
        spares_objective: true,
        ..Slip::new("mean-for-rate", "This is the mean wait, and the rate is one over it.", &[RATE], |_, formula| {
            with_fraction(formula, &|count, waits| Some(waits / count))
        })
    },
    Slip::new(
        "mean-in-density",
        "The rate is used as the mean in the density, which is rate × exp(−rate × x).",
        &[DENSITY, LOG_DENSITY],
        |_, formula| replacing(formula, RATE, |rate| Expr::from(1.0) / rate),
    ),
    Slip::new(
        DIVIDED_BY_N,
        "The mean wait is divided by n, the number of all the points, where this curve’s expected count, Nₖ, belongs.",
        &[RATE],
        |site, formula| with_fraction(formula, &|_, waits| Some(site.n() / waits)),
    ),
];
