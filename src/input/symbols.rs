//! Tables of categories, and sequences of symbols.

use super::fold::folded;
use super::grid::MAX_CELLS;
use super::number::is_missing;
use super::{Column, Kind, Row, Table, quote};
use crate::kit::places::Places;
use crate::kit::prelude::{MAX_ROWS, Refusal, Result};

/// The most groups, states or symbols. A column with more holds measurements or names.
const MAX_NAMES: usize = 64;
const TOO_MANY_SYMBOLS: &str = "The sequences have more than 1,000,000 symbols, which is the limit.";

#[derive(Clone, Debug, PartialEq, Eq)]
pub struct Variable {
    pub name: String,
    /// In order of first appearance.
    pub states: Vec<String>,
}

#[derive(Clone, Debug, PartialEq, Eq)]
pub struct CategoryData {
    pub variables: Vec<Variable>,
    /// Says which spellings were taken for one state, or is empty.
    pub merged: String,
    cells: Vec<Option<u8>>,
}

impl CategoryData {
    /// For each variable, the place of its state in `states`, or `None` where it is missing.
    pub fn rows(&self) -> impl ExactSizeIterator<Item = &[Option<u8>]> {
        self.cells.chunks_exact(self.variables.len().max(1))
    }
}

#[derive(Clone, Debug, PartialEq, Eq)]
pub struct SequenceData {
    /// In order of first appearance.
    pub symbols: Vec<String>,
    /// Places in `symbols`.
    pub sequences: Vec<Vec<u8>>,
    /// Says which spellings were taken for one symbol, or is empty.
    pub merged: String,
}

/// Gives each distinct name an index, in order of first appearance. Case and Unicode form make no difference.
#[derive(Clone, Default)]
pub(super) struct Names<'a> {
    spellings: Places,
    /// Each as it was first spelled, and folded.
    names: Vec<(&'a str, Vec<u32>)>,
    keeps_case: bool,
    merged: String,
}

impl<'a> Names<'a> {
    pub fn new(keeps_case: bool) -> Self {
        Self { keeps_case, ..Self::default() }
    }

    /// `None` once there are too many.
    fn index(&mut self, name: &'a str) -> Option<u8> {
        if let Some(index) = self.spellings.get(name) {
            return Some(index as u8);
        }
        let folded = folded(name);
        let index = match self.names.iter().position(|(_, known)| *known == folded && !self.keeps_case) {
            Some(index) => {
                if self.merged.is_empty() {
                    self.merged =
                        format!(" Spellings such as {} and {} count as one.", quote(self.names[index].0), quote(name));
                }
                index
            }
            None if self.names.len() == MAX_NAMES => return None,
            None => {
                self.names.push((name, folded));
                self.names.len() - 1
            }
        };
        self.spellings.set(name, index);
        Some(index as u8)
    }

    /// The index of the row's cell in `column`, or `None` if it is missing. `too_many` is the fault to report.
    pub fn read(&mut self, column: &Column, row: Row<'a>, too_many: &str) -> Result<Option<u8>> {
        let cell = row.cell(column.place);
        if is_missing(cell) {
            return Ok(None);
        }
        self.index(cell).map(Some).ok_or_else(|| column.refuse(row.line, cell, too_many))
    }

    pub fn into_list(self) -> Vec<String> {
        self.names.into_iter().map(|(name, _)| name.into()).collect()
    }
}

/// How a table spells its sequences.
#[derive(Clone, Copy, PartialEq)]
enum Spelling {
    /// A row is a sequence, with separators or spaces between its symbols.
    Words,
    /// A row is a sequence, and each letter is a symbol.
    Letters,
    /// The one column is the one sequence.
    Downwards,
}

impl Table {
    pub(super) fn value_columns(&self) -> Vec<&Column> {
        self.columns.iter().filter(|column| matches!(column.kind, Kind::Numbers | Kind::Text)).collect()
    }

    /// Each column but an index is a variable. One that is never seen has no states.
    pub fn categories(&self) -> Result<CategoryData> {
        self.check_rectangular()?;
        let columns: Vec<&Column> = self.columns.iter().filter(|column| column.kind != Kind::Index).collect();
        Refusal::when(self.value_columns().is_empty(), "The table has no column of categories.")?;
        let size = columns.len().saturating_mul(self.row_count());
        Refusal::when(size > MAX_CELLS, "The table has more than 25,000,000 cells, which is the limit.")?;
        let mut states = vec![Names::new(self.keeps_case); columns.len()];
        let mut cells = Vec::new();
        for row in self.rows() {
            for (column, states) in columns.iter().zip(&mut states) {
                cells.push(states.read(column, row, "makes more than 64 states in this column.")?);
            }
        }
        let merged = states.iter().map(|states| states.merged.clone()).find(|it| !it.is_empty()).unwrap_or_default();
        let variable =
            |(column, states): (&&Column, Names)| Variable { name: column.name.clone(), states: states.into_list() };
        Ok(CategoryData { variables: columns.iter().zip(states).map(variable).collect(), merged, cells })
    }

    pub fn sequences(&self) -> Result<SequenceData> {
        let columns = self.value_columns();
        let spelling = self.spelling(&columns);
        // In a string of letters, a and A are different symbols.
        let mut names = Names::new(self.keeps_case || spelling == Spelling::Letters);
        let mut sequences = Vec::<Vec<u8>>::new();
        let mut total = 0;
        let ends_symbol = |letter| spelling == Spelling::Letters || (spelling == Spelling::Words && letter == ' ');
        for row in self.rows() {
            let mut sequence = Vec::new();
            for column in columns.iter().take_while(|column| column.place < row.width()) {
                let cell = row.cell(column.place);
                let refuse = |text, fault| column.refuse(row.line, text, fault);
                // Full stops and dashes are valid symbols.
                if is_missing(cell) && !matches!(cell, "." | "-") {
                    return Err(refuse(cell, "is a gap. A sequence needs a symbol at every place."));
                }
                for symbol in cell.split_inclusive(ends_symbol).map(str::trim).filter(|symbol| !symbol.is_empty()) {
                    sequence.push(names.index(symbol).ok_or_else(|| refuse(symbol, "makes more than 64 symbols."))?);
                    total += 1;
                    Refusal::when(total > MAX_ROWS, TOO_MANY_SYMBOLS)?;
                }
            }
            match sequences.last_mut() {
                Some(only) if spelling == Spelling::Downwards => only.append(&mut sequence),
                _ if sequence.is_empty() => {}
                _ => sequences.push(sequence),
            }
        }
        Refusal::when(sequences.is_empty(), "The table has no symbols. Write a sequence on each row.")?;
        Ok(SequenceData { merged: names.merged.clone(), symbols: names.into_list(), sequences })
    }

    fn spelling(&self, columns: &[&Column]) -> Spelling {
        let [only] = columns else { return Spelling::Words };
        let cells = || self.rows().map(|row| row.cell(only.place));
        let mut words = Names::default();
        let repeats = cells().all(|cell| words.index(cell).is_some()) && words.names.len() < self.row_count();
        if cells().any(|cell| cell.contains(' ')) {
            Spelling::Words
        } else if cells().all(|cell| cell.chars().count() == 1)
            || (repeats && cells().any(|cell| cell.contains(char::is_lowercase)))
        {
            Spelling::Downwards
        } else {
            Spelling::Letters
        }
    }
}
