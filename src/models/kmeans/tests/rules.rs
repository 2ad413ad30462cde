//! A question's distance, centre and ties.

use crate::kit::prelude::*;
use crate::models::tests::check_every_number;
use crate::session::{Action, Session};
use crate::testing::{act, assert_close, choose, control, file, open, state, try_open};
use proptest::prelude::*;

fn scenario(points: Value, centres: Value, options: Value) -> Value {
    json!({ "halfstep": 1, "model": "kmeans", "data": { "points": points }, "start": { "centres": centres }, "options": options })
}

fn chosen(session: &Session, label: &str) -> String {
    let Widget::Choice { options, chosen } = control(session, label) else { panic!() };
    options[chosen].0.clone()
}

#[test]
fn each_distance_goes_with_each_centre() {
    let points = json!([[3, 4], [0, 0], [1, 0], [2, 10], [14, 1], [90, 90]]);
    let mut session = open(&scenario(points, json!([[0, 0], [90, 90]]), json!({})));
    for (distance, title, first) in
        [("Euclidean", "Distances", 5.0), ("Squared", "Squared distances", 25.0), ("Manhattan", "Distances", 7.0)]
    {
        let medoid = if distance == "Manhattan" { [1.0, 0.0] } else { [3.0, 4.0] };
        for (centre, expected) in [("Mean", [4.0, 3.0]), ("Median", [2.0, 1.0]), ("Medoid", medoid)] {
            choose(&mut session, "Centre", centre);
            choose(&mut session, "Distance", distance);
            let mut reopened = open(&file(&session));
            assert_eq!([chosen(&reopened, "Distance"), chosen(&reopened, "Centre")], [distance, centre]);
            act(&mut reopened, Action::GoTo(Step(2)));
            assert_eq!(state(&reopened)["params"]["centres"][0], json!(expected), "{distance}, {centre}");
            let table = &reopened.explainer().tables(Step(1))[0];
            assert_eq!((table.title, (table.row)(0)[3].value()), (title, Some(first)));
            check_every_number(&reopened, 1e-9);
        }
    }
}

#[test]
fn showing_the_root_leaves_the_sum_of_squares() {
    let mut session = open(&scenario(json!([[3, 4], [0, 1]]), json!([[0, 0]]), json!({ "root": true })));
    act(&mut session, Action::Forward);
    assert_eq!(state(&session)["objective"], 26.0);
    let options = json!({ "root": false, "centre": "medoid", "minkowski": 3 });
    assert!(
        try_open(&scenario(json!([[0]]), json!([[0]]), options)).err().unwrap().to_string().starts_with("options.root")
    );
}

/// The centres after one iteration on a line.
fn moved(points: &[f64], centres: &[f64], options: Value) -> Vec<f64> {
    let rows = |values: &[f64]| values.iter().map(|value| json!([value])).collect();
    let mut session = open(&scenario(rows(points), rows(centres), options));
    act(&mut session, Action::GoTo(Step(2)));
    (0..centres.len()).map(|k| state(&session)["params"]["centres"][k][0].as_f64().unwrap()).collect()
}

#[test]
fn the_cubic_centre_balances_the_squared_gaps() {
    // 4c² = (3 − c)²
    assert_close(moved(&[0.0, 0.0, 0.0, 0.0, 3.0], &[2.0], json!({ "minkowski": 3 }))[0], 1.0, 1e-12);
}

#[test]
fn a_variant_labels_each_of_hundreds_of_rows_by_its_own_distances() {
    // The clusters are 0 to 300 and 301 to 599.
    let points: Vec<f64> = (0..600).map(f64::from).collect();
    assert_eq!(moved(&points, &[100.0, 500.0], json!({ "minkowski": 1 })), [150.0, 450.0]);
}

#[test]
fn squared_medoids_tie_by_their_whole_sums() {
    // The sum at t is 2t² more than the sum at 0, which is about 2,000,000. A tie is one part in 10⁹.
    let medoid = |t: f64| moved(&[1e3, -1e3, t, 0.0], &[5.0], json!({ "centre": "medoid", "root": false }))[0];
    assert_eq!([0.02, 0.05].map(medoid), [0.02, 0.0]);
}

#[test]
fn a_tie_is_pointed_out_with_its_rule() {
    let session = open(&scenario(json!([[0.1], [0.2], [0.3]]), json!([[0.1], [0.3]]), json!({})));
    assert!(
        session
            .explainer()
            .narrate(Step(1))
            .text
            .contains("Point 2 is equally near A and B: a tie goes to the earlier")
    );
    assert!(!session.explainer().narrate(Step(3)).text.contains("tie"));
}

#[test]
fn an_added_centre_lands_on_no_other() {
    for model in ["kmeans", "gaussian", "exponential"] {
        let start = json!({ "method": "random", "k": 1, "seed": 3 });
        let mut session =
            open(&json!({ "halfstep": 1, "model": model, "data": { "points": [[1], [1], [4]] }, "start": start }));
        for k in 2..=7 {
            let Widget::Stepper { more, .. } = control(&session, "Clusters") else { panic!() };
            act(&mut session, more.unwrap());
            let params = &state(&session)["params"];
            let places = ["centres", "means", "rates"].iter().find_map(|name| params[name].as_array()).unwrap();
            assert_eq!(places.len(), k);
            assert!((1..k).all(|last| !places[..last].contains(&places[last])), "{model}: {places:?}");
        }
    }
}

proptest! {
    #![proptest_config(crate::testing::seeded(40))]

    /// In whole numbers every tie is exact, so they show what tenths should give.
    #[test]
    fn tenths_tie_where_whole_numbers_do(
        points in prop::collection::vec([0..9i32, 0..9i32], 1..30),
        centres in prop::collection::vec([0..9i32, 0..9i32], 2..10),
        order in 1..4u32,
        centre in prop::sample::select(vec!["mean", "centroid", "medoid"]),
    ) {
        let tenths = |rows: &[[i32; 2]]| json!(rows.iter().map(|row| row.map(|x| f64::from(x) / 10.0)).collect::<Vec<_>>());
        let options = json!({ "minkowski": order, "centre": centre, "maxIterations": 1 });
        let mut session = open(&scenario(tenths(&points), tenths(&centres), options));
        act(&mut session, Action::Forward);
        let cost = |point: &[i32; 2], k: usize| (0..2).map(|axis| point[axis].abs_diff(centres[k][axis]).pow(order)).sum::<u32>();
        let labels: Vec<_> = points.iter().map(|point| (0..centres.len()).min_by_key(|&k| cost(point, k))).collect();
        prop_assert_eq!(&state(&session)["labels"], &json!(labels));
        check_every_number(&session, 1e-9);
    }

    #[test]
    fn the_squared_medoid_is_the_first_best_member(points in prop::collection::vec([0..7i32, 0..7i32], 1..20)) {
        let mut session = open(&scenario(json!(points), json!([[0, 0]]), json!({ "centre": "medoid", "root": false })));
        act(&mut session, Action::GoTo(Step(2)));
        let sum = |c: &&[i32; 2]| points.iter().map(|x| (x[0] - c[0]).pow(2) + (x[1] - c[1]).pow(2)).sum::<i32>();
        let best = points.iter().min_by_key(sum).unwrap();
        prop_assert_eq!(&state(&session)["params"]["centres"][0], &json!(best.map(f64::from)));
        assert_close(state(&session)["objective"].as_f64().unwrap(), sum(&best).into(), 1e-12);
    }
}
