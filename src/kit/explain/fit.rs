use super::{overview, partition};
use crate::kit::prelude::*;
use std::cell::OnceCell;

/// What a model says about itself: its numbers, tables and sentences.
pub trait Explain: Spec {
    /// What the E-step and the M-step do, for the main button.
    const VERBS: [&str; 2];

    fn rules() -> Vec<Rule<Self>>;
    fn narrate(fit: &Fit<Self>, step: Step) -> Narration;
    /// The tables of the E-step. Those of the parameters are made from [`Explain::parameters`].
    fn tables(fit: &Fit<Self>, step: Step) -> Vec<Table<'_>>;
    fn parameters(fit: &Fit<Self>) -> Vec<Parameter>;
    /// The number to show after a step, staying with the row and cluster that the person last chose.
    fn suggest(fit: &Fit<Self>, step: Step, focus: Focus) -> Quantity;
    /// Its name, and the number itself unless this step has none.
    fn objective(fit: &Fit<Self>, step: Step) -> (&'static str, Option<Quantity>);

    /// Where they depend on the options.
    fn verbs(_fit: &Fit<Self>) -> [&'static str; 2] {
        Self::VERBS
    }

    /// Cluster k's parameters at a round, its weight aside, as vectors and matrices. None if they are single numbers.
    fn parameter_arrays(_fit: &Fit<Self>, _round: usize, _k: usize) -> Vec<Array<'_>> {
        Vec::new()
    }

    /// Cluster k's weight at round 0, if clusters have weights.
    fn weight_of(_k: usize) -> Option<Quantity> {
        None
    }

    /// The probabilities that sum to 1 with this parameter, itself among them, at round 0. None if it is in no such row.
    fn distribution(fit: &Fit<Self>, parameter: Quantity) -> Vec<Quantity> {
        (0..fit.k()).filter_map(Self::weight_of).filter(|weight| weight.kind == parameter.kind).collect()
    }

    /// How a start from a partition gives this parameter.
    fn partition_working(_fit: &Fit<Self>, _parameter: Quantity) -> Option<Working<'_>> {
        None
    }

    fn lower_bound(_fit: &Fit<Self>, _step: Step) -> Option<Quantity> {
        None
    }

    /// The labels and kinds of the numbers that judge a finished fit, such as AIC.
    fn scores(_fit: &Fit<Self>) -> Vec<(&'static str, &'static str)> {
        Vec::new()
    }
}

/// One kind of number: which there are, what the model computed, and the formula that should give the same.
pub struct Rule<M: Explain> {
    pub kind: &'static str,
    pub timing: Timing,
    /// How many values each index takes; `term` and `working` are only called within these. A 0 means that this run
    /// has none of the kind.
    pub extent: fn(&Fit<M>) -> Vec<usize>,
    pub term: fn(&Fit<M>, Quantity) -> Term,
    pub working: for<'a> fn(&'a Fit<M>, Quantity) -> Working<'a>,
}

/// What a step held still and what it changed.
#[derive(Clone, Debug, PartialEq)]
pub struct Narration {
    pub heading: &'static str,
    pub text: String,
}

/// One line of the table of parameters.
#[derive(Clone, Debug, PartialEq)]
pub struct Parameter {
    pub label: String,
    /// At round 0.
    pub quantity: Quantity,
    pub fixed: bool,
}

/// A scenario and its run, with the means to explain every number in it.
pub struct Fit<M: Explain> {
    pub scenario: Scenario<M>,
    pub run: Run<M>,
    rules: Vec<Rule<M>>,
    /// Listed once, since there may be tens of thousands.
    parameters: OnceCell<Vec<Parameter>>,
    /// See [`Self::working_before_start`].
    pub(super) before_start: OnceCell<Option<Box<Self>>>,
}

impl<M: Explain> Fit<M> {
    pub fn new(scenario: Scenario<M>, run: Run<M>) -> Self {
        Self { scenario, run, rules: M::rules(), parameters: OnceCell::new(), before_start: OnceCell::new() }
    }

    pub fn data(&self) -> &M::Data {
        &self.scenario.data
    }

