//! A row's name stays with it, and is only ever text.

use super::{check_every_number, rendered};
use crate::export::solution::Solution;
use crate::export::tests::script;
use crate::export::{csv, html, latex, markdown};
use crate::kit::draw::Shape;
use crate::kit::explain::render::to_text;
use crate::kit::points::edits;
use crate::kit::prelude::*;
use crate::scenario::link::{self, Address};
use crate::session::Session;
use crate::testing::{act, file, open, try_open};

fn scenario(model: &str, names: Value) -> Value {
    let mut data = match model {
        "coins" => json!({ "sets": ["HHT", "HTT", "TTT", "HHH"] }),
        "bernoulli" => json!({ "points": [[0, 1], [1, 1], [1, 0], [0, 0]] }),
        "exponential" => json!({ "points": [[1], [2], [7], [9]] }),
        _ => json!({ "points": [[0, 0], [2, 1], [7, 3], [9, 6]] }),
    };
    data["names"] = names;
    json!({ "halfstep": 1, "model": model, "data": data, "start": { "method": "random", "k": 2, "seed": 1 }, "step": 2 })
}

fn headings(session: &Session) -> Vec<String> {
    let table = &session.explainer().tables(session.step)[0];
    (0..table.rows).map(|row| (table.row)(row)[0].shown(4)).collect()
}

#[test]
fn names_show_in_tables_sentences_formulas_and_on_the_stage() {
    for model in ["kmeans", "gaussian", "exponential", "bernoulli", "coins"] {
        let session = open(&scenario(model, json!(["P1", "P2", null, "P4"])));
        assert_eq!(headings(&session), ["P1", "P2", "3", "P4"]);
        let share = session.explainer().suggest(Step(1), Focus { row: Some(1), cluster: None });
        assert!(session.explainer().working(share).question.contains("P2"), "{model}");
        assert!(rendered(&session, share, to_text)[0].contains("P2"), "{model}");
        let scene = session.stage(&session.still(), [800.0, 500.0], Theme::LIGHT);
        assert!(scene.shapes.iter().any(|shape| matches!(shape, Shape::Text { text, .. } if text == "P4")), "{model}");
        check_every_number(&session, 1e-5);
    }
}

#[test]
fn neighbours_have_their_names_on_their_own_sides() {
    let mut scenario = scenario("kmeans", json!(["left", "right", "c", "d"]));
    scenario["data"]["points"] = json!([[5, 5], [5.25, 5], [0, 0], [10, 10]]);
    let session = open(&scenario);
    let scene = session.stage(&session.still(), [800.0, 500.0], Theme::LIGHT);
    let x_of = |name: &str| {
        let x = |shape: &Shape| match shape {
            Shape::Text { text, at, .. } if text == name => Some(at[0]),
            _ => None,
        };
        scene.shapes.iter().find_map(x).unwrap()
    };
    assert!(x_of("left") < x_of("right"));
}

#[test]
fn a_sum_over_rows_keeps_its_letter_whatever_they_are_called() {
    for names in [json!(["same", "b", "c", "same"]), json!(["a", "b", "c", ""])] {
        let session = open(&scenario("coins", names));
        assert_eq!(rendered(&session, Quantity::new("count", 0, &[1]), to_text)[0], "N_B = ∑_i r_(i, B)");
    }
}

#[test]
fn names_follow_their_rows_through_edits_and_links() {
    let mut session = open(&scenario("kmeans", json!(["a", "b", "c", "d"])));
    act(&mut session, edits::erase(vec![1]));
    act(&mut session, edits::add(vec![vec![4.0, 4.0]]));
    act(&mut session, edits::set_coordinate(0, 0, -1.0));
    act(&mut session, Command::SwitchModel("gaussian"));
    let standardise = session.controls().into_iter().find(|control| control.label == "Standardise the axes");
    let Widget::Button(standardise) = standardise.unwrap().widget else { panic!() };
    act(&mut session, standardise);
    assert_eq!(headings(&session), ["a", "c", "d", "4"]);
    assert_eq!(file(&session)["data"]["names"], json!(["a", "c", "d", ""]));
    let address = link::write(&session.saved()).unwrap();
    assert_eq!(Address::read(&address), Ok(Address::Run(session.saved().into())));
}

#[test]
fn names_of_the_wrong_number_or_kind_are_refused() {
    let refusal = |names| try_open(&scenario("kmeans", names)).err().unwrap().to_string();
    assert_eq!(refusal(json!(["a"])), "data.names: expected 4 entries, but found 1.");
    assert_eq!(refusal(json!(["a", [], "c", "d"])), "data.names, row 2: expected text, but found [].");
}

#[test]
fn exports_write_names_as_text() {
    let session = open(&scenario("kmeans", json!(["<b>x", "\\bad{$", "=1,\"2", "d"])));
    let mut solution = Solution::new(&session);
    [Step(1), Step(2)].into_iter().for_each(|step| solution.add(step));
    let document = solution.finish();
    for page in [html::write(&document), markdown::write(&document)] {
        assert!(page.contains("&lt;b&gt;x") && !page.contains("<b>x"));
    }
    let latex = latex::write(&document);
    assert!(latex.contains("\\textbackslash{}bad") && !latex.contains("\\bad"));
    assert!(csv::row(&session.explainer().tables(Step(1))[0], 2).starts_with("\"'=1,\"\"2\",7,3"));
    assert!(script(&session).unwrap().contains(r#"names = ["<b>x","\\bad{$","=1,\"2","d"]"#));
}
