//! A small file's cells as they are written, for a caller that knows its layout.

use super::decode::decode;
use super::split::{Splitter, declared_separator};
use super::xlsx::Workbook;
use super::{Choices, Decoder, Reader, Separator};
use crate::kit::Result;

/// A row that is not empty.
pub struct Line {
    /// In the file, from 1.
    pub number: u32,
    pub cells: Vec<String>,
}

/// From a workbook, or from text with commas, semicolons or tabs between its cells.
pub fn cells(bytes: &[u8], decoder: Decoder) -> Result<Vec<Line>> {
    Reader::check_size(bytes.len() as u64)?;
    let mut notes = Vec::new();
    let grid = if bytes.starts_with(b"PK\x03\x04") {
        let mut workbook = Workbook::open(bytes.to_vec(), &Choices::default())?;
        loop {
            if let Some((grid, _)) = workbook.advance(usize::MAX, &mut notes)? {
                break grid;
            }
        }
    } else {
        let (text, _) = decode(bytes.to_vec(), None, decoder, &mut notes)?;
        let first = text.lines().find(|line| !line.trim().is_empty()).unwrap_or("");
        // A comma may be part of a number or a name, and the others may not, outside quotation marks.
        let has = |sign: char| first.split('"').step_by(2).any(|bare| bare.contains(sign));
        let found = [('\t', Separator::Tab), (';', Separator::Semicolon)].into_iter().find(|(sign, _)| has(*sign));
        let mut splitter =
            Splitter::new(declared_separator(first).or(found.map(|it| it.1)).unwrap_or(Separator::Comma));
        splitter.advance(&text, usize::MAX, usize::MAX)?;
        splitter.grid
    };
    let line =
        |index| Line { number: grid.row(index).line, cells: grid.row(index).cells().map(String::from).collect() };
    Ok((0..grid.len()).map(line).collect())
}
