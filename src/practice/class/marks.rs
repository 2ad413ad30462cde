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
        let mut score = Score::default();
        for (blank, mark) in self.sheet(index).ok()?.mark(&answers).into_iter().enumerate() {
            let Some(mark) = mark else { continue };
            match mark.verdict {
                Verdict::Right => score.right += 1,
                Verdict::Carried => score.carried += 1,
                Verdict::Wrong => score.wrong.push(blank),
            }
            let slip = mark.slip.filter(|slip| score.slips.iter().all(|(code, _)| *code != slip.code));
            score.slips.extend(slip.map(|slip| (slip.code, slip.explanation.clone())));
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
