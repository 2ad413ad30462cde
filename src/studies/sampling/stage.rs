//! The weights with the latest pick, above the sample so far.

use super::{Sampling, UNIFORM, VALUE};
use crate::kit::points::images::{LABEL_HEIGHT, Pixels, label};
use crate::kit::points::scatter::jitter;
use crate::models::mixture::sample::{Bars, Contours, Curve, Draw, Picture};
use crate::studies::theory::charts::{below, chart, padded, plot_area, reading, weights_bar};
use crate::studies::theory::prelude::*;

const TOP: f64 = 62.0;
const BINS: usize = 36;
/// With fewer draws, a histogram says nothing.
const FEWEST_FOR_BARS: usize = 50;
/// Only this many of the latest draws are drawn one by one, and only this many are buttons.
const MOST_MARKS: usize = 2000;
const MOST_BUTTONS: usize = 12;
/// A drawn image's height, and the room beside it.
const IMAGE_SIDE: f64 = 48.0;
const IMAGE_GAP: f64 = 8.0;

impl Sampling {
    fn is_faint(&self, k: usize) -> bool {
        self.is_picked && self.draws[self.count].component != k
    }

    fn colour(&self, scene: &Scene, k: usize) -> Colour {
        scene.theme.cluster(k).faded(if self.is_faint(k) { 0.25 } else { 1.0 })
    }

    fn draw_badge(&self, scene: &mut Scene, at: Px, k: usize) {
        marks::badge(scene, at, k, false, self.is_picked && !self.is_faint(k));
    }

    /// Holds the components' ranges and the latest draw.
    fn span(&self, axis: usize, ranges: impl Iterator<Item = [f64; 2]>) -> (f64, f64) {
        extent(ranges.flatten().chain(self.complete().last().map(|draw| draw.outcome.value[axis])))
    }

    fn draw_marks(&self, frame: &Frame, scene: &mut Scene, place: &dyn Fn(usize, &Draw) -> Px) {
        let radius = if self.count > 300 { 2.8 } else { 5.0 };
        for (index, draw) in self.complete().iter().enumerate().skip(self.count.saturating_sub(MOST_MARKS)) {
            let at = place(index, draw);
            marks::marker(scene, at, radius, draw.component, scene.theme.cluster(draw.component));
            if self.count <= MOST_BUTTONS {
                let select = Command::Select(on_screen(VALUE, &[index]));
                scene.button(Rect::around(at, 24.0, 24.0), format!("Draw {}", index + 1), select);
            }
        }
        let selected = frame.selected;
        if frame.interactive && [UNIFORM, VALUE].contains(&selected.kind) && selected.at[0] < self.count {
            marks::spotlight(scene, place(selected.at[0], &self.draws[selected.at[0]]), radius);
        }
    }

    /// How many draws of each component fall in each of `bins` equal parts of the range.
    fn bins(&self, [low, high]: [f64; 2], bins: usize) -> Vec<Vec<f64>> {
        let mut counts = vec![vec![0.0; self.weights().len()]; bins];
        for draw in self.complete().iter().filter(|draw| draw.outcome.value[0] >= low) {
            if let Some(bin) = counts.get_mut(((draw.outcome.value[0] - low) / (high - low) * bins as f64) as usize) {
                bin[draw.component] += 1.0;
            }
        }
        counts
    }

    fn draw_plane(&self, frame: &Frame, scene: &mut Scene, names: [&str; 2], components: &[Contours]) {
        let ranges = [0, 1].map(|axis| padded(self.span(axis, components.iter().map(|one| one.ranges[axis]))));
        let mut viewport = plot_area(below(scene, TOP), ranges);
        if viewport.window.has_comparable_units() {
            viewport = viewport.with_equal_scales();
        }
        axes::x_axis(scene, &viewport, names[0]);
        axes::y_axis(scene, &viewport, names[1]);
        scene.clip(Some(viewport.area));
        for (k, Contours { outline, .. }) in components.iter().enumerate() {
            let colour = self.colour(scene, k);
            for (sigmas, width) in [(2.0, 1.0), (1.0, 2.2)] {
                scene.polygon(outline(&viewport, sigmas), Some(colour.faded(0.06)), Some(Stroke::new(colour, width)));
            }
        }
        self.draw_marks(frame, scene, &|_, draw| viewport.px([0, 1].map(|axis| draw.outcome.value[axis])));
        for (k, contours) in components.iter().enumerate() {
            self.draw_badge(scene, viewport.px(contours.mean), k);
        }
    }

