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

    /// How scikit-learn repeats these iterations, or why it cannot, as words to follow "scikit-learn".
    fn scikit_learn(_fit: &Fit<Self>, _iterations: usize) -> Result<Estimator, &'static str> {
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

/// The model's part of a Python script.
pub struct Estimator {
    /// Whole lines, NumPy's among them.
    pub imports: &'static str,
    /// Lines that fit `model` to `X` and print the result.
    pub fit: String,
    /// The attribute of `model` to check, and the array that it should equal.
    pub attribute: &'static str,
    pub expected: String,
}

pub fn numpy_array(numbers: impl Into<Value>) -> String {
    format!("np.array({})", stringify(&numbers.into()).replace(',', ", "))
}
