//! A mark and a comment for each answer on a sheet.

use super::marking::{Marker, Typed, Verdict, scale_of};
use super::reworking::Reworking;
use super::sheet::{Blank, Sheet};
use super::slips::{self, CLUSTERS_SWAPPED, Finding, OTHER_ITERATION, Workings};
use crate::kit::notation::read_cluster;
use crate::kit::practice::slip::LABEL;
use crate::models::prelude::*;
use std::cmp::Reverse;

/// In the M-step, a wrong answer within this fraction of the true one is more likely rounding than a misunderstanding.
const NEAR: f64 = 0.02;
const NOT_A_LETTER: &str = "Type a cluster’s letter or number, such as A or 1.";
const NOT_A_NUMBER: &str = "Type a number, such as 0.25 or 1/4.";
const OLD_VALUE: &str = "Old parameters used: this is the value at the start, and the M-step finds a new one.";
const SWAPPED: &str = "Columns swapped: this answer belongs in a neighbouring cell.";

#[derive(Clone)]
pub struct Mark {
    pub verdict: Verdict,
    /// Empty for an answer that is simply right.
    pub comment: String,
    pub slip: Option<Rc<Finding>>,
}

impl Sheet {
    /// One mark for each blank that has an answer.
    pub fn mark(&self, answers: &[&str]) -> Vec<Option<Mark>> {
        at_once(async |budget| {
            let mut marker = Marker::new(Reworking::of_printed_sheet(&self.fit));
            let mut marks = Vec::new();
            // Each slip that fits a wrong cell, with the cell's index.
            let mut fitting = Vec::new();
            for (index, (blank, text)) in self.blanks.iter().zip(answers).enumerate() {
                let Some(typed) = self.read(text.trim(), blank) else {
                    let comment = if blank.is_letter { NOT_A_LETTER } else { NOT_A_NUMBER }.into();
                    marks.push((!text.trim().is_empty()).then_some(Mark {
                        verdict: Verdict::Wrong,
                        comment,
                        slip: None,
                    }));
                    continue;
                };
                let quantity = match blank.is_letter {
                    true => Quantity::new(LABEL, 0, &blank.quantity.at[..1]),
                    false => blank.quantity,
                };
                let verdict = marker.judge(quantity, typed, blank.value, budget).await;
                if verdict == Verdict::Wrong {
                    let slips = self.slips(quantity, typed, &marker.answered, budget).await;
                    fitting.extend(slips.into_iter().map(|slip| (index, Rc::new(slip))));
                }
                marker.carry(quantity, typed, verdict);
                marks.push(Some(Mark { verdict, comment: self.comment(blank, typed, verdict).into(), slip: None }));
            }
            for (index, mark) in marks.iter_mut().enumerate() {
                if let Some((mark, slip)) = mark.as_mut().zip(self.likeliest_slip(index, &fitting)) {
                    mark.comment.clone_from(&slip.explanation);
                    mark.slip = Some(slip);
                }
            }
            marks
        })
    }

    /// A cell may fit a slip by chance, so of its slips this is the first that fits the most cells of its kind.
    fn likeliest_slip(&self, index: usize, fitting: &[(usize, Rc<Finding>)]) -> Option<Rc<Finding>> {
        let kind = |index: usize| self.blanks[index].quantity.kind;
        let cells =
            |code| fitting.iter().filter(|(cell, slip)| kind(*cell) == kind(index) && slip.code == code).count();
        let own = fitting.iter().filter(|(cell, _)| *cell == index).map(|(_, slip)| slip);
        own.min_by_key(|slip| Reverse(cells(slip.code))).cloned()
    }

    pub fn read(&self, text: &str, blank: &Blank) -> Option<Typed> {
        if blank.is_letter {
            return read_cluster(text).map(|k| Typed::exactly(k as f64));
        }
        let alike = self.blanks.iter().filter(|other| other.quantity.kind == blank.quantity.kind);
        Typed::read(text, scale_of(&alike.map(|other| other.value).collect::<Vec<_>>()))
    }

    /// Each slip that gives this one cell from the cells before it, the likelier first.
    async fn slips(&self, quantity: Quantity, typed: Typed, answered: &Reworking<'_>, budget: &Budget) -> Vec<Finding> {
        let mut found = Vec::from_iter(self.mix_up(quantity, typed));
        for slip in slips::usual(&self.fit) {
            let mut slipping = answered.with_slip(slip);
            if typed.matches(slipping.value(quantity, false, budget).await) {
                let workings = slipping.workings(budget).await;
                found.push(Finding { code: slip.code, explanation: slip.explanation.into(), workings });
            }
        }
        found
    }

    /// Where the answer is the parameter's old value, or is right for a neighbouring cell.
    fn mix_up(&self, quantity: Quantity, typed: Typed) -> Option<Finding> {
        let explainer = self.fit.explainer();
        let row = |quantity| explainer.term(quantity).symbol.focus().row;
        let is_neighbour = |other: &Quantity| {
            let differing = (0..3).filter(|place| quantity.at[*place] != other.at[*place]).count();
            (quantity.kind, quantity.round) == (other.kind, other.round)
                && differing == 1
                && row(quantity) == row(*other)
        };
        let old = Some(Quantity { round: 0, ..quantity }).filter(|old| self.parameters.contains(old));
        let neighbours = self.blanks.iter().map(|blank| blank.quantity).filter(is_neighbour);
        let given = old.into_iter().chain(neighbours).find(|other| typed.matches(explainer.term(*other).value))?;
        let (code, explanation) =
            if old == Some(given) { (OTHER_ITERATION, OLD_VALUE) } else { (CLUSTERS_SWAPPED, SWAPPED) };
        let workings = Some(Workings::of_mix_up(explainer, quantity, given));
        Some(Finding { code, explanation: explanation.into(), workings })
    }

    /// Where no slip is found.
    fn comment(&self, blank: &Blank, typed: Typed, verdict: Verdict) -> &'static str {
        let error = (typed.value - blank.value).abs();
        let is_m_step = self.fit.explainer().timing(blank.quantity) != Timing::Expectation;
        match verdict {
            Verdict::Right if typed.matches(blank.value) => "",
            Verdict::Right => "Right, allowing for the rounding in the numbers that it comes from.",
            Verdict::Carried => "Your working is right here. It carries an error from an earlier cell.",
            _ if error <= typed.half_unit.min(0.1 * blank.value.abs()) => {
                "Close, but rounded too far. Give more digits."
            }
            _ if is_m_step && error <= NEAR * blank.value.abs() => {
                "Close, but not what your numbers give. Keep more digits as you work."
            }
            _ => "Not right. Try again, or show the working.",
        }
    }
}
