//! Which slip is named, and in what words, on problems small enough to work by hand.

use super::*;

fn kmeans(points: &[f64], centres: &[f64]) -> AnyFit {
    let rows = |values: &[f64]| Vec::from_iter(values.iter().map(|value| [*value]));
    begin(&json!({ "model": "kmeans", "data": { "points": rows(points) }, "start": { "centres": rows(centres) } }))
}

fn with_centres(fit: &AnyFit, iteration: usize, centres: Value) -> Value {
    verdict(fit, &json!({ "iteration": iteration, "params": { "centres": centres } })).unwrap()
}

fn up_to_15() -> Vec<f64> {
    (0..16).map(f64::from).collect()
}

#[test]
fn the_iteration_that_the_numbers_belong_to_is_named() {
    // The centres go to (0, 8), (2, 10), (3, 11) and (3.5, 11.5), and the fifth iteration moves nothing.
    let fit = kmeans(&up_to_15(), &[0.0, 1.0]);
    for (centres, whose) in [(json!([[0], [1]]), "the start"), (json!([[3.5], [11.5]]), "iteration 4")] {
        let explanation = format!("These numbers are right for {whose}, not for iteration 1.");
        assert_eq!(with_centres(&fit, 1, centres)["explanation"], explanation);
    }
    let late = with_centres(&fit, 99, json!([[3.5], [11.5]]));
    assert_eq!(json!([late["right"], late["iteration"]]), json!([true, 5]));
}

#[test]
fn another_order_is_spelt_out_and_uses_each_cluster_once() {
    // The new centres are 1, 11 and 21.
    let fit = kmeans(&[0.0, 2.0, 10.0, 12.0, 20.0, 22.0], &[0.0, 10.0, 20.0]);
    for (centres, moves) in [
        (json!([[11], [1], [21]]), "your A is B, your B is A"),
        (json!([null, null, [1]]), "your A is B, your B is C, your C is A"),
    ] {
        let explanation = format!("The numbers are right, but the clusters are in another order: {moves}.");
        assert_eq!(with_centres(&fit, 1, centres)["explanation"], explanation);
    }
    assert_eq!(with_centres(&fit, 1, json!([[11], [11], [21]]))["slip"], Value::Null);
}

#[test]
fn no_order_of_the_states_excuses_an_impossible_transition() {
    let fit = begin(&others::hmm(&mut Random::new(3)).scenario);
    let got = verdict(&fit, &json!({ "params": { "transitions": [[null, -7], null] } })).unwrap();
    assert_eq!(json!([got["right"], got["slip"]]), json!([false, null]));
}

#[test]
fn a_slip_is_placed_in_this_iteration_the_first_or_every_one() {
    let mut points = up_to_15();
    points[4] = 3.9;
    let fit = kmeans(&points, &[0.0, 1.0]);
    // With its old centre counted, B first goes to 120.9 / 16 and not to 119.9 / 15, and so it keeps 3.9.
    for (centres, ending) in [
        ([9.9 / 6.0, (110.0 + 119.9 / 15.0) / 12.0], "one of the points."),
        ([6.0 / 5.0, (113.9 + 120.9 / 16.0) / 13.0], "one of the points (in every iteration)."),
        ([6.0 / 4.0, 113.9 / 12.0], " (in the first iteration)."),
    ] {
        let got = with_centres(&fit, 2, json!(centres.map(|centre| [centre])));
        assert!(got["explanation"].as_str().unwrap().ends_with(ending), "{got}");
    }
}

#[test]
fn a_slip_is_followed_past_the_end_of_the_run_but_not_for_ever() {
    // The right mean is 2 at once. With the old centre counted it is (2 + c) / 2, which halves the gap each time.
    let fit = kmeans(&[2.0], &[1026.0]);
    let [near, far] = [8, 10_000].map(|iteration| with_centres(&fit, iteration, json!([[2 + 1024 / 256]])));
    assert_eq!(json!([near["slip"], near["exhaustive"]]), json!(["old-centre-counted", true]));
    assert_eq!(far["slip"], Value::Null);
    assert_eq!(with_centres(&kmeans(&up_to_15(), &[0.0, 1.0]), 10_000, json!([[-7], null]))["exhaustive"], false);
}

#[test]
fn of_two_slips_that_fit_the_closer_is_named() {
    // The median is 1, and with the old centre counted the mean is 4.004 / 4.
    let fit = kmeans(&[0.0, 1.0, 5.0], &[-1.996]);
    let slips = [1.0002, 1.0008].map(|centre| with_centres(&fit, 1, json!([[centre]]))["slip"].take());
    assert_eq!(slips, ["median-for-mean", "old-centre-counted"]);
}

#[test]
fn a_slip_is_found_from_the_answer_s_own_rounding_and_shown_where_it_tells_most() {
    let fit = begin(&line());
    let shares = [0.99, 0.97, 0.46, 0.1, 0.0, 0.0].map(|share| [share, 1.0 - share]);
    // Σ r x is 2.75 for A by these shares, and 2.7583 by the true ones.
    let mut answer = json!({ "params": { "means": [[2.75], [20.25]] } });
    assert_eq!(verdict(&fit, &answer).unwrap()["slip"], Value::Null);
    answer["responsibilities"] = json!(shares);
    let got = verdict(&fit, &answer).unwrap();
    assert_eq!(json!([got["slip"], got["workings"]["question"]]), json!(["not-divided", "What is B’s new mean?"]));
}

#[test]
fn only_a_slip_in_writing_down_leaves_the_objective_right() {
    let fit = begin(&line());
    let slip = |variances: [f64; 2]| {
        let params = json!({ "covariances": variances.map(|variance| [[variance]]) });
        verdict(&fit, &json!({ "params": params, "objective": LINE_OBJECTIVES[1] })).unwrap()["slip"].take()
    };
    assert_eq!(slip([1.4755, 5.2609].map(f64::sqrt)), "sigma-for-variance");
    // Divided by n, which would change the likelihood too.
    assert_eq!(slip([0.6216, 3.0447]), Value::Null);
}
