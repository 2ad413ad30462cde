//! The slips that can be made in any mixture, and the fields of an answer that all mixtures have.

use super::explain::{COUNT, DENSITY, ExplainFamily, LOG_DENSITY, RESPONSIBILITY, WEIGHT};
use crate::kit::practice::slip::{HARD_ASSIGNMENT, NOT_NORMALISED, WEIGHTS_LEFT_OUT};
use crate::kit::practice::{Listing, RESPONSIBILITIES, Site, Slip};
use crate::models::prelude::*;

/// Where all of a row's densities are below this, its responsibilities are worked out in logs.
const LEAST_DENSITY: f64 = 1e-280;

/// The responsibilities and the weights, and then the family's own parameters.
pub fn listings(rows: usize, k: usize, components: Vec<Listing>) -> Vec<Listing> {
    let mut listings = vec![
        Listing::new(RESPONSIBILITIES, RESPONSIBILITY, &[rows, k], &[1]),
        Listing::new("weights", WEIGHT, &[k], &[0]),
    ];
    listings.extend(components);
    listings
}

pub fn assignments<F: ExplainFamily>(fit: &MixtureFit<F>, round: usize, rows: Range<usize>) -> Option<Vec<f64>> {
    let mut all = Vec::new();
    fit.run.responsibilities(round).for_each(rows, &mut |_, resp| all.extend_from_slice(resp));
    Some(all)
}

fn needs_logs(site: &Site) -> bool {
    let Quantity { round, at: [row, ..], .. } = site.quantity;
    (0..site.explainer.k()).all(|k| (site.value)(Quantity::new(DENSITY, round, &[row, k])) < LEAST_DENSITY)
}

/// For the row of a responsibility and each k: πₖpₖ, or pₖ if not `weighted`, or the logarithm of either.
fn scores<'a>(site: &Site<'a, '_>, weighted: bool, in_logs: bool) -> impl Fn(usize) -> Expr<'a> + Copy + use<'a> {
    let Quantity { round, at: [row, ..], .. } = site.quantity;
    let weight = site.inputs(WEIGHT, round);
    let density = site.inputs(if in_logs { LOG_DENSITY } else { DENSITY }, round);
    move |k| match (weighted, in_logs) {
        (false, _) => density(&[row, k]),
        (true, false) => weight(&[k]) * density(&[row, k]),
        (true, true) => weight(&[k]).ln() + density(&[row, k]),
    }
}

fn by_densities_alone<'a>(site: &Site<'a, '_>, _: Expr<'a>) -> Option<Expr<'a>> {
    let in_logs = needs_logs(site);
    let score = scores(site, false, in_logs);
    let own = site.quantity.at[1];
    Some(match in_logs {
        false => score(own) / Expr::sum("k", site.explainer.k(), score),
        true => Expr::from(1.0) / Expr::sum("k", site.explainer.k(), move |k| (score(k) - score(own)).exp()),
    })
}

fn all_or_nothing<'a>(site: &Site<'a, '_>, weighted: bool) -> Option<Expr<'a>> {
    Some(Expr::is_greatest(site.quantity.at[1], site.explainer.k(), scores(site, weighted, needs_logs(site))))
}

pub const SLIPS: &[Slip] = &[
    Slip::new(
        WEIGHTS_LEFT_OUT,
        "The mixing weights are left out: multiply each density by its mixing weight first.",
        &[RESPONSIBILITY],
        by_densities_alone,
    ),
    Slip::new(
        NOT_NORMALISED,
        "Not normalised: each mixing weight times density must be divided by the row’s total, so that the responsibilities sum to 1.",
        &[RESPONSIBILITY],
        |site, _| Some(scores(site, true, false)(site.quantity.at[1])),
    ),
    Slip::new(
        HARD_ASSIGNMENT,
        "Each row is given wholly to its likeliest component, where EM divides the responsibility.",
        &[RESPONSIBILITY],
        |site, _| all_or_nothing(site, true),
    ),
    Slip::new(
        HARD_ASSIGNMENT,
        "Each row is given wholly to the component with the highest density, where EM divides the responsibility.",
        &[RESPONSIBILITY],
        |site, _| all_or_nothing(site, false),
    ),
];

/// They come after a family's own.
pub const OF_WEIGHTS: &[Slip] = &[
    Slip::not_divided(&[WEIGHT]),
    Slip::not_updated("The mixing weights are left as they were, but the M-step makes each Nₖ / n.", &[WEIGHT]),
    Slip::new(
        "fixed-updated",
        "The mixing weights are refitted, but this run holds them fixed.",
        &[WEIGHT],
        |site, formula| {
            let count = site.inputs(COUNT, site.quantity.round - 1);
            matches!(formula.node(), Node::Input(_)).then(|| count(&site.quantity.at) / site.n())
        },
    ),
];
