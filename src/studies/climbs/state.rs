//! EM beside other ways to climb the likelihood, from the same start.

use super::check::SlopeCheck;
use super::settings::{LineUp, Settings, controls};
use super::{Climb, Ending, MOST_SHARES, Method, Options};
use crate::studies::theory::prelude::*;

/// [climb]
const WORK: &str = "climb-work";
/// [climb]
const SAVED: &str = "climb-saved";
const RATIO: &str = "climb-ratio";
pub const SLOPE: &str = "climb-slope";
pub const MEASURED_SLOPE: &str = "climb-measured-slope";

impl Method {
    pub(super) fn title(self) -> &'static str {
        ["EM", "Gradient ascent", "Conjugate gradient", "Generalised EM", "Sparse EM"][self as usize]
    }

    /// In lower case, it names the method's figures.
    fn short_title(self) -> &'static str {
        ["EM", "Gradient", "Conjugate", "Generalised", "Sparse"][self as usize]
    }
}

impl Climb {
    /// How it ended if that was badly, and otherwise what it can promise.
    pub(super) fn remark(&self) -> &'static str {
        match self.ending {
            None => "Still climbing",
            Some(Ending::Limit) => "Stopped at the limit of iterations",
            Some(Ending::Collapsed) => "Collapsed onto a point or a line",
            Some(Ending::Converged) => match self.method {
                Method::Em | Method::Generalised => "Never falls",
                Method::Gradient => "No guarantee without its step search",
                Method::Conjugate => "No guarantee without its line search",
                Method::Sparse => "No guarantee between full passes",
            },
        }
    }
}

#[derive(Clone)]
pub struct Climbs {
    /// With the posterior as its rule, since all the methods climb the likelihood itself.
    scenario: AnyScenario,
    pub(super) mixture: Rc<dyn AnyMixture>,
    /// The pass at the start.
    first: Rc<Pass>,
    pub(super) slope: SlopeCheck,
    options: Options,
    line_up: LineUp,
    pub(super) is_magnified: bool,
    pub(super) climbs: Vec<Rc<Climb>>,
}

impl Climbs {
    /// Its work over EM's.
    fn ratio(&self, which: usize) -> f64 {
        self.climbs[which].last().work / self.climbs[0].last().work
    }

    /// As a percentage of EM's work.
    fn saved(&self, which: usize) -> f64 {
        100.0 * (1.0 - self.ratio(which))
    }

    fn slope_working(&self) -> Working<'_> {
        let mixture = &*self.mixture;
        let start = mixture.theta(0);
        let scores = mixture.scores(&start);
        let sum = Expr::sum("i", mixture.rows(), move |row| {
            let posterior = (scores.joint(row, 0) - scores.evidence(row)).exp();
            let share = Symbol::responsibility(row, 0).is(mixture.known(row).map_or(posterior, |k| f64::from(k == 0)));
            Expr::from(share) * Symbol::new("g").row(row).cluster(0).is(mixture.row_slope(&start.components[0], row))
        });
        Working::new("What is the slope of ℓ at the start?", trial::with_prior(sum, self.slope.coordinate.prior_slope))
            .noting("Each row gives the slope g of A’s own log-density, weighted by its responsibility r.")
    }
}

impl Open for Climbs {
    const ABOUT: About = About {
        steps: Steps::Hidden,
        ..about(
            "climbs",
            "Other ways to climb",
            "Is EM the fastest way up?",
            &["methods", "fraction", "threshold", "period", "magnify"],
        )
    };
    type Settings = Settings;

    fn read_settings(settings: &Field) -> Result<Settings> {
        Settings::read(settings)
    }

    fn is_offered(fit: &AnyFit) -> bool {
        fit.mixture().is_some_and(|mixture| mixture.rows() * fit.k() <= MOST_SHARES)
    }

    async fn open(fit: &AnyFit, settings: &Settings, earlier: Option<&Self>, budget: &Budget) -> Result<Self> {
        let (line_up, options) = settings.check()?;
        let given = mixture_of(fit)?;
        let start = given.theta(0);
        let scenario = given.posterior_scenario(&start);
        let earlier = earlier.filter(|earlier| earlier.scenario == scenario);
        let (mixture, first, slope) = match earlier {
            Some(earlier) => (earlier.mixture.clone(), earlier.first.clone(), earlier.slope.clone()),
            None => {
                let mixture = mixture_of(&scenario.begin(budget).await?)?;
                let first = mixture.pass(&start, budget).await;
                let slope = SlopeCheck::new(&*mixture, &first, budget).await;
                (mixture, Rc::new(first), slope)
            }
        };
        let climb = |&method: &Method| {
            let uses_options = matches!(method, Method::Generalised | Method::Sparse);
            let earlier = earlier.filter(|earlier| earlier.options == options || !uses_options);
            let kept = earlier.and_then(|earlier| earlier.climbs.iter().find(|old| old.method == method));
            kept.cloned().unwrap_or_else(|| Climb::new(&*mixture, method, &first).into())
        };
        let climbs = line_up.methods().iter().map(climb).collect();
        let is_magnified = settings.magnify == Some(true);
        Ok(Self { scenario, mixture, first, slope, options, line_up, is_magnified, climbs })
    }
}

impl Study for Climbs {
    fn controls(&self, _: &Studied, _: &Context) -> Vec<Control> {
        controls(self.line_up, self.options)
    }

