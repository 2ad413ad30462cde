//! First guesses for a Gaussian mixture. Stored links depend on them: never change them.

use super::covariance::{diagonal, symmetric};
use super::{Gaussian, Gaussians, Moments};
use crate::kit::points::seeding::pick_centres;
use crate::models::kmeans::{Centres, KMeans};
use crate::models::prelude::*;
use nalgebra::DMatrix;

/// The k-means start is only a first guess, so it need not wait out a slow run.
const MOST_KMEANS_ITERATIONS: usize = 30;

/// One cluster on one axis.
#[derive(Clone, Copy, Default)]
struct Offsets {
    centre: f64,
    /// Σ (x − centre)
    sum: f64,
    count: f64,
}

impl Gaussians {
    /// A first guess takes each missing coordinate as its axis's mean.
    pub async fn start_from(&self, seeded: Seeded, budget: &Budget) -> Params<Self> {
        let points = if self.has_gaps() { Rc::new(self.points.filled_with_means()) } else { self.points.clone() };
        let centres = pick_centres(&points, seeded, budget).await;
        match seeded.method {
            Method::KMeans => Self { points, most_missing: 0, ..*self }.start_from_kmeans(centres, budget).await,
            _ => self.start_at(&centres),
        }
    }

    /// Equal weights, and each component as wide as the data on each axis.
    pub fn start_at(&self, centres: &Centres) -> Params<Self> {
        let covariances = vec![diagonal(&self.unit_variances()); centres.len()];
        self.assemble(vec![1.0 / centres.len() as f64; centres.len()], centres, &covariances)
    }

    /// The mixing weight, mean and covariance of each cluster that k-means finds from these centres.
    async fn start_from_kmeans(&self, mut centres: Centres, budget: &Budget) -> Params<Self> {
        let kmeans = KMeans::for_seeding(self.points.clone());
        let mut labels = Vec::new();
        for _ in 0..MOST_KMEANS_ITERATIONS {
            let previous = std::mem::replace(&mut labels, kmeans.assign(&centres, budget).await);
            if previous == labels {
                break;
            }
            self.move_to_means(&mut centres, &labels, budget).await;
        }
        let mut counts = vec![0.0; centres.len()];
        let mut moments: Vec<_> = centres.iter().map(|centre| Moments::about(centre.clone().into(), None)).collect();
        let mut add = |row: usize| {
            let k = usize::from(labels[row]);
            counts[k] += 1.0;
            self.accumulate(&mut moments[k], row, 1.0);
        };
        budget.for_chunks(labels.len(), 4 * self.density_cost(), |rows| rows.for_each(&mut add)).await;
        // An empty cluster counts as one point, so that it does not start with weight 0.
        let sizes: Vec<f64> = counts.into_iter().map(|count: f64| count.max(1.0)).collect();
        let covariances: Vec<_> = moments.iter().zip(&sizes).map(|(sums, size)| self.spread_of(sums, *size)).collect();
        self.assemble(sizes.iter().map(|size| size / sizes.iter().sum::<f64>()).collect(), &centres, &covariances)
    }

    /// A centre with no points stays where it is. The M-step of k-means sums about another origin, so its last bits
    /// differ from those that links depend on.
    async fn move_to_means(&self, centres: &mut Centres, labels: &[u8], budget: &Budget) {
        for (axis, column) in self.points.axes().iter().enumerate() {
            // One for each value of a label, so that indexing needs no check.
            let mut clusters = Box::new([Offsets::default(); 256]);
            clusters.iter_mut().zip(centres.iter()).for_each(|(cluster, centre)| cluster.centre = centre[axis]);
            let add = |rows: Range<usize>| {
                for (&label, value) in labels[rows.clone()].iter().zip(&column.values[rows]) {
                    let cluster = &mut clusters[usize::from(label)];
                    cluster.sum += value - cluster.centre;
                    cluster.count += 1.0;
                }
            };
            budget.for_chunks(labels.len(), 2, add).await;
            for (centre, cluster) in centres.iter_mut().zip(clusters.iter()) {
                centre[axis] += cluster.sum / cluster.count.max(1.0);
            }
        }
    }

    /// A cluster too small or too flat to have a covariance starts as wide as the data.
    fn spread_of(&self, moments: &Moments, size: f64) -> DMatrix<f64> {
        let spread = symmetric(&moments.second).map(|sum| sum / size);
        let spread = self.regularised(self.covariance.constrain(spread));
        if self.floored(&spread).is_some() { diagonal(&self.unit_variances()) } else { spread }
    }

    fn assemble(&self, weights: Vec<f64>, centres: &Centres, covariances: &[DMatrix<f64>]) -> Params<Self> {
        let gaussian = |(centre, covariance): (&Vec<f64>, _)| Gaussian { mean: centre.clone().into(), covariance };
        Weighted {
            weights,
            components: centres.iter().zip(self.covariance.convert(covariances)).map(gaussian).collect(),
        }
    }
}
