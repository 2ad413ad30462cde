//! A slip is a change to the formulas of some kinds of number. Working an iteration through with it gives the numbers
//! of a student who made it, and the changed formula shows them what they did.

use super::{substituted, with_fraction};
use crate::kit::prelude::*;

/// [row]: the number of a row's cluster. It is no rule's kind, so the model's `general_formula` must give it.
pub const LABEL: &str = "label";
/// In [`Slip::kinds`], it stands for whichever kinds the model's objective has.
pub const OBJECTIVE: &str = "objective";

/// The codes that several models use.
pub const NOT_NORMALISED: &str = "not-normalised";
pub const WEIGHTS_LEFT_OUT: &str = "weights-left-out";
pub const HARD_ASSIGNMENT: &str = "hard-assignment";
pub const DIVIDED_BY_N: &str = "divided-by-n";
pub const NOT_UPDATED: &str = "not-updated";

/// From the right formula to the slipped one, or `None` where the slip changes nothing.
pub type Rewrite = for<'a> fn(&Site<'a, '_>, Expr<'a>) -> Option<Expr<'a>>;

pub struct Slip {
    /// The page API gives it, so it never changes. The forms of one mistake share a code.
    pub code: &'static str,
    /// One sentence: what was done, and what to do.
    pub explanation: &'static str,
    /// Those whose formulas it changes.
    pub kinds: &'static [&'static str],
    pub rewrite: Rewrite,
    /// Whether it may lie only in how the parameters were written down, which would leave the objective right.
    pub spares_objective: bool,
}

/// The number whose formula is wanted, in an iteration that is being worked through again.
pub struct Site<'a, 'b> {
    pub explainer: &'a dyn Explainer,
    pub quantity: Quantity,
    /// As [`Explainer::kinds`] gives them.
    pub kinds: &'b [(&'static str, Vec<usize>)],
    /// Another number, as worked through again. NaN means not yet, and the formula will be asked for once more.
    pub value: &'b dyn Fn(Quantity) -> f64,
}

impl<'a> Site<'a, '_> {
    /// How many values an index of a kind takes.
    pub fn extent(&self, kind: &str, index: usize) -> usize {
        self.kinds.iter().find(|(name, _)| *name == kind).map_or(0, |(_, extent)| extent[index])
    }

    /// Makes the inputs of one kind from their indices.
    pub fn inputs(&self, kind: &'static str, round: usize) -> impl Fn(&[usize]) -> Expr<'a> + Copy + use<'a> {
        let explainer = self.explainer;
        move |indices| explainer.term(Quantity::new(kind, round, indices)).into()
    }

    pub fn symbol(&self) -> Symbol {
        self.explainer.term(self.quantity).symbol
    }

    pub fn n(&self) -> Expr<'a> {
        Symbol::new("n").is(self.explainer.history().row_count()).into()
    }

    /// A parameter as it was before the M-step that gave it.
    pub fn old(&self, quantity: Quantity) -> Expr<'a> {
        let mut term = self.explainer.term(Quantity { round: quantity.round - 1, ..quantity });
        term.symbol.superscript = Some("old");
        term.into()
    }
}

/// The formula with `change(input)` in place of each input of a kind.
pub fn replacing<'a>(formula: Expr<'a>, kind: &'static str, change: fn(Expr<'a>) -> Expr<'a>) -> Option<Expr<'a>> {
    let swap = move |term: &Term| (term.source?.kind == kind).then(|| change(term.clone().into()));
    Some(substituted(&formula, &(Rc::new(swap) as _)))
}

/// For a posterior, one term over the sum of several: how many there are, and [this term is the greatest].
fn posterior<'a>(top: &Expr<'a>, bottom: Expr<'a>) -> Option<(usize, Expr<'a>)> {
    let (Node::Input(own), Node::Series(all)) = (top.node(), bottom.into_node()) else { return None };
    let is_own = |index: &usize| matches!((all.term)(*index).node(), Node::Input(term) if term.source == own.source);
    let place = (0..all.count).find(is_own).filter(|_| all.count > 1)?;
    Some((all.count, Expr::is_greatest(place, all.count, move |index| (all.term)(index))))
}

