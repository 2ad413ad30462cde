//! Editing a lecture: the slide in hand, and undo.

use crate::kit::prelude::*;
use crate::lessons::Panel;
use crate::lessons::lecture::{Lecture, Prediction, Slide};

const MOST_UNDONE: usize = 200;

#[derive(Clone, Default)]
pub struct Editor {
    pub lecture: Lecture,
    /// The index of the slide in hand, or 0 while there are none.
    pub chosen: usize,
    past: Vec<(Lecture, usize)>,
    future: Vec<(Lecture, usize)>,
    /// The box last typed in. More typing there undoes with it.
    typing: Option<Text>,
}

/// The boxes that can be typed in.
#[derive(Clone, Copy, PartialEq)]
pub enum Text {
    Title,
    Heading,
    Caption,
    Choices,
    Why,
    Notes,
    Line,
}

#[derive(Clone)]
pub enum Change {
    Choose(usize),
    Type(Text, String),
    /// At the end.
    Add(Vec<Slide>),
    Duplicate,
    Delete,
    /// The slide in hand, to this index.
    Move(usize),
    SetStep(Step),
    SetHalfSteps(usize),
    /// Those that the reveal takes.
    SetRevealSteps(usize),
    Show(Panel, bool),
    ShowAlgorithm(bool),
    SetTable(&'static str),
    /// The formula for the number whose arithmetic is shown.
    Select(String),
    Ask(bool),
    SetAnswer(Option<usize>),
    SetNotation(Notation),
    Undo,
    Redo,
}

impl Editor {
    pub fn new(lecture: Lecture) -> Self {
        Self { lecture, ..Self::default() }
    }

    pub fn slide(&self) -> Option<&Slide> {
        self.lecture.slides.get(self.chosen)
    }

    pub fn can_undo(&self) -> bool {
        !self.past.is_empty()
    }

    pub fn can_redo(&self) -> bool {
        !self.future.is_empty()
    }

    pub fn text(&self, text: Text) -> &str {
        let Some(slide) = self.slide().filter(|_| text != Text::Title) else { return &self.lecture.title };
        match (text, &slide.question) {
            (Text::Heading, _) => &slide.heading,
            (Text::Caption, _) => &slide.text,
            (Text::Notes, _) => &slide.notes,
            (Text::Line, _) => &slide.line,
            (Text::Choices, Some(question)) => &question.choices,
            (Text::Why, Some(question)) => &question.why,
            _ => "",
        }
    }

    /// A refusal changes nothing.
    pub fn apply(&mut self, change: Change) -> Result<()> {
        let before = (self.lecture.clone(), self.chosen);
        let typing = if let Change::Type(text, _) = change { Some(text) } else { None };
        let is_more_typing = typing.is_some() && typing == self.typing;
        self.typing = typing;
        match change {
            Change::Choose(index) => self.chosen = index,
            Change::Undo | Change::Redo => {
                let [from, to] = match change {
                    Change::Undo => [&mut self.past, &mut self.future],
                    _ => [&mut self.future, &mut self.past],
                };
                if let Some(other) = from.pop() {
                    (self.lecture, self.chosen) = other;
                    to.push(before);
                }
            }
            change => {
                let may_grow = matches!(change, Change::Add(_) | Change::Duplicate | Change::Move(_));
                self.edit(change);
                if may_grow && let Err(refusal) = self.lecture.check_size() {
                    (self.lecture, self.chosen) = before;
                    return Err(refusal);
                }
                self.future.clear();
                self.past.extend((!is_more_typing).then_some(before));
                self.past.drain(..self.past.len().saturating_sub(MOST_UNDONE));
            }
        }
        self.chosen = self.chosen.min(self.lecture.slides.len().saturating_sub(1));
        Ok(())
    }

    fn edit(&mut self, change: Change) {
        let slides = &mut self.lecture.slides;
        match change {
            Change::Type(Text::Title, title) => self.lecture.title = title,
            Change::SetNotation(notation) => self.lecture.notation = notation,
            Change::Add(added) => {
                self.chosen = slides.len();
                slides.extend(added);
            }
            _ if slides.is_empty() => {}
            Change::Duplicate => {
                slides.insert(self.chosen, slides[self.chosen].clone());
                self.chosen += 1;
            }
            Change::Delete => drop(slides.remove(self.chosen)),
            Change::Move(index) => {
                let slide = slides.remove(self.chosen);
                self.chosen = index.min(slides.len());
                slides.insert(self.chosen, slide);
            }
            change => edit_slide(&mut slides[self.chosen], change),
        }
    }
}

fn edit_slide(slide: &mut Slide, change: Change) {
    match (change, &mut slide.question) {
        (Change::Type(Text::Heading, text), _) => slide.heading = text,
        (Change::Type(Text::Caption, text), _) => slide.text = text,
        (Change::Type(Text::Notes, text), _) => slide.notes = text,
        (Change::Type(Text::Line, text), _) => slide.line = text,
        (Change::Type(Text::Choices, text), Some(question)) => question.choices = text,
        (Change::Type(Text::Why, text), Some(question)) => question.why = text,
        (Change::SetAnswer(index), Some(question)) => question.answer = index,
        (Change::Ask(asks), question) => {
            *question = asks.then(|| Prediction { half_steps: 1, ..Prediction::default() })
        }
        (Change::SetRevealSteps(count), Some(question)) => question.half_steps = count,
        (Change::ShowAlgorithm(is_shown), _) => slide.shows_algorithm = is_shown,
        (Change::SetStep(step), _) => slide.step = step.min(slide.setting.last),
        (Change::SetHalfSteps(count), _) => slide.half_steps = count,
        (Change::Show(panel, is_shown), _) => slide.show(panel, is_shown),
        (Change::SetTable(title), _) => slide.table = Some(title.into()),
        (Change::Select(formula), _) => {
            slide.select = Some(formula);
            slide.show(Panel::Arithmetic, true);
        }
        _ => {}
    }
}
