//! Why EM works, and what else could be done: the maths behind the studies of a mixture.

pub mod bound;
pub mod climb;
mod families;
pub mod jensen;
pub mod joint;
mod mixture;
pub mod sampling;
pub mod surface;
#[cfg(all(test, not(target_arch = "wasm32")))]
mod tests;
pub mod trimming;

pub use families::{Kind, Piece, gaussian};
pub use mixture::{AnyMixture, Theta, any_mixture, blend};
