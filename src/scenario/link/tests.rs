use super::*;
use crate::kit::points::datasets::Dataset;
use crate::models::kmeans::KMeans;
use crate::models::prelude::*;
use crate::session::Session;
use crate::testing::seeded;
use miniz_oxide::deflate::compress_to_vec_zlib;
use proptest::collection::vec;
use proptest::prelude::*;
use proptest::sample::{Index, select};

const FILE: &str = include_str!("../../../tests/fixtures/version-1/scenario.json");
const LINK: &str = include_str!("../../../tests/fixtures/version-1/link.txt").trim_ascii();
const RECORD: &str = include_str!("../../../tests/fixtures/version-1/record.json");

fn run(fragment: &str) -> Result<Saved, String> {
    match Address::read(fragment) {
        Ok(Address::Run(saved)) => Ok(*saved),
        Ok(other) => Err(format!("{other:?}")),
        Err(refusal) => Err(refusal.to_string()),
    }
}

fn with_data(data: PointData) -> Saved {
    AnyScenario::from(Scenario { data: data.into(), ..KMeans::example() }).into()
}

fn scattered(rows: usize) -> PointData {
    let column = |axis: usize| (0..rows).map(|row| libm::sin((2 * row + axis) as f64)).collect();
    PointData::new(Points::from_columns(vec![column(0), column(1)]))
}

#[test]
fn the_version_1_file_link_and_record_still_open() {
    let stored = Record::read(RECORD).unwrap().saved(None).unwrap();
    for saved in [Saved::read(FILE).unwrap(), run(LINK).unwrap(), stored] {
        let session = Session::settled(&saved).unwrap();
        assert_eq!((session.fit.scenario().title(), session.step.0), ("Kept for ever: déjà vu", 2));
        assert_eq!(session.fit.scenario_from(1).write_start(), json!({ "centres": [[0.0, 1.0], [5.0, 0.5]] }));
        assert_eq!(session.view.decimals, 2);
    }
}

#[test]
fn every_example_comes_back_from_its_link_and_from_storage() {
    for model in ModelKind::ALL {
        let saved = Saved::from(model.example());
        assert_eq!(run(&write(&saved).unwrap()).unwrap(), saved);
        let mut record = Record { bulk: "1f".into(), ..Record::default() };
        record.hold(&saved);
        assert_eq!(record.saved(Some(Bulk::of(&saved))), Ok(saved));
    }
}

#[test]
fn built_in_data_goes_by_name_at_any_size() {
    let saved = with_data(PointData::built_in(Dataset::named("blobs").unwrap(), 7, Some(100_000)));
    assert!(write(&saved).unwrap().len() < 300);
    assert!(!Bulk::is_needed_for(&saved.scenario));
}

#[test]
fn large_data_has_no_link() {
    assert!(write(&with_data(scattered(1_000))).is_some());
    assert_eq!(write(&with_data(scattered(5_000))), None);
    assert_eq!(write(&with_data(scattered(100_000))), None);
    assert!(run("too-large=1f").unwrap_err().contains("Ask for the scenario file"));
}

#[test]
fn a_link_cut_anywhere_is_noticed() {
    for end in 0..LINK.len() {
        assert!(run(&LINK[..end]).unwrap_err().contains("cut off or damaged"), "{end}");
    }
}

#[test]
fn a_full_stop_after_a_link_is_ignored() {
    assert_eq!(run(&format!("{LINK}).")), run(LINK));
    assert_eq!(Address::read("lesson=two-coins."), Ok(Address::Lesson("two-coins")));
}

#[test]
fn a_link_that_unpacks_past_the_limit_is_refused() {
    let bomb = URL_SAFE_NO_PAD.encode(compress_to_vec_zlib(&vec![b' '; MAX_BYTES + 1], 1));
    assert!(run(&format!("run={bomb}")).unwrap_err().contains("50 MB"));
}

#[test]
fn large_data_is_stored_apart_from_its_record() {
    let saved = with_data(PointData { axes: vec!["a".into(), "b".into()], ..scattered(5_000) });
    assert!(Bulk::is_needed_for(&saved.scenario));
    assert_eq!([2_000, 2_001].map(|rows| Bulk::is_needed_for(&with_data(scattered(rows)).scenario)), [false, true]);
    let mut record = Record { bulk: "1f".into(), title: "Mine".into(), ..Record::default() };
    record.hold(&saved);
    assert!(record.write().len() < 500);
    assert_eq!(Record::read(&record.write()).unwrap().saved(Some(Bulk::of(&saved))), Ok(saved.clone()));
    assert!(record.saved(None).unwrap_err().to_string().contains("no longer has the data of “Mine”"));
    let ragged = Bulk { columns: vec![vec![1.0, 2.0].into(), vec![1.0].into()], ..Bulk::of(&saved) };
    assert!(record.saved(Some(ragged)).unwrap_err().to_string().contains("damaged"));
}

