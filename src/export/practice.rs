//! A practice problem on paper: the sheet, and its answer key.

use super::document::{Block, Document, Grid};
use crate::kit::explain::render::Style;
use crate::models::AnyScenario;
use crate::practice::{Entry, Part, Sheet};

const STYLE: Style = Style { decimals: 4, terms: 30 };

/// `filled` gives what stands in each blank.
pub(super) fn grid(part: &Part, filled: &dyn Fn(usize) -> String) -> Grid {
    let text = |entry: &Entry| match entry {
        Entry::Given(text) => text.clone(),
        Entry::Blank(index) => filled(*index),
    };
    Grid {
        title: part.title.into(),
        columns: part.columns.iter().map(|column| column.label.clone()).collect(),
        rows: part.rows.iter().map(|row| row.iter().map(text).collect()).collect(),
    }
}

/// `note` follows the statement.
pub(super) fn blank(title: String, sheet: &Sheet, note: Option<String>) -> Document {
    let mut blank = Document { title, blocks: sheet.statement.iter().cloned().map(Block::Paragraph).collect() };
    blank.blocks.extend(note.map(Block::Note));
    blank.add_grid(grid(&sheet.start, &|_| String::new()));
    for half in &sheet.halves {
        blank.blocks.extend([Block::Heading(half.heading.clone()), Block::Paragraph(half.task.clone())]);
        half.parts.iter().for_each(|part| blank.add_grid(grid(part, &|_| String::new())));
    }
    blank
}

/// For the blanks that are `worked_out`.
pub(super) fn add_working(key: &mut Document, sheet: &Sheet, worked_out: &dyn Fn(usize) -> bool) {
    key.blocks.push(Block::Heading("The working".into()));
    let mut worked = Vec::new();
    for index in (0..sheet.blanks.len()).filter(|index| worked_out(*index)) {
        for quantity in sheet.steps_to(index, &worked) {
            key.add_working(sheet.fit.explainer(), quantity, STYLE);
            worked.push(quantity);
        }
    }
}

/// `address` is where the problem can be opened, if it has one.
pub fn documents(scenario: &AnyScenario, sheet: &Sheet, address: Option<&str>) -> [Document; 2] {
    let title = super::title(scenario);
    let mut key = Document { title: format!("Answer key: {title}"), blocks: Vec::new() };
    for part in sheet.halves.iter().flat_map(|half| &half.parts) {
        key.add_grid(grid(part, &|index| sheet.blanks[index].answer()));
    }
    add_working(&mut key, sheet, &|_| true);
    [blank(title, sheet, address.map(|address| format!("Check your answers at {address}"))), key]
}
