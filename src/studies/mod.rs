//! Studies: other views of the current run, with a folder for each.

pub mod ascent;
pub mod bound;
pub mod climbs;
pub mod compare;
pub mod copies;
pub mod eigen;
mod fits;
pub mod jensen;
pub mod joint;
pub mod missing;
pub mod prelude;
mod ranking;
mod registry;
pub mod restarts;
pub mod sampling;
mod settings;
pub mod slope;
mod studied;
mod study;
pub mod surface;
pub mod sweep;
#[cfg(test)]
pub mod tests;
pub mod theory;
pub mod trimming;

pub use registry::STUDIES;
pub use settings::{AnySettings, StudyChange};
pub use studied::Studied;
pub use study::{About, NumberKind, Open, Steps, Study, StudyStage};
