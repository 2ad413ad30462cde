//! A class set on paper and as CSV.

use super::document::{Block, Headed};
use super::{Document, csv, practice};
use crate::kit::explain::number;
use crate::practice::Sheet;
use crate::practice::class::{ClassSet, Score};
use crate::scenario::link;

/// Enough that a key can be marked against any rounding.
const KEY_DECIMALS: usize = 6;

pub fn sheet(set: &ClassSet, index: usize, sheet: &Sheet) -> Document {
    let mut blank = practice::blank(set.title_of(index), sheet, None);
    let name_line = set.students[index].name.is_empty().then(|| format!("Name: {}", "_".repeat(40)));
    let instructions = set.heading.instructions.lines().map(String::from);
    blank.blocks.splice(..0, name_line.into_iter().chain(instructions).map(Block::Paragraph));
    blank
}

/// The start, every answer with its number, and the first of each kind worked out. That is about a page.
pub fn key(set: &ClassSet, index: usize, sheet: &Sheet) -> Document {
    let numbered = |blank: usize| format!("Q{}: {}", blank + 1, sheet.blanks[blank].answer());
    let parts = std::iter::once(&sheet.start).chain(sheet.halves.iter().flat_map(|half| &half.parts));
    let tables = parts.map(|part| Headed { grid: practice::grid(part, &numbered), symbols: Vec::new() });
    let title = format!("Answer key: {}", set.title_of(index));
    let mut key = Document { title, blocks: vec![Block::Tables(tables.collect())] };
    let kind = |blank: usize| sheet.blanks[blank].quantity.kind;
    practice::add_working(&mut key, sheet, &|blank| (0..blank).all(|earlier| kind(earlier) != kind(blank)));
    let compact = |block| match block {
        Block::Working { question, lines } => Some(Block::Labelled { question, lines }),
        Block::Note(_) => None,
        other => Some(other),
    };
    Document { blocks: key.blocks.into_iter().filter_map(compact).collect(), ..key }
}

/// A row for each student, after their sheet's number and their name.
fn table(set: &ClassSet, headings: Vec<String>, mut row: impl FnMut(usize) -> Vec<String>) -> String {
    let line = |first: [String; 2], rest: Vec<String>| csv::text_line(&[first.into(), rest].concat());
    let mut text = format!("\u{feff}{}", line(["Sheet", "Name"].map(String::from), headings));
    for (index, student) in set.students.iter().enumerate() {
        text += &line([(index + 1).to_string(), student.shown_name().into()], row(index));
    }
    text
}

/// `site` is the page's address.
pub fn link(set: &ClassSet, index: usize, site: &str) -> String {
    format!("{site}#{}", link::write(&set.for_student(index)).unwrap_or_default())
}

pub fn links(set: &ClassSet, site: &str) -> String {
    table(set, vec!["Link".into()], |index| vec![link(set, index, site)])
}

/// The keys, or a table to type the students' answers in. `sheets` has every sheet.
pub fn answers(set: &ClassSet, sheets: &[Sheet], is_filled: bool) -> String {
    let heading = |blank: usize| {
        let label = &sheets[0].blanks[blank].label;
        let is_shared = sheets.iter().all(|sheet| sheet.blanks[blank].label == *label);
        if is_shared { format!("Q{}: {label}", blank + 1) } else { format!("Q{}", blank + 1) }
    };
    table(set, (0..set.blanks).map(heading).collect(), |index| {
        let cells = sheets[index].blanks.iter().map(|blank| match blank.is_letter {
            _ if !is_filled => String::new(),
            true => blank.answer(),
            false => number::short(blank.value, KEY_DECIMALS).replace('−', "-"),
        });
        cells.collect()
    })
}

pub fn marks(set: &ClassSet, scores: &[Option<Score>]) -> String {
    let headings = ["Mark", "Out of", "Right", "Followed through", "Wrong", "Not answered", "Slip"];
    table(set, headings.map(String::from).into(), |index| {
        let Some(score) = &scores[index] else { return vec![String::new(); headings.len()] };
        let counts =
            [score.mark(), set.blanks, score.right, score.carried, score.wrong.len(), score.unanswered(set.blanks)];
        counts.iter().map(usize::to_string).chain([score.comment(set.blanks)]).collect()
    })
}

/// What a student saves to hand in.
pub fn handed_in(title: &str, student: &str, code: &str) -> String {
    format!("Answers to {title}\n{student}\n\n{code}\n")
}
