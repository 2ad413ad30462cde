//! Q, or k-means's cost, against one parameter of the first cluster. The M-step goes to where its slope is zero.

mod stage;
mod state;
#[cfg(test)]
mod tests;

pub use state::Slope;

use crate::models::gaussian::Gaussians;
use crate::models::kmeans::KMeans;
use crate::models::kmeans::explain::MEMBERSHIP;
use crate::models::mixture::explain::{COUNT, RESPONSIBILITY};
use crate::models::mixture::flatten::Freedom;
use crate::studies::theory::prelude::*;

/// The sums are worked out afresh for each picture.
const MOST_ROWS: f64 = 1000.0;
/// A variance that collapses is followed down to this fraction of its old value, since Q is infinite at 0.
const COLLAPSED: f64 = 1e-9;

#[derive(Clone, Copy, Debug, PartialEq, Serialize)]
#[serde(rename_all = "lowercase")]
pub enum Varied {
    Bias,
    Mean,
    Weight,
    Centre,
    Variance,
}

impl Varied {
    const ALL: [Self; 5] = [Self::Bias, Self::Mean, Self::Weight, Self::Centre, Self::Variance];

    /// The run's kind of number for it.
    fn kind(self) -> &'static str {
        ["bias", "mean", "weight", "centre", "covariance"][self as usize]
    }

    fn label(self, studied: &Studied) -> String {
        let name = ["Bias", "Mean", "Mixing weight", "Centroid", "Variance"][self as usize];
        format!("{name} of {}", studied.cluster_name(0))
    }

    fn is_probability(self) -> bool {
        matches!(self, Self::Bias | Self::Weight)
    }

    /// Whether the M-step of this run sets it to the root of the slope.
    fn applies_to(self, fit: &AnyFit) -> bool {
        let Some(mixture) = fit.mixture() else {
            let is_on_a_line = |fit: &Rc<Fit<KMeans>>| fit.model().is_plain() && fit.dimensions() == 1;
            return self == Self::Centre && fit.of().is_some_and(is_on_a_line);
        };
        mixture.surface_axis().is_some_and(|axis| match self {
            Self::Weight => fit.k() == 2 && !mixture.fixes_weights(),
            Self::Variance => {
                let is_plain = |fit: &Rc<Fit<Mixture<Gaussians>>>| fit.model().family.regularisation == 0.0;
                fit.of().is_some_and(is_plain) && matches!(mixture.freedoms()[1], Freedom::Separate(_))
            }
            _ => {
                let has_prior = mixture.bound(0, &mixture.theta(0)).prior != 0.0;
                axis.kind == self.kind() && !has_prior && !matches!(mixture.freedoms()[0], Freedom::Fixed)
            }
        })
    }

    fn all_in(fit: &AnyFit) -> Vec<Self> {
        Self::ALL.into_iter().filter(|varied| varied.applies_to(fit)).collect()
    }
}

/// One round's responsibilities and other parameters are held.
struct Curve<'a> {
    fit: &'a AnyFit,
    varied: Varied,
    round: usize,
    /// The round's own value of the parameter.
    old: f64,
    /// For a probability, the expected counts for and against. For a variance, Σ r (x − μ)² and Σ r. Otherwise Σ rx
    /// and Σ r.
    sums: [f64; 2],
    /// For a variance, μ. The M-step moves the mean first, since the best mean does not depend on the variance.
    mean: f64,
}

/// Rounding alone must not tilt the tangent at the root.
fn difference(a: f64, b: f64) -> f64 {
    if (a - b).abs() < 1e-13 * a.abs() { 0.0 } else { a - b }
}

impl<'a> Curve<'a> {
    fn new(fit: &'a AnyFit, varied: Varied, round: usize) -> Self {
        let mut curve = Self { fit, varied, round, old: 0.0, sums: [0.0; 2], mean: 0.0 };
        curve.old = curve.term(varied.kind(), &[0]).value;
        if varied.is_probability() {
            curve.sums = [0, 1].map(|side| curve.expected_count(side).value);
        }
        if varied == Varied::Variance {
            let has_moved = Varied::Mean.applies_to(fit);
            curve.mean =
                if has_moved { Self::new(fit, Varied::Mean, round).best() } else { curve.term("mean", &[0]).value };
        }
        for (row, &x) in curve.xs().iter().enumerate() {
            let r = curve.responsibility(row).value;
            let summed = if varied == Varied::Variance { (x - curve.mean).powi(2) } else { x };
            curve.sums = [curve.sums[0] + r * summed, curve.sums[1] + r];
        }
        curve
    }

