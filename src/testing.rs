//! Helpers shared by the unit and property tests.

use crate::scenario::{Refusal, Saved, State};
use crate::session::{Action, Session};
use proptest::test_runner::{Config, RngSeed};
use serde_json::Value;

/// Property tests are seeded, so a failure repeats.
pub fn seeded(cases: u32) -> Config {
    Config { cases, rng_seed: RngSeed::Fixed(2008), failure_persistence: None, ..Config::default() }
}

/// Equal within `tolerance`, relative to the larger of the two or to 1.
pub fn close(a: f64, b: f64, tolerance: f64) -> bool {
    a == b || ((a - b).is_finite() && (a - b).abs() <= tolerance * a.abs().max(b.abs()).max(1.0))
}

#[track_caller]
pub fn assert_close(got: f64, want: f64, tolerance: f64) {
    assert!(close(got, want, tolerance), "{got} is not {want}");
}

/// The reference cases in one file of tests/cases.
pub fn cases(file: &str) -> Vec<Value> {
    let path = format!("{}/tests/cases/{file}.json", env!("CARGO_MANIFEST_DIR"));
    serde_json::from_str(&std::fs::read_to_string(path).unwrap()).unwrap()
}

pub const CASE_FILES: &[&str] = &["core", "edges", "variants", "hidden"];

pub fn all_cases() -> Vec<Value> {
    CASE_FILES.iter().flat_map(|file| cases(file)).collect()
}

pub fn try_open(scenario: &Value) -> Result<Session, Refusal> {
    Session::settled(&Saved::read(&scenario.to_string())?)
}

#[track_caller]
pub fn open(scenario: &Value) -> Session {
    try_open(scenario).unwrap()
}

/// A reference case's scenario, at step 0.
pub fn open_case(name: &str) -> Session {
    open(&all_cases().iter().find(|case| case["name"] == name).unwrap()["scenario"])
}

/// Applies an action that must be accepted, and finishes any work that it starts.
#[track_caller]
pub fn act(session: &mut Session, action: Action) {
    session.try_apply(action).unwrap();
    session.settle();
}

pub fn state(session: &Session) -> Value {
    State::of(&session.run, session.step).to_json()
}
