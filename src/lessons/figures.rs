//! The numbers that a lesson's formulas can name.

use super::formula::{Figure, Formula};
use super::wording::cluster_lettered;
use super::{Freedom, Script};
use crate::kit::prelude::*;

use crate::scenario::Snapshot;
use std::cell::RefCell;

/// Words that stand for the indices 0, 1 and 2.
const INDEX_WORDS: [&[&str]; 3] = [&["x", "xx", "heads"], &["y", "yy", "tails"], &["xy"]];
const SUMMARY_NAMES: &str =
    "objective, lower-bound, iteration, rows, setbacks, notice, option, moved, members, misplaced, study";
/// A smaller relative change in the objective is rounding.
const SETBACK: f64 = 1e-9;

/// The act and step that a figure belongs to unless it says otherwise.
#[derive(Clone, Copy)]
pub struct Scope<'a> {
    pub script: &'a Script,
    pub act: usize,
    pub step: Step,
    /// The run on the page, which stands in for the act's, and whether the person has varied it.
    pub live: Option<(&'a Snapshot, bool)>,
}

impl<'a> Scope<'a> {
    /// What the act lets a person change.
    pub fn free(&self) -> &'a [Freedom] {
        &self.script.lesson.acts[self.act].free
    }

    pub fn value(&self, formula: &Formula) -> Result<f64, String> {
        formula.value(&|figure| self.figure(figure))
    }

    pub fn holds(&self, check: &Formula) -> bool {
        self.value(check) == Ok(1.0)
    }

    /// The value of each figure in the formula.
    pub fn figures(&self, formula: &Formula) -> Vec<String> {
        let values = RefCell::new(Vec::new());
        let note = |value: &f64| values.borrow_mut().push(number::short(*value, 6));
        formula.value(&|figure| self.figure(figure).inspect(note)).map_or(Vec::new(), |_| values.take())
    }

    /// The number of the run on the page that the formula is, if it is just one.
    pub fn quantity(&self, formula: &Formula) -> Option<Quantity> {
        let figure = formula.figure().filter(|figure| figure.act.is_none())?;
        let (run, _) = self.live?;
        let step = reached(run, figure.step.unwrap_or(self.step))?;
        // A study can explain its own numbers only at the step on screen.
        let is_study_s = run.fit.explainer().kinds().iter().all(|(kind, _)| *kind != figure.name);
        let is_elsewhere =
            |found: &Quantity| is_study_s && run.explainer().timing(*found) == Timing::Data && step != run.step;
        quantity(run, figure, step).ok()?.filter(|found| !is_elsewhere(found))
    }

    fn figure(&self, figure: &Figure) -> Result<f64, String> {
        let acts = &self.script.lesson.acts;
        let (act, usual_step) = match &figure.act {
            Some(name) => {
                let named = acts.iter().position(|act| act.name == *name);
                (named.ok_or_else(|| format!("no act has the name “{name}”"))?, Step::END)
            }
            None => (self.act, self.step),
        };
        let wanted = figure.step.unwrap_or(usual_step);
        let run = match self.live.filter(|_| figure.act.is_none()) {
            Some((run, is_varied)) if is_varied || reached(run, wanted).is_some() => run,
            _ => self.script.rehearsal(act).map_err(|refusal| refusal.to_string())?,
        };
        let step = reached(run, wanted).ok_or("the run has not got there yet")?;
        // A study's numbers have no round: they are those of the step that its run is at.
        let found = quantity(run, figure, step).unwrap_or(None);
        let is_timeless = found.map_or(figure.name == "study", |found| run.explainer().timing(found) == Timing::Data);
        let there = (is_timeless && run.study.is_some() && step != run.step)
            .then(|| at_once(async |budget| run.taken_to(step, budget).await));
        let run = there.as_ref().unwrap_or(run);
        match quantity(run, figure, step)? {
            Some(quantity) => Ok(run.explainer().term(quantity).value),
            None if figure.name == "study" => {
                let name = figure.indices.join(",");
                let found = run.study.as_ref().and_then(|studied| studied.study.figure(studied, run.step, &name));
                found.ok_or_else(|| format!("no open study has a number “{name}”"))
            }
            None => summary(run, figure, step),
        }
    }
}

/// The step, or the last if the run ends sooner; `None` while the run is not known that far.
fn reached(run: &Snapshot, step: Step) -> Option<Step> {
    let history = run.history();
    (history.has_ended() || step <= history.known()).then(|| step.min(history.known()))
}

fn indices(figure: &Figure) -> Result<[usize; 3], String> {
    let mut at = [0; 3];
    for (place, word) in figure.indices.iter().enumerate() {
        let index = (word.parse().ok())
            .or_else(|| INDEX_WORDS.iter().position(|words| words.contains(&word.as_str())))
            .or_else(|| cluster_lettered(word));
        *at.get_mut(place).ok_or("a number has at most three indices")? =
            index.ok_or_else(|| format!("“{word}” is not an index. Use a whole number or a cluster’s letter"))?;
    }
    Ok(at)
}

/// The round that a number is of, unless its formula names another step.
fn round_at(timing: Timing, step: Step) -> Option<usize> {
    match timing {
        Timing::Data => Some(0),
        Timing::Expectation => step.assignment_round(),
        Timing::Parameters | Timing::Maximisation => Some(step.round()),
    }
}

