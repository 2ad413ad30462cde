//! The events, tables and sentences of a hidden Markov model.

mod rules;

use super::trellis::Trellis;
use super::{Chain, Hmm};
use crate::models::tables::prelude::*;

/// [position, state]
pub const FORWARD: &str = "forward";
/// [position, state]
pub const BACKWARD: &str = "backward";
/// [position, state]
pub const STATE: &str = "state";
/// [position, from, to]
pub const TRANSITION: &str = "transition";
/// [position]
const SCALE: &str = "scale";
/// [sequence]: its probability or, where values are scaled, its last factor.
const ENDING: &str = "ending";

/// Data with a likelihood above 1e-100 is shown unscaled, as it is worked by hand.
const LEAST_UNSCALED: f64 = -230.0;

/// What an entry of the parameters is the probability of.
enum Event {
    Start(usize),
    Move(usize, usize),
    Stop(usize),
    Emit(usize, usize),
}

impl Fit<Hmm> {
    pub(super) fn chain(&self) -> Chain {
        Chain::of(&self.run.params(0))
    }

    pub(super) fn is_scaled(&self) -> bool {
        self.run.statistics(0).log_likelihood < LEAST_UNSCALED
    }

    pub(super) fn trellis(&self, round: usize) -> Rc<Trellis> {
        self.model().trellis(&self.run.params(round))
    }

    fn event_at(&self, entry: usize) -> Event {
        match self.run.params(0).locate(entry) {
            [0, _, state] => Event::Start(state),
            [1, state, to] if to == self.chain().k => Event::Stop(state),
            [1, from, to] => Event::Move(from, to),
            [_, state, symbol] => Event::Emit(state, symbol),
        }
    }
}

/// The letter of [`FORWARD`], [`BACKWARD`] or [`STATE`].
pub fn sign(kind: &str) -> char {
    match kind {
        FORWARD => 'α',
        BACKWARD => 'β',
        _ => Notation::current().gamma(),
    }
}

/// A row for each position, and a column for each state's number of each kind.
fn by_position<'a>(fit: &'a Fit<Hmm>, step: Step, title: &'static str, kinds: &'static [&'static str]) -> Table<'a> {
    let data = fit.data();
    let k = fit.chain().k;
    let places = move || kinds.iter().flat_map(move |&kind| (0..k).map(move |state| (kind, state)));
    let column =
        |(kind, state)| Column { label: format!("{} {}", sign(kind), letter(state)), ..Column::for_cluster(state) };
    let columns = ["t", "Seen"].map(Column::new).into_iter().chain(places().map(column)).collect();
    let row = move |position: usize| {
        let cell = |(kind, state)| match step.assignment_round() {
            Some(round) if kind == STATE => {
                let cell = fit.cell(Content::Share, kind, round, &[position, state]);
                let posterior = cell.value().unwrap_or(0.0);
                cell.shaded(state, posterior)
            }
            Some(round) => fit.cell(Content::Number, kind, round, &[position, state]),
            None => Cell::text("–"),
        };
        let heads = [Cell::text((position + 1).to_string()), Cell::text(data.name_at(position))];
        heads.into_iter().chain(places().map(cell)).collect()
    };
    Table { title, columns, rows: data.seen.len(), row: Box::new(row), lists_data: true }
}

impl ExplainTables for Hmm {
    fn pseudocount(&self) -> f64 {
        self.pseudocount
    }

    fn fixed(&self) -> &[bool] {
        &self.fixed
    }

    fn symbols(fit: &Fit<Self>, entry: usize) -> [Symbol; 2] {
        match fit.event_at(entry) {
            Event::Start(state) => {
                [Symbol::new(Notation::current().initial()), Symbol::new("starts")].map(|name| name.cluster(state))
            }
            Event::Move(from, to) => ["a", "moves"].map(|name| Symbol::new(name).cluster(from).cluster(to)),
            Event::Stop(state) => ["a", "moves"].map(|name| Symbol::new(name).cluster(state).text("stop")),
            Event::Emit(state, symbol) => {
                ["b", "shown"].map(|name| Symbol::new(name).cluster(state).text(&fit.data().symbols[symbol]))
            }
        }
    }

    fn event(fit: &Fit<Self>, entry: usize, _: &str) -> String {
        let name = |state| fit.cluster_name(state);
        match fit.event_at(entry) {
            Event::Start(state) => format!("start → {}", name(state)),
            Event::Move(from, to) => format!("{} → {}", name(from), name(to)),
            Event::Stop(state) => format!("{} → stop", name(state)),
            Event::Emit(state, symbol) => format!("{} shows {}", name(state), fit.data().symbols[symbol]),
        }
    }

    fn expected(fit: &Fit<Self>, round: usize, entry: usize) -> Working<'_> {
        let data = fit.data();
        let gamma = move |position: usize, state: usize| fit.input(STATE, round, &[position, state]);
        let sequences = &data.spans;
        let over_sequences = |state: usize, position: fn(&Range<usize>) -> usize| {
            Expr::sum("t", sequences.len(), move |at| gamma(position(&sequences[at]), state))
        };
        let (formula, note) = match fit.event_at(entry) {
            Event::Start(state) => (over_sequences(state, |span| span.start), "Over each first position."),
            Event::Stop(state) => (over_sequences(state, |span| span.end - 1), "Over each last position."),
            Event::Emit(state, symbol) => {
                let positions: Vec<usize> = (0..data.seen.len()).filter(|&at| data.symbol(at) == symbol).collect();
                let formula = Expr::sum("t", positions.len(), move |at| gamma(positions[at], state));
                (formula, "Over the positions that show this symbol.")
            }
            Event::Move(from, to) => {
                // How many moves the sequences up to each one hold.
                let moves: Vec<usize> = sequences.iter().enumerate().map(|(at, span)| span.end - at - 1).collect();
                let formula = Expr::sum("t", data.seen.len() - sequences.len(), move |at| {
                    fit.input(TRANSITION, round, &[at + moves.partition_point(|&held| held <= at), from, to])
                });
                (formula, "Over each position that has another after it.")
            }
        };
        Working::new(format!("How often is “{}” expected?", Self::event(fit, entry, AND)), formula).noting(note)
    }

    fn log_likelihood(fit: &Fit<Self>, round: usize) -> Working<'_> {
        let logs = |index, kind, count| Expr::sum(index, count, move |at| fit.input(kind, round, &[at]).ln());
        let scales = logs("t", SCALE, fit.data().seen.len());
        let endings = logs("s", ENDING, fit.data().spans.len());
        let formula = match (fit.is_scaled(), fit.chain().stops()) {
            (false, _) => endings,
            (true, false) => scales,
            (true, true) => scales + endings,
        };
        Working::new("What is the log-likelihood of the sequences?", formula)
    }
}

