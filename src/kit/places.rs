//! Finds where each name of a list is.

use serde_json::{Map, Value};

/// Each type of map is compiled anew, so this borrows the one that JSON already needs.
#[derive(Clone, Default)]
pub struct Places(Map<String, Value>);

impl Places {
    pub fn get(&self, name: &str) -> Option<usize> {
        self.0.get(name)?.as_u64().map(|place| place as usize)
    }

    pub fn set(&mut self, name: &str, place: usize) {
        self.0.insert(name.into(), place.into());
    }

    /// The name's place, which is `next` if the name is new.
    pub fn get_or(&mut self, name: &str, next: usize) -> usize {
        self.get(name).unwrap_or_else(|| {
            self.set(name, next);
            next
        })
    }

    /// In alphabetical order.
    pub fn names(&self) -> impl Iterator<Item = &str> {
        self.0.keys().map(String::as_str)
    }
}
