//! A text with tables and formulas, built once and then written as LaTeX, Markdown or HTML.

use super::shortened;
use crate::kit::explain::render::{Math, Style, array_equation};
use crate::kit::prelude::*;

const LONGEST_CELL: usize = 60;
/// A page holds about this many letters across, counting two for each gap between columns.
const WIDEST_GRID: usize = 96;
/// A page holds a matrix of six columns: these, the dots and the last. A table's data columns fold alike.
const FIRST_ENTRIES: usize = 4;

pub struct Document {
    pub title: String,
    pub blocks: Vec<Block>,
}

pub enum Block {
    Heading(String),
    Paragraph(String),
    /// A paragraph with formulas in it.
    Prose(Vec<Inline>),
    /// An aside, such as what was left out.
    Note(String),
    Grid(Grid),
    /// An SVG element, which only HTML can hold.
    Figure(String),
    /// Each line is a list of pieces that may be wrapped.
    Working {
        question: String,
        lines: Vec<Vec<Math>>,
    },
    PageBreak,
}

pub enum Inline {
    Text(String),
    Math(Math),
}

/// A table as it is printed. The first column heads the rows.
pub struct Grid {
    pub title: String,
    pub columns: Vec<String>,
    pub rows: Vec<Vec<String>>,
}

impl Grid {
    pub fn of(table: &Table, rows: &[usize], decimals: usize) -> Self {
        let text = |cell: &Cell| shortened(&cell.shown(decimals), LONGEST_CELL);
        Self {
            title: table.title.into(),
            columns: table.columns.iter().map(|column| shortened(&column.label, LONGEST_CELL)).collect(),
            rows: rows.iter().map(|row| (table.row)(*row).iter().map(text).collect()).collect(),
        }
    }

    /// The headings, then each row.
    pub fn lines(&self) -> impl Iterator<Item = &Vec<String>> {
        std::iter::once(&self.columns).chain(&self.rows)
    }

    fn part(&self, from: usize, to: usize) -> Self {
        let cut = |line: &Vec<String>| [&line[..1], &line[from..to]].concat();
        Self {
            title: format!("{}{}", self.title, if from == 1 { "" } else { ", continued" }),
            columns: cut(&self.columns),
            rows: self.rows.iter().map(cut).collect(),
        }
    }
}

/// How many of `all` coordinates, or other columns that can fold, are printed.
pub(super) fn printed(all: usize) -> usize {
    if all <= FIRST_ENTRIES + 2 { all } else { FIRST_ENTRIES }
}

pub(super) fn array_equations(arrays: &[Array], style: Style) -> Vec<Math> {
    arrays.iter().map(|array| array_equation(array, style, FIRST_ENTRIES)).collect()
}

impl Document {
    /// A table too wide for the page goes on in parts, each with the first column.
    pub(super) fn add_grid(&mut self, grid: Grid) {
        let width = |column: usize| 2 + grid.lines().map(|line| line[column].chars().count()).max().unwrap_or(0);
        let mut from = 1;
        let mut used = width(0);
        for column in 1..grid.columns.len() {
            if column > from && used + width(column) > WIDEST_GRID {
                self.blocks.push(Block::Grid(grid.part(from, column)));
                from = column;
                used = width(0);
            }
            used += width(column);
        }
        self.blocks.push(Block::Grid(grid.part(from, grid.columns.len())));
    }

    /// A note, a vector or a matrix that comes with many formulas is given once.
    pub(super) fn add_working(&mut self, explainer: &dyn Explainer, quantity: Quantity, style: Style) {
        let working = explainer.working(quantity);
        let lines = Working::formula_lines(&explainer.term(quantity), working.formula.as_ref(), style, FIRST_ENTRIES);
        self.blocks.push(Block::Working { question: working.question, lines });
        let mut arrays = array_equations(&working.arrays, style);
        arrays.retain(|array| !self.has_equation(array));
        self.add_equations("where".into(), arrays);
        if !working.note.is_empty() && (working.formula.is_none() || !self.has_note(&working.note)) {
            self.blocks.push(Block::Note(working.note));
        }
    }

    pub(super) fn add_equations(&mut self, question: String, equations: Vec<Math>) {
        if equations.is_empty() {
            return;
        }
        let is_folded = equations.iter().any(Math::is_elided);
        self.blocks.push(Block::Working { question, lines: vec![equations] });
        let note = "Dots stand for entries left out. The CSV export has every parameter.";
        if is_folded && !self.has_note(note) {
            self.blocks.push(Block::Note(note.into()));
        }
    }

    fn has_note(&self, note: &str) -> bool {
        self.blocks.iter().any(|block| matches!(block, Block::Note(said) if said == note))
    }

    fn has_equation(&self, equation: &Math) -> bool {
        self.blocks.iter().any(|block| matches!(block, Block::Working { lines, .. } if lines[0].contains(equation)))
    }
}
