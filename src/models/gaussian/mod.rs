//! Gaussian components, in up to 64 dimensions and with missing coordinates.

mod algorithm;
mod bivariate;
mod controls;
mod covariance;
mod density;
mod ellipses;
mod explain;
mod flatten;
mod import;
mod kernel;
mod moments;
mod practice;
mod question;
mod sample;
mod spec;
mod stage;
mod start;
mod studies;
#[cfg(test)]
mod tests;

use crate::math::cholesky::add_multiple;
use crate::math::simd::Block;
use crate::models::prelude::*;
use bivariate::Bivariate;
use covariance::{CovarianceType, VARIANCE_FLOOR};
use density::Multivariate;
use moments::Moments;
use nalgebra::{DMatrix, DVector};

const MAX_DIMENSIONS: usize = 64;
/// Sums are taken about the old mean. Once shift² exceeds the variance by this factor, they are taken again.
const MOST_TRUSTED_SHIFT_RATIO: f64 = 1e4;

#[derive(Clone, Debug, PartialEq)]
pub struct Gaussian {
    pub mean: DVector<f64>,
    pub covariance: DMatrix<f64>,
}

pub struct Gaussians {
    pub points: Rc<Points>,
    pub covariance: CovarianceType,
    /// Added to each covariance's diagonal in the M-step.
    pub regularisation: f64,
    pub fixed_means: bool,
    pub fixed_covariances: bool,
    /// The most coordinates that any one row lacks.
    most_missing: usize,
}

pub enum Density {
    /// The fast path for complete points in one or two dimensions.
    Bivariate(Bivariate),
    Multivariate(Rc<Multivariate>),
}

impl Family for Gaussians {
    type Component = Gaussian;
    type Density = Density;
    type Moments = Moments;

    /// ln N(xᵢ | μ, Σ), over the coordinates that are seen.
    fn log_density(&self, density: &Density, row: usize) -> f64 {
        match density {
            Density::Bivariate(density) => density.log_at(self.points.xy(row)),
            Density::Multivariate(density) => density.log_at(&self.points.point(row)),
        }
    }

    /// Adds r x and r x xᵀ, or their expected values if the row has gaps.
    fn accumulate(&self, moments: &mut Moments, row: usize, responsibility: f64) {
        let axes = self.points.axes();
        match moments.filled_by.as_ref().and_then(|density| density.conditional(&self.points.point(row))) {
            None => moments.add(|axis| axes[axis].values[row], responsibility),
            Some(gaps) => moments.add_expected(&gaps, responsibility),
        }
    }

    /// μₖ = Σᵢ rᵢₖ xᵢ / Nₖ, and Σₖ = Σᵢ rᵢₖ (xᵢ − μₖ)(xᵢ − μₖ)ᵀ / Nₖ about the new mean.
    fn refit(&self, old: &[Gaussian], statistics: &Statistics<Self>) -> (Vec<Gaussian>, Vec<Notice>) {
        let mut new = old.to_vec();
        for k in (0..new.len()).filter(|&k| statistics.counts[k] > 0.0 && !self.fixed_means) {
            new[k].mean = statistics.moments[k].mean(statistics.counts[k]);
        }
        let mut notices = Vec::new();
        for k in (0..new.len()).filter(|_| !self.fixed_covariances) {
            if self.covariance == CovarianceType::Tied && k > 0 {
                new[k].covariance = new[0].covariance.clone();
                notices.extend(notices.first().map(|_| self.collapse_notice(k)));
            } else if let Some(estimate) = self.estimate(statistics, &new, k) {
                let floored = self.floored(&estimate);
                notices.extend(floored.as_ref().map(|_| self.collapse_notice(k)));
                new[k].covariance = floored.unwrap_or(estimate);
            }
        }
        (new, notices)
    }

    fn rows(&self) -> usize {
        self.points.len()
    }

    fn density(&self, gaussian: &Gaussian) -> Density {
        match self.dimensions() {
            1 | 2 if !self.has_gaps() => Density::Bivariate(Bivariate::of(gaussian)),
            _ => Density::Multivariate(Multivariate::of(gaussian)),
        }
    }

