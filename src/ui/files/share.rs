//! A link, a file or an embedded page, each of which reproduces the screen.

use super::autosave::screen;
use super::{FileStore, Modal, use_files};
use crate::export::snippet::{Embed, Host};
use crate::kit::limits::MAX_BYTES;
use crate::scenario::BuiltIn;
use crate::session::Place;
use crate::ui::giving::{Copyable, link_section, offline_offer, section};
use crate::ui::inputs::select_field;
use crate::ui::prelude::*;

/// What an author may hide, by its name in static/styles/files.css.
const PARTS: [(&str, &str); 8] = [
    ("header", "Title bar"),
    ("setup", "Set-up"),
    ("tools", "Drawing tools"),
    ("transport", "Step buttons"),
    ("story", "Story"),
    ("arithmetic", "Arithmetic"),
    ("tables", "Tables"),
    ("chart", "Chart"),
];
/// A deck's clicker may stop after up to this many, in place of the whole run.
const MOST_CLICKED_ITERATIONS: usize = 5;

#[component]
pub fn ShareButton() -> Html {
    let Some(files) = use_files() else { return Html::default() };
    button("share", "Share", files.on(|view| view.dialog = Some(Modal::Share)))
}

/// A callback that downloads the scenario file.
pub fn download_callback(files: &FileStore) -> Callback<()> {
    callback_with(files, |files, ()| {
        let saved = screen(&files.store.session());
        let name: Vec<&str> = crate::export::words(saved.scenario.title()).take(8).chain(["scenario"]).collect();
        let name = format!("{}.json", name.join("-").to_ascii_lowercase());
        let text = saved.write(BuiltIn::InFull);
        browser::download(&name, "application/json", text.as_bytes());
        if text.len() > MAX_BYTES {
            let warning = "The file was saved, but it is over 50 MB, so Halfstep cannot open it. Keep your table too.";
            files.refuse(&Refusal::new(warning));
        }
    })
}

#[derive(Properties, PartialEq)]
pub struct NewTabProps {
    /// The session's, where that can change while the offer is on screen.
    #[prop_or_default]
    pub revision: u32,
}

/// A course site's frame may block saving, printing and copying, and the page is not told. A tab of its own does not.
#[component]
pub fn NewTabOffer(_: &NewTabProps) -> Html {
    let files = use_files();
    let Some(files) = files.filter(|_| browser::is_framed()) else { return html! { <div hidden=true /> } };
    let fragment = files.autosave.borrow_mut().link(&files.store.session());
    let words =
        if fragment.is_some() { "Open this in a new tab" } else { "Open Halfstep in a new tab, and your file in that" };
    let address = format!("{}#{}", browser::site(), fragment.as_deref().unwrap_or("explore"));
    html! {
        <details class="new-tab">
            <summary>{"Does saving, printing or copying do nothing here?"}</summary>
            <p><a href={address.clone()} target="_blank" rel="noopener">{words}</a>{", or paste its address into one:"}</p>
            <Copyable label="The address" action="Copy address" text={address} />
        </details>
    }
}

#[derive(Properties, PartialEq)]
struct EmbedProps {
    fragment: AttrValue,
    title: AttrValue,
    /// The step on screen and the last known, unless a lesson decides the steps.
    steps: Option<[Step; 2]>,
}

#[component]
fn EmbedCode(EmbedProps { fragment, title, steps }: &EmbedProps) -> Html {
    let hidden = use_state(|| vec!["setup"]);
    let host = use_state(|| 0);
    let iterations = use_state(|| 0);
    let part = |&(name, label): &(&'static str, &str)| {
        let is_shown = !hidden.contains(&name);
        let is_hidden_next = |other: &&str| if *other == name { is_shown } else { hidden.contains(other) };
        let flipped: Vec<_> = PARTS.iter().map(|(name, _)| *name).filter(is_hidden_next).collect();
        checkbox(label, is_shown, callback_with(&hidden, move |hidden, _| hidden.set(flipped.clone())))
    };
    let setting = |state: &UseStateHandle<usize>| callback_with(state, |state, index| state.set(index));
    let chosen = Host::ALL[*host];
    let mut menus = vec![select_field("For", Host::ALL.map(|host| host.name().into()).into(), *host, setting(&host))];
    let clicked = steps.filter(|_| chosen.is_deck());
    let ends = clicked.map_or(Vec::new(), |[first, last]| {
        let stops = (1..=MOST_CLICKED_ITERATIONS).map(|count| Step::arriving_at(first.round() + count));
        [Step::END].into_iter().chain(stops.filter(|stop| *stop < last)).collect()
    });
    if ends.len() > 1 {
        let name =
            |end: &Step| if *end == Step::END { "the end".into() } else { format!("iteration {}", end.iteration()) };
        menus.push(select_field(
            "Click through to",
            ends.iter().map(name).collect(),
            *iterations,
            setting(&iterations),
        ));
    }
    let steps = clicked.map(|[first, _]| (first, ends.get(*iterations).copied().filter(|end| *end != Step::END)));
    let code = Embed { site: &browser::site(), fragment, title, hidden: &hidden, steps }.code(chosen);
    let inside = html! {
        <>
            {group("div", "menus", menus)}
            <div class="parts" role="group" aria-label="Parts to show">{for PARTS.iter().map(part)}</div>
            <Copyable label="Embed code" action="Copy code" text={code} />
            {tag("p", "note", chosen.instruction())}
        </>
    };
    section("Embed", "The live run, inside a course page, your slides or a notebook.", inside)
}

#[component]
pub fn ShareDialog() -> Html {
    let Some(files) = use_files() else { return Html::default() };
    let session = files.store.session();
    let fragment = files.autosave.borrow_mut().link(&session);
    let class = if fragment.is_some() { "" } else { "primary" };
    let save = button(class, "Save scenario file", download_callback(&files).reform(drop));
    let file = section("File", "The same, as a file. Drop it on this page to open it.", save);
    let sections = match fragment {
        None => vec![html! { <p>{"This run is too large for a link. Save it as a file, and send that."}</p> }, file],
        Some(fragment) => {
            let link = link_section(
                "the data with any names in it, the start and this step",
                format!("{}#{fragment}", browser::site()),
            );
            let title = session.saved().scenario.heading().to_string();
            let steps = (session.place() == Place::Explore).then(|| [session.destination(), session.last_known()]);
            vec![link, file, html! { <EmbedCode {fragment} {title} {steps} /> }]
        }
    };
    html! {
        <Dialog title="Share" class="files" onclose={files.on(|view| view.dialog = None)}>{for sections}{offline_offer()}<NewTabOffer /></Dialog>
    }
}
