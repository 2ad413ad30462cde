//! Each state's probability at every position, stacked, with a frame around the positions in the trellis.

use crate::models::hmm::Hmm;
use crate::models::hmm::explain::{FORWARD, STATE, sign};
use crate::models::tables::prelude::*;

/// A bar that stands for many positions is the mean of about this many of them.
const MOST_AVERAGED: usize = 32;
const NARROWEST_BAR: f64 = 3.0;
const NARROWEST_WRITTEN: f64 = 12.0;
const MOST_MARKED_SEQUENCES: usize = 60;

fn draw_states(fit: &Fit<Hmm>, frame: &Frame, scene: &mut Scene, plot: Rect, round: usize) {
    let data = fit.data();
    let theme = scene.theme;
    let length = data.seen.len();
    let bars = length.min((plot.width / NARROWEST_BAR).ceil() as usize);
    let first = |bar: usize| (bar as u64 * length as u64 / bars as u64) as usize;
    let mut floor = vec![plot.y; bars];
    let mut names = Vec::new();
    for state in 0..fit.chain().k {
        let edge = |levels: &[f64]| -> Vec<Px> {
            let x = |bar: usize| plot.x + plot.width * bar as f64 / bars as f64;
            levels.iter().enumerate().flat_map(|(bar, &y)| [[x(bar), y], [x(bar + 1), y]]).collect()
        };
        let upper = edge(&floor);
        let mut thickest = 0.0;
        let mut name_place = plot.centre();
        for (bar, level) in floor.iter_mut().enumerate() {
            let positions = first(bar)..first(bar + 1);
            let picked = positions.clone().step_by(positions.len().div_ceil(MOST_AVERAGED));
            let mean = |round: usize| {
                let trellis = fit.trellis(round);
                picked.clone().map(|position| trellis.state(position, state)).sum::<f64>() / picked.len() as f64
            };
            let height = plot.height * eased_share(frame, round, mean);
            if height > thickest {
                thickest = height;
                name_place = [upper[2 * bar][0].midpoint(upper[2 * bar + 1][0]), *level + height / 2.0];
            }
            *level += height;
        }
        let outline = upper.into_iter().chain(edge(&floor).into_iter().rev()).collect();
        scene.polygon(outline, Some(theme.cluster(state).faded(0.8)), None);
        names.extend((thickest >= 16.0).then_some((state, name_place)));
    }
    for (state, [x, y]) in names {
        let at = [x.min(plot.right() - 9.0).max(plot.x + 9.0), y];
        scene.circle(at, 8.0, Some(theme.paper), None);
        scene.text(at, letter(state), TextStyle::new(theme.cluster_text(state), 12.0, Align::Centre).bold());
    }
}

pub fn draw(fit: &Fit<Hmm>, frame: &Frame, scene: &mut Scene, area: Rect, shown: Range<usize>) {
    let data = fit.data();
    let theme = scene.theme;
    let length = data.seen.len();
    let [title, plot] = cut(area, 32.0);
    let has_symbols = plot.width / length as f64 >= NARROWEST_WRITTEN && plot.height > 50.0;
    let [plot, _] = cut(plot, plot.height - if has_symbols { 20.0 } else { 4.0 });
    let x = |position: usize| plot.x + plot.width * position as f64 / length as f64;
    let [before, after] = match (area.width < NARROW, fit.is_scaled()) {
        (true, _) => ["", ""],
        (_, true) => ["Each state’s posterior ", " (α and β above are scaled)"],
        _ => ["Each state’s posterior ", ""],
    };
    let heading = format!("{before}{} over time{after}", sign(STATE));
    scene.caption([title.x, title.y + 17.0], heading, Align::Left);
    scene.rectangle(plot, 0.0, Some(theme.grid), None);
    let round = frame.step.assignment_round();
    round.inspect(|round| draw_states(fit, frame, scene, plot, *round));
    if data.spans.len() <= MOST_MARKED_SEQUENCES {
        let breaks = data.spans[1..].iter().map(|span| vec![[x(span.start), plot.y], [x(span.start), plot.bottom()]]);
        scene.lines(breaks.collect(), Stroke::new(theme.paper, 3.0));
    }
    for position in (0..length).take_while(|_| has_symbols) {
        let initial: String = data.name_at(position).chars().take(1).collect();
        scene.caption([x(position).midpoint(x(position + 1)), plot.bottom() + 12.0], initial, Align::Centre);
    }
    let kind = if round.is_some() { STATE } else { FORWARD };
    let state = frame.focus().cluster.unwrap_or(0);
    let select = move |position: usize| Command::Select(Quantity::new(kind, round.unwrap_or(0), &[position, state]));
    if shown.is_empty() {
        return scene.button(plot, "Show the trellis", select(0));
    }
    scroller(scene, [title.right(), title.y + 16.0], "positions", &shown, length);
    if frame.interactive && shown.len() < length {
        let middle = [x(shown.start).midpoint(x(shown.end)), plot.centre()[1]];
        let width = x(shown.end) - x(shown.start);
        let window = Rect::around(middle, width.max(5.0), plot.height + 3.0);
        scene.rectangle(window, 3.0, None, Some(Stroke::new(theme.ink, 2.0)));
        let drag = move |to: Px| {
            let first = ((to[0] - plot.x) / plot.width * length as f64 - shown.len() as f64 / 2.0).round();
            Command::ScrollTo((first as usize).min(length - shown.len()))
        };
        scene.handle(Rect::around(middle, width.max(24.0), plot.height), "Positions in the trellis", None, drag);
    }
}
