//! What the studies and the Python export need of Gaussians.

use super::explain::GaussianFit;
use super::spec::{GaussianOptions, covariances, means};
use super::{CovarianceType, Gaussian, Gaussians};
use crate::kit::field::name_of;
use crate::models::abilities::{Check, Estimator, Phrase, Repeat, TOLERANCE, TOO_FEW_DIGITS, numpy_array};
use crate::models::mixture::abilities::FamilyAbilities;
use crate::models::mixture::abilities::NUDGE;
use crate::models::prelude::*;

/// Too few to estimate a mean and a covariance from, in the plane. A tilted one needs another for each further axis.
const FEW_POINTS: f64 = 5.0;
/// scikit-learn adds 2e-15 to every expected count, which is not negligible beside a count below this.
const LEAST_COUNT: f64 = 1e-8;
/// The relative error that a few hundred operations leave.
const ROUNDING_ERROR: f64 = 1e-14;

impl FamilyAbilities for Gaussians {
    const RIVAL: Option<ModelKind> = Some(ModelKind::KMeans);
    const FORMS: &[&str] = &["full", "tied", "diag", "spherical"];

    fn keep_fixed(&self, held: &Gaussian, seeded: &Gaussian) -> Gaussian {
        Gaussian {
            mean: if self.fixed_means { held } else { seeded }.mean.clone(),
            covariance: if self.fixed_covariances { held } else { seeded }.covariance.clone(),
        }
    }

    /// The mean if it is free, and else the width. A covariance of its own would not stay tied.
    fn nudged(&self, gaussian: &Gaussian, target: &Gaussian) -> Gaussian {
        let mut nudged = gaussian.clone();
        if !self.fixed_means {
            nudged.mean = Self::blend(gaussian, target, NUDGE).mean;
        } else if !self.fixed_covariances && self.covariance != CovarianceType::Tied {
            nudged.covariance = gaussian.covariance.map(|entry| entry * (1.0 - NUDGE));
        }
        nudged
    }

    fn variants(scenario: &Scenario<Mixture<Self>>) -> Vec<(String, Value)> {
        let dimensions = scenario.data.points.dimensions();
        let noun = if dimensions == 1 { "variances" } else { "covariances" };
        let variant = |(label, kind)| {
            (format!("{label} {noun}"), written(&GaussianOptions { covariance: Some(kind), regularisation: None }))
        };
        CovarianceType::choices(dimensions).map(variant).collect()
    }

    fn option_phrases(options: &GaussianOptions) -> Vec<Phrase> {
        let kind = options.covariance.unwrap_or_default();
        let words = ["full", "tied", "diagonal", "spherical"][kind as usize];
        let amount = options.regularisation.unwrap_or(0.0);
        vec![
            Phrase::new("covariance", words, kind == CovarianceType::Full),
            Phrase::new("regularisation", format!("regularisation {}", stringify(&written(&amount))), amount == 0.0),
        ]
    }

    fn forms(scenario: &Scenario<Mixture<Self>>) -> Vec<(&'static str, Scenario<Mixture<Self>>)> {
        if scenario.options.fixes("covariances") {
            return Vec::new();
        }
        let form = |(label, kind)| {
            let mut form = scenario.clone();
            form.options.family.covariance = Some(kind);
            Controls::conform(&mut form);
            (label, form)
        };
        CovarianceType::choices(scenario.data.points.dimensions()).map(form).collect()
    }

    /// A Gaussian is near to collapse, in data that had points enough for it not to be.
    fn caution(fit: &GaussianFit, round: usize) -> Option<&'static str> {
        let rows = fit.rows() as f64;
        let further_axes =
            if fit.family().covariance == CovarianceType::Full { fit.dimensions().max(2) - 2 } else { 0 };
        let few = FEW_POINTS + further_axes as f64;
        let has_enough = rows >= 2.0 * few * fit.k() as f64;
        let rests_on_few = fit.run.params(round).weights.iter().any(|weight| weight * rows < few);
        (has_enough && rests_on_few)
            .then_some("one Gaussian rests on very few points, which can flatter the likelihood")
    }

    fn scikit_learn<'a>(fit: &'a GaussianFit, iterations: usize, budget: &'a Budget) -> Repeat<'a> {
        if fit.model().assignment != Assignment::Posterior {
            return Err("finds responsibilities only by Bayes’ rule");
        }
        if fit.scenario.options.fixes_any() {
            return Err("cannot hold parameters fixed");
        }
        if fit.model().labels.iter().any(|labels| labels.iter().any(Option::is_some)) {
            return Err("cannot use known labels");
        }
        Ok(Box::pin(async move {
            // A run that is balanced between two ends may fall the same way as one of these, but not as both.
            for sign in [1.0, -1.0] {
                let shifted = shifted_run(fit, iterations, sign, budget).await?;
                check_agreement(fit, &fit.run.params(iterations), &shifted)?;
            }
            Ok(estimator(fit, iterations))
        }))
    }
}

