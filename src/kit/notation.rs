//! The symbols that a course uses for the same things.
//!
//! Like a locale, one notation is current, and whatever writes for a reader follows it. Whatever is stored, parsed or
//! returned to a program must not, and names clusters by [`fixed_letter`].

use super::field::members;
use crate::kit::prelude::*;
use std::cell::Cell;

thread_local! {
    static CURRENT: Cell<Notation> = const { Cell::new(Notation::USUAL) };
}

/// A cluster's name for a reader: its letter or its number, as the current notation has it.
pub fn letter(cluster: usize) -> String {
    Notation::current().cluster(cluster)
}

/// A cluster's name within a sentence or a label, where a bare number would be taken for a value: "A" or "cluster 1".
pub fn cluster_name(cluster: usize) -> String {
    name_as("cluster", cluster)
}

/// As [`cluster_name`], in a model that has its own word: "A" or "coin 1".
pub fn name_as(noun: &str, cluster: usize) -> String {
    if Notation::current().is_numbered { format!("{noun} {}", letter(cluster)) } else { letter(cluster) }
}

/// The cluster that a person has typed, by its letter in either case or by its number, whatever the notation.
pub fn read_cluster(text: &str) -> Option<usize> {
    (0..MAX_CLUSTERS).find(|&k| text.eq_ignore_ascii_case(&fixed_letter(k)) || text.parse() == Ok(k + 1))
}

/// A cluster's name in any notation: A, B, … Z, AA, AB, …
pub fn fixed_letter(cluster: usize) -> String {
    let last = char::from(b'A' + (cluster % 26) as u8);
    if cluster < 26 { last.into() } else { format!("{}{last}", fixed_letter(cluster / 26 - 1)) }
}

#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub struct Notation {
    pub responsibility: char,
    pub weight: char,
    /// Whether clusters are 1, 2, 3 in place of A, B, C.
    pub is_numbered: bool,
}

/// The notation to go back to.
pub struct Held(Notation);

impl Drop for Held {
    fn drop(&mut self) {
        self.0.make_current();
    }
}

impl Default for Notation {
    fn default() -> Self {
        Self::USUAL
    }
}

impl Notation {
    pub const RESPONSIBILITIES: [&str; 5] = ["r", "γ", "τ", "w", "z"];
    pub const WEIGHTS: [&str; 4] = ["π", "α", "φ", "λ"];
    pub const USUAL: Self = Self { responsibility: 'r', weight: 'π', is_numbered: false };
    pub const CLUSTERS: [&str; 2] = ["letters", "numbers"];

    pub fn current() -> Self {
        CURRENT.get()
    }

    /// Text that has been written already, such as a run's notices, does not change.
    pub fn make_current(self) {
        CURRENT.set(self);
    }

    /// Makes it current until the result is dropped.
    #[must_use]
    pub fn hold(self) -> Held {
        Held(CURRENT.replace(self))
    }

    /// The letter of a rate or an eigenvalue, which makes way if the mixing weight is λ.
    pub fn lambda(self) -> char {
        if self.weight == 'λ' { 'β' } else { 'λ' }
    }

    /// The letter of a hidden state's posterior. No course writes it as r, so the usual notation has γ.
    pub fn gamma(self) -> char {
        if self.responsibility == 'r' { 'γ' } else { self.responsibility }
    }

    /// The letter of a hidden state's initial probability: the weight's, unless that is the forward variable's.
    pub fn initial(self) -> char {
        if self.weight == 'α' { 'π' } else { self.weight }
    }

    pub fn cluster(self, k: usize) -> String {
        if self.is_numbered { (k + 1).to_string() } else { fixed_letter(k) }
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
