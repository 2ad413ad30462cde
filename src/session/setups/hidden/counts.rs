use super::scenario;
use super::typing::{is_typable, join, read_lines, split, text_box};
use crate::explain::number;
use crate::models::hidden::counts::{Category, Counts, Group};
use crate::run::{ModelKind, Run};
use crate::scenario::formats::Format;
use crate::scenario::{Field, Refusal, Scenario};
use crate::session::setups::{Setup, TRAILS, example_control, start};
use crate::session::{Control, Layer, Section, Session, Widget};
use serde_json::{Value, json};

pub const BOUND: Layer = Layer { name: "bound", label: "Lower bound", usual: true };

const GRADES: &str = "A: 1/2\nB: θ\nC: 2θ\nD: 1/2 - 3θ\nA, B = 20\nC = 10\nD = 10";
/// Rao's 197 animals, as Dempster, Laird and Rubin (1977) split them.
const LINKAGE: &str = "1a: 1/2\n1b: θ/4\n2: 1/4 - θ/4\n3: 1/4 - θ/4\n4: θ/4\n1a, 1b = 125\n2 = 18\n3 = 20\n4 = 34";
const LOADED_DIE: &str = "1: 1/6 - θ\n2: 1/6 - θ/2\n3: 1/6\n4: 1/6\n5: 1/6 + θ/2\n6: 1/6 + θ\n\
                          1, 3 = 26\n2 = 12\n4, 5, 6 = 62";

/// "1/2 − 3θ" as its constant and slope. θ may be written t, theta, μ or mu.
fn read_linear(text: &str) -> Option<[f64; 2]> {
    let mut text = text.to_ascii_lowercase().replace(['−', '–'], "-").replace([' ', '*', '×', '·'], "");
    for spelling in ["theta", "mu", "θ", "μ", "µ"] {
        text = text.replace(spelling, "t");
    }
    // A sign starts a term, unless it belongs to an exponent.
    let text = text.replace("e+", "e").replace('-', "+-").replace("e+-", "e-");
    let mut sums = [0.0; 2];
    for term in text.strip_prefix('+').unwrap_or(&text).split('+') {
        let coefficient = match term.split_once('t') {
            Some((sign @ ("" | "-"), rest)) if rest.is_empty() || rest.starts_with('/') => format!("{sign}1{rest}"),
            Some((factor, rest)) if rest.is_empty() || rest.starts_with('/') => format!("{factor}{rest}"),
            _ => term.into(),
        };
        sums[usize::from(term.contains('t'))] += number::parse(&coefficient)?;
    }
    Some(sums)
}

/// A size as a small fraction if it is one, with `unit` after its numerator: "1/2", "3θ", "θ/4".
fn write_term(size: f64, unit: &str) -> String {
    let is_exact = |over: &f64| size < 1e6 && (size * over).round() / over == size;
    let (top, bottom) =
        (1..=24).map(f64::from).find(is_exact).map_or((size, 1.0), |over| ((size * over).round(), over));
    let top = if top == 1.0 && !unit.is_empty() { unit.into() } else { format!("{top}{unit}") };
    if bottom == 1.0 { top } else { format!("{top}/{bottom}") }
}

/// "1/2 − 3θ"
pub fn write_linear(&Category { constant, slope, .. }: &Category) -> String {
    let sign = |value: f64| if value < 0.0 { "−" } else { "" };
    let [first, second] = [(constant, ""), (slope, "θ")].map(|(value, unit)| write_term(value.abs(), unit));
    match (constant == 0.0, slope == 0.0) {
        (_, true) => format!("{}{first}", sign(constant)),
        (true, _) => format!("{}{second}", sign(slope)),
        _ => format!("{}{first} {} {second}", sign(constant), if slope < 0.0 { "−" } else { "+" }),
    }
}

/// A category, "B: 2θ", or a total, "A, B = 20".
fn read_line(line: &str) -> Option<(&'static str, Value)> {
    if let Some((name, probability)) = line.split_once(':') {
        let [constant, slope] = read_linear(probability)?;
        return Some(("categories", json!({ "name": name.trim(), "constant": constant, "slope": slope })));
    }
    let (members, count) = line.rsplit_once('=')?;
    let members = members.replace(" + ", ",");
    Some(("groups", json!({ "members": split(&members), "count": number::parse(count)? })))
}

