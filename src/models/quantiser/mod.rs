//! Vector quantisation: k-means on a picture's pixels, as points in red, green and blue.

mod algorithm;
mod controls;
mod data;
mod explain;
mod import;
mod pictures;
mod practice;
mod spec;
mod stage;
#[cfg(test)]
mod tests;

use super::kmeans::{Centres, KMeans, Members};
use crate::models::prelude::*;

pub const BITS_PER_COLOUR: f64 = 24.0;

pub struct Quantiser {
    /// Its points are the pixels, row after row, with levels from 0 to 255.
    pub kmeans: KMeans,
    pub width: usize,
}

/// Both steps are those of k-means.
impl Model for Quantiser {
    type Params = Centres;
    type Statistics = Vec<Members>;
    const GOAL: Goal = Goal::LowerCost;

    async fn e_step(&self, codebook: &Centres, budget: &Budget) -> Expectation<Vec<Members>> {
        self.kmeans.e_step(codebook, budget).await
    }

    async fn m_step(&self, codebook: &Centres, clusters: &Vec<Members>, budget: &Budget) -> Update<Centres> {
        self.kmeans.m_step(codebook, clusters, budget).await
    }

    fn row_count(&self) -> f64 {
        self.kmeans.row_count()
    }

    fn iteration_cost(&self, codebook: &Centres) -> usize {
        self.kmeans.iteration_cost(codebook)
    }

    fn round_bytes(&self, codebook: &Centres) -> usize {
        self.kmeans.round_bytes(codebook)
    }

    async fn prepare(&self, codebook: &Centres, budget: &Budget) {
        self.kmeans.prepare(codebook, budget).await;
    }
}

impl Quantiser {
    pub fn pixels(&self) -> usize {
        self.kmeans.points.len()
    }

    pub fn height(&self) -> usize {
        self.pixels() / self.width
    }

    /// The one to talk about until the person chooses another.
    pub fn usual_pixel(&self) -> usize {
        self.height() / 4 * self.width + self.width / 4
    }

    pub fn level(&self, pixel: usize, channel: usize) -> f64 {
        self.kmeans.points.axes()[channel].values[pixel]
    }

    pub fn original_bits(&self) -> f64 {
        BITS_PER_COLOUR * self.pixels() as f64
    }

    /// An index for each pixel, and the codebook.
    pub fn coded_bits(&self, k: usize) -> f64 {
        index_bits(k) * self.pixels() as f64 + BITS_PER_COLOUR * k as f64
    }
}

/// ⌈log₂ K⌉
pub fn index_bits(k: usize) -> f64 {
    k.next_power_of_two().ilog2().into()
}

impl Abilities for Quantiser {
    const HAS_RESTARTS: bool = false;

    fn nudged(fit: &Fit<Self>, codebook: &Centres) -> Option<Centres> {
        fit.model().kmeans.nudged(codebook)
    }
}
