//! The bar above an open study.

mod user_picture;

pub use user_picture::open_picture;

use super::sidebar::control;
use crate::studies::StudyChange;
use crate::ui::prelude::*;

/// Its title, its controls, its progress and a close button.
pub fn study_bar(page: &Page) -> Html {
    let Some(studied) = &page.session.study else { return html! { <div hidden=true /> } };
    let controls = studied.study.controls(studied, &page.session.context());
    let progress = studied.study.progress().map(|[done, parts]| {
        let (text, action) =
            if studied.is_stopped { ("Carry on", StudyChange::resume().into()) } else { ("Stop", Action::Pause) };
        html! { <><progress aria-label="Work done" value={done.to_string()} max={parts.to_string()} />{button("", text, page.on(action))}</> }
    });
    html! {
        <div class="study-bar" role="group" aria-label={studied.about.title}>
            <h2>{studied.about.title}</h2>
            <div class="study-controls">{for controls.into_iter().map(|item| control(page, item))}</div>
            <div class="study-progress">{progress}</div>
            {button("close", "Close ×", page.on(StudyChange::to(None)))}
        </div>
    }
}
