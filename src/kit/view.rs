//! How the run is looked at. None of it changes a number.

use super::field::members;
use super::limits::MAX_DIMENSIONS;
use super::notation::Notation;
use crate::kit::prelude::*;

/// Something on the stage that can be switched on and off.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub struct Layer {
    /// Its name in the format.
    pub name: &'static str,
    pub label: &'static str,
    pub usual: bool,
}

pub const TRAILS: Layer = Layer { name: "trails", label: "Trails", usual: true };
pub const TRUE_GROUPS: Layer = Layer { name: "groups", label: "Groups in the data", usual: false };

#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum Tool {
    Move,
    Add,
    Spray,
    Erase,
}

/// The two directions that the picture shows, of data with more than two.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum Plane {
    Axes([usize; 2]),
    PrincipalComponents,
}

/// The least and greatest value in view, for x and for y.
#[derive(Clone, Copy, Debug, PartialEq)]
pub struct Window(pub [[f64; 2]; 2]);

#[derive(Clone, Debug, PartialEq)]
pub struct View {
    pub decimals: usize,
    pub notation: Notation,
    /// The title of the table that the person asked for.
    pub table: Option<String>,
    pub window: Option<Window>,
    /// `None` leaves it to the data: rows that are images show as images.
    pub plane: Option<Plane>,
    /// `None` keeps the selected row in view.
    pub first_row: Option<usize>,
    pub tool: Tool,
    /// Whether the table's values are boxes to type in.
    pub is_typing: bool,
    /// An index into `SPEEDS`.
    pub speed: usize,
    /// The layers that are not as usual.
    pub switched: Vec<Layer>,
}

impl Plane {
    const PRINCIPAL: &str = "principal";

    fn read(field: &Field) -> Result<Self> {
        match field.list(2, |axis| axis.count(0, MAX_DIMENSIONS - 1)).as_deref() {
            Ok(&[x, y]) if x != y => Ok(Self::Axes([x, y])),
            _ if field.value == Self::PRINCIPAL => Ok(Self::PrincipalComponents),
            _ => Err(field.expected("two different axes counted from 0, such as [2, 3], or \"principal\"")),
        }
    }

    fn write(self) -> Value {
        if let Self::Axes(pair) = self { pair.to_vec().into() } else { Self::PRINCIPAL.into() }
    }

    /// Refuses an axis that the data lacks.
    pub fn check(self, dimensions: usize) -> Result<()> {
        let Self::Axes(pair) = self else { return Ok(()) };
        let problem = format!("view.plane: the data has no axis {}. Its axes count from 0.", pair[0].max(pair[1]));
        Refusal::when(pair.iter().any(|axis| *axis >= dimensions), &problem)
    }
}

impl Window {
    /// Axes whose spans differ by more than this are taken to be in different units.
    const COMPARABLE_SPANS: f64 = 5.0;
    /// Below this span, relative to the values, neighbouring pixels would be the same number.
    const NARROWEST: f64 = 1e-12;

    pub fn span(self, axis: usize) -> f64 {
        self.0[axis][1] - self.0[axis][0]
    }

    pub fn is_usable(self) -> bool {
        let usable = |[low, high]: [f64; 2]| {
            let size = low.abs().max(high.abs());
            size < 1e110 && high - low > (Self::NARROWEST * size).max(1e-200)
        };
        self.0.into_iter().all(usable)
    }

    pub fn has_comparable_units(self) -> bool {
        (1.0 / Self::COMPARABLE_SPANS..=Self::COMPARABLE_SPANS).contains(&(self.span(0) / self.span(1)))
    }

    /// Holds all the points with a margin. An axis with no spread borrows the other's.
    pub fn around(points: &[[f64; 2]]) -> Self {
        let ranges = [0, 1].map(|axis| extent(points.iter().map(|point| point[axis])));
        let widest = (ranges[0].1 - ranges[0].0).max(ranges[1].1 - ranges[1].0);
        Self(ranges.map(|(low, high)| {
            let least = (1e3 * Self::NARROWEST * low.abs().max(high.abs())).max(1e-190);
            let margins = [0.09 * (high - low), 0.3 * widest];
            let margin = margins.into_iter().find(|margin| *margin > 0.0).unwrap_or(1.0).max(least);
            [low - margin, high + margin]
        }))
    }

