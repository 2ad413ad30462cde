//! A table of short rows: the clusters' values above the rows' own, column by column, with each row's shares.

use super::{Sheet, draw_shares, label, outline};
use crate::kit::draw::text::fitted_text;
use crate::kit::prelude::*;

const HEADING: f64 = 22.0;
const FOOT: f64 = 28.0;
const WIDEST_CELL: f64 = 72.0;
/// A narrower cell is no button, and a lower line has no text.
const LEAST_BUTTON_WIDTH: f64 = 16.0;
const LEAST_TEXT_HEIGHT: f64 = 12.0;
/// The room for a cluster's letter or a row's number.
const LABEL_WIDTH: f64 = 40.0;

pub fn draw(sheet: &Sheet, scene: &mut Scene, area: Rect) {
    let theme = scene.theme;
    let k = sheet.clusters.pictures.len();
    let columns = sheet.pixels.width;
    let shares_width = (0.32 * area.width).min(240.0);
    let width = (area.width - LABEL_WIDTH - shares_width - 12.0).min(WIDEST_CELL * columns as f64);
    let left = area.centre()[0] - (LABEL_WIDTH + width + 12.0 + shares_width) / 2.0;
    let room = area.height - 2.0 * HEADING - FOOT;
    let pitch = (room / (k + sheet.data.points.len()) as f64).clamp(26.0, 48.0).floor();
    let line = |y: f64, pitch: f64| Rect::new(left + LABEL_WIDTH, y, width, pitch - (0.12 * pitch).ceil());
    let beside = |strip: Rect| Rect { x: strip.right() + 12.0, width: shares_width, ..strip };

    let heading = line(area.y, HEADING);
    let style = TextStyle::new(theme.muted, 13.0, Align::Centre);
    for axis in (0..columns).filter(|_| width / columns as f64 >= LEAST_BUTTON_WIDTH) {
        let cell = sheet.pixels.cell(heading, axis);
        fitted_text(scene, cell.centre(), &sheet.data.axis_name_without_unit(axis), style, cell.width - 2.0);
    }
    let shares_x = beside(heading).x;
    if sheet.clusters.weights.is_some() {
        scene.caption([shares_x, heading.centre()[1]], "Mixing weight", Align::Left);
    }
    let cluster_pitch = pitch.min(0.5 * room / k as f64);
    draw_clusters(
        sheet,
        scene,
        (0..k).map(|k| line(area.y + HEADING + cluster_pitch * k as f64, cluster_pitch)).collect(),
    );

    let top = area.y + 2.0 * HEADING + cluster_pitch * k as f64;
    let has_groups = sheet.group(0).is_some();
    scene.caption([left, top - 10.0], "Row", Align::Left);
    scene.caption([shares_x, top - 10.0], "Responsibility", Align::Left);
    let group_width = if has_groups { 0.35 * shares_width } else { 0.0 };
    if has_groups {
        scene.caption([shares_x + shares_width, top - 10.0], "Group", Align::Right);
    }
    let down = (((area.bottom() - FOOT - top) / pitch + 0.01) as usize).max(1);
    for (index, row) in sheet.page(scene, [left, top + pitch * down as f64 + FOOT / 2.0], 1, down).enumerate() {
        let strip = line(top + pitch * index as f64, pitch);
        let bar = Rect { width: shares_width - group_width, ..beside(strip) };
        draw_row(sheet, scene, strip, bar, row);
        if let Some(name) = sheet.group(row) {
            let style = TextStyle::new(theme.ink, 13.0, Align::Right);
            fitted_text(scene, [beside(strip).right(), strip.centre()[1]], name, style, group_width - 6.0);
        }
    }
    scene.hint = "Click a 0 or a 1 to flip it, or any other number to see its arithmetic.".into();
}

