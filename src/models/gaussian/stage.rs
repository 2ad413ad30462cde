//! Gaussians on a line, in a plane, or as images.

use super::controls::{ELLIPSES, rescale};
use super::explain::{COVARIANCE, GaussianFit, MEAN};
use super::spec::means;
use super::{Bivariate, Gaussians, ellipses};
use crate::kit::points::controls::offer_to_standardise;
use crate::kit::points::images;
use crate::kit::points::projection::Projection;
use crate::models::mixture::curves;
use crate::models::mixture::explain::WEIGHT;
use crate::models::mixture::stage::{draw_points, eased};
use crate::models::prelude::*;

/// Filling in the gaps is done while drawing, so it must take no longer than this.
const MOST_FILLING: usize = 12 * SLICE;

/// The points with each gap at its expected value, once an E-step has found it.
fn expected_points(fit: &GaussianFit, frame: &Frame) -> Option<Points> {
    let family = fit.family();
    let round = frame.colouring_round().filter(|_| family.has_gaps())?;
    let gappy: Vec<usize> = (0..fit.rows()).filter(|row| !family.points.is_complete(*row)).collect();
    if gappy.len().saturating_mul(2 * fit.k() * family.density_cost()) > MOST_FILLING {
        return None;
    }
    let params = fit.run.params(round);
    let responsibilities = fit.run.responsibilities(round);
    let mut columns = family.points.columns();
    for row in gappy {
        let mut resp = responsibilities.of_row(row);
        // Some rules leave a row's responsibilities short of 1, or give it none.
        let total: f64 = resp.iter().sum();
        resp.iter_mut().for_each(|r| *r = if total > 0.0 { *r / total } else { 1.0 / fit.k() as f64 });
        for (column, expected) in columns.iter_mut().zip(family.expected_point(&params, &resp, row)) {
            column[row] = if column[row].is_nan() { expected } else { column[row] };
        }
    }
    Some(Points::from_columns(columns))
}

fn draw_plane(fit: &GaussianFit, frame: &Frame, scene: &mut Scene, params: &Params<Gaussians>) {
    let plot = Plot::with_expected(scene, frame, fit.data(), expected_points(fit, frame));
    scene.clip(Some(plot.viewport.area));
    ellipses::draw_beneath(scene, frame, &plot, params);
    draw_points(&fit.run, frame, scene, &plot);
    ellipses::draw_above(scene, frame, &plot, fit, params);
    scene.clip(None);
    plot.draw_pairs(scene, fit.data(), &|scene: &mut Scene, projection: &Projection, viewport: &Viewport| {
        for (k, gaussian) in params.components.iter().enumerate().filter(|_| frame.view.shows(ELLIPSES)) {
            let outline = ellipses::ellipse(viewport, &Bivariate::marginal(gaussian, projection), 2.0);
            scene.polygon(outline, None, Some(Stroke::new(scene.theme.cluster(k), 1.0)));
        }
    });
    if fit.dimensions() > 2 {
        scene.hint = "Drag a mean. Click a point.".into();
        offer_to_standardise::<Mixture<Gaussians>>(scene, fit.data(), rescale);
    }
    scene.hint = plot.hint_on_gaps().map_or(std::mem::take(&mut scene.hint), String::from);
}

impl Stage for Mixture<Gaussians> {
    fn draw(fit: &Fit<Self>, frame: &Frame, scene: &mut Scene) {
        let run = &fit.run;
        let params = eased(run, frame);
        if frame.view.shows_images(fit.data()) {
            let clusters = images::Clusters {
                pictures: means(&params.components),
                kind: MEAN,
                weights: Some((WEIGHT, params.weights)),
                shares: &|round, row| run.responsibilities(round).of_row(row),
            };
            return images::draw(scene, frame, fit.data(), &clusters);
        }
        scene.hint = "Drag a mean or a square handle. Click a point.".into();
        if fit.dimensions() > 1 {
            return draw_plane(fit, frame, scene, &params);
        }
        let plot = Plot::new(scene, frame, fit.data());
        let curve = |k: usize| {
            let density = Bivariate::of(&params.components[k]);
            let weight = params.weights[k];
            let mean = density.mean[0];
            let height = Box::new(move |x| weight * density.log_at([x, 0.0]).exp());
            curves::Curve { height, peak: mean, width: density.variances[0].sqrt(), anchor: mean }
        };
        let tallest = |round: usize| {
            let params = run.params(round);
            let peaks = params.components.iter().map(|gaussian| Bivariate::of(gaussian).log_peak.exp());
            peaks.zip(&params.weights).map(|(peak, weight)| weight * peak).fold(0.0, f64::max)
        };
        let all: Vec<_> = (0..params.weights.len()).map(curve).collect();
        let viewport = curves::draw(scene, frame, &plot, &all, tallest);
        draw_points(run, frame, scene, &plot);
        for (k, curve) in all.iter().enumerate() {
            let mean = curve.anchor;
            let widen = move |to: Px| {
                let deviation = (viewport.pointed(to)[0] - mean).abs().max(1.0 / viewport.scales()[0]);
                Edit::parameter(COVARIANCE, &[k], deviation * deviation)
            };
            let at = viewport.px([mean + curve.width, (curve.height)(mean + curve.width)]);
            ellipses::grip(scene, frame, &viewport, (at, k), format!("Spread of {}", cluster_name(k)), widen);
        }
        for (k, curve) in all.iter().enumerate() {
            let past = frame.trail_rounds().map(|round| run.params(round).components[k].mean[0]).collect();
            let drag = move |x: f64| Edit::parameter(MEAN, &[k], x);
            curves::badge(scene, frame, &viewport, curve, curves::Badge { k, kind: MEAN, label: "Mean", past }, drag);
        }
        scene.clip(None);
    }
}
