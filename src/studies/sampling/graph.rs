//! The mixture as a graph, z → x, with the latest draw on it.

use super::Sampling;
use crate::studies::theory::charts::NARROW;
use crate::studies::theory::graph::{edge, node};
use crate::studies::theory::prelude::*;

/// The room that it takes beside the sample, or above it on a narrow stage.
const ROOM: [f64; 2] = [210.0, 84.0];

impl Sampling {
    /// Returns the top left corner of what is left of the stage.
    pub(super) fn draw_graph(&self, scene: &mut Scene) -> Px {
        let [width, height] = scene.size;
        let theme = scene.theme;
        let is_wide = width >= NARROW;
        let (centres, plate) = match is_wide {
            true => (
                [0.3, 0.66].map(|part| [108.0, part * height]),
                Rect::new(20.0, 0.3 * height - 60.0, 176.0, 0.36 * height + 136.0),
            ),
            false => {
                ([0.25, 0.75].map(|part| [part * width, 34.0]), Rect::new(12.0, 6.0, width - 24.0, ROOM[1] - 10.0))
            }
        };
        scene.rectangle(plate, 8.0, None, Some(Stroke::new(theme.unassigned, 1.2)));
        scene.caption(
            [plate.right() - 8.0, plate.bottom() - 12.0],
            if is_wide { "for each row" } else { "n" },
            Align::Right,
        );

        let [z, x] = centres.map(|centre| Rect::around(centre, 116.0, 44.0));
        let plain = Stroke::new(theme.ink, 1.8);
        let picked = self.draws.last().map(|draw| draw.component);
        let lit = picked.map_or(plain, |k| Stroke::new(theme.cluster(k), 3.5));
        let drawn = self.complete().last().filter(|_| !self.is_picked);
        let value = drawn.map_or("x".into(), |draw| match draw.outcome.value[..] {
            [value] => format!("x = {}", number::short(value, 2)),
            _ => "x".into(),
        });
        let onward = if drawn.is_some() { lit } else { plain };
        node(scene, z, &picked.map_or("z".into(), |k| format!("z = {}", letter(k))), false, lit);
        edge(scene, z, x, onward);
        node(scene, x, &value, true, onward);
        scene.caption(
            [centres[0][0], centres[0][1] + if is_wide { -36.0 } else { 34.0 }],
            "latent cluster",
            Align::Centre,
        );
        scene.caption([centres[1][0], centres[1][1] + 34.0], "observed", Align::Centre);
        if is_wide { [ROOM[0], 0.0] } else { [0.0, ROOM[1]] }
    }
}
