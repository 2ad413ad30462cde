//! The header's button that keeps what is on screen as a slide.

use crate::session::Place;
use crate::ui::files::use_files;
use crate::ui::prelude::*;

#[component]
pub fn AddSlideButton(PageProps { page }: &PageProps) -> Html {
    let files = use_files();
    // The session's revision when a slide was last added, and that slide's number.
    let added = use_state(|| None);
    let session = &page.session;
    let Some(teach) = files.map(|files| files.teach.clone()) else { return html! { <div /> } };
    let is_lecturer = teach.state().has_been_visited || !teach.state().lectures.current.is_empty();
    // A beginner's screens do without it.
    let is_wanted = is_lecturer || !matches!(session.place(), Place::Home | Place::Lesson);
    let number = added.filter(|(revision, _)| *revision == session.revision).map(|(_, number): (u32, usize)| number);
    let onclick = callback_with(&(teach, added.setter()), |(teach, added), _| {
        let added = added.clone();
        let session = teach.page_store().caught_up();
        teach.start("Adding the slide…", async move |teach| {
            let revision = session.revision;
            added.set(Some((revision, teach.record(session).await?)));
            Ok(())
        });
    });
    let label = number.map_or("Add to my lecture".into(), |number| format!("✓ Slide {number} added"));
    let is_offered = is_wanted && session.can_record() && !browser::is_embedded();
    html! { <div class="add-slide" aria-live="polite">{is_offered.then(|| button("", label, onclick))}</div> }
}
