//! Everything that a reader sees follows the notation, and is in the field's words.

use super::STYLE;
use crate::export::figure::{Look, slide};
use crate::export::homework::{self, Homework};
use crate::export::solution::{Solution, told_steps};
use crate::export::{csv, latex, markdown, practice, words};
use crate::kit::draw::Shape;
use crate::kit::explain::render::to_text;
use crate::models::prelude::*;
use crate::practice::{Sheet, Verdict};
use crate::session::{Action, Session};
use crate::testing::{act, all_cases, control, example, file, open, open_case};

const OTHER: Notation = Notation { responsibility: 'τ', weight: 'φ', is_numbered: true };

fn written(session: &Session, quantity: Quantity) -> Vec<String> {
    let explainer = session.explainer();
    let lines = explainer.working(quantity).lines(&explainer.term(quantity), STYLE);
    lines.iter().map(|line| line.iter().map(to_text).collect()).collect()
}

fn scene_text(scene: Scene) -> Vec<String> {
    let text = |shape| if let Shape::Text { text, .. } = shape { Some(text) } else { None };
    let labels = scene.targets.into_iter().map(|target| target.label);
    scene.shapes.into_iter().filter_map(text).chain(labels).chain([scene.hint]).collect()
}

/// The explanations, tables, pictures and exports of a scenario's first iteration.
pub fn all_text(scenario: &Value) -> String {
    let mut session = open(scenario);
    let mut text = Vec::new();
    for step in [Step(0), Step(1), Step(2)] {
        act(&mut session, Action::GoTo(step));
        text.push(session.explainer().narrate(session.step).text);
        for table in session.explainer().tables(session.step) {
            text.push(csv::header(&table));
            text.extend((0..table.rows.min(8)).map(|row| csv::row(&table, row)));
        }
        text.extend(scene_text(session.stage(&session.still(), [800.0, 600.0], Theme::LIGHT)));
        text.extend(scene_text(slide(&session, 1.0, Look { theme: Theme::LIGHT, with_table: true })));
    }
    let explainer = session.explainer();
    for (kind, extent) in explainer.kinds() {
        let at = std::array::from_fn(|place| usize::from(extent.get(place).is_some_and(|count| *count > 1)));
        for quantity in (0..2).filter_map(|round| explainer.find(kind, round, at)) {
            let Working { question, note, .. } = explainer.working(quantity);
            text.extend([question, note].into_iter().chain(written(&session, quantity)));
        }
    }
    let mut solution = Solution::new(&session);
    told_steps(session.step).for_each(|step| solution.add(step));
    let mut by_hand = homework::document(&session.fit.scenario(), Vec::new());
    by_hand.add_iteration(1, Homework::new(&session, None).iteration(1), None);
    let sheets = Sheet::of(&session.fit).map(|sheet| practice::documents(&session.fit.scenario(), &sheet, None));
    for document in [solution.finish(), by_hand].into_iter().chain(sheets.into_iter().flatten()) {
        text.extend([markdown::write(&document), latex::write(&document)]);
    }
    text.join("\n")
}

fn scenarios() -> Vec<Value> {
    let cases = all_cases().into_iter().filter(|case| case["error"].is_null()).map(|case| case["scenario"].clone());
    let is_small = |scenario: &Value| open(scenario).history().iteration_cost() < 100_000;
    cases.filter(is_small).chain(ModelKind::ALL.iter().map(|model| example(*model))).collect()
}

