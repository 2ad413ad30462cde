//! Helpers for each study's tests, and what must hold for them all.

use crate::kit::draw::Shape;
use crate::models::tests::check_every_number;
pub use crate::run::{Task, at_once};
use crate::scenario::Snapshot;
pub use crate::session::{Action, Session};
use crate::studies::theory::prelude::*;
pub use crate::testing::{act, assert_close, close, seeded, state};
use crate::testing::{all_cases, fit, open, open_case};
use proptest::prelude::*;
pub use serde_json::{Value, json};

const STUDIES: [&str; 11] =
    ["slope", "ascent", "copies", "eigen", "sampling", "bound", "surface", "jensen", "joint", "trimming", "climbs"];
pub const MIXTURES: usize = 13;

pub fn begin(model: &str, data: Value, start: Value, options: Value) -> Rc<dyn AnyMixture> {
    let fit = fit(&json!({ "halfstep": 1, "model": model, "data": data, "start": start, "options": options }));
    at_once(async |budget| fit.history().reach(Step(5), budget).await);
    fit.mixture().unwrap()
}

/// Every family, covariance type, held parameter and prior.
pub fn mixture(which: usize, seed: u64) -> Rc<dyn AnyMixture> {
    let points = |name: &str| json!({ "source": { "name": name, "seed": seed, "count": 40 } });
    let sets = json!([[5, 5], [9, 1], [8, 2], [4, 6], [7, 3], [0, 3]]);
    let (model, data, options) = match which {
        0..4 => {
            ("gaussian", points("stretched"), json!({ "covariance": (["full", "tied", "diag", "spherical"][which]) }))
        }
        4 => ("gaussian", points("blobs"), json!({ "fixed": ["means"] })),
        5 => ("gaussian", points("blobs"), json!({ "fixed": ["weights", "covariances"], "covariance": "spherical" })),
        6 => ("gaussian", points("bumps"), json!({})),
        7 => ("gaussian", points("bumps"), json!({ "covariance": "tied" })),
        8 => ("coins", json!({ "sets": sets }), json!({ "fixed": ["weights"] })),
        9 => ("coins", json!({ "sets": sets }), json!({ "pseudocount": 1.5 })),
        10 => ("coins", json!({ "sets": sets, "labels": [1, 0, null, null, null, null] }), json!({})),
        11 => ("exponential", points("waits"), json!({})),
        _ => {
            let rows = [[1, 1, 0], [1, 0, 0], [1, 1, 1], [0, 0, 1], [0, 1, 1], [0, 0, 1]];
            ("bernoulli", json!({ "points": rows }), json!({ "pseudocount": 0.5 }))
        }
    };
    begin(model, data, json!({ "method": "random", "k": 2, "seed": seed }), options)
}

pub fn two_coins() -> Rc<dyn AnyMixture> {
    let sets = json!([[5, 5], [9, 1], [8, 2], [4, 6], [7, 3]]);
    let start = json!({ "weights": [0.5, 0.5], "biases": [0.6, 0.5] });
    begin("coins", json!({ "sets": sets }), start, json!({ "fixed": ["weights"] }))
}

pub fn pass(mixture: &dyn AnyMixture, theta: &Theta) -> Pass {
    at_once(async |budget| mixture.pass(theta, budget).await)
}

fn switch_to(settings: Value) -> Command {
    StudyChange::to(Some(AnySettings::read(&Field::new("view.study", &settings)).unwrap()))
}

pub fn studying(case: &str, settings: Value) -> Session {
    let mut session = open_case(case);
    act(&mut session, switch_to(settings));
    session
}

pub fn press(session: &mut Session, label: &str) {
    let studied = session.study.as_ref().unwrap();
    let controls = studied.study.controls(studied, &session.context());
    let Widget::Button(command) = controls.into_iter().find(|control| control.label == label).unwrap().widget else {
        panic!("{label} is not a button");
    };
    act(session, command);
}

pub fn figure(session: &Session, name: &str) -> f64 {
    let studied = session.study.as_ref().unwrap();
    studied.study.figure(studied, session.step, name).unwrap()
}

pub fn scene(session: &Session, progress: f64) -> Scene {
    session.stage(&session.frame(progress), [740.0, 480.0], Theme::LIGHT)
}

pub fn picture(snapshot: &Snapshot) -> Vec<Shape> {
    snapshot.stage(&snapshot.still(), [740.0, 480.0], Theme::LIGHT).shapes
}

#[test]
fn every_study_draws_explains_and_reopens_on_every_reference_case() {
    for case in all_cases().iter().filter(|case| case["error"].is_null()) {
        let mut scenario = case["scenario"].clone();
        scenario["options"]["maxIterations"] = json!(3);
        let plain = open(&scenario);
        let collapses = case["expect"].to_string().contains("collapsed");
        for name in STUDIES.into_iter().filter(|name| plain.offers_study(name)) {
            println!("{} {name}", case["name"]);
            let mut session = plain.clone();
            let settings =
                if name == "sampling" { json!({ "name": name, "draws": 3 }) } else { json!({ "name": name }) };
            session.try_apply(switch_to(settings)).unwrap();
            for step in if name == "surface" { 2..3 } else { 0..3 } {
                act(&mut session, Action::GoTo(Step(step)));
                let has_nan = |shape: &Shape| matches!(shape, Shape::Text { text, .. } if text.contains("NaN"));
                assert!(!scene(&session, 0.5).shapes.iter().any(has_nan));
            }
            check_every_number(&session, if collapses { 1e-5 } else { 1e-7 });
            let reopened = Session::settled(&session.saved()).unwrap();
            assert_eq!(reopened.explainer().term(reopened.selected), session.explainer().term(session.selected));
        }
    }
}

proptest! {
    #![proptest_config(seeded(3))]

    #[test]
    fn work_pauses_and_gives_the_same_bits_however_it_is_sliced(units in 1..9000usize, seed in 1..999u64) {
        for (name, k, rows) in [("bound", 2, 70), ("surface", 1, 70), ("climbs", 2, 70), ("trimming", 2, 4097)] {
            let data = json!({ "source": { "name": "bumps", "count": rows } });
            let start = json!({ "method": "random", "k": k, "seed": seed });
            let mut scenario = json!({ "halfstep": 1, "model": "gaussian", "data": data, "start": start });
            scenario["options"]["maxIterations"] = json!(3);
            let plain = open(&scenario);
            let work = async move |budget: &Budget| {
                let mut snapshot = Snapshot::clone(&plain);
                let settings = AnySettings::read(&Field::new("", &json!({ "name": name }))).unwrap();
                snapshot.study = Some(Rc::new(Studied::open(&plain.fit, settings, None, budget).await.unwrap()));
                let there = snapshot.taken_to(Step(3), budget).await;
                (picture(&there), there.explainer().term(there.selected).value.to_bits())
            };
            let task = Task::new(work.clone());
            let pauses = (0..).take_while(|_| task.advance(units).is_none()).count();
            prop_assert!(pauses > 3 && task.advance(0) == Some(at_once(work)), "{name}, {pauses} pauses");
        }
    }
}
