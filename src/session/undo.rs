//! Undo and redo.

use super::Session;
use crate::kit::prelude::*;

const MOST_EDITS: usize = 100;
/// With the two runs of a comparison at 48 MB each, all history stays within 200 MB.
const MOST_BYTES: usize = 96_000_000;

#[derive(Clone, Default)]
pub struct Undo {
    past: Vec<Rc<Session>>,
    future: Vec<Rc<Session>>,
}

#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum Gesture {
    None,
    Begun,
    /// Its first edit is in the undo history.
    Remembered,
}

impl Session {
    pub fn can_undo(&self) -> bool {
        !self.undo.past.is_empty()
    }

    pub fn can_redo(&self) -> bool {
        !self.undo.future.is_empty()
    }

    /// Whether something is being dragged.
    pub fn is_dragging(&self) -> bool {
        self.gesture == Gesture::Remembered
    }

    fn at_rest(&self) -> Rc<Self> {
        let undo = Undo::default();
        Rc::new(Self {
            undo,
            is_playing: false,
            seek: None,
            study_work: None,
            message: None,
            set_aside: None,
            ..self.clone()
        })
    }

    /// Roughly the memory that it does not share with a later session.
    fn bytes_apart_from(&self, later: Option<&Self>) -> usize {
        const BYTES_IN_A_VALUE: usize = 8;
        let is_shared = |history: &&dyn History| {
            later.into_iter().flat_map(|later| later.histories()).any(|other| std::ptr::addr_eq(other, *history))
        };
        let points = |session: &Self| session.fit.points().map(|data| data.points.clone());
        let values = match (points(self), later.and_then(points)) {
            (Some(points), Some(others)) if Rc::ptr_eq(&points, &others) => 0,
            (Some(points), _) => points.len() * points.dimensions(),
            (None, _) if is_shared(&self.history()) => 0,
            // The data, and the model's own copy of it.
            (None, _) => 2 * self.fit.scenario().data_size(),
        };
        BYTES_IN_A_VALUE * values + self.histories().filter(|it| !is_shared(it)).map(History::bytes).sum::<usize>()
    }

    /// Call before a change that can be undone.
    pub fn remember(&mut self) {
        match self.gesture {
            Gesture::Remembered => return,
            Gesture::Begun => self.gesture = Gesture::Remembered,
            Gesture::None => {}
        }
        self.undo.future.clear();
        self.undo.past.push(self.at_rest());
        let mut bytes = 0;
        let mut later = None;
        let affordable = self.undo.past.iter().rev().take(MOST_EDITS).take_while(|session| {
            bytes += session.bytes_apart_from(later.replace(&***session));
            bytes <= MOST_BYTES
        });
        let forgotten = self.undo.past.len() - affordable.count().max(1);
        self.undo.past.drain(..forgotten);
    }

    pub fn begin_gesture(&mut self) {
        self.gesture = Gesture::Begun;
        self.pause();
    }

    pub fn end_gesture(&mut self) {
        if std::mem::replace(&mut self.gesture, Gesture::None) == Gesture::Remembered {
            self.look_ahead();
        }
    }

    pub fn undo(&mut self) {
        if let Some(earlier) = self.undo.past.pop() {
            self.undo.future.push(self.at_rest());
            self.restore(&earlier);
        }
    }

    pub fn redo(&mut self) {
        if let Some(later) = self.undo.future.pop() {
            self.undo.past.push(self.at_rest());
            self.restore(&later);
        }
    }

    fn restore(&mut self, earlier: &Self) {
        let decimals = self.view.decimals;
        let tool = self.view.tool;
        self.replace_with(earlier.clone());
        self.view.decimals = decimals;
        self.view.tool = tool;
    }
}
