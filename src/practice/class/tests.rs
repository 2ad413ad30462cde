//! Drawing a class set, handing in, and marking.

use super::drawing::Ease;
use super::marks::Score;
use super::{ClassSet, Drawing, Heading, Pattern, code, commonest_slips, read_students};
use crate::export::class_set;
use crate::input::tests::decoder;
use crate::models::prelude::*;
use crate::practice::{Sheet, Verdict, topics};
use crate::scenario::Asked;
use crate::scenario::link::Address;
use crate::session::{Action, PracticeMove, Session};
use crate::testing::{act, fit, open_case, seeded};
use proptest::prelude::*;

fn draw(pattern: Pattern, asked: Asked, names: Vec<String>) -> Result<ClassSet> {
    let mut drawing = Drawing::new(pattern, asked, 7)?;
    while drawing.problems.len() < names.len() {
        drawing.draw()?;
    }
    let heading = Heading { title: "Week 3".into(), instructions: "By Friday.".into(), asked, checks: false };
    ClassSet::new(4321, heading, names, drawing.problems)
}

fn numbered(count: usize) -> Vec<String> {
    vec![String::new(); count]
}

fn usual(name: &str) -> Pattern {
    let (topic, model) = topics().find(|(topic, _)| topic.name == name).unwrap();
    Pattern::Topic(model, topic.sizes.iter().map(|size| size.usual).collect())
}

fn sheets(set: &ClassSet) -> Vec<Sheet> {
    (0..set.students.len()).map(|index| set.sheet(index).unwrap()).collect()
}

fn key(sheet: &Sheet) -> Vec<String> {
    sheet.blanks.iter().map(|blank| blank.answer()).collect()
}

fn coins_for(names: &str) -> ClassSet {
    draw(usual("coins"), Asked::Both, read_students(names).unwrap()).unwrap()
}

#[test]
fn each_topic_has_500_problems_whose_answers_differ_in_any_order() {
    for (topic, _) in topics() {
        let set = draw(usual(topic.name), Asked::Both, numbered(500))
            .unwrap_or_else(|refusal| panic!("{}: {refusal}", topic.name));
        let sorted_key = |sheet: &Sheet| {
            assert_eq!(Ease::of(&sheet.fit), Ease::default(), "{}", topic.name);
            let mut answers: Vec<String> = sheet.blanks.iter().map(|blank| format!("{:.3}", blank.value)).collect();
            answers.sort();
            answers
        };
        let keys: std::collections::BTreeSet<_> = sheets(&set).iter().map(sorted_key).collect();
        assert_eq!(keys.len(), 500, "{}", topic.name);
    }
}

#[test]
fn a_copied_sheet_does_not_get_full_marks() {
    for (topic, _) in topics() {
        let sheets = sheets(&draw(usual(topic.name), Asked::Both, numbered(12)).unwrap());
        for pair in sheets.windows(2) {
            let copied = key(&pair[0]);
            let marks = pair[1].mark(&copied.iter().map(String::as_str).collect::<Vec<_>>());
            assert!(marks.iter().flatten().any(|mark| mark.verdict == Verdict::Wrong), "{}", topic.name);
        }
    }
}

#[test]
fn the_least_and_the_greatest_sizes_give_problems_of_that_size_or_say_why_not() {
    for (topic, model) in topics().filter(|(topic, _)| !topic.sizes.is_empty()) {
        for corner in 0..8 {
            let end = |(at, size): (usize, &crate::kit::practice::Size)| {
                if corner >> at & 1 == 1 { size.most } else { size.least }
            };
            let sizes: Vec<usize> = topic.sizes.iter().enumerate().map(end).collect();
            match draw(Pattern::Topic(model, sizes.clone()), Asked::Both, numbered(4)) {
                Ok(set) => {
                    let scenario = &set.students[3].problem;
                    assert_eq!([scenario.rows().unwrap(), scenario.k()], sizes[..2], "{}", topic.name);
                    assert!(scenario.points().is_none_or(|data| data.points.dimensions() == sizes[2]));
                }
                Err(refusal) => {
                    let is_explained = ["needs at least", "too large to do by hand"]
                        .iter()
                        .any(|why| refusal.to_string().contains(why));
                    assert!(is_explained, "{} {sizes:?}: {refusal}", topic.name);
                }
            }
        }
    }
}

