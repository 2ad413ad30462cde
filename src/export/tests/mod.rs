mod compiled;
mod rounding;
mod scripts;

use super::figure::{ContactSheet, Look, SLIDE, slide};
use super::solution::{Solution, told_steps};
use super::*;
use crate::kit::draw::Shape;
use crate::models::prelude::*;
use crate::scenario::Saved;
use crate::session::Session;
use crate::testing::{example, fit};

const AWKWARD: &str = "=1+1 <b>\"&</b> \\end{document} 50% $x_1^2$ #|*[a](b)` é 数\n'''";

fn at(scenario: AnyScenario, step: Step) -> Session {
    Session::settled(&Saved { step, ..scenario.into() }).unwrap()
}

fn awkward(model: ModelKind) -> Session {
    let mut scenario = model.example().with_title(AWKWARD);
    if let Some(data) = with_scenario!(&mut scenario, scenario => scenario.data_mut().points_mut()) {
        data.axes = vec![AWKWARD.into(); data.points.dimensions()];
    }
    at(scenario, Step::END)
}

fn solution(session: &Session) -> Document {
    let mut solution = Solution::new(session);
    told_steps(session.step).for_each(|step| solution.add(step));
    solution.finish()
}

fn handout(session: &Session) -> Document {
    let drawn = handout::drawn_steps(session.step).into_iter();
    let drawn: Vec<_> = drawn.map(|step| at_once(async |budget| session.taken_to(step, budget).await)).collect();
    handout::write(session, &[], None, handout::picture(&drawn))
}

pub fn script(session: &Session) -> Result<String, String> {
    let estimator = at_once(async |budget| python::estimator(&session.fit, session.step, budget).await)?;
    python::script(session, &estimator, python::data_file(session))
}

/// Runs of the size that a lecture has, each at its end and with its name.
fn lecture_examples() -> Vec<(String, Session)> {
    let all: Value = serde_json::from_str(include_str!("../../../tests/exports/lectures.json")).unwrap();
    let ended = |(name, scenario): (&String, &Value)| (name.clone(), at(fit(scenario).scenario(), Step::END));
    all.as_object().unwrap().iter().map(ended).collect()
}

/// Under target/, where what a failed test made can be looked at.
fn fresh_folder(name: &str) -> std::path::PathBuf {
    let folder = std::path::Path::new(env!("CARGO_MANIFEST_DIR")).join("target/exports").join(name);
    drop(std::fs::remove_dir_all(&folder));
    std::fs::create_dir_all(&folder).unwrap();
    folder
}

/// The names of the elements in well-formed XML.
fn elements(xml: &str) -> Vec<String> {
    let name = |token| match token {
        xmlparser::Token::ElementStart { local, .. } => Some(local.to_string()),
        _ => None,
    };
    xmlparser::Tokenizer::from(xml).map(Result::unwrap).filter_map(name).collect()
}

#[test]
fn every_model_makes_a_figure_whose_names_stay_text() {
    for model in ModelKind::ALL {
        let session = awkward(*model);
        let mut sheet = ContactSheet::new(&session, &[session.step], Theme::DARK);
        let (panel, origin) = sheet.panel(0, &session);
        sheet.scene.inset(panel, origin, 1.0);
        let figure = slide(&at(session.fit.scenario(), Step(1)), 1.0, Look { theme: Theme::LIGHT, with_table: true });
        for scene in [&figure, &sheet.scene] {
            let svg: String = svg::pieces(scene).collect();
            assert!(svg.contains("&lt;b&gt;&quot;&amp;") && !elements(&svg).contains(&"b".into()), "{model:?}");
            assert!(!svg.contains("NaN"), "{model:?}");
        }
        let title = session.explainer().tables(Step(1))[0].title;
        let is_title =
            |shape: &Shape| matches!(shape, Shape::Text { text, at, .. } if text == title && at[0] < SLIDE[0]);
        assert!(figure.shapes.iter().any(is_title));
    }
}

#[test]
fn every_model_makes_a_solution_whose_names_stay_text() {
    let both = |model: &ModelKind| [solution, handout].map(|write| (*model, write(&awkward(*model))));
    for (model, document) in ModelKind::ALL.iter().flat_map(both) {
        let latex = latex::write(&document);
        let markdown = markdown::write(&document);
        let html = html::write(&document);
        assert_eq!(latex.matches("\\end{document}").count(), 1, "{model:?}");
        let bare = latex.replace("\\\\", "").replace("\\{", "").replace("\\}", "").replace("\\$", "");
        assert_eq!(bare.matches('{').count(), bare.matches('}').count(), "{model:?}");
        assert!(bare.matches('$').count().is_multiple_of(2) && latex.contains("}{数}"), "{model:?}");
        assert!(markdown.starts_with(
            r#"# =1+1 &lt;b&gt;"&amp;&lt;/b&gt; <span>\\</span>end\{document\} 50% <span>\$</span>x\_1\^2<span>\$</span> \#\|\*\[a\](b)\` é 数 '''"#
        ));
        assert!(!markdown.contains("<b>") && !elements(&html).contains(&"b".into()), "{model:?}");
        assert!(markdown.contains("## Iteration 1, M-step") && elements(&html).contains(&"math".into()), "{model:?}");
    }
}

