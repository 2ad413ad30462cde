//! How a mixture is written in a scenario.

use crate::kit::command::gone;
use crate::kit::field::name_of;
use crate::kit::rows::Labels;
use crate::kit::spec::{Fixed, read_fixed};
use crate::models::prelude::*;

const MAX_COPIES: usize = 1_000_000;

/// The part of a mixture's [`Spec`] that depends on its family.
pub trait FamilySpec: Family {
    const NAME: &str;
    const TITLE: &str;
    const DATA: &[&str];
    const OPTIONS: &[&str];
    const PARAMETERS: &[&str];
    const METHODS: &[Method] = &[Method::Random];

    type Data: Data + AsRef<RowLabels> + AsMut<RowLabels>;
    /// Besides those that every mixture has.
    type Options: Clone + Default + PartialEq + Serialize;

    fn read_options(options: &Field) -> Result<Self::Options>;
    fn from_data(data: &Self::Data, options: &Options<Self::Options>) -> Result<Self>;
    fn read_components(data: &Self::Data, start: &Field, k: usize) -> Result<Vec<Self::Component>>;
    fn write_components(data: &Self::Data, components: Vec<Self::Component>) -> Value;
    fn check_components(&self, components: Vec<Self::Component>) -> Result<()>;
    async fn seeded_start(&self, seeded: Seeded, budget: &Budget) -> Params<Self>;

    /// What stands for the old component in the M-step of a partition. It matters only for what the rows leave open.
    fn neutral(&self) -> Self::Component {
        let seeded = Seeded { method: Method::Random, k: 1, seed: 1 };
        at_once(async |budget| self.seeded_start(seeded, budget).await).components.remove(0)
    }
}

/// The scenario whose first M-step fits each component to its rows of the partition. There is nothing to hold yet.
pub fn partition_step<F: FamilySpec>(
    scenario: &Scenario<Mixture<F>>,
    family: &F,
    partition: &Partition,
) -> Scenario<Mixture<F>> {
    let mut step = scenario.with_start(Start::Given(Weighted::equally(vec![family.neutral(); partition.k])));
    step.options.fixed = None;
    step.options.set_rule(None);
    step.data_mut().as_mut().known = Some(Rc::new(partition.labels.iter().copied().map(Some).collect()));
    step
}

#[derive(Clone, Default, PartialEq, Serialize)]
pub struct Options<O> {
    /// Some of [`FamilySpec::PARAMETERS`].
    pub fixed: Option<Fixed>,
    pub assignment: Option<AssignmentRule>,
    /// Only with the hard rule.
    pub trim: Option<f64>,
    /// With the rounded rule, and only then.
    pub copies: Option<usize>,
    #[serde(flatten)]
    pub family: O,
}

/// An [`Assignment`] without its setting.
#[derive(Clone, Copy, Default, PartialEq, Eq, Serialize)]
#[serde(rename_all = "lowercase")]
pub enum AssignmentRule {
    #[default]
    Posterior,
    Hard,
    Normalised,
    Likelihood,
    Rounded,
}

impl AssignmentRule {
    pub const ALL: [Self; 5] = [Self::Posterior, Self::Hard, Self::Normalised, Self::Likelihood, Self::Rounded];

    pub fn label(self) -> &'static str {
        ["Posterior", "Hard", "Normalised", "Raw density", "Rounded"][self as usize]
    }

    /// `copies` when the rule is first chosen.
    pub fn usual_copies(self) -> Option<usize> {
        (self == Self::Rounded).then_some(2)
    }
}

impl<O> Options<O> {
    pub fn fixes(&self, parameter: &str) -> bool {
        self.fixed.iter().flatten().any(|name| *name == parameter)
    }

    pub fn fixes_any(&self) -> bool {
        self.fixed.as_ref().is_some_and(|names| !names.is_empty())
    }

    /// Chooses a rule, with its usual setting. `None` is the default rule.
    pub fn set_rule(&mut self, rule: Option<AssignmentRule>) {
        self.assignment = rule;
        self.trim = None;
        self.copies = rule.and_then(AssignmentRule::usual_copies);
    }

    fn assignment(&self) -> Assignment {
        match self.assignment.unwrap_or_default() {
            AssignmentRule::Posterior => Assignment::Posterior,
            AssignmentRule::Hard => Assignment::Hard { trim: self.trim.unwrap_or(0.0) },
            AssignmentRule::Normalised => Assignment::Normalised,
            AssignmentRule::Likelihood => Assignment::Likelihood,
            AssignmentRule::Rounded => Assignment::Rounded { copies: self.copies.unwrap_or(1) },
        }
    }
}

impl<F: FamilySpec> Spec for Mixture<F> {
    const NAME: &str = F::NAME;
    const TITLE: &str = F::TITLE;
    const DATA: &[&str] = F::DATA;
    const OPTIONS: &[&str] = F::OPTIONS;
    const PARAMETERS: &[&str] = F::PARAMETERS;
    const METHODS: &[Method] = F::METHODS;
    const CLUSTER: &str = F::CLUSTER;

