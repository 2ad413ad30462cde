//! k-means, with other distances and centres as variants.

mod algorithm;
mod centre;
mod controls;
pub mod explain;
mod fast;
mod import;
mod labels;
mod medoid;
mod metric;
mod practice;
mod question;
pub mod slips;
mod spec;
mod stage;
mod studies;
#[cfg(test)]
pub mod tests;
mod twins;
mod workings;

use crate::kit::prelude::*;
use crate::math::{TIE_RATIO, tied_for_least};
use crate::run::Recent;

/// A cost found by subtraction has lost too many digits if it is below this share of what it was taken from.
const LEAST_TRUSTED_COST_RATIO: f64 = 1e-4;

pub type Centres = Vec<Vec<f64>>;

#[derive(Clone, Copy, Debug, Default, PartialEq, Eq, Serialize)]
#[serde(rename_all = "lowercase")]
pub enum CentreKind {
    /// The metric's own minimiser: the centroid for r = 2, and the median for r = 1.
    #[default]
    Mean,
    /// The arithmetic mean, whatever the metric.
    Centroid,
    /// On each axis, whatever the metric.
    Median,
    Medoid,
}

pub struct KMeans {
    pub points: Rc<Points>,
    /// The Minkowski order r.
    pub order: f64,
    /// [`CentreKind::Mean`] only where that has no plainer name.
    pub centre: CentreKind,
    /// Whether a distance is the r-th root of Σ |x − c|ʳ. Only medoids add such roots up.
    pub root: bool,
    /// Costs within this factor of the least are a tie.
    tie_ratio: f64,
    /// The labels of the rounds on screen.
    shown: Recent<Centres, Rc<Vec<u8>>>,
    /// A variant's labels from its last E-step, which its M-step needs.
    latest: Recent<Centres, Rc<Vec<u8>>>,
}

/// One cluster's members, summed.
#[derive(Clone, Debug, PartialEq)]
pub struct Members {
    pub count: usize,
    /// Σ (x − origin) on each axis, where the origin is the data's first point. It does not depend on the centre,
    /// so the same members always give the same mean, to the last bit.
    pub offset_sum: Vec<f64>,
    pub cost: f64,
}

impl KMeans {
    /// The nearest centre; a tie goes to the lowest index.
    pub fn label(&self, centres: &Centres, row: usize) -> usize {
        self.nearest(centres, row).first().copied().unwrap_or(0)
    }

    /// Every centre that ties for nearest.
    pub fn nearest(&self, centres: &Centres, row: usize) -> Vec<usize> {
        let costs: Vec<f64> = centres.iter().map(|centre| self.row_cost(row, centre)).collect();
        tied_for_least(&costs, self.tie_ratio).collect()
    }

    /// Sums each cluster's members, row after row.
    async fn summarise(&self, labels: &[u8], centres: &Centres, budget: &Budget) -> Vec<Members> {
        let mut offset_sums = vec![vec![0.0; centres.len()]; self.points.dimensions()];
        let mut counts = vec![0; centres.len()];
        let mut costs = vec![0.0; centres.len()];
        let join = |rows: Range<usize>| {
            let labels = &labels[rows.clone()];
            let powers = &mut *vec![0.0; labels.len()];
            for (axis, (column, sums)) in self.points.axes().iter().zip(&mut offset_sums).enumerate() {
                let centres: &[f64] = &centres.iter().map(|centre| centre[axis]).collect::<Vec<_>>();
                let (values, origin, sums) = (&column.values[rows.clone()], column.values[0], &mut **sums);
                for place in 0..labels.len() {
                    let k = usize::from(labels[place]);
                    sums[k] += values[place] - origin;
                    powers[place] += self.along_axis(values[place] - centres[k]);
                }
            }
            let (counts, costs) = (&mut *counts, &mut *costs);
            for place in 0..labels.len() {
                let k = usize::from(labels[place]);
                counts[k] += 1;
                costs[k] += self.cost_of(powers[place]);
            }
        };
        budget.for_chunks(labels.len(), self.distance_units(), join).await;
        let offset_sum = |k: usize| offset_sums.iter().map(|sums| sums[k]).collect();
        (0..centres.len()).map(|k| Members { count: counts[k], offset_sum: offset_sum(k), cost: costs[k] }).collect()
    }

    fn total_cost(clusters: &[Members]) -> f64 {
        clusters.iter().map(|members| members.cost).sum()
    }

    /// The M-step: each centre moves to the mean of its members. One with none stays where it is.
    fn means(&self, centres: &Centres, clusters: &[Members]) -> Centres {
        let origin = || self.points.coordinates(0);
        let mean = |(centre, members): (&Vec<f64>, &Members)| match members.count {
            0 => centre.clone(),
            count => origin().zip(&members.offset_sum).map(|(x, sum)| x + sum / count as f64).collect(),
        };
        centres.iter().zip(clusters).map(mean).collect()
    }
}

