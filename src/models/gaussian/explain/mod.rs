//! The numbers, tables and sentences of a Gaussian mixture.

mod density;
mod gaps;
mod inverse;
mod refit;
mod shape;

use super::Gaussians;
use super::covariance::{entry_count, entry_number, entry_place};
use crate::kit::points::explain::{AXES, coordinate};
use crate::models::mixture::explain::ExplainFamily;
use crate::models::prelude::*;

pub use shape::EIGENVALUE;

/// [cluster, axis]
pub const MEAN: &str = "mean";
/// [cluster, entry], numbered as [`entry_number`] does.
pub const COVARIANCE: &str = "covariance";

pub type GaussianFit = MixtureFit<Gaussians>;

impl GaussianFit {
    fn entries(&self) -> usize {
        entry_count(self.dimensions())
    }

    fn entry(&self, i: usize, j: usize) -> usize {
        entry_number(self.dimensions(), i, j)
    }

    fn place(&self, entry: usize) -> (usize, usize) {
        entry_place(self.dimensions(), entry)
    }

    /// Adds the row and column as subscripts, where there is more than one: xy, or 1,2.
    fn at_place(&self, symbol: Symbol, (i, j): (usize, usize)) -> Symbol {
        match self.dimensions() {
            1 => symbol,
            size if size <= AXES.len() => symbol.text([AXES[i], AXES[j]].concat()),
            _ => self.on_axis(self.on_axis(symbol, i), j),
        }
    }

    /// Σᵢⱼ
    fn covariance<'a>(&self, round: usize, k: usize, i: usize, j: usize) -> Expr<'a> {
        self.input(COVARIANCE, round, &[k, self.entry(i, j)])
    }

    /// These rows and columns of a symmetric matrix. `entry` names the number of an entry.
    fn block<'a>(
        &'a self,
        symbol: Symbol,
        [rows, columns]: [Vec<usize>; 2],
        entry: impl Fn(usize) -> Quantity + 'a,
    ) -> Array<'a> {
        Array::matrix(symbol, rows.len(), columns.len(), move |i, j| self.term(entry(self.entry(rows[i], columns[j]))))
    }

    fn covariance_block(&self, symbol: Symbol, round: usize, k: usize, axes: [Vec<usize>; 2]) -> Array<'_> {
        self.block(symbol, axes, move |entry| Quantity::new(COVARIANCE, round, &[k, entry]))
    }

    /// "variance in x" or "covariance of x and y"
    fn entry_name(&self, entry: usize) -> String {
        match self.place(entry) {
            _ if self.dimensions() == 1 => "variance".into(),
            (i, j) if i == j => format!("variance in {}", self.axis_word(i)),
            (i, j) => format!("covariance of {} and {}", self.axis_word(i), self.axis_word(j)),
        }
    }
}

impl ExplainFamily for Gaussians {
    const ROW: &str = "point";
    const COMPONENTS: &str = "Gaussians";
    const REFIT_HEADING: &str = "Refit each Gaussian";

    fn rules() -> Vec<Rule<Mixture<Self>>> {
        let parts = [shape::rules(), density::rules(), inverse::rules(), gaps::rules(), refit::rules()];
        [coordinate()].into_iter().chain(parts.into_iter().flatten()).collect()
    }

    fn density_formula(fit: &GaussianFit, round: usize, row: usize, k: usize) -> Expr<'_> {
        density::formula(fit, round, row, k)
    }

    fn log_density_formula(fit: &GaussianFit, round: usize, row: usize, k: usize) -> Expr<'_> {
        density::log_formula(fit, round, row, k)
    }

    fn annotate_density<'a>(fit: &'a GaussianFit, density: Quantity, working: Working<'a>) -> Working<'a> {
        density::annotate(fit, density, working)
    }

    fn parameters(fit: &GaussianFit, k: usize) -> Vec<Parameter> {
        let words: Vec<String> = (0..fit.dimensions()).map(|axis| fit.axis_word(axis)).collect();
        let between = if fit.dimensions() <= 2 { "" } else { ", " };
        let mean = |axis: usize| Parameter {
            label: format!("Mean{} of {}", fit.axis_suffix(axis), cluster_name(k)),
            quantity: Quantity::new(MEAN, 0, &[k, axis]),
            fixed: fit.family().fixed_means,
        };
        let covariance = |entry: usize| Parameter {
            label: match fit.place(entry) {
                _ if fit.dimensions() == 1 => format!("Variance of {}", cluster_name(k)),
                (i, j) if i == j => format!("Var {} of {}", words[i], cluster_name(k)),
                (i, j) => format!("Cov {}{between}{} of {}", words[i], words[j], cluster_name(k)),
            },
            quantity: Quantity::new(COVARIANCE, 0, &[k, entry]),
            fixed: fit.family().fixed_covariances || refit::is_held_at_zero(fit, entry),
        };
        (0..fit.dimensions()).map(mean).chain((0..fit.entries()).map(covariance)).collect()
    }

    fn parameter_arrays(fit: &GaussianFit, round: usize, k: usize) -> Vec<Array<'_>> {
        if fit.dimensions() == 1 {
            return Vec::new();
        }
        let all: Vec<usize> = (0..fit.dimensions()).collect();
        let mean = move |axis| fit.term(Quantity::new(MEAN, round, &[k, axis]));
        vec![
            Array::vector(Symbol::new("μ").cluster(k), all.len(), mean),
            fit.covariance_block(Symbol::new("Σ").cluster(k), round, k, [all.clone(), all]),
        ]
    }

    fn extra_table(fit: &GaussianFit, step: Step) -> Option<Table<'_>> {
        gaps::table(fit, step).or_else(|| shape::table(fit, step))
    }

    fn data_columns(fit: &GaussianFit) -> Vec<Column> {
        fit.coordinate_columns()
    }

    fn data_cells(fit: &GaussianFit, row: usize) -> Vec<Cell> {
        fit.coordinate_cells(row)
    }

    fn suggested_responsibility(fit: &GaussianFit, round: usize) -> Focus {
        let likeliest = || arg_max(fit.run.responsibilities(round).of_row(0));
        fit.data().image_width.map_or(Focus::default(), |_| Focus { row: Some(0), cluster: Some(likeliest()) })
    }

    fn suggested_expectation(fit: &GaussianFit, round: usize, row: Option<usize>) -> Option<Quantity> {
        gaps::first(fit, round, row).filter(|_| fit.data().image_width.is_none())
    }

    fn suggested_parameter(fit: &GaussianFit) -> usize {
        fit.telling_axis()
    }

    fn has_missing_values(&self) -> bool {
        self.has_gaps()
    }

    fn refit_sentence(fit: &GaussianFit) -> String {
        let learnt = match (fit.family().fixed_means, fit.family().fixed_covariances) {
            (true, true) => {
                return "The means and spreads are held fixed, so only the mixing weights can change.".into();
            }
            (false, false) => "mean and spread",
            (false, true) => "mean",
            (true, false) => "spread",
        };
        let gaps = if fit.family().has_gaps() { " A gap adds its expected value, and its variance." } else { "" };
        format!("Each Gaussian takes the {learnt} of the points, weighted by its responsibilities.{gaps}")
    }
}
