//! A block of rows in one or two dimensions, where every sum stays in a register.

use super::Sums;
use crate::math::simd::{self, BLOCK_ROWS, Block};
use crate::models::gaussian::Bivariate;
use crate::models::kmeans::in_plane;
use wide::f64x2;

/// [`Bivariate::log_at`]
pub fn score([xs, ys]: [&Block; 2], density: &Bivariate, block: &mut Block) {
    let Bivariate { mean, slope, precisions, log_peak, .. } = *density;
    let mean_x = simd::both(mean[0]);
    let mean_y = simd::both(mean[1]);
    let slope = simd::both(slope);
    let across = simd::both(precisions[0]);
    let given_x = simd::both(precisions[1]);
    let log_peak = simd::both(log_peak);
    for pair in 0..BLOCK_ROWS / 2 {
        let dx = xs[pair] - mean_x;
        let residual = ys[pair] - mean_y - dx * slope;
        block[pair] = log_peak - (dx * dx * across + residual * residual * given_x) * f64x2::HALF;
    }
}

#[inline(never)]
pub fn accumulate(sums: &mut Sums, [xs, ys]: [&Block; 2], origin: &[f64], ratios: &Block, scales: &Block) {
    let [origin_x, origin_y] = in_plane(origin);
    let origin_x = simd::both(origin_x);
    let origin_y = simd::both(origin_y);
    let Sums { count, first, second } = &*sums;
    let [mut count, mut x, mut y] = [*count, first[0], first[1]];
    let [mut xx, mut xy, mut yy] = [second[0][0], second[0][1], second[1][0]];
    for pair in 0..BLOCK_ROWS / 2 {
        let resp = ratios[pair] * scales[pair];
        let dx = xs[pair] - origin_x;
        let dy = ys[pair] - origin_y;
        let rdx = resp * dx;
        let rdy = resp * dy;
        count += resp;
        x += rdx;
        y += rdy;
        xx += rdx * dx;
        xy += rdx * dy;
        yy += rdy * dy;
    }
    [sums.count, sums.first[0], sums.first[1]] = [count, x, y];
    [sums.second[0][0], sums.second[0][1], sums.second[1][0]] = [xx, xy, yy];
}
