//! The E-step against enumeration, the format and the controls.

use super::controls::{apply_typed, read_typed};
use super::*;
use crate::models::tables::tests::*;
use crate::models::tables::{Block, Tables};
use crate::testing::{act, assert_close, example, file, open, open_case, seeded, try_open};
use proptest::prelude::*;

/// Probabilities that slide from one random distribution to another as θ goes from 0 to 1.
fn random_counts(random: &mut Random) -> Counts {
    let size = 2 + random.below(5);
    let ends = Tables::random(Block::laid_out([[2, size]]), random.below(1000) as u64).values;
    let category = |(at, name)| Category { name, constant: ends[at], slope: ends[size + at] - ends[at] };
    let members: Vec<usize> = (0..size).collect();
    let groups = members.chunks(1 + random.below(3));
    Counts {
        categories: names(size).into_iter().enumerate().map(category).collect(),
        groups: groups.map(|members| Group { members: members.into(), count: random.below(4) as f64 }).collect(),
    }
}

proptest! {
    #![proptest_config(seeded(150))]

    #[test]
    fn a_total_splits_as_labelling_each_item_in_every_way_does(seed in 0..u64::MAX) {
        let counts = random_counts(&mut Random::new(seed));
        let theta = counts.random_start(seed);
        let mut expected = vec![0.0; counts.categories.len()];
        let mut likelihood = 1.0;
        for Group { members, count } in &counts.groups {
            let labellings = every_list(&vec![members.len(); *count as usize]);
            let chance = |at: &usize| counts.categories[members[*at]].probability(theta);
            let joint = |labels: &Vec<usize>| labels.iter().map(chance).product::<f64>();
            let whole: f64 = labellings.iter().map(joint).sum();
            labellings.iter().for_each(|labels| labels.iter().for_each(|at| expected[members[*at]] += joint(labels) / whole));
            likelihood *= whole;
        }
        let found = e_step(&counts, &theta);
        assert_all_close(&found.statistics, &expected);
        assert_all_close(&[found.objective, found.bound.unwrap()], &[likelihood.ln(); 2]);

        let update = m_step(&counts, &theta, &expected);
        let [least, most] = counts.range();
        for other in (0..=200).map(|step| lerp(least, most, f64::from(step) / 200.0)) {
            prop_assert!(counts.bound(&expected, other) <= update.bound.unwrap() + 1e-9);
            prop_assert!(counts.bound(&expected, other) <= counts.log_likelihood(other) + 1e-9 || counts.log_likelihood(other) < -30.0);
        }
        assert_climbs(&counts, theta);
    }

    #[test]
    fn slices_of_any_size_give_the_same_bits(seed in 0..u64::MAX, slice in 1..64usize) {
        let counts = random_counts(&mut Random::new(seed));
        let theta = counts.random_start(seed);
        prop_assert!(pauses(counts, theta, slice) > 0);
    }
}

#[test]
fn refusals_name_the_place_and_quote_the_value() {
    let faults = [
        ("/start/theta", json!(0.2), "start.theta: 0.2 gives \"D\" a negative probability"),
        ("/data/groups/1/count", json!(-3), "data.groups, row 2.count…-3"),
        ("/data/groups/1/members/0", json!("Z"), "data.groups, row 2…\"Z\""),
        ("/data/groups/1/members/0", json!("A"), "row 2…no other group…\"A\""),
        ("/data/groups/0/members", json!(["A"]), "\"B\" is in no group"),
        ("/data/categories/1/name", json!("A"), "data.categories, row 2.name…\"A\""),
        ("/data/categories/1/slope", json!(2), "sum to 1…the slopes to 1"),
        ("/data/categories/0/constant", json!(0.4), "the constants sum to 0.9"),
        ("/options", json!({ "pseudocount": 1 }), "pseudocount"),
        ("/start", json!({ "method": "random", "k": 2, "seed": 1 }), "\"k\""),
    ];
    assert_each_refused(GRADES, &faults);
}

#[test]
fn a_group_of_probability_0_splits_equally() {
    let groups = json!([{ "members": ["B", "C"], "count": 9 }, { "members": ["A", "D"], "count": 4 }]);
    let found = state_at(&altered(GRADES, &[("/data/groups", groups)]), 1);
    assert_eq!((&found["expected"], &found["objective"]), (&json!([2.0, 4.5, 4.5, 2.0]), &json!("-Infinity")));
}

#[test]
fn theta_stops_where_a_probability_reaches_0() {
    let theta = |changes: &[(&str, Value)]| state_at(&altered(GRADES, changes), 2)["params"]["theta"].as_f64().unwrap();
    assert_eq!(theta(&[("/data/groups/2/count", json!(0))]), 1.0 / 6.0);
    assert_eq!(theta(&[("/data/groups/1/count", json!(0))]), 0.0);
    // With A: 0.4 and C: 0.1 + 2θ, the slope 20 / (0.1 + 2θ) − 30 / (0.5 − 3θ) is 0 at 7/120.
    let mut shifted = vec![("/data/categories/0/constant", json!(0.4)), ("/data/categories/2/constant", json!(0.1))];
    assert_close(theta(&shifted), 7.0 / 120.0, 1e-14);
    shifted.push(("/data/groups/2/count", json!(100)));
    assert_eq!(theta(&shifted), 0.0);
}

