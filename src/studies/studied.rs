//! A run with a study open. It explains the numbers of both, so selection, tables and links need no second path.

use super::settings::Entry;
use crate::studies::prelude::*;

#[derive(Clone)]
pub struct Studied {
    pub about: About,
    pub settings: AnySettings,
    pub study: Rc<dyn Study>,
    pub fit: AnyFit,
    /// The transport's step. It passes the run's last when a second run goes on for longer.
    pub clock: Step,
    /// The person stopped its work.
    pub is_stopped: bool,
    /// For their names and timings, which are asked for with every number.
    kinds: Vec<NumberKind>,
}

impl Studied {
    pub async fn open(fit: &AnyFit, settings: AnySettings, earlier: Option<&Self>, budget: &Budget) -> Result<Self> {
        let Entry { about, needs, .. } = settings.entry();
        if let Some(need) = needs(fit) {
            return Err(Refusal::new(format!("view.study: “{}” needs {need}.", about.title)));
        }
        let study = settings.open(fit, earlier.map(|earlier| &*earlier.study), budget).await?;
        let kinds = study.kinds(fit);
        Ok(Self { about, settings, kinds, study, fit: fit.clone(), clock: Step::START, is_stopped: false })
    }

    fn with(&self, study: Box<dyn Study>) -> Self {
        Self { kinds: study.kinds(&self.fit), study: study.into(), ..self.clone() }
    }

    /// After the transport has reached `clock`.
    pub fn arrived(&self, clock: Step) -> Self {
        let mut study = self.study.boxed();
        study.arrive(clock.min(self.history().known()));
        Self { clock, ..self.with(study) }
    }

    pub fn stopped(&self) -> Self {
        Self { is_stopped: true, ..self.clone() }
    }

    /// With one more part of its work done.
    pub async fn worked(&self, budget: &Budget) -> Self {
        let mut study = self.study.boxed();
        let before = study.progress();
        while before.is_some() && study.progress() == before {
            study.work(budget).await;
        }
        self.with(study)
    }

    /// The run's own numbers and words.
    pub fn plain(&self) -> &(dyn Explainer + 'static) {
        self.fit.explainer()
    }

    fn kind_of(&self, quantity: Quantity) -> Option<&NumberKind> {
        self.kinds.iter().find(|kind| kind.name == quantity.kind)
    }

    /// A selectable input to a formula: one of the study's numbers or one of the run's.
    pub fn input<'a>(&self, kind: &'static str, round: usize, indices: &[usize]) -> Expr<'a> {
        Expr::from(self.term(Quantity::new(kind, round, indices)))
    }

    /// A selectable table cell.
    pub fn cell(&self, style: fn(f64) -> Content, kind: &'static str, round: usize, indices: &[usize]) -> Cell {
        let quantity = Quantity::new(kind, round, indices);
        Cell::new(style(self.term(quantity).value)).explained(quantity)
    }

    /// A selectable table cell, or a dash.
    pub fn cell_if_any(&self, style: fn(f64) -> Content, quantity: Option<Quantity>) -> Cell {
        quantity.map_or(Cell::text("–"), |Quantity { kind, round, at }| self.cell(style, kind, round, &at))
    }
}

impl Explainer for Studied {
    fn history(&self) -> &dyn History {
        self.fit.history()
    }

    fn k(&self) -> usize {
        self.fit.k()
    }

    fn cluster_name(&self, k: usize) -> String {
        self.plain().cluster_name(k)
    }

    fn verbs(&self) -> [&'static str; 2] {
        self.plain().verbs()
    }

    fn kinds(&self) -> Vec<(&'static str, Vec<usize>)> {
        let mut kinds = self.plain().kinds();
        kinds.extend(self.study.kinds(&self.fit).into_iter().map(|kind| (kind.name, kind.extent)));
        kinds
    }

    fn timing(&self, quantity: Quantity) -> Timing {
        self.kind_of(quantity).map_or_else(|| self.plain().timing(quantity), |kind| kind.timing)
    }

    fn term(&self, quantity: Quantity) -> Term {
        match self.kind_of(quantity) {
            Some(_) => Term { source: Some(quantity), ..self.study.term(self, quantity) },
            None => self.plain().term(quantity),
        }
    }

    fn working(&self, quantity: Quantity) -> Working<'_> {
        match self.kind_of(quantity) {
            Some(_) => self.study.working(self, quantity),
            None => self.plain().working(quantity),
        }
    }

    fn narrate(&self, step: Step) -> Narration {
        self.study.narrate(self, step).unwrap_or_else(|| self.plain().narrate(step))
    }

    fn step_tables(&self, step: Step) -> Vec<Table<'_>> {
        let mut tables = self.plain().step_tables(step);
        tables.extend(self.study.table(self, step));
        tables
    }

    fn parameters(&self) -> &[Parameter] {
        self.plain().parameters()
    }

    fn parameter_arrays(&self, round: usize, k: usize) -> Vec<Array<'_>> {
        self.plain().parameter_arrays(round, k)
    }

    fn weight_of(&self, k: usize) -> Option<Quantity> {
        self.plain().weight_of(k)
    }

    fn distribution(&self, parameter: Quantity) -> Vec<Quantity> {
        self.plain().distribution(parameter)
    }

    fn partition(&self) -> Option<&[u8]> {
        self.plain().partition()
    }

    fn scores(&self) -> Vec<(&'static str, &'static str)> {
        self.plain().scores()
    }

    fn suggest(&self, step: Step, focus: Focus) -> Quantity {
        self.study.suggest(self, step).unwrap_or_else(|| self.plain().suggest(step, focus))
    }

    fn objective(&self, step: Step) -> (&'static str, Option<Quantity>) {
        self.plain().objective(step)
    }

    fn lower_bound(&self, step: Step) -> Option<Quantity> {
        self.plain().lower_bound(step)
    }
}
