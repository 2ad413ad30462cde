//! Which number is being explained, and the way back from it.

use super::Session;
use crate::kit::prelude::*;
use crate::scenario::SavedNumber;

const FIRST_TERMS: usize = 3;
/// More than this would stall the page; the tables list every row.
const MOST_TERMS: usize = 768;
const LONGEST_SEARCHED_TABLE: usize = 64;

/// How [`Snapshot::selected`] came to be selected, and how much of it is shown.
#[derive(Clone, Debug, PartialEq)]
pub struct Selection {
    /// How many terms of a long sum are shown.
    pub terms: usize,
    /// The numbers followed to get here, each with its step.
    pub trail: Vec<(Quantity, Step)>,

    /// Chosen by the person rather than suggested by the step.
    pub(super) is_chosen: bool,
    /// Just picked by the person, so it must be brought into view.
    pub is_fresh: bool,
    /// From a link: to be selected once the run has reached its step.
    pending: Option<Quantity>,
}

impl Selection {
    pub(super) fn new(pending: Option<Quantity>) -> Self {
        Self { terms: FIRST_TERMS, trail: Vec::new(), is_chosen: false, is_fresh: false, pending }
    }

    pub fn open(saved: Option<&SavedNumber>, explainer: &dyn Explainer) -> Result<Self> {
        let Some(SavedNumber { number, round, at }) = saved else { return Ok(Self::new(None)) };
        let kinds: Vec<&'static str> = explainer.kinds().iter().map(|(kind, _)| *kind).collect();
        let kind = kinds[Field::new("view.selection.number", &number.as_str().into()).one_of(&kinds)?];
        Ok(Self::new(Some(Quantity::new(kind, *round, at))))
    }

    pub fn choose_on_arrival(&mut self, quantity: Option<Quantity>) {
        self.pending = quantity;
    }

    /// Whether the person has asked for this number's arithmetic since the last step.
    pub fn is_asked_for(&self) -> bool {
        self.is_fresh || !self.trail.is_empty()
    }

    pub fn can_show_more_terms(&self) -> bool {
        self.terms < MOST_TERMS
    }

    pub fn show_more_terms(&mut self) {
        self.terms = (self.terms * 4).min(MOST_TERMS);
    }
}

impl Session {
    pub(super) fn saved_selection(&self) -> Option<SavedNumber> {
        let Quantity { kind, round, at } = self.selected;
        let is_worth_saving = self.selection.is_chosen || self.interest != Focus::default();
        is_worth_saving.then(|| SavedNumber { number: kind.into(), round, at: at.into() })
    }

    /// The index of the table to show: the one asked for, or else the one that holds the selected number.
    pub fn shown_table(&self, tables: &[Table]) -> usize {
        let asked = tables.iter().position(|table| Some(table.title) == self.view.table.as_deref());
        let holds_selection = |table: &Table| {
            let cells = (0..table.rows.min(LONGEST_SEARCHED_TABLE)).flat_map(&table.row);
            !table.lists_data && cells.into_iter().any(|cell| cell.quantity == Some(self.selected))
        };
        let parameters = tables.len() - 2;
        let holding = || tables[..=parameters].iter().position(holds_selection);
        let listing = || {
            let row = self.focus().row?;
            let has_it = |table: &Table| (table.row)(row).iter().any(|cell| cell.quantity == Some(self.selected));
            let holding = tables.iter().position(|table| table.lists_data && row < table.rows && has_it(table));
            holding.or_else(|| tables.iter().position(|table| table.lists_data))
        };
        let by_timing = if self.explainer().timing(self.selected) == Timing::Expectation { 0 } else { parameters };
        asked.or_else(listing).or_else(holding).unwrap_or(by_timing)
    }

    /// After the step or the run has changed.
    pub fn reselect(&mut self) {
        let pending = self.selection.pending.take();
        self.selection = Selection::new(None);
        self.selected = self.captioned_number().unwrap_or_else(|| self.explainer().suggest(self.step, self.interest));
        // A study's numbers may not exist until its work is done.
        self.selection.pending = pending.filter(|quantity| !self.choose(*quantity) && self.is_working());
    }

    /// After a study has changed: the number chosen before stays, if it still exists.
    pub fn keep_selection(&mut self, before: &Self) {
        let exists = |Quantity { kind, round, at }| self.explainer().find(kind, round, at).is_some();
        let Selection { is_chosen, trail, .. } = &before.selection;
        if *is_chosen && exists(before.selected) && trail.iter().all(|(quantity, _)| exists(*quantity)) {
            self.selection = before.selection.clone();
            self.selected = before.selected;
            self.interest = before.interest;
        } else {
            self.reselect();
        }
    }

    /// The number that the person chose, if it will mean the same after a replay. The last step may move.
    pub fn lasting_choice(&self) -> Option<Quantity> {
        let quantity = self.selected;
        (self.selection.is_chosen && (quantity.round == 0 || !self.is_at_end())).then_some(quantity)
    }

    fn choose(&mut self, Quantity { kind, round, at }: Quantity) -> bool {
        let Some(quantity) = self.explainer().find(kind, round, at) else { return false };
        self.selected = quantity;
        self.selection.terms = FIRST_TERMS;
        self.selection.is_chosen = true;
        let focus = self.focus();
        let before = self.interest;
        self.interest = Focus { row: focus.row.or(before.row), cluster: focus.cluster.or(before.cluster) };
        true
    }

    pub fn select(&mut self, quantity: Quantity) {
        if self.choose(quantity) {
            self.selection.trail.clear();
            self.selection.is_fresh = true;
            if self.focus().row.is_some() && self.view.table.as_deref().is_some_and(|title| self.hides_rows(title)) {
                self.view.table = None;
            }
        }
    }

    fn hides_rows(&self, title: &str) -> bool {
        !self.explainer().step_tables(self.step).iter().any(|table| table.title == title)
    }

    pub fn follow(&mut self, quantity: Quantity) {
        let from = (self.selected, self.clock());
        if !self.choose(quantity) {
            return;
        }
        self.selection.trail.push(from);
        let timing = self.explainer().timing(quantity);
        // An M-step still shows the responsibilities, but the stage no longer shows the parameters that made them.
        if timing == Timing::Expectation || !timing.is_shown(quantity.round, self.step) {
            self.snapshot.jump_to(timing.step(quantity.round));
        }
        self.is_playing = false;
        self.seek = None;
        self.view.table = None;
        self.view.first_row = None;
    }

    pub fn unfollow(&mut self) {
        if let Some((quantity, step)) = self.selection.trail.pop() {
            self.jump_to(step);
            self.choose(quantity);
        }
    }
}
