//! The fast E-step against the definition, and against itself with nothing remembered.

use super::*;
use crate::models::kmeans::tests::normal_table;
use proptest::prelude::*;
use proptest::sample::select;

fn plain(columns: Vec<Vec<f64>>) -> KMeans {
    KMeans::plain(Points::from_columns(columns).into())
}

fn first_rows(model: &KMeans, k: usize) -> Centres {
    (0..k).map(|row| model.points.coordinates(row).collect()).collect()
}

fn by_definition(model: &KMeans, centres: &Centres) -> (Vec<u8>, Vec<Members>) {
    let labels: Vec<u8> = (0..model.points.len()).map(|row| model.label(centres, row) as u8).collect();
    let cluster = |k: usize| {
        let rows: Vec<usize> = (0..labels.len()).filter(|&row| usize::from(labels[row]) == k).collect();
        let sum = |values: &[f64]| rows.iter().map(|&row| values[row] - values[0]).sum();
        Members {
            count: rows.len(),
            offset_sum: model.points.axes().iter().map(|axis| sum(&axis.values)).collect(),
            cost: rows.iter().map(|&row| model.row_cost(row, &centres[k])).sum(),
        }
    };
    let clusters = (0..centres.len()).map(cluster).collect();
    (labels, clusters)
}

fn quickly(model: &KMeans, centres: &Centres) -> (Vec<u8>, Vec<Members>) {
    at_once(async |budget| (assign(model, centres, budget).await, e_step(model, centres, budget).await))
}

fn afresh(model: &KMeans, centres: &Centres) -> (Vec<u8>, Vec<Members>) {
    let spare = SPARE.take();
    let found = quickly(model, centres);
    SPARE.set(spare);
    found
}

proptest! {
    #![proptest_config(crate::testing::seeded(150))]

    /// A coarse grid makes many ties and repeated centres, and the small nudges straddle the width of a tie.
    #[test]
    fn few_rows_equal_the_definition_exactly_wherever_the_centres_go(
        seed: u64,
        rows in 1..60usize,
        dimensions in select(vec![1, 2, 3, 4, 7, 16]),
        k in select(vec![1, 2, 3, 5, 8, 16, 64]),
        grid in select(vec![4, 1_000_000]),
        scale in select(vec![1e-170, 1e-162, 0.1, 1.0, 1e94, 1e153, 1e160]),
        offset in select(vec![0.0, -1e9]),
    ) {
        let mut random = Random::new(seed);
        let mut table = |outer: usize, inner: usize| -> Vec<Vec<f64>> {
            (0..outer).map(|_| (0..inner).map(|_| offset + scale * random.below(grid) as f64).collect()).collect()
        };
        let model = plain(table(dimensions, rows));
        let mut centres = table(k, dimensions);
        for reach in [0.0, 1e-16, 1e-11, 1e-10, 1e-9, 0.02, 0.02, 0.3, 1e17] {
            prop_assert_eq!(quickly(&model, &centres), by_definition(&model, &centres));
            let before = centres.clone();
            centres[random.below(k)].iter_mut().for_each(|c| *c += reach * scale * grid as f64 * random.normal());
            prop_assert_eq!(quickly(&model, &centres), by_definition(&model, &centres));
            if reach > 1.0 {
                prop_assert_eq!(quickly(&model, &before), by_definition(&model, &before));
            }
        }
    }
}

proptest! {
    #![proptest_config(crate::testing::seeded(16))]

    /// A far row makes the cost cancel, and a very far one is more than the tally can hold.
    #[test]
    fn many_rows_match_the_definition_whatever_is_remembered(
        seed: u64,
        rows in LEAST_TALLIED_ROWS..CHUNK_ROWS + 300,
        dimensions in select(vec![1, 2, 3, 9]),
        k in 2..7usize,
        far in select(vec![0.0, 0.0, 1e7, 1e60]),
    ) {
        let mut columns = normal_table(&mut Random::new(seed), dimensions, rows);
        columns[0][1] += far;
        let model = plain(columns);
        let mut centres = first_rows(&model, k);
        for _ in 0..5 {
            let (labels, clusters) = quickly(&model, &centres);
            prop_assert_eq!(&(labels.clone(), clusters.clone()), &afresh(&model, &centres));
            let (true_labels, true_clusters) = by_definition(&model, &centres);
            prop_assert_eq!(labels, true_labels);
            let numbers = |clusters: &[Members]| -> Vec<f64> {
                let counts = clusters.iter().map(|members| members.count as f64);
                model.means(&centres, clusters).concat().into_iter().chain(counts).chain([KMeans::total_cost(clusters)]).collect()
            };
            for (got, want) in numbers(&clusters).into_iter().zip(numbers(&true_clusters)) {
                crate::testing::assert_close(got, want, 1e-12);
            }
            centres = model.means(&centres, &clusters);
        }
    }
}

