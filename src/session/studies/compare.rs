//! Two runs on the same data, stepped together.

use super::{About, Study};
use crate::run::{AnyRun, Step};
use crate::scenario::{Field, Refusal, Saved, Scenario, seeded};
use crate::session::Session;
use serde_json::json;

#[derive(Clone)]
pub struct Compare {
    pub second: Session,
}

impl Study for Compare {
    fn about() -> About {
        let is_offered = |_: &Scenario, run: &AnyRun| run.k() > 0;
        About { name: "compare", title: "Compare", section: None, fields: &[], keeps_plot: true, is_offered }
    }

    fn open(scenario: &Scenario, run: &AnyRun, _: &Field, _: Option<&Self>) -> Result<Self, Refusal> {
        let seed = scenario.start["seed"].as_u64().map_or(1, |seed| seed % 99_999 + 1);
        let scenario = Scenario { start: seeded("random", run.k(), seed), ..scenario.clone() };
        Ok(Self { second: Session::open(&Saved { scenario, step: Step::START, view: json!({}) }, 0)? })
    }

    fn companion(&self) -> Option<&Session> {
        Some(&self.second)
    }

    fn companion_mut(&mut self) -> Option<&mut Session> {
        Some(&mut self.second)
    }
}
