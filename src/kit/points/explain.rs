//! What every model of points explains alike: the data.

use super::edits;
use crate::kit::prelude::*;

/// [row, axis]
pub const COORDINATE: &str = "coordinate";
pub const AXES: [&str; 3] = ["x", "y", "z"];

impl<M: Explain<Data = PointData>> Fit<M> {
    pub fn dimensions(&self) -> usize {
        self.data().points.dimensions()
    }

    /// Adds the axis as a subscript, where there is more than one.
    pub fn on_axis(&self, symbol: Symbol, axis: usize) -> Symbol {
        if self.dimensions() == 1 { symbol } else { symbol.text(self.data().axis_subscript(axis)) }
    }

    /// The axis in a sentence: x or y as in the formulas, and with more axes than that, its name.
    pub fn axis_word(&self, axis: usize) -> String {
        if self.dimensions() <= 2 { AXES[axis].into() } else { self.data().axis_name_without_unit(axis) }
    }

    /// Such as " x" for a label, where there is more than one axis.
    pub fn axis_suffix(&self, axis: usize) -> String {
        if self.dimensions() == 1 { String::new() } else { format!(" {}", self.axis_word(axis)) }
    }

    /// y₄₂ in up to three dimensions, and else x₄₂,₂.
    pub fn coordinate_symbol(&self, row: usize, axis: usize) -> Symbol {
        match self.dimensions() <= AXES.len() {
            true => Symbol::new(AXES[axis]).row(row),
            false => self.on_axis(Symbol::new("x").row(row), axis),
        }
    }

    /// Σⱼ term(j). Axes that go by x, y and z have no general term.
    pub fn over_axes<'a>(&self, term: impl Fn(usize) -> Expr<'a> + 'a) -> Expr<'a> {
        match self.dimensions() {
            few if few <= AXES.len() => Expr::total((0..few).map(term)),
            many => Expr::sum("j", many, term),
        }
    }

    /// The axis to explain first. An image's first pixel is a corner, which is nearly always blank.
    pub fn telling_axis(&self) -> usize {
        let data = self.data();
        data.image_width.map_or(0, |_| arg_max(data.points.axes().iter().map(|axis| axis.variance)))
    }

    pub fn coordinate_columns(&self) -> Vec<Column> {
        (0..self.dimensions()).map(|axis| Column::foldable(self.data().axis_name_without_unit(axis))).collect()
    }

    pub fn coordinate_cells(&self, row: usize) -> Vec<Cell> {
        let cell = |axis: usize| {
            Cell::new(Content::Exact(self.data().points.axes()[axis].values[row]))
                .explained(Quantity::new(COORDINATE, 0, &[row, axis]))
                .editable(move |value| edits::set_coordinate(row, axis, value))
        };
        (0..self.dimensions()).map(cell).collect()
    }
}

pub fn coordinate<M: Explain<Data = PointData>>() -> Rule<M> {
    Rule {
        kind: COORDINATE,
        timing: Timing::Data,
        extent: |fit| vec![fit.model().row_count() as usize, fit.dimensions()],
        term: |fit, quantity| {
            let [row, axis, _] = quantity.at;
            fit.coordinate_symbol(row, axis).is(fit.data().points.axes()[axis].values[row])
        },
        working: |fit, quantity| {
            let [row, axis, _] = quantity.at;
            let kind = if fit.data().points.axes()[axis].values[row].is_nan() { "missing" } else { "data" };
            let note =
                format!("It is {kind}: the value of “{}” in row {}.", fit.data().axis_name(axis), fit.row_name(row));
            Working::given(format!("Where is point {}?", fit.row_name(row)), note)
        },
    }
}
