//! Other ways up the likelihood, with their work counted in density evaluations.

mod check;
mod coordinates;
mod gradient;
mod settings;
mod sparse;
mod stage;
mod state;
#[cfg(test)]
mod tests;

pub use state::Climbs;

use crate::studies::theory::prelude::*;
use gradient::Ascent;
use sparse::Sparse;

/// Sparse EM keeps a share for every row and cluster.
const MOST_SHARES: usize = 2_000_000;

#[derive(Clone, Copy, Debug, PartialEq, Eq)]
enum Method {
    Em,
    Gradient,
    Conjugate,
    Generalised,
    Sparse,
}

#[derive(Clone, Copy, Debug, PartialEq)]
struct Options {
    /// How much of each M-step generalised EM takes.
    fraction: f64,
    /// Sparse EM freezes the responsibilities below this.
    threshold: f64,
    /// Sparse EM makes a full pass once in this many iterations.
    period: usize,
}

#[derive(Clone, Copy, Debug, PartialEq, Eq)]
enum Ending {
    Converged,
    Limit,
    Collapsed,
}

/// Where a method has got to, and the densities that it evaluated on the way.
#[derive(Clone, Copy, Debug, PartialEq)]
struct Mark {
    work: f64,
    objective: f64,
}

#[derive(Clone)]
enum State {
    /// Where the M-step goes from here.
    Alternating(Theta),
    Ascending(Ascent),
    Sparse(Sparse),
}

#[derive(Clone)]
struct Climb {
    method: Method,
    theta: Theta,
    /// The start, then one for each iteration.
    marks: Vec<Mark>,
    /// Passes in which every density was evaluated, and the evaluations outside them.
    passes: usize,
    partial: f64,
    ending: Option<Ending>,
    state: State,
}

impl Climb {
    /// `first` is the pass at the start. The mixture's rule must be the posterior.
    fn new(mixture: &dyn AnyMixture, method: Method, first: &Pass) -> Self {
        let marks = vec![Mark { work: 0.0, objective: first.objective }];
        let (state, passes) = match method {
            Method::Em | Method::Generalised => (State::Alternating(first.refit.clone()), 0),
            Method::Sparse => (State::Sparse(Sparse::default()), 0),
            _ => (State::Ascending(Ascent::new(mixture, first, method == Method::Conjugate)), 1),
        };
        Self { method, theta: mixture.theta(0), marks, passes, partial: 0.0, ending: None, state }
    }

    fn iterations(&self) -> usize {
        self.marks.len() - 1
    }

    fn last(&self) -> Mark {
        self.marks[self.marks.len() - 1]
    }

    /// One iteration of a climb that has not ended. A pass made only to chart the result is not counted as work.
    async fn advance(&mut self, mixture: &dyn AnyMixture, options: &Options, budget: &Budget) {
        let stopping = mixture.stopping();
        let before = self.last().objective;
        let mut can_stop = true;
        let objective = match &mut self.state {
            State::Alternating(refit) => {
                self.theta = blend(&self.theta, refit, if self.method == Method::Em { 1.0 } else { options.fraction });
                let pass = mixture.pass(&self.theta, budget).await;
                self.passes += 1;
                *refit = pass.refit;
                pass.objective
            }
            State::Ascending(ascent) => {
                can_stop = ascent.advance(mixture, &mut self.theta, budget).await;
                self.passes = ascent.passes;
                ascent.objective
            }
            State::Sparse(sparse) => {
                // Frozen shares can hide a way up, so only a full pass may end the climb.
                can_stop = (self.marks.len() - 1).is_multiple_of(options.period);
                if can_stop {
                    sparse.share_all(mixture, &self.theta, options.threshold, budget).await;
                    self.passes += 1;
                } else {
                    self.partial += sparse.share_active(mixture, &self.theta, budget).await as f64;
                }
                self.theta = mixture.refit(&self.theta, &sparse.shares, budget).await;
                mixture.pass(&self.theta, budget).await.objective
            }
        };
        let work = self.passes as f64 * mixture.rows() as f64 * self.theta.weights.len() as f64 + self.partial;
        self.marks.push(Mark { work, objective });
        let is_still = objective == before || (objective - before).abs() < stopping.tolerance() * mixture.rows() as f64;
        let is_settled = can_stop && is_still;
        let is_spent = self.marks.len() > stopping.max_iterations();
        if is_settled || is_spent {
            let ending = if is_settled { Ending::Converged } else { Ending::Limit };
            self.ending = Some(if mixture.has_collapsed(&self.theta) { Ending::Collapsed } else { ending });
            self.state = State::Sparse(Sparse::default());
        }
    }
}
