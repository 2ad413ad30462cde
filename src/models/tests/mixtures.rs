//! Single half-steps of mixtures, worked by hand, where the reference cases do not go.

use crate::models::prelude::*;
use crate::session::Session;
use crate::testing::{assert_close, open, state};

fn iterated(model: &str, data: Value, start: Value, mut options: Value) -> Session {
    options["maxIterations"] = json!(1);
    open(&json!({ "halfstep": 1, "model": model, "data": data, "start": start, "options": options, "step": 2 }))
}

#[test]
fn a_coin_may_become_certain_and_one_with_no_tosses_keeps_its_bias() {
    let data = json!({ "sets": ["HH", "TTT"], "labels": [0, 1] });
    let start = json!({ "weights": [0.25, 0.25, 0.5], "biases": [0.6, 0.4, 0.3] });
    for (fixed, ending) in [(json!([]), "learn from and its weight is 0."), (json!(["weights"]), "learn from.")] {
        let after = state(&iterated("coins", data.clone(), start.clone(), json!({ "fixed": fixed })));
        assert_eq!(after["params"]["biases"], json!([1.0, 0.0, 0.3]));
        assert!(after["notices"][0]["text"].as_str().unwrap().ends_with(ending), "{after}");
    }
}

#[test]
fn a_rate_stays_if_it_is_fixed_or_has_no_waits() {
    let data = json!({ "points": [[1], [3]], "labels": [0, 0] });
    let start = json!({ "weights": [0.5, 0.5], "rates": [2, 7] });
    for (fixed, rates) in [(json!([]), [0.5, 7.0]), (json!(["rates"]), [2.0, 7.0])] {
        let after = state(&iterated("exponential", data.clone(), start.clone(), json!({ "fixed": fixed })));
        assert_eq!(after["params"]["rates"], json!(rates));
    }
}

#[test]
fn the_bound_includes_the_prior() {
    let start = json!({ "weights": [1], "biases": [0.5] });
    let session = iterated("coins", json!({ "sets": ["HHHT"] }), start, json!({ "pseudocount": 1 }));
    let bound = 4.0 * f64::ln(4.0 / 6.0) + 2.0 * f64::ln(2.0 / 6.0);
    assert_close(session.history().lower_bound(Step(2)).unwrap(), bound, 1e-12);
}

#[test]
fn only_the_posterior_makes_the_bound_touch_the_likelihood() {
    // For one head, πp is 0.2 and 0.15, and the bound is Σ r ln(πp / r).
    for (rule, bound) in [
        (json!({}), f64::ln(0.35)),
        (json!({ "assignment": "normalised" }), 0.8 * f64::ln(0.2 / 0.8) + 0.2 * f64::ln(0.15 / 0.2)),
        (json!({ "assignment": "hard" }), f64::ln(0.2)),
    ] {
        let start = json!({ "weights": [0.25, 0.75], "biases": [0.8, 0.2] });
        let session = iterated("coins", json!({ "sets": ["H"] }), start, rule);
        assert_close(session.history().lower_bound(Step(1)).unwrap(), bound, 1e-12);
    }
}

#[test]
fn hard_shares_sum_to_one_unless_rows_are_trimmed() {
    assert_eq!([0.0, 0.1].map(|trim| Assignment::Hard { trim }.shares_sum_to_one()), [true, false]);
}

#[test]
fn a_weight_goes_with_its_component_when_two_are_exchanged() {
    let params = Weighted { weights: vec![0.2, 0.3, 0.5], components: vec!['a', 'b', 'c'] };
    assert_eq!(params.swapped(0, 2), Weighted { weights: vec![0.5, 0.3, 0.2], components: vec!['c', 'b', 'a'] });
}
