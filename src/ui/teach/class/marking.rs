//! Taking in a class's answers, and showing their marks.

use super::Class;
use super::giving::{Way, offer};
use crate::export::class_set;
use crate::input::Reader;
use crate::kit::counted;
use crate::practice::class::{ClassSet, commonest_slips};
use crate::session::Place;
use crate::ui::browser::Turns;
use crate::ui::files::decode;
use crate::ui::inputs::input_of;
use crate::ui::prelude::*;
use crate::ui::teach::store::{Modal, Tab};
use crate::ui::teach::{Parts, TeachStore};
use js_sys::Uint8Array;
use web_sys::{File, FileList};

const MOST_SLIPS: usize = 5;

async fn bytes_of(file: &File) -> Result<Vec<u8>> {
    Reader::check_size(file.size() as u64)?;
    let buffer = JsFuture::from(file.array_buffer()).await.map_err(|_| Refusal::new("It could not be read."))?;
    Ok(Uint8Array::new(&buffer).to_vec())
}

impl TeachStore {
    /// Whether what is dropped or pasted is a class's answers.
    pub fn is_marking(&self) -> bool {
        let state = self.state();
        self.page_store().session().place() == Place::Teach && state.tab == Tab::Class && state.class.is_some()
    }

    pub fn mark_files(&self, list: Option<FileList>) {
        let files: Vec<File> =
            list.map_or(Vec::new(), |list| (0..list.length()).filter_map(|index| list.get(index)).collect());
        self.start("Marking…", async move |teach| {
            let mut contents = Vec::new();
            for file in &files {
                contents.push((file.name(), bytes_of(file).await));
            }
            if let [(_, Ok(bytes))] = &contents[..]
                && let Some(text) = str::from_utf8(bytes).ok().filter(|text| ClassSet::is_file(text))
            {
                return teach.open_class_set(text).await;
            }
            teach.mark(contents).await
        });
    }

    pub fn mark_text(&self, text: String) {
        self.start("Marking…", async move |teach| {
            teach.mark(vec![("The pasted text".into(), Ok(text.into()))]).await
        });
    }

    /// Each content comes with its name.
    async fn mark(&self, contents: Vec<(String, Result<Vec<u8>>)>) -> Result<()> {
        let sheets = self.update(|state| {
            let Some(Class { set, remarks, .. }) = &mut state.class else { return Vec::new() };
            let (mut sheets, mut emptied) = (Vec::new(), Vec::new());
            remarks.clear();
            for (name, bytes) in contents {
                match bytes.and_then(|bytes| Rc::make_mut(set).take_in(&bytes, decode)) {
                    Ok(intake) => {
                        sheets.extend(intake.sheets);
                        emptied.extend(intake.emptied);
                        remarks.extend(intake.remarks.iter().map(|remark| format!("{name}: {remark}")));
                    }
                    Err(refusal) => remarks.push(format!("{name} was not marked. {refusal}")),
                }
            }
            remarks.insert(0, format!("Marked {}.", counted(sheets.len(), "sheet")));
            [sheets, emptied].concat()
        });
        self.save_class_set();
        self.score(sheets).await;
        Ok(())
    }

    /// Works out these students' marks. It gives up if another set takes this one's place.
    pub(super) async fn score(&self, sheets: Vec<usize>) {
        let mut turns = Turns::begin();
        let Some(id) = self.state().class.as_ref().map(|class| (class.set.id, class.scores.len())) else { return };
        let has_answers = |class: &&Class| class.set.students.iter().any(|student| student.answers.is_some());
        let keys = self.state().class.as_ref().filter(has_answers).map_or(Vec::new(), |class| class.set.keys());
        for (done, index) in sheets.iter().enumerate() {
            self.update_unseen(|state| {
                if let Some(class) = state.class.as_mut().filter(|class| (class.set.id, class.scores.len()) == id) {
                    class.scores[*index] = class.set.score(*index, &keys);
                }
            });
            if turns.share().await {
                self.report(format!("Marking sheet {} of {}…", done + 1, sheets.len()));
            }
        }
    }
}

