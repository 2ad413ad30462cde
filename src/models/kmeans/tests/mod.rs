//! The fast paths against the definitions, and work that pauses against work that does not.

mod rules;

use super::centre::minkowski_centre;
use super::medoid::{floors, medoid};
use super::spec::KMeansOptions;
use super::*;
use crate::kit::points::datasets::Dataset;
use crate::kit::prelude::*;
use crate::models::tests::check_every_number;
use crate::testing::{assert_close, open, state, try_open};
use proptest::prelude::*;
use proptest::sample::select;

/// A seeded start on built-in data with enough rows for three chunks.
pub fn large<M: Spec<Data = PointData>>(name: &str, method: usize, seed: u64) -> Scenario<M> {
    let data = PointData::built_in(Dataset::named(name).unwrap(), seed, Some(8500));
    Scenario::new("", data, Start::Seeded(Seeded { method: M::METHODS[method % M::METHODS.len()], k: 3, seed }))
}

/// Checks that the work gives the same in slices as at once, and counts the pauses that the least slice makes.
fn pauses<T: Clone + PartialEq + 'static>(
    slice: usize,
    work: impl AsyncFnOnce(&Budget) -> T + Clone + 'static,
) -> usize {
    let whole = at_once(work.clone());
    let [_, pauses] = [slice, 1].map(|slice| {
        let task = Task::new(work.clone());
        let pauses = (0..).take_while(|_| task.advance(slice).is_none()).count();
        assert!(task.advance(0).as_ref() == Some(&whole), "slices of {slice} changed the result");
        pauses
    });
    pauses
}

/// The seeded start, the E-step and an iteration each pause, and give the same bits however they are sliced.
/// Returns the pauses that the M-step adds.
pub fn check_slicing<M: Spec>(scenario: &Scenario<M>, slice: usize) -> usize {
    let model = Rc::new(scenario.check().unwrap());
    let seeded = scenario.start.seeded().unwrap();
    let start = at_once(async |budget| model.seeded_start(seeded, budget).await);
    let seeder = model.clone();
    assert!(pauses(slice, async move |budget| seeder.seeded_start(seeded, budget).await) >= 2);
    let [e_step, both] = [false, true].map(|refits| {
        let scenario = scenario.clone();
        let start = start.clone();
        pauses(slice, async move |budget| {
            // A new model has nothing cached.
            let model = scenario.check().unwrap();
            let Expectation { statistics, objective, .. } = model.e_step(&start, budget).await;
            let update = if refits { Some(model.m_step(&start, &statistics, budget).await) } else { None };
            (objective, update.map(|update| (update.params, update.bound)))
        })
    });
    assert!(e_step >= 2);
    both - e_step
}

proptest! {
    #![proptest_config(crate::testing::seeded(2))]

    #[test]
    fn slicing_changes_no_bit(slice in 1..300_000usize, method in 0..3usize, seed in 0..99u64) {
        let medoid = Some(CentreKind::Medoid);
        for (order, centre) in [(2.0, None), (1.0, None), (3.0, None), (2.0, medoid)] {
            let options = KMeansOptions { minkowski: Some(order), centre, root: None };
            let m_step_pauses = check_slicing::<KMeans>(&Scenario { options, ..large("blobs", method, seed) }, slice);
            prop_assert!(m_step_pauses > 10 || (order == 2.0 && centre.is_none()));
        }
    }

    #[test]
    fn slicing_changes_no_bit_in_many_dimensions(slice in 1..300_000usize, method in 0..3usize, seed in 0..99u64) {
        let medoid = Some(CentreKind::Medoid);
        for (order, centre) in [(2.0, None), (1.0, medoid), (2.0, medoid)] {
            let data = PointData::new(Points::from_columns(normal_table(&mut Random::new(seed), 5, 8500)));
            let start = Start::Seeded(Seeded { method: KMeans::METHODS[method], k: 3, seed });
            let options = KMeansOptions { minkowski: Some(order), centre, root: None };
            let m_step_pauses = check_slicing::<KMeans>(&Scenario { options, ..Scenario::new("", data, start) }, slice);
            prop_assert!(m_step_pauses > 10 || (order == 2.0 && centre.is_none()));
        }
    }
}

pub(super) fn normal_table(random: &mut Random, outer: usize, inner: usize) -> Vec<Vec<f64>> {
    (0..outer).map(|_| (0..inner).map(|_| random.normal()).collect()).collect()
}

fn model(grid: &[(i32, i32)], order: f64, centre: CentreKind) -> (KMeans, Vec<usize>) {
    let (xs, ys) = grid.iter().map(|&(x, y)| (f64::from(x), f64::from(y))).unzip();
    (KMeans::new(Points::from_columns(vec![xs, ys]).into(), order, centre), (0..grid.len()).collect())
}

/// Σ |x − c|ʳ
fn powers(point: &[f64], centre: &[f64], order: f64) -> f64 {
    point.iter().zip(centre).map(|(x, c)| (x - c).abs().powf(order)).sum()
}

