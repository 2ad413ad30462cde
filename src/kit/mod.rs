//! What a model is written with: its format, formulas, tables, controls and scenes.

pub mod command;
pub mod controls;
pub mod distribution;
pub mod draw;
pub mod explain;
pub mod field;
pub mod library;
pub mod limits;
pub mod notation;
pub mod partition;
pub mod places;
pub mod points;
pub mod practice;
pub mod prelude;
pub mod refusal;
pub mod rows;
pub mod scenario;
pub mod spec;
pub mod start;
pub mod typing;
pub mod view;

pub use field::{Field, counted, grouped};
pub use notation::{cluster_name, fixed_letter, letter};
pub use refusal::{Refusal, Result};
