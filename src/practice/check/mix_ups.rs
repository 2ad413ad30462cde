//! The slips whose numbers are right, but for another iteration or with the clusters in another order.

use super::part::{NUMBER_COST, Part};
use super::search::Search;
use crate::models::prelude::*;
use crate::practice::slips::{CLUSTERS_SWAPPED, Finding, OTHER_ITERATION, Workings};

/// Beyond the next one, iterations are tried up to this many and this cost in all.
const MOST_ITERATIONS: usize = 500;
const MOST_COST: usize = 100 * SLICE;
/// Enough for every order of 8 clusters.
const MOST_PLACINGS: usize = 200_000;

/// A number's place once each cluster in it is replaced by `order[cluster]`, if the order reaches so far.
fn reordered(part: &Part, index: usize, order: &[usize]) -> Option<usize> {
    let mut place = part.listing.place(index);
    for &depth in part.listing.cluster_depths {
        place[depth] = *order.get(place[depth])?;
    }
    Some(part.listing.index(place))
}

/// The first wrong number.
fn first_fault<'a>(search: &Search<'a>) -> Option<(&'a Part, usize)> {
    search.parts.iter().find_map(|part| {
        let is_wrong = |index: &usize| part.typed(*index).is_some_and(|typed| !typed.matches(part.expected[*index]));
        Some((part, (0..part.given.len()).find(is_wrong)?))
    })
}

impl Search<'_> {
    /// The first wrong number's working, beside that of the run's number in its place: at `moved(part, index)` in
    /// another iteration. A long sum cannot pause, so a large run gets none.
    fn workings(&self, iteration: usize, moved: &dyn Fn(&Part, usize) -> Option<usize>) -> Option<Workings> {
        if self.fit.history().iteration_cost() > SLICE / 4 {
            return None;
        }
        let (part, index) = first_fault(self)?;
        let wanted = part.explained(part.quantity(self.fit, self.iteration, index)?, part.expected[index]);
        let given = part.explained(part.quantity(self.fit, iteration, moved(part, index)?)?, part.given[index]);
        Some(Workings::of_mix_up(self.fit.explainer(), wanted, given))
    }

    pub async fn try_other_iterations(&mut self, budget: &Budget) {
        let history = self.fit.history();
        let affordable = (MOST_COST / history.iteration_cost().max(1)).min(MOST_ITERATIONS);
        for other in 0..=affordable.max(self.iteration + 1) {
            if other == self.iteration || !self.is_closer(0.0) {
                continue;
            }
            history.reach(Step::arriving_at(other), budget).await;
            if history.known().round() < other {
                return;
            }
            if let Some(misfit) = self.misfit_in(other, budget).await.filter(|misfit| self.is_closer(*misfit)) {
                let whose = if other == 0 { "the start".into() } else { format!("iteration {other}") };
                let explanation = format!("These numbers are right for {whose}, not for iteration {}.", self.iteration);
                let workings = self.workings(other, &|_, index| Some(index));
                self.best = Some((misfit, Finding { code: OTHER_ITERATION, explanation, workings }));
            }
        }
    }

    async fn misfit_in(&self, iteration: usize, budget: &Budget) -> Option<f64> {
        let mut total = 0.0;
        for part in self.parts {
            for (indices, cost) in part.chunks(self.fit) {
                budget.spend(cost).await;
                for (index, value) in indices.clone().zip(part.values(self.fit, iteration, indices)) {
                    let Some(typed) = part.typed_strictly(index) else { continue };
                    total += part.misfit(typed, value, self.fit, iteration)?;
                }
            }
        }
        Some(total)
    }

    pub async fn try_other_orders(&mut self, budget: &Budget) -> Option<()> {
        let candidates = self.candidates(budget).await?;
        let order = self.order(&candidates, budget).await?;
        let moves = order.iter().enumerate().filter(|(own, run)| own != *run);
        let name = |k| self.fit.model().cluster_name(k);
        let moves: Vec<String> = moves.map(|(own, run)| format!("your {} is {}", name(own), name(*run))).collect();
        let explanation =
            format!("The numbers are right, but the clusters are in another order: {}.", moves.join(", "));
        let workings = self.workings(self.iteration, &|part, index| reordered(part, index, &order));
        self.best = Some((0.0, Finding { code: CLUSTERS_SWAPPED, explanation, workings }));
        Some(())
    }

    /// For each of the answer's clusters, those of the run that it could be, by the numbers that speak of it alone.
    async fn candidates(&self, budget: &Budget) -> Option<Vec<Vec<usize>>> {
        let k = Some(self.fit.k()).filter(|k| *k > 1)?;
        let mut candidates: Vec<Vec<usize>> = vec![(0..k).collect(); k];
        for part in self.parts {
            for (index, &expected) in part.expected.iter().enumerate() {
                budget.spend(NUMBER_COST).await;
                let Some(typed) = part.typed(index) else { continue };
                let own = match part.listing.cluster_depths {
                    _ if part.is_labels() => typed.value as usize,
                    &[depth] => part.listing.place(index)[depth],
                    [] => {
                        part.misfit(typed, expected, self.fit, self.iteration)?;
                        continue;
                    }
                    _ => continue,
                };
                candidates[own].retain(|&run| match part.is_labels() {
                    true => run as f64 == expected,
                    false => {
                        reordered(part, index, &[run; MAX_CLUSTERS]).is_some_and(|at| typed.matches(part.expected[at]))
                    }
                });
                candidates[own].first()?;
            }
        }
        Some(candidates)
    }

    /// Whether the numbers that speak of two clusters fit the beginning of an order.
    fn pairs_fit(&self, order: &[usize]) -> bool {
        self.parts.iter().filter(|part| part.listing.cluster_depths.len() > 1).all(|part| {
            let fits = |index| Some(part.typed(index)?.matches(part.expected[reordered(part, index, order)?]));
            (0..part.given.len()).all(|index| fits(index).unwrap_or(true))
        })
    }

    /// A different candidate for each cluster, by backtracking.
    async fn order(&self, candidates: &[Vec<usize>], budget: &Budget) -> Option<Vec<usize>> {
        let k = candidates.len();
        let mut order = Vec::new();
        let mut least = 0;
        for _ in 0..MOST_PLACINGS {
            budget.spend(k * NUMBER_COST).await;
            let Some(&run) = candidates[order.len()].iter().find(|run| **run >= least && !order.contains(*run)) else {
                least = order.pop()? + 1;
                continue;
            };
            order.push(run);
            least = 0;
            if !self.pairs_fit(&order) {
                least = order.pop()? + 1;
            } else if order.len() == k {
                return Some(order);
            }
        }
        None
    }
}
