//! Grid lines, tick labels and axis names.

use super::text::fitted_text;
use crate::kit::prelude::*;
use plotters::coord::ranged1d::Ranged;
use plotters::coord::types::RangedCoordf64;

const FONT_SIZE: f64 = 13.0;
/// What a y axis takes beside its labels.
const NAME_ROOM: f64 = 32.0;
/// The labels of this many set the margin of a y axis.
const USUAL_TICKS: usize = 8;

/// At most `most` round values in the range, each with its label.
pub fn ticks([low, high]: [f64; 2], most: usize) -> Vec<(f64, String)> {
    // plotters works to an absolute precision, so it is given the range near 0 and in units of about its span.
    let unit = 10f64.powf((high - low).log10().floor());
    let origin = (low / (10.0 * unit)).floor() * 10.0 * unit;
    let range = (low - origin) / unit..(high - origin) / unit;
    if !(range.end - range.start).is_normal() || range.end.abs() > 1e3 {
        return Vec::new();
    }
    let marks = RangedCoordf64::from(range).key_points(most.max(2));
    let gap = if marks.len() > 1 { (marks[1] - marks[0]) * unit } else { unit };
    let decimals = (-(gap * 1.001).log10().floor()).max(0.0) as usize;
    let size = low.abs().max(high.abs());
    let label = |value: f64| match value {
        _ if (1e-4..1e11).contains(&size) => number::fixed(value, decimals),
        _ if value.abs() < gap / 2.0 => "0".into(),
        _ => format!("{value:.*e}", (size / gap).log10().floor().max(0.0) as usize).replace('-', "−"),
    };
    marks.into_iter().map(|mark| origin + mark * unit).map(|value| (value, label(value))).collect()
}

fn widest(ticks: &[(f64, String)]) -> f64 {
    let style = TextStyle::new(Theme::LIGHT.ink, FONT_SIZE, Align::Left);
    ticks.iter().map(|(_, label)| style.width_of(label)).fold(0.0, f64::max)
}

/// The room that a y axis over this range needs on its left.
pub fn left_margin(range: [f64; 2]) -> f64 {
    // In steps, so that the plot does not jitter as the labels change.
    NAME_ROOM + (widest(&ticks(range, USUAL_TICKS)).max(24.0) / 16.0).ceil() * 16.0
}

/// As many as the height has room for, unless they need another digit and would run into the axis's name.
fn y_ticks(range: [f64; 2], height: f64) -> Vec<(f64, String)> {
    let marks = ticks(range, (height / 42.0) as usize);
    if NAME_ROOM + widest(&marks) > left_margin(range) { ticks(range, USUAL_TICKS) } else { marks }
}

/// Needs 46 pixels below the viewport.
pub fn x_axis(scene: &mut Scene, viewport: &Viewport, name: &str) {
    let area = viewport.area;
    let room = (widest(&ticks(viewport.window.0[0], 10)) + 24.0).max(52.0);
    let marks = ticks(viewport.window.0[0], (area.width / room) as usize);
    let line = |x| vec![[x, area.y], [x, area.bottom()]];
    scene.lines(marks.iter().map(|(value, _)| line(viewport.x(*value))).collect(), Stroke::new(scene.theme.grid, 1.0));
    for (value, label) in marks {
        scene.caption([viewport.x(value), area.bottom() + 14.0], label, Align::Centre);
    }
    let style = TextStyle::new(scene.theme.muted, FONT_SIZE, Align::Centre);
    fitted_text(scene, [area.centre()[0], area.bottom() + 35.0], name, style, area.width + 32.0);
}

/// Needs [`left_margin`] to the left of the viewport.
pub fn y_axis(scene: &mut Scene, viewport: &Viewport, name: &str) {
    let area = viewport.area;
    let marks = y_ticks(viewport.window.0[1], area.height);
    let line = |y| vec![[area.x, y], [area.right(), y]];
    scene.lines(marks.iter().map(|(value, _)| line(viewport.y(*value))).collect(), Stroke::new(scene.theme.grid, 1.0));
    let style = TextStyle { upright: true, ..TextStyle::new(scene.theme.muted, FONT_SIZE, Align::Centre) };
    let x = (area.x - left_margin(viewport.window.0[1]) + 16.0).max(FONT_SIZE / 2.0 + 2.0);
    fitted_text(scene, [x, area.centre()[1]], name, style, area.height + 12.0);
    for (value, label) in marks {
        scene.caption([area.x - 7.0, viewport.y(value)], label, Align::Right);
    }
}

#[cfg(test)]
mod tests {
    use super::*;

    fn labels(range: [f64; 2], most: usize) -> Vec<String> {
        ticks(range, most).into_iter().map(|(_, label)| label).collect()
    }

    #[test]
    fn a_tall_axis_keeps_its_labels_within_the_margin() {
        let range = [-39.1, -34.7];
        assert!(NAME_ROOM + widest(&ticks(range, 9)) > left_margin(range));
        assert_eq!(y_ticks(range, 9.0 * 42.0), ticks(range, USUAL_TICKS));
        assert_eq!(y_ticks([0.0, 1.0], 12.0 * 42.0).len(), 11);
    }

    #[test]
    fn ticks_are_round_at_any_offset_and_scale() {
        assert_eq!(labels([-0.1, 1.1], 3), ["0.0", "0.5", "1.0"]);
        assert_eq!(labels([1_699_999_999.5, 1_700_000_002.5], 3), ["1700000000", "1700000001", "1700000002"]);
        assert_eq!(labels([0.5e-30, 3.5e-30], 3), ["1e−30", "2e−30", "3e−30"]);
    }
}
