//! A mixture in one dimension: each weighted density, and their sum.

use crate::kit::prelude::*;

const SAMPLES: usize = 240;
/// A collapsed component's spike is cut off at this many times the height of an even spread.
const TALLEST_SPIKE: f64 = 25.0;

/// The axis leaves room for taller curves later in the run, but not so much as to flatten these.
const MOST_HEADROOM: f64 = 2.0;

pub struct Curve {
    /// πₖ pₖ(x)
    pub height: Box<dyn Fn(f64) -> f64>,
    /// Extra samples go within a few widths of the peak, so that a narrow curve is not missed.
    pub peak: f64,
    pub width: f64,
    /// Where its letter stands.
    pub anchor: f64,
}

/// Draws the curves above the points, leaves the plot clipped, and returns their viewport. `tallest(round)` is the
/// greatest height of any one curve.
pub fn draw(
    scene: &mut Scene,
    frame: &Frame,
    plot: &Plot,
    curves: &[Curve],
    tallest: impl Fn(usize) -> f64,
) -> Viewport {
    let area = plot.viewport.area;
    let [left, right] = plot.viewport.window.0[0];
    let mut xs: Vec<f64> = (0..=SAMPLES).map(|index| lerp(left, right, index as f64 / SAMPLES as f64)).collect();
    for curve in curves {
        let near = (-40..=40).map(|step| curve.peak + curve.width * f64::from(step) / 10.0);
        xs.extend(near.chain([curve.peak.next_down()]).filter(|x| (left..right).contains(x)));
    }
    sort(&mut xs);
    let sum = |x: f64| curves.iter().map(|curve| (curve.height)(x)).sum::<f64>();
    // One scale for the whole run where it is known, so that the axis holds still as the curves move.
    let last = frame.explainer.history().known().round();
    let now = xs.iter().map(|x| sum(*x)).fold(0.0, f64::max);
    let needed = tallest(0).max(tallest(last)).min(MOST_HEADROOM * now).max(now);
    let top = (1.2 * needed).min(TALLEST_SPIKE / (right - left));
    let viewport = Viewport::new(Rect { height: area.height - plot.strip.height, ..area }, [left, right], [0.0, top]);
    axes::y_axis(scene, &viewport, "Density");
    plot.baseline(scene, viewport.area.bottom());
    scene.clip(Some(area));
    let trace = |height: &dyn Fn(f64) -> f64| -> Vec<Px> { xs.iter().map(|&x| viewport.px([x, height(x)])).collect() };
    for (k, curve) in curves.iter().enumerate() {
        let line = trace(&curve.height);
        let colour = scene.theme.cluster(k);
        let base = [right, left].map(|x| viewport.px([x, 0.0]));
        scene.polygon([&line[..], &base].concat(), Some(colour.faded(0.1)), None);
        scene.line(line, Stroke::new(colour, 2.5));
    }
    if curves.len() > 1 {
        let stroke = Stroke::new(scene.theme.ink, 1.5).dashed();
        scene.line(trace(&sum), stroke);
        scene.line(vec![[area.right() - 110.0, area.y + 12.0], [area.right() - 80.0, area.y + 12.0]], stroke);
        scene.caption([area.right() - 72.0, area.y + 12.0], "Their sum", Align::Left);
    }
    if let Some(row) = frame.focus().row {
        let x = plot.points.xy(row)[0];
        scene.line(vec![plot.place(row), viewport.px([x, sum(x)])], Stroke::new(scene.theme.ink, 1.0));
        for (k, curve) in curves.iter().enumerate() {
            marks::marker(scene, viewport.px([x, (curve.height)(x)]), 4.5, k, scene.theme.cluster(k));
        }
    }
    viewport
}

pub struct Badge {
    pub k: usize,
    /// The parameter that clicking it explains.
    pub kind: &'static str,
    pub label: &'static str,
    /// Where it stood in earlier rounds.
    pub past: Vec<f64>,
}

/// A curve's letter, on a stem above it.
pub fn badge(
    scene: &mut Scene,
    frame: &Frame,
    viewport: &Viewport,
    curve: &Curve,
    badge: Badge,
    drag: impl Fn(f64) -> Command + 'static,
) {
    let Badge { k, kind, label, past } = badge;
    let viewport = *viewport;
    let at = [viewport.x(curve.anchor), (viewport.y((curve.height)(curve.anchor)) - 26.0).max(viewport.area.y + 22.0)];
    let foot = viewport.area.bottom();
    scene.line(vec![at, [at[0], foot]], Stroke::new(scene.theme.cluster(k), 1.2));
    let lane = foot - 9.0 - 6.0 * (k % 3) as f64;
    marks::trail(scene, past.into_iter().chain([curve.anchor]).map(|x| [viewport.x(x), lane]).collect(), k);
    marks::badge(scene, at, k, false, frame.selects_cluster(k));
    if viewport.area.contains(at) {
        let select = Command::Select(Quantity::new(kind, frame.step.round(), &[k]));
        let drag = move |to| drag(viewport.pointed(to)[0]);
        scene.handle(marks::badge_area(at), format!("{label} of {}", cluster_name(k)), Some(select), drag);
    }
}
