//! Where θ, the expected counts and the bound come from.

use super::*;
use crate::models::counts::Peak;

/// [end], where 0 is the least θ
const LIMIT: &str = "limit";
/// [order]: the bound's slope at the new θ, then how sharply it bends there.
const DERIVATIVE: &str = "derivative";
const ENTROPY: &str = "entropy";

impl Fit<Counts> {
    fn category_name(&self, category: usize) -> &str {
        &self.model().categories[category].name
    }

    fn merged_name(&self, group: usize) -> String {
        group_name(self.model(), &self.model().groups[group])
    }

    /// A category's constant and slope.
    fn coefficients<'a>(&self, index: usize) -> [Expr<'a>; 2] {
        let category = &self.model().categories[index];
        [("c", category.constant), ("s", category.slope)]
            .map(|(name, value)| Symbol::new(name).text(&category.name).is(value).into())
    }

    /// θ as the search found it.
    fn root<'a>(&self, round: usize) -> Expr<'a> {
        Symbol::new(self.data().letter()).raised("*").is(*self.run.params(round)).into()
    }

    /// The categories that pull on a round's θ, each with s / p there.
    fn pulls(&self, round: usize) -> Vec<(usize, f64)> {
        let counts = self.model();
        let theta = *self.run.params(round);
        let expected = self.run.statistics(round - 1);
        let pull = |index: usize| (index, counts.categories[index].slope / counts.categories[index].probability(theta));
        counts.pulling(&expected).map(pull).filter(|(_, pull)| pull.is_finite()).collect()
    }

    fn bound_term(&self, counted: usize, round: usize) -> Term {
        Symbol::new("F").is(self.model().bound(&self.run.statistics(counted), *self.run.params(round)))
    }

    /// F for one round's counts at another round's θ.
    fn bound_working(&self, counted: usize, round: usize) -> Working<'_> {
        let complete = Expr::sum("j", self.model().categories.len(), move |index| {
            self.input(EXPECTED, counted, &[index]) * self.input(PROBABILITY, round, &[index]).ln()
        });
        Working::new("What is the lower bound?", complete + self.input(ENTROPY, counted, &[]))
            .noting("The log-likelihood of the expected counts, plus the entropy of the split.")
    }
}

fn expected(fit: &Fit<Counts>, Quantity { round, at: [index, ..], .. }: Quantity) -> Working<'_> {
    let group = fit.model().group_of(index);
    let members = &fit.model().groups[group].members;
    let seen = fit.input(SEEN, 0, &[group]);
    let question = format!("How many are expected to be {}?", fit.category_name(index));
    if members.len() == 1 {
        return Working::new(question, seen).noting("It is counted on its own, so there is nothing to split.");
    }
    if fit.value(GROUP_PROBABILITY, round, &[group]) == 0.0 {
        return Working::new(question, seen / members.len() as f64)
            .noting("The whole group has probability 0, so its total is split equally.");
    }
    let chance = move |member: usize| fit.input(PROBABILITY, round, &[member]);
    Working::new(question, seen * (chance(index) / Expr::sum("j", members.len(), move |at| chance(members[at]))))
}

fn refit(fit: &Fit<Counts>, counted: usize) -> Working<'_> {
    let counts = fit.model();
    let expected = &fit.run.statistics(counted);
    let count = move |index: usize| fit.input(EXPECTED, counted, &[index]);
    let [least, most] = [0, 1].map(|end| fit.input(LIMIT, 0, &[end]));
    let (formula, note) = match counts.peak(expected) {
        Peak::End(end) => (fit.input(LIMIT, 0, &[end]), "The counts push θ as far as the probabilities allow."),
        Peak::Ratio => {
            let side = |end| (0..expected.len()).filter(move |&index| counts.categories[index].end() == Some(end));
            let fraction = Expr::total(side(0).map(count)) / Expr::total(side(0).chain(side(1)).map(count));
            let formula =
                if counts.range()[0] == 0.0 { most * fraction } else { least.clone() + (most - least) * fraction };
            (formula, "The counts that grow with θ, over all that depend on it.")
        }
        Peak::Root | Peak::Flat => {
            let [slope, bend] = [0, 1].map(|order| fit.input(DERIVATIVE, counted + 1, &[order]));
            let note = "θ* is found by halving the range until the bound is level. Newton’s step then adds nothing.";
            (fit.root(counted + 1) + slope / bend, note)
        }
    };
    Working::new(fit.data().worded("What is the new θ?"), formula).noting(fit.data().worded(note))
}

