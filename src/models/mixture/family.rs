//! What a mixture needs of its components.

use crate::math::simd::{self, Block};
use crate::models::prelude::*;

/// The data, and the kind of density that each component is.
pub trait Family: Sized + 'static {
    type Component: Clone + PartialEq;
    /// A component with its constants worked out, ready to score many rows.
    type Density;
    /// One component's responsibility-weighted sums over the rows.
    type Moments: Clone;
    /// Its word for a component.
    const CLUSTER: &str = "cluster";

    /// For the E-step: ln p(xᵢ | component)
    fn log_density(&self, density: &Self::Density, row: usize) -> f64;
    /// For the E-step: adds a row to a component's sums.
    fn accumulate(&self, moments: &mut Self::Moments, row: usize, responsibility: f64);
    /// The M-step for everything but the weights.
    fn refit(&self, old: &[Self::Component], statistics: &Statistics<Self>) -> (Vec<Self::Component>, Vec<Notice>);

    fn rows(&self) -> usize;
    fn density(&self, component: &Self::Component) -> Self::Density;
    fn no_moments(&self, component: &Self::Component) -> Self::Moments;
    /// Σᵢ rᵢ ln p(xᵢ | component), from the sums alone.
    fn expected_log_density(&self, component: &Self::Component, count: f64, moments: &Self::Moments) -> f64;
    /// Of K components, weights aside, leaving out what is fixed.
    fn free_parameters(&self, k: usize) -> usize;
    /// The component a `fraction` of the way along the straight line between two.
    fn blend(from: &Self::Component, to: &Self::Component, fraction: f64) -> Self::Component;
    /// How unlike two components are, in a unit that suits them: 0 if they are identical, and about 1 if far apart.
    fn difference(a: &Self::Component, b: &Self::Component) -> f64;

    fn densities(&self, components: &[Self::Component]) -> Vec<Self::Density> {
        components.iter().map(|component| self.density(component)).collect()
    }

    /// One component's density at one row, in the units of [`Budget`].
    fn density_cost(&self) -> usize {
        4
    }

    /// What one component and its moments hold on the heap.
    fn heap_bytes(&self) -> usize {
        0
    }

    fn log_prior(&self, _component: &Self::Component) -> f64 {
        0.0
    }

    /// Empty sums about better origins, if those in `statistics` lost digits to cancellation.
    fn recentred(&self, _statistics: &Statistics<Self>) -> Option<Vec<Self::Moments>> {
        None
    }

    /// [`Self::log_density`] for each component and up to a block of rows. A faster version must give the same bits.
    fn log_densities(&self, densities: &[Self::Density], rows: Range<usize>, blocks: &mut [Block]) {
        for (density, block) in densities.iter().zip(blocks) {
            for row in rows.clone() {
                *simd::lane_mut(block, row - rows.start) = self.log_density(density, row);
            }
        }
    }

    /// The family's own fast E-step, for the posterior with no known labels. `None` leaves it to the mixture.
    async fn kernel(&self, _params: &Params<Self>, _empty: &[Self::Moments], _: &Budget) -> Option<Statistics<Self>> {
        None
    }
}
