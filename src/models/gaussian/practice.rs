//! Four points and two Gaussians on a line to do by hand, and the usual slips in any dimension.

use super::covariance::{entry_number, entry_place};
use super::explain::{COVARIANCE, MEAN};
use super::{CovarianceType, Gaussian, Gaussians};
use crate::kit::explain::expr::Function;
use crate::kit::practice::slip::{DIVIDED_BY_N, OF_LOG_LIKELIHOOD, replacing, without_division};
use crate::kit::practice::varying::{grid_points, nudged, point_data, weights, with_moved_points};
use crate::kit::practice::{Listing, Site, Size, Slip, Topic, distinct, pair, pick, substituted, with_fraction};
use crate::models::mixture::explain::{COUNT, DENSITY, LOG_DENSITY};
use crate::models::mixture::practice;
use crate::models::prelude::*;

/// The kinds whose formulas put a covariance to use in the density.
const IN_DENSITY: &[&str] = &[DENSITY, LOG_DENSITY, "determinant", "inverse", "cholesky"];
const SCATTER: &str = "scatter";
const WEIGHTED_SUM: &str = "weighted-sum";

const SIGMA_IN_DENSITY: &str = "σ and σ² are mixed up: the variance is used as the standard deviation in the density.";
const ONE_LESS: &str = "Divided by Nₖ − 1, as for a sample variance, where EM divides by Nₖ.";
const BY_N: &str = "Divided by n, the number of all the points, where this component’s expected count, Nₖ, belongs.";

impl Practice for Mixture<Gaussians> {
    const TOPIC: Option<Topic> = Some(Topic {
        name: "gaussians",
        title: "Gaussians on a line",
        set_title: "A Gaussian mixture",
        sizes: &[
            Size::new("Points", 4, [4, 10]),
            Size::new("Components, K", 2, [2, 3]),
            Size::new("Dimensions", 1, [1, 3]),
        ],
    });
    const SLIPS: &[&[Slip]] = &[practice::SLIPS, SLIPS, practice::OF_WEIGHTS, OF_LOG_LIKELIHOOD];

    fn draw_problem(random: &mut Random) -> Option<Scenario<Self>> {
        let drawn = distinct(random, 4, 9);
        let points: Vec<[usize; 1]> = (0..9).filter(|point| drawn.contains(point)).map(|point| [point + 1]).collect();
        let first = 2 + random.below(3);
        let second = first + 2 + random.below(3);
        // A variance of 1 would hide the difference between σ and σ².
        let gaussian = |mean: usize| Gaussian::new(&[mean as f64], &[vec![pick(random, &[2.0, 4.0, 9.0])]]);
        let components = [first, second].map(gaussian).into();
        let start = Start::Given(Weighted { weights: pair(pick(random, &[3, 4, 6, 7])).into(), components });
        (points[0][0] <= first && points[3][0] >= second)
            .then(|| Scenario::new("", PointData::new(Points::from_rows(&points)), start))
    }

    /// Each starts round, so that its density needs no inverse.
    fn draw_sized(sizes: &[usize], random: &mut Random) -> Option<Scenario<Self>> {
        let &[rows, k, dimensions] = sizes else { return None };
        let side = [rows + 5, 6, 5][dimensions - 1];
        let mut components = Vec::new();
        for mean in grid_points(k, dimensions, side, random) {
            let variance = pick(random, &[2.0, 4.0, 9.0]);
            let row = |i: usize| (0..dimensions).map(|j| if i == j { variance } else { 0.0 }).collect();
            components.push(Gaussian::new(&mean, &(0..dimensions).map(row).collect::<Vec<_>>()));
        }
        let start = Start::Given(Weighted { weights: weights(k, random)?, components });
        Some(Scenario::new("", point_data(&grid_points(rows, dimensions, side, random)), start))
    }

    fn vary(pattern: &Scenario<Self>, random: &mut Random) -> Option<Scenario<Self>> {
        let mut varied = with_moved_points(pattern, random);
        let Start::Given(start) = &mut varied.start else { return None };
        for gaussian in &mut start.components {
            for (place, axis) in gaussian.mean.iter_mut().zip(pattern.data.points.axes()) {
                *place = nudged(*place, axis, random);
            }
        }
        Some(varied)
    }

    fn listings(fit: &Fit<Self>) -> Vec<Listing> {
        let d = fit.dimensions();
        let covariances = Listing {
            indices: Rc::new(move |[k, i, j]| [k, entry_number(d, i, j), 0]),
            ..Listing::new("covariances", COVARIANCE, &[fit.k(), d, d], &[0])
        };
        practice::listings(fit.rows(), fit.k(), vec![Listing::new("means", MEAN, &[fit.k(), d], &[0]), covariances])
    }

    fn assignments(fit: &Fit<Self>, round: usize, rows: Range<usize>) -> Option<Vec<f64>> {
        practice::assignments(fit, round, rows)
    }

