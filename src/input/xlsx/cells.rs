//! The cells of a sheet, as text.

use super::damaged;
use super::formats::{Format, Styles};
use super::strings::{Content, SharedStrings};
use super::xml::{Event, is_true};
use crate::input::grid::Grid;
use crate::kit::{Refusal, Result, grouped};
use crate::math::decimal;

/// As many as Excel has.
const MAX_COLUMNS: usize = 16_384;

#[derive(Clone, Copy, Default, PartialEq)]
enum CellType {
    #[default]
    Number,
    Shared,
    Boolean,
    Text,
}

#[derive(Default)]
struct Cell {
    kind: CellType,
    style: usize,
    has_formula: bool,
}

/// A run of columns, counted from 1.
#[derive(Default)]
struct Span {
    first: usize,
    last: usize,
    is_hidden: bool,
}

#[derive(Clone, Copy, Default, PartialEq)]
enum Tag {
    Columns,
    Row,
    Cell,
    #[default]
    Other,
}

#[derive(Default)]
pub struct Sheet {
    pub grid: Grid,
    reads_hidden: bool,
    content: Content,
    tag: Tag,
    line: u32,
    place: usize,
    cell: Cell,
    span: Span,
    hidden_spans: usize,
    /// For each column.
    is_hidden: Vec<bool>,
    /// For each column, whether it is hidden and holds something.
    hides_values: Vec<bool>,
    is_row_hidden: bool,
    hidden_rows: usize,
    has_percentages: bool,
    formulas: usize,
    zero_formulas: usize,
}

impl Sheet {
    pub fn new(reads_hidden: bool) -> Self {
        Self {
            reads_hidden,
            is_hidden: vec![false; MAX_COLUMNS],
            hides_values: vec![false; MAX_COLUMNS],
            ..Self::default()
        }
    }

    pub fn visit(&mut self, event: &Event, strings: &SharedStrings, styles: &Styles) -> Result<()> {
        self.content.visit(event);
        match *event {
            Event::Open("col") => {
                self.tag = Tag::Columns;
                self.span = Span::default();
            }
            Event::Open("row") => {
                self.tag = Tag::Row;
                self.line = self.line.saturating_add(1);
                self.place = 0;
                self.is_row_hidden = false;
            }
            Event::Open("c") => {
                self.tag = Tag::Cell;
                self.cell = Cell::default();
                self.content.text.clear();
            }
            Event::Open(name) => {
                self.tag = Tag::Other;
                self.cell.has_formula |= name == "f";
            }
            Event::Attribute(name, value) => self.read_attribute(name, value).ok_or_else(damaged)?,
            Event::Close("col") if self.span.is_hidden => self.hide_span().ok_or_else(damaged)?,
            Event::Close("c") => self.end_cell(strings, styles)?,
            Event::Close("row") => {
                self.hidden_rows += usize::from(self.is_row_hidden && self.grid.open_cells() > 0);
                self.grid.end_row(self.line)?;
            }
            _ => {}
        }
        Ok(())
    }

    fn read_attribute(&mut self, name: &str, value: &str) -> Option<()> {
        match (self.tag, name) {
            (Tag::Columns, "min") => self.span.first = value.parse().unwrap_or(0),
            (Tag::Columns, "max") => self.span.last = value.parse().unwrap_or(0),
            (Tag::Columns, "hidden") => self.span.is_hidden |= is_true(value),
            (Tag::Columns, "width") => self.span.is_hidden |= decimal::parse(value) == Some(0.0),
            (Tag::Row, "r") => self.line = value.parse().ok().filter(|&line| line < 1 << 30)?,
            (Tag::Row, "hidden") => self.is_row_hidden = is_true(value),
            (Tag::Cell, "r") => self.place = place_of(value)?,
            (Tag::Cell, "s") => self.cell.style = value.parse().unwrap_or(0),
            (Tag::Cell, "t") => {
                self.cell.kind = match value {
                    "n" => CellType::Number,
                    "s" => CellType::Shared,
                    "b" => CellType::Boolean,
                    _ => CellType::Text,
                }
            }
            _ => {}
        }
        Some(())
    }

