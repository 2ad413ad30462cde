//! Each seen total splitting into its parts, above the likelihood and its bound.

mod likelihood;

use super::Counts;
use super::explain::{EXPECTED, PROBABILITY, SEEN};
use super::linear::write_linear;
use crate::kit::prelude::*;
use crate::models::tables::stage::{NARROW, cut, eased_share, scrolled, scroller, swoop, widest, write_fitted};

const HEADER: f64 = 34.0;
const TOTAL_WIDTH: f64 = 62.0;

/// Where each column starts, and how far apart the rows are.
struct Layout {
    total: f64,
    name: f64,
    probability: Option<f64>,
    bar: f64,
    right: f64,
    pitch: f64,
}

impl Layout {
    fn new(area: Rect, widest_name: f64, pitch: f64) -> Self {
        let is_wide = area.width >= NARROW;
        // Long names take room from the ribbons and the bars.
        let extra = (widest_name - if is_wide { 60.0 } else { 40.0 }).clamp(0.0, 0.16 * area.width);
        let name = area.x + TOTAL_WIDTH + if is_wide { 100.0 } else { 44.0 } - 0.4 * extra;
        let probability = is_wide.then_some(name + 78.0 + extra);
        let bar = probability.map_or(name + 56.0 + extra, |x| x + 190.0);
        Self { total: area.x, name, probability, bar, right: area.right(), pitch }
    }
}

/// A category's name, probability and expected count.
fn draw_category(fit: &Fit<Counts>, frame: &Frame, scene: &mut Scene, layout: &Layout, index: usize, y: f64) {
    let counts = fit.model();
    let theme = scene.theme;
    let decimals = frame.view.decimals.min(6);
    let category = &counts.categories[index];
    let plain = TextStyle::new(theme.ink, 15.0, Align::Left);
    let name_room = layout.probability.unwrap_or(layout.bar) - layout.name - 14.0;
    let name_style = TextStyle::new(theme.cluster_text(index), 16.0, Align::Left).bold();
    write_fitted(scene, [layout.name + 8.0, y], &category.name, name_style, name_room);
    if let Some(x) = layout.probability {
        let round = frame.step.round();
        write_fitted(
            scene,
            [x + 84.0, y],
            &fit.data().worded(&write_linear(category)),
            TextStyle { align: Align::Right, ..plain },
            88.0,
        );
        scene.caption([x + 96.0, y], "=", Align::Centre);
        let text = number::fixed(category.probability(*fit.run.params(round)), decimals);
        marks::number(scene, frame, Quantity::new(PROBABILITY, round, &[index]), [x + 110.0, y], &text, plain);
    }
    let Some(round) = frame.colouring_round() else { return scene.caption([layout.bar, y], "?", Align::Left) };
    let largest = counts.groups.iter().map(|group| group.count).fold(f64::MIN_POSITIVE, f64::max);
    let eased = eased_share(frame, round, |round| fit.run.statistics(round)[index]);
    let length = (layout.right - layout.bar - 92.0) * eased / largest;
    scene.rectangle(Rect::new(layout.bar, y - 9.0, length, 18.0), 3.0, Some(theme.cluster(index)), None);
    let count = fit.run.statistics(round)[index];
    let text = number::short(count, if count < 1e3 { decimals } else { 1 });
    let at = [layout.bar + length + 10.0, y];
    marks::number(scene, frame, Quantity::new(EXPECTED, round, &[index]), at, &text, plain);
}

