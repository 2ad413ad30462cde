//! Gaussians in the picture's plane. With more dimensions than that, each is drawn as its marginal.

use super::bivariate::padded;
use super::controls::{CONTOURS, ELLIPSES};
use super::covariance::{entry_count, entry_place};
use super::explain::{COVARIANCE, EIGENVALUE, GaussianFit, MEAN};
use super::{Bivariate, Gaussian, Gaussians};
use crate::kit::points::scatter::MOST_SHAPES;
use crate::math::contour::contour;
use crate::math::eigen::Eigen;
use crate::math::log_sum_exp;
use crate::models::prelude::*;
use nalgebra::Vector2;
use std::f64::consts::{LN_2, TAU};

const CORNERS: usize = 96;
const CONTOUR_GRID: usize = 90;
/// Each contour is at half the density of the one inside it.
const CONTOUR_LEVELS: usize = 7;
/// With more clusters than this, only the selected one shows its handles.
const MOST_WITH_HANDLES: usize = 3;
const SHORTEST_SEMI_AXIS: f64 = 3.0;

pub fn ellipse(viewport: &Viewport, density: &Bivariate, sigmas: f64) -> Vec<Px> {
    let corner = |index: usize| libm::sincos(TAU * index as f64 / CORNERS as f64);
    (0..CORNERS).map(corner).map(|(sin, cos)| viewport.px(density.point_at([sigmas * cos, sigmas * sin]))).collect()
}

pub fn draw_beneath(scene: &mut Scene, frame: &Frame, plot: &Plot, params: &Params<Gaussians>) {
    let densities: Vec<_> =
        params.components.iter().map(|gaussian| Bivariate::marginal(gaussian, &plot.projection)).collect();
    if frame.view.shows(CONTOURS) {
        draw_contours(scene, &plot.viewport, &densities, &params.weights);
    }
    // Tinted ellipses would muddy a large scatter, and are slow to fill.
    let tinted = frame.view.shows(ELLIPSES) && plot.points.len() <= MOST_SHAPES;
    for (k, density) in densities.iter().enumerate().filter(|_| tinted) {
        for sigmas in [2.0, 1.0] {
            scene.polygon(ellipse(&plot.viewport, density, sigmas), Some(scene.theme.cluster(k).faded(0.06)), None);
        }
    }
}

pub fn draw_above(scene: &mut Scene, frame: &Frame, plot: &Plot, fit: &GaussianFit, params: &Params<Gaussians>) {
    let viewport = plot.viewport;
    let family = fit.family();
    let place = |gaussian: &Gaussian| viewport.px(plot.projection.point(gaussian.mean.as_slice()));
    for (k, gaussian) in params.components.iter().enumerate() {
        if frame.view.shows(ELLIPSES) {
            let colour =
                if plot.points.len() > MOST_SHAPES { scene.theme.cluster_text(k) } else { scene.theme.cluster(k) };
            let marginal = Bivariate::marginal(gaussian, &plot.projection);
            for (sigmas, width) in [(2.0, 1.0), (1.0, 2.2)] {
                scene.polygon(ellipse(&viewport, &marginal, sigmas), None, Some(Stroke::new(colour, width)));
            }
            let is_wanted = params.components.len() <= MOST_WITH_HANDLES || frame.focus().cluster == Some(k);
            if is_wanted && family.dimensions() == 2 {
                axis_handles(scene, frame, &viewport, gaussian, k, family.covariance.can_tilt());
            }
        }
        let past = frame.trail_rounds().map(|round| place(&fit.run.params(round).components[k]));
        marks::trail(scene, past.chain([place(gaussian)]).collect(), k);
    }
    for (k, gaussian) in params.components.iter().enumerate() {
        marks::badge(scene, place(gaussian), k, false, frame.selects_cluster(k));
        let drag = plot.drag_centre(MEAN, k, gaussian.mean.as_slice());
        let select = Command::Select(Quantity::new(MEAN, frame.step.round(), &[k]));
        if viewport.area.contains(place(gaussian)) {
            scene.handle(
                marks::badge_area(place(gaussian)),
                format!("Mean of {}", cluster_name(k)),
                Some(select),
                drag,
            );
        }
    }
}

