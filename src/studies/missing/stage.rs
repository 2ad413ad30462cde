//! For each reason that values go missing, the two estimates as bars against the truth.

use super::state::{ACRONYMS, BY_DROPPING, BY_EM, MECHANISMS, Missing, TRUE_SHARE};
use crate::studies::prelude::*;
use crate::studies::theory::graph::{edge, node};

/// The axis ends here, well past any estimate.
const WIDEST_SHARE: f64 = 0.7;
const BUTTON_WIDTH: f64 = 116.0;
/// A lower stage has no room for bars.
const LOWEST: f64 = 290.0;

/// The room for the graphs, beside the bars.
const GRAPH_WIDTH: f64 = 205.0;

/// Age → Income, and the arrow into O, which says whether the income is observed. `places` are in that order.
fn draw_graph(scene: &mut Scene, mechanism: usize, places: [Px; 3]) {
    let nodes = [("Age", 42.0), ("Income", 62.0), ("O", 26.0)];
    let areas = [0, 1, 2].map(|index| Rect::around(places[index], nodes[index].1, 26.0));
    let plain = Stroke::new(scene.theme.ink, 1.5);
    for (index, (name, _)) in nodes.into_iter().enumerate() {
        node(scene, areas[index], name, index != 1, plain);
    }
    edge(scene, areas[0], areas[1], plain);
    if let Some(cause) = mechanism.checked_sub(1) {
        edge(scene, areas[cause], areas[2], Stroke::new(scene.theme.warning, 2.2));
    }
}

fn draw_figures(frame: &Frame, scene: &mut Scene) {
    let [width, height] = scene.size;
    let ink = scene.theme.ink;
    let xs = [width - 84.0, width - 18.0];
    let pitch = ((height - 12.0) / 5.0).clamp(24.0, 40.0);
    let mut figure = |name: &str, line: usize, cells: &[(f64, Quantity)]| {
        let y = pitch * (line as f64 + 1.6);
        scene.text([14.0, y], name, TextStyle::new(ink, 14.0, Align::Left));
        for &(x, quantity) in cells {
            let text = number::fixed(frame.explainer.term(quantity).value, 3);
            marks::number(scene, frame, quantity, [x, y], &text, TextStyle::new(ink, 15.0, Align::Right).bold());
        }
    };
    for (mechanism, (name, _)) in MECHANISMS.into_iter().enumerate() {
        let estimate = |kind| Quantity::new(kind, 0, &[mechanism]);
        figure(name, mechanism, &[(xs[0], estimate(BY_DROPPING)), (xs[1], estimate(BY_EM))]);
    }
    figure("True proportion of high incomes", 3, &[(xs[1], Quantity::new(TRUE_SHARE, 0, &[]))]);
    scene.caption([14.0, 0.6 * pitch], "Incomes lost", Align::Left);
    xs.into_iter().zip(["Drop rows", "EM"]).for_each(|(x, name)| scene.caption([x, 0.6 * pitch], name, Align::Right));
}

impl StudyStage for Missing {
    fn draw(&self, _: &Studied, frame: &Frame, scene: &mut Scene) {
        let [width, height] = scene.size;
        let theme = scene.theme;
        let is_wide = width >= 700.0;
        let written = |value: f64| number::fixed(value, frame.view.decimals.min(3));
        scene.hint = format!(
            "{} people drawn from a known network, Age → Income. O says whether the income is observed.",
            grouped(self.people)
        );
        if height < LOWEST {
            return draw_figures(frame, scene);
        }
        let left = if is_wide { GRAPH_WIDTH + 160.0 } else { 84.0 };
        let plot = Rect::new(left, 34.0, width - left - 22.0, height - 82.0);
        let viewport = Viewport::new(plot, [0.0, WIDEST_SHARE], [0.0, 1.0]);
        axes::x_axis(scene, &viewport, "Proportion with a high income");
        let truth = Quantity::new(TRUE_SHARE, 0, &[]);
        let share = frame.explainer.term(truth).value;
        let pitch = plot.height / 3.0;
        let x = viewport.x(share);
        let bold = TextStyle::new(theme.ink, 15.0, Align::Centre).bold();
        marks::number(scene, frame, truth, [x, 20.0], &format!("Truth {}", written(share)), bold);
        scene.line(vec![[x, plot.y], [x, plot.bottom()]], Stroke::new(theme.ink, 2.0).dashed());

        for (mechanism, (name, whose)) in MECHANISMS.into_iter().enumerate() {
            let top = plot.y + pitch * mechanism as f64;
            let line = (pitch / 3.2).min(36.0);
            let y = top + 0.6 * line;
            let style = TextStyle { align: Align::Left, ..bold };
            let mut heading = ACRONYMS[mechanism].to_string();
            let places = if is_wide {
                heading += &format!(": {} {whose} lost", self.percent_lost());
                [[38.0, y + line], [164.0, y + line], [96.0, y + 2.0 * line + 4.0]]
            } else {
                // In one line, O stands next to its cause.
                let xs = if mechanism == 1 { [142.0, 216.0, 84.0] } else { [92.0, 166.0, 234.0] };
                xs.map(|x| [x, y])
            };
            let backing = if is_wide { style.width_of(&heading) } else { 236.0 };
            scene.rectangle(Rect::new(14.0, y - 13.0, backing, 26.0), 0.0, Some(theme.paper), None);
            scene.text([16.0, y], heading, style);
            draw_graph(scene, mechanism, places);
            if frame.interactive {
                let (words, room) = if is_wide { ("Step through", BUTTON_WIDTH) } else { ("Step", 44.0) };
                let button = Rect::new(width - room - 12.0, y - 12.0, room, 24.0);
                scene.rectangle(button, 6.0, Some(theme.paper), Some(Stroke::new(theme.border, 1.0)));
                scene.text(button.centre(), words, TextStyle::new(theme.ink, 13.0, Align::Centre));
                scene.button(button, format!("Step through: {name}"), self.step_through(mechanism));
            }
            let dropping = if is_wide { "Drop incomplete rows" } else { "Drop rows" };
            let methods = [(BY_DROPPING, dropping, theme.muted), (BY_EM, "EM", theme.e_step)];
            for (place, (kind, label, colour)) in methods.into_iter().enumerate() {
                let quantity = Quantity::new(kind, 0, &[mechanism]);
                let y = y + line * (place + 1) as f64;
                let estimate = frame.explainer.term(quantity).value;
                let bar = Rect::new(plot.x, y - 0.36 * line, viewport.x(estimate) - plot.x, 0.72 * line);
                scene.text([left - 8.0, y], label, TextStyle::new(colour, 14.0, Align::Right));
                scene.rectangle(bar, 3.0, Some(colour.faded(0.55)), None);
                let at = [bar.right().max(x) + 12.0, y];
                marks::number(scene, frame, quantity, at, &written(estimate), TextStyle { colour, ..style });
            }
        }
    }
}
