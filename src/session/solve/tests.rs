use super::*;
use crate::export::homework::{Homework, Part};
use crate::kit::explain::render::to_text;
use crate::scenario::Saved;
use crate::session::{Place, PracticeMove, Session};
use crate::testing::{act, cases, close, file, open, seeded, state};
use proptest::prelude::*;

const MANHATTAN: &str =
    "P1(1,7), P2(3,2), P3(6,5), P4(8,4), P5(2,9), P6(7,1). Use k-means with the Manhattan distance.";
const LINE: &str = "Two Gaussians for 1, 2, 4, 7, 9, from μ1 = 2, μ2 = 7, σ1 = 1, σ2 = 2, π1 = 0.4, π2 = 0.6.";

fn set(session: &mut Session, key: &str, text: &str) {
    act(session, SolveMove::Set(key.into(), text.into()));
}

fn asked(question: &str, typed: &[(&str, &str)]) -> Session {
    let mut session = Session::settled(&Session::blank_question()).unwrap();
    set(&mut session, DATA, question);
    typed.iter().for_each(|(key, text)| set(&mut session, key, text));
    session
}

fn solve(session: &Session) -> &Solve {
    session.solve.as_ref().unwrap()
}

fn shown(rows: &[Row], key: &str) -> TextBox {
    rows.iter()
        .find_map(|row| if let Row::Box(it) = row { (it.key == key).then(|| it.clone()) } else { None })
        .expect(key)
}

fn note(session: &Session, key: &str) -> String {
    match shown(&solve(session).reading.rows, key).note {
        Note::None => String::new(),
        Note::Read(reading, remarks) => format!("✓ {reading} {remarks}").trim_end().into(),
        Note::Doubted(reason) | Note::Refused(reason) => reason,
    }
}

/// The iteration on screen, a part to a line.
fn solution(session: &Session) -> String {
    let line = |part: Part| match part {
        Part::Step(_, text) | Part::Label(text) | Part::Note(text) | Part::Sentence(text) => text,
        Part::Formula(line) | Part::Result(line) => line.iter().map(to_text).collect(),
        Part::Table { rows, .. } => rows.iter().flatten().map(|cell| cell.shown(0) + " ").collect(),
        Part::Notice(notice) => notice.text,
    };
    let solve = solve(session);
    Homework::new(session, solve.fractions())
        .iteration(solve.iteration)
        .into_iter()
        .map(line)
        .collect::<Vec<_>>()
        .join("\n")
}

fn agrees(want: &Value, got: &Value) -> bool {
    match want {
        Value::Array(items) => got
            .as_array()
            .is_some_and(|all| all.len() == items.len() && items.iter().zip(all).all(|(a, b)| agrees(a, b))),
        Value::Object(members) => members.iter().all(|(name, member)| agrees(member, &got[name])),
        _ => got.as_f64().is_some_and(|got| close(got, want.as_f64().unwrap(), 1e-9)),
    }
}

fn examples() -> impl Iterator<Item = (ModelKind, &'static str)> {
    ModelKind::ALL.iter().filter_map(|model| Some((*model, model.form()?.example)))
}

fn checked(session: &mut Session, answers: &[(&str, &str)]) -> Value {
    answers.iter().for_each(|(field, text)| set(session, &format!("answer-{field}"), text));
    act(session, SolveMove::Check);
    solve(session).checked.as_deref().unwrap().as_ref().map_or_else(|why| why.to_string().into(), Checked::to_json)
}

#[test]
fn a_pasted_question_gives_its_first_iteration() {
    for case in cases("questions") {
        let session = asked(case["text"].as_str().unwrap(), &[]);
        assert!(solve(&session).is_ready(), "{}: {:?}", case["name"], solve(&session).reading.shown());
        assert_eq!(session.fit.model().name(), case["model"], "{}", case["name"]);
        assert!(agrees(&case["params"], &state(&session)["params"]), "{}: {}", case["name"], state(&session)["params"]);
    }
}

#[test]
fn each_example_is_solved_under_its_own_model_and_comes_back_from_its_run() {
    for (model, example) in examples() {
        let session = asked(example, &[]);
        assert!(solve(&session).is_ready() && session.fit.model() == model, "{example}");
        let mut run = file(&session);
        run["view"] = Value::Null;
        let mut reopened = open(&run);
        act(&mut reopened, Action::Go(Place::Solve));
        assert!(solve(&reopened).is_ready(), "{example}");
        assert_eq!(state(&reopened)["params"], state(&session)["params"], "{example}");
    }
}

