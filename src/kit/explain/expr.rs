use crate::kit::prelude::*;
use crate::math::{TIE_RATIO, tied_for_least};

/// A formula with its inputs. One tree gives the symbols, the values put in, and the result.
///
/// It is one pointer, which travels in a register. Formulas are built in a thousand places, so that shortens the download.
#[derive(Clone)]
pub struct Expr<'a>(Box<Parts<'a>>);

#[derive(Clone)]
struct Parts<'a> {
    node: Node<'a>,
    /// For an input that is a sum: whom to ask for its formula. See [`Expr::named_sum`].
    sum_of: Option<&'a dyn Explainer>,
}

#[derive(Clone)]
pub enum Node<'a> {
    Input(Term),
    Constant(f64),
    /// 2π, which is written whole so that it is not taken for a weight.
    TwoPi,
    Binary(Operator, Expr<'a>, Expr<'a>),
    Call(Function, Expr<'a>),
    Series(Series<'a>),
    /// 1 if the candidate at this index is the first to reach the minimum or maximum, otherwise 0.
    Wins(Series<'a>, usize),
    /// A matrix product that gives one number, such as (x − μ)ᵀ Σ⁻¹ (x − μ).
    Product(Vec<Array<'a>>),
}

#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum Operator {
    Plus,
    Minus,
    Times,
    Over,
    Power,
}

#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum Function {
    Negate,
    Root,
    Exp,
    Ln,
    Abs,
    Floor,
}

#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum Fold {
    Sum,
    Min,
    Max,
}

/// Terms are made on demand, since there may be a million and only a few are shown.
#[derive(Clone)]
pub struct Series<'a> {
    pub fold: Fold,
    /// As written under the sign: "i", "k", "i,k" or "i∈A". Rows take its first letter, and other indices the last
    /// one before any "∈".
    pub index: String,
    pub count: usize,
    pub term: Rc<dyn Fn(usize) -> Expr<'a> + 'a>,
}

impl<'a> Series<'a> {
    fn new(fold: Fold, index: &str, count: usize, term: impl Fn(usize) -> Expr<'a> + 'a) -> Self {
        Self { fold, index: index.into(), count, term: Rc::new(term) }
    }
}

impl<'a> From<Node<'a>> for Expr<'a> {
    #[inline(never)]
    fn from(node: Node<'a>) -> Self {
        Self(Box::new(Parts { node, sum_of: None }))
    }
}

impl<'a> Expr<'a> {
    pub fn node(&self) -> &Node<'a> {
        &self.0.node
    }

    pub fn into_node(self) -> Node<'a> {
        self.0.node
    }

    pub fn node_mut(&mut self) -> &mut Node<'a> {
        &mut self.0.node
    }

    /// An input that is itself a sum. Among values it is one number, and among symbols it is written out.
    pub fn named_sum(explainer: &'a dyn Explainer, kind: &'static str, round: usize, indices: &[usize]) -> Self {
        let node = Node::Input(explainer.term(Quantity::new(kind, round, indices)));
        Self(Box::new(Parts { node, sum_of: Some(explainer) }))
    }

    /// With each [`Self::named_sum`] replaced by its formula.
    pub fn written_out(&self) -> Self {
        match (self.node(), self.0.sum_of) {
            (Node::Input(Term { source: Some(source), .. }), Some(explainer)) => {
                explainer.working(*source).formula.unwrap_or_else(|| self.clone())
            }
            (Node::Binary(operator, left, right), _) => left.written_out().binary(*operator, right.written_out()),
            (Node::Call(function, argument), _) => argument.written_out().call(*function),
            (Node::Series(series), _) => {
                let term = series.term.clone();
                Node::Series(Series { term: Rc::new(move |index| term(index).written_out()), ..series.clone() }).into()
            }
            _ => self.clone(),
        }
    }

    pub fn two_pi() -> Self {
        Node::TwoPi.into()
    }

    pub fn product(factors: Vec<Array<'a>>) -> Self {
        Node::Product(factors).into()
    }

    #[inline(never)]
    fn call(self, function: Function) -> Self {
        Node::Call(function, self).into()
    }

    pub fn sum(index: &str, count: usize, term: impl Fn(usize) -> Self + 'a) -> Self {
        Node::Series(Series::new(Fold::Sum, index, count, term)).into()
    }

    pub fn is_least(candidate: usize, count: usize, term: impl Fn(usize) -> Self + 'a) -> Self {
        Node::Wins(Series::new(Fold::Min, "k", count, term), candidate).into()
    }

    pub fn is_greatest(candidate: usize, count: usize, term: impl Fn(usize) -> Self + 'a) -> Self {
        Node::Wins(Series::new(Fold::Max, "k", count, term), candidate).into()
    }

    /// The terms written out, joined by +.
    pub fn total(terms: impl IntoIterator<Item = Self>) -> Self {
        terms.into_iter().reduce(|sum, term| sum + term).unwrap_or_else(|| Self::from(0.0))
    }

    #[inline(never)]
    fn binary(self, operator: Operator, right: Self) -> Self {
        Node::Binary(operator, self, right).into()
    }

    pub fn pow(self, exponent: impl Into<Self>) -> Self {
        self.binary(Operator::Power, exponent.into())
    }

    pub fn sqrt(self) -> Self {
        self.call(Function::Root)
    }

    pub fn exp(self) -> Self {
        self.call(Function::Exp)
    }

    pub fn ln(self) -> Self {
        self.call(Function::Ln)
    }

    pub fn abs(self) -> Self {
        self.call(Function::Abs)
    }

    pub fn floor(self) -> Self {
        self.call(Function::Floor)
    }
}