/// The labels at each round of a run from its first rows.
fn labels_of_run(columns: Vec<Vec<f64>>, order: f64, centre: CentreKind) -> Vec<Vec<u8>> {
    let model = KMeans::new(Points::from_columns(columns).into(), order, centre);
    let mut centres: Centres = (0..5).map(|row| model.points.coordinates(row).collect()).collect();
    let mut iterate = || {
        let labels = model.labels(&centres);
        let clusters = at_once(async |budget| model.e_step(&centres, budget).await).statistics;
        centres = at_once(async |budget| model.m_step(&centres, &clusters, budget).await).params;
        labels
    };
    (0..5).map(|_| iterate()).collect()
}

fn scenario(points: Value, centres: Value, options: Value) -> Value {
    json!({ "halfstep": 1, "model": "kmeans", "data": { "points": points }, "start": { "centres": centres }, "options": options, "step": 2 })
}

#[test]
fn every_coordinate_counts() {
    // The first two coordinates alone would put the last point with B.
    let points = json!([[0, 0, 0, 0], [0, 0, 2, 4], [4, 4, 10, 10], [3, 3, 1, 2]]);
    let state = state(&open(&scenario(points, json!([[0, 0, 0, 0], [4, 4, 9, 9]]), json!({}))));
    assert_eq!(state["labels"], json!([0, 0, 1, 0]));
    assert_eq!(state["params"]["centres"], json!([[1.0, 1.0, 1.0, 2.0], [4.0, 4.0, 10.0, 10.0]]));
    assert_eq!(state["objective"], json!(7.0 + 7.0 + 8.0));
}

#[test]
fn a_gap_is_refused_with_its_row() {
    let refusal =
        try_open(&scenario(json!([[0, 1], [2, null]]), json!([[0, 0]]), json!({}))).err().unwrap().to_string();
    assert!(refusal.contains("row 2") && refusal.contains("missing"), "{refusal}");
}

#[test]
fn every_number_has_its_formula_in_any_dimension() {
    for dimensions in [3, 4, 70] {
        let points = normal_table(&mut Random::new(1), 15, dimensions);
        for (order, centre) in [(2.0, "mean"), (1.0, "mean"), (3.0, "mean"), (2.0, "medoid"), (1.5, "medoid")] {
            let options = json!({ "minkowski": order, "centre": centre, "maxIterations": 2 });
            check_every_number(&open(&scenario(json!(points), json!(points[..2]), options)), 1e-9);
        }
    }
}

#[test]
fn prepared_labels_need_no_more_work() {
    for order in [2.0, 1.0] {
        let mut random = Random::new(1);
        let model =
            KMeans::new(Points::from_columns(normal_table(&mut random, 5, 300)).into(), order, CentreKind::Mean);
        let [shown, ahead] = [(); 2].map(|()| normal_table(&mut random, 3, 5));
        let task = Task::new(async move |budget| {
            at_once(async |budget| model.prepare(&shown, budget).await);
            at_once(async |budget| model.e_step(&ahead, budget).await);
            model.shown_labels(&shown, budget).await
        });
        assert!(task.advance(0).is_some());
    }
}

#[test]
fn a_medoid_in_many_dimensions_takes_few_tries() {
    const ROWS: usize = 2000;
    for order in [1.0, 2.0] {
        let points = Points::from_columns(normal_table(&mut Random::new(1), 16, ROWS));
        let model = KMeans::new(points.into(), order, CentreKind::Medoid);
        let one_try = ROWS * 2 * model.distance_units();
        let task = Task::new(async move |budget| medoid(&model, &Vec::from_iter(0..ROWS), budget).await);
        assert!(task.advance(ROWS / 50 * one_try).is_some());
    }
}

proptest! {
    #![proptest_config(crate::testing::seeded(12))]

    #[test]
    fn rotating_the_data_changes_no_label(seed: u64, dimensions in 2..24usize, rows in select(vec![90, 2100])) {
        let mut random = Random::new(seed);
        let columns = normal_table(&mut random, dimensions, rows);
        let mut rotated = columns.clone();
        for axis in 1..dimensions {
            let (sin, cos) = random.between(0.0, 6.0).sin_cos();
            let turned = rotated[axis - 1].iter().zip(&rotated[axis]).map(|(x, y)| (cos * x - sin * y, sin * x + cos * y));
            (rotated[axis - 1], rotated[axis]) = turned.unzip();
        }
        for centre in [CentreKind::Mean, CentreKind::Medoid].into_iter().take(if rows < 100 { 2 } else { 1 }) {
            prop_assert_eq!(labels_of_run(columns.clone(), 2.0, centre), labels_of_run(rotated.clone(), 2.0, centre));
        }
    }

    #[test]
    fn a_constant_column_changes_no_label(
        seed: u64,
        dimensions in 1..9usize,
        place: prop::sample::Index,
        constant in select(vec![0.0, 0.1, -7e15]),
    ) {
        let [mean, medoid] = [CentreKind::Mean, CentreKind::Medoid];
        for (order, centre, rows) in [(2.0, mean, 2100), (2.0, mean, 60), (1.0, mean, 60), (3.0, mean, 60), (2.0, medoid, 60)] {
            let columns = normal_table(&mut Random::new(seed), dimensions, rows);
            let mut wider = columns.clone();
            wider.insert(place.index(dimensions + 1), vec![constant; rows]);
            prop_assert_eq!(labels_of_run(columns, order, centre), labels_of_run(wider, order, centre));
        }
    }
}

