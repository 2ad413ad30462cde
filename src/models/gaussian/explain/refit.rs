//! The M-step's numbers.

use super::gaps::{CONDITIONAL_COVARIANCE, CONDITIONAL_MEAN};
use super::{COVARIANCE, GaussianFit, MEAN};
use crate::kit::points::explain::COORDINATE;
use crate::models::gaussian::{CovarianceType, Gaussians};
use crate::models::mixture::explain::COUNT;
use crate::models::prelude::*;

/// [cluster, axis]: Σ r x
const WEIGHTED_SUM: &str = "weighted-sum";
/// [cluster, entry]: Σ r (x − μ)(x − μ)ᵀ, about the new mean
const SCATTER: &str = "scatter";

pub fn is_held_at_zero(fit: &GaussianFit, entry: usize) -> bool {
    entry >= fit.dimensions() && !fit.family().covariance.can_tilt()
}

/// A coordinate, or with gaps in the data, what component k expects it to be.
fn coordinate<'a>(fit: &GaussianFit, round: usize, row: usize, k: usize, axis: usize) -> Expr<'a> {
    match fit.family().has_gaps() {
        true => fit.input(CONDITIONAL_MEAN, round, &[row, k, axis]),
        false => fit.input(COORDINATE, 0, &[row, axis]),
    }
}

fn scatter(fit: &GaussianFit, Quantity { round, at: [k, entry, _], .. }: Quantity) -> Working<'_> {
    let has_gaps = fit.family().has_gaps();
    let term = move |row| {
        let deviation = |axis| coordinate(fit, round - 1, row, k, axis) - fit.input(MEAN, round, &[k, axis]);
        let product = match fit.place(entry) {
            (i, j) if i == j => deviation(i).pow(2.0),
            (i, j) => deviation(i) * deviation(j),
        };
        if has_gaps { product + fit.input(CONDITIONAL_COVARIANCE, round - 1, &[row, k, entry]) } else { product }
    };
    let note = "E is a coordinate’s expected value, and C the covariance left in it: 0 where it is seen.";
    let question = format!("How widely do {}’s points scatter about its new mean?", cluster_name(k));
    Working::new(question, fit.weighted_sum(round - 1, k, term)).noting(if has_gaps { note } else { "" })
}

fn mean(fit: &GaussianFit, quantity: Quantity) -> Working<'_> {
    let [k, axis, _] = quantity.at;
    let owner = cluster_name(k);
    let suffix = fit.axis_suffix(axis);
    let kept = fit.kept(quantity, fit.family().fixed_means);
    fit.unless_given(quantity, &format!("{owner}’s mean{suffix}"), kept, |round| {
        let formula = Expr::named_sum(fit, WEIGHTED_SUM, round, &[k, axis]) / Expr::named_sum(fit, COUNT, round, &[k]);
        Working::new(format!("What is {owner}’s new mean{suffix}?"), formula)
            .noting(format!("The mean of {}, with each point weighted by its responsibility.", fit.axis_word(axis)))
    })
}

