//! What every model of points sets up alike.

use super::datasets::{DATASETS, Dataset};
use super::{Axis, edits};
use crate::kit::prelude::*;

const SIZES: [usize; 7] = [30, 100, 300, 1000, 10_000, 100_000, 1_000_000];
const STANDARDISED: &str = " (standardised)";
/// Smaller rows are more likely to be measurements.
const LEAST_IMAGE_SIDE: usize = 3;
/// Standard deviations that differ by more than this factor are taken to be in different units.
const COMPARABLE_DEVIATIONS: f64 = 10.0;

pub fn example<M: Spec<Data = PointData>>(name: &str, seed: u64) -> Scenario<M> {
    let dataset = Dataset::named(name).unwrap_or(&DATASETS[0]);
    Scenario::new(dataset.title, PointData::built_in(dataset, 1, None), Start::random(dataset.clusters, seed))
}

/// A start for new points: the same method and seed, or else k-means++, if the model has that method.
pub fn reseeded<M: Spec>(current: Option<Seeded>, k: usize) -> Start<M::Params> {
    let Seeded { method, seed, .. } = current.unwrap_or(Seeded { method: Method::KMeansPlusPlus, k, seed: 1 });
    if M::METHODS.contains(&method) { Start::Seeded(Seeded { method, k, seed }) } else { Start::random(k, seed) }
}

pub fn data_controls<M: Spec<Data = PointData>>(
    scenario: &Scenario<M>,
    context: &Context,
    fits: fn(&Dataset) -> bool,
) -> Vec<Control> {
    let use_dataset = |dataset: &'static Dataset, seed: u64, count: Option<usize>, k: usize| {
        Edit::try_restart::<M>(move |scenario| {
            dataset.check_arrived()?;
            scenario.title = dataset.title.into();
            scenario.data = Rc::new(PointData::built_in(dataset, seed, count));
            scenario.start = reseeded::<M>(scenario.start.seeded(), k);
            Ok(())
        })
    };
    let data = &scenario.data;
    let rows = data.points.len();
    let datasets: Vec<&'static Dataset> = DATASETS.iter().filter(|dataset| fits(dataset)).collect();
    let chosen = data.source.and_then(|source| datasets.iter().position(|dataset| dataset.name == source.name));
    let option = |dataset: &&'static Dataset| (dataset.title.into(), use_dataset(dataset, 1, None, dataset.clusters));
    let mut controls = vec![
        Section::Data.with("Data", Widget::choice(datasets.iter().map(option).collect(), chosen, "Your points")),
        Section::Data.with(size_in_words(data), Widget::Note),
    ];
    if data.labels.names.is_some() {
        let remove = Edit::replay::<M>(|scenario| scenario.data_mut().labels.names = None);
        controls.push(Section::Data.with("Remove the names", Widget::Button(remove)));
    }
    let mut offer = |label: &str, widget| controls.push(Section::EditData.with(label, widget));
    let generated = chosen.map(|index| datasets[index]).filter(|dataset| dataset.generated.is_some());
    if let Some((dataset, source)) = generated.zip(data.source) {
        let sizes = SIZES.map(|size| (grouped(size), use_dataset(dataset, source.seed, Some(size), scenario.k())));
        offer("Points", Widget::choice(sizes.into(), SIZES.iter().position(|size| *size == rows), &grouped(rows)));
        offer("Draw new points", Widget::Button(use_dataset(dataset, context.seed, Some(rows), scenario.k())));
    }
    let duplicate = data.points.point(context.focus.row.unwrap_or(rows - 1));
    offer("Add a point to type over", Widget::Button(edits::add(vec![duplicate])));
    if let Some(row) = context.focus.row.filter(|_| rows > 1) {
        offer(&format!("Remove point {}", data.labels.name(row)), Widget::Button(edits::erase(vec![row])));
    }
    controls
}

fn size_in_words(PointData { points, axes, .. }: &PointData) -> String {
    let is_standardised = axes.first().is_some_and(|name| name.ends_with(STANDARDISED));
    let rows = counted(points.len(), if is_standardised { "standardised point" } else { "point" });
    match (points.dimensions(), points.axes().iter().map(|axis| axis.missing).sum()) {
        (1 | 2, 0) => format!("{rows} · edit in the picture"),
        (dimensions, 0) => format!("{rows} in {} dimensions", grouped(dimensions)),
        (dimensions, missing) => {
            format!("{rows} in {dimensions} dimensions, with {}", counted(missing, "missing value"))
        }
    }
}

/// For rows that could be square images, or that are images already.
pub fn image_control(data: &PointData) -> Option<Control> {
    let dimensions = data.points.dimensions();
    let side = Some(dimensions.isqrt()).filter(|side| side * side == dimensions && *side >= LEAST_IMAGE_SIDE);
    let on = data.image_width.is_some();
    let flip = Edit::points(move |data| {
        data.image_width = side.filter(|_| !on);
        data.source = None;
        Ok(())
    });
    (data.source.is_none() && (on || side.is_some()))
        .then(|| Section::Data.with("Rows are images", Widget::Toggle { on, flip }))
}

/// Where one axis is far wider than another, says so and offers the remedy. Pixels share one scale already.
pub fn offer_to_standardise<M: Spec<Data = PointData>>(
    scene: &mut Scene,
    data: &PointData,
    rescale: fn(&mut M::Params, &[Axis]),
) {
    let variances = || data.points.axes().iter().map(|axis| axis.variance);
    let (least, greatest) = extent(variances().filter(|variance| *variance > 0.0));
    if data.image_width.is_none() && greatest > COMPARABLE_DEVIATIONS.powi(2) * least {
        let widest = data.axis_name_without_unit(arg_max(variances()));
        scene.hint = format!("The scales differ widely: {widest} rules the distances.");
        scene.offer = Some(("Standardise", standardise::<M>(rescale)));
    }
}

/// Unless the axes are standard already.
pub fn standardise_control<M: Spec<Data = PointData>>(
    data: &PointData,
    rescale: fn(&mut M::Params, &[Axis]),
) -> Option<Control> {
    let would_move = |axis: &Axis| [axis.min, axis.max].iter().any(|end| (axis.standardised(*end) - end).abs() > 1e-9);
    let control = || Section::EditData.with("Standardise the axes", Widget::Button(standardise::<M>(rescale)));
    data.points.axes().iter().any(would_move).then(control)
}

/// Gives each axis mean 0 and variance 1. `rescale` moves a start by hand along with the points, given the old axes.
pub fn standardise<M: Spec<Data = PointData>>(rescale: fn(&mut M::Params, &[Axis])) -> Command {
    Edit::try_restart::<M>(move |scenario| {
        let points = scenario.data.points.clone();
        if let Some(params) = scenario.start.given_mut() {
            rescale(params, points.axes());
        }
        let data = scenario.data_mut();
        let name = |axis| format!("{}{STANDARDISED}", data.axis_name_without_unit(axis));
        data.axes = (0..points.dimensions()).map(name).collect();
        let column = |axis: &Axis| axis.values.iter().map(|value| axis.standardised(*value)).collect();
        edits::replace(data, points.axes().iter().map(column).collect())
    })
}
