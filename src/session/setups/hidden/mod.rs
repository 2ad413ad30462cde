//! The examples and controls of merged counts, Bayesian networks and hidden Markov models.

pub mod counts;
mod typing;

use crate::run::ModelKind;
use crate::scenario::{Data, Scenario};
use serde_json::{Value, json};

fn scenario(title: &str, model: ModelKind, data: Value, start: Value) -> Scenario {
    Scenario { title: title.into(), model, data: Data::from_fields(data), start, options: json!({}) }
}
