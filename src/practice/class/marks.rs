//! A student's mark, and what the class got wrong most.

use super::ClassSet;
use crate::kit::explain::number;
use crate::practice::Verdict;
use crate::practice::sheet::Blank;

/// Wide enough for an answer to two decimals.
const NEAR: f64 = 0.011;

#[derive(Clone, Debug, Default, PartialEq)]
pub struct Score {
    pub right: usize,
    /// Worked rightly from an earlier wrong answer.
    pub carried: usize,
    /// The index of each wrong answer.
    pub wrong: Vec<usize>,
    /// Each slip's code and sentence, once, in the order of working.
    pub slips: Vec<(&'static str, String)>,
    /// The index of another sheet whose answers these are, through a wrong number or by copying.
    pub fits: Option<usize>,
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
        if let Some(other) = self.fits {
            return format!("These are the answers to sheet {}.", other + 1);
        }
        match (self.slips.first(), self.wrong.first(), self.unanswered(blanks)) {
            (Some((_, sentence)), ..) => sentence.clone(),
            (_, Some(first), _) => format!("First wrong at Q{}, by no known slip.", first + 1),
            (.., 0) => String::new(),
            (.., count) => format!("{count} not answered."),
        }
    }
}

/// Whether three quarters of a key's numbers are there.
fn is_answered(key: &[f64], typed: &[Option<f64>]) -> bool {
    let is_near = |(value, typed): &(&f64, &Option<f64>)| typed.is_some_and(|typed| (typed - **value).abs() <= NEAR);
    4 * key.iter().zip(typed).filter(is_near).count() > 3 * key.iter().filter(|value| !value.is_nan()).count()
}

impl ClassSet {
    /// Each sheet's answers, for [`Self::score`]. A cluster's name is NaN.
    pub fn keys(&self) -> Vec<Vec<f64>> {
        let value = |blank: &Blank| if blank.is_letter { f64::NAN } else { blank.value };
        let key = |index| self.sheet(index).map_or(Vec::new(), |sheet| sheet.blanks.iter().map(value).collect());
        (0..self.students.len()).map(key).collect()
    }

    /// `None` until the student has handed in.
    pub fn score(&self, index: usize, keys: &[Vec<f64>]) -> Option<Score> {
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
        if 2 * score.right < self.blanks {
            let typed: Vec<Option<f64>> = answers.iter().map(|answer| number::parse(answer)).collect();
            score.fits = keys.iter().position(|key| is_answered(key, &typed)).filter(|other| *other != index);
        }
        // A cell may fit a slip by chance, so a slip must explain over half of the wrong cells of its kind.
        let cells = |kind, code| found.iter().filter(|(other, slip)| *other == kind && slip.code == code).count();
        for (kind, slip) in &found {
            let wrong = score.wrong.iter().filter(|blank| sheet.blanks[**blank].quantity.kind == *kind).count();
            if score.fits.is_none()
                && 2 * cells(*kind, slip.code) > wrong
                && score.slips.iter().all(|(code, _)| *code != slip.code)
            {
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
