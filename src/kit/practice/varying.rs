//! Other numbers like a problem's own, with no more digits than they have.

use super::pick;
use crate::kit::points::Axis;
use crate::kit::prelude::*;

/// A coordinate moves by up to this share of its axis's range, or by two of its last digit.
const REACH: f64 = 0.2;
const MOST_TRIES: usize = 10;
/// In hundredths.
const SHIFTS: [f64; 5] = [-10.0, -5.0, 0.0, 5.0, 10.0];
const LEAST_PROBABILITY: f64 = 0.05;

/// 1, 10, 100 or 1,000: the least that makes every value whole.
pub fn whole_scale(axis: &Axis) -> f64 {
    let is_whole_at = |scale: &f64| {
        axis.values.iter().all(|value| value.is_nan() || (value * scale - (value * scale).round()).abs() < 1e-6)
    };
    [1.0, 10.0, 100.0].into_iter().find(is_whole_at).unwrap_or(1000.0)
}

/// A whole number within `reach` of `value`, and within the limits.
pub fn near(value: f64, reach: f64, [least, most]: [f64; 2], random: &mut Random) -> f64 {
    let low = (value - reach).max(least).ceil();
    let high = (value + reach).min(most).floor();
    low + (random.uniform() * (high - low + 1.0)).floor()
}

/// Each point moved a little, so that the clusters stay. Gaps stay gaps, and an axis keeps its sign, or stays binary.
pub fn with_moved_points<M: Spec<Data = PointData>>(pattern: &Scenario<M>, random: &mut Random) -> Scenario<M> {
    Scenario { data: Rc::new(moved_apart(&pattern.data, random)), ..pattern.clone() }
}

/// With no more repeated rows than the data has, if a few tries find that.
fn moved_apart(data: &PointData, random: &mut Random) -> PointData {
    let repeats = |PointData { points, .. }: &PointData| {
        (0..points.len()).filter(|row| (0..*row).any(|earlier| points.point(earlier) == points.point(*row))).count()
    };
    let found = (0..MOST_TRIES).map(|_| moved(data, random)).find(|moved| repeats(moved) <= repeats(data));
    found.unwrap_or_else(|| moved(data, random))
}

/// In units of an axis's last digit.
fn reach(axis: &Axis) -> f64 {
    (REACH * whole_scale(axis) * (axis.max - axis.min)).max(2.0)
}

/// A place on the axis, such as a starting mean, moved by up to half as far as a point.
pub fn nudged(place: f64, axis: &Axis, random: &mut Random) -> f64 {
    let by = near(0.0, reach(axis) / 2.0, [-MAX_MAGNITUDE, MAX_MAGNITUDE], random);
    (place * whole_scale(axis) + by) / whole_scale(axis)
}

fn moved(data: &PointData, random: &mut Random) -> PointData {
    let mut columns = Vec::new();
    for axis in data.points.axes() {
        let scale = whole_scale(axis);
        let reach = reach(axis);
        let least = if axis.min < 0.0 { f64::NEG_INFINITY } else { f64::from(axis.min > 0.0) };
        let most = if scale == 1.0 && axis.min >= 0.0 && axis.max <= 1.0 { 1.0 } else { f64::INFINITY };
        let mut draw = |value: f64| near((value * scale).round(), reach, [least, most], random) / scale;
        columns.push(axis.values.iter().map(|value| if value.is_nan() { *value } else { draw(*value) }).collect());
    }
    PointData { points: Rc::new(Points::from_columns(columns)), source: None, ..data.clone() }
}

/// Moves 0.05 or 0.1 from one probability of a distribution to another, or nothing. A 0 stays 0.
pub fn shift(distribution: &mut [f64], random: &mut Random) {
    let from = random.below(distribution.len());
    let to = (from + 1) % distribution.len();
    let shift = pick(random, &SHIFTS);
    let shifted =
        [(from, -shift), (to, shift)].map(|(at, by)| (at, ((100.0 * distribution[at] + by) * 1e9).round() / 1e11));
    if from != to && shifted.iter().all(|(at, value)| distribution[*at] > 0.0 && *value >= LEAST_PROBABILITY) {
        shifted.into_iter().for_each(|(at, value)| distribution[at] = value);
    }
}

/// `k` mixing weights in tenths. They are not all equal, which would hide leaving them out.
pub fn weights(k: usize, random: &mut Random) -> Option<Vec<f64>> {
    let mut tenths = vec![2; k];
    (2 * k..10).for_each(|_| tenths[random.below(k)] += 1);
    tenths
        .iter()
        .any(|weight| *weight != tenths[0])
        .then(|| tenths.iter().map(|weight| *weight as f64 / 10.0).collect())
}

/// `count` different points, whose coordinates are whole numbers from 1 to `side`.
pub fn grid_points(count: usize, dimensions: usize, side: usize, random: &mut Random) -> Vec<Vec<f64>> {
    let point = |place: usize| (0..dimensions as u32).map(|axis| (1 + place / side.pow(axis) % side) as f64).collect();
    super::distinct(random, count, side.pow(dimensions as u32)).into_iter().map(point).collect()
}

/// On a line they are put in order.
pub fn point_data(rows: &[Vec<f64>]) -> PointData {
    let mut columns: Vec<Vec<f64>> =
        (0..rows[0].len()).map(|axis| rows.iter().map(|row| row[axis]).collect()).collect();
    if let [line] = &mut columns[..] {
        sort(line);
    }
    PointData::new(Points::from_columns(columns))
}
