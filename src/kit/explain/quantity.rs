use crate::kit::field::quote;
use crate::kit::prelude::*;

/// A longer name would swamp a formula, so it is cut short there.
const LONGEST_SUBSCRIPT: usize = 12;

/// Names one number of a run.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub struct Quantity {
    /// The name of the model's rule for it. Links store these, so they never change.
    pub kind: &'static str,
    /// Which parameters it is, or is worked out from. Always 0 for data.
    pub round: usize,
    /// Its row, cluster, axis and so on, in the order that its rule takes them. Unused places are 0.
    pub at: [usize; 3],
}

impl Quantity {
    pub fn new(kind: &'static str, round: usize, indices: &[usize]) -> Self {
        Self { kind, round, at: std::array::from_fn(|place| indices.get(place).copied().unwrap_or(0)) }
    }
}

/// When a kind of number comes to exist.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum Timing {
    /// Given, or worked out from the data alone.
    Data,
    /// A parameter, or worked out from one round's parameters.
    Parameters,
    /// Found by an E-step.
    Expectation,
    /// Worked out by an M-step on its way to a round's parameters; round 0 has none.
    Maximisation,
}

impl Timing {
    /// The step that produces it.
    pub fn step(self, round: usize) -> Step {
        if self == Self::Expectation { Step::e_step_at(round) } else { Step::arriving_at(round) }
    }

    /// Whether the page at `step` shows numbers of this round.
    pub fn is_shown(self, round: usize, step: Step) -> bool {
        match self {
            Self::Data => true,
            Self::Expectation => step.assignment_round() == Some(round),
            Self::Parameters => step.round() == round || step.assignment_round() == Some(round),
            Self::Maximisation => step.round() == round && step.phase() == Phase::M,
        }
    }
}

#[derive(Clone, Debug, PartialEq)]
pub enum Index {
    /// Shown counted from 1.
    Row(usize),
    /// A row that is shown by its name.
    NamedRow(usize, String),
    /// Shown as its letter or number.
    Cluster(usize),
    Text(String),
}

/// How a number is written: r₄₂,A, σ²_B, p_A(x₄₂), "expected heads". One pointer, like [`Expr`].
#[derive(Clone, Debug, PartialEq)]
pub struct Symbol(Box<Parts>);

#[derive(Clone, Debug, PartialEq)]
pub struct Parts {
    /// One character is set in italics, and anything longer as a word.
    pub name: String,
    pub subscripts: Vec<Index>,
    pub superscript: Option<&'static str>,
    pub argument: Option<Symbol>,
}

impl std::ops::Deref for Symbol {
    type Target = Parts;

    fn deref(&self) -> &Parts {
        &self.0
    }
}

impl std::ops::DerefMut for Symbol {
    fn deref_mut(&mut self) -> &mut Parts {
        &mut self.0
    }
}

impl Symbol {
    pub fn new(name: impl Into<String>) -> Self {
        Self::named(name.into())
    }

    /// rᵢₖ, in the current notation.
    pub fn responsibility(row: usize, k: usize) -> Self {
        Self::new(Notation::current().responsibility).row(row).cluster(k)
    }

    /// πₖ, in the current notation.
    pub fn weight(k: usize) -> Self {
        Self::new(Notation::current().weight).cluster(k)
    }

    #[inline(never)]
    fn named(name: String) -> Self {
        Self(Box::new(Parts { name, subscripts: Vec::new(), superscript: None, argument: None }))
    }

    pub fn without_subscripts(mut self) -> Self {
        self.subscripts.clear();
        self
    }

    fn indexed(mut self, index: Index) -> Self {
        self.subscripts.push(index);
        self
    }

    pub fn row(self, row: usize) -> Self {
        self.indexed(Index::Row(row))
    }

    pub fn cluster(self, k: usize) -> Self {
        self.indexed(Index::Cluster(k))
    }

    pub fn text(self, text: impl Into<String>) -> Self {
        self.indexed(Index::Text(text.into()))
    }

    pub fn raised(mut self, superscript: impl Into<Option<&'static str>>) -> Self {
        self.superscript = superscript.into();
        self
    }

    /// name(argument)
    pub fn of(mut self, argument: Self) -> Self {
        self.argument = Some(argument);
        self
    }

    pub fn name_rows(&mut self, labels: &RowLabels) {
        for index in &mut self.subscripts {
            if let Index::Row(row) = *index
                && let Some(name) = labels.given_name(row)
            {
                *index = Index::NamedRow(row, quote(name, LONGEST_SUBSCRIPT));
            }
        }
        self.argument.iter_mut().for_each(|argument| argument.name_rows(labels));
    }

    /// The row and cluster that it speaks of.
    pub fn focus(&self) -> Focus {
        let mut focus = self.argument.as_ref().map(|argument| argument.focus()).unwrap_or_default();
        for index in self.subscripts.iter().rev() {
            match index {
                Index::Row(row) | Index::NamedRow(row, _) => focus.row = Some(*row),
                Index::Cluster(k) => focus.cluster = Some(*k),
                Index::Text(_) => {}
            }
        }
        focus
    }

    pub fn is(self, value: f64) -> Term {
        Term { symbol: self, value, source: None }
    }
}

/// What lights up in the table and on the stage.
#[derive(Clone, Copy, Debug, Default, PartialEq, Eq)]
pub struct Focus {
    pub row: Option<usize>,
    pub cluster: Option<usize>,
}

/// A symbol with the value that the model computed for it.
#[derive(Clone, Debug, PartialEq)]
pub struct Term {
    pub symbol: Symbol,
    pub value: f64,
    /// Set where the number can be selected and followed back.
    pub source: Option<Quantity>,
}
