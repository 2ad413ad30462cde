//! A solution as a student would hand it in, an iteration at a time. Solve shows these parts, and exports print them.

mod formulas;

use super::document::{Block, Document, Grid, Picture, cell_text, printed};
use crate::kit::explain::exact::Exact;
use crate::kit::explain::render::{ByHand, Math, Style};
use crate::kit::explain::{Clusters, overview};
use crate::models::prelude::*;
use crate::models::question::partition;
use crate::scenario::Snapshot;

/// A longer table is cut short.
const MOST_ROWS: usize = 30;
/// A larger run is too slow to work through in fractions.
const MOST_EXACT_COST: usize = 20_000;
const TERMS: usize = 12;

pub enum Part {
    /// What a half-step does.
    Step(Phase, String),
    /// Each cell's content is its text.
    Table {
        title: &'static str,
        columns: Vec<Column>,
        rows: Vec<Vec<Cell>>,
    },
    /// What the formulas that follow are of.
    Label(String),
    /// Pieces that may be wrapped.
    Formula(Vec<Math>),
    /// The new parameters of one cluster, or the objective.
    Result(Vec<Math>),
    /// A result in words.
    Sentence(String),
    Note(String),
    Notice(Notice),
}

pub struct Homework<'a> {
    fit: &'a AnyFit,
    notation: Notation,
    by_hand: ByHand<'a>,
    parts: Vec<Part>,
    /// In the iteration being written.
    worked: Vec<Quantity>,
}

pub(super) fn by_hand<'a>(snapshot: &'a Snapshot, fractions: Option<&'a [[f64; 3]]>, terms: usize) -> ByHand<'a> {
    let fit = &snapshot.fit;
    let is_small = fit.history().iteration_cost() <= MOST_EXACT_COST && fit.history().row_count() <= 1e6;
    let exact = fractions.filter(|_| is_small).map(|typed| Exact::new(fit.explainer(), typed));
    ByHand::new(Style { decimals: snapshot.view.decimals, terms }, exact)
}

/// Makes each cell's content its text: a fraction if its column has them, and else as formulas write it.
pub(super) fn write_cells(by_hand: &ByHand, explainer: &dyn Explainer, rows: &mut [Vec<Cell>]) {
    let term = |cell: &Cell| {
        Some(explainer.term(cell.quantity.filter(|_| cell.value().is_some_and(|value| value.fract() != 0.0))?))
    };
    for column in 0..rows.first().map_or(0, Vec::len) {
        let fractions = by_hand.column(&rows.iter().map(|cells| term(&cells[column])).collect::<Vec<_>>());
        for (cells, fraction) in rows.iter_mut().zip(fractions) {
            let cell = &mut cells[column];
            cell.content = Content::Text(match fraction {
                Some([above, below]) => format!("{}/{below}", number::short(above as f64, 0)),
                None => cell_text(cell, by_hand.style.decimals),
            });
        }
    }
}

/// The number whose row an E-step works out.
pub(super) fn worked_number(fit: &AnyFit, step: Step, tables: &[Table]) -> Quantity {
    let explainer = fit.explainer();
    let suggested = explainer.suggest(step, Focus::default());
    // The first of a sequence has no step before it.
    let is_first_of_sequence = explainer.term(suggested).symbol.focus().row == Some(0)
        && explainer.k() > 0
        && fit.scenario().rows().is_none()
        && tables.iter().all(|table| !table.lists_data || table.rows > 2);
    if is_first_of_sequence { explainer.suggest(step, Focus { row: Some(1), cluster: None }) } else { suggested }
}

pub(super) fn remark(fit: &AnyFit, iteration: usize) -> Option<String> {
    (fit.model().form()?.remark)(fit, iteration)
}

/// The step's notices, where stopping as asked is no fault.
pub(super) fn notices(fit: &AnyFit, step: Step) -> Vec<Notice> {
    let is_as_asked = with_fit!(fit, fit => fit.scenario.stopping.max_iterations.is_some());
    let mut notices = fit.history().notices(step);
    for notice in notices.iter_mut().filter(|notice| notice.code == "limit" && is_as_asked) {
        let text = format!("Stopped after {}, as the question asks.", counted(step.iteration(), "iteration"));
        *notice = Notice::new("as-asked", text);
    }
    notices
}

impl<'a> Homework<'a> {
    /// `fractions` are those that were typed, or `None` for decimals throughout.
    pub fn new(snapshot: &'a Snapshot, fractions: Option<&'a [[f64; 3]]>) -> Self {
        Self {
            fit: &snapshot.fit,
            notation: snapshot.view.notation,
            by_hand: by_hand(snapshot, fractions, TERMS),
            parts: Vec::new(),
            worked: Vec::new(),
        }
    }

