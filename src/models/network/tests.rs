//! The E-step against the whole joint table, the format and the controls.

use super::controls::edits::{cycle_cell, set_count, toggle_arrow};
use super::graph::Variable;
use super::graph::depths;
use super::*;

use crate::models::tables::tests::*;
use crate::session::{Action, Session};
use crate::testing::{act, assert_close, open, open_case, seeded, state, try_open};
use proptest::prelude::*;

/// Parents come later in the list than their children, as the format allows.
fn random_network(random: &mut Random, pseudocount: f64) -> Network {
    let count = 1 + random.below(4);
    let variable = |(at, name)| Variable {
        name,
        states: names(1 + random.below(3)),
        parents: (at + 1..count).rev().filter(|_| random.uniform() < 0.6).collect(),
        omits_parents: false,
    };
    let graph = Graph::new(names(count).into_iter().enumerate().map(variable).collect());
    let counts: Vec<f64> = (0..8).map(|_| random.below(4) as f64).collect();
    let cell = |variable: &Variable| (random.uniform() < 0.6).then(|| random.below(variable.states.len()) as u16);
    let cells: Vec<Option<u16>> = graph.variables.iter().cycle().take(count * counts.len()).map(cell).collect();
    Network::new(Rc::new(Observations::new(graph, &cells, Some(counts))), pseudocount)
}

proptest! {
    #![proptest_config(seeded(150))]

    #[test]
    fn a_network_counts_as_its_whole_joint_table_does(seed in 0..u64::MAX, pseudocount in prop::sample::select(vec![0.0, 1.5])) {
        let network = random_network(&mut Random::new(seed), pseudocount);
        let data = &network.data;
        let graph = &data.graph;
        let params = Tables::random(graph.blocks.clone(), seed);
        let sizes: Vec<usize> = graph.variables.iter().map(|variable| variable.states.len()).collect();
        let entry = |at: usize, world: &[usize]| {
            let of_parents = |list: &[usize]| graph.variables[at].parents.iter().map(|&parent| list[parent]).collect::<Vec<_>>();
            let row = every_list(&of_parents(&sizes)).iter().position(|states| *states == of_parents(world));
            graph.blocks[at].entry(row.unwrap(), world[at])
        };
        let joint = |world: &Vec<usize>| (0..sizes.len()).map(|at| params.values[entry(at, world)]).product::<f64>();
        let mut expected = vec![0.0; params.values.len()];
        let mut objective = 0.0;
        for row in 0..data.rows() {
            let mut worlds = every_list(&sizes);
            worlds.retain(|world| data.cells(row).iter().zip(world).all(|(cell, state)| cell.is_none_or(|seen| usize::from(seen) == *state)));
            let evidence: f64 = worlds.iter().map(joint).sum();
            objective += data.count(row) * evidence.ln();
            assert_close(network.log_evidence(&params, row), evidence.ln(), 1e-10);
            for (number, world) in worlds.iter().enumerate() {
                prop_assert_eq!(&graph.completion(data.cells(row), number), world);
                (0..sizes.len()).for_each(|at| expected[entry(at, world)] += data.count(row) * joint(world) / evidence);
            }
        }
        let found = e_step(&network, &params);
        assert_all_close(&found.statistics.counts, &expected);
        assert_close(found.objective, objective + pseudocount * params.values.iter().map(|value| value.ln()).sum::<f64>(), 1e-10);
        assert_climbs(&network, params);
    }

    #[test]
    fn slices_of_any_size_give_the_same_bits(seed in 0..u64::MAX, slice in 1..1000usize) {
        let network = random_network(&mut Random::new(seed), 0.5);
        let params = Tables::random(network.data.graph.blocks.clone(), seed);
        pauses(network, params, slice);
    }
}

#[test]
fn the_e_step_pauses_between_rows_with_many_completions() {
    let graph = Graph::binary(&[("", ["0", "1"], &[][..]); 16]);
    let cells: Vec<_> = (0..4 * 16).map(|place| (place % 17 == 0).then_some(0)).collect();
    let params = Tables::random(graph.blocks.clone(), 1);
    assert!(pauses(Network::new(Rc::new(Observations::new(graph, &cells, None)), 0.0), params, SLICE) >= 2);
}

