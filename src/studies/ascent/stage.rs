//! F as a map with EM's staircase and, where there is room, the same climb from the side.

use super::{Ascent, RANGE, SIDE, sample};
use crate::models::mixture::explain::WEIGHT;
use crate::studies::theory::charts::{NARROW, chart, dot, padded, readings, ring, tag};
use crate::studies::theory::map::draw_map;
use crate::studies::theory::prelude::*;

/// Later half-steps are too short to see.
const MOST_STEPS: usize = 60;

impl StudyStage for Ascent {
    fn draw(&self, studied: &Studied, frame: &Frame, scene: &mut Scene) {
        let (theme, step) = (scene.theme, frame.step);
        scene.hint = "Drag the dot sideways to start elsewhere. Stronger colour is higher.".into();
        let (name, likelihood) = frame.explainer.objective(step);
        let mut legend = Vec::from_iter(likelihood.map(|quantity| (name, quantity, theme.ink)));
        legend.extend(frame.explainer.lower_bound(step).map(|quantity| ("Lower bound F", quantity, theme.e_step)));
        let top = readings(scene, frame, &legend);

        let mut path: Vec<_> = (0..step.0.min(MOST_STEPS)).chain([step.0]).map(|at| self.place(Step(at))).collect();
        if let [.., from, to] = &mut path[..] {
            *to = [0, 1].map(|axis| lerp(from[axis], to[axis], frame.progress));
        }
        let [weight, q] = path[path.len() - 1];
        let is_wide = scene.size[0] >= NARROW;
        let room = Rect::new(0.0, top, scene.size[0] * if is_wide { 0.56 } else { 1.0 }, scene.size[1] - top);
        let across = format!("{}, the mixing weight of {}", Notation::current().weight, studied.cluster_name(0));
        let map = chart(
            scene,
            room,
            [[0.0, 1.0]; 2],
            [&across, &format!("q, responsibility of {}", studied.cluster_name(0))],
        );
        // For each θ: the best q, F there, and F at the present q.
        let slice = |index| {
            let scores = self.scores(sample(index));
            let best = self.ridge(&scores);
            [sample(index), best, self.bound(best, &scores), self.bound(q, &scores)]
        };
        let slices: Vec<[f64; 4]> = (0..SIDE).map(slice).collect();
        let trace = |viewport: Viewport, part: usize| slices.iter().map(|it| viewport.px([it[0], it[part]])).collect();
        let ridge = Stroke::new(theme.ink, 2.0).dashed();

        scene.clip(Some(map.area));
        draw_map(scene, &map, &self.heights, RANGE, theme.unassigned);
        scene.line(trace(map, 1), ridge);
        for (index, pair) in path.windows(2).enumerate() {
            let colour = [theme.e_step, theme.m_step][index % 2];
            scene.line(vec![map.px(pair[0]), map.px(pair[1])], Stroke::new(colour, 3.5));
        }
        scene.clip(None);
        let [x, y, ..] = slices[SIDE * 5 / 6];
        tag(scene, map.px([x, y.min(0.95)]), "ridge");
        let here = map.px([weight, q]);
        dot(scene, here, theme.ink);
        ring(scene, frame, here);
        scene.handle(Rect::around(here, 30.0, 30.0), "The mixing weight", None, move |to| {
            Edit::parameter(WEIGHT, &[0], map.pointed(to)[0].clamp(0.01, 0.99))
        });
        if !is_wide {
            return;
        }

        let height = |[weight, q]: [f64; 2]| self.bound(q, &self.scores(weight));
        let middle = slices[SIDE / 6..SIDE * 5 / 6].iter().map(|it| it[2]);
        let heights = extent(middle.chain([height(self.place(Step::START))]).filter(|it| it.is_finite()));
        let room = Rect::new(room.width, top, scene.size[0] - room.width, room.height);
        let side = chart(scene, room, [[0.0, 1.0], padded(heights)], [&across, "Ridge’s height (dashed), F at this q"]);
        scene.clip(Some(side.area));
        scene.line(trace(side, 2), ridge);
        scene.line(trace(side, 3), Stroke::new(theme.e_step, 2.5));
        dot(scene, side.px([weight, height([weight, q])]), theme.ink);
        scene.clip(None);
    }
}
