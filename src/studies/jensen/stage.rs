//! Weighted points on the curve.

use super::Jensen;
use super::state::{GAP, set_places};
use crate::studies::theory::charts::{LINE_HEIGHT, below, chart, dot, grip, reading, weights_bar};
use crate::studies::theory::prelude::*;

impl Jensen {
    fn draw_weights(&self, frame: &Frame, scene: &mut Scene) {
        let bar = Rect::new(80.0, 8.0, scene.size[0] - 100.0, 26.0);
        let theme = scene.theme;
        scene.caption([16.0, bar.centre()[1]], "Weights", Align::Left);
        weights_bar(scene, bar, &self.weights, &|index| {
            let label = format!("{}: {}", index + 1, number::fixed(self.weights[index], 2));
            (theme.unassigned, [label, (index + 1).to_string()])
        });
        for index in (1..self.weights.len()).filter(|_| frame.interactive) {
            let weights = self.weights.clone();
            let before = self.weights[..index - 1].iter().sum::<f64>();
            let at = [bar.x + bar.width * (before + weights[index - 1]), bar.centre()[1]];
            grip(scene, at, 10.0, 30.0);
            scene.handle(Rect::around(at, 24.0, 32.0), format!("Weight of point {index}"), None, move |to| {
                let pair = weights[index - 1] + weights[index];
                let mut weights = weights.clone();
                weights[index - 1] =
                    ((((to[0] - bar.x) / bar.width - before) * 100.0).round() / 100.0).clamp(0.0, pair.min(1.0));
                weights[index] = (pair - weights[index - 1]).min(1.0);
                StudyChange::set::<Self>(move |settings| settings.weights = Some(weights.clone()))
            });
        }
    }
}

impl StudyStage for Jensen {
    fn draw(&self, _: &Studied, frame: &Frame, scene: &mut Scene) {
        scene.hint = "Drag a point along the curve, or a divider between the weights.".into();
        self.draw_weights(frame, scene);
        let theme = scene.theme;
        // Dragging keeps a point within these, so that the axes hold still.
        let dragged = [self.most / 50.0, self.most];
        let (least, most) = extent(self.places.iter().copied().chain(dragged));
        let heights = if self.is_convex {
            [-0.08, 1.1].map(|part| part * most * most)
        } else {
            [least.ln() - 0.3, most.ln() + 0.4]
        };
        let viewport =
            chart(scene, below(scene, 42.0), [[-0.03 * most, 1.05 * most], heights], ["x", self.curve_name()]);
        let on_curve = |x: f64| viewport.px([x, self.curve(x)]);
        scene.clip(Some(viewport.area));
        let mut sorted = self.places.clone();
        sort(&mut sorted);
        let chords = Some(Stroke::new(theme.e_step, 1.5).dashed());
        scene.polygon(sorted.into_iter().map(on_curve).collect(), Some(theme.e_step.faded(0.1)), chords);
        let along = |index: i32| lerp(least.ln() - 0.3, most.ln() + 0.4, f64::from(index) / 120.0).exp();
        scene.line((0..=120).map(along).map(on_curve).collect(), Stroke::new(theme.ink, 2.5));
        scene.clip(None);

        for (index, &place) in self.places.iter().enumerate() {
            let at = on_curve(place);
            let set = edit_entry(&self.places, index, set_places);
            let radius = 9.0 + 9.0 * self.weights[index].sqrt();
            scene.circle(at, radius, Some(theme.paper), Some(Stroke::new(theme.ink, 2.0)));
            scene.text(at, (index + 1).to_string(), TextStyle::new(theme.ink, 14.0, Align::Centre).bold());
            scene.handle(Rect::around(at, 32.0, 32.0), format!("Place of point {}", index + 1), None, move |to| {
                let per_unit = 100.0 / dragged[1];
                set((viewport.data(to)[0].clamp(dragged[0], dragged[1]) * per_unit).round() / per_unit)
            });
        }
        let at_mean = on_curve(self.mean());
        let on_chord = viewport.px([self.mean(), self.mean_of_curve()]);
        scene.line(vec![at_mean, on_chord], Stroke::new(theme.warning, 4.0));
        dot(scene, on_chord, theme.e_step);
        dot(scene, at_mean, theme.ink);

        let [of_mean, mean_of] = self.sides();
        let lines = [(of_mean, theme.ink), (mean_of, theme.e_step), ((GAP, "Gap"), theme.warning)];
        // In the corner that the chords leave empty.
        let area = viewport.area;
        let [left, top] = match self.is_convex {
            true => [area.x + 28.0, area.y + 16.0],
            false => {
                [area.right() - 160.0 - 8.7 * frame.view.decimals as f64, area.bottom() - 18.0 - 2.0 * LINE_HEIGHT]
            }
        };
        for (index, ((kind, name), colour)) in lines.into_iter().enumerate() {
            let y = top + LINE_HEIGHT * index as f64;
            match kind {
                GAP => scene.line(vec![[left - 14.0, y - 7.0], [left - 14.0, y + 7.0]], Stroke::new(colour, 4.0)),
                _ => dot(scene, [left - 14.0, y], colour),
            }
            reading(scene, frame, [left, y], name, on_screen(kind, &[]), colour);
        }
    }
}
