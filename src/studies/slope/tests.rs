use super::state::{HEIGHT, PLACE, SLOPE};
use super::*;
use crate::models::tests::check_every_number;
use crate::studies::theory::tests::*;
use crate::testing::{open, try_open};
use proptest::prelude::*;

fn scenario(varied: Varied, seed: u64) -> Value {
    let points = json!({ "source": { "name": "bumps", "seed": seed, "count": 30 } });
    let (model, data) = match varied {
        Varied::Bias => ("coins", json!({ "sets": [[5, 5], [9, 1], [8, 2], [4, 6], [7, 3]] })),
        Varied::Mean | Varied::Weight | Varied::Variance => ("gaussian", points),
        Varied::Centre => ("kmeans", points),
    };
    let start = json!({ "method": "random", "k": 2, "seed": seed });
    let view = json!({ "study": { "name": "slope", "parameter": varied } });
    json!({ "halfstep": 1, "model": model, "data": data, "start": start, "view": view })
}

fn value(session: &Session, kind: &'static str) -> f64 {
    session.explainer().term(on_screen(kind, &[])).value
}

proptest! {
    #![proptest_config(seeded(8))]

    #[test]
    fn the_slope_matches_finite_differences_and_is_zero_where_the_m_step_goes(seed in 1..999u64, part in 0.1..0.9) {
        for varied in Varied::ALL {
            let mut session = open(&scenario(varied, seed));
            act(&mut session, Action::GoTo(Step(2)));
            let curve = Curve::new(&session.fit, varied, 0);
            let [low, high] = curve.range();
            let (place, nudge) = (lerp(low, high, part), 1e-5 * (high - low));
            let measured = (curve.height(place + nudge) - curve.height(place - nudge)) / (2.0 * nudge);
            prop_assert!(close(curve.slope(place), measured, 1e-5), "{varied:?}: {measured}");
            let new = session.explainer().term(Quantity::new(varied.kind(), 1, &[0])).value;
            prop_assert!(curve.slope(new).abs() < 1e-9 && close(value(&session, PLACE), new, 1e-12), "{varied:?}");
            prop_assert_eq!(value(&session, SLOPE), 0.0);
            check_every_number(&session, 1e-7);
        }
    }
}

#[test]
fn a_dragged_point_holds_for_its_step_only() {
    let mut session = studying("two-coins", json!({ "name": "slope" }));
    act(&mut session, Action::GoTo(Step(1)));
    let before = value(&session, HEIGHT);
    assert_close(value(&session, SLOPE), 21.2975 / 0.6 - 8.5722 / 0.4, 1e-4);
    let handle = scene(&session, 1.0).targets.into_iter().find(|target| target.drag.is_some()).unwrap();
    let [x, y] = handle.area.centre();
    act(&mut session, handle.drag.unwrap()([x + 30.0, y]));
    assert!(session.step == Step(1) && value(&session, PLACE) > 0.6 && value(&session, HEIGHT) > before);
    assert_eq!(value(&Session::settled(&session.saved()).unwrap(), PLACE), value(&session, PLACE));
    act(&mut session, Action::Forward);
    assert_close(value(&session, PLACE), 0.7130, 1e-4);
}

#[test]
fn it_is_not_offered_where_the_m_step_goes_elsewhere() {
    for (varied, options) in [
        (Varied::Bias, json!({ "pseudocount": 1, "fixed": ["weights"] })),
        (Varied::Mean, json!({ "fixed": ["means", "weights", "covariances"] })),
        (Varied::Variance, json!({ "fixed": ["means", "weights"], "covariance": "tied" })),
        (Varied::Variance, json!({ "fixed": ["means", "weights"], "regularisation": 0.1 })),
        (Varied::Centre, json!({ "centre": "medoid" })),
    ] {
        let mut scenario = scenario(varied, 1);
        scenario["options"] = options;
        assert!(try_open(&scenario).err().unwrap().to_string().contains("does not apply"));
    }
}

#[test]
fn a_variance_is_about_a_mean_that_is_held_and_stays_positive_as_it_collapses() {
    let variance_at_the_top = |points: Value, options: Value| {
        let mut scenario = scenario(Varied::Variance, 1);
        scenario["data"] = json!({ "points": points });
        scenario["start"] = json!({ "weights": [0.5, 0.5], "means": [[0], [100]], "covariances": [[[1]], [[1]]] });
        scenario["options"] = options;
        let mut session = open(&scenario);
        act(&mut session, Action::GoTo(Step(2)));
        assert!(value(&session, HEIGHT).is_finite() && !scene(&session, 1.0).targets.is_empty());
        value(&session, PLACE)
    };
    let points = json!([[1], [3], [99], [101]]);
    assert_close(variance_at_the_top(points.clone(), json!({})), 1.0, 1e-12);
    assert_close(variance_at_the_top(points, json!({ "fixed": ["means"] })), 5.0, 1e-12);
    assert_eq!(variance_at_the_top(json!([[1], [99], [101]]), json!({})), COLLAPSED);
}
