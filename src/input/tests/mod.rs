mod encodings;
mod guesses;
mod models;
mod notation;
mod phrases;
mod properties;
mod text;
mod wide;
mod workbook;

use super::*;
pub use encodings::decoder;

pub fn read(bytes: &[u8], choices: &Choices) -> Result<Table, Problem> {
    Reader::new(bytes.to_vec(), choices, decoder).finish().map(|table| *table)
}

#[track_caller]
fn table(file: impl AsRef<[u8]>) -> Table {
    let file = file.as_ref();
    read(file, &Choices::default()).unwrap_or_else(|problem| panic!("{:?}: {problem}", String::from_utf8_lossy(file)))
}

fn default_points(file: &[u8], choices: &Choices) -> Result<PointColumns, Problem> {
    let table = read(file, choices)?;
    Ok(table.points(&table.default_columns(), None)?)
}

#[track_caller]
fn points(file: impl AsRef<[u8]>) -> PointColumns {
    let file = file.as_ref();
    default_points(file, &Choices::default())
        .unwrap_or_else(|problem| panic!("{:?}: {problem}", String::from_utf8_lossy(file)))
}

fn axis_names(data: &PointColumns) -> Vec<&str> {
    data.axis_names.iter().flatten().map(String::as_str).collect()
}

#[track_caller]
fn assert_refused(file: impl AsRef<[u8]>, expected: &str) {
    match default_points(file.as_ref(), &Choices::default()) {
        Err(Problem::Refused(refusal)) => assert!(refusal.to_string().contains(expected), "{refusal}, not {expected}"),
        other => panic!("{other:?}, not {expected}"),
    }
}
