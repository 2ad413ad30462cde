use super::*;
use crate::kit::limits::{MAX_BYTES, MAX_ROWS};

const CLEAN: [[f64; 3]; 2] = [[1.5, -2.0, 3.25], [1200.0, 40.0, 0.5]];

#[test]
fn every_way_of_saving_gives_the_same_named_points() {
    for file in [
        "x,y\n1.5,1200\n-2,40\n3.25,0.5\n",
        "\u{FEFF}x,y\r\n1.5,1200\r-2,40\n3.25,0.5\x1A",
        "x;y\n1,5;1.200\n-2;40\n3,25;0,5",
        "x\ty\n1,5\t1\u{A0}200\n−2\t40\n3,25\t,5",
        "x|y\n1.5|1'200\n-2|40\n3.25|.5",
        "sep=;\nx;y\n1,5;1 200\n(2);40\n3,25;5,0E−1",
        "\"x\", \"y\"\n\"1.5\", \"1,200\"\n\"-2\", \"+40\"\n\"3.25\", \"5e-1\"",
        "    x      y\n  1.5   1200\n   -2     40\n 3.25    0.5",
        "x y\n1,5 1200\n-2 40\n3,25 0,5",
        "x\t\ty\n1.5\t1200\n-2\t\t40\n3.25 0.5",
        "place name  x  y\nNew Town  1.5  1200\nOld Bay Road  -2  40\nHill  3.25  0.5",
        "```\n| x | y |\n|--:|:--|\n| 1.5 | 1200 |\n| -2 | 40 |\n| 3.25 | 0.5 |\n```",
        "My survey, day one\n\n# by hand\nx,y\n1.5,1200\n\n   \n,\n-2,40\n# odd\n3.25,0.5\n\nTaken from a book",
        "Report,,\n,,\n,x,y,\n,1.5,1200,\n,-2,40,\n,3.25,0.5,",
        "2024\nx,y\n1.5,1200\n-2,40\n3.25,0.5",
        "# x y\n1.5 1.2e+03\n-2 4e1\n3.25 0.5",
        "x,y\ncm,(kg)\n1.5,1200\n-2,40\n3.25,0.5",
        "x,y\n1.5 cm,$1200\n-2 cm,$40\n3.25cm,$0.5",
        "name,x,y\n\"a,\n\"\"b\",1.5,1200\nb,-2,４０\nc,3.25,0.5\nTotal,2.75,1240.5",
        "\"x\" \"y\"\n\"1\" 1.5 1200\n\"2\" -2 40\n\"3\" 3.25 0.5",
        "\"\",\"x\",\"y\"\n\"7\",1.5,1200\n\"3\",-2,40\n\"9\",3.25,0.5",
        ",x,y\n0,1.5,1200\n1,-2,40\n2,3.25,0.5",
        "Unnamed: 0,x,plotID,y\n0,1.5,7,1200\n1,-2,7,40\n2,3.25,9,0.5",
        "#,x,y\n1,1.5,1200\n2,-2,40\n3,3.25,0.5",
        "No.,x,y\n1,1.5,1200\n2,-2,40\n3,3.25,0.5",
    ] {
        let data = points(file);
        assert_eq!(data.points.columns(), CLEAN, "{file}");
        assert_eq!((axis_names(&data), data.left_out.len()), (vec!["x", "y"], 0), "{file}");
    }
}

#[test]
fn a_file_without_a_header_keeps_its_first_row() {
    for file in [
        "1.5,1200\n-2,40\n3.25,0.5",
        "(1.5, 1200)\n(-2,40)\n[3.25, 0.5],",
        "Some title\n\n1.5;1200\n-2;40\n3.25;0.5",
        "a,1.5,1200\nb,-2,40\nc,3.25,0.5",
    ] {
        let data = points(file);
        assert_eq!(data.points.columns(), CLEAN, "{file}");
        assert_eq!(data.axis_names, [None, None], "{file}");
    }
}

