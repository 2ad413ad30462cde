//! Helpers shared by the unit and property tests.

use proptest::test_runner::{Config, RngSeed};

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
