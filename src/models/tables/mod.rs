//! Parameters that are tables of probabilities, each row refitted by counting.

pub mod explain;
pub mod prelude;
mod sheet;
pub mod spec;
pub mod stage;
#[cfg(test)]
pub mod tests;

use crate::kit::prelude::*;
use crate::math::x_ln_y;

/// Refitting one entry, in the units of [`Budget`].
pub const ENTRY_COST: usize = 8;
/// Probabilities this close are equal but for rounding.
const SAME_PROBABILITY: f64 = 1e-12;

/// Where one table lies among the entries.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub struct Block {
    pub start: usize,
    pub rows: usize,
    pub columns: usize,
}

impl Block {
    /// Tables of these rows and columns, one after another.
    pub fn laid_out(shapes: impl IntoIterator<Item = [usize; 2]>) -> Rc<[Self]> {
        let mut end = 0;
        let place = |[rows, columns]: [usize; 2]| {
            end += rows * columns;
            Self { start: end - rows * columns, rows, columns }
        };
        shapes.into_iter().map(place).collect()
    }

    pub fn entry(self, row: usize, column: usize) -> usize {
        self.start + row * self.columns + column
    }

    pub fn row(self, row: usize) -> Range<usize> {
        self.entry(row, 0)..self.entry(row + 1, 0)
    }

    pub fn entries(self) -> Range<usize> {
        self.start..self.entry(self.rows, 0)
    }

    /// Its rows of `values`, which has a number for each entry.
    pub fn rows_of(self, values: &[f64]) -> Vec<&[f64]> {
        values[self.entries()].chunks(self.columns).collect()
    }
}

/// Each row of each table sums to 1. An entry is a place in `values`.
#[derive(Clone, Debug, PartialEq)]
pub struct Tables {
    pub blocks: Rc<[Block]>,
    pub values: Rc<[f64]>,
}

/// What an E-step finds.
#[derive(Debug)]
pub struct ExpectedCounts {
    /// For each entry, how often it is expected to have been used.
    pub counts: Vec<f64>,
    pub log_likelihood: f64,
    /// Names the first part of the data that has probability 0, which a start may not give it.
    pub impossible: Option<Refusal>,
}

impl ExpectedCounts {
    pub fn zero(params: &Tables) -> Self {
        Self { counts: vec![0.0; params.values.len()], log_likelihood: 0.0, impossible: None }
    }

    pub fn check_possible(&self) -> Result<()> {
        self.impossible.clone().map_or(Ok(()), Err)
    }
}

impl Tables {
    /// p = (N + c) / Σ (N + c) along each row. A row with nothing to count keeps its values.
    pub fn refit(&self, expected: &[f64], pseudocount: f64) -> Self {
        let mut values = self.values.to_vec();
        for row in self.blocks.iter().flat_map(|block| (0..block.rows).map(|row| block.row(row))) {
            let total: f64 = row.clone().map(|entry| expected[entry] + pseudocount).sum();
            if total > 0.0 {
                row.for_each(|entry| values[entry] = (expected[entry] + pseudocount) / total);
            }
        }
        Self { blocks: self.blocks.clone(), values: values.into() }
    }

    /// Each entry is a whole number from 10 to 90, over its row's total. Stored links depend on these draws.
    pub fn random(blocks: Rc<[Block]>, seed: u64) -> Self {
        let mut random = Random::new(seed);
        let mut values = Vec::new();
        for columns in blocks.iter().flat_map(|block| (0..block.rows).map(|_| block.columns)) {
            let weights: Vec<f64> = (0..columns).map(|_| (10 + random.below(81)) as f64).collect();
            let total: f64 = weights.iter().sum();
            values.extend(weights.iter().map(|weight| weight / total));
        }
        Self { blocks, values: values.into() }
    }

    /// For a class set: each row is a little different.
    pub fn varied(&self, random: &mut Random) -> Self {
        let mut values = self.values.to_vec();
        for block in self.blocks.iter() {
            (0..block.rows).for_each(|row| crate::kit::practice::varying::shift(&mut values[block.row(row)], random));
        }
        Self { blocks: self.blocks.clone(), values: values.into() }
    }

    pub fn uniform(blocks: Rc<[Block]>) -> Self {
        let values = blocks.iter().flat_map(|block| block.entries().map(|_| 1.0 / block.columns as f64)).collect();
        Self { blocks, values }
    }

    /// An entry's table, row and column.
    pub fn locate(&self, entry: usize) -> [usize; 3] {
        let table = self.blocks.partition_point(|block| block.start <= entry) - 1;
        let Block { start, columns, .. } = self.blocks[table];
        [table, (entry - start) / columns, (entry - start) % columns]
    }

    pub fn row_holding(&self, entry: usize) -> Range<usize> {
        let [table, row, _] = self.locate(entry);
        self.blocks[table].row(row)
    }

    pub fn set_entry(&mut self, entry: usize, value: f64) {
        Rc::make_mut(&mut self.values)[entry] = value;
    }

    /// Whether two runs of entries are equal but for rounding.
    pub fn are_alike(&self, first: Range<usize>, second: Range<usize>) -> bool {
        first.zip(second).all(|(a, b)| (self.values[a] - self.values[b]).abs() <= SAME_PROBABILITY)
    }

    /// Moves some of a twin state's row onto its least likely entry. Each state moves its own amount, so that three part.
    pub fn nudge(&mut self, row: Range<usize>, state: usize) {
        let share = 0.25 / state.max(1) as f64;
        let row = &mut Rc::make_mut(&mut self.values)[row];
        let least = arg_max(row.iter().map(|probability| -probability));
        row.iter_mut()
            .enumerate()
            .for_each(|(at, probability)| *probability = lerp(*probability, f64::from(at == least), share));
    }

    /// `fixed` says for each table whether it is held. Any past its end are free.
    pub fn is_fixed(&self, entry: usize, fixed: &[bool]) -> bool {
        !fixed.is_empty() && fixed.get(self.locate(entry)[0]) == Some(&true)
    }

    /// The entries that the prior covers: all but a 0 that is held fixed, which would make it −∞ for ever.
    pub fn prior_entries(&self, fixed: &[bool]) -> impl Iterator<Item = usize> {
        (0..self.values.len()).filter(move |&entry| self.values[entry] > 0.0 || !self.is_fixed(entry, fixed))
    }

    /// With an expected count for each entry.
    pub fn round_bytes(&self) -> usize {
        size_of::<(Self, ExpectedCounts)>() + 2 * size_of_val(&*self.values)
    }

    /// c Σ ln p
    pub fn log_prior(&self, pseudocount: f64, fixed: &[bool]) -> f64 {
        self.prior_entries(fixed).map(|entry| x_ln_y(pseudocount, self.values[entry])).sum()
    }

    pub fn expectation(
        &self,
        statistics: ExpectedCounts,
        pseudocount: f64,
        fixed: &[bool],
    ) -> Expectation<ExpectedCounts> {
        Expectation {
            objective: statistics.log_likelihood + self.log_prior(pseudocount, fixed),
            statistics,
            bound: None,
        }
    }
}

/// Names one of the things derived from a set of tables. Holding the values stops their address from being reused.
pub struct CacheKey {
    values: Rc<[f64]>,
    index: usize,
}

impl Tables {
    pub fn key(&self, index: usize) -> CacheKey {
        CacheKey { values: self.values.clone(), index }
    }
}

impl PartialEq for CacheKey {
    fn eq(&self, other: &Self) -> bool {
        Rc::ptr_eq(&self.values, &other.values) && self.index == other.index
    }
}
