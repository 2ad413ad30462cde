//! Jensen's inequality for the logarithm, to play with.

use super::Jensen;
use crate::kit::field::List;
use crate::models::mixture::explain::RESPONSIBILITY;
use crate::studies::theory::prelude::*;
use std::ops::RangeInclusive;

const MEAN: &str = "jensen-mean";
pub const LOG_OF_MEAN: &str = "jensen-log-of-mean";
pub const MEAN_OF_LOGS: &str = "jensen-mean-of-logs";
pub const GAP: &str = "jensen-gap";
const PLACES: RangeInclusive<f64> = 1e-9..=1e9;
const MOST_ADDED: usize = 6;

#[derive(Clone, Default, PartialEq, Serialize)]
pub struct Settings {
    pub places: Option<Vec<f64>>,
    pub weights: Option<Vec<f64>>,
}

fn read_places(places: &Field<impl List<Item: Numeric>>) -> Result<Vec<f64>> {
    let places = places.items("entry", 2, MAX_CLUSTERS)?;
    places.map(|place| place.number_where("a positive number, from 1e-9 to 1e9", |x| PLACES.contains(&x))).collect()
}

pub fn set_places(places: Vec<f64>) -> Command {
    StudyChange::set::<Jensen>(move |settings| settings.places = Some(places.clone()))
}

fn replace(Jensen { places, weights }: Jensen) -> Command {
    StudyChange::to(Some(AnySettings::new::<Jensen>(Settings { places: Some(places), weights: Some(weights) })))
}

fn spread_out(count: usize) -> Jensen {
    let places = (0..count).map(|index| 0.5 + (85.0 * index as f64 / (count - 1) as f64).round() / 10.0).collect();
    Jensen { places, weights: vec![1.0 / count as f64; count] }
}

/// One row's part of the bound. The weights are its shares q, and each place is the posterior over q, so the gap is
/// the row's KL divergence.
fn from_row(studied: &Studied, step: Step, row: usize) -> Option<Jensen> {
    let mixture = studied.fit.mixture()?;
    let round = step.assignment_round()?;
    let scores = mixture.scores(&mixture.theta(step.round()));
    let shares = (0..studied.k()).map(|k| (k, studied.term(Quantity::new(RESPONSIBILITY, round, &[row, k])).value));
    let point = |(k, share): (usize, f64)| ((scores.joint(row, k) - scores.evidence(row)).exp() / share, share);
    let (places, weights): (Vec<f64>, Vec<f64>) = shares.map(point).unzip();
    let is_whole = (weights.iter().sum::<f64>() - 1.0).abs() < 1e-9;
    (is_whole && places.len() > 1 && places.iter().all(|place| PLACES.contains(place)))
        .then_some(Jensen { places, weights })
}

impl Jensen {
    fn sum<'a>(&self, of: fn(Expr<'a>) -> Expr<'a>) -> Expr<'a> {
        let input = |name: &str, index: usize, value: f64| {
            Expr::from(Symbol::new(name).text((index + 1).to_string()).is(value))
        };
        let term = |index: usize| input("q", index, self.weights[index]) * of(input("x", index, self.places[index]));
        Expr::total((0..self.places.len()).map(term))
    }
}

impl Open for Jensen {
    const ABOUT: About = About {
        steps: Steps::Hidden,
        ..about("jensen", "Jensen’s inequality", "What is Jensen’s inequality?", &["places", "weights"])
    };
    type Settings = Settings;

    fn read_settings(settings: &Field) -> Result<Settings> {
        let places = settings.get("places").optional(read_places)?;
        let count = places.as_ref().map_or(2, Vec::len);
        Ok(Settings { places, weights: settings.get("weights").optional(|all| all.distribution(count, count))? })
    }

    async fn open(_: &AnyFit, settings: &Settings, _: Option<&Self>, _: &Budget) -> Result<Self> {
        let places = check("places", &settings.places, read_places)?.unwrap_or(spread_out(2).places);
        let count = places.len();
        let weights = check("weights", &settings.weights, |all| all.distribution(count, count))?;
        let weights = weights.unwrap_or(spread_out(count).weights);
        let total: f64 = weights.iter().sum();
        Ok(Self { places, weights: weights.iter().map(|weight| weight / total).collect() })
    }
}

