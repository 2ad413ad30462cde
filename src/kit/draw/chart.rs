//! The objective and its lower bound, half-step by half-step.

use crate::kit::prelude::*;
use plotters::coord::{Shift, cartesian::Cartesian2d, types::RangedCoordf64};
use plotters::prelude::*;
use plotters::series::DashedLineSeries;

/// From the second iteration on, the first is left off the scale if it would widen the range by more than this factor.
const MAX_RANGE_RATIO: f64 = 4.0;
const FEWEST_STEPS: usize = 4;

pub struct Chart {
    objective: Vec<(f64, f64)>,
    bound: Vec<(f64, f64)>,
    step: Step,
    pub last: usize,
    /// The least and greatest value on the scale.
    pub range: [f64; 2],
    /// The first value, if it is off the scale.
    pub off_scale: Option<f64>,
}

impl Chart {
    pub fn of(explainer: &dyn Explainer, step: Step, shows_bound: bool) -> Self {
        let history = explainer.history();
        let has_bound = shows_bound && explainer.lower_bound(Step(1)).is_some();
        let series = |value: &dyn Fn(Step) -> Option<f64>| -> Vec<(f64, f64)> {
            let point = |at| Some((at as f64, value(Step(at)).filter(|value| !value.is_nan())?));
            (0..=history.known().0).filter_map(point).collect()
        };
        let objective = series(&|at| history.objective(at));
        let bound = series(&|at| history.lower_bound(at).filter(|_| has_bound));
        let span = |from: f64| {
            extent(objective.iter().filter(|(at, value)| *at >= from && value.is_finite()).map(|(_, value)| *value))
        };
        let width = |(low, high): (f64, f64)| high - low;
        let all = span(0.0);
        let rest = span(2.0);
        let rest_is_flat = width(rest) <= 1e-9 * width(all);
        let skips_first = step.round() > 1 && !rest_is_flat && width(all) > MAX_RANGE_RATIO * width(rest);
        let (low, high) = if skips_first { rest } else { all };
        let range = match high - low {
            span if span > 1e-12 * high.abs().max(1e-200) => [low, high],
            span if span >= 0.0 => [low - low.abs().max(1.0) * 0.01, high + high.abs().max(1.0) * 0.01],
            _ => [0.0, 1.0],
        };
        let off_scale =
            objective.first().map(|(_, value)| *value).filter(|value| !(range[0]..=range[1]).contains(value));
        Self { objective, bound, step, last: history.known().0.max(FEWEST_STEPS), range, off_scale }
    }

    /// Whether the line ends in the upper half, which leaves the lower right corner free.
    pub fn ends_high(&self) -> bool {
        self.objective.last().is_some_and(|(_, value)| *value > self.range[0].midpoint(self.range[1]))
    }

    /// `scale` is the backend's pixels for one of the page's: plotters only knows whole pixels.
    pub fn draw<B: DrawingBackend>(
        &self,
        root: &DrawingArea<B, Shift>,
        theme: &Theme,
        scale: f64,
    ) -> DrawResult<(), B> {
        let (width, height) = root.dim_in_pixel();
        let inset = (6.0 * scale) as i32;
        let pixels = |size: f64| (size * scale).round() as u32;
        let [low, high] = self.range;
        let room = 0.14 * (high - low);
        let floor = low - room;
        let ceiling = high + room;
        let bounds = (inset..width as i32 - inset, height as i32 - 1..0);
        let axes = Cartesian2d::<RangedCoordf64, RangedCoordf64>::new(0.0..self.last as f64, floor..ceiling, bounds);
        let area = root.apply_coord_spec(axes);
        let ink = |colour: Colour| RGBAColor(colour.rgb[0], colour.rgb[1], colour.rgb[2], colour.alpha.into());
        let now = self.step.0 as f64;
        let part = |series: &[(f64, f64)], from: f64, to: f64| -> Vec<(f64, f64)> {
            let within = series.iter().filter(|(at, _)| (from..=to).contains(at));
            let points: Vec<_> = within.map(|(at, value)| (*at, value.clamp(floor, ceiling))).collect();
            // A line along the edge would look like a value, so it begins where it leaves the edge.
            let on_edge = points.iter().take_while(|(_, value)| [floor, ceiling].contains(value)).count();
            points[on_edge.saturating_sub(1)..].into()
        };
        for level in self.range {
            let ends = [(0.0, level), (self.last as f64, level)];
            area.draw(&PathElement::new(ends, ink(theme.grid).stroke_width(pixels(1.0))))?;
        }
        area.draw(&PathElement::new([(now, floor), (now, ceiling)], ink(theme.border).stroke_width(pixels(1.0))))?;
        for (from, to, opacity) in [(now, f64::INFINITY, 0.25), (0.0, now, 1.0)] {
            let line = |colour: Colour| ink(colour.faded(opacity)).stroke_width(pixels(2.0));
            area.draw(&PathElement::new(part(&self.objective, from, to), line(theme.ink)))?;
            let bound = part(&self.bound, from, to);
            for dashes in DashedLineSeries::new(bound, pixels(4.0), pixels(3.0), line(theme.e_step)) {
                area.draw(&dashes)?;
            }
        }
        let dot = |at| Circle::new(at, pixels(4.5), ink(theme.ink).filled());
        part(&self.objective, now, now).into_iter().try_for_each(|at| area.draw(&dot(at)))
    }
}