impl Model for KMeans {
    type Params = Centres;
    type Statistics = Vec<Members>;
    const GOAL: Goal = Goal::LowerCost;

    async fn e_step(&self, centres: &Centres, budget: &Budget) -> Expectation<Vec<Members>> {
        let clusters = if self.is_plain() {
            fast::e_step(self, centres, budget).await
        } else {
            self.summarise(&self.assign(centres, budget).await, centres, budget).await
        };
        Expectation { objective: Self::total_cost(&clusters), statistics: clusters, bound: None }
    }

    async fn m_step(&self, old: &Centres, clusters: &Vec<Members>, budget: &Budget) -> Update<Centres> {
        let (centres, cost) = if self.is_plain() {
            let means = self.means(old, clusters);
            let cost = self.cost_at_means(old, &means, clusters, budget).await;
            (means, cost)
        } else {
            let labels = self.assign(old, budget).await;
            let best = centre::best_centres(self, old, clusters, &labels, budget).await;
            let cost = Self::total_cost(&self.summarise(&labels, &best, budget).await);
            (best, cost)
        };
        let empty = |k: usize| {
            let text =
                format!("No point is nearest to {}, so that {} stays where it is.", cluster_name(k), self.noun());
            Notice::new(Notice::EMPTY_CLUSTER, text)
        };
        let mut notices: Vec<_> = (0..old.len()).filter(|&k| clusters[k].count == 0).map(empty).collect();
        notices.extend(twins::notice(&centres, clusters));
        Update { params: centres, bound: Some(cost), notices }
    }

    fn row_count(&self) -> f64 {
        self.points.len() as f64
    }

    fn iteration_cost(&self, centres: &Centres) -> usize {
        // A variant's search for a centre is worth some 25 distances a point.
        let k = centres.len();
        let per_row = if self.is_plain() { self.search_units(k) } else { self.distance_units() * (k + 25) };
        self.points.len().saturating_mul(per_row)
    }

    fn round_bytes(&self, centres: &Centres) -> usize {
        centres.len() * (size_of::<(Vec<f64>, Members)>() + 2 * size_of::<f64>() * self.points.dimensions())
    }

    async fn prepare(&self, centres: &Centres, budget: &Budget) {
        self.shown_labels(centres, budget).await;
    }
}

impl KMeans {
    fn new(points: Rc<Points>, order: f64, centre: CentreKind) -> Self {
        let centre = match (centre, order) {
            (CentreKind::Mean, 2.0) => CentreKind::Centroid,
            (CentreKind::Mean, 1.0) => CentreKind::Median,
            _ => centre,
        };
        let root = centre == CentreKind::Medoid;
        let shown = Recent::new(labels::ROUNDS_SHOWN);
        Self { points, order, centre, root, tie_ratio: TIE_RATIO, shown, latest: Recent::new(1) }
    }

    pub fn plain(points: Rc<Points>) -> Self {
        Self::new(points, 2.0, CentreKind::Mean)
    }

    /// Only equal costs tie, as they did when the starts that links store were defined.
    pub fn for_seeding(points: Rc<Points>) -> Self {
        Self { tie_ratio: 1.0, ..Self::plain(points) }
    }

    /// Squared Euclidean costs, and means.
    pub fn is_plain(&self) -> bool {
        self.order == 2.0 && self.centre == CentreKind::Centroid
    }

    /// The cost once the centres have moved to their means, found from the sums alone where that keeps its digits.
    async fn cost_at_means(&self, old: &Centres, means: &Centres, clusters: &[Members], budget: &Budget) -> f64 {
        let before = Self::total_cost(clusters);
        // Each cluster's cost falls by n·‖shift‖².
        let saving = |k: usize| clusters[k].count as f64 * self.cost(means[k].iter().copied(), &old[k]);
        let after = before - (0..old.len()).map(saving).sum::<f64>();
        if after < LEAST_TRUSTED_COST_RATIO * before {
            return Self::total_cost(&self.summarise(&self.assign(old, budget).await, means, budget).await);
        }
        after
    }
}

fn power(base: f64, exponent: f64) -> f64 {
    match exponent {
        0.0 => 1.0,
        0.5 => base.sqrt(),
        1.0 => base,
        2.0 => base * base,
        _ => base.powf(exponent),
    }
}

/// A centre in the plane; in one dimension, y = 0.
pub fn in_plane(centre: &[f64]) -> [f64; 2] {
    [centre[0], centre.get(1).copied().unwrap_or(0.0)]
}
