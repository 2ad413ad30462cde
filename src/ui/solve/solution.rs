//! One iteration of the solution, in which every number opens its arithmetic.

use super::{form, paragraph};
use crate::export::homework::{self, Homework, Part};
use crate::kit::explain::render::{Math, to_text};
use crate::kit::explain::{Cell, Column, Quantity};
use crate::run::Notice;
use crate::session::solve::{Button, DECIMALS, FORMAT, Note, Row, Solve, SolveMove, TextBox};
use crate::ui::arithmetic::formula_html;
use crate::ui::keys::arrow_direction;
use crate::ui::prelude::*;
use crate::ui::stage::{Painter, Picture};
use crate::ui::tables::column_heading;

/// A button for each number that can be opened, marked with its place in `links`.
fn number_button(quantity: Quantity, text: String, links: &mut Vec<Quantity>) -> Html {
    links.push(quantity);
    html! { <button type="button" data-link={(links.len() - 1).to_string()}>{text}</button> }
}

/// To the number that an arrow key points at, if there is one.
fn move_focus(event: &KeyboardEvent) -> Option<()> {
    let [right, down] = arrow_direction(event)?;
    let cell = closest_attribute(event, "data-cell")?;
    let (row, column) = cell.split_once(',')?;
    let (row, column) = (row.parse::<isize>().ok()? + down, column.parse::<isize>().ok()? + right);
    event.prevent_default();
    let next = closest(event, "table")?.query_selector(&format!("[data-cell='{row},{column}']")).ok()??;
    next.unchecked_into::<HtmlElement>().focus().ok()
}

fn table(
    title: &'static str,
    columns: &[Column],
    rows: &[Vec<Cell>],
    selected: Option<Quantity>,
    links: &mut Vec<Quantity>,
) -> Html {
    let first_link = links.len();
    let mut body = Vec::new();
    for (row, cells) in rows.iter().enumerate() {
        let cell = |(column, cell): (usize, &Cell)| {
            let number = |quantity| {
                // One stop for Tab; the arrows move between the cells.
                let tabindex = if links.len() == first_link { "0" } else { "-1" };
                let link = links.len().to_string();
                links.push(quantity);
                html! { <button type="button" data-link={link} data-arrows="" data-cell={format!("{row},{column}")} {tabindex}>{cell.shown(0)}</button> }
            };
            let inside = cell.quantity.map_or_else(|| cell.shown(0).into(), number);
            let style = cluster_style(cell.cluster).map(|colours| format!("{colours}--bar:{:.1}%", 100.0 * cell.bar));
            html! { <td class={(selected.is_some() && cell.quantity == selected).then_some("selected")} {style}>{inside}</td> }
        };
        let rest: Vec<Html> = cells[1..].iter().enumerate().map(cell).collect();
        body.push(html! { <tr><th scope="row" style={cluster_style(cells[0].cluster)}>{cells[0].shown(0)}</th>{for rest}</tr> });
    }
    html! {
        <div class="scroller" role="group" aria-label={title} tabindex="0" onkeydown={|event| move_focus(&event).unwrap_or_default()}>
            <table><caption>{title}</caption><thead><tr>{for columns.iter().map(column_heading)}</tr></thead><tbody>{for body}</tbody></table>
        </div>
    }
}

/// Its result is also a real button, for the keyboard and for screen readers.
pub fn formula(class: &'static str, lines: &[Vec<Math>], links: &mut Vec<Quantity>) -> Html {
    let parts: Vec<(Quantity, &Math)> = lines.iter().flatten().flat_map(Math::linked_parts).collect();
    links.extend(parts.iter().map(|(quantity, _)| *quantity));
    let formula = formula_html(lines, links, false);
    let result =
        parts.last().map(|(quantity, part)| number_button(*quantity, format!("Open {}", to_text(part)), links));
    html! { <div {class}>{formula}<div class="links">{result}</div></div> }
}

