//! The example, and the controls for waiting times.

use super::Exponentials;
use crate::kit::points::controls::{data_controls, example};
use crate::kit::points::projection::Projection;
use crate::models::mixture::controls::{hold, reveal, set_k, set_number, variants};
use crate::models::prelude::*;

impl Controls for Mixture<Exponentials> {
    const LAYERS: &[Layer] = &[TRAILS, TRUE_GROUPS];

    fn example() -> Scenario<Self> {
        example("waits", 1)
    }

    fn controls(fit: &Fit<Self>, context: &Context) -> Vec<Control> {
        let mut controls =
            data_controls(&fit.scenario, context, |set| matches!(set.name, "waits" | "faithful-waiting"));
        controls
            .push(start::k_control(fit, "Clusters", |scenario, k| set_k(scenario, k, f64::eq, |rate| *rate /= 2.0)));
        controls.extend(start::controls(fit, context));
        controls.extend(
            [
                hold(fit, Section::Variants, "Hold weights fixed", "weights"),
                hold(fit, Section::Variants, "Hold rates fixed", "rates"),
                reveal(fit, context, Section::Variants, "Sources are known"),
            ]
            .into_iter()
            .flatten(),
        );
        controls.extend(variants(fit, context));
        controls
    }

    fn set_parameter(_: &Scenario<Self>, params: &mut Self::Params, parameter: Quantity, value: f64) -> Result<()> {
        set_number(params, parameter, value)
    }

    fn offered_layers(fit: &Fit<Self>) -> Vec<Layer> {
        if fit.family().fixed_rates { vec![TRUE_GROUPS] } else { Self::LAYERS.to_vec() }
    }

    fn landmarks(fit: &Fit<Self>, _: &Projection) -> Vec<[f64; 2]> {
        let start = fit.run.params(0);
        let mean_waits = start.components.iter().map(|rate| [1.0 / rate, 0.0]);
        mean_waits.chain([[0.0, 0.0]]).collect()
    }
}
