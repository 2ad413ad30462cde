use super::*;
use crate::kit::explain::number::fixed;
use crate::session::Session;
use crate::testing::{assert_close, begin, seeded, state};
use marking::Typed;
use proptest::prelude::*;
use sheet::Blank;

fn sheet(members: &str) -> Sheet {
    Sheet::of(&begin(&Saved::read(&format!("{{\"halfstep\":1,{members}}}")).unwrap().scenario)).unwrap()
}

/// Shares of A: 0.8130, 0.6725, 0.3142, 0.0461. The wrong answers below were worked out with NumPy.
fn gaussians() -> Sheet {
    sheet(
        r#""model":"gaussian","data":{"points":[[1],[2],[4],[7]]},"start":{"weights":[0.4,0.6],"means":[[2],[5]],"covariances":[[[4]],[[4]]]}"#,
    )
}

fn kmeans() -> Sheet {
    sheet(r#""model":"kmeans","data":{"points":[[1,1],[2,4],[5,5],[8,6]]},"start":{"centres":[[1,2],[8,8]]}"#)
}

/// The mark of the last of these answers, with every other blank left empty.
fn mark(sheet: &Sheet, answers: &[(&str, &str)]) -> Mark {
    let place = |label: &str| sheet.blanks.iter().position(|blank| blank.label.starts_with(label)).expect(label);
    let mut all = vec![""; sheet.blanks.len()];
    answers.iter().for_each(|(label, text)| all[place(label)] = text);
    sheet.mark(&all)[place(answers[answers.len() - 1].0)].clone().unwrap()
}

#[track_caller]
fn assert_mark(sheet: &Sheet, answers: &[(&str, &str)], verdict: Verdict, comment: &str) {
    let mark = mark(sheet, answers);
    assert!(mark.verdict == verdict && mark.comment.contains(comment), "{answers:?}: {}", mark.comment);
}

#[test]
fn fractions_commas_and_fair_rounding_are_right() {
    for text in ["0.813", "0,81", " .8130 ", "13/16", "8.1e-1", "0.814"] {
        let Mark { verdict, comment, .. } = mark(&gaussians(), &[("Point 1, A", text)]);
        assert_eq!((verdict, comment.as_str()), (Verdict::Right, ""), "{text}");
    }
    assert_mark(&gaussians(), &[("Point 1, A", "0.8")], Verdict::Wrong, "rounded too far");
    assert_mark(&gaussians(), &[("Point 1, A", "0.82")], Verdict::Wrong, "Not right");
    // The mean is 2.0248, and this is 1.5% more.
    assert_mark(&gaussians(), &[("Mean of A", "2.0552")], Verdict::Wrong, "Keep more digits");
    assert_mark(&gaussians(), &[("Point 1, A", "most")], Verdict::Wrong, "Type a number");
    assert_mark(&kmeans(), &[("Point 3, Joins", "b")], Verdict::Right, "");
    assert_mark(&kmeans(), &[("Point 3, Joins", "A")], Verdict::Wrong, "Not right");
}

#[test]
fn the_allowances_grow_with_a_number_s_size_whatever_its_sign() {
    // Rounding to about three digits, 0.2% of a value above 1, and never more than 0.01.
    for (near, far, value) in [("123.4", "120", 123.44), ("3.005", "3.007", 3.0), ("50.009", "50.011", 50.0)] {
        for (minus, sign) in [("", 1.0), ("-", -1.0)] {
            let is_right = |text| Typed::read(&format!("{minus}{text}"), 1.0).unwrap().matches(sign * value);
            assert_eq!([near, far].map(is_right), [true, false], "{minus}{value}");
        }
    }
}

#[test]
fn a_misfit_is_the_share_of_the_slack_that_rounding_does_not_explain() {
    let typed = Typed::read("0.5010", 1.0).unwrap();
    assert_eq!(typed.misfit(0.50104), Some(0.0));
    assert_close(typed.misfit(0.5).unwrap(), (0.001 - 0.00005) / 0.002, 1e-6);
    let tiny = Typed::read("0.0001", 1.0).unwrap();
    assert_eq!([tiny, tiny.with_slack_for(0.001)].map(|typed| typed.matches(0.0012)), [true, false]);
}

#[test]
fn small_numbers_need_their_significant_digits() {
    let tiny =
        sheet(r#""model":"kmeans","data":{"points":[[0.001],[0.002],[0.009]]},"start":{"centres":[[0],[0.01]]}"#);
    assert_mark(&tiny, &[("Centroid of A", "0.0015")], Verdict::Right, "");
    assert_mark(&tiny, &[("Centroid of A", "0.002")], Verdict::Wrong, "");
    assert_mark(&tiny, &[("Point 1, B", "0.00")], Verdict::Wrong, "");
}

#[test]
fn rounding_and_errors_are_carried_forward() {
    let rounded = [("Point 1, A", "0.81"), ("Point 2, A", "0.67"), ("Point 3, A", "0.31"), ("Point 4, A", "0.05")];
    let with = |last| [&rounded[..], &[last]].concat();
    // 3.74 / 1.84, where the true mean is 2.0248.
    assert_mark(&gaussians(), &with(("Mean of A", "2.033")), Verdict::Right, "rounding");
    assert_mark(
        &gaussians(),
        &[("Point 4, A", "0.5"), ("Mixing weight of A", "0.575")],
        Verdict::Carried,
        "earlier cell",
    );
    assert_mark(&kmeans(), &[("Point 3, A", "7"), ("Point 3, Joins", "A")], Verdict::Carried, "");
    assert_mark(&kmeans(), &[("Point 3, Joins", "A"), ("Centroid x of A", "8/3")], Verdict::Carried, "");
}

#[test]
fn each_usual_slip_is_named() {
    let slips = [
        ("Point 1, A", "0.070", "Not normalised"),
        ("Point 1, A", "0.187", "Columns swapped"),
        ("Point 1, A", "0.867", "weights are left out"),
        ("Point 1, A", "0.966", "σ and σ²"),
        ("Point 1, A", "0.516", "σ and σ²"),
        ("Mean of A", "0.934", "Divided by n"),
        ("Mean of A", "3.737", "Not normalised"),
        ("Mean of B", "5.000", "Old parameters"),
        ("Variance of A", "1.321", "σ in place of σ²"),
        ("Variance of A", "0.805", "Divided by n"),
        ("Variance of A", "3.808", "Nₖ − 1"),
        ("Variance of B", "4.847", "about the new mean"),
    ];
    for (label, text, slip) in slips {
        assert_mark(&gaussians(), &[(label, text)], Verdict::Wrong, slip);
    }
    assert_mark(&kmeans(), &[("Point 3, A", "5")], Verdict::Wrong, "distance itself");
    assert_mark(&kmeans(), &[("Centroid x of A", "3/4")], Verdict::Wrong, "Divided by n");
    assert_mark(&kmeans(), &[("Centroid x of A", "2.5")], Verdict::Wrong, "Columns swapped");
}

#[test]
fn a_sheet_of_euclidean_distances_carries_them_and_knows_their_squares() {
    let sheet = sheet(
        r#""model":"kmeans","data":{"points":[[1,1],[5,5],[8,6]]},"start":{"centres":[[1,2],[8,8]]},"options":{"root":true}"#,
    );
    assert_mark(&sheet, &[("Point 2, A", "25")], Verdict::Wrong, "squared Euclidean");
    assert_mark(&sheet, &[("Point 2, A", "4"), ("Point 2, Joins", "A")], Verdict::Carried, "");
}

#[test]
fn an_address_always_gives_the_same_problem() {
    let pinned = include_str!("../../tests/cases/practice.jsonl").lines().map(|line| Saved::read(line).unwrap());
    let drawn = topics().map(|(topic, _)| Saved::from(saved(&format!("{}-1", topic.name)).unwrap().scenario));
    assert_eq!(drawn.collect::<Vec<_>>(), pinned.collect::<Vec<_>>());
}

#[test]
fn a_run_becomes_a_problem_from_the_step_on_screen() {
    let session = Session::settled(&Saved { step: Step(4), ..ModelKind::Coins.example().into() }).unwrap();
    let sheet = Sheet::of(&begin(&from_run(&session.fit, Step(2)).unwrap().scenario)).unwrap();
    assert_eq!(sheet.blanks.last().unwrap().value, state(&session)["params"]["biases"][1]);
    let large = begin(&ModelKind::Gaussian.example());
    assert!(from_run(&large, Step::START).unwrap_err().to_string().contains("too large"));
}

proptest! {
    #![proptest_config(seeded(40))]

    #[test]
    fn every_problem_takes_its_own_key_and_has_something_to_find(seed: u32) {
        for (topic, _) in topics() {
            let sheet = Sheet::of(&begin(&saved(&format!("{}-{seed}", topic.name)).unwrap().scenario)).unwrap();
            prop_assert!(sheet.fit.history().notices(Step(2)).is_empty(), "{}", topic.name);
            let verdicts = |answers: Vec<String>| -> Vec<Verdict> {
                sheet.mark(&answers.iter().map(String::as_str).collect::<Vec<_>>()).iter().map(|mark| mark.as_ref().unwrap().verdict).collect()
            };
            let to_three_places = |blank: &Blank| if blank.is_letter { blank.answer() } else { fixed(blank.value, 3) };
            prop_assert!(verdicts(sheet.blanks.iter().map(to_three_places).collect()).iter().all(|verdict| *verdict == Verdict::Right));
            prop_assert!(!verdicts(vec!["-7".into(); sheet.blanks.len()]).contains(&Verdict::Right));
        }
    }

    #[test]
    fn no_text_panics_as_an_answer_or_an_address(text in "[-0-9.,/eE ]{0,12}|\\PC{0,12}|1e30[0-9]") {
        for sheet in [gaussians(), kmeans()] {
            prop_assert_eq!(sheet.mark(&vec![text.as_str(); sheet.blanks.len()]).len(), sheet.blanks.len());
        }
        prop_assert!(saved(&text).is_err());
    }
}
