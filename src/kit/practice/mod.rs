//! What a model says about doing one of its iterations by hand, and about marking someone's numbers for it.

mod formulas;
mod listing;
pub mod slip;
pub mod varying;

pub use formulas::{substituted, with_fraction};
pub use listing::{EXPECTED_COUNTS, LABELS, Listing, RESPONSIBILITIES};
pub use slip::{Site, Slip};

use crate::kit::prelude::*;

/// The places to which a sheet shows the numbers that it gives.
pub const DECIMALS: usize = 4;
/// A responsibility nearer than this to 0, ½ or 1 could be guessed, or would hide a slip.
const MARGIN: f64 = 0.04;

/// Every method has a default, read off the model's formulas and tables.
pub trait Practice: Explain {
    const TOPIC: Option<Topic> = None;
    /// Its usual mistakes, in lists that models may share. Of two that fit equally well, the earlier is named.
    const SLIPS: &[&[Slip]] = &[];

    /// The topic's problem, or `None` to draw again. Addresses are printed on sheets, so the draws never change.
    fn draw_problem(_random: &mut Random) -> Option<Scenario<Self>> {
        None
    }

    /// The topic's problem for a class set, with a value for each of its [`Topic::sizes`], or `None` to draw again.
    fn draw_sized(_sizes: &[usize], random: &mut Random) -> Option<Scenario<Self>> {
        Self::draw_problem(random)
    }

    /// The pattern with other numbers of the same kind, if the model can do that. Its start is given as parameters.
    fn vary(_pattern: &Scenario<Self>, _random: &mut Random) -> Option<Scenario<Self>> {
        None
    }

    /// Whether the first E-step has to break a tie.
    fn has_tie(_fit: &Fit<Self>) -> bool {
        false
    }

    /// What the problem must say beyond its tables, in sentences.
    fn statement(_fit: &Fit<Self>) -> Option<String> {
        None
    }

    /// An E-step's tables, in the order in which they are worked out.
    fn e_step_tables(fit: &Fit<Self>, step: Step) -> Vec<Table<'_>> {
        fit.step_tables(step)
    }

    /// The fields that an answer may have besides the objective, in the order in which they are worked out.
    fn listings(_fit: &Fit<Self>) -> Vec<Listing> {
        Vec::new()
    }

    /// These rows' labels or responsibilities, row after row. A model with labels must give them; for
    /// responsibilities it is only quicker than explaining each.
    fn assignments(_fit: &Fit<Self>, _round: usize, _rows: Range<usize>) -> Option<Vec<f64>> {
        None
    }

    /// A formula that holds whatever its inputs are, where the explainer's holds only for the run's own.
    fn general_formula<'a>(_fit: &'a Fit<Self>, _site: &Site<'a, '_>) -> Option<Expr<'a>> {
        None
    }

    /// Another sound way to the same number, which rounds differently.
    fn shortcut<'a>(_fit: &Fit<Self>, _site: &Site<'a, '_>, _formula: Expr<'a>) -> Option<Expr<'a>> {
        None
    }
}

#[derive(Clone, Copy)]
pub struct Topic {
    /// In the address.
    pub name: &'static str,
    pub title: &'static str,
    /// Its name among class sets, whose sizes a lecturer chooses.
    pub set_title: &'static str,
    pub sizes: &'static [Size],
}

pub struct Size {
    pub label: &'static str,
    pub usual: usize,
    pub least: usize,
    pub most: usize,
}

impl Size {
    pub const fn new(label: &'static str, usual: usize, [least, most]: [usize; 2]) -> Self {
        Self { label, usual, least, most }
    }
}

pub fn is_telling(share: f64) -> bool {
    [0.0, 0.5, 1.0].iter().all(|plain| (share - plain).abs() > MARGIN)
}

pub fn pick<T: Copy>(random: &mut Random, choices: &[T]) -> T {
    choices[random.below(choices.len())]
}

/// `count` different numbers below `limit`.
pub fn distinct(random: &mut Random, count: usize, limit: usize) -> Vec<usize> {
    let mut left: Vec<usize> = (0..limit).collect();
    (0..count).map(|_| left.remove(random.below(left.len()))).collect()
}

/// Two probabilities in tenths that sum to 1.
pub fn pair(tenths: usize) -> [f64; 2] {
    [tenths as f64 / 10.0, (10 - tenths) as f64 / 10.0]
}
