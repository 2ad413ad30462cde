//! Four grades, two of them merged, to do by hand, and the usual slips.

use super::explain::{EXPECTED, THETA};
use super::spec::CountData;
use super::{Category, Counts, Group, Peak};
use crate::kit::practice::slip::OF_LOG_LIKELIHOOD;
use crate::kit::practice::varying::near;
use crate::kit::practice::{DECIMALS, EXPECTED_COUNTS, Listing, Site, Slip, Topic, is_telling, pick};
use crate::kit::prelude::*;

impl Practice for Counts {
    const TOPIC: Option<Topic> =
        Some(Topic { name: "counts", title: "Merged counts", set_title: "Merged counts", sizes: &[] });
    const SLIPS: &[&[Slip]] = &[
        &Slip::of_posteriors(&[EXPECTED]),
        &[Slip::divided_by_n(&[THETA]), Slip::not_divided(&[THETA])],
        OF_LOG_LIKELIHOOD,
    ];

    fn draw_problem(random: &mut Random) -> Option<Scenario<Self>> {
        let [b, c] = [3, 2].map(|most| (1 + random.below(most)) as f64);
        let categories = [("A", 0.5, 0.0), ("B", 0.0, b), ("C", 0.0, c), ("D", 0.5, -(b + c))]
            .map(|(name, constant, slope)| Category { name: name.into(), constant, slope });
        let [seen_ab, seen_c, seen_d] =
            [20..41, 4..13, 5..16].map(|range| (range.start + random.below(range.len())) as f64);
        let groups = [(vec![0, 1], seen_ab), (vec![2], seen_c), (vec![3], seen_d)]
            .map(|(members, count)| Group { members, count });
        let theta = pick(random, &[0.02, 0.04, 0.05, 0.08, 0.1, 0.15, 0.2]);
        let most = 0.5 / (b + c);
        let posterior = b * theta / (0.5 + b * theta);
        let growing = seen_ab * posterior + seen_c;
        let moves = (most * growing / (growing + seen_d) - theta).abs() > 0.015;
        let counts = Self { categories: categories.into(), groups: groups.into() };
        (theta < 0.9 * most && is_telling(posterior) && moves)
            .then(|| Scenario::new("", CountData { counts, parameter: None }, Start::Given(theta)))
    }

    fn vary(pattern: &Scenario<Self>, random: &mut Random) -> Option<Scenario<Self>> {
        let Start::Given(theta) = pattern.start else { return None };
        // In halves of its first digit: 0.05 may become 0.035.
        let scale = 2.0 / 10f64.powf(theta.abs().max(1e-6).log10().floor());
        let mut varied =
            pattern.with_start(Start::Given(near(theta * scale, 4.0, [-MAX_MAGNITUDE, MAX_MAGNITUDE], random) / scale));
        for group in varied.data_mut().counts.groups.iter_mut().filter(|group| group.count > 0.0) {
            group.count = near(group.count, (group.count / 2.0).max(3.0), [1.0, f64::INFINITY], random);
        }
        Some(varied)
    }

    fn statement(fit: &Fit<Self>) -> Option<String> {
        let chances: Vec<String> = fit.model().categories.iter().map(|category| chance(fit.data(), category)).collect();
        Some(format!("Each item falls in one category: {}. Only each group’s total is seen.", chances.join(", ")))
    }

    /// The totals come before their split.
    fn e_step_tables(fit: &Fit<Self>, step: Step) -> Vec<Table<'_>> {
        fit.step_tables(step).into_iter().rev().collect()
    }

    fn listings(fit: &Fit<Self>) -> Vec<Listing> {
        let expected = Listing::new(EXPECTED_COUNTS, EXPECTED, &[fit.model().categories.len()], &[]);
        vec![expected, Listing::new("theta", THETA, &[], &[])]
    }

    /// Unless θ is a ratio of the counts, it is searched for again.
    fn general_formula<'a>(fit: &'a Fit<Self>, site: &Site<'a, '_>) -> Option<Expr<'a>> {
        let counted = site.quantity.round.checked_sub(1).filter(|_| site.quantity.kind == THETA)?;
        let counts = fit.model();
        let count = |index: usize| (site.value)(Quantity::new(EXPECTED, counted, &[index]));
        let expected: Vec<f64> = (0..counts.categories.len()).map(count).collect();
        if !expected.iter().all(|count| (0.0..=MAX_MAGNITUDE).contains(count)) {
            return Some(f64::NAN.into());
        }
        if counts.peak(&expected) == Peak::Ratio && counts.peak(&fit.run.statistics(counted)) == Peak::Ratio {
            return None;
        }
        let old = (site.value)(Quantity::new(THETA, counted, &[]));
        Some(Symbol::new(fit.data().letter()).raised("*").is(counts.maximise(&expected, old)).into())
    }
}

/// "P(D) = 0.5 − 3θ"
fn chance(data: &CountData, &Category { ref name, constant, slope }: &Category) -> String {
    let short = |value: f64| number::short(value, DECIMALS);
    let multiple = if slope.abs() == 1.0 { String::new() } else { short(slope.abs()) };
    let formula = match (constant, slope) {
        (_, 0.0) => short(constant),
        (0.0, _) => format!("{}{multiple}θ", if slope < 0.0 { "−" } else { "" }),
        _ => format!("{} {} {multiple}θ", short(constant), if slope < 0.0 { "−" } else { "+" }),
    };
    format!("P({name}) = {}", data.worded(&formula)).replace(' ', "\u{a0}")
}
