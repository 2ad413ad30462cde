//! Points in a scenario.

use super::datasets::{DATASETS, Dataset};
use super::explain::AXES;
use crate::kit::limits::{MAX_DIMENSIONS, MAX_NUMBERS};
use crate::kit::prelude::*;
use crate::math::decimal;
use serde_json::value::RawValue;
use std::fmt::Write;

const LIST_OF_POINTS: &str = "a list of points such as [[1, 2], [3, 4]]";

/// The `data` of every model of points. Cheap to clone.
#[derive(Clone, Debug, PartialEq)]
pub struct PointData {
    pub points: Rc<Points>,
    /// The axes' names, or none.
    pub axes: Vec<String>,
    /// Set where each row is an image, line after line: the pixels in a line. It divides the dimensions.
    pub image_width: Option<usize>,
    pub labels: RowLabels,
    /// Set while the points, axes and groups are exactly a built-in set.
    pub source: Option<Source>,
}

#[derive(Clone, Copy, Debug, PartialEq, Serialize)]
pub struct Source {
    pub name: &'static str,
    pub seed: u64,
    pub count: usize,
}

impl PointData {
    pub fn new(points: Points) -> Self {
        Self {
            points: Rc::new(points),
            axes: Vec::new(),
            image_width: None,
            labels: RowLabels::default(),
            source: None,
        }
    }

    /// `count` defaults to the set's usual size. Real data ignores it and the seed.
    pub fn built_in(dataset: &Dataset, seed: u64, count: Option<usize>) -> Self {
        let sample = dataset.sample(seed, count.or(dataset.generated).unwrap_or(1));
        let groups = Groups { names: sample.group_names, of_row: sample.groups.into_iter().map(Some).collect() };
        Self {
            axes: dataset.axes.iter().map(|name| name.to_string()).collect(),
            image_width: dataset.image_width(),
            labels: RowLabels { groups: (!groups.of_row.is_empty()).then(|| Rc::new(groups)), ..RowLabels::default() },
            source: Some(Source { name: dataset.name, seed, count: sample.points.len() }),
            points: Rc::new(sample.points),
        }
    }

    /// The axis as a subscript: x, y or z in up to three dimensions, and else its number from 1.
    pub fn axis_subscript(&self, axis: usize) -> String {
        if self.points.dimensions() <= AXES.len() { AXES[axis].into() } else { (axis + 1).to_string() }
    }

    /// An axis with no name of its own is x, y or z, or else x1, x2, …
    pub fn axis_name(&self, axis: usize) -> String {
        let prefix = if self.points.dimensions() <= AXES.len() { "" } else { "x" };
        self.axes.get(axis).cloned().unwrap_or_else(|| format!("{prefix}{}", self.axis_subscript(axis)))
    }

    /// "Waiting" for "Waiting (minutes)".
    pub fn axis_name_without_unit(&self, axis: usize) -> String {
        self.axis_name(axis).split(" (").next().unwrap_or_default().into()
    }

    /// What every model asks of its points, whether they were read or edited.
    pub fn check(&self) -> Result<()> {
        let points = &self.points;
        let dimensions = points.dimensions();
        check_size(points.len(), dimensions)?;
        if let Some(width) = self.image_width.filter(|&width| !dimensions.is_multiple_of(width)) {
            let what = format!("a width that divides a row's {}", counted(dimensions, "coordinate"));
            return Err(Field::new("data.imageWidth", &width).expected(&what));
        }
        if points.axes().iter().all(|axis| axis.missing > 0)
            && let Some(row) = (0..points.len()).find(|&row| points.coordinates(row).all(f64::is_nan))
        {
            return Err(Refusal::new(format!("{}: every coordinate is missing. Remove the row.", place_of(row))));
        }
        let Some(axis) = points.axes().iter().position(|axis| axis.missing == points.len()) else { return Ok(()) };
        Err(Refusal::new(format!("data.points: {} is missing in every row. Remove it.", self.coordinate_name(axis))))
    }

    /// For a model that needs every coordinate.
    pub fn refuse_gaps(&self) -> Result<()> {
        if !self.points.has_gaps() {
            return Ok(());
        }
        let row = (0..self.points.len()).find(|&row| !self.points.is_complete(row)).unwrap_or(0);
        let axis = self.points.coordinates(row).position(f64::is_nan).unwrap_or(0);
        Err(Refusal::new(format!(
            "{}: {} is missing. Only a Gaussian mixture takes missing coordinates.",
            place_of(row),
            self.coordinate_name(axis)
        )))
    }

    fn coordinate_name(&self, axis: usize) -> String {
        format!("coordinate {} ({})", axis + 1, self.axis_name_without_unit(axis))
    }
}

impl AsRef<RowLabels> for PointData {
    fn as_ref(&self) -> &RowLabels {
        &self.labels
    }
}

impl AsMut<RowLabels> for PointData {
    fn as_mut(&mut self) -> &mut RowLabels {
        &mut self.labels
    }
}

impl Data for PointData {
    fn read(field: &Field, points: Option<Points>) -> Result<Self> {
        let built_in = field.get("source").optional(read_source)?;
        let data = points.map(Self::new).or(built_in.clone());
        let mut data = data.ok_or_else(|| field.get("points").expected(LIST_OF_POINTS))?;
        let read_axes = |axes: &Field| axes.list(data.points.dimensions(), |name| name.text().map(Into::into));
        data.axes = field.get("axes").or(data.axes, read_axes)?;
        let image_width = field.get("imageWidth").optional(|width| width.count(1, MAX_DIMENSIONS))?;
        data.image_width = image_width.or(data.image_width);
        let labels = RowLabels::read(field, data.points.len())?;
        data.labels = RowLabels { groups: labels.groups.or(data.labels.groups), ..labels };
        let is_same = |set: &Self| set.points == data.points && set.axes == data.axes && set.groups() == data.groups();
        data.source = built_in.filter(is_same).and_then(|set| set.source);
        Ok(data)
    }

