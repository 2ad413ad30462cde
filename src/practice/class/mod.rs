//! A class set: a different problem for each student, and the answers that they have handed in. It holds the problems
//! themselves, as each student's link does, so neither depends on how they were drawn.

pub mod code;
mod drawing;
mod handing_in;
mod marks;
#[cfg(test)]
mod tests;

pub use drawing::{Drawing, Pattern};
pub use marks::{Score, commonest_slips};

use super::Sheet;
use crate::kit::field::{members, quote};
use crate::models::prelude::*;
use crate::scenario::{Answers, Asked, BuiltIn, ClassSheet, Members, Saved, Screen};

pub const MOST_STUDENTS: usize = 500;
const VERSION: usize = 1;
const LONGEST_NAME: usize = 80;
pub const LONGEST_INSTRUCTIONS: usize = 1000;

/// What the lecturer decides for the whole set.
#[derive(Clone, Debug, Default, PartialEq)]
pub struct Heading {
    pub title: String,
    /// On every sheet, above the problem.
    pub instructions: String,
    pub asked: Asked,
    /// Whether a student's page marks their answers.
    pub checks: bool,
}

#[derive(Clone, Debug, PartialEq)]
pub struct ClassSet {
    /// Codes carry it, so that one from another set is noticed.
    pub id: u16,
    pub heading: Heading,
    /// At least one.
    pub students: Vec<Student>,
    /// On every sheet.
    pub blanks: usize,
}

#[derive(Clone, Debug, PartialEq)]
pub struct Student {
    /// Empty if the sheet goes by its number.
    pub name: String,
    problem: AnyScenario,
    /// One for each blank.
    pub answers: Option<Vec<String>>,
    /// The name that came with the answers. It may be a typing error, so nothing is looked up by it.
    signed: String,
}

impl Student {
    pub fn shown_name(&self) -> &str {
        if self.name.is_empty() { &self.signed } else { &self.name }
    }

    pub fn remove_answers(&mut self) {
        self.answers = None;
        self.signed.clear();
    }
}

fn cut_name(name: &str) -> String {
    quote(name.trim(), LONGEST_NAME)
}

/// A name for each sheet, from a number of students or from a list with a name on each line.
pub fn read_students(text: &str) -> Result<Vec<String>> {
    let count = text.trim().parse::<usize>().ok();
    let names = text.lines().map(|line| cut_name(&line.replace('\t', " "))).filter(|name| !name.is_empty());
    let names: Vec<String> =
        count.map_or_else(|| names.collect(), |count| vec![String::new(); count.min(MOST_STUDENTS + 1)]);
    Refusal::when(names.is_empty(), "Give the number of students, or their names.")?;
    Refusal::when(names.len() > MOST_STUDENTS, &format!("A set has at most {MOST_STUDENTS} students."))?;
    Ok(names)
}

impl ClassSet {
    /// There must be a problem for each name.
    pub fn new(id: u16, heading: Heading, names: Vec<String>, problems: Vec<AnyScenario>) -> Result<Self> {
        let blanks = drawing::sheet_of(&problems[0], heading.asked)?.blanks.len();
        let student = |(name, problem)| Student { name, problem, answers: None, signed: String::new() };
        let heading = Heading {
            title: cut_name(&heading.title),
            instructions: quote(heading.instructions.trim(), LONGEST_INSTRUCTIONS),
            ..heading
        };
        Ok(Self { id, heading, students: names.into_iter().zip(problems).map(student).collect(), blanks })
    }

    /// A file may have been edited, so a problem is refused if it is not as long as the first.
    pub fn sheet(&self, index: usize) -> Result<Sheet> {
        let sheet = drawing::sheet_of(&self.students[index].problem, self.heading.asked);
        let sheet = sheet.map_err(|refusal| Refusal::new(format!("Sheet {}: {refusal}", index + 1)))?;
        Refusal::when(sheet.blanks.len() != self.blanks, &format!("Sheet {} is not as long as the first.", index + 1))?;
        Ok(sheet)
    }

