mod mixtures;
mod others;
mod properties;
mod searches;

use super::{Answer, check};
use crate::models::prelude::*;
use crate::scenario::State;
use crate::testing::{self, all_cases, cases};

/// A seeded question, with the tests' own way of making an iteration: from parameters and a slip, or "", to an answer.
pub struct Problem {
    scenario: Value,
    slips: Vec<&'static str>,
    iterate: Iterate,
}

type Iterate = Box<dyn Fn(&Value, &str) -> Value>;

fn begin(scenario: &Value) -> AnyFit {
    let mut scenario = scenario.clone();
    scenario["halfstep"] = 1.into();
    testing::fit(&scenario)
}

fn verdict(fit: &AnyFit, answer: &Value) -> Result<Value> {
    let answer = Answer::read(fit, answer)?;
    at_once(async |budget| Ok(check(fit, answer, budget).await?.to_json()))
}

/// Every number in it, in order. JSON holds NaN as null.
fn numbers(json: &Value) -> Vec<f64> {
    match json {
        Value::Array(items) => items.iter().flat_map(numbers).collect(),
        Value::Object(members) => members.values().flat_map(numbers).collect(),
        _ => vec![json.as_f64().unwrap_or(f64::NAN)],
    }
}

fn matrix(json: &Value) -> Vec<Vec<f64>> {
    json.as_array().unwrap().iter().map(numbers).collect()
}

fn mapped(json: &Value, change: &mut dyn FnMut(f64) -> f64) -> Value {
    match json {
        Value::Array(items) => items.iter().map(|item| mapped(item, change)).collect(),
        Value::Object(members) => members.iter().map(|(name, member)| (name.clone(), mapped(member, change))).collect(),
        _ => json.as_f64().map_or(json.clone(), |number| change(number).into()),
    }
}

/// Probabilities that are far from equal.
fn distribution(random: &mut Random, count: usize) -> Vec<f64> {
    let first = random.below(count);
    let weights: Vec<f64> = (0..count).map(|at| (1 + 2 * ((first + at) % count)) as f64 + random.uniform()).collect();
    weights.iter().map(|weight| weight / weights.iter().sum::<f64>()).collect()
}

/// All that `state()` gives after an iteration and that an answer may have.
fn state_after(scenario: &Value, iteration: usize) -> Value {
    let fit = begin(scenario);
    let step = Step::arriving_at(iteration);
    at_once(async |budget| fit.history().reach(step, budget).await);
    let state = State::of(&fit, step.min(fit.history().known())).to_json();
    ["labels", "responsibilities", "expected", "objective", "params"]
        .iter()
        .map(|name| (*name, state[name].clone()))
        .collect()
}

/// The log-likelihood of [`line`] at the start and after two iterations, worked out in Python.
const LINE_OBJECTIVES: [f64; 3] = [-15.3933, -14.7438, -14.7194];

fn line() -> Value {
    cases("answers")[0]["scenario"].clone()
}

#[test]
fn the_reference_answers_get_their_verdicts() {
    for case in cases("answers") {
        let got = verdict(&begin(&case["scenario"]), &case["answer"]).unwrap();
        let want = &case["verdict"];
        assert_eq!((&got["right"], &got["slip"]), (&want["right"], &want["slip"]), "{}", case["name"]);
        if let Some(faults) = want["faults"].as_array() {
            let place = |fault: &Value| (fault["field"].clone(), fault["at"].clone());
            assert!(got["faults"].as_array().unwrap().iter().map(place).eq(faults.iter().map(place)), "{got}");
        }
    }
}

#[test]
fn every_reference_run_takes_its_own_state_and_misses_no_wrong_parameter() {
    let is_small = |case: &&Value| case["error"].is_null() && case["scenario"].to_string().len() < 1500;
    for case in all_cases().iter().filter(is_small).filter(|case| case["scenario"]["data"]["source"].is_null()) {
        let fit = begin(&case["scenario"]);
        let mut answer = state_after(&case["scenario"], 1);
        assert_eq!(verdict(&fit, &answer).unwrap()["right"], true, "{}", case["name"]);
        answer["params"] = mapped(&answer["params"], &mut |number| -7.7 - 3.1 * number.abs());
        let got = verdict(&fit, &answer).unwrap();
        assert_eq!(
            (&got["faultCount"], &got["slip"]),
            (&numbers(&answer["params"]).len().into(), &Value::Null),
            "{}",
            case["name"]
        );
        assert_eq!(fit.history().known(), Step(1), "checking computed more of the run");
    }
}

