//! How a model is written in a scenario. JSON goes no further in than these traits.

use crate::kit::prelude::*;

pub trait Spec: Model + Sized {
    /// The value of `model`.
    const NAME: &str;
    /// Its name in the menu.
    const TITLE: &str;
    /// The fields allowed in `data`, in `options` (besides the stopping rule) and in a start's parameters.
    const DATA: &[&str];
    const OPTIONS: &[&str];
    const PARAMETERS: &[&str];
    /// The last is the most dependable.
    const METHODS: &[Method] = &[Method::Random];
    /// 0 for a model with no clusters.
    const MAX_K: usize = MAX_CLUSTERS;
    /// Its word for a cluster.
    const CLUSTER: &str = "cluster";

    type Data: Data;
    /// Each field is an `Option`, so that what a person wrote is written back, and nothing else.
    type Options: Clone + Default + PartialEq + Serialize;

    fn read_options(options: &Field) -> Result<Self::Options>;
    /// The model, unless the data, the options and K do not go together. Edits pass through here too.
    fn from_scenario(scenario: &Scenario<Self>) -> Result<Self>;

    fn read_params(data: &Self::Data, start: &Field) -> Result<Self::Params>;
    fn write_params(data: &Self::Data, params: &Self::Params) -> Value;
    /// Refuses given parameters, whether read or edited, that are out of range or do not fit the data.
    fn check_params(&self, params: &Self::Params) -> Result<()>;
    /// Stored links depend on what a seed gives, so it never changes.
    async fn seeded_start(&self, seeded: Seeded, budget: &Budget) -> Self::Params;
    /// How many clusters, components or states there are; 0 for a model with none.
    fn k(params: &Self::Params) -> usize;
    fn report(run: &Run<Self>, step: Step) -> Report;

    /// What an M-step gives for a checked partition. Only a model with [`Data::rows`] is asked.
    async fn partition_start(_: &Scenario<Self>, _: &Partition, _: &Budget) -> Result<Self::Params> {
        Err(Refusal::new("start.labels: this model cannot start from a partition."))
    }

    /// Refuses a start for what its first E-step found, such as an impossible row.
    fn check_first_step(_run: &Run<Self>) -> Result<()> {
        Ok(())
    }
}

/// The option `fixed`: the names of the parameters that the M-step leaves alone.
pub type Fixed = Vec<&'static str>;

pub fn read_fixed(options: &Field, names: &[&'static str]) -> Result<Option<Fixed>> {
    let name = |name: Field| Ok(names[name.one_of(names)?]);
    options.get("fixed").optional(|fixed| fixed.items("entry", 0, usize::MAX)?.map(name).collect())
}

/// A scenario's `data`.
pub trait Data: Clone + PartialEq + 'static {
    /// `points` is `data.points`, which is read apart because there may be a million.
    fn read(data: &Field, points: Option<Points>) -> Result<Self>;
    /// An object, without the points. `by_name` leaves out whatever the name of a built-in set stands for.
    fn write(&self, by_name: bool) -> Value;
    /// Roughly how many values a link must hold for it. Sixteen letters count as one.
    fn size(&self) -> usize;

    /// Whether the rows are the same, whatever labels they have been given.
    fn has_rows_of(&self, other: &Self) -> bool {
        self == other
    }

    /// Whether all that a fit depends on is the same, whatever its parameter is called.
    fn has_values_of(&self, other: &Self) -> bool {
        self == other
    }

    fn points(&self) -> Option<&PointData> {
        None
    }

    fn points_mut(&mut self) -> Option<&mut PointData> {
        None
    }

    /// How many rows there are, if each belongs to one cluster.
    fn rows(&self) -> Option<usize> {
        self.points().map(|data| data.points.len())
    }

    fn row_labels(&self) -> Option<&RowLabels> {
        None
    }

    fn groups(&self) -> Option<&Groups> {
        self.row_labels()?.groups.as_deref()
    }
}

/// The fields of the state that only some models have.
#[derive(Default)]
pub struct Report {
    pub labels: Option<Vec<u8>>,
    /// Row after row, and the length of a row.
    pub responsibilities: Option<(Vec<f64>, usize)>,
    pub expected: Value,
    pub lower_bound: Option<f64>,
    pub aic: Option<f64>,
    pub bic: Option<f64>,
}