#[test]
fn a_lecturer_s_own_problem_of_any_model_is_a_pattern() {
    let points = json!([[2, 10], [2, 5], [8, 4], [5, 8], [7, 5], [6, 4], [1, 2], [4, 9]]);
    let patterns = [
        json!({"model": "kmeans", "data": {"points": points}, "start": {"centres": [[2, 10], [5, 8], [1, 2]]}, "options": {"minkowski": 1, "centre": "centroid"}}),
        json!({"model": "gaussian", "data": {"points": [[1.5], [2.0], [4.5], [6.0]]}, "start": {"weights": [0.5, 0.5], "means": [[2], [5]], "covariances": [[[1]], [[1]]]}}),
        json!({"model": "coins", "data": {"sets": ["HHTH", [1, 3], "HHHH", "THTT"]}, "start": {"weights": [0.5, 0.5], "biases": [0.6, 0.3]}, "options": {"fixed": ["weights"]}}),
        json!({"model": "exponential", "data": {"points": [[0.2], [0.5], [3], [7]]}, "start": {"weights": [0.5, 0.5], "rates": [2, 0.3]}}),
        json!({"model": "bernoulli", "data": {"points": [[1, 1, 0, 1], [0, 0, 1, 0], [1, 0, 0, 1], [0, 1, 1, 0]]}, "start": {"weights": [0.4, 0.6], "probabilities": [[0.7, 0.6, 0.3, 0.8], [0.3, 0.4, 0.6, 0.35]]}}),
        json!({"model": "hmm", "data": {"symbols": ["a", "b"], "sequences": [["a", "b", "b"]]}, "start": {"initial": [0.6, 0.4], "transitions": [[0.7, 0.3], [0.4, 0.6]], "emissions": [[0.9, 0.1], [0.2, 0.8]]}}),
    ];
    let typed = patterns.into_iter().map(|mut pattern| {
        pattern["halfstep"] = 1.into();
        fit(&pattern).scenario_from(0)
    });
    let drawn = ["counts-3", "network-3"].map(|address| crate::practice::saved(address).unwrap().scenario);
    for pattern in typed.chain(drawn) {
        let own = super::drawing::sheet_of(&pattern, Asked::Both).unwrap();
        let set = draw(Pattern::Own(pattern.clone()), Asked::Both, numbered(120))
            .unwrap_or_else(|refusal| panic!("{pattern:?}: {refusal}"));
        for sheet in sheets(&set) {
            assert_eq!(
                (sheet.blanks.len(), Ease::of(&sheet.fit)),
                (own.blanks.len(), Ease::of(&own.fit)),
                "{pattern:?}"
            );
            assert!(sheet.fit.scenario().has_options_of(&pattern) && key(&sheet) != key(&own));
        }
    }
}

#[test]
fn a_centroid_that_starts_on_a_point_stays_on_it_and_whole_numbers_stay_whole() {
    let pattern = fit(
        &json!({"halfstep": 1, "model": "kmeans", "data": {"points": [[1], [2], [4], [11], [12], [15]]}, "start": {"centres": [[2], [10]]}}),
    );
    for student in draw(Pattern::Own(pattern.scenario()), Asked::Both, numbered(20)).unwrap().students {
        let values = student.problem.points().unwrap().points.columns().remove(0);
        assert!(values.iter().all(|value| value.fract() == 0.0 && *value > 0.0));
        assert_eq!(student.problem.write_start(), json!({"centres": [[values[1]], [10.0]]}));
    }
}

#[test]
fn a_pattern_with_too_few_variants_says_how_many_it_has() {
    let tiny =
        fit(&json!({"halfstep": 1, "model": "kmeans", "data": {"points": [[1], [3]]}, "start": {"centres": [[0]]}}));
    let refusal = draw(Pattern::Own(tiny.scenario()), Asked::Both, numbered(100)).unwrap_err().to_string();
    assert!(refusal.starts_with("Only ") && refusal.contains("really differ"), "{refusal}");
}

#[test]
fn a_sheet_asks_for_one_step_or_both() {
    let fit = open_case("two-coins").fit.clone();
    let kinds = |asked| {
        let mut kinds: Vec<_> =
            Sheet::asking(&fit, asked).unwrap().blanks.iter().map(|blank| blank.quantity.kind).collect();
        kinds.dedup();
        kinds
    };
    assert_eq!(Asked::ALL.map(kinds), [vec!["responsibility", "bias"], vec!["responsibility"], vec!["bias"]]);
}

