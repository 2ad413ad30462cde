//! A number → the formula and inputs behind it, and the tables and sentences that show those numbers.

pub mod algorithm;
pub mod array;
pub mod clusters;
pub mod exact;
pub mod expr;
pub mod fit;
pub mod lead_up;
pub mod number;
pub mod overview;
pub mod partition;
pub mod quantity;
pub mod render;
pub mod table;
#[cfg(test)]
mod tests;
mod working;

pub use array::Array;
pub use clusters::Clusters;
pub use expr::{Expr, Node, Operator};
pub use fit::{Explain, Explainer, Fit, Narration, Parameter, Rule};
pub use lead_up::lead_up;
pub use overview::{ITERATIONS, PARAMETERS};
pub use quantity::{Focus, Index, Quantity, Symbol, Term, Timing};
pub use table::{Cell, Column, Content, Slot, Table};
pub use working::Working;
