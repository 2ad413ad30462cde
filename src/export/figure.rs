//! The stage with a title, a legend and a table, as a slide or as a sheet of steps.

use super::document::{Grid, printed};
use super::steps::cut_note;
use super::{shortened, title};
use crate::kit::draw::Shape;
use crate::kit::explain::overview;
use crate::kit::prelude::*;
use crate::scenario::Snapshot;

pub const SLIDE: [f64; 2] = [1024.0, 576.0];
const MARGIN: f64 = 24.0;
/// The heights of the title with the line under it, and of a line of the legend.
const HEAD: f64 = 72.0;
const LINE: f64 = 24.0;
const WIDEST_TABLE: f64 = 400.0;
const PANEL: [f64; 2] = [640.0, 500.0];
const LONGEST_LINE: usize = 200;

#[derive(Clone, Copy, PartialEq)]
pub struct Look {
    pub theme: Theme,
    pub with_table: bool,
}

/// Cut short if it would be wider than `room`.
fn fitted(scene: &mut Scene, at: Px, text: &str, style: TextStyle, room: f64) {
    scene.text(at, crate::kit::draw::text::fitted(&shortened(text, LONGEST_LINE), style, room), style);
}

fn titled(snapshot: &Snapshot, size: [f64; 2], theme: Theme) -> Scene {
    let mut scene = Scene::new(size, theme);
    scene.rectangle(Rect::new(0.0, 0.0, size[0], size[1]), 0.0, Some(theme.paper), None);
    let style = TextStyle::new(theme.ink, 24.0, Align::Left).bold();
    fitted(&mut scene, [MARGIN, 30.0], &title(&snapshot.fit.scenario()), style, size[0] - 2.0 * MARGIN);
    scene
}

/// The step's name and what it did on the left, and the objective on the right.
fn step_line(scene: &mut Scene, snapshot: &Snapshot, [x, y]: Px, width: f64) {
    let step = snapshot.step;
    let explainer = snapshot.explainer();
    let theme = scene.theme;
    let (name, objective) = explainer.objective(step);
    // A study may show other runs than this one.
    let reading = objective.filter(|_| snapshot.study.is_none()).map_or(String::new(), |objective| {
        format!("{name} {}", number::result(explainer.term(objective).value, snapshot.view.decimals))
    });
    let muted = TextStyle::new(theme.muted, 16.0, Align::Right);
    let style = TextStyle::new([theme.muted, theme.e_step, theme.m_step][step.phase() as usize], 16.0, Align::Left);
    let clock = snapshot.clock();
    let heading = format!("{}: {}", clock.name(), explainer.narrate(clock.min(snapshot.history().known())).heading);
    fitted(scene, [x, y], &heading, style.bold(), width - muted.width_of(&reading));
    scene.text([x + width, y], reading, muted);
}

/// Each cluster with its parameters at `step`, if there is a step and they have room, or else with its letter alone.
fn legend_entries(snapshot: &Snapshot, step: Option<Step>, style: TextStyle, room: f64) -> Vec<String> {
    let explainer = snapshot.explainer();

    // A model whose parameters name no cluster does not use the clusters' colours.
    let names_cluster = |parameter: &Parameter| explainer.term(parameter.quantity).symbol.focus().cluster.is_some();
    let k = if explainer.parameters().iter().any(names_cluster) { snapshot.fit.k() } else { 0 };
    let mut values = vec![Vec::new(); k];
    let step = step.filter(|_| k <= 3);
    for (parameter, step) in explainer.parameters().iter().filter_map(|parameter| Some((parameter, step?))) {
        let term = explainer.term(Quantity { round: step.round(), ..parameter.quantity });
        let Some(cluster) = term.symbol.focus().cluster.filter(|cluster| *cluster < k) else { continue };
        if let Some(name) = parameter.label.strip_suffix(&format!(" of {}", explainer.cluster_name(cluster))) {
            values[cluster].push(format!("{name} {}", number::result(term.value, snapshot.view.decimals)));
        }
    }
    let full: Vec<String> = (0..k).map(|k| format!("{}   {}", letter(k), values[k].join(", "))).collect();
    let fits = k <= 3 && full.iter().all(|entry| style.width_of(entry) < room);
    if fits { full } else { (0..k).map(letter).collect() }
}

