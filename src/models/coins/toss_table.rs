//! Each set's tosses, its responsibilities, and each coin's expected counts of heads and tails.

use super::Coins;
use super::controls::edit_set;
use super::explain::{CREDIT, EXPECTED};
use crate::kit::draw::text::fitted_text;
use crate::models::mixture::controls::set_label;
use crate::models::mixture::explain::RESPONSIBILITY;
use crate::models::prelude::*;

const HEADER: f64 = 34.0;
const COUNTS_WIDTH: f64 = 132.0;
const NAME_WIDTH: f64 = 48.0;
/// Room for the number of one of fewer than 100 sets.
const NUMBER_WIDTH: f64 = 28.0;
const WIDEST_TOSS: f64 = 24.0;
/// Narrower tosses could not be read, so the set is shown as two counts.
const NARROWEST_TOSS: f64 = 11.0;

struct Columns {
    tosses: Rect,
    resp: Rect,
    /// Each coin whose expected counts have room, with its left edge.
    counts: Vec<(usize, f64)>,
    toss_width: f64,
}

fn counts_that_fit(area: Rect) -> usize {
    ((area.width - 400.0) / COUNTS_WIDTH).max(0.0) as usize
}

impl Columns {
    fn new(area: Rect, indent: f64, k: usize, longest: usize, favourite: usize) -> Self {
        let room = counts_that_fit(area);
        let coins: Vec<usize> =
            if room >= k { (0..k).collect() } else { (0..k).cycle().skip(favourite).take(room).collect() };
        let rest = area.width - COUNTS_WIDTH * coins.len() as f64;
        let resp = (0.34 * rest).clamp(70.0, 220.0);
        let tosses = Rect { x: area.x + indent, width: rest - resp - 24.0 - indent, ..area };
        let left_edge = |place: usize| area.x + rest + 8.0 + COUNTS_WIDTH * place as f64;
        let counts = coins.into_iter().enumerate().map(|(place, k)| (k, left_edge(place))).collect();
        let toss_width = ((tosses.width - 18.0) / longest.max(1) as f64).clamp(NARROWEST_TOSS, WIDEST_TOSS);
        Self { tosses, resp: Rect { x: area.x + rest - resp - 12.0, width: resp, ..area }, counts, toss_width }
    }
}

fn draw_tosses(fit: &MixtureFit<Coins>, frame: &Frame, scene: &mut Scene, columns: &Columns, row: usize, y: f64) {
    let theme = scene.theme;
    let size = columns.toss_width;
    let written = fit.data().tosses(row);
    let Some(tosses) = written.filter(|tosses| tosses.len() as f64 * size <= columns.tosses.width - 17.0) else {
        let set = fit.family().sets[row];
        let text = format!("{} heads, {} tails", number::short(set.heads, 0), number::short(set.tails, 0));
        return scene.text([columns.tosses.x, y], text, TextStyle::new(theme.ink, 15.0, Align::Left));
    };
    for (index, toss) in tosses.chars().enumerate() {
        let at = [columns.tosses.x + size * (index as f64 + 0.5), y];
        let (fill, text) = if toss == 'H' { (theme.ink, theme.paper) } else { (theme.paper, theme.ink) };
        scene.circle(at, size / 2.0 - 1.0, Some(fill), Some(Stroke::new(theme.ink, 1.0)));
        scene.text([at[0], y + 0.5], toss, TextStyle::new(text, 0.54 * size + 1.0, Align::Centre));
        let flip = edit_set(row, move |tosses| {
            tosses.iter_mut().skip(index).take(1).for_each(|toss| *toss = if *toss == 'H' { 'T' } else { 'H' })
        });
        let label = format!("Flip toss {} of set {}, {toss}", index + 1, fit.row_name(row));
        scene.button(Rect::around(at, size, WIDEST_TOSS), label, flip);
    }
    if frame.interactive {
        let at = [columns.tosses.x + size * tosses.len() as f64 + 12.0, y];
        scene.text(at, "+", TextStyle::new(theme.muted, 16.0, Align::Centre));
        let add = edit_set(row, |tosses| tosses.push('H'));
        scene.button(Rect::around(at, 24.0, 24.0), format!("Add a toss to set {}", fit.row_name(row)), add);
    }
}

/// The longest first. A coin's number alone would be taken for its responsibility.
fn bar_labels(k: usize, r: f64) -> [String; 3] {
    if !Notation::current().is_numbered {
        return marks::bar_labels(k, r);
    }
    let value = number::fixed(r, 2);
    [format!("coin {}: {value}", letter(k)), value.clone(), value.trim_start_matches('0').into()]
}

