//! The example, and the controls for k-means.

use super::spec::KMeansOptions;
use super::twins::coincide;
use super::{CentreKind, Centres, KMeans};
use crate::kit::points::Axis;
use crate::kit::points::controls::{data_controls, example, image_control, standardise_control};
use crate::kit::points::projection::Projection;
use crate::kit::points::scatter::MOST_SHAPES;
use crate::kit::points::seeding::step_aside;
use crate::kit::prelude::*;

pub const CELLS: Layer = Layer { name: "cells", label: "Voronoi cells", usual: true };
pub const SPOKES: Layer = Layer { name: "lines", label: "Assignment lines", usual: true };

/// Each with its order, and whether its root is taken.
const DISTANCES: [(&str, f64, bool); 3] =
    [("Euclidean", 2.0, true), ("Squared", 2.0, false), ("Manhattan", 1.0, false)];
/// The last is one of the others under any of [`DISTANCES`].
const CENTRES: [(&str, CentreKind); 4] = [
    ("Mean", CentreKind::Centroid),
    ("Median", CentreKind::Median),
    ("Medoid", CentreKind::Medoid),
    ("Best spot", CentreKind::Mean),
];

/// Moves the centres along with points that are being standardised.
pub fn rescale(centres: &mut Centres, axes: &[Axis]) {
    for (value, axis) in centres.iter_mut().flat_map(|centre| centre.iter_mut().zip(axes)) {
        *value = axis.standardised(*value);
    }
}

fn set_k(scenario: &mut Scenario<KMeans>, k: usize) -> Result<()> {
    let step = step_aside(&scenario.data.points);
    start::set_k(scenario, k, |centres, spare| {
        start::resize(centres, &spare, k, |a, b| coincide(a, b), |centre| centre[0] += step)
    })
}

/// The distance and the centre, in a question's words. Choosing one keeps the other.
fn variants(model: &KMeans) -> [Control; 3] {
    let &KMeans { order, root, centre, .. } = model;
    let option = |label: &str, options: KMeansOptions| {
        (label.to_string(), Edit::restart::<KMeans>(move |scenario| scenario.options = options.clone()))
    };
    let distances = DISTANCES.map(|(label, order, root)| option(label, KMeansOptions::of(order, root, centre)));
    let distance = DISTANCES.iter().position(|named| named.1 == order && (named.2 == root || order == 1.0));
    let kinds = &CENTRES[..CENTRES.len() - usize::from(distance.is_some())];
    let centres = kinds.iter().map(|&(label, kind)| {
        option(label, KMeansOptions::of(order, root || (kind == CentreKind::Medoid && order != 2.0), kind))
    });
    let chosen = kinds.iter().position(|(_, kind)| *kind == centre).unwrap_or(0);
    let set_order = |order| {
        Edit::replay::<KMeans>(move |scenario| {
            scenario.options.minkowski = Some(order);
            scenario.options.root.take_if(|root| !*root);
        })
    };
    [
        Section::Variants.with("Distance", Widget::choice(distances.into(), distance, "Minkowski")),
        Section::Variants.with("Centre", Widget::Choice { options: centres.collect(), chosen }),
        Section::Variants.with("Order r", Widget::slider(order, [1.0, 8.0, 0.25], number::short(order, 2), set_order)),
    ]
}

impl Controls for KMeans {
    const LAYERS: &[Layer] = &[CELLS, SPOKES, TRAILS, TRUE_GROUPS];

    fn example() -> Scenario<Self> {
        example("blobs", 4)
    }

    fn controls(fit: &Fit<Self>, context: &Context) -> Vec<Control> {
        let mut controls = data_controls(&fit.scenario, context, |_| true);
        controls.extend(image_control(fit.data()));
        controls.extend(standardise_control::<Self>(fit.data(), rescale));
        controls.push(start::k_control(fit, "Clusters", set_k));
        controls.extend(start::controls(fit, context));
        controls.extend(variants(fit.model()));
        controls
    }

    fn set_parameter(_: &Scenario<Self>, centres: &mut Centres, centre: Quantity, value: f64) -> Result<()> {
        let [k, axis, _] = centre.at;
        centres[k][axis] = value;
        Ok(())
    }

    /// In more than two dimensions, a point in one cell of the picture could belong to another centre.
    fn offered_layers(fit: &Fit<Self>) -> Vec<Layer> {
        let draws = |layer: &Layer| match *layer {
            CELLS => fit.dimensions() <= 2 && fit.k() > 1,
            SPOKES => fit.model().points.len() <= MOST_SHAPES,
            _ => true,
        };
        Self::LAYERS.iter().copied().filter(draws).collect()
    }

    fn landmarks(fit: &Fit<Self>, projection: &Projection) -> Vec<[f64; 2]> {
        fit.run.params(0).iter().map(|centre| projection.point(centre)).collect()
    }
}
