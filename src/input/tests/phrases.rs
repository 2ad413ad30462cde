//! What the sentences of a question say.

use super::*;

#[test]
fn a_count_may_stand_before_an_adjective() {
    let texts = ["Do two full iterations", "Do 3 iterations", "Take 3. Iterations follow", "Do a few iterations"];
    assert_eq!(texts.map(|text| count_before(text, "iteration")), [Some(2), Some(3), None, None]);
}

#[test]
fn rows_are_listed_only_beside_a_cue() {
    let names = ["P1", "P2", "P3", "P4"].map(String::from);
    let cases: [(&str, &[usize]); 7] = [
        ("Start from the first two points", &[0, 1]),
        ("Plot the first two points", &[]),
        ("Start from the first and the third point", &[0, 2]),
        ("Start the first and the third iteration", &[]),
        ("Start from P1 and P4", &[0, 3]),
        ("Start from c1 = P1, c2 = P4", &[0, 3]),
        ("Start from P1 or P4", &[]),
    ];
    for (text, rows) in cases {
        assert_eq!(names_listed(text, &names, "start"), rows, "{text}");
    }
}

#[test]
fn the_bracket_of_a_part_goes_and_one_that_was_opened_stays() {
    assert_eq!(without_stray_brackets("Plot it. 2) Run it (see fig. 3)"), "Plot it.  Run it (see fig. 3)");
}

#[test]
fn a_list_goes_to_a_cue_only_if_its_own_sentence_or_name_says_so() {
    let cases = [
        ("The centres are (1, 2) and (3, 4)", "(1, 2), (3, 4)"),
        ("Find the centres. (1, 2) and (3, 4)", ""),
        ("The centres are (1, 2), P1 = (3, 4)", "(1, 2)"),
        ("Find the centres of these data now (1, 2) and (3, 4)", ""),
        ("Run k means on (1, 2) and (3, 4)", ""),
        ("p = (0, 0), c = (1, 2)", "c = (1, 2)"),
        ("a = (0, 0), b = (5, 5), c = (1, 2)", ""),
        ("a = (0, 0), b = (5, 5), mu = (1, 2)", "mu = (1, 2)"),
    ];
    let found = cases.map(|(text, _)| sort(text, &[Cue::new("c mu", "centre mean")], Marks::Both).found.concat());
    assert_eq!(found, cases.map(|(_, found)| found));
}

#[test]
fn a_box_loses_only_a_record_s_braces_and_keeps_its_fractions() {
    assert_eq!(["{\"a\": 1}", "{\"a\", 1}"].map(|text| plain(text).trim().to_owned()), ["\"a\": 1", "{\"a\", 1}"]);
    assert_eq!(typed_fractions("-1/4, 0.5"), [[0.25, 1.0, 4.0]]);
}
