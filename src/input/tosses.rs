//! Sets of tosses: written out, or counted in columns of heads and tails.

use super::number::is_missing;
use super::points::coordinate;
use super::{Column, Kind, Table, is_one_of};
use crate::kit::places::Places;
use crate::kit::prelude::{MAX_SEED, Refusal, Result};

const TOTALS: [&str; 6] = ["n", "total", "tosses", "flips", "trials", "throws"];
const SET_NAMES: [&str; 5] = ["set", "trial", "round", "experiment", "run"];
const NO_TOSSES: &str =
    "The table has no tosses. Write a set on each row, such as HTTH or 1001, or give columns named heads and tails.";

/// The tosses in order, as the letters H and T, or only how many there are of each.
#[derive(Clone, Debug, PartialEq, Eq)]
pub enum TossSet {
    Tosses(String),
    Counts { heads: u64, tails: u64 },
}

#[derive(Clone, Debug, PartialEq, Eq)]
pub struct TossData {
    pub sets: Vec<TossSet>,
    /// The numbers of the rows that have no tosses or lack a count.
    pub left_out: Vec<u32>,
}

/// How many of a column's cells are tosses.
#[derive(Clone, Debug, Default)]
pub struct TossCellCounts {
    /// Cells such as "HTH" or "heads".
    pub lettered: usize,
    /// Cells such as "101".
    pub binary: usize,
    pub has_heads: bool,
    /// The length of the longest such cell.
    pub longest: usize,
}

impl TossCellCounts {
    pub fn add(&mut self, cell: &str) {
        let is_lettered = is_spelled_with(cell, b"HTht") || word_toss(cell).is_some();
        if is_lettered || is_spelled_with(cell, b"01") {
            *(if is_lettered { &mut self.lettered } else { &mut self.binary }) += 1;
            self.has_heads |= cell.starts_with(['H', 'h']);
            self.longest = self.longest.max(if word_toss(cell).is_some() { 1 } else { cell.len() });
        }
    }

    fn count(&self) -> usize {
        self.lettered + self.binary
    }
}

/// Letters may have punctuation between them; digits may not, or −1 and 0,1 would be tosses.
fn is_spelled_with(cell: &str, letters: &[u8]) -> bool {
    let is_gap = |letter: char| letter.is_whitespace() || (letters[0] == b'H' && ",;-".contains(letter));
    let is_toss = |letter: char| u8::try_from(letter).is_ok_and(|byte| letters.contains(&byte));
    cell.starts_with(is_toss) && cell.chars().all(|letter| is_toss(letter) || is_gap(letter))
}

fn word_toss(cell: &str) -> Option<char> {
    if is_one_of(cell, &["head", "heads"]) { Some('H') } else { is_one_of(cell, &["tail", "tails"]).then_some('T') }
}

pub fn is_tosses(cell: &str) -> bool {
    is_spelled_with(cell, b"HTht") || is_spelled_with(cell, b"01") || word_toss(cell).is_some()
}

/// 1 is heads.
fn push_tosses(cell: &str, tosses: &mut String) {
    match word_toss(cell) {
        Some(toss) => tosses.push(toss),
        None => tosses.extend(cell.chars().filter_map(|letter| match letter {
            'H' | 'h' | '1' => Some('H'),
            'T' | 't' | '0' => Some('T'),
            _ => None,
        })),
    }
}

pub(super) struct CountColumns<'a> {
    heads: &'a Column,
    other: &'a Column,
    other_is_total: bool,
}

impl Table {
    pub fn tosses(&self) -> Result<TossData> {
        let data = match self.count_columns() {
            Some(columns) => self.counted_sets(&columns)?,
            None => self.written_sets(&self.toss_columns())?,
        };
        Refusal::when(data.sets.is_empty(), NO_TOSSES)?;
        Ok(data)
    }