#[test]
fn any_order_of_the_clusters_and_any_other_iteration_is_named() {
    for draw in [mixtures::gaussians, mixtures::coins, others::kmeans, others::quantiser, others::hmm] {
        let scenario = draw(&mut Random::new(3)).scenario;
        let fit = begin(&scenario);
        // The first cluster goes last, which for three is no exchange of two.
        let turn = |list: &mut Value| list.as_array_mut().unwrap().rotate_left(1);
        let mut turned = scenario.clone();
        for (name, list) in turned["start"].as_object_mut().unwrap() {
            turn(list);
            list.as_array_mut().unwrap().iter_mut().filter(|_| name == "transitions").for_each(turn);
        }
        assert_eq!(verdict(&fit, &state_after(&turned, 1)).unwrap()["slip"], "clusters-swapped", "{scenario}");
        let mut first = state_after(&scenario, 1);
        first["iteration"] = 2.into();
        assert_eq!(verdict(&fit, &first).unwrap()["slip"], "other-iteration", "{scenario}");
        assert_eq!(verdict(&fit, &json!({ "params": scenario["start"] })).unwrap()["slip"], "other-iteration");
    }
}

#[test]
fn faults_come_in_the_order_of_working_and_carry_rounding_and_errors() {
    let fit = begin(&line());
    let shares = [0.99, 0.97, 0.46, 0.1, 0.0, 0.0].map(|share| [share, 1.0 - share]);
    // 20.25 / 3.48, where the true mean is 5.8291.
    let means = json!([[null], [5.819]]);
    assert_eq!(verdict(&fit, &json!({ "params": { "means": means } })).unwrap()["right"], false);
    assert_eq!(
        verdict(&fit, &json!({ "responsibilities": shares, "params": { "means": means } })).unwrap()["right"],
        true
    );

    let shares = json!([null, null, [0.8, null], null, null, null]);
    let answer = json!({ "objective": 3, "params": { "weights": [0.4773, 0.5788] }, "responsibilities": shares });
    let got = verdict(&fit, &answer).unwrap();
    let faults: Vec<Value> =
        got["faults"].as_array().unwrap().iter().map(|it| json!([it["field"], it["at"], it["carried"]])).collect();
    assert_eq!(
        json!(faults),
        json!([["responsibilities", [2, 0], false], ["weights", [0], true], ["objective", [], false]])
    );
    assert_eq!(got["faults"][0]["selection"], json!({ "number": "responsibility", "round": 0, "at": [2, 0, 0] }));
}

#[test]
fn an_error_is_carried_through_numbers_that_the_answer_leaves_out() {
    let carried = |scenario: Value, answer: Value| {
        verdict(&begin(&scenario), &answer).unwrap()["faults"].as_array().unwrap().last().unwrap()["carried"].clone()
    };
    // With 0.8 for 0.4639, A has Σ r = 2.8636, Σ r x = 3.7665 and Σ r x² = 9.7641.
    let variance = 9.7641 / 2.8636 - (3.7665f64 / 2.8636).powi(2);
    let shares = json!([null, null, [0.8, null], null, null, null]);
    let answer = json!({ "responsibilities": shares, "params": { "covariances": [[[variance]], null] } });
    assert_eq!(carried(line(), answer), true);

    // A coin that is given no tosses keeps its bias.
    let start = json!({ "weights": [0.5, 0.5], "biases": [0.6, 0.3] });
    let coins = json!({ "model": "coins", "data": { "sets": ["HHT", "HHH"] }, "start": start });
    let answer = json!({ "responsibilities": [[1, 0], [1, 0]], "params": { "biases": [null, 0.3] } });
    assert_eq!(carried(coins, answer), true);
}

#[test]
fn thousands_of_responsibilities_are_each_compared_with_their_own_row() {
    let start = json!({ "weights": [0.5, 0.5], "biases": [0.75, 0.25] });
    let fit = begin(&json!({ "model": "coins", "data": { "sets": (["H", "T", "T"].repeat(1000)) }, "start": start }));
    let mut shares = [[0.75, 0.25], [0.25, 0.75], [0.25, 0.75]].repeat(1000);
    shares[2999][1] = 0.5;
    let got = verdict(&fit, &json!({ "responsibilities": shares })).unwrap();
    assert_eq!(json!([got["faultCount"], got["faults"][0]["at"]]), json!([1, [2999, 1]]));
}

