//! A network's graph and its rows.

use super::Graph;
use super::graph::{Cells, Variable, gaps};
use super::spec::{named_variables, read_graph};
use crate::kit::places::Places;
use crate::models::tables::prelude::*;

const MAX_COMPLETIONS: usize = 65_536;

#[derive(Clone, PartialEq)]
pub struct Observations {
    pub graph: Graph,
    /// In order of first appearance.
    pub patterns: Vec<Pattern>,
    /// For each row.
    pub pattern_of: Vec<usize>,
    /// How many times each row was seen. Without these, once.
    pub counts: Option<Vec<f64>>,
    /// The most that any row has.
    pub most_completions: usize,
    /// For each variable, whether every row has a gap there.
    pub hidden: Vec<bool>,
}

/// The rows that have the same cells, which are computed once.
#[derive(Clone, PartialEq)]
pub struct Pattern {
    pub cells: Vec<Option<u16>>,
    pub count: f64,
    pub first_row: usize,
}

/// A text that only equal rows have in common: a letter for each cell. The letters past U+FFFF have no gaps.
pub fn spelling(cells: &Cells) -> String {
    let letter = |cell: &Option<u16>| cell.and_then(|state| char::from_u32(0x10000 + u32::from(state))).unwrap_or('?');
    cells.iter().map(letter).collect()
}

impl Observations {
    /// `cells` holds row after row.
    pub fn new(graph: Graph, cells: &Cells, counts: Option<Vec<f64>>) -> Self {
        let mut patterns = Vec::new();
        let mut places = Places::default();
        let merge = |(row, cells): (usize, _)| {
            let place = places.get_or(&spelling(cells), patterns.len());
            if place == patterns.len() {
                patterns.push(Pattern { cells: Cells::to_vec(cells), count: 0.0, first_row: row });
            }
            patterns[place].count += counts.as_ref().map_or(1.0, |counts| counts[row]);
            place
        };
        let pattern_of = cells.chunks(graph.variables.len()).enumerate().map(merge).collect();
        let most_completions = patterns.iter().map(|pattern| graph.completions(&pattern.cells)).max().unwrap_or(1);
        let is_hidden = |variable: usize| patterns.iter().all(|pattern| pattern.cells[variable].is_none());
        let hidden = (0..graph.variables.len()).map(is_hidden).collect();
        Self { graph, patterns, pattern_of, counts, most_completions, hidden }
    }

    /// From `data.rows` and `data.counts`.
    pub fn read_rows(graph: Graph, data: &Field) -> Result<Self> {
        let width = graph.variables.len();
        let mut cells = Vec::new();
        for (index, row) in data.get("rows").items("row", 1, MAX_ROWS)?.enumerate() {
            let names = row.value.as_array().filter(|names| names.len() == width);
            let names =
                names.ok_or_else(|| row.expected(&format!("a state or null for each of the {width} variables")))?;
            for (cell, Variable { name, states, .. }) in names.iter().zip(&graph.variables) {
                let state = states.iter().position(|state| cell == state);
                if state.is_none() && !cell.is_null() {
                    let wanted = format!("a state of {name} ({:.80}) or null", states.join(", "));
                    return Err(row.holding(cell).expected(&wanted));
                }
                cells.push(state.map(|state| state as u16));
            }
            check_completions(&graph, &cells[index * width..], index)?;
        }
        let rows = cells.len() / width;
        let read_counts = |counts: &Field| counts.items("row", rows, rows)?.map(|count| read_count(&count)).collect();
        Ok(Self::new(graph, &cells, data.get("counts").optional(read_counts)?))
    }

    pub fn check_completions(&self) -> Result<()> {
        let mut suspects = self.patterns.iter().take_while(|_| self.most_completions > MAX_COMPLETIONS);
        suspects.try_for_each(|pattern| check_completions(&self.graph, &pattern.cells, pattern.first_row))
    }

    pub fn rows(&self) -> usize {
        self.pattern_of.len()
    }

    pub fn cells(&self, row: usize) -> &Cells {
        &self.patterns[self.pattern_of[row]].cells
    }

    /// Row after row.
    pub fn all_cells(&self) -> Vec<Option<u16>> {
        (0..self.rows()).flat_map(|row| self.cells(row)).copied().collect()
    }

    /// The name of each variable's state in a row, or `None` for a gap.
    pub fn names(&self, row: usize) -> impl Iterator<Item = Option<&str>> {
        let cells = self.graph.variables.iter().zip(self.cells(row));
        cells.map(|(variable, cell)| cell.map(|state| variable.states[usize::from(state)].as_str()))
    }

    pub fn count(&self, row: usize) -> f64 {
        self.counts.as_ref().map_or(1.0, |counts| counts[row])
    }

    pub fn completions(&self, row: usize) -> usize {
        self.graph.completions(self.cells(row))
    }

    pub fn completion(&self, row: usize, number: usize) -> Vec<usize> {
        self.graph.completion(self.cells(row), number)
    }

    /// Which of a row's completions is completion `number` of the same row with some of its gaps filled.
    pub fn completion_within(&self, row: usize, narrowed: &Cells, number: usize) -> usize {
        let states = self.graph.completion(narrowed, number);
        gaps(self.cells(row)).fold(0, |number, gap| number * self.graph.size(gap) + states[gap])
    }

    pub fn has_gaps(&self, row: usize) -> bool {
        self.cells(row).contains(&None)
    }
}

fn check_completions(graph: &Graph, cells: &Cells, row: usize) -> Result<()> {
    if graph.completions(cells) <= MAX_COMPLETIONS {
        return Ok(());
    }
    Err(Field::new(format!("data.rows, row {}", row + 1), &()).refuse(&format!(
        "its gaps have more completions than the limit of {} ({MAX_COMPLETIONS}). Fill some in, or use fewer states",
        grouped(MAX_COMPLETIONS)
    )))
}

impl Data for Observations {
    fn read(data: &Field, _: Option<Points>) -> Result<Self> {
        Self::read_rows(read_graph("data.variables", &data.value["variables"])?, data)
    }

    fn write(&self, _: bool) -> Value {
        let mut json = json!({ "variables": written(&named_variables(&self.graph)) });
        json["rows"] = (0..self.rows()).map(|row| Value::from_iter(self.names(row))).collect();
        if let Some(counts) = &self.counts {
            json["counts"] = written(counts);
        }
        json
    }

    fn size(&self) -> usize {
        let items = named_variables(&self.graph).into_iter();
        let names = items.flat_map(|item| [vec![item.name], item.states, item.parents.unwrap_or_default()].concat());
        let cells = (0..self.rows()).flat_map(|row| self.names(row)).map(Option::unwrap_or_default);
        size_of_words(names.chain(cells)) + self.counts.as_ref().map_or(0, Vec::len)
    }
}
