//! Which formulas a solution writes out, and how the entries of a vector share one.

use super::{Homework, Part, TERMS};
use crate::kit::explain::lead_up;
use crate::kit::explain::render::inputs;
use crate::kit::prelude::*;

/// In a half-step.
const MOST_FORMULAS: usize = 18;

impl Homework<'_> {
    /// Each is one number, or the entries of a vector.
    pub(super) fn work_out_all(&mut self, wanted: Vec<Vec<Quantity>>) {
        let limit = self.parts.len() + MOST_FORMULAS;
        for entries in wanted {
            if self.parts.len() >= limit {
                return self.parts.push(Part::Note(
                    "The other numbers go the same way. Click any of them for its arithmetic.".into(),
                ));
            }
            self.work_out(&entries);
        }
    }

    fn inputs(&self, quantity: Quantity) -> Vec<Term> {
        let mut found = Vec::new();
        // A sum with up to two terms more is written whole.
        self.fit.explainer().working(quantity).formula.inspect(|formula| inputs(formula, TERMS + 2, &mut found));
        found
    }

    /// The inputs of the entries' formulas side by side, if the formulas are alike.
    fn input_vectors(&self, entries: &[Quantity]) -> Option<Vec<Vec<Term>>> {
        let all: Vec<Vec<Term>> = entries.iter().map(|entry| self.inputs(*entry)).collect();
        let is_alike = |other: &Vec<Term>| other.len() == all[0].len();
        let vectors = all
            .iter()
            .all(is_alike)
            .then(|| (0..all[0].len()).map(|at| all.iter().map(|terms| terms[at].clone()).collect::<Vec<_>>()))?;
        let vectors: Vec<Vec<Term>> = vectors.collect();
        // A median's coordinates may come from different rows, which make no point.
        let is_one_row = |vector: &Vec<Term>| vector.iter().all(|term| term.symbol.focus() == vector[0].symbol.focus());
        (!vectors.is_empty() && vectors.iter().all(is_one_row)).then_some(vectors)
    }

    fn work_out(&mut self, entries: &[Quantity]) {
        let explainer = self.fit.explainer();
        let Some(mut vectors) = (entries.len() > 1).then(|| self.input_vectors(entries)).flatten() else {
            for entry in entries {
                lead_up(explainer, *entry, &self.worked).into_iter().for_each(|step| self.add_formula(&[step], &[]));
            }
            return;
        };
        for vector in &vectors {
            let mut sources: Vec<Quantity> = vector.iter().filter_map(|term| term.source).collect();
            sources.dedup();
            let is_sum = |source: &Quantity| {
                explainer.timing(*source) != Timing::Data
                    && explainer.parameter_index(*source).is_none()
                    && !self.worked.contains(source)
            };
            if vector[0].symbol.focus().row.is_none() && sources.first().is_some_and(is_sum) {
                self.work_out(&sources);
            }
        }
        vectors.retain(|vector| vector[0].source != vector[1].source);
        self.add_formula(entries, &vectors);
    }

    /// The first of each kind is given in symbols too.
    fn add_formula(&mut self, entries: &[Quantity], vectors: &[Vec<Term>]) {
        let explainer = self.fit.explainer();
        let Working { formula, note, .. } = explainer.working(entries[0]);
        let is_first = !self.worked.iter().any(|worked| worked.kind == entries[0].kind);
        self.worked.extend(entries);
        // A count of members, 1 + 1 + 1, needs no working.
        let is_membership = |term: &Term| {
            term.source
                .and_then(|source| explainer.working(source).formula)
                .is_some_and(|formula| matches!(formula.node(), Node::Wins(..)))
        };
        let terms = self.inputs(entries[0]);
        if !terms.is_empty() && terms.iter().all(is_membership) {
            return;
        }
        let results: Vec<Term> = entries.iter().map(|entry| explainer.term(*entry)).collect();
        let mut name = results[0].symbol.clone();
        if entries.len() > 1 {
            name.subscripts.pop();
        }
        let is_plain = formula.as_ref().is_none_or(|formula| matches!(formula.node(), Node::Input(_)));
        let mut line = self.by_hand.line(&name, formula.as_ref(), false, vectors, &results);
        if is_first && entries.len() == 1 && !is_plain {
            let symbols = Working::formula_lines(&results[0], formula.as_ref(), self.by_hand.style, 0).swap_remove(0);
            line.splice(..1, symbols);
        }
        self.parts.push(Part::Formula(line));
        let is_said = self.parts.iter().any(|part| matches!(part, Part::Note(said) if *said == note));
        if is_plain && !note.is_empty() && !is_said {
            self.parts.push(Part::Note(note));
        }
    }
}
