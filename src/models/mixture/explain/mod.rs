//! What every mixture explains alike.

mod responsibilities;
mod scores;

pub use responsibilities::LOG_EVIDENCE;
pub use scores::{AIC, BIC, ENTROPY, FREE_PARAMETERS, LOG_LIKELIHOOD};

use super::spec::{FamilySpec, partition_step};
use crate::models::prelude::*;

/// [cluster]
pub const WEIGHT: &str = "weight";
/// [row, cluster]
pub const DENSITY: &str = "density";
/// [row, cluster]
pub const LOG_DENSITY: &str = "log-density";
/// [row, cluster]
pub const RESPONSIBILITY: &str = "responsibility";
/// [cluster]
pub const COUNT: &str = "count";

/// How many rows to look through for one worth showing.
pub const ROWS_TO_SEARCH: usize = 1000;
/// Up to this many rows, a worked example starts with the first, as lectures do.
const WORKED_BY_HAND: usize = 12;

pub type MixtureFit<F> = Fit<Mixture<F>>;

/// The part of a mixture's explanation that depends on its family.
pub trait ExplainFamily: FamilySpec {
    /// Such as "point"
    const ROW: &str;
    /// Such as "Gaussians"
    const COMPONENTS: &str;
    /// The heading of a table's first column.
    const ROW_HEADING: &str = "Point";
    /// What pₖ(x) is called.
    const DENSITY_NAME: &str = "density";
    const REFIT_HEADING: &str;

    /// Its data, its parameters and the steps on the way to them.
    fn rules() -> Vec<Rule<Mixture<Self>>>;
    fn density_formula(fit: &MixtureFit<Self>, round: usize, row: usize, k: usize) -> Expr<'_>;
    fn log_density_formula(fit: &MixtureFit<Self>, round: usize, row: usize, k: usize) -> Expr<'_>;
    /// Without the weights.
    fn parameters(fit: &MixtureFit<Self>, k: usize) -> Vec<Parameter>;
    /// What the M-step does to each component.
    fn refit_sentence(fit: &MixtureFit<Self>) -> String;

    fn data_columns(fit: &MixtureFit<Self>) -> Vec<Column>;
    fn data_cells(fit: &MixtureFit<Self>, row: usize) -> Vec<Cell>;

    /// Adds to the working of a density or its logarithm.
    fn annotate_density<'a>(_fit: &'a MixtureFit<Self>, _density: Quantity, working: Working<'a>) -> Working<'a> {
        working
    }

    /// Whether the rows hide more than their components.
    fn has_missing_values(&self) -> bool {
        false
    }

    /// See [`Explain::parameter_arrays`].
    fn parameter_arrays(_fit: &MixtureFit<Self>, _round: usize, _k: usize) -> Vec<Array<'_>> {
        Vec::new()
    }

    /// The responsibility to explain until the person chooses one. By default it is A's, for a row that is in doubt.
    fn suggested_responsibility(_fit: &MixtureFit<Self>, _round: usize) -> Focus {
        Focus::default()
    }

    /// A number of the E-step that tells more than a responsibility would, for the row chosen if there is one.
    fn suggested_expectation(_fit: &MixtureFit<Self>, _round: usize, _row: Option<usize>) -> Option<Quantity> {
        None
    }

    /// Which of a component's free parameters to explain until the person chooses one.
    fn suggested_parameter(_fit: &MixtureFit<Self>) -> usize {
        0
    }

    /// Shown after the responsibilities.
    fn extra_table(_fit: &MixtureFit<Self>, _step: Step) -> Option<Table<'_>> {
        None
    }

    /// One component's part of the log-prior, if there is a prior.
    fn log_prior_formula(_fit: &MixtureFit<Self>, _round: usize, _k: usize) -> Option<Expr<'_>> {
        None
    }
}

impl<F: ExplainFamily> MixtureFit<F> {
    pub fn family(&self) -> &F {
        &self.model().family
    }

    pub fn rows(&self) -> usize {
        self.family().rows()
    }

