//! The table that was opened, beside the stage, so that a change of columns is seen at once.

use super::opening::Opened;
use super::{FileStore, FilesContext};
use crate::input::{Choices, Separator, Shape};
use crate::kit::grouped;
use crate::session::import::Picks;
use crate::ui::inputs::Select;
use crate::ui::prelude::*;

const ROWS: usize = 4;
/// A row of tosses may have thousands of cells.
const MOST_COLUMNS: usize = 40;
const LONGEST_CELL: usize = 40;

pub fn shortened(text: &str) -> String {
    text.char_indices().nth(LONGEST_CELL).map_or(text.into(), |(cut, _)| format!("{}…", &text[..cut]))
}

pub fn chooser(label: &'static str, options: Vec<String>, chosen: usize, onchoose: Callback<usize>) -> Html {
    html! { <div class="field" key={label}><span>{label}</span><Select {label} {options} {chosen} {onchoose} /></div> }
}

type Change = dyn Fn(&mut Picks, usize);

/// Builds the controls that load the table again in another way.
pub struct Choosers {
    files: FileStore,
    pub opened: Rc<Opened>,
    /// Those that are loaded, or are being loaded.
    pub picks: Picks,
}

impl Choosers {
    /// `change` is given the index of the chosen option.
    pub fn repick(&self, change: impl Fn(&mut Picks, usize) + 'static) -> Callback<usize> {
        self.repick_with(Box::new(change))
    }

    fn repick_with(&self, change: Box<Change>) -> Callback<usize> {
        let opened = self.opened.clone();
        let shown = self.picks.clone();
        callback_with(&self.files, move |files, index| {
            let Opened { upload, table, outcome, .. } = Opened::clone(&opened);
            let mut picks = Picks { sets_k: shown.sets_k && outcome.is_err(), ..shown.clone() };
            change(&mut picks, index);
            let request = files.new_request();
            files.update(|view| view.picked = Some((request, picks.clone())));
            files.spawn(async move |files| files.load_table(upload, table, picks, request).await);
        })
    }

    pub fn reread(&self, change: fn(&mut Choices, usize)) -> Callback<usize> {
        let upload = self.opened.upload.clone();
        callback_with(&self.files, move |files, index| {
            let mut upload = upload.clone();
            change(&mut upload.choices, index);
            files.submit(upload);
        })
    }

    /// `change` is given 1 for on.
    fn switch(&self, label: &'static str, is_on: bool, change: fn(&mut Choices, usize)) -> Html {
        html! { <div key={label}>{checkbox(label, is_on, self.reread(change).reform(move |_| usize::from(!is_on)))}</div> }
    }

    fn reading(&self) -> Vec<Html> {
        let table = &self.opened.table;
        let shapes = Shape::ALL.map(|shape| shape.label().into()).into();
        let reshape = self.repick(|picks, index| picks.shape = Shape::ALL[index]);
        let mut controls = vec![chooser("Read as", shapes, self.picks.shape as usize, reshape)];
        controls.extend(table.separator.map(|separator| {
            let set = self.reread(|choices, index| choices.separator = Separator::ALL.get(index).copied());
            chooser("Separator", Separator::ALL.map(|option| option.label().into()).into(), separator as usize, set)
        }));
        controls.extend(self.source_details());
        if table.separator.is_some() || table.sheets.is_some() {
            controls.push(self.switch("The first row names the columns", table.has_header(), |choices, on| {
                choices.header = Some(on == 1)
            }));
        }
        if matches!(self.picks.shape, Shape::Categories | Shape::Sequences) {
            let keeps_case = self.opened.upload.choices.keeps_case;
            controls.push(
                self.switch("Capitals make a different state", keeps_case, |choices, on| choices.keeps_case = on == 1),
            );
        } else if table.may_turn() {
            controls.push(
                self.switch("Each row is an axis", table.is_turned, |choices, on| {
                    choices.rows_are_axes = Some(on == 1)
                }),
            );
        }
        controls
    }
}

