//! The states in a ring, with an arrow for each transition as thick as it is likely.

use crate::draw::stages::Frame;
use crate::draw::stages::hidden::arrow;
use crate::draw::stages::hidden::sheet::probability;
use crate::draw::{Align, Px, Rect, Scene, Stroke, TextStyle, marks};
use crate::explain::Quantity;
use crate::explain::models::hidden::tallied::PROBABILITY;
use crate::math::lerp;
use crate::models::hidden::hmm::Chain;
use crate::models::letter;
use crate::session::Action;
use std::f64::consts::{PI, TAU};

/// With more states, only the selected one's arrows have numbers.
const MOST_LABELLED: usize = 2;
/// Arrows keep this far from a state's centre.
const CLEARANCE: f64 = marks::BADGE_RADIUS + 6.0;
const LOOP_RADIUS: f64 = 14.0;

fn along([x, y]: Px, angle: f64, distance: f64) -> Px {
    [x + distance * angle.cos(), y + distance * angle.sin()]
}

/// A curve bowed to its left, so that the way back lies on the other side.
fn bow(from: Px, to: Px, depth: f64) -> Vec<Px> {
    let (across, down) = (to[0] - from[0], to[1] - from[1]);
    let point = |step: u8| {
        let part = f64::from(step) / 48.0;
        let straight = [0, 1].map(|axis| lerp(from[axis], to[axis], part));
        along(straight, down.atan2(across) - PI / 2.0, 4.0 * depth * part * (1.0 - part))
    };
    let is_clear = |at: &Px| [from, to].iter().all(|end| (at[0] - end[0]).hypot(at[1] - end[1]) >= CLEARANCE);
    (0..=48).map(point).filter(is_clear).collect()
}

/// A loop on the outer side of a state.
fn circuit(centre: Px, outwards: f64) -> Vec<Px> {
    let middle = along(centre, outwards, CLEARANCE + 7.0);
    (0..=24).map(|step| along(middle, outwards + 0.68 * PI * (f64::from(step) / 12.0 - 1.0), LOOP_RADIUS)).collect()
}

fn label(frame: &Frame, scene: &mut Scene, entry: usize, state: usize, at: Px, word: &str) {
    let text = format!("{word}{}", probability(frame, entry).1);
    let style = TextStyle::new(scene.theme.cluster_text(state), 14.0, Align::Centre);
    scene.rectangle(Rect::around(at, style.width_of(&text), 17.0), 4.0, Some(scene.theme.paper.faded(0.9)), None);
    marks::number(scene, frame, Quantity::new(PROBABILITY, frame.step.round(), &[entry]), at, &text, style);
}

pub fn draw(chain: Chain, frame: &Frame, scene: &mut Scene, area: Rect) {
    let (k, chosen) = (chain.k, frame.focus().cluster.unwrap_or(0));
    let is_small = k <= MOST_LABELLED;
    // In a larger ring, the chosen state's own numbers are listed beside it.
    let ring = if is_small { area } else { Rect { x: area.x + 104.0, width: area.width - 104.0, ..area } };
    let radii = [
        (ring.width / 2.0 - if is_small { 84.0 } else { 44.0 }).clamp(20.0, 130.0),
        (ring.height / 2.0 - 38.0).max(20.0),
    ];
    let angle = |state: usize| PI + TAU * state as f64 / k as f64;
    let place = |state: usize| match k {
        1 => ring.centre(),
        _ => [ring.centre()[0] + radii[0] * angle(state).cos(), ring.centre()[1] + radii[1] * angle(state).sin()],
    };
    let mut labels = Vec::new();
    for (from, to) in (0..k * k).map(|pair| (pair / k, pair % k)) {
        let (entry, is_labelled) = (chain.moves.entry(from, to), is_small || from == chosen);
        let chance = probability(frame, entry).0;
        let outwards = if is_small { -PI / 2.0 } else { angle(from) };
        let path = if from == to {
            circuit(place(from), outwards)
        } else {
            bow(place(from), place(to), if is_small { 18.0 } else { 8.0 })
        };
        let at = match from == to {
            true if is_small => along(place(from), outwards, CLEARANCE + LOOP_RADIUS + 19.0),
            _ => path.get(path.len() / 2).copied().unwrap_or(place(from)),
        };
        labels.extend((is_labelled && (is_small || from != to)).then_some((entry, from, at)));
        let colour = scene.theme.cluster(from).faded(if is_labelled { 1.0 } else { 0.12 + 0.5 * chance });
        arrow(scene, path, Stroke::new(colour, 1.0 + 2.5 * chance));
    }
    for state in 0..k {
        marks::badge(scene, place(state), state, false, !is_small && state == chosen);
        let staying = Quantity::new(PROBABILITY, frame.step.round(), &[chain.moves.entry(state, state)]);
        scene.button(marks::badge_area(place(state)), format!("State {}", letter(state)), Action::Select(staying));
    }
    labels.into_iter().for_each(|(entry, state, at)| label(frame, scene, entry, state, at, ""));
    for state in (0..k).filter(|state| is_small || *state == chosen) {
        let staying = (!is_small).then(|| chain.moves.entry(state, state));
        let own = [("start ", Some(chain.initial.entry(0, state))), ("stay ", staying), ("stop ", chain.stop(state))];
        let [x, y] = place(state);
        let [x, y] =
            if is_small { [x + 24.0 * angle(state).cos(), y + 34.0] } else { [area.x + 48.0, area.centre()[1] - 14.0] };
        if !is_small {
            scene.caption([x, y - 24.0], format!("State {}", letter(state)), Align::Centre);
        }
        for (line, (word, entry)) in own.into_iter().filter_map(|(word, entry)| Some((word, entry?))).enumerate() {
            label(frame, scene, entry, state, [x, y + 24.0 * line as f64], word);
        }
    }
}