    fn term(&self, kind: &'static str, indices: &[usize]) -> Term {
        self.fit.explainer().term(Quantity::new(kind, self.round, indices))
    }

    /// The points, which a probability has no use for.
    fn xs(&self) -> &'a [f64] {
        let data = self.fit.points().filter(|_| !self.varied.is_probability());
        data.map_or(&[], |data| &data.points.axes()[0].values)
    }

    fn responsibility(&self, row: usize) -> Term {
        self.term(if self.varied == Varied::Centre { MEMBERSHIP } else { RESPONSIBILITY }, &[row, 0])
    }

    /// Of heads and of tails, or of each cluster's rows.
    fn expected_count(&self, side: usize) -> Term {
        if self.varied == Varied::Bias { self.term("expected", &[0, side]) } else { self.term(COUNT, &[side]) }
    }

    fn variance(&self) -> Term {
        self.term("covariance", &[0, 0])
    }

    fn theta(&self, mixture: &dyn AnyMixture, value: f64) -> Theta {
        let mut theta = mixture.theta(self.round);
        match self.varied {
            Varied::Weight => theta.weights = vec![value, 1.0 - value],
            Varied::Variance => theta.components[0] = vec![self.mean, value],
            _ => theta.components[0][0] = value,
        }
        theta
    }

    /// For k-means, the centroid that each row is measured from.
    fn centres(&self, value: f64) -> Vec<f64> {
        let Some(fit) = self.fit.of::<KMeans>() else { return Vec::new() };
        let centres = fit.run.params(self.round);
        let centre = |k: u8| if k == 0 { value } else { centres[usize::from(k)][0] };
        fit.model().labels(&centres).into_iter().map(centre).collect()
    }

    /// Q, or J = Σ (x − c)².
    fn height(&self, value: f64) -> f64 {
        match self.fit.mixture() {
            Some(mixture) => mixture.bound(self.round, &self.theta(&*mixture, value)).complete,
            None => self.xs().iter().zip(self.centres(value)).map(|(x, centre)| (x - centre).powi(2)).sum(),
        }
    }

    fn slope(&self, value: f64) -> f64 {
        let [a, b] = self.sums;
        let over = |count: f64, probability: f64| if count == 0.0 { 0.0 } else { count / probability };
        match self.varied {
            Varied::Bias | Varied::Weight => difference(over(a, value), over(b, 1.0 - value)),
            Varied::Mean => difference(a, b * value) / self.variance().value,
            Varied::Centre => 2.0 * difference(b * value, a),
            Varied::Variance => difference(a / value, b) / (2.0 * value),
        }
    }

    /// Where the M-step goes. A cluster with no rows stays.
    fn best(&self) -> f64 {
        let [a, b] = self.sums;
        let total = if self.varied.is_probability() { a + b } else { b };
        let root = if total > 0.0 { a / total } else { self.old };
        if self.varied == Varied::Variance { root.max(COLLAPSED * self.old) } else { root }
    }

    /// Around the best value, with the old one well inside.
    fn range(&self) -> [f64; 2] {
        let best = self.best();
        if self.varied == Varied::Variance {
            return [best.min(self.old) / 2.0, (2.0 * best).max(1.2 * self.old)];
        }
        let (low, high) = extent(self.xs().iter().copied());
        let span = if high > low { high - low } else { 1.0 };
        let reach = (2.0 * (self.old - best).abs()).max(0.15 * span);
        let range = [best - reach, best + reach];
        // Q plunges at 0 and 1.
        let limits = [best.min(self.old) / 2.0, (1.0 + best.max(self.old)) / 2.0];
        if self.varied.is_probability() { [range[0].max(limits[0]), range[1].min(limits[1])] } else { range }
    }
}
