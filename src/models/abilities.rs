//! What studies and exports may ask of a model. Each default says that it has no such ability.

use crate::models::mixture::any::AnyMixture;
use crate::models::prelude::*;

pub const NOT_IN_SCIKIT_LEARN: &str = "does not have this model. It can repeat k-means and Gaussian mixtures";

pub trait Abilities: Controls {
    /// The model that a comparison sets beside this one at first.
    const RIVAL: Option<ModelKind> = None;
    /// Whether many restarts can be shown side by side.
    const HAS_RESTARTS: bool = true;
    /// The names of its [`Abilities::forms`], as links store them.
    const FORMS: &[&str] = &[];

    /// For the studies of why EM works. Every [`super::mixture::Mixture`] has it.
    fn mixture(_fit: &Rc<Fit<Self>>) -> Option<Rc<dyn AnyMixture>> {
        None
    }

    /// Options worth comparing: a label, and the members of `options` to change, where `null` restores a default.
    fn variants(_scenario: &Scenario<Self>) -> Vec<(String, Value)> {
        Vec::new()
    }

    /// The options that have better words than their name and value, whether or not they are set.
    fn option_phrases(_options: &Self::Options) -> Vec<Phrase> {
        Vec::new()
    }

    /// The forms of the model to try at each K, such as covariance types, each with its label.
    fn forms(_scenario: &Scenario<Self>) -> Vec<(&'static str, Scenario<Self>)> {
        Vec::new()
    }

    /// A seeded start, perhaps for another K, with the values that this fit holds fixed. `None` if it holds none.
    fn keep_fixed(_fit: &Fit<Self>, _seeded: &Self::Params) -> Option<Self::Params> {
        None
    }

    /// The parameters with one of two identical components moved a little. `None` if there are no such twins, or
    /// nothing about them is free to move.
    fn nudged(_fit: &Fit<Self>, _params: &Self::Params) -> Option<Self::Params> {
        None
    }

    /// Why the objective may flatter the parameters of this round, as a clause.
    fn caution(_fit: &Fit<Self>, _round: usize) -> Option<&'static str> {
        None
    }

    /// How scikit-learn repeats these iterations.
    fn scikit_learn<'a>(_fit: &'a Fit<Self>, _iterations: usize, _budget: &'a Budget) -> Repeat<'a> {
        Err(NOT_IN_SCIKIT_LEARN)
    }
}

/// One option in a few words, such as "tied" or "hard assignment".
#[derive(PartialEq)]
pub struct Phrase {
    pub option: String,
    pub words: String,
    pub is_usual: bool,
}

impl Phrase {
    pub fn new(option: &str, words: impl Into<String>, is_usual: bool) -> Self {
        Self { option: option.into(), words: words.into(), is_usual }
    }
}

/// Why scikit-learn cannot fit such a model, or else the work of finding whether it would end where this run does. That
/// may take as long as the run, which must be known by the time that the work starts. Reasons follow "scikit-learn".
pub type Repeat<'a> = Result<Work<'a, Result<Estimator, &'static str>>, &'static str>;

/// How far scikit-learn's results may be from the run's, in the units of [`Check::unit`].
pub const TOLERANCE: f64 = 1e-5;
pub const TOO_FEW_DIGITS: &str = "would end elsewhere by rounding error, since this data is so far from 0 for its spread. Subtract a constant from it";

/// The model's part of a Python script. By then `X` has had its mean, `origin`, taken away.
#[derive(Clone)]
pub struct Estimator {
    /// Whole lines, NumPy's among them.
    pub imports: &'static str,
    /// Lines that fit `model` to `X`, so that `model.predict(X)` gives the clusters, and print the result.
    pub fit: String,
    pub checks: Vec<Check>,
}

/// Python expressions for one kind of parameter.
#[derive(Clone)]
pub struct Check {
    /// The variable that holds scikit-learn's values.
    pub name: &'static str,
    pub expected: String,
    /// What a difference is measured in: a spread, so that it does not grow with the data's offset.
    pub unit: String,
}

pub fn numpy_array(numbers: impl Into<Value>) -> String {
    format!("np.array({})", stringify(&numbers.into()).replace(',', ", "))
}
