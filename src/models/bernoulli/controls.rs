//! The examples, and the controls for a Bernoulli mixture.

use super::{Bernoullis, Pattern};
use crate::kit::controls::pseudocount_control;
use crate::kit::points::controls::example;
use crate::kit::points::datasets::Dataset;
use crate::kit::points::edits;
use crate::kit::typing::{read_lines, text_box};
use crate::models::mixture::controls::{hold, reveal, set_k, variants};
use crate::models::mixture::explain::WEIGHT;
use crate::models::prelude::*;

const DIGITS: &str = "digits-binary";
const SIX_ROWS: [[f64; 6]; 4] = [
    [1.0, 1.0, 1.0, 0.0, 0.0, 0.0],
    [1.0, 1.0, 0.0, 1.0, 0.0, 0.0],
    [0.0, 1.0, 0.0, 1.0, 1.0, 1.0],
    [0.0, 0.0, 1.0, 0.0, 1.0, 1.0],
];
/// A larger table is opened from a file instead of typed.
const MOST_TYPED_ROWS: usize = 500;
const MOST_TYPED_COLUMNS: usize = 36;

/// Small enough to do by hand.
fn small_table() -> Scenario<Mixture<Bernoullis>> {
    let data = PointData::new(Points::from_columns(SIX_ROWS.map(Vec::from).into()));
    let patterns = [[0.7, 0.6, 0.5, 0.4], [0.4, 0.5, 0.6, 0.7]].map(Pattern::from);
    Scenario::new("Six rows of four", data, Start::Given(Weighted::equally(patterns.into())))
}

fn digits() -> Result<Scenario<Mixture<Bernoullis>>> {
    Dataset::named(DIGITS).map_or(Ok(()), Dataset::check_arrived)?;
    Ok(example(DIGITS, 4))
}

fn data_control(data: &PointData) -> Control {
    let option = |label: &str, make: fn() -> Result<Scenario<Mixture<Bernoullis>>>| {
        (label.to_string(), Edit::try_restart(move |scenario| make().map(|made| *scenario = made)))
    };
    let options = vec![option("Handwritten digits", digits), option("Six rows of four", || Ok(small_table()))];
    let is_digits = data.source.is_some_and(|source| source.name == DIGITS);
    let chosen = if is_digits { Some(0) } else { (data.points == small_table().data.points).then_some(1) };
    Section::Data.with("Data", Widget::choice(options, chosen, "Your rows"))
}

/// A row on each line: "1011", with any spaces or commas. Names, labels and groups stay with their row numbers.
pub fn type_rows(scenario: &mut Scenario<Mixture<Bernoullis>>, text: &str) -> Result<()> {
    let read = |line: &str| -> Option<Vec<f64>> {
        line.chars().filter(|letter| !" ,\t".contains(*letter)).map(|bit| bit.to_digit(2).map(f64::from)).collect()
    };
    let dimensions = text.lines().find(|line| !line.trim().is_empty()).and_then(read).map_or(0, |row| row.len());
    let shape = if dimensions == 0 { "only 0s and 1s".into() } else { counted(dimensions, "digit") + ", each 0 or 1" };
    let rows = read_lines(text, &shape, |line| read(line).filter(|row| !row.is_empty() && row.len() == dimensions))?;
    Refusal::when(rows.is_empty(), "At least one row must remain.")?;
    if dimensions != scenario.data.points.dimensions() {
        scenario.start = Start::random(scenario.k(), 1);
        scenario.data_mut().axes.clear();
        scenario.data_mut().image_width = None;
    }
    let columns = (0..dimensions).map(|j| rows.iter().map(|row| row[j]).collect()).collect();
    edits::replace(scenario.data_mut(), columns)
}

/// It goes first, where the stage shows it large.
fn add_blank_image() -> Command {
    Edit::points(|data| {
        let columns = data.points.axes().iter().map(|axis| [&[0.0], &axis.values[..]].concat()).collect();
        data.labels.follow(&(0..=data.points.len()).map(|row| row.checked_sub(1)).collect::<Vec<_>>());
        edits::replace(data, columns)
    })
}

fn edit_controls(data: &PointData, context: &Context) -> Vec<Control> {
    let points = &data.points;
    let mut controls = Vec::new();
    if data.image_width.is_some() {
        controls.push(Section::EditData.with("Add a blank image to draw on", Widget::Button(add_blank_image())));
    }
    if let Some(row) = context.focus.row.filter(|_| points.len() > 1) {
        controls.push(
            Section::EditData
                .with(format!("Remove row {}", data.labels.name(row)), Widget::Button(edits::erase(vec![row]))),
        );
    }
    if points.len() <= MOST_TYPED_ROWS && points.dimensions() <= MOST_TYPED_COLUMNS {
        let line = |row: usize| points.coordinates(row).map(|x| if x == 1.0 { '1' } else { '0' }).collect();
        controls.push(text_box("Rows", (0..points.len()).map(line).collect(), "One row a line: 1011", type_rows));
    }
    controls
}

impl Controls for Mixture<Bernoullis> {
    const LAYERS: &[Layer] = &[TRUE_GROUPS];

    fn example() -> Scenario<Self> {
        digits().unwrap_or_else(|_| small_table())
    }

    fn controls(fit: &Fit<Self>, context: &Context) -> Vec<Control> {
        let size = format!("{} · {}", counted(fit.rows(), "row"), counted(fit.dimensions(), "column"));
        let mut controls = vec![
            data_control(fit.data()),
            Section::Data.with(size, Widget::Note),
            start::k_control(fit, "Clusters", |scenario, k| set_k(scenario, k, Pattern::eq, |_| {})),
        ];
        controls.extend(edit_controls(fit.data(), context));
        controls.extend(start::controls(fit, context));
        controls.extend(
            [
                hold(fit, Section::Variants, "Hold weights fixed", "weights"),
                hold(fit, Section::Variants, "Hold patterns fixed", "probabilities"),
                reveal(fit, context, Section::Variants, "Sources are known"),
                (!fit.family().fixed_probabilities || fit.family().pseudocount > 0.0).then(|| {
                    pseudocount_control::<Self>(fit.family().pseudocount, |options| &mut options.family.pseudocount)
                }),
            ]
            .into_iter()
            .flatten(),
        );
        controls.extend(variants(fit, context));
        controls
    }

    fn set_parameter(_: &Scenario<Self>, params: &mut Self::Params, parameter: Quantity, value: f64) -> Result<()> {
        let [k, j, _] = parameter.at;
        match parameter.kind {
            WEIGHT => params.weights[k] = value,
            _ => Rc::make_mut(&mut params.components[k])[j] = value,
        }
        Ok(())
    }
}
