//! The list of slides, each with its picture.

use crate::kit::draw::Theme;
use crate::kit::field::quote;
use crate::kit::notation::Notation;
use crate::lessons::lecture::Slide;
use crate::lessons::with_cluster_names;
use crate::session::Place;
use crate::session::editor::{Change, Editor};
use crate::ui::help::notation_menus;
use crate::ui::prelude::*;
use crate::ui::stage::paint::paint;
use crate::ui::teach::Parts;
use crate::ui::teach::store::Modal;

/// The stage is drawn at this size, and reduced.
const STAGE: [f64; 2] = [450.0, 300.0];
const DENSITY: f64 = 0.36;
const LONGEST_OPENING: usize = 40;

#[derive(Properties)]
struct ThumbnailProps {
    slide: Slide,
    notation: Notation,
    theme: Theme,
}

impl PartialEq for ThumbnailProps {
    fn eq(&self, other: &Self) -> bool {
        self.slide.has_picture_of(&other.slide) && (self.notation, self.theme) == (other.notation, other.theme)
    }
}

#[component]
fn Thumbnail(ThumbnailProps { slide, notation, theme }: &ThumbnailProps) -> Html {
    let canvas = use_node_ref();
    let parts = (canvas.clone(), slide.clone(), *notation, *theme);
    // Each in a task of its own, since a lecture may have a hundred.
    use_after_render(move || {
        browser::soon(move || {
            let (canvas, slide, notation, theme) = parts;
            let _notation = notation.hold();
            if let Some((canvas, shown)) = canvas.cast().zip(slide.snapshot(notation)) {
                paint(&canvas, &shown.stage(&shown.still(), STAGE, theme), DENSITY);
            }
        });
    });
    html! { <canvas ref={canvas} aria-hidden="true" /> }
}

pub(super) fn list(parts: &Parts, editor: &Editor) -> Html {
    let notation = editor.lecture.notation;
    let item = |(index, slide): (usize, &Slide)| {
        let asks = if slide.question.is_some() { " · asks" } else { "" };
        let words = with_cluster_names(&slide.text);
        let plain = words.find(['{', '$']).map_or(words.clone(), |end| format!("{}…", &words[..end]));
        let opening = quote(&plain, LONGEST_OPENING);
        html! {
            <li>
                <button type="button" aria-current={(index == editor.chosen).then_some("true")} onclick={parts.teach.on_change(Change::Choose(index))}>
                    <Thumbnail slide={slide.clone()} {notation} theme={parts.page.look.theme} />
                    {tag("b", "", format!("{}. {}", index + 1, slide.name()))}
                    {tag("span", "", opening)}
                    {tag("small", "", format!("{}{asks}", slide.step.name()))}
                </button>
            </li>
        }
    };
    let choose = callback_with(parts.teach, |teach, notation| teach.change(Change::SetNotation(notation)));
    let inside = vec![
        html! { <ol aria-label="Slides">{for editor.lecture.slides.iter().enumerate().map(item)}</ol> },
        button("", "Add from Explore", parts.page.on(Action::Go(Place::Explore))),
        button("", "Add from a lesson", parts.opening(Modal::Lessons)),
        group(
            "details",
            "",
            vec![
                tag(
                    "summary",
                    "",
                    format!("Notation: {}, {}, {}", notation.responsibility, notation.weight, notation.cluster(0)),
                ),
                notation_menus(notation, &choose),
            ],
        ),
    ];
    group("div", "slides", inside)
}