proptest! {
    #![proptest_config(crate::testing::seeded(100))]

    /// A coarse grid makes many ties and repeated points.
    #[test]
    fn variants_keep_to_their_definitions_in_any_dimension(
        seed: u64,
        rows in 1..90usize,
        dimensions in select(vec![3, 4, 5, 17]),
        order in select(vec![1.0, 2.0, 2.0, 3.0]),
        grid in select(vec![2, 1_000_000]),
        (scale, offset) in select(vec![(1e-85, 0.0), (1e-75, 0.0), (0.1, 0.0), (1.0, -1e12), (1e90, 0.0)]),
    ) {
        let mut random = Random::new(seed);
        let columns = (0..dimensions).map(|_| (0..rows).map(|_| offset + scale * random.below(grid) as f64).collect());
        let model = KMeans::new(Points::from_columns(columns.collect()).into(), order, CentreKind::Medoid);
        let points: Centres = (0..rows).map(|row| model.points.coordinates(row).collect()).collect();
        let members: Vec<usize> = (0..rows).collect();

        let distance = |row: usize, centre: &[f64]| powers(&points[row], centre, order).powf(1.0 / order);
        let sums: Vec<f64> = points.iter().map(|centre| (0..rows).map(|row| distance(row, centre)).sum()).collect();
        let floors = at_once(async |budget| floors::of_members(&model, &members, budget).await);
        prop_assert!(floors.iter().zip(&sums).all(|(floor, sum)| floor <= sum));
        let least = extent(sums.iter().copied()).0;
        let found = at_once(async |budget| medoid(&model, &members, budget).await);
        prop_assert_eq!(Some(found), sums.iter().position(|sum| *sum <= least * (1.0 + 1e-12)));

        let centres = points[..rows.min(4)].to_vec();
        let labels: Vec<u8> = (0..rows).map(|row| model.label(&centres, row) as u8).collect();
        let cost: f64 = (0..rows).map(|row| distance(row, &centres[usize::from(labels[row])])).sum();
        prop_assert_eq!(model.labels(&centres), labels);
        assert_close(at_once(async |budget| model.e_step(&centres, budget).await).objective / scale, cost / scale, 1e-12);
    }
}

proptest! {
    #![proptest_config(crate::testing::seeded(200))]

    #[test]
    fn the_medoid_is_the_first_best_member(
        grid in prop::collection::vec((0..7, 0..7), 1..30),
        order in prop::sample::select(vec![1.0, 1.5, 2.0, 4.0]),
    ) {
        let (model, rows) = model(&grid, order, CentreKind::Medoid);
        let distance = |a: usize, b: usize| powers(&model.points.xy(a), &model.points.xy(b), order).powf(1.0 / order);
        let sum = |&centre: &usize| rows.iter().map(|&row| distance(row, centre)).sum();
        let sums: Vec<f64> = rows.iter().map(sum).collect();
        let found = at_once(async |budget| medoid(&model, &rows, budget).await);
        let least = extent(sums.iter().copied()).0;
        prop_assert_eq!(Some(found), sums.iter().position(|sum| *sum < least + 1e-9));
    }

    #[test]
    fn the_median_is_the_middle_in_sorted_order(grid in prop::collection::vec((0..50, 0..1), 1..40)) {
        let (model, rows) = model(&grid, 1.0, CentreKind::Mean);
        let mut xs = model.points.axes()[0].values.clone();
        xs.sort_by(f64::total_cmp);
        let median = at_once(async |budget| minkowski_centre(&model, &rows, budget).await)[0];
        prop_assert_eq!(median, (xs[(xs.len() - 1) / 2] + xs[xs.len() / 2]) / 2.0);
    }

    #[test]
    fn no_nudge_improves_a_minkowski_centre(grid in prop::collection::vec((0..50, 0..50), 1..12), order in 1.0..6.0) {
        let (model, rows) = model(&grid, order, CentreKind::Mean);
        let best = at_once(async |budget| minkowski_centre(&model, &rows, budget).await);
        let cost = |dx: f64, dy: f64| rows.iter().map(|&row| powers(&model.points.xy(row), &[best[0] + dx, best[1] + dy], order)).sum::<f64>();
        for (dx, dy) in [(1e-3, 0.0), (-1e-3, 0.0), (0.0, 1e-3), (0.0, -1e-3)] {
            prop_assert!(cost(0.0, 0.0) <= cost(dx, dy) * (1.0 + 1e-14));
        }
    }
}
