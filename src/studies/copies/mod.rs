//! Rounded responsibilities, drawn as the copies of each row that each cluster gets.

#[cfg(test)]
mod tests;

use crate::models::mixture::explain::RESPONSIBILITY;
use crate::studies::theory::charts::{NARROW, weights_bar};
use crate::studies::theory::prelude::*;

/// More would be too thin to tell apart.
const MOST_COPIES: usize = 50;
const TOP: f64 = 30.0;
/// The least and the most height of a row.
const PITCH: [f64; 2] = [40.0, 76.0];

#[derive(Clone)]
pub struct Copies {
    mixture: Rc<dyn AnyMixture>,
    copies: usize,
}

fn copies(fit: &AnyFit) -> Option<usize> {
    let Assignment::Rounded { copies: copies @ ..=MOST_COPIES } = fit.mixture()?.assignment() else { return None };
    Some(copies)
}

impl Copies {
    /// The cluster of each copy of a row.
    fn owners(&self, studied: &Studied, round: usize, row: usize) -> Vec<usize> {
        let count = |k| studied.term(Quantity::new(RESPONSIBILITY, round, &[row, k])).value * self.copies as f64;
        (0..studied.k()).flat_map(|k| std::iter::repeat_n(k, count(k).round() as usize)).collect()
    }
}

impl Open for Copies {
    const ABOUT: About = About { steps: Steps::Shown, ..about("copies", "The copies", "Who gets each copy?", &[]) };
    type Settings = ();

    fn is_offered(fit: &AnyFit) -> bool {
        copies(fit).is_some()
    }

    async fn open(fit: &AnyFit, _: &(), _: Option<&Self>, _: &Budget) -> Result<Self> {
        Ok(Self { mixture: mixture_of(fit)?, copies: copies(fit).unwrap_or(1) })
    }
}

impl Study for Copies {}

impl StudyStage for Copies {
    fn draw(&self, studied: &Studied, frame: &Frame, scene: &mut Scene) {
        let [width, height] = scene.size;
        let theme = scene.theme;
        let rows = self.mixture.rows().min(((height - TOP) / PITCH[0]) as usize);
        let pitch = ((height - TOP) / rows as f64).min(PITCH[1]);
        let round = frame.step.assignment_round();
        let scores = self.mixture.scores(&self.mixture.theta(round.unwrap_or(0)));
        let left = if width < NARROW { 62.0 } else { 76.0 };
        if rows < self.mixture.rows() {
            scene.hint = format!("The first {} of {}.", counted(rows, "row"), grouped(self.mixture.rows()));
        }
        let key =
            if round.is_some() { "Copies, over a strip of the exact posterior" } else { "Copies, in no cluster yet" };
        scene.caption([left, 14.0], key, Align::Left);
        for row in 0..rows {
            let bar = Rect::new(left, TOP + pitch * row as f64, width - left - 16.0, 0.56 * pitch);
            let name = format!("Row {}", row + 1);
            scene.text([left - 10.0, bar.centre()[1]], &name, TextStyle::new(theme.ink, 14.0, Align::Right));
            let owners = round.map_or(Vec::new(), |round| self.owners(studied, round, row));
            weights_bar(scene, bar, &vec![1.0 / self.copies as f64; self.copies], &|copy| match owners.get(copy) {
                Some(&k) => (theme.cluster(k), [format!("{name} → {}", letter(k)), letter(k)]),
                None => (theme.unassigned, [name.clone(), String::new()]),
            });
            let mut x = left;
            for k in (0..studied.k()).filter(|_| round.is_some() && self.mixture.known(row).is_none()) {
                let length = bar.width * (scores.joint(row, k) - scores.evidence(row)).exp().max(0.0);
                let strip = Rect::new(x, bar.bottom() + 4.0, (length - 2.0).max(0.0), 5.0);
                scene.rectangle(strip, 0.0, Some(theme.cluster(k)), None);
                x += length;
            }
        }
    }
}
