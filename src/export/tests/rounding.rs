//! One number has one rounding throughout a document.

use super::{at, handout, solution};
use crate::export::document::{Block, Document};
use crate::export::homework::{self, Homework};
use crate::export::practice;
use crate::kit::draw::Shape;
use crate::kit::explain::render::{Math, Tag, to_text};
use crate::models::prelude::*;
use crate::practice::Sheet;
use crate::session::Session;
use crate::testing::{example, fit, seeded};
use regex_lite::Regex;
use std::collections::HashSet;

fn leaves(math: &Math, found: &mut Vec<String>) {
    if let Tag::Digits(digits) = &math.tag {
        found.push(digits.clone());
    }
    math.children.iter().for_each(|child| leaves(child, found));
}

/// The digits of each decimal in the formulas, tables, sentences and figures, without any sign or power of ten.
fn decimals(document: &Document) -> HashSet<String> {
    let mut texts = Vec::new();
    for block in &document.blocks {
        let grids = match block {
            Block::Grid(grid) => vec![grid],
            Block::Tables(tables) => tables.iter().map(|table| &table.grid).collect(),
            _ => Vec::new(),
        };
        for grid in grids {
            // A change is a number of its own.
            let columns = grid.columns.iter().take_while(|column| *column != "Change").count();
            texts.extend(grid.rows.iter().flat_map(|row| row[..columns].to_vec()));
        }
        match block {
            Block::Working { lines, .. } | Block::Labelled { lines, .. } => {
                lines.iter().flatten().for_each(|piece| leaves(piece, &mut texts))
            }
            Block::Paragraph(text) | Block::Note(text) => texts.push(text.clone()),
            Block::Picture(picture) => {
                let text = |shape: &Shape| if let Shape::Text { text, .. } = shape { Some(text.clone()) } else { None };
                // The ticks of an axis have one decimal.
                let is_reading = |text: &String| text.rsplit_once('.').is_some_and(|(_, places)| places.len() > 2);
                texts.extend(picture.scene.shapes.iter().filter_map(text).filter(is_reading));
            }
            _ => {}
        }
    }
    let decimal = Regex::new(r"\d+\.\d+").unwrap();
    texts.iter().flat_map(|text| decimal.find_iter(text).map(|found| found.as_str().to_string())).collect()
}

/// Every number of the run so far.
fn values(explainer: &dyn Explainer) -> Vec<f64> {
    let mut values = Vec::new();
    for (kind, extent) in explainer.kinds() {
        let [a, b, c] = [0, 1, 2].map(|place| extent.get(place).copied().unwrap_or(1));
        for round in 0..=explainer.history().known().round() {
            let places = (0..a * b * c).map(|at| [at / (b * c), at / c % b, at % c]);
            values.extend(places.filter_map(|at| explainer.find(kind, round, at)).map(|it| explainer.term(it).value));
        }
    }
    values
}

fn check(document: &Document, explainer: &dyn Explainer, places: usize) {
    let digits = |text: String| text.trim_start_matches('−').split('e').next().unwrap().to_string();
    let mut values = values(explainer);
    for block in &document.blocks {
        let (Block::Working { lines, .. } | Block::Labelled { lines, .. }) = block else { continue };
        for (quantity, part) in lines.iter().flatten().flat_map(Math::linked_parts) {
            let value = explainer.term(quantity).value;
            assert_eq!(to_text(part).replace("·10^", "e"), number::short(value, places), "{quantity:?}");
            values.push(value);
        }
    }
    let printed = decimals(document);
    let meant: HashSet<String> = values.iter().map(|value| digits(number::short(*value, places))).collect();
    for value in values {
        for other in [number::fixed(value, places), number::result(value, places)].map(digits) {
            assert!(meant.contains(&other) || !printed.contains(&other), "{value} as {other} in {}", document.title);
        }
    }
}

proptest::proptest! {
    #![proptest_config(seeded(4))]

    #[test]
    fn a_solution_of_any_model_rounds_each_number_one_way(seed in 0..1000u64, places in 3..7usize) {
        for model in ModelKind::ALL.iter().filter(|model| **model != ModelKind::Picture) {
            let mut scenario = example(*model);
            scenario["options"]["maxIterations"] = 2.into();
            if let Some(points) = scenario["data"]["points"].as_array() {
                scenario["data"] = json!({ "points": points[seed as usize % 7..].iter().step_by(points.len() / 12 + 1).collect::<Vec<_>>() });
                scenario["start"] = json!({ "method": "random", "k": 2, "seed": seed });
            }
            let mut session = at(fit(&scenario).scenario(), Step::END);
            session.view.decimals = places;
            let mut by_hand = homework::document(&session.fit.scenario(), Vec::new());
            by_hand.add_iteration(1, Homework::new(&session, None).iteration(1), None);
            for document in [handout(&session), solution(&session), by_hand] {
                check(&document, session.explainer(), places);
            }
        }
    }

    #[test]
    fn an_answer_key_rounds_each_number_one_way(seed in 1..1000u64) {
        for (topic, _) in crate::practice::topics() {
            let problem = Session::settled(&crate::practice::saved(&format!("{}-{seed}", topic.name)).unwrap()).unwrap();
            let [_, key] = practice::documents(&problem.fit.scenario(), &Sheet::of(&problem.fit).unwrap(), None);
            check(&key, problem.explainer(), 4);
        }
    }
}
