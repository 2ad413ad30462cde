//! The examples, and the controls for a network.

pub mod edits;
pub mod typed;

use super::spec::MAX_VARIABLES;
use super::{Graph, Network, Observations};
use crate::kit::controls::{example_control, pseudocount_control};
use crate::models::tables::prelude::*;

pub const EDIT_ARROWS: Layer = Layer { name: "arrow-buttons", label: "Buttons to edit arrows", usual: false };

/// Forty days sampled from a known network, with each cell lost at this rate.
fn wet_grass(title: &str, loss: f64) -> Scenario<Network> {
    const DAYS: usize = 40;
    let graph = Graph::binary(&[
        ("Rain", ["yes", "no"], &[]),
        ("Sprinkler", ["on", "off"], &[]),
        ("Grass", ["wet", "dry"], &[0, 1]),
    ]);
    let truth = [0.4, 0.6, 0.5, 0.5, 0.95, 0.05, 0.8, 0.2, 0.7, 0.3, 0.1, 0.9];
    let mut random = Random::new(4);
    let mut cells = Vec::new();
    for _ in 0..DAYS {
        let states = graph.sample(&truth, &mut random);
        cells.extend(states.into_iter().map(|state| (random.uniform() >= loss).then_some(state as u16)));
    }
    let start = graph.tables(&[0.5, 0.5, 0.4, 0.6, 0.8, 0.2, 0.6, 0.4, 0.6, 0.4, 0.3, 0.7]);
    Scenario::new(title, Observations::new(graph, &cells, Some(vec![1.0; DAYS])), Start::Given(start))
}

/// Russell and Norvig's thousand sweets.
fn candy_bags() -> Scenario<Network> {
    let graph = Graph::binary(&[
        ("Bag", ["1", "2"], &[]),
        ("Flavour", ["cherry", "lime"], &[0]),
        ("Wrapper", ["red", "green"], &[0]),
        ("Hole", ["yes", "no"], &[0]),
    ]);
    let cells: Vec<_> = (0..8).flat_map(|row| [None, Some(row / 4), Some(row / 2 % 2), Some(row % 2)]).collect();
    let counts = vec![273.0, 93.0, 104.0, 90.0, 79.0, 100.0, 94.0, 167.0];
    let start = graph.tables(&[vec![0.6, 0.4], [0.6, 0.4, 0.4, 0.6].repeat(3)].concat());
    Scenario::new("Sweets from two bags", Observations::new(graph, &cells, Some(counts)), Start::Given(start))
}

impl Controls for Network {
    const LAYERS: &[Layer] = &[EDIT_ARROWS];

    fn example() -> Scenario<Self> {
        wet_grass("Wet grass, with gaps", 0.25)
    }

    fn controls(fit: &Fit<Self>, context: &Context) -> Vec<Control> {
        let data = fit.data();
        let examples = vec![
            ("Wet grass, with gaps", Self::example()),
            ("Wet grass, no gaps", wet_grass("Wet grass, no gaps", 0.0)),
            ("Sweets from two bags", candy_bags()),
        ];
        let mut controls = vec![
            example_control(&fit.scenario, examples, "Your table"),
            Section::Data.with(counted(data.rows(), "row") + " · click a cell to change it", Widget::Note),
        ];
        controls.extend(typed::boxes(data));
        if data.graph.variables.len() < MAX_VARIABLES {
            let add = Widget::Button(edits::add_hidden_variable());
            controls.push(Section::EditData.with("Add a hidden variable", add));
        }
        controls.extend(start::controls(fit, context));
        let uniform = data.hidden.contains(&true).then(|| Start::Given(Tables::uniform(data.graph.blocks.clone())));
        if let Some(uniform) = uniform.filter(|uniform| *uniform != fit.scenario.start) {
            controls.push(Section::Fit.with("Try a symmetric start", Widget::Button(Edit::start::<Self>(uniform))));
        }
        controls.push(pseudocount_control::<Self>(fit.model().pseudocount, |options| &mut options.pseudocount));
        controls
    }

    fn set_parameter(_: &Scenario<Self>, params: &mut Tables, parameter: Quantity, value: f64) -> Result<()> {
        params.set_entry(parameter.at[0], value);
        Ok(())
    }
}
