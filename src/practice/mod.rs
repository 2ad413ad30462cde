//! Practice problems: one E-step and one M-step by hand. Also the marking of anyone's own numbers.

mod check;
pub mod class;
mod comments;
mod marking;
mod reworking;
mod sheet;
mod slips;
#[cfg(test)]
mod tests;

pub use check::{Answer, Checked, Fault, check};
pub use comments::Mark;
pub use marking::Verdict;
pub use sheet::{Entry, Part, Sheet};
pub use slips::Workings;

use crate::kit::practice::{Topic, is_telling};
use crate::models::prelude::*;
use crate::scenario::{Answers, Saved, Screen};

/// The models that set problems.
pub fn topics() -> impl Iterator<Item = (Topic, ModelKind)> {
    ModelKind::ALL.iter().filter_map(|&model| Some((with_model!(model, M => M::TOPIC)?, model)))
}

/// Draws until every responsibility is worth working out. Addresses are printed on sheets, so this never changes.
fn problem(model: ModelKind, seed: u32) -> Result<AnyScenario> {
    let mut random = Random::new(seed.into());
    loop {
        let Some(scenario) = with_model!(model, M => M::draw_problem(&mut random).map(AnyScenario::from)) else {
            continue;
        };
        let fit = at_once(async |budget| scenario.begin(budget).await)?;
        let (responsibilities, _) = fit.report(Step(1)).responsibilities.unwrap_or_default();
        if responsibilities.into_iter().all(is_telling) {
            return Ok(scenario);
        }
    }
}

fn with_sheet(scenario: AnyScenario, address: Option<String>) -> Saved {
    let screen = Screen { practice: Some(Answers { address, ..Answers::default() }), ..Screen::default() };
    Saved { screen, ..scenario.into() }
}

/// The problem at an address such as "kmeans-12": a topic and a seed.
pub fn saved(address: &str) -> Result<Saved> {
    let (name, seed) = address.rsplit_once('-').unwrap_or_default();
    let (Some((topic, model)), Ok(seed)) = (topics().find(|(topic, _)| topic.name == name), seed.parse()) else {
        let names: Vec<_> = topics().map(|(topic, _)| topic.name).collect();
        return Err(Refusal::new(format!(
            "“{address:.40}” is not a practice problem. An address is a topic and a number, such as kmeans-12. The topics are {}.",
            names.join(", ")
        )));
    };
    let scenario = problem(model, seed)?.with_title(&format!("{}, problem {seed}", topic.title));
    Ok(with_sheet(scenario, Some(format!("{name}-{seed}"))))
}

/// The iteration that begins with the parameters on screen at `step`, unless it is unfit to do by hand.
pub fn from_run(fit: &AnyFit, step: Step) -> Result<Saved> {
    sheet::check_size(fit)?;
    let scenario = fit.scenario_from(step.round());
    Sheet::of(&at_once(async |budget| scenario.begin(budget).await)?)?;
    Ok(with_sheet(scenario, None))
}
