//! Which lessons have been played to their end in this browser.

use crate::ui::prelude::*;

/// Holds their names, with spaces between.
const KEY: &str = "halfstep.finished";

pub fn has(name: &str) -> bool {
    browser::recall(KEY).is_some_and(|names| names.split(' ').any(|other| other == name))
}

pub fn add(name: &str) {
    if !has(name) {
        browser::keep(KEY, &format!("{} {name}", browser::recall(KEY).unwrap_or_default()));
    }
}
