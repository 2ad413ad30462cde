//! A JSON object whose members are not yet parsed, so that a million points need never become a tree.

use serde::de::{Deserializer, MapAccess, Visitor};
use serde_json::value::RawValue;
use std::fmt;

pub struct Members<'a>(pub Vec<(String, &'a RawValue)>);

impl<'a> Members<'a> {
    pub fn read(text: &'a str) -> serde_json::Result<Self> {
        let mut reader = serde_json::Deserializer::from_str(text);
        let members = reader.deserialize_map(Self(Vec::new()))?;
        reader.end().map(|()| members)
    }

    /// Of several with one name the last counts, as in JavaScript.
    pub fn take(&mut self, name: &str) -> Option<&'a RawValue> {
        let found = self.0.iter().rfind(|(other, _)| other == name)?.1;
        self.0.retain(|(other, _)| other != name);
        Some(found)
    }
}

impl<'a> Visitor<'a> for Members<'a> {
    type Value = Self;

    fn expecting(&self, formatter: &mut fmt::Formatter) -> fmt::Result {
        formatter.write_str("a map")
    }

    fn visit_map<M: MapAccess<'a>>(mut self, mut map: M) -> Result<Self, M::Error> {
        while let Some(member) = map.next_entry()? {
            self.0.push(member);
        }
        Ok(self)
    }
}
