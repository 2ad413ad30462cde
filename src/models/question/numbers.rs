//! Boxes of numbers, vectors and probabilities.

use super::{Cue, Draft, Entry, in_words};
use crate::input::{Piece, pieces, quote};
use crate::models::prelude::*;

/// A reading gives this many entries of a vector.
const MOST_SHOWN: usize = 8;

/// The box for a mixture's weights.
pub const WEIGHTS: Entry = Entry {
    hints: "as likely|more likely|less likely|prior|%",
    ..Entry::new(
        "weights",
        "Weights π",
        "Equal, unless you type them",
        Cue::new("π pi Pi w α alpha φ phi", "weight prior mixing proportion coefficient"),
        weights,
    )
};

pub fn refuse<T>(problem: String) -> Result<T> {
    Err(Refusal::new(problem))
}

/// The innermost lists. Words are labels.
pub fn lists(text: &str) -> Result<Vec<Vec<f64>>> {
    let mut lists = Vec::new();
    for piece in pieces(text)? {
        match piece {
            Piece::Numbers(numbers) => lists.push(numbers),
            Piece::Assigned(word) => return refuse(format!("{} is not a number.", quote(&word))),
            Piece::Word(_) => {}
        }
    }
    Refusal::when(lists.is_empty(), "No number was found in it.")?;
    Ok(lists)
}

pub fn one_number(text: &str) -> Result<f64> {
    let values = lists(text)?.concat();
    Refusal::when(values.len() > 1, "Type one number.")?;
    Ok(values[0])
}

/// One number, or several in round brackets.
pub fn tuple(values: &[f64]) -> String {
    let mut shown: Vec<String> = values.iter().take(MOST_SHOWN).map(|value| number::short(*value, 4)).collect();
    shown.extend((values.len() > MOST_SHOWN).then(|| "…".into()));
    if values.len() == 1 { shown.concat() } else { format!("({})", shown.join(", ")) }
}

/// "A = (1, 7) and B = (8, 4)"
pub fn by_cluster(model: ModelKind, rows: &[Vec<f64>]) -> String {
    let equation = |(k, row): (usize, &Vec<f64>)| format!("{} = {}", model.cluster_name(k), tuple(row));
    in_words(&rows.iter().enumerate().map(equation).collect::<Vec<_>>())
}

/// Rows of `width` numbers: as they are bracketed, or else cut from one run.
pub fn in_rows(lists: Vec<Vec<f64>>, width: usize, wanted: &str) -> Result<Vec<Vec<f64>>> {
    let is_run = width == 1 || lists.len() == 1 || lists.iter().all(|list| list.len() == 1);
    let rows = if is_run { lists.concat().chunks(width).map(Vec::from).collect() } else { lists };
    match rows.iter().find(|row| row.len() != width) {
        Some(row) => refuse(format!("{} has {}, but {wanted}.", tuple(row), counted(row.len(), "number"))),
        None => Ok(rows),
    }
}

impl Draft {
    /// The first entry says how many clusters there are, and the others must agree.
    pub fn count_clusters(&mut self, found: usize) -> Result<()> {
        Refusal::when(found > MAX_CLUSTERS, &format!("That makes {found} clusters, and the limit is {MAX_CLUSTERS}."))?;
        if self.k == 0 {
            self.k = found;
        }
        Refusal::when(found != self.k, &format!("It gives {found}, and there must be {}: one for each.", self.k))
    }

    /// Says what the row sums to, unless that is 1.
    pub fn check_total(&self, row: &[f64]) -> Result<()> {
        let total: f64 = row.iter().sum();
        if self.is_answer || Field::new("", &()).check_total(total).is_ok() {
            return Ok(());
        }
        let advice = if (total - 1.0).abs() < 0.02 { " A fraction such as 1/3 is exact." } else { "" };
        refuse(format!("{} sums to {}, and must sum to 1.{advice}", tuple(row), number::short(total, 7)))
    }
}

/// 1 − `given`, without the error that would make 1 − 0.7 a long decimal.
pub fn complement(given: f64) -> f64 {
    let rounded = ((1.0 - given) * 1e9).round() / 1e9;
    if (rounded - (1.0 - given)).abs() < 1e-15 { rounded } else { 1.0 - given }
}

/// A number for each cluster.
pub fn one_each(draft: &mut Draft, entry: &Entry, text: &str) -> Result<String> {
    let rows = in_rows(lists(text)?, 1, "")?;
    draft.count_clusters(rows.len())?;
    draft.params[entry.field] = rows.concat().into();
    Ok(by_cluster(draft.scenario.model(), &rows))
}

/// A probability for each cluster. Of two, one gives the other; and with none, they are equal.
pub fn weights(draft: &mut Draft, entry: &Entry, text: &str) -> Result<String> {
    let k = draft.k;
    if text.trim().is_empty() {
        draft.fractions.extend((k > 2).then_some([1.0 / k as f64, 1.0, k as f64]));
        draft.params[entry.field] = vec![1.0 / k as f64; k].into();
        return Ok(format!("1/{k} each"));
    }
    let mut values = lists(text)?.concat();
    match values[..] {
        [only] if k == 2 => values.push(if draft.is_answer { f64::NAN } else { complement(only) }),
        [only] if only * k as f64 == 1.0 => values.resize(k, only),
        _ => {}
    }
    if values.len() < k {
        return refuse(format!("{} of {k} so far, which sum to {}.", values.len(), tuple(&[values.iter().sum()])));
    }
    draft.count_clusters(values.len())?;
    draft.check_total(&values)?;
    let reading = by_cluster(draft.scenario.model(), &values.chunks(1).map(Vec::from).collect::<Vec<_>>());
    draft.params[entry.field] = values.into();
    Ok(reading)
}

/// For each cluster, a row of `width` probabilities that sum to 1.
pub fn probability_rows(draft: &mut Draft, entry: &Entry, text: &str, width: usize, wanted: &str) -> Result<String> {
    let mut lists = lists(text)?;
    // The columns may be headed 1 2 3.
    let is_header = |first: &Vec<f64>| {
        first.len() > 1 && first.windows(2).all(|pair| pair[0].fract() == 0.0 && pair[1] == pair[0] + 1.0)
    };
    if is_header(&lists[0])
        && lists.len() > 2
        && (lists[0][..] != [0.0, 1.0] || lists.len() > lists[0].len().max(draft.k))
    {
        lists.remove(0);
    }
    let width = if width == 0 { lists.concat().len().isqrt() } else { width };
    let rows = in_rows(lists, width, wanted)?;
    rows.iter().try_for_each(|row| draft.check_total(row))?;
    draft.count_clusters(rows.len())?;
    let reading = format!("A row for each state: {}", by_cluster(draft.scenario.model(), &rows));
    draft.params[entry.field] = rows.into();
    Ok(reading)
}

/// The start's field, with every digit.
pub fn write(scenario: &AnyScenario, entry: &Entry) -> String {
    let json = stringify(&scenario.write_start()[entry.field]);
    let inside = json.strip_prefix('[').and_then(|rest| rest.strip_suffix(']')).unwrap_or(&json);
    (inside.to_string() + ",").replace(".0,", ",").replace(".0]", "]").trim_end_matches(',').replace(",", ", ")
}
