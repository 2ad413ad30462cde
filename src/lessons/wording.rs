//! Text with placeholders for the run's numbers, clusters' names and maths: "{A}’s weight {$\weight$} is {weight[A]}."

use super::formula::Formula;
use crate::kit::explain::number::Numeral;
use crate::kit::explain::render::from_tex;
use crate::kit::notation::{Notation, fixed_letter};
use crate::kit::prelude::*;

const LONGEST: usize = 4000;
const MOST_DECIMALS: usize = 10;

pub struct Wording(pub Vec<Piece>);

pub enum Piece {
    Words(String),
    Number(Formula, Digits),
    Cluster(usize),
    /// As TeX, since how it is set depends on the notation.
    Maths(String),
}

#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum Digits {
    /// As the page's setting says.
    Usual,
    Decimals(usize),
    Percent,
}

impl Digits {
    /// `usual` is the page's number of decimals.
    pub fn numeral(self, value: f64, usual: usize) -> Numeral {
        let plain = |digits| Numeral { digits, power: None };
        match self {
            Self::Percent => plain(format!("{}%", number::fixed(100.0 * value, 0))),
            Self::Decimals(decimals) => plain(number::fixed(value, decimals)),
            Self::Usual => Numeral::input(value, usual),
        }
    }
}

pub(super) fn placeholder(formula: &Formula, digits: Digits) -> String {
    let digits = match digits {
        Digits::Usual => String::new(),
        Digits::Decimals(decimals) => format!(":{decimals}"),
        Digits::Percent => ":%".into(),
    };
    format!("{{{}{digits}}}", formula.text)
}

impl Wording {
    pub(super) fn read(field: &Field) -> Result<Self> {
        let mut rest = field.text()?;
        let mut wording = Self(Vec::new());
        if rest.chars().count() > LONGEST {
            return Err(field.expected(&format!("at most {LONGEST} characters")));
        }
        while let Some((words, after)) = rest.split_once('{') {
            wording.add_words(words);
            let (piece, after) = match after.split_at_checked(1) {
                Some(("{", after)) => (Piece::Words("{".into()), after),
                Some(("$", after)) => read_maths(after, field)?,
                _ => read_placeholder(after, field)?,
            };
            wording.add(piece);
            rest = after;
        }
        wording.add_words(rest);
        Ok(wording)
    }

    pub(super) fn add_words(&mut self, words: &str) {
        match self.0.last_mut() {
            Some(Piece::Words(before)) => before.push_str(words),
            _ => self.0.push(Piece::Words(words.into())),
        }
    }

    pub(super) fn add(&mut self, piece: Piece) {
        match piece {
            Piece::Words(words) => self.add_words(&words),
            other => self.0.push(other),
        }
    }

    /// As a lesson file has it.
    pub(super) fn write(&self) -> String {
        let write = |piece: &Piece| match piece {
            Piece::Words(words) => words.replace('{', "{{"),
            Piece::Maths(source) => format!("{{${source}$}}"),
            Piece::Cluster(k) => format!("{{{}}}", fixed_letter(*k)),
            Piece::Number(formula, digits) => placeholder(formula, *digits),
        };
        self.0.iter().map(write).collect()
    }
}

/// A title or a choice, with each `{A}` as a caption shows it: a letter, or a number in a ring.
pub fn with_cluster_names(text: &str) -> String {
    let named = |text: String, (k, ringed): (usize, char)| {
        let name = if Notation::current().is_numbered { ringed.into() } else { letter(k) };
        text.replace(&format!("{{{}}}", fixed_letter(k)), &name)
    };
    (0..MAX_CLUSTERS).zip('①'..='⑳').fold(text.into(), named)
}

/// The cluster that a lesson file means by this letter, whatever the notation.
pub(super) fn cluster_lettered(word: &str) -> Option<usize> {
    (0..MAX_CLUSTERS).position(|k| fixed_letter(k) == word)
}

/// Each of these two gives the piece that `text` starts with, and the text after it.
fn read_maths<'a>(text: &'a str, field: &Field) -> Result<(Piece, &'a str)> {
    let (source, after) = text.split_once("$}").ok_or_else(|| field.refuse("a {$ has no $} to close it"))?;
    from_tex(source, Notation::default()).map_err(|fault| field.refuse(&format!("in {{${source}$}}, {fault}")))?;
    Ok((Piece::Maths(source.into()), after))
}

pub(super) fn read_placeholder<'a>(text: &'a str, field: &Field) -> Result<(Piece, &'a str)> {
    let (placeholder, after) = text.split_once('}').ok_or_else(|| field.refuse("a { has no } to close it"))?;
    if let Some(k) = cluster_lettered(placeholder) {
        return Ok((Piece::Cluster(k), after));
    }
    let (formula, digits) = placeholder.split_once(':').unwrap_or((placeholder, ""));
    let digits = match (digits.trim(), digits.trim().parse()) {
        ("", _) => Digits::Usual,
        ("%", _) => Digits::Percent,
        (_, Ok(decimals @ 0..=MOST_DECIMALS)) => Digits::Decimals(decimals),
        _ => {
            let expected = format!("% or a number of decimals from 0 to {MOST_DECIMALS}");
            return Err(field.refuse(&format!("in {{{placeholder}}}, the colon must be followed by {expected}")));
        }
    };
    Ok((Piece::Number(Formula::read(formula, field)?, digits), after))
}