fn read_typed(text: &str) -> Result<Value, Refusal> {
    let lines = read_lines(text, "a category such as \"D: 1/2 - 3t\" or a total such as \"A, B = 20\"", read_line)?;
    let list = |name: &str| lines.iter().filter(|line| line.0 == name).map(|line| line.1.clone()).collect::<Value>();
    Ok(json!({ "categories": list("categories"), "groups": list("groups") }))
}

fn write_typed(counts: &Counts) -> Vec<String> {
    let category = |category: &Category| format!("{}: {}", category.name, write_linear(category));
    let total = |group: &Group| {
        let names: Vec<&str> = group.members.iter().map(|&member| counts.categories[member].name.as_str()).collect();
        format!("{} = {}", join(&names), group.count)
    };
    counts.categories.iter().map(category).chain(counts.groups.iter().map(total)).collect()
}

/// A θ that the new probabilities rule out moves to the middle of their range.
fn apply_typed(scenario: &mut Scenario, text: &str) -> Result<(), Refusal> {
    *scenario.data.fields_mut() = read_typed(text)?;
    let counts = Counts::read(&scenario.data, &Field::new("options", &scenario.options))?;
    if scenario.method().is_none() && counts.read_params(&Field::new("start", &scenario.start)).is_err() {
        let [least, most] = counts.range();
        scenario.start = json!({ "theta": least.midpoint(most) });
    }
    Ok(())
}

fn examples() -> [(&'static str, Scenario); 3] {
    [("Grades", GRADES, 0.0), ("Genetic linkage", LINKAGE, 0.5), ("A loaded die", LOADED_DIE, -0.1)].map(
        |(title, text, theta)| {
            (title, scenario(title, ModelKind::Counts, read_typed(text).unwrap_or_default(), json!({ "theta": theta })))
        },
    )
}

impl Setup for Counts {
    const TITLE: &'static str = "Merged counts";
    const LAYERS: &'static [Layer] = &[BOUND, TRAILS];

    fn example() -> Scenario {
        let [(_, grades), ..] = examples();
        grades
    }

    fn controls(session: &Session, run: &Run<Self>) -> Vec<Control> {
        let counts = run.model();
        let summary = format!("{} categories in {} totals", counts.categories.len(), counts.groups.len());
        let mut controls =
            vec![example_control(session, examples().into(), "Your counts"), Section::Data.with(summary, Widget::Note)];
        if counts.categories.iter().all(|category| is_typable(&category.name) && !category.name.contains(" + ")) {
            let hint = "A line for each category, such as D: 1/2 - 3t, and for each total, such as A, B = 20";
            controls.push(text_box("Categories and totals", write_typed(counts), hint, apply_typed));
        }
        controls.extend(start::controls(session));
        controls
    }
}

#[cfg(test)]
mod tests {
    use super::*;

    #[test]
    fn probabilities_are_read_however_they_are_typed() {
        for text in ["1/2 − 3θ", "0.5-3*t", "-3 mu + 0,5", "5e-1 - 6theta/2", "1/4 + 1/4 - t - 2T"] {
            assert_eq!(read_linear(text), Some([0.5, -3.0]), "{text}");
        }
        assert_eq!(["", "t t", "t2", "1 +", "half", "θ²"].map(read_linear), [None; 6]);
    }

    #[test]
    fn what_is_written_reads_back_exactly() {
        for [constant, slope] in [[0.0, 0.0], [1.0 / 6.0, -0.5], [-0.123456789, 1e-7], [0.0, -1.0], [0.3, 2.0 / 3.0]] {
            let text = write_linear(&Category { name: String::new(), constant, slope });
            assert_eq!(read_linear(&text), Some([constant, slope]), "{text}");
        }
    }

    #[test]
    fn a_start_that_typing_rules_out_moves_into_range() {
        let [_, (_, mut linkage), _] = examples();
        apply_typed(&mut linkage, GRADES).unwrap();
        assert_eq!(linkage.start, json!({ "theta": 1.0 / 12.0 }));
        assert!(apply_typed(&mut linkage, "A: 1\n\nwhat").unwrap_err().to_string().starts_with("Line 3"));
    }
}
