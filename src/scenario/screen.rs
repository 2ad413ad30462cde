//! A scenario's `view`: what was on screen. What depends on the run is checked against it when it opens.

use crate::kit::field::members;
use crate::studies::prelude::*;

#[derive(Clone, Default, PartialEq)]
pub struct Screen {
    pub view: View,
    pub selection: Option<SavedNumber>,
    pub study: Option<AnySettings>,
    pub lesson: Option<LessonPlace>,
    pub practice: Option<Answers>,
    pub solve: Option<Question>,
}

/// A [`Quantity`], whose kind the run may not have.
#[derive(Clone, PartialEq, Serialize)]
pub struct SavedNumber {
    pub number: String,
    pub round: usize,
    pub at: Vec<usize>,
}

#[derive(Clone, PartialEq, Serialize)]
pub struct LessonPlace {
    #[serde(flatten)]
    pub source: LessonSource,
    pub act: usize,
    pub caption: usize,
    pub answered: Option<bool>,
    pub choice: Option<usize>,
    pub exercise: Option<ExercisePart>,
    pub recap: Option<bool>,
    /// The step at which the lesson waits while the person tries something.
    pub waiting: Option<usize>,
    /// Whether it waits out of sight, behind Explore.
    pub exploring: Option<bool>,
}

#[derive(Clone, Copy, Debug, PartialEq, Eq, Serialize)]
#[serde(rename_all = "lowercase")]
pub enum ExercisePart {
    Question,
    Answer,
}

#[derive(Clone, PartialEq, Serialize)]
#[serde(rename_all = "lowercase")]
pub enum LessonSource {
    /// In the catalogue.
    Name(String),
    /// A person's own, which travels whole and as it was written.
    File(Rc<Value>),
}

/// A practice problem under way.
#[derive(Clone, Default, PartialEq, Serialize)]
pub struct Answers {
    pub address: Option<String>,
    pub answers: Option<Vec<String>>,
    pub checked: Option<Vec<usize>>,
    pub working: Option<usize>,
    pub asked: Option<Asked>,
    pub class: Option<ClassSheet>,
}

/// The part of an iteration that a sheet asks for.
#[derive(Clone, Copy, Debug, Default, PartialEq, Serialize)]
#[serde(rename_all = "kebab-case")]
pub enum Asked {
    #[default]
    Both,
    EStep,
    /// The E-step's numbers are given.
    MStep,
}

/// Which sheet of a class set a problem is.
#[derive(Clone, PartialEq, Serialize)]
pub struct ClassSheet {
    /// Tells the set from others.
    pub set: u16,
    /// From 1.
    pub sheet: u16,
    pub student: String,
    /// The lecturer's own words, shown above the problem.
    pub instructions: String,
    /// Whether the page marks it, and shows its working.
    pub checks: bool,
}

/// The form of Solve, as it was typed.
#[derive(Clone, Default, PartialEq)]
pub struct Question {
    /// Each key with its text.
    pub typed: Vec<(String, String)>,
    pub tab: Tab,
    pub iteration: usize,
}

/// What shows beside the form.
#[derive(Clone, Copy, Debug, Default, PartialEq, Serialize)]
#[serde(rename_all = "lowercase")]
pub enum Tab {
    #[default]
    Solution,
    Check,
    Hidden,
}

fn index(field: &Field) -> Result<usize> {
    field.count(0, 100 * MAX_ROWS)
}

fn text(field: &Field) -> Result<String> {
    field.text().map(String::from)
}

fn list<T>(field: &Field, most: usize, read: fn(&Field) -> Result<T>) -> Result<Option<Vec<T>>> {
    field.optional(|list| list.items("entry", 0, most)?.map(|entry| read(&entry)).collect())
}

impl Screen {
    pub fn read(view: &Field, layers: &[Layer]) -> Result<Self> {
        view.or((), |view| {
            view.allow_only(&[&View::FIELDS[..], &["selection", "study", "lesson", "practice", "solve"]].concat())
        })?;
        Ok(Self {
            study: view.get("study").optional(AnySettings::read)?,
            selection: view.get("selection").optional(SavedNumber::read)?,
            view: View::read(view, layers)?,
            practice: view.get("practice").optional(Answers::read)?,
            solve: view.get("solve").optional(Question::read)?,
            lesson: view.get("lesson").optional(LessonPlace::read)?,
        })
    }

