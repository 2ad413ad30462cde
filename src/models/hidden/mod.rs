//! Models whose hidden part is not a cluster label.

pub mod counts;
