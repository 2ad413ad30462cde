//! A few positions of the trellis: a box for each state, joined by lines as thick as each transition is likely.

use crate::models::hmm::Hmm;
use crate::models::hmm::controls::cycle_symbol;
use crate::models::hmm::explain::{BACKWARD, FORWARD, STATE, TRANSITION, sign};
use crate::models::tables::prelude::*;

pub const HEADER: f64 = 36.0;
pub const TALLEST_ROW: f64 = 3.0 * LINE + 12.0;
const LINE: f64 = 24.0;
const LABELS: f64 = 32.0;
const BOX_WIDTH: f64 = 86.0;
const LEAST_PITCH: f64 = BOX_WIDTH + 20.0;
const KINDS: [&str; 3] = [FORWARD, BACKWARD, STATE];

/// As many kinds of number as a box has lines for: the selected kind first, then γ, then α.
fn kinds_shown(frame: &Frame, lines: usize) -> Vec<&'static str> {
    let mut wanted = [STATE, FORWARD, BACKWARD];
    let selected = wanted.iter().position(|kind| *kind == frame.selected.kind).unwrap_or(0);
    wanted[..=selected].rotate_right(1);
    KINDS.into_iter().filter(|kind| wanted[..lines.clamp(1, wanted.len())].contains(kind)).collect()
}

fn draw_box(frame: &Frame, scene: &mut Scene, area: Rect, kinds: &[&'static str], at: [usize; 2]) {
    let theme = scene.theme;
    let colour = theme.cluster(at[1]);
    let value = |kind, round| frame.explainer.term(Quantity::new(kind, round, &at)).value;
    let Some(round) = frame.step.assignment_round() else {
        scene.rectangle(area, 7.0, Some(theme.paper), Some(Stroke::new(theme.border, 1.0)));
        return scene.caption(area.centre(), "?", Align::Centre);
    };
    let share = eased_share(frame, round, |round| value(STATE, round));
    scene.rectangle(area, 7.0, Some(theme.paper), None);
    let edge = Stroke::new(colour.faded(0.3 + 0.7 * share), 1.5);
    scene.rectangle(area, 7.0, Some(colour.faded(0.3 * share)), Some(edge));
    for (line, &kind) in kinds.iter().enumerate() {
        let y = area.y + area.height * (line as f64 + 0.5) / kinds.len() as f64;
        let value = value(kind, round);
        let text = match value {
            _ if kind == STATE || (0.001..100.0).contains(&value) || value == 0.0 => number::fixed(value, 4),
            _ if value.is_infinite() => number::fixed(value, 0),
            _ => number::scientific(value, 2),
        };
        scene.caption([area.x + 10.0, y], sign(kind), Align::Centre);
        let style = TextStyle { bold: kind == STATE, ..TextStyle::new(theme.ink, 13.5, Align::Right) };
        marks::number(scene, frame, Quantity::new(kind, round, &at), [area.right() - 7.0, y], &text, style);
    }
}

/// Returns the positions that it shows.
pub fn draw(fit: &Fit<Hmm>, frame: &Frame, scene: &mut Scene, area: Rect) -> Range<usize> {
    let data = fit.data();
    let k = fit.chain().k;
    let theme = scene.theme;
    let focus = frame.focus();
    let columns = ((area.width - LABELS + 20.0) / LEAST_PITCH) as usize;
    let shown = scrolled(frame, focus.row.unwrap_or(0), columns, data.seen.len());
    let across = (area.width - LABELS - BOX_WIDTH) / (columns.max(2) - 1) as f64;
    let down = ((area.height - HEADER) / k as f64).min(TALLEST_ROW);
    let kinds = kinds_shown(frame, ((down - 2.0) / LINE) as usize);
    let x = |position: usize| area.x + LABELS + BOX_WIDTH / 2.0 + across * (position - shown.start) as f64;
    let top = area.y + 20.0;
    let y = |state: usize| area.y + HEADER + down * (state as f64 + 0.5);

    for state in 0..k {
        let style = TextStyle::new(theme.cluster_text(state), 16.0, Align::Centre).bold();
        scene.text([area.x + 10.0, y(state)], letter(state), style);
    }
    for position in shown.clone() {
        let box_left = x(position) - BOX_WIDTH / 2.0;
        if focus.row == Some(position) {
            let column = Rect::new(box_left - 5.0, area.y + 5.0, BOX_WIDTH + 10.0, HEADER + down * k as f64 - 5.0);
            scene.rectangle(column, 9.0, Some(theme.highlight), None);
        }
        let symbol = data.name_at(position);
        let style = TextStyle::new(theme.paper, 14.0, Align::Centre).bold();
        let number = format!("t={}", position + 1);
        let indent = 4.0 + 7.0 * number.len() as f64;
        let width = (style.width_of(symbol) + 12.0).min(BOX_WIDTH + 10.0 - indent).max(24.0);
        let left = (x(position) - width / 2.0).max(box_left + indent);
        let chip = Rect::new(left, top - 12.0, width, 24.0);
        scene.text([box_left, top], number, TextStyle::new(theme.muted, 12.0, Align::Left));
        scene.rectangle(chip, 12.0, Some(theme.ink), None);
        write_fitted(scene, chip.centre(), symbol, style, width - 4.0);
        scene.button(chip, format!("Change symbol {}, {symbol}", position + 1), cycle_symbol(data, position));
    }
    for position in shown.start..shown.end - 1 {
        let [left, right] = [x(position) + BOX_WIDTH / 2.0, x(position + 1) - BOX_WIDTH / 2.0];
        if data.is_last(position) {
            let middle = left.midpoint(right);
            scene.line(vec![[middle, top - 10.0], [middle, area.bottom()]], Stroke::new(theme.muted, 1.5).dashed());
            continue;
        }
        for (from, to) in (0..k * k).map(|pair| (pair / k, pair % k)) {
            let chance = |round| frame.explainer.term(Quantity::new(TRANSITION, round, &[position, from, to])).value;
            let stroke = match frame.step.assignment_round().map(|round| eased_share(frame, round, chance)) {
                Some(chance) => Stroke::new(theme.cluster(from).faded(0.2 + 0.8 * chance), 0.8 + 5.0 * chance),
                None => Stroke::new(theme.border, 1.0),
            };
            scene.line(vec![[left, y(from)], [right, y(to)]], stroke);
        }
    }
    for (position, state) in shown.clone().flat_map(|position| (0..k).map(move |state| (position, state))) {
        let height = (LINE * kinds.len() as f64).min(down - 3.0);
        draw_box(frame, scene, Rect::around([x(position), y(state)], BOX_WIDTH, height), &kinds, [position, state]);
    }
    shown
}