    /// Whether any iteration so far has shown a fraction.
    pub fn has_fractions(&self) -> bool {
        self.by_hand.has_fractions.get()
    }

    /// The run must have reached the end of the iteration.
    pub fn iteration(&mut self, iteration: usize) -> Vec<Part> {
        let _notation = self.notation.hold();
        self.worked.clear();
        if iteration == 1 && self.fit.explainer().partition().is_some() {
            self.add_step(Step::START);
            self.add_parameters(0);
        }
        self.add_e_step(Step::e_step_at(iteration - 1));
        let step = Step::arriving_at(iteration);
        self.add_step(step);
        self.add_parameters(iteration);
        self.parts.extend(remark(self.fit, iteration).map(Part::Note));
        self.add_objective(step);
        self.parts.extend(notices(self.fit, step).into_iter().map(Part::Notice));
        std::mem::take(&mut self.parts)
    }

    fn add_step(&mut self, step: Step) {
        self.parts.push(Part::Step(step.phase(), self.fit.explainer().narrate(step).text));
    }

    /// Its tables, and one row of them in full.
    fn add_e_step(&mut self, step: Step) {
        let explainer = self.fit.explainer();
        self.add_step(step);
        let tables = with_fit!(self.fit, fit => Practice::e_step_tables(fit, step));
        // Sums over the rows come after the row that is worked out.
        let (of_rows, of_sums) =
            tables.split_at(tables.iter().rposition(|table| table.lists_data).map_or(tables.len(), |last| last + 1));
        of_rows.iter().for_each(|table| self.add_table(table));
        let suggested = worked_number(self.fit, step, of_rows);
        let row = explainer.term(suggested).symbol.focus().row;
        let mut wanted = Vec::new();
        if let Some((table, row)) = tables.iter().find(|table| table.lists_data).zip(row) {
            let cells = (table.row)(row);
            let name = cells[0].shown(self.by_hand.style.decimals);
            let label = &table.columns[0].label;
            self.parts
                .push(Part::Label(format!("{label}{}{name}, in full", if label.len() == 1 { " = " } else { " " })));
            let numbers = cells.iter().take(table.columns.len()).filter(|cell| cell.value().is_some());
            wanted.extend(numbers.filter_map(|cell| cell.quantity).filter(|it| explainer.timing(*it) != Timing::Data));
        }
        wanted.push(suggested);
        self.work_out_all(wanted.into_iter().map(|quantity| vec![quantity]).collect());
        of_sums.iter().filter(|table| table.rows > 0).for_each(|table| self.add_table(table));
        if let Some(labels) = self.fit.report(step).labels {
            self.parts.push(Part::Label("The clusters".into()));
            self.parts.push(Part::Sentence(partition::describe(&labels, &self.fit.scenario())));
        }
    }

    fn add_table(&mut self, whole: &Table) {
        let slots = whole.folded(printed(whole.foldable().len()), None);
        let table = whole.with_columns(&slots);
        let mut rows: Vec<Vec<Cell>> = (0..table.rows.min(MOST_ROWS)).map(&table.row).collect();
        write_cells(&self.by_hand, self.fit.explainer(), &mut rows);
        let mut columns = table.columns.clone();
        // The data's own columns may be called A and B too.
        if table.columns.iter().any(|column| column.cluster.is_none() && column.label == Column::for_cluster(0).label) {
            columns
                .iter_mut()
                .filter(|column| column.cluster.is_some())
                .for_each(|column| column.label.insert_str(0, "Cluster "));
        }
        self.parts.push(Part::Table { title: table.title, columns, rows });
        if table.rows > MOST_ROWS || printed(whole.foldable().len()) < whole.foldable().len() {
            self.parts.push(Part::Note(format!(
                "Part of the table. Explore has all {} rows and every column.",
                grouped(table.rows)
            )));
        }
    }

