//! The step's tables, linked both ways with the stage.

mod arrays;
mod folding;
mod grid;
mod parts;
mod scrolling;

pub use grid::column_heading;

use super::browser::use_size;
use super::keys::arrow_direction;
use crate::kit::explain::clusters::Place;
use crate::kit::explain::{Cell, Clusters, PARAMETERS, Quantity, Slot, Table, number};
use crate::ui::prelude::*;
use parts::Parts;

/// In a table that does not list the data, the selected number is looked for this far down.
const MOST_SEARCHED_ROWS: usize = 300;

/// The row and column that a cell carries in `data-cell`.
fn cell_of(event: &Event) -> Option<Place> {
    let place = closest_attribute(event, "data-cell")?;
    let (row, column) = place.split_once(',')?;
    Some([row.parse().ok()?, column.parse().ok()?])
}

/// What a box shows: the probability that was typed there and is waiting, or else the run's own value.
fn as_typed(session: &Session, quantity: Option<Quantity>, shown: String) -> String {
    let typed = quantity.and_then(|quantity| session.typed(quantity));
    typed.map_or(shown, |value| number::short(value, session.view.decimals.max(6)))
}

/// What a row of probabilities sums to, while that is not 1.
fn unfinished(page: &Page) -> Option<Html> {
    let row = page.session.unfinished()?;
    let (label, scale) = row.scale;
    let discard = button("link", "Discard", page.on(Command::DiscardTyped));
    Some(html! { <p class="notice">{row.text}{" "}{button("link", label, page.on(scale))}{" · "}{discard}</p> })
}

/// The parameters, if they are the table shown and the model has them as vectors and matrices.
fn clusters_of<'a>(session: &'a Session, table: &Table) -> Option<Clusters<'a>> {
    Clusters::of(session.explainer(), session.step.round()).filter(|_| table.title == PARAMETERS)
}

/// The first number from a cell onwards in one direction, and its cell; with no direction, the cell's own.
fn number_from(
    session: &Session,
    [mut row, mut column]: Place,
    [across, down]: [isize; 2],
) -> Option<(Quantity, Place)> {
    let tables = session.explainer().tables(session.step);
    let table = &tables[session.shown_table(&tables)];
    if let Some(clusters) = clusters_of(session, table) {
        return clusters.number_from([row, column], [across, down]);
    }
    loop {
        row = row.checked_add_signed(down).filter(|row| *row < table.rows)?;
        column = column.checked_add_signed(across)?;
        let quantity = (table.row)(row).get(column)?.quantity;
        if quantity.is_some() || [down, across] == [0, 0] {
            return Some((quantity?, [row, column]));
        }
    }
}

#[derive(Properties, PartialEq)]
pub struct TablesProps {
    pub page: Page,
    /// Without them it shows one table, to be read and not edited.
    #[prop_or(true)]
    pub has_tabs: bool,
}

