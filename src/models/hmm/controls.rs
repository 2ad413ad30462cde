//! The examples, and the controls for sequences and states.

use super::data::Sequences;
use super::{Chain, Hmm, TABLES};
use crate::kit::controls::{example_control, hold_toggle, pseudocount_control};
use crate::kit::places::Places;
use crate::kit::typing::{counterpart, is_typable, join, split, text_box};
use crate::models::tables::prelude::*;

/// Eisner's (2002) diary: the ice creams eaten on each of 33 days.
const ICE_CREAMS: &str = "233232322313311121113121112332322";
/// Longer sequences are opened from a file instead of typed.
const MOST_TYPED_SYMBOLS: usize = 5000;
/// What a new state, symbol or stop is given of each row, before the row is scaled back to 1.
const NEWCOMER: f64 = 0.1;

/// A line is a sequence. Its symbols are its words or, if it is one word and no known symbol, its letters.
fn read_typed(text: &str, known: &[String]) -> Sequences {
    let sequence = |line: &str| match split(line)[..] {
        [word] if !line.contains(',') && !known.iter().any(|symbol| symbol == word) => {
            word.chars().map(String::from).collect()
        }
        ref words => words.iter().map(|word| word.to_string()).collect(),
    };
    let sequences: Vec<_> = text.lines().map(sequence).filter(|symbols: &Vec<String>| !symbols.is_empty()).collect();
    let mut places = Places::default();
    sequences.iter().flatten().for_each(|symbol| places.set(symbol, 0));
    let mut symbols: Vec<String> = known.iter().filter(|symbol| places.get(symbol).is_some()).cloned().collect();
    symbols.extend(places.names().filter(|symbol| known.iter().all(|other| other != symbol)).map(String::from));
    symbols.iter().enumerate().for_each(|(place, symbol)| places.set(symbol, place));
    let mut data = Sequences::new(symbols);
    sequences.iter().for_each(|sequence| data.push(sequence.iter().map(|symbol| places.get_or(symbol, 0) as u16)));
    data
}

/// A casino that now and then swaps a fair die for one that throws six half the time.
fn casino() -> String {
    let mut random = Random::new(3);
    let mut is_loaded = false;
    let throw = |_| {
        is_loaded ^= random.uniform() < if is_loaded { 0.06 } else { 0.03 };
        let face = if is_loaded { random.below(10).min(5) } else { random.below(6) };
        char::from(b'1' + face as u8)
    };
    (0..600).map(throw).collect()
}

/// Each has two states, equally likely at first.
fn examples() -> [(&'static str, Scenario<Hmm>); 3] {
    let example = |title: &'static str, text: &str, moves: [&[f64]; 2], emissions: [&[f64]; 2]| {
        let blocks = Chain::blocks(2, emissions[0].len(), moves[0].len() > 2);
        let values = [vec![0.5, 0.5], moves.concat(), emissions.concat()].concat().into();
        (title, Scenario::new(title, read_typed(text, &[]), Start::Given(Tables { blocks, values })))
    };
    let stopping: [&[f64]; 2] = [&[0.8, 0.1, 0.1], &[0.1, 0.8, 0.1]];
    let endless: [&[f64]; 2] = [&[0.8, 0.2], &[0.3, 0.7]];
    let appetites: [&[f64]; 2] = [&[0.7, 0.2, 0.1], &[0.1, 0.2, 0.7]];
    let dice: [&[f64]; 2] = [&[0.2, 0.2, 0.15, 0.15, 0.15, 0.15], &[0.15, 0.15, 0.15, 0.15, 0.15, 0.25]];
    [
        example("Ice creams", ICE_CREAMS, stopping, appetites),
        example("Two diaries", &format!("{}\n{}", &ICE_CREAMS[..20], &ICE_CREAMS[20..]), endless, appetites),
        example("A crooked casino", &casino(), endless, dice),
    ]
}

/// The parameters with other states, symbols or stopping. What both have keeps its proportions; a new state's rows are
/// random, so that it differs from the others.
fn reshaped(old: &Tables, k: usize, symbols: &[Option<usize>], stops: bool) -> Tables {
    let chain = Chain::of(old);
    let fresh = Tables::random(Chain::blocks(k, symbols.len(), stops), k as u64);
    let weight = |entry: usize| {
        let [table, row, column] = fresh.locate(entry);
        let column = match table {
            2 => symbols[column],
            _ if column == k => chain.stops().then_some(chain.k),
            _ => (column < chain.k).then_some(column),
        };
        let kept = |column: usize| old.values[old.blocks[table].entry(row, column)];
        if row >= old.blocks[table].rows { fresh.values[entry] } else { column.map_or(NEWCOMER, kept) }
    };
    fresh.refit(&(0..fresh.values.len()).map(weight).collect::<Vec<_>>(), 0.0)
}

