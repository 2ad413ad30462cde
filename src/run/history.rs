//! A run, as the parts that serve every model see it.

use super::{Budget, Goal, Model, Notice, Phase, Run, Step, Work};
use serde::Serialize;
use std::rc::Rc;

#[derive(Clone, Copy, Debug, PartialEq, Eq, Serialize)]
#[serde(rename_all = "lowercase")]
pub enum Status {
    Running,
    Converged,
    Limit,
}

/// What is kept of every round, however long the run.
#[derive(Clone)]
pub struct Summary {
    pub objective: f64,
    /// After the round's E-step.
    pub bound: Option<f64>,
    /// After the M-step that led to the round.
    pub bound_on_arrival: Option<f64>,
    pub notices: Rc<[Notice]>,
}

/// Steps must be at most [`History::known`], except as the targets of `compute` and `reach`.
pub trait History {
    fn goal(&self) -> Goal;
    /// The furthest step computed so far.
    fn known(&self) -> Step;
    fn has_ended(&self) -> bool;
    /// Iterates until `target` is known or the run ends.
    fn compute<'a>(&'a self, target: Step, budget: &'a Budget) -> Work<'a, ()>;
    /// Computes up to `target`, and makes ready all that is shown there.
    fn reach<'a>(&'a self, target: Step, budget: &'a Budget) -> Work<'a, ()>;
    /// Whether the round can be read without computing it again.
    fn is_kept(&self, round: usize) -> bool;
    /// Roughly the memory that its rounds take.
    fn bytes(&self) -> usize;
    fn row_count(&self) -> f64;
    fn iteration_cost(&self) -> usize;
    fn status(&self, step: Step) -> Status;
    /// Whether the run converges, or reaches its limit, at this step.
    fn ends_at(&self, step: Step) -> bool {
        self.status(step) != Status::Running
    }
    fn objective(&self, step: Step) -> Option<f64>;
    fn lower_bound(&self, step: Step) -> Option<f64>;
    fn notices(&self, step: Step) -> Vec<Notice>;
}

impl<M: Model> History for Run<M> {
    fn goal(&self) -> Goal {
        M::GOAL
    }

    fn known(&self) -> Step {
        let latest = self.rounds.borrow().summaries.len() - 1;
        if self.has_ended() { Step::arriving_at(latest) } else { Step::e_step_at(latest) }
    }

    fn has_ended(&self) -> bool {
        self.rounds.borrow().status != Status::Running
    }

    fn compute<'a>(&'a self, target: Step, budget: &'a Budget) -> Work<'a, ()> {
        Box::pin(async move {
            while self.known() < target && !self.has_ended() {
                self.iterate(budget).await;
            }
        })
    }

    fn reach<'a>(&'a self, target: Step, budget: &'a Budget) -> Work<'a, ()> {
        Box::pin(async move {
            self.compute(target, budget).await;
            // A step is shown beside the round before it.
            let last = target.min(self.known()).round();
            for number in last.saturating_sub(1)..=last {
                let round = self.recall(number, budget).await;
                self.rounds.borrow_mut().kept.keep(number, round.clone());
                self.model.prepare(&round.params, budget).await;
            }
        })
    }

    fn is_kept(&self, round: usize) -> bool {
        self.rounds.borrow().nearest(round).0 == round
    }

    fn bytes(&self) -> usize {
        let rounds = self.rounds.borrow();
        rounds.kept.bytes() + size_of_val(&rounds.summaries[..])
    }

    fn row_count(&self) -> f64 {
        self.model.row_count()
    }

    fn iteration_cost(&self) -> usize {
        self.model.iteration_cost(&self.params(0))
    }

    fn status(&self, step: Step) -> Status {
        if step == self.known() { self.rounds.borrow().status } else { Status::Running }
    }

    fn objective(&self, step: Step) -> Option<f64> {
        let summary = &self.rounds.borrow().summaries[step.round()];
        match (M::GOAL, step.phase()) {
            (Goal::LowerCost, Phase::Start | Phase::M) => summary.bound_on_arrival,
            _ => Some(summary.objective),
        }
    }

    fn lower_bound(&self, step: Step) -> Option<f64> {
        let summary = &self.rounds.borrow().summaries[step.round()];
        match (M::GOAL, step.phase()) {
            (Goal::LowerCost, _) => None,
            (_, Phase::E) => summary.bound,
            _ => summary.bound_on_arrival,
        }
    }

    fn notices(&self, step: Step) -> Vec<Notice> {
        let summary = &self.rounds.borrow().summaries[step.round()];
        let mut notices = if step.phase() == Phase::M { summary.notices.to_vec() } else { Vec::new() };
        let has_twins = notices.iter().any(|notice| notice.code == Notice::SYMMETRIC);
        notices.extend(ending_notice(self.status(step), M::GOAL, step.round(), has_twins));
        notices
    }
}

fn ending_notice(status: Status, goal: Goal, count: usize, has_twins: bool) -> Option<Notice> {
    let iterations = format!("{count} iteration{}", if count == 1 { "" } else { "s" });
    let sign = match goal {
        _ if has_twins => "it is stuck on that symmetry, so this may be far from the best fit",
        Goal::LowerCost => "nothing moved, so nothing more can change",
        Goal::RaiseLikelihood => "the log-likelihood has all but stopped changing",
    };
    match status {
        Status::Running => None,
        Status::Converged => Some(Notice::new("converged", format!("Converged after {iterations}: {sign}."))),
        Status::Limit => {
            Some(Notice::new("limit", format!("Stopped at the limit of {iterations}, before converging.")))
        }
    }
}
