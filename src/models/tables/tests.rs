//! What is tested alike of every model that counts, and helpers for their other tests.

use super::{Block, Tables};
use crate::kit::prelude::*;
use crate::models::tests::check_every_number;
use crate::session::{Action, Session};
use crate::testing::{act, assert_close, cases, file, open, open_case, state, try_open};
use std::fmt::Debug;

/// Reference cases: a hidden Markov model, a network and merged counts.
pub const ICE_CREAM: &str = "ice-cream-with-stop";
pub const CANDY: &str = "candy-bags";
pub const GRADES: &str = "grades";

/// Every list with an entry below each size, the last fastest.
pub fn every_list(sizes: &[usize]) -> Vec<Vec<usize>> {
    sizes.iter().fold(vec![Vec::new()], |lists, &size| {
        lists.iter().flat_map(|list| (0..size).map(move |next| [&list[..], &[next]].concat())).collect()
    })
}

pub fn names(count: usize) -> Vec<String> {
    (0..count).map(|index| index.to_string()).collect()
}

#[track_caller]
pub fn assert_all_close(got: &[f64], want: &[f64]) {
    assert_eq!(got.len(), want.len());
    got.iter().zip(want).for_each(|(got, want)| assert_close(*got, *want, 1e-10));
}

/// The whole numbers from 10 to 90 that seed 7 draws.
pub const DRAWS: [f64; 14] = [34.0, 43.0, 21.0, 32.0, 88.0, 54.0, 20.0, 42.0, 63.0, 70.0, 76.0, 20.0, 11.0, 31.0];

/// A reference case with some values replaced, each named by a JSON pointer.
pub fn altered(name: &str, changes: &[(&str, Value)]) -> Value {
    let mut scenario = cases("hidden").into_iter().find(|case| case["name"] == name).unwrap()["scenario"].take();
    scenario["options"] = json!({});
    changes.iter().for_each(|(pointer, value)| *scenario.pointer_mut(pointer).unwrap() = value.clone());
    scenario
}

/// The state at a step, once every formula has been checked.
pub fn state_at(scenario: &Value, step: usize) -> Value {
    let mut session: Session = open(scenario);
    act(&mut session, Action::GoTo(Step(step)));
    check_every_number(&session, 1e-8);
    state(&session)
}

#[track_caller]
pub fn assert_refused(scenario: &Value, words: &str) {
    let message = try_open(scenario).err().expect(words).to_string();
    assert!(words.split('…').all(|part| message.contains(part)), "{message}");
}

/// Each fault is a JSON pointer, the value to put there, and words of the refusal.
#[track_caller]
pub fn assert_each_refused(name: &str, faults: &[(&str, Value, &str)]) {
    for (pointer, value, words) in faults {
        assert_refused(&altered(name, &[(pointer, value.clone())]), words);
    }
}

pub fn widget(session: &Session, label: &str) -> Widget {
    session.controls().into_iter().find(|control| control.label == label).expect(label).widget
}

pub fn press(session: &mut Session, label: &str) {
    match widget(session, label) {
        Widget::Button(action) | Widget::Toggle { flip: action, .. } | Widget::Stepper { more: Some(action), .. } => {
            act(session, action)
        }
        _ => panic!("{label} cannot be pressed"),
    }
}

pub fn retype(session: &mut Session, label: &str, change: impl Fn(String) -> String) {
    let Widget::Text { value, set, .. } = widget(session, label) else { panic!("{label} is not a text box") };
    act(session, set(change(value)));
}

pub fn click(session: &mut Session, label: &str) {
    let targets = session.stage(&session.frame(1.0), [734.0, 570.0], Theme::LIGHT).targets;
    act(session, targets.into_iter().find(|target| target.label.starts_with(label)).expect(label).click.unwrap());
}

pub fn data(session: &Session) -> Value {
    file(session)["data"].take()
}

pub fn start(session: &Session) -> Value {
    session.fit.scenario().write_start()
}