    /// The parameters after `round` M-steps, as a start.
    pub fn start_at(&self, round: usize) -> Start<M::Params> {
        Start::Given(M::Params::clone(&self.run.params(round)))
    }

    pub fn model(&self) -> &M {
        self.run.model()
    }

    /// The row's name, or else its number from 1.
    pub fn row_name(&self, row: usize) -> String {
        self.data().row_labels().map_or_else(|| (row + 1).to_string(), |labels| labels.name(row))
    }

    /// With the rows' names in place of their numbers.
    pub fn named(&self, mut symbol: Symbol) -> Symbol {
        self.data().row_labels().inspect(|labels| symbol.name_rows(labels));
        symbol
    }

    fn rule(&self, kind: &str) -> &Rule<M> {
        self.rules.iter().find(|rule| rule.kind == kind).expect("quantities are made from the model's own rules")
    }

    /// A selectable input to a formula.
    pub fn input<'a>(&self, kind: &'static str, round: usize, indices: &[usize]) -> Expr<'a> {
        Expr::from(self.term(Quantity::new(kind, round, indices)))
    }

    pub fn value(&self, kind: &'static str, round: usize, indices: &[usize]) -> f64 {
        self.term(Quantity::new(kind, round, indices)).value
    }

    /// A selectable table cell.
    pub fn cell(&self, style: fn(f64) -> Content, kind: &'static str, round: usize, indices: &[usize]) -> Cell {
        Cell::new(style(self.value(kind, round, indices))).explained(Quantity::new(kind, round, indices))
    }

    /// The working of a parameter that no formula gives: one of the start, or one that `kept` says why it is unchanged.
    pub fn unless_given<'a>(
        &self,
        quantity: Quantity,
        name: &str,
        kept: Option<&str>,
        refit: impl FnOnce(usize) -> Working<'a>,
    ) -> Working<'a> {
        let question = format!("What is {name}?");
        let Some(round) = quantity.round.checked_sub(1) else {
            return Working::given(question, "It is part of the start: a first guess, not worked out from anything.");
        };
        let Some(reason) = kept else { return refit(round) };
        let mut before = self.term(Quantity { round, ..quantity });
        let superscript = if before.symbol.superscript == Some("2") { "2, old" } else { "old" };
        before.symbol = before.symbol.raised(superscript);
        Working::new(question, before.into()).noting(reason)
    }
}

/// A [`Fit`] on any model. Quantities must come from it, or have passed [`Explainer::find`].
pub trait Explainer {
    fn history(&self) -> &dyn History;
    /// How many clusters, components or states there are; 0 for a model with none.
    fn k(&self) -> usize;
    /// In the model's own word: "A", "cluster 1" or "coin 1".
    fn cluster_name(&self, k: usize) -> String;
    fn verbs(&self) -> [&'static str; 2];
    /// Each kind of number, with how many values each of its indices takes.
    fn kinds(&self) -> Vec<(&'static str, Vec<usize>)>;
    fn timing(&self, quantity: Quantity) -> Timing;
    fn term(&self, quantity: Quantity) -> Term;
    fn working(&self, quantity: Quantity) -> Working<'_>;
    fn narrate(&self, step: Step) -> Narration;
    fn step_tables(&self, step: Step) -> Vec<Table<'_>>;
    fn parameters(&self) -> &[Parameter];
    fn parameter_arrays(&self, round: usize, k: usize) -> Vec<Array<'_>>;
    fn weight_of(&self, k: usize) -> Option<Quantity>;
    fn distribution(&self, parameter: Quantity) -> Vec<Quantity>;
    /// Each row's cluster, if the run starts from a partition.
    fn partition(&self) -> Option<&[u8]>;
    /// Each score's label and kind.
    fn scores(&self) -> Vec<(&'static str, &'static str)>;
    fn suggest(&self, step: Step, focus: Focus) -> Quantity;
    fn objective(&self, step: Step) -> (&'static str, Option<Quantity>);
    fn lower_bound(&self, step: Step) -> Option<Quantity>;
}

impl dyn Explainer + '_ {
    /// The quantity, if the run so far has it.
    pub fn find(&self, kind: &str, round: usize, at: [usize; 3]) -> Option<Quantity> {
        let (kind, extent) = self.kinds().into_iter().find(|(name, _)| *name == kind)?;
        let quantity = Quantity { kind, round, at };
        let known = self.history().known();
        let exists = match self.timing(quantity) {
            Timing::Data => round == 0,
            Timing::Maximisation if round == 0 => false,
            timing => round <= known.round() && timing.step(round) <= known,
        };
        (exists && (0..3).all(|place| at[place] < extent.get(place).copied().unwrap_or(1))).then_some(quantity)
    }

    /// The place in [`Explainer::parameters`] of a number of any round.
    pub fn parameter_index(&self, quantity: Quantity) -> Option<usize> {
        let is_same =
            |parameter: &Parameter| parameter.quantity.at == quantity.at && parameter.quantity.kind == quantity.kind;
        self.parameters().iter().position(is_same)
    }

    /// The E-step's tables, any scores at the end, the parameters before and after, and every iteration so far.
    pub fn tables(&self, step: Step) -> Vec<Table<'_>> {
        let mut tables = self.step_tables(step);
        tables.extend(overview::scores(self, step));
        tables.extend([overview::parameters(self, step), overview::narrow_iterations(self, step)]);
        tables
    }
}

impl<M: Explain> Explainer for Fit<M> {
    fn history(&self) -> &dyn History {
        &self.run
    }

