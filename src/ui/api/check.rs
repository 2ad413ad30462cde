//! `halfstep.check`, a slice at a time.

use super::convert::{get, json, set};
use super::error;
use crate::kit::notation::Notation;
use crate::models::AnyFit;
use crate::practice::{self, Answer};
use crate::run::{Budget, SLICE, Task};
use crate::ui::prelude::*;
use js_sys::{Array, JSON, Object};
use wasm_bindgen_futures::future_to_promise;

/// The browser gets its turn after this long.
const TIME_SLICE_MS: f64 = 30.0;
/// How many rows of a long field to read between pauses.
const CHUNK_ROWS: u32 = 500;

async fn read_answer(fit: &AnyFit, given: JsValue, budget: &Budget) -> Result<Answer> {
    let plain = |value: &JsValue| json(value).map_err(|_| Refusal::new("answer: it must be plain data, as in JSON."));
    let mut rest = given.clone();
    let mut long = Vec::new();
    for name in Answer::LONG_FIELDS {
        if let Some(rows) = get(&given, name).dyn_ref::<Array>().filter(|rows| rows.length() > CHUNK_ROWS) {
            long.push((name, rows.slice(0, rows.length())));
            rest = Object::assign(&Object::new(), rest.unchecked_ref()).into();
            set(&rest, name, &JsValue::UNDEFINED);
        }
    }
    let mut answer = Answer::read(fit, &plain(&rest)?)?;
    for (name, rows) in long {
        for start in (0..rows.length()).step_by(CHUNK_ROWS as usize) {
            budget.spend(SLICE).await;
            let chunk = plain(&rows.slice(start, start + CHUNK_ROWS))?;
            answer.add_rows(name, rows.length() as usize, chunk.as_array().map_or(&[], Vec::as_slice))?;
        }
    }
    Ok(answer)
}

fn work_for_a_while(task: &Task<Result<JsValue>>) -> Option<Result<JsValue>> {
    // A script gets the same words in any notation.
    let _usual = Notation::USUAL.hold();
    let began = browser::now();
    loop {
        let outcome = task.advance(SLICE);
        if outcome.is_some() || browser::now() - began > TIME_SLICE_MS {
            return outcome;
        }
    }
}

/// It marks against the run as it is now, whatever is loaded in the meantime.
pub fn check(store: &Store, given: JsValue) -> Result<JsValue> {
    let fit = store.caught_up().fit.clone();
    let task = Task::new(async move |budget| {
        let checked = practice::check(&fit, read_answer(&fit, given, budget).await?, budget).await?;
        Ok(JSON::parse(&stringify(&checked.to_json())).unwrap_or_default())
    });
    work_for_a_while(&task).unwrap_or_else(|| {
        let finish = async move {
            loop {
                browser::next_task().await;
                if let Some(outcome) = work_for_a_while(&task) {
                    return outcome.map_err(error);
                }
            }
        };
        Ok(future_to_promise(finish).into())
    })
}
