//! The usual slips in k-means, and its formulas for any labels. A quantiser uses both.

use super::centre::best_centres;
use super::explain::{CENTRE, DISTANCE, ROOT, labels_round};
use super::{CentreKind, KMeans};
use crate::kit::practice::slip::{LABEL, PER_ROW};
use crate::kit::practice::{Site, Slip, with_fraction};
use crate::kit::prelude::*;
use crate::math::{TIE_RATIO, tied_for_least};

/// A centre, by the names that the rules of k-means and of a quantiser give it.
const CENTRES: &[&str] = &[CENTRE, "colour"];
const COSTS: [&str; 2] = ["cost-after-e", "cost-after-m"];

/// The kinds of the data's coordinates and of the centres', with which both lists of rules begin.
fn kinds(site: &Site) -> [&'static str; 2] {
    [site.kinds[0].0, site.kinds[1].0]
}

/// Each row's label at a round, or `None` until all are known.
fn labels(site: &Site, round: usize) -> Option<Vec<u8>> {
    let label = |row: usize| (site.value)(Quantity::new(LABEL, round, &[row]));
    let labels: Vec<f64> = (0..site.extent(DISTANCE, 0)).map(label).collect();
    labels.iter().map(|label| (*label < site.explainer.k() as f64).then_some(*label as u8)).collect()
}

/// The first or the last of the centres that are nearest to a row.
fn nearest<'a>(site: &Site<'a, '_>, is_last: bool) -> Expr<'a> {
    let Quantity { round, at: [row, ..], .. } = site.quantity;
    // It goes by whichever the table gives, which is what a student fills in.
    let kind = if site.extent(ROOT, 1) > 0 { ROOT } else { DISTANCE };
    let distance = |k: usize| (site.value)(Quantity::new(kind, round, &[row, k]));
    let distances: Vec<f64> = (0..site.explainer.k()).map(distance).collect();
    let mut tied = tied_for_least(&distances, TIE_RATIO);
    if is_last { tied.last() } else { tied.next() }.map_or(f64::NAN, |k| k as f64).into()
}

/// For a coordinate of a centre: the rows that joined it.
fn members(site: &Site, labels: &[u8]) -> Vec<usize> {
    (0..labels.len()).filter(|&row| usize::from(labels[row]) == site.quantity.at[0]).collect()
}

/// Σ x / N over the members. With none, the centre stays where it was.
fn mean<'a>(site: &Site<'a, '_>) -> Option<Expr<'a>> {
    let Quantity { round, at: [k, axis, _], .. } = site.quantity;
    let members = members(site, &labels(site, round - 1)?);
    if members.is_empty() {
        return Some(site.old(site.quantity));
    }
    let x = site.inputs(kinds(site)[0], 0);
    let size = Symbol::new("N").cluster(k).is(members.len() as f64);
    Some(Expr::sum(&format!("i∈{}", letter(k)), members.len(), move |place| x(&[members[place], axis])) / size)
}

fn median<'a>(site: &Site<'a, '_>, _: Expr<'a>) -> Option<Expr<'a>> {
    let Quantity { round, at: [_, axis, _], .. } = site.quantity;
    let x = |row: usize| (site.value)(Quantity::new(kinds(site)[0], 0, &[row, axis]));
    let mut values: Vec<f64> = members(site, &labels(site, round - 1)?).into_iter().map(x).collect();
    sort(&mut values);
    let high = values.get(values.len() / 2)?;
    Some(Symbol::new("median").is((values[(values.len() - 1) / 2] + high) / 2.0).into())
}

/// A centre that is no mean is searched for again.
fn best_centre<'a>(model: &KMeans, site: &Site<'a, '_>) -> Option<Expr<'a>> {
    let Quantity { round, at: [k, axis, _], .. } = site.quantity;
    let labels = labels(site, round - 1)?;
    if members(site, &labels).is_empty() {
        return Some(site.old(site.quantity));
    }
    let unused = vec![vec![0.0; model.points.dimensions()]; site.explainer.k()];
    let centres = at_once(async |budget| {
        let sums = model.summarise(&labels, &unused, budget).await;
        best_centres(model, &unused, &sums, &labels, budget).await
    });
    Some(Symbol::new("best").is(centres[k][axis]).into())
}

fn cost<'a>(site: &Site<'a, '_>) -> Option<Expr<'a>> {
    let labels = labels(site, labels_round(site.quantity))?;
    let distance = site.inputs(DISTANCE, site.quantity.round);
    Some(Expr::sum("i", labels.len(), move |row| distance(&[row, labels[row].into()])))
}

/// The explainer's formulas for centres and costs list the run's own members, and these follow the labels.
pub fn general_formula<'a>(model: &KMeans, site: &Site<'a, '_>) -> Option<Expr<'a>> {
    let formula = match site.quantity.kind {
        LABEL => Some(nearest(site, false)),
        kind if CENTRES.contains(&kind) && model.centre == CentreKind::Centroid => mean(site),
        kind if CENTRES.contains(&kind) => best_centre(model, site),
        kind if COSTS.contains(&kind) => cost(site),
        _ => return None,
    };
    Some(formula.unwrap_or(f64::NAN.into()))
}

/// Σⱼ along(xⱼ − cⱼ)
fn distance<'a>(site: &Site<'a, '_>, along: fn(Expr<'a>) -> Expr<'a>) -> Option<Expr<'a>> {
    let Quantity { round, at: [row, k, _], .. } = site.quantity;
    let [data, centres] = kinds(site);
    let x = site.inputs(data, 0);
    let c = site.inputs(centres, round);
    Some(Expr::sum("j", site.extent(data, 1), move |axis| along(x(&[row, axis]) - c(&[k, axis]))))
}

fn is_squared(site: &Site) -> bool {
    site.symbol().superscript == Some("2")
}

const NOT_SQUARED: &str = "This uses the distance itself, where its square is wanted.";

pub const SLIPS: &[Slip] = &[
    Slip::divided_by_n(CENTRES),
    Slip::not_divided(CENTRES),
    Slip::new(
        "tie-to-last",
        "A tie is given to the later cluster, where the earlier one takes it.",
        &[LABEL],
        |site, _| Some(nearest(site, true)),
    ),
    Slip::new("distance-not-squared", NOT_SQUARED, &[DISTANCE], |site, formula| {
        is_squared(site).then(|| formula.sqrt())
    }),
    Slip::new(
        "manhattan-distance",
        "The gaps along the axes are added as they are, which is the Manhattan distance and not this run’s.",
        &[DISTANCE, ROOT],
        |site, _| distance(site, Expr::abs),
    ),
    Slip::new(
        "euclidean-distance",
        "The gaps along the axes are squared and added, which is the squared Euclidean distance and not this run’s.",
        &[DISTANCE, ROOT],
        |site, _| distance(site, |gap| gap.pow(2.0)).filter(|_| !is_squared(site)),
    ),
    Slip::new(
        "median-for-mean",
        "The median of each cluster’s points is taken, which is not this run’s rule.",
        CENTRES,
        median,
    ),
    Slip::new(
        "mean-for-median",
        "The mean of each cluster’s points is taken, which is not this run’s rule.",
        CENTRES,
        |site, _| mean(site),
    ),
    Slip::new(
        "old-centre-counted",
        "The old centroid is averaged in as if it were one of the points.",
        CENTRES,
        |site, formula| with_fraction(formula, &|sum, size| Some((sum + site.old(site.quantity)) / (size + 1.0))),
    ),
    PER_ROW,
];
