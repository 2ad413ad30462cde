//! Reads a box that holds one thing, such as the centres, as its innermost lists.

use super::grammar::Parser;
use super::tidy::plain_letters;
use super::token::{Cursor, Kind};
use super::{Literal, Numeral, without_layout};
use crate::input::quote;
use crate::kit::prelude::{MAX_CLUSTERS, Refusal, Result, number};
use crate::math::decimal;

#[derive(Clone, Debug, PartialEq)]
pub enum Piece {
    /// A lone number is a list of one. A gap is NaN.
    Numbers(Vec<f64>),
    Word(String),
    /// A word that is given as a value, as in `c1 = P4`.
    Assigned(String),
}

/// Without LaTeX, a console's marks and odd letters. A lone record, such as `{"mu": [1, 2]}`, loses its braces.
pub fn plain(text: &str) -> String {
    let text = plain_letters(&without_layout(text).0);
    let inside = text.trim().strip_prefix('{').and_then(|rest| rest.strip_suffix('}'));
    let is_record = |inside: &&str| inside.trim_start().starts_with(['"', '\'']) && inside.contains(':');
    inside.filter(is_record).map_or_else(|| text.clone(), String::from)
}

/// In the order of writing, and without the names that values are given.
pub fn pieces(text: &str) -> Result<Vec<Piece>> {
    let text = plain(text);
    let mut pieces = Vec::new();
    let mut names = 1;
    for (item, span) in Parser::parse(&text)? {
        // "μ1 = μ2 = 0" gives the value once for each name.
        let is_assigned = text[span.clone()].contains('=');
        if text[span].ends_with('=') {
            names = MAX_CLUSTERS.min(names + 1);
            continue;
        }
        for _ in 0..std::mem::replace(&mut names, 1) {
            add(&item.value, &mut pieces)?;
            if let Some(Piece::Word(word)) = pieces.pop_if(|last| is_assigned && matches!(last, Piece::Word(_))) {
                pieces.push(Piece::Assigned(word));
            }
        }
    }
    Ok(pieces)
}

/// What the grammar takes for a word and a box for a number: 1.5², or 01.
fn spelled(word: &str) -> Option<f64> {
    let base = word.strip_suffix('²').or_else(|| word.strip_suffix("^2"));
    let value = decimal::parse(base.unwrap_or(word))?;
    Some(if base.is_some() { number::square(value) } else { value }).filter(|value| value.is_finite())
}

fn add(value: &Literal, pieces: &mut Vec<Piece>) -> Result<()> {
    let number = |value: &Literal| match value {
        Literal::Missing => Some(f64::NAN),
        _ => value.number().or_else(|| spelled(value.word()?)),
    };
    if let Some(number) = number(value) {
        pieces.push(Piece::Numbers(vec![number]));
        return Ok(());
    }
    if let Some(word) = value.word() {
        let is_mistyped = word.starts_with(|first: char| !first.is_alphabetic()) || word.contains('(');
        Refusal::when(is_mistyped, &format!("{} is not a number.", quote(word)))?;
        pieces.push(Piece::Word(word.into()));
        return Ok(());
    }
    let values = value.clone().into_values();
    let numbers: Vec<f64> = values.iter().filter_map(number).collect();
    if numbers.is_empty() || values.iter().any(Literal::is_nested) {
        return values.iter().try_for_each(|value| add(value, pieces));
    }
    let stray = values.iter().find(|value| number(value).is_none());
    stray.map_or(Ok(()), |stray| Err(Refusal::new(format!("{} is not a number.", quote(&stray.cell())))))?;
    pieces.push(Piece::Numbers(numbers));
    Ok(())
}

/// The size of each number that is written as a fraction, with what stands above and below its line.
pub fn typed_fractions(text: &str) -> Vec<[f64; 3]> {
    let text = plain(text).replace("⅓", "1/3").replace("⅔", "2/3");
    let mut cursor = Cursor::new(&text);
    let mut fractions = Vec::new();
    while cursor.token.kind != Kind::End {
        if let (Kind::Number(Numeral { value, .. }), Some((above, below))) =
            (cursor.token.kind, cursor.token.text.split_once('/'))
        {
            let [above, below] = [above, below].map(|side| decimal::parse(side.trim_matches(['-', '+', ' '])));
            fractions.extend(above.zip(below).map(|(above, below)| [value.abs(), above, below]));
        }
        cursor.advance();
    }
    fractions
}
