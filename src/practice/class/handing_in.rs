//! Takes in a class's answers: any text with codes in it, or a table with a row for each student.

use super::{ClassSet, code};
use crate::input::{Decoder, Line, cells, quote, words};
use crate::kit::prelude::*;

const LONGEST_ANSWER: usize = 40;

/// What came of a file.
#[derive(Default)]
pub struct Intake {
    /// The index of each sheet whose answers were taken.
    pub sheets: Vec<usize>,
    /// The index of each sheet whose answers came in again under another number, and left it.
    pub emptied: Vec<usize>,
    /// A sentence for each row or code that was not, or that replaced other answers.
    pub remarks: Vec<String>,
}

/// Where a table has each thing.
struct Columns {
    sheet: Option<usize>,
    name: Option<usize>,
    /// For each blank.
    answers: Vec<Option<usize>>,
}

/// "Q3", "q3: Point 2, A" or "3", as an index.
fn question_of(heading: &str) -> Option<usize> {
    words(heading).first()?.trim_start_matches(['Q', 'q']).parse::<usize>().ok()?.checked_sub(1)
}

impl Columns {
    /// Without headings such as Q1, the answers are the last columns.
    fn headed(headings: &[String], blanks: usize) -> Result<Self> {
        let find = |names: &[&str]| {
            let names_it = |word: &&str| names.iter().any(|name| name.eq_ignore_ascii_case(word));
            headings.iter().position(|heading| question_of(heading).is_none() && words(heading).iter().any(names_it))
        };
        let sheet = find(&["sheet", "problem"]).or_else(|| find(&["number", "no"]));
        let name = find(&["name"]).or_else(|| find(&["student"])).filter(|name| Some(*name) != sheet);
        let needed = format!("a column headed Sheet or Name, and then Q1 to Q{blanks}");
        let first =
            sheet.max(name).ok_or_else(|| Refusal::new(format!("It has no code, and a table needs {needed}.")))? + 1;
        let mut answers: Vec<_> =
            (0..blanks).map(|blank| headings.iter().position(|heading| question_of(heading) == Some(blank))).collect();
        if answers.iter().all(Option::is_none) {
            Refusal::when(headings.len() < first + blanks, &format!("The table needs {needed}."))?;
            answers = (headings.len() - blanks..headings.len()).map(Some).collect();
        }
        Ok(Self { sheet, name, answers })
    }

    /// A sheet's number, its student's name or both, and then the answers.
    fn bare(widest: usize, is_numbered: bool, blanks: usize) -> Result<Self> {
        let first = if is_numbered && widest > blanks + 1 { 2 } else { 1 };
        let too_wide =
            format!("Its rows have more than the {blanks} answers of a sheet. Head the columns Sheet, Q1, Q2, …");
        Refusal::when(widest > first + blanks, &too_wide)?;
        let name = if is_numbered { (first == 2).then_some(1) } else { Some(0) };
        Ok(Self { sheet: is_numbered.then_some(0), name, answers: (first..first + blanks).map(Some).collect() })
    }
}

/// A dash is how people write that there is no answer.
fn unless_dash(cell: &str) -> String {
    if cell.trim_matches(['-', '–', '—']).is_empty() { "" } else { cell }.into()
}

fn is_same_name(one: &str, other: &str) -> bool {
    let [one, other] = [one, other].map(words);
    let is_in = |word: &&str| other.iter().any(|another| another.eq_ignore_ascii_case(word));
    !one.is_empty() && one.len() == other.len() && one.iter().all(is_in)
}

impl ClassSet {
    /// Later answers to a sheet take the place of earlier ones.
    pub fn take_in(&mut self, bytes: &[u8], decoder: Decoder) -> Result<Intake> {
        let mut intake = Intake::default();
        let mut codes = code::find_all(&String::from_utf8_lossy(bytes));
        if codes.is_empty() {
            let lines = cells(bytes, decoder)?;
            codes = lines.iter().flat_map(|line| &line.cells).flat_map(|cell| code::find_all(cell)).collect();
            if codes.is_empty() {
                self.take_table(&lines, &mut intake)?;
            }
        }
        for code in codes {
            let taken = code.and_then(|code| {
                Refusal::when(
                    code.set != self.id,
                    &format!("A code for sheet {} is from another class set.", code.sheet),
                )?;
                Ok((self.index_of(&code.sheet.to_string())?, code.answers))
            });
            match taken {
                Ok((index, answers)) => self.keep(index, answers, "", &mut intake),
                Err(refusal) => intake.remarks.push(refusal.to_string()),
            }
        }
        Ok(intake)
    }

