//! EM for a Gaussian mixture, as a lecture writes it.

use super::{CovarianceType, Gaussians};
use crate::kit::explain::algorithm::{Algorithm, Lines, WriteAlgorithm};
use crate::models::mixture::algorithm::Likelihood;
use crate::models::prelude::*;

const MEANINGS: &str = "\
    x coordinate i: Data: the position of point i.
    𝒩 density ik: Gaussian density: the height of k’s bell at the point.
    μ mean k: Mean: the centre of Gaussian k.
    σ covariance k: Standard deviation. Its square is the variance.
    Σ covariance k: Covariance: the spread and tilt of a Gaussian.
    E conditional-mean ik: Conditional mean: what k expects in the gaps.
    C conditional-covariance ik: Conditional covariance: the doubt left in the gaps.
    I: The identity matrix.
    ε: Regularisation: it is added to every variance.";
const DENSITY_KINDS: &str =
    "density log-density deviation mahalanobis determinant log-determinant inverse cholesky cholesky-inverse";

impl WriteAlgorithm for Mixture<Gaussians> {
    fn algorithm(fit: &Fit<Self>) -> Algorithm {
        let family = fit.family();
        let is_line = family.dimensions() == 1;
        let spread = match (is_line, family.covariance == CovarianceType::Tied) {
            (true, true) => "σ²",
            (true, false) => "σ_k²",
            (false, true) => "Σ",
            (false, false) => "Σ_k",
        };
        let mut algorithm = fit.model().algorithm_with(&Likelihood {
            density: &["𝒩(x_i ∣ μ_k, ", spread, ")"].concat(),
            is_short: true,
            kinds: DENSITY_KINDS,
            needs_counts: !(family.fixed_means && family.fixed_covariances),
            meanings: MEANINGS,
        });
        algorithm.parameters.push(("μ", family.fixed_means));
        algorithm.parameters.push((if is_line { "σ²" } else { "Σ" }, family.fixed_covariances));
        let Algorithm { e_step, m_step, .. } = &mut algorithm;
        if family.has_gaps() {
            let mean = "E_k(x_{im}) = μ_m &+ Σ_{mo} Σ_{oo}^{-1} (x_{io} - μ_o)";
            e_step.formula(mean, "conditional-mean expected-coordinate");
            e_step.formula("C_{ik} = Σ_{mm} - Σ_{mo} Σ_{oo}^{-1} Σ_{om}", "conditional-covariance");
            e_step.words("Of k’s axes, o are observed and m missing. The density uses o alone, and E fills each gap.");
        }
        if !family.fixed_means {
            m_step.formula(r"μ_k = \frac{1}{N_k} \sum_i \resp_{ik} \, x_i", "mean weighted-sum");
        }
        if !family.fixed_covariances {
            refit_spread(m_step, family, spread);
        }
        algorithm
    }
}

fn refit_spread(m_step: &mut Lines, family: &Gaussians, spread: &str) {
    let is_line = family.dimensions() == 1;
    let spherical = format!(r"\frac{{I}}{{{} N_k}} \sum_i", family.dimensions());
    let mean = match family.covariance {
        CovarianceType::Tied => r"\frac{1}{\sum_k N_k} \sum_{i,k}",
        CovarianceType::Spherical if !is_line => &spherical,
        _ => r"\frac{1}{N_k} \sum_i",
    };
    let is_diagonal = family.covariance == CovarianceType::Diagonal && !is_line;
    // What a gap adds comes second, and the regularisation third.
    let [square, doubt, ridge] = match family.covariance {
        _ if is_line => ["(x_i - μ_k)²", "C_{ik}", "&+ ε"],
        CovarianceType::Diagonal => ["(x_{ij} - μ_{kj})²", "C_{ik,jj}", "&+ ε"],
        CovarianceType::Spherical => ["‖x_i - μ_k‖²", r"\text{tr}\, C_{ik}", "&+ ε I"],
        _ => ["(x_i - μ_k)(x_i - μ_k)ᵀ", "C_{ik}", "&+ ε I"],
    };
    let term = if family.has_gaps() { &["[", square, "&+", doubt, "]"].concat() } else { square };
    let name = if is_diagonal { "Σ_{k,jj}" } else { spread };
    let ridge = if family.regularisation > 0.0 { ridge } else { "" };
    m_step.formula(
        &[name, "=", mean, r" \resp_{ik} \,", term, ridge].concat(),
        "covariance scatter eigenvalue eigenvector",
    );
    if is_diagonal {
        m_step.words("That is for each axis j. All other entries are 0.");
    }
}
