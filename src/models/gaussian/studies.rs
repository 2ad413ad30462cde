//! What the studies and the Python export need of Gaussians.

use super::explain::GaussianFit;
use super::spec::{GaussianOptions, covariances, means};
use super::{CovarianceType, Gaussian, Gaussians};
use crate::kit::field::name_of;
use crate::models::abilities::{Estimator, Phrase, numpy_array};
use crate::models::mixture::abilities::FamilyAbilities;
use crate::models::mixture::abilities::NUDGE;
use crate::models::prelude::*;

/// Too few to estimate a mean and a covariance from, in the plane. A tilted one needs another for each further axis.
const FEW_POINTS: f64 = 5.0;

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

    fn scikit_learn(fit: &GaussianFit, iterations: usize) -> Result<Estimator, &'static str> {
        if fit.model().assignment != Assignment::Posterior {
            return Err("finds responsibilities only by Bayes’ rule");
        }
        if fit.scenario.options.fixes_any() {
            return Err("cannot hold parameters fixed");
        }
        if fit.model().labels.iter().any(|labels| labels.iter().any(Option::is_some)) {
            return Err("cannot use known labels");
        }
        Ok(Estimator {
            imports: "import warnings\n\nimport numpy as np\n\
                      from sklearn.exceptions import ConvergenceWarning\nfrom sklearn.mixture import GaussianMixture",
            fit: python_fit(fit, iterations),
            attribute: "means_",
            expected: numpy_array(means(&fit.run.params(iterations).components)),
        })
    }
}

fn python_fit(fit: &GaussianFit, iterations: usize) -> String {
    let k = fit.k();
    let covariance = name_of(&fit.family().covariance);
    let precisions = match fit.family().covariance {
        CovarianceType::Full => "np.linalg.inv(covariances)",
        CovarianceType::Tied => "np.linalg.inv(covariances[0])",
        CovarianceType::Diagonal => "1 / np.diagonal(covariances, axis1=1, axis2=2)",
        CovarianceType::Spherical => "1 / covariances[:, 0, 0]",
    };
    let start = fit.run.params(0);
    let regularisation = stringify(&written(&fit.family().regularisation));
    format!(
        "weights = {}\nmeans = {}\ncovariances = {}\n\n\
         # With tol=0 it runs every iteration, and then warns that it has not converged.\n\
         warnings.simplefilter(\"ignore\", ConvergenceWarning)\n\
         model = GaussianMixture(\n    {k}, covariance_type=\"{covariance}\", reg_covar={regularisation}, tol=0, max_iter={iterations},\n    \
         weights_init=weights / weights.sum(), means_init=means, precisions_init={precisions},\n).fit(X)\n\
         print(\"weights\", model.weights_, \"means\", model.means_, \"covariances\", model.covariances_, sep=\"\\n\")\n\
         print(\"log-likelihood\", model.score(X) * len(X))",
        numpy_array(start.weights.clone()),
        numpy_array(means(&start.components)),
        numpy_array(covariances(&start.components))
    )
}