    /// `None` if there are more spans than columns, which could take long.
    fn hide_span(&mut self) -> Option<()> {
        let places = self.span.first.saturating_sub(1)..self.span.last.min(MAX_COLUMNS);
        self.is_hidden.get_mut(places).unwrap_or_default().fill(true);
        self.hidden_spans += 1;
        (self.hidden_spans <= MAX_COLUMNS).then_some(())
    }

    fn end_cell(&mut self, strings: &SharedStrings, styles: &Styles) -> Result<()> {
        let text = &mut self.content.text;
        let place = self.place;
        self.place += 1;
        if self.is_hidden.get(place) == Some(&true) {
            self.hides_values[place] |= !text.is_empty() || self.cell.has_formula;
            if !self.reads_hidden {
                return Ok(());
            }
        }
        self.formulas += usize::from(self.cell.has_formula);
        self.zero_formulas += usize::from(self.cell.has_formula && text == "0");
        let value = match self.cell.kind {
            // A program wrote the formula and no spreadsheet has worked it out, so it must not pass for a blank.
            CellType::Number if text.is_empty() && self.cell.has_formula => {
                let fault = "the formula has no saved result. Open the workbook in a spreadsheet and save it.";
                return Err(Refusal::new(format!("Row {}, column {}: {fault}", self.line, place + 1)));
            }
            _ if text.is_empty() => return Ok(()),
            CellType::Shared => strings.get(text).ok_or_else(damaged)?,
            CellType::Boolean if text == "0" || text == "false" => "FALSE",
            CellType::Boolean => "TRUE",
            CellType::Text => text,
            CellType::Number => {
                self.has_percentages |= styles.show(text, self.cell.style) == Format::Percentage;
                text
            }
        };
        if self.grid.open_cells() > place {
            return Err(damaged());
        }
        while self.grid.open_cells() < place {
            self.grid.push("")?;
        }
        self.grid.push(value)
    }

    pub fn has_hidden_columns(&self) -> bool {
        self.hides_values.contains(&true)
    }

    /// Where the table differs from what the spreadsheet shows or stores. In a `stale` workbook, formulas may never
    /// have been worked out.
    pub fn add_notes(&self, is_stale: bool, notes: &mut Vec<String>) {
        const MOST_LISTED: usize = 8;
        let hidden = (0..self.hides_values.len()).filter(|&place| self.hides_values[place]);
        let names: Vec<String> = hidden.clone().take(MOST_LISTED).map(letters_of).collect();
        if !names.is_empty() && !self.reads_hidden {
            let end = if hidden.count() > MOST_LISTED { "…" } else { "." };
            let noun = if names.len() == 1 { "column" } else { "columns" };
            notes.push(format!("Skipped as hidden: {noun} {}{end}", names.join(", ")));
        }
        if self.hidden_rows > 0 {
            let rows = if self.hidden_rows == 1 { "row was" } else { "rows were" };
            notes.push(format!("{} hidden or filtered {rows} read too.", grouped(self.hidden_rows)));
        }
        if self.has_percentages {
            notes.push("Percentages were read as they are shown: 12% is 12.".into());
        }
        if is_stale && self.formulas > 0 && self.zero_formulas == self.formulas {
            notes.push("Every formula's saved result is 0. Open the workbook in a spreadsheet and save it.".into());
        }
    }
}

/// "AB12" is in place 27.
fn place_of(name: &str) -> Option<usize> {
    let letters = name.bytes().take_while(u8::is_ascii_uppercase).take(4);
    letters.fold(0, |number, letter| number * 26 + usize::from(letter - b'A') + 1).checked_sub(1)
}

fn letters_of(place: usize) -> String {
    let mut letters = (place / 26).checked_sub(1).map_or(String::new(), letters_of);
    letters.push(char::from(b'A' + (place % 26) as u8));
    letters
}
