//! The clusters' pictures, above one row shown large and a page of the others.

use super::{LABEL_HEIGHT, Sheet, draw_shares, label, outline};
use crate::kit::draw::text::fitted_text;
use crate::kit::points::density_map::Palette;
use crate::kit::prelude::*;

/// The part of the stage's height that the clusters may take.
const CLUSTERS_PART: f64 = 0.58;
/// A smaller area leaves out the clusters' labels.
const LEAST_LABELLED: [f64; 2] = [200.0, 100.0];
/// A narrower picture has no room for its weight.
const LEAST_WEIGHTED_WIDTH: f64 = 62.0;
const LINE: f64 = 25.0;
const BAR_HEIGHT: f64 = 13.0;
const GAP: f64 = 7.0;
/// The large row lists this many of its greatest shares.
const MOST_SHARES: usize = 3;

pub fn draw(sheet: &Sheet, scene: &mut Scene, area: Rect) {
    let rule = draw_clusters(sheet, scene, Rect { height: CLUSTERS_PART * area.height, ..area }) + 3.0;
    scene.line(vec![[area.x, rule], [area.right(), rule]], Stroke::new(scene.theme.border, 1.0));
    let below = Rect::new(area.x, rule + 4.0, area.width, area.bottom() - rule - 4.0);
    let palette = Palette::new(&scene.theme);
    let left = draw_large_row(sheet, scene, below, &palette) + 3.0 * GAP;
    draw_rows(sheet, scene, Rect::new(left, below.y + GAP, area.right() - left, below.height - GAP), &palette);
}

/// Returns where they end.
pub fn draw_clusters(sheet: &Sheet, scene: &mut Scene, area: Rect) -> f64 {
    let pictures = &sheet.clusters.pictures;
    let below = if area.width < LEAST_LABELLED[0] || area.height < LEAST_LABELLED[1] { 0.0 } else { LABEL_HEIGHT };
    let places = sheet.pixels.arrange(pictures.len(), area, below);
    let mut bottom = area.y;
    for (k, (&place, picture)) in places.iter().zip(pictures).enumerate() {
        let colour = scene.theme.cluster(k);
        sheet.pixels.paint(scene, place, picture, colour);
        scene.rectangle(place, 0.0, None, Some(Stroke::new(colour, 1.5)));
        bottom = place.bottom() + below;
        if below == 0.0 {
            continue;
        }
        let y = place.bottom() + LABEL_HEIGHT / 2.0 + 1.0;
        label(scene, [place.x, y], k);
        let axis = sheet.selected_pixel().map_or(0, |[_, axis]| axis);
        let select = Command::Select(sheet.pixel(k, axis));
        scene.button(Rect::new(place.x - 2.0, y - 12.0, 28.0, 24.0), format!("Picture {}", letter(k)), select);
        if place.width >= LEAST_WEIGHTED_WIDTH {
            sheet.draw_weight(scene, [place.right(), y], k);
        }
    }
    if let Some([k, axis]) = sheet.selected_pixel() {
        outline(scene, sheet.pixels.cell(places[k], axis));
    }
    sheet.offer_pixels(scene, places);
    bottom
}

/// At the left of the area. Returns its right edge.
fn draw_large_row(sheet: &Sheet, scene: &mut Scene, area: Rect, palette: &Palette) -> f64 {
    let Sheet { pixels, row, .. } = *sheet;
    let theme = scene.theme;
    let lines = sheet.clusters.pictures.len().min(MOST_SHARES).min((area.height / 75.0) as usize);
    let [width, height] = pixels.size_within(0.3 * area.width, area.height - LINE * (1 + lines) as f64 - GAP);
    let place = Rect::new(area.x, (area.y + LINE).round(), width, height);
    let column = width.max(96.0);
    let group = sheet.group(row).map_or(String::new(), |name| format!(" · group {name}"));
    let style = TextStyle::new(theme.ink, 14.0, Align::Left).bold();
    fitted_text(
        scene,
        [area.x, area.y + LINE / 2.0],
        &format!("Row {}{group}", sheet.data.labels.given_name(row).map_or_else(|| grouped(row + 1), String::from)),
        style,
        column + 2.0 * GAP,
    );

    let mut shares = sheet.shares(row);
    pixels.paint(scene, place, &sheet.values(row), palette.colour(&shares));
    pixels.rule(scene, place);
    scene.rectangle(place, 0.0, None, Some(Stroke::new(theme.ink, 1.5)));
    let flip =
        if sheet.offer_flips(scene, place, row) { " Click a pixel of the large row to flip it and refit." } else { "" };
    scene.hint = format!("Click a row to enlarge it, or a cluster’s pixel for its arithmetic.{flip}");

    for line in 0..lines.min(shares.len()) {
        let k = arg_max(shares.iter().copied());
        let share = std::mem::replace(&mut shares[k], f64::NEG_INFINITY);
        draw_share(
            sheet,
            scene,
            Rect::new(area.x, place.bottom() + GAP + LINE * line as f64, column, LINE - 1.0),
            k,
            share,
        );
    }
    area.x + column
}

