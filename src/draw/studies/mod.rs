//! Each study's picture.

mod compare;
mod inset;
mod missing;
mod restarts;
mod sweep;
mod theory;

use super::{Frame, Scene};

pub trait StudyStage {
    /// To keep the run's own picture in part of the stage, [`Scene::inset`] a [`super::stages::run_stage`].
    fn draw(&self, frame: &Frame, scene: &mut Scene);
}
