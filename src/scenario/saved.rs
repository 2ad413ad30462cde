//! The scenario file: a scenario with its step, and what was on screen.

use super::{LessonPlace, LessonSource, Members, Screen};
use crate::kit::points::data::{read_points, write_points};
use crate::models::prelude::*;
use serde_json::value::RawValue;
use std::fmt;
use std::fmt::Write;

const VERSION: u64 = 1;
const FIELDS: [&str; 8] = ["halfstep", "title", "model", "data", "start", "options", "step", "view"];

#[derive(Clone, PartialEq)]
pub struct Saved {
    pub scenario: AnyScenario,
    pub step: Step,
    pub screen: Screen,
}

/// How to write built-in data.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum BuiltIn {
    ByName,
    InFull,
}

impl From<AnyScenario> for Saved {
    fn from(scenario: AnyScenario) -> Self {
        Self { scenario, step: Step::START, screen: Screen::default() }
    }
}

impl fmt::Debug for Saved {
    fn fmt(&self, formatter: &mut fmt::Formatter) -> fmt::Result {
        formatter.write_str(&self.write(BuiltIn::ByName))
    }
}

impl Saved {
    /// Before opening it: takes `notation` unless it has one of its own, and makes that the current one.
    pub fn use_notation(&mut self, notation: Notation) {
        let names_one =
            |place: &LessonPlace| matches!(&place.source, LessonSource::File(file) if !file["notation"].is_null());
        let own = &mut self.screen.view.notation;
        if *own == Notation::default() && !self.screen.lesson.as_ref().is_some_and(names_one) {
            *own = notation;
        }
        own.make_current();
    }

    pub fn read(text: &str) -> Result<Self> {
        Self::read_with_points(text, None)
    }

    /// For a caller that has already taken checked points out of `data`.
    pub fn read_with_points(text: &str, points: Option<Points>) -> Result<Self> {
        Self::read_members(split(text)?, points)
    }

    /// Takes `data` from another scenario's text.
    pub fn read_with_data_of(text: &str, other: &str, points: Option<Points>) -> Result<Self> {
        let mut members = split(text)?;
        members.0.extend(split(other)?.take("data").map(|data| ("data".into(), data)));
        Self::read_members(members, points)
    }

    fn read_members(mut members: Members, points: Option<Points>) -> Result<Self> {
        let data = members.take("data").map_or("null", RawValue::get);
        let mut json = tree(members, "")?;
        let top = Field::new("", &json);
        check_version(&top.get("halfstep"))?;
        top.allow_only(&FIELDS)?;
        let model = ModelKind::read(&top.get("model"))?;
        let not_an_object =
            |_| Field::new("data", &serde_json::from_str::<Value>(data).unwrap_or_default()).expected("an object");
        let mut data = Members::read(data).map_err(not_an_object)?;
        let points = data.take("points").map(read_points).transpose()?.or(points);
        json["data"] = tree(data, "data.")?;
        let top = Field::new("", &json);
        Ok(Self {
            scenario: with_model!(model, M => Scenario::<M>::read(&top, points)?.into()),
            step: top.get("step").or(Step::START, read_step)?,
            screen: Screen::read(&top.get("view"), model.layers())?,
        })
    }

    pub fn write(&self, built_in: BuiltIn) -> String {
        let data = self.scenario.points();
        let by_name = built_in == BuiltIn::ByName && data.is_some_and(|data| data.source.is_some());
        let points = data.filter(|_| !by_name).map(|data| &*data.points);
        self.write_with(&self.write_data(by_name), points)
    }

    /// For a caller that passes the points on by a faster way than text.
    pub fn write_without_points(&self) -> String {
        self.write_with(&self.write_data(false), None)
    }

    /// For [`Saved::read_with_data_of`].
    pub fn write_without_data(&self) -> String {
        self.write_with("{}", None)
    }

    fn write_data(&self, by_name: bool) -> String {
        stringify(&with_scenario!(&self.scenario, scenario => scenario.data.write(by_name)))
    }

    fn write_with(&self, data: &str, points: Option<&Points>) -> String {
        let scenario = &self.scenario;
        let members: [(&str, Value); 6] = [
            ("title", scenario.title().into()),
            ("model", scenario.model().name().into()),
            ("start", scenario.write_start()),
            ("options", scenario.write_options().into()),
            ("step", self.step.0.into()),
            ("view", self.screen.write()),
        ];
        let is_empty = |value: &Value| value == "" || value.as_object().is_some_and(|members| members.is_empty());
        let mut text = format!("{{\"halfstep\":{VERSION}");
        for (name, value) in members.iter().filter(|(_, value)| !is_empty(value)) {
            let _ = write!(text, ",\"{name}\":{}", stringify(value));
        }
        let _ = write!(text, ",\"data\":{}", &data[..data.len() - 1]);
        if let Some(points) = points {
            text.push_str(if data == "{}" { "\"points\":" } else { ",\"points\":" });
            write_points(points, &mut text);
        }
        text + "}}"
    }
}

/// A step past the end of the run means its last.
pub fn read_step(field: &Field) -> Result<Step> {
    let number = field.number_where("a whole number of at least 0", |step| step >= 0.0 && step.fract() == 0.0)?;
    Ok(Step(number as usize))
}

fn check_version(version: &Field) -> Result<()> {
    match version.value.as_f64() {
        Some(number) if number == VERSION as f64 => Ok(()),
        Some(number) if number > VERSION as f64 => Err(version.refuse(&format!(
            "format version {number} is newer than this page, which reads version {VERSION}. Open it in a newer Halfstep"
        ))),
        _ => Err(version.expected(&format!("the format version, {VERSION}"))),
    }
}

/// The members of a scenario, not yet parsed.
fn split(text: &str) -> Result<Members<'_>> {
    if text.len() > MAX_BYTES {
        return Err(Refusal::new(format!("The scenario is larger than the limit of {} MB.", MAX_BYTES / 1_000_000)));
    }
    Members::read(text)
        .map_err(|error| Refusal::new(format!("A scenario must be a JSON object, and this is not: {error}.")))
}

fn tree(members: Members, prefix: &str) -> Result<Value> {
    let mut tree = json!({});
    for (name, raw) in members.0 {
        let value =
            serde_json::from_str(raw.get()).map_err(|error| Refusal::new(format!("{prefix}{name}: {error}.")))?;
        tree[name] = value;
    }
    Ok(tree)
}
