//! The Parameters tab of a model whose parameters are vectors and matrices.

use super::as_typed;
use super::folding::dots;
use crate::kit::explain::clusters::Place;
use crate::kit::explain::render::{symbol, to_mathml, to_text};
use crate::kit::explain::{Array, Cell, Clusters, Quantity, Slot, Symbol, Table, number};
use crate::kit::{grouped, letter};
use crate::run::Phase;
use crate::ui::inputs::number_input;
use crate::ui::prelude::*;

/// How many rows and columns show of a folded array. With only one more, it shows whole.
const FOLDED: usize = 3;
/// Only the selected cluster unfolds, and a page at a time, since thousands of entries would stall the page.
const UNFOLDED_MATRIX: usize = 16;
const UNFOLDED_VECTOR: usize = 64;
/// A line gives the order of up to this many axes. With more, an entry's name shows only on pointing at it.
const MOST_NAMED: usize = 6;

pub fn can_fold(clusters: &Clusters) -> bool {
    clusters.height - 1 > FOLDED + 1
}

/// The selected number as it now stands: on an M-step, the value before it may be the one selected.
fn selected_now(session: &Session, clusters: &Clusters) -> Quantity {
    let is_before = session.step.phase() == Phase::M && session.selected.round + 1 == clusters.round;
    Quantity { round: session.selected.round + usize::from(is_before), ..session.selected }
}

pub fn selected_place(session: &Session, clusters: &Clusters, cursor: Place) -> Option<Place> {
    let selected = selected_now(session, clusters);
    if clusters.number_at(cursor) == Some(selected) { Some(cursor) } else { clusters.place_of(selected) }
}

/// What the M-step did to the selected number, from its row of the table of parameters.
pub fn change(page: &Page, table: &Table) -> Option<Html> {
    let session = &page.session;
    let explainer = session.explainer();
    let row = explainer.parameter_index(session.selected)?;
    let [name, before, after, change] = &(table.row)(row)[..] else { return None };
    let shown = |cell: &Cell| cell.shown(session.view.decimals);
    let value = |when: &str, cell: &Cell| {
        let quantity = cell.quantity?;
        let pressed = (quantity == session.selected).to_string();
        let label = format!("{when}: {}", shown(cell));
        let onclick = page.on(Command::Select(quantity));
        Some(html! { <button type="button" aria-label={label} aria-pressed={pressed} {onclick}>{shown(cell)}</button> })
    };
    Some(html! {
        <>
            <span style={cluster_style(name.cluster)}>{shown(name)}</span>
            {value("Before", before)?}{"→"}{value("After", after)?}
            <span>{format!("({})", shown(change))}</span>
        </>
    })
}

/// The letter alone, since the heading names the cluster.
fn name(of: &Symbol) -> Html {
    let bare = of.clone().without_subscripts();
    Html::from_html_unchecked(to_mathml(&symbol(&bare), &|_, _| String::new(), "").into())
}

/// Such as "rows 17–32 of 64", unless they are the first.
fn page_name(what: &str, slots: &[Slot], all: usize) -> String {
    let Slot::Folded { count, .. } = slots[0] else { return String::new() };
    let last = count + slots.iter().filter_map(|slot| slot.shown()).count();
    format!(" {what} {}–{last} of {}", count + 1, grouped(all))
}

pub struct ArrayView<'a> {
    pub page: &'a Page,
    pub clusters: &'a Clusters<'a>,
    pub selected: Option<Place>,
    pub is_unfolded: bool,
    pub is_typing: bool,
}

