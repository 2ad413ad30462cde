//! Jensen's inequality for the logarithm and the square, to play with.

use super::Jensen;
use crate::kit::field::List;
use crate::models::mixture::explain::RESPONSIBILITY;
use crate::studies::theory::prelude::*;
use std::ops::RangeInclusive;

const MEAN: &str = "jensen-mean";
/// The kinds and the names of the curve at the mean, and of the mean of the curve: for ln x, and then for x².
const SIDES: [[(&str, &str); 2]; 2] = [
    [("jensen-log-of-mean", "Log of the mean"), ("jensen-mean-of-logs", "Mean of the logs")],
    [("jensen-square-of-mean", "Square of the mean"), ("jensen-mean-of-squares", "Mean of the squares")],
];
pub const GAP: &str = "jensen-gap";
const PLACES: RangeInclusive<f64> = 1e-9..=1e9;
const MOST_ADDED: usize = 6;

#[derive(Clone, Default, PartialEq, Serialize)]
pub struct Settings {
    pub places: Option<Vec<f64>>,
    pub weights: Option<Vec<f64>>,
    convex: Option<bool>,
    most: Option<f64>,
}

/// Places, and their weights.
type Points = (Vec<f64>, Vec<f64>);

fn read_places(places: &Field<impl List<Item: Numeric>>) -> Result<Vec<f64>> {
    let places = places.items("entry", 2, MAX_CLUSTERS)?;
    places.map(|place| place.number_where("a positive number, from 1e-9 to 1e9", |x| PLACES.contains(&x))).collect()
}

pub fn set_places(places: Vec<f64>) -> Command {
    StudyChange::set::<Jensen>(move |settings| settings.places = Some(places.clone()))
}

fn replace((places, weights): Points) -> Command {
    StudyChange::set::<Jensen>(move |settings| {
        settings.places = Some(places.clone());
        settings.weights = Some(weights.clone());
        settings.most = None;
    })
}

fn spread_out(count: usize) -> Points {
    let places = (0..count).map(|index| 0.5 + (85.0 * index as f64 / (count - 1) as f64).round() / 10.0).collect();
    (places, vec![1.0 / count as f64; count])
}

/// One row's part of the bound. The weights are its responsibilities q, and each place is the posterior over q, so the gap is
/// the row's KL divergence.
fn from_row(studied: &Studied, step: Step, row: usize) -> Option<Points> {
    let mixture = studied.fit.mixture()?;
    let round = step.assignment_round()?;
    let scores = mixture.scores(&mixture.theta(step.round()));
    let all = (0..studied.k()).map(|k| (k, studied.term(Quantity::new(RESPONSIBILITY, round, &[row, k])).value));
    let point = |(k, q): (usize, f64)| ((scores.joint(row, k) - scores.evidence(row)).exp() / q, q);
    let (places, weights): (Vec<f64>, Vec<f64>) = all.map(point).unzip();
    let is_whole = (weights.iter().sum::<f64>() - 1.0).abs() < 1e-9;
    (is_whole && places.len() > 1 && places.iter().all(|place| PLACES.contains(place))).then_some((places, weights))
}

impl Jensen {
    pub(super) fn sides(&self) -> [(&'static str, &'static str); 2] {
        SIDES[usize::from(self.is_convex)]
    }

    pub(super) fn curve_name(&self) -> &'static str {
        if self.is_convex { "x²" } else { "ln x" }
    }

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
        ..about(
            "jensen",
            "Jensen’s inequality",
            "What is Jensen’s inequality?",
            &["places", "weights", "convex", "most"],
        )
    };
    type Settings = Settings;

    fn read_settings(settings: &Field) -> Result<Settings> {
        let places = settings.get("places").optional(read_places)?;
        let count = places.as_ref().map_or(2, Vec::len);
        let weights = settings.get("weights").optional(|all| all.distribution(count, count))?;
        let read_most =
            |most: &Field| most.number_where("a number from 1 to 100", |most| (1.0..=100.0).contains(&most));
        let most = settings.get("most").optional(read_most)?;
        Ok(Settings { places, weights, most, convex: settings.get("convex").optional(Field::flag)? })
    }

    async fn open(_: &AnyFit, settings: &Settings, _: Option<&Self>, _: &Budget) -> Result<Self> {
        let places = check("places", &settings.places, read_places)?.unwrap_or(spread_out(2).0);
        let count = places.len();
        let weights = check("weights", &settings.weights, |all| all.distribution(count, count))?;
        let weights = weights.unwrap_or(spread_out(count).1);
        let total: f64 = weights.iter().sum();
        let weights = weights.iter().map(|weight| weight / total).collect();
        Ok(Self { places, weights, is_convex: settings.convex == Some(true), most: settings.most.unwrap_or(10.0) })
    }
}