#[test]
fn another_notation_leaves_none_of_the_usual_symbols_or_letters() {
    let _notation = OTHER.hold();
    let mut faults = std::collections::BTreeSet::new();
    for mut scenario in scenarios() {
        scenario["view"] = json!({ "notation": OTHER.write() });
        let model = scenario["model"].as_str().unwrap();
        // B may be the data's own name for something, as it is a picture's for blue.
        let second = if model == "picture" { "C" } else { "B" };
        let is_in_data = words(&file(&open(&scenario))["data"].to_string()).any(|word| word == second);
        for line in all_text(&scenario).lines() {
            let has_letter = !is_in_data && words(line).any(|word| word == second);
            let formula = line.replace("2π", "").replace("2\\pi", "");
            let has_weight = formula.contains('π') || formula.contains("\\pi ");
            let has_gamma = line.contains('γ') || line.contains("\\gamma");
            let has_other_noun =
                ["coins", "hmm"].contains(&model) && (line.contains("luster 1") || line.contains("luster 2"));
            let has_responsibility = line.contains("{r}_") || line.contains("r_(") && !line.contains("er_(");
            let has_bare_number = [" 2’s", " 1’s"].iter().any(|owner| {
                line.match_indices(owner)
                    .any(|(at, _)| ["is", "do", "does", "by"].contains(&line[..at].rsplit(' ').next().unwrap()))
            });
            if has_letter || has_weight || has_responsibility || has_gamma || has_bare_number || has_other_noun {
                faults.insert(format!("{model}: {line:.200}"));
            }
        }
    }
    assert!(faults.is_empty(), "{faults:#?}");
}

#[test]
fn a_numbered_coin_is_a_coin_in_its_notices_its_studies_and_a_lesson_s_choices() {
    let _notation = OTHER.hold();
    let mut scenario = example(ModelKind::Coins);
    for (study, name) in [("slope", "Bias of coin 1"), ("surface", "Bias of coin 2")] {
        scenario["view"] = json!({ "notation": OTHER.write(), "study": { "name": study } });
        let text = all_text(&scenario);
        assert!(text.contains(name) && !text.contains("luster 1"), "{text}");
    }
    scenario["start"] = json!({ "weights": [0.5, 0.5], "biases": [0.5, 0.5] });
    scenario["step"] = json!(2);
    assert!(crate::testing::state(&open(&scenario))["notices"].to_string().contains("Coins 1 and 2 are identical"));
    assert_eq!(crate::lessons::with_cluster_names("{A} rises, coin {B} falls"), "① rises, coin ② falls");
}

#[test]
fn the_coins_stage_numbers_its_sets_and_writes_a_value_on_each_bar_that_has_words() {
    let _notation = OTHER.hold();
    let mut session = open_case("two-coins");
    act(&mut session, Action::GoTo(Step(1)));
    let mut all = Vec::new();
    for width in (320..900).step_by(20) {
        let text = scene_text(session.stage(&session.still(), [f64::from(width), 500.0], Theme::LIGHT));
        assert!(["Set", "3", "4", "5"].iter().all(|name| text.contains(&name.to_string())), "{text:?}");
        all.extend(text);
    }
    assert!(["coin 1: 0.80", "0.20", ".20"].iter().all(|label| all.contains(&label.to_string())));
    assert!(!all.iter().any(|text| text.starts_with('#')));
}

#[test]
fn no_private_word_is_left() {
    for model in ModelKind::ALL {
        let text = all_text(&example(*model)).to_lowercase();
        let is_private = |word: &&str| ["share", "credit", "stray", "wall"].iter().any(|stem| word.starts_with(stem));
        assert_eq!(words(&text).find(is_private), None, "{model:?}");
    }
}

#[test]
fn an_export_follows_its_own_view_and_leaves_the_page_as_it_was() {
    let mut session = open(&example(ModelKind::Gaussian));
    session.view.notation = OTHER;
    let text = latex::write(&Solution::new(&session).finish());
    assert!(text.contains("{\\varphi }_{\\text{2}}") && text.contains("parameters of cluster 2"), "{text}");
    assert_eq!(Notation::current(), Notation::USUAL);
}

