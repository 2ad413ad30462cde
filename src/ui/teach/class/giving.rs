//! The sheets, the links and the keys of a class set.

use super::Class;
use crate::export::{class_set, titled_file_name};
use crate::kit::counted;
use crate::practice::class::ClassSet;
use crate::ui::browser::Turns;
use crate::ui::exports::print;
use crate::ui::prelude::*;
use crate::ui::teach::{Parts, TeachStore};

#[derive(Clone, Copy, PartialEq)]
pub(super) enum Way {
    Sheets,
    Links,
    Keys,
    KeyTable,
    BlankTable,
    Marks,
    File,
}

async fn give(teach: &TeachStore, way: Way) -> Result<()> {
    let Some((set, scores)) =
        teach.state().class.as_ref().map(|Class { set, scores, .. }| (set.clone(), scores.clone()))
    else {
        return Ok(());
    };
    let mut sheets = Vec::new();
    let mut documents = Vec::new();
    let mut turns = Turns::begin();
    for index in (0..set.students.len()).filter(|_| !matches!(way, Way::Links | Way::Marks | Way::File)) {
        let sheet = set.sheet(index)?;
        match way {
            Way::Sheets => documents.push(class_set::sheet(&set, index, &sheet)),
            Way::Keys => documents.push(class_set::key(&set, index, &sheet)),
            _ => sheets.push(sheet),
        }
        if turns.share().await {
            teach.report(format!("Writing sheet {} of {}…", index + 1, set.students.len()));
        }
    }
    let (what, text) = match way {
        Way::Sheets | Way::Keys => return print::print(&documents, "numbered"),
        Way::Links => ("links", class_set::links(&set, &browser::site())),
        Way::KeyTable => ("keys", class_set::answers(&set, &sheets, true)),
        Way::BlankTable => ("answers", class_set::answers(&set, &sheets, false)),
        Way::Marks => ("marks", class_set::marks(&set, &scores)),
        Way::File => ("class set", set.write()),
    };
    let (extension, mime) = if way == Way::File { ("json", "application/json") } else { ("csv", "text/csv") };
    browser::download(&titled_file_name(&set.heading.title, what, extension), mime, text.as_bytes());
    Ok(())
}

pub(super) fn offer(parts: &Parts, class: &'static str, label: &'static str, way: Way) -> Html {
    button(
        class,
        label,
        callback_with(parts.teach, move |teach, _| {
            teach.start("Writing…", async move |teach| give(teach, way).await)
        }),
    )
}

pub(super) fn sections(parts: &Parts, set: &ClassSet) -> Vec<Html> {
    let section = |heading: &'static str, note: &'static str, offers| {
        group("div", "boxes", vec![tag("h3", "", heading), tag("p", "note", note), group("div", "row", offers)])
    };
    let links = match browser::site().starts_with("file:") {
        true => "This page is a file, so its links work only on this computer. Print the sheets.",
        false => "On paper, or as a link each. With a link, a student types their answers and hands in a short code.",
    };
    vec![
        tag("h2", "", format!("{}: {}", set.heading.title, counted(set.students.len(), "sheet"))),
        section(
            "1. Give it out",
            links,
            vec![offer(parts, "", "Print the sheets", Way::Sheets), offer(parts, "", "Links (CSV)", Way::Links)],
        ),
        section(
            "2. Keep the keys",
            "The set is kept in this browser, which may clear it. Its file lets you mark on another computer.",
            vec![
                offer(parts, "", "Print the keys", Way::Keys),
                offer(parts, "", "Keys (CSV)", Way::KeyTable),
                offer(parts, "", "Save the set", Way::File),
            ],
        ),
    ]
}