/// Some of [`DRAWS`], over their total.
pub fn drawn_row(places: Range<usize>) -> Vec<f64> {
    DRAWS[places.clone()].iter().map(|draw| draw / DRAWS[places.clone()].iter().sum::<f64>()).collect()
}

pub fn e_step<M: Model>(model: &M, params: &M::Params) -> Expectation<M::Statistics> {
    at_once(async |budget| model.e_step(params, budget).await)
}

pub fn m_step<M: Model>(model: &M, params: &M::Params, statistics: &M::Statistics) -> Update<M::Params> {
    at_once(async |budget| model.m_step(params, statistics, budget).await)
}

pub fn assert_climbs<M: Model>(model: &M, mut params: M::Params) {
    let mut before = f64::NEG_INFINITY;
    for _ in 0..12 {
        let Expectation { objective, statistics, .. } = e_step(model, &params);
        assert!(objective >= before - 1e-9 * before.abs().max(1.0), "{before} → {objective}");
        before = objective;
        params = m_step(model, &params, &statistics).params;
    }
}

/// Checks that an iteration gives the same bits in slices of this size as at once, and returns how often it paused.
pub fn pauses<M: Model<Params: Debug, Statistics: Debug>>(model: M, params: M::Params, slice: usize) -> usize {
    let iterate = async move |budget: &Budget| {
        let Expectation { objective, statistics, .. } = model.e_step(&params, budget).await;
        format!("{objective:?} {statistics:?} {:?}", model.m_step(&params, &statistics, budget).await.params)
    };
    let whole = at_once(&iterate);
    let task = Task::new(iterate);
    let pauses = (0..).take_while(|_| task.advance(slice).is_none()).count();
    assert_eq!(task.advance(0), Some(whole));
    pauses
}

fn one_row(values: &[f64]) -> Tables {
    Tables { blocks: Block::laid_out([[1, values.len()]]), values: values.into() }
}

#[test]
fn the_prior_leaves_out_only_a_zero_that_is_held_fixed() {
    let tables = one_row(&[0.25, 0.75, 0.0]);
    assert_close(tables.log_prior(2.0, &[true]), 2.0 * f64::ln(0.25 * 0.75), 1e-12);
    assert_eq!(tables.log_prior(2.0, &[false]), f64::NEG_INFINITY);
}

#[test]
fn runs_are_alike_only_if_every_entry_is() {
    let tables = one_row(&[0.1, 0.1, 0.1, 0.1, 0.1, 0.5]);
    assert_eq!([2..4, 4..6].map(|other| tables.are_alike(0..2, other)), [true, false]);
}

#[test]
fn a_nudge_moves_a_share_onto_the_least_likely_entry() {
    // A quarter, over the state's number.
    let mut tables = one_row(&[0.8, 0.2]);
    tables.nudge(0..2, 2);
    assert_all_close(&tables.values, &[0.7, 0.3]);
}

#[test]
fn fields_that_a_model_lacks_are_null() {
    for (name, reported) in [(ICE_CREAM, "responsibilities"), (CANDY, "expected"), (GRADES, "expected")] {
        let [start, later] = [0, 2].map(|step| state_at(&altered(name, &[]), step));
        for field in ["labels", "responsibilities", "expected", "lowerBound", "aic", "bic"] {
            assert!(start[field].is_null() && later[field].is_null() != (field == reported), "{name}: {field}");
        }
    }
}

#[test]
fn every_example_explains_itself_and_survives_being_retyped() {
    for mut session in [ICE_CREAM, CANDY, GRADES].map(open_case) {
        let Widget::Choice { options, .. } = widget(&session, "Data") else { panic!("no examples") };
        for (_, open) in options.into_iter().filter(|(_, open)| matches!(open, Command::Edit(_))) {
            act(&mut session, open);
            act(&mut session, Action::GoTo(Step(4)));
            check_every_number(&session, 1e-8);
            let before = (data(&session), state(&session));
            for control in session.controls().iter().filter(|control| matches!(control.widget, Widget::Text { .. })) {
                retype(&mut session, &control.label, |text| text);
                assert_eq!((data(&session), state(&session)), before, "{}", control.label);
            }
        }
    }
}
