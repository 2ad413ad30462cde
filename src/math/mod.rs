//! Small numerical tools with no knowledge of any model.

pub mod cholesky;
pub mod contour;
pub mod decimal;
pub mod eigen;
pub mod order;
pub mod polygon;
pub mod principal;
pub mod random;
pub mod simd;

pub use order::sort;

/// ln Σ exp(v), without overflow or underflow.
pub fn log_sum_exp(values: &[f64]) -> f64 {
    let largest = values.iter().copied().fold(f64::NEG_INFINITY, f64::max);
    if largest == f64::NEG_INFINITY {
        return largest;
    }
    largest + values.iter().map(|value| (value - largest).exp()).sum::<f64>().ln()
}

/// x·ln y, with 0·ln 0 = 0.
pub fn x_ln_y(x: f64, y: f64) -> f64 {
    if x == 0.0 { 0.0 } else { x * y.ln() }
}

/// The first index that holds the largest value.
pub fn arg_max(values: impl IntoIterator<Item = f64>) -> usize {
    let mut best = 0;
    let mut largest = f64::NEG_INFINITY;
    for (index, value) in values.into_iter().enumerate() {
        if value > largest {
            best = index;
            largest = value;
        }
    }
    best
}

/// Costs within this factor of the least are a tie, so that 0.2 lies midway between 0.1 and 0.3.
pub const TIE_RATIO: f64 = 1.0 + 1e-9;

/// The indices whose costs are within `ratio` times the least, in order. No cost may be negative.
pub fn tied_for_least(costs: &[f64], ratio: f64) -> impl Iterator<Item = usize> {
    let most = ratio * extent(costs.iter().copied()).0;
    (0..costs.len()).filter(move |&index| costs[index] <= most)
}

/// The first a < b below `count` that `matches`.
pub fn first_pair(count: usize, matches: &dyn Fn(usize, usize) -> bool) -> Option<[usize; 2]> {
    (1..count).find_map(|b| Some([(0..b).find(|&a| matches(a, b))?, b]))
}

#[inline]
pub fn dot(a: &[f64], b: &[f64]) -> f64 {
    let mut sum = 0.0;
    for (a, b) in a.iter().zip(b) {
        sum += a * b;
    }
    sum
}

pub fn lerp(from: f64, to: f64, fraction: f64) -> f64 {
    from * (1.0 - fraction) + to * fraction
}

/// The least and greatest value; (∞, −∞) if there are none.
pub fn extent(values: impl IntoIterator<Item = f64>) -> (f64, f64) {
    values.into_iter().fold((f64::INFINITY, f64::NEG_INFINITY), |(low, high), value| (low.min(value), high.max(value)))
}

#[cfg(test)]
mod tests {
    use super::*;

    #[test]
    fn log_sum_exp_survives_extremes() {
        assert_eq!(log_sum_exp(&[-5000.0, -5000.0]), -5000.0 + 2f64.ln());
        assert_eq!(log_sum_exp(&[f64::NEG_INFINITY; 2]), f64::NEG_INFINITY);
    }

    #[test]
    fn a_tie_goes_to_the_lowest_index() {
        assert_eq!(arg_max([1.0, 3.0, 3.0]), 1);
    }
}
