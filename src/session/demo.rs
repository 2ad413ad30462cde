//! The runs that Home offers, from static/demos.json.

use crate::models::prelude::*;
use crate::scenario::Saved;

/// The run that a script's `open` starts from on a first visit. Beside it, a table of points gets a Gaussian mixture.
pub const COINS: usize = 2;

pub struct Demo {
    pub label: String,
    /// What the E-step and the M-step do, for someone who has never seen them.
    pub steps: [String; 2],
    pub scenario: AnyScenario,
}

pub fn all() -> Rc<[Demo]> {
    thread_local!(static DEMOS: Rc<[Demo]> = read());
    DEMOS.with(Rc::clone)
}

pub fn is_one(scenario: &AnyScenario) -> bool {
    all().iter().any(|demo| demo.scenario == *scenario)
}

fn read() -> Rc<[Demo]> {
    let file: Value = serde_json::from_str(include_str!("../../static/demos.json")).unwrap_or_default();
    let mut demos = Vec::new();
    for demo in file.as_array().into_iter().flatten() {
        let text = |field: &str| demo[field].as_str().unwrap_or("").to_owned();
        if let Ok(Saved { scenario, .. }) = Saved::read(&stringify(&demo["scenario"])) {
            demos.push(Demo { label: text("label"), steps: [text("e"), text("m")], scenario });
        }
    }
    demos.into()
}
