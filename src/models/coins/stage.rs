//! The table of tosses, above the biases on their axis.

use super::explain::BIAS;
use super::{Coins, toss_table};
use crate::models::mixture::stage::eased;
use crate::models::prelude::*;

const MOST_DOTS: usize = 300;
const DOT_RADIUS: f64 = 7.0;
/// The height that the axis's labels and the sets' dots take up.
const AXIS_ROOM: f64 = 92.0;

/// In a stage shorter than this, the axis gives room to the table.
const SHORT: f64 = 320.0;

/// Each set at its fraction of heads.
fn draw_sets(run: &Run<Mixture<Coins>>, frame: &Frame, scene: &mut Scene, viewport: &Viewport) {
    let sets = &run.model().family.sets;
    let responsibilities = frame.colouring_round().map(|round| run.responsibilities(round));
    let mut placed: Vec<f64> = Vec::new();
    for (row, set) in sets.iter().enumerate().take(MOST_DOTS).filter(|(_, set)| set.heads + set.tails > 0.0) {
        let x = viewport.x(set.heads / (set.heads + set.tails));
        let beneath = placed.iter().filter(|other| (*other - x).abs() < DOT_RADIUS).count();
        let at = [x, viewport.area.bottom() - 12.0 - 5.0 * beneath.min(6) as f64];
        let shares = responsibilities.as_ref().map(|responsibilities| responsibilities.of_row(row));
        marks::pie(scene, at, DOT_RADIUS, &shares.unwrap_or_default());
        if frame.focus().row == Some(row) {
            marks::spotlight(scene, at, DOT_RADIUS);
        }
        placed.push(x);
    }
}

impl Stage for Mixture<Coins> {
    fn draw(fit: &Fit<Self>, frame: &Frame, scene: &mut Scene) {
        let run = &fit.run;
        let biases = eased(run, frame).components;
        let [width, height] = scene.size;

        scene.hint = "Click a toss to flip it, or any number to see its arithmetic. Drag a coin along the axis.".into();
        let lane = (0.17 * height.max(SHORT) / biases.len() as f64).clamp(9.0, 46.0);
        let axis_height = AXIS_ROOM + lane * (biases.len() - 1) as f64 + if height < SHORT { 18.0 } else { 36.0 };
        toss_table::draw(fit, frame, scene, Rect::new(16.0, 0.0, width - 32.0, height - axis_height));

        let area = Rect::new(36.0, height - axis_height + 8.0, width - 72.0, axis_height - 56.0);
        let viewport = Viewport::new(area, [0.0, 1.0], [0.0, 1.0]);
        let foot = viewport.area.bottom();
        let axis = Stroke::new(scene.theme.unassigned, 1.5);
        axes::x_axis(scene, &viewport, "Probability of heads, θ (a dot is a set’s own fraction)");
        scene.line(vec![[viewport.area.x, foot], [viewport.area.right(), foot]], axis);
        let place = |k: usize, bias: f64| [viewport.x(bias), viewport.area.y + 20.0 + lane * k as f64];
        for (k, &bias) in biases.iter().enumerate() {
            scene.line(vec![place(k, bias), [viewport.x(bias), foot]], Stroke::new(scene.theme.cluster(k), 1.2));
            let past = frame.trail_rounds().map(|round| fit.component(round, k));
            marks::trail(scene, past.chain([bias]).map(|bias| place(k, bias)).collect(), k);
        }
        draw_sets(run, frame, scene, &viewport);
        for (k, &bias) in biases.iter().enumerate() {
            let at = place(k, bias);
            let quantity = Quantity::new(BIAS, frame.step.round(), &[k]);
            // The number goes on the side away from the trail, unless the edge is too near.
            let came_from_right = frame.step.round() > 0 && run.params(0).components[k] > bias;
            let on_left = at[0] > width - 110.0 || (came_from_right && at[0] > 110.0);
            let (offset, align) = if on_left { (-25.0, Align::Right) } else { (25.0, Align::Left) };
            let text = number::result(bias, frame.view.decimals);
            let written = TextStyle::new(scene.theme.ink, 16.0, align).width_of(&text);
            let beside = Rect::around([at[0] + offset + offset.signum() * written / 2.0, at[1]], written, 24.0);
            // Cleared right up to the badge, since a stub of trail would read as a minus sign.
            let cleared = Rect::around([beside.centre()[0] - offset / 2.0, at[1]], written + offset.abs(), 18.0);
            scene.rectangle(cleared, 0.0, Some(scene.theme.paper), None);
            scene.text([at[0] + offset, at[1]], text.clone(), TextStyle::new(scene.theme.cluster_text(k), 16.0, align));
            scene.button(beside, format!("Bias of {} is {text}", fit.cluster_name(k)), Command::Select(quantity));
            let percent = move |to: Px| (viewport.pointed(to)[0] * 100.0).round().clamp(1.0, 99.0);
            let drag = move |to: Px| Edit::parameter(BIAS, &[k], percent(to) / 100.0);
            scene.handle(marks::badge_area(at), format!("Coin {}", letter(k)), Some(Command::Select(quantity)), drag);
        }
        for (k, &bias) in biases.iter().enumerate() {
            marks::badge(scene, place(k, bias), k, false, frame.selects_cluster(k));
        }
    }
}