fn draw_responsibilities(fit: &MixtureFit<Coins>, frame: &Frame, scene: &mut Scene, bar: Rect, row: usize) {
    let theme = scene.theme;
    let run = &fit.run;
    let mixture = run.model();
    let label = |colour| TextStyle::new(colour, 13.0, Align::Centre);
    scene.rectangle(bar, 0.0, Some(theme.grid), None);
    let Some(round) = frame.colouring_round() else {
        let Some(k) = mixture.known(row) else {
            let given = fit.partition().map(|labels| format!("Starts in {}", fit.cluster_name(labels[row].into())));
            return scene.text(bar.centre(), given.unwrap_or("?".into()), label(theme.muted));
        };
        scene.text(bar.centre(), format!("Known: {}", fit.cluster_name(k)), label(theme.cluster_text(k)).bold());
        let next = ((k + 1) % run.params(0).weights.len()) as u8;
        return scene.button(
            bar,
            format!("Change the coin of set {}", fit.row_name(row)),
            set_label(mixture, row, Some(next)),
        );
    };
    let resp = run.responsibilities(round).of_row(row);
    let before = round.checked_sub(1).map_or(vec![0.0; resp.len()], |round| run.responsibilities(round).of_row(row));
    let mut x = bar.x;
    for (k, &r) in resp.iter().enumerate() {
        let eased = if frame.is_recolouring() { lerp(before[k], r, frame.progress) } else { r };
        let part = Rect { x, width: bar.width * eased, ..bar };
        let quantity = Quantity::new(RESPONSIBILITY, round, &[row, k]);
        scene.rectangle(part, 0.0, Some(theme.cluster_text(k)), Some(Stroke::new(theme.paper, 1.0)));
        let fits = |text: &String| label(theme.paper).width_of(text) + 1.0 < part.width;
        if let Some(text) = bar_labels(k, r).into_iter().find(fits) {
            scene.text(part.centre(), text, label(theme.paper));
        }
        if frame.interactive && frame.selected == quantity {
            let outline = Rect::around(part.centre(), part.width + 2.0, part.height + 4.0);
            scene.rectangle(outline, 3.0, None, Some(Stroke::new(theme.ink, 2.0)));
        }
        if part.width >= 24.0 {
            scene.button(
                part,
                format!("Responsibility of {} for set {}", fit.cluster_name(k), fit.row_name(row)),
                Command::Select(quantity),
            );
        }
        x += part.width;
    }
}

/// "2.2 H  2.2 T" for each coin, of one set or of all.
fn draw_counts(frame: &Frame, scene: &mut Scene, columns: &Columns, row: Option<usize>, y: f64) {
    let Some(round) = frame.colouring_round() else { return };
    for &(k, x) in &columns.counts {
        for (side, name) in ["H", "T"].into_iter().enumerate() {
            let total = Quantity::new(EXPECTED, round, &[k, side]);
            let quantity = row.map_or(total, |row| Quantity::new(CREDIT, round, &[row, k, side]));
            let value = frame.explainer.term(quantity).value;
            let text = if value < 1e4 {
                number::fixed(value, usize::from(value < 100.0))
            } else {
                number::scientific(value, 1)
            };
            let style = TextStyle { bold: row.is_none(), ..TextStyle::new(scene.theme.ink, 15.0, Align::Right) };
            marks::number(scene, frame, quantity, [x + 52.0 + 61.0 * side as f64, y], &format!("{text} {name}"), style);
        }
    }
}

pub fn draw(fit: &MixtureFit<Coins>, frame: &Frame, scene: &mut Scene, area: Rect) {
    let sets = &fit.family().sets;
    let focus = frame.focus();
    let pitch = ((area.height - HEADER) / (sets.len() + 1) as f64).clamp(25.0, 50.0);
    let lines = ((area.height - HEADER) / pitch + 0.01) as usize;
    // The last line holds the totals and the pager, if there are either.
    let has_foot = sets.len() > lines || counts_that_fit(area) > 0;
    let visible = lines.saturating_sub(has_foot.into()).clamp(1, sets.len());
    let last_first = sets.len() - visible;
    let first = frame.view.first_row.unwrap_or(focus.row.map_or(0, |row| row / visible * visible)).min(last_first);
    let rows = first..first + visible;
    let longest = sets[rows.clone()].iter().map(|set| (set.heads + set.tails).min(40.0) as usize).max().unwrap_or(1);
    let indent = if fit.data().labels.names.is_some() || sets.len() >= 100 { NAME_WIDTH } else { NUMBER_WIDTH };
    let columns = Columns::new(area, indent, fit.k(), longest, focus.cluster.unwrap_or(0));

    let top = area.y + 18.0;
    scene.caption([area.x, top], "Set", Align::Left);
    scene.caption([columns.tosses.x, top], "Tosses", Align::Left);
    scene.caption([columns.resp.x, top], "Responsibility", Align::Left);
    for &(k, x) in &columns.counts {
        let style = TextStyle::new(scene.theme.cluster_text(k), 13.0, Align::Right).bold();
        let heading = if Notation::current().is_numbered { "Expected, coin" } else { "Expected from" };
        scene.text([x + 113.0, top], format!("{heading} {}", letter(k)), style);
    }
    for row in rows.clone() {
        let y = area.y + HEADER + pitch * ((row - first) as f64 + 0.5);
        if focus.row == Some(row) {
            let band = Rect::around([area.centre()[0], y], area.width + 16.0, pitch - 2.0);
            scene.rectangle(band, 6.0, Some(scene.theme.highlight), None);
        }
        let style = TextStyle::new(scene.theme.ink, 14.0, Align::Left);
        fitted_text(scene, [area.x, y], &fit.row_name(row), style, indent - 6.0);
        draw_tosses(fit, frame, scene, &columns, row, y);
        draw_responsibilities(fit, frame, scene, Rect::new(columns.resp.x, y - 12.0, columns.resp.width, 24.0), row);
        draw_counts(frame, scene, &columns, Some(row), y);
    }
    let rule = area.y + HEADER + pitch * visible as f64;
    let y = rule + pitch.min(40.0) / 2.0 + 2.0;
    if let Some((_, x)) = columns.counts.first().filter(|_| frame.colouring_round().is_some()) {
        scene.line(vec![[*x, rule], [area.right(), rule]], Stroke::new(scene.theme.unassigned, 1.5));
        scene.caption([columns.resp.right(), y], "In all", Align::Right);
        draw_counts(frame, scene, &columns, None, y);
    }
    if last_first > 0 {
        scene.scroll = Some([first, last_first]);
        let shown = format!("Sets {}–{} of {}", grouped(first + 1), grouped(rows.end), grouped(sets.len()));
        scene.caption([area.x + 62.0, y], shown, Align::Left);
        marks::pager(scene, [area.x + 12.0, y], "sets", [first.saturating_sub(visible), rows.end.min(last_first)]);
    }
}
