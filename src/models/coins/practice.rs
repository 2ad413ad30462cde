//! Two coins and four short sets to do by hand, and the usual slips.

use super::Coins;
use super::data::Sets;
use super::explain::{self, BIAS};
use crate::kit::practice::slip::{DIVIDED_BY_N, OF_LOG_LIKELIHOOD, replacing};
use crate::kit::practice::{Listing, Site, Slip, Topic, distinct, pair, pick, with_fraction};
use crate::models::mixture::explain::{DENSITY, LOG_DENSITY};
use crate::models::mixture::practice;
use crate::models::prelude::*;

const TOSSES: usize = 5;

impl Practice for Mixture<Coins> {
    const TOPIC: Option<Topic> = Some(Topic { name: "coins", title: "Two coins" });
    const SLIPS: &[&[Slip]] = &[practice::SLIPS, SLIPS, practice::OF_WEIGHTS, OF_LOG_LIKELIHOOD];

    fn draw_problem(random: &mut Random) -> Option<Scenario<Self>> {
        let set = |heads: usize| {
            let places = distinct(random, heads, TOSSES);
            (0..TOSSES).map(|place| if places.contains(&place) { 'H' } else { 'T' }).collect::<String>()
        };
        let sets: Vec<String> = (1..=TOSSES).map(set).collect();
        let sets = distinct(random, 4, sets.len()).into_iter().map(|place| sets[place].clone());
        let components = vec![pick(random, &[0.6, 0.7, 0.8]), pick(random, &[0.3, 0.4, 0.5])];
        let weights = pair(pick(random, &[3, 4, 6, 7])).into();
        Some(Scenario::new("", Sets::new(sets, RowLabels::default()), Start::Given(Weighted { weights, components })))
    }

    fn statement(_: &Fit<Self>) -> Option<String> {
        let bias = "A coin’s bias is its chance of heads, and its mixing weight is its chance of being picked.";
        Some(format!("Each set is tossed with one coin. {bias}"))
    }

    fn listings(fit: &Fit<Self>) -> Vec<Listing> {
        practice::listings(fit.rows(), fit.k(), vec![Listing::new("biases", BIAS, &[fit.k()], &[0])])
    }

    fn assignments(fit: &Fit<Self>, round: usize, rows: Range<usize>) -> Option<Vec<f64>> {
        practice::assignments(fit, round, rows)
    }
}

fn over_all_tosses<'a>(site: &Site<'a, '_>, formula: Expr<'a>) -> Option<Expr<'a>> {
    let tosses = site.inputs(explain::TOSSES, 0);
    let all = Expr::sum("i", site.extent(explain::TOSSES, 0), move |row| tosses(&[row, 0]) + tosses(&[row, 1]));
    with_fraction(formula, &|heads, _| Some(heads / all.clone()))
}

fn of_heads_alone<'a>(site: &Site<'a, '_>, _: Expr<'a>) -> Option<Expr<'a>> {
    let Quantity { round, at: [row, k, _], .. } = site.quantity;
    Some(site.inputs(BIAS, round)(&[k]).pow(site.inputs(explain::TOSSES, 0)(&[row, 0])))
}

const SLIPS: &[Slip] = &[
    Slip::new(
        DIVIDED_BY_N,
        "Divided by n, the number of all the tosses, where this coin’s expected count of them belongs.",
        &[BIAS],
        over_all_tosses,
    ),
    Slip::divided_by_n(&[BIAS]),
    Slip::not_divided(&[BIAS]),
    Slip::pseudocount_left_out(&[BIAS]),
    Slip::new("tails-left-out", "The tails are left out: each multiplies by 1 − θ.", &[DENSITY], of_heads_alone),
    Slip::new(
        "heads-for-tails",
        "Heads and tails are exchanged: a coin’s bias is its chance of heads.",
        &[DENSITY, LOG_DENSITY],
        |_, formula| replacing(formula, BIAS, |bias| Expr::from(1.0) - bias),
    ),
];
