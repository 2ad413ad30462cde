//! The ways to each place, and the tools of the one on screen.

use super::exports::ExportButton;
use super::files::{ShareButton, use_files};
use super::help::help;
use super::keys::use_keys;
use super::look::LookSwitches;
use super::practice::PractiseButton;
use super::teach::{AddSlideButton, TeachStore};
use crate::session::{Next, Place};
use crate::ui::prelude::*;

#[derive(Properties, PartialEq)]
pub struct HeaderProps {
    pub page: Page,
    pub switches: LookSwitches,
}

/// A real link, so that it can open in a new tab. A plain click takes the run along.
fn link(page: &Page, address: Place, target: Place, text: &'static str, is_current: bool) -> Html {
    let onclick = callback_with(&page.store, move |store, event: MouseEvent| {
        if !(event.ctrl_key() || event.meta_key() || event.shift_key()) {
            event.prevent_default();
            store.dispatch(Action::Go(target));
        }
    });
    html! { <a href={format!("#{}", address.name())} aria-current={is_current.then_some("page")} {onclick}>{text}</a> }
}

pub fn place_link(page: &Page, place: Place, text: &'static str) -> Html {
    link(page, place, place, text, page.session.place() == place)
}

fn places(page: &Page) -> Vec<Html> {
    let place = page.session.place();
    let is_learning = matches!(place, Place::Lessons | Place::Lesson);
    let work = page.session.kept();
    let can_resume = work.lesson.as_ref().is_some_and(|playing| work.next_in_lesson(playing) != Next::Finished);
    let learn = if can_resume && !is_learning { Place::Lesson } else { Place::Lessons };
    vec![
        link(page, Place::Lessons, learn, "Learn", is_learning),
        place_link(page, Place::Explore, "Explore"),
        link(page, Place::Solve, Place::Solve, "Solve", matches!(place, Place::Solve | Place::Practice)),
        place_link(page, Place::Teach, "Teach"),
    ]
}

fn title(session: &Session) -> String {
    match session.place() {
        Place::Home => "k-means and EM, one half-step at a time".into(),
        Place::Lessons => "Lessons".into(),
        Place::Teach => "Teach".into(),
        Place::Solve => "Solve".into(),
        _ => session.fit.scenario().heading().into(),
    }
}

#[component]
pub fn Header(HeaderProps { page, switches }: &HeaderProps) -> Html {
    let helping = use_state_eq(|| false);
    let files = use_files();
    let teach = files.as_ref().map(|files| files.teach.clone());
    use_effect_with(page.look.presenting, move |is_presenting| {
        teach.filter(|_| !is_presenting).inspect(TeachStore::end_presenting);
    });
    use_keys(page, switches, setting(&helping, true));
    let session = &page.session;
    let place = session.place();
    let title = title(session);
    use_effect_with(title.clone(), |title| browser::document().set_title(&format!("{title} · Halfstep")));

    let is_unsolved = session.solve.as_ref().is_some_and(|solve| !solve.is_ready());
    let offer =
        |places: &[Place], tool: Html| group("div", "", Vec::from_iter(places.contains(&place).then_some(tool)));
    let present = if page.look.presenting { "Stop presenting" } else { "Present" };
    let tools = vec![
        html! { <AddSlideButton page={page.clone()} /> },
        offer(&[Place::Explore, Place::Solve, Place::Practice], html! { <PractiseButton page={page.clone()} /> }),
        offer(&[Place::Explore, Place::Solve, Place::Lesson, Place::Practice], html! { <ShareButton /> }),
        offer(
            if is_unsolved { &[] } else { &[Place::Explore, Place::Solve] },
            html! { <ExportButton page={page.clone()} /> },
        ),
        offer(
            if page.look.presenting {
                std::slice::from_ref(&place)
            } else {
                &[Place::Explore, Place::Lesson, Place::Practice]
            },
            button("present", present, switches.presenting.reform(drop)),
        ),
        html! { <button type="button" class="help" aria-label="Notation and help" onclick={setting(&helping, true)}>{tag("span", "", "Notation and help")}</button> },
    ];
    let skip = (place == Place::Explore && session.shows_steps())
        .then(|| button("", "Skip to the step button", Callback::from(|_| browser::focus(".transport .next"))));
    // The other places have their heading in the page.
    let has_heading = matches!(place, Place::Explore | Place::Solve | Place::Practice);
    html! {
        <header>
            {group("div", "skip", Vec::from_iter(skip))}
            {group("span", "brand", vec![place_link(page, Place::Home, "Halfstep")])}
            <nav class="places" aria-label="Places">{for places(page)}</nav>
            <div class="title">if has_heading { <h1 class={(place == Place::Solve).then_some("unseen")} title={title.clone()}>{title}</h1> }</div>
            <nav class="header-tools" aria-label="Tools">{for tools}</nav>
            <div>if *helping { <Dialog title="Notation and help" onclose={setting(&helping, false)}>{help(page, files, switches.theme.reform(drop), setting(&helping, false))}</Dialog> }</div>
        </header>
    }
}