    fn draw_line(&self, frame: &Frame, scene: &mut Scene, name: &str, curves: &[Curve], starts_at_zero: bool) {
        let (low, high) = self.span(0, curves.iter().map(|curve| curve.range));
        let range = if starts_at_zero { [0.0, 1.05 * high] } else { padded((low, high)) };
        let weights = self.weights();
        let height = |k: usize, x: f64| weights[k] * (curves[k].density)(x);
        let xs: Vec<f64> = (0..=300).map(|index| lerp(range[0], range[1], f64::from(index) / 300.0)).collect();
        let top = 1.3 * extent(xs.iter().map(|x| (0..curves.len()).map(|k| height(k, *x)).sum())).1;
        // The draws lie in a strip below the curves.
        let whole = plot_area(below(scene, TOP), [range, [0.0, top]]);
        let area = whole.area;
        let strip = 0.16 * area.height;
        let viewport = Viewport { area: Rect { height: area.height - strip, ..area }, ..whole };
        axes::x_axis(scene, &whole, name);
        axes::y_axis(scene, &viewport, "Density");
        scene.clip(Some(area));
        if self.count >= FEWEST_FOR_BARS {
            let unit = BINS as f64 / (self.count as f64 * (range[1] - range[0]));
            draw_bars(scene, &viewport, &self.bins(range, BINS), unit, 0.3);
        }
        for (k, &Curve { mean, .. }) in curves.iter().enumerate() {
            let colour = self.colour(scene, k);
            scene.line(xs.iter().map(|x| viewport.px([*x, height(k, *x)])).collect(), Stroke::new(colour, 2.5));
            let at = [viewport.x(mean).max(area.x + 20.0), (viewport.y(height(k, mean)) - 24.0).max(area.y + 20.0)];
            self.draw_badge(scene, at, k);
        }
        let lane = |index: usize| area.bottom() - strip + 5.0 + (strip - 10.0) * jitter(index + 1);
        self.draw_marks(frame, scene, &|index, draw| [viewport.x(draw.outcome.value[0]), lane(index)]);
    }

    fn draw_counts(&self, scene: &mut Scene, bars: &Bars) {
        let range = [-0.5, bars.trials as f64 + 0.5];
        let bins = self.bins(range, bars.trials + 1);
        let top = extent(bins.iter().map(|bin| bin.iter().sum())).1.max(8.0);
        let viewport = chart(scene, below(scene, TOP + 34.0), [range, [0.0, 1.2 * top]], bars.axis_names);
        draw_bars(scene, &viewport, &bins, 1.0, 0.85);
        for (k, mean) in bars.means.iter().enumerate() {
            self.draw_badge(scene, [viewport.x(*mean), viewport.area.y + 18.0], k);
        }
        let Some(draw) = self.draws.last() else { return };
        let middle = (bars.trials - 1) as f64 / 2.0;
        for (index, &trial) in draw.outcome.noise.iter().enumerate() {
            let at = [scene.size[0] / 2.0 + 28.0 * (index as f64 - middle), TOP + 16.0];
            let colour = scene.theme.cluster(draw.component);
            let fill = (trial == 1.0 && !self.is_picked).then(|| colour.faded(0.25));
            scene.circle(at, 12.0, fill, Some(Stroke::new(colour, 1.5)));
            let style = TextStyle::new(scene.theme.ink, 13.0, Align::Centre);
            scene.text(at, if self.is_picked { '?' } else { bars.letters[trial as usize] }, style);
        }
    }

    /// The components, above as many of the latest draws as fit. The newest comes first.
    fn draw_images(&self, frame: &Frame, scene: &mut Scene, pixels: Pixels, means: &[Vec<f64>]) {
        let theme = scene.theme;
        let area = Rect::new(30.0, TOP + 8.0, scene.size[0] - 60.0, scene.size[1] - TOP - 12.0);
        let mut top = area.y;
        let places = pixels.arrange(means.len(), Rect { height: 0.5 * area.height, ..area }, LABEL_HEIGHT);
        for (k, (place, mean)) in places.into_iter().zip(means).enumerate() {
            let colour = if self.is_faint(k) { theme.unassigned } else { theme.cluster(k) };
            pixels.paint(scene, place, mean, colour);
            if pixels.is_strip() {
                pixels.rule(scene, place);
            }
            scene.rectangle(place, 0.0, None, Some(Stroke::new(self.colour(scene, k), 1.5)));
            label(scene, [place.x, place.bottom() + LABEL_HEIGHT / 2.0], k);
            top = place.bottom() + LABEL_HEIGHT + IMAGE_GAP;
        }
        scene.line(vec![[area.x, top - 4.0], [area.right(), top - 4.0]], Stroke::new(theme.border, 1.0));
        let [width, height] = pixels.size_within(2.0 * IMAGE_SIDE, IMAGE_SIDE.min(0.15 * area.height));
        let pitch = [width.max(28.0) + IMAGE_GAP, height + LABEL_HEIGHT];
        let across = (((area.width + IMAGE_GAP) / pitch[0]) as usize).max(1);
        let down = (((area.bottom() - top) / pitch[1]) as usize).max(1);
        for (place, (index, draw)) in self.draws.iter().enumerate().rev().take(across * down).enumerate() {
            let x = area.x + pitch[0] * (place % across) as f64;
            let tile = Rect::new(x, top + 6.0 + pitch[1] * (place / across) as f64, width, height);
            let colour = theme.cluster(draw.component);
            label(scene, [x, tile.bottom() + 11.0], draw.component);
            if index == self.count {
                scene.rectangle(tile, 0.0, None, Some(Stroke::new(colour, 1.5).dashed()));
                scene.text(tile.centre(), "?", TextStyle::new(theme.ink, 15.0, Align::Centre));
                continue;
            }
            pixels.paint(scene, tile, &draw.outcome.noise, colour);
            pixels.rule(scene, tile);
            let quantity = on_screen(VALUE, &[index]);
            if frame.interactive && frame.selected == quantity {
                scene.rectangle(tile, 0.0, None, Some(Stroke::new(theme.ink, 2.0)));
            }
            scene.button(tile, format!("Draw {}", index + 1), Command::Select(quantity));
        }
    }
}