pub fn without_division<'a>(_: &Site<'a, '_>, formula: Expr<'a>) -> Option<Expr<'a>> {
    with_fraction(formula, &|top, _| Some(top))
}

impl Slip {
    pub const fn new(
        code: &'static str,
        explanation: &'static str,
        kinds: &'static [&'static str],
        rewrite: Rewrite,
    ) -> Self {
        Self { code, explanation, kinds, rewrite, spares_objective: false }
    }

    /// For parameters that are fractions.
    pub const fn not_divided(kinds: &'static [&'static str]) -> Self {
        let explanation = "Not normalised: this is the top of the fraction, which must be divided by the total.";
        Self::new("not-divided", explanation, kinds, without_division)
    }

    /// For parameters that are fractions.
    pub const fn divided_by_n(kinds: &'static [&'static str]) -> Self {
        let explanation = "Divided by n, the size of all the data. Divide by the count of this cluster alone.";
        Self::new(DIVIDED_BY_N, explanation, kinds, |site, formula| {
            with_fraction(formula, &|top, _| Some(top / site.n()))
        })
    }

    /// For parameters.
    pub const fn not_updated(explanation: &'static str, kinds: &'static [&'static str]) -> Self {
        Self::new(NOT_UPDATED, explanation, kinds, |site, _| Some(site.old(site.quantity)))
    }

    /// For parameters whose formulas add a pseudocount, c.
    pub const fn pseudocount_left_out(kinds: &'static [&'static str]) -> Self {
        let explanation = "The pseudocount is left out: add it to each count before dividing.";
        Self::new("pseudocount-left-out", explanation, kinds, |_, formula| {
            let swap = |term: &Term| (term.source.is_none() && term.symbol.name == "c").then_some(Expr::from(0.0));
            Some(substituted(&formula, &(Rc::new(swap) as _)))
        })
    }

    /// For the posteriors of the ways in which something unseen could have happened.
    pub const fn of_posteriors(kinds: &'static [&'static str]) -> [Self; 3] {
        [
            Self::new(
                NOT_NORMALISED,
                "Not normalised: each possibility’s probability must be divided by the sum over them all.",
                kinds,
                |_, formula| with_fraction(formula, &|top, bottom| posterior(&top, bottom).map(|_| top)),
            ),
            Self::new(
                HARD_ASSIGNMENT,
                "The likeliest possibility is given everything, where EM splits it in proportion to the probabilities.",
                kinds,
                |_, formula| with_fraction(formula, &|top, bottom| Some(posterior(&top, bottom)?.1)),
            ),
            Self::new(
                "split-equally",
                "The possibilities are given equal parts, where EM splits in proportion to their probabilities.",
                kinds,
                |_, formula| {
                    with_fraction(formula, &|top, bottom| Some(Expr::from(1.0) / posterior(&top, bottom)?.0 as f64))
                },
            ),
        ]
    }
}

const OTHER_BASE: &str = "The logarithm is to another base, where the log-likelihood uses the natural one, ln.";

pub const PER_ROW: Slip = Slip::new(
    "objective-per-row",
    "This is the average over the data, where the objective is the sum.",
    &[OBJECTIVE],
    |site, formula| Some(formula / site.n()),
);

pub const OF_LOG_LIKELIHOOD: &[Slip] = &[
    Slip::new(
        "sign-flipped",
        "This is the negative of the log-likelihood, which EM raises.",
        &[OBJECTIVE],
        |_, formula| Some(-formula),
    ),
    PER_ROW,
    Slip::new("log-base", OTHER_BASE, &[OBJECTIVE], |_, formula| Some(formula / Expr::from(10.0).ln())),
    Slip::new("log-base", OTHER_BASE, &[OBJECTIVE], |_, formula| Some(formula / Expr::from(2.0).ln())),
];
