//! Teach: what the page offers a lecturer, and where each thing is.

use super::header::place_link;
use super::home::card;
use super::lessons::OwnLesson;
use crate::session::Place;
use crate::ui::prelude::*;

pub fn teach(page: &Page) -> Html {
    let offline = html! { <a href="halfstep.html" download="halfstep.html">{"Download Halfstep as one file"}</a> };
    let mut cards = vec![
        card(
            "Project a lesson",
            "Open a lesson and press Present. A clicker takes each half-step, and stops for the class to predict.",
            vec![place_link(page, Place::Lessons, "Choose a lesson →")],
        ),
        card(
            "Show your own example",
            "Set it up in Explore. Share gives a link or a live figure for your slides, and Export a worked solution.",
            vec![place_link(page, Place::Explore, "Open Explore →")],
        ),
        card(
            "Write your own lesson",
            "A lesson is one JSON file of runs and captions. The page checks its numbers as it opens.",
            vec![html! { <OwnLesson page={page.clone()} /> }],
        ),
    ];
    if browser::is_served() {
        cards.push(card(
            "No network in the room?",
            "The one file holds every lesson, and opens from a memory stick.",
            vec![offline],
        ));
    }
    group("div", "teach", vec![tag("h1", "", "Teach with Halfstep"), group("div", "cards", cards)])
}
