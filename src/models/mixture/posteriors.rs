//! The soft-max of the E-step for a block of rows at once, in SIMD.

use crate::math::simd::{self, BLOCK_ROWS, Block, Exp, ZEROS};
use wide::f64x2;

/// Row i's responsibility for component k is `ratios[k][i] · scales[i]`. One below about 3e-308 comes out as 0.
pub struct Posteriors {
    /// The input: ln pₖ(xᵢ)
    pub log_densities: Vec<Block>,
    /// e^gap, where gap = ln πₖpₖ less the row's largest.
    pub ratios: Vec<Block>,
    /// 1 / Σₖ ratio, and 0 past the end of a short block.
    pub scales: Block,
    /// Each component's highest gap in any block so far.
    pub highest_gaps: Vec<f64x2>,
    /// maxₖ ln πₖpₖ
    pub largest: Block,
    /// Σₖ ratio
    totals: Block,
    /// Σₖ ratio · gap
    weighted_gaps: Block,
    /// One component's, between the two passes of its exponentials.
    gaps: Block,
    remainders: Block,
    exp: Exp,
}

impl Posteriors {
    /// Against a smaller Nₖ than this, the responsibilities that came out as 0 would matter.
    pub const LEAST_TRUSTED_COUNT: f64 = 1e-280;

    pub fn new(components: usize) -> Self {
        Self {
            log_densities: vec![ZEROS; components],
            ratios: vec![ZEROS; components],
            scales: ZEROS,
            highest_gaps: vec![f64x2::splat(f64::NEG_INFINITY); components],
            largest: ZEROS,
            totals: ZEROS,
            weighted_gaps: ZEROS,
            gaps: ZEROS,
            remainders: ZEROS,
            exp: Exp::new(),
        }
    }

    /// Works out the first `rows` rows from `log_densities`. A row that is impossible under every component gets
    /// meaningless responsibilities, and a log-likelihood that is not finite.
    pub fn share_out(&mut self, log_weights: &[f64], rows: usize) {
        self.largest.fill(f64x2::splat(f64::NEG_INFINITY));
        for (log_densities, &log_weight) in self.log_densities.iter().zip(log_weights) {
            let log_weight = simd::both(log_weight);
            for (largest, &log_density) in self.largest.iter_mut().zip(log_densities) {
                *largest = largest.fast_max(log_density + log_weight);
            }
        }
        self.totals = ZEROS;
        self.weighted_gaps = ZEROS;
        for (k, &log_weight) in log_weights.iter().enumerate() {
            self.exponentiate(k, simd::both(log_weight));
        }
        for (scale, &total) in self.scales.iter_mut().zip(&self.totals) {
            *scale = f64x2::ONE / total;
        }
        for row in rows..BLOCK_ROWS {
            *simd::lane_mut(&mut self.scales, row) = 0.0;
            *simd::lane_mut(&mut self.largest, row) = 0.0;
            *simd::lane_mut(&mut self.totals, row) = 1.0;
        }
    }

    /// In two passes: the processor overlaps more rows when each has a shorter chain of operations.
    fn exponentiate(&mut self, k: usize, log_weight: f64x2) {
        let log_densities = &self.log_densities[k];
        let ratios = &mut self.ratios[k];
        let mut highest = self.highest_gaps[k];
        for pair in 0..BLOCK_ROWS / 2 {
            let gap = log_densities[pair] + log_weight - self.largest[pair];
            highest = highest.fast_max(gap);
            self.gaps[pair] = self.exp.clamp(gap);
            (ratios[pair], self.remainders[pair]) = self.exp.reduce(self.gaps[pair]);
        }
        for (pair, ratio) in ratios.iter_mut().enumerate() {
            *ratio = self.exp.finish(*ratio, self.remainders[pair]);
            self.totals[pair] += *ratio;
            self.weighted_gaps[pair] += *ratio * self.gaps[pair];
        }
        self.highest_gaps[k] = highest;
    }

    /// Each row's log-likelihood.
    pub fn log_likelihoods(&self) -> Block {
        std::array::from_fn(|pair| self.largest[pair] + self.totals[pair].ln())
    }

    /// The block's log-likelihood and entropy. Since ln r = gap − ln total, one logarithm of a product serves both.
    pub fn log_likelihood_and_entropy(&self) -> (f64, f64) {
        let mut largest = f64x2::ZERO;
        let mut product = f64x2::ONE;
        let mut mean_gap = f64x2::ZERO;
        for pair in 0..BLOCK_ROWS / 2 {
            largest += self.largest[pair];
            product *= self.totals[pair];
            mean_gap += self.weighted_gaps[pair] * self.scales[pair];
        }
        // Each total is between 1 and K, so the product cannot overflow.
        let [even_rows, odd_rows] = product.to_array();
        let log_totals = (even_rows * odd_rows).ln();
        (largest.reduce_add() + log_totals, log_totals - mean_gap.reduce_add())
    }
}