#[test]
fn what_is_stored_or_typed_does_not_depend_on_the_notation() {
    let stored = || {
        let mut session = open(&example(ModelKind::Coins));
        let Widget::Toggle { flip, .. } = control(&session, "Reveal each set’s coin") else { panic!() };
        act(&mut session, flip);
        file(&session)
    };
    let usual = stored();
    let _notation = OTHER.hold();
    assert_eq!(stored(), usual);

    let problem = Session::settled(&crate::practice::saved("kmeans-1").unwrap()).unwrap();
    let sheet = Sheet::of(&problem.fit).unwrap();
    let place = sheet.blanks.iter().position(|blank| blank.is_letter).unwrap();
    let k = sheet.blanks[place].value as usize;
    for answer in [fixed_letter(k), letter(k)] {
        let mut answers = vec![""; sheet.blanks.len()];
        answers[place] = &answer;
        assert!(sheet.mark(&answers)[place].as_ref().is_some_and(|mark| mark.verdict == Verdict::Right));
    }
}

#[test]
fn a_rate_and_an_eigenvalue_make_way_for_a_weight_called_lambda() {
    let _notation = Notation { weight: 'λ', ..Notation::USUAL }.hold();
    for (model, kind) in [(ModelKind::Exponential, "rate"), (ModelKind::Gaussian, "eigenvalue")] {
        let session = open(&example(model));
        let name = |kind| session.explainer().term(Quantity::new(kind, 0, &[])).symbol.name.clone();
        assert_eq!([name("weight"), name(kind)], ["λ", "β"]);
    }
}

#[test]
fn a_mean_and_a_variance_have_their_sums_written_out() {
    let data = json!({ "points": [[1], [2], [3], [4], [5], [9]] });
    let start = json!({ "weights": [1], "means": [[0]], "covariances": [[[1]]] });
    let session = open(&json!({ "halfstep": 1, "model": "gaussian", "data": data, "start": start, "step": 2 }));
    let [mean, variance] = ["mean", "covariance"].map(|kind| written(&session, Quantity::new(kind, 1, &[])));
    assert_eq!(mean, ["μ_A = (∑_i r_(i, A) x_i) / (∑_i r_(i, A))", " = 24 / 6 = 4"]);
    assert_eq!(variance, ["σ_A^2 = (∑_i r_(i, A) (x_i − μ_A)^2) / (∑_i r_(i, A))", " = 40 / 6 = 6.6667"]);

    let start = json!({ "centres": [[0]] });
    let session = open(&json!({ "halfstep": 1, "model": "kmeans", "data": data, "start": start, "step": 2 }));
    assert_eq!(written(&session, Quantity::new("centre", 1, &[])), ["c_A = (∑_(i∈A) x_i) / N_A", " = 24 / 6 = 4"]);
}

#[test]
fn aic_and_bic_wait_for_the_end_in_a_table_of_their_own() {
    let mut session = open_case("gaussian-faithful-full");
    let headings = |session: &Session, title: &str| -> Vec<String> {
        let tables = session.explainer().tables(session.step);
        let table = tables.iter().filter(|table| table.title == title);
        table.flat_map(|table| (0..table.rows).map(|row| (table.row)(row)[0].shown(4))).collect()
    };
    act(&mut session, Action::GoTo(Step(2)));
    assert!(headings(&session, "Scores").is_empty());
    act(&mut session, Action::GoTo(Step::END));
    assert_eq!(headings(&session, "Scores"), ["Free parameters", "AIC", "BIC"]);
    assert_eq!(headings(&session, "Parameters").len(), 12);
    let bic = Quantity::new("bic", session.step.round(), &[]);
    act(&mut session, Command::Select(bic));
    let tables = session.explainer().tables(session.step);
    assert_eq!((tables[session.shown_table(&tables)].row)(2)[1].quantity, Some(bic));
}

#[test]
fn an_answer_key_rounds_a_half_one_way() {
    let start = json!({ "weights": [0.5, 0.5], "biases": [0.6, 0.5] });
    let text = all_text(
        &json!({ "halfstep": 1, "model": "coins", "data": { "sets": [[5, 0], [4, 1], [3, 2], [2, 3]] }, "start": start }),
    );
    assert!(text.contains("0.0313") && !text.replace("0.03125", "").contains("0.0312"), "{text}");
}
