//! Each cluster's rows from the lowest density up, and where trimming cuts them.

mod stage;
mod state;
#[cfg(test)]
mod tests;

pub use state::Trimming;

use crate::math::order::{Ranked, select, sort_ranked};
use crate::studies::theory::prelude::*;
use std::cmp::Ordering;

/// A longer list is first split at its median, so that the sort can pause.
const SORTED_AT_ONCE: usize = 1 << 16;
/// For each row in a split or a sort, in the units of [`Budget`].
const SORT_COST: usize = 24;

#[derive(Clone, Copy, Debug, PartialEq)]
struct Member {
    row: usize,
    log_density: f64,
    is_trimmed: bool,
}

#[derive(Clone, Debug, Default, PartialEq)]
struct Cluster {
    /// From the lowest density up.
    members: Vec<Member>,
    trimmed: usize,
    /// The rank of the likeliest row that is left out.
    cut: Option<usize>,
}

impl Member {
    fn order(&self, other: &Self) -> Ordering {
        self.log_density.total_cmp(&other.log_density).then(self.row.cmp(&other.row))
    }
}

/// A row belongs to the cluster under which its density is highest, unless its source is known.
async fn ranked(mixture: &dyn AnyMixture, round: usize, budget: &Budget) -> Vec<Cluster> {
    let theta = mixture.theta(round);
    let log_density = mixture.log_densities(&theta);
    let mut clusters = vec![Cluster::default(); theta.weights.len()];
    let trims = matches!(mixture.assignment(), Assignment::Hard { .. });
    let mut place = |row, r: &[f64]| {
        let k = mixture.known(row).unwrap_or_else(|| arg_max((0..r.len()).map(|k| log_density(row, k))));
        let is_trimmed = trims && r[k] == 0.0;
        clusters[k].trimmed += usize::from(is_trimmed);
        clusters[k].members.push(Member { row, log_density: log_density(row, k), is_trimmed });
    };
    mixture.responsibilities(round, &mut place, budget).await;
    for cluster in &mut clusters {
        sort(&mut cluster.members, budget).await;
        cluster.cut = cluster.members.iter().rposition(|member| member.is_trimmed);
    }
    clusters
}

/// They come in order of row, which ties keep.
async fn sort(members: &mut Vec<Member>, budget: &Budget) {
    let ranked = |(index, member): (usize, &Member)| Ranked { value: member.log_density, index };
    let mut order: Vec<Ranked> = members.iter().enumerate().map(ranked).collect();
    let mut unsorted = vec![&mut order[..]];
    while let Some(part) = unsorted.pop() {
        budget.spend(SORT_COST * part.len()).await;
        if part.len() <= SORTED_AT_ONCE {
            sort_ranked(part);
        } else {
            let middle = part.len() / 2;
            select(part, middle);
            unsorted.extend(<[_; 2]>::from(part.split_at_mut(middle)));
        }
    }
    *members = order.iter().map(|item| members[item.index]).collect();
}
