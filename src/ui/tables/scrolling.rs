//! Virtual scrolling: only the visible rows of a long table are rendered.

use super::parts::Parts;
use crate::ui::prelude::*;
use std::ops::Range;

/// As in the style sheet, before scaling.
const ROW_HEIGHT: f64 = 26.0;
/// A table this short is rendered whole, and scrolls like any other element.
pub const LONGEST_WHOLE_TABLE: usize = 40;
/// Browsers cap an element's height, so longer tables scroll by more than a row for each row's height.
const TALLEST_ELEMENT: f64 = 4e6;

pub struct Scrolling {
    pub rows: Range<usize>,
    /// The height of the box that the rows stick to the top of, if only some are rendered.
    pub height: Option<f64>,
    pub onscroll: Callback<Event>,
}

/// How many rows fit in a height, headings included.
pub fn lines_in(height: f64, scale: f64) -> usize {
    (height / (ROW_HEIGHT * scale)) as usize
}

/// Follows the scroll bar, and jumps to `focus_row` whenever that changes to a row out of sight. Its rows are the lines
/// of `parts`.
#[hook]
pub fn use_scrolling(
    scroller: &NodeRef,
    title: &'static str,
    parts: &Parts,
    focus_row: Option<usize>,
    viewport_height: f64,
    scale: f64,
) -> Scrolling {
    let rows = parts.lines();
    let redraw = use_force_update();
    let first = use_mut_ref(|| 0usize);
    let shown = use_mut_ref(|| None);
    // Where the scroll bar was last put or seen.
    let bar = use_mut_ref(|| 0usize);
    let row_height = ROW_HEIGHT * scale;
    let visible = parts.visible(lines_in(viewport_height, scale)).clamp(1, rows.max(1));
    let last_first = rows.saturating_sub(visible);
    let is_virtual = rows > LONGEST_WHOLE_TABLE;
    let travel = (last_first as f64 * row_height).min(TALLEST_ELEMENT);

    let now = Some((title, focus_row, visible));
    let jumped = shown.replace(now) != now;
    let mut top = (*first.borrow()).min(last_first);
    if let Some(row) = focus_row.filter(|row| jumped && !(top..top + visible).contains(row)) {
        top = if row + 1 == top {
            row
        } else if row == top + visible {
            top + 1
        } else {
            row.saturating_sub(visible / 2).min(last_first)
        };
    }
    first.replace(top);
    let offset_of = move |row: usize| travel * row as f64 / last_first.max(1) as f64;
    let node = scroller.clone();
    let put_at = bar.clone();
    use_after_render(move || {
        let Some(scroller) = node.cast::<Element>().filter(|_| jumped && is_virtual) else { return };
        scroller.set_scroll_top(offset_of(top).round() as i32);
        put_at.replace(scroller.scroll_top() as usize);
    });
    let onscroll = Callback::from(move |event: Event| {
        let offset = event.target_unchecked_into::<Element>().scroll_top() as usize;
        // A jump's own scroll event may come after the next jump has been drawn, and must not undo it.
        if bar.replace(offset) != offset && is_virtual {
            let row = (offset as f64 / travel * last_first as f64).round() as usize;
            if first.replace(row) != row {
                redraw.force_update();
            }
        }
    });
    let rows = if is_virtual { top..top + visible } else { 0..rows };
    Scrolling { rows, height: is_virtual.then_some(viewport_height + travel), onscroll }
}

/// Scrolls the table's own box, and nothing around it, until the box being typed in shows, or else the selected cell.
pub fn reveal_selected(scroller: &Element) {
    let find = |selector| scroller.query_selector(selector).ok().flatten();
    let Some(cell) = find("input:focus").or_else(|| find(".selected")) else { return };
    let outer = scroller.get_bounding_client_rect();
    let inner = cell.get_bounding_client_rect();
    let shortfall =
        |start: f64, end: f64, from: f64, to: f64| if start < from { start - from } else { (end - to).max(0.0) };
    // The rows' names stay put, and cover what scrolls beneath them.
    let names = scroller.query_selector("th").ok().flatten().map_or(0, |name| name.client_width());
    let right = outer.left() + f64::from(scroller.client_width());
    let bottom = outer.top() + f64::from(scroller.client_height());
    let left = outer.left() + f64::from(names);
    let mut across = shortfall(inner.left(), inner.right(), left, right);
    // The end of a number would pass for a whole one, so the first column in view starts at the edge.
    let mut earlier = cell.closest("td").ok().flatten().filter(|_| across > 0.0);
    let least = across;
    while let Some(column) = earlier.filter(|column| column.get_bounding_client_rect().left() - left >= least) {
        across = column.get_bounding_client_rect().left() - left;
        earlier = column.previous_element_sibling();
    }
    let cluster = cell.closest(".clusters > *").ok().flatten().map(|cluster| cluster.get_bounding_client_rect());
    let down = match cluster.filter(|cluster| cluster.height() <= bottom - outer.top()) {
        Some(whole) => shortfall(whole.top(), whole.bottom(), outer.top(), bottom),
        None => shortfall(inner.top(), inner.bottom(), outer.top() + inner.height(), bottom),
    };
    // Where only some rows are rendered, choosing them has already brought the cell into view.
    let is_whole = matches!(cell.closest(".virtual"), Ok(None));
    scroller.scroll_by_with_x_and_y(across, if is_whole && down.abs() > 1.5 { down } else { 0.0 });
}
