//! Studies: other views of the current run, each set by a small object saved as `view.study`.

pub mod compare;
mod frame;
mod registry;
mod studied;
mod study;

pub use frame::StudyChange;
pub use registry::AnyStudy;
use registry::catalogue;
pub(crate) use registry::with_study;
pub use studied::Studied;
pub use study::{About, Kind, Study};
