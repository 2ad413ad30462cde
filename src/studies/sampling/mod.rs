//! Drawing a sample from the mixture on screen, one half-draw at a time.

mod graph;
mod stage;
#[cfg(test)]
mod tests;

use crate::models::mixture::sample::{Description, Draw};
use crate::studies::theory::prelude::*;

/// [draw]. Links store this name.
const UNIFORM: &str = "draw-ticket";
/// [draw, axis]
const VALUE: &str = "draw-value";
const MOST_DRAWS: usize = 10_000;

#[derive(Clone, Default, PartialEq, Serialize)]
pub struct Settings {
    seed: Option<u64>,
    draws: Option<usize>,
    picked: Option<bool>,
    graph: Option<bool>,
}

#[derive(Clone)]
pub struct Sampling {
    mixture: Rc<dyn AnyMixture>,
    description: Description,
    seed: u64,
    /// The draws that are complete.
    count: usize,
    /// One more has picked its component, and has yet to draw from it.
    is_picked: bool,
    has_graph: bool,
    round: usize,
    /// With the one that has only picked.
    draws: Rc<[Draw]>,
}

impl Sampling {
    fn weights(&self) -> Vec<f64> {
        self.mixture.theta(self.round).weights
    }

    fn complete(&self) -> &[Draw] {
        &self.draws[..self.count]
    }

    fn drawn_from(&self, k: usize) -> usize {
        self.complete().iter().filter(|draw| draw.component == k).count()
    }

    fn use_as_data(&self) -> Command {
        let scenario = self.mixture.scenario_of_sample(self.complete());
        StudyChange::with_run(None, scenario.with_title(&format!("A sample of {}", grouped(self.count))), Step::START)
    }
}

impl Open for Sampling {
    const ABOUT: About = About {
        steps: Steps::Shown,
        ..about("sampling", "Draw a sample", "What data would this model make?", &["seed", "draws", "picked", "graph"])
    };
    type Settings = Settings;

    fn read_settings(settings: &Field) -> Result<Settings> {
        Ok(Settings {
            seed: settings.get("seed").optional(|seed| seed.whole(0, MAX_SEED))?,
            draws: settings.get("draws").optional(|count| count.count(0, MOST_DRAWS))?,
            picked: settings.get("picked").optional(Field::flag)?,
            graph: settings.get("graph").optional(Field::flag)?,
        })
    }

    fn needs(fit: &AnyFit) -> Option<&'static str> {
        fit.mixture()?.sampling_needs()
    }

    async fn open(fit: &AnyFit, settings: &Settings, _: Option<&Self>, _: &Budget) -> Result<Self> {
        let mixture = mixture_of(fit)?;
        let seed = settings.seed.unwrap_or(1);
        let count = settings.draws.unwrap_or(0);
        let is_picked = settings.picked == Some(true) && count < MOST_DRAWS;
        let draws = mixture.sample(0, seed, count + usize::from(is_picked)).into();
        let has_graph = settings.graph == Some(true);
        Ok(Self { description: mixture.describe(), mixture, seed, count, is_picked, has_graph, round: 0, draws })
    }
}

impl Study for Sampling {
    fn arrive(&mut self, step: Step) {
        if self.round != step.round() {
            self.round = step.round();
            self.draws = self.mixture.sample(self.round, self.seed, self.draws.len()).into();
        }
    }

    fn controls(&self, _: &Studied, _: &Context) -> Vec<Control> {
        let reach = |count: usize| {
            StudyChange::set::<Self>(move |settings| {
                settings.draws = Some(count.min(MOST_DRAWS));
                settings.picked = None;
            })
        };
        let next = match self.is_picked {
            true => button(format!("Draw a {} →", self.description.noun), reach(self.count + 1)),
            false => button("Pick a cluster →", StudyChange::set::<Self>(|settings| settings.picked = Some(true))),
        };
        let seed = Some(self.seed % 99_999 + 1);
        let again = StudyChange::set::<Self>(move |settings| {
            *settings = Settings { seed, graph: settings.graph, ..Settings::default() }
        });
        let on = self.has_graph;
        let flip = StudyChange::set::<Self>(move |settings| settings.graph = (!on).then_some(true));
        let mut controls = vec![
            next,
            button("Draw 100", reach(self.count + 100)),
            button("Draw 1,000", reach(self.count + 1000)),
            button("Start again", again),
        ];
        controls.extend((self.count > 0).then(|| button("Use as the data", self.use_as_data())));
        controls.push(control("Graph", Widget::Toggle { on, flip }));
        controls
    }

