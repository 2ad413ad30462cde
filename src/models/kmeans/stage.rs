//! The points, their centres and the cells between them.

use super::controls::{CELLS, SPOKES, rescale};
use super::explain::CENTRE;
use super::{Centres, KMeans, in_plane};
use crate::kit::points::controls::{offer_to_standardise, standardise};
use crate::kit::points::images;
use crate::kit::points::projection::Projection;
use crate::kit::points::scatter::{MOST_SHAPES, one_hot};
use crate::kit::prelude::*;
use crate::math::polygon::voronoi_cells;
use std::f64::consts::TAU;

/// A Minkowski cell's border is found along this many rays from its centre.
const RAYS: usize = 480;
const BISECTIONS: usize = 16;

/// In one dimension, centres stand above the points, staggered so that close ones do not hide each other.
fn place(plot: &Plot, centre: &[f64], k: usize) -> Px {
    let area = plot.viewport.area;
    if plot.is_line() {
        [plot.viewport.x(centre[0]), area.y + area.height * (0.42 - 0.1 * (k % 4) as f64)]
    } else {
        plot.viewport.px(plot.projection.point(centre))
    }
}

fn cells(model: &KMeans, plot: &Plot, centres: &Centres) -> Vec<Vec<Px>> {
    let viewport = &plot.viewport;
    if model.order != 2.0 && !plot.is_line() {
        return (0..centres.len()).map(|k| star_shaped_cell(model, plot, centres, k)).collect();
    }
    let view: Vec<_> = viewport.area.corners().into_iter().map(|corner| viewport.data(corner)).collect();
    let sites: Vec<_> = centres.iter().map(|centre| in_plane(centre)).collect();
    let on_screen = |cell: Vec<[f64; 2]>| cell.into_iter().map(|corner| viewport.px(corner)).collect();
    voronoi_cells(&sites, &view).into_iter().map(on_screen).collect()
}

/// Under any norm, a cell holds the whole segment from its centre to each of its points, so a ray leaves it once.
fn star_shaped_cell(model: &KMeans, plot: &Plot, centres: &Centres, k: usize) -> Vec<Px> {
    let viewport = &plot.viewport;
    let origin = place(plot, &centres[k], k);
    let from_origin = |[x, y]: Px| (x - origin[0]).hypot(y - origin[1]);
    let reach = viewport.area.corners().into_iter().map(from_origin).fold(0.0, f64::max);
    let is_inside =
        |at: Px| arg_max(centres.iter().map(|centre| -model.cost(viewport.data(at).into_iter(), centre))) == k;
    let border = |ray: usize| {
        let (sin, cos) = libm::sincos(TAU * ray as f64 / RAYS as f64);
        let along = |distance: f64| [origin[0] + distance * cos, origin[1] + distance * sin];
        let mut inside = 0.0;
        let mut outside = 1.1 * reach;
        for _ in 0..BISECTIONS {
            let middle = (inside + outside) / 2.0;
            *(if is_inside(along(middle)) { &mut inside } else { &mut outside }) = middle;
        }
        along(inside)
    };
    (0..RAYS).map(border).collect()
}

fn draw_spokes(scene: &mut Scene, plot: &Plot, frame: &Frame, centres: &Centres, labels: &[u8]) {
    let (opacity, width) = if labels.len() <= 30 { (0.6, 1.6) } else { (0.22, 1.0) };
    let opacity = opacity * if frame.is_recolouring() { frame.progress } else { 1.0 };
    for (k, centre) in centres.iter().enumerate() {
        let members = (0..labels.len()).filter(|&row| usize::from(labels[row]) == k);
        let spokes = members.map(|row| vec![plot.place(row), place(plot, centre, k)]).collect();
        scene.lines(spokes, Stroke::new(scene.theme.cluster(k).faded(opacity), width));
    }
}

/// Rings the points that this E-step moved to another cluster.
fn ring_switched(scene: &mut Scene, plot: &Plot, before: &[u8], labels: &[u8]) {
    for row in (0..labels.len()).filter(|&row| before[row] != labels[row]) {
        scene.circle(plot.place(row), plot.radius + 3.2, None, Some(Stroke::new(scene.theme.ink.faded(0.75), 1.2)));
    }
    if before != labels {
        scene.hint = "Ringed points have just switched cluster.".into();
    }
}

