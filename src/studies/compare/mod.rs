//! Two runs on the same data, stepped together.

mod agreement;
mod numbers;
mod second;
mod stage;
mod title;

use crate::studies::fits::foreign_working;
use crate::studies::prelude::*;
use numbers::{Agreements, CHANCE, PAIRS, RAND_INDEX, WITHIN};

/// [step]
const SECOND_OBJECTIVE: &str = "second-objective";

#[derive(Clone)]
pub struct Compare {
    second: AnyFit,
    /// What sets each run apart, in words.
    titles: [String; 2],
    agreements: Agreements,
}

/// One run's numbers at one step.
struct Reading {
    name: &'static str,
    objective: Option<Quantity>,
    agreement: Option<Quantity>,
}

impl Compare {
    /// Side 0 is the current run.
    fn reading(&self, studied: &Studied, side: usize, step: Step) -> Reading {
        let (name, mut objective) = [studied.plain(), self.second.explainer()][side].objective(step);
        if side == 1 {
            objective = objective.map(|_| on_screen(SECOND_OBJECTIVE, &[step.0]));
        }
        let round = step.assignment_round().filter(|_| self.second.groups().is_some());
        Reading { name, objective, agreement: round.map(|round| on_screen(RAND_INDEX, &[side, round])) }
    }

    fn second_step(&self, studied: &Studied) -> Step {
        studied.clock.min(self.second.history().known())
    }

    fn second_objective(&self, step: usize) -> Option<Quantity> {
        self.second.explainer().objective(Step(step)).1
    }
}

impl Open for Compare {
    const ABOUT: About = About {
        name: "compare",
        title: "Compare",
        question: "How does another run compare?",
        fields: &["model", "options", "start", "seed"],
        keeps_plot: true,
        steps: Steps::Narrated,
    };
    type Settings = second::Settings;

    fn read_settings(settings: &Field) -> Result<Self::Settings> {
        second::Settings::read(settings)
    }

    fn is_offered(_: &AnyFit) -> bool {
        true
    }

    fn needs(_: &AnyFit) -> Option<&'static str> {
        None
    }

    async fn open(fit: &AnyFit, settings: &Self::Settings, earlier: Option<&Self>, budget: &Budget) -> Result<Self> {
        let placed = |refusal| Refusal::new(format!("view.study.{refusal}"));
        let wanted = settings.scenario(fit).map_err(placed)?;
        let second = match earlier.filter(|earlier| earlier.second.scenario() == wanted) {
            Some(earlier) => earlier.second.clone(),
            None => wanted.begin(budget).await.map_err(placed)?,
        };
        let titles = [title::title(fit, &second), title::title(&second, fit)];
        Ok(Self { second, titles, agreements: Agreements::default() })
    }
}

impl Study for Compare {
    fn controls(&self, studied: &Studied, _: &Context) -> Vec<Control> {
        second::controls(studied, &self.second)
    }

    fn companion(&self) -> Option<&AnyFit> {
        Some(&self.second)
    }

    fn kinds(&self, fit: &AnyFit) -> Vec<NumberKind> {
        let sides = if self.second.groups().is_some() { 2 } else { 0 };
        let known = self.second.history().known();
        let rounds = fit.history().known().max(known).iteration();
        let pairs = kinds(&[PAIRS], &[sides, rounds, WITHIN.len()]);
        [kinds(&[RAND_INDEX, CHANCE], &[sides, rounds]), pairs, kinds(&[SECOND_OBJECTIVE], &[known.0 + 1])].concat()
    }

    fn term(&self, studied: &Studied, quantity: Quantity) -> Term {
        if quantity.kind != SECOND_OBJECTIVE {
            return numbers::term(self, studied, quantity);
        }
        let objective = self.second_objective(quantity.at[0]);
        objective.map_or(Symbol::new("steps").is(0.0), |objective| self.second.explainer().term(objective))
    }

    fn working<'a>(&'a self, studied: &'a Studied, quantity: Quantity) -> Working<'a> {
        if quantity.kind != SECOND_OBJECTIVE {
            return numbers::working(self, studied, quantity);
        }
        let question = "How good is the second run’s fit?";
        let note = "Swap sides to follow its numbers further.";
        foreign_working(self.second.explainer(), self.second_objective(quantity.at[0]), question.into(), note)
    }

    fn table<'a>(&'a self, studied: &'a Studied, step: Step) -> Option<Table<'a>> {
        let row = move |side: usize| {
            let step = [step, self.second_step(studied)][side];
            let Reading { name, objective, agreement } = self.reading(studied, side, step);
            let cell = |quantity| studied.cell_if_any(Content::Number, quantity);
            vec![Cell::text(["First", "Second"][side]), cell(agreement), cell(objective), Cell::text(name)]
        };
        table("Both", &["Run", "ARI", "Objective", "Measured as"], 2, Box::new(row))
    }

    fn narrate(&self, studied: &Studied, step: Step) -> Option<Narration> {
        let text = "This column stays with it. Swap sides to follow the longer run.".into();
        (self.second_step(studied) > step).then_some(Narration { heading: "The first run has ended", text })
    }

    /// `ari`, `objective` and `iterations`, each after `first-` or `second-`.
    fn figure(&self, studied: &Studied, step: Step, name: &str) -> Option<f64> {
        let (side, name) = name.split_once('-')?;
        let side = ["first", "second"].iter().position(|word| *word == side)?;
        let step = [step, self.second_step(studied)][side];
        let quantity = match name {
            "iterations" => return Some(step.iteration() as f64),
            "objective" => self.reading(studied, side, step).objective,
            "ari" => self.reading(studied, side, step).agreement,
            _ => None,
        };
        quantity.map(|quantity| studied.term(quantity).value)
    }
}
