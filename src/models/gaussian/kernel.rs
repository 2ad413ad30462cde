//! The fast E-step for Gaussians. `None` leaves the work to the definition.

use super::{Gaussians, Moments};
use crate::models::mixture::{Params, Tally};

pub fn tally(_family: &Gaussians, _params: &Params<Gaussians>, _empty: &[Moments]) -> Option<Tally<Gaussians>> {
    None
}
