//! How merged counts are written in a scenario.

use super::{Category, Counts, Group};
use crate::kit::prelude::*;
use crate::models::tables::spec::{read_count, read_names, size_of_words};

const MAX_CATEGORIES: usize = 256;
/// How far below 0 rounding may put a probability at the end of θ's range.
const ROUNDING: f64 = 1e-12;
/// Flatter or steeper slopes would put θ's range beyond what can be computed with.
const SLOPES: [f64; 2] = [1e-50, 1e50];

fn read_categories(list: &Field) -> Result<Vec<Category>> {
    let rows: Vec<Field> = list.items("row", 1, MAX_CATEGORIES)?.collect();
    rows.iter().try_for_each(|row| row.allow_only(&["name", "constant", "slope"]))?;
    let category = |(row, name): (&Field, String)| {
        let usable = |slope: f64| slope == 0.0 || (SLOPES[0]..=SLOPES[1]).contains(&slope.abs());
        let slope = row.get("slope").number_where("a number: 0, or from 1e-50 to 1e50 in size", usable)?;
        let constant = row.get("constant");
        let constant = if slope == 0.0 { constant.probability()? } else { constant.number()? };
        Ok(Category { name, constant, slope })
    };
    rows.iter().zip(read_names(rows.iter().map(|row| row.get("name")))?).map(category).collect()
}

fn read_groups(list: &Field, categories: &[Category]) -> Result<Vec<Group>> {
    let names: Vec<&str> = categories.iter().map(|category| category.name.as_str()).collect();
    let mut groups = Vec::new();
    let mut taken = vec![false; names.len()];
    for row in list.items("row", 1, MAX_CATEGORIES)? {
        row.allow_only(&["members", "count"])?;
        let mut members = Vec::new();
        for member in row.get("members").items("entry", 1, MAX_CATEGORIES)? {
            let index = member.one_of(&names)?;
            if std::mem::replace(&mut taken[index], true) {
                return Err(member.expected("a category that is in no other group, and is not listed twice"));
            }
            members.push(index);
        }
        groups.push(Group { members, count: read_count(&row.get("count"))? });
    }
    match taken.iter().position(|taken| !taken) {
        Some(index) => Err(list.refuse(&format!(
            "the category \"{}\" is in no group. Give it one, with a count of 0 if none was seen",
            names[index]
        ))),
        None => Ok(groups),
    }
}

/// The probabilities are linear in θ, so they sum to 1 throughout its range if they do at both ends.
fn check_probabilities(counts: &Counts, list: &Field) -> Result<()> {
    let total = |part: fn(&Category) -> f64| counts.categories.iter().map(part).sum::<f64>();
    let constants = total(|category| category.constant);
    let slopes = total(|category| category.slope);
    let limits = [0, 1].map(|end| counts.limiting(end));
    let sums_to_one = |theta: f64| list.check_total(constants + slopes * theta).is_ok();
    if limits[0].is_some() != limits[1].is_some() || !counts.range().into_iter().all(sums_to_one) {
        let [constants, slopes] = [constants, slopes].map(|sum| (sum * 1e9).round() / 1e9 + 0.0);
        return Err(list.refuse(&format!(
            "the probabilities must sum to 1 for every θ, but the constants sum to {constants} and the slopes to \
             {slopes}. Make them sum to 1 and 0"
        )));
    }
    match limits.map(|limit| limit.map(|index| &counts.categories[index])) {
        [Some(rising), Some(falling)] if is_negative(falling, counts.range()[0]) => Err(list.refuse(&format!(
            "no θ gives both \"{}\" and \"{}\" a probability of at least 0",
            rising.name, falling.name
        ))),
        _ => Ok(()),
    }
}

fn is_negative(category: &Category, theta: f64) -> bool {
    category.constant + category.slope * theta < -ROUNDING * category.constant.abs().max(1.0)
}

/// `data`, where groups name their members.
#[derive(Default, Serialize)]
pub struct NamedCounts {
    pub categories: Vec<Category>,
    pub groups: Vec<NamedGroup>,
}