#[test]
fn small_counting_data_is_not_an_index() {
    for file in ["1 5\n2 7\n3 6", "1,5,9\n2,7,9\n3,6,8", "x,y,group\n1,5,0\n2,7,0\n3,6,1", "X,Y,Z\n1,5,0\n2,7,0\n3,6,1"]
    {
        assert_eq!(points(file).points.columns(), [[1.0, 2.0, 3.0], [5.0, 7.0, 6.0]], "{file}");
    }
    let long: String = (1..=12).map(|row| format!("{row},0.5,7\n")).collect();
    assert_eq!(table(long).default_columns(), [1, 2]);
}

#[test]
fn one_column_is_read_in_any_style() {
    for file in [
        "1.5\n2\n30",
        "1.5, 2, 30",
        "wait\n1,5\n2,0\n30,0",
        "Waiting time\n1.5\n2\n30",
        ",0\n0,1.5\n1,2\n2,30",
        "id,w\n4,1.5\n9,2\n5,30",
    ] {
        assert_eq!(points(file).points.columns(), [[1.5, 2.0, 30.0]], "{file}");
    }
}

#[test]
fn encodings_give_the_same_names() {
    let file = "Größe;é\n1,5;2\n";
    let utf16 = |text: &str, order: fn(u16) -> [u8; 2]| text.encode_utf16().flat_map(order).collect::<Vec<u8>>();
    let marked = format!("\u{FEFF}{file}");
    for bytes in [
        utf16(file, u16::to_le_bytes),
        utf16(file, u16::to_be_bytes),
        utf16(&marked, u16::to_le_bytes),
        utf16(&marked, u16::to_be_bytes),
        b"Gr\xF6\xDFe;\xE9\n1,5;2\n".to_vec(),
        b"Gr\xC3\xB6\xC3\x9Fe;\xE9\n1,5;2\n".to_vec(),
    ] {
        assert_eq!(axis_names(&points(bytes)), ["Größe", "é"]);
    }
    assert_eq!(axis_names(&points(b"\xF0\xEE\xF1\xF2;y\n1;2")), ["рост", "y"]);
    let polish = Choices { code_page: Some(CodePage::CentralEuropean), ..Choices::default() };
    assert_eq!(axis_names(&default_points(b"si\xB3a;y\n1;2", &polish).unwrap()), ["siła", "y"]);
}

#[test]
fn rows_with_a_missing_value_are_left_out_by_line() {
    let file = "Title\n\nx,y,note\n1,NA,\"two\nlines\"\n1.5,2,\n,3,\n#N/A,4,\n5\nNA,NA,\n6,7,NA";
    let data = points(file);
    assert_eq!(data.points.columns(), [[1.5, 6.0], [2.0, 7.0]]);
    assert_eq!(data.left_out, [4, 7, 8, 9, 10]);
    assert_eq!(points("price\nNA\n4\n5").left_out, [2]);
    assert_eq!(table(file).notes(), ["Skipped as titles, units, totals or notes: row 1."]);
    assert_eq!(table(file).preview(1), [["1", "NA", "two\nlines"]]);
}

#[test]
fn ambiguous_files_ask_and_each_answer_reads() {
    let cases: [(&str, [&[&[f64]]; 2]); 5] = [
        ("x\ty\n1,234\t5\n2,500\t6", [&[&[1234.0, 2500.0], &[5.0, 6.0]], &[&[1.234, 2.5], &[5.0, 6.0]]]),
        ("x;y\n1.234;5\n2.500;6", [&[&[1.234, 2.5], &[5.0, 6.0]], &[&[1234.0, 2500.0], &[5.0, 6.0]]]),
        ("1,5\n2,25", [&[&[1.0, 2.0], &[5.0, 25.0]], &[&[1.5, 2.25]]]),
        ("x\n1,234\n2,500", [&[&[1234.0, 2500.0]], &[&[1.234, 2.5]]]),
        ("0\n.5\n.5\n.5\n.5", [&[&[0.5; 4]], &[&[0.0, 0.5, 0.5, 0.5, 0.5]]]),
    ];
    for (file, readings) in cases {
        let Err(Problem::Ambiguous(question)) = read(file.as_bytes(), &Choices::default()) else { panic!("{file}") };
        assert!(question.reason.starts_with("Row "), "{}", question.reason);
        assert_eq!(question.alternatives.len(), 2);
        for (answer, expected) in question.alternatives.iter().zip(readings) {
            assert_eq!(default_points(file.as_bytes(), &answer.choices).unwrap().points.columns(), expected, "{file}");
        }
    }
}