#[test]
fn a_run_that_the_form_cannot_say_leaves_it_blank_and_is_still_there_on_leaving() {
    let mut run = file(&asked(LINE, &[]));
    run["view"] = Value::Null;
    run["options"] = json!({ "regularisation": 0.5 });
    for mut session in [open(&run), Session::settled(&crate::lessons::saved("two-coins").unwrap()).unwrap()] {
        let before = file(&session);
        act(&mut session, Action::Go(Place::Solve));
        assert_eq!(solve(&session).typed, Texts::default());
        act(&mut session, SolveMove::Leave);
        assert_eq!(file(&session), before);
    }
}

#[test]
fn the_solution_works_vectors_in_exact_fractions_and_says_why_it_stops() {
    let mut session = asked(MANHATTAN, &[("centres", "P1, P4")]);
    assert_eq!(note(&session, DATA), "✓ 6 points in 2 dimensions, named P1 to P6.");
    assert_eq!(note(&session, "centres"), "✓ A = (1, 7) and B = (8, 4)");
    let first = solution(&session);
    for wanted in [
        "P2 is equally near A and B",
        "|3 − 1| + |2 − 7| = 7",
        "((6, 5) + (8, 4) + (7, 1)) / 3 = (7, 10 / 3) ≈ (7, 3.3333)",
        "A = {P1, P2, P5}",
        // 2 + 17 + 9 in A, and 34/9 + 13/9 + 49/9 in B.
        "(SSE) about the new centroids is 38.6667",
    ] {
        assert!(first.contains(wanted), "{wanted} in {first}");
    }
    act(&mut session, Action::Forward);
    // P2 (3, 2) is |3 − 7| + |2 − 10/3| from B.
    assert!(solution(&session).contains("P2 3 2 5 16/3 A"), "{}", solution(&session));
    assert!(solution(&session).contains("Converged after 2 iterations"));
    set(&mut session, FORMAT, DECIMALS);
    assert!(solution(&session).contains("P2 3 2 5 5.3333 A"));
    set(&mut session, "iterations", "1");
    assert!(solution(&session).contains("Stopped after 1 iteration, as the question asks."));
}

#[test]
fn a_fraction_is_never_guessed_from_a_decimal() {
    let typed = |start| solution(&asked("k-means on 0, 1, 5", &[("centres", start)]));
    assert!(typed("1/3, 4").contains("2 1 2/3 3 A"));
    assert!(typed("0.3333333333333333, 4").contains("2 1 0.6667 3 A"));
}

#[test]
fn what_is_typed_stays_while_a_row_waits_for_its_sum() {
    let mut session = asked("Gaussians: 1, 2, 5, 6, 9", &[("means", "1, 5, 9"), ("covariances", "1")]);
    for (text, said) in [
        ("0.2, 0.3", "2 of 3 so far, which sum to 0.5."),
        ("0.2, 0.3, 0.6", "(0.2, 0.3, 0.6) sums to 1.1, and must sum to 1."),
        ("0.2, 0.3, 0.5", "✓ A = 0.2, B = 0.3 and C = 0.5"),
    ] {
        set(&mut session, "weights", text);
        assert_eq!(
            (note(&session, "weights"), shown(&solve(&session).reading.rows, "weights").text),
            (said.into(), text.into())
        );
        assert_eq!(solve(&session).is_ready(), said.starts_with('✓'));
    }
    assert_eq!(file(&session)["start"]["weights"], json!([0.2, 0.3, 0.5]));
}