#[test]
fn with_nothing_counted_there_is_still_one_row_to_divide_by() {
    assert_eq!(Counts::default().row_count(), 1.0);
}

#[test]
fn a_probability_that_vanishes_at_0_does_not_vanish_at_minus_0() {
    assert_eq!(Category { name: String::new(), constant: 0.0, slope: 2.0 }.zero().to_string(), "0");
}

#[test]
fn a_seed_always_gives_the_same_start() {
    let found = state_at(&altered(GRADES, &[("/start", json!({ "method": "random", "seed": 7 }))]), 0);
    assert_close(found["params"]["theta"].as_f64().unwrap(), DRAWS[0] / 600.0, 1e-15);
}

#[test]
fn a_name_with_a_space_can_have_a_total_of_its_own() {
    let typed = read_typed("Round green: t\nWrinkled green: 1 - t\nRound green = 3\nWrinkled green = 4", None).unwrap();
    assert_eq!(typed.write(false)["groups"][1], json!({ "members": ["Wrinkled green"], "count": 4 }));
    assert!(read_typed("A: 1\nB = 2", None).err().unwrap().to_string().starts_with("Line 2"));
}

#[test]
fn typed_data_loses_the_title_of_the_example() {
    let mut grades = Counts::example();
    apply_typed(&mut grades, controls::LINKAGE).unwrap();
    assert_eq!(grades.title, "");
}

#[test]
fn a_start_that_typing_rules_out_moves_into_range() {
    let [_, (_, mut linkage), _] = controls::examples();
    apply_typed(&mut linkage, controls::GRADES).unwrap();
    assert_eq!(linkage.start, Start::Given(1.0 / 12.0));
    assert!(apply_typed(&mut linkage, "A: 1\n\nwhat").unwrap_err().to_string().starts_with("Line 3"));
}

#[test]
fn edits_are_refused_in_the_words_of_a_file() {
    let mut session = open_case(GRADES);
    let total = (controls::set_total(1, -3.0), "/data/groups/1/count", -3.0);
    for (edit, pointer, value) in [total, (Edit::parameter(explain::THETA, &[], 0.2), "/start/theta", 0.2)] {
        assert_eq!(session.try_apply(edit).err(), try_open(&altered(GRADES, &[(pointer, json!(value))])).err());
    }
}

fn grades_in(parameter: Value) -> Value {
    let mut grades = example(ModelKind::Counts);
    grades["data"]["parameter"] = parameter;
    grades
}

#[test]
fn the_parameter_may_have_another_letter() {
    let [usual, named] = [example(ModelKind::Counts), grades_in("p".into())].map(|scenario| open(&scenario));
    assert_eq!(
        [file(&usual)["data"].get("parameter"), file(&named)["data"].get("parameter")],
        [None, Some(&json!("p"))]
    );
    let [usual, named] = [usual, named].map(|session| session.fit.scenario());
    assert!(named.has_data_of(&usual) && named != usual);

    let mut named = named.of::<Counts>().unwrap().clone();
    let typed = controls::write_typed(&named.data).join("\n");
    apply_typed(&mut named, &typed).unwrap();
    assert!(typed.contains("D: 1/2 − 3p") && named.data.letter() == 'p' && named.has_data_of(&Counts::example()));

    for faulty in [json!("mu"), json!(""), json!("<"), json!(1)] {
        assert!(try_open(&grades_in(faulty)).err().unwrap().to_string().starts_with("data.parameter"));
    }
}

#[test]
fn a_named_parameter_is_never_called_theta() {
    let text = crate::models::tests::all_text(&grades_in("μ".into()));
    assert!(text.contains("What is the new μ?") && !text.contains('θ') && !text.contains("\\theta"), "{text}");
}

#[test]
fn the_table_of_counts_is_filled_to_its_last_row_once_the_run_has_ended() {
    let mut session = open(&grades_in("μ".into()));
    let last_row = |session: &crate::session::Session| {
        let table = &session.explainer().tables(session.step)[0];
        (table.row)(table.rows - 1)
    };
    act(&mut session, crate::session::Action::GoTo(Step(2)));
    assert_eq!(last_row(&session)[3].shown(4), "–");
    act(&mut session, crate::session::Action::GoTo(Step::END));
    let row = last_row(&session);
    let mu = row[1].value().unwrap();
    assert_close(row[3].value().unwrap(), 20.0 * mu / (0.5 + mu), 1e-12);
    act(&mut session, Command::Select(row[3].quantity.unwrap()));
    assert_eq!(Some(session.selected), row[3].quantity);
}
