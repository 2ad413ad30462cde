//! A point on the curve, with its height and its slope.

use super::{Curve, MOST_ROWS, Varied};
use crate::kit::points::explain::COORDINATE;
use crate::models::mixture::explain::RESPONSIBILITY;
use crate::studies::theory::does_not_apply;
use crate::studies::theory::prelude::*;

pub const PLACE: &str = "tangent-place";
pub const HEIGHT: &str = "tangent-height";
pub const SLOPE: &str = "tangent-slope";

#[derive(Clone, Default, PartialEq, Serialize)]
pub struct Settings {
    pub parameter: Option<Varied>,
    /// Where the person put the point, and at which step. At any other step it follows the run.
    pub place: Option<f64>,
    pub step: Option<usize>,
}

#[derive(Clone)]
pub struct Slope {
    pub(super) varied: Varied,
    settings: Settings,
}

impl Slope {
    /// The curve of the step on screen, and the point's place on it.
    pub(super) fn curve<'a>(&self, studied: &'a Studied) -> (Curve<'a>, f64) {
        let step = studied.clock.min(studied.history().known());
        let curve = Curve::new(&studied.fit, self.varied, step.assignment_round().unwrap_or(0));
        let [low, high] = curve.range();
        let place = match self.settings.place.filter(|_| self.settings.step == Some(step.0)) {
            Some(place) => place.max(low).min(high),
            None if step.phase() == Phase::M => curve.best(),
            None => curve.old,
        };
        (curve, place)
    }

    pub(super) fn height_name(&self) -> &'static str {
        if self.varied == Varied::Centre { "J" } else { "Q" }
    }
}

impl Open for Slope {
    const ABOUT: About =
        about("slope", "The M-step’s slope", "Why does the M-step go there?", &["parameter", "place", "step"]);
    type Settings = Settings;

    fn read_settings(settings: &Field) -> Result<Settings> {
        Ok(Settings {
            parameter: settings.get("parameter").optional(|name| name.variant(&Varied::ALL))?,
            place: settings.get("place").optional(Field::number)?,
            step: settings.get("step").optional(|step| step.count(0, u32::MAX as usize))?,
        })
    }

    fn is_offered(fit: &AnyFit) -> bool {
        fit.history().row_count() <= MOST_ROWS && !Varied::all_in(fit).is_empty()
    }

    async fn open(fit: &AnyFit, settings: &Settings, _: Option<&Self>, _: &Budget) -> Result<Self> {
        let wanted = settings.parameter.filter(|varied| varied.applies_to(fit));
        let varied = wanted.or(Varied::all_in(fit).first().copied()).ok_or_else(does_not_apply)?;
        check("place", &settings.place, |place| place.number())?;
        Ok(Self { varied, settings: settings.clone() })
    }
}

impl Study for Slope {
    fn controls(&self, studied: &Studied, _: &Context) -> Vec<Control> {
        let all = Varied::all_in(&studied.fit);
        let option = |&varied: &Varied| {
            let settings = Settings { parameter: Some(varied), ..Settings::default() };
            (varied.label(studied), StudyChange::to(Some(AnySettings::new::<Self>(settings))))
        };
        let chosen = all.iter().position(|varied| *varied == self.varied).unwrap_or(0);
        let choice = Widget::Choice { options: all.iter().map(option).collect(), chosen };
        if all.len() > 1 { vec![control("Parameter", choice)] } else { Vec::new() }
    }

    fn kinds(&self, fit: &AnyFit) -> Vec<NumberKind> {
        let mut all = kinds(&[PLACE, HEIGHT, SLOPE], &[]);
        all.extend(fit.mixture().map(|mixture| NumberKind::new(trial::JOINT, &[1, mixture.rows(), fit.k()])));
        all
    }