#[test]
fn a_fault_is_named_under_its_own_box() {
    let plane = "Gaussians for (1, 2), (2, 1), (5, 6), from μ1 = (1, 1), μ2 = (5, 5).";
    let network = "The network A -> B.\nA B\n1 1\n0 ?";
    for (question, key, text, said) in [
        (MANHATTAN, "centres", "P1, P9", "\"P9\" is not one of the points."),
        (MANHATTAN, "centres", "(1, 7), (8, 4, 2)", "(8, 4, 2) has 3 numbers, but the points have 2 coordinates."),
        (MANHATTAN, "centres", "(1, 7), (8, 4.1.2)", "\"4.1.2\" is not a number."),
        (MANHATTAN, "iterations", "0", "Type a whole number from 1 to 10,000."),
        (LINE, "covariances", "1, 2, 3", "It gives 3."),
        (plane, "covariances", "[[1, 2], [2, 1]]", "Matrix 1: expected a positive definite"),
        (network, "tables", "P(A=1) = 0.5, P(B=1|A=1) = 0.2", "P(B = 1 | A = 0) is not given yet."),
        (network, "tables", "A -> B, P(B=1) = 0.2", "must give each parent’s state"),
        ("The weather was fine and nobody went out.", DATA, "The weather was fine and nobody went out.", "No "),
    ] {
        let session = asked(question, &[(key, text)]);
        assert!(note(&session, key).contains(said) && !solve(&session).is_ready(), "{text}: {}", note(&session, key));
    }
}

#[test]
fn each_way_of_writing_a_start_gives_every_component_its_own_values() {
    let plane =
        |start: &str| format!("A GMM for (1, 2), (2, 1), (5, 6), (6, 4) has μ1 = (1, 1), μ2 = (5, 5), {start}.");
    let line = |start: &str| format!("Fit two Gaussians to D = {{x(0) = −1, x(1) = 0, x(2) = 4}}. {start}");
    let table =
        "Id a b\n1 1 1\n2 2 3\n3 5 7\nMake two clusters by k-means. Take subjects 1 and 3 as the initial centroids.";
    let hmm = "HMM: A = [0.5 0.5; 0.3 0.7]. The emissions are\n 1 2 3\nHot 0.2 0.4 0.4\nCold 0.5 0.4 0.1\nO = 3, 1, 2";
    let mixture = json!({ "weights": [0.4, 0.6], "means": [[2], [6]], "covariances": [[[2.25]], [[4]]] });
    for (question, start) in [
        (
            plane("Σ1 = I, Σ2 = [[2, 0.5], [0.5, 1]]"),
            json!({ "covariances": [[[1, 0], [0, 1]], [[2, 0.5], [0.5, 1]]] }),
        ),
        (plane("Σ1 = 2I, Σ2 = diag(1, 3)"), json!({ "covariances": [[[2, 0], [0, 2]], [[1, 0], [0, 3]]] })),
        (line("Start from p(x) = 0.4 N(x | 2, 1.5²) + 0.6 N(x | 6, 2²)."), mixture.clone()),
        (line("Let θ = (π1, π2, μ1, μ2, σ1², σ2²). We start at θ0 = (0.4, 0.6, 2, 6, 2.25, 4)."), mixture),
        ("Coin tosses: HHT, TTH. Start at (θA, θB) = (0.6, 0.3).".into(), json!({ "biases": [0.6, 0.3] })),
        (table.into(), json!({ "centres": [[1, 1], [5, 7]] })),
        (
            "From random means: [[1, 2], [3, 1], [8, 9]]. With a k of 2, the initial means are [0, 1] and [7, 7]."
                .into(),
            json!({ "centres": [[0, 1], [7, 7]] }),
        ),
        (
            "Item x y\nA 5 4\nB 1 2\nC 0 1\nUse k-means. Start with the initial groups (AC) and (B).".into(),
            json!({ "labels": [0, 1, 0] }),
        ),
        (
            "k-means on (0, 5), (8, 3), (5, 2). Take the first and the third point as the initial centroids.".into(),
            json!({ "centres": [[0, 5], [5, 2]] }),
        ),
        (
            line("They are N1(u1 = 2, σ1 = 1.5), N2(u2 = 6, σ2 = 2). 1) Find r. 2) Update."),
            json!({ "means": [[2], [6]], "covariances": [[[2.25]], [[4]]] }),
        ),
        (
            line(
                "The first has mean 2 and standard deviation 1.5, and the second has mean 6 and standard deviation 2.",
            ),
            json!({ "means": [[2], [6]], "covariances": [[[2.25]], [[4]]] }),
        ),
        (hmm.into(), json!({ "emissions": [[0.2, 0.4, 0.4], [0.5, 0.4, 0.1]] })),
        (
            "The means are (2,8) and (8,1).\n(Show each step of it.\nData: (1,2), (2,3), (9,7)".into(),
            json!({ "centres": [[2, 8], [8, 1]] }),
        ),
    ] {
        let session = asked(&question, &[]);
        assert!(
            solve(&session).is_ready() && agrees(&start, &file(&session)["start"]),
            "{question}: {:?}",
            solve(&session).reading.rows
        );
    }
    assert_eq!(
        note(&asked(&plane("Σ1 = I"), &[("covariances", "Σ1 = J, Σ2 = 2")]), "covariances"),
        "\"J\" is not a number."
    );
    let doubted = note(&asked(table, &[("centres", "(1, 3)")]), "centres");
    assert!(doubted.contains("That is 1 cluster, and the question seems to ask for 2"), "{doubted}");
}

