//! The maths of studies: what is worked out about runs, or beside them.

pub mod agreement;
pub mod missing;
pub mod ranking;
pub mod theory;
