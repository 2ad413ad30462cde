//! The parameters as vectors and matrices, cluster by cluster.

use crate::kit::prelude::*;

/// A line and a column.
pub type Place = [usize; 2];

/// Each cluster has a line for its weight, and then the lines of its arrays, which stand side by side.
pub struct Clusters<'a> {
    explainer: &'a dyn Explainer,
    pub round: usize,
    /// Each cluster's. All clusters have the same shapes.
    pub arrays: Vec<Vec<Array<'a>>>,
    /// The lines and columns of one cluster.
    pub height: usize,
    width: usize,
}

impl<'a> Clusters<'a> {
    /// `None` if the model's parameters are single numbers.
    pub fn of(explainer: &'a dyn Explainer, round: usize) -> Option<Self> {
        let arrays: Vec<_> = (0..explainer.k()).map(|k| explainer.parameter_arrays(round, k)).collect();
        let height = 1 + arrays.first()?.iter().map(|array| array.rows).max()?;
        let width = arrays[0].iter().map(|array| array.columns).sum();
        Some(Self { explainer, round, arrays, height, width })
    }

    pub fn weight(&self, k: usize) -> Option<Quantity> {
        self.explainer.weight_of(k).map(|weight| Quantity { round: self.round, ..weight })
    }

    pub fn number_at(&self, [line, mut column]: Place) -> Option<Quantity> {
        let k = line / self.height;
        let arrays = self.arrays.get(k)?;
        let Some(row) = (line % self.height).checked_sub(1) else { return self.weight(k).filter(|_| column == 0) };
        for array in arrays {
            if column < array.columns {
                return (row < array.rows).then(|| (array.entry)(row, column).source)?;
            }
            column -= array.columns;
        }
        None
    }

    /// The first place of a number. Only its own cluster is searched.
    pub fn place_of(&self, quantity: Quantity) -> Option<Place> {
        self.explainer.parameter_index(quantity).filter(|_| quantity.round == self.round)?;
        let top = self.height * self.explainer.term(quantity).symbol.focus().cluster.unwrap_or(0);
        let mut places = (0..self.height * self.width).map(|index| [top + index / self.width, index % self.width]);
        places.find(|place| self.number_at(*place) == Some(quantity))
    }

    /// The first number from a place onwards in one direction, and its place; with no direction, the place's own.
    /// Past a cluster's side is the same line of the next.
    pub fn number_from(&self, [mut line, mut column]: Place, [across, down]: [isize; 2]) -> Option<(Quantity, Place)> {
        loop {
            match column.checked_add_signed(across) {
                Some(next) if next < self.width => column = next,
                Some(_) => [line, column] = [line + self.height, 0],
                None => [line, column] = [line.checked_sub(self.height)?, self.width - 1],
            }
            line = line.checked_add_signed(down).filter(|line| *line < self.arrays.len() * self.height)?;
            let quantity = self.number_at([line, column]);
            if quantity.is_some() || [across, down] == [0, 0] {
                return Some((quantity?, [line, column]));
            }
        }
    }

    /// The weights, and the first `side` rows and columns of each array.
    pub fn corners(&self, side: usize) -> Vec<Quantity> {
        let mut numbers: Vec<Quantity> = (0..self.arrays.len()).filter_map(|k| self.weight(k)).collect();
        for array in self.arrays.iter().flatten() {
            for row in 0..side.min(array.rows) {
                numbers.extend((0..side.min(array.columns)).filter_map(|column| (array.entry)(row, column).source));
            }
        }
        numbers
    }
}
