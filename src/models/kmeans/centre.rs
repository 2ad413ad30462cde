//! The M-step of the variants.

use super::medoid::medoid;
use super::{CentreKind, Centres, KMeans, Members, power};
use crate::kit::prelude::*;
use crate::math::order::{Ranked, select};
use crate::math::{TIE_RATIO, tied_for_least};

/// Halvings that narrow a range to the last bit of an f64.
const BISECTIONS: usize = 54;

/// Each cluster's new centre. One with no members stays where it is.
pub async fn best_centres(model: &KMeans, old: &Centres, sums: &[Members], labels: &[u8], budget: &Budget) -> Centres {
    let mut clusters = vec![Vec::new(); old.len()];
    budget.for_chunks(labels.len(), 4, |rows| rows.for_each(|row| clusters[usize::from(labels[row])].push(row))).await;
    let mut centres = model.means(old, sums);
    for (centre, rows) in centres.iter_mut().zip(clusters) {
        *centre = match model.centre {
            _ if rows.is_empty() => continue,
            CentreKind::Centroid => continue,
            CentreKind::Mean | CentreKind::Median => minkowski_centre(model, &rows, budget).await,
            CentreKind::Medoid if model.root => model.points.point(medoid(model, &rows, budget).await),
            CentreKind::Medoid => model.points.point(squared_medoid(model, &rows, centre, budget).await),
        };
    }
    centres
}

/// The member nearest to the mean m, since Σ ‖x − c‖² = Σ ‖x − m‖² + n ‖c − m‖².
async fn squared_medoid(model: &KMeans, rows: &[usize], mean: &[f64], budget: &Budget) -> usize {
    let mut costs = Vec::new();
    let measure = |chunk: Range<usize>| costs.extend(model.row_costs(&rows[chunk], mean));
    budget.for_chunks(rows.len(), model.distance_units(), measure).await;
    let spread = costs.iter().sum::<f64>() / rows.len() as f64;
    costs.iter_mut().for_each(|cost| *cost += spread);
    rows[tied_for_least(&costs, TIE_RATIO).next().unwrap_or(0)]
}

/// The median, or else the minimiser of Σ |x − c|ʳ, one axis at a time.
pub async fn minkowski_centre(model: &KMeans, rows: &[usize], budget: &Budget) -> Vec<f64> {
    let mut centre = Vec::new();
    for axis in model.points.axes() {
        budget.spend(2 * rows.len()).await;
        let values: Vec<f64> = rows.iter().map(|&row| axis.values[row]).collect();
        budget.spend(6 * rows.len()).await;
        let is_median = model.centre == CentreKind::Median;
        centre.push(if is_median { median(values) } else { minimiser(model, &values, budget).await });
    }
    centre
}

/// By selection, since sorting a million values would stall the page.
fn median(values: Vec<f64>) -> f64 {
    let count = values.len();
    let mut items = Ranked::all(&values);
    let high = select(&mut items, count / 2).value;
    let low = if count % 2 == 1 { high } else { extent(items[..count / 2].iter().map(|item| item.value)).1 };
    (low + high) / 2.0
}

/// The cost is convex, so bisect on the sign of its slope.
async fn minimiser(model: &KMeans, values: &[f64], budget: &Budget) -> f64 {
    let (mut low, mut high) = extent(values.iter().copied());
    for _ in 0..BISECTIONS {
        let middle = (low + high) / 2.0;
        let mut slope = 0.0;
        let add = |chunk: Range<usize>| {
            slope = values[chunk].iter().fold(slope, |sum, x| sum + signed_power(middle - x, model.order - 1.0));
        };
        budget.for_chunks(values.len(), model.axis_units() / 2, add).await;
        if slope >= 0.0 {
            high = middle;
        }
        if slope <= 0.0 {
            low = middle;
        }
    }
    (low + high) / 2.0
}

pub fn signed_power(base: f64, exponent: f64) -> f64 {
    if base == 0.0 { 0.0 } else { power(base.abs(), exponent).copysign(base) }
}