/// Draws it along the foot, and returns its height.
fn legend(scene: &mut Scene, snapshot: &Snapshot, step: Option<Step>) -> f64 {
    let [width, height] = scene.size;
    let theme = scene.theme;
    let style = TextStyle::new(theme.ink, 15.0, Align::Left);
    let room = width - 2.0 * MARGIN;
    let entries = legend_entries(snapshot, step, style, room - 20.0);
    let widths: Vec<f64> = entries.iter().map(|entry| style.width_of(entry.trim_end()) + 44.0).collect();
    // The choice of one line or several must not change between frames, so it does not depend on the digits.
    let stacked = entries.iter().map(|entry| 1 + entry.matches(", ").count()).sum::<usize>() > 4 && entries.len() <= 3;
    let stacked = stacked || widths.iter().sum::<f64>() > room + 24.0;
    let lines = if stacked { entries.len() } else { entries.len().min(1) } as f64;
    let [mut x, mut y] = [MARGIN, height - LINE * lines];
    for (k, entry) in entries.iter().enumerate() {
        marks::marker(scene, [x + 6.0, y], 6.0, k, theme.cluster(k));
        scene.text([x + 20.0, y], entry.trim_end(), TextStyle { colour: theme.cluster_text(k), ..style });
        if stacked { y += LINE } else { x += widths[k] }
    }
    LINE * lines + 12.0
}

/// As much of the table as fits against the right of `area`. Returns its width.
fn table(scene: &mut Scene, whole: &Table, decimals: usize, area: Rect) -> f64 {
    let mut slots = whole.folded(printed(whole.foldable().len()), None);
    slots.retain(|slot| slot.shown().is_some());
    let table = &whole.with_columns(&slots);
    let theme = scene.theme;
    let style = TextStyle::new(theme.ink, 14.0, Align::Right);
    let rows: Vec<usize> = (0..table.rows.min(((area.height / LINE) as usize).saturating_sub(3))).collect();
    let grid = Grid::written(table, &rows, &|cell| cell.shown(decimals));
    let column_width = |column: usize| {
        let widest = grid.lines().map(|line| style.width_of(&line[column])).fold(0.0, f64::max);
        let fraction = match column {
            0 if grid.columns.len() == 2 => 0.68,
            0 => 0.5,
            _ if grid.columns.len() == 2 => 0.24,
            _ => 1.0 / 3.0,
        };
        widest.min(fraction * WIDEST_TABLE) + 14.0
    };
    let mut shown: Vec<usize> = (0..grid.columns.len()).collect();
    let total = |shown: &[usize]| shown.iter().copied().map(column_width).sum::<f64>();
    while total(&shown) > WIDEST_TABLE {
        // The stage shows the data, so the clusters' columns are the last to go.
        let spare = shown.iter().skip(1).position(|column| table.columns[*column].cluster.is_none());
        let has_clusters = table.columns.iter().any(|column| column.cluster.is_some());
        shown.remove(spare.filter(|_| has_clusters).map_or(shown.len() - 1, |place| place + 1));
    }
    let width = total(&shown).max(220.0);
    let left = area.right() - width;
    let line_y = |line: usize| area.y + LINE * (line as f64 + 0.7);
    fitted(scene, [left, line_y(0)], table.title, TextStyle { align: Align::Left, ..style.bold() }, width);
    let mut right = area.right() - total(&shown);
    for &column in &shown {
        right += column_width(column);
        let colour = table.columns[column].cluster.map_or(theme.ink, |k| theme.cluster_text(k));
        for (line, cells) in grid.lines().enumerate() {
            let style = TextStyle { colour, bold: line == 0, ..style };
            fitted(scene, [right, line_y(line + 1)], &cells[column], style, column_width(column) - 2.0);
        }
    }
    let rule = line_y(1) + LINE / 2.0;
    scene.line(vec![[left, rule], [area.right(), rule]], Stroke::new(theme.border, 1.0));
    let cuts = [(rows.len(), table.rows, "rows"), (shown.len(), whole.columns.len(), "columns")];
    let cuts = cuts.iter().filter(|(kept, all, _)| kept < all);
    let note: Vec<_> = cuts.map(|(kept, all, what)| format!("{kept} of {} {what}", grouped(*all))).collect();
    scene.caption([area.right(), line_y(rows.len() + 2)], note.join(", "), Align::Right);
    width
}

pub(super) fn place_stage(scene: &mut Scene, snapshot: &Snapshot, progress: f64, area: Rect) {
    let mut picture = snapshot.stage(&Frame { progress, ..snapshot.still() }, [area.width, area.height], scene.theme);
    // On the page, the canvas's edge does this clipping.
    for shape in picture.shapes.iter_mut().filter(|shape| **shape == Shape::Clip(None)) {
        *shape = Shape::Clip(Some(Rect { x: 0.0, y: 0.0, ..area }));
    }
    scene.clip(Some(area));
    scene.inset(picture, [area.x, area.y], 1.0);
    scene.clip(None);
}