/// Stacked by component, across the whole viewport. One draw is `unit` high.
fn draw_bars(scene: &mut Scene, viewport: &Viewport, bins: &[Vec<f64>], unit: f64, opacity: f64) {
    let width = viewport.area.width / bins.len() as f64;
    for (index, bin) in bins.iter().enumerate() {
        let mut reached = 0.0;
        for (k, count) in bin.iter().enumerate().filter(|(_, count)| **count > 0.0) {
            let [foot, head] = [reached, reached + count * unit].map(|height| viewport.y(height));
            let bar = Rect::new(viewport.area.x + width * (index as f64 + 0.05), head, 0.9 * width, foot - head);
            scene.rectangle(bar, 0.0, Some(scene.theme.cluster(k).faded(opacity)), None);
            reached += count * unit;
        }
    }
}

impl StudyStage for Sampling {
    fn draw(&self, studied: &Studied, frame: &Frame, scene: &mut Scene) {
        let origin = if self.has_graph { self.draw_graph(scene) } else { [0.0; 2] };
        let size = [0, 1].map(|axis| (scene.size[axis] - origin[axis]).max(1.0));
        let mut rest = Scene { is_still: scene.is_still, ..Scene::new(size, scene.theme) };
        self.draw_sample(studied, frame, &mut rest);
        scene.inset(rest, origin, 1.0);
        scene.hint = "The sample comes from the parameters at this step. The bar shows the weights.".into();
    }
}

impl Sampling {
    fn draw_sample(&self, studied: &Studied, frame: &Frame, scene: &mut Scene) {
        let bar = Rect::new(30.0, 28.0, scene.size[0] - 60.0, 26.0);
        let theme = scene.theme;
        let weights = self.weights();
        weights_bar(scene, bar, &weights, &|k| {
            let [weight, _, name] = marks::bar_labels(k, weights[k]);
            (theme.cluster(k), [format!("{weight} · {} drawn", self.drawn_from(k)), name])
        });
        scene.caption([bar.x - 10.0, bar.centre()[1]], "0", Align::Centre);
        scene.caption([bar.right() + 10.0, bar.centre()[1]], "1", Align::Centre);
        if let Some(draw) = self.draws.last() {
            let x = bar.x + draw.uniform * bar.width;
            let arrow = vec![[x, bar.y + 4.0], [x - 7.0, bar.y - 12.0], [x + 7.0, bar.y - 12.0]];
            scene.polygon(arrow, Some(theme.ink), None);
            let left = if draw.uniform < 0.5 { x + 14.0 } else { x - 34.0 - 8.7 * (frame.view.decimals + 2) as f64 };
            reading(scene, frame, [left, bar.y - 14.0], "u", on_screen(UNIFORM, &[self.draws.len() - 1]), theme.ink);
        }
        let name =
            |axis: usize| studied.fit.points().map_or(self.description.axes[axis].into(), |data| data.axis_name(axis));
        match self.mixture.picture(self.round) {
            Picture::Plane(components) => self.draw_plane(frame, scene, [&name(0), &name(1)], &components),
            Picture::Line { curves, starts_at_zero } => self.draw_line(frame, scene, &name(0), &curves, starts_at_zero),
            Picture::Bars(bars) => self.draw_counts(scene, &bars),
            Picture::Images(means) => {
                studied.fit.points().inspect(|data| self.draw_images(frame, scene, Pixels::of(data), &means));
            }
        }
        scene.clip(None);
    }
}