    /// The mean of the squares less the square of the mean: Σ r x² / N − μ² = Σ r (x − μ)² / N + 2μ (Σ r x / N − μ).
    fn shortcut<'a>(fit: &Fit<Self>, site: &Site<'a, '_>, formula: Expr<'a>) -> Option<Expr<'a>> {
        let Quantity { kind, round, at } = site.quantity;
        let family = fit.family();
        let is_pooled = match family.covariance {
            CovarianceType::Tied => true,
            other => other == CovarianceType::Spherical && fit.dimensions() > 1,
        };
        if kind != COVARIANCE || !is_variance(site) || is_pooled || family.fixed_means || family.fixed_covariances {
            return None;
        }
        let mean = site.inputs(MEAN, round)(&at);
        let exact_mean = site.inputs(WEIGHTED_SUM, round - 1)(&at) / site.inputs(COUNT, round - 1)(&at[..1]);
        Some(formula + Expr::from(2.0) * mean.clone() * (exact_mean - mean))
    }
}

/// For an entry of a covariance.
fn is_variance(site: &Site) -> bool {
    site.quantity.at[1] < site.extent(MEAN, 1)
}

fn over_n<'a>(site: &Site<'a, '_>, formula: Expr<'a>) -> Option<Expr<'a>> {
    let n = site.n();
    let swap = move |term: &Term| (term.source?.kind == COUNT).then(|| n.clone());
    Some(substituted(&formula, &(Rc::new(swap) as _)))
}

/// Σ Σ in place of Σ.
fn with_matrix_squared<'a>(site: &Site<'a, '_>, formula: Expr<'a>) -> Option<Expr<'a>> {
    let d = site.extent(MEAN, 1);
    let covariance = site.inputs(COVARIANCE, site.quantity.round);
    let swap = move |term: &Term| {
        let [k, entry, _] = term.source.filter(|source| source.kind == COVARIANCE)?.at;
        let (i, j) = entry_place(d, entry);
        Some(Expr::sum("m", d, move |m| {
            covariance(&[k, entry_number(d, i, m)]) * covariance(&[k, entry_number(d, m, j)])
        }))
    };
    (d > 1).then(|| substituted(&formula, &(Rc::new(swap) as _)))
}

fn about_old_mean<'a>(site: &Site<'a, '_>, formula: Expr<'a>) -> Option<Expr<'a>> {
    let Quantity { round, at: [k, ..], .. } = site.quantity;
    let old: Vec<Expr> =
        (0..site.extent(MEAN, 1)).map(|axis| site.old(Quantity::new(MEAN, round, &[k, axis]))).collect();
    let swap = move |term: &Term| Some(old[term.source.filter(|source| source.kind == MEAN)?.at[1]].clone());
    Some(substituted(&formula, &(Rc::new(swap) as _)))
}

fn without_half<'a>(_: &Site<'a, '_>, formula: Expr<'a>) -> Option<Expr<'a>> {
    with_fraction(formula, &|top, bottom| match top.into_node() {
        Node::Call(Function::Exp, exponent) => Some((Expr::from(2.0) * exponent).exp() / bottom),
        _ => None,
    })
}

const SLIPS: &[Slip] = &[
    Slip::new("sigma-in-density", SIGMA_IN_DENSITY, IN_DENSITY, |_, formula| {
        replacing(formula, COVARIANCE, |variance| variance.pow(2.0))
    }),
    Slip::new("sigma-in-density", SIGMA_IN_DENSITY, IN_DENSITY, with_matrix_squared),
    Slip::new(DIVIDED_BY_N, BY_N, &[COVARIANCE], over_n),
    Slip::new("divided-by-n-minus-1", ONE_LESS, &[COVARIANCE], |_, formula| {
        replacing(formula, COUNT, |count| count - 1.0)
    }),
    // A tied covariance may also have lost one from its pooled count, not one from each.
    Slip::new("divided-by-n-minus-1", ONE_LESS, &[COVARIANCE], |_, formula| {
        with_fraction(formula, &|top, bottom| matches!(bottom.node(), Node::Series(_)).then(|| top / (bottom - 1.0)))
    }),
    Slip::new(
        "old-mean",
        "Old parameters used: measure the scatter about the new mean, not the one from before.",
        &[SCATTER],
        about_old_mean,
    ),
    Slip {
        spares_objective: true,
        ..Slip::new(
            "sigma-for-variance",
            "σ in place of σ²: this is the standard deviation, whose square is the variance.",
            &[COVARIANCE],
            |site, formula| is_variance(site).then(|| formula.sqrt()),
        )
    },
    Slip::new(DIVIDED_BY_N, BY_N, &[MEAN], over_n),
    Slip::new(DIVIDED_BY_N, BY_N, &[MEAN, COVARIANCE], over_n),
    Slip::new(
        "root-in-density",
        "σ and σ² are mixed up: the standard deviation is used as the variance in the density.",
        IN_DENSITY,
        |_, formula| replacing(formula, COVARIANCE, Expr::sqrt),
    ),
    Slip::new(
        "constant-left-out",
        "The density’s constant is left out, and it does not cancel between components of different spread.",
        &[DENSITY],
        without_division,
    ),
    Slip::new("half-left-out", "The ½ is left out of the density’s exponent.", &[DENSITY], without_half),
    Slip::new(
        "gap-variance-left-out",
        "Each gap is filled with its expected value alone, but its conditional variance belongs in the scatter too.",
        &[SCATTER],
        |_, formula| replacing(formula, "conditional-covariance", |_| 0.0.into()),
    ),
    Slip::not_divided(&[MEAN]),
    Slip::not_divided(&[COVARIANCE]),
    Slip::not_updated("The spreads are left as they were, but the M-step refits them too.", &[COVARIANCE]),
];
