//! The parts of a Gaussian's density.

use super::inverse::Seen;
use super::{COVARIANCE, GaussianFit, MEAN};
use crate::kit::points::explain::COORDINATE;
use crate::models::gaussian::Gaussians;
use crate::models::mixture::explain::LOG_DENSITY;
use crate::models::prelude::*;

/// [row, cluster, axis]: x − μ
const DEVIATION: &str = "deviation";
/// [row, cluster]
const MAHALANOBIS: &str = "mahalanobis";

/// A determinant outside this range would overflow on the way to the density.
const DETERMINANTS: Range<f64> = 1e-250..1e250;

impl GaussianFit {
    /// x − μ on one axis.
    pub(super) fn deviation<'a>(&self, round: usize, row: usize, k: usize, axis: usize) -> Expr<'a> {
        self.input(COORDINATE, 0, &[row, axis]) - self.input(MEAN, round, &[k, axis])
    }

    /// x − μ, over the axes that are seen.
    pub(super) fn deviations(&self, round: usize, row: usize, k: usize) -> Array<'_> {
        let seen = Seen::by(self, round, row, k);
        let minus = Some(seen.symbol("μ"));
        let length = seen.axes.len();
        let entry = move |place: usize| self.term(Quantity::new(DEVIATION, round, &[row, k, seen.axes[place]]));
        Array { minus, ..Array::vector(self.named(Symbol::new("x").row(row)), length, entry) }
    }
}

/// The density is exp(−first) / second. `None` for a second that is too large or too small to hold.
fn parts(fit: &GaussianFit, round: usize, row: usize, k: usize) -> (Expr<'_>, Option<Expr<'_>>) {
    if fit.dimensions() == 1 {
        let variance = fit.input(COVARIANCE, round, &[k]);
        let exponent = fit.deviation(round, row, k, 0).pow(2.0) / (Expr::from(2.0) * variance.clone());
        return (exponent, Some((Expr::two_pi() * variance).sqrt()));
    }
    let seen = Seen::by(fit, round, row, k);
    let determinant = seen.determinant();
    let scale = DETERMINANTS.contains(&determinant.value).then(|| match seen.axes.len() {
        1 => (Expr::two_pi() * determinant).sqrt(),
        2 => Expr::two_pi() * Expr::from(determinant).sqrt(),
        size => (Expr::two_pi().pow(size as f64) * determinant).sqrt(),
    });
    (Expr::from(0.5) * fit.input(MAHALANOBIS, round, &[row, k]), scale)
}

pub fn formula(fit: &GaussianFit, round: usize, row: usize, k: usize) -> Expr<'_> {
    match parts(fit, round, row, k) {
        (exponent, Some(scale)) => (-exponent).exp() / scale,
        (_, None) => fit.input(LOG_DENSITY, round, &[row, k]).exp(),
    }
}

pub fn log_formula(fit: &GaussianFit, round: usize, row: usize, k: usize) -> Expr<'_> {
    let seen = Seen::by(fit, round, row, k);
    match parts(fit, round, row, k) {
        (exponent, Some(scale)) if seen.axes.len() <= 2 => -exponent - scale.ln(),
        (exponent, _) => {
            -exponent
                - Expr::from(0.5) * seen.log_determinant()
                - Expr::from(seen.axes.len() as f64 / 2.0) * Expr::two_pi().ln()
        }
    }
}

pub fn annotate<'a>(fit: &'a GaussianFit, density: Quantity, working: Working<'a>) -> Working<'a> {
    let Quantity { round, at: [row, k, _], .. } = density;
    if fit.dimensions() == 1 {
        return working;
    }
    let seen = Seen::by(fit, round, row, k);
    let name = match fit.family().points.is_complete(row) {
        true => "The density.",
        false => "The marginal density: what is missing is left out of x, μ and Σ.",
    };
    working
        .showing(vec![fit.deviations(round, row, k), seen.inverse()])
        .noting(format!("{name} D² is the squared Mahalanobis distance."))
}

fn mahalanobis(fit: &GaussianFit, Quantity { round, at: [row, k, _], .. }: Quantity) -> Working<'_> {
    let deviations = fit.deviations(round, row, k);
    let formula =
        Expr::product(vec![deviations.clone().transposed(), Seen::by(fit, round, row, k).inverse(), deviations]);
    let meaning = match fit.dimensions() {
        2 if fit.family().points.is_complete(row) => "1 on the 1σ ellipse and 4 on the 2σ ellipse",
        _ => "the distance in standard deviations, squared",
    };
    Working::new(
        format!("How far is point {} from {}, measured by {1}’s own shape?", fit.row_name(row), cluster_name(k)),
        formula,
    )
    .noting(format!("The squared Mahalanobis distance: {meaning}."))
}

fn deviation(fit: &GaussianFit, Quantity { round, at: [row, k, axis], .. }: Quantity) -> Working<'_> {
    let question =
        format!("How far is point {} from {}’s mean in {}?", fit.row_name(row), cluster_name(k), fit.axis_word(axis));
    match fit.value(COORDINATE, 0, &[row, axis]).is_nan() {
        true => Working::given(question, "That coordinate is missing, so it is left out."),
        false => Working::new(question, fit.deviation(round, row, k, axis)),
    }
}

/// The clusters, where there is more than one axis.
fn beyond_a_line(fit: &GaussianFit) -> usize {
    if fit.dimensions() > 1 { fit.k() } else { 0 }
}

pub fn rules() -> Vec<Rule<Mixture<Gaussians>>> {
    vec![
        Rule {
            kind: DEVIATION,
            timing: Timing::Parameters,
            extent: |fit| vec![fit.rows(), beyond_a_line(fit), fit.dimensions()],
            term: |fit, Quantity { round, at: [row, k, axis], .. }| {
                let deviation = fit.value(COORDINATE, 0, &[row, axis]) - fit.value(MEAN, round, &[k, axis]);
                let symbol = fit.on_axis(Symbol::new("(x − μ)").row(row).cluster(k), axis);
                symbol.is(if deviation.is_nan() { 0.0 } else { deviation })
            },
            working: deviation,
        },
        Rule {
            kind: MAHALANOBIS,
            timing: Timing::Parameters,
            extent: |fit| vec![fit.rows(), beyond_a_line(fit)],
            term: |fit, Quantity { round, at: [row, k, _], .. }| {
                let seen: Vec<f64> = fit.family().points.coordinates(row).filter(|value| !value.is_nan()).collect();
                let distance = Seen::by(fit, round, row, k).density().mahalanobis_squared(&seen);
                Symbol::new("D").row(row).cluster(k).raised("2").is(distance)
            },
            working: mahalanobis,
        },
    ]
}