/// A total's box, with a ribbon to each of its members in view, as thick as its share.
fn draw_total(fit: &Fit<Counts>, frame: &Frame, scene: &mut Scene, layout: &Layout, rows: &[(usize, f64)]) {
    let counts = fit.model();
    let theme = scene.theme;
    let group = counts.group_of(rows[0].0);
    let seen = counts.groups[group].count;
    let middle = rows[0].1.midpoint(rows[rows.len() - 1].1);
    let thickness = layout.pitch - 10.0;
    let mut top = middle - thickness / 2.0;
    for &(index, y) in rows {
        let ends = |offset: f64, width: f64| {
            swoop([layout.total + TOTAL_WIDTH, top + offset * width], [layout.name, y + (offset - 0.5) * width])
        };
        let Some(round) = frame.colouring_round().filter(|_| seen > 0.0) else {
            scene.line(ends(0.5, thickness), Stroke::new(theme.unassigned, 1.5).dashed());
            continue;
        };
        let width = thickness * eased_share(frame, round, |at| fit.run.statistics(at)[index]) / seen;
        let outline = ends(0.0, width).into_iter().chain(ends(1.0, width).into_iter().rev()).collect();
        let colour = theme.cluster(index);
        scene.polygon(outline, Some(colour.faded(0.45)), Some(Stroke::new(colour.faded(0.6), 1.0)));
        top += width;
    }
    let area = Rect::new(layout.total, middle - thickness / 2.0 - 3.0, TOTAL_WIDTH, thickness + 6.0);
    scene.rectangle(area, 6.0, Some(theme.grid), Some(Stroke::new(theme.unassigned, 1.0)));
    let text = if seen < 1e6 { number::short(seen, 1) } else { number::scientific(seen, 2) };
    let style = TextStyle::new(theme.ink, 15.0, Align::Centre).bold();
    marks::number(scene, frame, Quantity::new(SEEN, 0, &[group]), area.centre(), &text, style);
}

impl Stage for Counts {
    fn draw(fit: &Fit<Self>, frame: &Frame, scene: &mut Scene) {
        let counts = fit.model();
        let [width, height] = scene.size;
        scene.hint = fit.data().worded("Drag θ along the curve, or click any number to see its arithmetic.");
        let order: Vec<usize> = counts.groups.iter().flat_map(|group| &group.members).copied().collect();
        let room = 0.48 * height - HEADER;
        let pitch = (room / order.len() as f64).clamp(28.0, 42.0);
        let fits = ((room + 0.1) / pitch) as usize;
        let Quantity { kind, at: [selected, ..], .. } = frame.selected;
        let chosen = order.iter().position(|&index| index == selected && [EXPECTED, PROBABILITY].contains(&kind));
        let shown =
            scrolled(frame, chosen.unwrap_or(0), fits.saturating_sub(usize::from(fits < order.len())), order.len());
        let lines = shown.len() + usize::from(shown.len() < order.len());
        let [above, below] = cut(Rect::new(16.0, 0.0, width - 32.0, height), HEADER + pitch * lines as f64);

        let style = TextStyle::new(scene.theme.ink, 16.0, Align::Left).bold();
        let names = counts.categories.iter().map(|category| &category.name);
        let layout = Layout::new(above, widest(style, names), pitch);
        scene.caption([layout.total, 20.0], "Seen", Align::Left);
        let indent = if layout.probability.is_some() { 8.0 } else { -14.0 };
        scene.caption([layout.name + indent, 20.0], "Category", Align::Left);
        layout.probability.inspect(|x| scene.caption([x + 110.0, 20.0], "Probability", Align::Left));
        scene.caption([layout.bar, 20.0], "Expected count", Align::Left);
        let middles = (0..shown.len()).map(|line| HEADER + pitch * (line as f64 + 0.5));
        let rows: Vec<(usize, f64)> = order[shown.clone()].iter().copied().zip(middles).collect();
        for members in rows.chunk_by(|a, b| counts.group_of(a.0) == counts.group_of(b.0)) {
            draw_total(fit, frame, scene, &layout, members);
        }
        rows.iter().for_each(|&(index, y)| draw_category(fit, frame, scene, &layout, index, y));
        scroller(scene, [above.right(), above.bottom() - pitch / 2.0], "categories", &shown, order.len());
        likelihood::draw(fit, frame, scene, below);
    }
}
