//! How a question on coins is worded and typed.

use super::Coins;
use super::data::count;
use crate::input::{TossSet, count_before, mentions, sort, without_sentences, words};
use crate::models::prelude::*;
use crate::models::question::numbers::{WEIGHTS, lists, one_each};
use crate::models::question::{Cue, Entry, Form, Marks, Sorted};

/// Longer sets keep their counts, since tossing them again would take too long.
const MOST_TOSSED: f64 = 1000.0;

/// As a table, from "each is tossed 8 times, and the numbers of heads were 6, 2 and 7".
fn counts_of_heads(rest: &str, question: &str) -> Option<String> {
    let (_, after) = question.split_once("tossed").or_else(|| question.split_once("flipped"))?;
    let tosses = count_before(after, "times")?;
    let (_, after) =
        rest.split_once(" of heads").filter(|(before, _)| before.ends_with("numbers") || before.ends_with("counts"))?;
    let [heads] = &lists(after.split(". ").next()?).ok()?[..] else { return None };
    let row = |heads: &f64| format!("\n{heads}, {tosses}");
    (heads.len() > 1).then(|| "heads, tosses".to_string() + &heads.iter().map(row).collect::<String>())
}

/// Among sentences, the sets are the words that are mostly H and T, or else the lines between them.
fn sort_tosses(text: &str, cues: &[Cue], marks: Marks) -> Sorted {
    let mut sorted = sort(text, cues, marks);
    if let Some(counts) = counts_of_heads(&sorted.rest, text) {
        return Sorted { rest: counts, ..sorted };
    }
    let is_set = |word: &&str| word.len() > 1 && 3 * word.matches(['H', 'T']).count() > 2 * word.len();
    let sets: Vec<&str> = words(&sorted.rest).into_iter().filter(is_set).collect();
    let has_counts = count_before(text, "head").is_some();
    if !has_counts && mentions(text, FORM.cues) > 0 {
        // Sets may be spaced in fives, and then each line is one.
        let has_lines = sorted.rest.lines().filter(|line| words(line).iter().any(is_set)).count() > 1;
        let lines = without_sentences(&sorted.rest, &|_| false);
        let has_all = words(&lines).into_iter().filter(is_set).count() == sets.len();
        sorted.rest = if sets.is_empty() || (has_lines && has_all) { lines } else { sets.join("\n") };
    }
    // Coins cannot be told apart within one set, so a lone list of tosses has a coin for each.
    let only = sorted.rest.trim().trim_end_matches('.');
    if !only.contains('\n') && only.split(',').all(|toss| ["H", "T", "1", "0"].contains(&toss.trim())) {
        sorted.rest = only.replace(",", "\n");
    }
    sorted
}

/// Each set is tossed again with a coin of its own.
fn write(scenario: &AnyScenario, mut random: Option<&mut Random>) -> Option<String> {
    let line = |set: &TossSet| {
        let counts = count(set);
        let length = counts.heads + counts.tails;
        let tossed = random.as_mut().filter(|_| length <= MOST_TOSSED).map(|random| {
            let bias = lerp(0.15, 0.85, random.uniform());
            (0..length as usize).map(|_| if random.uniform() < bias { 'H' } else { 'T' }).collect::<String>()
        });
        match set {
            TossSet::Tosses(tosses) => tossed.unwrap_or_else(|| tosses.clone()),
            TossSet::Counts { .. } => {
                let counts = tossed.map_or(counts, |tosses| count(&TossSet::Tosses(tosses)));
                format!("{} heads, {} tails", counts.heads, counts.tails)
            }
        }
    };
    Some(scenario.of::<Mixture<Coins>>()?.data.sets.iter().map(line).collect::<Vec<_>>().join("\n"))
}

pub const FORM: Form = Form {
    label: "Coins",
    cues: "coin|heads|toss|flip",
    example: "Each set of tosses comes from one of two coins: HHTH, TTTH, HHHH, THTT. Start from θA = 0.6 and θB = 0.3.",
    data_hint: "Paste the whole question, or type a set on each line: HTTH, or 7 heads, 3 tails",
    entries: &[
        Entry::new(
            "biases",
            "Biases θ",
            "Chances of heads: 0.6, 0.5",
            Cue::new("θ theta p q μ mu", "bias theta"),
            one_each,
        ),
        Entry { is_held_if_blank: true, cue: Cue { symbols: "π pi w α alpha λ lambda", ..WEIGHTS.cue }, ..WEIGHTS },
    ],
    sort: sort_tosses,
    write_data: write,
    ..Form::USUAL
};