/// Selects the number that a click is on.
pub fn with_links(page: &Page, links: Vec<Quantity>, content: Vec<Html>) -> Html {
    let onclick = filtered(&page.dispatcher(), move |event: MouseEvent| {
        Some(Command::Select(*links.get(closest_attribute(&event, "data-link")?.parse::<usize>().ok()?)?))
    });
    html! { <div class="worked" {onclick}>{for content}</div> }
}

fn part(page: &Page, part: Part, links: &mut Vec<Quantity>) -> Html {
    let selected = Some(page.session.selected).filter(|_| page.session.selection.is_fresh);
    match part {
        Part::Step(phase, text) => {
            let [class, chip] =
                [["chip phase-start", "Start"], ["chip phase-e", "E"], ["chip phase-m", "M"]][phase as usize];
            html! { <h3 class="step"><b {class}>{chip}</b>{text}</h3> }
        }
        Part::Table { title, columns, rows } => table(title, &columns, &rows, selected, links),
        Part::Label(text) => paragraph("label", &text),
        Part::Formula(line) => formula("line", &[line], links),
        Part::Result(line) => formula("line result", &[line], links),
        Part::Sentence(text) => paragraph("result", &text),
        Part::Note(text) => paragraph("note", &text),
        Part::Notice(notice) => {
            let offer =
                (notice.code == Notice::SYMMETRIC).then(|| button("link", "Nudge one", page.on(Command::Nudge)));
            html! { <p class={classes!("notice", notice.code)}>{notice.text}{" "}{offer}</p> }
        }
    }
}

/// The page, and the buttons under it.
pub fn solution(page: &Page, solve: &Solve) -> (Html, Vec<Html>) {
    let session = &page.session;
    let iteration = solve.iteration;
    let mut homework = Homework::new(session, solve.fractions());
    let history = session.history();
    let is_last = history.has_ended() && history.known().round() == iteration;
    let mut parts = homework.iteration(iteration);
    // Why it stopped stays in view.
    let ending = parts.pop_if(|_| is_last);
    let mut links = Vec::new();
    let mut content: Vec<Html> = parts.into_iter().map(|shown| part(page, shown, &mut links)).collect();

    let painted = session.clone();
    let theme = page.look.theme;
    let painter = Painter::from(move |(size, _)| homework::picture(&painted, iteration, size, theme));
    let label = format!("After iteration {iteration}");
    let picture = html! { <figure><Picture page={page.clone()} {painter} label={label.clone()} /><figcaption>{label}</figcaption></figure> };
    content.insert(if session.fit.points().is_some() { 0 } else { content.len() }, picture);
    content.insert(0, html! { <h2>{format!("Iteration {iteration}")}</h2> });
    for row in &solve.reading.rows {
        if let Row::Box(TextBox { label, note: Note::Doubted(_), .. }) = row {
            content.insert(
                0,
                paragraph(
                    "notice",
                    &format!("This may not be your question’s solution. See the note under “{label}”."),
                ),
            );
        }
    }

    let turn = |class, text: String, to: usize| button(class, text, page.on(SolveMove::Turn(to)));
    let mut buttons = Vec::new();
    buttons.extend((iteration > 1).then(|| turn("", format!("← Iteration {}", iteration - 1), iteration - 1)));
    buttons.extend(ending.map(|ending| part(page, ending, &mut links)));
    if !is_last {
        buttons.push(turn("primary", format!("Iteration {} →", iteration + 1), iteration + 1));
        buttons.push(turn("", "End".into(), usize::MAX));
    }
    let is_decimal = solve.fractions().is_none();
    if homework.has_fractions() || is_decimal {
        let option = |label| Button::new(label, is_decimal == (label == DECIMALS), FORMAT, label);
        buttons.push(form::buttons(page, "Answers as", &["Fractions", DECIMALS].map(option)));
    }
    (with_links(page, links, content), buttons)
}