#[test]
fn a_number_may_reach_the_limit_but_not_end_in_a_comma() {
    assert_eq!(points("x\n1e100\n-1e100").points.columns(), [[1e100, -1e100]]);
    assert_eq!(["12,", "1.2.3", "1 2", "1,23,456", "+-5"].map(number::parse), [None; 5]);
}

#[test]
fn fractions_are_pointed_out() {
    assert_eq!(table("x,y\n7,1/2\n3,4").notes(), ["In \"y\", values with a slash were read as fractions."]);
}

#[test]
fn an_axis_may_have_a_unit_but_no_number() {
    assert_eq!(["x (m)", "x(1)", "xylem"].map(naming::is_axis), [true, false, false]);
}

#[test]
fn slips_are_refused_by_row_and_column() {
    assert_refused("x,y,z\n1,2,3\n4,five,6\n7,8,9", "Row 3, column 2 (\"y\"): \"five\" is not a number");
    assert_refused("x,y,z\nabout 1,2,3\n4,5,6\n7,8,9", "Row 2, column 1 (\"x\"): \"about 1\"");
    assert_refused("oops,2.5\n4,5.5\n7,8", "Row 1, column 1: \"oops\"");
    assert_refused("x,y\n1,2\n3,4\n5,6\nabc,def", "Row 5, column 1");
    assert_refused("1.2x\n3\n4", "Row 1, column 1: \"1.2x\"");
    assert_refused("x,y\n1,2\n3,inf", "Row 3, column 2");
    assert_refused("x,y\n1,2\n3,1e999", "\"1e999\" is too large");
    assert_refused("x,y\n1,2 kg\n3,500 g", "\"500 g\" is not in the unit");
    assert_refused("x,y\n1,5,2,5\n3,5,4,5", "Row 2, column 4: \"5\" lies beyond");
    assert_refused("x  y  z\n1  2  3\n4     6\n7  8  9", "Row 3 ends at column 2 of 3, with \"6\"");
    assert_refused("x,y,n\n1,2,a\n3,4,\"b\n5,6,c\n", "Row 3, column 3: the quotation mark");
    assert_refused("price\nabout 3\n4\n5", "Row 2, column 1");
    assert_refused("name,x\na,oops\nb,4\nc,5", "Row 2, column 2");
    assert_refused("heads,tails\n", "no rows of data");
    assert_refused("x,y\n", "no rows of data");
    assert_refused(" \n", "empty");
}

#[test]
fn other_formats_and_large_files_are_refused() {
    assert_refused(b"\xD0\xCF\x11\xE0\xA1\xB1", ".xls");
    assert_refused("%PDF-1.7\n1 0 obj", "a PDF");
    assert_refused(b"\x89PNG\r\n", "a picture");
    assert_refused(b"RIFF\x01\x02\x03\x04WEBP", "binary");
    assert_refused("1,".repeat(200_000), "100,000 cells");
    assert_refused(vec![0; MAX_BYTES + 1], "50 MB");
    assert!(cells(&vec![0; MAX_BYTES + 1], decoder).err().unwrap().to_string().contains("50 MB"));
    assert_refused("7\n".repeat(MAX_ROWS + 1), "1,000,000 rows");
}