    pub fn write(&self) -> Value {
        let mut json = self.view.write();
        json["selection"] = members(&self.selection);
        json["study"] = self.study.as_ref().map(AnySettings::write).into();
        json["lesson"] = members(&self.lesson);
        json["practice"] = members(&self.practice);
        let mut json = members(&json);
        self.solve.as_ref().inspect(|question| json["solve"] = question.write());
        json
    }
}

impl SavedNumber {
    fn read(field: &Field) -> Result<Self> {
        field.allow_only(&["number", "round", "at"])?;
        Ok(Self {
            at: list(&field.get("at"), 3, index)?.unwrap_or_default(),
            round: field.get("round").or(0, |round| round.count(0, MAX_ROWS))?,
            number: text(&field.get("number"))?,
        })
    }
}

impl LessonPlace {
    pub fn opening(source: LessonSource) -> Self {
        Self {
            source,
            act: 0,
            caption: 0,
            answered: None,
            choice: None,
            exercise: None,
            recap: None,
            waiting: None,
            exploring: None,
        }
    }

    fn read(field: &Field) -> Result<Self> {
        field.allow_only(&[
            "name",
            "file",
            "act",
            "caption",
            "answered",
            "choice",
            "exercise",
            "recap",
            "waiting",
            "exploring",
        ])?;
        let source = match field.get("file").value {
            Value::Null => LessonSource::Name(text(&field.get("name"))?),
            file => LessonSource::File(Rc::new(file.clone())),
        };
        Ok(Self {
            source,
            act: field.get("act").or(0, index)?,
            caption: field.get("caption").or(0, index)?,
            choice: field.get("choice").optional(index)?,
            answered: field.get("answered").optional(Field::flag)?,
            exercise: field
                .get("exercise")
                .optional(|part| part.variant(&[ExercisePart::Question, ExercisePart::Answer]))?,
            recap: field.get("recap").optional(Field::flag)?,
            waiting: field.get("waiting").optional(index)?,
            exploring: field.get("exploring").optional(Field::flag)?,
        })
    }
}

impl Answers {
    fn read(field: &Field) -> Result<Self> {
        field.allow_only(&["address", "answers", "checked", "working", "asked", "class"])?;
        Ok(Self {
            address: field.get("address").optional(text)?,
            answers: list(&field.get("answers"), MAX_ROWS, text)?,
            checked: list(&field.get("checked"), MAX_ROWS, index)?,
            working: field.get("working").optional(index)?,
            asked: field.get("asked").optional(|asked| asked.variant(&Asked::ALL))?,
            class: field.get("class").optional(ClassSheet::read)?,
        })
    }
}

impl Asked {
    pub const ALL: [Self; 3] = [Self::Both, Self::EStep, Self::MStep];
}

impl ClassSheet {
    fn read(field: &Field) -> Result<Self> {
        field.allow_only(&["set", "sheet", "student", "instructions", "checks"])?;
        let short = |name: &str, least| field.get(name).whole(least, u16::MAX.into()).map(|number| number as u16);
        Ok(Self {
            set: short("set", 0)?,
            sheet: short("sheet", 1)?,
            student: field.get("student").or(String::new(), text)?,
            instructions: field.get("instructions").or(String::new(), text)?,
            checks: field.get("checks").or(false, Field::flag)?,
        })
    }
}

impl Question {
    const MOST_KEYS: usize = 200;

    fn read(field: &Field) -> Result<Self> {
        field.allow_only(&["form", "tab", "iteration"])?;
        let form = field.get("form");
        let keys = form.or(Vec::new(), |form| {
            Ok(form.value.as_object().ok_or_else(|| form.expected("an object of texts"))?.keys().collect())
        })?;
        form.check_length(keys.len(), 0, Self::MOST_KEYS)?;
        Ok(Self {
            typed: keys.into_iter().map(|key| Ok((key.clone(), text(&form.get(key))?))).collect::<Result<_>>()?,
            tab: field.get("tab").or(Tab::Solution, |tab| tab.variant(&[Tab::Solution, Tab::Check, Tab::Hidden]))?,
            iteration: field.get("iteration").or(1, index)?,
        })
    }

    fn write(&self) -> Value {
        let mut json = Value::Null;
        self.typed.iter().for_each(|(key, text)| json["form"][key] = text.as_str().into());
        json["tab"] = written(&self.tab);
        json["iteration"] = self.iteration.into();
        json
    }
}
