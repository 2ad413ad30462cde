//! A worked solution of about two pages: the first iteration in full, and the others as a table.

use super::document::{Block, Document, Grid, Headed, Picture, printed};
use super::{figure, homework};
use crate::kit::explain::render::{ByHand, Math, Tag, inputs, symbol, to_text};
use crate::kit::explain::{Clusters, Index, lead_up, overview};
use crate::models::prelude::*;
use crate::models::question::partition;
use crate::scenario::Snapshot;

const TERMS: usize = 6;
/// A longer table keeps its first `CUT_ROWS`.
const MOST_ROWS: usize = 16;
const CUT_ROWS: usize = 8;
/// More data than this is not set out before the working.
const MOST_DATA_CELLS: usize = 80;
/// A table of the data takes further columns while it has fewer than this.
const MOST_COLUMNS: usize = 10;
/// Of parameters, or of the sums on the way to them.
const MOST_LISTED: usize = 24;
/// With more parameters than this, the iterations run across the page, and fewer of them have room.
const MOST_PARAMETERS_ACROSS: usize = 6;
const ROUNDS_DOWN: usize = 14;
const ROUNDS_ACROSS: usize = 7;
/// Of more than `MOST_LISTED` parameters, the table of iterations has this many.
const CUT_PARAMETERS: usize = 6;
/// In letters. A fraction cannot wrap, so a longer one shows fewer terms.
const LONGEST_PIECE: usize = 100;
const MOST_NOTICES: usize = 4;

/// The first half of `most` rounds, then rounds at widening gaps, then the last.
fn listed_rounds(last: usize, most: usize) -> Vec<usize> {
    let mut rounds: Vec<usize> = (0..=last.min(most / 2)).collect();
    for left in (1..most - most / 2).rev() {
        let from = rounds[rounds.len() - 1];
        let round = from as f64 * (last as f64 / from as f64).powf(1.0 / left as f64);
        rounds.extend(Some((round.round() as usize).max(from + 1)).filter(|round| *round <= last));
    }
    rounds
}

/// The steps that a handout draws, for a run that stops at `last`.
pub fn drawn_steps(last: Step) -> Vec<Step> {
    let mut steps = vec![Step::START, Step::arriving_at(1), Step::arriving_at(last.round())];
    steps.dedup();
    steps
}

/// The stage at each snapshot's step, side by side.
pub fn picture(snapshots: &[Snapshot]) -> Picture {
    const WIDTH: f64 = 1140.0;
    const HEAD: f64 = 30.0;
    const GAP: f64 = 18.0;
    let theme = Theme::LIGHT;
    let has_points = snapshots.iter().all(|snapshot| snapshot.fit.points().is_some());
    let height = if has_points { 280.0 } else { 340.0 };
    let width = (WIDTH + GAP) / snapshots.len() as f64 - GAP;
    let mut scene = Scene::new([WIDTH, HEAD + height], theme);
    scene.rectangle(Rect::new(0.0, 0.0, WIDTH, HEAD + height), 0.0, Some(theme.paper), None);
    let mut names = Vec::new();
    for (place, snapshot) in snapshots.iter().enumerate() {
        let _notation = snapshot.view.notation.hold();
        let area = Rect::new(place as f64 * (width + GAP), HEAD, width, height);
        let round = snapshot.step.round();
        let name = if round == 0 { "The start".into() } else { format!("After iteration {round}") };
        scene.text([area.centre()[0], 13.0], &name, TextStyle::new(theme.ink, 20.0, Align::Centre).bold());
        let mut panel = Scene::new(scene.size, theme);
        figure::place_stage(&mut panel, snapshot, 1.0, area);
        figure::round_as_documents_do(&mut panel, snapshot);
        scene.shapes.extend(panel.shapes);
        names.push(name);
    }
    Picture::new(names.join(". "), scene)
}

/// The symbol with the letter `index` in place of its row, to head a column.
fn heading(mut name: Symbol, index: char) -> Math {
    /// Stands for the row until the symbol has been laid out. No name holds it.
    const ROW: &str = "\0";
    fn unnumber(name: &mut Symbol) {
        let rows = name.subscripts.iter_mut().filter(|index| matches!(index, Index::Row(_) | Index::NamedRow(..)));
        rows.for_each(|row| *row = Index::Text(ROW.into()));
        name.argument.iter_mut().for_each(unnumber);
    }
    fn letter_in(math: &mut Math, index: char) {
        if matches!(&math.tag, Tag::Word(word) if word == ROW) {
            math.tag = Tag::Letter(index);
        }
        math.children.iter_mut().for_each(|child| letter_in(child, index));
    }
    unnumber(&mut name);
    let mut math = symbol(&name);
    letter_in(&mut math, index);
    math
}

