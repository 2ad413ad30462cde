//! The symbols that a course uses for the same things.

use super::field::members;
use crate::kit::prelude::*;

#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub struct Notation {
    pub responsibility: char,
    pub weight: char,
    /// Whether clusters are 1, 2, 3 in place of A, B, C.
    pub is_numbered: bool,
}

impl Default for Notation {
    fn default() -> Self {
        Self { responsibility: 'r', weight: 'π', is_numbered: false }
    }
}

impl Notation {
    pub const RESPONSIBILITIES: [&str; 5] = ["r", "γ", "τ", "w", "z"];
    pub const WEIGHTS: [&str; 4] = ["π", "α", "φ", "λ"];
    const CLUSTERS: [&str; 2] = ["letters", "numbers"];

    pub fn cluster(self, k: usize) -> String {
        if self.is_numbered { (k + 1).to_string() } else { letter(k) }
    }

    pub fn read(field: &Field) -> Result<Self> {
        field.allow_only(&["responsibility", "weight", "clusters"])?;
        let choice = |name: &str, options: &[&str]| field.get(name).or(0, |given| given.one_of(options));
        let symbol = |name: &str, options: &[&str]| Ok(options[choice(name, options)?].chars().next().unwrap_or('?'));
        Ok(Self {
            responsibility: symbol("responsibility", &Self::RESPONSIBILITIES)?,
            weight: symbol("weight", &Self::WEIGHTS)?,
            is_numbered: choice("clusters", &Self::CLUSTERS)? == 1,
        })
    }

    /// Only what is not as usual.
    pub fn write(self) -> Value {
        let usual = Self::default();
        let unless = |symbol: char, usual: char| (symbol != usual).then(|| symbol.to_string());
        let mut json = Value::Null;
        json["responsibility"] = unless(self.responsibility, usual.responsibility).into();
        json["weight"] = unless(self.weight, usual.weight).into();
        json["clusters"] = self.is_numbered.then_some(Self::CLUSTERS[1]).into();
        members(&json)
    }
}
