//! The events, tables and sentences of a network.

mod rules;

use super::controls::edits::set_count;
use super::graph::Variable;
use super::{Graph, Network, Observations};
use crate::models::tables::prelude::*;

/// [row]
pub const COUNT: &str = "count";
/// [row, completion]. A row with fewer completions than others repeats them.
pub const JOINT: &str = "joint";
/// [row]
const EVIDENCE: &str = "evidence";
/// [row, completion]
pub const POSTERIOR: &str = "posterior";
/// [row, entry]
pub const FED: &str = "fed";

/// Up to this many rows, a sum leaves out those that add nothing.
const MOST_SIFTED_ROWS: usize = 2000;

/// Writes a variable's state, from the variable's name and the state's.
type Naming = fn(&str, &str) -> String;

pub fn bare(_: &str, state: &str) -> String {
    state.into()
}

fn named(name: &str, state: &str) -> String {
    format!("{name}={state}")
}

/// "yes, no": the parents' states in a row of a variable's table.
pub fn condition(graph: &Graph, variable: usize, row: usize, naming: Naming) -> String {
    let parents = graph.variables[variable].parents.iter().map(|&parent| &graph.variables[parent]);
    let states = parents.zip(graph.parent_states(variable, row));
    states.map(|(parent, state)| naming(&parent.name, &parent.states[state])).collect::<Vec<_>>().join(", ")
}

impl Fit<Network> {
    /// An entry's event, such as "Grass=wet | yes, no", with `bar` before its parents' states.
    pub(super) fn describe(&self, entry: usize, bar: &str, naming: Naming) -> String {
        let graph = &self.data().graph;
        let [table, row, column] = self.run.params(0).locate(entry);
        let Variable { name, states, parents, .. } = &graph.variables[table];
        let bar = if parents.is_empty() { "" } else { bar };
        named(name, &states[column]) + bar + &condition(graph, table, row, naming)
    }
}

/// The first row with a gap, which has something to show.
pub fn row_to_show(data: &Observations) -> usize {
    (0..data.rows().min(MOST_SIFTED_ROWS)).find(|&row| data.has_gaps(row)).unwrap_or(0)
}

impl ExplainTables for Network {
    fn pseudocount(&self) -> f64 {
        self.pseudocount
    }

    fn symbols(fit: &Fit<Self>, entry: usize) -> [Symbol; 2] {
        [("θ", GIVEN), ("N", AND)].map(|(name, bar)| Symbol::new(name).text(fit.describe(entry, bar, bare)))
    }

    fn event(fit: &Fit<Self>, entry: usize, bar: &str) -> String {
        fit.describe(entry, bar, named)
    }

    fn expected(fit: &Fit<Self>, round: usize, entry: usize) -> Working<'_> {
        let data = fit.data();
        let place = fit.run.params(0).locate(entry);
        let fed = move |row: usize| fit.input(FED, round, &[row, entry]);
        let formula = if data.rows() > MOST_SIFTED_ROWS {
            Expr::sum("i", data.rows(), fed)
        } else {
            let fits = |row: &usize| data.graph.narrowed(data.cells(*row), place).is_some();
            let rows: Vec<usize> = (0..data.rows()).filter(fits).collect();
            Expr::sum("i", rows.len(), move |at| fed(rows[at]))
        };
        Working::new(format!("How many rows are expected to have {}?", Self::event(fit, entry, " and ")), formula)
            .noting("Each row that could match adds its count times the chance that it does.")
    }

    fn log_likelihood(fit: &Fit<Self>, round: usize) -> Working<'_> {
        let formula = Expr::sum("i", fit.data().rows(), move |row| {
            fit.input(COUNT, 0, &[row]) * fit.input(EVIDENCE, round, &[row]).ln()
        });
        Working::new("What is the log-likelihood of all that was seen?", formula)
    }
}

pub fn rows_table(fit: &Fit<Network>, step: Step) -> Table<'_> {
    let data = fit.data();
    let headings = ["Row"].into_iter().chain(data.graph.names()).chain(["Count", "Probability"]);
    let columns = headings.map(Column::new).collect();
    let row = move |row: usize| {
        let mut cells = vec![Cell::text((row + 1).to_string())];
        cells.extend(data.names(row).map(|name| Cell::text(name.unwrap_or("?"))));
        let count = fit.cell(Content::Exact, COUNT, 0, &[row]);
        cells.push(if data.counts.is_some() { count.editable(move |count| set_count(row, count)) } else { count });
        cells.push(fit.cell(Content::Number, EVIDENCE, step.round(), &[row]));
        cells
    };
    Table { title: "Rows", columns, rows: data.rows(), row: Box::new(row), lists_data: true }
}

impl Explain for Network {
    const VERBS: [&str; 2] = ["fill in", "refit"];

    fn rules() -> Vec<Rule<Self>> {
        tables::explain::rules().into_iter().chain(rules::all()).collect()
    }

    fn narrate(fit: &Fit<Self>, step: Step) -> Narration {
        let (heading, text) = match (step.phase(), fit.model().twins(&fit.run.params(0))) {
            (Phase::Start, Some(twins)) => (
                "A symmetric guess",
                format!(
                    "{} give the same tables, so no row can favour one over the other.",
                    fit.model().twins_in_words(twins)
                ),
            ),
            (Phase::Start, _) => ("A first guess", "The tables are guessed, and no gap is filled in yet.".into()),
            (Phase::E, _) if fit.data().most_completions == 1 => (
                "Count the rows",
                "No row has a gap to fill, so EM is plain counting, and one iteration is enough.".into(),
            ),
            (Phase::E, _) => (
                "Fill in each gap",
                "The tables stay still. Each row splits into its completions, which add to the expected counts by their posteriors."
                    .into(),
            ),
            (Phase::M, _) => ("Refit each table", refit_sentence(fit.model(), "The expected counts stay still.")),
        };
        Narration { heading, text }
    }

    fn tables(fit: &Fit<Self>, step: Step) -> Vec<Table<'_>> {
        vec![counts_table(fit, step), rows_table(fit, step)]
    }

    fn parameters(fit: &Fit<Self>) -> Vec<Parameter> {
        tables::explain::parameters(fit)
    }

    fn distribution(fit: &Fit<Self>, parameter: Quantity) -> Vec<Quantity> {
        tables::explain::distribution(&fit.run.params(0), parameter)
    }

    fn suggest(fit: &Fit<Self>, step: Step, focus: Focus) -> Quantity {
        let row = focus.row.filter(|row| *row < fit.data().rows()).unwrap_or_else(|| row_to_show(fit.data()));
        match step.phase() {
            Phase::E if fit.data().most_completions == 1 => Quantity::new(EXPECTED, step.round(), &[0]),
            Phase::E => Quantity::new(POSTERIOR, step.round(), &[row, 0]),
            _ => Quantity::new(PROBABILITY, step.round(), &[0]),
        }
    }

    fn objective(fit: &Fit<Self>, step: Step) -> (&'static str, Option<Quantity>) {
        tables::explain::objective(fit.model(), step)
    }
}
