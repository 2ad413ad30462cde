use super::*;
use crate::input::tosses::TossData;

fn tosses(sets: &[&str]) -> Vec<TossSet> {
    sets.iter().map(|&set| TossSet::Tosses(set.to_owned())).collect()
}

#[test]
fn true_groups_follow_the_points_that_are_kept() {
    let table = table("x,kind\n1,b\nNA,c\n2,a\n3,\n4,b");
    let kinds: Vec<Kind> = table.columns().iter().map(|column| column.kind).collect();
    assert_eq!((kinds, table.has_header()), (vec![Kind::Numbers, Kind::Text], true));
    let groups = table.points(&[0], Some(1)).unwrap().groups.unwrap();
    assert_eq!(groups.names, ["b", "a"]);
    assert_eq!(groups.of_row, [Some(0), Some(1), None, Some(0)]);
    assert!(table.points(&[2], None).is_err());
}

#[test]
fn tosses_are_read_in_any_spelling() {
    for file in [
        "HTTH\nTTHH\nTHHH",
        "htth\ntThH\n\nthhh\n",
        "H T T H\nTT HH\nTHHH",
        "H,T,T,H\nT,T,H,H\nT,H,H,H",
        "1001\n0011\n0111",
        "1 0 0 1\n0 0 1 1\n0 1 1 1",
        "1,0,0,1\n0,0,1,1\n0,1,1,1",
        "tosses\nHTTH\nTTHH\nTHHH",
        "tosses\nH T T H\nT T H H\nT H H H",
        "Coin tosses\nHTTH\nTTHH\nTHHH",
        "set,tosses,coin\n1,1001,A\n2,0011,B\n3,0111,A",
        "set,tosses\n1,H T T H\n2,T T H H\n3,T H H H",
        "Set 1: HTTH\nSet 2: TTHH\nSet 3: THHH",
        "t1;t2;t3;t4\nHeads;Tails;tails;heads\nT;T;H;H\nT;H;H;H",
        "set,toss\n1,H\n1,T\n1,T\n1,H\n2,T\n2,T\n2,H\n2,H\n3,T\n3,H\n3,H\n3,H",
    ] {
        let table = table(file);
        assert_eq!(table.tosses().map(|data| data.sets), Ok(tosses(&["HTTH", "TTHH", "THHH"])), "{file}");
        assert_eq!(table.plainest(), Shape::Tosses, "{file}");
    }
    assert_eq!(table("H\nT,T,H\nH,T").tosses().unwrap().sets, tosses(&["H", "TTH", "HT"]));
    assert_eq!(table("HT\n?\nTH").tosses(), Ok(TossData { sets: tosses(&["HT", "TH"]), left_out: vec![2] }));
}

#[test]
fn counts_are_found_by_name() {
    for file in ["heads,tails\n5,5\nNA,1\n9,1", "Set;Tails;No. of heads\n1;5;5\n2;;3\n3;1;9", "H n\n5 10\n? 1\n9 10"] {
        let sets = vec![TossSet::Counts { heads: 5, tails: 5 }, TossSet::Counts { heads: 9, tails: 1 }];
        assert_eq!(table(file).tosses(), Ok(TossData { sets, left_out: vec![3] }), "{file}");
    }
}

#[test]
fn bad_tosses_are_refused_by_place() {
    for (file, expected) in [
        ("HTXH\nHTTH\nTTTH", "Row 1, column 1: \"HTXH\""),
        ("HTTH\nHTTH\nTTXH", "Row 3, column 1: \"TTXH\""),
        ("H T\nH T X\nT T", "Row 2, column 3: \"X\""),
        ("heads,tails\n1,2\n3,-4", "Row 3, column 2 (\"tails\"): \"-4\" is not a count"),
        ("heads,total\n1,2\n5,4", "\"5\" is more than"),
    ] {
        let table = table(file);
        assert_eq!(table.shape_for(Shape::Tosses), Shape::Tosses, "{file}");
        let refusal = table.tosses().unwrap_err().to_string();
        assert!(refusal.contains(expected), "{refusal}");
    }
}

#[test]
fn categories_keep_their_missing_cells() {
    let data = table("id,Rain,Wet\n1,yes,?\n2,no,None\n3,,some\n4,yes,NA").categories().unwrap();
    let variable =
        |name: &str, states: [&str; 2]| Variable { name: name.into(), states: states.map(Into::into).into() };
    assert_eq!(data.variables, [variable("Rain", ["yes", "no"]), variable("Wet", ["None", "some"])]);
    let rows: Vec<_> = data.rows().collect();
    assert_eq!(rows, [[Some(0), None], [Some(1), Some(0)], [None, Some(1)], [Some(0), None]]);
}

#[test]
fn sequences_are_read_as_words_or_letters() {
    for file in ["a b a\nb b", "a,b,a\nb,b,", "aba\nbb", "sequence\naba\nbb"] {
        let data = table(file).sequences().unwrap();
        assert_eq!(data.symbols, ["a", "b"], "{file}");
        assert_eq!(data.sequences, [vec![0, 1, 0], vec![1, 1]], "{file}");
    }
    assert_eq!(table("weather\nsun\nrain\nsun\nsun").sequences().unwrap().sequences, [[0, 1, 0, 0]]);
    assert_eq!(table("aAab\nAab").sequences().unwrap().symbols, ["a", "A", "b"]);
    assert_eq!(table("A\nACG\nGCA").sequences().unwrap().sequences, [vec![0], vec![0, 1, 2], vec![2, 1, 0]]);
    assert_eq!(table("sun\nFOG\nsun\nFOG").sequences().unwrap().sequences, [[0, 1, 0, 1]]);
    assert!(table("a,b,a\nb,,b").sequences().unwrap_err().to_string().contains("Row 2, column 2"));
}

#[test]
fn a_file_stays_in_the_current_shape_only_if_it_fits() {
    use Shape::*;
    for (file, plainest, fitting) in [
        ("x,y,kind\n1.5,2,a\n3,4,b", Points, &[Points][..]),
        ("x,y,group\n1.5,2.5,0\n3.5,4,1", Points, &[Points]),
        ("x,y\n1,2\n3,oops\n5,6", Points, &[]),
        ("0101\n1100", Tosses, &[Tosses, Sequences]),
        ("heads,tails\n5,5\n9,1", Tosses, &[Points, Tosses]),
        ("A,B\nT,F\nT,?\nF,F", Categories, &[Categories]),
        ("A,B,C\n0,1,1\n1,?,0\n0,0,1", Categories, &[Points, Tosses, Categories]),
        ("walk shop walk\nshop clean", Sequences, &[Sequences]),
        ("ACGTTA\nGGCAT", Sequences, &[Sequences]),
        ("Dear reader this is no table", Points, &[]),
    ] {
        let table = table(file);
        assert_eq!(table.plainest(), plainest, "{file}");
        for shape in Shape::ALL {
            assert_eq!(table.fits(shape), fitting.contains(&shape), "{file} as {shape:?}");
            assert_eq!(table.shape_for(shape), if fitting.contains(&shape) { shape } else { plainest });
        }
    }
}
