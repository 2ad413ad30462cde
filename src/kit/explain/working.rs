use super::render::{self, Math, Style};
use crate::kit::prelude::*;

/// Where a number comes from.
pub struct Working<'a> {
    pub question: String,
    /// `None` for what is given, such as data and the start.
    pub formula: Option<Expr<'a>>,
    /// The vectors and matrices that it speaks of, to be written out after it.
    pub arrays: Vec<Array<'a>>,
    pub note: String,
    /// Whether a worked solution goes on to derive its inputs.
    pub has_lead_up: bool,
}

impl<'a> Working<'a> {
    pub fn new(question: impl Into<String>, formula: Expr<'a>) -> Self {
        Self {
            question: question.into(),
            formula: Some(formula),
            arrays: Vec::new(),
            note: String::new(),
            has_lead_up: true,
        }
    }

    pub fn given(question: impl Into<String>, note: impl Into<String>) -> Self {
        Self { question: question.into(), formula: None, arrays: Vec::new(), note: note.into(), has_lead_up: true }
    }

    pub fn showing(self, arrays: Vec<Array<'a>>) -> Self {
        Self { arrays, ..self }
    }

    pub fn noting(self, note: impl Into<String>) -> Self {
        Self { note: note.into(), ..self }
    }

    /// The lines that [`render::lines_folded_at`] gives, with the named sums written out among the symbols.
    pub fn formula_lines(term: &Term, formula: Option<&Expr>, style: Style, entries: usize) -> Vec<Vec<Math>> {
        let mut lines = render::lines_folded_at(term, formula, style, entries);
        if let Some(formula) = formula {
            let symbols = Style { terms: 0, ..style };
            lines[0] = render::lines_folded_at(term, Some(&formula.written_out()), symbols, 0).swap_remove(0);
        }
        lines
    }

    /// The formula's lines, and then one with the arrays.
    pub fn lines(&self, term: &Term, style: Style) -> Vec<Vec<Math>> {
        let mut lines = Self::formula_lines(term, self.formula.as_ref(), style, style.terms);
        // A long vector has no room beside a matrix, and above it would push the matrix out of sight.
        let is_crowded = self.arrays.iter().any(|array| array.is_matrix() && array.columns > 2);
        let equation = |array: &Array| match is_crowded && array.columns == 1 {
            true => render::row_equation(array, style),
            false => render::array_equation(array, style, style.terms),
        };
        if !self.arrays.is_empty() {
            lines.push(self.arrays.iter().map(equation).collect());
        }
        lines
    }
}
