//! What the E-step expects of a missing coordinate.

use super::inverse::Seen;
use super::{GaussianFit, MEAN};
use crate::kit::points::explain::COORDINATE;
use crate::models::gaussian::density::Conditional;
use crate::models::gaussian::{Gaussians, Multivariate};
use crate::models::mixture::explain::RESPONSIBILITY;
use crate::models::prelude::*;

/// [row, cluster, axis]: the coordinate itself, where it is seen
pub const CONDITIONAL_MEAN: &str = "conditional-mean";
/// [row, cluster, entry]: 0 unless both coordinates are missing
pub const CONDITIONAL_COVARIANCE: &str = "conditional-covariance";
/// [row, axis], over all the clusters
const EXPECTED_COORDINATE: &str = "expected-coordinate";

/// The table lists this many gaps at most.
const MOST_LISTED: usize = 1000;

impl GaussianFit {
    fn conditional(&self, round: usize, row: usize, k: usize) -> Option<Conditional> {
        Multivariate::of(&self.run.params(round).components[k]).conditional(&self.family().points.point(row))
    }

    fn is_missing(&self, row: usize, axis: usize) -> bool {
        self.family().points.axes()[axis].values[row].is_nan()
    }

    /// The covariances of one missing axis with those that are seen, as a row.
    fn cross_covariances(&self, round: usize, row: usize, k: usize, axis: usize) -> Array<'_> {
        let symbol = self.on_axis(Symbol::new("Σ").cluster(k), axis).text("seen");
        self.covariance_block(symbol, round, k, [vec![axis], Seen::by(self, round, row, k).axes])
    }
}

fn conditional_mean(fit: &GaussianFit, Quantity { round, at: [row, k, axis], .. }: Quantity) -> Working<'_> {
    let question = format!(
        "If point {} came from {}, what would its {} be?",
        fit.row_name(row),
        cluster_name(k),
        fit.data().axis_name_without_unit(axis)
    );
    if !fit.is_missing(row, axis) {
        return Working::new(question, fit.input(COORDINATE, 0, &[row, axis]))
            .noting("It is seen, so there is no need to guess.");
    }
    let factors = vec![
        fit.cross_covariances(round, row, k, axis),
        Seen::by(fit, round, row, k).inverse(),
        fit.deviations(round, row, k),
    ];
    Working::new(question, fit.input(MEAN, round, &[k, axis]) + Expr::product(factors))
        .noting("The conditional mean: the Gaussian’s mean, moved by what the seen coordinates say about this one.")
}

fn conditional_covariance(fit: &GaussianFit, Quantity { round, at: [row, k, entry], .. }: Quantity) -> Working<'_> {
    let (i, j) = fit.place(entry);
    let name = fit.entry_name(entry);
    let question = format!("If point {} came from {}, what {name} would be left?", fit.row_name(row), cluster_name(k));
    if !(fit.is_missing(row, i) && fit.is_missing(row, j)) {
        return Working::given(question, "None: a coordinate that is seen is certain.");
    }
    let factors = vec![
        fit.cross_covariances(round, row, k, i),
        Seen::by(fit, round, row, k).inverse(),
        fit.cross_covariances(round, row, k, j).transposed(),
    ];
    Working::new(question, fit.covariance(round, k, i, j) - Expr::product(factors))
        .noting("The conditional covariance: the Gaussian’s own, less the part that the seen coordinates explain.")
}

fn expected_coordinate(fit: &GaussianFit, Quantity { round, at: [row, axis, _], .. }: Quantity) -> Expr<'_> {
    let term =
        move |k| fit.input(RESPONSIBILITY, round, &[row, k]) * fit.input(CONDITIONAL_MEAN, round, &[row, k, axis]);
    Expr::sum("k", fit.k(), term)
}

/// The rows, where there are any gaps.
fn rows(fit: &GaussianFit) -> usize {
    if fit.family().has_gaps() { fit.rows() } else { 0 }
}

