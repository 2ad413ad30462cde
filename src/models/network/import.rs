//! A table of categories from a file.

use super::controls::typed::MOST_TYPED_ROWS;
use super::graph::HIDDEN_STATES;
use super::spec::{NamedVariable, check_graph, read_graph};
use super::{Graph, Network, Observations};
use crate::input::{CategoryData, Shape};
use crate::kit::places::Places;
use crate::models::question::Form;
use crate::models::tables::prelude::*;

impl Import for Network {
    const SHAPE: Option<Shape> = Some(Shape::Categories);
    const FORM: Option<&Form> = Some(&super::question::FORM);

    /// With the arrows on the page if they fit, and a random start.
    fn import(contents: &Contents, current: Current<Self>) -> Result<Vec<Scenario<Self>>> {
        let Contents::Categories(opened) = contents else { return Ok(Vec::new()) };
        let data = observations(opened)?;
        data.check_completions()?;
        let graph = current.scenario.and_then(|scenario| with_arrows_of(&data.graph, &scenario.data.graph));
        let kept = graph.map(|graph| Observations { graph, ..data.clone() });
        Ok(kept.into_iter().chain([data]).map(|data| Scenario::new("", data, Start::random(0, 1))).collect())
    }
}

/// A column that is never filled is taken for a hidden cause of the others. A long table's identical rows are merged,
/// in order of first appearance.
fn observations(opened: &CategoryData) -> Result<Observations> {
    let unfilled = opened.variables.iter().filter(|column| column.states.is_empty());
    let hidden: Vec<&str> = unfilled.map(|column| column.name.as_str()).collect();
    let variable = |crate::input::Variable { name, states }: &_| match states.is_empty() {
        true => written(&NamedVariable { name, states: HIDDEN_STATES.into(), parents: Some(Vec::new()) }),
        false => written(&NamedVariable { name, states: as_strs(states), parents: Some(hidden.clone()) }),
    };
    let graph = read_graph("data.variables", &opened.variables.iter().map(variable).collect())?;
    let mut cells = Vec::new();
    let mut counts = Vec::new();
    let mut places = Places::default();
    let merges = opened.rows().len() > MOST_TYPED_ROWS;
    for row in opened.rows() {
        let row: Vec<_> = row.iter().map(|cell| cell.map(u16::from)).collect();
        let place = if merges { places.get_or(&super::data::spelling(&row), counts.len()) } else { counts.len() };
        if place == counts.len() {
            cells.extend(row);
            counts.push(0.0);
        }
        counts[place] += 1.0;
    }
    Field::new("data.rows", &()).check_length(counts.len(), 1, MAX_ROWS)?;
    Ok(Observations::new(graph, &cells, Some(counts)))
}

/// Gives each variable the parents of its namesake in another graph, if all of them are there.
fn with_arrows_of(graph: &Graph, other: &Graph) -> Option<Graph> {
    let place = |graph: &Graph, name: &str| graph.names().position(|other| other == name);
    let mut variables = graph.variables.clone();
    for variable in &mut variables {
        let namesake = place(other, &variable.name)?;
        variable.parents = other.parent_names(namesake).iter().map(|name| place(graph, name)).collect::<Option<_>>()?;
        variable.omits_parents = other.variables[namesake].omits_parents;
    }
    check_graph("", variables).ok()
}
