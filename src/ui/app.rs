//! The frame: the header, and the place that is on screen.

use super::explore::Explore;
use super::header::Header;
use super::home;
use super::lessons::{LessonList, LessonScreen};
use super::look::use_look;
use super::practice::PracticeSheet;
use super::solve::SolvePlace;
use super::teach::Teach;
use crate::session::{Place, Playback, SPEEDS};
use crate::ui::prelude::*;

/// How often the cards around the stage are redrawn during a drag.
const THROTTLE_MS: f64 = 120.0;

#[derive(Properties, PartialEq)]
pub struct AppProps {
    pub store: Store,
}

/// While playing, sends the next tick. No timer runs otherwise.
#[hook]
fn use_playback_timer(page: &Page) {
    let session = &page.session;
    let tick = page.on(Action::Tick);
    let is_playing = session.playback() == Playback::Playing;
    use_effect_with((is_playing, session.clock(), session.view.speed), |&(is_playing, _, speed)| {
        let (_, interval) = SPEEDS[speed];
        let timeout = is_playing.then(|| Timeout::new(interval, move || tick.emit(())));
        move || drop(timeout)
    });
}

/// A copy of the page that is updated less often during a drag, so that the stage keeps its frame rate.
#[hook]
fn use_throttled(page: &Page) -> Page {
    let shown = use_mut_ref(|| page.clone());
    let shown_at = use_mut_ref(|| 0.0);
    let redraw = use_force_update();
    let wait = *shown_at.borrow() + THROTTLE_MS - browser::now();
    let lags = page.session.is_dragging() && wait > 0.0;
    if !lags {
        shown.replace(page.clone());
        shown_at.replace(browser::now());
    }
    use_effect(move || {
        let catch_up = lags.then(|| Timeout::new(wait.ceil() as u32, move || redraw.force_update()));
        move || drop(catch_up)
    });
    shown.borrow().clone()
}

/// A new place starts at its top. If the control that led there has gone, the focus moves to what is used first.
#[hook]
fn use_arrival(place: Place) {
    let before = use_mut_ref(|| place);
    use_after_render(move || {
        if before.replace(place) != place && !browser::is_embedded() {
            browser::window().scroll_to_with_x_and_y(0.0, 0.0);
            super::files::scroll_to_preview();
            if browser::is_focus_lost() {
                browser::focus("main :is(button.next, .solve textarea, li.next a, .lecture-bar .primary)");
            }
        }
    });
}

fn message(page: &Page) -> Html {
    let shown = page.session.message.as_ref().map(|text| {
        html! { <div class="message"><p>{text}</p>{sign_button("×", "Dismiss", Some(page.on(Command::Dismiss)))}</div> }
    });
    html! { <div role="alert">{shown}</div> }
}

#[component]
pub fn App(props: &AppProps) -> Html {
    let store = props.store.clone();
    let redraw = use_force_update();
    use_memo((), |()| store.render_with(Callback::from(move |()| redraw.force_update())));
    let (look, switches) = use_look();
    let page = Page { session: store.session(), store, look };
    use_playback_timer(&page);
    let side = use_throttled(&page);
    let shown = page.clone();
    use_after_render(move || {
        if shown.look.presenting {
            browser::shrink_to_fit(".presenting :is(.caption, .story, .algorithm, .derivation, .working)");
        }
        shown.store.note_shown(&shown.session);
    });
    let place = page.session.place();
    use_arrival(place);

    let paced = PacedProps { page: page.clone(), side, progress: page.session.progress() };
    let content = match place {
        Place::Home => home::home(&page),
        Place::Lessons => html! { <LessonList page={page.clone()} /> },
        Place::Teach => html! { <Teach page={page.clone()} present={switches.presenting.clone()} /> },
        Place::Explore => html! { <Explore ..paced /> },
        Place::Solve => html! { <SolvePlace page={page.clone()} /> },
        Place::Lesson => html! { <LessonScreen ..paced /> },
        Place::Practice => html! { <PracticeSheet page={page.clone()} /> },
    };
    html! {
        <div class={if look.presenting { "app presenting" } else { "app" }} data-place={place.name()}>
            <div class="black-screen" hidden={!look.is_blank} onclick={switches.blank.reform(drop)} />
            <Header page={page.clone()} switches={switches.clone()} />
            <main key={place.name()}>{content}{message(&page)}</main>
        </div>
    }
}
