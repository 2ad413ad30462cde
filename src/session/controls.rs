//! The set-up controls that every model has, around its own.

use super::Session;
use crate::kit::scenario::{read_max_iterations, read_tolerance};
use crate::models::prelude::*;

impl Session {
    pub fn context(&self) -> Context {
        Context { step: self.step, focus: self.focus(), seed: self.fresh_seed() }
    }

    pub fn controls(&self) -> Vec<Control> {
        let switch = |model: &ModelKind| (model.title().to_string(), Command::SwitchModel(model.name()));
        let models =
            Widget::Choice { options: ModelKind::ALL.iter().map(switch).collect(), chosen: self.fit.model() as usize };
        let mut controls = vec![Section::Model.with("Model", models)];
        controls.extend(with_fit!(&self.fit, fit => Controls::controls(fit, &self.context())));
        let layers = with_fit!(&self.fit, fit => Controls::offered_layers(fit));
        let shows_images = self.fit.points().is_some() && self.fit.plotted(&self.view).is_none();
        let has_effect =
            |layer: &Layer| if *layer == TRUE_GROUPS { self.fit.groups().is_some() } else { !shows_images };
        for layer in layers.into_iter().filter(has_effect) {
            let on = self.view.shows(layer);
            controls.push(Section::Show.with(layer.label, Widget::Toggle { on, flip: Command::ShowLayer(layer, !on) }));
        }
        controls.extend(with_fit!(&self.fit, fit => settings(&fit.scenario, self.view.decimals)));
        controls
    }
}

fn settings<M: Spec>(scenario: &Scenario<M>, decimals: usize) -> Vec<Control> {
    let retitle = |text: String| {
        Edit::replay::<M>(move |scenario| scenario.title = text.split_whitespace().collect::<Vec<_>>().join(" "))
    };
    let limit = |count: f64| {
        let count = read_max_iterations(&Field::new("options.maxIterations", &count));
        Edit::try_replay::<M>(move |scenario| count.clone().map(|count| scenario.stopping.max_iterations = Some(count)))
    };
    let tolerate = |change: f64| {
        let change = read_tolerance(&Field::new("options.tolerance", &change));
        Edit::try_replay::<M>(move |scenario| change.clone().map(|change| scenario.stopping.tolerance = Some(change)))
    };
    let mut widgets = vec![
        ("Title", Widget::text(scenario.title.clone(), "For the page and its exports", retitle)),
        ("Decimals", Widget::stepper(decimals, 1, View::MOST_DECIMALS, Command::SetDecimals)),
        ("Most iterations", Widget::number(scenario.stopping.max_iterations() as f64, limit)),
    ];
    if M::GOAL == Goal::RaiseLikelihood {
        widgets.push(("Tolerance", Widget::number(scenario.stopping.tolerance(), tolerate)));
    }
    widgets.into_iter().map(|(label, widget)| Section::Settings.with(label, widget)).collect()
}
