//! How a question on k-means is worded and typed.

use super::spec::KMeansOptions;
use super::{CentreKind, KMeans};
use crate::models::prelude::*;
use crate::models::question::{Choice, Cue, Entry, Form, mentions, points};

/// For each option: the order, and whether the root is taken.
const DISTANCES: [(f64, bool); 3] = [(2.0, true), (2.0, false), (1.0, false)];
const CENTRES: [CentreKind; 3] = [CentreKind::Centroid, CentreKind::Median, CentreKind::Medoid];

fn distance(text: &str) -> usize {
    // |x₂ − x₁| + |y₂ − y₁| may be given only as a formula.
    let has_bars = text.contains("| + |") || text.contains("|+|");
    if has_bars || mentions(text, "manhattan|city block|city-block|cityblock|taxicab|l1 |l1-|l_1") > 0 {
        return 2;
    }
    usize::from(mentions(text, "squared euclid|squared dist|square of the") > 0)
}

fn centre(text: &str) -> usize {
    if mentions(text, "medoid|pam ") > 0 { 2 } else { mentions(text, "median") }
}

/// A question with another distance may still ask for the sum of squares.
fn sum_of_squares(fit: &AnyFit, round: usize) -> Option<String> {
    let fit = fit.of::<KMeans>().filter(|fit| fit.model().order != 2.0 || fit.model().cost_is_root())?;
    let squared = KMeans::plain(fit.model().points.clone());
    let centres = fit.run.params(round);
    let sum: f64 =
        (0..squared.points.len()).map(|row| squared.row_cost(row, &centres[fit.label(round - 1, row)])).sum();
    Some(format!("The sum of squared errors (SSE) about the new {}s is {}.", fit.model().noun(), number::short(sum, 4)))
}

pub const FORM: Form = Form {
    label: "k-means",
    cues: "k-means|kmeans|k means|centroid|medoid|k-median|lloyd|euclid|manhattan",
    example: "Cluster the points P1(1, 7), P2(3, 2), P3(6, 5), P4(8, 4), P5(2, 9), P6(7, 1) by k-means with the Manhattan \
              distance. Take P1 and P4 as the initial centres.",
    entries: &[Entry::new(
        "centres",
        "Centres",
        "(1, 7), (8, 4) or P1, P4",
        Cue::new("μ mu m M c C v", "centre center centroid mean medoid seed prototype init"),
        points::centres,
    )],
    rules: &[
        Choice {
            key: "distance",
            label: "Distance",
            options: &["Euclidean", "Squared", "Manhattan"],
            infer: distance,
            dimensions: 0..usize::MAX,
            entry: None,
        },
        Choice {
            key: "centre",
            label: "New centre",
            options: &["Mean", "Median", "Medoid"],
            infer: centre,
            dimensions: 0..usize::MAX,
            entry: None,
        },
    ],
    options: |chosen| {
        let (order, root) = DISTANCES[chosen[0]];
        written(&KMeansOptions::of(order, root, CENTRES[chosen[1]]))
    },
    remark: sum_of_squares,
    hidden_layers: &[super::controls::CELLS],
    ..Form::USUAL
};
