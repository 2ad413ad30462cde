//! The arithmetic of a distance, of a point's choice and of a centre.

use super::explain::{CENTRE, MEMBER_SUM, SIZE};
use super::{CentreKind, KMeans};
use crate::kit::points::explain::COORDINATE;
use crate::kit::prelude::*;
use crate::math::{TIE_RATIO, tied_for_least};

/// With this few members, the mean shows them in its own numerator.
const FEW_MEMBERS: usize = 4;
/// Among up to this many members, a tie for the medoid is pointed out.
const MOST_COMPARED: usize = 30;

pub fn distance(fit: &Fit<KMeans>, Quantity { kind, round, at: [row, k, _] }: Quantity) -> Working<'_> {
    let order = fit.model().order;
    let along = move |axis: usize| {
        let gap = fit.input(COORDINATE, 0, &[row, axis]) - fit.input(CENTRE, round, &[k, axis]);
        match order {
            1.0 => gap.abs(),
            2.0 => gap.pow(2.0),
            _ => gap.abs().pow(order),
        }
    };
    let sum = fit.over_axes(along);
    let (name, power) = fit.distance_name(kind);
    let formula = match (power, order) {
        (Some(_), _) | (_, 1.0) => sum,
        (_, 2.0) => sum.sqrt(),
        _ => sum.pow(Expr::from(1.0) / order),
    };
    let centre = fit.model().noun();
    Working::new(format!("What is the {name} from point {} to {centre} {}?", fit.row_name(row), letter(k)), formula)
}

pub fn membership(fit: &Fit<KMeans>, Quantity { round, at: [row, k, _], .. }: Quantity) -> Working<'_> {
    let formula = Expr::is_least(k, fit.k(), move |other| fit.input(fit.distance_kind(), round, &[row, other]));
    let joined = cluster_name(fit.label(round, row));
    let note = match fit.model().nearest(&fit.run.params(round), row).get(1) {
        Some(other) => {
            format!(
                "It is as near to {}. A tie goes to the earlier cluster, so it joins {joined}.",
                cluster_name(*other)
            )
        }
        None => {
            format!(
                "The brackets give 1 for yes and 0 for no, so it joins {joined}. A tie goes to the earlier cluster."
            )
        }
    };
    Working::new(
        format!("Is {} {} the nearest to point {}?", fit.model().noun(), letter(k), fit.row_name(row)),
        formula,
    )
    .noting(note)
}

pub fn member_sum(fit: &Fit<KMeans>, round: usize, k: usize, axis: usize) -> Expr<'_> {
    fit.model().over_members(&fit.run.params(round), k, move |row| fit.input(COORDINATE, 0, &[row, axis]))
}

fn centre_name(fit: &Fit<KMeans>, [k, axis, _]: [usize; 3]) -> String {
    format!(
        "{} {}{}{}",
        fit.model().noun(),
        letter(k),
        if fit.dimensions() == 1 { "" } else { "’s" },
        fit.axis_suffix(axis)
    )
}

pub fn centre(fit: &Fit<KMeans>, quantity: Quantity) -> Working<'_> {
    let [k, axis, _] = quantity.at;
    let name = centre_name(fit, quantity.at);
    let size = quantity.round.checked_sub(1).map_or(0, |round| fit.run.statistics(round)[k].count);
    fit.unless_given(quantity, &name, (size == 0).then_some("No point joined it, so it stays where it was."), |round| {
        let question = format!("Where does {name} move to?");
        if fit.model().centre != CentreKind::Centroid {
            return centre_among(fit, quantity, question, fit.model().members(&fit.run.params(round), k));
        }
        let sum = if size <= FEW_MEMBERS {
            member_sum(fit, round, k, axis)
        } else {
            Expr::named_sum(fit, MEMBER_SUM, round, &[k, axis])
        };
        Working::new(question, sum / fit.input(SIZE, round, &[k]))
    })
}

pub fn centre_of_partition(fit: &Fit<KMeans>, quantity: Quantity) -> Option<Working<'_>> {
    let labels = fit.partition()?;
    let members = (0..labels.len()).filter(|&row| usize::from(labels[row]) == quantity.at[0]).collect();
    Some(centre_among(fit, quantity, format!("Where does {} start?", centre_name(fit, quantity.at)), members))
}

/// From the coordinates of its members, of which there is at least one.
fn centre_among(fit: &Fit<KMeans>, quantity: Quantity, question: String, members: Vec<usize>) -> Working<'_> {
    let [k, axis, _] = quantity.at;
    let size = members.len();
    let value = move |row: usize| fit.input(COORDINATE, 0, &[row, axis]);
    match fit.model().centre {
        CentreKind::Centroid => {
            let sum = Expr::sum(&format!("i∈{}", letter(k)), size, move |place| value(members[place]));
            Working::new(question, sum / Symbol::new("N").cluster(k).is(size as f64))
        }
        CentreKind::Medoid => {
            let (row, note) = medoid_among(fit, &fit.run.params(quantity.round)[k], &members);
            Working::new(question, value(row)).noting(note)
        }
        CentreKind::Mean => {
            let note = format!(
                "No formula gives it. It is found by bisection, as the c with the least sum of |{} − c| to the power r \
                 over its {size} members.",
                fit.axis_word(axis)
            );
            Working::given(question, note)
        }
        CentreKind::Median => {
            let values = &fit.model().points.axes()[axis].values;
            let mut sorted: Vec<f64> = members.iter().map(|row| values[*row]).collect();
            sort(&mut sorted);
            let [low, high] = [(size - 1) / 2, size / 2].map(|rank| {
                let earlier_ties = rank - sorted.partition_point(|value| *value < sorted[rank]);
                members.iter().copied().filter(|row| values[*row] == sorted[rank]).nth(earlier_ties).unwrap_or(0)
            });
            let median = if low == high { value(low) } else { (value(low) + value(high)) / 2.0 };
            Working::new(question, median).noting(format!("The median: the middle of its {size} members, in order."))
        }
    }
}

/// The member at `centre`, and why it was chosen.
fn medoid_among(fit: &Fit<KMeans>, centre: &[f64], members: &[usize]) -> (usize, String) {
    let model = fit.model();
    let is_there = |row: &usize| model.points.coordinates(*row).eq(centre.iter().copied());
    let row = members.iter().copied().find(is_there).unwrap_or(0);
    let (name, _) = fit.distance_name(fit.distance_kind());
    let mut note = format!(
        "Of its {} members, point {} has the least summed {name} to the rest.",
        members.len(),
        fit.row_name(row)
    );
    let compared = if members.len() <= MOST_COMPARED { members } else { &[] };
    let sum = |row: &usize| model.row_costs(members, &model.points.point(*row)).iter().sum();
    let sums: Vec<f64> = compared.iter().map(sum).collect();
    if let Some(other) = tied_for_least(&sums, TIE_RATIO).map(|place| members[place]).find(|other| *other > row) {
        note += &format!(" Point {} ties with it, and a tie goes to the earlier row.", fit.row_name(other));
    }
    (row, note)
}
