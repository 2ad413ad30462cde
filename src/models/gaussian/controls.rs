//! The example, and the controls for Gaussians.

use super::covariance::{diagonal, entry_place};
use super::explain::{COVARIANCE, GaussianFit, MEAN};
use super::{CovarianceType, Gaussian, Gaussians};
use crate::kit::points::Axis;
use crate::kit::points::controls::{data_controls, example, image_control, standardise_control};
use crate::kit::points::projection::{FEW_AXES, Projection};
use crate::kit::points::seeding::step_aside;
use crate::math::cholesky::rescaled;
use crate::models::mixture::controls::{hold, reveal, set_k, variants};
use crate::models::prelude::*;

pub const ELLIPSES: Layer = Layer { name: "ellipses", label: "Ellipses (1σ, 2σ)", usual: true };
pub const CONTOURS: Layer = Layer { name: "contours", label: "Density contours", usual: false };

fn covariance_control(family: &Gaussians) -> Control {
    let choices = || CovarianceType::choices(family.dimensions());
    let choose = |kind| Edit::restart::<Mixture<Gaussians>>(move |scenario| scenario.options.family.covariance = kind);
    let options = choices().map(|(label, kind)| (label.into(), choose(Some(kind)))).collect();
    let chosen = choices().position(|(_, kind)| kind == family.covariance).unwrap_or(0);
    let label = if family.dimensions() == 1 { "Variances" } else { "Covariance" };
    Section::Fit.with(label, Widget::Choice { options, chosen })
}

/// One round variance for all, held fixed. As it shrinks, the responsibilities harden and EM becomes k-means.
fn shared_variance_control(fit: &GaussianFit) -> Control {
    /// The slider is in powers of ten of the data's variance. Past 0 it is off.
    const OFF: f64 = 0.2;
    let family = fit.family();
    let start = fit.run.params(0);
    let widest = family.points.axes().iter().map(Axis::unit_variance).fold(0.0, f64::max);
    let variance = start.components[0].covariance[(0, 0)];
    let is_set = family.fixed_covariances && family.covariance == CovarianceType::Tied;
    let set = move |power: f64| {
        if power > 0.0 {
            return Edit::restart::<Mixture<Gaussians>>(|scenario| {
                scenario.options.family.covariance = None;
                scenario.options.fixed = None;
            });
        }
        let mut start = Weighted::clone(&start);
        let shared = diagonal(&vec![widest * 10f64.powf(power); start.components[0].mean.len()]);
        start.components.iter_mut().for_each(|gaussian| gaussian.covariance = shared.clone());
        Edit::replay::<Mixture<Gaussians>>(move |scenario| {
            scenario.start = Start::Given(start.clone());
            scenario.options.family.covariance = Some(CovarianceType::Tied);
            scenario.options.fixed = Some(vec!["weights", "covariances"]);
        })
    };
    let (power, shown) =
        if is_set { ((variance / widest).log10().min(0.0), number::short(variance, 2)) } else { (OFF, "off".into()) };
    Section::Variants.with("One fixed σ²", Widget::slider(power, [-4.0, OFF, 0.05], shown, set))
}

/// With many axes a collapse is the rule, so the remedy is not folded away.
fn regularisation_control(family: &Gaussians) -> Option<Control> {
    let set = |amount| {
        Edit::replay::<Mixture<Gaussians>>(move |scenario| scenario.options.family.regularisation = Some(amount))
    };
    let section = if family.dimensions() > FEW_AXES { Section::Fit } else { Section::Variants };
    (!family.fixed_covariances).then(|| section.with("Regularisation", Widget::number(family.regularisation, set)))
}

/// Moves the Gaussians along with points that are being standardised.
pub fn rescale(params: &mut Params<Gaussians>, axes: &[Axis]) {
    let deviations = axes.iter().map(|axis| axis.unit_variance().sqrt()).collect::<Vec<_>>();
    for gaussian in &mut params.components {
        gaussian.mean.iter_mut().zip(axes).for_each(|(value, axis)| *value = axis.standardised(*value));
        gaussian.covariance = rescaled(&gaussian.covariance, &deviations);
    }
}

