//! A start that gives each row a cluster, as in "start from the clusters {1, 3} and {2, 4}".

use crate::kit::notation::read_cluster;
use crate::kit::prelude::*;

/// With more rows than this, a partition comes from a file instead of being typed.
const MOST_TYPED_ROWS: usize = 200;

#[derive(Clone, Debug, PartialEq, Serialize)]
pub struct Partition {
    /// Each row's cluster.
    pub labels: Vec<u8>,
    #[serde(skip)]
    pub k: usize,
}

impl Partition {
    pub fn new(labels: Vec<u8>) -> Self {
        Self { k: labels.iter().max().map_or(0, |last| usize::from(*last) + 1), labels }
    }

    pub fn read(labels: &Field, rows: usize) -> Result<Self> {
        let label = |label: Field| label.count(0, MAX_CLUSTERS - 1).map(|label| label as u8);
        labels.items("row", rows, rows)?.map(label).collect::<Result<_>>().map(Self::new)
    }

    pub fn check(&self, rows: usize) -> Result<()> {
        let field = Field::new("start.labels", &Value::Null);
        field.check_length(self.labels.len(), rows, rows)?;
        let Some(k) = (0..self.k).find(|k| !self.labels.contains(&(*k as u8))) else { return Ok(()) };
        let problem =
            format!("no row has the label {k}, so cluster {} would be empty. Labels count from 0", fixed_letter(k));
        Err(field.refuse(&problem))
    }

    /// The rows dealt out to K clusters in turn, if they are few enough to retype.
    pub fn dealt(rows: usize, k: usize) -> Option<Self> {
        (k..=MOST_TYPED_ROWS).contains(&rows).then(|| Self::new((0..rows).map(|row| (row % k) as u8).collect()))
    }

    /// A letter in any case, or a number, for each row. Single signs need no spaces or commas between them.
    fn from_letters(text: &str, rows: usize) -> Result<Self> {
        let label = |name: &str| {
            let refusal =
                || format!("Partition: “{name}” is no cluster. Type one for each row, such as A A B or 1 1 2.");
            read_cluster(name).map(|label| label as u8).ok_or_else(|| Refusal::new(refusal()))
        };
        let mut names: Vec<&str> = text.split(|sign: char| sign.is_whitespace() || sign == ',').collect();
        names.retain(|name| !name.is_empty());
        if names.len() != rows {
            names = names.iter().flat_map(|signs| signs.split_inclusive(|_| true)).collect();
        }
        let typed = Self::new(names.into_iter().map(label).collect::<Result<_>>()?);
        Field::new("Partition", &Value::Null).check_length(typed.labels.len(), rows, rows)?;
        Ok(typed)
    }

    /// The box to type it in. `start` makes a partition the start.
    pub fn control(&self, start: fn(Result<Self>) -> Command) -> Option<Control> {
        let rows = Some(self.labels.len()).filter(|rows| *rows <= MOST_TYPED_ROWS)?;
        let letters: Vec<String> = self.labels.iter().map(|label| letter(usize::from(*label))).collect();
        let set = move |text: String| start(Self::from_letters(&text, rows));
        Some(
            Section::Fit.with(
                "Partition",
                Widget::text(letters.join(" "), "Each row’s cluster, in order: A A B or 1 1 2", set),
            ),
        )
    }
}