/// A small handle in cluster k's colour.
pub fn grip(
    scene: &mut Scene,
    frame: &Frame,
    viewport: &Viewport,
    (at, k): (Px, usize),
    label: String,
    drag: impl Fn(Px) -> Command + 'static,
) {
    if frame.interactive && viewport.area.contains(at) {
        let edge = Stroke::new(scene.theme.cluster(k), 2.0);
        scene.rectangle(Rect::around(at, 10.0, 10.0), 2.0, Some(scene.theme.paper), Some(edge));
        scene.handle(Rect::around(at, 24.0, 24.0), label, None, drag);
    }
}

/// The handles sit on the axes of the ellipse as it looks on screen. With equal scales those are Σ's eigenvectors.
fn axis_handles(scene: &mut Scene, frame: &Frame, viewport: &Viewport, gaussian: &Gaussian, k: usize, can_tilt: bool) {
    let [across, up] = viewport.scales();
    let stretch = Vector2::new(across, -up) * Vector2::new(across, -up).transpose();
    let centre = Vector2::from(viewport.px([gaussian.mean[0], gaussian.mean[1]]));
    let on_screen = padded(&gaussian.covariance).component_mul(&stretch);
    let shape = if can_tilt {
        Eigen::of(&on_screen)
    } else {
        Eigen { values: [on_screen.m11, on_screen.m22], direction: Vector2::x() }
    };
    for (which, name) in ["First", "Second"].into_iter().enumerate() {
        let reach = shape.vectors()[which] * shape.values[which].max(0.0).sqrt();
        let drag = move |to: Px| {
            let arm = Vector2::from(to) - centre;
            let mut shape = shape;
            let length = if can_tilt { arm.norm() } else { arm[which].abs() };
            shape.values[which] = length.max(SHORTEST_SEMI_AXIS).powi(2);
            if can_tilt && length > 0.0 {
                shape.direction = if which == 0 { arm / length } else { Vector2::new(arm.y, -arm.x) / length };
            }
            let covariance = shape.matrix().component_div(&stretch);
            let entries = if can_tilt { 0..entry_count(2) } else { which..which + 1 };
            let set = |entry| (Quantity::new(COVARIANCE, 0, &[k, entry]), covariance[entry_place(2, entry)]);
            Edit::parameters(entries.map(set).collect())
        };
        let tip = centre + if reach.x - reach.y < 0.0 { -reach } else { reach };
        let handles = scene.targets.len();
        if frame.interactive && reach.norm() > marks::BADGE_RADIUS / 2.0 {
            scene.line(vec![centre.into(), tip.into()], Stroke::new(scene.theme.cluster(k).faded(0.6), 1.0));
            grip(scene, frame, viewport, (tip.into(), k), format!("{name} axis of {}", cluster_name(k)), drag);
        }
        let is_eigenvector = (across / up - 1.0).abs() < 1e-6;
        if let Some(handle) = scene.targets.get_mut(handles).filter(|_| is_eigenvector) {
            let rank = usize::from(shape.values[which] < shape.values[1 - which]);
            handle.click = Some(Command::Select(Quantity::new(EIGENVALUE, frame.step.round(), &[k, rank])));
        }
    }
}

fn draw_contours(scene: &mut Scene, viewport: &Viewport, densities: &[Bivariate], weights: &[f64]) {
    let area = viewport.area;
    let place = |[column, row]: [f64; 2]| {
        [area.x + area.width * column / CONTOUR_GRID as f64, area.y + area.height * row / CONTOUR_GRID as f64]
    };
    let log_density = |column: usize, row: usize| {
        let point = viewport.data(place([column as f64, row as f64]));
        let joints = densities.iter().zip(weights).map(|(density, weight)| weight.ln() + density.log_at(point));
        log_sum_exp(&joints.collect::<Vec<_>>())
    };
    let grid: Vec<Vec<f64>> =
        (0..=CONTOUR_GRID).map(|row| (0..=CONTOUR_GRID).map(|column| log_density(column, row)).collect()).collect();
    let highest = extent(grid.iter().flatten().copied()).1;
    for level in 0..CONTOUR_LEVELS {
        let segments = contour(&grid, highest - (level as f64 + 0.5) * LN_2);
        let lines = segments.into_iter().map(|segment| segment.map(place).into()).collect();
        scene.lines(lines, Stroke::new(scene.theme.ink.faded(0.4), 1.0));
    }
}