impl ArrayView<'_> {
    pub fn html(&self) -> Html {
        let named = self.page.session.fit.points().filter(|data| !data.axes.is_empty() && data.axes.len() > 2);
        let order = named.filter(|data| data.axes.len() <= MOST_NAMED).map(|data| {
            let name = |axis| format!("{}\u{a0}{}", data.axis_subscript(axis), data.axis_name_without_unit(axis));
            (0..data.axes.len()).map(name).collect::<Vec<_>>().join(" · ")
        });
        html! {
            <div class="clusters">
                <p class="note" hidden={order.is_none()}>{order}</p>
                {for (0..self.clusters.arrays.len()).map(|k| self.cluster(k))}
            </div>
        }
    }

    fn cluster(&self, k: usize) -> Html {
        let session = &self.page.session;
        let arrays = &self.clusters.arrays[k];
        let top = k * self.clusters.height;
        // Every cluster shows the same rows and columns, so that they can be compared.
        let [line, column] = self.selected.unwrap_or([0, 0]);
        let row = (line % self.clusters.height).saturating_sub(1);
        let is_current = k == line / self.clusters.height;
        let length = match self.is_unfolded && is_current {
            true if arrays.iter().any(Array::is_matrix) => UNFOLDED_MATRIX,
            true => UNFOLDED_VECTOR,
            false => FOLDED,
        };
        let slots =
            |all: usize, wanted: usize| Slot::page(0..all, if all <= FOLDED + 1 { all } else { length }, wanted);

        let mut left = 0;
        let mut shown = Vec::new();
        let what = if arrays.iter().any(Array::is_matrix) { "rows" } else { "entries" };
        let mut pages = page_name(what, &slots(self.clusters.height - 1, row), self.clusters.height - 1);
        for array in arrays {
            // Beside a vector's selected entry, a matrix shows that part of its diagonal.
            let wanted = if (left..left + array.columns).contains(&column) { column - left } else { row };
            let columns = slots(array.columns, wanted);
            pages += &page_name("columns", &columns, array.columns);
            shown.push(self.array(array, [top + 1, left], &slots(array.rows, row), &columns));
            left += array.columns;
        }
        let weight = self.clusters.weight(k).map(|weight| {
            let sign = name(&session.explainer().term(weight).symbol);
            html! { <>{"weight"}{sign}{"="}{self.number(weight, [top, 0], None)}</> }
        });
        html! {
            <div role="group" aria-label={format!("Cluster {}", letter(k))} style={cluster_style(Some(k))}>
                <div class="line"><b>{letter(k)}</b>{weight}</div>
                <small>{pages}</small>
                <div class="arrays">{for shown}</div>
            </div>
        }
    }

    /// `corner` is the place of its first entry.
    fn array(&self, array: &Array, corner: Place, rows: &[Slot], columns: &[Slot]) -> Html {
        let entry = |row: Slot, column: Slot| {
            let place = [corner[0] + row.index(), corner[1] + column.index()];
            let inside = match (row.shown(), column.shown()) {
                (Some(row), Some(column)) => {
                    let term = (array.entry)(row, column);
                    if let Some(quantity) = term.source {
                        return self.number(quantity, place, Some("cell"));
                    }
                    html! { <span>{number::result(term.value, self.page.session.view.decimals)}</span> }
                }
                (Some(_), None) => dots('⋯', place, self.is_typing),
                (None, Some(_)) => dots('⋮', place, self.is_typing),
                (None, None) => dots('⋱', place, self.is_typing),
            };
            html! { <span class="entry" role="cell">{inside}</span> }
        };
        let line = |row: &Slot| html! { <div role="row">{for columns.iter().map(|column| entry(*row, *column))}</div> };
        html! {
            <div class="array">
                <span class="name">{name(&array.symbol)}</span>
                <div class="bracketed">
                    <div class="matrix" role="table" aria-label={to_text(&symbol(&array.symbol))}>{for rows.iter().map(line)}</div>
                </div>
            </div>
        }
    }

    fn number(&self, quantity: Quantity, place: Place, role: Option<&'static str>) -> Html {
        let session = &self.page.session;
        let explainer = session.explainer();
        let text = number::result(explainer.term(quantity).value, session.view.decimals);
        let inside = match self.is_typing.then(|| explainer.parameter_index(quantity)).flatten() {
            Some(index) => {
                let label = explainer.parameters()[index].label.clone();
                number_input(self.page, label, as_typed(session, Some(quantity), text), move |value| {
                    Command::Type(quantity, value)
                })
            }
            None => {
                // One stop for Tab; the arrows move between the numbers.
                let tabindex = if place == self.selected.unwrap_or([1, 0]) { "0" } else { "-1" };
                let [line, column] = place;
                let title =
                    explainer.parameter_index(quantity).map(|index| explainer.parameters()[index].label.clone());
                html! { <button type="button" {title} data-arrows="" data-cell={format!("{line},{column}")} {tabindex}>{text}</button> }
            }
        };
        let class = match quantity == selected_now(session, self.clusters) {
            true if Some(place) == self.selected => "entry selected",
            true => "entry twin",
            false => "entry",
        };
        html! { <span {class} {role}>{inside}</span> }
    }
}
