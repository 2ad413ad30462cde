//! The lengths and directions of a Gaussian's axes in the plane, and a table that sets them beside its covariance.

use super::{COVARIANCE, GaussianFit};
use crate::math::eigen::Eigen;
use crate::models::gaussian::Gaussians;
use crate::models::gaussian::bivariate::padded;
use crate::models::prelude::*;
use std::ops::Sub;

/// [cluster, which], the larger first
pub const EIGENVALUE: &str = "eigenvalue";
/// [cluster, which, axis], the long axis first
const EIGENVECTOR: &str = "eigenvector";
/// Eigenvalues this close, relative to their size, leave the direction to rounding.
const ROUND: f64 = 1e-6;

fn eigenvalue(fit: &GaussianFit, Quantity { round, at: [k, which, _], .. }: Quantity) -> Working<'_> {
    let [xx, yy, xy] = [0, 1, 2].map(|entry| fit.input(COVARIANCE, round, &[k, entry]));
    let middle = (xx.clone() + yy.clone()) / 2.0;
    let radius = (((xx - yy) / 2.0).pow(2.0) + xy.pow(2.0)).sqrt();
    let question = format!("What is the variance along {}’s {} axis?", cluster_name(k), ["long", "short"][which]);
    Working::new(question, if which == 0 { middle + radius } else { middle - radius })
        .noting("An eigenvalue of the covariance. Its square root is that semi-axis of the 1σ ellipse.")
}

/// The long axis before it is scaled to length 1, from the row of (Σ − λI)v = 0 that does not cancel. `read` gives a
/// number either as a value or as an input to a formula.
fn long_axis<T: Sub<Output = T>>(
    fit: &GaussianFit,
    Quantity { round, at: [k, ..], .. }: Quantity,
    read: impl Fn(&'static str, usize, &[usize]) -> T,
) -> Option<[T; 2]> {
    let covariance = padded(&fit.component(round, k).covariance);
    let [larger, smaller] = Eigen::of(&covariance).values;
    let [xx, yy, xy] = [0, 1, 2].map(|entry| read(COVARIANCE, round, &[k, entry]));
    let value = read(EIGENVALUE, round, &[k, 0]);
    (larger - smaller > ROUND * larger)
        .then(|| if covariance.m11 >= covariance.m22 { [value - yy, xy] } else { [xy, value - xx] })
}

fn component(fit: &GaussianFit, quantity: Quantity) -> f64 {
    let [x, y] = long_axis(fit, quantity, |kind, round, at| fit.value(kind, round, at)).unwrap_or([1.0, 0.0]);
    // Adding 0 turns −0 into 0.
    [[x, y], [-y, x]][quantity.at[1]][quantity.at[2]] / x.hypot(y) + 0.0
}

fn working(fit: &GaussianFit, quantity: Quantity) -> Working<'_> {
    let Quantity { round, at: [k, which, axis], .. } = quantity;
    let question = format!("Which way does {}’s {} axis point?", cluster_name(k), ["long", "short"][which]);
    match long_axis(fit, quantity, |kind, round, at| fit.input(kind, round, at)) {
        None => Working::given(question, "It is round, so any two directions at right angles are eigenvectors."),
        Some(_) if which == 1 => {
            let other = fit.input(EIGENVECTOR, round, &[k, 0, 1 - axis]);
            Working::new(question, if axis == 0 { -other } else { other })
                .noting("It is at right angles to the long axis.")
        }
        Some([x, y]) => {
            let length = (x.clone().pow(2.0) + y.clone().pow(2.0)).sqrt();
            Working::new(question, if axis == 0 { x } else { y } / length).noting(format!(
                "An eigenvector: it solves Σv = {}v, and is scaled to length 1.",
                Notation::current().lambda()
            ))
        }
    }
}

/// Two in the plane, and else none.
fn axes(fit: &GaussianFit) -> usize {
    if fit.dimensions() == 2 { 2 } else { 0 }
}

pub fn rules() -> Vec<Rule<Mixture<Gaussians>>> {
    vec![
        Rule {
            kind: EIGENVALUE,
            timing: Timing::Parameters,
            extent: |fit| vec![fit.k(), axes(fit)],
            term: |fit, Quantity { round, at: [k, which, _], .. }| {
                let value = Eigen::of(&padded(&fit.component(round, k).covariance)).values[which];
                Symbol::new(Notation::current().lambda()).cluster(k).text(["1", "2"][which]).is(value)
            },
            working: eigenvalue,
        },
        Rule {
            kind: EIGENVECTOR,
            timing: Timing::Parameters,
            extent: |fit| vec![fit.k(), axes(fit), 2],
            term: |fit, quantity| {
                let [k, which, axis] = quantity.at;
                fit.on_axis(Symbol::new("v").cluster(k).text(["1", "2"][which]), axis).is(component(fit, quantity))
            },
            working,
        },
    ]
}

/// For a lone Gaussian in the plane, whose shape is all that there is to look at.
pub fn table(fit: &GaussianFit, step: Step) -> Option<Table<'_>> {
    let row = move |row: usize| {
        let cell = |kind, indices: &[usize]| fit.cell(Content::Number, kind, step.round(), indices);
        let label = Cell::text(["Σ, row x", "Σ, row y", "Long axis", "Short axis"][row]);
        match row.checked_sub(2) {
            None => {
                let [x, y] = [[0, 2], [2, 1]][row].map(|entry| cell(COVARIANCE, &[0, entry]));
                vec![label, x, y, Cell::text("–")]
            }
            Some(which) => {
                let [x, y] = [0, 1].map(|axis| cell(EIGENVECTOR, &[0, which, axis]));
                vec![label, x, y, cell(EIGENVALUE, &[0, which])]
            }
        }
    };
    let columns = ["Part", "x", "y", "Eigenvalue"].map(Column::new).into();
    let table = Table { title: "Shape", columns, rows: 4, row: Box::new(row), lists_data: false };
    (fit.k() == 1 && fit.dimensions() == 2).then_some(table)
}
