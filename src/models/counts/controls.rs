//! The examples, and the box for typing categories and totals.

use super::explain::THETA;
use super::linear::{read_linear, write_linear};
use super::spec::{CountData, NamedCounts, NamedGroup};
use super::{Category, Counts, Group};
use crate::kit::command::gone;
use crate::kit::controls::example_control;
use crate::kit::prelude::*;
use crate::kit::typing::{is_typable, join, read_lines, split, text_box};
use crate::models::tables::spec::{drop_example_title, read_count};

pub const BOUND: Layer = Layer { name: "bound", label: "Lower bound", usual: true };

pub const GRADES: &str = "A: 1/2\nB: θ\nC: 2θ\nD: 1/2 - 3θ\nA, B = 20\nC = 10\nD = 10";
/// Rao's 197 animals, as Dempster, Laird and Rubin (1977) split them.
pub const LINKAGE: &str = "1a: 1/2\n1b: θ/4\n2: 1/4 - θ/4\n3: 1/4 - θ/4\n4: θ/4\n1a, 1b = 125\n2 = 18\n3 = 20\n4 = 34";
const LOADED_DIE: &str = "1: 1/6 - θ\n2: 1/6 - θ/2\n3: 1/6\n4: 1/6\n5: 1/6 + θ/2\n6: 1/6 + θ\n\
                          1, 3 = 26\n2 = 12\n4, 5, 6 = 62";

enum Line {
    /// "B: 2θ"
    Category(Category),
    /// "A, B = 20"
    Total(NamedGroup),
}

fn read_line(line: &str, names: &[&str], letter: char) -> Option<Line> {
    if let Some((name, probability)) = line.split_once(':') {
        let [constant, slope] = read_linear(probability, letter)?;
        return Some(Line::Category(Category { name: name.trim().into(), constant, slope }));
    }
    let (members, count) = line.rsplit_once('=')?;
    let members = members.replace(" + ", ",");
    let members = if names.contains(&members.trim()) { vec![members.trim()] } else { split(&members) };
    let known = |member: &str| names.contains(&member).then(|| member.to_string());
    let members = members.into_iter().map(known).collect::<Option<_>>()?;
    Some(Line::Total(NamedGroup { members, count: number::parse(count)? }))
}

/// The lines are checked as a file's data is.
pub fn read_typed(text: &str, parameter: Option<char>) -> Result<CountData> {
    let names: Vec<&str> = text.lines().filter_map(|line| Some(line.split_once(':')?.0.trim())).collect();
    let shape = "a category with a probability linear in t, such as \"D: 1/2 - 3t\", \
                 or a total of listed categories, such as \"A, B = 20\"";
    let mut typed = NamedCounts::default();
    for line in read_lines(text, shape, |line| read_line(line, &names, parameter.unwrap_or('θ')))? {
        match line {
            Line::Category(category) => typed.categories.push(category),
            Line::Total(group) => typed.groups.push(group),
        }
    }
    Ok(CountData { parameter, ..CountData::read(&Field::new("data", &written(&typed)), None)? })
}

pub fn write_typed(data: &CountData) -> Vec<String> {
    let counts = &data.counts;
    let category = |category: &Category| format!("{}: {}", category.name, data.worded(&write_linear(category)));
    let total = |group: &Group| format!("{} = {}", join(&counts.member_names(group)), group.count);
    counts.categories.iter().map(category).chain(counts.groups.iter().map(total)).collect()
}

/// A θ that the new probabilities rule out moves to the middle of their range.
pub fn apply_typed(scenario: &mut Scenario<Counts>, text: &str) -> Result<()> {
    let data = read_typed(text, scenario.data.parameter)?;
    let counts = &data.counts;
    if let Some(theta) = scenario.start.given_mut().filter(|theta| counts.check_params(theta).is_err()) {
        let [least, most] = counts.range();
        *theta = least.midpoint(most);
    }
    scenario.data = Rc::new(data);
    drop_example_title(scenario, &examples());
    Ok(())
}

pub fn set_total(group: usize, count: f64) -> Command {
    Edit::try_replay::<Counts>(move |scenario| {
        let field = Field::new(format!("data.groups, row {}.count", group + 1), &count);
        scenario.data_mut().counts.groups.get_mut(group).ok_or_else(gone)?.count = read_count(&field)?;
        Ok(())
    })
}

pub fn examples() -> [(&'static str, Scenario<Counts>); 3] {
    let scenario =
        |title, text, theta| Scenario::new(title, read_typed(text, None).unwrap_or_default(), Start::Given(theta));
    [("Grades", GRADES, 0.0), ("Genetic linkage", LINKAGE, 0.5), ("A loaded die", LOADED_DIE, -0.1)]
        .map(|(title, text, theta)| (title, scenario(title, text, theta)))
}

impl Controls for Counts {
    const LAYERS: &[Layer] = &[BOUND, TRAILS];

    fn example() -> Scenario<Self> {
        let [(_, grades), ..] = examples();
        grades
    }

    fn controls(fit: &Fit<Self>, context: &Context) -> Vec<Control> {
        let counts = fit.model();
        let summary = format!("{} categories in {} totals", counts.categories.len(), counts.groups.len());
        let mut controls = vec![
            example_control(&fit.scenario, examples().into(), "Your counts"),
            Section::Data.with(summary, Widget::Note),
        ];
        if counts.categories.iter().all(|category| is_typable(&category.name) && !category.name.contains(" + ")) {
            let hint = "A line for each category, such as D: 1/2 - 3t, and for each total, such as A, B = 20";
            controls.push(text_box("Categories and totals", write_typed(fit.data()), hint, apply_typed));
        }
        controls.extend(start::controls(fit, context));
        controls
    }

    fn set_parameter(_: &Scenario<Self>, theta: &mut f64, parameter: Quantity, value: f64) -> Result<()> {
        (parameter.kind == THETA).then(|| *theta = value).ok_or_else(gone)
    }
}
