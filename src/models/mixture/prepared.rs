//! Responsibilities that take too long to find while drawing, worked out beforehand.

use super::Responsibilities;
use crate::math::simd::BLOCK_ROWS;
use crate::models::prelude::*;
use crate::run::Recent;

/// A pass that costs less than this is made while drawing.
const QUICK: usize = 6 * SLICE;
/// They only choose a colour, so a byte holds each.
const LEVELS: f64 = 255.0;

/// For the step on screen and the one before it, row after row.
pub struct Prepared<F: Family>(Recent<Params<F>, Rc<[u8]>>);

impl<F: Family> Default for Prepared<F> {
    fn default() -> Self {
        Self(Recent::new(3))
    }
}

impl<F: Family> Mixture<F> {
    pub(super) async fn prepare_shares(&self, params: &Params<F>, budget: &Budget) {
        if self.iteration_cost(params) <= QUICK || self.prepared.0.find(params).is_some() {
            return;
        }
        let responsibilities = Responsibilities::new(self, params, &self.cuts(params, budget).await);
        let rows = self.family.rows();
        let mut all = Vec::with_capacity(rows * params.weights.len());
        let length = (SLICE / self.row_cost(params)).clamp(1, 16 * BLOCK_ROWS);
        for start in (0..rows).step_by(length) {
            budget.spend(length * self.row_cost(params)).await;
            responsibilities.for_each(start..rows.min(start + length), &mut |_, resp| {
                for r in resp {
                    all.push((r * LEVELS + 0.5) as u8);
                }
            });
        }
        self.prepared.0.keep(params.clone(), all.into());
    }
}

impl<F: Family> Run<Mixture<F>> {
    /// Visits each row with its responsibilities at a round, which are near enough to colour it by.
    pub fn visit_shares(&self, round: usize, visit: &mut dyn FnMut(usize, &[f64])) {
        let params = self.params(round);
        let Some(all) = self.model().prepared.0.find(&params) else {
            let rows = 0..self.model().family.rows();
            return self.responsibilities(round).for_each(rows, visit);
        };
        let mut resp = vec![0.0; params.weights.len()];
        for (row, levels) in all.chunks(resp.len()).enumerate() {
            for (r, level) in resp.iter_mut().zip(levels) {
                *r = f64::from(*level) * (1.0 / LEVELS);
            }
            visit(row, &resp);
        }
    }
}
