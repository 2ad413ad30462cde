//! Why hard assignment can pick the wrong model: the largest entry is not the sum.

use super::Joint;
use crate::kit::field::List;
use crate::studies::theory::prelude::*;

/// [model]
pub const LARGEST: &str = "joint-largest";
/// [model]
pub const SUM: &str = "joint-sum";
/// Of two points, each from A or from B.
pub const LABELLINGS: [&str; 4] = ["AA", "AB", "BA", "BB"];
const USUAL: [[f64; 4]; 2] = [[0.18, 0.17, 0.14, 0.15], [0.24, 0.04, 0.04, 0.04]];

#[derive(Clone, Default, PartialEq, Serialize)]
pub struct Settings {
    first: Option<Vec<f64>>,
    second: Option<Vec<f64>>,
}

fn read_model(entries: &Field<impl List<Item: Numeric>>) -> Result<Vec<f64>> {
    entries.list(LABELLINGS.len(), Field::probability)
}

impl Joint {
    pub(super) fn edit(&self, model: usize, labelling: usize) -> impl Fn(f64) -> Command + 'static {
        edit_entry(&self.models[model], labelling, move |entries| {
            StudyChange::set::<Self>(move |settings| {
                let setting = if model == 0 { &mut settings.first } else { &mut settings.second };
                *setting = Some(entries.clone());
            })
        })
    }
}

impl Open for Joint {
    const ABOUT: About = About {
        steps: Steps::Hidden,
        ..about("joint", "Why hard picks wrongly", "Can hard EM pick wrongly?", &["first", "second"])
    };
    type Settings = Settings;

    fn read_settings(settings: &Field) -> Result<Settings> {
        let read = |name| settings.get(name).optional(read_model);
        Ok(Settings { first: read("first")?, second: read("second")? })
    }

    async fn open(_: &AnyFit, settings: &Settings, _: Option<&Self>, _: &Budget) -> Result<Self> {
        let first = check("first", &settings.first, read_model)?.unwrap_or(USUAL[0].into());
        let second = check("second", &settings.second, read_model)?.unwrap_or(USUAL[1].into());
        Ok(Self { models: [first, second] })
    }
}

impl Study for Joint {
    fn controls(&self, _: &Studied, _: &Context) -> Vec<Control> {
        vec![button("Restore the table", StudyChange::set::<Self>(|settings| *settings = Settings::default()))]
    }

    fn kinds(&self, _: &AnyFit) -> Vec<NumberKind> {
        kinds(&[LARGEST, SUM], &[2])
    }

    fn term(&self, _: &Studied, Quantity { kind, at: [model, ..], .. }: Quantity) -> Term {
        let (name, value) = if kind == SUM { ("sum", self.sum(model)) } else { ("largest", self.largest(model)) };
        Symbol::new(name).text((model + 1).to_string()).is(value)
    }

    fn working<'a>(&'a self, _: &'a Studied, Quantity { kind, at: [model, ..], .. }: Quantity) -> Working<'a> {
        let entry =
            move |index: usize| Expr::from(Symbol::new("p").text(LABELLINGS[index]).is(self.models[model][index]));
        if kind == SUM {
            let question = format!("How likely is model {}, whatever the labels?", model + 1);
            return Working::new(question, Expr::total((0..LABELLINGS.len()).map(entry))).noting("EM raises this.");
        }
        let best = arg_max(self.models[model].iter().copied());
        Working::new(format!("How likely is model {} with its best labels?", model + 1), entry(best))
            .noting("Hard assignment keeps the largest entry and ignores the rest.")
    }

    fn suggest(&self, _: &Studied, _: Step) -> Option<Quantity> {
        Some(on_screen(SUM, &[self.soft_pick()]))
    }

    fn table<'a>(&'a self, studied: &'a Studied, _: Step) -> Option<Table<'a>> {
        let row = move |row: usize| {
            let cell = |model: usize| match self.models[model].get(row) {
                Some(&entry) => Cell::new(Content::Exact(entry)).editable(self.edit(model, row)),
                None => studied.cell(Content::Exact, [LARGEST, SUM][row - LABELLINGS.len()], 0, &[model]),
            };
            vec![Cell::text([&LABELLINGS[..], &["Largest", "Sum"]].concat()[row]), cell(0), cell(1)]
        };
        table("Joint", &["Labels", "Model 1", "Model 2"], LABELLINGS.len() + 2, Box::new(row))
    }

    fn narrate(&self, _: &Studied, _: Step) -> Option<Narration> {
        let hard = self.hard_pick() + 1;
        let soft = self.soft_pick() + 1;
        let heading = if hard == soft { "They agree this time" } else { "They disagree" };
        narration(heading, format!("The largest entry picks model {hard}. The sums pick model {soft}."))
    }

    fn figure(&self, _: &Studied, _: Step, name: &str) -> Option<f64> {
        match name {
            "largest1" => Some(self.largest(0)),
            "largest2" => Some(self.largest(1)),
            "sum1" => Some(self.sum(0)),
            "sum2" => Some(self.sum(1)),
            "hardPick" => Some((self.hard_pick() + 1) as f64),
            "softPick" => Some((self.soft_pick() + 1) as f64),
            _ => None,
        }
    }
}
