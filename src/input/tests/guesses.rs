//! Pairs of small files on either side of each guess: the header, the last row, the separator, the axes and the kind.

use super::*;

/// The columns' names and then the rows, as in `x y: 1 7 / 3 2`. A column with no name is `_`.
fn outline(file: &str) -> String {
    let table = match read(file.as_bytes(), &Choices::default()) {
        Ok(table) => table,
        Err(Problem::Ambiguous(_)) => return "asks".into(),
        Err(problem) => return problem.to_string(),
    };
    let names =
        table.columns().iter().map(|column| if column.name.starts_with("Column ") { "_" } else { &column.name });
    let rows: Vec<String> = table.preview(9).iter().map(|row| row.join(" ")).collect();
    format!("{}: {}", names.collect::<Vec<_>>().join(" "), rows.join(" / "))
}

#[track_caller]
fn assert_outlines(cases: &[(&str, &str)]) {
    let faults = cases.iter().filter(|(file, expected)| outline(file) != *expected);
    assert_eq!(faults.map(|(file, _)| format!("{file:?} gives {}", outline(file))).collect::<Vec<_>>(), [""; 0]);
}

#[test]
fn the_header_is_told_from_titles_and_from_data() {
    assert_outlines(&[
        ("Made,by,hand\n,x,y\n0,1.5,2\n1,3,4", "_ x y: 0 1.5 2 / 1 3 4"),
        ("land,2019,2020\nA,1.5,2\nB,3,4\nC,5,6", "land 2019 2020: A 1.5 2 / B 3 4 / C 5 6"),
        ("A,2019,2020\nB,1999,2001\nC,1950,1960", "_ _ _: A 2019 2020 / B 1999 2001 / C 1950 1960"),
        ("wait\n1 1.5\n2 2.5\n3 4.5", "Name wait: 1 1.5 / 2 2.5 / 3 4.5"),
        ("wait\n7 1.5\n2 2.5\n3 4.5", "_ _: 7 1.5 / 2 2.5 / 3 4.5"),
        ("1.25x,3.45y\n5,6\n7,8", "_ _: 1.25x 3.45y / 5 6 / 7 8"),
        ("H,T", "_ _: H T"),
        ("rain,wind\nyes,no\nno,no", "rain wind: yes no / no no"),
        ("@relation r\n@attribute 1 real\n@attribute 2 real\n@data\n5,6\n7,8", "1 2: 5 6 / 7 8"),
        ("@relation r\n@attribute x real\n5\n7", "This ARFF file has no @data line."),
    ]);
}

#[test]
fn only_a_sentence_set_apart_is_a_closing_note() {
    assert_outlines(&[
        ("x\n1\n2\n\nFrom a book", "x: 1 / 2"),
        ("name,x\nA,1\nTotal,3\nB,2", "name x: A 1 / Total 3 / B 2"),
        ("name,x\nA,1\nB --- C,2", "name x: A 1 / B --- C 2"),
        ("x\n1\n2\n\noops", "x: 1 / 2 / oops"),
        ("name,x\nA,1\nB,2\n\nNew Town,3", "name x: A 1 / B 2 / New Town 3"),
    ]);
}

#[test]
fn a_comma_or_a_space_within_a_number_is_told_from_a_separator() {
    assert_outlines(&[
        ("1 500\n2 750\n3 250", "_ _: 1 500 / 2 750 / 3 250"),
        ("1 500\n2\n3 250", "asks"),
        ("1 050\n2 750\n3 250", "asks"),
        ("1.5,2\n2,5\n3,7", "_ _: 1.5 2 / 2 5 / 3 7"),
        ("10,21\n31,40", "asks"),
        ("A 1,5\nB 2,5", "asks"),
        ("Ann 1,5\nBob 2,5", "_ _: Ann 1,5 / Bob 2,5"),
    ]);
}

#[test]
fn rows_are_axes_only_if_their_names_and_lengths_say_so() {
    assert_outlines(&[
        ("point,P1,P2,P3\nx,1,3,6\ny,7,2,5", "point x y: P1 1 7 / P2 3 2 / P3 6 5"),
        ("who,Pace,Mass,Size\nAnn,1,2,3\nBob,4,5,6", "who Pace Mass Size: Ann 1 2 3 / Bob 4 5 6"),
        ("f1,1,2,3,4\nf2,5,6,7,8", "f1 f2: 1 5 / 2 6 / 3 7 / 4 8"),
        ("x,,3,6,8\ny,7,2,5,4", "x y: NA 7 / 3 2 / 6 5 / 8 4"),
        ("x,1,2\ny,3,4", "asks"),
        ("f1,1,2,3\nf2,5,6,7", "asks"),
        ("x,1,2,3,4\n5,6,7,8,9", "_ _ _ _ _: x 1 2 3 4 / 5 6 7 8 9"),
        ("x1,x2,x3\n5,8,13", "x1 x2 x3: 5 8 13"),
        ("x1,x2,x3,x4\n5,8,13,21", "Name _: x1 5 / x2 8 / x3 13 / x4 21"),
        ("length = (1, 2, 3), mass = (5, 6, 7)", "Name _ _ _: length 1 2 3 / mass 5 6 7"),
        ("length = (1, 2, 3, 4), mass = (5, 6, 7, 8)", "length mass: 1 5 / 2 6 / 3 7 / 4 8"),
        ("A = (1, 2, 3, 4), B = (5, 6, 7, 8)", "Name _ _ _ _: A 1 2 3 4 / B 5 6 7 8"),
    ]);
    let turning = Choices { rows_are_axes: Some(true), ..Choices::default() };
    for (rows, may_turn) in [(64, true), (65, false)] {
        let file = "1.5,2\n".repeat(rows);
        assert_eq!([table(&file).may_turn(), read(file.as_bytes(), &turning).unwrap().is_turned], [may_turn; 2]);
    }
}

