//! A text with tables and formulas, built once and then written as LaTeX, Markdown or HTML.

use super::shortened;
use crate::kit::explain::render::{ByHand, Math, Style, array_equation};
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
    /// Side by side, where they have room.
    Tables(Vec<Headed>),
    Picture(Picture),
    /// Each line is a list of pieces that may be wrapped.
    Working {
        question: String,
        lines: Vec<Vec<Math>>,
    },
    /// A working with its question beside it, which takes less room.
    Labelled {
        question: String,
        lines: Vec<Vec<Math>>,
    },
    PageBreak,
}

pub enum Inline {
    Text(String),
    Math(Math),
}

pub struct Picture {
    /// For whoever cannot see it.
    pub caption: String,
    pub scene: Box<Scene>,
    /// Its `data:` address as a PNG, once the browser has painted it. More readers of Markdown show that than an SVG.
    pub png: Option<String>,
}

impl Picture {
    /// A scene this wide fills the width of the page. A wider one is reduced to it.
    const PAGE_WIDTH: f64 = 760.0;

    pub fn new(caption: String, scene: Scene) -> Self {
        Self { caption, scene: Box::new(scene), png: None }
    }

    /// As a fraction of the page's.
    pub fn width(&self) -> f64 {
        (self.scene.size[0] / Self::PAGE_WIDTH).min(1.0)
    }
}

/// A table whose columns may be headed by symbols in place of their words.
pub struct Headed {
    pub grid: Grid,
    pub symbols: Vec<Option<Math>>,
}

/// A cell as a document writes it. A number is rounded as it is in formulas, so that it reads the same everywhere.
pub(super) fn cell_text(cell: &Cell, decimals: usize) -> String {
    match cell.content {
        Content::Share(value) | Content::Number(value) => number::short(value, decimals),
        _ => cell.shown(decimals),
    }
}

fn is_decimal(text: &str) -> bool {
    !text.is_empty() && text.chars().all(|letter| matches!(letter, '0'..='9' | '.' | '−' | '+'))
}

/// The digits and the power of ten, of a number that is written like 1.25e−7.
pub(super) fn split_power(text: &str) -> Option<[&str; 2]> {
    let (digits, power) = text.split_once('e')?;
    (is_decimal(digits) && is_decimal(power) && (digits.contains('.') || power.starts_with('−')))
        .then_some([digits, power])
}

/// A table as it is printed. The first column heads the rows.
pub struct Grid {
    pub title: String,
    pub columns: Vec<String>,
    pub rows: Vec<Vec<String>>,
}

impl Grid {
    pub fn of(table: &Table, rows: &[usize], decimals: usize) -> Self {
        Self::written(table, rows, &|cell| cell_text(cell, decimals))
    }

    pub(super) fn written(table: &Table, rows: &[usize], text: &dyn Fn(&Cell) -> String) -> Self {
        let labels: Vec<String> = table.columns.iter().map(|column| column.label.clone()).collect();
        Self::of_cells(table.title, &labels, &rows.iter().map(|row| (table.row)(*row)).collect::<Vec<_>>(), text)
    }

    pub(super) fn of_cells(title: &str, labels: &[String], rows: &[Vec<Cell>], text: &dyn Fn(&Cell) -> String) -> Self {
        let text = |cell: &Cell| shortened(&text(cell), LONGEST_CELL);
        Self {
            title: title.into(),
            columns: labels.iter().map(|label| shortened(label, LONGEST_CELL)).collect(),
            rows: rows.iter().map(|cells| cells.iter().map(text).collect()).collect(),
        }
    }

    pub(super) fn transposed(self) -> Self {
        let line = |column: usize| self.lines().map(|line| line[column].clone()).collect();
        Self { title: self.title.clone(), columns: line(0), rows: (1..self.columns.len()).map(line).collect() }
    }

    /// The room to leave after a cell of this column, in digits, so that the decimal points line up.
    pub(super) fn padding(&self, column: usize, text: &str) -> f64 {
        // The point is half as wide as a digit.
        let fraction = |text: &str| {
            (column > 0 && is_decimal(text)).then(|| text.find('.').map_or(0.0, |at| (text.len() - at) as f64 - 0.5))
        };
        let longest = self.rows.iter().filter_map(|row| fraction(row.get(column)?)).fold(0.0, f64::max);
        fraction(text).map_or(0.0, |own| longest - own)
    }

    /// The headings, then each row.
    pub fn lines(&self) -> impl Iterator<Item = &Vec<String>> {
        std::iter::once(&self.columns).chain(&self.rows)
    }

    /// In letters, counting two for the gap.
    fn column_width(&self, column: usize) -> usize {
        2 + self.lines().map(|line| line[column].chars().count()).max().unwrap_or(0)
    }

    pub(super) fn width(&self) -> usize {
        (0..self.columns.len()).map(|column| self.column_width(column)).sum()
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
    pub fn pictures(&mut self) -> impl Iterator<Item = &mut Picture> {
        self.blocks
            .iter_mut()
            .filter_map(|block| if let Block::Picture(picture) = block { Some(picture) } else { None })
    }

    /// A table too wide for the page goes on in parts, each with the first column.
    pub(super) fn add_grid(&mut self, grid: Grid) {
        let width = |column| grid.column_width(column);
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
        let term = explainer.term(quantity);
        let mut lines = Working::formula_lines(&term, working.formula.as_ref(), style, FIRST_ENTRIES);
        // The page rounds a result as its tables do. Here it is rounded as it will be in the next formula.
        if let Some(values) = lines.get_mut(1) {
            let results = std::slice::from_ref(&term);
            *values =
                ByHand::new(style, None).line(&term.symbol, working.formula.as_ref(), false, &[], results).split_off(1);
        }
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
