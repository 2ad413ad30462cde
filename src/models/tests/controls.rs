//! A control is offered only where it has an effect.

use crate::models::prelude::*;
use crate::session::{Action, Session};
use crate::testing::{act, control, example, open};

fn offers(session: &Session, label: &str) -> bool {
    session.controls().iter().any(|control| control.label == label)
}

fn press(session: &mut Session, label: &str) {
    let (Widget::Toggle { flip: command, .. } | Widget::Button(command) | Widget::Stepper { fewer: Some(command), .. }) =
        control(session, label)
    else {
        panic!("{label} cannot be pressed")
    };
    act(session, command);
}

#[test]
fn a_control_goes_when_another_takes_away_its_effect() {
    let cases: [(ModelKind, &str, &[&str]); 8] = [
        (ModelKind::Gaussian, "Clusters", &["Assignment", "Hold weights fixed", "Sources are known"]),
        (ModelKind::Gaussian, "Hold means fixed", &["Trails"]),
        (ModelKind::Gaussian, "Standardise the axes", &["Standardise the axes"]),
        (ModelKind::Coins, "Coins", &["Assignment", "Hold weights fixed", "Reveal each set’s coin"]),
        (ModelKind::Coins, "Reveal each set’s coin", &["Assignment"]),
        (ModelKind::Coins, "Hold biases fixed", &["Trails", "Pseudocount"]),
        (ModelKind::Exponential, "Hold rates fixed", &["Trails"]),
        (ModelKind::Hmm, "States", &["Hold initial state fixed"]),
    ];
    for (model, pressed, gone) in cases {
        let mut session = open(&example(model));
        assert!(gone.iter().all(|label| offers(&session, label)), "{model:?}");
        press(&mut session, pressed);
        assert!(!gone.iter().any(|label| offers(&session, label)), "{model:?}, after {pressed}");
    }
}

#[test]
fn every_layer_on_offer_changes_the_picture() {
    let points = |model: &str, k: usize, source: Value| {
        let start = json!({ "method": "random", "k": k, "seed": 1 });
        json!({ "halfstep": 1, "model": model, "data": { "source": source }, "start": start })
    };
    let mut scenarios: Vec<Value> = ModelKind::ALL.iter().map(|model| example(*model)).collect();
    for model in ["kmeans", "gaussian"] {
        scenarios.extend(["faithful-waiting", "iris-4"].map(|name| points(model, 2, json!({ "name": name }))));
        scenarios.push(points(model, 1, json!({ "name": "blobs", "count": 3000 })));
    }
    for scenario in scenarios {
        let mut session = open(&scenario);
        act(&mut session, Action::GoTo(Step(3)));
        let picture = |session: &Session| {
            session.stage(&Frame { interactive: true, ..session.still() }, [800.0, 600.0], Theme::LIGHT).shapes
        };
        for layer in session.controls().into_iter().filter(|control| control.section == Section::Show) {
            let before = picture(&session);
            press(&mut session, &layer.label);
            assert!(picture(&session) != before, "{}: {}", scenario["model"], layer.label);
        }
    }
}
