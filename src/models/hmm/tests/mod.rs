//! Forward–backward against listing every path, the format and the controls.

mod fixed;

use super::*;
use crate::input::SequenceData;
use crate::models::tables::tests::*;
use crate::testing::{act, assert_close, open_case, seeded};
use proptest::prelude::*;

fn hmm_of(symbols: usize, sequences: &[Vec<u16>], pseudocount: f64) -> Hmm {
    let mut data = Sequences::new(names(symbols));
    sequences.iter().for_each(|sequence| data.push(sequence.clone()));
    Hmm::new(Rc::new(data), pseudocount)
}

fn two_states(values: [f64; 10]) -> Tables {
    Tables { blocks: Chain::blocks(2, 2, false), values: Rc::new(values) }
}

proptest! {
    #![proptest_config(seeded(150))]

    #[test]
    fn forward_backward_agrees_with_listing_every_path(
        sequences in prop::collection::vec(prop::collection::vec(0..3u16, 1..6), 1..4),
        (k, stops, seed) in (1..4usize, any::<bool>(), 0..u64::MAX),
        // So rare a symbol is worked in logs.
        rarity in prop::sample::select(vec![1.0, 1e-290]),
        pseudocount in prop::sample::select(vec![0.0, 1.5]),
    ) {
        let hmm = hmm_of(3, &sequences, pseudocount);
        let plain = Tables::random(Chain::blocks(k, 3, stops), seed);
        let chain = Chain::of(&plain);
        let mut values = plain.values.to_vec();
        (0..k).for_each(|state| values[chain.emissions.entry(state, 0)] *= rarity);
        let params = Tables { values: values.into(), ..plain.clone() };
        let trellis = hmm.trellis(&params);
        let mut expected = vec![0.0; params.values.len()];
        let mut log_likelihood = hmm.data.seen.iter().filter(|symbol| **symbol == 0).count() as f64 * rarity.ln();
        for sequence in &hmm.data.spans {
            let used = |path: &Vec<usize>| -> Vec<usize> {
                let moves = path.windows(2).map(|pair| chain.moves.entry(pair[0], pair[1]));
                let shown = path.iter().zip(sequence.clone()).map(|(&state, at)| chain.emissions.entry(state, hmm.data.symbol(at)));
                moves.chain(shown).chain([chain.initial.entry(0, path[0])]).chain(chain.stop(path[path.len() - 1])).collect()
            };
            let joint = |path: &Vec<usize>| used(path).iter().map(|&entry| plain.values[entry]).product::<f64>();
            let paths = every_list(&vec![k; sequence.len()]);
            let whole: f64 = paths.iter().map(joint).sum();
            log_likelihood += whole.ln();
            paths.iter().for_each(|path| used(path).iter().for_each(|&entry| expected[entry] += joint(path) / whole));
            for (place, position) in sequence.clone().enumerate() {
                let chance = |states: &[usize]| paths.iter().filter(|path| path[place..].starts_with(states)).map(joint).sum::<f64>() / whole;
                (0..k).for_each(|state| assert_close(trellis.state(position, state), chance(&[state]), 1e-10));
                if !hmm.data.is_last(position) {
                    assert_close(trellis.transition(&hmm.data, &params, position, [0, k - 1]), chance(&[0, k - 1]), 1e-10);
                }
            }
        }
        let found = e_step(&hmm, &params).statistics;
        assert_all_close(&found.counts, &expected);
        assert_close(found.log_likelihood, log_likelihood, 1e-10);
        assert_climbs(&hmm, plain);
    }

    #[test]
    fn slices_of_any_size_give_the_same_bits(
        lengths in prop::collection::vec(1..2500usize, 1..3),
        (stops, seed, slice) in (any::<bool>(), 0..u64::MAX, 1..30_000usize),
    ) {
        let mut random = Random::new(seed);
        let sequences: Vec<Vec<u16>> = lengths.iter().map(|length| (0..*length).map(|_| random.below(3) as u16).collect()).collect();
        pauses(hmm_of(3, &sequences, 0.5), Tables::random(Chain::blocks(2, 3, stops), seed), slice);
    }
}

#[test]
fn one_long_sequence_pauses_in_the_e_step_and_in_the_trellis_that_the_page_reads() {
    let hmm = || hmm_of(2, &[[0, 1].repeat(25_000)], 0.0);
    let params = Tables::random(Chain::blocks(8, 2, false), 1);
    assert!(pauses(hmm(), params.clone(), SLICE) >= 4);

    let hmm = hmm();
    let task = Task::new(async move |budget| {
        hmm.prepare(&params, budget).await;
        hmm.trellises.find(&params.key(0)).is_some()
    });
    assert!((0..).take_while(|_| task.advance(SLICE).is_none()).count() >= 4);
    assert_eq!(task.advance(0), Some(true));
}

#[test]
fn a_hundred_thousand_symbols_do_not_underflow() {
    let hmm = hmm_of(2, &[[0, 1].repeat(50_000)], 0.0);
    let found = e_step(&hmm, &two_states([0.5, 0.5, 0.9, 0.1, 0.1, 0.9, 0.25, 0.75, 0.25, 0.75])).statistics;
    assert_close(found.log_likelihood, 50_000.0 * (0.25f64 * 0.75).ln(), 1e-10);
    assert_close(found.counts[6], 25_000.0, 1e-9);
}

