//! The worked solution: the data, the start, and each step's sentence, tables and arithmetic.

use super::document::{Block, Document, Grid, Picture, array_equations, printed};
use crate::kit::explain::render::{Style, equation};
use crate::kit::explain::{Clusters, lead_up, overview};
use crate::kit::prelude::*;
use crate::models::AnyScenario;
use crate::scenario::Snapshot;

/// These iterations have all their arithmetic; later ones have one number each.
const FULL_ITERATIONS: usize = 3;
/// Between this iteration and the last, only the table of iterations speaks.
const TOLD_ITERATIONS: usize = 10;
/// A longer table keeps its first `CUT_ROWS`.
const MOST_ROWS: usize = 40;
const CUT_ROWS: usize = 10;
const MOST_WORKINGS: usize = 48;
const TERMS: usize = 10;
/// An M-step works out this many rows and columns of each vector and matrix, so that it comes to every kind of number.
const WORKED_ENTRIES: usize = 3;
pub(super) const ROUNDED: &str = "Numbers are rounded for printing; the working keeps every digit.";
const STOPS_HERE: &str = "The arithmetic stops here. The step’s other numbers are worked out in the same way.";

pub struct Solution<'a> {
    snapshot: &'a Snapshot,
    document: Document,
    worked: Vec<Quantity>,
    /// The last step told.
    reached: Step,
}

/// The steps to pass to [`Solution::add`], for a run that stops at `last`.
pub fn told_steps(last: Step) -> impl Iterator<Item = Step> {
    let is_told = move |step: &Step| step.iteration() <= TOLD_ITERATIONS || step.iteration() == last.iteration();
    (1..=last.0).map(Step).filter(is_told)
}

fn is_long_data(table: &Table) -> bool {
    table.lists_data && table.rows > MOST_ROWS
}

/// What the formulas' subscripts stand for.
fn axes_in_words(data: &PointData) -> String {
    let mut words = String::new();
    for (axis, name) in data.axes.iter().enumerate().take(printed(data.axes.len())) {
        let subscript = data.axis_subscript(axis);
        let kind = if subscript.starts_with(char::is_numeric) { "coordinate " } else { "" };
        if subscript != *name {
            words += &format!(" Here {kind}{subscript} is {name}.");
        }
    }
    words
}

/// The model, its options and its axes.
pub(super) fn opening(scenario: &AnyScenario) -> String {
    let axes = scenario.points().map_or(String::new(), axes_in_words);
    format!("A worked solution. Model: {}.{}{axes}", scenario.model().title(), scenario.options_in_words())
}

impl<'a> Solution<'a> {
    pub fn new(snapshot: &'a Snapshot) -> Self {
        let _notation = snapshot.view.notation.hold();
        let scenario = &snapshot.fit.scenario();
        let explainer = snapshot.explainer();
        let blocks = vec![
            Block::Paragraph(opening(scenario)),
            Block::Note(ROUNDED.into()),
            Block::Heading("The data and the start".into()),
            Block::Paragraph(explainer.narrate(Step::START).text),
        ];
        let document = Document { title: super::title(scenario), blocks };
        let mut solution = Self { snapshot, document, worked: Vec::new(), reached: Step::START };

        let mut tables = explainer.step_tables(Step::START);
        // Before the first E-step, every table of the data says the same.
        tables.dedup_by(|later, earlier| later.lists_data && earlier.lists_data);
        for table in tables {
            solution.add_table(&Table { title: "Data", ..table });
        }
        if explainer.partition().is_some() {
            solution.work_out_parameters(0);
        }
        solution.add_parameters(Step::START);
        solution
    }

    pub fn add_picture(&mut self, picture: Picture) {
        self.document.blocks.push(Block::Picture(picture));
    }

    fn style(&self) -> Style {
        Style { decimals: self.snapshot.view.decimals, terms: TERMS }
    }

    /// As vectors and matrices if the model has them, and else as a table.
    fn add_parameters(&mut self, step: Step) {
        let explainer = self.snapshot.explainer();
        let Some(clusters) = Clusters::of(explainer, step.round()) else {
            return self.add_table(&overview::parameters(explainer, step));
        };
        let style = self.style();
        let written = |quantity| equation(&explainer.term(quantity), style.decimals);
        let which = if step == Step::START { "Starting" } else { "New" };
        for (k, arrays) in clusters.arrays.iter().enumerate() {
            let equations = clusters.weight(k).map(written).into_iter().chain(array_equations(arrays, style));
            self.document.add_equations(format!("{which} parameters of {}", cluster_name(k)), equations.collect());
        }
    }

    fn note(&mut self, text: &str) {
        self.document.blocks.push(Block::Note(text.into()));
    }

    /// Leaves out columns that hold nothing yet, and a table that has no others.
    fn add_table(&mut self, whole: &Table) {
        let foldable = whole.foldable().len();
        let slots = whole.folded(printed(foldable), None);
        let table = &whole.with_columns(&slots);
        let kept = if is_long_data(table) { CUT_ROWS } else { table.rows.min(MOST_ROWS) };
        let mut grid = Grid::of(table, &(0..kept).collect::<Vec<_>>(), self.snapshot.view.decimals);
        for column in (1..grid.columns.len()).rev() {
            if grid.rows.iter().all(|row| row[column] == "–") {
                grid.columns.remove(column);
                grid.rows.iter_mut().for_each(|row| drop(row.remove(column)));
            }
        }
        if grid.columns.len() == 1 {
            return;
        }
        self.document.add_grid(grid);
        let cuts = [(kept, table.rows, "rows"), (printed(foldable), foldable, "data columns")];
        let cuts = cuts.iter().filter(|(kept, all, _)| kept < all);
        let cuts: Vec<_> = cuts.map(|(kept, all, what)| format!("{kept} of {} {what}", grouped(*all))).collect();
        if !cuts.is_empty() {
            self.note(&format!("The first {}. The CSV export has them all.", cuts.join(" and ")));
        }
    }

