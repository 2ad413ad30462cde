//! Which of a wide table's columns to show, so that the clusters' stay in view.

use super::grid::Body;
use crate::kit::explain::clusters::Place;
use crate::kit::explain::{Column, ITERATIONS, Slot, Table};
use crate::ui::prelude::*;

/// More columns than this would stall the page, so an unfolded table shows the rest a page at a time.
const UNFOLDED_COLUMNS: usize = 64;
/// In the table of iterations, a longer heading takes two lines.
const LONGEST_HEADING: usize = 13;
/// Widths in pixels, as in the style sheet before scaling.
const LETTER: f64 = 7.0;
const DIGIT: f64 = 8.8;
const STOP: f64 = 4.0;
const PADDING: f64 = 12.0;
pub const DOTS: f64 = 44.0;

/// Points in the plane always show both coordinates.
pub fn is_wide(table: &Table) -> bool {
    table.foldable().len() > 2
}

/// Broken at the space nearest its middle.
pub fn two_lines(label: &str) -> String {
    let middle = label.match_indices(' ').map(|(at, _)| at).min_by_key(|at| at.abs_diff(label.len() / 2));
    middle.map_or(label.into(), |at| format!("{}\n{}", &label[..at], &label[at + 1..]))
}

pub fn has_two_lines(table: &Table, column: &Column) -> bool {
    let is_long = table.title == ITERATIONS && column.label.chars().count() > LONGEST_HEADING;
    is_long || (column.can_fold && is_wide(table))
}

/// An estimate, from the heading and these rows.
pub fn column_width(table: &Table, body: &Body, decimals: usize, index: usize) -> f64 {
    let column = &table.columns[index];
    let heading = if has_two_lines(table, column) { two_lines(&column.label) } else { column.label.clone() };
    let letters = heading.lines().map(|line| line.chars().count()).max().unwrap_or(0);
    let cell_width = |text: String| text.chars().map(|sign| if sign == '.' { STOP } else { DIGIT }).sum();
    let cells = body.iter().map(|(_, cells)| cell_width(cells[index].shown(decimals)));
    PADDING + cells.fold(LETTER * letters as f64, f64::max)
}

/// How many of the foldable columns fit in `room` beside all the others.
pub fn fitting(table: &Table, body: &Body, decimals: usize, room: f64) -> usize {
    let foldable = table.foldable();
    if !is_wide(table) {
        return foldable.len();
    }
    let width = |column| column_width(table, body, decimals, column);
    let mut left = room - (0..foldable.start).chain(foldable.end..table.columns.len()).map(width).sum::<f64>();
    let mut beside_dots = 0;
    for column in foldable.clone() {
        left -= width(column);
        if left < 0.0 {
            return beside_dots;
        }
        beside_dots += usize::from(left >= DOTS);
    }
    foldable.len()
}

/// The selected column is never folded away.
pub fn columns(table: &Table, fitting: usize, selected: Option<usize>, is_unfolded: bool) -> Vec<Slot> {
    let foldable = table.foldable();
    let is_beyond = selected.is_some_and(|column| (foldable.start + fitting..foldable.end).contains(&column));
    let folded = if is_beyond { 1 } else { fitting };
    table.folded(if is_unfolded { UNFOLDED_COLUMNS.max(fitting) } else { folded }, selected)
}

/// Unfolds, and selects the nearest number that it stands for. Among numbers the arrows go there, but among boxes only
/// Tab can.
pub fn dots(sign: char, [row, column]: Place, is_typing: bool) -> Html {
    let tabindex = if is_typing { "0" } else { "-1" };
    html! {
        <button type="button" class="dots" aria-label="Show more" data-arrows="" data-cell={format!("{row},{column}")} {tabindex}>
            {sign.to_string()}
        </button>
    }
}
