//! The truth against dropping incomplete rows against EM, for each reason that values go missing.

use super::{AGES, GAP, INCOMES, Mechanism, Survey, TRUTH, high_income};
use crate::models::network::Network;
use crate::studies::prelude::*;

pub const TRUE_SHARE: &str = "true-share";
/// [mechanism]
pub const BY_DROPPING: &str = "by-dropping";
/// [mechanism]
pub const BY_EM: &str = "by-em";
/// [mechanism, age, income or gap]
const SURVEYED: &str = "surveyed";

/// Each mechanism's name, and whose incomes it loses.
pub const MECHANISMS: [(&str, &str); 3] = [
    ("Completely at random", "of all incomes"),
    ("At random, given age", "of old people’s incomes"),
    ("Depending on the value", "of high incomes"),
];
pub const ACRONYMS: [&str; 3] = ["MCAR", "MAR", "MNAR"];
const SIZES: [usize; 3] = [500, 5000, 20_000];
const MOST_LOSS: f64 = 0.8;
/// Drawing one person, in the units of [`Budget`].
const PERSON_COST: usize = 100;

#[derive(Clone)]
pub struct Missing {
    pub people: usize,
    loss: f64,
    /// For each mechanism.
    surveys: Vec<Survey>,
    by_em: Vec<f64>,
}

impl Missing {
    pub fn percent_lost(&self) -> String {
        format!("{}%", number::short(100.0 * self.loss, 1))
    }

    /// Closes the study, and makes one of its surveys the run.
    pub fn step_through(&self, mechanism: usize) -> Command {
        let (name, _) = MECHANISMS[mechanism];
        let title = format!("Incomes lost: {}", name.to_ascii_lowercase());
        let scenario = Scenario::<Network>::new(title, self.surveys[mechanism].observations(), Start::random(0, 1));
        StudyChange::with_run(None, scenario.into(), Step::START)
    }
}

#[derive(Clone, Default, PartialEq, Serialize)]
pub struct Settings {
    people: Option<usize>,
    loss: Option<f64>,
    seed: Option<u64>,
}

fn read_loss(loss: &Field<impl Numeric>) -> Result<f64> {
    loss.number_where("a fraction from 0 to 0.8", |loss| (0.0..=MOST_LOSS).contains(&loss))
}

impl Open for Missing {
    const ABOUT: About = About {
        name: "missing",
        title: "Why values go missing",
        question: "When do gaps mislead?",
        fields: &["people", "loss", "seed"],
        keeps_plot: false,
        steps: Steps::Hidden,
    };
    type Settings = Settings;

    fn read_settings(settings: &Field) -> Result<Settings> {
        Ok(Settings {
            people: settings.get("people").optional(|people| people.count(SIZES[0], SIZES[2]))?,
            loss: settings.get("loss").optional(read_loss)?,
            seed: settings.get("seed").optional(|seed| seed.whole(0, MAX_SEED))?,
        })
    }

    fn is_offered(fit: &AnyFit) -> bool {
        fit.of::<Network>().is_some()
    }

    async fn open(_: &AnyFit, settings: &Settings, _: Option<&Self>, budget: &Budget) -> Result<Self> {
        let people = settings.people.unwrap_or(SIZES[1]);
        let loss = read_loss(&Field::new("view.study.loss", &settings.loss.unwrap_or(0.6)))?;
        let mut missing = Self { people, loss, surveys: Vec::new(), by_em: Vec::new() };
        for mechanism in Mechanism::ALL {
            budget.spend(PERSON_COST * people).await;
            let survey = Survey::sample(mechanism, people, loss, settings.seed.unwrap_or(1));
            missing.by_em.push(survey.by_em(budget).await);
            missing.surveys.push(survey);
        }
        Ok(missing)
    }
}