    pub fn component(&self, round: usize, k: usize) -> F::Component {
        self.run.params(round).components[k].clone()
    }

    /// Σᵢ rᵢₖ × term(i)
    pub fn weighted_sum<'a>(&'a self, round: usize, k: usize, term: impl Fn(usize) -> Expr<'a> + 'a) -> Expr<'a> {
        Expr::sum("i", self.rows(), move |row| self.input(RESPONSIBILITY, round, &[row, k]) * term(row))
    }

    /// Why the M-step that arrived at this round left a parameter alone, if it did.
    pub fn kept(&self, quantity: Quantity, fixed: bool) -> Option<&'static str> {
        let empty = quantity.round > 0 && self.run.statistics(quantity.round - 1).counts[quantity.at[0]] == 0.0;
        match (fixed, empty) {
            (true, _) => Some(HELD_FIXED),
            (_, true) => Some("It has no responsibility for any row, so it keeps its value."),
            _ => None,
        }
    }

    fn responsibility_table(&self, step: Step) -> Table<'_> {
        let mut columns = [vec![Column::new(F::ROW_HEADING)], F::data_columns(self)].concat();
        columns.extend((0..self.k()).map(Column::for_cluster));
        let row = move |row: usize| {
            let mut cells = [vec![Cell::text(self.row_name(row))], F::data_cells(self, row)].concat();
            let Some(round) = step.assignment_round() else {
                let given = |k: usize| {
                    let r = f64::from(usize::from(self.partition()?[row]) == k);
                    Some(Cell::new(Content::Exact(r)).shaded(k, r))
                };
                cells.extend((0..self.k()).map(|k| given(k).unwrap_or(Cell::text("–"))));
                return cells;
            };
            let cell = |(k, r): (usize, f64)| {
                let quantity = Quantity::new(RESPONSIBILITY, round, &[row, k]);
                Cell::new(Content::Share(r)).explained(quantity).shaded(k, r)
            };
            cells.extend(self.run.responsibilities(round).of_row(row).into_iter().enumerate().map(cell));
            cells
        };
        Table { title: "Responsibilities", columns, rows: self.rows(), row: Box::new(row), lists_data: true }
    }

    fn e_step_sentence(&self) -> String {
        let row = F::ROW;
        let rule = match self.model().assignment {
            _ if (0..self.rows()).all(|row| self.model().known(row).is_some()) => {
                format!("Every {row}’s source is known, so it goes there whole.")
            }
            Assignment::Posterior => {
                format!("Each takes responsibility for a {row} in proportion to mixing weight × {}.", F::DENSITY_NAME)
            }
            Assignment::Rounded { copies } => {
                format!("Each {row}’s responsibilities are rounded to whole parts of 1/{copies}.")
            }
            Assignment::Hard { trim: 0.0 } => format!("Each {row} goes whole to the one with the highest density."),
            Assignment::Hard { .. } => {
                format!("Each {row} goes whole to the one with the highest density, and the least likely are left out.")
            }
            Assignment::Normalised => {
                format!("Each {row}’s responsibilities go by the densities alone, ignoring the mixing weights.")
            }
            Assignment::Likelihood => format!("Each {row} counts by its raw densities, which need not sum to 1."),
        };
        let warning =
            if self.model().assignment == Assignment::Posterior { "" } else { " This rule can lower the likelihood." };
        let gaps = if self.family().has_missing_values() { " Each missing value gets an expected value." } else { "" };
        format!("The {} stay still. {rule}{gaps}{warning}", F::COMPONENTS)
    }
}

pub const HELD_FIXED: &str = "It is held fixed, so the M-step leaves it alone.";

impl<F: ExplainFamily> Explain for Mixture<F> {
    const VERBS: [&str; 2] = ["responsibilities", "refit"];

    fn rules() -> Vec<Rule<Self>> {
        [responsibilities::rules(), scores::rules(), F::rules()].into_iter().flatten().collect()
    }

