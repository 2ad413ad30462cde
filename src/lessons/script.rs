//! A lesson with its acts run to their ends, so that one act can quote another and a claim can be checked.

use super::formula::Formula;
use super::{Act, Freedom, Lesson, Piece, Scope, Wording};
use crate::kit::prelude::*;
use crate::scenario::{LessonSource, Saved, Snapshot};
use std::cell::OnceCell;

/// An act may take about this many of its iterations, or of slices if those are longer.
const MOST_ITERATIONS: usize = 1000;

pub struct Script {
    pub lesson: Lesson,
    /// One for each act, made when first needed.
    rehearsals: Vec<OnceCell<Result<Snapshot>>>,
}

impl Script {
    pub fn new(lesson: Lesson) -> Self {
        Self { rehearsals: lesson.acts.iter().map(|_| OnceCell::new()).collect(), lesson }
    }

    /// The act as written, at its end.
    pub fn rehearsal(&self, act: usize) -> Result<&Snapshot> {
        let rehearse = || at_once(async |budget| rehearse(&self.lesson.acts[act].saved, budget).await);
        let placed = |refusal: &Refusal| Refusal::new(format!("acts, act {}: {refusal}", act + 1));
        self.rehearsals[act].get_or_init(rehearse).as_ref().map_err(placed)
    }

    /// A lesson of one act that says nothing yet.
    pub fn of_run(saved: Saved, free: &[Freedom]) -> Self {
        let act = Act { name: String::new(), title: String::new(), saved, free: free.to_vec(), captions: Vec::new() };
        Self::new(Lesson {
            source: LessonSource::File(Rc::default()),
            title: String::new(),
            summary: String::new(),
            notation: None,
            acts: vec![act],
            claims: Vec::new(),
            exercise: None,
        })
    }

    /// Runs every act now, with pauses, so that nothing need wait for one later.
    pub async fn rehearse(&self, budget: &Budget) {
        for (act, rehearsal) in self.lesson.acts.iter().zip(&self.rehearsals) {
            if rehearsal.get().is_none() {
                let _ = rehearsal.set(rehearse(&act.saved, budget).await);
            }
        }
    }

    /// Runs every act, and refuses a lesson with a number that cannot be filled in or a statement that is false.
    pub async fn checked(self, budget: &Budget) -> Result<Self> {
        self.rehearse(budget).await;
        for (index, act) in self.lesson.acts.iter().enumerate() {
            let last = self.rehearsal(index)?.clock();
            for (number, caption) in act.captions.iter().enumerate() {
                let place = format!("acts, act {}.captions, caption {}", index + 1, number + 1);
                if caption.step > last && caption.step != Step::END {
                    return Err(Refusal::new(format!("{place}.step: the run ends sooner, at step {}.", last.0)));
                }
                for step in [caption.step, caption.until] {
                    let scope = Scope { script: &self, act: index, step, live: None };
                    fill(&scope, &caption.text, &place, "text")?;
                    caption.notes.iter().try_for_each(|notes| fill(&scope, notes, &place, "notes"))?;
                    caption.line.iter().try_for_each(|line| fill(&scope, line, &place, "line"))?;
                    if let Some(Err(problem)) = caption.select.as_ref().map(|select| scope.value(select)) {
                        return Err(Refusal::new(format!("{place}.select: {problem}.")));
                    }
                    if let Some(question) = &caption.question {
                        let revealed = Scope { step: step.max(question.step.unwrap_or(step)), ..scope };
                        fill(&revealed, &question.why, &place, "ask.why")?;
                        question.check.iter().try_for_each(|check| confirm(&scope, check, &format!("{place}.ask")))?;
                    }
                }
            }
        }
        for (number, claim) in self.lesson.claims.iter().enumerate() {
            let place = format!("claims, claim {}", number + 1);
            fill(&self.ending(), &claim.text, &place, "text")?;
            confirm(&self.ending(), &claim.check, &place)?;
        }
        if let Some(exercise) = &self.lesson.exercise {
            fill(&self.ending(), &exercise.text, "exercise", "text")?;
            fill(&self.ending(), &exercise.answer, "exercise", "answer")?;
        }
        Ok(self)
    }

    /// Where claims are made from: the end of the last act.
    pub fn ending(&self) -> Scope<'_> {
        Scope { script: self, act: self.lesson.acts.len() - 1, step: Step::END, live: None }
    }
}

async fn rehearse(saved: &Saved, budget: &Budget) -> Result<Snapshot> {
    let start = Snapshot::open(saved, budget).await?;
    // An iteration may spend a few times its estimate.
    let slices = MOST_ITERATIONS.saturating_mul(1 + start.history().iteration_cost() / (SLICE / 4));
    let task = Task::new(async move |budget| start.taken_to(Step::END, budget).await);
    for _ in 0..slices {
        if let Some(end) = task.advance(SLICE) {
            return Ok(end);
        }
        budget.spend(SLICE).await;
    }
    Err(Refusal::new("It takes too long to run for a lesson. Use fewer rows or set options.maxIterations."))
}

fn fill(scope: &Scope, wording: &Wording, place: &str, field: &str) -> Result<()> {
    for piece in &wording.0 {
        if let Piece::Number(formula, _) = piece {
            let refusal = |problem| Refusal::new(format!("{place}.{field}: in {{{}}}, {problem}.", formula.text));
            scope.value(formula).map_err(refusal)?;
        }
    }
    Ok(())
}

fn confirm(scope: &Scope, check: &Formula, place: &str) -> Result<()> {
    let problem = match scope.value(check) {
        Ok(1.0) => return Ok(()),
        Ok(_) => format!("is not what happens. In order, its numbers are {}", scope.figures(check).join(", ")),
        Err(problem) => format!("cannot be worked out: {problem}"),
    };
    Err(Refusal::new(format!("{place}.check: “{}” {problem}.", check.text)))
}
