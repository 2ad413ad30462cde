//! A run's start, and the controls for it and for K.

use crate::kit::points::seeding::has_distinct;
use crate::kit::prelude::*;

#[derive(Clone, Debug, PartialEq)]
pub enum Start<P> {
    Given(P),
    Seeded(Seeded),
    /// The parameters that an M-step gives for it.
    Partition(Rc<Partition>),
}

#[derive(Clone, Copy, Debug, PartialEq, Serialize)]
pub struct Seeded {
    pub method: Method,
    /// 0 for a model with no clusters.
    #[serde(skip_serializing_if = "is_zero")]
    pub k: usize,
    pub seed: u64,
}

#[derive(Clone, Copy, Debug, PartialEq, Eq, Serialize)]
#[serde(rename_all = "lowercase")]
pub enum Method {
    Random,
    Farthest,
    #[serde(rename = "kmeans++")]
    KMeansPlusPlus,
    KMeans,
}

fn is_zero(k: &usize) -> bool {
    *k == 0
}

impl Method {
    pub const ALL: [Self; 4] = [Self::Random, Self::Farthest, Self::KMeansPlusPlus, Self::KMeans];

    pub fn label(self) -> &'static str {
        ["Random", "Farthest-first", "k-means++", "From k-means"][self as usize]
    }
}

impl<P> Start<P> {
    pub fn random(k: usize, seed: u64) -> Self {
        Self::Seeded(Seeded { method: Method::Random, k, seed })
    }

    pub fn seeded(&self) -> Option<Seeded> {
        if let Self::Seeded(seeded) = self { Some(*seeded) } else { None }
    }

    pub fn partition(&self) -> Option<&Rc<Partition>> {
        if let Self::Partition(partition) = self { Some(partition) } else { None }
    }

    pub fn given_mut(&mut self) -> Option<&mut P> {
        if let Self::Given(params) = self { Some(params) } else { None }
    }

    pub fn read<M: Spec<Params = P>>(data: &M::Data, start: &Field) -> Result<Self> {
        if let Some(rows) = data.rows().filter(|_| start.has("labels")) {
            start.allow_only(&["labels"])?;
            return Ok(Self::Partition(Partition::read(&start.get("labels"), rows)?.into()));
        }
        if !start.has("method") {
            start.allow_only(M::PARAMETERS)?;
            return M::read_params(data, start).map(Self::Given);
        }
        start.allow_only(if M::MAX_K > 0 { &["method", "k", "seed"] } else { &["method", "seed"] })?;
        let method = start.get("method").variant(M::METHODS)?;
        let k = if M::MAX_K > 0 { start.get("k").count(1, M::MAX_K)? } else { 0 };
        Ok(Self::Seeded(Seeded { method, k, seed: start.get("seed").whole(0, MAX_SEED)? }))
    }
}

/// The start's method, and a button for another seed.
pub fn controls<M: Explain>(fit: &Fit<M>, context: &Context) -> Vec<Control> {
    let current = fit.scenario.start.seeded();
    let reseed = |method, seed| Edit::start::<M>(Start::Seeded(Seeded { method, k: fit.k(), seed }));
    let seed = current.map_or(context.seed, |seeded| seeded.seed);
    let method = current.map(|seeded| seeded.method);
    let mut options = vec![("Given values".to_string(), Edit::start::<M>(fit.start_at(0)))];
    options.extend(M::METHODS.iter().map(|method| (method.label().into(), reseed(*method, seed))));
    let mut chosen = M::METHODS.iter().position(|other| Some(*other) == method).map_or(0, |index| index + 1);
    let partition = fit.scenario.start.partition();
    if let Some(offered) = partition.cloned().or_else(|| Partition::dealt(fit.data().rows()?, fit.k()).map(Rc::new)) {
        chosen = partition.map_or(chosen, |_| options.len());
        options.push(("A partition".into(), Edit::start::<M>(Start::Partition(offered))));
    }
    let mut controls = vec![Section::Fit.with("Start", Widget::Choice { options, chosen })];
    if let Some(partition) = partition {
        controls.extend(partition.control(|typed| {
            Edit::try_restart::<M>(move |scenario| {
                typed.clone().map(|typed| scenario.start = Start::Partition(typed.into()))
            })
        }));
    } else if current.is_none() {
        controls.push(Section::Fit.with("Type the start", Widget::Button(Command::TypeStart)));
    }
    let another = reseed(method.unwrap_or(Method::Random), context.seed);
    controls.push(Section::Fit.with("New random start", Widget::Button(another)));
    controls
}

pub fn k_control<M: Explain>(fit: &Fit<M>, label: &str, set_k: fn(&mut Scenario<M>, usize) -> Result<()>) -> Control {
    let set = |k: usize| Edit::try_restart(move |scenario| set_k(scenario, k));
    Section::Fit.with(label, Widget::stepper(fit.k(), 1, M::MAX_K, set))
}

/// A start by hand keeps the clusters that it has. `resize` is given it, and a random start to take more from.
/// A partition becomes a start by hand, and so does a seed that would put two centres on one point.
pub fn set_k<M: Spec>(
    scenario: &mut Scenario<M>,
    k: usize,
    resize: impl FnOnce(&mut M::Params, M::Params),
) -> Result<()> {
    let model = M::from_scenario(scenario)?;
    let has_room = k <= scenario.k() || scenario.data.points().is_none_or(|data| has_distinct(&data.points, k));
    if let Start::Seeded(seeded) = &mut scenario.start
        && has_room
    {
        seeded.k = k;
        return Ok(());
    }
    let spare = scenario.with_start(Start::random(M::MAX_K, k as u64));
    let [params, spare] =
        [&*scenario, &spare].map(|from| at_once(async |budget| from.first_params(&model, budget).await));
    let mut params = params?;
    resize(&mut params, spare?);
    scenario.start = Start::Given(params);
    Ok(())
}

/// Cuts the list to K, or fills it up with spare clusters that do not stand where one in the list does. When every
/// spare does, `shift` moves one on until it is clear.
pub fn resize<T: Clone>(
    clusters: &mut Vec<T>,
    spare: &[T],
    k: usize,
    same_place: impl Fn(&T, &T) -> bool,
    shift: impl Fn(&mut T),
) {
    clusters.truncate(k);
    while clusters.len() < k {
        let is_taken = |new: &T| clusters.iter().any(|cluster| same_place(cluster, new));
        let mut new = spare.iter().find(|spare| !is_taken(spare)).unwrap_or(&spare[0]).clone();
        for _ in 0..k {
            if is_taken(&new) {
                shift(&mut new);
            }
        }
        clusters.push(new);
    }
}
