//! The axes, legends and handles that the studies of a mixture draw with.

use crate::kit::prelude::*;

/// A narrower stage stacks its parts, and drops what is least needed.
pub const NARROW: f64 = 520.0;
/// The room that an x axis needs.
pub const AXIS_ROOM: f64 = 48.0;
pub const LINE_HEIGHT: f64 = 26.0;

/// Draws both axes within `room`, and returns the viewport that is left.
pub fn chart(scene: &mut Scene, room: Rect, ranges: [[f64; 2]; 2], names: [&str; 2]) -> Viewport {
    let viewport = plot_area(room, ranges);
    axes::x_axis(scene, &viewport, names[0]);
    axes::y_axis(scene, &viewport, names[1]);
    viewport
}

pub fn plot_area(room: Rect, [x, y]: [[f64; 2]; 2]) -> Viewport {
    let left = axes::left_margin(Viewport::new(room, x, y).window.0[1]);
    Viewport::new(Rect::new(room.x + left, room.y + 6.0, room.width - left - 18.0, room.height - 6.0 - AXIS_ROOM), x, y)
}

/// The stage from `top` down.
pub fn below(scene: &Scene, top: f64) -> Rect {
    Rect::new(0.0, top, scene.size[0], scene.size[1] - top)
}

/// With a margin, and wide enough to be more than rounding.
pub fn padded((low, high): (f64, f64)) -> [f64; 2] {
    let margin = (0.08 * (high - low)).max(1e-9 * high.abs().max(1.0));
    [low - margin, high + margin]
}

/// A named number that explains itself when clicked. Returns where it ends.
pub fn reading(scene: &mut Scene, frame: &Frame, [x, y]: Px, name: &str, quantity: Quantity, colour: Colour) -> f64 {
    let style = TextStyle::new(colour, 14.0, Align::Left);
    let text = number::result(frame.explainer.term(quantity).value, frame.view.decimals);
    scene.text([x, y], name, style);
    let start = x + 0.93 * style.width_of(name) + 16.0;
    marks::number(scene, frame, quantity, [start, y], &text, style.bold());
    start + style.width_of(&text)
}

/// Readings along the top of the stage, on as many lines as they need. Returns where they end.
pub fn readings(scene: &mut Scene, frame: &Frame, all: &[(&str, Quantity, Colour)]) -> f64 {
    let [mut x, mut y] = [16.0, 14.0];
    for &(name, quantity, colour) in all {
        // By the room that a number may take, so that the lines hold still as it changes.
        let width = TextStyle::new(colour, 14.0, Align::Left).width_of(name) + 8.7 * frame.view.decimals as f64 + 58.0;
        if x > 16.0 && x + width > scene.size[0] {
            [x, y] = [16.0, y + LINE_HEIGHT];
        }
        x = (reading(scene, frame, [x, y], name, quantity, colour) + 12.0).max(x + width);
    }
    y + 16.0
}

/// A word that stays legible over a map.
pub fn tag(scene: &mut Scene, at: Px, word: &str) {
    let style = TextStyle::new(scene.theme.ink, 13.0, Align::Centre);
    scene.rectangle(Rect::around(at, style.width_of(word) + 8.0, 17.0), 4.0, Some(scene.theme.paper.faded(0.85)), None);
    scene.text(at, word, style);
}

/// Shows that a dot can be dragged.
pub fn ring(scene: &mut Scene, frame: &Frame, at: Px) {
    if frame.interactive {
        scene.circle(at, 11.0, None, Some(Stroke::new(scene.theme.ink, 1.5)));
    }
}

/// A line of a legend: a piece of the stroke, and a reading.
pub fn key(scene: &mut Scene, frame: &Frame, [x, y]: Px, stroke: Stroke, name: &str, quantity: Quantity) {
    scene.line(vec![[x, y], [x + 22.0, y]], stroke);
    reading(scene, frame, [x + 30.0, y], name, quantity, scene.theme.ink);
}

pub fn dot(scene: &mut Scene, at: Px, colour: Colour) {
    scene.circle(at, 6.5, Some(colour), Some(Stroke::new(scene.theme.paper, 2.0)));
}

/// The interval from 0 to 1 divided by the weights, each part with as much of its label as fits.
pub fn weights_bar(scene: &mut Scene, area: Rect, weights: &[f64], part: &dyn Fn(usize) -> (Colour, [String; 2])) {
    let mut left = area.x;
    let style = TextStyle::new(scene.theme.ink, 13.0, Align::Centre);
    for (index, weight) in weights.iter().enumerate() {
        let piece = Rect::new(left, area.y, weight * area.width, area.height);
        let (colour, labels) = part(index);
        scene.rectangle(piece, 3.0, Some(colour.faded(0.22)), Some(Stroke::new(colour, 1.5)));
        if let Some(label) = labels.into_iter().find(|label| style.width_of(label) + 6.0 < piece.width) {
            scene.text(piece.centre(), label, style);
        }
        left += weight * area.width;
    }
}

/// Shows where something can be dragged.
pub fn grip(scene: &mut Scene, at: Px, width: f64, height: f64) {
    let outline = Stroke::new(scene.theme.ink, 2.0);
    scene.rectangle(Rect::around(at, width, height), 4.0, Some(scene.theme.paper), Some(outline));
}