    fn write(&self, by_name: bool) -> Value {
        let groups = self.labels.groups.clone().filter(|_| !by_name);
        let mut json = written(&RowLabels { groups, ..self.labels.clone() });
        if let Some(source) = self.source {
            let is_generated = Dataset::named(source.name).is_some_and(|dataset| dataset.generated.is_some());
            json["source"] = if is_generated { written(&source) } else { json!({ "name": source.name }) };
        }
        if !by_name && !self.axes.is_empty() {
            json["axes"] = written(&self.axes);
        }
        if let Some(width) = self.image_width {
            json["imageWidth"] = width.into();
        }
        json
    }

    fn size(&self) -> usize {
        let coordinates = if self.source.is_some() { 0 } else { self.points.len() * self.points.dimensions() };
        coordinates + self.labels.size()
    }

    fn points(&self) -> Option<&Self> {
        Some(self)
    }

    fn points_mut(&mut self) -> Option<&mut Self> {
        Some(self)
    }

    fn row_labels(&self) -> Option<&RowLabels> {
        Some(&self.labels)
    }
}

fn read_source(source: &Field) -> Result<PointData> {
    source.allow_only(&["name", "seed", "count"])?;
    let names: Vec<&str> = DATASETS.iter().map(|dataset| dataset.name).collect();
    let dataset = &DATASETS[source.get("name").one_of(&names)?];
    dataset.check_arrived()?;
    let seed = source.get("seed").or(1, |seed| seed.whole(0, MAX_SEED))?;
    Ok(PointData::built_in(dataset, seed, source.get("count").optional(|count| count.count(1, MAX_ROWS))?))
}

fn place_of(row: usize) -> String {
    format!("data.points, row {}", row + 1)
}

/// Call before making room for the points.
pub fn check_size(rows: usize, dimensions: usize) -> Result<()> {
    let (found, limit) = match rows.saturating_mul(dimensions) {
        _ if dimensions > MAX_DIMENSIONS => (format!("{} coordinates in a row", grouped(dimensions)), MAX_DIMENSIONS),
        ..=MAX_NUMBERS => return Ok(()),
        numbers => (format!("{} numbers", grouped(numbers)), MAX_NUMBERS),
    };
    Err(Refusal::new(format!("data.points: {found} is over the limit of {}.", grouped(limit))))
}

/// Reads one row at a time, since a JSON tree of a million points would not fit in the memory allowed.
pub fn read_points(json: &RawValue) -> Result<Points> {
    let tree = |json: &RawValue| serde_json::from_str(json.get()).unwrap_or_else(|_| Value::from(json.get()));
    let rows: Vec<&RawValue> = serde_json::from_str(json.get())
        .map_err(|_| Field::new("data.points", &tree(json)).expected(LIST_OF_POINTS))?;
    Field::new("data.points", &Value::Null).check_length(rows.len(), 1, MAX_ROWS)?;
    let mut columns: Vec<Vec<f64>> = Vec::new();
    let mut point = Vec::new();
    for (index, row) in rows.iter().enumerate() {
        let is_usable = read_point(row.get(), &mut point).is_some();
        if index == 0 && is_usable {
            check_size(rows.len(), point.len())?;
            columns = point.iter().map(|_| Vec::with_capacity(rows.len())).collect();
        }
        if !is_usable || point.len() != columns.len() {
            return Err(refuse_point(index, &tree(row), columns.len()));
        }
        columns.iter_mut().zip(&point).for_each(|(column, value)| column.push(*value));
    }
    Ok(Points::from_columns(columns))
}

/// `json` is known to be valid, so a list of numbers can be cut at its commas, and any other value fails to parse.
fn read_point(json: &str, point: &mut Vec<f64>) -> Option<()> {
    point.clear();
    for entry in json.strip_prefix('[')?.strip_suffix(']')?.split(',') {
        point.push(match entry.trim_ascii() {
            "null" => f64::NAN,
            number => decimal::parse(number).filter(|number| number.abs() <= MAX_MAGNITUDE)?,
        });
    }
    Some(())
}

/// `dimensions` is the length of row 1, or 0 if this is that row.
pub fn refuse_point(row: usize, point: &Value, dimensions: usize) -> Refusal {
    let point = Field::new(place_of(row), point);
    let shape = match dimensions {
        0 => "a list such as [x, y]",
        1 => "[x], like row 1",
        2 => "[x, y], like row 1",
        // A long row is quoted only in part, so the fault is named by its own place.
        _ => match point.list(dimensions, |entry| entry.optional(Field::number)) {
            Err(refusal) => return refusal,
            Ok(_) => "a list like row 1",
        },
    };
    point.expected(&format!("{shape}, with numbers between -1e100 and 1e100"))
}

/// A missing coordinate is `null`.
pub fn write_points(points: &Points, text: &mut String) {
    text.push('[');
    for row in 0..points.len() {
        text.push_str(if row == 0 { "[" } else { ",[" });
        for (axis, value) in points.coordinates(row).enumerate() {
            text.push_str(if axis == 0 { "" } else { "," });
            let _ = match serde_json::Number::from_f64(value) {
                Some(number) => write!(text, "{number}"),
                None => text.write_str("null"),
            };
            // This halves a file of pixels.
            if text.ends_with(".0") {
                text.truncate(text.len() - 2);
            }
        }
        text.push(']');
    }
    text.push(']');
}