struct Handout<'a> {
    fit: &'a AnyFit,
    explainer: &'a dyn Explainer,
    by_hand: ByHand<'a>,
    document: Document,
    /// In the first iteration.
    worked: Vec<Quantity>,
    /// The kinds of number that the E-step's tables hold.
    tabled: Vec<&'static str>,
}

/// Up to the snapshot's step, which follows at least one M-step. In Solve, `given` is what the form says, a line at a
/// time, and `fractions` are as for [`homework::Homework::new`].
pub fn write(snapshot: &Snapshot, given: &[String], fractions: Option<&[[f64; 3]]>, picture: Picture) -> Document {
    let _notation = snapshot.view.notation.hold();
    let scenario = snapshot.fit.scenario();
    let line = |line: &String| format!("{line}{}", if line.ends_with('.') { " " } else { "; " });
    let opening = match given {
        [] => super::solution::opening(&scenario),
        _ => given.iter().map(line).collect::<String>().trim_end_matches([';', ' ']).into(),
    };
    let blocks = vec![Block::Paragraph(opening), Block::Picture(picture)];
    let mut handout = Handout {
        fit: &snapshot.fit,
        explainer: snapshot.fit.explainer(),
        by_hand: homework::by_hand(snapshot, fractions, TERMS),
        document: Document { title: super::title(&scenario), blocks },
        worked: Vec::new(),
        tabled: Vec::new(),
    };
    handout.add_start();
    handout.add_e_step();
    handout.add_m_step();
    handout.add_iterations(snapshot.step.round(), !given.is_empty());
    handout.document
}

