//! The built-in data: real sets and seeded generators.

mod digits;
pub mod shapes;
#[cfg(test)]
pub mod tests;

use crate::kit::library;
use crate::kit::prelude::*;
use crate::math::decimal;
use shapes::Shape;

const DEFAULT_COUNT: usize = 300;
/// Generated values are rounded to three decimals, so a printed table holds the data exactly.
const STEPS_PER_UNIT: f64 = 1000.0;

const FAITHFUL: &str = "faithful.csv";
const IRIS: &str = "iris.csv";
const PENGUINS: &str = "penguins.csv";
const WINE: &str = "wine.csv";
const DIGITS: &str = "digits.txt";
/// Models open on it, so it travels with the code. The other files are in the library.
const FAITHFUL_TEXT: &str = include_str!("../../../../static/data/faithful.csv");

const LINE: &[&str] = &["x"];
const PLANE: &[&str] = &["x", "y"];
const IRIS_AXES: &[&str] = &["Sepal length (cm)", "Sepal width (cm)", "Petal length (cm)", "Petal width (cm)"];
const PENGUIN_AXES: &[&str] = &["Flipper length (mm)", "Bill length (mm)", "Bill depth (mm)", "Body mass (g)"];
const WINE_AXES: &[&str] = &[
    "Alcohol",
    "Malic acid",
    "Ash",
    "Alkalinity of ash",
    "Magnesium",
    "Total phenols",
    "Flavanoids",
    "Nonflavanoid phenols",
    "Proanthocyanins",
    "Colour intensity",
    "Hue",
    "OD280/OD315",
    "Proline",
];

type Text = &'static str;
type Names = &'static [Text];

pub struct Dataset {
    pub name: Text,
    pub title: Text,
    /// None for the pixels of an image.
    pub axes: Names,
    /// A sensible K.
    pub clusters: usize,
    /// The default number of points; `None` for real data.
    pub generated: Option<usize>,
    /// Whether every coordinate is 0 or 1.
    pub is_binary: bool,
    source: Source,
}

/// A table's axes start at `first_column`. A last column of words names each row's group.
enum Source {
    Table { file: Text, first_column: usize },
    Drawn(&'static Shape),
    Digits,
}

pub struct Sample {
    pub points: Points,
    /// Each row's true group; empty if unknown.
    pub groups: Vec<u8>,
    pub group_names: Vec<String>,
}

pub const DATASETS: &[Dataset] = &[
    real("faithful", "Old Faithful", &["Eruption (minutes)", "Waiting (minutes)"], 2, FAITHFUL, 0),
    real("faithful-waiting", "Old Faithful waiting times", &["Waiting (minutes)"], 2, FAITHFUL, 1),
    real("iris", "Iris petals", &["Petal length (cm)", "Petal width (cm)"], 3, IRIS, 2),
    real("iris-sepals", "Iris sepals", &["Sepal length (cm)", "Sepal width (cm)"], 3, IRIS, 0),
    real("iris-4", "Iris, 4 measurements", IRIS_AXES, 3, IRIS, 0),
    real("penguins", "Palmer penguins", &["Flipper length (mm)", "Bill length (mm)"], 3, PENGUINS, 0),
    real("penguins-4", "Penguins, 4 measurements", PENGUIN_AXES, 3, PENGUINS, 0),
    real("wine", "Wine, 13 measurements", WINE_AXES, 3, WINE, 0),
    handwritten("digits", "Digits, in grey", false),
    handwritten("digits-binary", "Digits, black and white", true),
    drawn("blobs", "Three blobs", PLANE, 3, &shapes::BLOBS),
    drawn("five-blobs", "Five blobs", PLANE, 5, &shapes::FIVE_BLOBS),
    drawn("mouse", "The mouse", PLANE, 3, &shapes::MOUSE),
    drawn("stretched", "Stretched groups", PLANE, 3, &shapes::STRETCHED),
    drawn("unequal", "Unequal groups", PLANE, 3, &shapes::UNEQUAL),
    drawn("moons", "Two moons", PLANE, 2, &shapes::MOONS),
    drawn("rings", "Two rings", PLANE, 2, &shapes::RINGS),
    drawn("uniform", "No groups", PLANE, 3, &shapes::UNIFORM),
    drawn("outliers", "Two groups and outliers", PLANE, 2, &shapes::OUTLIERS),
    drawn("bumps", "Two bumps", LINE, 2, &shapes::BUMPS),
    drawn("nested", "Narrow inside wide", LINE, 2, &shapes::NESTED),
    drawn("waits", "Short and long waits", LINE, 2, &shapes::WAITS),
];

const fn real(name: Text, title: Text, axes: Names, clusters: usize, file: Text, first_column: usize) -> Dataset {
    Dataset {
        name,
        title,
        axes,
        clusters,
        generated: None,
        is_binary: false,
        source: Source::Table { file, first_column },
    }
}

const fn drawn(name: Text, title: Text, axes: Names, clusters: usize, shape: &'static Shape) -> Dataset {
    Dataset {
        name,
        title,
        axes,
        clusters,
        generated: Some(DEFAULT_COUNT),
        is_binary: false,
        source: Source::Drawn(shape),
    }
}

const fn handwritten(name: Text, title: Text, is_binary: bool) -> Dataset {
    Dataset { name, title, axes: &[], clusters: 10, generated: None, is_binary, source: Source::Digits }
}

impl Dataset {
    pub fn named(name: &str) -> Option<&'static Dataset> {
        DATASETS.iter().find(|dataset| dataset.name == name)
    }

