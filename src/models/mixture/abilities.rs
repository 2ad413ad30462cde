//! Gives every mixture its [`Abilities`], so that none can be left out of the studies.

use super::any::AnyMixture;
use super::flatten::Flatten;
use super::sample::Sample;
use super::spec::{AssignmentRule, Options};
use crate::models::abilities::{NOT_IN_SCIKIT_LEARN, Phrase, Repeat};
use crate::models::prelude::*;

/// The fraction of the way that a twin is moved. After much less, EM takes long to carry it off.
pub const NUDGE: f64 = 0.25;

/// The family's part. See [`Abilities`] for those of the same names.
pub trait FamilyAbilities: Flatten + Sample {
    const RIVAL: Option<ModelKind> = None;
    const FORMS: &[&str] = &[];

    /// The seeded component, with whatever this family holds fixed taken from `held`.
    fn keep_fixed(&self, held: &Self::Component, seeded: &Self::Component) -> Self::Component;

    /// The component moved part of the way to `target`, in what is not held fixed.
    fn nudged(&self, component: &Self::Component, target: &Self::Component) -> Self::Component {
        self.keep_fixed(component, &Self::blend(component, target, NUDGE))
    }

    fn variants(_scenario: &Scenario<Mixture<Self>>) -> Vec<(String, Value)> {
        Vec::new()
    }

    fn option_phrases(_options: &Self::Options) -> Vec<Phrase> {
        Vec::new()
    }

    fn forms(_scenario: &Scenario<Mixture<Self>>) -> Vec<(&'static str, Scenario<Mixture<Self>>)> {
        Vec::new()
    }

    fn caution(_fit: &MixtureFit<Self>, _round: usize) -> Option<&'static str> {
        None
    }

    fn scikit_learn<'a>(_fit: &'a MixtureFit<Self>, _iterations: usize, _budget: &'a Budget) -> Repeat<'a> {
        Err(NOT_IN_SCIKIT_LEARN)
    }
}

impl<F: FamilyAbilities> Abilities for Mixture<F>
where
    Self:
        Controls + Spec<Params = Params<F>, Statistics = Statistics<F>, Data = F::Data, Options = Options<F::Options>>,
    AnyScenario: From<Scenario<Self>>,
{
    const RIVAL: Option<ModelKind> = F::RIVAL;
    const FORMS: &[&str] = F::FORMS;

    fn mixture(fit: &Rc<Fit<Self>>) -> Option<Rc<dyn AnyMixture>> {
        Some(fit.clone())
    }

    fn variants(scenario: &Scenario<Self>) -> Vec<(String, Value)> {
        let variant = |rule: AssignmentRule| {
            let change = json!({ "assignment": rule, "trim": null, "copies": rule.usual_copies() });
            (format!("{} assignment", rule.label()), change)
        };
        F::variants(scenario).into_iter().chain(AssignmentRule::ALL.map(variant)).collect()
    }

    fn option_phrases(options: &Options<F::Options>) -> Vec<Phrase> {
        let rule = options.assignment.unwrap_or_default();
        let words = format!("{} assignment", rule.label().to_ascii_lowercase());
        let mut phrases = F::option_phrases(&options.family);
        phrases.push(Phrase::new("assignment", words, rule == AssignmentRule::Posterior));
        phrases.extend(options.copies.map(|copies| Phrase::new("copies", format!("ℓ = {copies}"), false)));
        phrases
    }

    fn forms(scenario: &Scenario<Self>) -> Vec<(&'static str, Scenario<Self>)> {
        F::forms(scenario)
    }

    /// With another K, held components repeat, and held weights are equal.
    fn keep_fixed(fit: &Fit<Self>, seeded: &Params<F>) -> Option<Params<F>> {
        let held = fit.run.params(0);
        let pairs = held.components.iter().cycle().zip(&seeded.components);
        let mut start = Weighted::equally(pairs.map(|(held, seeded)| fit.family().keep_fixed(held, seeded)).collect());
        if !fit.model().fixed_weights {
            start.weights.clone_from(&seeded.weights);
        } else if held.weights.len() == seeded.weights.len() {
            start.weights.clone_from(&held.weights);
        }
        fit.scenario.options.fixes_any().then_some(start)
    }

    fn nudged(fit: &Fit<Self>, params: &Params<F>) -> Option<Params<F>> {
        super::twins::nudged(&fit.model().family, params)
    }

    fn caution(fit: &Fit<Self>, round: usize) -> Option<&'static str> {
        F::caution(fit, round)
    }

    fn scikit_learn<'a>(fit: &'a Fit<Self>, iterations: usize, budget: &'a Budget) -> Repeat<'a> {
        F::scikit_learn(fit, iterations, budget)
    }
}