    /// Magnified by `factor`, holding `anchor` still.
    pub fn zoomed(self, factor: f64, anchor: [f64; 2]) -> Self {
        Self([0, 1].map(|axis| self.0[axis].map(|end| anchor[axis] + (end - anchor[axis]) / factor)))
    }

    pub fn shifted(self, by: [f64; 2]) -> Self {
        Self([0, 1].map(|axis| self.0[axis].map(|end| end + by[axis])))
    }
}

impl Default for View {
    fn default() -> Self {
        Self {
            decimals: Self::USUAL_DECIMALS,
            notation: Notation::default(),
            table: None,
            window: None,
            plane: None,
            first_row: None,
            tool: Tool::Move,
            is_typing: false,
            speed: 1,
            switched: Vec::new(),
        }
    }
}

impl View {
    pub const FIELDS: [&str; 6] = ["decimals", "notation", "table", "window", "plane", "show"];
    pub const MOST_DECIMALS: usize = 10;
    const USUAL_DECIMALS: usize = 4;

    pub fn shows(&self, layer: Layer) -> bool {
        layer.usual != self.switched.contains(&layer)
    }

    pub fn shows_images(&self, data: &PointData) -> bool {
        data.image_width.is_some() && self.plane.is_none()
    }

    pub fn show(&mut self, layer: Layer, shown: bool) {
        self.switched.retain(|other| *other != layer);
        self.switched.extend((shown != layer.usual).then_some(layer));
    }

    /// On leaving the start. The groups' colours, and a table held open for typing, would hide what the E-step does.
    pub fn make_way_for_steps(&mut self) {
        self.show(TRUE_GROUPS, false);
        if std::mem::take(&mut self.is_typing) {
            self.table = None;
        }
    }

    pub fn read(field: &Field, layers: &[Layer]) -> Result<Self> {
        let usual = Self::default();
        let mut view = Self {
            decimals: field.get("decimals").or(usual.decimals, |decimals| decimals.count(1, Self::MOST_DECIMALS))?,
            notation: field.get("notation").or(usual.notation, Notation::read)?,
            table: field.get("table").optional(Field::text)?.map(String::from),
            window: field.get("window").optional(read_window)?,
            plane: field.get("plane").optional(Plane::read)?,
            ..usual
        };
        let show = field.get("show");
        show.or((), |show| show.allow_only(&layers.iter().map(|layer| layer.name).collect::<Vec<_>>()))?;
        for layer in layers {
            view.show(*layer, show.get(layer.name).or(layer.usual, Field::flag)?);
        }
        Ok(view)
    }

    pub fn write(&self) -> Value {
        let decimals = Some(self.decimals).filter(|decimals| *decimals != Self::USUAL_DECIMALS);
        let window = self.window.map(|window| window.0);
        let plane = self.plane.map(Plane::write);
        let mut view = json!({ "decimals": decimals, "table": self.table, "window": window, "plane": plane });
        view["notation"] = (self.notation != Notation::default()).then(|| self.notation.write()).into();
        for layer in &self.switched {
            view["show"][layer.name] = (!layer.usual).into();
        }
        members(&view)
    }

    /// Without what lasts only for a visit.
    pub fn stored(&self) -> Self {
        let Self { decimals, notation, table, window, plane, switched, .. } = self.clone();
        Self { decimals, notation, table, window, plane, switched, ..Self::default() }
    }
}

fn read_window(field: &Field) -> Result<Window> {
    let ends = field.list(2, |range| range.list(2, Field::any_number))?;
    let window = Window([0, 1].map(|axis| [ends[axis][0], ends[axis][1]]));
    if window.is_usable() { Ok(window) } else { Err(field.expected("[[left, right], [bottom, top]], each rising")) }
}