impl Study for Missing {
    fn controls(&self, _: &Studied, &Context { seed, .. }: &Context) -> Vec<Control> {
        let size = |people| (grouped(people), StudyChange::set::<Self>(move |settings| settings.people = Some(people)));
        let chosen = SIZES.iter().position(|people| *people == self.people);
        let set = |loss: f64| StudyChange::set::<Self>(move |settings| settings.loss = Some(loss.min(MOST_LOSS)));
        let resample = StudyChange::set::<Self>(move |settings| settings.seed = Some(seed));
        vec![
            Section::Data.with("People", Widget::choice(SIZES.map(size).into(), chosen, &grouped(self.people))),
            Section::Data.with("Lost", Widget::slider(self.loss, [0.0, MOST_LOSS, 0.05], self.percent_lost(), set)),
            Section::Data.with("New sample", Widget::Button(resample)),
        ]
    }

    fn kinds(&self, _: &AnyFit) -> Vec<NumberKind> {
        let extents = [(TRUE_SHARE, vec![]), (BY_DROPPING, vec![3]), (BY_EM, vec![3]), (SURVEYED, vec![3, 2, 3])];
        extents.map(|(kind, extent)| NumberKind::new(kind, &extent)).into()
    }

    fn term(&self, _: &Studied, Quantity { kind, at: [mechanism, age, income], .. }: Quantity) -> Term {
        let survey = &self.surveys[mechanism];
        let answer = INCOMES.get(income).copied().unwrap_or("?");
        match kind {
            TRUE_SHARE => Symbol::new("truth").is(high_income(&TRUTH)),
            BY_DROPPING => Symbol::new("estimate").is(survey.by_dropping()),
            BY_EM => Symbol::new("estimate").is(self.by_em[mechanism]),
            _ => Symbol::new("n").text(AGES[age]).text(answer).is(survey.counts[age][income]),
        }
    }

    fn working<'a>(&'a self, studied: &'a Studied, quantity: Quantity) -> Working<'a> {
        let mechanism = quantity.at[0];
        let count = |age: usize, income: usize| studied.input(SURVEYED, 0, &[mechanism, age, income]);
        let answered = |age: usize| count(age, 0) + count(age, 1);
        let chance = |event: &str, value: f64| Expr::from(Symbol::new("P").text(event).is(value));
        match quantity.kind {
            TRUE_SHARE => {
                let high = |age: usize| chance(&format!("high | {}", AGES[age]), TRUTH[2 + 2 * age]);
                let part = |age: usize| chance(AGES[age], TRUTH[age]) * high(age);
                Working::new("What proportion truly has a high income?", part(0) + part(1))
                    .noting("From the known network that the people were drawn from.")
            }
            BY_DROPPING => {
                let complete = Symbol::new("complete rows").is(self.people as f64 - self.surveys[mechanism].total(GAP));
                let high = count(0, 0) + count(1, 0);
                Working::new("What proportion of the complete rows has a high income?", high / complete)
            }
            BY_EM => {
                let part = |age: usize| {
                    let share = self.surveys[mechanism].counts[age].iter().sum::<f64>() / self.people as f64;
                    chance(AGES[age], share) * (count(age, 0) / answered(age))
                };
                Working::new("What proportion does EM end at?", part(0) + part(1))
                    .noting("Every row counts towards the ages. A gap is filled like the answers of the same age.")
            }
            _ => Working::given("How many such rows are in the survey?", "They were drawn from the known network."),
        }
    }

    fn suggest(&self, _: &Studied, _: Step) -> Option<Quantity> {
        Some(Quantity::new(BY_EM, 0, &[1]))
    }

    fn table<'a>(&'a self, studied: &'a Studied, _: Step) -> Option<Table<'a>> {
        let row = move |mechanism: usize| {
            let name = Cell::text(ACRONYMS[mechanism]);
            let estimate = |kind| studied.cell(Content::Share, kind, 0, &[mechanism]);
            vec![name, studied.cell(Content::Share, TRUE_SHARE, 0, &[]), estimate(BY_DROPPING), estimate(BY_EM)]
        };
        let columns = ["Lost", "Truth", "Dropping", "EM"].map(Column::new).into();
        Some(Table { title: "Survey", columns, rows: 3, row: Box::new(row), lists_data: false })
    }

    fn narrate(&self, _: &Studied, _: Step) -> Option<Narration> {
        let text = "EM is right if the gaps are completely at random (MCAR), or depend only on what is seen (MAR). Otherwise (MNAR) it can be wrong.";
        Some(Narration { heading: "Why the gaps are there matters", text: text.into() })
    }
}