#[test]
fn what_may_be_misread_is_waited_for_or_doubted() {
    let mut session = asked(
        "Two normal distributions, each with variance 1, for 2, 3, 7, 9. One has mean 3 and is twice as likely.",
        &[],
    );
    assert!(!solve(&session).is_ready() && note(&session, "means").contains("seems to ask for 2"));
    set(&mut session, "means", "3, 6");
    assert_eq!(note(&session, "weights"), "1/2 each. The question may give others in words: type them here.");

    let tables = "A = [0.7 0.3; 0.4 0.6], B = [0.1 0.4 0.5; 0.7 0.2 0.1], O = (M, S, S, L)";
    assert_eq!(
        file(&asked(&format!("An HMM emits S, M or L. {tables}"), &[]))["data"]["symbols"],
        json!(["S", "M", "L"])
    );
    assert!(note(&asked(&format!("An HMM has {tables}"), &[]), "symbols").ends_with("another order, type it here."));

    let retyped = asked(LINE, &[("covariances", "3, 4")]);
    assert_eq!(file(&retyped)["start"]["covariances"], json!([[[9.0]], [[16.0]]]));
    let counts = asked(
        "A coin is picked and tossed 8 times. The numbers of heads were 6, 2 and 7. Let θA = 0.6, θB = 0.4.",
        &[],
    );
    assert_eq!(file(&counts)["data"]["sets"], json!([[6, 2], [2, 6], [7, 1]]));
    let singles = asked("A coin is chosen for each toss, which gives\n1, 1, 0, 1\nStart from p = 0.5, q = 0.6.", &[]);
    assert_eq!(note(&singles, DATA), "✓ 4 sets of tosses.");
    let printout = "iter 1: mu = [1.9, 6.9] var = [1, 4]\niter 2: mu = [1.8, 7] var = [1, 4]";
    assert_eq!(checked(&mut asked(LINE, &[]), &[("means", printout)]), "See the note under “Means μ”.");
}

#[test]
fn a_partition_is_read_by_names_values_numbers_or_labels() {
    for text in [
        "{P1, P2, P5}, {P3, P4, P6}",
        "A A B B A B",
        "1,1,2,2,1,2",
        "array([0, 0, 1, 1, 0, 1])",
        "P1 P2 P5 | P3 P4 P6",
        "C1 = {(1,7), (3,2), (2,9)}\nC2 = {(6,5), (8,4), (7,1)}",
        "{1, 2, 5} and {3, 4, 6}",
    ] {
        let session = asked(MANHATTAN, &[("start", "A partition"), ("partition", text)]);
        assert_eq!(note(&session, "partition"), "✓ A = {P1, P2, P5} and B = {P3, P4, P6}", "{text}");
    }
    let session = asked(MANHATTAN, &[("start", "A partition"), ("partition", "{P1, P2}, {P3, P4, P6}")]);
    assert_eq!(note(&session, "partition"), "Point P5 is in no cluster yet.");
}

#[test]
fn a_chosen_method_stays_and_a_new_question_brings_its_own_start() {
    let mut session = asked("1, 2, 8, 9", &[(METHOD, "gaussian"), ("means", "0, 5"), ("covariances", "1")]);
    set(&mut session, DATA, "1, 2, 8, 9, 10");
    assert_eq!(file(&session)["start"]["means"], json!([[0.0], [5.0]]));
    set(&mut session, DATA, LINE);
    assert_eq!(file(&session)["start"]["covariances"], json!([[[1.0]], [[4.0]]]));
    set(&mut session, DATA, MANHATTAN);
    assert_eq!(solve(&session).reading.model.name(), "kmeans");
    // The question is deleted, and its data typed alone.
    let mut session = asked(LINE, &[(DATA, ""), (DATA, "1, 2, 3")]);
    assert_eq!(solve(&session).reading.model.name(), "gaussian");
    set(&mut session, DATA, "HHT\nTTH");
    assert_eq!(solve(&session).reading.model.name(), "coins");
}