    fn narrate(fit: &Fit<Self>, step: Step) -> Narration {
        let (heading, text) = match step.phase() {
            Phase::Start => (
                "A first guess",
                format!("The {} are placed, and no {} has its responsibilities yet.", F::COMPONENTS, F::ROW),
            ),
            Phase::E => ("Find the responsibilities", fit.e_step_sentence()),
            Phase::M => (F::REFIT_HEADING, format!("The responsibilities stay still. {}", F::refit_sentence(fit))),
        };
        Narration { heading, text }
    }

    fn tables(fit: &Fit<Self>, step: Step) -> Vec<Table<'_>> {
        [fit.responsibility_table(step)].into_iter().chain(F::extra_table(fit, step)).collect()
    }

    fn parameters(fit: &Fit<Self>) -> Vec<Parameter> {
        let weight = |k: usize| Parameter {
            label: format!("Mixing weight of {}", fit.cluster_name(k)),
            quantity: Quantity::new(WEIGHT, 0, &[k]),
            fixed: fit.model().fixed_weights,
        };
        (0..fit.k()).flat_map(|k| F::parameters(fit, k)).chain((0..fit.k()).map(weight)).collect()
    }

    fn parameter_arrays(fit: &Fit<Self>, round: usize, k: usize) -> Vec<Array<'_>> {
        F::parameter_arrays(fit, round, k)
    }

    fn partition_working(fit: &Fit<Self>, parameter: Quantity) -> Option<Working<'_>> {
        fit.working_before_start(
            parameter,
            partition_step(&fit.scenario, fit.family(), fit.scenario.start.partition()?),
        )
    }

    fn weight_of(k: usize) -> Option<Quantity> {
        Some(Quantity::new(WEIGHT, 0, &[k]))
    }

    fn suggest(fit: &Fit<Self>, step: Step, focus: Focus) -> Quantity {
        let round = step.round();
        let k = focus.cluster.unwrap_or(0);
        if step.phase() != Phase::E {
            let free = F::parameters(fit, k).into_iter().filter(|it| !it.fixed).nth(F::suggested_parameter(fit));
            return Quantity { round, ..free.map_or(Quantity::new(WEIGHT, 0, &[k]), |parameter| parameter.quantity) };
        }
        if let Some(quantity) = F::suggested_expectation(fit, round, focus.row) {
            return quantity;
        }
        let usual = F::suggested_responsibility(fit, round);
        let responsibilities = fit.run.responsibilities(round);
        let likeliest = || focus.row.map(|row| arg_max(responsibilities.of_row(row)));
        let k = focus.cluster.or_else(likeliest).or(usual.cluster).unwrap_or(0);
        let affordable = (SLICE / (fit.k() * fit.family().density_cost())).clamp(1, ROWS_TO_SEARCH);
        let searched = if fit.rows() <= WORKED_BY_HAND { 1 } else { fit.rows().min(affordable) };
        let most_torn = || arg_max((0..searched).map(|row| -(responsibilities.of_row(row)[k] - 0.6).abs()));
        Quantity::new(RESPONSIBILITY, round, &[focus.row.or(usual.row).unwrap_or_else(most_torn), k])
    }

    fn objective(fit: &Fit<Self>, step: Step) -> (&'static str, Option<Quantity>) {
        let (name, kind) = match F::log_prior_formula(fit, 0, 0) {
            Some(_) => ("Log-likelihood + log prior", scores::PENALISED),
            None => ("Log-likelihood", LOG_LIKELIHOOD),
        };
        (name, Some(Quantity::new(kind, step.round(), &[])))
    }

    fn lower_bound(fit: &Fit<Self>, step: Step) -> Option<Quantity> {
        let kind = [None, Some(scores::BOUND_AFTER_E), Some(scores::BOUND_AFTER_M)][step.phase() as usize]?;
        fit.model().assignment.shares_sum_to_one().then(|| Quantity::new(kind, step.round(), &[]))
    }

    fn scores(_: &Fit<Self>) -> Vec<(&'static str, &'static str)> {
        vec![("Free parameters", FREE_PARAMETERS), ("AIC", AIC), ("BIC", BIC)]
    }
}