fn covariance(fit: &GaussianFit, quantity: Quantity) -> Working<'_> {
    let family = fit.family();
    let [k, entry, _] = quantity.at;
    let estimate = (quantity.round.checked_sub(1))
        .and_then(|round| family.estimate(&fit.run.statistics(round), &fit.run.params(round + 1).components, k));
    let kept = match estimate {
        _ if is_held_at_zero(fit, entry) => Some("This covariance type holds it at 0."),
        Some(_) if !family.fixed_covariances => None,
        _ => fit.kept(quantity, family.fixed_covariances),
    };
    let name = fit.entry_name(entry);
    fit.unless_given(quantity, &format!("{}’s {name}", cluster_name(k)), kept, |round| {
        let scatter = move |k: usize, entry: usize| Expr::named_sum(fit, SCATTER, round + 1, &[k, entry]);
        let count = move |k: usize| Expr::named_sum(fit, COUNT, round, &[k]);
        let (mut formula, note) = match family.covariance {
            CovarianceType::Tied => (
                Expr::sum("k", fit.k(), move |k| scatter(k, entry)) / Expr::sum("k", fit.k(), count),
                "Tied: every cluster’s scatter is pooled, and all take the result.",
            ),
            CovarianceType::Spherical if fit.dimensions() > 1 => (
                fit.over_axes(move |axis| scatter(k, axis)) / (Expr::from(fit.dimensions() as f64) * count(k)),
                "Spherical: one variance, the average over the axes.",
            ),
            _ => (
                scatter(k, entry) / count(k),
                "The weighted scatter about the new mean, over the expected count. No 1 is taken off that count.",
            ),
        };
        let question = format!("What is {}’s new {name}?", cluster_name(k));
        let mut note = note.to_string();
        if family.regularisation > 0.0 && entry < fit.dimensions() {
            formula = formula + Symbol::new("ε").is(family.regularisation);
            note += " ε is the regularisation.";
        }
        let place = fit.place(entry);
        match estimate.and_then(|estimate| Some(family.floored(&estimate)?[place] - estimate[place])) {
            Some(lift) => Working::new(question, formula + Symbol::new("lift").is(lift))
                .noting("It has collapsed, so it is lifted to the floor: a billionth of the data’s variance."),
            None => Working::new(question, formula).noting(note),
        }
    })
}

pub fn rules() -> Vec<Rule<Mixture<Gaussians>>> {
    vec![
        Rule {
            kind: MEAN,
            timing: Timing::Parameters,
            extent: |fit| vec![fit.k(), fit.dimensions()],
            term: |fit, Quantity { round, at: [k, axis, _], .. }| {
                fit.on_axis(Symbol::new("μ").cluster(k), axis).is(fit.run.params(round).components[k].mean[axis])
            },
            working: mean,
        },
        Rule {
            kind: COVARIANCE,
            timing: Timing::Parameters,
            extent: |fit| vec![fit.k(), fit.entries()],
            term: |fit, Quantity { round, at: [k, entry, _], .. }| {
                let name = if fit.dimensions() == 1 { Symbol::new("σ").raised("2") } else { Symbol::new("Σ") };
                let place = fit.place(entry);
                fit.at_place(name.cluster(k), place).is(fit.run.params(round).components[k].covariance[place])
            },
            working: covariance,
        },
        Rule {
            kind: WEIGHTED_SUM,
            timing: Timing::Expectation,
            extent: |fit| vec![fit.k(), fit.dimensions()],
            term: |fit, Quantity { round, at: [k, axis, _], .. }| {
                let statistics = fit.run.statistics(round);
                let sum = statistics.moments[k].first[axis] + statistics.counts[k] * statistics.moments[k].origin[axis];
                fit.on_axis(Symbol::new("sum").cluster(k), axis).is(sum)
            },
            working: |fit, Quantity { round, at: [k, axis, _], .. }| {
                let question = format!(
                    "What do the {} values add up to, weighted by {}’s responsibilities?",
                    fit.axis_word(axis),
                    cluster_name(k)
                );
                Working::new(question, fit.weighted_sum(round, k, move |row| coordinate(fit, round, row, k, axis)))
            },
        },
        Rule {
            kind: SCATTER,
            timing: Timing::Maximisation,
            extent: |fit| {
                vec![
                    fit.k(),
                    if fit.family().covariance.can_tilt() || fit.dimensions() == 2 {
                        fit.entries()
                    } else {
                        fit.dimensions()
                    },
                ]
            },
            term: |fit, Quantity { round, at: [k, entry, _], .. }| {
                let statistics = fit.run.statistics(round - 1);
                let mean = &fit.run.params(round).components[k].mean;
                let scatter = match statistics.counts[k] {
                    0.0 => 0.0,
                    count => count * statistics.moments[k].spread_at(count, mean, fit.place(entry)),
                };
                fit.at_place(Symbol::new("scatter").cluster(k), fit.place(entry)).is(scatter)
            },
            working: scatter,
        },
    ]
}
