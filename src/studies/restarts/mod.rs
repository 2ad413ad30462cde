//! Many seeded starts by every method, ranked by where they end.

mod stage;

use crate::kit::field::name_of;
use crate::studies::fits::{Fits, Outcome};
use crate::studies::prelude::*;
use crate::studies::ranking::{Score, winner};

/// [method, seed − 1]
const ENDING: &str = "restart-objective";
/// [method, seed − 1]: 1 or 0
const REACHED: &str = "restart-reached";
/// [method]
const SUCCESSES: &str = "restart-successes";

const COUNTS: [usize; 4] = [12, 24, 48, 96];

#[derive(Clone)]
pub struct Restarts {
    methods: &'static [Method],
    /// The one whose fits are shown.
    method: usize,
    /// By each method, from the seeds 1, 2, ….
    starts: usize,
    goal: Goal,
    rows: f64,
    /// Every method from seed 1, then every method from seed 2, and so on.
    fits: Fits,
}

impl Restarts {
    fn fit(&self, method: usize, start: usize) -> Option<&Rc<Outcome>> {
        self.fits.get(start * self.methods.len() + method)
    }

    /// The starts that every method has finished.
    fn finished(&self) -> usize {
        self.fits.done() / self.methods.len()
    }

    fn best(&self) -> Option<Score> {
        let scores = self.fits.scores(0..self.finished() * self.methods.len());
        scores[winner(&scores, self.goal)?]
    }

    /// For each finished start, whether it reached the best found by any method.
    fn reached(&self, method: usize) -> Vec<bool> {
        let best = self.best();
        let reaches = |start| Some(self.fit(method, start)?.score.reaches(best?, self.goal, self.rows));
        (0..self.finished()).map(|start| reaches(start) == Some(true)).collect()
    }

    fn successes(&self, method: usize) -> usize {
        self.reached(method).into_iter().filter(|reached| *reached).count()
    }

    /// The shown method's fits, best first, each with its start.
    fn ranked(&self) -> Vec<(usize, &Outcome)> {
        let mut ranked: Vec<(usize, &Outcome)> = Vec::new();
        for (start, fit) in (0..self.finished()).filter_map(|start| Some((start, self.fit(self.method, start)?))) {
            let rank = ranked.partition_point(|(_, other)| other.score.order(fit.score, self.goal).is_le());
            ranked.insert(rank, (start, fit));
        }
        ranked
    }
}

#[derive(Clone, Default, PartialEq, Serialize)]
pub struct Settings {
    /// Any model's, so that the study outlives a change of model.
    method: Option<Method>,
    starts: Option<usize>,
}

impl Open for Restarts {
    const ABOUT: About = About {
        name: "restarts",
        title: "Many starts",
        question: "Does the start matter?",
        fields: &["method", "starts"],
        keeps_plot: false,
        steps: Steps::Hidden,
    };
    type Settings = Settings;

    fn read_settings(settings: &Field) -> Result<Settings> {
        Ok(Settings {
            starts: settings.get("starts").optional(|starts| starts.count(1, COUNTS[3]))?,
            method: settings.get("method").optional(|method| method.variant(&Method::ALL))?,
        })
    }

    fn is_offered(fit: &AnyFit) -> bool {
        with_model!(fit.model(), M => M::HAS_RESTARTS)
    }

    fn needs(_: &AnyFit) -> Option<&'static str> {
        None
    }

    async fn open(fit: &AnyFit, settings: &Settings, earlier: Option<&Self>, _: &Budget) -> Result<Self> {
        let scenario = fit.scenario();
        let methods = scenario.model().methods();
        let starts = settings.starts.unwrap_or(COUNTS[0]);
        let asked = settings.method.or(scenario.seeded().map(|seeded| seeded.method));
        let mut plans = Vec::new();
        for seed in 1..=starts as u64 {
            plans.extend(methods.iter().map(|&method| scenario.reseeded(Seeded { method, k: fit.k(), seed })));
        }
        Ok(Self {
            methods,
            method: methods.iter().position(|method| Some(*method) == asked).unwrap_or(0),
            starts,
            goal: fit.history().goal(),
            rows: fit.history().row_count(),
            fits: Fits::new(plans, fit, earlier.map(|earlier| &earlier.fits)),
        })
    }
}

impl Study for Restarts {
    fn controls(&self, _: &Studied, _: &Context) -> Vec<Control> {
        let method = |&method: &Method| {
            (method.label().into(), StudyChange::set::<Self>(move |settings| settings.method = Some(method)))
        };
        let count =
            |count: usize| (count.to_string(), StudyChange::set::<Self>(move |settings| settings.starts = Some(count)));
        let chosen = COUNTS.iter().position(|count| *count == self.starts);
        let methods = Widget::Choice { options: self.methods.iter().map(method).collect(), chosen: self.method };
        vec![
            Section::Fit.with("Method", methods),
            Section::Fit.with("Starts", Widget::choice(COUNTS.map(count).into(), chosen, &self.starts.to_string())),
        ]
    }

