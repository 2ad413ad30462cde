//! Each cluster's sorted log-densities, and the cut that trimming makes.

use super::{Cluster, ranked};
use crate::models::mixture::explain::LOG_DENSITY;
use crate::studies::theory::prelude::*;

/// [cluster]
const TRIMMED: &str = "trimmed-count";

#[derive(Clone)]
pub struct Trimming {
    pub(super) mixture: Rc<dyn AnyMixture>,
    step: Step,
    /// The round whose E-step is shown. It is that of an earlier step until the work catches up.
    pub(super) round: usize,
    pub(super) clusters: Rc<[Cluster]>,
}

impl Trimming {
    /// `None` under a rule that does not trim.
    pub(super) fn trim(&self) -> Option<f64> {
        if let Assignment::Hard { trim } = self.mixture.assignment() { Some(trim) } else { None }
    }

    /// The log-density of the likeliest row that the cluster leaves out.
    pub(super) fn cut(&self, k: usize) -> Option<Quantity> {
        let Cluster { members, cut, .. } = &self.clusters[k];
        cut.map(|rank| Quantity::new(LOG_DENSITY, self.round, &[members[rank].row, k]))
    }
}

impl Open for Trimming {
    const ABOUT: About =
        About { keeps_plot: true, ..about("trimming", "Trimming outliers", "Which points are outliers?", &[]) };
    type Settings = ();

    async fn open(fit: &AnyFit, _: &(), earlier: Option<&Self>, budget: &Budget) -> Result<Self> {
        let mixture = mixture_of(fit)?;
        let step = earlier.map_or(Step::START, |earlier| earlier.step.min(fit.history().known()));
        let round = step.assignment_round().unwrap_or(0);
        Ok(Self { clusters: ranked(&*mixture, round, budget).await.into(), mixture, step, round })
    }
}

impl Study for Trimming {
    fn arrive(&mut self, step: Step) {
        self.step = step;
    }

    fn progress(&self) -> Option<[usize; 2]> {
        (self.round != self.step.assignment_round().unwrap_or(0)).then_some(BEHIND)
    }

    fn work<'a>(&'a mut self, budget: &'a Budget) -> Work<'a, ()> {
        Box::pin(async move {
            self.round = self.step.assignment_round().unwrap_or(0);
            self.clusters = ranked(&*self.mixture, self.round, budget).await.into();
        })
    }

    fn controls(&self, _: &Studied, _: &Context) -> Vec<Control> {
        let mixture = self.mixture.clone();
        let Some(trim) = self.trim() else {
            return vec![button("Assign hard, and trim 5%", mixture.set_trim(0.05))];
        };
        let shown = format!("{}%", number::short(100.0 * trim, 1));
        vec![control("Left out", Widget::slider(trim, [0.0, 0.3, 0.01], shown, move |trim| mixture.set_trim(trim)))]
    }

    fn kinds(&self, fit: &AnyFit) -> Vec<NumberKind> {
        kinds(&[TRIMMED], &[fit.k()])
    }

    fn term(&self, _: &Studied, Quantity { at: [k, ..], .. }: Quantity) -> Term {
        Symbol::new("left out").cluster(k).is(self.clusters[k].trimmed as f64)
    }

    fn working<'a>(&'a self, studied: &'a Studied, Quantity { at: [k, ..], .. }: Quantity) -> Working<'a> {
        let question = format!("How many rows does {} leave out?", studied.cluster_name(k));
        let members = &self.clusters[k].members;
        if members.iter().all(|member| member.is_trimmed || self.mixture.known(member.row).is_some()) {
            return Working::given(question, "It has no rows left to cut: a row whose source is known always stays.");
        }
        let share = named("trim", self.trim().unwrap_or(0.0));
        Working::new(question, (share * Symbol::new("m").cluster(k).is(members.len() as f64)).floor())
            .noting("Of its m rows, those of lowest density take no part in the M-step. The likelihood can fall.")
    }

    fn suggest(&self, _: &Studied, _: Step) -> Option<Quantity> {
        Some(on_screen(TRIMMED, &[0]))
    }

    fn table<'a>(&'a self, studied: &'a Studied, _: Step) -> Option<Table<'a>> {
        let row = move |k: usize| {
            vec![
                Cell { cluster: Some(k), ..Cell::text(letter(k)) },
                Cell::new(Content::Exact(self.clusters[k].members.len() as f64)),
                studied.cell(Content::Exact, TRIMMED, 0, &[k]),
                studied.cell_if_any(Content::Number, self.cut(k)),
            ]
        };
        table("Cuts", &["Cluster", "Rows", "Left out", "Cut, ln p"], self.clusters.len(), Box::new(row))
    }

    fn figure(&self, _: &Studied, _: Step, name: &str) -> Option<f64> {
        (name == "trimmed").then(|| self.clusters.iter().map(|cluster| cluster.trimmed).sum::<usize>() as f64)
    }
}