impl Study for Jensen {
    fn controls(&self, studied: &Studied, context: &Context) -> Vec<Control> {
        let count = self.places.len();
        let row = context.focus.row.unwrap_or(0);
        let together = vec![self.mean().clamp(*PLACES.start(), *PLACES.end()); count];
        let on = self.is_convex;
        let flip = StudyChange::set::<Self>(move |settings| settings.convex = (!on).then_some(true));
        let mut controls = vec![
            control("Convex curve", Widget::Toggle { on, flip }),
            control("Points", Widget::stepper(count, 2, MOST_ADDED, |count| replace(spread_out(count)))),
            button("Bring them together", set_places(together)),
            button("Spread them out", set_places(spread_out(count).0)),
        ];
        let use_row = |points| button(format!("Use row {} of the data", row + 1), replace(points));
        controls.extend(from_row(studied, context.step, row).filter(|_| !on).map(use_row));
        controls
    }

    fn kinds(&self, _: &AnyFit) -> Vec<NumberKind> {
        let [(of_mean, _), (mean_of, _)] = self.sides();
        kinds(&[MEAN, of_mean, mean_of, GAP], &[])
    }

    fn term(&self, _: &Studied, quantity: Quantity) -> Term {
        let [(of_mean, first), (_, second)] = self.sides();
        let symbol = |name: &str| Symbol::new(name.replace(" the", "").to_ascii_lowercase());
        match quantity.kind {
            MEAN => Symbol::new("mean").is(self.mean()),
            GAP => Symbol::new("gap").is(self.gap()),
            kind if kind == of_mean => symbol(first).is(self.curve_at_mean()),
            _ => symbol(second).is(self.mean_of_curve()),
        }
    }

    fn working<'a>(&'a self, studied: &'a Studied, quantity: Quantity) -> Working<'a> {
        let input = |kind| studied.input(kind, 0, &[]);
        let [(of_mean, first), (mean_of, second)] = self.sides();
        let curve: fn(Expr<'a>) -> Expr<'a> = if self.is_convex { |x| x.pow(2.0) } else { Expr::ln };
        let side = |name: &str, formula, note| {
            let working = Working::new(format!("What is the {}?", name.to_ascii_lowercase()), formula);
            if self.is_convex { working } else { working.noting(note) }
        };
        match quantity.kind {
            MEAN => Working::new("What is the weighted mean?", self.sum(|place| place)),
            GAP => {
                let [greater, lesser] = if self.is_convex { [mean_of, of_mean] } else { [of_mean, mean_of] };
                Working::new("How wide is the gap?", input(greater) - input(lesser))
            }
            kind if kind == of_mean => side(first, curve(input(MEAN)), "In EM this is a row’s log-likelihood."),
            _ => side(second, self.sum(curve), "In EM this is a row’s part of the lower bound."),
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
                Cell::new(Content::Number(self.curve(place))),
            ],
            None if row == self.places.len() => {
                vec![Cell::text("Mean"), Cell::text(""), cell(MEAN), cell(self.sides()[1].0)]
            }
            None => vec![Cell::text("Gap"), Cell::text(""), Cell::text(""), cell(GAP)],
        };
        table("Points", &["Point", "Weight q", "Place x", self.curve_name()], self.places.len() + 2, Box::new(row))
    }

    fn narrate(&self, _: &Studied, _: Step) -> Option<Narration> {
        let (heading, text) = match (self.gap() > 0.0, self.is_convex) {
            (true, false) => (
                "The curve lies above",
                "The logarithm is concave, so the log of a mean is above the mean of the logs.",
            ),
            (true, true) => (
                "The curve lies below",
                "The square is convex, so the square of a mean is below the mean of the squares.",
            ),
            _ => ("The gap is closed", "All the weight is at one place. For the logarithm, EM’s E-step makes this so."),
        };
        narration(heading, text)
    }

    fn figure(&self, _: &Studied, _: Step, name: &str) -> Option<f64> {
        match name {
            "logOfMean" if !self.is_convex => Some(self.curve_at_mean()),
            "meanOfLogs" if !self.is_convex => Some(self.mean_of_curve()),
            "gap" => Some(self.gap()),
            _ => None,
        }
    }
}