#[component]
pub fn Tables(TablesProps { page, has_tabs }: &TablesProps) -> Html {
    let session = &page.session;
    let scroller = use_node_ref();
    let tables = session.explainer().tables(session.step);
    let table = &tables[session.shown_table(&tables)];
    let clusters = clusters_of(session, table);
    let rows = if clusters.is_some() { 0 } else { table.rows };
    let focus_row = session.focus().row.filter(|row| table.lists_data && *row < table.rows);
    let holds_selection = |row: &usize| (table.row)(*row).iter().any(|cell| cell.quantity == Some(session.selected));
    let searched = if table.lists_data { 0 } else { rows.min(MOST_SEARCHED_ROWS) };
    let selected_row = focus_row.or_else(|| (0..searched).find(holds_selection));
    let is_selected = |cell: &Cell| cell.quantity == Some(session.selected);
    let selected_column = selected_row.and_then(|row| (table.row)(row).iter().position(is_selected));
    // The title of the table that the person has unfolded.
    let unfolded = use_state_eq(|| None);
    let is_unfolded = *unfolded == Some(table.title);

    let [width, height] = use_size(&scroller);
    let room = width / page.look.scale;
    let parts = match clusters.is_some() || is_unfolded {
        true => Parts::whole(table, rows),
        false => Parts::of(table, session.view.decimals, room, scrolling::lines_in(height, page.look.scale)),
    };
    let selected_line = selected_row.map(|row| parts.line_of(row, selected_column.unwrap_or(0)));
    let scrolling = scrolling::use_scrolling(&scroller, table.title, &parts, selected_line, height, page.look.scale);
    let body_of = |part| parts.rows_among(part, &scrolling.rows).map(|row| (row, (table.row)(row))).collect();
    let bodies: Vec<Vec<_>> = (0..parts.columns.len()).map(body_of).collect();
    let has_boxes = |(_, cells): &(usize, Vec<Cell>)| cells.iter().any(|cell| cell.edit.is_some());
    let can_type = clusters.is_some() || bodies.iter().flatten().any(has_boxes);
    let is_typing = session.view.is_typing && can_type;

    // The cell last chosen, since a symmetric matrix has the selected number twice.
    let cursor = use_mut_ref(Place::default);
    let (content, change, can_fold) = match &clusters {
        Some(clusters) => {
            let selected = arrays::selected_place(session, clusters, *cursor.borrow());
            let content = arrays::ArrayView { page, clusters, selected, is_unfolded, is_typing }.html();
            (content, selected.and_then(|_| arrays::change(page, table)), arrays::can_fold(clusters))
        }
        None => {
            let fitting = folding::fitting(table, &bodies[0], session.view.decimals, room);
            let slots = folding::columns(table, fitting, selected_column, is_unfolded);
            let mut grids = Vec::new();
            for (part, body) in bodies.iter().enumerate().filter(|(_, body)| rows == 0 || !body.is_empty()) {
                let is_own = |slot: &Slot| slot.index() == 0 || parts.columns[part].contains(&slot.index());
                let own: Vec<Slot> = slots.iter().copied().filter(is_own).collect();
                grids.push(html! { <div key={part}>{grid::grid(page, table, body, &own, focus_row, is_typing)}</div> });
            }
            (html! { <div>{for grids}</div> }, None, fitting < table.foldable().len())
        }
    };

    // The cell to focus after the next render. A held key can repeat before the table is redrawn.
    let refocus = use_mut_ref(|| None);
    let focused = scroller.clone();
    let needs_focus = refocus.clone();
    let shown = page.clone();
    use_after_render(move || {
        if needs_focus.borrow().is_some() {
            focus_within(&focused, ".selected :is(button, input)");
        }
        if shown.session.revision == shown.store.session().revision {
            needs_focus.take();
        }
    });
    let node = scroller.clone();
    use_effect_with((session.selected, table.title, height, is_unfolded), move |_| {
        node.cast::<Element>().inspect(scrolling::reveal_selected);
    });
    let title = table.title;
    let unfold = unfolded.setter();
    let select = callback_with(&page.store, move |store, (event, direction): (Event, [isize; 2])| {
        let Some(cell) = refocus.borrow().filter(|_| direction != [0, 0]).or_else(|| cell_of(&event)) else { return };
        event.prevent_default();
        let is_unfolding = closest(&event, ".dots").is_some();
        if is_unfolding {
            unfold.set(Some(title));
        }
        if let Some((quantity, cell)) = number_from(&store.session(), cell, direction) {
            cursor.replace(cell);
            refocus.replace((direction != [0, 0] || is_unfolding).then_some(cell));
            store.dispatch(Command::Select(quantity));
        }
    });
    let onkeydown = filtered(&select, |event| arrow_direction(&event).map(|direction| (event.into(), direction)));

    let tab = |other: &Table| {
        toggle_button("tab", other.title, other.title == title, page.on(Action::ShowTable(other.title)))
    };
    let toggle_fold =
        callback_with(&unfolded, move |unfolded, _: MouseEvent| unfolded.set((!is_unfolded).then_some(title)));
    use_effect_with((is_typing, scroller.clone()), |(is_typing, scroller)| {
        let boxes = scroller.cast::<Element>().filter(|_| *is_typing && browser::is_one_column());
        boxes.inspect(|boxes| boxes.scroll_into_view_with_bool(false));
    });
    html! {
        <section class="card tables" aria-label="Tables">
            <h2 hidden={*has_tabs}>{title}</h2>
            <div class="tabs" hidden={!has_tabs}>
                {for tables.iter().map(tab)}
                <button type="button" class="link fold" hidden={!can_fold} onclick={toggle_fold}>
                    {if is_unfolded { "Fold" } else { "Unfold" }}
                </button>
                <button type="button" class="link type" hidden={!can_type} title="Type values into the table" onclick={page.on(Action::SetTyping(!is_typing))}>
                    {if is_typing { "Done" } else { "Edit" }}
                </button>
            </div>
            <div ref={scroller} class="scroller" role="group" aria-label={table.title} tabindex="0" data-arrows="" onscroll={scrolling.onscroll.clone()}
                onclick={select.reform(|event: MouseEvent| (event.into(), [0, 0]))} {onkeydown}>
                <div class={scrolling.height.map(|_| "virtual")} style={scrolling.height.map(|height| format!("height:{height}px"))}>
                    {content}
                </div>
            </div>
            <div aria-live="polite">{unfinished(page)}</div>
            <p class="change" hidden={change.is_none()}>{change}</p>
        </section>
    }
}
