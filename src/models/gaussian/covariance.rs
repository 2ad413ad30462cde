//! The four covariance types, and the floor that stops a collapse.

use super::bivariate::padded;
use crate::math::cholesky::{add_multiple, is_positive_definite, rescaled};
use crate::math::eigen::{Eigen, decompose};
use crate::math::extent;
use nalgebra::DMatrix;
use serde::Serialize;

/// The least eigenvalue of a covariance, in coordinates where each data axis has variance 1.
pub const VARIANCE_FLOOR: f64 = 1e-9;

#[derive(Clone, Copy, Debug, Default, PartialEq, Eq, Serialize)]
#[serde(rename_all = "lowercase")]
pub enum CovarianceType {
    #[default]
    Full,
    Tied,
    #[serde(rename = "diag")]
    Diagonal,
    Spherical,
}

impl CovarianceType {
    pub const ALL: [Self; 4] = [Self::Full, Self::Tied, Self::Diagonal, Self::Spherical];

    /// Those that differ, each with its label. On a line, the last two are the same as the first.
    pub fn choices(dimensions: usize) -> impl Iterator<Item = (&'static str, Self)> {
        let labels: &[&str] =
            if dimensions == 1 { &["One each", "Tied"] } else { &["Full", "Tied", "Diagonal", "Spherical"] };
        labels.iter().copied().zip(Self::ALL)
    }

    pub fn can_tilt(self) -> bool {
        matches!(self, Self::Full | Self::Tied)
    }

    /// The most likely matrix of this type for points with the given spread. Tying is left to the caller.
    pub fn constrain(self, spread: DMatrix<f64>) -> DMatrix<f64> {
        let size = spread.nrows();
        match self {
            Self::Full | Self::Tied => spread,
            Self::Diagonal => diagonal(&variances(&spread)),
            Self::Spherical => diagonal(&vec![variances(&spread).iter().sum::<f64>() / size as f64; size]),
        }
    }

    /// The nearest covariances of this type, for a start. They must all be of one size.
    pub fn convert(self, covariances: &[DMatrix<f64>]) -> Vec<DMatrix<f64>> {
        let first = &covariances[0];
        if self == Self::Tied && covariances.iter().any(|matrix| matrix != first) {
            let mut sum = DMatrix::zeros(first.nrows(), first.nrows());
            covariances.iter().for_each(|matrix| add_multiple(sum.as_mut_slice(), 1.0, matrix.as_slice()));
            return vec![symmetric(&sum.map(|entry| entry / covariances.len() as f64)); covariances.len()];
        }
        covariances.iter().map(|matrix| self.constrain(symmetric(matrix))).collect()
    }

    /// `units` has each data axis's variance.
    pub fn floored(self, covariance: &DMatrix<f64>, units: &[f64]) -> Option<DMatrix<f64>> {
        if self.can_tilt() && units.len() > 1 {
            let scales: Vec<f64> = units.iter().map(|unit| unit.sqrt()).collect();
            let raised = raise_eigenvalues(rescaled(covariance, &scales))?;
            return Some(symmetric(&raised.map_with_location(|i, j, entry| entry * (scales[i] * scales[j]))));
        }
        let largest = extent(units.iter().copied()).1;
        let floor = |axis: usize| VARIANCE_FLOOR * if self == Self::Spherical { largest } else { units[axis] };
        let raised: Vec<f64> = (0..units.len()).map(|axis| covariance[(axis, axis)].max(floor(axis))).collect();
        (raised != variances(covariance)).then(|| diagonal(&raised))
    }

    pub fn free_parameters(self, k: usize, dimensions: usize) -> usize {
        let whole_matrix = entry_count(dimensions);
        match self {
            Self::Full => k * whole_matrix,
            Self::Tied => whole_matrix,
            Self::Diagonal => k * dimensions,
            Self::Spherical => k,
        }
    }
}

/// The matrix with its eigenvalues raised to the floor, if any is below it.
fn raise_eigenvalues(matrix: DMatrix<f64>) -> Option<DMatrix<f64>> {
    let size = matrix.nrows();
    if size == 2 {
        let mut eigen = Eigen::of(&padded(&matrix));
        let has_collapsed = eigen.values[1] < VARIANCE_FLOOR;
        eigen.values = eigen.values.map(|value| value.max(VARIANCE_FLOOR));
        return has_collapsed.then(|| DMatrix::from_column_slice(2, 2, eigen.matrix().as_slice()));
    }
    // A factor of Σ − floor·I rules a collapse out, far sooner than the eigenvalues would.
    if is_positive_definite(matrix.map_with_location(|i, j, entry| entry - VARIANCE_FLOOR * f64::from(i == j))) {
        return None;
    }
    let eigen = decompose(matrix.clone())?;
    let mut raised = matrix;
    for (value, vector) in eigen.eigenvalues.iter().zip(eigen.eigenvectors.as_slice().chunks(size)) {
        let lift = (VARIANCE_FLOOR - value).max(0.0);
        for (column, factor) in raised.as_mut_slice().chunks_mut(size).zip(vector) {
            add_multiple(column, lift * factor, vector);
        }
    }
    Some(raised)
}

pub fn variances(matrix: &DMatrix<f64>) -> Vec<f64> {
    (0..matrix.nrows()).map(|axis| matrix[(axis, axis)]).collect()
}

pub fn diagonal(variances: &[f64]) -> DMatrix<f64> {
    DMatrix::from_fn(variances.len(), variances.len(), |i, j| if i == j { variances[i] } else { 0.0 })
}

/// Rounding can part the two copies of an entry. The formulas read the upper one.
pub fn symmetric(matrix: &DMatrix<f64>) -> DMatrix<f64> {
    DMatrix::from_fn(matrix.nrows(), matrix.nrows(), |i, j| matrix[(i.min(j), i.max(j))])
}

/// A symmetric matrix's entries are numbered down the diagonal, and then along the rows above it: xx, yy, xy.
pub fn entry_count(size: usize) -> usize {
    size * (size + 1) / 2
}

pub fn entry_number(size: usize, i: usize, j: usize) -> usize {
    let row = i.min(j);
    let column = i.max(j);
    if row == column { row } else { size + row * (size - 1) - row * (row + 1) / 2 + column - 1 }
}

/// The entry's row and column, on or above the diagonal.
pub fn entry_place(size: usize, entry: usize) -> (usize, usize) {
    let Some(mut rest) = entry.checked_sub(size) else { return (entry, entry) };
    let mut row = 0;
    while rest >= size - 1 - row {
        rest -= size - 1 - row;
        row += 1;
    }
    (row, row + 1 + rest)
}