#[test]
fn records_hold_the_same_if_their_scenarios_and_their_data_are() {
    let record = |[id, scenario, bulk]: [&str; 3]| Record {
        id: id.into(),
        scenario: scenario.into(),
        bulk: bulk.into(),
        ..Record::default()
    };
    let others = [["2", "{}", "1f"], ["1", "[]", "1f"], ["1", "{}", "20"]];
    assert_eq!(others.map(|other| record(["1", "{}", "1f"]).holds_the_same_as(&record(other))), [true, false, false]);
}

#[test]
fn a_record_of_another_version_is_left_alone() {
    assert_eq!(Record::read(&RECORD.replace("\"version\": 1", "\"version\": 2")), None);
}

#[test]
fn closed_work_does_not_crowd_out_an_open_tab() {
    let record = |age: usize| Record { id: age.to_string(), is_open: age == 10, ..Record::default() };
    let records: Vec<Record> = (0..=10).map(record).collect();
    assert_eq!(Record::surplus(&records).map(|record| record.id.as_str()).collect::<Vec<_>>(), ["8", "9"]);
}

/// Whatever opens must also be able to show its controls and be saved again.
fn open(saved: Option<Saved>) {
    if let Some(session) = saved.and_then(|saved| Session::open_at_once(&saved).ok()) {
        assert!(!session.controls().is_empty());
        assert!(Saved::read(&session.saved().write(BuiltIn::ByName)).is_ok());
    }
}

fn samples() -> Vec<String> {
    let examples = ModelKind::ALL.iter().map(|model| Saved::from(model.example()).write(BuiltIn::ByName));
    let selected =
        r#""step":3,"view":{"window":[[0,1],[0,1]],"selection":{"number":"objective","round":1,"at":[0,0,0]}},"data""#;
    examples.flat_map(|text| [text.replacen("\"data\"", selected, 1), text]).chain([FILE.into()]).collect()
}

fn pointers(json: &Value, at: String, all: &mut Vec<String>) {
    json.as_object().into_iter().flatten().for_each(|(name, member)| pointers(member, format!("{at}/{name}"), all));
    let items = json.as_array().into_iter().flatten().take(3);
    items.enumerate().for_each(|(index, item)| pointers(item, format!("{at}/{index}"), all));
    all.push(at);
}

const ODD_VALUES: &str = r#"[null, true, "", "HT", [], [[]], {}, [0], [1, 0], [[1e100, 0]], -1, 0, 0.5, 1, 2, 16, 17, 256, 4294967296, 1e-320, 1e100, 1e308]"#;

proptest! {
    #![proptest_config(seeded(400))]

    #[test]
    fn no_bytes_make_the_decoder_panic(bytes in vec(any::<u8>(), 0..200), text in "\\PC*") {
        let loose = String::from_utf8_lossy(&bytes);
        for fragment in [format!("run={}", URL_SAFE_NO_PAD.encode(&bytes)), pack("run", &bytes).unwrap(), format!("run={text}"), text] {
            prop_assert!(run(&fragment).is_err());
        }
        prop_assert!(Saved::read(&loose).is_err() && Record::read(&loose).is_none());
    }

    #[test]
    fn a_changed_letter_never_gives_another_run(at: Index, letter in "[A-Za-z0-9_-]") {
        let mut link = LINK.to_string();
        let at = at.index(LINK.len());
        link.replace_range(at..=at, &letter);
        prop_assert!(run(&link).ok().is_none_or(|saved| Ok(saved) == run(LINK)));
    }

    #[test]
    fn no_changed_bytes_make_opening_panic(
        sample in select(samples()),
        edits in vec((any::<Index>(), prop_oneof![any::<u8>(), select(&b"0129-.e,[]\""[..])]), 1..3),
    ) {
        let mut bytes = sample.into_bytes();
        edits.into_iter().for_each(|(at, byte)| *at.get_mut(&mut bytes) = byte);
        open(run(&pack("run", &bytes).unwrap()).ok());
    }

    #[test]
    fn no_changed_values_make_opening_panic(sample in select(samples()), edits in vec(any::<(Index, Index)>(), 1..3)) {
        let odd: Vec<Value> = serde_json::from_str(ODD_VALUES).unwrap();
        let mut json: Value = serde_json::from_str(&sample).unwrap();
        for (place, value) in edits {
            let mut places = Vec::new();
            pointers(&json, String::new(), &mut places);
            *json.pointer_mut(place.get::<String>(&places)).unwrap() = value.get(&odd).clone();
        }
        open(Saved::read(&json.to_string()).ok());
    }
}
