//! Responsibilities on demand, for one row or many.

use super::{Cut, Posteriors};
use crate::math::simd::BLOCK_ROWS;
use crate::math::{log_sum_exp, simd};
use crate::models::prelude::*;

/// The E-step for single rows, at one set of parameters.
pub struct Responsibilities<'a, F: Family> {
    mixture: &'a Mixture<F>,
    densities: Vec<F::Density>,
    log_weights: Vec<f64>,
    cuts: Vec<Option<Cut>>,
}

impl<'a, F: Family> Responsibilities<'a, F> {
    pub fn new(mixture: &'a Mixture<F>, params: &Params<F>, cuts: &[Option<Cut>]) -> Self {
        let densities = mixture.family.densities(&params.components);
        Self { mixture, densities, log_weights: params.log_weights(), cuts: cuts.to_vec() }
    }

    pub fn log_density(&self, row: usize, k: usize) -> f64 {
        self.mixture.family.log_density(&self.densities[k], row)
    }

    /// Writes the row's responsibilities and returns its log-likelihood.
    pub fn fill(&self, row: usize, resp: &mut [f64]) -> f64 {
        if let Some(known) = self.mixture.known(row) {
            resp.fill(0.0);
            resp[known] = 1.0;
            return self.log_weights[known] + self.log_density(row, known);
        }
        for (k, r) in resp.iter_mut().enumerate() {
            *r = self.log_weights[k] + self.log_density(row, k);
        }
        let log_likelihood = log_sum_exp(resp);
        if !self.mixture.assignment.uses_weights() {
            resp.iter_mut().enumerate().for_each(|(k, r)| *r = self.log_density(row, k));
        }
        self.mixture.assignment.share_out(row, resp, &self.cuts);
        log_likelihood
    }

    pub fn of_row(&self, row: usize) -> Vec<f64> {
        let mut resp = vec![0.0; self.densities.len()];
        self.fill(row, &mut resp);
        resp
    }

    /// Visits each row with its responsibilities, quickly. They are [`Self::fill`]'s up to rounding, except that a
    /// posterior below about 3e-308 may come out as 0. The other rules agree to the last bit.
    pub fn for_each(&self, rows: Range<usize>, visit: &mut dyn FnMut(usize, &[f64])) {
        if rows.len() >= BLOCK_ROWS {
            return self.in_blocks(rows, None, visit);
        }
        let mut resp = vec![0.0; self.densities.len()];
        for row in rows {
            self.fill(row, &mut resp);
            visit(row, &resp);
        }
    }

    /// [`Self::for_each`], by blocks however few the rows. It adds their log-likelihoods to any `total`.
    pub fn in_blocks(&self, rows: Range<usize>, mut total: Option<&mut f64>, visit: &mut dyn FnMut(usize, &[f64])) {
        let resp = &mut *vec![0.0; self.densities.len()];
        let mut posteriors = Posteriors::new(resp.len());
        for block in simd::blocks(rows) {
            self.mixture.family.log_densities(&self.densities, block.clone(), &mut posteriors.log_densities);
            posteriors.share_out(&self.log_weights, block.len());
            // The largest score shows as well whether a row is possible, and takes no logarithm.
            let log_likelihoods = if total.is_some() { posteriors.log_likelihoods() } else { posteriors.largest };
            for (place, row) in (0..BLOCK_ROWS).zip(block) {
                let mut log_likelihood = simd::lane(&log_likelihoods, place);
                if log_likelihood.is_finite() && self.mixture.known(row).is_none() {
                    self.fill_from_block(&posteriors, place, row, resp);
                } else {
                    log_likelihood = self.fill(row, resp);
                }
                if let Some(total) = &mut total {
                    **total += log_likelihood;
                }
                visit(row, resp);
            }
        }
    }

    /// The responsibilities of the row at `place` in a block, which must be neither labelled nor impossible.
    #[inline(always)]
    fn fill_from_block(&self, posteriors: &Posteriors, place: usize, row: usize, resp: &mut [f64]) {
        let assignment = self.mixture.assignment;
        if assignment == Assignment::Posterior {
            let scale = simd::lane(&posteriors.scales, place);
            for (r, ratios) in resp.iter_mut().zip(&posteriors.ratios) {
                *r = simd::lane(ratios, place) * scale;
            }
        } else {
            for (k, r) in resp.iter_mut().enumerate() {
                let log_weight = if assignment.uses_weights() { self.log_weights[k] } else { 0.0 };
                *r = log_weight + simd::lane(&posteriors.log_densities[k], place);
            }
            assignment.share_out(row, resp, &self.cuts);
        }
    }
}

impl<F: Family> Run<Mixture<F>> {
    /// Those at `params(round)`. History does not keep them.
    pub fn responsibilities(&self, round: usize) -> Responsibilities<'_, F> {
        Responsibilities::new(self.model(), &self.params(round), &self.statistics(round).cuts)
    }
}
