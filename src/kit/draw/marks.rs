//! The marks that every stage shares, so that a cluster looks the same everywhere.

use super::Shape;
use crate::kit::prelude::*;
use std::f64::consts::TAU;

pub const BADGE_RADIUS: f64 = 13.0;
/// With this much of a point, a cluster draws it in its own shape rather than as a pie.
const SETTLED_SHARE: f64 = 0.985;

/// Cluster k's own shape, so that colour is never the only difference.
pub fn marker(scene: &mut Scene, centre: Px, radius: f64, k: usize, fill: Colour) {
    let edge = (radius > 3.0).then(|| Stroke::new(scene.theme.paper, 0.8));
    // Corners, the turn of the first from the top, and how far the outer and inner ones reach.
    let (corners, turn, reach) = match k % 8 {
        0 => return scene.circle(centre, radius, Some(fill), edge),
        1 => (4, 0.125, [1.25; 2]),
        2 => (3, 0.0, [1.4; 2]),
        3 => (4, 0.0, [1.3; 2]),
        4 => (3, 0.5, [1.4; 2]),
        5 => (10, 0.0, [1.5, 0.7]),
        6 => (8, 0.125, [1.55, 0.65]),
        _ => (5, 0.0, [1.15; 2]),
    };
    let corner = |index: usize| {
        let angle = TAU * (turn + index as f64 / corners as f64);
        let distance = radius * reach[index % 2];
        [centre[0] + distance * libm::sin(angle), centre[1] - distance * libm::cos(angle)]
    };
    scene.polygon((0..corners).map(corner).collect(), Some(fill), edge);
}

/// A point and its responsibilities. What no cluster holds stays grey.
pub fn pie(scene: &mut Scene, centre: Px, radius: f64, shares: &[f64]) {
    let total = shares.iter().sum::<f64>().max(1.0);
    if let Some(k) = shares.iter().position(|share| share / total >= SETTLED_SHARE) {
        return marker(scene, centre, radius, k, scene.theme.cluster(k));
    }
    scene.circle(centre, radius, Some(scene.theme.unassigned), Some(Stroke::new(scene.theme.paper, 0.8)));
    let mut turn = 0.0;
    for (k, share) in shares.iter().enumerate().filter(|(_, share)| **share > 0.002) {
        let end = turn + share / total;
        scene.shapes.push(Shape::Wedge { centre, radius, turns: [turn, end], fill: scene.theme.cluster(k) });
        turn = end;
    }
}

/// A cluster's letter in a ring: hollow while it still moves, filled at rest.
pub fn badge(scene: &mut Scene, centre: Px, k: usize, filled: bool, selected: bool) {
    let paper = scene.theme.paper;
    let strong = scene.theme.cluster_text(k);
    let (halo_width, halo) = if selected { (6.0, scene.theme.highlight) } else { (3.0, paper) };
    scene.circle(centre, BADGE_RADIUS + halo_width, Some(halo), selected.then(|| Stroke::new(scene.theme.ink, 1.0)));
    let (fill, text, ring) = if filled { (strong, paper, strong) } else { (paper, strong, scene.theme.cluster(k)) };
    scene.circle(centre, BADGE_RADIUS, Some(fill), Some(Stroke::new(ring, 3.0)));
    scene.text([centre[0], centre[1] + 0.5], letter(k), TextStyle::new(text, 14.0, Align::Centre).bold());
}

pub fn badge_area(centre: Px) -> Rect {
    Rect::around(centre, 2.0 * BADGE_RADIUS + 8.0, 2.0 * BADGE_RADIUS + 8.0)
}

/// Where a cluster has been, ending where it is.
pub fn trail(scene: &mut Scene, places: Vec<Px>, k: usize) {
    let colour = scene.theme.cluster(k);
    if places.len() > 1 {
        scene.circle(places[0], 5.0, Some(colour.faded(0.4)), None);
        scene.line(places, Stroke::new(colour, 2.5).dotted());
    }
}

/// The ring around the selected point.
pub fn spotlight(scene: &mut Scene, centre: Px, radius: f64) {
    scene.circle(centre, radius + 5.0, None, Some(Stroke::new(scene.theme.paper, 5.0)));
    scene.circle(centre, radius + 5.0, None, Some(Stroke::new(scene.theme.ink, 2.0)));
}

/// A number written on the stage, which lights up when selected and explains itself when clicked.
pub fn number(scene: &mut Scene, frame: &Frame, quantity: Quantity, at: Px, text: &str, style: TextStyle) {
    let width = style.width_of(text);
    let shift = [width / 2.0, 0.0, -width / 2.0][style.align as usize];
    let area = Rect::around([at[0] + shift, at[1]], (width + 10.0).max(24.0), 24f64.max(style.size + 10.0));
    if frame.interactive && frame.selected == quantity {
        scene.rectangle(area, 5.0, Some(scene.theme.highlight), Some(Stroke::new(scene.theme.ink, 1.8)));
    }
    scene.text(at, text, style);
    scene.button(area, format!("{text}: {}", frame.explainer.working(quantity).question), Command::Select(quantity));
}

/// Two buttons that scroll the stage to the given first rows.
pub fn pager(scene: &mut Scene, [x, y]: Px, rows: &str, targets: [usize; 2]) {
    if scene.is_still {
        return;
    }
    for (index, (sign, name)) in [("←", "Earlier"), ("→", "Later")].into_iter().enumerate() {
        let area = Rect::around([x + 28.0 * index as f64, y], 24.0, 24.0);
        scene.rectangle(area, 6.0, None, Some(Stroke::new(scene.theme.border, 1.0)));
        scene.text(area.centre(), sign, TextStyle::new(scene.theme.ink, 13.0, Align::Centre));
        scene.button(area, format!("{name} {rows}"), Command::ScrollTo(targets[index]));
    }
}

/// "A 0.45", or "1: 0.45" where clusters are numbered.
pub fn name_and_value(k: usize, value: f64) -> String {
    format!("{}{} {}", letter(k), if Notation::current().is_numbered { ":" } else { "" }, number::fixed(value, 2))
}