impl From<f64> for Expr<'_> {
    #[inline(never)]
    fn from(value: f64) -> Self {
        Node::Constant(value).into()
    }
}

impl From<Term> for Expr<'_> {
    #[inline(never)]
    fn from(term: Term) -> Self {
        Node::Input(term).into()
    }
}

macro_rules! operators {
    ($($name:ident $method:ident $operator:ident,)*) => {$(
        impl<'a, Right: Into<Expr<'a>>> std::ops::$name<Right> for Expr<'a> {
            type Output = Self;

            fn $method(self, right: Right) -> Self {
                self.binary(Operator::$operator, right.into())
            }
        }
    )*};
}

operators! { Add add Plus, Sub sub Minus, Mul mul Times, Div div Over, }

impl std::ops::Neg for Expr<'_> {
    type Output = Self;

    fn neg(self) -> Self {
        self.call(Function::Negate)
    }
}

impl Expr<'_> {
    #[cfg(test)]
    pub fn evaluate(&self) -> f64 {
        self.evaluate_with(&|term| term.value)
    }

    /// Works the formula out from the values that `input` gives, with 0 × ∞ = 0 as in 0 ln 0.
    pub fn evaluate_with(&self, input: &dyn Fn(&Term) -> f64) -> f64 {
        let value = |part: &Expr| part.evaluate_with(input);
        let terms = |series: &Series| (0..series.count).map(|index| value(&(series.term)(index))).collect::<Vec<_>>();
        match self.node() {
            Node::Input(term) => input(term),
            Node::Constant(constant) => *constant,
            Node::TwoPi => std::f64::consts::TAU,
            Node::Binary(operator, left, right) => match (operator, value(left), value(right)) {
                (Operator::Plus, a, b) => a + b,
                (Operator::Minus, a, b) => a - b,
                (Operator::Times, a, b) if a == 0.0 || b == 0.0 => 0.0,
                (Operator::Times, a, b) => a * b,
                (Operator::Over, a, b) => a / b,
                (Operator::Power, a, b) => a.powf(b),
            },
            Node::Call(function, argument) => match (function, value(argument)) {
                (Function::Negate, x) => -x,
                (Function::Root, x) => x.sqrt(),
                (Function::Exp, x) => x.exp(),
                (Function::Ln, x) => x.ln(),
                (Function::Abs, x) => x.abs(),
                (Function::Floor, x) => x.floor(),
            },
            Node::Series(series) => match series.fold {
                Fold::Sum => terms(series).iter().sum(),
                Fold::Min => extent(terms(series)).0,
                Fold::Max => extent(terms(series)).1,
            },
            Node::Product(factors) => super::array::product(factors, input),
            Node::Wins(series, candidate) => {
                let winner = match series.fold {
                    Fold::Min => tied_for_least(&terms(series), TIE_RATIO).next(),
                    _ => Some(arg_max(terms(series))),
                };
                f64::from(winner == Some(*candidate))
            }
        }
    }
}