fn draw_centres(run: &Run<KMeans>, frame: &Frame, scene: &mut Scene, plot: &Plot, centres: &Centres) {
    let round = frame.step.round();
    let viewport = plot.viewport;
    for (k, centre) in centres.iter().enumerate() {
        let at = place(plot, centre, k);
        if plot.is_line() {
            scene.line(vec![at, [at[0], viewport.area.bottom()]], Stroke::new(scene.theme.cluster(k), 1.2).dashed());
        }
        let past = frame.trail_rounds().map(|round| place(plot, &run.params(round)[k], k));
        marks::trail(scene, past.chain([at]).collect(), k);
    }
    for (k, centre) in centres.iter().enumerate() {
        let at = place(plot, centre, k);
        let at_rest = round > 0 && run.params(round)[k] == run.params(round - 1)[k];
        marks::badge(scene, at, k, at_rest, frame.selects_cluster(k));
        let drag = plot.drag_centre(CENTRE, k, centre);
        if viewport.area.contains(at) {
            let select = Command::Select(Quantity::new(CENTRE, round, &[k]));
            scene.handle(
                marks::badge_area(at),
                format!("{} {}", run.model().capital_noun(), letter(k)),
                Some(select),
                drag,
            );
        }
    }
}

fn draw_images(fit: &Fit<KMeans>, frame: &Frame, scene: &mut Scene, centres: Centres) {
    let shares = |round: usize, row: usize| {
        let label = fit.model().label(&fit.run.params(round), row);
        (0..fit.k()).map(|k| f64::from(k == label)).collect()
    };
    let clusters = images::Clusters { pictures: centres, kind: CENTRE, weights: None, shares: &shares };
    images::draw(scene, frame, fit.data(), &clusters);
}

impl Stage for KMeans {
    fn draw(fit: &Fit<Self>, frame: &Frame, scene: &mut Scene) {
        let run = &fit.run;
        let model = run.model();
        let round = frame.step.round();
        let mut centres = run.params(round).to_vec();
        if let Some(from) = frame.moving_from() {
            for (now, before) in centres.iter_mut().flatten().zip(run.params(from).iter().flatten()) {
                *now = lerp(*before, *now, frame.progress);
            }
        }
        if frame.view.shows_images(fit.data()) {
            return draw_images(fit, frame, scene, centres);
        }
        let plot = Plot::new(scene, frame, fit.data());
        scene.hint = format!("Drag a {}, or click a point to see its arithmetic.", model.noun());
        scene.clip(Some(plot.viewport.area));
        if frame.view.shows(CELLS) && plot.shows_all() && centres.len() > 1 {
            for (k, cell) in cells(model, &plot, &centres).into_iter().enumerate() {
                let border = Stroke::new(scene.theme.unassigned, 1.2);
                scene.polygon(cell, Some(scene.theme.cluster(k).faded(0.08)), Some(border));
            }
        }
        if let Some(coloured) = frame.colouring_round().filter(|_| model.points.len() <= MOST_SHAPES) {
            let labels = model.labels(&run.params(coloured));
            if frame.view.shows(SPOKES) {
                draw_spokes(scene, &plot, frame, &centres, &labels);
            }
            if frame.step.phase() == Phase::E && round > 0 {
                ring_switched(scene, &plot, &model.labels(&run.params(round - 1)), &labels);
            }
        }
        if let (Some(row), Some(k)) = (frame.focus().row, frame.focus().cluster) {
            let measured = &run.params(frame.selected.round)[k];
            scene.line(vec![plot.place(row), place(&plot, measured, k)], Stroke::new(scene.theme.ink, 2.0));
        }
        plot.draw(scene, frame, &|round, visit| {
            let labels = model.labels(&run.params(round));
            one_hot(labels.len(), centres.len(), |row| Some(labels[row].into()), visit);
        });
        plot.offer_selected_point(scene, frame);
        draw_centres(run, frame, scene, &plot, &centres);
        scene.clip(None);
        plot.draw_pairs(scene, fit.data(), &|scene: &mut Scene, projection: &Projection, viewport: &Viewport| {
            for (k, centre) in centres.iter().enumerate() {
                let ring = Stroke::new(scene.theme.cluster_text(k), 2.0);
                scene.circle(viewport.px(projection.point(centre)), 3.5, Some(scene.theme.paper), Some(ring));
            }
        });
        if !plot.shows_all() {
            offer_to_standardise::<Self>(scene, fit.data(), rescale);
        } else if !plot.is_line() && !plot.window.has_comparable_units() {
            let wider = fit.data().axis_name(usize::from(plot.window.span(1) > plot.window.span(0)));
            scene.hint = format!("The cells look skewed because the axes’ scales differ: {wider} rules the distances.");
            scene.offer = Some(("Standardise", standardise::<Self>(rescale)));
        }
    }
}
