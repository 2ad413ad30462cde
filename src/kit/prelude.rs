//! The names that most files of a model use.

pub use super::command::{Command, Edit};
pub use super::controls::{Context, Control, Controls, Section, Widget};
pub use super::draw::{Align, Colour, Frame, Px, Rect, Scene, Stage, Stroke, TextStyle, Theme, Viewport, axes, marks};
pub use super::explain::{
    Array, Cell, Column, Content, Explain, Explainer, Expr, Fit, Focus, Narration, Node, Parameter, Quantity, Rule,
    Symbol, Table, Term, Timing, Working, number,
};
pub use super::field::{Numeric, stringify, written};
pub use super::limits::{MAX_BYTES, MAX_CLUSTERS, MAX_MAGNITUDE, MAX_ROWS, MAX_SEED};
pub use super::notation::{Notation, name_as};
pub use super::partition::Partition;
pub use super::points::scatter::Plot;
pub use super::points::{PointData, Points};
pub use super::practice::Practice;
pub use super::rows::{Groups, RowLabels};
pub use super::scenario::Scenario;
pub use super::spec::{Data, Report, Spec};
pub use super::start::{self, Method, Seeded, Start};
pub use super::view::{Layer, TRAILS, TRUE_GROUPS, View, Window};
pub use super::{Field, Refusal, Result, cluster_name, counted, fixed_letter, grouped, letter};
pub use crate::math::random::Random;
pub use crate::math::{arg_max, extent, lerp, sort};
pub use crate::run::{
    Budget, Expectation, Goal, History, Model, Notice, Phase, Run, SLICE, Step, Task, Update, Work, at_once,
};
pub use serde::Serialize;
pub use serde_json::{Value, json};
pub use std::ops::Range;
pub use std::rc::Rc;
