//! A block of rows in more than two dimensions. Each loop keeps several sums going, so that their additions overlap.

use super::{Rows, Sums};
use crate::math::simd::{self, BLOCK_ROWS, Block, ZEROS};
use crate::models::gaussian::{CovarianceType, Multivariate};
use wide::{CmpEq, f64x2};

/// Entries of the scatter that are summed together.
pub const TILE: usize = 4;
const PAIRS: usize = BLOCK_ROWS / 2;

impl Rows {
    #[inline(never)]
    fn measure_from(&mut self, origin: &[f64]) {
        for ((offsets, points), &origin) in self.offsets.iter_mut().zip(&self.points).zip(origin) {
            let origin = simd::both(origin);
            for pair in 0..PAIRS {
                offsets[pair] = points[pair] - origin;
            }
        }
    }
}

/// [`Multivariate::log_at`]
pub fn score(rows: &mut Rows, density: &Multivariate, block: &mut Block) {
    rows.measure_from(&density.mean);
    *block = ZEROS;
    for i in 0..density.mean.len() {
        let first = density.first_used(i);
        add_square(block, &density.factor.inverse_row(i)[first..], &rows.offsets[first..]);
    }
    let log_peak = simd::both(density.log_peak);
    for squared in block {
        let is_number = squared.cmp_eq(*squared);
        *squared = log_peak - is_number.blend(*squared, simd::both(f64::INFINITY)) * f64x2::HALF;
    }
}

/// squares += (Σⱼ factorⱼ · offsetⱼ)², sixteen rows at a time.
#[inline(never)]
fn add_square(squares: &mut Block, factors: &[f64], offsets: &[Block]) {
    let offsets = &offsets[..factors.len()];
    for part in 0..PAIRS / 8 {
        let at = 8 * part;
        let [mut a, mut b, mut c, mut d, mut e, mut f, mut g, mut h] = [f64x2::ZERO; 8];
        for j in 0..factors.len() {
            let factor = simd::both(factors[j]);
            let axis = &offsets[j];
            a += factor * axis[at];
            b += factor * axis[at + 1];
            c += factor * axis[at + 2];
            d += factor * axis[at + 3];
            e += factor * axis[at + 4];
            f += factor * axis[at + 5];
            g += factor * axis[at + 6];
            h += factor * axis[at + 7];
        }
        squares[at] += a * a;
        squares[at + 1] += b * b;
        squares[at + 2] += c * c;
        squares[at + 3] += d * d;
        squares[at + 4] += e * e;
        squares[at + 5] += f * f;
        squares[at + 6] += g * g;
        squares[at + 7] += h * h;
    }
}

/// A row's responsibility is its ratio times its scale.
#[inline(never)]
pub fn accumulate(
    sums: &mut Sums,
    rows: &mut Rows,
    origin: &[f64],
    kind: CovarianceType,
    [ratios, scales]: [&Block; 2],
) {
    rows.measure_from(origin);
    let mut resp = ZEROS;
    for pair in 0..PAIRS {
        resp[pair] = ratios[pair] * scales[pair];
        sums.count += resp[pair];
    }
    let mut weighted = ZEROS;
    for (i, row) in sums.second.iter_mut().enumerate() {
        let offsets = &rows.offsets[i];
        let mut first = f64x2::ZERO;
        for pair in 0..PAIRS {
            weighted[pair] = resp[pair] * offsets[pair];
            first += weighted[pair];
        }
        sums.first[i] += first;
        let (tiles, _) = row.as_chunks_mut::<TILE>();
        let (others, _) = rows.offsets[i..].as_chunks::<TILE>();
        let wanted = if kind.can_tilt() { tiles.len() } else { 1 };
        for tile in 0..wanted {
            add_products(&mut tiles[tile], &weighted, &others[tile]);
        }
    }
}

/// sumⱼ += Σ weighted · otherⱼ, over the block.
#[inline(always)]
fn add_products(sums: &mut [f64x2; TILE], weighted: &Block, [first, second, third, fourth]: &[Block; TILE]) {
    let [mut a, mut b, mut c, mut d] = *sums;
    for quad in 0..PAIRS / 2 {
        let near = 2 * quad;
        let far = 2 * quad + 1;
        a += weighted[near] * first[near] + weighted[far] * first[far];
        b += weighted[near] * second[near] + weighted[far] * second[far];
        c += weighted[near] * third[near] + weighted[far] * third[far];
        d += weighted[near] * fourth[near] + weighted[far] * fourth[far];
    }
    *sums = [a, b, c, d];
}
