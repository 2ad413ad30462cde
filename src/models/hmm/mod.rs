//! A hidden Markov model, fitted by Baum–Welch.

mod algorithm;
mod controls;
mod data;
mod explain;
mod import;
mod practice;
mod question;
mod spec;
mod stage;
#[cfg(test)]
mod tests;
mod trellis;
mod twins;

use crate::models::tables::prelude::*;
use data::Sequences;
use trellis::{Trellis, forward_backward};

/// The one on screen, and those before and after the M-step that is being made ready. Each can take 136 MB, so
/// room is made before another is computed.
const REMEMBERED_TRELLISES: usize = 3;
/// The tables' names, in the order of their blocks. The stop probabilities go with the transitions.
const TABLES: [&str; 3] = ["initial", "transitions", "emissions"];

pub struct Hmm {
    data: Rc<Sequences>,
    pseudocount: f64,
    /// For each of [`TABLES`], whether the M-step leaves it alone.
    fixed: [bool; 3],
    trellises: Recent<CacheKey, Rc<Trellis>>,
}

impl Model for Hmm {
    type Params = Tables;
    type Statistics = ExpectedCounts;
    const GOAL: Goal = Goal::RaiseLikelihood;

    /// Counts each start, move and emission by its probability given the sequence: γ or ξ.
    async fn e_step(&self, params: &Tables, budget: &Budget) -> Expectation<ExpectedCounts> {
        self.trellises.make_room();
        let (_, expected) = forward_backward(&self.data, params, budget).await;
        params.expectation(expected, self.pseudocount, &self.fixed)
    }

    /// Divides each row of counts by its total.
    async fn m_step(&self, params: &Tables, expected: &ExpectedCounts, budget: &Budget) -> Update<Tables> {
        budget.spend(ENTRY_COST * params.values.len()).await;
        let new = self.holding(params, &params.refit(&expected.counts, self.pseudocount));
        Update { notices: twins::notice(params, &new).into_iter().collect(), params: new, bound: None }
    }

    fn row_count(&self) -> f64 {
        self.data.seen.len() as f64
    }

    fn iteration_cost(&self, params: &Tables) -> usize {
        2 * self.data.seen.len() * Chain::of(params).position_cost() + ENTRY_COST * params.values.len()
    }

    fn round_bytes(&self, params: &Tables) -> usize {
        params.round_bytes()
    }

    async fn prepare(&self, params: &Tables, budget: &Budget) {
        if self.trellises.find(&params.key(0)).is_none() {
            budget.expect(self.iteration_cost(params));
            self.new_trellis(params, budget).await;
        }
    }
}

impl Abilities for Hmm {
    fn keep_fixed(fit: &Fit<Self>, seeded: &Tables) -> Option<Tables> {
        let applies = fit.model().fixed.contains(&true) && Chain::of(seeded).k == fit.k();
        applies.then(|| fit.model().holding(&fit.run.params(0), seeded))
    }

    fn nudged(fit: &Fit<Self>, params: &Tables) -> Option<Tables> {
        let [.., fixed_emissions] = fit.model().fixed;
        twins::nudged(params).filter(|_| !fixed_emissions)
    }
}

impl Hmm {
    fn new(data: Rc<Sequences>, pseudocount: f64) -> Self {
        Self { data, pseudocount, fixed: [false; 3], trellises: Recent::new(REMEMBERED_TRELLISES) }
    }

    /// The fixed tables of `held`, and the others of `free`.
    fn holding(&self, held: &Tables, free: &Tables) -> Tables {
        let sources = [0, 1, 2].map(|table| {
            let source = if self.fixed[table] { held } else { free };
            (source.blocks[table], &source.values)
        });
        Tables {
            blocks: Block::laid_out(sources.map(|(block, _)| [block.rows, block.columns])),
            values: sources.map(|(block, values)| &values[block.entries()]).concat().into(),
        }
    }

    async fn new_trellis(&self, params: &Tables, budget: &Budget) -> Rc<Trellis> {
        self.trellises.make_room();
        let (trellis, _) = forward_backward(&self.data, params, budget).await;
        self.trellises.keep(params.key(0), Rc::new(trellis))
    }

    /// Quick once [`Model::prepare`] has been given these parameters.
    fn trellis(&self, params: &Tables) -> Rc<Trellis> {
        self.trellises
            .find(&params.key(0))
            .unwrap_or_else(|| at_once(async |budget| self.new_trellis(params, budget).await))
    }
}

/// The three tables of the parameters. With stopping, `moves` has a last column for it.
#[derive(Clone, Copy)]
pub struct Chain {
    pub k: usize,
    pub initial: Block,
    pub moves: Block,
    pub emissions: Block,
}

impl Chain {
    pub fn blocks(k: usize, symbols: usize, stops: bool) -> Rc<[Block]> {
        Block::laid_out([[1, k], [k, k + usize::from(stops)], [k, symbols]])
    }

    pub fn of(params: &Tables) -> Self {
        let [initial, moves, emissions] = [0, 1, 2].map(|table| params.blocks[table]);
        Self { k: initial.columns, initial, moves, emissions }
    }

    /// One position of one pass, forward or backward, in the units of [`Budget`].
    pub fn position_cost(self) -> usize {
        self.k * self.k + 8
    }

    pub fn stops(self) -> bool {
        self.moves.columns > self.k
    }

    /// The entry for stopping in a state, if sequences end by stopping.
    pub fn stop(self, state: usize) -> Option<usize> {
        self.stops().then(|| self.moves.entry(state, self.k))
    }
}