/// Where the run ends when it is made as the script makes it: about the data's mean, and with errors as large as
/// scikit-learn's in every iteration. `sign` reverses them all.
async fn shifted_run(
    fit: &GaussianFit,
    iterations: usize,
    sign: f64,
    budget: &Budget,
) -> Result<Params<Gaussians>, &'static str> {
    let axes = fit.family().points.axes();
    let mut scenario = fit.scenario.with_start(fit.start_at(0));
    let columns = axes.iter().map(|axis| axis.values.iter().map(|value| value - axis.mean).collect()).collect();
    scenario.data_mut().points = Rc::new(Points::from_columns(columns));
    let model = scenario.check().or(Err(TOO_FEW_DIGITS))?;
    let mut params = Params::<Gaussians>::clone(&fit.run.params(0));
    for gaussian in &mut params.components {
        axes.iter().enumerate().for_each(|(i, axis)| gaussian.mean[i] -= axis.mean);
    }
    let mut angle = 0.0;
    for round in 0..=iterations {
        if params.weights.iter().any(|weight| weight * (fit.rows() as f64) < LEAST_COUNT) {
            return Err("treats a Gaussian with almost no points differently, and this run has one");
        }
        for gaussian in &mut params.components {
            for i in 0..axes.len() {
                let deviation = gaussian.covariance[(i, i)].sqrt();
                let distance = (gaussian.mean[i] / deviation).abs();
                // But for full covariances, it finds a variance as the mean square less the squared mean.
                let lost = if fit.family().covariance == CovarianceType::Full { distance } else { distance * distance };
                let error = ROUNDING_ERROR + 4.0 * f64::EPSILON * lost;
                if error > TOLERANCE / 10.0 {
                    return Err("loses its digits on a Gaussian so narrow for its distance from the others");
                }
                angle += 1.0;
                gaussian.mean[i] += sign * error * deviation * libm::sin(angle * angle);
            }
        }
        if round < iterations {
            let statistics = model.e_step(&params, budget).await.statistics;
            params = model.m_step(&params, &statistics, budget).await.params;
        }
    }
    for gaussian in &mut params.components {
        axes.iter().enumerate().for_each(|(i, axis)| gaussian.mean[i] += axis.mean);
    }
    Ok(params)
}

/// The script's checks, with room to spare.
fn check_agreement(fit: &GaussianFit, own: &Params<Gaussians>, other: &Params<Gaussians>) -> Result<(), &'static str> {
    let is_near = |a: f64, b: f64, unit: f64| (a - b).abs() <= TOLERANCE / 4.0 * unit;
    let mut agrees = own.weights.iter().zip(&other.weights).all(|(a, b)| is_near(*a, *b, 1.0));
    let mut is_far_out = false;
    for (a, b) in own.components.iter().zip(&other.components) {
        let deviation = |i: usize| a.covariance[(i, i)].sqrt();
        for i in 0..fit.dimensions() {
            let last_place = f64::EPSILON * a.mean[i].abs();
            is_far_out |= last_place > TOLERANCE / 1000.0 * deviation(i);
            agrees &= is_near(a.mean[i], b.mean[i], deviation(i)) && last_place < TOLERANCE * deviation(i);
            agrees &= (0..=i).all(|j| is_near(a.covariance[(i, j)], b.covariance[(i, j)], deviation(i) * deviation(j)));
        }
    }
    match (agrees, is_far_out) {
        (true, _) => Ok(()),
        (_, true) => Err(TOO_FEW_DIGITS),
        _ => Err("may end elsewhere, since this run magnifies the smallest rounding error. Try another start"),
    }
}

fn estimator(fit: &GaussianFit, iterations: usize) -> Estimator {
    let k = fit.k();
    let covariance = name_of(&fit.family().covariance);
    // The precisions as scikit-learn takes them, and the K whole matrices of what it gives.
    let [precisions, matrices] = match fit.family().covariance {
        CovarianceType::Full => ["precisions", "model.covariances_"],
        CovarianceType::Tied => ["precisions[0]", "np.array([model.covariances_] * len(means))"],
        CovarianceType::Diagonal => {
            ["np.diagonal(precisions, axis1=1, axis2=2)", "np.array([np.diag(row) for row in model.covariances_])"]
        }
        CovarianceType::Spherical => {
            ["precisions[:, 0, 0]", "np.array([variance * np.eye(X.shape[1]) for variance in model.covariances_])"]
        }
    };
    let [start, end] = [0, iterations].map(|round| fit.run.params(round));
    let regularisation = stringify(&written(&fit.family().regularisation));
    let fit = format!(
        "weights = {}\nmeans = {}\ncovariances = {}\n\
         precisions = np.linalg.inv(covariances)\nprecisions = (precisions + precisions.transpose(0, 2, 1)) / 2\n\n\
         # With tol=0 it runs every iteration, and then warns that it has not converged.\n\
         warnings.simplefilter(\"ignore\", ConvergenceWarning)\n\
         model = GaussianMixture(\n    {k}, covariance_type=\"{covariance}\", reg_covar={regularisation}, tol=0, max_iter={iterations},\n    \
         weights_init=weights / weights.sum(), means_init=means - origin, precisions_init={precisions},\n).fit(X)\n\
         weights = model.weights_\nmeans = model.means_ + origin\ncovariances = {matrices}\n\
         deviations = np.sqrt(np.diagonal(covariances, axis1=1, axis2=2))\n\
         print(\"weights\", weights, \"means\", means, \"covariances\", covariances, sep=\"\\n\")\n\
         print(\"log-likelihood\", model.score(X) * len(X))",
        numpy_array(start.weights.clone()),
        numpy_array(means(&start.components)),
        numpy_array(covariances(&start.components))
    );
    let check = |name, expected, unit: &str| Check { name, expected, unit: unit.into() };
    Estimator {
        imports: "import warnings\n\nimport numpy as np\n\
                  from sklearn.exceptions import ConvergenceWarning\nfrom sklearn.mixture import GaussianMixture",
        fit,
        checks: vec![
            check("weights", numpy_array(end.weights.clone()), "1"),
            check("means", numpy_array(means(&end.components)), "deviations"),
            check(
                "covariances",
                numpy_array(covariances(&end.components)),
                "deviations[:, :, None] * deviations[:, None, :]",
            ),
        ],
    }
}
