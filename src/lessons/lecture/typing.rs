//! A caption as a lecturer types it: maths between dollar signs, and live numbers in braces. Whatever cannot be read
//! as either stays as it was typed, so no text can break a lecture.

use crate::kit::explain::render::from_tex;
use crate::kit::prelude::*;
use crate::lessons::formula::Formula;
use crate::lessons::wording::{placeholder, read_placeholder};
use crate::lessons::{Piece, Scope, Wording};

/// Says why a formula has no value.
pub type Check<'a> = &'a dyn Fn(&Formula) -> Result<(), String>;

/// The wording, and a sentence for each part that looks like maths or a number and is not.
pub fn read(typed: &str, check: Check) -> (Wording, Vec<String>) {
    let mut wording = Wording(Vec::new());
    let mut doubts = Vec::new();
    let mut rest = typed;
    while let Some(start) = rest.find(['{', '$']) {
        let (words, from_sign) = rest.split_at(start);
        let (sign, after) = from_sign.split_at(1);
        wording.add_words(words);
        let found = if sign == "$" { maths(after) } else { number(after, check) };
        let (piece, after) = match found {
            Some((length, Ok(piece))) => (piece, &after[length..]),
            Some((length, Err(why))) => {
                let part = &from_sign[..=length];
                doubts.push(format!("{part} is shown as typed: {}.", why.split(". ").next().unwrap_or("")));
                (Piece::Words(part.into()), &after[length..])
            }
            None => (Piece::Words(sign.into()), after),
        };
        wording.add(piece);
        rest = after;
    }
    wording.add_words(rest);
    (wording, doubts)
}

/// The length up to and with the closing sign, and what is inside. `None` if the opening sign opens nothing.
type Found = Option<(usize, Result<Piece, String>)>;

/// As in Pandoc, "$5 and $6" is no formula: the signs must touch it, and no digit may follow.
fn maths(text: &str) -> Found {
    let (source, after) = text.split_once('$')?;
    let is_formula = !source.is_empty() && source.trim() == source && !after.starts_with(char::is_numeric);
    let piece = || from_tex(source, Notation::default()).map(|_| Piece::Maths(source.into()));
    is_formula.then(|| (source.len() + 1, piece()))
}

fn names_a_number(formula: &str) -> bool {
    formula.contains(char::is_alphabetic)
}

/// A set such as {1, 2, 3} or {4} names no number of the run, and is left alone without a word.
fn number(text: &str, check: Check) -> Found {
    let (inside, _) = text.split_once('}')?;
    if inside.contains(['{', '$']) || !names_a_number(inside) {
        return None;
    }
    let piece = match read_placeholder(text, &Field::new("", &Value::Null)) {
        Ok((Piece::Number(formula, digits), _)) => check(&formula).map(|()| Piece::Number(formula, digits)),
        Ok((piece, _)) => Ok(piece),
        Err(_) => return None,
    };
    Some((inside.len() + 1, piece))
}

/// As it would be typed. A slide stands alone, so a number that `is_fixed` is written out with its value.
pub fn write(wording: &Wording, scope: &Scope, is_fixed: fn(&Formula) -> bool) -> String {
    let decimals = scope.script.lesson.acts[scope.act].saved.screen.view.decimals;
    let write = |piece: &Piece| match piece {
        Piece::Words(words) => words.clone(),
        Piece::Maths(source) => format!("${}$", source.trim()),
        Piece::Cluster(k) => format!("{{{}}}", fixed_letter(*k)),
        Piece::Number(formula, digits) => {
            match (is_fixed(formula) || !names_a_number(&formula.text)).then(|| scope.value(formula)) {
                Some(Ok(value)) => digits.numeral(value, decimals).to_string(),
                _ => placeholder(formula, *digits),
            }
        }
    };
    wording.0.iter().map(write).collect()
}
