//! A stage for rows that are images: each cluster as a picture, above the rows in their clusters' colours.

mod gallery;
mod pixels;
mod strips;
#[cfg(test)]
mod tests;

pub use pixels::{LABEL_HEIGHT, Pixels, label};

use super::edits;
use super::scatter::select_row;
use crate::kit::draw::text::fitted_text;
use crate::kit::prelude::*;

const MARGIN: f64 = 16.0;
/// A stage that is narrower or shorter than this shows only the clusters.
const LEAST_SIZE: [f64; 2] = [250.0, 220.0];

/// What a model gives its stage.
pub struct Clusters<'a> {
    /// A value for each pixel, already eased.
    pub pictures: Vec<Vec<f64>>,
    /// The kind of number that a pixel is, indexed by the cluster and the axis.
    pub kind: &'static str,
    /// Their kind of number, indexed by the cluster, and their eased values.
    pub weights: Option<(&'static str, Vec<f64>)>,
    /// For a round and a row. It is called for every row in view, so it must be quick.
    pub shares: &'a dyn Fn(usize, usize) -> Vec<f64>,
}

/// What both layouts draw from.
struct Sheet<'a> {
    frame: &'a Frame<'a>,
    data: &'a PointData,
    clusters: &'a Clusters<'a>,
    pixels: Pixels,
    /// The row that is shown large, and kept in view.
    row: usize,
    /// What a click on that row selects.
    selection: Command,
}

/// Rows with no `image_width` are squares if they can be, and else strips.
pub fn draw(scene: &mut Scene, frame: &Frame, data: &PointData, clusters: &Clusters) {
    let row = frame.focus().row.or(frame.row_of_interest).filter(|row| *row < data.points.len()).unwrap_or(0);
    let sheet = Sheet { frame, data, clusters, pixels: Pixels::of(data), row, selection: select_row(frame, row) };
    let [width, height] = scene.size;
    let area = Rect::new(MARGIN, 8.0, width - 2.0 * MARGIN, height - 14.0);
    if width < LEAST_SIZE[0] || height < LEAST_SIZE[1] {
        gallery::draw_clusters(&sheet, scene, Rect::new(4.0, 4.0, width - 8.0, height - 8.0));
    } else if sheet.pixels.is_strip() {
        strips::draw(&sheet, scene, area);
    } else {
        gallery::draw(&sheet, scene, area);
    }
}

