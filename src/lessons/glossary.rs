//! The terms of static/data/glossary.json, and where they occur in a text.

use crate::kit::library;
use crate::kit::prelude::*;
use std::sync::OnceLock;

/// More marks than this would make a sentence hard to read.
const MOST_MARKED: usize = 2;

#[derive(Clone, Copy)]
pub struct Entry(&'static Value);

impl Entry {
    pub fn term(self) -> &'static str {
        self.0["term"].as_str().unwrap_or("")
    }

    pub fn definition(self) -> &'static str {
        self.0["definition"].as_str().unwrap_or("")
    }

    /// The length of the longest of its forms that `text` starts with, as whole words.
    fn length_at_start(self, text: &str) -> usize {
        let others = self.0["forms"].as_array().map_or(&[][..], Vec::as_slice);
        let mut longest = 0;
        for form in others.iter().filter_map(Value::as_str).chain([self.term()]) {
            let Some((start, rest)) = text.split_at_checked(form.len()) else { continue };
            if start.eq_ignore_ascii_case(form) && !rest.starts_with(is_in_word) {
                longest = longest.max(form.len());
            }
        }
        longest
    }
}

fn is_in_word(letter: char) -> bool {
    letter.is_alphanumeric() || letter == '-'
}

/// In the file's order. Empty until the library has arrived.
pub fn entries() -> impl Iterator<Item = Entry> {
    static GLOSSARY: OnceLock<Value> = OnceLock::new();
    let parsed = |text| GLOSSARY.get_or_init(|| serde_json::from_str(text).unwrap_or_default());
    library::data("glossary.json")
        .ok()
        .and_then(|text| parsed(text).as_array())
        .map_or(&[][..], Vec::as_slice)
        .iter()
        .map(Entry)
}

/// Finds the terms of one passage, which may come in several pieces. Each is found only once.
pub struct Finder<'a> {
    /// `None` finds the first few of any terms.
    wanted: Option<&'a [String]>,
    found: Vec<&'static str>,
}

impl<'a> Finder<'a> {
    pub fn new(wanted: Option<&'a [String]>) -> Self {
        Self { wanted, found: Vec::new() }
    }

    fn wants(&self, term: &str) -> bool {
        let is_wanted = self.wanted.map_or(self.found.len() < MOST_MARKED, |wanted| wanted.iter().any(|it| it == term));
        is_wanted && !self.found.contains(&term)
    }

    /// The first term in `text`, and where it is. A term inside a longer one does not count.
    pub fn find(&mut self, text: &str) -> Option<(Entry, Range<usize>)> {
        let mut start = 0;
        while let Some(letter) = text[start..].chars().next() {
            let rest = &text[start..];
            let starts_word = is_in_word(letter) && !text[..start].ends_with(is_in_word);
            let lengths = entries().take_while(|_| starts_word).map(|entry| (entry, entry.length_at_start(rest)));
            match lengths.max_by_key(|(_, length)| *length) {
                Some((entry, length @ 1..)) if self.wants(entry.term()) => {
                    self.found.push(entry.term());
                    return Some((entry, start..start + length));
                }
                Some((_, length @ 1..)) => start += length,
                _ => start += letter.len_utf8(),
            }
        }
        None
    }
}

#[cfg(test)]
mod tests {
    use super::*;
    use proptest::prelude::*;

    fn found<'a>(mut text: &'a str, wanted: Option<&[String]>) -> Vec<&'a str> {
        let mut finder = Finder::new(wanted);
        let mut words = Vec::new();
        while let Some((_, range)) = finder.find(text) {
            words.push(&text[range.clone()]);
            text = &text[range.end..];
        }
        words
    }

    #[test]
    fn each_term_is_found_once_whole_and_in_any_of_its_forms() {
        let text = "Responsibilities, a responsibility, centroidal ℓ, the complete-data log-likelihood and entropy";
        assert_eq!(found(text, None), ["Responsibilities", "complete-data log-likelihood"]);
        assert_eq!(found(text, Some(&["log-likelihood".into(), "entropy".into()])), ["entropy"]);
    }

    #[test]
    fn the_glossary_has_the_terms_of_an_exam_each_in_one_line() {
        let terms = "latent variable, centroid, mixing weight, prior, posterior, Bernoulli, Q function, \
            complete-data log-likelihood, sufficient statistics, lower bound, ELBO, free energy, entropy, \
            KL divergence, convex, concave, coordinate ascent, local maximum, singularity, identifiability, \
            conditional probability table, MCAR, MAR, MNAR, responsibility, expected count";
        for term in terms.split(", ") {
            assert_eq!(found(term, None), [term]);
        }
        assert!(entries().any(|entry| entry.term().contains("MAP")));
        assert!(entries().all(|entry| (20..=200).contains(&entry.definition().chars().count())));
    }

    proptest! {
        #![proptest_config(crate::testing::seeded(200))]

        #[test]
        fn any_text_gives_at_most_two_terms(text in "(prior|entropy|centroid|[ θ’é-]|\\PC){0,12}") {
            prop_assert!(found(&text, None).len() <= MOST_MARKED);
        }
    }
}
