//! What the studies of a mixture share: why EM works, and what else could be done.

pub mod charts;
pub mod graph;
pub mod map;
pub mod prelude;
#[cfg(test)]
pub mod tests;
pub mod trial;

use crate::models::mixture::any::AnyMixture;
use crate::studies::prelude::*;

/// Long work redraws the screen this many times.
const PROGRESS_PARTS: usize = 10;
/// The progress of a study that has yet to catch up with the step on screen.
pub const BEHIND: [usize; 2] = [0, 1];

pub const fn about(
    name: &'static str,
    title: &'static str,
    question: &'static str,
    fields: &'static [&'static str],
) -> About {
    About { name, title, question, fields, keeps_plot: false, steps: Steps::Narrated }
}

pub fn mixture_of(fit: &AnyFit) -> Result<Rc<dyn AnyMixture>> {
    fit.mixture().ok_or_else(does_not_apply)
}

/// For a study that is opened where it is not offered.
pub fn does_not_apply() -> Refusal {
    Refusal::new("view.study: this study does not apply to this run.")
}

/// Checks a setting that a control has changed, in the words used for a file.
pub fn check<T: Serialize, U>(
    name: &str,
    setting: &Option<T>,
    read: impl Fn(&Field<T>) -> Result<U>,
) -> Result<Option<U>> {
    setting.as_ref().map(|value| read(&Field::new(format!("view.study.{name}"), value))).transpose()
}

pub fn control(label: impl Into<String>, widget: Widget) -> Control {
    Section::Variants.with(label, widget)
}

pub fn button(label: impl Into<String>, command: Command) -> Control {
    control(label, Widget::Button(command))
}

/// The progress through so many passes over the rows, until they are done.
pub fn progress(done: usize, needed: usize) -> Option<[usize; 2]> {
    (done < needed).then_some([done * PROGRESS_PARTS / needed, PROGRESS_PARTS])
}

/// For a table cell that shows one entry of a setting. `set` takes the whole list.
pub fn edit_entry(
    list: &[f64],
    index: usize,
    set: impl Fn(Vec<f64>) -> Command + 'static,
) -> impl Fn(f64) -> Command + 'static {
    let list = list.to_vec();
    move |value| {
        let mut list = list.clone();
        list[index] = value;
        set(list)
    }
}
