//! Drawing a row from a pattern: each column is 1 with its own probability.

use super::{Bernoullis, Pattern};
use crate::models::mixture::sample::{Description, Draw, Outcome, Picture, Sample};
use crate::models::prelude::*;

impl Sample for Bernoullis {
    fn draw(&self, pattern: &Pattern, random: &mut Random) -> Outcome {
        let row: Vec<f64> = pattern.iter().map(|mu| f64::from(random.uniform() < *mu)).collect();
        Outcome { value: vec![row.iter().sum()], noise: row }
    }

    fn describe(&self) -> Description {
        Description { noun: "row", axes: &["ones"], style: Content::Exact }
    }

    fn draw_formula<'a>(_: &MixtureFit<Self>, _: usize, draw: &'a Draw, _: usize) -> (Expr<'a>, String) {
        let row = &draw.outcome.noise;
        let ones = Expr::sum("j", row.len(), |j| Symbol::new("x").text((j + 1).to_string()).is(row[j]).into());
        (
            ones,
            format!(
                "Each x is a toss of its own coin: 1 with the probability that {} gives it.",
                cluster_name(draw.component)
            ),
        )
    }

    fn picture(&self, patterns: &[Pattern]) -> Picture {
        Picture::Images(patterns.iter().map(|pattern| pattern.to_vec()).collect())
    }

    fn sampled_data(old: &PointData, draws: &[Draw]) -> PointData {
        let column = |j: usize| draws.iter().map(|draw| draw.outcome.noise[j]).collect();
        let points = Points::from_columns((0..old.points.dimensions()).map(column).collect());
        PointData { axes: old.axes.clone(), image_width: old.image_width, ..PointData::new(points) }
    }
}
