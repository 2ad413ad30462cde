//! The algorithm on the page is that of the run.

use crate::kit::explain::algorithm::{Algorithm, Form, Line, Symbols, is_given};
use crate::kit::explain::render::to_text;
use crate::kit::notation::Notation;
use crate::models::prelude::*;
use crate::session::{Action, Session};
use crate::testing::{act, all_cases, example, open, open_case};

fn steps(algorithm: &Algorithm) -> impl Iterator<Item = &Line> {
    algorithm.e_step.0.iter().chain(&algorithm.m_step.0)
}

/// Each line as text, and the symbols.
fn written(session: &Session, notation: Notation) -> (Vec<String>, Symbols) {
    let _notation = notation.hold();
    let algorithm = session.fit.algorithm();
    let mut symbols = Symbols::new();
    let mut lines = vec![algorithm.opening(notation, session.explainer().partition().is_some())];
    for line in steps(&algorithm).chain(&algorithm.stop.0) {
        lines.push(match line.form {
            Form::Words => line.text.clone(),
            _ => algorithm.typeset(line, notation, &mut symbols).unwrap().iter().map(to_text).collect(),
        });
    }
    (lines, symbols)
}

fn text(session: &Session) -> String {
    written(session, Notation::default()).0.join("\n").replace('\u{a0}', " ")
}

fn variant(model: ModelKind, options: Value) -> Value {
    let mut scenario = example(model);
    scenario["options"] = options;
    scenario
}

/// The reference cases, each model's example, and the variants that those lack.
fn scenarios() -> Vec<Value> {
    let cases = all_cases().into_iter().filter(|case| case["error"].is_null()).map(|case| case["scenario"].clone());
    let variants = [
        (ModelKind::KMeans, json!({ "minkowski": 3 })),
        (ModelKind::KMeans, json!({ "minkowski": 3, "centre": "medoid" })),
        (ModelKind::Gaussian, json!({ "fixed": ["weights", "means", "covariances"] })),
        (ModelKind::Coins, json!({ "assignment": "rounded", "copies": 4, "fixed": ["biases"] })),
        (ModelKind::Bernoulli, json!({ "pseudocount": 1 })),
        (ModelKind::Network, json!({ "pseudocount": 1 })),
        (ModelKind::Hmm, json!({ "pseudocount": 1, "fixed": ["transitions"] })),
    ];
    let examples = ModelKind::ALL.iter().map(|model| example(*model));
    cases.chain(examples).chain(variants.map(|(model, options)| variant(model, options))).collect()
}

#[test]
fn every_algorithm_has_a_line_for_what_changes_and_names_only_real_numbers() {
    for scenario in scenarios() {
        let mut session = open(&scenario);
        act(&mut session, Action::GoTo(Step(2)));
        let shown = text(&session);
        let algorithm = session.fit.algorithm();
        let explainer = session.explainer();
        let kinds = explainer.kinds();
        for kind in steps(&algorithm).flat_map(|line| line.kinds.split_whitespace()) {
            assert!(kinds.iter().any(|(name, _)| *name == kind), "no {kind} in {shown}");
        }
        let main = explainer.suggest(Step(1), Focus::default());
        assert_eq!(steps(&algorithm).filter(|line| algorithm.makes(line, main)).count(), 1, "{main:?} in {shown}");
        for parameter in explainer.parameters() {
            let lines = algorithm.m_step.0.iter().filter(|line| algorithm.makes(line, parameter.quantity)).count();
            // A diagonal covariance holds some entries, and has a line for the rest.
            let is_zero = parameter.fixed && parameter.label.starts_with("Cov");
            assert!(is_zero || lines == usize::from(!parameter.fixed), "{} in {shown}", parameter.label);
        }
        for (meaning, _) in written(&session, Notation::default()).1 {
            for step in [0, 1, 2].map(Step) {
                let number = algorithm.number(meaning, explainer, step, Focus::default());
                assert!(step == Step::START || number.is_some() != meaning.kind.is_empty(), "{meaning:?} in {shown}");
                assert!(number.is_none_or(|number| explainer.timing(number).is_shown(number.round, step)));
            }
        }
    }
}

#[test]
fn a_gaussian_mixture_reads_as_in_a_textbook() {
    let lines = [
        "Guess π, μ and Σ. Then repeat:",
        "r_ik = (π_k 𝒩(x_i ∣ μ_k, Σ_k)) / (∑_j π_j 𝒩(x_i ∣ μ_j, Σ_j))",
        "N_k = ∑_i r_ik",
        "π_k = N_k / n",
        "μ_k = 1 / N_k ∑_i r_ik x_i",
        "Σ_k = 1 / N_k ∑_i r_ik (x_i − μ_k)(x_i − μ_k)^T",
        "until the log-likelihood stops rising.",
    ];
    assert_eq!(text(&open_case("gaussian-faithful-full")), lines.join("\n"));
}