impl Explain for Hmm {
    const VERBS: [&str; 2] = ["infer states", "refit"];

    fn rules() -> Vec<Rule<Self>> {
        tables::explain::rules().into_iter().chain(rules::all()).collect()
    }

    fn narrate(fit: &Fit<Self>, step: Step) -> Narration {
        let (heading, text) = match step.phase() {
            Phase::Start => ("A first guess", "The probabilities are guessed, and no state is inferred yet.".into()),
            Phase::E => (
                "Infer the states",
                format!(
                    "The probabilities stay still. Forward α weighs the past, backward β the future, and together they \
                     give each state’s posterior {}.",
                    sign(STATE)
                ),
            ),
            Phase::M => ("Refit the model", refit_sentence(fit.model(), "The expected counts stay still.")),
        };
        Narration { heading, text }
    }

    fn tables(fit: &Fit<Self>, step: Step) -> Vec<Table<'_>> {
        vec![
            counts_table(fit, step),
            by_position(fit, step, "Posteriors", &[STATE]),
            by_position(fit, step, "Trellis", &[FORWARD, BACKWARD]),
        ]
    }

    fn parameters(fit: &Fit<Self>) -> Vec<Parameter> {
        tables::explain::parameters(fit)
    }

    fn distribution(fit: &Fit<Self>, parameter: Quantity) -> Vec<Quantity> {
        tables::explain::distribution(&fit.run.params(0), parameter)
    }

    fn suggest(fit: &Fit<Self>, step: Step, focus: Focus) -> Quantity {
        let state = focus.cluster.unwrap_or(0);
        match step.phase() {
            Phase::E => Quantity::new(STATE, step.round(), &[focus.row.unwrap_or(0), state]),
            _ => Quantity::new(PROBABILITY, step.round(), &[fit.chain().emissions.entry(state, 0)]),
        }
    }

    fn objective(fit: &Fit<Self>, step: Step) -> (&'static str, Option<Quantity>) {
        tables::explain::objective(fit.model(), step)
    }
}
