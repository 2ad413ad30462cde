//! How a hidden Markov model is written in a scenario.

use super::data::Sequences;
use super::{Chain, Hmm, TABLES};
use crate::kit::spec::read_fixed;
use crate::models::tables::prelude::*;

/// Each state's transitions, followed by its stop probability.
fn read_stopping_moves(start: &Field, k: usize) -> Result<Vec<f64>> {
    let transitions = start.get("transitions");
    let mut moves = Vec::new();
    for (row, stop) in transitions.items("row", k, k)?.zip(start.get("stop").list(k, Field::probability)?) {
        let chances = [row.list(k, Field::probability)?, vec![stop]].concat();
        let total: f64 = chances.iter().sum();
        row.check_total(total).map_err(|_| {
            let total = (total * 1e9).round() / 1e9;
            row.refuse(&format!("the probabilities {} and its stop, {stop}, sum to {total}, not 1", row.quoted()))
        })?;
        moves.extend(chances);
    }
    Ok(moves)
}

impl Spec for Hmm {
    const NAME: &str = "hmm";
    const TITLE: &str = "Hidden Markov model";
    const DATA: &[&str] = &["symbols", "sequences"];
    const OPTIONS: &[&str] = &["pseudocount", "fixed"];
    const PARAMETERS: &[&str] = &["initial", "transitions", "emissions", "stop"];
    const MAX_K: usize = 8;
    const CLUSTER: &str = "state";

    type Data = Sequences;
    type Options = Options;

    fn read_options(options: &Field) -> Result<Options> {
        Ok(Options { fixed: read_fixed(options, &TABLES)?, ..Options::read(options)? })
    }

    fn from_scenario(scenario: &Scenario<Self>) -> Result<Self> {
        scenario.data.check_size()?;
        let fixed = TABLES.map(|table| scenario.options.fixed.iter().flatten().any(|name| *name == table));
        Ok(Self { fixed, ..Self::new(scenario.data.clone(), scenario.options.checked_pseudocount()?) })
    }

    fn read_params(data: &Sequences, start: &Field) -> Result<Tables> {
        let initial = start.get("initial");
        if let Some(k) = initial.value.as_array().map(Vec::len).filter(|k| *k > Self::MAX_K) {
            return Err(initial.refuse(&format!("expected at most {} states, but found {k}", Self::MAX_K)));
        }
        let initial = initial.distribution(1, Self::MAX_K)?;
        let k = initial.len();
        let stops = start.has("stop");
        let moves = if stops { read_stopping_moves(start, k)? } else { read_rows(&start.get("transitions"), k, k)? };
        let emissions = read_rows(&start.get("emissions"), k, data.symbols.len())?;
        let values = [initial, moves, emissions].concat().into();
        Ok(Tables { blocks: Chain::blocks(k, data.symbols.len(), stops), values })
    }

    fn write_params(_: &Sequences, params: &Tables) -> Value {
        let chain = Chain::of(params);
        let values = &params.values;
        let moves = chain.moves.rows_of(values);
        let mut json = json!({
            "initial": values[chain.initial.entries()],
            "transitions": moves.iter().map(|row| &row[..chain.k]).collect::<Vec<_>>(),
            "emissions": chain.emissions.rows_of(values),
        });
        if chain.stops() {
            json["stop"] = moves.iter().map(|row| row[chain.k]).collect();
        }
        json
    }

    fn check_params(&self, params: &Tables) -> Result<()> {
        let Chain { initial, moves, emissions, .. } = Chain::of(params);
        if emissions.columns != self.data.symbols.len() {
            return Err(gone());
        }
        let initial = &params.values[initial.entries()];
        Field::new("start.initial", &initial).check_total(initial.iter().sum())?;
        check_rows("start.transitions", moves.rows_of(&params.values))?;
        check_rows("start.emissions", emissions.rows_of(&params.values))
    }

    async fn seeded_start(&self, seeded: Seeded, _: &Budget) -> Tables {
        Tables::random(Chain::blocks(seeded.k, self.data.symbols.len(), false), seeded.seed)
    }

    fn k(params: &Tables) -> usize {
        Chain::of(params).k
    }

    fn report(run: &Run<Self>, step: Step) -> Report {
        let responsibilities = step.assignment_round().map(|round| {
            let trellis = run.model().trellis(&run.params(round));
            let k = Self::k(&run.params(0));
            ((0..run.model().data.seen.len() * k).map(|place| trellis.state(place / k, place % k)).collect(), k)
        });
        Report { responsibilities, ..Report::default() }
    }

    fn check_first_step(run: &Run<Self>) -> Result<()> {
        run.statistics(0).check_possible()
    }
}

/// For a position at which no path is left, or only paths that cannot stop there.
pub fn refuse_impossible(data: &Sequences, position: usize, cannot_stop: bool) -> Refusal {
    Refusal::new(format!(
        "start: row {0} of the data (sequence {0}) is impossible, since no path of states can {1} its symbol {2}, \
         \"{3}\". Give it some probability.",
        data.sequence_of(position) + 1,
        if cannot_stop { "stop after" } else { "give" },
        position - data.span_of(position).start + 1,
        data.name_at(position)
    ))
}