fn theta(fit: &Fit<Counts>, quantity: Quantity) -> Working<'_> {
    let is_flat = quantity.round > 0 && fit.model().peak(&fit.run.statistics(quantity.round - 1)) == Peak::Flat;
    let kept = is_flat.then_some("Nothing counted depends on it, so it keeps its value.");
    fit.unless_given(quantity, &fit.data().worded("θ"), kept, |counted| refit(fit, counted))
}

fn derivative(fit: &Fit<Counts>, Quantity { round, at: [order, ..], .. }: Quantity) -> Working<'_> {
    let pulls = fit.pulls(round);
    let formula = Expr::sum("j", pulls.len(), move |at| {
        let (index, _) = pulls[at];
        let [constant, slope] = fit.coefficients(index);
        let pull = slope.clone() / (constant + slope * fit.root(round));
        fit.input(EXPECTED, round - 1, &[index]) * if order == 0 { pull } else { pull.pow(2.0) }
    });
    let question = ["How steep is the bound at θ*?", "How sharply does the bound bend at θ*?"][order];
    Working::new(fit.data().worded(question), formula)
}

fn limit(fit: &Fit<Counts>, Quantity { at: [end, ..], .. }: Quantity) -> Working<'_> {
    let question = format!("How {} can {} be?", ["small", "large"][end], fit.data().letter());
    let Some(index) = fit.model().limiting(end) else {
        return Working::given(question, "No probability depends on it, so it is shown from 0 to 1.");
    };
    let [constant, slope] = fit.coefficients(index);
    Working::new(question, -(constant / slope))
        .noting(format!("Beyond this, {} would have a negative probability.", fit.category_name(index)))
}

fn entropy(fit: &Fit<Counts>, Quantity { round, .. }: Quantity) -> Working<'_> {
    let expected = fit.run.statistics(round);
    let counted: Vec<usize> = (0..expected.len()).filter(|&index| expected[index] > 0.0).collect();
    let formula = Expr::sum("j", counted.len(), move |at| {
        let count = fit.input(EXPECTED, round, &[counted[at]]);
        count.clone() * (fit.input(SEEN, 0, &[fit.model().group_of(counted[at])]).ln() - count.ln())
    });
    Working::new("How undecided is the split (its entropy)?", formula)
}

