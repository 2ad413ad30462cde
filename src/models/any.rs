//! A scenario or a fit of any model.

use crate::kit::explain::algorithm::{Algorithm, WriteAlgorithm};
use crate::kit::points::projection::Projection;
use crate::models::mixture::any::AnyMixture;
use crate::models::prelude::*;
use std::any::Any;
use std::fmt;

impl ModelKind {
    /// Its name in the format.
    pub fn name(self) -> &'static str {
        with_model!(self, M => M::NAME)
    }

    pub fn read(field: &Field) -> Result<Self> {
        let names: Vec<&str> = Self::ALL.iter().map(|model| model.name()).collect();
        Ok(Self::ALL[field.one_of(&names)?])
    }

    pub fn title(self) -> &'static str {
        with_model!(self, M => M::TITLE)
    }

    /// In the model's own word: "A", "cluster 1" or "coin 1".
    pub fn cluster_name(self, k: usize) -> String {
        name_as(with_model!(self, M => M::CLUSTER), k)
    }

    pub fn methods(self) -> &'static [Method] {
        with_model!(self, M => M::METHODS)
    }

    pub fn layers(self) -> &'static [Layer] {
        with_model!(self, M => M::LAYERS)
    }

    pub fn example(self) -> AnyScenario {
        with_model!(self, M => M::example().into())
    }
}

impl Serialize for ModelKind {
    fn serialize<S: serde::Serializer>(&self, serializer: S) -> Result<S::Ok, S::Error> {
        serializer.serialize_str(self.name())
    }
}

impl AnyScenario {
    /// Checks the scenario and makes the first E-step.
    pub async fn begin(&self, budget: &Budget) -> Result<AnyFit> {
        with_scenario!(self, scenario => Ok(Fit::new(scenario.clone(), scenario.begin(budget).await?).into()))
    }

    /// The typed scenario, if it is of this model.
    pub fn of<M: Spec>(&self) -> Option<&Scenario<M>> {
        with_scenario!(self, scenario => scenario as &dyn Any).downcast_ref()
    }

    pub fn title(&self) -> &str {
        with_scenario!(self, scenario => &scenario.title)
    }

    /// The title, or else the model's.
    pub fn heading(&self) -> &str {
        if self.title().is_empty() { self.model().title() } else { self.title() }
    }

    pub fn with_title(mut self, title: &str) -> Self {
        with_scenario!(&mut self, scenario => scenario.title = title.into());
        self
    }

    pub fn seeded(&self) -> Option<Seeded> {
        with_scenario!(self, scenario => scenario.start.seeded())
    }

    pub fn reseeded(&self, seeded: Seeded) -> Self {
        with_scenario!(self, scenario => scenario.with_start(Start::Seeded(seeded)).into())
    }

    pub fn k(&self) -> usize {
        with_scenario!(self, scenario => scenario.k())
    }

    pub fn points(&self) -> Option<&PointData> {
        with_scenario!(self, scenario => scenario.data.points())
    }

    pub fn groups(&self) -> Option<&Groups> {
        with_scenario!(self, scenario => scenario.data.groups())
    }

    /// See [`Data::size`].
    pub fn data_size(&self) -> usize {
        with_scenario!(self, scenario => scenario.data.size())
    }

    /// Whether the two hold the very same data in memory, which is quick to tell at any size.
    pub fn shares_data_with(&self, other: &Self) -> bool {
        with_scenario!(self, scenario => other.of().is_some_and(|other| scenario.shares_data_with(other)))
    }

    pub fn has_data_of(&self, other: &Self) -> bool {
        with_scenario!(self, scenario => other.of().is_some_and(|other| scenario.has_data_of(other)))
    }

    pub fn has_start_of(&self, other: &Self) -> bool {
        with_scenario!(self, scenario => other.of().is_some_and(|other| scenario.has_start_of(other)))
    }

    pub fn has_options_of(&self, other: &Self) -> bool {
        with_scenario!(self, scenario => other.of().is_some_and(|other| scenario.has_options_of(other)))
    }

    pub fn write_start(&self) -> Value {
        with_scenario!(self, scenario => scenario.write_start())
    }

    pub fn write_options(&self) -> serde_json::Map<String, Value> {
        with_scenario!(self, scenario => scenario.write_options())
    }

