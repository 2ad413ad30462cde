//! The ways a lecture leaves: a link, its file, an offline page and a handout.

use crate::export::lecture::Handout;
use crate::export::{Document, latex, markdown, titled_file_name};
use crate::lessons::lecture::Lecture;
use crate::scenario::link;
use crate::ui::browser::Turns;
use crate::ui::exports::{paint_pictures, print};
use crate::ui::giving::{link_section, section};
use crate::ui::prelude::*;
use crate::ui::teach::Parts;
use js_sys::Promise;
use wasm_bindgen::prelude::wasm_bindgen;

#[wasm_bindgen]
extern "C" {
    /// In static/lecture-file.js.
    #[wasm_bindgen(js_name = halfstepWithLecture)]
    fn page_with_lecture(file: &str) -> Promise;
}

#[derive(Clone, Copy)]
enum Way {
    File,
    Offline,
    Print,
    Latex,
    Markdown,
}

async fn handout(lecture: &Lecture) -> Document {
    let mut handout = Handout::new(lecture);
    let mut turns = Turns::begin();
    for slide in &lecture.slides {
        handout.add(slide);
        turns.share().await;
    }
    handout.finish()
}

async fn give(lecture: &Lecture, way: Way) -> Result<()> {
    let (what, extension, mime, text) = match way {
        Way::File => ("lecture", "json", "application/json", lecture.file()),
        Way::Offline => {
            let page = JsFuture::from(page_with_lecture(&lecture.file())).await.ok().and_then(|page| page.as_string());
            let absent = "The offline file is made from this site’s halfstep.html, which could not be fetched. Check the connection.";
            ("", "html", "text/html", page.ok_or_else(|| Refusal::new(absent))?)
        }
        Way::Latex => ("handout", "tex", "application/x-tex", latex::write(&handout(lecture).await)),
        Way::Markdown => {
            let mut document = handout(lecture).await;
            paint_pictures(&mut document);
            ("handout", "md", "text/markdown", markdown::write(&document))
        }
        Way::Print => return print::print(&[handout(lecture).await], "handout"),
    };
    browser::download(&titled_file_name(lecture.heading(), what, extension), mime, text.as_bytes());
    Ok(())
}

pub(in crate::ui::teach) fn share_dialog(parts: &Parts) -> Html {
    let Some(editor) = &parts.state.editor else { return Html::default() };
    let offer = |class, label: &'static str, way: Way| {
        let onclick = callback_with(&(parts.teach.clone(), editor.lecture.clone()), move |(teach, lecture), _| {
            let lecture = lecture.clone();
            teach.start("Writing…", async move |_| give(&lecture, way).await);
        });
        button(class, label, onclick)
    };
    let link = match link::write_lecture(&editor.lecture.file()) {
        Some(fragment) => link_section("the whole lecture, with its data", format!("{}#{fragment}", browser::site())),
        None => section("Link", "This lecture’s data is too large for a link. Send the offline file.", Html::default()),
    };
    let handouts = vec![
        offer("", "Print the handout", Way::Print),
        offer("", "LaTeX", Way::Latex),
        offer("", "Markdown", Way::Markdown),
    ];
    let sections = vec![
        section(
            "For the lecture hall",
            "One file that starts on this lecture, in any browser, with no network.",
            offer("primary", "Save the offline file", Way::Offline),
        ),
        link,
        section(
            "Handout",
            "Each slide’s picture and words. The answers are on a page of their own.",
            group("div", "row", handouts),
        ),
        section(
            "To edit again",
            "The lecture is kept in this browser, which may clear it. Its file opens in Teach on any computer.",
            offer("", "Save the lecture file", Way::File),
        ),
    ];
    parts.dialog("Save or share", sections)
}
