//! Formulas as they are written by hand: on one line, with fractions, and with a vector's entries worked together.

use super::layout::{Layout, Precedence, beside_others, bracketed, digits, linked, listed, operator};
use super::{Math, Style, Tag, symbol, to_text};
use crate::kit::explain::exact::Exact;
use crate::kit::prelude::*;
use std::cell::Cell;

/// A matrix shows this many rows and columns before its dots.
const ENTRIES: usize = 4;

pub struct ByHand<'a> {
    pub style: Style,
    /// `None` for decimals throughout.
    pub exact: Option<Exact<'a>>,
    /// Whether any number has been written as a fraction.
    pub has_fractions: Cell<bool>,
}

/// The formula's inputs in the order of writing, with the first `most` terms of each sum.
pub fn inputs(formula: &Expr, most: usize, found: &mut Vec<Term>) {
    match formula.node() {
        Node::Input(term) => found.push(term.clone()),
        Node::Binary(_, left, right) => [left, right].into_iter().for_each(|side| inputs(side, most, found)),
        Node::Call(_, argument) => inputs(argument, most, found),
        Node::Series(series) => (0..series.count.min(most)).for_each(|at| inputs(&(series.term)(at), most, found)),
        Node::Constant(_) | Node::TwoPi | Node::Wins(..) | Node::Product(_) => {}
    }
}

impl<'a> ByHand<'a> {
    pub fn new(style: Style, exact: Option<Exact<'a>>) -> Self {
        Self { style, exact, has_fractions: false.into() }
    }

    fn fraction(&self, term: &Term) -> Option<[i64; 2]> {
        self.exact.as_ref()?.fraction(term, self.style.decimals).inspect(|_| self.has_fractions.set(true))
    }

    /// The fractions for a table's column, which has all of its numbers as fractions or none.
    pub fn column(&self, terms: &[Option<Term>]) -> Vec<Option<[i64; 2]>> {
        let fraction = |term: &Term, places| self.exact.as_ref()?.fraction(term, places);
        let has_fractions = terms.iter().flatten().any(|term| fraction(term, self.style.decimals).is_some())
            && terms.iter().flatten().all(|term| fraction(term, 0).is_some());
        self.has_fractions.set(self.has_fractions.get() || has_fractions);
        terms.iter().map(|term| fraction(term.as_ref().filter(|_| has_fractions)?, 0)).collect()
    }

    fn layout(&self, values: bool) -> Layout<'_> {
        Layout::new(self.style, ENTRIES, values)
    }

    fn number(&self, term: &Term, with_fraction: bool) -> (Math, Precedence) {
        let Some([above, below]) = with_fraction.then(|| self.fraction(term)).flatten() else {
            return self.layout(true).input(term);
        };
        let fraction =
            Math { tag: Tag::Fraction, children: [above.abs(), below].map(|side| digits(side.to_string())).into() };
        match above < 0 {
            true => (linked(Math::row(vec![digits("−"), fraction]), term), Precedence::Sum),
            false => (linked(fraction, term), Precedence::Power),
        }
    }

    /// One number, or a vector's entries in round brackets.
    fn vector(&self, entries: &[Term], with_fractions: bool) -> (Math, Precedence) {
        if let [only] = entries {
            return self.number(only, with_fractions);
        }
        (
            bracketed(listed(entries.iter().map(|entry| self.number(entry, with_fractions).0).collect())),
            Precedence::Atom,
        )
    }

    /// "name = symbols = values = result", as pieces that may be wrapped. `formula` is that of the first of `results`,
    /// and each of `vectors` takes the place of its own first entry there.
    pub fn line(
        &self,
        name: &Symbol,
        formula: Option<&Expr>,
        has_symbols: bool,
        vectors: &[Vec<Term>],
        results: &[Term],
    ) -> Vec<Math> {
        let mut line = vec![symbol(name)];
        let mut add = |sign, mut pieces: Vec<Math>| {
            pieces[0] = Math::row(vec![operator(sign), pieces[0].clone()]);
            // A lone term would be its own result.
            if pieces.len() > 1 || line.last().map(to_text) != Some(to_text(&pieces[0])) {
                line.extend(pieces);
            }
        };
        let is_small = |result: &Term| {
            result.value.fract() == 0.0 || self.exact.as_ref().is_some_and(|exact| exact.fraction(result, 0).is_some())
        };
        let is_rational = results.iter().all(is_small);
        let write = |term: &Term| {
            let vector = vectors.iter().find(|vector| vector[0].source == term.source);
            self.vector(vector.map_or(std::slice::from_ref(term), Vec::as_slice), is_rational)
        };
        if let Some(formula) = formula.filter(|_| has_symbols) {
            add("=", self.layout(false).pieces(formula));
        }
        if let Some(formula) = formula.filter(|formula| !matches!(formula.node(), Node::Input(_))) {
            add("=", self.layout(true).writing(&write).pieces(formula));
        }
        add("=", vec![self.vector(results, true).0]);
        if results.iter().any(|result| self.fraction(result).is_some()) {
            let is_exact = |result: &Term| {
                number::parse(&number::short(result.value, self.style.decimals))
                    .is_some_and(|shown| (shown - result.value).abs() < 1e-12)
            };
            add(if results.iter().all(is_exact) { "=" } else { "≈" }, vec![self.vector(results, false).0]);
        }
        line
    }

    /// "name = value", to stand beside others on a line.
    pub fn equation(&self, term: &Term) -> Math {
        Math::row(
            [self.line(&term.symbol, None, false, &[], std::slice::from_ref(term)), vec![Math::leaf(Tag::Gap)]]
                .concat(),
        )
    }

    pub fn array_equation(&self, array: &Array) -> Math {
        let write = |term: &Term| self.number(term, true);
        beside_others(symbol(&array.symbol), self.layout(true).writing(&write).matrix(array, array.is_matrix()))
    }
}