fn first_rows(Opened { table, picks, .. }: &Opened) -> Html {
    let is_used = |place| picks.shape == Shape::Points && (picks.axes.contains(&place) || picks.groups == Some(place));
    let row = |tag: &'static str, number: String, cells: Vec<&str>| {
        let cell = |(place, text)| html! { <@{tag} class={is_used(place).then_some("used")}>{shortened(text)}</@> };
        html! { <tr><th class="line">{number}</th>{for cells.into_iter().take(MOST_COLUMNS).enumerate().map(cell)}</tr> }
    };
    // Saying that one row is left out would take as much room as showing it.
    let count = if table.row_count() <= ROWS + 1 { table.row_count() } else { ROWS };
    let more = table.row_count() - count;
    html! {
        <div class="first-rows" tabindex="0" role="group" aria-label="The first rows">
            <table>
                <thead>{row("th", "Row".into(), table.columns().iter().map(|column| column.name.as_str()).collect())}</thead>
                <tbody>{for table.preview(count).into_iter().zip(table.lines()).map(|(cells, line)| row("td", line.to_string(), cells))}</tbody>
            </table>
            <p class="note" hidden={more == 0}>{format!("… and {} more rows", grouped(more))}</p>
        </div>
    }
}

fn contents(choosers: &Choosers, close: &Callback<()>) -> Html {
    let opened = &choosers.opened;
    let outcome = opened.outcome.clone().unwrap_or_else(|refusal| format!("Not loaded. {refusal}"));
    html! {
        <>
            <div class="preview-head"><h2>{&opened.upload.name}</h2>{sign_button("×", "Close the preview", Some(close.reform(drop)))}</div>
            <p role="status" class={opened.outcome.is_err().then_some("refusal")}>{outcome}</p>
            <div class="choosers">{choosers.source()}</div>
            {first_rows(opened)}
            <div class="choosers">{for choosers.columns()}</div>
            <p class="note">{opened.table.notes().join(" ")}</p>
            <details><summary>{"Read it another way"}</summary><div class="controls">{for choosers.reading()}</div></details>
        </>
    }
}

/// An open preview says what was left out of a file, and in one column it is below the first screen.
pub fn scroll_to_preview() {
    let open = browser::document().query_selector(".preview:not([hidden])").ok().flatten();
    open.filter(|_| browser::is_one_column() && !browser::is_embedded()).inspect(Element::scroll_into_view);
}

#[component]
pub fn Preview(PageProps { page }: &PageProps) -> Html {
    let context = use_context::<FilesContext>();
    let session = &page.session;
    let place = use_node_ref();
    let showing = context.as_ref().and_then(|FilesContext { files, view }| {
        let opened = view.table_of(session).filter(|_| view.is_previewing)?;
        let picked = view.picked.as_ref().filter(|(request, _)| *request == files.request.get());
        let picks = picked.map_or(&opened.picks, |(_, picks)| picks).clone();
        Some(Choosers { files: files.clone(), opened, picks })
    });
    // The preview closes once the user steps or types, to leave room for the other cards.
    let close = context.map(|context| context.files.on(|view| view.is_previewing = false)).unwrap_or_default();
    let last = use_mut_ref(|| (0, session.step));
    let (last_edition, last_step) = last.replace((session.edition, session.step));
    let has_stepped = last_edition == session.edition && last_step != session.step;
    let closer = close.clone();
    // It also shows the file's names, which the user may just have removed.
    let data = session.fit.points();
    let named = data.filter(|data| data.labels.names.is_some()).map(|data| data.points.clone());
    let named_before = use_mut_ref(|| None).replace(named);
    let has_lost_names =
        data.is_some_and(|data| data.labels.names.is_none() && named_before.as_ref() == Some(&data.points));
    let has_moved_on = showing.is_some() && (session.view.is_typing || has_stepped || has_lost_names);
    use_after_render(move || {
        if has_moved_on {
            closer.emit(());
        }
    });
    use_effect_with((showing.as_ref().map(|shown| shown.opened.title.clone()), place.clone()), |(title, place)| {
        let column = place.get().filter(|_| title.is_some()).and_then(|card| card.parent_element());
        if let Some(column) = column {
            column.set_scroll_top(0);
            browser::soon(scroll_to_preview);
        }
    });
    let inside = showing.as_ref().map(|choosers| contents(choosers, &close));
    html! { <section ref={place} class="card preview" aria-label="Preview" hidden={inside.is_none()}>{inside}</section> }
}