#[test]
fn a_state_that_falls_far_behind_can_still_win() {
    let hmm = hmm_of(2, &[[vec![0; 1000], vec![1; 2000]].concat()], 0.0);
    let params = two_states([0.5, 0.5, 1.0, 0.0, 0.0, 1.0, 0.9, 0.1, 0.1, 0.9]);
    assert_close(e_step(&hmm, &params).objective, 0.5f64.ln() + 1000.0 * 0.1f64.ln() + 2000.0 * 0.9f64.ln(), 1e-10);
    assert_close(hmm.trellis(&params).state(999, 1), 1.0, 1e-8);
}

#[test]
fn a_sequence_is_impossible_only_if_no_path_gives_it_however_unlikely() {
    let hmm = hmm_of(2, &[[vec![0; 1000], vec![1]].concat()], 0.0);
    let objective =
        |zero: f64| e_step(&hmm, &two_states([0.5, 0.5, 1.0, 0.0, 0.0, 1.0, 1.0, 0.0, zero, 1.0 - zero])).objective;
    assert_close(objective(0.1), 0.5f64.ln() + 1000.0 * 0.1f64.ln() + 0.9f64.ln(), 1e-10);
    assert_eq!(objective(1.0), f64::NEG_INFINITY);
}

#[test]
fn refusals_name_the_place_and_quote_the_value() {
    let faults = [
        ("/data/sequences/0/3", json!("4"), "data.sequences, row 1, symbol 4…\"4\""),
        ("/data/sequences", json!([["1"], []]), "data.sequences, row 2…[]"),
        ("/start/stop/1", json!(0.2), "start.transitions, row 2…sum to 1.1"),
        ("/start/initial", json!([1, 0, 0, 0, 0, 0, 0, 0, 0]), "at most 8 states, but found 9"),
        ("/start", json!({ "method": "random", "k": 9, "seed": 1 }), "start.k…1 to 8…9"),
        ("/start/emissions", json!([[0, 1, 0], [0, 0, 1]]), "row 1…impossible…can give its symbol 11"),
    ];
    assert_each_refused(ICE_CREAM, &faults);
    let endless = [("/start/stop", json!([0, 0])), ("/start/transitions", json!([[0.5, 0.5], [0.5, 0.5]]))];
    assert_refused(&altered(ICE_CREAM, &endless), "row 1…impossible…stop after its symbol 33");
}

#[test]
fn long_sequences_are_explained_with_their_scaling() {
    let sequences = json!([(["1", "3", "3", "2"].repeat(60)), ["2"], ["3", "1"]]);
    for name in [ICE_CREAM, "two-sequences"] {
        let found = state_at(&altered(name, &[("/data/sequences", sequences.clone())]), 3);
        assert_eq!(found["responsibilities"].as_array().unwrap().len(), 243);
    }
}

#[test]
fn a_hidden_markov_start_follows_its_states_symbols_and_stop() {
    let mut session = open_case(ICE_CREAM);
    let stop = session.fit.of::<Hmm>().unwrap().chain().stop(0).unwrap();
    act(&mut session, Edit::parameter(PROBABILITY, &[stop], 0.55));
    assert_close(start(&session)["transitions"][0][0].as_f64().unwrap(), 0.4, 1e-12);
    press(&mut session, "Sequences end by stopping");
    assert_close(start(&session)["transitions"][0][0].as_f64().unwrap(), 8.0 / 9.0, 1e-12);
    press(&mut session, "States");
    retype(&mut session, "Sequences", |_| "3 1 none\n13".into());
    assert_eq!(data(&session), json!({ "symbols": ["1", "3", "none"], "sequences": [["3", "1", "none"], ["1", "3"]] }));
    assert_eq!((session.fit.k(), &start(&session)["stop"]), (3, &Value::Null));
    click(&mut session, "Change symbol 4");
    assert_eq!(data(&session)["sequences"][1], json!(["3", "3"]));
}

#[test]
fn a_seed_always_gives_the_same_start() {
    let found = state_at(&altered(ICE_CREAM, &[("/start", json!({ "method": "random", "k": 2, "seed": 7 }))]), 0);
    let rows = [0..2, 2..4, 4..6, 6..9, 9..12].map(drawn_row);
    assert_eq!(found["params"], json!({ "initial": rows[0], "transitions": rows[1..3], "emissions": rows[3..] }));
}

#[test]
fn a_row_with_no_count_keeps_its_values_unless_there_is_a_pseudocount() {
    let unreached = json!([[0.9, 0], [0.1, 0.8]]);
    let mut hmm = altered(ICE_CREAM, &[("/start/initial", json!([1, 0])), ("/start/transitions", unreached)]);
    let kept = state_at(&hmm, 2)["params"].take();
    assert_eq!(json!([kept["transitions"][1], kept["stop"][1]]), json!([[0.1, 0.8], 0.1]));
    hmm["options"] = json!({ "pseudocount": 1 });
    let smoothed = state_at(&hmm, 2)["params"].take();
    assert_close(smoothed["initial"][1].as_f64().unwrap(), 1.0 / 3.0, 1e-12);
    assert_close(smoothed["stop"][0].as_f64().unwrap(), 2.0 / 36.0, 1e-12);
    assert_close(smoothed["stop"][1].as_f64().unwrap(), 1.0 / 3.0, 1e-12);
}

#[test]
fn opened_sequences_get_two_states() {
    let sequences =
        SequenceData { merged: String::new(), symbols: vec!["x".into(), "y".into()], sequences: vec![vec![1, 0]] };
    let contents = Contents::Sequences(sequences);
    let opened = &Hmm::import(&contents, Current { scenario: None, seeded: None, k: None }).unwrap()[0];
    assert_eq!(opened.data.write(false)["sequences"], json!([["y", "x"]]));
    assert_eq!(Hmm::k(&at_once(async |budget| opened.begin(budget).await).unwrap().params(0)), 2);
}