#[test]
fn the_most_dimensions_equal_the_definition() {
    let model = plain(normal_table(&mut Random::new(1), 1024, 30));
    let centres = first_rows(&model, 5);
    assert_eq!(quickly(&model, &centres), by_definition(&model, &centres));
}

#[test]
fn tallied_sums_do_not_round() {
    // Added in order, each 2⁻⁶⁰ would be lost beside the 1.
    let tiny = 0.5f64.powi(60);
    let model = plain(vec![[vec![0.0, 1.0], vec![tiny; 4096]].concat()]);
    assert_eq!(quickly(&model, &vec![vec![0.0]]).1[0].offset_sum, [1.0 + 4096.0 * tiny]);
}

#[test]
fn the_finest_part_of_a_sum_follows_its_rows_and_a_finer_one_is_not_lost() {
    let tiny = 0.5f64.powi(100);
    let model = plain(vec![[vec![0.0, 1.0], vec![tiny; 4096]].concat()]);
    for (centres, sum) in [([0.0, 1.0], 4096.0 * tiny), ([1.0, 0.0], 1.0), ([0.0, 1.0], 4096.0 * tiny)] {
        assert_eq!(quickly(&model, &centres.map(|centre| vec![centre]).into()).1[0].offset_sum, [sum]);
    }
    let finer = [tiny * tiny, -tiny * tiny];
    let model = plain(finer.map(|value| [vec![0.0, 1.0, value], vec![0.0; 4096]].concat()).into());
    assert_eq!(quickly(&model, &vec![vec![0.0; 2], vec![1.0; 2]]).1[0].offset_sum, finer);
}

#[test]
fn the_tally_alone_gives_the_costs_at_any_scale() {
    for unit in [1.0, 0.5f64.powi(100)] {
        let model = plain(vec![(1..=4096).map(|x| f64::from(x) * unit).collect()]);
        let centres = vec![vec![1000.0 * unit], vec![3000.0 * unit]];
        let tracker = at_once(async |budget| Tracker::at(&model, &centres, budget).await);
        let (clusters, _) = tracker.tally.unwrap().clusters(&model.points, &centres).unwrap();
        let cost = |members: Range<i32>, centre: i32| members.map(|x| f64::from(x - centre).powi(2)).sum::<f64>();
        assert_eq!([0, 1].map(|k| clusters[k].cost / (unit * unit)), [cost(1..2001, 1000), cost(2001..4097, 3000)]);
    }
}

#[test]
fn the_same_members_give_the_same_sums_however_the_cost_is_found() {
    let mut columns = normal_table(&mut Random::new(1), 1, 3000);
    columns[0][1500..].iter_mut().for_each(|x| *x += 1e4);
    let model = plain(columns);
    let sums =
        |centres: Centres| Vec::from_iter(quickly(&model, &centres).1.into_iter().map(|members| members.offset_sum));
    assert_eq!(sums(vec![vec![0.0], vec![1e4]]), sums(vec![vec![-3e3], vec![13e3]]));
}

#[test]
fn tasks_may_interleave_or_be_dropped() {
    let model = Rc::new(plain(normal_table(&mut Random::new(1), 4, 3 * CHUNK_ROWS)));
    let starts = [2, 3, 4].map(|seed| normal_table(&mut Random::new(seed), 3, 4));
    quickly(&model, &starts[2]);
    let [dropped, tasks @ ..] = starts.clone().map(|centres| {
        let model = model.clone();
        Task::new(async move |budget| e_step(&model, &centres, budget).await)
    });
    assert!(dropped.advance(CHUNK_ROWS).is_none());
    drop(dropped);
    while tasks.iter().filter(|task| task.advance(1).is_none()).count() > 0 {}
    for (task, centres) in tasks.iter().zip(&starts[1..]) {
        let expected = afresh(&model, centres);
        assert_eq!(task.advance(0).as_ref(), Some(&expected.1));
        assert_eq!(quickly(&model, centres), expected);
    }
}

#[test]
fn a_small_move_searches_few_rows() {
    let model = plain(normal_table(&mut Random::new(1), 16, 3000));
    let mut centres = first_rows(&model, 8);
    let full_search = 3000 * model.search_units(8);
    quickly(&model, &centres);
    centres[0][0] += 0.01;
    let task = Task::new(async move |budget| assign(&model, &centres, budget).await);
    assert!(task.advance(full_search).is_some() && task.unspent() > full_search * 9 / 10);
}