    fn k(&self) -> usize {
        self.scenario.k()
    }

    fn cluster_name(&self, k: usize) -> String {
        name_as(M::CLUSTER, k)
    }

    fn verbs(&self) -> [&'static str; 2] {
        <M as Explain>::verbs(self)
    }

    fn kinds(&self) -> Vec<(&'static str, Vec<usize>)> {
        self.rules.iter().map(|rule| (rule.kind, (rule.extent)(self))).collect()
    }

    fn timing(&self, quantity: Quantity) -> Timing {
        self.rule(quantity.kind).timing
    }

    fn term(&self, quantity: Quantity) -> Term {
        let Term { symbol, value, .. } = (self.rule(quantity.kind).term)(self, quantity);
        Term { symbol: self.named(symbol), value, source: Some(quantity) }
    }

    fn working(&self, quantity: Quantity) -> Working<'_> {
        if quantity.round == 0
            && self.partition().is_some()
            && let Some(index) = <dyn Explainer>::parameter_index(self, quantity)
        {
            let unworked = || partition::unworked(&self.parameters()[index].label);
            return M::partition_working(self, quantity).unwrap_or_else(unworked);
        }
        (self.rule(quantity.kind).working)(self, quantity)
    }

    fn narrate(&self, step: Step) -> Narration {
        if step == Step::START && self.partition().is_some() { partition::narration() } else { M::narrate(self, step) }
    }

    fn step_tables(&self, step: Step) -> Vec<Table<'_>> {
        M::tables(self, step)
    }

    fn parameters(&self) -> &[Parameter] {
        self.parameters.get_or_init(|| M::parameters(self))
    }

    fn parameter_arrays(&self, round: usize, k: usize) -> Vec<Array<'_>> {
        M::parameter_arrays(self, round, k)
    }

    fn weight_of(&self, k: usize) -> Option<Quantity> {
        M::weight_of(k)
    }

    fn distribution(&self, parameter: Quantity) -> Vec<Quantity> {
        M::distribution(self, parameter)
    }

    fn partition(&self) -> Option<&[u8]> {
        self.scenario.start.partition().map(|partition| &partition.labels[..])
    }

    fn scores(&self) -> Vec<(&'static str, &'static str)> {
        M::scores(self)
    }

    fn suggest(&self, step: Step, focus: Focus) -> Quantity {
        M::suggest(self, step, focus)
    }

    fn objective(&self, step: Step) -> (&'static str, Option<Quantity>) {
        M::objective(self, step)
    }

    fn lower_bound(&self, step: Step) -> Option<Quantity> {
        M::lower_bound(self, step)
    }
}
