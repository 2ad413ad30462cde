//! Everything needed to reproduce a run.

use super::limits::MAX_ITERATIONS;
use crate::kit::prelude::*;
use crate::run::Stopping;
use serde_json::Map;

/// Files, links, lessons and the page's own controls all produce one, and [`Scenario::begin`] is the one gate that
/// checks it. Cheap to clone.
pub struct Scenario<M: Spec> {
    pub title: String,
    pub data: Rc<M::Data>,
    pub start: Start<M::Params>,
    pub options: M::Options,
    pub stopping: Stopping,
}

// Deriving these would ask the same of `M`.
impl<M: Spec> Clone for Scenario<M> {
    fn clone(&self) -> Self {
        self.with_start(self.start.clone())
    }
}

impl<M: Spec> PartialEq for Scenario<M> {
    fn eq(&self, other: &Self) -> bool {
        let is_same_data = || self.shares_data_with(other) || self.data == other.data;
        self.title == other.title && self.has_start_of(other) && self.has_options_of(other) && is_same_data()
    }
}

impl<M: Spec> Scenario<M> {
    /// With the usual options.
    pub fn new(title: impl Into<String>, data: M::Data, start: Start<M::Params>) -> Self {
        let options = M::Options::default();
        Self { title: title.into(), data: Rc::new(data), start, options, stopping: Stopping::default() }
    }

    pub fn with_start(&self, start: Start<M::Params>) -> Self {
        Self { title: self.title.clone(), data: self.data.clone(), start, options: self.options.clone(), ..*self }
    }

    pub fn data_mut(&mut self) -> &mut M::Data {
        Rc::make_mut(&mut self.data)
    }

    pub fn shares_data_with(&self, other: &Self) -> bool {
        Rc::ptr_eq(&self.data, &other.data)
    }

    pub fn has_start_of(&self, other: &Self) -> bool {
        self.start == other.start
    }

    pub fn has_data_of(&self, other: &Self) -> bool {
        self.shares_data_with(other) || self.data.has_values_of(&other.data)
    }

    pub fn has_options_of(&self, other: &Self) -> bool {
        self.options == other.options && self.stopping == other.stopping
    }

    pub fn k(&self) -> usize {
        match &self.start {
            Start::Given(params) => M::k(params),
            Start::Seeded(seeded) => seeded.k,
            Start::Partition(partition) => partition.k,
        }
    }

    /// Every check that needs no E-step.
    pub fn check(&self) -> Result<M> {
        self.data.points().map_or(Ok(()), PointData::check)?;
        self.start.partition().map_or(Ok(()), |partition| partition.check(self.data.rows().unwrap_or(0)))?;
        let model = M::from_scenario(self)?;
        if let Start::Given(params) = &self.start {
            model.check_params(params)?;
        }
        Ok(model)
    }

    /// The parameters at step 0, for the model that [`Self::check`] gave.
    pub async fn first_params(&self, model: &M, budget: &Budget) -> Result<M::Params> {
        match &self.start {
            Start::Given(params) => Ok(params.clone()),
            Start::Seeded(seeded) => Ok(model.seeded_start(*seeded, budget).await),
            Start::Partition(partition) => M::partition_start(self, partition, budget).await,
        }
    }

    /// Checks the scenario and makes the first E-step.
    pub async fn begin(&self, budget: &Budget) -> Result<Run<M>> {
        let model = self.check()?;
        let params = self.first_params(&model, budget).await?;
        let run = Run::new(model, params, self.stopping, budget).await;
        M::check_first_step(&run)?;
        Ok(run)
    }

    /// From a scenario's fields. `points` has been taken out of `data`.
    pub fn read(fields: &Field, points: Option<Points>) -> Result<Self> {
        let (options, stopping) = Self::read_options(&fields.get("options"))?;
        let data = fields.get("data");
        if points.is_some() {
            data.allow_name("points", M::DATA)?;
        }
        data.allow_only(M::DATA)?;
        let data = M::Data::read(&data, points)?;
        let start = Start::read::<M>(&data, &fields.get("start"))?;
        Ok(Self { options, stopping, ..Self::new(fields.get("title").or("", Field::text)?, data, start) })
    }

    pub fn read_options(options: &Field) -> Result<(M::Options, Stopping)> {
        options.or((), |options| options.allow_only(&[M::OPTIONS, &["tolerance", "maxIterations"]].concat()))?;
        let stopping = Stopping {
            tolerance: options.get("tolerance").optional(read_tolerance)?,
            max_iterations: options.get("maxIterations").optional(read_max_iterations)?,
        };
        Ok((M::read_options(options)?, stopping))
    }

    pub fn write_options(&self) -> Map<String, Value> {
        let mut options = Map::new();
        options.extend(
            [written(&self.options), written(&self.stopping)].iter().filter_map(Value::as_object).flat_map(Map::clone),
        );
        options
    }

    pub fn write_start(&self) -> Value {
        match &self.start {
            Start::Given(params) => M::write_params(&self.data, params),
            Start::Seeded(seeded) => written(seeded),
            Start::Partition(partition) => written(partition),
        }
    }
}

pub fn read_tolerance(field: &Field<impl Numeric>) -> Result<f64> {
    field.at_least(0.0)
}

pub fn read_max_iterations(field: &Field<impl Numeric>) -> Result<usize> {
    field.count(1, MAX_ITERATIONS)
}