#[test]
fn the_keys_earn_full_marks_whatever_is_asked() {
    for (topic, _) in topics() {
        for asked in Asked::ALL {
            let mut set = draw(usual(topic.name), asked, numbered(5)).unwrap();
            let keys = class_set::answers(&set, &sheets(&set), true);
            assert_eq!(set.take_in(keys.as_bytes(), decoder).unwrap().remarks, [""; 0]);
            assert!(
                (0..5).all(|index| set.score(index, &set.keys()).unwrap().right == set.blanks),
                "{} {asked:?}",
                topic.name
            );
            assert_eq!(ClassSet::read(&set.write()).unwrap(), set);
        }
    }
}

/// Worked here from the tosses: each set's responsibilities, and then the biases and the weights that they give.
fn coins_by_hand(problem: &AnyScenario, uses_weights: bool) -> Vec<String> {
    let file: Value =
        serde_json::from_str(&crate::scenario::Saved::from(problem.clone()).write(crate::scenario::BuiltIn::InFull))
            .unwrap();
    let start = |name: &str, k: usize| file["start"][name][k].as_f64().unwrap();
    let heads: Vec<f64> = file["data"]["sets"]
        .as_array()
        .unwrap()
        .iter()
        .map(|set| set.as_str().unwrap().matches('H').count() as f64)
        .collect();
    let joint = |h: f64, k| {
        start("biases", k).powf(h)
            * (1.0 - start("biases", k)).powf(5.0 - h)
            * if uses_weights { start("weights", k) } else { 1.0 }
    };
    let resp = |h: f64, k| joint(h, k) / (joint(h, 0) + joint(h, 1));
    let count = |k| heads.iter().map(|h| resp(*h, k)).sum::<f64>();
    let bias = |k| heads.iter().map(|h| resp(*h, k) * h).sum::<f64>() / (5.0 * count(k));
    let responsibilities = heads.iter().flat_map(|h| [resp(*h, 0), resp(*h, 1)]);
    responsibilities
        .chain([bias(0), bias(1), count(0) / 4.0, count(1) / 4.0])
        .map(|value| format!("{value:.4}"))
        .collect()
}

#[test]
fn a_slip_is_named_its_consequences_earn_their_marks_and_the_class_s_slips_are_counted() {
    let mut set = coins_for("4");
    let row = |index: usize, uses_weights| {
        format!("{},{}\n", index + 1, coins_by_hand(&set.students[index].problem, uses_weights).join(","))
    };
    let table = row(0, true) + &row(1, false) + &row(2, false);
    assert_eq!(set.take_in(table.as_bytes(), decoder).unwrap().sheets, [0, 1, 2]);
    let scores: Vec<_> = (0..4).map(|index| set.score(index, &set.keys())).collect();
    assert_eq!((scores[0].as_ref().unwrap().right, &scores[3]), (12, &None));
    let slipped = scores[1].as_ref().unwrap();
    assert_eq!((slipped.mark(), slipped.wrong.len(), slipped.slips[0].0), (4, 8, "weights-left-out"));
    assert_eq!(commonest_slips(&scores), [(2, slipped.slips[0].1.as_str())]);
    assert!(class_set::marks(&set, &scores).lines().nth(2).unwrap().starts_with("2,,4,12,"));
}

/// The first student's score for these answers.
fn score_for(set: &ClassSet, answers: Vec<String>, keys: &[Vec<f64>]) -> Score {
    let mut set = set.clone();
    set.students[0].answers = Some(answers);
    set.score(0, keys).unwrap()
}

#[test]
fn a_slip_must_explain_over_half_of_the_wrong_cells_of_its_kind() {
    let set = coins_for("1");
    let [right, slipped] = [true, false].map(|uses_weights| coins_by_hand(&set.students[0].problem, uses_weights));
    // The other responsibilities have a slip of their own: they are in each other's columns.
    let is_named = |count: usize| {
        let answers = (0..8).map(|cell| if cell < count { &slipped[cell] } else { &right[cell ^ 1] }.clone());
        score_for(&set, answers.collect(), &[]).slips.iter().any(|(code, _)| *code == "weights-left-out")
    };
    assert_eq!([4, 5].map(is_named), [false, true]);
}

