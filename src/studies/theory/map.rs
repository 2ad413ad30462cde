//! A function of two numbers, as shading and contours.

use crate::kit::draw::{Raster, Shape};
use crate::kit::prelude::*;
use crate::math::contour::contour;

/// Each contour has this fraction of the map above it, so that a flat top shows as much as steep sides.
const AREAS_ABOVE: [f64; 9] = [0.004, 0.015, 0.04, 0.08, 0.14, 0.23, 0.36, 0.55, 0.78];

/// `heights` is a square grid, row after row from the bottom, that covers `range` on both axes.
pub fn draw_map(scene: &mut Scene, viewport: &Viewport, heights: &[f64], range: [f64; 2], tint: Colour) {
    let mut sorted = heights.to_vec();
    sort(&mut sorted);
    let cells = sorted.len() as f64;
    let side = heights.len().isqrt();
    let shade = |height: &f64| {
        let above = 1.0 - sorted.partition_point(|other| other <= height) as f64 / cells;
        [tint.rgb[0], tint.rgb[1], tint.rgb[2], (125.0 * (1.0 - above.sqrt()).powi(2)) as u8]
    };
    let rgba = heights.chunks(side).rev().flatten().flat_map(shade).collect();
    let grown = side as f64 / (side - 1) as f64;
    let area = Rect::around(viewport.area.centre(), viewport.area.width * grown, viewport.area.height * grown);
    scene.shapes.push(Shape::Raster(Raster { area, columns: side, rgba }));
    let rows: Vec<Vec<f64>> = heights.chunks(side).map(<[f64]>::to_vec).collect();
    let segments = AREAS_ABOVE.iter().flat_map(|above| contour(&rows, sorted[((1.0 - above) * cells) as usize]));
    let value = |index: f64| lerp(range[0], range[1], index / (side - 1) as f64);
    let line = |ends: [[f64; 2]; 2]| ends.map(|end| viewport.px(end.map(value))).to_vec();
    scene.lines(segments.map(line).collect(), Stroke::new(tint.faded(0.7), 1.0));
}