/// The values as shades, and in figures where they fit.
fn draw_strip(
    sheet: &Sheet,
    scene: &mut Scene,
    strip: Rect,
    values: &[f64],
    ink: Colour,
    write: fn(f64, usize) -> String,
) {
    let theme = scene.theme;
    sheet.pixels.paint(scene, strip, values, ink);
    sheet.pixels.rule(scene, strip);
    let width = strip.width / values.len() as f64;
    for (axis, value) in values.iter().enumerate().filter(|_| width >= 8.0) {
        let cell = sheet.pixels.cell(strip, axis);
        let text = write(*value, 2);
        let style =
            TextStyle::new(theme.ink, (cell.height - 2.0).min(if width < 44.0 { 12.0 } else { 15.0 }), Align::Centre);
        if cell.height >= LEAST_TEXT_HEIGHT - 2.0 && style.width_of(&text) + 2.0 <= width {
            scene.text(cell.centre(), text, style);
        }
    }
}

/// Light enough for figures to be read on it.
fn tint(theme: &Theme, colour: Colour) -> Colour {
    let mix = |channel: usize| lerp(theme.page.rgb[channel].into(), colour.rgb[channel].into(), 0.55) as u8;
    Colour { rgb: [0, 1, 2].map(mix), ..colour }
}

fn draw_clusters(sheet: &Sheet, scene: &mut Scene, places: Vec<Rect>) {
    let theme = scene.theme;
    for (k, (&strip, picture)) in places.iter().zip(&sheet.clusters.pictures).enumerate() {
        draw_strip(sheet, scene, strip, picture, tint(&theme, theme.cluster(k)), number::fixed);
        if strip.height >= LEAST_TEXT_HEIGHT {
            label(scene, [strip.x - LABEL_WIDTH, strip.centre()[1]], k);
            sheet.draw_weight(scene, [strip.right() + 46.0, strip.centre()[1]], k);
        }
        for axis in (0..picture.len()).filter(|_| strip.width / picture.len() as f64 >= LEAST_BUTTON_WIDTH) {
            let name = format!("{} in {}", sheet.data.axis_name_without_unit(axis), cluster_name(k));
            scene.button(sheet.pixels.cell(strip, axis), name, Command::Select(sheet.pixel(k, axis)));
        }
    }
    if let Some([k, axis]) = sheet.selected_pixel() {
        outline(scene, sheet.pixels.cell(places[k], axis));
    }
    sheet.offer_pixels(scene, places);
}

fn draw_row(sheet: &Sheet, scene: &mut Scene, strip: Rect, bar: Rect, row: usize) {
    let theme = scene.theme;
    let focus = sheet.frame.focus();
    let shares = sheet.shares(row);
    let heading = Rect { x: strip.x - LABEL_WIDTH, width: LABEL_WIDTH - 2.0, ..strip };
    if focus.row == Some(row) {
        let band = Rect::new(heading.x - 6.0, strip.y - 2.0, bar.right() - heading.x + 12.0, strip.height + 4.0);
        scene.rectangle(band, 6.0, Some(theme.highlight), None);
    }
    let style = TextStyle::new(theme.ink, 14.0, Align::Left);
    fitted_text(scene, [heading.x, heading.centre()[1]], &sheet.data.labels.name(row), style, heading.width);
    draw_strip(sheet, scene, strip, &sheet.values(row), tint(&theme, theme.unassigned), number::short);
    sheet.mark_known(scene, strip, row);
    // Where the cells are many, only one row's are buttons, and a click on another row chooses it.
    let can_flip = row == sheet.row || strip.width / sheet.pixels.width as f64 >= LEAST_BUTTON_WIDTH;
    let whole = Rect { width: strip.right() - heading.x, ..heading };
    let select = sheet.select(row, arg_max(shares.iter().copied()));
    scene.button(if can_flip { heading } else { whole }, format!("Row {}", sheet.data.labels.name(row)), select);
    if can_flip {
        sheet.offer_flips(scene, strip, row);
    }
    for (k, part) in draw_shares(scene, bar, &shares).into_iter().enumerate() {
        if focus == (Focus { row: Some(row), cluster: Some(k) }) {
            outline(scene, part);
        }
        if part.width >= 24.0 {
            scene.button(
                part,
                format!("Responsibility of {} for row {}", cluster_name(k), sheet.data.labels.name(row)),
                sheet.select(row, k),
            );
        }
    }
}
