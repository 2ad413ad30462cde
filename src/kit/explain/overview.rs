//! The tables that are made alike for every model.

use super::Index;
use crate::kit::prelude::*;

/// The tables' titles.
pub const PARAMETERS: &str = "Parameters";
pub const ITERATIONS: &str = "Iterations";
/// The table of iterations has this many parameters, except as CSV.
pub const MOST_COLUMNS: usize = 100;
/// With more parameters than this, their columns fold. Four Gaussians in the plane have as many.
const MOST_UNFOLDED: usize = 24;
/// On the page, this many parameters have room for headings in words.
const MOST_IN_WORDS: usize = 3;
/// A relative change smaller than this is the arithmetic's, and not the M-step's.
const ROUNDING_ERROR: f64 = 1e-13;

fn number(explainer: &dyn Explainer, quantity: Quantity, round: usize) -> Cell {
    let quantity = Quantity { round, ..quantity };
    Cell::new(Content::Number(explainer.term(quantity).value)).explained(quantity)
}

/// Before and after an M-step; at any other step, as they stand.
pub fn parameters(explainer: &dyn Explainer, step: Step) -> Table<'_> {
    let parameters = explainer.parameters();
    let round = step.round();
    let labels: &[&str] = match step.phase() {
        Phase::Start => &["Parameter", "Start"],
        Phase::E => &["Parameter", "Held at"],
        Phase::M => &["Parameter", "Before", "After", "Change"],
    };
    let row = move |index: usize| {
        let Parameter { ref label, quantity, fixed } = parameters[index];
        let heading = Cell { cluster: explainer.term(quantity).symbol.focus().cluster, ..Cell::text(label) };
        let now = number(explainer, quantity, round).editable(move |value| Command::Type(quantity, value));
        if step.phase() != Phase::M {
            return vec![heading, now];
        }
        let before = number(explainer, quantity, round - 1);
        let change = match now.value().zip(before.value()) {
            Some((now, before)) if !fixed => {
                let is_rounding = (now - before).abs() < ROUNDING_ERROR * now.abs();
                Cell::new(Content::Change(if is_rounding { 0.0 } else { now - before }))
            }
            _ => Cell::text("fixed"),
        };
        vec![heading, before, now, change]
    };
    let columns = labels.iter().copied().map(Column::new).collect();
    Table { title: PARAMETERS, columns, rows: parameters.len(), row: Box::new(row), lists_data: false }
}

/// The numbers that judge a fit, which mean little until the run has ended.
pub fn scores(explainer: &dyn Explainer, step: Step) -> Option<Table<'_>> {
    let scores = explainer.scores();
    let rows = scores.len();
    let row = move |index: usize| {
        let (label, kind) = scores[index];
        let score = Quantity::new(kind, 0, &[]);
        let cell = match explainer.timing(score) {
            Timing::Data => Cell::new(Content::Exact(explainer.term(score).value)).explained(score),
            _ => number(explainer, score, step.round()),
        };
        vec![Cell::text(label), cell]
    };
    let columns = ["Score", "At the end"].map(Column::new).into();
    let table = Table { title: "Scores", columns, rows, row: Box::new(row), lists_data: false };
    (rows > 0 && explainer.history().ends_at(step)).then_some(table)
}

/// The first `most` parameters that can change and the objective, from the start up to `step`.
pub fn iterations(explainer: &dyn Explainer, step: Step, most: usize) -> Table<'_> {
    let mut all = explainer.parameters().iter().filter(|parameter| !parameter.fixed);
    let free: Vec<_> = all.by_ref().take(most).collect();
    let left_out = all.count();
    let mut columns = vec![Column::new("Iteration")];
    for parameter in &free {
        let cluster = explainer.term(parameter.quantity).symbol.focus().cluster;
        columns.push(Column { label: parameter.label.clone(), cluster, can_fold: free.len() > MOST_UNFOLDED });
    }
    columns.extend((left_out > 0).then(|| Column::foldable(format!("{} more in the CSV", grouped(left_out)))));
    columns.push(Column::new(explainer.objective(step).0));
    let width = columns.len();
    let row = move |round: usize| {
        let mut cells = vec![Cell::text(if round == 0 { "Start".into() } else { round.to_string() })];
        // In a very long run of a large model, going back to a round takes too long to do while drawing.
        if !explainer.history().is_kept(round) {
            cells.resize(width, Cell::text("…"));
            return cells;
        }
        cells.extend(free.iter().map(|parameter| number(explainer, parameter.quantity, round)));
        cells.resize(width - 1, Cell::text("⋯"));
        let objective = explainer.objective(Step::arriving_at(round)).1;
        cells.push(objective.map_or(Cell::text("–"), |objective| number(explainer, objective, objective.round)));
        cells
    };
    Table { title: ITERATIONS, columns, rows: step.round() + 1, row: Box::new(row), lists_data: false }
}

/// Such as "σ² A" or "μ A,x".
fn heading(symbol: &Symbol) -> String {
    let index = |index: &Index| match index {
        Index::Cluster(k) => letter(*k),
        Index::Text(text) => text.clone(),
        Index::Row(row) | Index::NamedRow(row, _) => (row + 1).to_string(),
    };
    let subscripts: Vec<String> = symbol.subscripts.iter().map(index).collect();
    let power = if symbol.superscript == Some("2") { "²" } else { "" };
    format!("{}{power} {}", symbol.name, subscripts.join(","))
}

/// The table of iterations for the page, where several parameters of clusters are headed by their symbols.
pub fn narrow_iterations(explainer: &dyn Explainer, step: Step) -> Table<'_> {
    let mut table = iterations(explainer, step, MOST_COLUMNS);
    let free = explainer.parameters().iter().filter(|parameter| !parameter.fixed);
    let count = table.columns.len() - 2;
    let is_of_cluster = |column: &Column| column.label.ends_with(&format!(" of {}", explainer.cluster_name(0)));
    if (MOST_IN_WORDS + 1..=MOST_UNFOLDED).contains(&count) && is_of_cluster(&table.columns[1]) {
        let numbers = free.map(|parameter| parameter.quantity).chain(explainer.objective(Step(1)).1);
        table.columns[0].label = "t".into();
        for (column, number) in table.columns[1..].iter_mut().zip(numbers) {
            column.label = heading(&explainer.term(number).symbol).trim_end().into();
        }
    }
    table
}