    fn no_moments(&self, gaussian: &Gaussian) -> Moments {
        Moments::about(gaussian.mean.clone(), self.has_gaps().then(|| Multivariate::of(gaussian)))
    }

    /// The gaps' entropy is counted here, so that the bound touches the likelihood of what is seen.
    fn expected_log_density(&self, gaussian: &Gaussian, count: f64, moments: &Moments) -> f64 {
        let spread = moments.spread(count, &gaussian.mean);
        let mean_log = match self.density(gaussian) {
            Density::Bivariate(density) => density.mean_log(&spread),
            Density::Multivariate(density) => density.mean_log(&spread),
        };
        count * mean_log + moments.entropy_of_gaps
    }

    fn free_parameters(&self, k: usize) -> usize {
        let means = if self.fixed_means { 0 } else { k * self.dimensions() };
        means + if self.fixed_covariances { 0 } else { self.covariance.free_parameters(k, self.dimensions()) }
    }

    /// In standard deviations. The covariances are compared only where the means are close, as they are many numbers.
    fn difference(a: &Gaussian, b: &Gaussian) -> f64 {
        let size = a.mean.len();
        let deviation = |i: usize| a.covariance[(i, i)].sqrt();
        let gap = |i: usize| ((a.mean[i] - b.mean[i]).abs() - 4.0 * f64::EPSILON * a.mean[i].abs()) / deviation(i);
        let means = extent((0..size).map(gap)).1;
        let gap = |(i, j)| (a.covariance[(i, j)] - b.covariance[(i, j)]).abs() / (deviation(i) * deviation(j));
        if means > 1e-3 { means } else { (0..size * size).map(|at| gap((at / size, at % size))).fold(means, f64::max) }
    }

    fn blend(from: &Gaussian, to: &Gaussian, fraction: f64) -> Gaussian {
        Gaussian {
            mean: from.mean.zip_map(&to.mean, |from, to| lerp(from, to, fraction)),
            covariance: from.covariance.zip_map(&to.covariance, |from, to| lerp(from, to, fraction)),
        }
    }

    fn density_cost(&self) -> usize {
        let square = self.dimensions().pow(2);
        match self.most_missing {
            0 if square <= 4 => 4,
            0 => 4 + square / 3,
            missing => 400 + 3 * square + missing.pow(3),
        }
    }

    fn heap_bytes(&self) -> usize {
        let matrices = if self.has_gaps() { 5 } else { 2 };
        size_of::<f64>() * self.dimensions() * (4 + matrices * self.dimensions())
    }

    fn recentred(&self, statistics: &Statistics<Self>) -> Option<Vec<Moments>> {
        let units = self.unit_variances();
        let sums = || statistics.counts.iter().copied().zip(&statistics.moments);
        let cancelled = |(count, moments): (f64, &Moments)| {
            let mean = moments.mean(count);
            (0..mean.len()).any(|axis| {
                let variance = moments.spread_at(count, &mean, (axis, axis)).max(units[axis] * VARIANCE_FLOOR);
                (moments.first[axis] / count).powi(2) > MOST_TRUSTED_SHIFT_RATIO * variance
            })
        };
        let afresh = |(count, moments): (f64, &Moments)| {
            let origin = if count > 0.0 { moments.mean(count) } else { moments.origin.clone() };
            Moments::about(origin, moments.filled_by.clone())
        };
        let lost_digits = sums().filter(|(count, _)| *count > 0.0).any(cancelled);
        lost_digits.then(|| sums().map(afresh).collect())
    }

    fn log_densities(&self, densities: &[Density], rows: Range<usize>, blocks: &mut [Block]) {
        kernel::log_densities(self, densities, rows, blocks);
    }

    async fn kernel(&self, params: &Params<Self>, empty: &[Moments], budget: &Budget) -> Option<Statistics<Self>> {
        kernel::e_step(self, params, empty, budget).await
    }
}