#[test]
fn the_two_coins_are_worked_in_order_from_densities_to_biases() {
    let text = markdown::write(&solution(&at(ModelKind::Coins.example(), Step(2))));
    let places = [
        "How well does A explain set 1?",
        "= 0.4491\n",
        "| 5 | 7 | 3 | 0.6472 | 0.3528 |",
        "= 21.2975\n",
        "= 0.7130\n",
    ];
    let places = places.map(|part| text.find(part).expect(part));
    assert!(places.is_sorted() && !text.contains("left out"));
}

#[test]
fn a_handout_works_out_one_number_of_each_kind_and_lists_the_rest() {
    let session = at(ModelKind::Coins.example(), Step::END);
    let text = markdown::write(&handout(&session));
    let places = [
        "![Figure: The start. After iteration 1. After iteration ",
        "| Heads | 5 | 9 | 8 | 4 | 7 |",
        "How well does A explain set 1?",
        "= 0.4491\n",
        "| 1 | 5 | 5 | 0.0007963 | 0.0009766 | 0.4491 | 0.5509 |",
        "= 21.2975\n",
        "= 0.7130\n",
        "= 11.7025",
        "| 1 | 0.7130 | 0.5813 | −31.8593 |",
        "Converged after",
    ];
    assert!(places.map(|part| text.find(part).unwrap_or_else(|| panic!("{part} in {text:.6000}"))).is_sorted());
    assert_eq!(text.matches("responsibility for set").count(), 1);

    let course = Notation { responsibility: 'γ', weight: 'α', is_numbered: true };
    let _notation = course.hold();
    let mut session = at(ModelKind::Coins.example(), Step::END);
    session.view.notation = course;
    let text = latex::write(&handout(&session));
    assert!(text.contains(r"{\gamma }_{i,\text{2}}") && text.contains(r"{\alpha }_{\text{1}}"));
    assert!(!text.contains(r"\pi ") && !text.contains("{r}_") && !crate::export::words(&text).any(|word| word == "B"));
}

#[test]
fn every_reference_case_makes_a_handout_for_the_engine_that_the_dialog_names() {
    for case in crate::testing::all_cases().iter().filter(|case| case["error"].is_null()) {
        let begun = fit(&case["scenario"]);
        if begun.history().iteration_cost() < 100_000 {
            let session = at(begun.scenario(), Step(4));
            let first_line = format!("% !TeX program = {}\n", latex::engine(&session, &[]));
            for text in [handout, solution].map(|write| latex::write(&write(&session))) {
                let names: Vec<_> = text.lines().filter(|line| line.contains("\\name{Noto")).collect();
                assert!(text.starts_with(&first_line), "{}: {names:?}", case["name"]);
            }
        }
    }
}

#[test]
fn a_long_run_on_large_data_says_what_it_leaves_out() {
    let text = r#"{"halfstep":1,"model":"gaussian","data":{"source":{"name":"faithful"}},
        "start":{"method":"random","k":5,"seed":1},"options":{"maxIterations":60,"tolerance":0}}"#;
    let text = markdown::write(&solution(&at(Saved::read(text).unwrap().scenario, Step::END)));
    for note in [
        "The first 10 of 272 rows",
        "Iterations 11 to 59 are left out",
        "The arithmetic stops here",
        "## Iteration 60, M-step",
    ] {
        assert!(text.contains(note), "{note}");
    }
}

fn wine(model: &str, step: Step) -> Session {
    let start = json!({ "method": "random", "k": 3, "seed": 1 });
    let scenario = json!({ "halfstep": 1, "model": model, "data": { "source": { "name": "wine" } }, "start": start });
    at(fit(&scenario).scenario(), step)
}

#[test]
fn a_solution_writes_parameters_as_vectors_and_matrices() {
    let start = json!({ "weights": [1], "means": [[2, 3]], "covariances": [[[4, -1], [-1, 5]]] });
    let data = json!({ "points": [[0, 0], [2, 0], [1, 3]] });
    let scenario = json!({ "halfstep": 1, "model": "gaussian", "data": data, "start": start });
    let document = solution(&at(fit(&scenario).scenario(), Step(2)));
    for text in [markdown::write(&document).replace(r"\cr", r"\\"), latex::write(&document)] {
        for array in
            [r"{r}2 \\ 3\end", r"{rr}4 & {- 1} \\ {- 1} & 5\end", r"{r}1 \\ 1\end", r"{rr}0.6667 & 0 \\ 0 & 2\end"]
        {
            assert!(text.contains(array), "{array} in {text}");
        }
        // The determinant's working does not repeat the starting covariance.
        assert_eq!(text.matches(r"{rr}4 & {- 1}").count(), 1);
    }
    assert!(elements(&html::write(&document)).contains(&"mtable".into()));
}