#[test]
fn answers_are_another_sheet_s_if_under_half_are_right_and_over_three_quarters_are_in_its_key() {
    let set = coins_for("1");
    let own = coins_by_hand(&set.students[0].problem, true);
    let fits = |right: usize, shared: usize| {
        let answers: Vec<String> = (0..12).map(|cell| if cell < right { &own[cell] } else { "-7" }.into()).collect();
        let other = (0..12).map(|cell| if cell < shared { answers[cell].parse().unwrap() } else { 50.0 }).collect();
        score_for(&set, answers, &[vec![50.0; 12], other]).fits
    };
    assert_eq!([fits(0, 9), fits(0, 10), fits(5, 12), fits(6, 12)], [None, Some(1), Some(1), None]);
}

#[test]
fn the_commonest_slip_comes_first_and_an_unknown_one_is_placed() {
    let score = |codes: &[&'static str]| {
        Some(Score { slips: codes.iter().map(|code| (*code, code.to_string())).collect(), ..Score::default() })
    };
    let scores = [score(&["a", "b"]), None, score(&["c", "b"])];
    assert_eq!(commonest_slips(&scores), [(2, "b"), (1, "a"), (1, "c")]);
    assert_eq!(Score { wrong: vec![2, 5], ..Score::default() }.comment(12), "First wrong at Q3, by no known slip.");
}

#[test]
fn a_student_s_link_gives_no_marks_and_their_code_gives_the_lecturer_their_answers() {
    let mut set = coins_for("Student One\n\n=Student\tTwo\n");
    let link = class_set::link(&set, 1, "");
    let Ok(Address::Run(saved)) = Address::read(&link[1..]) else { panic!("{link}") };
    let mut session = Session::settled(&saved).unwrap();
    for (index, answer) in key(&set.sheet(1).unwrap()).into_iter().enumerate().skip(1) {
        act(&mut session, Action::Practice(PracticeMove::Type(index, answer.replace('.', ","))));
    }
    act(&mut session, Action::Practice(PracticeMove::Check));
    let practice = session.practice.as_ref().unwrap();
    assert_eq!(
        (practice.has_been_checked(), practice.class.as_ref().unwrap().student.as_str()),
        (false, "=Student Two")
    );
    let code = code::write(practice.class.as_ref().unwrap(), &practice.sheet, &practice.answers);
    assert!(code.len() < 80, "{code}");
    let mail = format!("Here is my \"homework: ({code}).\nAnd a cut one: {}", &code[..30]);
    let intake = set.take_in(mail.as_bytes(), decoder).unwrap();
    assert!(intake.sheets == [1] && intake.remarks[0].contains("cut off or damaged"));
    assert_eq!(set.score(1, &set.keys()).unwrap().comment(set.blanks), "1 not answered.");
    assert!(class_set::links(&set, "").contains(",'=Student Two,"));
    set.id += 1;
    assert!(set.take_in(code.as_bytes(), decoder).unwrap().remarks[0].contains("another class set"));
}

#[test]
fn a_code_keeps_its_spelling() {
    let codes = code::find_all("HS-17-23GGM9FHRFZM9E0");
    assert_eq!(
        codes,
        [Ok(code::Code { set: 4321, sheet: 17, answers: ["0.25", "1/3", "", ""].map(String::from).into() })]
    );
}

#[test]
fn a_code_is_found_in_utf_16_and_a_word_that_begins_like_one_is_passed_over() {
    let mut set = coins_for("17");
    let file: Vec<u8> =
        "\u{feff}Note,Code\nHS-style-guide,HS-17-23GGM9FHRFZM9E0".encode_utf16().flat_map(u16::to_le_bytes).collect();
    let intake = set.take_in(&file, decoder).unwrap();
    assert_eq!((intake.sheets, intake.remarks), (vec![16], vec![]));
    assert_eq!(set.students[16].answers.as_ref().unwrap().join(";"), "0.25;1/3;;;;;;;;;;");
}

#[test]
fn a_long_answer_is_cut_and_a_row_with_too_many_is_refused() {
    let mut set = coins_for("1");
    set.take_in(format!("1,{}", "7".repeat(99)).as_bytes(), decoder).unwrap();
    assert_eq!(set.students[0].answers.as_ref().unwrap()[0], "7".repeat(40));
    let refusal = set.take_in(format!("1,Name{}", ",0.5".repeat(13)).as_bytes(), decoder).err().unwrap();
    assert!(refusal.to_string().contains("more than the 12 answers"), "{refusal}");
}

