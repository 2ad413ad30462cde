//! Two centres in one place.

use super::{Centres, KMeans, Members};
use crate::kit::prelude::*;
use crate::math::first_pair;

/// Coordinates this close, relatively, differ only by rounding.
const ROUNDING: f64 = 1e-14;

pub fn coincide(a: &[f64], b: &[f64]) -> bool {
    a.iter().zip(b).all(|(a, b)| (a - b).abs() <= ROUNDING * a.abs())
}

/// Two clusters that both have points are about to merge or part, so the later twin must be empty.
pub fn notice(centres: &Centres, clusters: &[Members]) -> Option<Notice> {
    let twins = first_pair(centres.len(), &|a, b| clusters[b].count == 0 && coincide(&centres[a], &centres[b]))?;
    let [a, b] = twins.map(letter);
    let text = format!(
        "Clusters {a} and {b} are centred in the same place. Every tie goes to the first, so the second can win no point to move by."
    );
    Some(Notice::new(Notice::SYMMETRIC, text))
}

impl KMeans {
    /// Moves the later twin halfway to the farthest of their points, which it then wins.
    pub fn nudged(&self, centres: &Centres) -> Option<Centres> {
        let [first, second] = first_pair(centres.len(), &|a, b| coincide(&centres[a], &centres[b]))?;
        let members = self.members(centres, first);
        let farthest = *members.get(arg_max(self.row_costs(&members, &centres[first])))?;
        let mut nudged = centres.clone();
        nudged[second].iter_mut().zip(self.points.coordinates(farthest)).for_each(|(c, x)| *c = lerp(*c, x, 0.5));
        (!coincide(&nudged[first], &nudged[second])).then_some(nudged)
    }
}
