//! Each formula is worked out from its inputs and compared with what the model computed, so the two cannot drift apart.

mod algorithms;
mod controls;
mod mixtures;
mod names;
mod partitions;
mod properties;
mod twins;
mod wording;

pub use wording::all_text;

use crate::kit::explain::render::{Math, Style, lines, to_latex, to_mathml, to_text};
use crate::kit::points::explain::COORDINATE;
use crate::kit::prelude::*;
use crate::session::Session;
use crate::testing::{all_cases, open, open_case, seeded};
use proptest::prelude::*;

const STYLE: Style = Style { decimals: 4, terms: 3 };

fn check(explainer: &(dyn Explainer + 'static), quantity: Quantity, tolerance: f64) {
    let term = explainer.term(quantity);
    let working = explainer.working(quantity);
    let is_gap = quantity.kind == COORDINATE && working.note.contains("missing");
    assert!(term.value.is_nan() == is_gap && !working.question.is_empty(), "{quantity:?}");
    let Some(formula) = &working.formula else {
        return assert!(!working.note.is_empty(), "{quantity:?} is unexplained");
    };
    let worked = formula.evaluate();
    let floor = if term.value.abs() < 1e-12 { 1e-9 } else { 1e-3 * tolerance };
    let agrees = worked == term.value || (worked - term.value).abs() <= tolerance * term.value.abs() + floor;
    assert!(agrees, "{quantity:?}: the formula gives {worked}, and the model {}", term.value);
    for input in working.lines(&term, STYLE).iter().flatten().flat_map(Math::links) {
        assert_eq!(explainer.find(input.kind, input.round, input.at), Some(input), "{quantity:?} leads nowhere");
    }
}

/// Checks every kind of number in the first rounds, at the first few values of each index and the last.
pub fn check_every_number(session: &Session, tolerance: f64) {
    let explainer = session.explainer();
    for (kind, extent) in explainer.kinds() {
        let values = |place: usize| {
            let count = extent.get(place).copied().unwrap_or(1);
            (0..count).filter(move |index| *index < 3 || index + 1 == count)
        };
        for at in values(0).flat_map(|a| values(1).flat_map(move |b| values(2).map(move |c| [a, b, c]))) {
            (0..3)
                .filter_map(|round| explainer.find(kind, round, at))
                .for_each(|quantity| check(explainer, quantity, tolerance));
        }
    }
}

#[test]
fn every_number_in_the_reference_cases_is_what_its_formula_gives() {
    for case in all_cases().iter().filter(|case| case["error"].is_null()) {
        println!("{}", case["name"]);
        // A covariance on its floor has a condition number of 1e9, which the textbook inverse feels.
        let collapses = case["expect"].to_string().contains("collapsed");
        check_every_number(&open(&case["scenario"]), if collapses { 1e-5 } else { 1e-9 });
    }
}

proptest! {
    #![proptest_config(seeded(60))]

    #[test]
    fn formulas_agree_with_the_model_on_any_data(
        points in (1..3usize).prop_flat_map(|dimensions| prop::collection::vec(prop::collection::vec(0.1..9.0, dimensions), 14..22)),
        covariance in prop::sample::select(vec!["full", "tied", "diag", "spherical"]),
        rule in prop::sample::select(vec![json!({}), json!({ "assignment": "normalised" }), json!({ "assignment": "likelihood" })]),
        order in prop::sample::select(vec![1.0, 2.0, 3.0]),
        k in 1..4usize,
    ) {
        let check = |model: &str, data, mut options: serde_json::Value| {
            options["maxIterations"] = json!(2);
            let start = json!({ "method": "random", "k": k, "seed": 5 });
            check_every_number(&open(&json!({ "halfstep": 1, "model": model, "data": data, "start": start, "options": options })), 1e-7);
        };
        let mut options = rule.clone();
        options["covariance"] = json!(covariance);
        check("gaussian", json!({ "points": points }), options);
        check("kmeans", json!({ "points": points }), json!({ "minkowski": order }));
        check("kmeans", json!({ "points": points }), json!({ "minkowski": order, "centre": "medoid" }));
        check("exponential", json!({ "points": points.iter().map(|point| [point[0]]).collect::<Vec<_>>() }), rule);
        let sets: Vec<_> = points.iter().map(|point| [point[0] as u32, 3]).collect();
        let labels: Vec<_> = (0..sets.len()).map(|row| (row == 1).then_some(0)).collect();
        check("coins", json!({ "sets": sets, "labels": labels }), json!({ "pseudocount": order - 1.0 }));
        check("coins", json!({ "sets": sets }), json!({ "assignment": "rounded", "copies": 4 }));
    }
}

fn rendered(session: &Session, quantity: Quantity, render: impl Fn(&Math) -> String) -> Vec<String> {
    let term = session.explainer().term(quantity);
    let working = session.explainer().working(quantity);
    lines(&term, working.formula.as_ref(), STYLE).iter().map(|line| line.iter().map(&render).collect()).collect()
}

#[test]
fn one_tree_gives_text_latex_and_mathml() {
    let session = open_case("two-coins");
    let bias = Quantity::new("bias", 1, &[0]);
    assert_eq!(
        rendered(&session, bias, to_text),
        ["θ_A = heads_A / (heads_A + tails_A)", " = 21.2975 / (21.2975 + 8.5722) = 0.7130"]
    );
    assert_eq!(rendered(&session, bias, to_latex)[1], " = \\frac{21.2975}{21.2975 + 8.5722} = 0.7130");
    let mathml = rendered(&session, bias, |math| to_mathml(math, &|_, _| String::new(), ""));
    assert!(mathml[1].contains("<mfrac><mrow ><mn>21.2975</mn></mrow>"), "{}", mathml[1]);
}

#[test]
fn a_long_sum_shows_its_general_term_and_a_few_values() {
    let text = rendered(&open_case("gaussian-faithful-full"), Quantity::new("count", 0, &[1]), to_text);
    assert_eq!(text, ["N_B = ∑_i r_(i, B)", " = 0.6908 + 0.09736 + 0.5757 + … (269 more) = 156.8699"]);
}