pub fn rules() -> Vec<Rule<Mixture<Gaussians>>> {
    vec![
        Rule {
            kind: CONDITIONAL_MEAN,
            timing: Timing::Parameters,
            extent: |fit| vec![rows(fit), fit.k(), fit.dimensions()],
            term: |fit, Quantity { round, at: [row, k, axis], .. }| {
                let seen = || fit.value(COORDINATE, 0, &[row, axis]);
                let value = fit.conditional(round, row, k).map_or_else(seen, |gaps| gaps.point[axis]);
                Symbol::new("E").cluster(k).of(fit.coordinate_symbol(row, axis)).is(value)
            },
            working: conditional_mean,
        },
        Rule {
            kind: CONDITIONAL_COVARIANCE,
            timing: Timing::Parameters,
            extent: |fit| vec![rows(fit), fit.k(), fit.entries()],
            term: |fit, Quantity { round, at: [row, k, entry], .. }| {
                let (i, j) = fit.place(entry);
                let value = fit.conditional(round, row, k).and_then(|gaps| {
                    let place = |axis| gaps.missing.binary_search(&axis).ok();
                    Some(gaps.covariance[(place(i)?, place(j)?)])
                });
                fit.at_place(Symbol::new("C").row(row).cluster(k), (i, j)).is(value.unwrap_or(0.0))
            },
            working: conditional_covariance,
        },
        Rule {
            kind: EXPECTED_COORDINATE,
            timing: Timing::Expectation,
            extent: |fit| vec![rows(fit), fit.dimensions()],
            term: |fit, Quantity { round, at: [row, axis, _], .. }| {
                let expected = fit.family().expected_point(
                    &fit.run.params(round),
                    &fit.run.responsibilities(round).of_row(row),
                    row,
                );
                Symbol::new("E").of(fit.coordinate_symbol(row, axis)).is(expected[axis])
            },
            working: |fit, quantity| {
                let [row, axis, _] = quantity.at;
                let question = format!(
                    "What {} is expected of point {}?",
                    fit.data().axis_name_without_unit(axis),
                    fit.row_name(row)
                );
                Working::new(question, expected_coordinate(fit, quantity))
                    .noting("Each Gaussian’s conditional mean, weighted by its responsibility for the point.")
            },
        },
    ]
}

/// Every gap's row and axis, from this row on.
fn gaps_from(fit: &GaussianFit, first: usize) -> impl Iterator<Item = (usize, usize)> {
    let all = (first..rows(fit)).flat_map(|row| (0..fit.dimensions()).map(move |axis| (row, axis)));
    all.filter(|(row, axis)| fit.is_missing(*row, *axis))
}

/// What is expected in this row's first gap. A lone Gaussian has no responsibilities to show, so any row's will do.
pub fn first(fit: &GaussianFit, round: usize, row: Option<usize>) -> Option<Quantity> {
    let (found, axis) = gaps_from(fit, row.unwrap_or(0)).next()?;
    match fit.k() {
        1 if row.is_none_or(|row| row == found) => Some(Quantity::new(CONDITIONAL_MEAN, round, &[found, 0, axis])),
        _ => (row == Some(found)).then(|| Quantity::new(EXPECTED_COORDINATE, round, &[found, axis])),
    }
}

/// Each gap, with what each Gaussian expects in it and what the whole mixture does.
pub fn table(fit: &GaussianFit, step: Step) -> Option<Table<'_>> {
    let gaps: Vec<(usize, usize)> = gaps_from(fit, 0).take(MOST_LISTED).collect();
    let is_mixed = fit.k() > 1;
    let mut columns = vec![Column::new("Point"), Column::new("Missing")];
    columns.extend((0..fit.k()).map(Column::for_cluster));
    columns.extend(is_mixed.then(|| Column::new("Expected")));
    let width = columns.len();
    let rows = gaps.len();
    let row = move |index: usize| {
        let (row, axis) = gaps[index];
        let mut cells = vec![Cell::text(fit.row_name(row)), Cell::text(fit.data().axis_name_without_unit(axis))];
        if let Some(round) = step.assignment_round() {
            cells.extend((0..fit.k()).map(|k| fit.cell(Content::Number, CONDITIONAL_MEAN, round, &[row, k, axis])));
            cells.extend(is_mixed.then(|| fit.cell(Content::Number, EXPECTED_COORDINATE, round, &[row, axis])));
        }
        cells.resize(width, Cell::text("–"));
        cells
    };
    let title = if rows < MOST_LISTED { "Gaps" } else { "First gaps" };
    (rows > 0).then(|| Table { title, columns, rows, row: Box::new(row), lists_data: false })
}