    pub(super) fn count_columns(&self) -> Option<CountColumns<'_>> {
        let numeric = || self.columns.iter().filter(|column| column.counts.numbers > 0);
        let named = |letter: &str, words: &[&str]| {
            numeric().find(|column| {
                let mut parts = column.name.split(|letter: char| !letter.is_alphabetic());
                (column.is_called(&[letter, words[0]]) || parts.any(|part| is_one_of(part, &words[1..])))
                    && column.counts.fractions * 2 <= column.counts.numbers
            })
        };
        let heads = named("h", &["head", "heads"])?;
        let tails = named("t", &["tail", "tails"]).filter(|tails| tails.place != heads.place);
        let other = tails.or_else(|| numeric().find(|column| column.is_called(&TOTALS)))?;
        Some(CountColumns { heads, other, other_is_total: tails.is_none() })
    }

    /// The run of columns that holds tosses, without labels on either side.
    pub(super) fn toss_columns(&self) -> Vec<&Column> {
        let is_lettered = |column: &Column| column.counts.tosses.lettered * 2 >= column.counts.filled().max(1);
        let has_letters = self.columns.iter().any(is_lettered);
        let holds_tosses = |column: &&Column| {
            let counts = &column.counts;
            let tosses = &counts.tosses;
            let is_label = column.is_called(&SET_NAMES) || (has_letters && (column.is_named || tosses.lettered == 0));
            column.kind != Kind::Index
                && (is_lettered(column)
                    || (tosses.count() * 2 >= counts.filled().max(1)
                        && !(is_label && tosses.longest == 1)
                        && !(counts.counts_up() && tosses.count() < counts.filled())))
        };
        let mut run: Vec<&Column> = self.columns.iter().skip_while(|column| !holds_tosses(column)).collect();
        // A word at the end of one long row is a typo; a column of them is a label.
        let is_label = |column: &Column| column.is_named || column.counts.filled() * 2 > self.row_count().max(2);
        while run.pop_if(|last| !holds_tosses(&&**last) && is_label(last)).is_some() {}
        run
    }

    /// The share of the cells in `columns` that are tosses.
    pub(super) fn toss_share(columns: &[&Column]) -> f64 {
        let tosses: usize = columns.iter().map(|column| column.counts.tosses.count()).sum();
        tosses as f64 / columns.iter().map(|column| column.counts.filled()).sum::<usize>().max(1) as f64
    }

    fn written_sets(&self, columns: &[&Column]) -> Result<TossData> {
        // One toss on each row, beside the name of its set.
        let set_column = match columns {
            [only] if only.counts.tosses.longest == 1 => {
                self.columns.iter().find(|column| column.place != only.place && column.is_called(&SET_NAMES))
            }
            _ => None,
        };
        let mut sets = Vec::<String>::new();
        let mut left_out = Vec::new();
        let mut places = Places::default();
        for row in self.rows() {
            let mut tosses = String::new();
            for column in columns.iter().take_while(|column| column.place < row.len()) {
                match row.cell(column.place) {
                    cell if is_tosses(cell) => push_tosses(cell, &mut tosses),
                    cell if is_missing(cell) => {}
                    cell => return Err(column.refuse(row.line, cell, "is not tosses. Write H and T, or 1 and 0.")),
                }
            }
            if tosses.is_empty() {
                left_out.push(row.line);
                continue;
            }
            let place = set_column.map(|column| places.get_or(row.cell(column.place), sets.len()));
            match place.and_then(|place| sets.get_mut(place)) {
                Some(set) => set.push_str(&tosses),
                None => sets.push(tosses),
            }
        }
        Ok(TossData { sets: sets.into_iter().map(TossSet::Tosses).collect(), left_out })
    }

    fn counted_sets(&self, columns: &CountColumns) -> Result<TossData> {
        self.check_rectangular()?;
        let mut sets = Vec::new();
        let mut left_out = Vec::new();
        for row in self.rows() {
            let refuse = |column: &Column, fault| column.refuse(row.line, row.cell(column.place), fault);
            let count = |column: &Column| match coordinate(column, row, &mut Some(None))? {
                Some(count) if count < 0.0 || count.fract() != 0.0 || count > MAX_SEED as f64 => {
                    Err(refuse(column, "is not a count. Write a whole number, 0 or more."))
                }
                count => Ok(count.map(|count| count as u64)),
            };
            let (Some(heads), Some(other)) = (count(columns.heads)?, count(columns.other)?) else {
                left_out.push(row.line);
                continue;
            };
            let tails = if columns.other_is_total { other.checked_sub(heads) } else { Some(other) };
            match tails.ok_or_else(|| refuse(columns.heads, "is more than the number of tosses."))? {
                0 if heads == 0 => left_out.push(row.line),
                tails => sets.push(TossSet::Counts { heads, tails }),
            }
        }
        Ok(TossData { sets, left_out })
    }
}