fn with_states(old: &Tables, k: usize, stops: bool) -> Tables {
    let same_symbols: Vec<_> = (0..Chain::of(old).emissions.columns).map(Some).collect();
    reshaped(old, k, &same_symbols, stops)
}

fn set_states(scenario: &mut Scenario<Hmm>, k: usize) -> Result<()> {
    match &mut scenario.start {
        Start::Seeded(seeded) => seeded.k = k,
        Start::Given(params) => *params = with_states(params, k, Chain::of(params).stops()),
        Start::Partition(_) => return Err(gone()),
    }
    Ok(())
}

fn toggle_stop(fit: &Fit<Hmm>) -> Widget {
    let on = fit.chain().stops();
    Widget::Toggle { on, flip: Edit::start::<Hmm>(Start::Given(with_states(&fit.run.params(0), fit.k(), !on))) }
}

/// A start by hand follows its symbols, even if they are renamed.
fn set_sequences(scenario: &mut Scenario<Hmm>, text: &str) -> Result<()> {
    let known = &scenario.data.symbols;
    let typed = read_typed(text, known);
    typed.check_size()?;
    if let Some(params) = scenario.start.given_mut().filter(|_| typed.symbols != *known) {
        let sources: Vec<_> = (0..typed.symbols.len()).map(|at| counterpart(&typed.symbols, at, known)).collect();
        let chain = Chain::of(params);
        *params = reshaped(params, chain.k, &sources, chain.stops());
    }
    scenario.data = Rc::new(typed);
    drop_example_title(scenario, &examples());
    Ok(())
}

fn sequences_box(data: &Sequences) -> Control {
    let are_letters = data.symbols.iter().all(|symbol| symbol.chars().count() == 1);
    let line = |span: &Range<usize>| {
        let words: Vec<&str> = data.names(span.clone()).collect();
        if are_letters { words.concat() } else { join(&words) }
    };
    let hint = "One a line: letters such as 2331, or words with spaces or commas between";
    text_box("Sequences", data.spans.iter().map(line).collect(), hint, set_sequences)
}

/// Changes the symbol at a position to the next one.
pub fn cycle_symbol(data: &Sequences, position: usize) -> Command {
    let next = (data.symbol(position) + 1) % data.symbols.len();
    Edit::try_replay::<Hmm>(move |scenario| {
        let Sequences { symbols, seen, .. } = scenario.data_mut();
        *seen.get_mut(position).filter(|_| next < symbols.len()).ok_or_else(gone)? = next as u16;
        Ok(())
    })
}

impl Controls for Hmm {
    const LAYERS: &[Layer] = &[];

    fn example() -> Scenario<Self> {
        let [(_, ice_creams), ..] = examples();
        ice_creams
    }

    fn controls(fit: &Fit<Self>, context: &Context) -> Vec<Control> {
        let data = fit.data();
        let summary = match data.spans.len() {
            1 => format!("A sequence of {}", grouped(data.seen.len())),
            count => format!("{} symbols in {} sequences", grouped(data.seen.len()), grouped(count)),
        };
        let mut controls = vec![
            example_control(&fit.scenario, examples().into(), "Your sequences"),
            Section::Data.with(summary, Widget::Note),
            start::k_control(fit, "States", set_states),
        ];
        if data.seen.len() <= MOST_TYPED_SYMBOLS && data.symbols.iter().all(|symbol| is_typable(symbol)) {
            controls.push(sequences_box(data));
        }
        controls.extend(start::controls(fit, context));
        controls.push(Section::Fit.with("Sequences end by stopping", toggle_stop(fit)));
        let labels = ["Hold initial state fixed", "Hold transitions fixed", "Hold emissions fixed"];
        // A table with one column holds only 1s.
        let tables = &fit.run.params(0).blocks;
        for at in (0..TABLES.len()).filter(|at| tables[*at].columns > 1) {
            let toggle = hold_toggle::<Self>(fit.model().fixed[at], TABLES[at], |options| &mut options.fixed);
            controls.push(Section::Variants.with(labels[at], toggle));
        }
        if fit.model().fixed.contains(&false) {
            controls.push(pseudocount_control::<Self>(fit.model().pseudocount, |options| &mut options.pseudocount));
        }
        controls
    }

    fn set_parameter(_: &Scenario<Self>, params: &mut Tables, parameter: Quantity, value: f64) -> Result<()> {
        params.set_entry(parameter.at[0], value);
        Ok(())
    }
}
