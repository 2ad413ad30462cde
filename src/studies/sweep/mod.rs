//! The best of several fits at each K: the elbow for k-means, and AIC and BIC for mixtures.

mod stage;
mod state;

use crate::studies::fits::{Fits, Outcome};
use crate::studies::prelude::*;
use crate::studies::ranking::{Score, elbow, winner};
use state::CRITERIA;

const USUAL_K: usize = 8;
const USUAL_STARTS: usize = 4;
const MOST_STARTS: usize = 20;
const CRITERION_NAMES: [&str; 2] = ["bic", "aic"];

#[derive(Clone)]
pub struct Sweep {
    /// The label and name of each of the model's forms; one blank where it has none.
    lines: Vec<(&'static str, &'static str)>,
    most: usize,
    starts: usize,
    /// An index into [`CRITERIA`]; `None` for k-means.
    criterion: Option<usize>,
    /// The line that the person brought to the front.
    chosen: Option<usize>,
    /// By K, then line, then seed.
    fits: Fits,
}

impl Sweep {
    fn goal(&self) -> Goal {
        if self.criterion.is_some() { Goal::RaiseLikelihood } else { Goal::LowerCost }
    }

    /// The values of K that are done.
    fn finished(&self) -> usize {
        self.fits.done() / (self.lines.len() * self.starts)
    }

    /// The best of the starts with `at + 1` clusters. It is a collapsed one only if all are.
    fn fit(&self, line: usize, at: usize) -> Option<&Outcome> {
        let first = (at * self.lines.len() + line) * self.starts;
        let fits = (first..first + self.starts).filter_map(|place| self.fits.get(place));
        fits.min_by(|a, b| a.score.order(b.score, self.goal())).filter(|_| at < self.finished()).map(|fit| &**fit)
    }

    /// What is plotted: a criterion, or else the cost. Lower is better.
    fn score(&self, criterion: Option<usize>, line: usize, at: usize) -> Option<Score> {
        let fit = self.fit(line, at)?;
        let Some(criterion) = criterion else { return Some(fit.score) };
        Some(Score { value: fit.number(CRITERIA[criterion].of_fit)?.value, ..fit.score })
    }

    fn costs(&self) -> Vec<f64> {
        (0..self.finished()).map_while(|at| self.fit(0, at)).map(|fit| fit.score.value).collect()
    }

    /// The line and the K − 1 of the least criterion, or of the elbow.
    fn choice(&self, criterion: Option<usize>) -> Option<[usize; 2]> {
        if criterion.is_none() {
            return elbow(&self.costs()).map(|at| [0, at]);
        }
        let lines = self.lines.len();
        let scores: Vec<_> =
            (0..self.finished() * lines).map(|place| self.score(criterion, place % lines, place / lines)).collect();
        winner(&scores, Goal::LowerCost).map(|place| [place % lines, place / lines])
    }

    fn front_line(&self) -> usize {
        self.chosen.or(self.choice(self.criterion).map(|[line, _]| line)).unwrap_or(0)
    }

    /// "K = 3, tied"
    fn name_of(&self, line: usize, at: usize) -> String {
        let label = self.lines[line].0.to_ascii_lowercase();
        format!("K = {}{}{label}", at + 1, if label.is_empty() { "" } else { ", " })
    }
}

#[derive(Clone, Default, PartialEq, Serialize)]
pub struct Settings {
    most: Option<usize>,
    starts: Option<usize>,
    criterion: Option<&'static str>,
    /// A form of any model, so that the study outlives a change of model.
    front: Option<&'static str>,
}

impl Open for Sweep {
    const ABOUT: About = About {
        name: "sweep",
        title: "Try each K",
        question: "How many clusters?",
        fields: &["most", "starts", "criterion", "front"],
        keeps_plot: false,
        steps: Steps::Hidden,
    };
    type Settings = Settings;

    fn read_settings(settings: &Field) -> Result<Settings> {
        let forms: Vec<&str> =
            ModelKind::ALL.iter().flat_map(|model| with_model!(model, M => M::FORMS)).copied().collect();
        let read_name =
            |field, names: &[&'static str]| settings.get(field).optional(|name| Ok(names[name.one_of(names)?]));
        Ok(Settings {
            most: settings.get("most").optional(|most| most.count(2, MAX_CLUSTERS))?,
            starts: settings.get("starts").optional(|starts| starts.count(1, MOST_STARTS))?,
            criterion: read_name("criterion", &CRITERION_NAMES)?,
            front: read_name("front", &forms)?,
        })
    }

    fn is_offered(fit: &AnyFit) -> bool {
        let has_criteria =
            || CRITERIA.iter().all(|criterion| fit.explainer().find(criterion.of_fit, 0, [0; 3]).is_some());
        fit.k() > 0 && (fit.history().goal() == Goal::LowerCost || has_criteria())
    }

    fn needs(_: &AnyFit) -> Option<&'static str> {
        None
    }

    async fn open(fit: &AnyFit, settings: &Settings, earlier: Option<&Self>, _: &Budget) -> Result<Self> {
        let most = settings.most.unwrap_or(USUAL_K.min(fit.history().row_count() as usize).max(2));
        let starts = settings.starts.unwrap_or(USUAL_STARTS);
        let mut forms: Vec<(&str, AnyScenario)> = with_fit!(fit, fit => {
            Abilities::forms(&fit.scenario).into_iter().map(|(label, form)| (label, form.into())).collect()
        });
        if forms.is_empty() {
            forms.push(("", fit.scenario()));
        }
        let names = with_model!(fit.model(), M => M::FORMS).iter().chain([&""]);
        let lines: Vec<_> = forms.iter().zip(names).map(|((label, _), name)| (*label, *name)).collect();
        let method = *fit.model().methods().last().unwrap_or(&Method::Random);
        let mut plans = Vec::new();
        for k in 1..=most {
            for (_, form) in &forms {
                plans.extend((1..=starts as u64).map(|seed| form.reseeded(Seeded { method, k, seed })));
            }
        }
        let criterion = CRITERION_NAMES.iter().position(|name| Some(*name) == settings.criterion).unwrap_or(0);
        Ok(Self {
            most,
            starts,
            criterion: (fit.history().goal() == Goal::RaiseLikelihood).then_some(criterion),
            chosen: lines.iter().position(|(_, name)| Some(*name) == settings.front),
            lines,
            fits: Fits::new(plans, fit, earlier.map(|earlier| &earlier.fits)),
        })
    }
}