pub(super) fn section(parts: &Parts, class: &Class) -> Html {
    let onchange = callback_with(parts.teach, |teach, event: Event| {
        let input = input_of(&event);
        teach.mark_files(input.files());
        input.set_value("");
    });
    let mark_pasted = callback_with(parts.teach, |teach, _| {
        let Some(area) = browser::document().get_element_by_id("pasted-answers") else { return };
        let area: HtmlTextAreaElement = area.unchecked_into();
        teach.mark_text(area.value());
        area.set_value("");
    });
    let pasted = html! { <textarea id="pasted-answers" rows="2" aria-label="Paste codes" placeholder="Or paste codes here: HS-17-…" spellcheck="false" /> };
    let choose = Callback::from(|_| {
        browser::document()
            .get_element_by_id("answer-files")
            .into_iter()
            .for_each(|input| input.unchecked_into::<HtmlElement>().click())
    });
    let remarks = class
        .remarks
        .iter()
        .enumerate()
        .map(|(at, remark)| tag("p", if at == 0 { "" } else { "doubt" }, remark.clone()));
    let inside = vec![
        tag("h3", "", "3. Mark the answers"),
        tag("p", "note", "Drop the students’ files anywhere here, or a table with their codes or their answers."),
        group(
            "div",
            "row",
            vec![
                button("primary", "Choose answer files", choose),
                offer(parts, "", "A blank table (CSV)", Way::BlankTable),
            ],
        ),
        html! { <input id="answer-files" type="file" multiple=true hidden=true {onchange} /> },
        group("div", "row", vec![pasted, button("", "Mark these", mark_pasted)]),
        html! { <div class="remarks" role="status" tabindex={(class.remarks.len() > 1).then_some("0")}>{for remarks}</div> },
    ];
    group("div", "boxes", inside)
}

fn row(parts: &Parts, class: &Class, index: usize) -> Html {
    let set = &class.set;
    let score = class.scores[index].as_ref();
    let mark = score.map_or(String::new(), |score| {
        let carried =
            if score.carried > 0 { format!(" ({} of them followed through)", score.carried) } else { String::new() };
        format!("{} of {}{carried}", score.mark(), set.blanks)
    });
    let open =
        callback_with(&(parts.files.clone(), set.clone()), move |(files, set), _| files.visit(set.for_lecturer(index)));
    let copy = callback_with(&(parts.teach.clone(), set.clone()), move |(teach, set), _| {
        let link = class_set::link(set, index, &browser::site());
        teach.update(|state| state.modal = Some(Modal::Link(index, link.into())));
    });
    let remove = callback_with(parts.teach, move |teach, _| {
        teach.update(|state| {
            let Some(class) = &mut state.class else { return };
            Rc::make_mut(&mut class.set).students[index].remove_answers();
            class.scores[index] = None;
        });
        teach.save_class_set();
    });
    let remove =
        score.map(|_| sign_button("Remove", format!("Remove the answers to sheet {}", index + 1), Some(remove)));
    let cells = vec![
        tag("th", "", (index + 1).to_string()),
        tag("td", "", set.students[index].shown_name().to_string()),
        group(
            "td",
            "row",
            vec![
                button("link", "Link", copy),
                button("link", if score.is_some() { "Marked sheet" } else { "Working" }, open),
            ],
        ),
        group("td", "", vec![tag("span", "mark", mark), remove.unwrap_or_default()]),
        tag("td", "", score.map_or(String::new(), |score| score.comment(set.blanks))),
    ];
    group("tr", "", cells)
}

pub(super) fn results(parts: &Parts, class: &Class) -> Html {
    let marks: Vec<usize> = class.scores.iter().flatten().map(|score| score.mark()).collect();
    let mut summary = Vec::new();
    if !marks.is_empty() {
        let mean = marks.iter().sum::<usize>() as f64 / marks.len() as f64;
        let heading = format!(
            "{} of {} handed in, with a mean of {mean:.1} out of {}",
            marks.len(),
            class.scores.len(),
            class.set.blanks
        );
        summary.push(group("div", "row", vec![tag("h2", "", heading), offer(parts, "", "Marks (CSV)", Way::Marks)]));
        summary.push(tag("p", "note", "An answer that follows rightly from an earlier wrong one earns its mark."));
        let strays = class.scores.iter().flatten().filter(|score| score.fits.is_some()).count();
        let doubt = format!("{} came with another sheet’s answers. The list says whose.", counted(strays, "sheet"));
        summary.extend((strays > 0).then(|| tag("p", "doubt", doubt)));
        let slips = commonest_slips(&class.scores);
        let slip = |(count, sentence): &(usize, &str)| {
            group("li", "", vec![tag("b", "", counted(*count, "student")), tag("span", "", sentence.to_string())])
        };
        summary.extend((!slips.is_empty()).then(|| tag("h3", "", "The commonest slips")));
        summary.push(group("ul", "slips", slips.iter().take(MOST_SLIPS).map(slip).collect()));
    }
    let headings =
        group("tr", "", ["Sheet", "Name", "Open", "Mark", "Slip"].map(|heading| tag("th", "", heading)).into());
    let rows = (0..class.scores.len()).map(|index| row(parts, class, index)).collect();
    let table = group("table", "", vec![group("thead", "", vec![headings]), group("tbody", "", rows)]);
    group("section", "card results", vec![group("div", "boxes", summary), table])
}
