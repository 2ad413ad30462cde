//! Reads a table from a file as people really save it.
//!
//! Bytes become a `Grid` of text cells, by `split` or by `notation`, as `text` decides.
//! `layout` finds the table in it, `column` tells what each column holds, `roles`
//! what it is for, and `points`, `tosses` and `symbols` convert the columns. A row's number is its line in the file,
//! counted from 1.

mod cells;
mod choices;
mod column;
mod declared;
mod decode;
mod dialect;
mod encoding;
mod fenced;
mod fold;
mod grid;
mod layout;
mod naming;
mod notation;
mod number;
mod phrases;
mod points;
mod reader;
mod roles;
mod scan;
mod shape;
mod split;
mod symbols;
#[cfg(test)]
pub mod tests;
mod text;
mod tosses;
mod turning;
mod xlsx;

use crate::kit::{Refusal, Result};
use grid::{Grid, Row};
use std::ops::Range;

pub use cells::{Line, cells};
pub use choices::{Ambiguity, Choices, Decimal, Problem, Separator};
pub use column::{Column, Kind};
pub use decode::json_text;
pub use encoding::{CodePage, Decoder, Encoding};
pub use notation::{Cue, Marks, Piece, Sorted, pieces, plain, sort, typed_fractions};
pub use phrases::{count_before, mentions, names_listed, setting, without_sentences, without_stray_brackets, words};
pub use points::{Gaps, PointColumns};
pub use reader::{Progress, Reader};
pub use roles::Wanted;
pub use shape::Shape;
pub use symbols::{CategoryData, SequenceData, Variable};
pub use tosses::TossSet;
pub use xlsx::Sheets;
pub use xlsx::zip::crc32;

const LEFT_OUT: &str = "an ellipsis stands for values that are left out. Write or print them all.";

#[derive(Debug)]
pub struct Table {
    grid: Grid,
    /// The rows of the grid that hold data.
    body: Range<usize>,
    columns: Vec<Column>,
    has_header: bool,
    /// The values are written as tuples, lists or a row for each axis, so every column is a coordinate.
    has_tuples: bool,
    /// Whether the rows that were written have become the columns.
    pub is_turned: bool,
    keeps_case: bool,
    /// `None` for a workbook, or for notation.
    pub separator: Option<Separator>,
    /// `None` for Unicode.
    pub encoding: Option<Encoding>,
    /// `None` for text.
    pub sheets: Option<Sheets>,
    /// The first row whose cells cannot be matched with the columns. Tosses and sequences may be ragged.
    misfit: Option<Refusal>,
    notes: Vec<String>,
}

impl Table {
    pub fn columns(&self) -> &[Column] {
        &self.columns
    }

    pub fn row_count(&self) -> usize {
        self.body.len()
    }

    pub fn has_header(&self) -> bool {
        self.has_header
    }

    /// Whether it is short enough to have a row for each axis.
    pub fn may_turn(&self) -> bool {
        self.is_turned || self.row_count() <= turning::MOST_AXES
    }

    /// What was skipped or assumed, as sentences to show beside the preview.
    pub fn notes(&self) -> &[String] {
        &self.notes
    }

    /// The first rows as they are written, with a cell for each of `columns()`.
    pub fn preview(&self, rows: usize) -> Vec<Vec<&str>> {
        self.rows().take(rows).map(|row| self.columns.iter().map(|column| row.cell(column.place)).collect()).collect()
    }

    /// Each row's number in the file, as messages give it.
    pub fn lines(&self) -> impl Iterator<Item = u32> {
        self.rows().map(|row| row.line)
    }

    fn rows(&self) -> impl Iterator<Item = Row<'_>> {
        self.body.clone().map(|index| self.grid.row(index))
    }

    fn check_rectangular(&self) -> Result<()> {
        self.misfit.clone().map_or(Ok(()), Err)
    }
}

/// A value for a message, cut short if it is long.
pub fn quote(text: &str) -> String {
    const LONGEST: usize = 40;
    let shown: String =
        text.chars().take(LONGEST).map(|letter| if letter.is_control() { ' ' } else { letter }).collect();
    format!("\"{shown}{}\"", if text.chars().nth(LONGEST).is_some() { "…" } else { "" })
}

fn is_one_of(text: &str, words: &[&str]) -> bool {
    words.iter().any(|word| word.eq_ignore_ascii_case(text))
}