    fn term(&self, studied: &Studied, quantity: Quantity) -> Term {
        let (curve, place) = self.curve(studied);
        match (quantity.kind, studied.fit.mixture()) {
            (trial::JOINT, Some(mixture)) => trial::term(&*mixture, &curve.theta(&*mixture, place), 0.0, quantity),
            (PLACE, _) => curve.term(self.varied.kind(), &[0]).symbol.is(place),
            (HEIGHT, _) => Symbol::new(self.height_name()).is(curve.height(place)),
            _ => Symbol::new("slope").is(curve.slope(place)),
        }
    }

    fn working<'a>(&'a self, studied: &'a Studied, quantity: Quantity) -> Working<'a> {
        let (curve, place) = self.curve(studied);
        let (round, rows, clusters) = (curve.round, curve.xs().len(), studied.k());
        let x = |row| studied.input(COORDINATE, 0, &[row]);
        let formula = match (quantity.kind, studied.fit.mixture()) {
            (PLACE, _) => return Working::given("Where is the point?", "It follows the steps, unless you drag it."),
            (trial::JOINT, Some(mixture)) => {
                return trial::working(studied, &*mixture, &curve.theta(&*mixture, place), "here", quantity);
            }
            (HEIGHT, Some(mixture)) => Expr::sum("i,k", mixture.rows() * clusters, move |index| {
                let [row, k] = [index / clusters, index % clusters];
                studied.input(RESPONSIBILITY, round, &[row, k]) * studied.input(trial::JOINT, 0, &[0, row, k])
            }),
            (HEIGHT, None) => {
                let centres = curve.centres(place);
                Expr::sum("i", rows, move |row| (x(row) - Symbol::new("c").row(row).is(centres[row])).pow(2.0))
            }
            _ if self.varied.is_probability() => {
                let here = studied.input(PLACE, 0, &[]);
                let over = |side: usize, probability: Expr<'a>| {
                    let count = Expr::from(curve.expected_count(side));
                    if curve.sums[side] == 0.0 { count } else { count / probability }
                };
                over(0, here.clone()) - over(1, Expr::from(1.0) - here)
            }
            _ if self.varied == Varied::Variance => {
                let here = studied.input(PLACE, 0, &[]);
                let twice = Expr::from(2.0) * here.clone();
                let excess = move |row| {
                    let square = (x(row) - Symbol::new("μ").cluster(0).is(curve.mean)).pow(2.0);
                    Expr::from(curve.responsibility(row)) * (square / here.clone() - Expr::from(1.0))
                };
                Expr::sum("i", rows, excess) / twice
            }
            _ => {
                let here = studied.input(PLACE, 0, &[]);
                let variance = (self.varied == Varied::Mean).then(|| curve.variance());
                let pull = move |row| Expr::from(curve.responsibility(row)) * (x(row) - here.clone());
                let pulls = Expr::sum("i", rows, pull);
                if let Some(variance) = variance { pulls / variance } else { Expr::from(-2.0) * pulls }
            }
        };
        let what = if quantity.kind == SLOPE { "the slope of " } else { "" };
        Working::new(format!("What is {what}{} here?", self.height_name()), formula)
    }

    fn suggest(&self, _: &Studied, step: Step) -> Option<Quantity> {
        (step != Step::START).then(|| on_screen(SLOPE, &[]))
    }

    fn narrate(&self, _: &Studied, step: Step) -> Option<Narration> {
        let (heading, text) = match step.phase() {
            Phase::Start => ("No curve yet", "Take an E-step. Its results set the curve that the M-step works on."),
            Phase::E if self.varied == Varied::Variance => {
                ("A curve for the M-step", "The E-step’s results are held, with the mean where the M-step puts it.")
            }
            Phase::M if self.varied == Varied::Variance => {
                ("The best place on the curve", "The slope is zero there, unless the variance has collapsed.")
            }
            Phase::E => ("A curve for the M-step", "The E-step’s results and the other parameters are held."),
            Phase::M => ("The best place on the curve", "The slope is zero there, unless a probability is at 0 or 1."),
        };
        narration(heading, text)
    }
}