impl Handout<'_> {
    fn add(&mut self, block: Block) {
        self.document.blocks.push(block);
    }

    fn row_of(&self, quantity: Quantity) -> Option<usize> {
        self.explainer.term(quantity).symbol.focus().row
    }

    /// Whether there is room for every parameter that can change.
    fn lists_all(&self) -> bool {
        self.explainer.parameters().iter().filter(|parameter| !parameter.fixed).count() <= MOST_LISTED
    }

    /// Whether the cell holds a number that the run has worked out.
    fn is_derived(&self, cell: &Cell) -> bool {
        cell.value().and(cell.quantity).is_some_and(|quantity| self.explainer.timing(quantity) != Timing::Data)
    }

    fn grid(&self, title: &str, columns: Vec<String>, mut rows: Vec<Vec<Cell>>) -> Grid {
        homework::write_cells(&self.by_hand, self.explainer, &mut rows);
        Grid::of_cells(title, &columns, &rows, &|cell| cell.shown(0))
    }

    fn add_start(&mut self) {
        self.add(Block::Heading("The data and the start".into()));
        let tables = self.explainer.step_tables(Step::START);
        if let Some(table) = tables.iter().find(|table| table.lists_data).or(tables.last()) {
            self.add_data(table);
        }
        if self.explainer.partition().is_some() {
            self.add(Block::Paragraph(self.explainer.narrate(Step::START).text));
            self.work_out_parameters(0);
            self.worked.clear();
        }
        self.add_parameters("The starting parameters:", 0);
    }

    /// With its rows across the page.
    fn add_data(&mut self, table: &Table) {
        let Some(first) = (table.rows > 0).then(|| (table.row)(0)) else { return };
        let is_given = |column: &usize| !self.is_derived(&first[*column]) && first[*column].shown(0) != "–";
        let given: Vec<usize> = (0..table.columns.len()).filter(is_given).collect();
        if table.rows * given.len().saturating_sub(1) > MOST_DATA_CELLS {
            let text = format!("The data has {}. The E-step’s table shows how it begins.", counted(table.rows, "row"));
            return self.add(Block::Paragraph(text));
        }
        let row = |row| {
            let cells = (table.row)(row);
            given.iter().map(|column| cells[*column].clone()).collect()
        };
        let labels = given.iter().map(|column| table.columns[*column].label.clone()).collect();
        let grid = self.grid("Data", labels, (0..table.rows).map(row).collect());
        self.document.add_grid(grid.transposed());
    }

    fn add_parameters(&mut self, label: &str, round: usize) {
        let explainer = self.explainer;
        let equation = |quantity| self.by_hand.equation(&explainer.term(Quantity { round, ..quantity }));
        let mut lines = Vec::new();
        let mut is_whole = true;
        if let Some(clusters) = Clusters::of(explainer, round) {
            for (k, arrays) in clusters.arrays.iter().enumerate() {
                let arrays = arrays.iter().map(|array| self.by_hand.array_equation(array));
                lines.push(clusters.weight(k).map(equation).into_iter().chain(arrays).collect::<Vec<_>>());
            }
        } else {
            let mut listed = explainer.parameters().iter().filter(|parameter| round == 0 || !parameter.fixed);
            let equations: Vec<Math> = listed.by_ref().take(MOST_LISTED).map(|it| equation(it.quantity)).collect();
            lines = short_lines(&equations);
            is_whole = listed.next().is_none();
        }
        is_whole &= !lines.iter().flatten().any(Math::is_elided);
        let cut = if is_whole { "" } else { " (some are left out, and the CSV export has them all)" };
        if !lines.is_empty() {
            self.add(Block::Working { question: label.replace(':', &format!("{cut}:")), lines });
        }
    }

    fn add_step(&mut self, step: Step) {
        let narration = self.explainer.narrate(step);
        self.add(Block::Heading(format!("{}: {}", step.name(), narration.heading)));
        self.add(Block::Paragraph(narration.text));
    }

    /// Works out the numbers on the way to this one that are the first of their kind. Returns the others.
    fn work_up_to(&mut self, wanted: Quantity, known: &[Quantity]) -> Vec<Quantity> {
        let explainer = self.explainer;
        let kind = |quantity: Quantity| (quantity.kind, explainer.term(quantity).symbol.name.clone());
        let has_example = |worked: &[Quantity], quantity| worked.iter().any(|worked| kind(*worked) == kind(quantity));
        let is_repeat = has_example(&self.worked, wanted);
        let mut others = Vec::new();
        for quantity in lead_up(explainer, wanted, &[known, &self.worked].concat()) {
            if is_repeat || has_example(&self.worked, quantity) {
                others.push(quantity);
            } else {
                self.work_out(quantity);
            }
        }
        others
    }

    fn work_out(&mut self, quantity: Quantity) {
        let Working { question, formula, note, .. } = self.explainer.working(quantity);
        let term = self.explainer.term(quantity);
        let write =
            |by_hand: &ByHand| by_hand.line(&term.symbol, formula.as_ref(), false, &[], std::slice::from_ref(&term));
        let mut line = write(&self.by_hand);
        let is_too_long = |piece: &Math| {
            let text = to_text(piece);
            text.contains(" / ") && text.chars().count() > LONGEST_PIECE
        };
        if line.iter().any(is_too_long) {
            self.by_hand.style.terms = 2;
            line = write(&self.by_hand);
            self.by_hand.style.terms = TERMS;
        }
        let symbols = Working::formula_lines(&term, formula.as_ref(), self.by_hand.style, 0).swap_remove(0);
        // ln p(x) is the logarithm of p(x), which needs no saying.
        if symbols.len() == 2 && to_text(&symbols[1]).strip_prefix(" = ") == Some(&to_text(&symbols[0])) {
            return;
        }
        self.worked.push(quantity);
        let values = line.split_off(1);
        let lines = if formula.is_some() { vec![symbols, values] } else { vec![[line, values].concat()] };
        self.add(Block::Labelled { question, lines });
        // Other formulas speak for themselves.
        if !note.is_empty() && formula.is_none_or(|formula| matches!(formula.node(), Node::Wins(..) | Node::Input(_))) {
            self.add(Block::Note(note));
        }
    }

    /// A sum over the rows comes after one of its terms, and that is of `row` if it can be.
    fn work_up_to_sum(&mut self, sum: Quantity, row: Option<usize>) {
        let mut terms = Vec::new();
        self.explainer.working(sum).formula.inspect(|formula| inputs(formula, MOST_ROWS, &mut terms));
        let is_new = |term: &Quantity| {
            self.row_of(*term).is_some()
                && self.explainer.timing(*term) != Timing::Data
                && self.worked.iter().all(|worked| worked.kind != term.kind)
        };
        let terms: Vec<Quantity> = terms.iter().filter_map(|term| term.source).filter(is_new).collect();
        let term = terms.iter().find(|term| self.row_of(**term) == row).or(terms.first());
        if let Some(term) = term.filter(|_| self.row_of(sum).is_none()) {
            self.work_up_to(*term, &[]);
        }
        self.work_up_to(sum, &[]);
    }

    fn add_e_step(&mut self) {
        let step = Step::e_step_at(0);
        self.add_step(step);
        let mut tables = with_fit!(self.fit, fit => Practice::e_step_tables(fit, step));
        tables.retain(|table| table.rows > 0);
        self.tabled = tables.iter().flat_map(|table| (table.row)(0)).filter_map(|it| Some(it.quantity?.kind)).collect();
        let mut first = homework::worked_number(self.fit, step, &tables);
        // The row that is worked out must be one that the tables keep.
        if self.row_of(first) >= Some(CUT_ROWS) && tables.iter().any(|table| table.lists_data && table.rows > MOST_ROWS)
        {
            first = self.explainer.suggest(step, Focus { row: Some(0), cluster: None });
        }
        let row = self.row_of(first);
        self.work_up_to(first, &[]);
        for table in &tables {
            let rows = match row.filter(|row| table.lists_data && *row < table.rows) {
                Some(row) => row..row + 1,
                None => 0..table.rows.min(MOST_ROWS),
            };
            for cell in rows.flat_map(&table.row) {
                let is_new = |it: &Quantity| {
                    self.explainer.timing(*it) != Timing::Data && self.explainer.parameter_index(*it).is_none()
                };
                cell.quantity.filter(is_new).inspect(|quantity| self.work_up_to_sum(*quantity, row));
            }
        }
        self.explainer.objective(step).1.inspect(|objective| self.work_up_to_sum(*objective, row));
        self.add_tables(&tables);
    }

    /// Each kind of number that was worked out for one row and is in none of the tables, for every cluster.
    fn untabled(&self, rows: usize) -> Vec<Quantity> {
        let kinds = self.explainer.kinds();
        let mut columns = Vec::new();
        for worked in self.worked.iter().filter(|worked| !self.tabled.contains(&worked.kind)) {
            let count = match kinds.iter().find(|(kind, _)| *kind == worked.kind).map(|(_, extent)| &extent[..]) {
                _ if self.row_of(*worked) != Some(worked.at[0]) => 0,
                Some(&[all]) if all == rows => 1,
                Some(&[all, k]) if all == rows && k == self.explainer.k() => k,
                _ => 0,
            };
            columns.extend((0..count).map(|k| Quantity::new(worked.kind, worked.round, &[0, k])));
        }
        columns
    }

    fn add_tables(&mut self, tables: &[Table]) {
        let mut beside = Vec::new();
        let mut is_cut = false;
        let mut has_data = false;
        for whole in tables {
            let foldable = whole.foldable().len();
            let slots = whole.folded(printed(foldable), None);
            let table = whole.with_columns(&slots);
            let kept = if table.rows > MOST_ROWS { CUT_ROWS } else { table.rows };
            is_cut |= printed(foldable) < foldable;
            let mut rows: Vec<Vec<Cell>> = (0..kept).map(&table.row).collect();
            let mut labels: Vec<String> = table.columns.iter().map(|column| column.label.clone()).collect();
            if table.lists_data && !std::mem::replace(&mut has_data, true) {
                let more = self.untabled(table.rows);
                let at = rows[0].iter().position(|cell| self.is_derived(cell)).unwrap_or(labels.len());
                for column in more.iter().rev().filter(|_| table.columns.len() + more.len() <= MOST_COLUMNS) {
                    // They stand in the order of the working.
                    let order = |kind| self.worked.iter().position(|worked| worked.kind == kind);
                    let is_later = |cell: &Cell| cell.quantity.is_some_and(|it| order(it.kind) >= order(column.kind));
                    let at = rows[0].iter().skip(at).position(is_later).map_or(labels.len(), |place| at + place);
                    labels.insert(at, String::new());
                    for (row, cells) in rows.iter_mut().enumerate() {
                        let quantity = Quantity { at: [row, column.at[1], 0], ..*column };
                        let value = self.explainer.term(quantity).value;
                        cells.insert(at, Cell::new(Content::Number(value)).explained(quantity));
                    }
                }
            }
            // Such a table would only repeat the data.
            if table.rows <= MOST_ROWS && !rows.iter().flatten().any(|cell| self.is_derived(cell)) {
                continue;
            }
            let index = labels[0].parse().unwrap_or('i');
            let name = |cell: &Cell| {
                let quantity = cell.quantity.filter(|_| table.lists_data && self.is_derived(cell))?;
                Some(heading(self.explainer.term(quantity).symbol, index))
            };
            let symbols = rows[0].iter().map(name).collect();
            let cut =
                if kept < table.rows { format!(", {kept} of {} rows", grouped(table.rows)) } else { String::new() };
            beside.push(Headed { grid: self.grid(&format!("{}{cut}", table.title), labels, rows), symbols });
        }
        self.add(Block::Tables(beside));
        if is_cut {
            self.add(Block::Note("Dots stand for columns left out. The CSV export has them all.".into()));
        }
    }

    /// The first parameter of each kind, and then the values of the sums that the others need.
    fn work_out_parameters(&mut self, round: usize) {
        let explainer = self.explainer;
        let is_sum = |quantity: &Quantity| {
            explainer.timing(*quantity) != Timing::Data && explainer.parameter_index(*quantity).is_none()
        };
        let mut sums: Vec<Quantity> = Vec::new();
        let mut kinds = Vec::new();
        for (place, parameter) in explainer.parameters().iter().filter(|parameter| !parameter.fixed).enumerate() {
            if place < MOST_LISTED || !kinds.contains(&parameter.quantity.kind) {
                let others = self.work_up_to(Quantity { round, ..parameter.quantity }, &sums);
                sums.extend(others.into_iter().filter(is_sum));
                kinds.push(parameter.quantity.kind);
            }
        }
        sums.retain(|sum| self.row_of(*sum).is_none() && !self.tabled.contains(&sum.kind));
        if self.lists_all() && !sums.is_empty() {
            let equations: Vec<Math> = sums.iter().map(|sum| self.by_hand.equation(&explainer.term(*sum))).collect();
            self.add(Block::Working {
                question: "The other sums go the same way:".into(),
                lines: short_lines(&equations),
            });
        }
    }

    fn add_m_step(&mut self) {
        self.add_step(Step::arriving_at(1));
        self.work_out_parameters(1);
        self.add_parameters("The new parameters:", 1);
        self.document.blocks.extend(homework::remark(self.fit, 1).map(Block::Note));
    }

    fn add_iterations(&mut self, last: usize, is_question: bool) {
        let step = Step::arriving_at(last);
        self.add(Block::Heading(if last == 1 { "The result" } else { "The other iterations" }.into()));
        let table =
            overview::iterations(self.explainer, step, if self.lists_all() { MOST_LISTED } else { CUT_PARAMETERS });
        let is_across = table.columns.len() - 2 > MOST_PARAMETERS_ACROSS;
        let rounds = listed_rounds(last, if is_across { ROUNDS_ACROSS } else { ROUNDS_DOWN });
        let title = match rounds.len() - 1 {
            1 => "Before and after the iteration".into(),
            listed if listed < last => format!("After {listed} of the {} iterations", grouped(last)),
            _ => "After each iteration".to_string(),
        };
        let labels = table.columns.iter().map(|column| column.label.clone()).collect();
        let grid = self.grid(&title, labels, rounds.into_iter().map(&table.row).collect());
        self.add(Block::Tables(vec![Headed {
            grid: if is_across { grid.transposed() } else { grid },
            symbols: Vec::new(),
        }]));

        let mut sentences: Vec<String> = Vec::new();
        for notice in (0..step.0).flat_map(|earlier| self.fit.history().notices(Step(earlier))) {
            if sentences.len() < MOST_NOTICES && !sentences.contains(&notice.text) {
                sentences.push(notice.text);
            }
        }
        let ending = if is_question { homework::notices(self.fit, step) } else { self.fit.history().notices(step) };
        let ending: Vec<_> = ending.into_iter().map(|notice| notice.text).collect();
        sentences.retain(|sentence| !ending.contains(sentence));
        sentences.extend(ending);
        if self.fit.history().row_count() <= MOST_DATA_CELLS as f64 {
            let clusters =
                self.fit.report(step).labels.map(|labels| partition::describe(&labels, &self.fit.scenario()));
            sentences.extend(clusters.map(|clusters| format!("The clusters are {clusters}.")));
        }
        if let Some(scores) = overview::scores(self.explainer, step) {
            let grid = Grid::of(&scores, &(0..scores.rows).collect::<Vec<_>>(), self.by_hand.style.decimals);
            sentences.extend(grid.rows.iter().map(|row| format!("{}.", row.join(": "))));
        }
        self.document.blocks.extend((!sentences.is_empty()).then(|| Block::Paragraph(sentences.join(" "))));
        self.add(Block::Note(super::solution::ROUNDED.into()));
    }
}

/// Markdown cannot wrap a line of equations.
fn short_lines(equations: &[Math]) -> Vec<Vec<Math>> {
    equations.chunks(4).map(Vec::from).collect()
}

#[cfg(test)]
mod tests {
    use super::*;

    #[test]
    fn the_listed_rounds_keep_their_ends_and_fill_the_room() {
        for (last, most) in (1..200).chain([10_000]).flat_map(|last| [(last, ROUNDS_DOWN), (last, ROUNDS_ACROSS)]) {
            let rounds = listed_rounds(last, most);
            assert!(rounds.len() == most.min(last + 1) && rounds.is_sorted_by(|a, b| a < b), "{rounds:?}");
            assert_eq!([rounds[0], rounds[1], rounds[rounds.len() - 1]], [0, 1, last]);
        }
    }
}