    fn take_table(&mut self, lines: &[Line], intake: &mut Intake) -> Result<()> {
        let top = &lines.first().ok_or_else(|| Refusal::new("It is empty."))?.cells;
        let is_numbered = number::parse(&top[0]).is_some();
        let is_headed = !is_numbered && self.named(&top[0]).is_empty();
        let widest = lines.iter().map(|line| line.cells.len()).max().unwrap_or(0);
        let columns = if is_headed {
            Columns::headed(top, self.blanks)
        } else {
            Columns::bare(widest, is_numbered, self.blanks)
        }?;
        if let Some(absent) = columns.answers.iter().position(Option::is_none) {
            intake.remarks.push(format!("The table has no column Q{}, so that counts as not answered.", absent + 1));
        }
        for line in &lines[usize::from(is_headed)..] {
            let cell = |column: &Option<usize>| column.and_then(|at| line.cells.get(at)).map_or("", String::as_str);
            let answers: Vec<String> = columns.answers.iter().map(cell).map(unless_dash).collect();
            let has_extra = is_headed && line.cells.iter().skip(top.len()).any(|extra| !extra.is_empty());
            let found = Refusal::when(has_extra, "It has more cells than the headings. Is there a decimal comma?")
                .and_then(|()| self.student(cell(&columns.sheet), cell(&columns.name)));
            match found {
                _ if answers.iter().all(String::is_empty) => {}
                Ok(index) => self.keep(index, answers, cell(&columns.name), intake),
                Err(refusal) => intake.remarks.push(format!("Row {} was not marked. {refusal}", line.number)),
            }
        }
        Ok(())
    }

    fn index_of(&self, sheet: &str) -> Result<usize> {
        let is_one = |number: &f64| number.fract() == 0.0 && (1.0..=self.students.len() as f64).contains(number);
        let unknown = || {
            Refusal::new(format!(
                "The sheets go from 1 to {}, so there is no sheet {}.",
                self.students.len(),
                quote(sheet)
            ))
        };
        number::parse(sheet).filter(is_one).map(|number| number as usize - 1).ok_or_else(unknown)
    }

    /// The sheets of the students with this name, its words in any order.
    fn named(&self, name: &str) -> Vec<usize> {
        (0..self.students.len()).filter(|index| is_same_name(name, &self.students[*index].name)).collect()
    }

    fn student(&self, sheet: &str, name: &str) -> Result<usize> {
        let named = self.named(name);
        let index = match named[..] {
            _ if !sheet.is_empty() => self.index_of(sheet)?,
            [only] => only,
            [] => return Err(Refusal::new(format!("No student is called {}. Give the sheet’s number.", quote(name)))),
            _ => {
                return Err(Refusal::new(format!(
                    "Several students are called {}. Give the sheet’s number.",
                    quote(name)
                )));
            }
        };
        let Some(own) = named.first().filter(|_| !named.contains(&index)) else { return Ok(index) };
        Err(Refusal::new(format!("{} has sheet {}, and not {}.", quote(name), own + 1, index + 1)))
    }

    fn keep(&mut self, index: usize, mut answers: Vec<String>, signed: &str, intake: &mut Intake) {
        answers.resize(self.blanks, String::new());
        answers.iter_mut().for_each(|answer| *answer = answer.chars().take(LONGEST_ANSWER).collect());
        for (other, student) in self.students.iter_mut().enumerate().filter(|(other, _)| *other != index) {
            // A corrected table has the same name and answers under the right number.
            let is_earlier = !intake.sheets.contains(&other);
            if is_earlier && is_same_name(signed, &student.signed) && student.answers.as_ref() == Some(&answers) {
                student.remove_answers();
                intake.emptied.push(other);
                intake.remarks.push(format!("{} moved from sheet {} to {}.", quote(signed), other + 1, index + 1));
            }
        }
        let student = &mut self.students[index];
        let before = std::mem::replace(&mut student.signed, super::cut_name(signed));
        if student.answers.replace(answers.clone()).is_some_and(|earlier| earlier != answers) {
            let is_another = !before.is_empty() && !signed.is_empty() && !is_same_name(&before, signed);
            let who =
                if is_another { format!(", from {} after {}", quote(signed), quote(&before)) } else { String::new() };
            intake.remarks.push(format!("Sheet {} came in again{who}. The later answers count.", index + 1));
        }
        intake.sheets.push(index);
    }
}
