//! The lectures, or the class sets, that this browser keeps. Each is its file's text in localStorage, and none is ever
//! dropped to make room.

use crate::scenario::Members;
use crate::ui::files::random_key;
use crate::ui::prelude::*;
use web_sys::Storage;

pub struct Stored {
    /// Holds the id of the one last opened. With a dot and an id, it holds that one.
    key: &'static str,
    /// Empty until it has been stored.
    pub current: String,
    /// Each one's id and title, oldest first.
    pub titles: Vec<(String, String)>,
    pub has_failed: bool,
}

fn storage() -> Option<Storage> {
    browser::local_storage().filter(|_| !browser::is_embedded())
}

impl Stored {
    pub fn new(key: &'static str) -> Self {
        Self { key, current: browser::recall(key).unwrap_or_default(), titles: Vec::new(), has_failed: false }
    }

    pub fn key_of(&self, id: &str) -> String {
        format!("{}.{id}", self.key)
    }

    pub fn read(&self, id: &str) -> Option<String> {
        browser::recall(&self.key_of(id))
    }

    pub fn list(&mut self) {
        self.titles.clear();
        let Some(storage) = storage() else { return };
        for key in (0..storage.length().unwrap_or(0)).filter_map(|index| storage.key(index).ok()?) {
            let Some(id) = key.strip_prefix(&self.key_of("")) else { continue };
            let text = self.read(id).unwrap_or_default();
            let title = Members::read(&text).ok().and_then(|mut members| members.take("title"));
            let title: serde_json::Value =
                title.and_then(|title| serde_json::from_str(title.get()).ok()).unwrap_or_default();
            let place = self.titles.partition_point(|(older, _)| older.as_str() < id);
            self.titles.insert(place, (id.into(), title.as_str().unwrap_or("Untitled").into()));
        }
    }

    /// An empty id begins another.
    pub fn choose(&mut self, id: &str) {
        self.current = id.into();
        self.has_failed = false;
        browser::keep(self.key, id);
        self.list();
    }

    /// The id under which exactly this text is stored, or else none.
    pub fn id_of(&mut self, text: &str) -> String {
        self.list();
        self.titles
            .iter()
            .map(|(id, _)| id.clone())
            .find(|id| self.read(id).as_deref() == Some(text))
            .unwrap_or_default()
    }

    pub fn write(&mut self, text: &str) {
        if self.current.is_empty() {
            browser::ask_to_keep_storage();
            // The time comes first, so that the ids sort by age.
            self.choose(&format!("{:012x}{:.4}", js_sys::Date::now() as u64, random_key()));
        }
        self.has_failed = storage().is_none_or(|storage| storage.set_item(&self.key_of(&self.current), text).is_err());
    }

    pub fn delete(&mut self, id: &str) {
        storage().map(|storage| storage.remove_item(&self.key_of(id)));
        self.list();
    }
}