    fn progress(&self) -> Option<[usize; 2]> {
        let done = self.climbs.iter().filter(|climb| climb.ending.is_some()).count();
        (done < self.climbs.len()).then_some([done, self.climbs.len()])
    }

    fn work<'a>(&'a mut self, budget: &'a Budget) -> Work<'a, ()> {
        Box::pin(async move {
            if let Some(climb) = self.climbs.iter_mut().find(|climb| climb.ending.is_none()) {
                Rc::make_mut(climb).advance(&*self.mixture, &self.options, budget).await;
            }
        })
    }

    fn kinds(&self, fit: &AnyFit) -> Vec<NumberKind> {
        let count = self.climbs.len();
        let compared = if self.climbs[0].ending.is_some() { count } else { 0 };
        let trials = trial::all_kinds(&*self.mixture, fit.k(), count);
        let slopes = kinds(&[SLOPE, MEASURED_SLOPE], &[]);
        [trials, kinds(&[WORK], &[count]), kinds(&[SAVED, RATIO], &[compared]), slopes].concat()
    }

    fn term(&self, _: &Studied, quantity: Quantity) -> Term {
        let climb = &self.climbs[quantity.at[0]];
        match quantity.kind {
            WORK => Symbol::new("work").text(climb.method.short_title()).is(climb.last().work),
            RATIO => Symbol::new("ratio").is(self.ratio(quantity.at[0])),
            SAVED => Symbol::new("saved").is(self.saved(quantity.at[0])),
            SLOPE => Symbol::new("slope").is(self.slope.exact),
            MEASURED_SLOPE => Symbol::new("slope").is(self.slope.measured()),
            _ => trial::term(&*self.mixture, &climb.theta, climb.last().objective, quantity),
        }
    }

    fn working<'a>(&'a self, studied: &'a Studied, quantity: Quantity) -> Working<'a> {
        let which = quantity.at[0];
        let work = |which| studied.input(WORK, 0, &[which]);
        let climb = &self.climbs[which];
        let rows = self.mixture.rows() as f64;
        match quantity.kind {
            WORK => {
                let full = named("passes", climb.passes as f64) * named("n", rows) * named("K", studied.k() as f64);
                let formula = if climb.method == Method::Sparse { full + named("active", climb.partial) } else { full };
                let title = climb.method.title();
                let iterations = climb.iterations();
                Working::new("How many densities did it evaluate?", formula)
                    .noting(format!("{title}, to iteration {iterations}. Every trial step counts. {}.", climb.remark()))
            }
            RATIO => Working::new("How many times EM’s work did it take?", work(which) / work(0))
                .noting("Check that both reached the same height."),
            SAVED => {
                let part = studied.input(RATIO, 0, &[which]);
                Working::new("What percentage of EM’s work did it save?", Expr::from(100.0) * (Expr::from(1.0) - part))
                    .noting("Below 0, it worked harder than EM. Check that both reached the same height.")
            }
            SLOPE => self.slope_working(),
            MEASURED_SLOPE => {
                let formula = named("rise", self.slope.rise) / (Expr::from(2.0) * named("h", self.slope.nudge));
                Working::new("What slope do finite differences measure?", formula)
                    .noting("The rise in ℓ from h before the start to h after it.")
            }
            _ => trial::working(studied, &*self.mixture, &climb.theta, "where it ends", quantity),
        }
    }

    fn suggest(&self, _: &Studied, _: Step) -> Option<Quantity> {
        Some(on_screen(WORK, &[self.climbs.len() - 1]))
    }

    fn table<'a>(&'a self, studied: &'a Studied, _: Step) -> Option<Table<'a>> {
        let row = move |which: usize| {
            let hundredths = |ratio: f64| Content::Exact((100.0 * ratio).round() / 100.0);
            let is_compared = which > 0 && self.climbs[0].ending.is_some() && self.climbs[which].ending.is_some();
            vec![
                Cell::text(self.climbs[which].method.short_title()),
                studied.cell(Content::Number, OBJECTIVE, 0, &[which]),
                studied.cell(Content::Exact, WORK, 0, &[which]),
                studied.cell_if_any(hundredths, is_compared.then(|| on_screen(RATIO, &[which]))),
            ]
        };
        table("Climbs", &["Method", "ℓ", "Work", "× EM’s"], self.climbs.len(), Box::new(row))
    }

    fn narrate(&self, _: &Studied, _: Step) -> Option<Narration> {
        let text = "Work is the number of densities evaluated. No method is sure to find the highest peak.";
        narration("One start, several climbs", text)
    }

    fn figure(&self, _: &Studied, _: Step, name: &str) -> Option<f64> {
        let after = |method: Method| name.strip_prefix(&method.short_title().to_ascii_lowercase());
        let of_climb = |(which, climb): (usize, &Rc<Climb>)| match after(climb.method)? {
            "Work" => Some(climb.last().work),
            "Height" => Some(climb.last().objective),
            "Iterations" => Some(climb.iterations() as f64),
            "Saved" => Some(self.saved(which)),
            _ => None,
        };
        match name {
            "slope" => Some(self.slope.exact),
            "measuredSlope" => Some(self.slope.measured()),
            _ => self.climbs.iter().enumerate().find_map(of_climb),
        }
    }
}
