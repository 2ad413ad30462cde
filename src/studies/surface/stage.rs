//! The likelihood as a curve over one parameter, or as a map over two.

use super::{Grid, Surface, place};
use crate::models::mixture::flatten::SurfaceAxis;
use crate::studies::theory::charts::{
    AXIS_ROOM, LINE_HEIGHT, below, chart, dot, padded, plot_area, reading, ring, tag,
};
use crate::studies::theory::map::draw_map;
use crate::studies::theory::prelude::*;

impl Surface {
    fn draw_axes(&self, studied: &Studied, scene: &mut Scene, top: f64) -> Viewport {
        let SurfaceAxis { name, range, .. } = self.axis;
        let room = below(scene, top);
        let across = format!("{name} of {}", studied.cluster_name(0));
        if self.trials.len() == 1 {
            let heights = self.shown.as_ref().map_or(&[][..], |grid| &grid.heights);
            // The ends plunge, so the scale leaves them out unless the parameter is there.
            let middle = heights.iter().skip(heights.len() / 12).take(heights.len() * 5 / 6).copied();
            let heights = middle.chain([self.trials[0].objective]).chain(self.shown.as_deref().map(Grid::peak));
            let scale = padded(extent(heights.filter(|height| height.is_finite())));
            return chart(scene, room, [range, scale], [&across, "Log-likelihood"]);
        }
        let whole = plot_area(room, [range; 2]).area;
        let width = room.width.min(1.35 * whole.height + axes::left_margin(range) + 18.0);
        let room = Rect::new((room.width - width) / 2.0, room.y, width, whole.height + 6.0 + AXIS_ROOM);
        chart(scene, room, [range; 2], [&across, &format!("{name} of {}", studied.cluster_name(1))])
    }
}

impl StudyStage for Surface {
    fn draw(&self, studied: &Studied, frame: &Frame, scene: &mut Scene) {
        let mixture = &self.mixture;
        let theme = scene.theme;
        let k = self.trials.len();
        scene.hint = match k {
            1 => "Drag the dot along the curve, or click anywhere.".into(),
            _ => "Click anywhere, or drag the dot, to start there. Stronger colour is higher.".into(),
        };
        let name = frame.explainer.objective(frame.step).0;
        let end = reading(scene, frame, [16.0, 14.0], name, on_screen(OBJECTIVE, &[]), theme.ink);
        let mut top = LINE_HEIGHT;
        if k == 2 {
            let at = if 2.0 * end < scene.size[0] { [end + 28.0, 14.0] } else { [16.0, 14.0 + LINE_HEIGHT] };
            reading(
                scene,
                frame,
                at,
                &format!("{} and {} swapped", letter(0), letter(1)),
                on_screen(OBJECTIVE, &[1]),
                theme.ink,
            );
            top = at[1] + 12.0;
        }
        let viewport = self.draw_axes(studied, scene, top);
        let area = viewport.area;
        let round = frame.step.round();
        let spot = |round: usize| {
            let height = frame.explainer.history().objective(Step::arriving_at(round)).unwrap_or(0.0);
            let [a, b] = place(&mixture.theta(round));
            [a, if k == 1 { height.max(f64::MIN) } else { b }]
        };
        let mut path: Vec<[f64; 2]> = (0..=round).map(spot).collect();
        if let Some(from) = frame.moving_from().filter(|_| k == 2) {
            path[round] = place(&blend(&mixture.theta(from), &mixture.theta(round), frame.progress));
        }
        let trace =
            |order: [usize; 2]| -> Vec<Px> { path.iter().map(|at| viewport.px(order.map(|axis| at[axis]))).collect() };
        let walked = trace([0, 1]);

        scene.clip(Some(area));
        match &self.shown {
            Some(grid) if k == 1 => {
                let point = |(cell, height): (usize, &f64)| viewport.px([grid.place(cell)[0], *height]);
                scene.line(grid.heights.iter().enumerate().map(point).collect(), Stroke::new(theme.m_step, 3.0));
            }
            Some(grid) => draw_map(scene, &viewport, &grid.heights, grid.range, theme.m_step),
            None => {}
        }
        if k == 2 {
            scene.line(self.axis.range.map(|end| viewport.px([end; 2])).into(), Stroke::new(theme.muted, 1.0).dashed());
            let mirror = trace([1, 0]);
            scene.circle(mirror[round], 6.0, Some(theme.paper), Some(Stroke::new(theme.ink, 2.0)));
            let [x, y] = mirror[round];
            let side = if y < walked[round][1] + 1.0 { -21.0 } else { 21.0 };
            let at = [x.clamp(area.x + 34.0, (area.right() - 34.0).max(area.x + 34.0)), y + side];
            tag(scene, at, "swapped");
            scene.line(mirror, Stroke::new(theme.ink, 1.5).dotted());
        }
        let stroke = Stroke::new(theme.ink, 2.0);
        scene.line(walked.clone(), if k == 1 { stroke.dotted() } else { stroke });
        walked.iter().take(100).for_each(|at| scene.circle(*at, 3.0, Some(theme.ink), None));
        scene.clip(None);

        let [x, y] = walked[round];
        let now = [x.clamp(area.x, area.right()), y.clamp(area.y, area.bottom())];
        dot(scene, now, theme.ink);
        let SurfaceAxis { kind, range: [low, high], .. } = self.axis;
        let start_at = move |to: Px| -> Command {
            let value = |k: usize| viewport.pointed(to)[k].clamp(low, high);
            Edit::parameters((0..k).map(|k| (Quantity::new(kind, 0, &[k]), value(k))).collect())
        };
        ring(scene, frame, now);
        scene.handle(Rect::around(now, 30.0, 30.0), "The parameters", None, start_at);
        scene.ground = Some((area, Rc::new(start_at)));
    }
}