    fn kinds(&self, _: &AnyFit) -> Vec<NumberKind> {
        [kinds(&[UNIFORM], &[self.draws.len()]), kinds(&[VALUE], &[self.count, self.description.axes.len()])].concat()
    }

    fn term(&self, _: &Studied, Quantity { kind, at: [index, axis, _], .. }: Quantity) -> Term {
        let draw = &self.draws[index];
        let (name, value) =
            if kind == UNIFORM { ("u", draw.uniform) } else { (self.description.axes[axis], draw.outcome.value[axis]) };
        Symbol::new(name).text((index + 1).to_string()).is(value)
    }

    fn working<'a>(&'a self, studied: &'a Studied, quantity: Quantity) -> Working<'a> {
        let [index, axis, _] = quantity.at;
        let draw = &self.draws[index];
        let name = studied.cluster_name(draw.component);
        if quantity.kind == VALUE {
            let (formula, note) = self.mixture.draw_formula(self.round, draw, axis);
            return Working::new(format!("What did draw {} get from {name}?", index + 1), formula).noting(note);
        }
        let reached = |count: usize| number::short(self.weights()[..count].iter().sum::<f64>() + 0.0, 4);
        let from = reached(draw.component);
        let to = reached(draw.component + 1);
        Working::given(
            format!("Why did draw {} pick {name}?", index + 1),
            format!("u is a random number from 0 to 1. The weights give {name} the stretch from {from} to {to}."),
        )
    }

    fn suggest(&self, _: &Studied, _: Step) -> Option<Quantity> {
        Some(on_screen(if self.is_picked { UNIFORM } else { VALUE }, &[self.draws.len().checked_sub(1)?]))
    }

    /// The latest draw comes first.
    fn table<'a>(&'a self, studied: &'a Studied, _: Step) -> Option<Table<'a>> {
        let Description { axes, style, .. } = self.description;
        let row = move |row: usize| {
            let index = self.draws.len() - 1 - row;
            let k = self.draws[index].component;
            let value =
                |axis| studied.cell_if_any(style, (index < self.count).then(|| on_screen(VALUE, &[index, axis])));
            let mut cells = vec![
                Cell::text((index + 1).to_string()),
                studied.cell(Content::Share, UNIFORM, 0, &[index]),
                Cell::text(letter(k)).shaded(k, 1.0),
            ];
            cells.extend((0..axes.len()).map(value));
            cells
        };
        table("Sample", &[&["Draw", "u", "From"], axes].concat(), self.draws.len(), Box::new(row))
    }

    fn narrate(&self, studied: &Studied, _: Step) -> Option<Narration> {
        let noun = self.description.noun;
        let Some(name) = self.draws.last().map(|draw| studied.cluster_name(draw.component)) else {
            let text = format!("Pick a cluster by the weights, then draw a {noun} from it. Repeat.");
            return narration("A recipe for data", text);
        };
        if self.is_picked {
            return narration("Pick a cluster", format!("A random number fell in {name}’s stretch of the weights."));
        }
        let text = format!("This {noun} came from {name}. Real data keeps the {noun} and loses its cluster.");
        narration("Draw from it", text)
    }

    fn figure(&self, _: &Studied, _: Step, name: &str) -> Option<f64> {
        let from = |k: usize| self.drawn_from(k) as f64;
        let cluster = || (0..self.weights().len()).find(|k| name.strip_prefix("from") == Some(&fixed_letter(*k)));
        if name == "draws" { Some(self.count as f64) } else { cluster().map(from) }
    }
}
