//! Six points and two centres on a grid, to do by hand.

use super::explain::{CENTRE, DISTANCE};
use super::{Centres, KMeans, slips};
use crate::kit::practice::varying::{grid_points, point_data, with_moved_points};
use crate::kit::practice::{LABELS, Listing, Site, Size, Slip, Topic, distinct};
use crate::kit::prelude::*;

impl Practice for KMeans {
    const TOPIC: Option<Topic> = Some(Topic {
        name: "kmeans",
        title: "k-means",
        set_title: "k-means",
        sizes: &[
            Size::new("Points", 6, [4, 12]),
            Size::new("Clusters, K", 2, [2, 4]),
            Size::new("Dimensions", 2, [1, 3]),
        ],
    });
    const SLIPS: &[&[Slip]] = &[slips::SLIPS];

    fn draw_problem(random: &mut Random) -> Option<Scenario<Self>> {
        let places: Vec<_> = distinct(random, 8, 81).iter().map(|place| [1 + place / 9, 1 + place % 9]).collect();
        let (centres, points) = places.split_at(2);
        let distance = |point: &[usize; 2], k: usize| -> usize {
            (0..2).map(|axis| point[axis].abs_diff(centres[k][axis]).pow(2)).sum()
        };
        let has_no_tie = points.iter().all(|point| distance(point, 0) != distance(point, 1));
        let moves = |k: usize| {
            let members: Vec<_> = points.iter().filter(|point| distance(point, k) < distance(point, 1 - k)).collect();
            let sum = |axis: usize| members.iter().map(|point| point[axis]).sum::<usize>();
            members.len() >= 2 && (0..2).all(|axis| sum(axis) != members.len() * centres[k][axis])
        };
        let start = Start::Given(centres.iter().map(|centre| centre.map(|value| value as f64).into()).collect());
        (has_no_tie && distance(&centres[0], 1) >= 9 && moves(0) && moves(1))
            .then(|| Scenario::new("", PointData::new(Points::from_rows(points)), start))
    }

    fn draw_sized(sizes: &[usize], random: &mut Random) -> Option<Scenario<Self>> {
        let &[rows, k, dimensions] = sizes else { return None };
        let places = grid_points(k + rows, dimensions, if dimensions == 1 { 30 } else { 9 }, random);
        let (centres, points) = places.split_at(k);
        Some(Scenario::new("", point_data(points), Start::Given(centres.to_vec())))
    }

    /// A centroid that starts on a point stays on it.
    fn vary(pattern: &Scenario<Self>, random: &mut Random) -> Option<Scenario<Self>> {
        let mut varied = with_moved_points(pattern, random);
        let Start::Given(centres) = &mut varied.start else { return None };
        let before = &pattern.data.points;
        for centre in centres.iter_mut() {
            let row = (0..before.len()).find(|row| before.point(*row) == *centre);
            row.inspect(|row| *centre = varied.data.points.point(*row));
        }
        Some(varied)
    }

    fn has_tie(fit: &Fit<Self>) -> bool {
        (0..fit.model().points.len()).any(|row| {
            let mut distances: Vec<f64> = (0..fit.k()).map(|k| fit.value(DISTANCE, 0, &[row, k])).collect();
            sort(&mut distances);
            distances.get(1).is_some_and(|second| second - distances[0] <= 1e-9 * second)
        })
    }

    fn listings(fit: &Fit<Self>) -> Vec<Listing> {
        let labels = Listing::new(LABELS, DISTANCE, &[fit.model().points.len()], &[]);
        vec![labels, Listing::new("centres", CENTRE, &[fit.k(), fit.dimensions()], &[0])]
    }

    fn assignments(fit: &Fit<Self>, round: usize, rows: Range<usize>) -> Option<Vec<f64>> {
        Some(fit.model().labels_of(&fit.run.params(round), rows))
    }

    fn general_formula<'a>(fit: &'a Fit<Self>, site: &Site<'a, '_>) -> Option<Expr<'a>> {
        slips::general_formula(fit.model(), site)
    }
}

impl KMeans {
    pub fn labels_of(&self, centres: &Centres, rows: Range<usize>) -> Vec<f64> {
        rows.map(|row| self.label(centres, row) as f64).collect()
    }
}
