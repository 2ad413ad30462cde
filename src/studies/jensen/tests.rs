use super::*;
use crate::studies::theory::prelude::*;
use crate::studies::theory::tests::*;
use proptest::prelude::*;

proptest! {
    #![proptest_config(seeded(60))]

    #[test]
    fn the_gap_is_open_until_the_points_meet(a in 0.1..9.0, b in 0.1..9.0, weight in 0.01..0.99, is_convex: bool) {
        let jensen = |places| Jensen { places, weights: vec![weight, 1.0 - weight], is_convex, most: 10.0 };
        let apart = jensen(vec![a, b]);
        prop_assert!(apart.gap() > 0.0 && (apart.curve_at_mean() < apart.mean_of_curve()) == is_convex);
        prop_assert_eq!(jensen(vec![a, a]).gap(), 0.0);
    }
}

#[test]
fn the_gap_of_the_square_is_the_variance() {
    let mut session = studying("two-coins", json!({ "name": "jensen", "convex": true, "places": [1, 7] }));
    assert_eq!(figure(&session, "gap"), 9.0);
    crate::models::tests::check_every_number(&session, 1e-12);
    press(&mut session, "Spread them out");
    assert_eq!(figure(&session, "gap"), 4.25 * 4.25);
}

#[test]
fn jensens_gap_for_a_row_is_closed_by_the_e_step_and_opened_by_the_m_step() {
    let mut session = studying("two-coins", json!({ "name": "jensen" }));
    let gaps = [1, 2].map(|step| {
        act(&mut session, Action::GoTo(Step(step)));
        press(&mut session, "Use row 1 of the data");
        figure(&session, "gap")
    });
    assert!(gaps[0] == 0.0 && gaps[1] > 0.01, "{gaps:?}");
}