#[test]
fn a_slip_comes_with_both_workings() {
    let answer = json!({ "params": { "covariances": [[[0.6216]], [[3.0447]]] } });
    let workings = &verdict(&begin(&line()), &answer).unwrap()["workings"];
    assert_eq!(workings["question"], "What is B’s new variance?");
    assert!(workings["right"].as_str().unwrap().ends_with("/ 3.4725 = 5.2609"), "{workings}");
    assert!(workings["slipped"].as_str().unwrap().ends_with("/ 6 = 3.0447"), "{workings}");
}

#[test]
fn the_objective_may_be_of_either_half_step_and_has_slips_of_its_own() {
    let fit = begin(&line());
    let [before, after, later] = LINE_OBJECTIVES;
    let slip = |objective: f64| {
        let got = verdict(&fit, &json!({ "objective": objective })).unwrap();
        if got["right"] == true { "right".into() } else { got["slip"].clone() }
    };
    let objectives = [before, after, later, -after, before / 6.0, after / 10f64.ln()];
    assert_eq!(
        objectives.map(slip),
        ["right", "right", "other-iteration", "sign-flipped", "objective-per-row", "log-base"]
    );
}

#[test]
fn slips_are_found_under_a_run_s_own_rules() {
    let slip = |scenario: Value, answer: Value| verdict(&begin(&scenario), &answer).unwrap()["slip"].clone();
    let kmeans = |options: Value| {
        let data = json!({ "points": [[0, 0], [0, 1], [3, 3], [4, 6], [5, 6], [13, 6]] });
        json!({ "model": "kmeans", "data": data, "start": { "centres": [[0, 0], [8, 3]] }, "options": options })
    };
    // (3, 3) is 6 from A and 5 from B along the axes, but nearer to A in a straight line.
    let manhattan = json!({ "minkowski": 1 });
    assert_eq!(
        slip(kmeans(manhattan.clone()), json!({ "params": { "centres": [[0, 1], [5, 6]] } })),
        "euclidean-distance"
    );
    assert_eq!(
        slip(kmeans(manhattan), json!({ "params": { "centres": [[0, 0.5], [6.25, 5.25]] } })),
        "mean-for-median"
    );
    let centroid = kmeans(json!({ "minkowski": 1, "centre": "centroid" }));
    assert_eq!(slip(centroid, json!({ "params": { "centres": [[0, 0.5], [4.5, 6]] } })), "median-for-mean");
    let tie = json!({ "model": "kmeans", "data": { "points": [[0], [1], [2]] }, "start": { "centres": [[0], [2]] } });
    assert_eq!(slip(tie, json!({ "params": { "centres": [[0], [1.5]] } })), "tie-to-last");
    let mut fixed = line();
    fixed["options"] = json!({ "fixed": ["weights"], "maxIterations": 1 });
    assert_eq!(slip(fixed, cases("answers")[0]["answer"].clone()), "fixed-updated");
}

#[test]
fn a_slip_is_found_with_gaps_and_in_real_data() {
    let gaps =
        json!([[0, 1, 2], [1, null, 0], [2, 2, null], [null, 4, 3], [5, 3, 4], [4, null, null], [6, 5, 5], [3, 0, 1]]);
    for data in [json!({ "points": gaps }), json!({ "source": { "name": "iris" } })] {
        let start = json!({ "method": "random", "k": 2, "seed": 1 });
        let mut scenario = json!({ "model": "gaussian", "data": data, "start": start });
        scenario["start"] = state_after(&scenario, 0)["params"].clone();
        scenario["start"]["weights"] = json!([0.2, 0.8]);
        let fit = begin(&scenario);
        for (rule, slip) in [("normalised", "weights-left-out"), ("hard", "hard-assignment")] {
            scenario["options"] = json!({ "assignment": rule });
            let answer = json!({ "params": state_after(&scenario, 1)["params"] });
            assert_eq!(verdict(&fit, &answer).unwrap()["slip"], slip, "{scenario}");
        }
    }
}

#[test]
fn a_gap_filled_without_its_variance_is_named() {
    let data = json!({ "points": [[0, 0], [2, 2], [1, null], [3, 4]] });
    let start = json!({ "weights": [1], "means": [[1, 2]], "covariances": [[[1, 0], [0, 4]]] });
    let fit = begin(&json!({ "model": "gaussian", "data": data, "start": start }));
    let with = |variance: f64| {
        verdict(&fit, &json!({ "params": { "covariances": [[[1.25, 1.5], [1.5, variance]]] } })).unwrap()
    };
    // The gap is expected at 2, with variance 4: (4 + 0 + 0 + 4 + 4) / 4.
    assert_eq!(with(3.0)["right"], true);
    assert_eq!(with(2.0)["slip"], "gap-variance-left-out");
}