#[test]
fn what_is_typed_outlasts_an_edit_to_the_question_and_gives_way_to_another_question() {
    let mut session = asked(LINE, &[("means", "0, 5"), ("hold-weights", "yes"), ("iterations", "3")]);
    set(&mut session, DATA, &LINE.replace("1, 2, 4", "(1, 2, 4"));
    assert!(!solve(&session).is_ready() && shown(&solve(&session).reading.rows, "means").text == "0, 5");
    set(&mut session, DATA, &LINE.replace("1, 2, 4", "1, 3, 4"));
    assert_eq!(
        (&file(&session)["start"]["means"], &file(&session)["options"]["maxIterations"]),
        (&json!([[0.0], [5.0]]), &json!(3))
    );
    set(&mut session, DATA, "Run EM on 3, 4, 10, 12 with means 3 and 9 and variances 2 and 2.");
    assert_eq!((&file(&session)["start"]["weights"], &file(&session)["options"]), (&json!([0.5, 0.5]), &Value::Null));
}

#[test]
fn the_question_comes_back_after_a_lesson_and_after_an_edit_in_explore() {
    let mut session = asked(LINE, &[]);
    act(&mut session, crate::lessons::saved("two-coins").unwrap());
    act(&mut session, Action::Go(Place::Solve));
    assert_eq!(solve(&session).typed.get(DATA), Some(LINE));
    act(&mut session, SolveMove::Leave);
    act(&mut session, Action::GoTo(Step::START));
    act(&mut session, Edit::parameter("mean", &[0, 0], 3.0));
    act(&mut session, Action::Go(Place::Solve));
    assert_eq!(note(&session, "means"), "✓ A = 3 and B = 7");
    act(&mut session, SolveMove::BackToOwn);
    assert_eq!(solve(&session).typed.get(DATA), Some(LINE));
}

#[test]
fn an_unclear_text_asks_and_takes_the_answer() {
    let mut session = asked("P1 1,7\nP2 3,2\nP3 6,5", &[]);
    assert!(note(&session, DATA).contains("two coordinates or mark decimals"));
    set(&mut session, "reading", "0");
    assert!(note(&session, DATA).starts_with("✓ 3 points in 2 dimensions"));
}

#[test]
fn twins_are_pointed_out_and_the_nudge_is_typed_into_the_form() {
    let mut session = asked("Gaussians for 1, 2, 8, 9, from μ1 = μ2 = 5, σ1 = σ2 = 2.", &[]);
    assert!(crate::testing::has_notice(&session, "symmetric"));
    act(&mut session, Command::Nudge);
    let start = &file(&session)["start"];
    assert!(start["means"][0] != start["means"][1] && solve(&session).is_ready());
    assert_eq!(start["covariances"], json!([[[4.0]], [[4.0]]]));
}

#[test]
fn an_answer_is_marked_from_its_boxes_or_from_a_printout() {
    let mut session = asked(LINE, &[]);
    assert_eq!(checked(&mut session, &[]), "Fill in at least one box.");
    let right = [("responsibilities", "0.986, 0.968, 0.357, 0, 0"), ("means", "1.88, 6.94"), ("objective", "-11.68")];
    assert_eq!(checked(&mut session, &right)["right"], true);
    // W / n is 2.3836 / 5 and 11.0595 / 5.
    let printout =
        "weights: [0.46236 0.53764]\nmeans:\n[[1.88238]\n [6.93708]]\ncovariances = array([[[0.47672]], [[2.2119]]])";
    let result = checked(&mut asked(LINE, &[]), &[("responsibilities", printout)]);
    assert_eq!((&result["slip"], &result["faults"][0]["field"]), (&json!("divided-by-n"), &json!("covariances")));
    let result = checked(&mut asked(LINE, &[]), &[("means", "3.3, 5.1")]);
    assert!(result["slip"].is_null() && result["faultCount"] == 2);

    let mut session = asked(MANHATTAN, &[("centres", "P1, P4")]);
    assert_eq!(checked(&mut session, &[("labels", "{P1, P5}, {P2, P3, P4, P6}")])["faults"][0]["at"], json!([1]));
    let last = [("labels", "A A B B A B"), ("centres", "(2, 6), (7, 10/3)"), ("iteration", LAST)];
    assert_eq!(checked(&mut session, &last)["iteration"], 2);
    assert_eq!(checked(&mut session, &[])["right"], true);
}

