//! The curve with its tangent and, where there is room, its slope beside it.

use super::state::{HEIGHT, PLACE, SLOPE, Slope};
use crate::studies::theory::charts::{NARROW, below, chart, dot, padded, readings, ring};
use crate::studies::theory::prelude::*;

const SAMPLES: u8 = 60;
/// The least height of a chart that has another above or below it.
const LOWEST: f64 = 180.0;

impl StudyStage for Slope {
    fn draw(&self, studied: &Studied, frame: &Frame, scene: &mut Scene) {
        let (theme, step) = (scene.theme, frame.step);
        if step == Step::START {
            return scene.inset(studied.fit.stage(frame, scene.size, theme), [0.0; 2], 1.0);
        }
        scene.hint = "Drag the point along the curve, and watch its slope.".into();
        let (curve, place) = self.curve(studied);
        let place = if frame.moving_from().is_some() { lerp(curve.old, place, frame.progress) } else { place };
        let (label, name) = (self.varied.label(studied), self.height_name());
        let legend = [(&*label, PLACE, theme.ink), (name, HEIGHT, theme.ink), ("Slope", SLOPE, theme.m_step)];
        let top = readings(scene, frame, &legend.map(|(name, kind, colour)| (name, on_screen(kind, &[]), colour)));

        let range = curve.range();
        let best = curve.best();
        let whole = below(scene, top);
        let [width, height] = [whole.width / 2.0, whole.height / 2.0];
        let rooms = match (whole.width < NARROW, height < LOWEST) {
            (false, _) => vec![Rect { width, ..whole }, Rect { x: width, width, ..whole }],
            (true, false) => vec![Rect { height, ..whole }, Rect { y: top + height, height, ..whole }],
            (true, true) => vec![whole],
        };
        for (room, is_slope) in rooms.into_iter().zip([false, true]) {
            let point = |x: f64| [x, if is_slope { curve.slope(x) } else { curve.height(x) }];
            let along = |index| lerp(range[0], range[1], f64::from(index) / f64::from(SAMPLES));
            let points: Vec<_> = (0..=SAMPLES).map(along).map(point).filter(|[_, y]| y.is_finite()).collect();
            let (low, high) = extent(points.iter().map(|[_, y]| *y));
            // Room for the tangent at the top or the bottom.
            let spare = 0.1 * (high - low);
            let y_name = if is_slope { format!("Slope of {name}") } else { format!("Height of {name}") };
            let viewport = chart(scene, room, [range, padded((low - spare, high + spare))], [&label, &y_name]);
            let area = viewport.area;
            let [x, y] = viewport.px(point(place));
            let here = [x, y.max(area.y).min(area.bottom())];
            let guide = Stroke::new(theme.muted, 1.2).dashed();
            let tangent = Stroke::new(theme.m_step, 3.0);

            scene.clip(Some(area));
            scene.line(vec![[x, area.y], [x, area.bottom()]], guide);
            let stroke = if is_slope { tangent } else { Stroke::new(theme.ink, 3.0) };
            scene.line(points.into_iter().map(|point| viewport.px(point)).collect(), stroke);
            let slope = curve.slope(place);
            if is_slope {
                scene.line(range.map(|end| viewport.px([end, 0.0])).into(), Stroke::new(theme.ink, 1.5));
            } else if slope.is_finite() {
                let [across, up] = viewport.scales();
                let unit = 0.3 * area.width / across.hypot(slope * up);
                scene.line([-unit, unit].map(|run| [x + run * across, y - run * slope * up]).into(), tangent);
            }
            let old = viewport.px(point(curve.old));
            scene.circle(old, 5.0, Some(theme.paper), Some(Stroke::new(theme.muted, 2.0)));
            if !is_slope {
                scene.caption([old[0] + 30.0f64.copysign(curve.old - best), old[1]], "old", Align::Centre);
            }
            scene.clip(None);
            dot(scene, here, theme.m_step);

            ring(scene, frame, here);
            scene.handle(Rect::around(here, 32.0, 32.0), format!("Point on the curve: {y_name}"), None, move |to| {
                // No pixel lands on the root by itself.
                let place = if (to[0] - viewport.x(best)).abs() < 3.0 { best } else { viewport.pointed(to)[0] };
                StudyChange::set::<Self>(move |settings| (settings.place, settings.step) = (Some(place), Some(step.0)))
            });
        }
    }
}
