//! The scenario format, its validation, reading tables and writing links.

pub mod datasets;
pub mod limits;
pub mod link;
mod refusal;
pub mod table;

pub use refusal::Refusal;
