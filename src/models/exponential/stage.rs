//! Each weighted density above the waits.

use super::Exponentials;
use super::explain::RATE;
use crate::models::mixture::curves;
use crate::models::mixture::stage::{draw_points, eased};
use crate::models::prelude::*;

impl Stage for Mixture<Exponentials> {
    fn draw(fit: &Fit<Self>, frame: &Frame, scene: &mut Scene) {
        let run = &fit.run;
        let params = eased(run, frame);
        let plot = Plot::new(scene, frame, fit.data());
        scene.hint = "Each badge stands at its mean wait, 1/rate. Drag one, or click a point.".into();
        let curve = |(&weight, &rate): (&f64, &f64)| {
            let height = Box::new(move |x: f64| if x < 0.0 { 0.0 } else { weight * rate * (-rate * x).exp() });
            curves::Curve { height, peak: 0.0, width: 1.0 / rate, anchor: 1.0 / rate }
        };
        let at_zero = |round: usize| {
            let params = run.params(round);
            params.weights.iter().zip(&params.components).map(|(weight, rate)| weight * rate).sum()
        };
        let all: Vec<_> = params.weights.iter().zip(&params.components).map(curve).collect();
        let viewport = curves::draw(scene, frame, &plot, &all, at_zero);
        draw_points(run, frame, scene, &plot);
        for (k, curve) in all.iter().enumerate() {
            let past = frame.trail_rounds().map(|round| 1.0 / run.params(round).components[k]).collect();
            let drag = move |wait: f64| Edit::parameter(RATE, &[k], 1.0 / wait.max(1.0 / viewport.scales()[0]));
            let badge = curves::Badge { k, kind: RATE, label: "Mean wait", past };
            curves::badge(scene, frame, &viewport, curve, badge, drag);
        }
        scene.clip(None);
    }
}
