//! A student's mark, and what the class got wrong most.

use super::ClassSet;
use crate::practice::Verdict;

#[derive(Clone, Debug, Default, PartialEq)]
pub struct Score {
    pub right: usize,
    /// Worked rightly from an earlier wrong answer.
    pub carried: usize,
    /// The index of each wrong answer.
    pub wrong: Vec<usize>,
    /// Each slip's code and sentence, once, in the order of working.
    pub slips: Vec<(&'static str, String)>,
}

impl Score {
    /// With follow-through credit.
    pub fn mark(&self) -> usize {
        self.right + self.carried
    }

    pub fn unanswered(&self, blanks: usize) -> usize {
        blanks - self.mark() - self.wrong.len()
    }

    /// The first slip, or else where the answers go wrong.
    pub fn comment(&self, blanks: usize) -> String {
        match (self.slips.first(), self.wrong.first(), self.unanswered(blanks)) {
            (Some((_, sentence)), ..) => sentence.clone(),
            (_, Some(first), _) => format!("First wrong at Q{}, by no known slip.", first + 1),
            (.., 0) => String::new(),
            (.., count) => format!("{count} not answered."),
        }
    }
}

impl ClassSet {
    /// `None` until the student has handed in.
    pub fn score(&self, index: usize) -> Option<Score> {
        let answers: Vec<&str> = self.students[index].answers.as_ref()?.iter().map(String::as_str).collect();
        let sheet = self.sheet(index).ok()?;
        let mut score = Score::default();
        // Each slip that a cell shows, with the kind of number in that cell.
        let mut found = Vec::new();
        for (blank, mark) in sheet.mark(&answers).into_iter().enumerate() {
            let Some(mark) = mark else { continue };
            match mark.verdict {
                Verdict::Right => score.right += 1,
                Verdict::Carried => score.carried += 1,
                Verdict::Wrong => score.wrong.push(blank),
            }
            found.extend(mark.slip.map(|slip| (sheet.blanks[blank].quantity.kind, slip)));
        }
        // One cell may fit another slip by chance, so of each kind of number only the commonest counts.
        let cells = |kind, code| found.iter().filter(|(other, slip)| *other == kind && slip.code == code).count();
        for (kind, slip) in &found {
            let is_commonest = found.iter().all(|(_, other)| cells(*kind, other.code) <= cells(*kind, slip.code));
            if is_commonest && score.slips.iter().all(|(code, _)| *code != slip.code) {
                score.slips.push((slip.code, slip.explanation.clone()));
            }
        }
        Some(score)
    }
}

/// How many students made each slip, with its sentence, the commonest first.
pub fn commonest_slips(scores: &[Option<Score>]) -> Vec<(usize, &str)> {
    let all = || scores.iter().flatten().flat_map(|score| &score.slips);
    let mut seen = Vec::new();
    let mut counted: Vec<(usize, &str)> = Vec::new();
    for (code, sentence) in all() {
        if !seen.contains(code) {
            seen.push(*code);
            let count = all().filter(|(other, _)| other == code).count();
            counted.insert(counted.partition_point(|(more, _)| *more >= count), (count, sentence));
        }
    }
    counted
}
