//! What is known about each row, besides its values.

use crate::kit::prelude::*;

const MAX_GROUPS: usize = 256;

/// For each row, a cluster or a group, if it has one.
pub type Labels = Vec<Option<u8>>;

#[derive(Clone, Debug, Default, PartialEq, Serialize)]
pub struct RowLabels {
    /// `data.labels`: the components that rows are known to come from.
    #[serde(rename = "labels")]
    pub known: Option<Rc<Labels>>,
    pub groups: Option<Rc<Groups>>,
    /// `data.names`: one for each row. A row whose name is blank goes by its number.
    pub names: Option<Rc<Vec<String>>>,
}

/// The true groups in the data, to compare a fit with. They take no part in it.
#[derive(Clone, Debug, PartialEq, Serialize)]
pub struct Groups {
    pub names: Vec<String>,
    #[serde(rename = "rows")]
    pub of_row: Labels,
}

impl RowLabels {
    /// With groups named A, B, … after the K components that made the rows.
    pub fn from_sources(k: usize, of_row: Labels) -> Self {
        Self { groups: Some(Rc::new(Groups { names: (0..k).map(fixed_letter).collect(), of_row })), ..Self::default() }
    }

    pub fn read(data: &Field, rows: usize) -> Result<Self> {
        Ok(Self {
            known: data.get("labels").optional(|labels| read_labels(labels, MAX_CLUSTERS, rows))?.map(Rc::new),
            groups: data.get("groups").optional(|groups| read_groups(groups, rows))?.map(Rc::new),
            names: data.get("names").optional(|names| read_names(names, rows))?.map(Rc::new),
        })
    }

    /// The row's own name, if it has one.
    pub fn given_name(&self, row: usize) -> Option<&str> {
        Some(self.names.as_ref()?.get(row)?.as_str()).filter(|name| !name.trim().is_empty())
    }

    /// The row's name, or else its number from 1.
    pub fn name(&self, row: usize) -> String {
        self.given_name(row).map_or_else(|| (row + 1).to_string(), String::from)
    }

    /// See [`Data::size`]. Groups are left out, as they pack into very little.
    pub fn size(&self) -> usize {
        let names = self.names.iter().flat_map(|names| names.iter()).map(|name| 1 + name.len() / 16);
        self.known.as_ref().map_or(0, |known| known.len()) + names.sum::<usize>()
    }

    /// After rows have been added, removed or reordered. `origins` gives each row's old place, or `None` if it is new.
    pub fn follow(&mut self, origins: &[Option<usize>]) {
        fn gathered<T: Clone + Default>(old: &[T], origins: &[Option<usize>]) -> Vec<T> {
            origins.iter().map(|row| row.and_then(|row| old.get(row)).cloned().unwrap_or_default()).collect()
        }
        self.known = self.known.as_ref().map(|known| gathered(known, origins).into());
        self.names = self.names.as_ref().map(|names| gathered(names, origins).into());
        if let Some(groups) = self.groups.as_mut().map(Rc::make_mut) {
            groups.of_row = gathered(&groups.of_row, origins);
        }
    }

    /// After rows have been added or removed at the end.
    pub fn resize(&mut self, rows: usize) {
        self.follow(&(0..rows).map(Some).collect::<Vec<_>>());
    }
}

fn read_names(names: &Field, rows: usize) -> Result<Vec<String>> {
    names.items("row", rows, rows)?.map(|name| name.or("", Field::text).map(String::from)).collect()
}

fn read_labels(labels: &Field, kinds: usize, rows: usize) -> Result<Labels> {
    let label = |row: Field| row.optional(|label| label.count(0, kinds - 1).map(|label| label as u8));
    labels.items("row", rows, rows)?.map(label).collect()
}

fn read_groups(groups: &Field, rows: usize) -> Result<Groups> {
    groups.allow_only(&["names", "rows"])?;
    let name = |name: Field| name.text().map(String::from);
    let names: Vec<String> = groups.get("names").items("entry", 1, MAX_GROUPS)?.map(name).collect::<Result<_, _>>()?;
    Ok(Groups { of_row: read_labels(&groups.get("rows"), names.len(), rows)?, names })
}
