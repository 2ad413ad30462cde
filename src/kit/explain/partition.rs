//! The arithmetic of a start from a partition. It is that of an M-step, which a second run makes.

use super::expr::Series;
use crate::kit::prelude::*;

/// A second run that costs more than this would stall the page.
const MOST_UNITS: usize = 4 * SLICE;
const NOTE: &str =
    "The M-step for the partition: a row’s responsibility is 1 for the cluster that it starts in, and 0 for the rest.";

pub(super) fn narration() -> Narration {
    let text = "Each row is given a cluster, and each cluster is fitted to its own rows, as in an M-step.";
    Narration { heading: "A first partition", text: text.into() }
}

/// For a parameter that the model gives no arithmetic for.
pub(super) fn unworked<'a>(label: &str) -> Working<'a> {
    Working::given(question(label), "It is fitted to the cluster’s own rows, as in an M-step.")
}

fn question(label: &str) -> String {
    format!("What does the partition give for “{label}”?")
}

impl<M: Explain> Fit<M> {
    /// How the first M-step of `scenario` gives a parameter of this run's start.
    pub fn working_before_start(&self, parameter: Quantity, scenario: Scenario<M>) -> Option<Working<'_>> {
        let run = || {
            at_once(async |budget| {
                let run = scenario.begin(budget).await.ok()?;
                run.compute(Step::arriving_at(1), budget).await;
                Some(Box::new(Self::new(scenario.clone(), run)))
            })
        };
        let before = self.before_start.get_or_init(|| (self.run.iteration_cost() <= MOST_UNITS).then(run).flatten());
        working(&**before.as_ref()?, parameter)
    }
}

fn working(before: &dyn Explainer, parameter: Quantity) -> Option<Working<'_>> {
    let label = &before.parameters()[before.parameter_index(parameter)?].label;
    let Working { formula, note, .. } = before.working(Quantity { round: 1, ..parameter });
    let formula = formula?;
    // The M-step's own note still matters where it explains a term that is added on, or why nothing is worked out.
    let keeps_note = matches!(formula.node(), Node::Binary(super::Operator::Plus, ..) | Node::Input(_));
    Some(Working::new(question(label), in_full(before, formula)).noting(if keeps_note { &note } else { NOTE }))
}

/// With the second run's sums written out, since only the data and its new parameters can be followed back.
fn in_full<'a>(before: &'a dyn Explainer, formula: Expr<'a>) -> Expr<'a> {
    let part = |part: Expr<'a>| in_full(before, part);
    match formula.into_node() {
        Node::Input(term) => {
            let Some(source) = term.source else { return term.into() };
            let unlinked = Term { source: None, ..term.clone() };
            match before.timing(source) {
                Timing::Data => term.into(),
                Timing::Parameters if source.round == 1 => {
                    Term { source: Some(Quantity { round: 0, ..source }), ..term }.into()
                }
                Timing::Parameters => unlinked.into(),
                _ => before.working(source).formula.map_or(unlinked.into(), |formula| in_full(before, formula)),
            }
        }
        Node::Binary(operator, left, right) => Node::Binary(operator, part(left), part(right)).into(),
        Node::Call(function, argument) => Node::Call(function, part(argument)).into(),
        Node::Series(series) => {
            let term = series.term.clone();
            Node::Series(Series { term: Rc::new(move |index| in_full(before, term(index))), ..series }).into()
        }
        other => other.into(),
    }
}