    /// A sentence for each option that is set, each after a space.
    pub fn options_in_words(&self) -> String {
        let plain = |value: &Value| stringify(value).replace(['"', '[', ']'], "").replace(',', ", ");
        let options = self.write_options();
        let distances = if options.contains_key("minkowski") {
            ["without its root", "with its root"]
        } else {
            ["squared", "Euclidean"]
        };
        let sentence = |(name, value): (&String, &Value)| {
            let label = match name.as_str() {
                "fixed" => "Held fixed",
                "maxIterations" => "Most iterations",
                "minkowski" => "Minkowski order",
                "root" => return format!(" Distance: {}.", distances[usize::from(*value == true)]),
                other => &format!("{}{}", other[..1].to_ascii_uppercase(), &other[1..]),
            };
            format!(" {label}: {}.", plain(value))
        };
        options.iter().map(sentence).collect()
    }
}

impl fmt::Debug for AnyScenario {
    fn fmt(&self, formatter: &mut fmt::Formatter) -> fmt::Result {
        write!(formatter, "{:?} “{}” from {}", self.model(), self.title(), stringify(&self.write_start()))
    }
}

impl AnyFit {
    /// The typed fit, if it is of this model.
    pub fn of<M: Explain>(&self) -> Option<&Rc<Fit<M>>> {
        with_fit!(self, fit => fit as &dyn Any).downcast_ref()
    }

    pub fn model(&self) -> ModelKind {
        self.scenario().model()
    }

    pub fn scenario(&self) -> AnyScenario {
        with_fit!(self, fit => fit.scenario.clone().into())
    }

    /// The scenario that starts from the parameters after `round` M-steps.
    pub fn scenario_from(&self, round: usize) -> AnyScenario {
        with_fit!(self, fit => fit.scenario.with_start(fit.start_at(round)).into())
    }

    pub fn explainer(&self) -> &(dyn Explainer + 'static) {
        with_fit!(self, fit => &**fit)
    }

    pub fn algorithm(&self) -> Algorithm {
        let (algorithm, stopping) = with_fit!(self, fit => (WriteAlgorithm::algorithm(fit), fit.scenario.stopping));
        algorithm.ending(self.explainer(), with_model!(self.model(), M => M::GOAL), stopping)
    }

    pub fn history(&self) -> &dyn History {
        self.explainer().history()
    }

    pub fn k(&self) -> usize {
        self.explainer().k()
    }

    pub fn points(&self) -> Option<&PointData> {
        with_fit!(self, fit => fit.data().points())
    }

    pub fn groups(&self) -> Option<&Groups> {
        with_fit!(self, fit => fit.data().groups())
    }

    pub fn report(&self, step: Step) -> Report {
        with_fit!(self, fit => Spec::report(&fit.run, step))
    }

    pub fn mixture(&self) -> Option<Rc<dyn AnyMixture>> {
        with_fit!(self, fit => Abilities::mixture(fit))
    }

    pub fn has_axes(&self) -> bool {
        with_model!(self.model(), M => M::HAS_AXES)
    }

    /// The points, if the stage draws them on axes.
    pub fn plotted(&self, view: &View) -> Option<&PointData> {
        self.points().filter(|data| self.has_axes() && !view.shows_images(data))
    }

    /// The window that holds the data and the start.
    pub fn window(&self, view: &View) -> Window {
        let Some(data) = self.points().filter(|data| !view.shows_images(data)) else { return Window([[0.0, 1.0]; 2]) };
        let projection = Projection::of(&data.points, view.plane);
        let landmarks = with_fit!(self, fit => Controls::landmarks(fit, &projection));
        Window::around(&[landmarks, projection.corners(&data.points)].concat())
    }

    /// The run's own picture. The frame must be of this fit.
    pub fn stage(&self, frame: &Frame, size: [f64; 2], theme: Theme) -> Scene {
        let mut scene = Scene { is_still: !frame.interactive, ..Scene::new(size, theme) };
        with_fit!(self, fit => Stage::draw(fit, frame, &mut scene));
        scene.plot.clone().inspect(|plot| plot.draw_legend(&mut scene, frame));
        scene
    }
}