#[test]
fn a_question_s_data_is_told_from_its_start() {
    assert_outlines(&[
        ("p1 = (1, 7), p2 = (3, 2), c1 = (0, 0), c2 = (9, 9)", "Name _ _: p1 1 7 / p2 3 2"),
        ("a1 = (1, 7), b1 = (3, 2), c1 = (0, 0)", "Name _ _: a1 1 7 / b1 3 2 / c1 0 0"),
        ("With initial points (0, 0), (9, 9), group the data (1, 7), (3, 2)", "_ _: 1 7 / 3 2"),
        ("[{\"x\": 1}, {\"x\": 2, \"y\": 3}]", "x y: 1 NA / 2 3"),
        ("(5, 8)", "_ _: 5 8"),
        ("x = [5, 8]", "_: 5 / 8"),
        ("[[\"x\", \"y\"], [1, 7]]", "x y: 1 7"),
    ]);
}

#[test]
fn a_counter_or_a_class_is_told_from_a_measurement() {
    let with_last = |fraction: &str, last: &str| -> String {
        last.chars().zip([5, 3, 8].iter().cycle()).map(|(last, x)| format!("{x}{fraction},{x},{last}\n")).collect()
    };
    let cases: [(&str, &[usize]); 13] = [
        ("Flight number,a,b\n3,1.5,2\n7,4,5\n9,1,1", &[1, 2]),
        ("Flight number,a,b\n3,1.5,2\n3,4,5\n9,1,1", &[0, 1, 2]),
        ("Flight number,a\n3,1.5\n7,4\n9,1", &[0, 1]),
        ("obs,a\n0,1.5\n1,2.5", &[1]),
        ("obs,a\n5,1.5\n6,2.5", &[0, 1]),
        ("obs,a\n1,1.5", &[0, 1]),
        ("a,age group\n1.5,3\n2.5,7", &[0]),
        ("a,size of group\n1.5,3\n2.5,7", &[0, 1]),
        (&with_last(".5", "1111122222"), &[0, 1]),
        (&with_last(".5", "111112222"), &[0, 1, 2]),
        (&with_last(".5", "1121122222"), &[0, 1, 2]),
        (&with_last("", "1111122222"), &[0, 1, 2]),
        ("@relation r\n@attribute a real\n@attribute b {1,2}\n@data\n5,1\n7,2", &[0]),
    ];
    for (file, measurements) in cases {
        assert_eq!(table(file).measurements(None), measurements, "{file}");
    }
    // An x with no y may be an index, and a sorted column in the middle is no class.
    let rows = |line: fn(usize) -> String| (1..=10).map(line).collect::<String>();
    assert_eq!(table("x,a,b\n".to_owned() + &rows(|row| format!("{row},0.5,7\n"))).measurements(None), [1, 2]);
    assert_eq!(table(rows(|row| format!("0.5,{},7\n", row.div_ceil(5)))).measurements(None), [0, 1, 2]);
    assert_eq!(table(cases[12].0).axes_and_groups(&Wanted::All), Ok((vec![0], Some(1))));
}

#[test]
fn the_plainest_kind_of_data_is_told_from_its_neighbours() {
    use Shape::*;
    let cases = [
        ("a,b\n0,1\n1,0\n1,1", Points),
        ("a,sky\n0,sun\n1,fog\n1,sun", Categories),
        ("id,sky\n1,sun\n2,fog\n3,sun\n4,fog", Sequences),
        ("sky mood\nsun glad\nrain sad\nfog glad", Categories),
        ("x,y,code\n1.5,2.5,HT\n3.5,4.5,TH", Points),
        ("1001\n1101\n1000\n1110\n1250", Tosses),
        ("1001\n1101\n1000\n1250", Points),
        ("ACGACGA", Sequences),
        ("ACGACG", Points),
    ];
    assert_eq!(cases.map(|(file, _)| (file, table(file).plainest())), cases);
    assert!(table("p,x\nq,x\np,y\nq,y").fits(Categories) && !table("a,b\n1,5\n2,5\n4,6").fits(Categories));
}