#[test]
fn a_wide_solution_folds_and_says_so_while_csv_keeps_everything() {
    let session = wine("gaussian", Step(2));
    let text = markdown::write(&solution(&session));
    for note in [
        "What is A’s new mixing weight?",
        "10 of 178 rows and 4 of 13 data columns",
        "Dots stand for",
        "The first 4 parameters",
        r"\ddots",
    ] {
        assert!(text.contains(note), "{note}");
    }
    assert!(text.contains("| ⋯ | A | B | C |") && !text.contains("Proline |"), "{text}");
    assert!(!text.contains("entry of the Cholesky factor"));
    assert!(csv::header(&session.explainer().tables(Step(1))[0]).ends_with("Proline,A,B,C\r\n"));
    let iterations = crate::kit::explain::overview::iterations(session.explainer(), Step(2), usize::MAX);
    // Each cluster has a weight, 13 means and 91 distinct covariances.
    assert_eq!(csv::row(&iterations, 1).split(',').count(), 1 + 3 * 105 + 1);
}

#[test]
fn a_figure_of_wide_data_keeps_the_clusters_columns() {
    let figure = slide(&wine("kmeans", Step(1)), 1.0, Look { theme: Theme::LIGHT, with_table: true });
    let has = |part: &str| {
        figure.shapes.iter().any(|shape| matches!(shape, Shape::Text { text, .. } if text.ends_with(part)))
    };
    assert!(has(" of 18 columns") && !has("Proline") && !has("⋯"));
}

#[test]
fn a_table_reads_back_to_the_last_bit() {
    let session = awkward(ModelKind::Gaussian);
    let table = &session.explainer().tables(session.step)[0];
    assert!(csv::header(table).starts_with("\u{feff}Point,\"'=1+1 <b>\"\"&"));
    for row in 0..table.rows {
        let read: Vec<_> = csv::row(table, row).trim_end().split(',').skip(1).map(|field| field.parse().ok()).collect();
        assert_eq!(read, (table.row)(row)[1..].iter().map(|cell| cell.value()).collect::<Vec<_>>());
    }
}

#[test]
fn a_script_is_refused_where_scikit_learn_would_differ() {
    let reason = |model: ModelKind, options| {
        let mut scenario = example(model);
        scenario["options"] = options;
        script(&at(fit(&scenario).scenario(), Step(2))).unwrap_err()
    };
    assert!(reason(ModelKind::Coins, json!({})).contains("does not have this model"));
    assert!(reason(ModelKind::KMeans, json!({ "minkowski": 1 })).contains("Euclidean"));
    assert!(reason(ModelKind::Gaussian, json!({ "fixed": ["weights"] })).contains("fixed"));
    assert!(reason(ModelKind::Gaussian, json!({ "assignment": "hard" })).contains("Bayes"));
    let empty = r#"{"halfstep":1,"model":"kmeans","data":{"points":[[0],[1]]},"start":{"centres":[[0],[9]]}}"#;
    assert!(script(&at(Saved::read(empty).unwrap().scenario, Step::END)).unwrap_err().contains("empty"));
    let script = script(&awkward(ModelKind::KMeans)).unwrap();
    assert!(script.contains(r#"print("=1+1 <b>\"&</b> \\end{document} 50% $x_1^2$ #|*[a](b)` é 数 '''")"#));
}

fn fitted(model: &str, data: Value) -> Session {
    let start = json!({ "method": "random", "k": 2, "seed": 1 });
    at(fit(&json!({ "halfstep": 1, "model": model, "data": data, "start": start })).scenario(), Step(2))
}

#[test]
fn a_script_lists_wide_points_or_finds_them_all_in_the_first_table() {
    let wine = fitted("kmeans", json!({ "source": { "name": "wine" } }));
    assert_eq!(python::data_file(&wine), None);
    assert!(script(&wine).unwrap().contains("[14.23, 1.71, 2.43, 15.6, 127.0, 2.8, 3.06, 0.28, 2.29,"));
    for model in ["kmeans", "gaussian"] {
        let digits = fitted(model, json!({ "source": { "name": "digits" } }));
        let line = csv::row(&digits.explainer().tables(digits.step)[0], 1796);
        let read: Vec<f64> = line.trim_end().split(',').skip(1).take(64).map(|cell| cell.parse().unwrap()).collect();
        assert_eq!(read, digits.fit.points().unwrap().points.coordinates(1796).collect::<Vec<_>>());
        if model == "kmeans" {
            assert!(script(&digits).unwrap().contains("usecols=range(1, 65)"));
        }
    }
}

#[test]
fn a_gap_is_an_empty_cell_and_has_no_script() {
    let session = fitted("gaussian", json!({ "points": [[0, 2], [1, 0], [2, 2], [null, 4]] }));
    assert!(csv::row(&session.explainer().tables(session.step)[0], 3).starts_with("4,,4,"));
    assert!(script(&session).unwrap_err().contains("missing coordinates"));
}

#[test]
fn file_names_hold_only_letters_and_digits() {
    let scenario = ModelKind::Coins.example().with_title("../Café: 2 coins?");
    assert_eq!(file_name(&scenario, "step 3", "png"), "café-2-coins-step-3.png");
}