    pub fn add(&mut self, step: Step) {
        let _notation = self.snapshot.view.notation.hold();
        let explainer = self.snapshot.explainer();
        if step > self.reached.next() {
            let from = self.reached.iteration() + 1;
            let to = step.iteration() - 1;
            let skipped =
                if from == to { format!("Iteration {from} is") } else { format!("Iterations {from} to {to} are") };
            self.note(&format!("{skipped} left out: the same two steps repeat."));
        }
        self.reached = step;
        let narration = explainer.narrate(step);
        self.document.blocks.push(Block::Heading(format!("{}: {}", step.name(), narration.heading)));
        self.document.blocks.push(Block::Paragraph(narration.text));
        let tables = if step.phase() == Phase::E { explainer.step_tables(step) } else { Vec::new() };
        let is_large = tables.iter().any(is_long_data);
        if step.iteration() <= FULL_ITERATIONS && step.phase() == Phase::E {
            self.work_out_tables(&tables, if is_large { MOST_WORKINGS / 6 } else { MOST_WORKINGS });
        } else if step.iteration() <= FULL_ITERATIONS {
            self.work_out_parameters(step.round());
        } else {
            if step == Step::e_step_at(FULL_ITERATIONS) {
                self.note("From here on, one number of each step is worked out. The rest go the same way.");
            }
            self.work_out(explainer.suggest(step, Default::default()));
        }
        tables.iter().for_each(|table| self.add_table(table));
        if step.phase() == Phase::M {
            self.add_parameters(step);
        }
        if let Some(objective) = explainer.objective(step).1.filter(|objective| !self.worked.contains(objective)) {
            self.work_out(objective);
        }
        let notices = self.snapshot.history().notices(step);
        self.document.blocks.extend(notices.into_iter().map(|notice| Block::Paragraph(notice.text)));
    }

    fn work_out(&mut self, quantity: Quantity) {
        self.worked.push(quantity);
        self.document.add_working(self.snapshot.explainer(), quantity, self.style());
    }

    fn work_up_to(&mut self, quantity: Quantity) {
        lead_up(self.snapshot.explainer(), quantity, &self.worked).into_iter().for_each(|part| self.work_out(part));
    }

    /// An E-step's new numbers, a row of a table at a time, until `most` have been worked out.
    fn work_out_tables(&mut self, tables: &[Table], most: usize) {
        let explainer = self.snapshot.explainer();
        let limit = self.worked.len() + most;
        let is_new =
            |quantity| explainer.timing(quantity) != Timing::Data && explainer.parameter_index(quantity).is_none();
        for (table, row) in tables.iter().flat_map(|table| (0..table.rows).map(move |row| (table, row))) {
            let cells = (table.row)(row).into_iter().filter_map(|cell| cell.quantity);
            let wanted: Vec<Quantity> = cells.filter(|quantity| is_new(*quantity)).collect();
            if !wanted.is_empty() && self.worked.len() >= limit {
                return self.note(STOPS_HERE);
            }
            wanted.into_iter().for_each(|quantity| self.work_up_to(quantity));
        }
    }

    /// The parameters that an M-step changes, until `MOST_WORKINGS` numbers have been worked out.
    fn work_out_parameters(&mut self, round: usize) {
        let explainer = self.snapshot.explainer();
        let limit = self.worked.len() + MOST_WORKINGS;
        let corners = Clusters::of(explainer, round).map(|clusters| clusters.corners(WORKED_ENTRIES));
        let mut is_whole = true;
        for parameter in explainer.parameters().iter().filter(|parameter| !parameter.fixed) {
            let quantity = Quantity { round, ..parameter.quantity };
            // The weights come last, and no other number shows how they go.
            let has_room = self.worked.len() < limit || explainer.weight_of(0) == Some(parameter.quantity);
            if has_room && corners.as_ref().is_none_or(|corners| corners.contains(&quantity)) {
                self.work_up_to(quantity);
            } else {
                is_whole = false;
            }
        }
        if !is_whole {
            self.note(STOPS_HERE);
        }
    }

    pub fn finish(mut self) -> Document {
        let _notation = self.snapshot.view.notation.hold();
        let whole = overview::iterations(self.snapshot.explainer(), self.reached, overview::MOST_COLUMNS);
        let foldable = whole.foldable().len();
        let slots = whole.folded(printed(foldable), None);
        let iterations = &whole.with_columns(&slots);
        let all = self.reached.round() + 1;
        let rounds: Vec<usize> = (0..all).filter(|round| *round < MOST_ROWS - 1 || *round == all - 1).collect();
        self.document.blocks.push(Block::Heading("The run at a glance".into()));
        self.document.add_grid(Grid::of(iterations, &rounds, self.snapshot.view.decimals));
        if rounds.len() < all {
            self.note(&format!("The first {} iterations and the last. The CSV export has them all.", MOST_ROWS - 2));
        }
        if printed(foldable) < foldable {
            self.note(&format!("The first {} parameters. The CSV export has them all.", printed(foldable)));
        }
        if let Some(scores) = overview::scores(self.snapshot.explainer(), self.reached) {
            self.add_table(&scores);
        }
        self.document
    }
}