#[test]
fn every_models_own_parameters_are_marked_right_as_its_form_writes_them() {
    for (model, example) in examples() {
        let mut session = asked(example, &[]);
        let fitted = session.fit.scenario_from(1);
        for entry in model.form().unwrap().entries.iter().filter(|entry| !entry.is_of_data) {
            assert_eq!(
                checked(&mut session, &[(entry.field, &(entry.write)(&fitted, entry))])["right"],
                true,
                "{}",
                entry.field
            );
        }
        let entry = model.form().unwrap().entries.iter().find(|entry| !entry.is_of_data).unwrap();
        let start = (entry.write)(&session.fit.scenario(), entry);
        assert_eq!(checked(&mut session, &[(entry.field, &start)])["right"], false, "{}", entry.field);
    }
}

#[test]
fn a_problem_like_it_has_the_same_shape_and_the_own_question_comes_back() {
    for (_, example) in examples() {
        let mut session = asked(example, &[]);
        let own = session.fit.scenario();
        act(&mut session, SolveMove::SetAnother);
        let other = session.fit.scenario();
        assert!(
            !other.has_data_of(&own) && other.has_options_of(&own) && solve(&session).tab == Tab::Hidden,
            "{example}"
        );
        assert_eq!((other.k(), other.data_size()), (own.k(), own.data_size()), "{example}");
        let mut reloaded = open(&file(&session));
        act(&mut reloaded, SolveMove::BackToOwn);
        assert_eq!(reloaded.fit.scenario(), own);
    }
}

#[test]
fn the_form_survives_a_sheet_explore_and_a_file() {
    let mut session = asked(MANHATTAN, &[("centres", "P1, P4")]);
    let typed = solve(&session).typed.clone();
    act(&mut session, SolveMove::TryFirst);
    assert!(session.practice.is_some() && session.solve.is_none());
    act(&mut session, Action::Practice(PracticeMove::Leave));
    assert_eq!((&solve(&session).typed, solve(&session).tab), (&typed, Tab::Hidden));
    act(&mut session, SolveMove::Leave);
    act(&mut session, Action::Forward);
    act(&mut session, Action::Go(Place::Solve));
    assert_eq!(solve(&session).typed, typed);
    act(&mut session, SolveMove::Turn(2));
    assert_eq!(file(&open(&file(&session))), file(&session));
    set(&mut session, "centres", "P1, (8,");
    assert_eq!(file(&open(&file(&session))), file(&session));
}

#[test]
fn a_text_too_long_for_a_question_is_kept_and_refused() {
    let text = "1, 2, ".repeat(6000);
    let session = asked(&text, &[]);
    assert!(note(&session, DATA).contains("too long") && shown(&solve(&session).reading.rows, DATA).text == text);
}

const SCRAPS: [&str; 30] = [
    "(",
    ")",
    "[",
    "]",
    "{",
    "}",
    "=",
    ",",
    "\n",
    " ",
    "?",
    "|",
    "→",
    "¬",
    "P(",
    "N(",
    "μ1 = ",
    "σ²",
    "1/0",
    "-1",
    "0",
    "1e99",
    "1/3",
    " fixed ",
    " as the centres ",
    "é",
    "I",
    " first two points ",
    " uniform ",
    "999999999999999999",
];

fn mutated(text: &str, edits: &[(usize, usize, usize)]) -> String {
    let mut letters: Vec<char> = text.chars().collect();
    for &(at, cut, scrap) in edits {
        let at = at % (letters.len() + 1);
        letters.splice(at..letters.len().min(at + cut), SCRAPS[scrap].chars());
    }
    letters.into_iter().collect()
}

/// `HALFSTEP_FUZZ=100000` makes it a long run.
fn fuzz_cases() -> u32 {
    std::env::var("HALFSTEP_FUZZ").map_or(400, |count| count.parse().unwrap())
}