impl Sheet<'_> {
    fn values(&self, row: usize) -> Vec<f64> {
        self.data.points.coordinates(row).collect()
    }

    /// Eased from the round before on an E-step, and empty before the first.
    fn shares(&self, row: usize) -> Vec<f64> {
        let Some(round) = self.frame.colouring_round() else { return Vec::new() };
        let mut shares = (self.clusters.shares)(round, row);
        if self.frame.is_recolouring() {
            let before = round.checked_sub(1).map_or(Vec::new(), |round| (self.clusters.shares)(round, row));
            for (k, share) in shares.iter_mut().enumerate() {
                *share = lerp(before.get(k).copied().unwrap_or(0.0), *share, self.frame.progress);
            }
        }
        shares
    }

    /// A row's numbers are indexed by the row and then the cluster. Asking the model about every row would be slow.
    fn select(&self, row: usize, k: usize) -> Command {
        let Command::Select(quantity) = self.selection else { return Command::Dismiss };
        let k = if self.frame.step.assignment_round().is_some() { k } else { 0 };
        Command::Select(Quantity { at: [row, k, 0], ..quantity })
    }

    fn pixel(&self, k: usize, axis: usize) -> Quantity {
        Quantity::new(self.clusters.kind, self.frame.step.round(), &[k, axis])
    }

    /// The cluster and axis of the selected number, if it is a pixel.
    fn selected_pixel(&self) -> Option<[usize; 2]> {
        let Quantity { kind, at: [k, axis, _], .. } = self.frame.selected;
        (self.frame.interactive && kind == self.clusters.kind).then_some([k, axis])
    }

    fn group(&self, row: usize) -> Option<&str> {
        let groups = self.data.groups().filter(|_| self.frame.view.shows(TRUE_GROUPS))?;
        Some(groups.of_row[row].map_or("–", |group| &groups.names[usize::from(group)]))
    }

    /// Outlines a row whose source is known, in that cluster's colour.
    fn mark_known(&self, scene: &mut Scene, area: Rect, row: usize) {
        if let Some(k) = self.data.labels.known.as_ref().and_then(|known| known[row]) {
            scene.rectangle(area, 0.0, None, Some(Stroke::new(scene.theme.cluster(k.into()), 2.0)));
        }
    }

    /// A button for each pixel, if the row is black and white. Returns whether it is.
    fn offer_flips(&self, scene: &mut Scene, area: Rect, row: usize) -> bool {
        let values = self.values(row);
        let is_binary = self.pixels.range == [0.0, 1.0] && values.iter().all(|x| *x == 0.0 || *x == 1.0);
        let noun = if self.pixels.is_strip() { "column" } else { "pixel" };
        for (axis, x) in values.into_iter().enumerate().filter(|_| is_binary && self.frame.interactive) {
            let label = format!("Flip {noun} {} of row {}, {x}", axis + 1, self.data.labels.name(row));
            scene.button(self.pixels.cell(area, axis), label, edits::set_coordinate(row, axis, 1.0 - x));
        }
        is_binary
    }

    /// Makes a click on any of the clusters' pictures select the pixel there. They are too many to be buttons, and the
    /// table of parameters offers them to the keyboard.
    fn offer_pixels(&self, scene: &mut Scene, places: Vec<Rect>) {
        let (left, right) = extent(places.iter().flat_map(|place| [place.x, place.right()]));
        let (top, bottom) = extent(places.iter().flat_map(|place| [place.y, place.bottom()]));
        let first = self.pixel(0, 0);
        let pixels = self.pixels;
        let select = move |[x, y]: Px| {
            let nearness = |place: &Rect| -(place.centre()[0] - x).abs() - (place.centre()[1] - y).abs();
            let k = arg_max(places.iter().map(nearness));
            Command::Select(Quantity { at: [k, pixels.axis_at(places[k], [x, y]), 0], ..first })
        };
        scene.ground = Some((Rect::new(left, top, right - left, bottom - top), Rc::new(select)));
    }

    /// Draws cluster k's weight, ending at `at`.
    fn draw_weight(&self, scene: &mut Scene, at: Px, k: usize) {
        if let Some((kind, weights)) = &self.clusters.weights {
            let style = TextStyle::new(scene.theme.muted, 13.0, Align::Right);
            let quantity = Quantity::new(kind, self.frame.step.round(), &[k]);
            marks::number(scene, self.frame, quantity, at, &number::fixed(weights[k], 2), style);
        }
    }

    /// The rows in view, when each of `down` lines holds `across`. The pager goes in the line that starts at `foot`.
    fn page(&self, scene: &mut Scene, foot: Px, across: usize, down: usize) -> Range<usize> {
        let rows = self.data.points.len();
        let last = rows.div_ceil(across).saturating_sub(down);
        let first = self.frame.view.first_row.unwrap_or(self.row / (across * down) * down).min(last);
        let shown = first * across..rows.min((first + down) * across);
        if last > 0 {
            scene.scroll = Some([first, last]);
            marks::pager(
                scene,
                [foot[0] + 12.0, foot[1]],
                "rows",
                [first.saturating_sub(down), last.min(first + down)],
            );
            let x = foot[0] + if scene.is_still { 0.0 } else { 62.0 };
            let text = format!("Rows {}–{} of {}", grouped(shown.start + 1), grouped(shown.end), grouped(rows));
            let style = TextStyle::new(scene.theme.muted, 13.0, Align::Left);
            fitted_text(scene, [x, foot[1]], &text, style, scene.size[0] - x);
        }
        shown
    }
}

/// A row's shares side by side, each with its letter and value if they fit. Returns each one's part of the bar.
fn draw_shares(scene: &mut Scene, bar: Rect, shares: &[f64]) -> Vec<Rect> {
    let theme = scene.theme;
    let style = TextStyle::new(theme.paper, (bar.height - 2.0).min(13.0), Align::Centre).bold();
    scene.rectangle(bar, 0.0, Some(theme.grid), None);
    let total = shares.iter().sum::<f64>().max(1.0);
    let mut x = bar.x;
    let mut parts = Vec::new();
    for (k, share) in shares.iter().enumerate() {
        let part = Rect { x, width: bar.width * share / total, ..bar };
        x = part.right();
        parts.push(part);
        if part.width < 0.5 {
            continue;
        }
        scene.rectangle(part, 0.0, Some(theme.cluster_text(k)), None);
        let valued = (bar.width > 80.0).then(|| marks::name_and_value(k, *share));
        if let Some(text) = valued.into_iter().chain([letter(k)]).find(|text| style.width_of(text) + 3.0 < part.width) {
            scene.text([part.centre()[0], part.centre()[1] + 0.5], text, style);
        }
    }
    parts
}

/// The ring around a selected pixel or share.
fn outline(scene: &mut Scene, area: Rect) {
    let ring = Rect::around(area.centre(), area.width + 2.0, area.height + 2.0);
    scene.rectangle(ring, 2.0, None, Some(Stroke::new(scene.theme.paper, 4.5)));
    scene.rectangle(ring, 2.0, None, Some(Stroke::new(scene.theme.ink, 2.0)));
}
