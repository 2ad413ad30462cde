use super::*;
use crate::studies::theory::tests::*;
use crate::testing::{open, try_open};
use proptest::prelude::*;

fn scenario(weight: f64, bias: f64) -> Value {
    let data = json!({ "sets": ["HT", "TT", "HH", "HH", "HH"], "labels": [0, 1, null, null, null] });
    let start = json!({ "weights": [weight, 1.0 - weight], "biases": [bias, 0.5] });
    let view = json!({ "study": { "name": "ascent" } });
    json!({ "halfstep": 1, "model": "coins", "data": data, "start": start, "options": { "fixed": ["biases"] }, "view": view })
}

proptest! {
    #![proptest_config(seeded(12))]

    #[test]
    fn the_staircase_is_as_high_as_the_runs_bound_and_the_ridge_as_its_likelihood(weight in 0.02..0.98, bias in 0.1..0.9) {
        let mut session = open(&scenario(weight, bias));
        let ascent = at_once(async |budget| Ascent::open(&session.fit, &(), None, budget).await).unwrap();
        for step in (1..5).map(Step) {
            act(&mut session, Action::GoTo(step));
            let [weight, q] = ascent.place(step);
            let scores = ascent.scores(weight);
            let here = ascent.bound(q, &scores);
            prop_assert!(close(here, state(&session)["lowerBound"].as_f64().unwrap(), 1e-10));
            let likelihood = state(&session)["objective"].as_f64().unwrap();
            prop_assert!(close(ascent.bound(ascent.ridge(&scores), &scores), likelihood, 1e-10));
            // Each half-step holds one coordinate, and ends at the top along the other.
            let held = usize::from(step.phase() == Phase::M);
            prop_assert_eq!(ascent.place(step)[held], ascent.place(step.previous())[held]);
            let along = |other| if held == 0 { ascent.bound(other, &scores) } else { ascent.bound(q, &ascent.scores(other)) };
            prop_assert!((0..SIDE).all(|index| along(sample(index)) <= here + 1e-12));
            prop_assert!(!scene(&session, 0.5).shapes.is_empty());
        }
    }
}

#[test]
fn it_is_offered_only_where_q_and_theta_are_one_number_each() {
    let mut unlike = scenario(0.5, 0.7);
    unlike["data"]["sets"][4] = json!("HT");
    let mut free = scenario(0.5, 0.7);
    free["options"] = json!({});
    for scenario in [unlike, free] {
        assert!(try_open(&scenario).err().unwrap().to_string().contains("does not apply"));
    }
}