#[test]
fn a_table_is_read_however_it_is_laid_out() {
    let set = coins_for("Student One\nStudent Two\nStudent Two");
    let answers = key(&set.sheet(0).unwrap());
    let headings: Vec<String> = (1..=12).map(|number| format!("q{number}")).collect();
    let reversed = |cells: &[String]| cells.iter().rev().cloned().collect::<Vec<_>>().join(",");
    let tables = [
        format!("1,{}", answers.join(",")),
        format!("1\tStudent One\t{}", answers.join("\t")),
        format!("\"One, Student\",{}", answers.join(",")),
        format!("\u{feff}Name;{}\r\nstudent one;{}\r\n", headings.join(";"), answers.join(";").replace('.', ",")),
        format!("Time,{},Sheet number\nnoon,{},1", reversed(&headings), reversed(&answers)),
        format!("Student,{}\nStudent One,{}", ["x"; 12].join(","), answers.join(",")),
    ];
    for table in tables {
        let mut set = set.clone();
        assert_eq!(set.take_in(table.as_bytes(), decoder).unwrap().remarks, [""; 0], "{table}");
        assert_eq!(set.score(0, &set.keys()).unwrap().right, 12, "{table}");
    }
}

#[test]
fn a_row_that_cannot_be_placed_is_named_and_the_others_are_marked() {
    let mut set = coins_for("Student One\nStudent Two\nStudent Two");
    let table =
        "Sheet,Name,Q1\n9,,0.5\n,Student Two,0.5\n,Nobody,0.5\n2,Student One,0.5\n2,,0,5\n3,,0.5\n3,,0.6\n1,,\n";
    let intake = set.take_in(table.as_bytes(), decoder).unwrap();
    let expected = [
        "no column Q2",
        "Row 2 was not marked. The sheets go from 1 to 3",
        "Several students",
        "No student",
        "has sheet 1, and not 2",
        "decimal comma",
        "Sheet 3 came in again",
    ];
    assert_eq!((intake.remarks.len(), intake.sheets), (expected.len(), vec![2, 2]), "{:?}", intake.remarks);
    intake.remarks.iter().zip(expected).for_each(|(remark, part)| assert!(remark.contains(part), "{remark}"));
    assert!(
        set.take_in(b"x,y\n1,2", decoder).is_err_and(|refusal| refusal.to_string().contains("headed Sheet or Name"))
    );
}

#[test]
fn a_corrected_number_takes_the_answers_off_the_wrong_sheet() {
    let mut set = coins_for("6");
    let [mistyped, corrected] = [2, 5].map(|sheet| format!("{sheet},Fifth,{}", key(&set.sheet(4).unwrap()).join(",")));
    set.take_in(mistyped.as_bytes(), decoder).unwrap();
    let intake = set.take_in(corrected.as_bytes(), decoder).unwrap();
    assert_eq!((intake.emptied, intake.remarks), (vec![1], vec!["\"Fifth\" moved from sheet 2 to 5.".to_string()]));
    assert_eq!([1, 4].map(|index| set.score(index, &[]).map(|score| score.right)), [None, Some(12)]);
}

#[test]
fn only_the_same_name_with_the_same_answers_leaves_a_sheet_and_only_another_name_is_pointed_out() {
    let blank = coins_for("2");
    let again = "Sheet 1 came in again. The later answers count.";
    for (first, second, remarks) in [
        ("1,Ann,0.5", "2,Ann,0.6", &[][..]),
        ("1,Ann,0.5", "2,Bob,0.5", &[]),
        ("1,Ann,0.5", "1,Ann,0.6", &[again]),
        ("1,Ann,0.5", "1,,0.6", &[again]),
        ("1,,0.5", "1,Ann,0.6", &[again]),
    ] {
        let mut set = blank.clone();
        let [_, intake] =
            [first, second].map(|row| set.take_in(format!("Sheet,Name,Q1\n{row}").as_bytes(), decoder).unwrap());
        // The first remark is that the table has no Q2.
        assert_eq!(intake.remarks[1..], *remarks, "{first} and {second}");
        assert!(set.students[0].answers.is_some());
    }
}