/// Sets an entry of component k's covariance, and every entry that the type keeps equal to it.
fn set_covariance(kind: CovarianceType, components: &mut [Gaussian], at: [usize; 3], value: f64) -> Result<()> {
    let [k, entry, _] = at;
    let size = components[k].mean.len();
    let (i, j) = entry_place(size, entry);
    if i != j && value != 0.0 && !kind.can_tilt() {
        return Err(Refusal::new("Only a full or tied covariance can tilt. Change the covariance type first."));
    }
    for gaussian in if kind == CovarianceType::Tied { components } else { &mut components[k..=k] } {
        gaussian.covariance[(i, j)] = value;
        gaussian.covariance[(j, i)] = value;
        if i == j && kind == CovarianceType::Spherical {
            gaussian.covariance = diagonal(&vec![value; size]);
        }
    }
    Ok(())
}

impl Controls for Mixture<Gaussians> {
    const LAYERS: &[Layer] = &[ELLIPSES, TRAILS, CONTOURS, TRUE_GROUPS];

    fn example() -> Scenario<Self> {
        example("faithful", 2)
    }

    fn controls(fit: &Fit<Self>, context: &Context) -> Vec<Control> {
        let mut controls = data_controls(&fit.scenario, context, |_| true);
        controls.extend(image_control(fit.data()));
        controls.extend(standardise_control::<Self>(fit.data(), rescale));
        controls.push(start::k_control(fit, "Clusters", |scenario, k| {
            let step = step_aside(&scenario.data.points);
            set_k(scenario, k, |a, b| a.mean == b.mean, |gaussian| gaussian.mean[0] += step)
        }));
        // A lone Gaussian on a line has one variance, whatever the type.
        controls.extend((fit.k() > 1 || fit.dimensions() > 1).then(|| covariance_control(fit.family())));
        controls.extend(start::controls(fit, context));
        controls.extend(
            [
                hold(fit, Section::Variants, "Hold weights fixed", "weights"),
                hold(fit, Section::Variants, "Hold means fixed", "means"),
                hold(fit, Section::Variants, "Hold spreads fixed", "covariances"),
                reveal(fit, context, Section::Variants, "Sources are known"),
            ]
            .into_iter()
            .flatten(),
        );
        controls.extend(variants(fit, context));
        controls.push(shared_variance_control(fit));
        controls.extend(regularisation_control(fit.family()));
        controls
    }

    fn set_parameter(scenario: &Scenario<Self>, params: &mut Self::Params, target: Quantity, value: f64) -> Result<()> {
        let covariance = scenario.options.family.covariance.unwrap_or_default();
        let [k, axis, _] = target.at;
        match target.kind {
            MEAN => params.components[k].mean[axis] = value,
            COVARIANCE => set_covariance(covariance, &mut params.components, target.at, value)?,
            _ => params.weights[k] = value,
        }
        Ok(())
    }

    fn conform(scenario: &mut Scenario<Self>) {
        let Some(params) = scenario.start.given_mut() else { return };
        let kind = scenario.options.family.covariance.unwrap_or_default();
        let given: Vec<_> = params.components.iter().map(|gaussian| gaussian.covariance.clone()).collect();
        let converted = kind.convert(&given);
        params.components.iter_mut().zip(converted).for_each(|(gaussian, matrix)| gaussian.covariance = matrix);
    }

    fn offered_layers(fit: &Fit<Self>) -> Vec<Layer> {
        let draws = |layer: &Layer| match *layer {
            TRAILS => !fit.family().fixed_means,
            TRUE_GROUPS => true,
            _ => fit.dimensions() > 1,
        };
        Self::LAYERS.iter().copied().filter(draws).collect()
    }

    fn landmarks(fit: &Fit<Self>, projection: &Projection) -> Vec<[f64; 2]> {
        let family = fit.family();
        let start = fit.run.params(0);
        let mut landmarks: Vec<_> =
            start.components.iter().map(|gaussian| projection.point(gaussian.mean.as_slice())).collect();
        if family.dimensions() == 1 {
            // Room for the curves' tails.
            let axis = &family.points.axes()[0];
            let tail = 0.5 * axis.variance.sqrt();
            landmarks.extend([[axis.min - tail, 0.0], [axis.max + tail, 0.0]]);
        }
        landmarks
    }
}
