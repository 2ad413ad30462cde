//! Fast paths for plain k-means. `None` leaves the work to the definition.

use super::{Centres, KMeans, Members};

pub fn labels(_model: &KMeans, _centres: &Centres) -> Option<Vec<u8>> {
    None
}

pub fn tally(_model: &KMeans, _centres: &Centres) -> Option<Vec<Members>> {
    None
}
