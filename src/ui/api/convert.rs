//! Scenarios and states as JavaScript values. Points and responsibilities bypass JSON text, which is slow at a million.

use crate::input::Wanted;
use crate::kit::limits::{MAX_MAGNITUDE, MAX_ROWS};
use crate::kit::points::data::{check_size, refuse_point};
use crate::kit::points::{PointData, Points};
use crate::kit::{Field, grouped};
use crate::scenario::State;
use crate::ui::prelude::*;
use js_sys::{Array, Float64Array, JSON, Object, Reflect};
use wasm_bindgen::prelude::*;

pub fn get(object: &JsValue, name: &str) -> JsValue {
    Reflect::get(object, &name.into()).unwrap_or_default()
}

pub fn set(object: &JsValue, name: &str, value: &JsValue) {
    let _ = Reflect::set(object, &name.into(), value);
}

/// NaN and ∞ become text, so that they are refused by name instead of passing as `null`.
fn stringify(value: &JsValue) -> Result<String> {
    let spell = |_: JsValue, value: JsValue| match value.as_f64().filter(|number| !number.is_finite()) {
        Some(number) => JsValue::from(number.to_string().replace("inf", "Infinity")),
        None => value,
    };
    let replacer = Closure::<dyn Fn(JsValue, JsValue) -> JsValue>::new(spell);
    let text = JSON::stringify_with_replacer(value, replacer.as_ref());
    let text = text.map_err(|_| Refusal::new("A scenario must be plain data that can be written as JSON."))?;
    Ok(text.as_string().unwrap_or("null".into()))
}

pub fn json(value: &JsValue) -> Result<serde_json::Value> {
    Ok(serde_json::from_str(&stringify(value)?).unwrap_or_default())
}

/// What is not an object is no choice: `files.map(halfstep.open)` passes an index.
pub fn read_open_options(options: &JsValue) -> Result<Wanted> {
    if options.is_object() { Wanted::read(&Field::new("open", &json(options)?)) } else { Ok(Wanted::FirstTwo) }
}

// In static/points.js.
#[wasm_bindgen]
extern "C" {
    #[wasm_bindgen(catch, js_name = halfstepColumns)]
    fn columns_of(rows: &Array, width: usize, largest: f64) -> Result<JsValue, JsValue>;
    #[wasm_bindgen(js_name = halfstepRows)]
    fn rows_of(columns: Array) -> Array;
}

/// The fast path. `None` unless they begin as points do, so that `Saved::read` words the error.
fn read_points(rows: &JsValue) -> Result<Option<Points>> {
    let Some(rows) = rows.dyn_ref::<Array>() else { return Ok(None) };
    let width = get(rows, "0").dyn_ref::<Array>().map_or(0, |row| row.length() as usize);
    if width == 0 {
        return Ok(None);
    }
    check_size(rows.length() as usize, width)?;
    let columns = columns_of(rows, width, MAX_MAGNITUDE).unwrap_or_default();
    if let Some(row) = columns.as_f64().map(|row| row as usize) {
        return Err(refuse_point(row, &json(&rows.get(row as u32))?, if row == 0 { 0 } else { width }));
    }
    let values = |column: JsValue| column.unchecked_ref::<Float64Array>().to_vec();
    Ok(columns.dyn_ref::<Array>().map(|columns| Points::from_columns(columns.iter().map(values).collect())))
}

pub fn read_scenario(scenario: &JsValue) -> Result<Saved> {
    if let Some(text) = scenario.as_string() {
        return Saved::read(&text);
    }
    let data = get(scenario, "data");
    for name in ["points", "sets", "rows", "labels"] {
        let count = get(&data, name).dyn_ref::<Array>().map_or(0, |rows| rows.length() as usize);
        if count > MAX_ROWS {
            let message = format!("data.{name}: {} rows is over the limit of {}.", grouped(count), grouped(MAX_ROWS));
            return Err(Refusal::new(message));
        }
    }
    let Some(points) = read_points(&get(&data, "points"))? else {
        return Saved::read(&stringify(scenario)?);
    };
    let [scenario, data] =
        [scenario, &data].map(|original| JsValue::from(Object::assign(&Object::new(), original.unchecked_ref())));
    set(&data, "points", &JsValue::UNDEFINED);
    set(&scenario, "data", &data);
    Saved::read_with_points(&stringify(&scenario)?, Some(points))
}

fn numbers(values: impl Iterator<Item = f64>) -> JsValue {
    values.map(JsValue::from).collect::<Array>().into()
}

pub fn write_scenario(saved: &Saved) -> JsValue {
    let scenario = JSON::parse(&saved.write_without_points()).unwrap_or_default();
    if let Some(PointData { points, .. }) = saved.scenario.points() {
        let rows = rows_of(points.axes().iter().map(|axis| Float64Array::from(&axis.values[..])).collect());
        set(&get(&scenario, "data"), "points", &rows);
    }
    scenario
}

pub fn write_state(state: &State) -> JsValue {
    let object = JSON::parse(&crate::kit::field::stringify(&state.summary())).unwrap_or_default();
    for name in ["objective", "lowerBound", "aic", "bic"] {
        if get(&object, name).is_string() {
            set(&object, name, &get(&object, name).unchecked_into_f64().into());
        }
    }
    if let Some(labels) = &state.report.labels {
        set(&object, "labels", &numbers(labels.iter().map(|label| f64::from(*label))));
    }
    if let Some((all, k)) = &state.report.responsibilities {
        set(&object, "responsibilities", &all.chunks(*k).map(|row| numbers(row.iter().copied())).collect::<Array>());
    }
    object
}