impl Gaussian {
    /// From a mean and the rows of a covariance.
    pub fn new(mean: &[f64], rows: &[Vec<f64>]) -> Self {
        let covariance = DMatrix::from_fn(mean.len(), mean.len(), |i, j| rows[i][j]);
        Self { mean: mean.to_vec().into(), covariance }
    }

    /// The Gaussian that these axes follow on their own.
    pub fn marginal(&self, axes: &[usize]) -> Self {
        let mean = DVector::from_fn(axes.len(), |i, _| self.mean[axes[i]]);
        Self { mean, covariance: DMatrix::from_fn(axes.len(), axes.len(), |i, j| self.covariance[(axes[i], axes[j])]) }
    }
}

impl Gaussians {
    /// With full covariances, and nothing held fixed.
    pub fn plain(points: Rc<Points>) -> Self {
        Self {
            most_missing: points.most_missing(),
            points,
            covariance: CovarianceType::Full,
            regularisation: 0.0,
            fixed_means: false,
            fixed_covariances: false,
        }
    }

    pub fn dimensions(&self) -> usize {
        self.points.dimensions()
    }

    pub fn has_gaps(&self) -> bool {
        self.most_missing > 0
    }

    /// E[x] = Σₖ rₖ E[x | what is seen, k]
    pub fn expected_point(&self, params: &Params<Self>, responsibilities: &[f64], row: usize) -> Vec<f64> {
        let point = self.points.point(row);
        let mut expected = vec![0.0; point.len()];
        for (gaussian, &r) in params.components.iter().zip(responsibilities).filter(|(_, r)| **r > 0.0) {
            let gaps = Multivariate::of(gaussian).conditional(&point);
            add_multiple(&mut expected, r, gaps.as_ref().map_or(&point, |gaps| &gaps.point));
        }
        expected
    }

    /// Each axis's variance in the data, which sets the scale of the floor and of a first guess.
    pub fn unit_variances(&self) -> Vec<f64> {
        self.points.axes().iter().map(|axis| axis.unit_variance()).collect()
    }

    /// The maximum-likelihood covariance of component k about the means of `new`, regularised but before any floor.
    /// `None` where there is nothing to estimate it from.
    pub fn estimate(&self, statistics: &Statistics<Self>, new: &[Gaussian], k: usize) -> Option<DMatrix<f64>> {
        let Statistics { counts, moments, .. } = statistics;
        let pooled = if self.covariance == CovarianceType::Tied { 0..counts.len() } else { k..k + 1 };
        let total: f64 = counts[pooled.clone()].iter().sum();
        let mut spread = DMatrix::zeros(self.dimensions(), self.dimensions());
        for k in pooled.filter(|&k| counts[k] > 0.0) {
            let part = moments[k].spread(counts[k], &new[k].mean);
            add_multiple(spread.as_mut_slice(), counts[k] / total, part.as_slice());
        }
        (total > 0.0).then(|| self.regularised(self.covariance.constrain(spread)))
    }

    fn regularised(&self, mut covariance: DMatrix<f64>) -> DMatrix<f64> {
        (0..self.dimensions()).for_each(|axis| covariance[(axis, axis)] += self.regularisation);
        covariance
    }

    /// The covariance with its eigenvalues raised to the floor, if any is below it.
    pub fn floored(&self, covariance: &DMatrix<f64>) -> Option<DMatrix<f64>> {
        self.covariance.floored(covariance, &self.unit_variances())
    }

    fn collapse_notice(&self, k: usize) -> Notice {
        let (onto, remedies) = match self.dimensions() {
            1 => ("one value", "another start, or fewer clusters"),
            2 => ("a point or a line", "another start, or fewer clusters"),
            _ => ("fewer dimensions than the data has", "regularisation, another start, or fewer clusters"),
        };
        let text = format!(
            "{} has collapsed onto {onto}. Its variance would reach 0 and the likelihood infinity, so it is held at a \
             tiny floor. Try {remedies}.",
            letter(k)
        );
        Notice::new(Notice::COLLAPSED, text)
    }
}
