//! ln Σ qx ≥ Σ q ln x and (Σ qx)² ≤ Σ qx², for a few weighted points.

mod stage;
mod state;
#[cfg(test)]
mod tests;

#[derive(Clone, Debug, PartialEq)]
pub struct Jensen {
    /// Positive.
    places: Vec<f64>,
    /// They sum to 1.
    weights: Vec<f64>,
    /// Whether the curve is x² and not ln x.
    is_convex: bool,
    /// The greatest place that a point can be dragged to.
    most: f64,
}

impl Jensen {
    fn curve(&self, x: f64) -> f64 {
        if self.is_convex { x * x } else { x.ln() }
    }

    fn mean(&self) -> f64 {
        crate::math::dot(&self.places, &self.weights)
    }

    fn curve_at_mean(&self) -> f64 {
        self.curve(self.mean())
    }

    fn mean_of_curve(&self) -> f64 {
        self.places.iter().zip(&self.weights).map(|(place, weight)| weight * self.curve(*place)).sum()
    }

    /// The one that should be greater, less the other. Rounding alone must not open a gap between points at one place.
    fn gap(&self) -> f64 {
        let above = self.curve_at_mean() - self.mean_of_curve();
        let gap = if self.is_convex { -above } else { above };
        if gap.abs() < 1e-14 * self.mean_of_curve().abs().max(1.0) { 0.0 } else { gap }
    }
}
