//! What is said of a slip once it is found.

use crate::kit::explain::render::{Math, Style};
use crate::kit::practice::DECIMALS;
use crate::kit::practice::slip::Slip;
use crate::models::prelude::*;

/// The two slips that change no formula: the numbers are right, but belong elsewhere.
pub const OTHER_ITERATION: &str = "other-iteration";
pub const CLUSTERS_SWAPPED: &str = "clusters-swapped";

const STYLE: Style = Style { decimals: DECIMALS, terms: 6 };

/// The mistake that gives a student's numbers.
pub struct Finding {
    pub code: &'static str,
    /// One sentence.
    pub explanation: String,
    /// `None` where no formula shows it, as for a tie.
    pub workings: Option<Workings>,
}

/// One number worked out rightly and with the slip, each in symbols and then with its values.
pub struct Workings {
    pub question: String,
    pub right: Vec<Vec<Math>>,
    pub slipped: Vec<Vec<Math>>,
}

pub fn lines(term: &Term, formula: Option<&Expr>) -> Vec<Vec<Math>> {
    Working::formula_lines(term, formula, STYLE, STYLE.terms)
}

impl Workings {
    pub(super) fn beside(explainer: &dyn Explainer, quantity: Quantity, slipped: Vec<Vec<Math>>) -> Self {
        let Working { question, formula, .. } = explainer.working(quantity);
        Self { question, right: lines(&explainer.term(quantity), formula.as_ref()), slipped }
    }

    /// For a student who gave one of the run's numbers in place of another.
    pub(super) fn of_mix_up(explainer: &dyn Explainer, wanted: Quantity, given: Quantity) -> Self {
        Self::beside(explainer, wanted, lines(&explainer.term(given), explainer.working(given).formula.as_ref()))
    }
}

/// The model's usual slips, the likelier first.
pub fn usual(fit: &AnyFit) -> Vec<&'static Slip> {
    with_model!(fit.model(), M => M::SLIPS).iter().copied().flatten().collect()
}
