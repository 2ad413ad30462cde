//! Puts documents on paper in place of the page.

use crate::export::{Document, html};
use crate::ui::browser;

const ID: &str = "paper";

/// Until [`clear`], printing gives these documents, each from a new page.
pub fn lay_out(documents: &[Document]) {
    clear();
    let page = browser::document();
    let (Ok(paper), Some(body)) = (page.create_element("div"), page.body()) else { return };
    paper.set_id(ID);
    paper.set_inner_html(&documents.iter().map(html::write).collect::<String>());
    let _ = body.append_child(&paper);
}

pub fn clear() {
    browser::document().get_element_by_id(ID).inspect(|paper| paper.remove());
}

/// Printing does not wait for a font that the screen has not needed yet.
pub fn load_maths_font() {
    drop(browser::document().fonts().load("1em \"Halfstep Maths\""));
}

/// Opens the browser's dialog for the documents. `class` lets a style sheet lay them out in its own way.
pub fn print(documents: &[Document], class: &str) -> crate::kit::Result<()> {
    lay_out(documents);
    browser::document().get_element_by_id(ID).inspect(|paper| paper.set_class_name(class));
    browser::window().print().map_err(|_| crate::kit::Refusal::new("This page may not print."))
}