#[test]
fn an_impossible_row_adds_no_count_and_rows_counted_0_times_are_not_divided_by() {
    let network = |counts: [f64; 2]| {
        let graph = Graph::binary(&[("A", ["y", "n"], &[])]);
        Network::new(Rc::new(Observations::new(graph, &[Some(0), Some(1)], Some(counts.into()))), 0.0)
    };
    let params = Tables { blocks: Block::laid_out([[1, 2]]), values: Rc::new([1.0, 0.0]) };
    let found = e_step(&network([3.0, 2.0]), &params);
    assert_eq!((found.statistics.counts, found.objective), (vec![3.0, 0.0], f64::NEG_INFINITY));
    assert_eq!([[3.0, 2.0], [0.0; 2]].map(|counts| network(counts).row_count()), [5.0, 1.0]);
}

#[test]
fn a_cycle_is_found_in_the_arrows_direction() {
    let with = |parents: [&[usize]; 4]| depths(&parents.map(|parents| Variable::new("", &["0", "1"], parents)));
    assert_eq!(with([&[1], &[3], &[1], &[2]]), Err(vec![1, 2, 3, 1]));
    assert_eq!(with([&[1, 3], &[2], &[3], &[]]), Ok(vec![3, 2, 1, 0]));
}

#[test]
fn refusals_name_the_place_and_quote_the_value() {
    let faults = [
        ("/data/variables/0/parents", json!(["Hole"]), "Bag → Hole → Bag form a cycle"),
        ("/data/variables/0/parents", json!(["Bag"]), "Bag → Bag form a cycle"),
        ("/data/variables/1/parents", json!(["Box"]), "data.variables, row 2.parents…\"Box\""),
        ("/data/rows/2/1", json!("plum"), "data.rows, row 3…Flavour…\"plum\""),
        ("/data/rows/2", json!([null]), "data.rows, row 3…4 variables…[null]"),
        ("/data/counts", json!([1]), "data.counts: expected 8 entries"),
        ("/data/counts/4", json!(-1), "data.counts, row 5…-1"),
        ("/start/tables/Hole/1", json!([0.5, 0.6]), "start.tables.Hole, row 2…sum to 1.1"),
        ("/start/tables/Hole", json!([[1, 0], [1, 0]]), "row 2 of the data is impossible"),
        ("/options", json!({ "fixed": ["tables"] }), "fixed"),
    ];
    assert_each_refused(CANDY, &faults);
}

#[test]
fn a_network_may_reach_its_limits_but_not_pass_them() {
    let all_gaps = |count: usize, states: &[&str]| {
        let variables: Value = (0..count).map(|at| json!({ "name": at.to_string(), "states": states })).collect();
        seeded_network(json!({ "variables": variables, "rows": [vec![json!("a"); count], vec![Value::Null; count]] }))
    };
    assert!(try_open(&all_gaps(16, &["a", "b"])).is_ok());
    assert_refused(&all_gaps(17, &["a"]), "data.variables: expected at most 16");
    assert_refused(&all_gaps(11, &["a", "b", "c"]), "data.rows, row 2…65,536");
}

#[test]
fn a_row_counted_0_times_may_be_impossible() {
    let changes = [("/data/counts", json!([1, 0, 1, 0, 1, 0, 1, 0])), ("/start/tables/Hole", json!([[1, 0], [1, 0]]))];
    assert!(state_at(&altered(CANDY, &changes), 2)["objective"].is_f64());
}

#[test]
fn renaming_keeps_the_cells_and_the_tables() {
    let mut session = open_case(CANDY);
    let objective = state(&session)["objective"].take();
    retype(&mut session, "Variables", |text| text.replace("Flavour", "Taste/smell").replace("lime", "sour lemon"));
    assert_eq!((&data(&session)["rows"][7][1], &state(&session)["objective"]), (&json!("sour lemon"), &objective));
    let parameter = session.explainer().parameters()[2].quantity;
    act(&mut session, Edit::parameters(vec![(parameter, 0.75)]));
    assert_eq!(start(&session)["tables"]["Taste/smell"][0], json!([0.75, 0.25]));
}

#[test]
fn rows_are_typed_with_gaps_and_counts_in_any_style() {
    let mut session = open_case(CANDY);
    retype(&mut session, "Rows", |_| "? cherry red yes x 3\n\nNA, lime, -, no, 2\n1\tlime\tred\tno".into());
    assert_eq!(data(&session)["rows"][1], json!([null, "lime", null, "no"]));
    assert_eq!(data(&session)["counts"], json!([3, 2, 1]));
}

#[test]
fn an_arrow_can_be_toggled_but_not_into_a_cycle() {
    let mut session = open_case(CANDY);
    act(&mut session, toggle_arrow(1, 2));
    assert_eq!(start(&session)["tables"]["Wrapper"].as_array().unwrap().len(), 4);
    assert_eq!(start(&session)["tables"]["Hole"], json!([[0.6, 0.4], [0.4, 0.6]]));
    assert!(session.try_apply(toggle_arrow(2, 1)).unwrap_err().to_string().contains("Flavour → Wrapper → Flavour"));
    act(&mut session, toggle_arrow(1, 2));
    assert_eq!(data(&session)["variables"][2]["parents"], json!(["Bag"]));
}

