//! The boxes of Check my work, read as the answer that `halfstep.check` takes.

use super::rows::{Note, Row, TextBox, Texts};
use crate::input::sort;
use crate::kit::practice::slip::OBJECTIVE;
use crate::kit::practice::{LABELS, Listing, RESPONSIBILITIES};
use crate::models::prelude::*;
use crate::models::question::numbers::{in_rows, lists, one_number, refuse, tuple};
use crate::models::question::{Cue, Draft, Entry, Form, Marks, partition};

use crate::practice::Checked;

const OF_E_STEP: Cue =
    Cue::new("r R γ gamma τ tau z", "responsibilities responsibility resp posterior label assignment cluster expected");
const OF_OBJECTIVE: Cue =
    Cue::new("ll LL J SSE sse ℓ", "likelihood log-likelihood loglik inertia cost objective distortion");

pub struct Answered {
    pub rows: Vec<Row>,
    /// As `halfstep.check` takes it, without its iteration.
    pub outcome: Result<Value>,
}

enum Source<'a> {
    EStep(Listing),
    Parameter(&'a Entry),
    Objective,
}

/// A table may be written with a row for each cluster. Of two clusters, the first's column is enough.
fn e_step(listing: &Listing, text: &str, scenario: &AnyScenario) -> Result<(Value, String)> {
    if listing.field == LABELS {
        return partition::read(text, scenario).map(|(labels, reading)| (labels.into(), reading));
    }
    let lists = lists(text)?;
    let values = lists.concat();
    let wrong_count = || {
        format!(
            "It has {}, and {} are needed. Type ? for one that you leave out.",
            counted(values.len(), "number"),
            listing.count()
        )
    };
    let &[rows, k] = &listing.shape[..] else {
        Refusal::when(values.len() != listing.count(), &wrong_count())?;
        return Ok((values.clone().into(), tuple(&values)));
    };
    let table: Vec<Vec<f64>> = match values.len() {
        count if count == rows && k == 2 => values.iter().map(|first| vec![*first, f64::NAN]).collect(),
        count if count != rows * k => return refuse(wrong_count()),
        _ if lists.len() == k && rows != k => {
            (0..rows).map(|row| (0..k).map(|at| values[at * rows + row]).collect()).collect()
        }
        _ => in_rows(vec![values], k, "")?,
    };
    let reading = format!("{}, the first being {}", counted(rows, "row"), tuple(&table[0]));
    Ok((table.into(), reading))
}

fn has_several_iterations(text: &str) -> bool {
    text.to_ascii_lowercase().matches("iter").count() > 1
}

/// A printout that names several fields may stand in any box, and fills the blank ones.
fn spread(texts: &[&str], cues: &[Cue]) -> Vec<Option<String>> {
    let mut own: Vec<Option<String>> = vec![None; texts.len()];
    for (place, text) in texts.iter().enumerate().filter(|(_, text)| !has_several_iterations(text)) {
        let found = sort(text, cues, Marks::Both).found;
        if found.iter().filter(|found| !found.is_empty()).count() > 1 {
            for (other, found) in
                found.into_iter().enumerate().filter(|(other, _)| *other == place || texts[*other].is_empty())
            {
                own[other] = Some(found);
            }
        }
    }
    own
}

/// A box is ticked only once it has been marked right.
fn note(read: &Result<String>, field: &str, checked: Option<&Checked>) -> Note {
    let Ok(reading) = read else { return Note::of(read) };
    let wrong = checked.map(|checked| checked.faults.iter().filter(|fault| fault.field == field).count());
    match wrong {
        None => Note::Read(String::new(), format!("Read as {reading}")),
        Some(0) if checked.is_some_and(|checked| checked.faults.len() < checked.fault_count) => Note::None,
        Some(0) => Note::Read("Right".into(), String::new()),
        Some(count) => Note::Refused(format!("× {count} wrong")),
    }
}

pub fn read(typed: &Texts, fit: &AnyFit, form: &Form, checked: Option<&Checked>) -> Answered {
    let listings = with_fit!(fit, fit => Practice::listings(fit));
    let mut boxes = Vec::new();
    for listing in listings.into_iter().filter(|listing| listing.is_of_e_step() && listing.name.is_none()) {
        let (label, hint) = match listing.field {
            LABELS => ("Assignments", partition::HINT),
            RESPONSIBILITIES => ("Responsibilities", "Row by row: 0.9 0.1; 0.2 0.8; …"),
            _ => ("Expected counts", "One for each category"),
        };
        boxes.push((listing.field, label, hint, OF_E_STEP, Source::EStep(listing)));
    }
    for entry in form.entries.iter().filter(|entry| !entry.is_of_data) {
        boxes.push((entry.field, entry.shown_label(), "After the M-step", entry.cue, Source::Parameter(entry)));
    }
    boxes.push((OBJECTIVE, fit.explainer().objective(Step(1)).0, "", OF_OBJECTIVE, Source::Objective));

    let keys: Vec<String> = boxes.iter().map(|(field, ..)| format!("answer-{field}")).collect();
    let texts: Vec<&str> = keys.iter().map(|key| typed.get(key).unwrap_or("")).collect();
    let spread = spread(&texts, &boxes.iter().map(|(.., cue, _)| *cue).collect::<Vec<_>>());
    let mut draft = Draft { k: fit.k(), is_answer: true, ..Draft::new(fit.scenario(), form) };
    let mut answer = Value::Null;
    let mut rows = Vec::new();
    let mut refusal = None;
    for (place, (field, label, hint, _, source)) in boxes.into_iter().enumerate() {
        let text = spread[place].as_deref().unwrap_or(texts[place]);
        let is_several = has_several_iterations(texts[place]);
        let read = (!text.trim().is_empty()).then(|| match source {
            _ if is_several => {
                refuse("This has several iterations. Paste one, and choose it under For iteration.".into())
            }
            Source::Parameter(entry) => (entry.read)(&mut draft, entry, text),
            Source::EStep(listing) => e_step(&listing, text, &draft.scenario).map(|(values, reading)| {
                answer[field] = values;
                reading
            }),
            Source::Objective => {
                let objective = one_number(text)?;
                answer[field] = objective.into();
                Ok(tuple(&[objective]))
            }
        });
        if let Some(Err(_)) = read {
            refusal.get_or_insert(Refusal::new(format!("See the note under “{label}”.")));
        }
        let text = if texts[place].is_empty() { text } else { texts[place] }.into();
        rows.push(Row::Box(TextBox {
            key: keys[place].clone(),
            label,
            hint,
            text,
            note: read.as_ref().map_or(Note::None, |read| note(read, field, checked)),
        }));
    }
    if answer.is_null() && draft.params.is_null() {
        refusal.get_or_insert(Refusal::new("Fill in at least one box."));
    }
    answer["params"] = draft.params;
    Answered { rows, outcome: refusal.map_or(Ok(answer), Err) }
}