#[derive(Serialize)]
pub struct NamedGroup {
    pub members: Vec<String>,
    pub count: f64,
}

/// The counts, and what their parameter is called.
#[derive(Clone, Default, PartialEq)]
pub struct CountData {
    pub counts: Counts,
    /// `data.parameter`
    pub parameter: Option<char>,
}

impl CountData {
    pub fn letter(&self) -> char {
        self.parameter.unwrap_or('θ')
    }

    /// Our own text, with the parameter's letter for each θ.
    pub fn worded(&self, text: &str) -> String {
        text.replace("θ", self.letter().encode_utf8(&mut [0; 4]))
    }
}

fn read_letter(field: &Field) -> Result<char> {
    let only = field.text()?.parse::<char>().ok().filter(|sign| sign.is_alphabetic());
    only.ok_or_else(|| field.expected("one letter, such as \"μ\""))
}

impl Data for CountData {
    fn read(data: &Field, _: Option<Points>) -> Result<Self> {
        let categories = read_categories(&data.get("categories"))?;
        let counts = Counts { groups: read_groups(&data.get("groups"), &categories)?, categories };
        check_probabilities(&counts, &data.get("categories"))?;
        Ok(Self { counts, parameter: data.get("parameter").optional(read_letter)? })
    }

    fn write(&self, _: bool) -> Value {
        let Self { counts, parameter } = self;
        let named = |group: &Group| NamedGroup {
            members: counts.member_names(group).into_iter().map(String::from).collect(),
            count: group.count,
        };
        let groups = counts.groups.iter().map(named).collect();
        let mut json = written(&NamedCounts { categories: counts.categories.clone(), groups });
        if let Some(letter) = parameter {
            json["parameter"] = letter.to_string().into();
        }
        json
    }

    fn size(&self) -> usize {
        let Counts { categories, groups } = &self.counts;
        let names = size_of_words(categories.iter().map(|category| category.name.as_str()));
        2 * names + 2 * categories.len() + groups.len()
    }

    fn has_rows_of(&self, other: &Self) -> bool {
        self.has_values_of(other)
    }

    fn has_values_of(&self, other: &Self) -> bool {
        self.counts == other.counts
    }
}

impl Spec for Counts {
    const NAME: &str = "counts";
    const TITLE: &str = "Merged counts";
    const DATA: &[&str] = &["categories", "groups", "parameter"];
    const OPTIONS: &[&str] = &[];
    const PARAMETERS: &[&str] = &["theta"];
    const MAX_K: usize = 0;

    type Data = CountData;
    type Options = ();

    fn read_options(_: &Field) -> Result<()> {
        Ok(())
    }

    fn from_scenario(scenario: &Scenario<Self>) -> Result<Self> {
        Ok(scenario.data.counts.clone())
    }

    fn read_params(_: &CountData, start: &Field) -> Result<f64> {
        start.get("theta").number()
    }

    fn check_params(&self, theta: &f64) -> Result<()> {
        let field = Field::new("start.theta", theta);
        let theta = field.number()?;
        let [least, most] = self.range();
        match self.categories.iter().find(|category| is_negative(category, theta)) {
            Some(Category { name, .. }) => Err(field.refuse(&format!(
                "{theta} gives \"{name}\" a negative probability. It must be from {least} to {most}"
            ))),
            None => Ok(()),
        }
    }

    fn write_params(_: &CountData, theta: &f64) -> Value {
        json!({ "theta": theta })
    }

    async fn seeded_start(&self, seeded: Seeded, _: &Budget) -> f64 {
        self.random_start(seeded.seed)
    }

    fn k(_: &f64) -> usize {
        0
    }

    fn report(run: &Run<Self>, step: Step) -> Report {
        let expected = step.assignment_round().map(|round| run.statistics(round).to_vec());
        Report { expected: expected.into(), ..Report::default() }
    }
}
