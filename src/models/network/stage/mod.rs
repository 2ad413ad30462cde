//! The network with its tables, above the rows, one row's completions and the counts that they feed.

mod fan;
mod graph;
mod layout;
mod rows;

use super::controls::EDIT_ARROWS;
use super::explain::{FED, JOINT, POSTERIOR, row_to_show};
use super::{Network, Observations};
use crate::models::tables::prelude::*;

const HEADER: f64 = 30.0;
const PITCH: f64 = 26.0;
const FAN_WIDTH: f64 = 160.0;
const FEEDS_WIDTH: f64 = 190.0;

/// The row that is fanned out, and which of its completions feeds the counts on show.
#[derive(Clone, Copy)]
pub struct Chosen {
    row: usize,
    completion: usize,
}

impl Chosen {
    fn of(fit: &Fit<Network>, frame: &Frame) -> Self {
        let data = fit.data();
        let Quantity { kind, at, .. } = frame.selected;
        let Some(row) = frame.focus().row else { return Self { row: row_to_show(data), completion: 0 } };
        let completion = match kind {
            JOINT | POSTERIOR => at[1] % data.completions(row),
            FED => fit.narrowed(row, at[1]).map_or(0, |narrowed| data.completion_within(row, &narrowed, 0)),
            _ => 0,
        };
        Self { row, completion }
    }

    /// Its probability given the row or, before any E-step, its joint probability.
    fn quantity(self, frame: &Frame) -> Quantity {
        let (kind, round) = frame.step.assignment_round().map_or((JOINT, 0), |round| (POSTERIOR, round));
        Quantity::new(kind, round, &[self.row, self.completion])
    }

    /// The entry that it uses of each table.
    fn entries(self, data: &Observations) -> Vec<usize> {
        let states = data.completion(self.row, self.completion);
        (0..states.len()).map(|variable| data.graph.entry(variable, &states)).collect()
    }
}

/// How many lines fit under a header, leaving one for a pager if not all `count` do.
fn lines_in(area: Rect, count: usize) -> usize {
    let lines = ((area.height - HEADER) / PITCH) as usize;
    lines.saturating_sub(usize::from(lines < count))
}

fn line_middle(area: Rect, line: usize) -> f64 {
    area.y + HEADER + PITCH * (line as f64 + 0.5)
}

impl Stage for Network {
    fn draw(fit: &Fit<Self>, frame: &Frame, scene: &mut Scene) {
        let data = fit.data();
        let [width, height] = scene.size;
        let chosen = Chosen::of(fit, frame);
        let is_editing = frame.view.shows(EDIT_ARROWS);
        scene.hint = match is_editing {
            true => "Click a variable’s name, then + or − on another for an arrow to it.".into(),
            false => "Click a row’s number to fan it out, or a cell to change it.".into(),
        };
        let offer = if is_editing { "Done" } else { "Edit arrows" };
        scene.offer = Some((offer, Command::ShowLayer(EDIT_ARROWS, !is_editing)));
        let area = Rect::new(14.0, 12.0, width - 28.0, height - 16.0);
        let has_row = frame.focus().row.is_some();
        if width < NARROW && has_row && !is_editing {
            let [above, below] = cut(Rect { y: 0.0, ..area }, 0.52 * height);
            rows::draw(data, frame, scene, above, chosen.row);
            return fan::draw(data, frame, scene, below, chosen, None);
        }
        let [above, below] = cut(area, if width < NARROW { area.height - 112.0 } else { 0.54 * area.height });
        let lit = if has_row { chosen.entries(data) } else { Vec::new() };
        graph::draw(data, frame, scene, Rect { height: above.height - 10.0, ..above }, &lit);
        scene.line(vec![[area.x, below.y], [area.right(), below.y]], Stroke::new(scene.theme.border, 1.0));
        if width < NARROW {
            rows::draw(data, frame, scene, below, chosen.row);
            return;
        }
        let spare = below.width - FAN_WIDTH;
        let wanted = rows::width(data).max(230.0).min(spare);
        let feeds = if spare - FEEDS_WIDTH >= rows::SQUEEZE * wanted + 12.0 { FEEDS_WIDTH } else { 0.0 };
        let listing = Rect { width: wanted.min(spare - feeds), ..below };
        let source = rows::draw(data, frame, scene, listing, chosen.row);
        let fanned = Rect { x: listing.right(), width: below.width - listing.width - feeds, ..below };
        fan::draw(data, frame, scene, fanned, chosen, source);
        if feeds > 0.0 {
            fan::draw_feeds(fit, frame, scene, Rect { x: fanned.right() + 18.0, width: feeds - 18.0, ..below }, chosen);
        }
    }
}
