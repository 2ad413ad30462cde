//! The slide's words as they will read, and its run, whose numbers can be clicked into them.

use super::form::id_of;
use crate::kit::draw::Scene;
use crate::kit::notation::Notation;
use crate::lessons::lecture::Slide;
use crate::lessons::{Panel, formula_for, with_cluster_names};
use crate::session::editor::{Change, Text};
use crate::ui::arithmetic::Arithmetic;
use crate::ui::chart::{ObjectiveChart, objective_reading};
use crate::ui::lessons::plain_words;
use crate::ui::look::Look;
use crate::ui::prelude::*;
use crate::ui::stage::{Painter, Picture};
use crate::ui::tables::Tables;
use crate::ui::teach::TeachStore;

#[derive(Properties)]
pub struct PreviewProps {
    pub look: Look,
    pub teach: TeachStore,
    pub slide: Rc<Slide>,
    pub notation: Notation,
    pub target: Option<Text>,
}

impl PartialEq for PreviewProps {
    fn eq(&self, other: &Self) -> bool {
        Rc::ptr_eq(&self.slide, &other.slide)
    }
}

/// A session of its own, which lasts for as long as the slide shows the same.
struct Shown {
    slide: Rc<Slide>,
    notation: Notation,
    store: Store,
    /// With the number that the slide explains, whatever has been clicked since.
    first: Rc<Session>,
    /// The session's revision at the last click.
    clicked: u32,
}

/// Puts the formula in at the box's cursor.
fn insert(teach: &TeachStore, target: Text, formula: &str) -> Option<()> {
    let find = |text| Some((text, browser::document().get_element_by_id(&id_of(text))?));
    let (text, area) = find(target).or_else(|| find(Text::Caption))?;
    let area: HtmlTextAreaElement = area.unchecked_into();
    let placeholder = format!("{{{formula}}}");
    let end = area.selection_start().ok()?? + placeholder.len() as u32;
    area.set_range_text(&placeholder).and_then(|()| area.set_selection_range(end, end)).ok()?;
    teach.change(Change::Type(text, area.value()));
    area.focus().ok()
}

/// After the click has done its own work in the table or on the stage.
fn take_click(teach: &TeachStore, shown: &mut Shown, event: &Event) {
    let session = shown.store.session();
    let is_new = std::mem::replace(&mut shown.clicked, session.revision) != session.revision;
    let target = teach.state().target;
    if closest(event, ".tab").is_some() {
        let tables = session.explainer().tables(session.step);
        teach.change(Change::SetTable(tables[session.shown_table(&tables)].title));
    } else if is_new && session.selection.is_fresh {
        let formula = formula_for(&session, session.selected);
        match target {
            Some(text) => _ = insert(teach, text, &formula),
            None => teach.change(Change::Select(formula)),
        }
    }
}

/// Only what selects a number can be pressed, since the slide's run is not to be edited here.
#[component]
fn SlidePicture(PageProps { page }: &PageProps) -> Html {
    let session = page.session.clone();
    let theme = page.look.theme;
    let painter = Painter::from(move |(size, _)| {
        let mut scene = Scene { plot: None, ground: None, ..session.stage(&session.frame(1.0), size, theme) };
        scene.targets.retain(|target| matches!(target.click, Some(Command::Select(_))));
        scene.targets.iter_mut().for_each(|target| target.drag = None);
        scene
    });
    html! { <Picture page={page.clone()} {painter} label="The slide’s picture." /> }
}

fn words(page: &Page, slide: &Slide) -> Html {
    let say = |lead: String, typed: &str, slide: &Slide| {
        group("p", "", vec![tag("b", "", lead), plain_words(page, &slide.scope(slide.step), &slide.read(typed).0)])
    };
    let mut paragraphs = vec![say(String::new(), &slide.text, slide)];
    paragraphs.extend((!slide.line.is_empty()).then(|| say(String::new(), &slide.line, slide)));
    paragraphs.extend(slide.question.as_ref().map(|question| {
        let answer = question.answer().map_or(String::new(), |answer| format!("{}. ", with_cluster_names(answer)));
        say(format!("Then: {answer}"), &question.why, &slide.revealed())
    }));
    group("div", "caption", paragraphs)
}

#[component]
pub fn Preview(PreviewProps { look, teach, slide, notation, target }: &PreviewProps) -> Html {
    let redraw = use_force_update();
    let shown = use_mut_ref(|| None::<Shown>);
    // Every child is drawn again when its page's revision changes, so a new session must not repeat the last one's.
    let revision = shown.borrow().as_ref().map_or(0, |shown| shown.store.session().revision);
    notation.make_current();
    let written = slide;
    // The answer's numbers are those after the reveal.
    let slide = &if *target == Some(Text::Why) { Rc::new(slide.revealed()) } else { slide.clone() };
    if shown.borrow().as_ref().is_none_or(|shown| !shown.slide.has_picture_of(slide) || shown.notation != *notation) {
        let Some(snapshot) = slide.snapshot(*notation) else { return Html::default() };
        let mut session = Session::showing(snapshot);
        session.revision = revision.wrapping_add(1);
        let store = Store::new(session);
        store.render_with(Callback::from(move |()| redraw.force_update()));
        let first = store.session();
        let clicked = first.revision;
        shown.replace(Some(Shown { slide: slide.clone(), notation: *notation, store, first, clicked }));
    }
    let Some((store, first)) = shown.borrow().as_ref().map(|it| (it.store.clone(), it.first.clone())) else {
        return Html::default();
    };
    let page = Page { session: store.session(), store, look: *look };
    let onclick = callback_with(teach, move |teach, event: MouseEvent| {
        shown.borrow_mut().iter_mut().for_each(|shown| take_click(teach, shown, &event));
    });
    let hint = match target {
        None => "Click the number whose arithmetic the slide should show.",
        Some(Text::Why) => "After the reveal. Click a number to put it in the answer.",
        Some(_) => "Click a number to put it in the caption.",
    };
    let has_arithmetic = slide.panels.contains(&Panel::Arithmetic);
    let repick = (has_arithmetic && target.is_some())
        .then(|| button("link", "Choose the arithmetic", teach.on(|state| state.target = None)));
    let bar = vec![
        group("div", "readings", vec![objective_reading(&page)]),
        tag("p", "hint", hint),
        repick.unwrap_or_default(),
    ];
    let picture = html! { <SlidePicture page={page.clone()} /> };
    let stage = group("div", "card stage", vec![group("div", "row", bar), picture]);
    let mut beneath = vec![html! { <Tables page={page.clone()} /> }];
    beneath.extend(
        slide
            .panels
            .contains(&Panel::Chart)
            .then(|| html! { <div class="opened" inert=true><ObjectiveChart page={page.clone()} /></div> }),
    );
    if has_arithmetic {
        let own = Page { session: first, ..page.clone() };
        beneath.push(html! { <div class="opened" inert=true><Arithmetic page={own} /></div> });
    }
    html! {
        <section class="slide-preview" aria-label="Preview" {onclick}>
            {group("div", "card", vec![words(&page, written)])}{stage}{group("div", "beneath", beneath)}
        </section>
    }
}
