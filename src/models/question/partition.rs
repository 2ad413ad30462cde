//! Reads each row's cluster: as groups such as `{P1, P2}, {P3}`, or as a label for each row such as `A A B`.

use super::in_words;
use super::numbers::{refuse, tuple};
use crate::input::{Piece, pieces, plain, quote, words};
use crate::models::prelude::*;

/// In a blank box.
pub const HINT: &str = "{P1, P2}, {P3, P4} or A A B B";
/// A reading names this many members of a cluster.
const MOST_NAMED: usize = 16;
/// Each member of a group is looked for among all the rows, so more rows than this need labels.
const MOST_GROUPED: usize = 500;

/// Its name, or else its number from 1.
pub fn row_name(scenario: &AnyScenario, row: usize) -> String {
    scenario.row_names().get(row).cloned().unwrap_or_else(|| (row + 1).to_string())
}

/// Numbers count from 1, unless one is 0. A row's name may stand before its label.
fn as_labels(text: &str, names: &[String], rows: usize) -> Option<Vec<u8>> {
    let mut words = words(text);
    words.retain(|word| word.len() < 4 && *word != "np" && *word != "int");
    if words.len() == 2 * rows
        && names.iter().zip(words.chunks(2)).all(|(name, pair)| name == pair[0])
        && !names.is_empty()
    {
        words = words.chunks(2).map(|pair| pair[1]).collect();
    }
    let first = u8::from(!words.iter().any(|word| word.trim_start_matches(['C', 'c']) == "0"));
    let label = |word: &&str| match word.as_bytes() {
        [letter] if letter.is_ascii_alphabetic() => Some(letter.to_ascii_uppercase() - b'A'),
        _ => word.trim_start_matches(['C', 'c']).parse::<u8>().ok()?.checked_sub(first),
    };
    let labels: Vec<u8> = words.iter().map(label).collect::<Option<_>>()?;
    let is_repeated = (1..labels.len()).any(|at| labels[..at].contains(&labels[at]));
    let is_grouped =
        text.matches(['{', '(', '[']).count() > 1 + usize::from(text.contains("array")) || text.contains('|');
    (labels.len() == rows
        && is_repeated
        && !is_grouped
        && labels.iter().all(|label| usize::from(*label) < MAX_CLUSTERS))
    .then_some(labels)
}

/// A member is a row's name, its coordinates, or if `by_number`, its number from 1.
fn as_groups(groups: &[Vec<Piece>], scenario: &AnyScenario, rows: usize, by_number: bool) -> Result<Vec<u8>> {
    let points = scenario.points().map(|data| &data.points).filter(|_| !by_number);
    let mut labels: Vec<Option<u8>> = vec![None; rows];
    for (k, piece) in groups.iter().enumerate().flat_map(|(k, group)| group.iter().map(move |piece| (k, piece))) {
        let mut place = |shown: String, is_it: &dyn Fn(usize) -> bool| {
            match (0..rows).find(|row| labels[*row].is_none() && is_it(*row)) {
                Some(row) => labels[row] = Some(k as u8),
                None if (0..rows).any(is_it) => return refuse(format!("{shown} is listed twice.")),
                None => return refuse(format!("{shown} is not in the data.")),
            }
            Ok(())
        };
        match piece {
            Piece::Word(word) if word == "and" => {}
            Piece::Word(word) | Piece::Assigned(word) => {
                place(quote(word), &|row| row_name(scenario, row).eq_ignore_ascii_case(word))?
            }
            Piece::Numbers(numbers) => {
                for member in numbers.chunks(points.map_or(1, |points| points.dimensions())) {
                    place(tuple(member), &|row| {
                        points.map_or(member[0] == (row + 1) as f64, |points| points.point(row) == member)
                    })?;
                }
            }
        }
    }
    match labels.iter().position(Option::is_none) {
        Some(row) => refuse(format!("Point {} is in no cluster yet.", row_name(scenario, row))),
        None => Ok(labels.into_iter().flatten().collect()),
    }
}

/// With "(AB)" as "{A, B}", as some textbooks write a cluster.
fn with_braces(text: &str) -> String {
    let group = |after: &str| match after.split_once(')') {
        Some((members, rest)) if !members.is_empty() && members.bytes().all(|byte| byte.is_ascii_uppercase()) => {
            format!("{{{}}}{rest}", members.split_inclusive(|_| true).collect::<Vec<_>>().join(", "))
        }
        _ => format!("({after}"),
    };
    let mut parts = text.split('(');
    parts.next().unwrap_or("").to_string() + &parts.map(group).collect::<String>()
}

/// Each row's cluster, and how the text was read.
pub fn read(text: &str, scenario: &AnyScenario) -> Result<(Vec<u8>, String)> {
    let text = &with_braces(&plain(text));
    let rows = scenario.rows().unwrap_or(0);
    let labels = match as_labels(text, scenario.row_names(), rows) {
        Some(labels) => labels,
        None => {
            let ends: &[char] = if text.contains('}') {
                &['}']
            } else if text.contains(']') {
                &[']']
            } else {
                &['|', ';', '\n']
            };
            let members = |group: &str| pieces(group.rsplit(['{', '[', '=', ':']).next().unwrap_or(""));
            let mut groups: Vec<Vec<Piece>> = text.split(ends).map(members).collect::<Result<_>>()?;
            groups.retain(|group| !group.is_empty());
            let wanted = format!(
                "Type groups, such as {{1, 2}}, {{3, 4}}, or a letter for each of the {rows} rows, such as A A B B."
            );
            Refusal::when(!(2..=MAX_CLUSTERS).contains(&groups.len()) || rows > MOST_GROUPED, &wanted)?;
            as_groups(&groups, scenario, rows, false)
                .or_else(|why| as_groups(&groups, scenario, rows, true).or(Err(why)))?
        }
    };
    let reading = describe(&labels, scenario);
    Ok((labels, reading))
}

/// "A = {P1, P2} and B = {P3}"
pub fn describe(labels: &[u8], scenario: &AnyScenario) -> String {
    let cluster = |k: usize| {
        let rows = (0..labels.len()).filter(|row| usize::from(labels[*row]) == k);
        let mut members: Vec<String> = rows.map(|row| row_name(scenario, row)).take(MOST_NAMED + 1).collect();
        members.iter_mut().skip(MOST_NAMED).for_each(|more| *more = "…".into());
        format!("{} = {{{}}}", scenario.model().cluster_name(k), members.join(", "))
    };
    let clusters = in_words(&(0..Partition::new(labels.into()).k).map(cluster).collect::<Vec<_>>());
    if scenario.row_names().is_empty() { clusters + ", by row number" } else { clusters }
}

/// The groups that a question starts from, as in "the initial partition {1, 2}, {3, 4}", and the rest of its text.
pub fn find(question: &str) -> (String, String) {
    let lower = question.to_ascii_lowercase();
    let cues = ["partition", "initial cluster", "initial group", "initial assign", "initially", "start"];
    let groups = |cue: usize| {
        let after = &with_braces(&question[cue..]);
        let sentence = after.split(". ").next()?;
        let span = sentence.find('{')?..sentence.rfind('}')? + 1;
        let groups =
            after.get(span.clone()).filter(|groups| groups.matches('{').count() > 1 && !groups.contains('\\'))?;
        let breaks = "\n".repeat(after[..span.end].matches('\n').count());
        Some((groups.into(), [&question[..cue], &breaks, &after[span.end..]].concat()))
    };
    cues.iter().find_map(|cue| groups(lower.rfind(cue)?)).unwrap_or((String::new(), question.into()))
}