    /// "Week 3, sheet 17"
    fn numbered(&self, index: usize) -> String {
        format!("{}, sheet {}", self.heading.title, index + 1)
    }

    /// With the student's name, if there is one.
    pub fn title_of(&self, index: usize) -> String {
        let name = self.students[index].shown_name();
        format!("{}{}{name}", self.numbered(index), if name.is_empty() { "" } else { ": " })
    }

    fn opening(&self, index: usize, title: &str, answers: Answers) -> Saved {
        let practice = Some(Answers { asked: Some(self.heading.asked), ..answers });
        Saved {
            screen: Screen { practice, ..Screen::default() },
            ..self.students[index].problem.clone().with_title(title).into()
        }
    }

    /// What the student's link opens.
    pub fn for_student(&self, index: usize) -> Saved {
        let Heading { instructions, checks, .. } = self.heading.clone();
        let student = self.students[index].name.clone();
        let class = Some(ClassSheet { set: self.id, sheet: index as u16 + 1, student, instructions, checks });
        self.opening(index, &self.numbered(index), Answers { class, ..Answers::default() })
    }

    /// The same sheet with any answers marked, and the working on offer.
    pub fn for_lecturer(&self, index: usize) -> Saved {
        let answers = self.students[index].answers.clone();
        let checked = answers.as_ref().map(|_| (0..self.blanks).collect());
        self.opening(index, &self.title_of(index), Answers { answers, checked, ..Answers::default() })
    }

    pub fn is_file(text: &str) -> bool {
        Members::read(text).is_ok_and(|mut members| members.take("classSet").is_some())
    }

    pub fn write(&self) -> String {
        let student = |student: &Student| {
            let problem = Saved::from(student.problem.clone()).write(BuiltIn::InFull);
            let mut json = json!({ "name": student.name, "answers": student.answers, "signed": student.signed });
            json["problem"] = serde_json::from_str(&problem).unwrap_or_default();
            members(&json)
        };
        let Heading { title, instructions, asked, checks } = &self.heading;
        let mut json = json!({ "classSet": VERSION, "id": self.id, "title": title, "asked": asked, "checks": checks });
        json["instructions"] = instructions.as_str().into();
        json["sheets"] = self.students.iter().map(student).collect();
        stringify(&json)
    }

    pub fn read(text: &str) -> Result<Self> {
        let json: Value =
            serde_json::from_str(text).map_err(|error| Refusal::new(format!("A class set must be JSON: {error}.")))?;
        let top = Field::new("", &json);
        top.get("classSet").count(VERSION, VERSION)?;
        Field::new("The class set", &json).allow_only(&[
            "classSet",
            "id",
            "title",
            "instructions",
            "asked",
            "checks",
            "sheets",
        ])?;
        let listed = top.get("sheets");
        let sheets: Vec<Field> = listed.items("sheet", 1, MOST_STUDENTS)?.collect();
        let mut names = Vec::new();
        let mut problems = Vec::new();
        for sheet in &sheets {
            sheet.allow_only(&["name", "problem", "answers", "signed"])?;
            let problem = sheet.get("problem");
            let within = |refusal: Refusal| problem.refuse(refusal.to_string().trim_end_matches('.'));
            problems.push(Saved::read(&stringify(problem.value)).map_err(within)?.scenario);
            names.push(cut_name(sheet.get("name").or("", Field::text)?));
        }
        let id = top.get("id").count(0, u16::MAX.into())? as u16;
        let heading = Heading {
            title: top.get("title").text()?.into(),
            instructions: top.get("instructions").or("", Field::text)?.into(),
            asked: top.get("asked").variant(&Asked::ALL)?,
            checks: top.get("checks").flag()?,
        };
        let mut set = Self::new(id, heading, names, problems)?;
        for (student, sheet) in set.students.iter_mut().zip(&sheets) {
            let read = |answers: &Field| answers.list(set.blanks, |answer| answer.text().map(String::from));
            student.signed = cut_name(sheet.get("signed").or("", Field::text)?);
            student.answers = sheet.get("answers").optional(read)?;
        }
        Ok(set)
    }
}
