//! Two runs side by side.

use super::StudyStage;
use crate::draw::stages::run_stage;
use crate::draw::{Frame, Scene};
use crate::session::studies::compare::Compare;

impl StudyStage for Compare {
    fn draw(&self, frame: &Frame, scene: &mut Scene) {
        let half = [scene.size[0] / 2.0, scene.size[1]];
        scene.inset(run_stage(frame, half, scene.theme), [0.0, 0.0], 1.0);
        let second = run_stage(&Frame::still(&self.second, self.second.step), half, scene.theme);
        scene.inset(Scene { targets: Vec::new(), ..second }, [half[0], 0.0], 1.0);
    }
}
