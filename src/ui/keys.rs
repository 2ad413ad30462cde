//! Keys that work anywhere on the page, unless the focused control has its own use for them.

use super::look::{LookSwitches, fill_screen};
use crate::session::{LessonMove, Place, Playback};
use crate::ui::prelude::*;

const TYPING: &str = "dialog, textarea, select, input:not([type=checkbox], [type=range])";
const USES_ARROWS: &str = "input[type=range], [data-arrows]";
const USES_SPACE: &str = "button, a, summary, input[type=checkbox]";

#[hook]
pub fn use_keys(page: &Page, switches: &LookSwitches, show_help: Callback<()>) {
    let switches = switches.clone();
    let handle = callback_with(page, move |page, event: Event| {
        let Some(event) = event.dyn_ref::<KeyboardEvent>() else { return };
        let within = |selector: &str| closest(event, selector).is_some();
        let key = event.key().to_ascii_lowercase();
        let is_presenting = page.look.presenting;
        // A menu that was just used still has the focus, and the clicker must not be left changing it.
        let is_clicker_s = is_presenting && key.starts_with("page") && !within("dialog, textarea");
        if key == "enter" && (event.ctrl_key() || event.meta_key()) && within(".solve .question") {
            return browser::focus(".solve .page");
        }
        if event.default_prevented() || event.alt_key() || (within(TYPING) && !is_clicker_s) {
            return;
        }
        let send = |action: Action| page.store.dispatch(action);
        let place = page.store.session().place();
        let is_in_lesson = place == Place::Lesson;
        let onward = || send(Action::Lesson(LessonMove::Onward));
        let backward = || send(Action::Lesson(LessonMove::Backward));
        match (key.as_str(), event.ctrl_key() || event.meta_key()) {
            // The press that ends a blank screen does nothing else.
            (_, false) if page.look.is_blank => switches.blank.emit(()),
            // Clickers send these for their own buttons. F5 would reload the page.
            ("b" | ".", false) if is_presenting => switches.blank.emit(()),
            ("f5", false) if is_presenting => fill_screen(),
            ("?", false) => show_help.emit(()),
            ("t", false) => switches.theme.emit(()),
            ("escape", false) if is_presenting => switches.presenting.emit(()),
            // These places show no run, and the keys are needed to scroll them.
            _ if matches!(place, Place::Lessons | Place::Teach) => return,
            // So is a solution, which is longer than its card.
            ("pagedown" | "pageup" | "home" | "end" | " ", _) if within(".solve .page") => return,
            ("z", true) if event.shift_key() => send(Action::Redo),
            ("z", true) => send(Action::Undo),
            ("y", true) => send(Action::Redo),
            (_, true) => return,
            ("pagedown", _) => onward(),
            ("pageup", _) => backward(),
            ("arrowright", _) if !within(USES_ARROWS) => onward(),
            ("arrowleft", _) if !within(USES_ARROWS) => backward(),
            ("arrowdown", _) if is_presenting && !within(USES_ARROWS) => onward(),
            ("arrowup", _) if is_presenting && !within(USES_ARROWS) => backward(),
            (" ", _) if is_in_lesson && !within(USES_SPACE) => onward(),
            ("home", _) if !within(USES_ARROWS) => send(Action::GoTo(Step::START)),
            ("end", _) if !within(USES_ARROWS) => send(Action::GoTo(Step::END)),
            (" ", _) if !within(USES_SPACE) => {
                send(if page.store.session().playback() == Playback::Paused { Action::Play } else { Action::Pause })
            }
            ("p", _) if place != Place::Home => switches.presenting.emit(()),
            _ => return,
        }
        event.prevent_default();
    });
    use_window_listener("keydown", handle);
}

/// The steps right and down that an arrow key stands for.
pub fn arrow_direction(event: &KeyboardEvent) -> Option<[isize; 2]> {
    let directions = [("ArrowLeft", [-1, 0]), ("ArrowRight", [1, 0]), ("ArrowUp", [0, -1]), ("ArrowDown", [0, 1])];
    directions.into_iter().find(|(key, _)| *key == event.key()).map(|(_, direction)| direction)
}
