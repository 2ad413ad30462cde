//! What sets one run apart from the other, in words.

use crate::models::abilities::Phrase;
use crate::models::prelude::*;

/// Each option that has a value, in the order of their names.
fn phrases(scenario: &AnyScenario) -> Vec<Phrase> {
    fn of_model<M: Abilities>(scenario: &Scenario<M>) -> Vec<Phrase> {
        M::option_phrases(&scenario.options)
    }
    let plain = |(name, value): (String, Value)| {
        let value = stringify(&value).replace(['"', '[', ']'], "").replace(',', " and ");
        Phrase::new(&name, format!("{} {value}", name.replace("maxIterations", "limit")), false)
    };
    let worded = with_scenario!(scenario, scenario => of_model(scenario));
    let all = scenario.write_options().into_iter().map(plain).chain(worded);
    let mut phrases: Vec<Phrase> = Vec::new();
    for phrase in all {
        phrases.retain(|other| other.option != phrase.option);
        phrases.insert(phrases.partition_point(|other| other.option < phrase.option), phrase);
    }
    phrases
}

/// The run's model, then whatever differs from the other run.
pub fn title(fit: &AnyFit, other_fit: &AnyFit) -> String {
    let [scenario, other] = [fit, other_fit].map(AnyFit::scenario);
    let mut parts = vec![scenario.model().title().to_string()];
    if scenario.k() != other.k() {
        parts.push(format!("K = {}", scenario.k()));
    }
    let others = phrases(&other);
    let differs = |phrase: &Phrase| {
        others.iter().find(|other| other.option == phrase.option).map_or(!phrase.is_usual, |other| other != phrase)
    };
    parts.extend(phrases(&scenario).into_iter().filter(differs).map(|phrase| phrase.words));
    // Means and centres in the same places are the same start.
    let is_same_place = match fit.centres() {
        Some(centres) => Some(centres) == other_fit.centres(),
        None => fit.scenario_from(0).has_start_of(&other_fit.scenario_from(0)),
    };
    if !is_same_place && scenario.write_start() != other.write_start() {
        let seeded = |Seeded { method, seed, .. }| format!("{}, seed {seed}", method.label().to_ascii_lowercase());
        parts.push(scenario.seeded().map_or("by hand".into(), seeded));
    }
    parts.join(", ")
}