/// One share of the large row: the cluster, a bar and the number.
fn draw_share(sheet: &Sheet, scene: &mut Scene, area: Rect, k: usize, share: f64) {
    let theme = scene.theme;
    let y = area.centre()[1];
    let select = sheet.select(sheet.row, k);
    if sheet.frame.focus() == (Focus { row: Some(sheet.row), cluster: Some(k) }) {
        scene.rectangle(Rect::around(area.centre(), area.width + 8.0, area.height), 5.0, Some(theme.highlight), None);
    }
    label(scene, [area.x, y], k);
    let track = Rect::new(area.x + 34.0, y - 5.0, area.width - 70.0, 10.0);
    scene.rectangle(track, 0.0, Some(theme.grid), None);
    scene.rectangle(Rect { width: track.width * share.min(1.0), ..track }, 0.0, Some(theme.cluster(k)), None);
    let text = number::fixed(share, 2);
    scene.button(
        area,
        format!("Responsibility of {} for row {}, {text}", cluster_name(k), sheet.data.labels.name(sheet.row)),
        select,
    );
    scene.text([area.right(), y + 0.5], text, TextStyle::new(theme.ink, 14.0, Align::Right));
}

fn draw_rows(sheet: &Sheet, scene: &mut Scene, area: Rect, palette: &Palette) {
    let theme = scene.theme;
    let side = if area.width < 300.0 { 32.0 } else { (area.width / 12.0).max(40.0) };
    let [width, height] = sheet.pixels.size_within(1.5 * side, side);
    let tile = [width.max(24.0), height + 2.0 + BAR_HEIGHT];
    let across = (((area.width + GAP) / (tile[0] + GAP)) as usize).max(1);
    let down = (((area.height - LINE + GAP / 2.0) / (tile[1] + GAP)) as usize).max(1);
    let pitch = ((area.width - tile[0]) / (across - 1).max(1) as f64).floor();
    let shown = sheet.page(scene, [area.x, area.y + (tile[1] + GAP) * down as f64 + 10.0], across, down);
    for (index, row) in shown.enumerate() {
        let x = area.x + pitch * (index % across) as f64;
        let y = area.y + (tile[1] + GAP) * (index / across) as f64;
        let whole = Rect::new(x.round(), y.round(), tile[0], tile[1]);
        let shares = sheet.shares(row);
        sheet.pixels.paint(scene, Rect { width, height, ..whole }, &sheet.values(row), palette.colour(&shares));
        draw_shares(scene, Rect { y: whole.bottom() - BAR_HEIGHT, height: BAR_HEIGHT, ..whole }, &shares);
        sheet.mark_known(scene, whole, row);
        if row == sheet.row {
            outline(scene, whole);
        }
        if let Some(name) = sheet.group(row) {
            let style = TextStyle::new(theme.paper, 11.0, Align::Centre).bold();
            let tag =
                Rect::new(whole.x - 3.0, whole.y - 3.0, (style.width_of(name) + 6.0).min(whole.width + 4.0), 14.0);
            scene.rectangle(tag, 3.0, Some(theme.ink), None);
            fitted_text(scene, [tag.centre()[0], tag.centre()[1] + 0.5], name, style, tag.width - 3.0);
        }
        scene.button(whole, format!("Row {}", sheet.data.labels.name(row)), sheet.select(row, arg_max(shares)));
    }
}