pub fn all() -> Vec<Rule<Counts>> {
    let single: fn(&Fit<Counts>) -> Vec<usize> = |_| Vec::new();
    let categories: fn(&Fit<Counts>) -> Vec<usize> = |fit| vec![fit.model().categories.len()];
    let groups: fn(&Fit<Counts>) -> Vec<usize> = |fit| vec![fit.model().groups.len()];
    let expected_count = |kind, timing| Rule {
        kind,
        timing,
        extent: categories,
        term: |fit: &Fit<Counts>, Quantity { round, at: [index, ..], .. }| {
            Symbol::new("n").text(fit.category_name(index)).is(fit.run.statistics(round)[index])
        },
        working: expected,
    };
    vec![
        Rule {
            kind: THETA,
            timing: Timing::Parameters,
            extent: single,
            term: |fit, quantity| Symbol::new(fit.data().letter()).is(*fit.run.params(quantity.round)),
            working: theta,
        },
        Rule {
            kind: LIMIT,
            timing: Timing::Data,
            extent: |_| vec![2],
            term: |fit, Quantity { at: [end, ..], .. }| {
                Symbol::new(fit.data().letter()).text(["min", "max"][end]).is(fit.model().range()[end])
            },
            working: limit,
        },
        Rule {
            kind: DERIVATIVE,
            timing: Timing::Maximisation,
            extent: |_| vec![2],
            term: |fit, Quantity { round, at: [order, ..], .. }| {
                let part =
                    |(index, pull): (usize, f64)| fit.run.statistics(round - 1)[index] * [pull, pull * pull][order];
                Symbol::new(["slope", "bend"][order]).is(fit.pulls(round).into_iter().map(part).sum())
            },
            working: derivative,
        },
        Rule {
            kind: SEEN,
            timing: Timing::Data,
            extent: groups,
            term: |fit, Quantity { at: [group, ..], .. }| {
                Symbol::new("N").text(fit.merged_name(group)).is(fit.model().groups[group].count)
            },
            working: |fit, Quantity { at: [group, ..], .. }| {
                Working::given(format!("How many were seen of {}?", fit.merged_name(group)), "It is data.")
            },
        },
        Rule {
            kind: PROBABILITY,
            timing: Timing::Parameters,
            extent: categories,
            term: |fit, Quantity { round, at: [index, ..], .. }| {
                let category = &fit.model().categories[index];
                Symbol::new("p").text(&category.name).is(category.probability(*fit.run.params(round)))
            },
            working: |fit, Quantity { round, at: [index, ..], .. }| {
                let [constant, slope] = fit.coefficients(index);
                let question = format!("How likely is {}?", fit.category_name(index));
                Working::new(question, constant + slope * fit.input(THETA, round, &[]))
            },
        },
        Rule {
            kind: GROUP_PROBABILITY,
            timing: Timing::Parameters,
            extent: groups,
            term: |fit, Quantity { round, at: [group, ..], .. }| {
                let whole = fit.model().group_probability(&fit.model().groups[group], *fit.run.params(round));
                Symbol::new("P").text(fit.merged_name(group)).is(whole)
            },
            working: |fit, Quantity { round, at: [group, ..], .. }| {
                let members = &fit.model().groups[group].members;
                let formula = Expr::sum("j", members.len(), move |at| fit.input(PROBABILITY, round, &[members[at]]));
                Working::new(format!("How likely is the group {}?", fit.merged_name(group)), formula)
            },
        },
        expected_count(EXPECTED, Timing::Expectation),
        expected_count(EXPECTED_NEXT, Timing::Parameters),
        Rule {
            kind: LOG_LIKELIHOOD,
            timing: Timing::Parameters,
            extent: single,
            term: |fit, quantity| Symbol::new("ℓ").is(fit.model().log_likelihood(*fit.run.params(quantity.round))),
            working: |fit, Quantity { round, .. }| {
                let formula = Expr::sum("g", fit.model().groups.len(), move |group| {
                    fit.input(SEEN, 0, &[group]) * fit.input(GROUP_PROBABILITY, round, &[group]).ln()
                });
                Working::new("What is the log-likelihood of the totals?", formula)
            },
        },
        Rule {
            kind: ENTROPY,
            timing: Timing::Expectation,
            extent: single,
            term: |fit, quantity| Symbol::new("H").is(fit.model().entropy(&fit.run.statistics(quantity.round))),
            working: entropy,
        },
        Rule {
            kind: BOUND_AFTER_E,
            timing: Timing::Expectation,
            extent: single,
            term: |fit, Quantity { round, .. }| fit.bound_term(round, round),
            working: |fit, Quantity { round, .. }| fit.bound_working(round, round),
        },
        Rule {
            kind: BOUND_AFTER_M,
            timing: Timing::Maximisation,
            extent: single,
            term: |fit, Quantity { round, .. }| fit.bound_term(round - 1, round),
            working: |fit, Quantity { round, .. }| fit.bound_working(round - 1, round),
        },
    ]
}
