//! Fills in the form: from the run on screen, or with a fresh problem of the same shape.

use super::form::{DATA, ITERATIONS, METHOD, READING, TITLE, hold_key};
use super::reading::Reading;
use super::rows::Texts;
use crate::models::prelude::*;

/// A run with more values than this is no homework question.
const MOST_VALUES: usize = 200;
const MOST_DRAWS: usize = 40;

/// `None` unless the form can say everything about the run.
pub fn from_run(fit: &AnyFit) -> Option<Texts> {
    let scenario = fit.scenario_from(0);
    let form =
        scenario.model().form().filter(|_| scenario.data_size() <= MOST_VALUES && scenario.groups().is_none())?;
    let mut texts = Texts::default();
    texts.set(METHOD, scenario.model().name());
    texts.set(DATA, &(form.write_data)(&scenario, None)?);
    texts.set(TITLE, scenario.title());
    let mut options = scenario.write_options();
    let fixed = options.remove("fixed").unwrap_or_default();
    options.remove("maxIterations").inspect(|most| texts.set(ITERATIONS, &stringify(most)));
    for entry in form.entries {
        texts.set(entry.field, &(entry.write)(&scenario, entry));
        if fixed.as_array().is_some_and(|fixed| fixed.iter().any(|name| name == entry.field)) {
            texts.set(&hold_key(entry), "yes");
        }
    }
    let combinations = form.rules.iter().map(|rule| rule.options.len()).product();
    let chosen = |mut number: usize| -> Vec<usize> {
        let digit = |base: usize| {
            let digit = number % base;
            number /= base;
            digit
        };
        form.rules.iter().map(|rule| rule.options.len()).map(digit).collect()
    };
    let gives_options =
        |chosen: &Vec<usize>| (form.options)(chosen).as_object().map_or(options.is_empty(), |given| *given == options);
    for (rule, chosen) in form.rules.iter().zip((0..combinations).map(chosen).find(gives_options)?) {
        texts.set(rule.key, rule.options[chosen]);
    }
    // The same log-likelihood or cost shows that nothing was lost on the way.
    let read = Reading::of(&texts).outcome.ok()?.scenario;
    let objective = at_once(async |budget| read.begin(budget).await).ok()?.history().objective(Step(1))?;
    let own = fit.history().objective(Step(1))?;
    ((objective - own).abs() <= 1e-12 * own.abs()).then_some(texts)
}

/// Other data of the same shape, with the same start and rules. Its first iteration has nothing odd about it.
pub fn like(reading: &Reading, random: &mut Random) -> Option<Texts> {
    let scenario = &reading.outcome.as_ref().ok()?.scenario;
    let form = scenario.model().form()?;
    let mut texts = reading.shown();
    texts.remove(READING);
    for entry in form.entries {
        texts.set(&hold_key(entry), texts.get(&hold_key(entry)).map_or("no", |_| "yes"));
    }
    for draw in 0..MOST_DRAWS {
        texts.set(DATA, &(form.write_data)(scenario, Some(random))?);
        // A partition by values names rows that are gone.
        if draw == MOST_DRAWS / 2 {
            let labels = stringify(&scenario.write_start()["labels"]);
            texts.set(super::form::PARTITION, &labels);
        }
        let Ok(draft) = Reading::of(&texts).outcome else { continue };
        let is_plain = at_once(async |budget| {
            let Ok(fit) = draft.scenario.begin(budget).await else { return false };
            fit.history().reach(Step(2), budget).await;
            fit.history().notices(Step(2)).iter().all(|notice| notice.code == "limit")
                && (draw >= MOST_DRAWS / 2 || !with_fit!(&fit, fit => Practice::has_tie(fit)))
        });
        if is_plain && !draft.scenario.has_data_of(scenario) {
            return Some(texts);
        }
    }
    None
}
