//! The tables and sentences of merged counts.

mod rules;

use super::controls::set_total;
use super::{Counts, Group};
use crate::kit::prelude::*;

pub const THETA: &str = "theta";
/// [category]
pub const PROBABILITY: &str = "probability";
/// [group]
pub const SEEN: &str = "seen";
/// [group]
const GROUP_PROBABILITY: &str = "group-probability";
/// [category]
pub const EXPECTED: &str = "expected";
/// [category]: what an E-step would find at this θ, for the last row of a run, which no E-step follows
const EXPECTED_NEXT: &str = "expected-next";
const LOG_LIKELIHOOD: &str = "log-likelihood";
const BOUND_AFTER_E: &str = "bound-after-e";
const BOUND_AFTER_M: &str = "bound-after-m";

/// With more columns of expected counts than this, their headings are short.
const MOST_SPELT_OUT: usize = 3;

/// "A + B"
fn group_name(counts: &Counts, group: &Group) -> String {
    counts.member_names(group).join(" + ")
}

/// θ(t) beside the counts expected at it, as lectures tabulate them.
fn counts_by_iteration(fit: &Fit<Counts>, step: Step) -> Table<'_> {
    let counts = fit.model();
    let merged = || counts.groups.iter().filter(|group| group.members.len() > 1).flat_map(|group| &group.members);
    // A category seen on its own never changes, so it is listed only if none is merged.
    let listed: Vec<usize> =
        if merged().next().is_some() { merged().copied().collect() } else { (0..counts.categories.len()).collect() };
    let [open, close] = if listed.len() <= MOST_SPELT_OUT { ["Expected ", ""] } else { ["E[", "]"] };
    let label = |index: usize| format!("{open}{}{close}", counts.categories[index].name);
    let column = |&index: &usize| Column { label: label(index), ..Column::for_cluster(index % MAX_CLUSTERS) };
    let columns =
        [Column::new("t"), Column::new(fit.data().letter())].into_iter().chain(listed.iter().map(column)).collect();
    let row = move |round: usize| {
        let theta = fit.cell(Content::Number, THETA, round, &[]);
        let theta =
            if round == step.round() { theta.editable(|value| Edit::parameter(THETA, &[], value)) } else { theta };
        let expected = |&index: &usize| match Step::e_step_at(round) <= step {
            true => fit.cell(Content::Number, EXPECTED, round, &[index]),
            false if fit.run.ends_at(step) => fit.cell(Content::Number, EXPECTED_NEXT, round, &[index]),
            false => Cell::text("–"),
        };
        [Cell::text(round.to_string()), theta].into_iter().chain(listed.iter().map(expected)).collect()
    };
    Table { title: "Counts", columns, rows: step.round() + 1, row: Box::new(row), lists_data: false }
}

fn totals(fit: &Fit<Counts>, step: Step) -> Table<'_> {
    let counts = fit.model();
    let row = move |group: usize| {
        vec![
            Cell::text(group_name(counts, &counts.groups[group])),
            fit.cell(Content::Exact, SEEN, 0, &[group]).editable(move |count| set_total(group, count)),
            fit.cell(Content::Share, GROUP_PROBABILITY, step.round(), &[group]),
        ]
    };
    let columns = ["Group", "Seen", "Probability"].map(Column::new).into();
    Table { title: "Totals", columns, rows: counts.groups.len(), row: Box::new(row), lists_data: false }
}

impl Explain for Counts {
    const VERBS: [&str; 2] = ["expected counts", "refit"];

    fn rules() -> Vec<Rule<Self>> {
        rules::all()
    }

    fn narrate(fit: &Fit<Self>, step: Step) -> Narration {
        let (heading, text) = match step.phase() {
            Phase::Start => ("A first guess", "θ is guessed, and no total is split yet."),
            Phase::E => (
                "Split each total",
                "θ stays still. Each total is split in proportion to its categories’ probabilities.",
            ),
            Phase::M => (
                "Refit the parameter",
                "The expected counts stay still. θ moves to where they would be likeliest: the top of the bound.",
            ),
        };
        let counts = fit.model();
        let theta = *fit.run.params(step.round());
        let impossible =
            counts.groups.iter().find(|group| group.count > 0.0 && counts.group_probability(group, theta) == 0.0);
        let aside = impossible.map(|group| {
            format!(" Here {} is impossible, so the log-likelihood is −∞. EM carries on.", group_name(counts, group))
        });
        Narration { heading, text: fit.data().worded(text) + &aside.unwrap_or_default() }
    }

    fn tables(fit: &Fit<Self>, step: Step) -> Vec<Table<'_>> {
        vec![counts_by_iteration(fit, step), totals(fit, step)]
    }

    fn parameters(fit: &Fit<Self>) -> Vec<Parameter> {
        vec![Parameter { label: fit.data().letter().into(), quantity: Quantity::new(THETA, 0, &[]), fixed: false }]
    }

    fn suggest(fit: &Fit<Self>, step: Step, _: Focus) -> Quantity {
        if step.phase() != Phase::E {
            return Quantity::new(THETA, step.round(), &[]);
        }
        let merged = fit.model().groups.iter().find_map(|group| group.members.get(1));
        Quantity::new(EXPECTED, step.round(), &[merged.copied().unwrap_or(0)])
    }

    fn objective(_: &Fit<Self>, step: Step) -> (&'static str, Option<Quantity>) {
        ("Log-likelihood", Some(Quantity::new(LOG_LIKELIHOOD, step.round(), &[])))
    }

    fn lower_bound(_: &Fit<Self>, step: Step) -> Option<Quantity> {
        let kind = [None, Some(BOUND_AFTER_E), Some(BOUND_AFTER_M)][step.phase() as usize];
        kind.map(|kind| Quantity::new(kind, step.round(), &[]))
    }
}
