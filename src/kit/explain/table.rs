use crate::kit::prelude::*;

/// A table as the page, the exports and the practice sheets all see it. Rows are made on demand.
pub struct Table<'a> {
    pub title: &'static str,
    pub columns: Vec<Column>,
    pub rows: usize,
    /// The first cell heads its row.
    pub row: Box<dyn Fn(usize) -> Vec<Cell> + 'a>,
    /// Row n is row n of the data, and lights up with it.
    pub lists_data: bool,
}

impl Table<'_> {
    /// The columns that can fold. They stand together.
    pub fn foldable(&self) -> Range<usize> {
        let first = self.columns.iter().position(|column| column.can_fold).unwrap_or(0);
        first..first + self.columns[first..].iter().take_while(|column| column.can_fold).count()
    }

    /// The columns to show: `most` of those that can fold, with `wanted` among them, and all the others.
    pub fn folded(&self, most: usize, wanted: Option<usize>) -> Vec<Slot> {
        let foldable = self.foldable();
        let wanted = wanted.filter(|column| foldable.contains(column)).unwrap_or(foldable.start);
        let before = (0..foldable.start).map(Slot::Shown);
        let after = (foldable.end..self.columns.len()).map(Slot::Shown);
        before.chain(Slot::page(foldable, most, wanted)).chain(after).collect()
    }

    /// The table with only these columns.
    pub fn with_columns<'a>(&'a self, slots: &'a [Slot]) -> Table<'a> {
        let column = |slot: &Slot| slot.shown().map_or(Column::new("⋯"), |column| self.columns[column].clone());
        let row = move |row: usize| {
            let cells = (self.row)(row);
            slots.iter().map(|slot| slot.shown().map_or(Cell::text("⋯"), |column| cells[column].clone())).collect()
        };
        Table { columns: slots.iter().map(column).collect(), row: Box::new(row), ..*self }
    }
}

/// A place along the side of a table or an array.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum Slot {
    Shown(usize),
    /// Stands for `count` that are folded away, of which `nearest` is next to those shown.
    Folded {
        count: usize,
        nearest: usize,
    },
}

impl Slot {
    /// Cuts `all` into pages of `length`, and shows the one that has `wanted`.
    pub fn page(all: Range<usize>, length: usize, wanted: usize) -> Vec<Self> {
        let offset = wanted.min(all.end.saturating_sub(1)).saturating_sub(all.start);
        let start = all.start + offset.checked_div(length).unwrap_or(0) * length;
        let end = all.end.min(start + length);
        let before = (start > all.start).then(|| Self::Folded { count: start - all.start, nearest: start - 1 });
        let after = (end < all.end).then(|| Self::Folded { count: all.end - end, nearest: end });
        before.into_iter().chain((start..end).map(Self::Shown)).chain(after).collect()
    }

    pub fn shown(self) -> Option<usize> {
        if let Self::Shown(index) = self { Some(index) } else { None }
    }

    /// Its own index, or else the nearest that it stands for.
    pub fn index(self) -> usize {
        let (Self::Shown(index) | Self::Folded { nearest: index, .. }) = self;
        index
    }
}

#[derive(Clone, Debug, PartialEq)]
pub struct Column {
    pub label: String,
    pub cluster: Option<usize>,
    /// One of many, such as the data's, that make way for the other columns.
    pub can_fold: bool,
}

impl Column {
    pub fn new(label: impl Into<String>) -> Self {
        Self { label: label.into(), cluster: None, can_fold: false }
    }

    pub fn foldable(label: impl Into<String>) -> Self {
        Self { can_fold: true, ..Self::new(label) }
    }

    /// Headed "A" or "k = 1".
    pub fn for_cluster(k: usize) -> Self {
        let index = if Notation::current().is_numbered { "k = " } else { "" };
        Self { cluster: Some(k), ..Self::new(format!("{index}{}", letter(k))) }
    }
}

#[derive(Clone, Debug, PartialEq)]
pub enum Content {
    Text(String),
    /// Data or a count, with no padding.
    Exact(f64),
    /// A probability, always to the same number of places.
    Share(f64),
    Number(f64),
    /// A difference, with its sign.
    Change(f64),
}

#[derive(Clone)]
pub struct Cell {
    pub content: Content,
    pub quantity: Option<Quantity>,
    pub cluster: Option<usize>,
    /// How much of the cell to shade in the cluster's colour, from 0 to 1.
    pub bar: f64,
    /// What typing a number into it does.
    pub edit: Option<Rc<dyn Fn(f64) -> Command>>,
}

impl Cell {
    pub fn new(content: Content) -> Self {
        Self { content, quantity: None, cluster: None, bar: 0.0, edit: None }
    }

    pub fn text(text: impl Into<String>) -> Self {
        Self::new(Content::Text(text.into()))
    }

    pub fn explained(self, quantity: Quantity) -> Self {
        Self { quantity: Some(quantity), ..self }
    }

    pub fn shaded(self, cluster: usize, bar: f64) -> Self {
        Self { cluster: Some(cluster), bar: bar.clamp(0.0, 1.0), ..self }
    }

    pub fn editable(self, edit: impl Fn(f64) -> Command + 'static) -> Self {
        Self { edit: Some(Rc::new(edit)), ..self }
    }

    pub fn value(&self) -> Option<f64> {
        match self.content {
            Content::Text(_) => None,
            Content::Exact(value) | Content::Share(value) | Content::Number(value) | Content::Change(value) => {
                Some(value)
            }
        }
    }

    pub fn shown(&self, decimals: usize) -> String {
        match &self.content {
            Content::Text(text) => text.clone(),
            Content::Exact(value) => number::short(*value, decimals),
            Content::Share(value) => number::fixed(*value, decimals),
            Content::Change(value) if value.is_nan() => "–".into(),
            // Few digits, so that the exponent is not pushed out of sight.
            Content::Change(value) if number::is_below_last_place(*value, decimals) => {
                format!("{}{}", if *value > 0.0 { "+" } else { "" }, number::scientific(*value, 1))
            }
            Content::Change(value) if *value > 0.0 => format!("+{}", number::result(*value, decimals)),
            Content::Number(value) | Content::Change(value) => number::result(*value, decimals),
        }
    }
}
