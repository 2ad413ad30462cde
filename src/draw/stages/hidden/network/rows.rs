//! The rows of the data, with their gaps.

use super::graph::chosen_variable;
use super::{Chosen, PITCH, line_middle, lines_in};
use crate::draw::stages::Frame;
use crate::draw::stages::hidden::{page_holding, scrolled, scroller, write_fitted};
use crate::draw::{Align, Px, Rect, Scene, Stroke, TextStyle};
use crate::explain::number;
use crate::models::hidden::network::Network;
use crate::session::Action;
use crate::session::setups::hidden::network::edits::cycle_cell;

const WIDEST_CELL: f64 = 68.0;
const NARROWEST_CELL: f64 = 30.0;
const COUNT_WIDTH: f64 = 44.0;

fn number_width(network: &Network) -> f64 {
    (12.0 + 8.0 * network.rows().to_string().len() as f64).max(30.0)
}

/// What it would like.
pub fn width(network: &Network) -> f64 {
    number_width(network) + WIDEST_CELL * network.graph.variables.len() as f64 + COUNT_WIDTH
}

/// Returns the right end of the chosen row, if it is in view.
pub fn draw(network: &Network, frame: &Frame, scene: &mut Scene, area: Rect, chosen: usize) -> Option<Px> {
    let (variables, theme, left) = (&network.graph.variables, scene.theme, area.x + number_width(network));
    let rows = scrolled(frame, chosen, lines_in(area, network.rows()), network.rows());
    let room = area.right() - left - COUNT_WIDTH;
    let columns = page_holding(chosen_variable(network, frame), (room / NARROWEST_CELL) as usize, variables.len());
    let pitch = room / columns.len() as f64;
    let x = |variable: usize| left + pitch * ((variable - columns.start) as f64 + 0.5);
    let (small, top) = (TextStyle::new(theme.muted, 13.0, Align::Centre), area.y + 18.0);
    scene.caption([area.x, top], "Row", Align::Left);
    columns.clone().for_each(|at| write_fitted(scene, [x(at), top], &variables[at].name, small, pitch + 2.0));
    scene.caption([area.right() - 4.0, top], "Seen", Align::Right);
    for row in rows.clone() {
        let y = line_middle(area, row - rows.start);
        if row == chosen {
            let fill = if frame.focus().row.is_some() { theme.highlight } else { theme.grid };
            scene.rectangle(Rect::around([area.centre()[0] - 2.0, y], area.width + 4.0, PITCH), 6.0, Some(fill), None);
        }
        let heading = Rect::new(area.x, y - 12.0, left - area.x - 2.0, 24.0);
        scene.text(heading.centre(), (row + 1).to_string(), TextStyle { bold: row == chosen, ..small });
        scene.button(
            heading,
            format!("Fan out row {}", row + 1),
            Action::Select(Chosen { row, completion: 0 }.quantity(frame)),
        );
        for at in columns.clone() {
            let (cell, variable) = (Rect::around([x(at), y], pitch - 4.0, 24.0), &variables[at]);
            let state = network.cells(row)[at].map(|state| variable.states[usize::from(state)].as_str());
            let style = TextStyle::new(theme.ink, 14.0, Align::Centre);
            if let Some(state) = state {
                write_fitted(scene, cell.centre(), state, style, cell.width);
            } else {
                let outline = Some(Stroke::new(theme.e_step.faded(0.6), 1.0));
                scene.rectangle(Rect::around(cell.centre(), 24.0, 19.0), 5.0, Some(theme.e_step.faded(0.1)), outline);
                scene.text(cell.centre(), "?", TextStyle { colour: theme.e_step, ..style.bold() });
            }
            let label = format!("Change {} in row {}, {}", variable.name, row + 1, state.unwrap_or("a gap"));
            scene.button(cell, label, cycle_cell(network, row, at));
        }
        let count = format!("×{}", number::short(network.count(row), 1));
        write_fitted(
            scene,
            [area.right() - 4.0, y],
            &count,
            TextStyle { align: Align::Right, ..small },
            COUNT_WIDTH + 6.0,
        );
    }
    scroller(scene, [area.right(), line_middle(area, rows.len()) + 2.0], "rows", &rows, network.rows());
    rows.contains(&chosen).then(|| [area.right(), line_middle(area, chosen - rows.start)])
}