/// Writes each of the run's numbers on the stage as a document's text does, or leaves it out where that has no room.
pub(super) fn round_as_documents_do(scene: &mut Scene, snapshot: &Snapshot) {
    /// How far a number may stand out of the area that selects it.
    const OVERHANG: f64 = 6.0;
    for shape in &mut scene.shapes {
        let Shape::Text { at, text, style } = shape else { continue };
        let reading = text.split([' ', ',']).find(|word| word.contains('.')).unwrap_or_default().to_string();
        let Some((_, places)) = reading.split_once('.') else { continue };
        for target in scene.targets.iter().filter(|target| target.area.contains(*at)) {
            let Some(Command::Select(quantity)) = target.click else { continue };
            let value = snapshot.explainer().term(quantity).value;
            if [number::fixed(value, places.len()), number::result(value, snapshot.view.decimals)].contains(&reading) {
                let whole = text.replacen(&reading, &number::short(value, snapshot.view.decimals), 1);
                let fits = style.width_of(&whole) <= style.width_of(text).max(target.area.width + OVERHANG);
                let rest = if number::is_below_last_place(value, snapshot.view.decimals) { "≈ 0" } else { "" };
                *text = if fits {
                    whole
                } else {
                    text.replacen(&reading, rest, 1).replace("= ≈", "≈").trim_end().into()
                };
                break;
            }
        }
    }
}

/// The study's own table, or else the E-step's.
pub fn side_table(snapshot: &Snapshot, step: Step) -> Table<'_> {
    let plain = snapshot.study.as_ref().map(|study| study.plain().step_tables(step).len());
    let mut tables = snapshot.explainer().step_tables(step);
    if tables.is_empty() {
        return overview::parameters(snapshot.explainer(), step);
    }
    tables.swap_remove(plain.filter(|plain| *plain < tables.len()).unwrap_or(0))
}

/// `progress` is how far the easing from the step before has got.
pub fn slide(snapshot: &Snapshot, progress: f64, look: Look) -> Scene {
    let _notation = snapshot.view.notation.hold();
    let step = snapshot.step;
    let [width, height] = SLIDE;
    let mut scene = titled(snapshot, SLIDE, look.theme);
    step_line(&mut scene, snapshot, [MARGIN, 58.0], width - 2.0 * MARGIN);
    let foot = legend(&mut scene, snapshot, Some(step).filter(|_| snapshot.study.is_none()));
    let mut area = Rect::new(8.0, HEAD, width - MARGIN - 8.0, height - HEAD - foot);
    if look.with_table {
        area.width -= table(&mut scene, &side_table(snapshot, step), snapshot.view.decimals, area) + 16.0;
    }
    place_stage(&mut scene, snapshot, progress, area);
    scene
}

/// The title and legend of steps set side by side. Its panels are made one at a time.
pub struct ContactSheet {
    pub scene: Scene,
    across: usize,
}

impl ContactSheet {
    pub const MOST_STEPS: usize = 24;

    pub fn new(snapshot: &Snapshot, steps: &[Step], theme: Theme) -> Self {
        let _notation = snapshot.view.notation.hold();
        let across = ((steps.len() as f64).sqrt().ceil() as usize).clamp(2, 4);
        let down = steps.len().div_ceil(across);
        let size = [PANEL[0] * across as f64 + MARGIN, HEAD + PANEL[1] * down as f64 + 2.0 * LINE];
        let mut scene = titled(snapshot, size, theme);
        let note = cut_note(steps).unwrap_or("Every step, from left to right".into());
        scene.text([MARGIN, 58.0], note, TextStyle::new(theme.muted, 16.0, Align::Left));
        legend(&mut scene, snapshot, None);
        Self { scene, across }
    }

    /// The snapshot at its present step, and where that goes on the sheet.
    pub fn panel(&self, place: usize, snapshot: &Snapshot) -> (Scene, Px) {
        let _notation = snapshot.view.notation.hold();
        let mut scene = Scene::new(PANEL, self.scene.theme);
        let card = Rect::new(2.0, 8.0, PANEL[0] - MARGIN, PANEL[1] - 16.0);
        scene.rectangle(card, 10.0, None, Some(Stroke::new(scene.theme.border, 1.5)));
        step_line(&mut scene, snapshot, [card.x + 14.0, card.y + 22.0], card.width - 28.0);
        let area = Rect::new(card.x + 2.0, card.y + 40.0, card.width - 4.0, card.height - 44.0);
        place_stage(&mut scene, snapshot, 1.0, area);
        let [column, row] = [place % self.across, place / self.across].map(|count| count as f64);
        (scene, [MARGIN - card.x + PANEL[0] * column, HEAD + PANEL[1] * row])
    }
}
