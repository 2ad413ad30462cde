//! Where each number of a Bernoulli mixture comes from.

use super::Bernoullis;
use crate::kit::points::explain::{COORDINATE, coordinate};
use crate::models::mixture::explain::{COUNT, ExplainFamily, LOG_DENSITY};
use crate::models::prelude::*;

/// [cluster, axis]
pub const PROBABILITY: &str = "probability";
/// [cluster, axis]
const EXPECTED_ONES: &str = "expected-ones";

/// A density with more factors than this is worked out in logs.
const MOST_FACTORS: usize = 6;

impl MixtureFit<Bernoullis> {
    /// μ and 1 − μ
    fn chances<'a>(&self, round: usize, k: usize, j: usize) -> [Expr<'a>; 2] {
        let mu = self.input(PROBABILITY, round, &[k, j]);
        [mu.clone(), Expr::from(1.0) - mu]
    }

    fn pseudocount<'a>(&self) -> Option<Expr<'a>> {
        (self.family().pseudocount > 0.0).then(|| Symbol::new("c").is(self.family().pseudocount).into())
    }

    /// "pixel 12" in an image, and else the column's name.
    fn column_name(&self, j: usize) -> String {
        let is_pixel = self.data().image_width.is_some() && self.data().axes.is_empty();
        if is_pixel { format!("pixel {}", j + 1) } else { self.data().axis_name_without_unit(j) }
    }
}

fn probability(fit: &MixtureFit<Bernoullis>, quantity: Quantity) -> Working<'_> {
    let [k, j, _] = quantity.at;
    let is_fixed = fit.family().fixed_probabilities;
    // Pseudocounts give even an empty cluster something to count.
    let kept = fit.kept(quantity, is_fixed).filter(|_| is_fixed || fit.pseudocount().is_none());
    let name = format!("probability that {} is 1", fit.column_name(j));
    fit.unless_given(quantity, &format!("{}’s {name}", cluster_name(k)), kept, |round| {
        let ones = Expr::named_sum(fit, EXPECTED_ONES, round, &[k, j]);
        let count = Expr::named_sum(fit, COUNT, round, &[k]);
        let formula = match fit.pseudocount() {
            Some(extra) => (ones + extra.clone()) / (count + Expr::from(2.0) * extra),
            None => ones / count,
        };
        Working::new(format!("What is {}’s new {name}?", cluster_name(k)), formula)
    })
}

impl ExplainFamily for Bernoullis {
    const ROW: &str = "row";
    const COMPONENTS: &str = "patterns";
    const ROW_HEADING: &str = "Row";
    const DENSITY_NAME: &str = "probability";
    const REFIT_HEADING: &str = "Refit each pattern";

    fn rules() -> Vec<Rule<Mixture<Self>>> {
        let clusters_by_columns = |fit: &MixtureFit<Self>| vec![fit.k(), fit.dimensions()];
        vec![
            Rule {
                working: |fit, Quantity { at: [row, j, _], .. }| {
                    Working::given(
                        format!("What is {} in row {}?", fit.column_name(j), fit.row_name(row)),
                        "It is data.",
                    )
                },
                ..coordinate()
            },
            Rule {
                kind: PROBABILITY,
                timing: Timing::Parameters,
                extent: clusters_by_columns,
                term: |fit, Quantity { round, at: [k, j, _], .. }| {
                    fit.on_axis(Symbol::new("μ").cluster(k), j).is(fit.component(round, k)[j])
                },
                working: probability,
            },
            Rule {
                kind: EXPECTED_ONES,
                timing: Timing::Expectation,
                extent: clusters_by_columns,
                term: |fit, Quantity { round, at: [k, j, _], .. }| {
                    let [_, ones] = fit.run.statistics(round).moments[k].expected(j);
                    fit.on_axis(Symbol::new("ones").cluster(k), j).is(ones)
                },
                working: |fit, Quantity { round, at: [k, j, _], .. }| {
                    let question =
                        format!("What is {}’s expected count of 1s in {}?", cluster_name(k), fit.column_name(j));
                    Working::new(question, fit.weighted_sum(round, k, move |row| fit.input(COORDINATE, 0, &[row, j])))
                },
            },
        ]
    }

    /// μ for each 1 in the row, times 1 − μ for each 0.
    fn density_formula(fit: &MixtureFit<Self>, round: usize, row: usize, k: usize) -> Expr<'_> {
        if fit.dimensions() > MOST_FACTORS {
            return fit.input(LOG_DENSITY, round, &[row, k]).exp();
        }
        let factor = |(j, x): (usize, f64)| {
            let [one, zero] = fit.chances(round, k, j);
            if x == 1.0 { one } else { zero }
        };
        let factors = fit.data().points.coordinates(row).enumerate().map(factor);
        factors.reduce(|product, factor| product * factor).unwrap_or(1.0.into())
    }

    fn log_density_formula(fit: &MixtureFit<Self>, round: usize, row: usize, k: usize) -> Expr<'_> {
        fit.over_axes(move |j| {
            let x = fit.input(COORDINATE, 0, &[row, j]);
            let [one, zero] = fit.chances(round, k, j);
            x.clone() * one.ln() + (Expr::from(1.0) - x) * zero.ln()
        })
    }

    fn parameters(fit: &MixtureFit<Self>, k: usize) -> Vec<Parameter> {
        let parameter = |j: usize| Parameter {
            label: format!("P({} = 1 | {})", fit.column_name(j), cluster_name(k)),
            quantity: Quantity::new(PROBABILITY, 0, &[k, j]),
            fixed: fit.family().fixed_probabilities,
        };
        (0..fit.dimensions()).map(parameter).collect()
    }

    fn parameter_arrays(fit: &MixtureFit<Self>, round: usize, k: usize) -> Vec<Array<'_>> {
        let entry = move |j: usize| fit.term(Quantity::new(PROBABILITY, round, &[k, j]));
        vec![Array::vector(Symbol::new("μ").cluster(k), fit.dimensions(), entry)]
    }

    /// The stage shows the row large, so it must not change from step to step. Most of an image's responsibilities are about 0.
    fn suggested_responsibility(fit: &MixtureFit<Self>, round: usize) -> Focus {
        let likeliest = fit.data().image_width.map(|_| arg_max(fit.run.responsibilities(round).of_row(0)));
        Focus { row: Some(0), cluster: likeliest }
    }

    fn suggested_parameter(fit: &MixtureFit<Self>) -> usize {
        fit.telling_axis()
    }

    fn refit_sentence(fit: &MixtureFit<Self>) -> String {
        match fit.pseudocount() {
            _ if fit.family().fixed_probabilities => {
                "The patterns are held fixed, so only the mixing weights can change."
            }
            Some(_) => {
                "Each pattern becomes the mean of the rows, weighted by its responsibilities, pseudocounts included."
            }
            None => "Each pattern becomes the mean of the rows, weighted by its responsibilities.",
        }
        .into()
    }

    fn data_columns(fit: &MixtureFit<Self>) -> Vec<Column> {
        fit.coordinate_columns()
    }

    fn data_cells(fit: &MixtureFit<Self>, row: usize) -> Vec<Cell> {
        fit.coordinate_cells(row)
    }

    fn log_prior_formula(fit: &MixtureFit<Self>, round: usize, k: usize) -> Option<Expr<'_>> {
        let logs = move |j: usize| Expr::total(fit.chances(round, k, j).map(Expr::ln));
        Some(fit.pseudocount()? * fit.over_axes(logs))
    }
}