#[test]
fn answers_under_a_wrong_number_are_traced_and_the_corrected_table_mends_it() {
    let mut set = coins_for("6");
    let row = |name: &str, sheet: usize, own: usize| {
        format!("{sheet},{name},{}\n", key(&set.sheet(own - 1).unwrap()).join(","))
    };
    let [mistyped, corrected] = [2, 5].map(|sheet| row("Second", 2, 2) + &row("Fifth", sheet, 5) + "6,Sixth,-,0.5\n");
    let remarks = set.take_in(mistyped.as_bytes(), decoder).unwrap().remarks;
    assert_eq!(remarks, ["Sheet 2 came in again, from \"Fifth\" after \"Second\". The later answers count."]);
    let score = set.score(1, &set.keys()).unwrap();
    assert_eq!((score.comment(12).as_str(), score.slips.len()), ("These are the answers to sheet 5.", 0));
    assert_eq!(set.score(5, &set.keys()).unwrap().unanswered(12), 11);
    set.take_in(corrected.as_bytes(), decoder).unwrap();
    assert_eq!(
        [1, 4].map(|index| (set.students[index].shown_name(), set.score(index, &[]).unwrap().right)),
        [("Second", 12), ("Fifth", 12)]
    );
    assert_eq!(ClassSet::read(&set.write()).unwrap(), set);
}

#[test]
fn students_are_a_number_or_a_list() {
    assert_eq!(read_students(" 120\n").unwrap().len(), 120);
    assert!(["", "0", "501", "99999999999"].iter().all(|text| read_students(text).is_err()));
}

#[test]
fn a_damaged_file_is_refused_by_its_field() {
    let file = coins_for("2").write();
    for (old, new, place) in [
        ("\"both\"", "3", "asked"),
        ("\"coins\"", "\"dice\"", "sheets, sheet 1.problem"),
        ("\"classSet\":1", "\"classSet\":2", "classSet"),
    ] {
        let refusal = ClassSet::read(&file.replace(old, new)).unwrap_err().to_string();
        assert!(refusal.starts_with(place), "{refusal}");
    }
}

proptest! {
    #![proptest_config(seeded(150))]

    #[test]
    fn a_code_earns_the_marks_that_its_answers_would(typed in prop::collection::vec("[-−+ ]?[0-9]{0,2}[.,/]?[0-9]{0,3}([eE]-?1)?|[aBx2]", 20)) {
        let mut set = draw(usual("kmeans"), Asked::Both, numbered(1)).unwrap();
        let class = set.for_student(0).screen.practice.unwrap().class.unwrap();
        let code = code::write(&class, &set.sheet(0).unwrap(), &typed);
        set.students[0].answers = Some(typed);
        let direct = set.score(0, &set.keys());
        set.take_in(code.as_bytes(), decoder).unwrap();
        prop_assert_eq!(set.score(0, &set.keys()), direct);
    }

    #[test]
    fn no_file_of_answers_panics(text in "(Sheet|Name|Q1|Q0|HS-1-|AAAA|[0-9,;\t\n\"é.-]){0,30}") {
        let mut set = draw(usual("counts"), Asked::Both, numbered(2)).unwrap();
        let taken = set.take_in(text.as_bytes(), decoder).map_or(Vec::new(), |intake| intake.sheets);
        prop_assert!(taken.iter().all(|index| set.score(*index, &set.keys()).is_some()));
    }
}

/// On a few sheets, some of these numbers happen to be those of the other column too.
#[test]
fn a_slip_is_named_on_every_sheet_though_some_cells_fit_another() {
    let mut set = draw(usual("coins"), Asked::EStep, numbered(500)).unwrap();
    for (index, sheet) in sheets(&set).iter().enumerate() {
        let density = |row: usize, k: usize| sheet.fit.explainer().term(Quantity::new("density", 0, &[row, k])).value;
        let unweighted = |[row, k, _]: [usize; 3]| density(row, k) / (density(row, 0) + density(row, 1));
        let answers = sheet.blanks.iter().map(|blank| format!("{:.3}", unweighted(blank.quantity.at)));
        set.students[index].answers = Some(answers.collect());
    }
    let named = |index: usize| Vec::from_iter(set.score(index, &[]).unwrap().slips.iter().map(|(code, _)| *code));
    let misnamed =
        Vec::from_iter((0..500).map(|index| (index, named(index))).filter(|it| it.1 != ["weights-left-out"]));
    assert_eq!(misnamed, []);
}
