//! Tables that are held fixed.

use crate::models::hmm::{Chain, Hmm, TABLES};
use crate::models::prelude::*;
use crate::models::tables::Tables;
use crate::models::tests::check_every_number;
use crate::testing::{act, control, file, open, state, try_open};

fn scenario(options: Value, step: usize) -> Value {
    json!({
        "halfstep": 1, "model": "hmm", "options": options, "step": step,
        "data": { "symbols": ["a", "b"], "sequences": [["a", "a", "b", "b", "a"], ["b", "b", "a"]] },
        "start": {
            "initial": [1, 0], "transitions": [[0.5, 0.4], [0.3, 0.5]], "stop": [0.1, 0.2],
            "emissions": [[0.8, 0.2], [0.3, 0.7]],
        },
    })
}

#[test]
fn a_fixed_table_stays_and_the_others_are_refitted_as_usual() {
    let [start, free] = [0, 2].map(|step| state(&open(&scenario(json!({ "pseudocount": 1 }), step)))["params"].take());
    for subset in 0..8 {
        let fixed: Vec<_> = (0..3).filter(|table| subset >> table & 1 == 1).map(|table| TABLES[table]).collect();
        let session = open(&scenario(json!({ "pseudocount": 1, "fixed": fixed }), 2));
        let after = state(&session);
        for (name, table) in TABLES.into_iter().zip(TABLES).chain([("stop", "transitions")]) {
            assert_eq!(after["params"][name], (if fixed.contains(&table) { &start } else { &free })[name], "{fixed:?}");
        }
        assert!(after["objective"].is_number(), "a fixed 0 must not make the prior −∞");
        check_every_number(&session, 1e-9);
    }
}

#[test]
fn a_seeded_start_keeps_the_fixed_tables_if_it_has_as_many_states() {
    let kept = |fixed: Value, k: usize| {
        let session = open(&scenario(json!({ "fixed": fixed }), 0));
        let seeded = Tables::uniform(Chain::blocks(k, 2, true));
        Hmm::keep_fixed(session.fit.of().unwrap(), &seeded).map(|tables| tables.values[..3].to_vec())
    };
    assert_eq!(kept(json!(["initial"]), 2), Some(vec![1.0, 0.0, 1.0 / 3.0]));
    assert_eq!([kept(json!(["initial"]), 3), kept(json!([]), 2)], [None, None]);
}

#[test]
fn the_toggles_write_the_option_and_other_names_are_refused() {
    let mut session = open(&scenario(json!({}), 0));
    let Widget::Toggle { flip, .. } = control(&session, "Hold emissions fixed") else { panic!() };
    act(&mut session, flip);
    assert_eq!(file(&session)["options"], json!({ "fixed": ["emissions"] }));
    let message = try_open(&scenario(json!({ "fixed": ["means"] }), 0)).err().unwrap().to_string();
    assert!(message.contains("one of initial, transitions, emissions"), "{message}");
}
