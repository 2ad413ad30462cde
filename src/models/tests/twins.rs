//! Identical components are pointed out, and a nudge parts them.

use crate::kit::prelude::*;
use crate::session::{Action, Session};
use crate::testing::{act, has_notice, open, state};

fn ended(model: &str, data: &Value, start: Value, options: Value) -> Session {
    let mut session = open(&json!({ "halfstep": 1, "model": model, "data": data, "start": start, "options": options }));
    act(&mut session, Action::GoTo(Step::END));
    session
}

fn line() -> Value {
    json!({ "points": [[1], [2], [3], [8], [9], [10]] })
}

fn sequences() -> Value {
    json!({ "symbols": ["a", "b"], "sequences": [["a", "a", "a", "a", "b", "b", "b", "b", "b", "a", "a", "a"]] })
}

#[test]
fn twins_are_noticed_and_a_nudge_improves_the_fit() {
    let weights = [0.3, 0.7];
    let waits = json!({ "points": [[0.1], [0.2], [0.1], [8], [19], [30]] });
    let sets = json!({ "sets": ["HHHHHHT", "HHHHHHH", "TTTTTTH", "TTTTTHT"] });
    let bits = json!({ "points": [[1, 1, 1], [1, 1, 1], [1, 1, 0], [0, 0, 0], [0, 0, 0]] });
    let gaussians = json!({ "weights": weights, "means": [[5], [5]], "covariances": [[[4]], [[4]]] });
    let chain = json!({ "initial": [0.5, 0.5], "transitions": [[0.7, 0.3], [0.3, 0.7]], "emissions": [[0.4, 0.6], [0.4, 0.6]] });
    for (model, data, start, options) in [
        ("kmeans", line(), json!({ "centres": [[5.5], [5.5]] }), json!({})),
        ("gaussian", line(), gaussians.clone(), json!({})),
        ("gaussian", line(), gaussians, json!({ "covariance": "tied", "fixed": ["covariances"] })),
        ("exponential", waits, json!({ "weights": weights, "rates": [1, 1] }), json!({})),
        ("coins", sets, json!({ "weights": weights, "biases": [0.5, 0.5] }), json!({})),
        (
            "bernoulli",
            bits,
            json!({ "weights": weights, "probabilities": [[0.5, 0.5, 0.5], [0.5, 0.5, 0.5]] }),
            json!({}),
        ),
        ("hmm", sequences(), chain, json!({})),
    ] {
        let mut session = ended(model, &data, start, options);
        let stuck = state(&session);
        assert!(has_notice(&session, Notice::SYMMETRIC), "{model}");
        assert!(session.history().notices(session.step).last().unwrap().text.contains("stuck"), "{model}");
        act(&mut session, Command::Nudge);
        assert_eq!(session.step, Step::START);
        act(&mut session, Action::GoTo(Step::END));
        let gain = state(&session)["objective"].as_f64().unwrap() - stuck["objective"].as_f64().unwrap();
        assert!(!has_notice(&session, Notice::SYMMETRIC) && gain.abs() > 1.0, "{model}: {gain}");
        assert_eq!(gain < 0.0, model == "kmeans");
    }
}

#[test]
fn two_of_three_hidden_states_can_be_twins() {
    let child = |name| json!({ "name": name, "states": ["y", "n"], "parents": ["H"] });
    let data = json!({
        "variables": [{ "name": "H", "states": ["p", "q", "r"] }, child("X"), child("Y")],
        "rows": [[null, "y", "y"], [null, "y", "y"], [null, "n", "n"], [null, "n", "y"]],
    });
    let table = json!([[0.6, 0.4], [0.2, 0.8], [0.6, 0.4]]);
    let start = json!({ "tables": { "H": [[0.2, 0.3, 0.5]], "X": table, "Y": table } });
    let mut session = ended("bayes-net", &data, start, json!({ "maxIterations": 2 }));
    assert!(state(&session)["notices"][0]["text"].as_str().unwrap().starts_with("The states p and r of H"));
    act(&mut session, Command::Nudge);
    act(&mut session, Action::GoTo(Step::END));
    assert!(!has_notice(&session, Notice::SYMMETRIC));
}

#[test]
fn components_that_can_part_are_not_called_twins() {
    let chain = json!({ "initial": [0.9, 0.1], "transitions": [[0.5, 0.5], [0.5, 0.5]], "emissions": [[0.4, 0.6], [0.4, 0.6]] });
    for (model, data, start) in [
        ("kmeans", line(), json!({ "centres": [[2], [2]] })),
        ("gaussian", line(), json!({ "weights": [0.5, 0.5], "means": [[5.5], [5.5]], "covariances": [[[4]], [[9]]] })),
        ("hmm", sequences(), chain),
    ] {
        assert!(!has_notice(&ended(model, &data, start, json!({ "maxIterations": 1 })), Notice::SYMMETRIC), "{model}");
    }
}

#[test]
fn unlike_components_are_not_twins_whichever_comes_first() {
    for [a, b] in [[0.2, 0.8], [0.8, 0.2]] {
        for (model, data, field, components) in [
            ("coins", json!({ "sets": ["HH", "TT"] }), "biases", json!([a, b])),
            ("exponential", line(), "rates", json!([a, b])),
            ("bernoulli", json!({ "points": [[1], [0]] }), "probabilities", json!([[a], [b]])),
        ] {
            let start = json!({ "weights": [0.5, 0.5], field: components });
            let session = ended(model, &data, start, json!({ "maxIterations": 1 }));
            assert!(!has_notice(&session, Notice::SYMMETRIC), "{model}");
        }
    }
}

#[test]
fn what_is_held_fixed_is_not_nudged() {
    let start = json!({ "weights": [0.5, 0.5], "biases": [0.5, 0.5] });
    let mut session = ended("coins", &json!({ "sets": ["HH", "TT"] }), start, json!({ "fixed": ["biases"] }));
    assert!(session.try_apply(Command::Nudge).unwrap_err().to_string().contains("held fixed"));
}
