//! The log-likelihood over θ, with the bound beneath it.

use crate::kit::prelude::*;
use crate::models::counts::Counts;
use crate::models::counts::controls::BOUND;
use crate::models::counts::explain::THETA;
use crate::models::tables::stage::eased_parameter;

const SAMPLES: usize = 240;
/// The curve plunges to −∞ at its ends, so this fraction of it is left below the axis.
const PLUNGE: f64 = 0.14;

fn sample(counts: &Counts, curve: impl Fn(f64) -> f64) -> Vec<[f64; 2]> {
    let [least, most] = counts.range();
    (0..=SAMPLES).map(|index| lerp(least, most, index as f64 / SAMPLES as f64)).map(|x| [x, curve(x)]).collect()
}

/// Holds the top of the curve and, if it is finite, the start.
fn heights(curve: &[[f64; 2]], start: f64) -> [f64; 2] {
    let mut levels: Vec<f64> = curve.iter().map(|[_, y]| *y).filter(|y| y.is_finite()).collect();
    sort(&mut levels);
    let kept = levels.iter().copied().skip((PLUNGE * levels.len() as f64) as usize);
    let (low, high) = extent(kept.chain(Some(start).filter(|y| y.is_finite())));
    let span = if high - low > 1e-9 * high.abs() { high - low } else { 10.0 };
    [low - 0.1 * span, high + 0.22 * span]
}

fn legend(scene: &mut Scene, [right, y]: Px, name: &str, stroke: Stroke) -> f64 {
    let style = TextStyle::new(stroke.colour, 13.0, Align::Right);
    let left = right - style.width_of(name) - 4.0;
    scene.text([right, y], name, style);
    scene.line(vec![[left - 26.0, y], [left - 4.0, y]], stroke);
    left - 40.0
}

pub fn draw(fit: &Fit<Counts>, frame: &Frame, scene: &mut Scene, area: Rect) {
    let counts = fit.model();
    let theme = scene.theme;
    let curve = sample(counts, |theta| counts.log_likelihood(theta));
    let heights = heights(&curve, counts.log_likelihood(*fit.run.params(0)));
    let peak = curve[arg_max(curve.iter().map(|[_, y]| *y))][0];
    let left = axes::left_margin(heights) - 12.0;
    let plot = Rect::new(area.x + left, area.y + 32.0, area.width - left - 10.0, area.height - 80.0);
    let [least, most] = counts.range();
    let margin = 0.04 * (most - least);
    let viewport = Viewport::new(plot, [least - margin, most + margin], heights);
    axes::x_axis(scene, &viewport, &fit.data().worded("θ"));
    axes::y_axis(scene, &viewport, "Log-likelihood");

    let solid = Stroke::new(theme.ink, 2.5);
    let right = legend(scene, [plot.right(), area.y + 20.0], "Log-likelihood", solid);
    let theta = eased_parameter(frame, |round| *fit.run.params(round));
    let on_curve = |theta: f64| {
        let [x, y] = viewport.px([theta, counts.log_likelihood(theta)]);
        [x.clamp(plot.x, plot.right()), y.min(plot.bottom() - 6.0).max(plot.y)]
    };
    let bounded = frame.colouring_round().filter(|_| frame.view.shows(BOUND));
    scene.clip(Some(plot));
    scene.line(curve.into_iter().map(|point| viewport.px(point)).collect(), solid);
    if let Some(round) = bounded {
        let bound = |theta: f64| counts.bound(&fit.run.statistics(round), theta);
        let opacity = if frame.is_recolouring() { frame.progress } else { 1.0 };
        // Far below the axis, a dashed line would cost thousands of dashes.
        let near = |point: [f64; 2]| [viewport.x(point[0]), viewport.y(point[1]).min(plot.bottom() + plot.height)];
        let stroke = Stroke::new(theme.e_step.faded(opacity), 2.5).dashed();
        scene.line(sample(counts, bound).into_iter().map(near).collect(), stroke);
        scene.circle(viewport.px([theta, bound(theta)]), 5.0, Some(theme.e_step), None);
    }
    scene.clip(None);
    if bounded.is_some() {
        legend(scene, [right, area.y + 20.0], "Bound", Stroke::new(theme.e_step, 2.5).dashed());
    }
    for at in frame.trail_rounds().map(|round| on_curve(*fit.run.params(round))) {
        scene.circle(at, 4.5, Some(theme.unassigned), Some(Stroke::new(theme.paper, 1.0)));
    }

    let at = on_curve(theta);
    let quantity = Quantity::new(THETA, frame.step.round(), &[]);
    scene.line(vec![at, [at[0], plot.bottom()]], Stroke::new(theme.m_step, 1.5));
    scene.circle(at, 8.0, Some(theme.paper), Some(Stroke::new(theme.m_step, 3.5)));
    let aside = if counts.log_likelihood(theta).is_finite() { "" } else { ", where ℓ = −∞" };
    let text = format!("{} = {}{aside}", fit.data().letter(), number::result(theta, frame.view.decimals));
    let style = TextStyle::new(theme.m_step, 16.0, Align::Centre).bold();
    let half = style.width_of(&text) / 2.0 + 6.0;
    // Beside the foot of its line, on the side under the curve's peak.
    let side = if theta <= peak { 1.0 } else { -1.0 };
    let place = [(at[0] + side * (half + 14.0)).min(plot.right() - half).max(half), plot.bottom() - 16.0];
    scene.rectangle(Rect::around(place, 2.0 * half, 22.0), 5.0, Some(theme.paper.faded(0.85)), None);
    marks::number(scene, frame, quantity, place, &text, style);
    let drag = move |to: Px| Edit::parameter(THETA, &[], viewport.pointed(to)[0].min(most).max(least));
    scene.handle(marks::badge_area(at), fit.data().letter(), Some(Command::Select(quantity)), drag);
}