#[test]
fn each_variant_says_how_it_differs() {
    for (case, part) in [
        ("soft-six-numbers", "Guess μ. Hold π and σ² fixed."),
        ("kmeans-from-a-partition", "Fit the centroids c to the given groups."),
        ("gaussian-faithful-tied", "Σ = 1 / (∑_k N_k)"),
        ("gaussian-faithful-diag", "All other entries are 0."),
        ("gaussian-faithful-spherical", "Σ_k = I / 2N_k"),
        ("digits-regularised", "+ εI"),
        ("iris-with-gaps", "+ C_ik]"),
        ("hard", "r_ik = 1 if k = arg max_j p_j(x_i)"),
        ("hard", "stops changing (at most 2 iterations)."),
        ("hard-trimmed", "The least likely 10% of each cluster get 0."),
        ("normalised", "r_ik = p_k(x_i) / (∑_j p_j(x_i))"),
        ("likelihood", "π_k = N_k / ∑_j N_j"),
        ("two-coins-revealed", "known to be from k"),
        ("prior-on-a-coin", "(heads_k + c) / (heads_k + tails_k + 2c)"),
        ("manhattan-uses-medians", "d_ik = ∑_j |x_ij − c_kj|\n"),
        ("manhattan-uses-medians", "c_k = median"),
        ("medoids-are-data-points", "Only the cluster’s own points"),
        ("hmm-holds-its-initial-state", "Guess a and b. Hold π fixed."),
    ] {
        let shown = text(&open_case(case));
        assert!(shown.contains(part), "{case} lacks {part}:\n{shown}");
    }
    assert!(text(&open(&example(ModelKind::Hmm))).contains("β_Tj = a_(j, stop)"));
}

#[test]
fn the_letters_are_those_of_the_course_and_of_the_data() {
    let notation = Notation { responsibility: 'γ', weight: 'λ', is_numbered: false };
    let (lines, symbols) = written(&open_case("two-waiting-times"), notation);
    assert!(lines[0].starts_with("Guess λ and β.") && lines[2].starts_with("γ_ik = (λ_k p_k"), "{lines:?}");
    let kind_of = |letter| symbols.iter().find(|(_, symbol)| to_text(symbol) == letter).map(|(it, _)| it.kind);
    assert_eq!(["λ", "β"].map(kind_of), [Some("weight"), Some("rate")]);
    let mut counts = example(ModelKind::Counts);
    counts["data"]["parameter"] = json!("m");
    let shown = text(&open(&counts));
    assert!(shown.starts_with("Guess m.") && shown.contains("m = arg max_m") && !shown.contains('θ'), "{shown}");
}

#[test]
fn a_hidden_markov_model_takes_the_course_s_letters_unless_they_clash() {
    let hmm = open(&example(ModelKind::Hmm));
    for (responsibility, weight, posterior, initial) in
        [('r', 'π', "γ", "π"), ('τ', 'φ', "τ", "φ"), ('z', 'α', "z", "π")]
    {
        let notation = Notation { responsibility, weight, is_numbered: false };
        let (lines, symbols) = written(&hmm, notation);
        assert!(lines[0].starts_with(&format!("Guess {initial}, a and b.")), "{lines:?}");
        assert!(lines.contains(&format!("{initial}_k = {posterior}_1k")), "{lines:?}");
        let kind_of = |letter| symbols.iter().find(|(_, symbol)| to_text(symbol) == letter).map(|(it, _)| it.kind);
        assert_eq!([posterior, initial, "α"].map(kind_of), ["state", "probability", "forward"].map(Some));
        let _notation = notation.hold();
        let name = |kind| hmm.explainer().term(Quantity::new(kind, 0, &[])).symbol.name.clone();
        assert_eq!(["state", "probability", "forward"].map(name), [posterior, initial, "α"]);
    }
}

#[test]
fn a_symbol_stands_for_the_number_of_the_row_and_cluster_in_focus() {
    let number = |scenario: &Session, name: &str, step: usize| {
        let (meaning, _) = written(scenario, Notation::default()).1.into_iter().find(|(it, _)| it.name == name)?;
        let focus = Focus { row: Some(3), cluster: Some(1) };
        scenario.fit.algorithm().number(meaning, scenario.explainer(), Step(step), focus)
    };
    let mut coins = open_case("two-coins");
    act(&mut coins, Action::GoTo(Step(4)));
    assert_eq!(number(&coins, "r", 0), None);
    assert_eq!(number(&coins, "r", 4), Some(Quantity::new("responsibility", 1, &[3, 1])));
    assert_eq!(number(&coins, "p", 4), Some(Quantity::new("density", 1, &[3, 1])));
    assert_eq!(number(&coins, "θ", 4), Some(Quantity::new("bias", 2, &[1])));
    assert_eq!(number(&coins, "t", 4), Some(Quantity::new("tosses", 0, &[3, 1])));
    let given = |kind, round| is_given(coins.explainer(), Quantity::new(kind, round, &[0]));
    assert_eq!([given("bias", 0), given("bias", 1), given("weight", 1)], [true, false, true]);
    let hmm = open(&example(ModelKind::Hmm));
    let label = |name| {
        let place = hmm.explainer().parameter_index(number(&hmm, name, 0).unwrap()).unwrap();
        hmm.explainer().parameters()[place].label.clone()
    };
    assert_eq!(["π", "a", "b"].map(label), ["start → B", "B → A", "B shows 1"]);
}
