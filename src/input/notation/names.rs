//! Tells a name from a function, and from the words of a sentence.

use super::calls::is_known;
use super::token::{Cursor, Kind, Token};
use super::{Item, Literal, Numeral};
use crate::input::is_one_of;
use crate::math::decimal;

const LONGEST_NAME: usize = 3;

pub struct Name<'a> {
    pub text: String,
    /// Whether `=` or `:` follows it.
    pub is_assigned: bool,
    pub value: Cursor<'a>,
}

pub fn is_connector(word: &str) -> bool {
    is_one_of(word, &["and", "&", "und", "et"])
}

/// A set of tosses that cannot be a word of a sentence, such as HTTH.
pub fn is_sets(word: &str) -> bool {
    word.len() > 1 && word.bytes().all(|byte| b"HT".contains(&byte))
}

fn is_capital(token: Token) -> bool {
    token.kind == Kind::Word && token.text.starts_with(char::is_uppercase)
}

/// Such as P1 or B.
fn is_code(token: Token) -> bool {
    token.kind == Kind::Word && (token.text.chars().count() == 1 || token.text.contains(char::is_numeric))
}

pub fn is_function(cursor: Cursor, last_name: &str) -> bool {
    let token = cursor.token;
    if token.kind != Kind::Word || !cursor.text[token.end()..].starts_with('(') {
        return false;
    }
    let is_assigned = cursor.previous.kind == Kind::Equals;
    let is_next_letter = matches!((last_name, token.text), ("b", "c") | ("s", "t")) && !is_assigned;
    (is_known(token.text) && !is_next_letter)
        || token.text.contains('.')
        || (is_assigned && (!is_code(token) || token.text == "N"))
}

/// As `x` does in the line `x 1, 3, 6`.
pub fn heads_a_run(cursor: Cursor) -> bool {
    if !(cursor.starts_line() && is_code(cursor.token)) {
        return false;
    }
    let number = cursor.next().token;
    number.is_number() && cursor.text[number.end()..].starts_with(", ")
}

/// The name that starts here, if one does: `mu =`, `"a":`, `P1` or `Point 1` before a bracket, or a line's number.
pub fn name_at<'a>(cursor: Cursor<'a>, is_outside: bool, last_name: &str) -> Option<Name<'a>> {
    let first = cursor.token;
    let is_line_start = is_outside && (cursor.starts_line() || cursor.previous.kind == Kind::Bar);
    let may_name = match first.kind {
        Kind::Word => !is_connector(first.text) && !is_function(cursor, last_name),
        Kind::Quoted => true,
        Kind::Number(numeral) if is_line_start => numeral.places == Some(0),
        Kind::Number(_) => !is_outside && cursor.text[first.end()..].starts_with(':'),
        _ => false,
    };
    if !may_name {
        return None;
    }
    let mut ahead = cursor.next();
    if is_outside && heads_a_run(cursor) {
        return Some(Name { text: first.text.into(), is_assigned: true, value: ahead });
    }
    // A PDF may give a subscript a line of its own.
    let is_letter = first.kind == Kind::Word && first.text.chars().count() == 1;
    let subscript = ahead.next();
    if is_letter && ahead.token.kind == Kind::Break && subscript.token.is_number() {
        let after = subscript.next();
        let after = if after.token.kind == Kind::Break { after.next() } else { after };
        if after.token.kind == Kind::Equals {
            let text = [first.text, subscript.token.text].concat();
            return Some(Name { text, is_assigned: true, value: after.next() });
        }
    }
    for _ in 1..LONGEST_NAME {
        let is_count = ahead.token.is_number() && ahead.token.text.bytes().all(|byte| byte.is_ascii_digit());
        let is_title = is_outside && is_capital(first) && is_capital(ahead.token);
        if ahead.previous.kind == Kind::Word && (is_count || is_title) {
            ahead.advance();
        }
    }
    let last = ahead.previous;
    let is_assigned = ahead.token.is_assignment();
    if is_assigned {
        ahead.advance();
        while ahead.token.kind == Kind::Break {
            ahead.advance();
        }
    } else {
        let is_label = is_line_start || is_capital(first) || is_code(first);
        let is_linked = match ahead.token.kind {
            Kind::Break => is_code(last) && last.text != "a",
            Kind::Close('(') => is_line_start,
            _ => is_outside && ["|", "-", "—"].contains(&ahead.token.text),
        };
        if is_linked {
            ahead.advance();
        }
        let is_tight = ahead.token.is_tight() && first.start == last.start;
        if !(matches!(ahead.token.kind, Kind::Open('(' | '[')) && (is_label || is_tight)) {
            return None;
        }
    }
    let written = &cursor.text[first.start..last.end()];
    let text = match first.kind {
        Kind::Quoted => serde_json::from_str(written).unwrap_or_else(|_| written[1..written.len() - 1].into()),
        // A PDF sets a subscript apart.
        _ if is_letter && last.is_number() => written.replace(" ", ""),
        _ => written.trim_end_matches('.').into(),
    };
    Some(Name { text, is_assigned, value: ahead })
}

/// A count such as `9 heads` or `9H`, and the place after it.
pub fn side(cursor: Cursor) -> Option<(Item, Cursor)> {
    let token = cursor.token;
    let (digits, joined) = token.text.split_at(token.text.bytes().take_while(u8::is_ascii_digit).count());
    let value = decimal::parse(digits)?;
    let last = if joined.is_empty() { cursor.next() } else { cursor };
    let name = match if joined.is_empty() { last.token.text } else { joined } {
        "H" | "head" | "heads" | "Heads" => "heads",
        "T" | "tail" | "tails" | "Tails" => "tails",
        _ => return None,
    };
    let value = Literal::Number(Numeral { value, places: Some(0) });
    Some((Item { name: Some(name.into()), value, line: token.line, is_tuple: false }, last.next()))
}
