use super::as_typed;
use super::folding::{dots, has_two_lines, two_lines};
use crate::kit::explain::{Cell, Column, Slot, Table};
use crate::kit::grouped;
use crate::ui::inputs::number_input;
use crate::ui::prelude::*;

/// A longer name is set small, on two lines, to leave room for the numbers.
const LONGEST_PLAIN_NAME: usize = 20;

pub fn column_heading(column: &Column) -> Html {
    html! { <th scope="col" style={cluster_style(column.cluster)}>{&column.label}</th> }
}

fn row_heading(name: &str) -> Html {
    match name.chars().count() > LONGEST_PLAIN_NAME {
        true => html! { <span class="long" title={name.to_string()}>{name}</span> },
        false => name.into(),
    }
}

/// Some rows of a table, each with its index.
pub type Body = [(usize, Vec<Cell>)];

/// The given rows and columns of a table, as a real HTML table.
pub fn grid(page: &Page, table: &Table, body: &Body, slots: &[Slot], focus_row: Option<usize>, typing: bool) -> Html {
    let selected = Some(page.session.selected);
    let decimals = page.session.view.decimals;
    // One stop for Tab; the arrows move between the cells.
    let numbers = || body.iter().flat_map(|(_, cells)| slots.iter().filter_map(|slot| cells[slot.shown()?].quantity));
    let tab_stop = numbers().find(|quantity| Some(*quantity) == selected).or(numbers().next());
    let row_html = |(row, cells): &(usize, Vec<Cell>)| {
        let name = cells[0].shown(decimals);
        let cell_html = |slot: &Slot| {
            let Slot::Shown(column) = *slot else {
                return html! { <td>{dots('⋯', [*row, slot.index()], typing)}</td> };
            };
            let cell = &cells[column];
            let text = cell.shown(decimals);
            let inside = match (&cell.edit, cell.quantity) {
                (Some(edit), _) if typing => {
                    let label = format!("{name}, {}", table.columns[column].label);
                    let edit = edit.clone();
                    number_input(page, label, as_typed(&page.session, cell.quantity, text), move |value| edit(value))
                }
                (_, Some(quantity)) => {
                    let tabindex = if Some(quantity) == tab_stop { "0" } else { "-1" };
                    html! { <button type="button" data-arrows="" data-cell={format!("{row},{column}")} {tabindex}>{text}</button> }
                }
                _ => text.into(),
            };
            let style = cluster_style(cell.cluster).map(|colours| format!("{colours}--bar:{:.1}%", 100.0 * cell.bar));
            html! { <td class={(cell.quantity == selected).then_some("selected")} {style}>{inside}</td> }
        };
        let is_highlighted = focus_row == Some(*row) || cells.iter().any(|cell| cell.quantity == selected);
        html! {
            <tr key={row - body[0].0} class={is_highlighted.then_some("lit")} aria-rowindex={(row + 2).to_string()}>
                <th scope="row" style={cluster_style(cells[0].cluster)}>{row_heading(&name)}</th>
                {for slots[1..].iter().map(cell_html)}
            </tr>
        }
    };
    let heading = |slot: &Slot| match (*slot, &table.columns[slot.index()]) {
        // The table of iterations does not hold every parameter, so a count would be too low.
        (Slot::Folded { .. }, _) if !table.lists_data => html! { <th scope="col">{"More"}</th> },
        (Slot::Folded { count, .. }, _) => {
            html! { <th scope="col" class="two-lines">{format!("{}\n{}", grouped(count), if count == 1 { "col" } else { "cols" })}</th> }
        }
        (_, column) if has_two_lines(table, column) => {
            let class = if column.can_fold { "two-lines" } else { "broken" };
            html! { <th scope="col" {class} style={cluster_style(column.cluster)}>{two_lines(&column.label)}</th> }
        }
        (_, column) => column_heading(column),
    };

    html! {
        <table aria-label={table.title} aria-rowcount={(table.rows + 1).to_string()}>
            <thead><tr aria-rowindex="1">{for slots.iter().map(heading)}</tr></thead>
            <tbody>{for body.iter().map(row_html)}</tbody>
        </table>
    }
}
