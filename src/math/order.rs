//! Sorting and selection. Each use of the library's is compiled anew, so everything shares these two.

use std::cmp::Ordering;

/// A number with an index of the caller's, which breaks ties.
#[derive(Clone, Copy, Debug, PartialEq)]
pub struct Ranked {
    pub value: f64,
    pub index: usize,
}

impl Ranked {
    pub fn order(&self, other: &Self) -> Ordering {
        self.value.total_cmp(&other.value).then(self.index.cmp(&other.index))
    }

    /// With no index, for numbers whose ties need no breaking.
    pub fn all(values: &[f64]) -> Vec<Self> {
        values.iter().map(|&value| Self { value, index: 0 }).collect()
    }
}

pub fn sort_ranked(items: &mut [Ranked]) {
    items.sort_unstable_by(Ranked::order);
}

/// Puts the item of this rank in its place, with the lesser before it and the greater after.
pub fn select(items: &mut [Ranked], rank: usize) -> Ranked {
    *items.select_nth_unstable_by(rank, Ranked::order).1
}

pub fn sort(values: &mut [f64]) {
    let mut items = Ranked::all(values);
    sort_ranked(&mut items);
    values.iter_mut().zip(items).for_each(|(value, item)| *value = item.value);
}
