//! Two coins and four short sets to do by hand, and the usual slips.

use super::Coins;
use super::data::{Sets, count};
use super::explain::{self, BIAS};
use crate::input::TossSet;
use crate::kit::practice::slip::{DIVIDED_BY_N, OF_LOG_LIKELIHOOD, replacing};
use crate::kit::practice::varying::{near, shift, weights};
use crate::kit::practice::{Listing, Site, Size, Slip, Topic, distinct, pair, pick, with_fraction};
use crate::models::mixture::explain::{DENSITY, LOG_DENSITY};
use crate::models::mixture::practice;
use crate::models::prelude::*;

const TOSSES: usize = 5;
/// A longer set is varied as its two counts.
const MOST_WRITTEN: usize = 100;

impl Practice for Mixture<Coins> {
    const TOPIC: Option<Topic> = Some(Topic {
        name: "coins",
        title: "Two coins",
        set_title: "Coins",
        sizes: &[
            Size::new("Sets", 4, [4, 10]),
            Size::new("Coins, K", 2, [2, 3]),
            Size::new("Tosses in a set", 5, [5, 10]),
        ],
    });
    const SLIPS: &[&[Slip]] = &[practice::SLIPS, SLIPS, practice::OF_WEIGHTS, OF_LOG_LIKELIHOOD];

    fn draw_problem(random: &mut Random) -> Option<Scenario<Self>> {
        let sets: Vec<String> = (1..=TOSSES).map(|heads| tossed(heads, TOSSES, random)).collect();
        let sets = distinct(random, 4, sets.len()).into_iter().map(|place| sets[place].clone());
        let components = vec![pick(random, &[0.6, 0.7, 0.8]), pick(random, &[0.3, 0.4, 0.5])];
        let weights = pair(pick(random, &[3, 4, 6, 7])).into();
        Some(Scenario::new("", Sets::new(sets, RowLabels::default()), Start::Given(Weighted { weights, components })))
    }

    fn draw_sized(sizes: &[usize], random: &mut Random) -> Option<Scenario<Self>> {
        let &[rows, k, tosses] = sizes else { return None };
        let sets: Vec<String> = (0..rows).map(|_| tossed(1 + random.below(tosses - 1), tosses, random)).collect();
        // From 0.15 to 0.85, falling, and at least 0.15 apart.
        let mut components: Vec<f64> =
            distinct(random, k, 15).into_iter().map(|step| (3 + step) as f64 / 20.0).collect();
        sort(&mut components);
        components.reverse();
        let are_apart = components.windows(2).all(|pair| pair[0] - pair[1] > 0.14);
        let start = Start::Given(Weighted { weights: weights(k, random)?, components });
        (are_apart && sets.iter().any(|set| *set != sets[0]))
            .then(|| Scenario::new("", Sets::new(sets, RowLabels::default()), start))
    }

    fn vary(pattern: &Scenario<Self>, random: &mut Random) -> Option<Scenario<Self>> {
        let mut varied = pattern.clone();
        let Start::Given(start) = &mut varied.start else { return None };
        for bias in &mut start.components {
            let mut sides = [*bias, 1.0 - *bias];
            shift(&mut sides, random);
            *bias = sides[0];
        }
        let toss_again = |set: &TossSet| {
            let all = count(set).heads + count(set).tails;
            let heads = near(count(set).heads, (all / 6.0).max(2.0), [0.0, all], random);
            match set {
                TossSet::Tosses(old) if old.len() <= MOST_WRITTEN => {
                    TossSet::Tosses(tossed(heads as usize, old.len(), random))
                }
                _ => TossSet::Counts { heads: heads as u64, tails: (all - heads) as u64 },
            }
        };
        varied.data_mut().replace(pattern.data.sets.iter().map(toss_again).collect());
        Some(varied)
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

/// With the heads in random places.
fn tossed(heads: usize, tosses: usize, random: &mut Random) -> String {
    let places = distinct(random, heads, tosses);
    (0..tosses).map(|place| if places.contains(&place) { 'H' } else { 'T' }).collect()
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
