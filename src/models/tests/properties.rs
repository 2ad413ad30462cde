//! What must hold for any data, start and covariance type.

use crate::kit::prelude::*;
use crate::session::{Action, Session};
use crate::testing::{act, close, open, seeded, state};
use proptest::prelude::*;

fn points() -> impl Strategy<Value = Vec<Vec<f64>>> {
    (1..3usize).prop_flat_map(|dimensions| prop::collection::vec(prop::collection::vec(-10.0..10.0, dimensions), 2..40))
}

fn kind() -> impl Strategy<Value = (&'static str, Value)> {
    let gaussian = |options| ("gaussian", options);
    prop::sample::select(vec![
        ("kmeans", json!({})),
        gaussian(json!({ "covariance": "full" })),
        gaussian(json!({ "covariance": "tied" })),
        gaussian(json!({ "covariance": "diag" })),
        gaussian(json!({ "covariance": "spherical" })),
        gaussian(json!({ "fixed": ["means"] })),
        gaussian(json!({ "fixed": ["weights", "covariances"] })),
    ])
}

fn run(model: &str, data: Value, mut options: Value, k: usize, seed: u64) -> Session {
    options["maxIterations"] = json!(12);
    open(
        &json!({ "halfstep": 1, "model": model, "data": data, "options": options, "start": { "method": "random", "k": k, "seed": seed } }),
    )
}

fn flat(value: &Value) -> Vec<f64> {
    value.as_array().map_or_else(|| value.as_f64().into_iter().collect(), |items| items.iter().flat_map(flat).collect())
}

fn assert_climbs(mut session: Session) {
    let sign = if session.history().goal() == Goal::LowerCost { -1.0 } else { 1.0 };
    let at_most = |a: f64, b: f64| a <= b || close(a, b, 1e-6);
    let mut reached = f64::NEG_INFINITY;
    while !session.is_at_end() {
        act(&mut session, Action::Forward);
        let objective = sign * session.history().objective(session.step).unwrap();
        let bound = session.history().lower_bound(session.step).unwrap_or(objective);
        assert!(at_most(reached, bound) && at_most(bound, objective), "{reached} → {bound} ≤ {objective}");
        reached = objective;
        for row in state(&session)["responsibilities"].as_array().into_iter().flatten() {
            assert!(close(flat(row).iter().sum(), 1.0, 1e-12));
        }
    }
}

proptest! {
    #![proptest_config(seeded(120))]

    #[test]
    fn objectives_never_worsen_and_shares_sum_to_one(points in points(), (model, options) in kind(), k in 1..5usize, seed in 0..99u64) {
        assert_climbs(run(model, json!({ "points": points }), options, k, seed));
    }

    #[test]
    fn coins_climb_with_any_prior_and_known_labels(
        rows in prop::collection::vec((0..30u32, 0..30u32, prop::option::weighted(0.2, 0..2u8)), 1..12),
        pseudocount in prop::sample::select(vec![0.0, 0.5, 3.0]),
        k in 2..5usize,
    ) {
        let (sets, labels): (Vec<_>, Vec<_>) = rows.into_iter().map(|(heads, tails, label)| ([heads, tails], label)).unzip();
        assert_climbs(run("coins", json!({ "sets": sets, "labels": labels }), json!({ "pseudocount": pseudocount }), k, 1));
    }

    #[test]
    fn exponentials_and_other_distances_climb(waits in prop::collection::vec([0.01..20.0], 1..30), order in 1.0..5.0, k in 1..4usize) {
        assert_climbs(run("exponential", json!({ "points": waits }), json!({}), k, 1));
        for centre in ["mean", "medoid"] {
            assert_climbs(run("kmeans", json!({ "points": waits }), json!({ "minkowski": order, "centre": centre }), k, 1));
        }
    }

    #[test]
    fn shifting_and_scaling_the_data_changes_nothing_else(
        points in points(),
        (model, options) in kind(),
        shift in -1e5..1e5,
        power in -6..6,
    ) {
        let scale = 10f64.powi(power);
        let moved: Vec<Vec<f64>> = points.iter().map(|point| point.iter().map(|x| (x + shift) * scale).collect()).collect();
        let [plain, moved] = [points, moved].map(|points| {
            let mut session = run(model, json!({ "points": points }), options.clone(), 2, 7);
            act(&mut session, Action::GoTo(Step(3)));
            state(&session)
        });
        prop_assert_eq!(&plain["labels"], &moved["labels"]);
        for (a, b) in flat(&plain["responsibilities"]).into_iter().zip(flat(&moved["responsibilities"])) {
            prop_assert!(close(a, b, 1e-6));
        }
        let places = if model == "kmeans" { "centres" } else { "means" };
        for (a, b) in flat(&plain["params"][places]).into_iter().zip(flat(&moved["params"][places])) {
            prop_assert!(close(a, b / scale - shift, 1e-6));
        }
    }
}

#[test]
fn a_far_start_loses_no_digits() {
    let start = json!({ "weights": [1], "means": [[1e9]], "covariances": [[[1]]] });
    let session = open(
        &json!({ "halfstep": 1, "model": "gaussian", "data": { "points": [[0.1], [0.2], [0.3]] }, "start": start, "step": 2 }),
    );
    assert!(close(flat(&state(&session)["params"]["covariances"])[0] * 150.0, 1.0, 1e-12));
    let session = open(
        &json!({ "halfstep": 1, "model": "kmeans", "data": { "points": [[1], [2]] }, "start": { "centres": [[1e9]] }, "step": 2 }),
    );
    assert_eq!(state(&session)["objective"], 0.5);
}

#[test]
fn an_empty_component_gets_weight_zero_and_keeps_the_rest() {
    let start = json!({ "weights": [0.5, 0.5], "means": [[0], [1e4]], "covariances": [[[1]], [[2]]] });
    let after = state(&open(
        &json!({ "halfstep": 1, "model": "gaussian", "data": { "points": [[0], [2]] }, "start": start, "step": 2 }),
    ));
    assert_eq!(
        after["params"],
        json!({ "weights": [1.0, 0.0], "means": [[1.0], [1e4]], "covariances": [[[1.0]], [[2.0]]] })
    );
    assert_eq!(after["notices"][0]["code"], "empty-cluster");
    // Each point is one standard deviation from the mean, and the empty component adds nothing.
    assert!(close(after["lowerBound"].as_f64().unwrap(), -std::f64::consts::TAU.ln() - 1.0, 1e-12));
}
