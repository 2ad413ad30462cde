//! The kernel against the definition, and work that pauses against work that does not.

mod by_hand;
mod dimensions;

use super::*;
use crate::models::kmeans::tests::{check_slicing, large};
use crate::models::mixture::spec::AssignmentRule;
use crate::models::mixture::{Posteriors, Responsibilities};
use crate::models::prelude::*;
use crate::testing::close;
use proptest::prelude::*;
use proptest::sample::select;

const TOLERANCE: f64 = 1e-12;

type Problem = (Mixture<Gaussians>, Params<Gaussians>);

fn mixture(columns: Vec<Vec<f64>>) -> Mixture<Gaussians> {
    let family = Gaussians::plain(Points::from_columns(columns).into());
    Mixture {
        family,
        labels: None,
        fixed_weights: false,
        assignment: Assignment::Posterior,
        prepared: Default::default(),
    }
}

/// Two equally weighted 1-D components, at 0 and at `mean`.
fn on_a_line(values: Vec<f64>, mean: f64, variance: f64) -> Problem {
    let at = |mean| Gaussian::new(&[mean], &[vec![variance]]);
    (mixture(vec![values]), Weighted { weights: vec![0.5; 2], components: vec![at(0.0), at(mean)] })
}

fn empty((model, params): &Problem) -> Vec<Moments> {
    params.components.iter().map(|gaussian| model.family.no_moments(gaussian)).collect()
}

fn by_kernel(problem: &Problem) -> Option<Statistics<Gaussians>> {
    let (model, params) = problem;
    at_once(async |budget| kernel::e_step(&model.family, params, &empty(problem), budget).await)
}

fn by_definition(problem: &Problem) -> Statistics<Gaussians> {
    let (model, params) = problem;
    at_once(async |budget| {
        let sums = Statistics::empty(empty(problem), model.cuts(params, budget).await);
        model.e_step_by_definition(params, sums, budget).await
    })
}

fn e_step((model, params): &Problem) -> Statistics<Gaussians> {
    at_once(async |budget| model.e_step(params, budget).await).statistics
}

prop_compose! {
    /// Some components have weight 0, and some have collapsed onto a point or a line.
    fn problems()(
        seed: u64,
        rows in 1..200usize,
        dimensions in select(vec![1, 1, 2, 2, 3, 5, 9]),
        k in select(vec![1, 2, 3, 8, 16]),
        offset in select(vec![0.0, 1e9]),
        outlier in select(vec![0.0, 50.0, 1e8, 1e100]),
    ) -> (Vec<Vec<f64>>, Params<Gaussians>) {
        let mut random = Random::new(seed);
        let mut columns = vec![vec![offset; rows]; dimensions];
        columns.iter_mut().flatten().for_each(|value| *value += 3.0 * random.normal());
        let points = Points::from_columns(columns.clone());
        columns[0][random.below(rows)] += outlier;
        let weights = (0..k).map(|k| if k > 0 && random.below(5) == 0 { 0.0 } else { random.between(0.01, 1.0) }).collect();
        let gaussian = |_| {
            let variance = [1e-9, 0.5, 2.0, 9.0][random.below(4)];
            let cross = variance * [0.0, -0.6, 1.0][random.below(3)];
            let covariance = DMatrix::from_fn(dimensions, dimensions, |i, j| match i.abs_diff(j) {
                0 => variance,
                1 if i.min(j) % 2 == 0 => cross,
                _ => 0.0,
            });
            Gaussian { mean: points.point(random.below(rows)).into(), covariance }
        };
        (columns, Weighted { weights, components: (0..k).map(gaussian).collect() })
    }
}