/// The formula for a number on screen, such as `responsibility[2,A]`.
pub fn formula_for(run: &Snapshot, quantity: Quantity) -> String {
    let explainer = run.explainer();
    if explainer.objective(run.step).1 == Some(quantity) {
        return "objective".into();
    }
    let extent = explainer.kinds().into_iter().find(|(kind, _)| *kind == quantity.kind).unwrap_or_default().1;
    let Focus { row, cluster } = explainer.term(quantity).symbol.focus();
    // A row comes before a cluster. A letter in the wrong place would still stand for the right index.
    let lettered = (usize::from(row.is_some())..extent.len()).find(|place| Some(quantity.at[*place]) == cluster);
    let index = |place: usize| match quantity.at[place] {
        k if Some(place) == lettered => fixed_letter(k),
        index => index.to_string(),
    };
    let mut formula = quantity.kind.to_string();
    if !extent.is_empty() {
        formula += &format!("[{}]", (0..extent.len()).map(index).collect::<Vec<_>>().join(","));
    }
    let timing = explainer.timing(quantity);
    if round_at(timing, run.step) != Some(quantity.round) {
        formula += &format!("@{}", timing.step(quantity.round).0);
    }
    formula
}

/// The number that the page can explain, if the figure is of such a kind.
fn quantity(run: &Snapshot, figure: &Figure, step: Step) -> Result<Option<Quantity>, String> {
    let explainer = run.explainer();
    let name = figure.name.as_str();
    let found = match (name, explainer.kinds().into_iter().find(|(kind, _)| *kind == name)) {
        ("objective", _) if figure.indices.is_empty() => explainer.objective(step).1,
        ("lower-bound", _) if figure.indices.is_empty() => explainer.lower_bound(step),
        (_, Some((kind, _))) => {
            let round = round_at(explainer.timing(Quantity::new(kind, 0, &[])), step);
            let at = indices(figure)?;
            round.and_then(|round| explainer.find(kind, round, at))
        }
        (_, None) => return Ok(None),
    };
    found.map(Some).ok_or_else(|| format!("the run has no such {name} at step {}", step.0))
}

/// The figures that sum up a run.
fn summary(run: &Snapshot, figure: &Figure, step: Step) -> Result<f64, String> {
    let history = run.history();
    let word = figure.indices.first().map_or("", String::as_str);
    let count = match figure.name.as_str() {
        "iteration" => step.iteration(),
        "rows" => return Ok(history.row_count()),
        "option" => {
            let option = run.fit.scenario().write_options().get(word).and_then(Value::as_f64);
            return option.ok_or_else(|| format!("options.{word} is not set"));
        }
        "notice" => history.notices(step).iter().filter(|notice| notice.code == word).count(),
        "setbacks" => {
            let values: Vec<f64> = (0..=step.0).filter_map(|at| history.objective(Step(at))).collect();
            let sign = if history.goal() == Goal::LowerCost { 1.0 } else { -1.0 };
            values.windows(2).filter(|pair| sign * (pair[1] - pair[0]) > SETBACK * pair[0].abs().max(1.0)).count()
        }
        "moved" => {
            let before = likeliest(run, Step(step.0.saturating_sub(2)))?;
            likeliest(run, step)?.iter().zip(before).filter(|(now, before)| **now != *before).count()
        }
        "members" => {
            let [group, cluster, _] = indices(figure)?;
            *members(run, step)?.get(cluster).and_then(|counts| counts.get(group)).ok_or("no such group or cluster")?
        }
        "misplaced" => {
            let strays = |counts: &Vec<usize>| counts.iter().sum::<usize>() - counts.iter().max().unwrap_or(&0);
            members(run, step)?.iter().map(strays).sum()
        }
        name => {
            let kinds: Vec<&str> = run.explainer().kinds().into_iter().map(|(kind, _)| kind).collect();
            return Err(format!("“{name}” is not a number of this run. It has {}, {SUMMARY_NAMES}", kinds.join(", ")));
        }
    };
    Ok(count as f64)
}

/// Each row's cluster, or the one with its largest responsibility.
fn likeliest(run: &Snapshot, step: Step) -> Result<Vec<usize>, String> {
    let report = run.fit.report(step);
    match (report.labels, report.responsibilities) {
        (Some(labels), _) => Ok(labels.into_iter().map(usize::from).collect()),
        (_, Some((shares, k))) => Ok(shares.chunks(k).map(|row| arg_max(row.iter().copied())).collect()),
        _ => Err(format!("no rows are assigned at step {}", step.0)),
    }
}

/// For each cluster, how many of its rows come from each group in the data.
fn members(run: &Snapshot, step: Step) -> Result<Vec<Vec<usize>>, String> {
    let groups = run.fit.groups().ok_or("the data has no groups")?;
    let mut counts = vec![vec![0; groups.names.len()]; run.fit.k()];
    for (cluster, group) in likeliest(run, step)?.into_iter().zip(&groups.of_row) {
        group.iter().for_each(|group| counts[cluster][usize::from(*group)] += 1);
    }
    Ok(counts)
}
