//! The nodes and arrows of a small graphical model.

use crate::kit::prelude::*;
use crate::models::tables::stage::arrow;

/// An observed variable is shaded, as in the textbooks.
pub fn node(scene: &mut Scene, area: Rect, label: &str, is_observed: bool, outline: Stroke) {
    let theme = scene.theme;
    let fill = if is_observed { theme.border } else { theme.paper };
    scene.rectangle(area, area.height / 2.0, Some(fill), Some(outline));
    let size = (0.4 * area.height).clamp(13.0, 18.0);
    scene.text(area.centre(), label, TextStyle::new(theme.ink, size, Align::Centre));
}

/// An arrow that stops short of both nodes.
pub fn edge(scene: &mut Scene, from: Rect, to: Rect, stroke: Stroke) {
    let [start, end] = [from.centre(), to.centre()];
    let inside = |area: Rect| {
        ((area.width / 2.0 + 2.0) / (end[0] - start[0]).abs())
            .min((area.height / 2.0 + 2.0) / (end[1] - start[1]).abs())
    };
    let along = |part: f64| [lerp(start[0], end[0], part), lerp(start[1], end[1], part)];
    arrow(scene, vec![along(inside(from)), along(1.0 - inside(to))], stroke);
}