proptest! {
    #![proptest_config(seeded(fuzz_cases()))]

    #[test]
    fn no_damage_to_a_question_or_a_box_panics_or_changes_what_was_typed(
        which in 0..100usize,
        edits in prop::collection::vec((0..400usize, 0..4usize, 0..SCRAPS.len()), 0..4),
        place in 0..8usize,
    ) {
        let mut questions: Vec<String> = examples().map(|(_, example)| example.into()).collect();
        questions.extend(cases("questions").iter().map(|case| case["text"].as_str().unwrap().into()));
        let mut session = asked(&questions[which % questions.len()], &[]);
        let boxes: Vec<TextBox> = solve(&session).reading.rows.iter().filter_map(|row| if let Row::Box(it) = row { Some(it.clone()) } else { None }).collect();
        let TextBox { key, text, .. } = boxes.get(place).unwrap_or(&boxes[0]);
        let text = mutated(text, &edits);
        set(&mut session, key, &text);
        prop_assert_eq!(&shown(&solve(&session).reading.rows, key).text, &text);
        if solve(&session).is_ready() {
            prop_assert!(!solution(&session).contains("NaN"));
            checked(&mut session, &[(if key == DATA { "labels" } else { key }, &text), ("responsibilities", &text)]);
        }
    }
}

proptest! {
    #![proptest_config(seeded(60))]

    #[test]
    fn a_mean_is_shown_in_lowest_terms(points in prop::collection::vec(-50..50i64, 3..12)) {
        let text: Vec<String> = points.iter().map(i64::to_string).collect();
        let session = asked(&format!("k-means on {{{}}}", text.join(", ")), &[("centres", "1000")]);
        let (sum, count) = (points.iter().sum::<i64>(), points.len() as i64);
        let common = (1..=count).rfind(|factor| sum % factor == 0 && count % factor == 0).unwrap();
        let fraction = format!(" {}/{} ", sum / common, count / common).replace('-', "−");
        prop_assert_eq!(solution(&session).contains(&format!(" 1000{fraction}")), 10_000 * sum % count != 0, "{}", solution(&session));
    }
}

#[test]
fn a_link_that_says_shared_opens_with_tied_covariances() {
    let question = "Two Gaussians with means 1 and 8, and variances 1 and 1. The data is 0, 1, 2, 7, 10.";
    let session = asked(question, &[("variance", "Shared")]);
    assert_eq!(file(&session)["options"]["covariance"], "tied");
}

#[test]
fn a_pass_is_an_iteration_and_a_passenger_is_not() {
    let most = |words: &str| {
        let session =
            asked(&format!("{words} The points are (1, 1), (2, 1), (8, 9). The centres are (1, 1) and (2, 1)."), &[]);
        file(&session)["options"]["maxIterations"].as_u64()
    };
    assert_eq!([most("Carry out one pass of k-means."), most("Cluster 3 passengers by k-means.")], [Some(1), None]);
}

#[test]
fn the_question_s_own_words_are_kept_with_its_run_and_with_no_other() {
    let question = "Use k-means on 1, 2, 8, 9. The initial centres are 1 and 2.";
    let mut session = asked(question, &[]);
    act(&mut session, Action::Go(Place::Explore));
    let mut reloaded = Session::settled(&session.saved()).unwrap();
    reloaded.recall_question(&session.question_behind_run());
    act(&mut reloaded, Action::Go(Place::Solve));
    assert_eq!(solve(&reloaded).typed.get(DATA), Some(question));

    act(&mut session, Saved::from(ModelKind::Coins.example()));
    assert_eq!(session.question_behind_run(), []);
}

#[test]
fn a_sheet_names_its_distance_in_words() {
    let session = asked(
        "Use k-means, with the Euclidean distance, on (1, 1), (2, 1), (8, 9). The centres are (1, 1) and (2, 1).",
        &[],
    );
    assert_eq!(session.fit.scenario().options_in_words(), " Distance: Euclidean.");
}

#[test]
fn an_unfinished_question_pasted_over_a_run_s_form_keeps_nothing_of_the_run() {
    let mut session = crate::testing::open_case("kmeans-six-numbers");
    act(&mut session, Action::Go(Place::Solve));
    assert_ne!(shown(&solve(&session).reading.rows, "centres").text, "");
    set(&mut session, DATA, "Group these four lengths by k-means, please: 80, 30, 70, 20.");
    assert_eq!(shown(&solve(&session).reading.rows, "centres").text, "");
}