#[test]
fn a_slip_is_followed_along_a_sequence_that_needs_scaling() {
    let random = &mut Random::new(1);
    let seen: Vec<usize> = (0..600).map(|_| random.below(2)).collect();
    let [a, b] = [[[0.8, 0.2], [0.3, 0.7]], [[0.9, 0.1], [0.4, 0.6]]];
    let mut before = [0.5, 0.5];
    let mut filter = |symbol: &usize| {
        let alpha = [0, 1].map(|state| before[state] * b[state][*symbol]);
        let gamma = alpha.map(|own: f64| own / (alpha[0] + alpha[1]));
        before = [0, 1].map(|to| gamma[0] * a[0][to] + gamma[1] * a[1][to]);
        gamma
    };
    let filtered: Vec<[f64; 2]> = seen.iter().map(&mut filter).collect();
    let data =
        json!({ "symbols": ["x", "y"], "sequences": [seen.iter().map(|at| ["x", "y"][*at]).collect::<Vec<_>>()] });
    let start = json!({ "initial": [0.5, 0.5], "transitions": a, "emissions": b });
    let fit = begin(&json!({ "model": "hmm", "data": data, "start": start }));
    assert_eq!(verdict(&fit, &json!({ "responsibilities": filtered })).unwrap()["slip"], "forward-only");
}

#[test]
fn a_malformed_answer_is_refused_by_field_and_cause() {
    let refusals = [
        (json!([1]), "answer: expected an object"),
        (json!({}), "answer: it has no numbers"),
        (json!({ "params": { "means": [[null], null] } }), "answer: it has no numbers"),
        (json!({ "step": 2 }), "\"step\" is not a field here"),
        (json!({ "iteration": 0, "objective": 1 }), "answer.iteration: expected a whole number from 1"),
        (json!({ "labels": [0] }), "answer.labels: this model has none. Its E-step gives responsibilities."),
        (json!({ "responsibilities": [[1, 0]] }), "answer.responsibilities: expected 6 entries, but found 1"),
        (json!({ "params": { "centres": [] } }), "The fields are weights, means, covariances"),
        (json!({ "params": { "means": [1, 2] } }), "answer.params.means, row 1: expected a list"),
        (json!({ "params": { "weights": [0.5, "NaN"] } }), "answer.params.weights, entry 2: expected a number"),
    ];
    for (answer, message) in refusals {
        let refusal = verdict(&begin(&line()), &answer).unwrap_err().to_string();
        assert!(refusal.contains(message), "{refusal}");
    }
}

#[test]
fn an_unknown_table_or_a_wrong_count_of_rows_is_refused() {
    let network = begin(&others::network(&mut Random::new(1)).scenario);
    for (params, message) in
        [(json!({ "tables": { "Y": [] } }), "The fields are Z, A."), (json!({ "Z": [] }), "The fields are tables.")]
    {
        let refusal = verdict(&network, &json!({ "params": params })).unwrap_err().to_string();
        assert!(refusal.contains(message), "{refusal}");
    }
    let refusal = Answer::read(&begin(&line()), &json!({})).unwrap().add_rows("responsibilities", 5, &[]).unwrap_err();
    assert!(refusal.to_string().contains("expected 6 entries, but found 5"), "{refusal}");
}

#[test]
fn a_large_run_is_marked_in_slices_and_says_that_not_every_slip_was_tried() {
    let points: Vec<[usize; 1]> = (0..30_000).map(|row| [row % 100]).collect();
    let fit = begin(&json!({ "model": "kmeans", "data": { "points": points }, "start": { "centres": [[10], [91]] } }));
    let mut answer = Answer::read(&fit, &json!({})).unwrap();
    let refusal =
        Answer::read(&fit, &json!({})).unwrap().add_rows("labels", 30_000, &[json!(0), json!(2)]).unwrap_err();
    assert_eq!(refusal.to_string(), "answer.labels, entry 2: expected a whole number from 0 to 1, but found 2.");
    (0..3).for_each(|_| answer.add_rows("labels", 30_000, &vec![json!(0); 10_000]).unwrap());
    let task = Task::new(async move |budget| check(&fit, answer, budget).await.unwrap().to_json());
    assert_eq!(task.advance(SLICE), None);
    let got = task.advance(usize::MAX).unwrap();
    assert_eq!(json!([got["faultCount"], got["exhaustive"], got["faults"][0]["at"]]), json!([14_700, false, [51]]));
    assert_eq!(got["faults"].as_array().unwrap().len(), 1000);
}