proptest! {
    #![proptest_config(crate::testing::seeded(200))]

    #[test]
    fn the_kernel_matches_the_definition((columns, params) in problems()) {
        let problem = (mixture(columns), params);
        let want = by_definition(&problem);
        let Some(got) = by_kernel(&problem) else {
            let faint = |(count, weight): (&f64, &f64)| *weight > 0.0 && *count < Posteriors::LEAST_TRUSTED_COUNT;
            prop_assert!(want.counts.iter().zip(&problem.1.weights).any(faint), "the kernel gave up for no reason");
            return Ok(());
        };
        prop_assert!(close(got.log_likelihood, want.log_likelihood, TOLERANCE));
        prop_assert!(close(got.entropy, want.entropy, TOLERANCE));
        for (k, &count) in want.counts.iter().enumerate() {
            let moments = &got.moments[k];
            let wanted = &want.moments[k];
            let second = wanted.second.trace();
            prop_assert!((got.counts[k] - count).abs() <= TOLERANCE * count);
            let slack = |size: f64| TOLERANCE * size.max(count);
            prop_assert!((&moments.first - &wanted.first).amax() <= slack(count.sqrt() * second.sqrt()));
            prop_assert!((&moments.second - &wanted.second).amax() <= slack(second));
        }
    }

    #[test]
    fn many_rows_are_shared_as_single_rows_are(
        (columns, params) in problems(),
        assignment in select(vec![
            Assignment::Posterior,
            Assignment::Rounded { copies: 4 },
            Assignment::Hard { trim: 0.2 },
            Assignment::Normalised,
            Assignment::Likelihood,
        ]),
        labelled: bool,
        first in 0..3usize,
    ) {
        let rows = columns[0].len();
        let labels = labelled.then(|| Rc::new((0..rows).map(|row| (row % 7 == 0).then_some(0)).collect()));
        let model = Mixture { assignment, labels, ..mixture(columns) };
        let problem = (model, params);
        let got = e_step(&problem);
        let want = by_definition(&problem);
        prop_assert!(close(got.log_likelihood, want.log_likelihood, TOLERANCE));
        prop_assert!(got.counts.iter().zip(want.counts).all(|(got, want)| (got - want).abs() <= TOLERANCE * want));
        let responsibilities = Responsibilities::new(&problem.0, &problem.1, &got.cuts);
        let tolerance = if assignment == Assignment::Posterior { TOLERANCE } else { 0.0 };
        let mut visited = Vec::new();
        let mut total = 0.0;
        let mut wanted_total = 0.0;
        responsibilities.in_blocks(first..rows, Some(&mut total), &mut |row, shares| {
            let mut want = vec![0.0; shares.len()];
            wanted_total += responsibilities.fill(row, &mut want);
            assert!(shares.iter().zip(want).all(|(got, want)| (got - want).abs() <= tolerance * want.max(1e-290)));
            visited.push(row);
        });
        prop_assert!(close(total, wanted_total, TOLERANCE));
        prop_assert_eq!(visited, (first..rows).collect::<Vec<_>>());
    }
}

#[test]
fn subnormal_responsibilities_are_counted() {
    // In the second, only every other row has any.
    for values in [[0.0, 0.01, 0.02].repeat(30), [0.0, -50.0].repeat(45)] {
        let problem = on_a_line(values.clone(), 38.0, 1.0);
        let got = e_step(&problem).counts;
        // The ratio of the two densities is e^(38x − 38²/2).
        let count: f64 = values.iter().map(|x| (38.0 * x - 722.0).exp()).sum();
        assert!(count.is_subnormal() && close(got[1] / count, 1.0, 1e-9), "{got:?}");
        assert_eq!(got, by_definition(&problem).counts);
    }
}

#[test]
fn a_component_out_of_all_reach_stays_on_the_fast_path() {
    assert_eq!(by_kernel(&on_a_line(vec![0.0, 0.01, 0.02], 40.0, 1.0)).unwrap().counts, [3.0, 0.0]);
}

#[test]
fn an_impossible_row_is_shared_equally() {
    let mut values = vec![0.0; 99];
    values[70] = 1e100;
    let problem = on_a_line(values, 1.0, 1e-150);
    assert!(by_kernel(&problem).is_none());
    let mut seen = Vec::new();
    Responsibilities::new(&problem.0, &problem.1, &[]).for_each(0..99, &mut |_, shares| seen.push(shares.to_vec()));
    assert_eq!(seen[70..72], [[0.5, 0.5], [1.0, 0.0]]);
    assert_eq!(e_step(&problem).log_likelihood, f64::NEG_INFINITY);
}

proptest! {
    #![proptest_config(crate::testing::seeded(2))]

    #[test]
    fn slicing_changes_no_bit(slice in 1..300_000usize, seed in 0..99u64) {
        for method in 0..4 {
            let mut scenario = large::<Mixture<Gaussians>>("blobs", method, seed);
            if method == 1 {
                scenario.options.assignment = Some(AssignmentRule::Hard);
                scenario.options.trim = Some(0.1);
            }
            check_slicing(&scenario, slice);
        }
    }
}
