//! Where each number of the coins comes from.

use super::{Coins, Tosses};
use crate::models::mixture::explain::{ExplainFamily, HELD_FIXED, RESPONSIBILITY};
use crate::models::prelude::*;

/// [cluster]
pub const BIAS: &str = "bias";
/// [row, side], where side 0 is heads
pub const TOSSES: &str = "tosses";
/// [row, cluster, side]: one set's expected count
pub const CREDIT: &str = "credit";
/// [cluster, side]
pub const EXPECTED: &str = "expected";

const SIDES: [&str; 2] = ["heads", "tails"];
const LONGEST_QUOTED_SET: usize = 40;

fn side(tosses: Tosses, side: usize) -> f64 {
    [tosses.heads, tosses.tails][side]
}

impl MixtureFit<Coins> {
    /// θ and 1 − θ
    fn chances<'a>(&self, round: usize, k: usize) -> [Expr<'a>; 2] {
        [self.input(BIAS, round, &[k]), Expr::from(1.0) - self.input(BIAS, round, &[k])]
    }

    fn tosses<'a>(&self, row: usize, side: usize) -> Expr<'a> {
        self.input(TOSSES, 0, &[row, side])
    }

    fn pseudocount<'a>(&self) -> Option<Expr<'a>> {
        (self.family().pseudocount > 0.0).then(|| Symbol::new("c").is(self.family().pseudocount).into())
    }
}

fn bias(fit: &MixtureFit<Coins>, quantity: Quantity) -> Working<'_> {
    let k = quantity.at[0];
    let has_tosses = quantity.round > 0 && fit.run.statistics(quantity.round - 1).moments[k] != Tosses::default();
    let kept = match fit.pseudocount() {
        _ if fit.family().fixed_biases => Some(HELD_FIXED),
        None if !has_tosses => Some("Its expected counts are 0, so it keeps its value."),
        _ => None,
    };
    fit.unless_given(quantity, &format!("coin {}’s bias", letter(k)), kept, |round| {
        let [heads, tails] = [0, 1].map(|side| fit.input(EXPECTED, round, &[k, side]));
        let formula = match fit.pseudocount() {
            Some(extra) => (heads.clone() + extra.clone()) / (heads + tails + Expr::from(2.0) * extra),
            None => heads.clone() / (heads + tails),
        };
        Working::new(format!("What is coin {}’s new bias?", letter(k)), formula)
    })
}

fn tosses(fit: &MixtureFit<Coins>, Quantity { at: [row, side, _], .. }: Quantity) -> Working<'_> {
    let note = match fit.data().tosses(row) {
        Some(set) if set.len() <= LONGEST_QUOTED_SET => format!("It is data: count them in {set}."),
        _ => "It is data.".into(),
    };
    Working::given(format!("How many {} are in set {}?", SIDES[side], fit.row_name(row)), note)
}

impl ExplainFamily for Coins {
    const ROW: &str = "set";
    const COMPONENTS: &str = "coins";
    const ROW_HEADING: &str = "Set";
    const DENSITY_NAME: &str = "probability";
    const REFIT_HEADING: &str = "Refit each coin";

    fn rules() -> Vec<Rule<Mixture<Self>>> {
        vec![
            Rule {
                kind: TOSSES,
                timing: Timing::Data,
                extent: |fit| vec![fit.rows(), 2],
                term: |fit, Quantity { at: [row, which, _], .. }| {
                    Symbol::new(["h", "t"][which]).row(row).is(side(fit.family().sets[row], which))
                },
                working: tosses,
            },
            Rule {
                kind: BIAS,
                timing: Timing::Parameters,
                extent: |fit| vec![fit.k()],
                term: |fit, Quantity { round, at: [k, ..], .. }| {
                    Symbol::new("θ").cluster(k).is(fit.component(round, k))
                },
                working: bias,
            },
            Rule {
                kind: CREDIT,
                timing: Timing::Expectation,
                extent: |fit| vec![fit.rows(), fit.k(), 2],
                term: |fit, Quantity { round, at: [row, k, which], .. }| {
                    let count = fit.value(RESPONSIBILITY, round, &[row, k]) * side(fit.family().sets[row], which);
                    Symbol::new(SIDES[which]).row(row).cluster(k).is(count)
                },
                working: |fit, Quantity { round, at: [row, k, side], .. }| {
                    let question = format!(
                        "What is coin {}’s expected count of {} in set {}?",
                        letter(k),
                        SIDES[side],
                        fit.row_name(row)
                    );
                    Working::new(question, fit.input(RESPONSIBILITY, round, &[row, k]) * fit.tosses(row, side))
                },
            },
            Rule {
                kind: EXPECTED,
                timing: Timing::Expectation,
                extent: |fit| vec![fit.k(), 2],
                term: |fit, Quantity { round, at: [k, which, _], .. }| {
                    Symbol::new(SIDES[which]).cluster(k).is(side(fit.run.statistics(round).moments[k], which))
                },
                working: |fit, Quantity { round, at: [k, side, _], .. }| {
                    let question = format!("What is coin {}’s expected count of {} in all?", letter(k), SIDES[side]);
                    Working::new(question, fit.weighted_sum(round, k, move |row| fit.tosses(row, side)))
                },
            },
        ]
    }

    fn density_formula(fit: &MixtureFit<Self>, round: usize, row: usize, k: usize) -> Expr<'_> {
        let [head, tail] = fit.chances(round, k);
        head.pow(fit.tosses(row, 0)) * tail.pow(fit.tosses(row, 1))
    }

    fn log_density_formula(fit: &MixtureFit<Self>, round: usize, row: usize, k: usize) -> Expr<'_> {
        let [head, tail] = fit.chances(round, k);
        fit.tosses(row, 0) * head.ln() + fit.tosses(row, 1) * tail.ln()
    }

    fn parameters(fit: &MixtureFit<Self>, k: usize) -> Vec<Parameter> {
        let label = format!("Bias of {}", fit.cluster_name(k));
        vec![Parameter { label, quantity: Quantity::new(BIAS, 0, &[k]), fixed: fit.family().fixed_biases }]
    }

    fn refit_sentence(fit: &MixtureFit<Self>) -> String {
        match fit.pseudocount() {
            _ if fit.family().fixed_biases => "The biases are held fixed, so only the mixing weights can change.",
            Some(_) => "Each coin’s bias becomes its expected count of heads over that of all its tosses, pseudocounts included.",
            None => "Each coin’s bias becomes its expected count of heads over that of all its tosses.",
        }
        .into()
    }

    fn data_columns(_: &MixtureFit<Self>) -> Vec<Column> {
        vec![Column::new("Heads"), Column::new("Tails")]
    }

    fn data_cells(fit: &MixtureFit<Self>, row: usize) -> Vec<Cell> {
        [0, 1].map(|side| fit.cell(Content::Exact, TOSSES, 0, &[row, side])).into()
    }

    fn log_prior_formula(fit: &MixtureFit<Self>, round: usize, k: usize) -> Option<Expr<'_>> {
        let [head, tail] = fit.chances(round, k);
        Some(fit.pseudocount()? * (head.ln() + tail.ln()))
    }
}
