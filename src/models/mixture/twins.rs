//! Two identical components, which EM can never part.

use super::abilities::FamilyAbilities;
use crate::math::first_pair;
use crate::models::prelude::*;

/// A [`Family::difference`] this small is rounding, as twins with unequal weights gather.
const IDENTICAL: f64 = 1e-9;

fn are_twins<F: Family>(components: &[F::Component], a: usize, b: usize) -> bool {
    F::difference(&components[a], &components[b]) <= IDENTICAL
}

impl<F: Family> Mixture<F> {
    /// For an M-step from `old` to `new`.
    pub(super) fn twins_notice(&self, old: &[F::Component], new: &[F::Component]) -> Option<Notice> {
        // Known labels and whole responsibilities can part twins, so then they must have lasted through an iteration.
        let can_part =
            self.labels.is_some() || matches!(self.assignment, Assignment::Hard { .. } | Assignment::Rounded { .. });
        let twins =
            first_pair(new.len(), &|a, b| are_twins::<F>(new, a, b) && (!can_part || are_twins::<F>(old, a, b)))?;
        let [a, b] = twins.map(letter);
        let mut text = format!(
            "{}s {a} and {b} are identical. No row can favour either, so they are refitted alike and never part.",
            F::CLUSTER
        );
        text[..1].make_ascii_uppercase();
        Some(Notice::new(Notice::SYMMETRIC, text))
    }
}

/// Moves the later twin towards whichever component of a random start leaves it least like any other.
pub fn nudged<F: FamilyAbilities>(family: &F, params: &Params<F>) -> Option<Params<F>> {
    let components = &params.components;
    let [_, twin] = first_pair(components.len(), &|a, b| are_twins::<F>(components, a, b))?;
    let seeded = Seeded { method: Method::Random, k: MAX_CLUSTERS, seed: 1 };
    let targets = at_once(async |budget| family.seeded_start(seeded, budget).await).components;
    let mut moves: Vec<_> = targets.iter().map(|target| family.nudged(&components[twin], target)).collect();
    let clearance = |moved: &F::Component| extent(components.iter().map(|other| F::difference(other, moved))).0;
    let best = moves.swap_remove(arg_max(moves.iter().map(clearance)));
    (clearance(&best) > IDENTICAL).then(|| {
        let mut nudged = params.clone();
        nudged.components[twin] = best;
        nudged
    })
}
