//! How a question on merged counts is typed.

use super::Counts;
use super::controls::{read_typed, write_typed};
use super::spec::CountData;
use crate::models::prelude::*;
use crate::models::question::numbers::{one_number, tuple};
use crate::models::question::{Cue, Draft, Entry, Form, Marks, Sorted};

fn theta(draft: &mut Draft, entry: &Entry, text: &str) -> Result<String> {
    let theta = one_number(text)?;
    draft.params[entry.field] = theta.into();
    Ok(format!("θ = {}", tuple(&[theta])))
}

/// Every line belongs to the data, but for one such as "θ = 0.1".
fn sort(text: &str, _: &[Cue], _: Marks) -> Sorted {
    let is_start = |line: &&str| line.split_once('=').is_some_and(|(name, _)| ["θ", "theta"].contains(&name.trim()));
    let rest: Vec<&str> = text.lines().map(|line| if is_start(&line) { "" } else { line }).collect();
    Sorted { found: vec![text.lines().find(is_start).unwrap_or("").into()], rest: rest.join("\n") }
}

fn read(text: &str) -> Result<(AnyScenario, String)> {
    let data = read_typed(text, None)?;
    let counts = &data.counts;
    let reading = format!("{} categories in {}.", counts.categories.len(), counted(counts.groups.len(), "total"));
    Ok((Scenario::<Counts>::new("", data, Start::random(0, 1)).into(), reading))
}

/// Each total is drawn again, from half of it to one and a half times.
fn write(scenario: &AnyScenario, random: Option<&mut Random>) -> Option<String> {
    let mut counts = scenario.of::<Counts>()?.data.counts.clone();
    if let Some(random) = random {
        counts.groups.iter_mut().for_each(|group| group.count = (group.count * (0.5 + random.uniform())).ceil());
    }
    Some(write_typed(&CountData { counts, parameter: None }).join("\n"))
}

pub const FORM: Form = Form {
    label: "Merged counts",
    cues: "θ/|θ\n|θ\r",
    example: "A: 1/2\nB: θ\nC: 2θ\nD: 1/2 - 3θ\nA, B = 20\nC = 10\nD = 10\nθ = 0.1",
    data_hint: "A line for each category, such as D: 1/2 - 3θ, and for each total, such as A, B = 20",
    entries: &[Entry::new("theta", "θ", "0.1", Cue::new("θ theta t", ""), theta)],
    sort,
    read_data: Some(read),
    write_data: write,
    ..Form::USUAL
};
