//! Work as the browser stores it. Large data is kept apart, so that a step rewrites only a small record.

use crate::kit::field::members;
use crate::kit::limits::MAX_DIMENSIONS;
use crate::models::prelude::*;
use crate::scenario::{BuiltIn, Saved};
use std::borrow::Cow;

const VERSION: u64 = 1;
const MOST_VALUES_IN_A_RECORD: usize = 4_000;
/// How many pieces of work are kept once their tabs have closed.
const MOST_CLOSED: usize = 8;
/// A tab that crashes leaves its record open, so these are bounded too.
const MOST_OPEN: usize = 16;

#[derive(Clone, Debug, Default, PartialEq, Serialize)]
pub struct Record {
    pub id: String,
    pub title: String,
    /// When it last changed, in milliseconds since 1970.
    pub time: f64,
    /// Changed by the person, rather than only opened from a link.
    #[serde(rename = "own")]
    pub is_user_work: bool,
    /// A tab is still writing it.
    #[serde(rename = "open")]
    pub is_open: bool,
    /// It may hold data from a file, which stays out of the address.
    #[serde(rename = "private", skip_serializing_if = "std::ops::Not::not")]
    pub is_private: bool,
    /// The fragment that the tab showed last, and the one before.
    pub address: String,
    pub before: String,
    /// The scenario's JSON, with empty data if there is a `bulk`.
    pub scenario: String,
    /// The key under which its [`Bulk`] is stored; empty if it has none.
    pub bulk: String,
    /// The form that Solve made the run from, while the run is shown elsewhere.
    #[serde(skip_serializing_if = "Vec::is_empty")]
    pub question: Vec<(String, String)>,
}

/// Large data: a scenario without its points, and those as columns.
pub struct Bulk<'a> {
    pub scenario: String,
    /// NaN is a missing coordinate.
    pub columns: Vec<Cow<'a, [f64]>>,
}

impl<'a> Bulk<'a> {
    pub fn is_needed_for(scenario: &AnyScenario) -> bool {
        scenario.data_size() > MOST_VALUES_IN_A_RECORD
    }

    pub fn of(saved: &'a Saved) -> Self {
        let axes = saved.scenario.points().map_or(&[][..], |data| data.points.axes());
        let columns = axes.iter().map(|axis| Cow::from(&axis.values)).collect();
        Self { scenario: saved.write_without_points(), columns }
    }
}

impl Record {
    /// Set `bulk` first.
    pub fn hold(&mut self, saved: &Saved) {
        self.scenario = if self.bulk.is_empty() { saved.write(BuiltIn::ByName) } else { saved.write_without_data() };
    }

    pub fn saved(&self, bulk: Option<Bulk>) -> Result<Saved> {
        if self.bulk.is_empty() {
            return Saved::read(&self.scenario);
        }
        let lost = || Refusal::new(format!("This browser no longer has the data of “{}”. Open it again.", self.title));
        let Bulk { scenario, columns } = bulk.ok_or_else(lost)?;
        let rows = columns.first().map_or(0, |column| column.len());
        if columns.len() > MAX_DIMENSIONS || columns.iter().any(|column| column.len() != rows) {
            return Err(Refusal::new("The data that this browser kept is damaged."));
        }
        let columns = columns.into_iter().map(Cow::into_owned).collect();
        Saved::read_with_data_of(&self.scenario, &scenario, (rows > 0).then(|| Points::from_columns(columns)))
    }

    pub fn holds_the_same_as(&self, other: &Self) -> bool {
        self.scenario == other.scenario && self.bulk == other.bulk
    }

    pub fn write(&self) -> String {
        let mut json = members(self);
        json["version"] = VERSION.into();
        stringify(&json)
    }

    /// `None` if it is damaged or of another version.
    pub fn read(text: &str) -> Option<Self> {
        let json: Value = serde_json::from_str(text).ok()?;
        Field::new("version", &json["version"]).whole(VERSION, VERSION).ok()?;
        let text = |name: &str| json[name].as_str().map(String::from);
        let pair = |pair: &Value| Some((pair[0].as_str()?.into(), pair[1].as_str()?.into()));
        Some(Self {
            time: json["time"].as_f64()?,
            is_user_work: json["own"].as_bool()?,
            is_open: json["open"].as_bool()?,
            is_private: json["private"] == true,
            id: text("id")?,
            title: text("title")?,
            address: text("address")?,
            before: text("before")?,
            scenario: text("scenario")?,
            bulk: text("bulk")?,
            question: json["question"].as_array().into_iter().flatten().filter_map(pair).collect(),
        })
    }

    /// Of records listed newest first, those to forget.
    pub fn surplus(records: &[Self]) -> impl Iterator<Item = &Self> {
        let beyond = |is_open, most| records.iter().filter(move |record| record.is_open == is_open).skip(most);
        beyond(false, MOST_CLOSED).chain(beyond(true, MOST_OPEN))
    }
}