#[test]
fn a_cell_cycles_through_its_states_and_a_gap() {
    let mut session = open_case(CANDY);
    for next in [json!("1"), json!("2"), Value::Null] {
        click(&mut session, "Change Bag in row 2");
        assert_eq!(data(&session)["rows"][1][0], next);
    }
}

#[test]
fn a_hidden_variable_starts_asymmetric_and_a_symmetric_start_never_separates() {
    let is_noticed = |session: &mut Session| {
        act(session, Action::GoTo(Step::END));
        state(session)["notices"][0]["code"] == "symmetric"
    };
    let mut session = open_case("two-parents-with-gaps");
    press(&mut session, "Add a hidden variable");
    assert!(data(&session)["rows"][0][3].is_null() && !is_noticed(&mut session));

    let mut session = open_case(CANDY);
    press(&mut session, "Try a symmetric start");
    assert!(is_noticed(&mut session));
    let flavour = &state(&session)["params"]["tables"]["Flavour"];
    assert_eq!(flavour[0], flavour[1]);
    assert_close(flavour[0][0].as_f64().unwrap(), 0.56, 1e-12);
}

#[test]
fn a_seed_always_gives_the_same_start() {
    let found = state_at(&altered(CANDY, &[("/start", json!({ "method": "random", "seed": 7 }))]), 0);
    let [flavour, wrapper, hole] =
        [2, 6, 10].map(|first| [drawn_row(first..first + 2), drawn_row(first + 2..first + 4)]);
    let tables = json!({ "Bag": [drawn_row(0..2)], "Flavour": flavour, "Wrapper": wrapper, "Hole": hole });
    assert_eq!(found["params"]["tables"], tables);
}

#[test]
fn a_row_with_no_count_keeps_its_values_unless_there_is_a_pseudocount() {
    let mut network = altered(CANDY, &[("/start/tables/Bag", json!([[1, 0]]))]);
    assert_eq!(state_at(&network, 2)["params"]["tables"]["Hole"][1], json!([0.4, 0.6]));
    network["options"] = json!({ "pseudocount": 1 });
    let tables = state_at(&network, 2)["params"]["tables"].take();
    assert_eq!(tables["Hole"][1], json!([0.5, 0.5]));
    assert_close(tables["Bag"][0][1].as_f64().unwrap(), 1.0 / 1002.0, 1e-12);
}

fn seeded_network(data: Value) -> Value {
    altered(CANDY, &[("/data", data), ("/start", json!({ "method": "random", "seed": 1 }))])
}

#[test]
fn parents_and_counts_are_written_back_only_if_they_were_given() {
    let variables = json!([{ "name": "A", "states": ["x"] }, { "name": "B", "states": ["y"], "parents": [] }]);
    let mut given = json!({ "variables": variables, "rows": [["x", null], ["x", null]] });
    assert_eq!(data(&open(&seeded_network(given.clone()))), given);
    given["counts"] = json!([1, 1]);
    assert_eq!(data(&open(&seeded_network(given.clone()))), given);
}

#[test]
fn edits_are_refused_in_the_words_of_a_file() {
    let refusal = open_case(CANDY).try_apply(set_count(4, -1.0)).err();
    assert_eq!(refusal, try_open(&altered(CANDY, &[("/data/counts/4", json!(-1))])).err());

    let variables = ["A", "B"].map(|name| json!({ "name": name, "states": names(300) }));
    let mut session = open(&seeded_network(json!({ "variables": variables, "rows": [["0", "0"], ["299", null]] })));
    let last_to_gap = cycle_cell(session.fit.of::<Network>().unwrap().data(), 1, 0);
    assert!(session.try_apply(last_to_gap).unwrap_err().to_string().starts_with("data.rows, row 2: its gaps"));
}

#[test]
fn edits_offered_for_another_network_are_refused() {
    let candy = open_case(CANDY);
    let Widget::Button(symmetric) = widget(&candy, "Try a symmetric start") else { panic!("not a button") };
    let mut small = open(&seeded_network(json!({ "variables": [{ "name": "A", "states": ["x"] }], "rows": [["x"]] })));
    for edit in [symmetric, set_count(0, 2.0), cycle_cell(candy.fit.of::<Network>().unwrap().data(), 7, 0)] {
        assert_eq!(small.try_apply(edit).err(), Some(gone()));
    }
}