impl Study for Jensen {
    fn controls(&self, studied: &Studied, context: &Context) -> Vec<Control> {
        let count = self.places.len();
        let row = context.focus.row.unwrap_or(0);
        let together = vec![self.mean().clamp(*PLACES.start(), *PLACES.end()); count];
        let mut controls = vec![
            control("Points", Widget::stepper(count, 2, MOST_ADDED, |count| replace(spread_out(count)))),
            button("Bring them together", set_places(together)),
            button("Spread them out", set_places(spread_out(count).places)),
        ];
        let use_row = |jensen| button(format!("Use row {} of the data", row + 1), replace(jensen));
        controls.extend(from_row(studied, context.step, row).map(use_row));
        controls
    }

    fn kinds(&self, _: &AnyFit) -> Vec<NumberKind> {
        kinds(&[MEAN, LOG_OF_MEAN, MEAN_OF_LOGS, GAP], &[])
    }

    fn term(&self, _: &Studied, quantity: Quantity) -> Term {
        match quantity.kind {
            MEAN => Symbol::new("mean").is(self.mean()),
            LOG_OF_MEAN => Symbol::new("log of mean").is(self.mean().ln()),
            MEAN_OF_LOGS => Symbol::new("mean of logs").is(self.mean_of_logs()),
            _ => Symbol::new("gap").is(self.gap()),
        }
    }

    fn working<'a>(&'a self, studied: &'a Studied, quantity: Quantity) -> Working<'a> {
        let input = |kind| studied.input(kind, 0, &[]);
        match quantity.kind {
            MEAN => Working::new("What is the weighted mean?", self.sum(|place| place)),
            LOG_OF_MEAN => Working::new("What is the log of the mean?", input(MEAN).ln())
                .noting("In EM this is a row’s log-likelihood."),
            MEAN_OF_LOGS => Working::new("What is the mean of the logs?", self.sum(Expr::ln))
                .noting("In EM this is a row’s part of the lower bound."),
            _ => Working::new("How wide is the gap?", input(LOG_OF_MEAN) - input(MEAN_OF_LOGS)),
        }
    }

    fn suggest(&self, _: &Studied, _: Step) -> Option<Quantity> {
        Some(on_screen(GAP, &[]))
    }

    fn table<'a>(&'a self, studied: &'a Studied, _: Step) -> Option<Table<'a>> {
        let cell = |kind| studied.cell(Content::Number, kind, 0, &[]);
        let row = move |row: usize| match self.places.get(row) {
            Some(&place) => vec![
                Cell::text((row + 1).to_string()),
                Cell::new(Content::Share(self.weights[row])),
                Cell::new(Content::Exact(place)).editable(edit_entry(&self.places, row, set_places)),
                Cell::new(Content::Number(place.ln())),
            ],
            None if row == self.places.len() => {
                vec![Cell::text("Mean"), Cell::text(""), cell(MEAN), cell(MEAN_OF_LOGS)]
            }
            None => vec![Cell::text("Gap"), Cell::text(""), Cell::text(""), cell(GAP)],
        };
        table("Points", &["Point", "Weight q", "Place x", "ln x"], self.places.len() + 2, Box::new(row))
    }

    fn narrate(&self, _: &Studied, _: Step) -> Option<Narration> {
        if self.gap() > 0.0 {
            let text = "The logarithm bends down, so the log of a mean is above the mean of the logs.";
            return narration("The curve lies above", text);
        }
        let text = "All the weight is at one place. The E-step chooses its shares to make this so.";
        narration("The gap is closed", text)
    }

    fn figure(&self, _: &Studied, _: Step, name: &str) -> Option<f64> {
        match name {
            "logOfMean" => Some(self.mean().ln()),
            "meanOfLogs" => Some(self.mean_of_logs()),
            "gap" => Some(self.gap()),
            _ => None,
        }
    }
}