    /// Their arithmetic, and then all of them together.
    fn add_parameters(&mut self, round: usize) {
        let explainer = self.fit.explainer();
        let parameters = explainer.parameters();
        let is_free =
            |quantity: &Quantity| explainer.parameter_index(*quantity).is_some_and(|index| !parameters[index].fixed);
        let Some(clusters) = Clusters::of(explainer, round) else {
            let free = parameters.iter().filter(|parameter| !parameter.fixed).take(MOST_ROWS);
            self.work_out_all(free.map(|parameter| vec![Quantity { round, ..parameter.quantity }]).collect());
            // The last column, the change, is left out.
            let whole = overview::parameters(explainer, Step::arriving_at(round));
            let slots: Vec<_> = (0..whole.columns.len().min(3)).map(crate::kit::explain::Slot::Shown).collect();
            return self.add_table(&whole.with_columns(&slots));
        };
        let mut wanted: Vec<Vec<Quantity>> = Vec::new();
        for (k, arrays) in clusters.arrays.iter().enumerate() {
            wanted.extend(clusters.weight(k).map(|weight| vec![weight]));
            for array in arrays {
                let entries =
                    |column| (0..printed(array.rows)).filter_map(move |row| (array.entry)(row, column).source);
                match array.is_matrix() || printed(array.rows) < array.rows {
                    true => wanted.extend(entries(0).take(if k < 2 { 2 } else { 0 }).map(|entry| vec![entry])),
                    false => wanted.push(entries(0).collect()),
                }
            }
        }
        wanted.retain(|entries| entries.iter().all(is_free));
        self.work_out_all(wanted);
        self.parts.push(Part::Label(if round == 0 { "The start" } else { "The new parameters" }.into()));
        let mut line = Vec::new();
        for (k, arrays) in clusters.arrays.iter().enumerate() {
            line.extend(clusters.weight(k).map(|weight| self.by_hand.equation(&explainer.term(weight))));
            line.extend(arrays.iter().map(|array| self.by_hand.array_equation(array)));
            if clusters.weight(k).is_some() || k + 1 == clusters.arrays.len() {
                self.parts.push(Part::Result(std::mem::take(&mut line)));
            }
        }
    }

    /// Before and after the M-step.
    fn add_objective(&mut self, step: Step) {
        let explainer = self.fit.explainer();
        let mut line = Vec::new();
        for (step, when) in [(step.previous(), "old"), (step, "new")] {
            let Some(objective) = explainer.objective(step).1 else { return };
            let mut term = explainer.term(objective);
            term.symbol.superscript = Some(when);
            line.push(self.by_hand.equation(&term));
        }
        self.parts.push(Part::Label(format!("{}, before and after the M-step", explainer.objective(step).0)));
        self.parts.push(Part::Result(line));
    }
}

/// The stage after the iteration, drawn large and then reduced, since the stages need room.
pub fn picture(snapshot: &Snapshot, iteration: usize, size: [f64; 2], theme: Theme) -> Scene {
    const REDUCTION: f64 = 0.8;
    let _notation = snapshot.view.notation.hold();
    let mut view = snapshot.view.clone();
    snapshot.fit.model().form().iter().flat_map(|form| form.hidden_layers).for_each(|layer| view.show(*layer, false));
    let frame = Frame { step: Step::arriving_at(iteration), view: &view, ..snapshot.still() };
    let mut scene = Scene::new(size, theme);
    scene.inset(snapshot.fit.stage(&frame, size.map(|side| side / REDUCTION), theme), [0.0; 2], REDUCTION);
    super::figure::round_as_documents_do(&mut scene, snapshot);
    Scene { targets: Vec::new(), ..scene }
}

/// The head of the printed solution. `given` is what the form says, a line at a time.
pub fn document(scenario: &AnyScenario, given: Vec<String>) -> Document {
    let blocks = [Block::Heading("The question".into())].into_iter().chain(given.into_iter().map(Block::Paragraph));
    Document { title: super::title(scenario), blocks: blocks.collect() }
}

impl Document {
    pub fn add_iteration(&mut self, iteration: usize, parts: Vec<Part>, figure: Option<Scene>) {
        self.blocks.push(Block::Heading(format!("Iteration {iteration}")));
        let mut label = String::new();
        for part in parts {
            match part {
                Part::Step(phase, text) => self
                    .blocks
                    .push(Block::Paragraph(format!("{}. {text}", ["Start", "E-step", "M-step"][phase as usize]))),
                Part::Table { title, columns, rows } => {
                    let table = Table {
                        title,
                        columns,
                        rows: rows.len(),
                        row: Box::new(|row| rows[row].clone()),
                        lists_data: false,
                    };
                    self.add_grid(Grid::of(&table, &(0..table.rows).collect::<Vec<_>>(), 0));
                }
                Part::Label(text) => label = text,
                Part::Formula(line) | Part::Result(line) => {
                    self.blocks.push(Block::Working { question: std::mem::take(&mut label), lines: vec![line] })
                }
                Part::Sentence(text) => {
                    self.blocks.push(Block::Paragraph(format!("{}: {text}.", std::mem::take(&mut label))))
                }
                Part::Note(text) => self.blocks.push(Block::Note(text)),
                Part::Notice(notice) => self.blocks.push(Block::Paragraph(notice.text)),
            }
        }
        self.blocks
            .extend(figure.map(|scene| Block::Picture(Picture::new(format!("After iteration {iteration}"), scene))));
    }
}