    pub fn dimensions(&self) -> usize {
        self.image_width().map_or(self.axes.len(), |width| width * width)
    }

    /// Set where each row is a square image.
    pub fn image_width(&self) -> Option<usize> {
        matches!(self.source, Source::Digits).then_some(digits::WIDTH)
    }

    /// Refuses a set that is still being downloaded. Call before [`Dataset::sample`].
    pub fn check_arrived(&self) -> Result<()> {
        self.text().map(drop)
    }

    fn text(&self) -> Result<Text> {
        match self.source {
            Source::Table { file: FAITHFUL, .. } => Ok(FAITHFUL_TEXT),
            Source::Table { file, .. } => library::data(file),
            Source::Digits => library::data(DIGITS),
            Source::Drawn(_) => Ok(""),
        }
    }

    /// Real data ignores `seed` and `count`. A larger count adds points and keeps the earlier ones.
    pub fn sample(&self, seed: u64, count: usize) -> Sample {
        let text = self.text().unwrap_or_default();
        match self.source {
            Source::Table { first_column, .. } => read(text, first_column, self.dimensions()),
            Source::Drawn(shape) => draw(shape, seed, count, self.dimensions()),
            Source::Digits => digits::read(text, self.is_binary),
        }
    }
}

fn read(csv: &str, first_column: usize, dimensions: usize) -> Sample {
    let mut columns = vec![Vec::new(); dimensions];
    let mut groups = Vec::new();
    let mut group_names = Vec::new();
    for line in csv.lines().skip(1) {
        let mut cells = line.split(',').skip(first_column);
        for column in &mut columns {
            column.extend(cells.next().and_then(decimal::parse));
        }
        if let Some(name) = cells.last() {
            let group = group_names.iter().position(|known| known == name).unwrap_or(group_names.len());
            if group == group_names.len() {
                group_names.push(name.to_owned());
            }
            groups.push(group as u8);
        }
    }
    Sample { points: Points::from_columns(columns), groups, group_names }
}

fn draw(shape: &Shape, seed: u64, count: usize, dimensions: usize) -> Sample {
    let mut random = Random::new(seed);
    let mut columns = vec![Vec::new(); dimensions];
    let groups: Vec<u8> = shape.group_order().take(count).collect();
    for &group in &groups {
        for (column, value) in columns.iter_mut().zip(shape.point(group, &mut random)) {
            // Adding 0 turns −0 into 0.
            column.push((value * STEPS_PER_UNIT).round() / STEPS_PER_UNIT + 0.0);
        }
    }
    let group_names = shape.group_names();
    let groups = if group_names.is_empty() { Vec::new() } else { groups };
    Sample { points: Points::from_columns(columns), groups, group_names }
}