    type Data = F::Data;
    type Options = Options<F::Options>;

    fn read_options(options: &Field) -> Result<Self::Options> {
        let fixed = read_fixed(options, F::PARAMETERS)?;
        let assignment = options.get("assignment").optional(|rule| rule.variant(&AssignmentRule::ALL))?;
        let rule = assignment.unwrap_or_default();
        for (option, needed) in [("trim", AssignmentRule::Hard), ("copies", AssignmentRule::Rounded)] {
            if options.has(option) && rule != needed {
                let problem = format!("this needs the assignment \"{}\", not \"{}\"", name_of(&needed), name_of(&rule));
                return Err(options.get(option).refuse(&problem));
            }
        }
        let is_fraction = |trim| (0.0..1.0).contains(&trim);
        let trim =
            options.get("trim").optional(|trim| trim.number_where("a fraction from 0 to below 1", is_fraction))?;
        let copies =
            (rule == AssignmentRule::Rounded).then(|| options.get("copies").count(1, MAX_COPIES)).transpose()?;
        Ok(Options { fixed, assignment, trim, copies, family: F::read_options(options)? })
    }

    fn from_scenario(scenario: &Scenario<Self>) -> Result<Self> {
        let Scenario { data, options, .. } = scenario;
        let family = F::from_data(data, options)?;
        let labels = F::Data::as_ref(data).known.clone();
        labels.iter().try_for_each(|labels| check_labels(labels, scenario.k()))?;
        let fixed_weights = options.fixes("weights");
        Ok(Self { family, labels, fixed_weights, assignment: options.assignment(), prepared: Default::default() })
    }

    fn read_params(data: &F::Data, start: &Field) -> Result<Params<F>> {
        let weights = start.get("weights").distribution(1, MAX_CLUSTERS)?;
        Ok(Weighted { components: F::read_components(data, start, weights.len())?, weights })
    }

    fn write_params(data: &F::Data, params: &Params<F>) -> Value {
        let mut json = F::write_components(data, params.components.clone());
        json["weights"] = params.weights.clone().into();
        json
    }

    fn check_params(&self, params: &Params<F>) -> Result<()> {
        Field::new("start.weights", &params.weights).distribution(1, MAX_CLUSTERS)?;
        self.family.check_components(params.components.clone())
    }

    async fn seeded_start(&self, seeded: Seeded, budget: &Budget) -> Params<F> {
        self.family.seeded_start(seeded, budget).await
    }

    async fn partition_start(scenario: &Scenario<Self>, partition: &Partition, budget: &Budget) -> Result<Params<F>> {
        let step = partition_step(scenario, &F::from_data(&scenario.data, &scenario.options)?, partition);
        let Start::Given(neutral) = &step.start else { return Err(gone()) };
        let model = Self::from_scenario(&step)?;
        let statistics = model.e_step(neutral, budget).await.statistics;
        Ok(model.m_step(neutral, &statistics, budget).await.params)
    }

    fn k(params: &Params<F>) -> usize {
        params.weights.len()
    }

    fn report(run: &Run<Self>, step: Step) -> Report {
        let mixture = run.model();
        let k = Self::k(&run.params(0));
        let rows = mixture.family.rows();
        let responsibilities = step.assignment_round().map(|round| {
            let mut all = Vec::with_capacity(rows * k);
            run.responsibilities(round).for_each(0..rows, &mut |_, resp| all.extend_from_slice(resp));
            (all, k)
        });
        let statistics = run.statistics(step.round());
        let aic = Some(mixture.aic(&statistics));
        let bic = Some(mixture.bic(&statistics));
        Report { responsibilities, lower_bound: run.lower_bound(step), aic, bic, ..Report::default() }
    }

    fn check_first_step(run: &Run<Self>) -> Result<()> {
        if run.statistics(0).log_likelihood.is_finite() {
            return Ok(());
        }
        let responsibilities = run.responsibilities(0);
        let mut resp = vec![0.0; Self::k(&run.params(0))];
        let row = (0..run.model().family.rows()).find(|&row| !responsibilities.fill(row, &mut resp).is_finite());
        Err(Refusal::new(match row {
            Some(row) => {
                let under = if run.model().known(row).is_some() { "its known component" } else { "every component" };
                format!("start: row {} of the data is impossible under {under}. Give it some probability.", row + 1)
            }
            None => "start: the data is so unlikely that its log-likelihood overflows. Start nearer to it.".into(),
        }))
    }
}

fn check_labels(labels: &Labels, k: usize) -> Result<()> {
    let mut known = labels.iter().enumerate().filter_map(|(row, label)| Some((row + 1, usize::from((*label)?))));
    let Some((row, label)) = known.find(|(_, label)| *label >= k) else { return Ok(()) };
    Err(Refusal::new(format!(
        "data.labels, row {row}: the label {label} names no component. With K = {k}, labels run from 0 to {}.",
        k - 1
    )))
}