    fn work<'a>(&'a mut self, budget: &'a Budget) -> Work<'a, ()> {
        Box::pin(self.fits.work(budget))
    }

    fn kinds(&self, _: &AnyFit) -> Vec<NumberKind> {
        let each = [self.methods.len(), self.finished()];
        vec![NumberKind::new(SUCCESSES, &each[..1]), NumberKind::new(ENDING, &each), NumberKind::new(REACHED, &each)]
    }

    fn progress(&self) -> Option<[usize; 2]> {
        self.fits.progress().map(|_| [self.finished(), self.starts])
    }

    fn term(&self, _: &Studied, Quantity { kind, at: [method, start, _], .. }: Quantity) -> Term {
        let seed = (start + 1).to_string();
        match kind {
            SUCCESSES => Symbol::new("successes").is(self.successes(method) as f64),
            REACHED => Symbol::new("s").text(seed).is(f64::from(self.reached(method)[start])),
            _ => self.fit(method, start).and_then(|fit| fit.objective()).unwrap_or(Symbol::new("fits").is(0.0)),
        }
    }

    fn working<'a>(&'a self, studied: &'a Studied, quantity: Quantity) -> Working<'a> {
        let Quantity { kind, at: [method, start, _], .. } = quantity;
        let label = self.methods[method].label();
        let seed = start + 1;
        if kind == SUCCESSES {
            let each = Expr::sum("j", self.finished(), move |start| studied.input(REACHED, 0, &[method, start]));
            let unit = if self.goal == Goal::LowerCost { "cost" } else { "likelihood per row" };
            return Working::new(format!("{label}: how many starts reach the best fit?"), each)
                .noting(format!("A start counts 1 if it ends within 0.1% of the best {unit} that any method found."));
        }
        let question = format!("{label}, seed {seed}: where does it end?");
        let Some(fit) = self.fit(method, start) else {
            return Working::given(question, "The data is impossible under this start, so it was left out.");
        };
        if kind == ENDING {
            return fit.working(fit.objective(), question);
        }
        let shown = |score: Score| number::result(score.value, 4);
        let note = match self.best().filter(|_| !fit.score.collapsed) {
            Some(best) => format!("It ends at {}, and the best is {}.", shown(fit.score), shown(best)),
            None => "A cluster collapsed, so it does not count, however high its likelihood.".into(),
        };
        Working::given(format!("{label}, seed {seed}: does it reach the best fit?"), note)
    }

    fn suggest(&self, _: &Studied, _: Step) -> Option<Quantity> {
        self.ranked().first().map(|(start, _)| on_screen(ENDING, &[self.method, *start]))
    }

    fn table<'a>(&'a self, studied: &'a Studied, step: Step) -> Option<Table<'a>> {
        let ranked = self.ranked();
        let rows = ranked.len();
        let row = move |rank: usize| {
            let (start, fit) = ranked[rank];
            vec![
                Cell::text(if fit.score.collapsed { "Collapsed".into() } else { (rank + 1).to_string() }),
                Cell::new(Content::Exact(start as f64 + 1.0)),
                Cell::new(Content::Exact(fit.iterations as f64)),
                studied.cell(Content::Number, ENDING, 0, &[self.method, start]),
            ]
        };
        table("Starts", &["Rank", "Seed", "Iterations", studied.plain().objective(step).0], rows, Box::new(row))
    }

    fn narrate(&self, _: &Studied, _: Step) -> Option<Narration> {
        let outcome = match self.best() {
            None if self.finished() > 0 => "Every one collapsed, so none wins. Try fewer clusters.".into(),
            _ => format!("The best fit is reached by {} of these {}.", self.successes(self.method), self.finished()),
        };
        let caution = self.ranked().first().filter(|(_, fit)| !fit.score.collapsed).and_then(|(_, fit)| fit.caution());
        let caution = caution.map_or(String::new(), |clause| format!(" Take care: in the first, {clause}."));
        narration("Keep the best of many", format!("Each start is run to its end. {outcome}{caution}"))
    }

    /// `starts`, `best`, `worst` (of the shown method), and each method's name for its successes.
    fn figure(&self, _: &Studied, _: Step, name: &str) -> Option<f64> {
        match name {
            "starts" => Some(self.finished() as f64),
            "best" => self.best().map(|best| best.value),
            "worst" => self.ranked().iter().rfind(|(_, fit)| !fit.score.collapsed).map(|(_, fit)| fit.score.value),
            _ => Some(self.successes(self.methods.iter().position(|method| name_of(method) == name)?) as f64),
        }
    }
}
