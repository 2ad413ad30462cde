//! A table that is too wide for its box, cut into parts that stand one above another.

use super::folding::{DOTS, column_width, is_wide};
use super::scrolling::LONGEST_WHOLE_TABLE;
use crate::kit::explain::{ITERATIONS, Table};
use std::ops::Range;

/// Each part repeats the rows' names, and has its own line of headings.
pub struct Parts {
    /// Each part's columns, apart from the names.
    pub columns: Vec<Range<usize>>,
    rows: usize,
    /// Whether the parts show the same few rows and scroll as one, so that a row of long data stays whole. Otherwise
    /// each part lists all the rows before the next begins.
    scroll_as_one: bool,
}

impl Parts {
    pub fn whole(table: &Table, rows: usize) -> Self {
        Self { columns: Vec::from_iter(Some(1..table.columns.len())), rows, scroll_as_one: false }
    }

    /// For a box that is `room` wide and `lines` tall. Only the data and the iterations have columns enough to cut.
    pub fn of(table: &Table, decimals: usize, room: f64, lines: usize) -> Self {
        let whole = Self::whole(table, table.rows);
        if table.rows == 0 || room <= 0.0 || !(table.lists_data || table.title == ITERATIONS) {
            return whole;
        }
        // Not the rows on screen, so that the parts hold still as they scroll.
        let sample = [0, table.rows / 2, table.rows - 1].map(|row| (row, (table.row)(row)));
        let folded = if is_wide(table) { table.foldable() } else { 0..0 };
        let width = |column: usize| match folded.contains(&column) {
            true => f64::from(column == folded.start) * DOTS,
            false => column_width(table, &sample, decimals, column),
        };
        let mut columns = Vec::new();
        let mut start = 1;
        let beside_names = room - column_width(table, &sample, decimals, 0);
        let mut left = beside_names;
        for column in 1..table.columns.len() {
            let width = width(column);
            if width > left.max(0.0) && column > start {
                columns.push(start..column);
                start = column;
                left = beside_names;
            }
            left -= width;
        }
        columns.push(start..table.columns.len());
        let scroll_as_one = table.lists_data && table.rows > LONGEST_WHOLE_TABLE;
        // Headings and one row in each would be too little to find one's way by.
        let is_cramped = scroll_as_one && lines < 3 * columns.len();
        if is_cramped { whole } else { Self { columns, rows: table.rows, scroll_as_one } }
    }

    /// How many lines there are to scroll through. The headings of each later part count as one.
    pub fn lines(&self) -> usize {
        if self.scroll_as_one { self.rows } else { self.columns.len() * (self.rows + 1) - 1 }
    }

    /// How many of those show in a box that is `lines` tall.
    pub fn visible(&self, lines: usize) -> usize {
        (lines / if self.scroll_as_one { self.columns.len() } else { 1 }).saturating_sub(1)
    }

    pub fn line_of(&self, row: usize, column: usize) -> usize {
        let part = self.columns.iter().position(|columns| columns.contains(&column)).unwrap_or(0);
        if self.scroll_as_one { row } else { part * (self.rows + 1) + row }
    }

    /// The rows of a part that are among these lines.
    pub fn rows_among(&self, part: usize, lines: &Range<usize>) -> Range<usize> {
        let first = self.line_of(0, self.columns[part].start);
        let row = |line: usize| line.saturating_sub(first).min(self.rows);
        row(lines.start)..row(lines.end)
    }
}

#[cfg(test)]
mod tests {
    use super::*;
    use crate::kit::explain::{Cell, Column};

    fn parts(rows: usize, lists_data: bool, room: f64, lines: usize) -> Parts {
        let row = Box::new(|_| vec![Cell::text("0.1234"); 11]);
        let table = Table { title: ITERATIONS, columns: vec![Column::new("x"); 11], rows, row, lists_data };
        Parts::of(&table, 4, room, lines)
    }

    #[test]
    fn every_column_is_in_one_part_however_little_room_there_is() {
        for room in [0.0, 1.0, 100.0, 354.0, 442.0, 2000.0] {
            let columns: Vec<usize> = parts(3, false, room, 9).columns.into_iter().flatten().collect();
            assert_eq!(columns, Vec::from_iter(1..11), "{room}");
        }
        assert_eq!(parts(3, false, 354.0, 9).columns, [1..5, 5..9, 9..11]);
    }

    #[test]
    fn one_part_follows_another_after_a_line_for_its_headings() {
        let parts = parts(100, false, 354.0, 9);
        assert_eq!([parts.lines(), parts.visible(9), parts.line_of(2, 5)], [302, 8, 103]);
        assert_eq!([0, 1, 2].map(|part| parts.rows_among(part, &(97..105))), [97..100, 0..4, 0..0]);
    }

    #[test]
    fn long_data_shows_the_same_rows_in_each_part_if_they_have_room() {
        let roomy = parts(100, true, 442.0, 9);
        assert_eq!([roomy.lines(), roomy.visible(9), roomy.line_of(2, 9)], [100, 3, 2]);
        assert_eq!([0, 1].map(|part| roomy.rows_among(part, &(7..10))), [7..10, 7..10]);
        assert_eq!(parts(100, true, 442.0, 5).columns.len(), 1);
    }
}
