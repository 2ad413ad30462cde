//! What one cell says: a number as people write it, a missing value or a word.

use super::{Decimal, is_one_of};
use crate::math::decimal;

const MISSING: [&str; 16] =
    ["", "?", "NA", "N/A", "n.a.", "NaN", "-nan", "<NA>", "null", "\\N", "missing", ".", "..", "-", "–", "—"];
const SHEET_ERRORS: [&str; 9] = ["#N/A", "#NV", "#DIV/0!", "#VALUE!", "#REF!", "#NUM!", "#NAME?", "#NULL!", "#SPILL!"];
const UNITS: [&str; 27] = [
    "%", "$", "€", "£", "¥", "°", "°C", "°F", "kg", "g", "mg", "lb", "km", "m", "cm", "mm", "in", "ft", "ms", "s",
    "sec", "min", "mins", "h", "ml", "Hz", "years",
];
const MINUSES: [char; 6] = ['-', '−', '–', '‐', '‑', '－'];

/// `None` for a bare number.
pub type Unit = Option<&'static str>;

#[derive(Clone, Copy, Debug, PartialEq)]
pub enum Value {
    /// No point or comma.
    Plain(f64),
    /// It can be read only with this decimal mark.
    Marked(f64, Decimal),
    /// Such as 1,234: `small` if `mark` is the decimal mark, `large` if it separates thousands.
    Either { small: f64, large: f64, mark: Decimal },
}

#[derive(Clone, Copy, Debug, PartialEq)]
pub struct Number {
    pub value: Value,
    pub unit: Unit,
}

impl Value {
    pub fn with(self, decimal: Decimal) -> f64 {
        match self {
            Self::Plain(value) | Self::Marked(value, _) => value,
            Self::Either { small, mark, .. } if mark == decimal => small,
            Self::Either { large, .. } => large,
        }
    }
}

pub fn is_missing(cell: &str) -> bool {
    !cell.starts_with(|first: char| first.is_ascii_digit()) && (is_one_of(cell, &MISSING) || is_sheet_error(cell))
}

pub fn is_sheet_error(text: &str) -> bool {
    SHEET_ERRORS.iter().any(|error| text.starts_with(error))
}

pub fn is_number(cell: &str) -> bool {
    parse(cell).is_some()
}

/// "None" is a missing number but a good name for a category, so it counts only here.
pub fn is_missing_number(cell: &str) -> bool {
    is_missing(cell) || cell.eq_ignore_ascii_case("none") || cell == "*"
}

pub fn is_word(cell: &str) -> bool {
    !is_missing_number(cell) && !is_number(cell)
}

pub fn is_unit(text: &str) -> bool {
    is_one_of(text, &UNITS) || (text.starts_with(['(', '[', '<']) && text.ends_with([')', ']', '>']))
}

pub fn parse(cell: &str) -> Option<Number> {
    if let Some(value) = parse_usual(cell) {
        return Some(Number { value, unit: None });
    }
    if !cell.chars().any(char::is_numeric) {
        return None;
    }
    let (negative, rest) = without_sign(cell);
    if let Some([above, below]) = ratio(cell) {
        let value = f64::from(above) / f64::from(below);
        return Some(Number { value: Value::Plain(if negative { -value } else { value }), unit: None });
    }
    let (unit, rest) = without_unit(rest);
    let (negative, rest) = if negative || unit.is_none() { (negative, rest) } else { without_sign(rest) };
    let plain: String = rest.chars().map(plain_form).collect();
    let (mantissa, exponent) = plain.split_at(plain.find('e').unwrap_or(plain.len()));
    let read = |decimal| {
        let value = decimal::parse(&(without_grouping(mantissa, decimal)? + exponent))?;
        Some(if negative { -value } else { value })
    };
    let value = match (read(Decimal::Point), read(Decimal::Comma)) {
        (Some(value), Some(_)) if !mantissa.contains(['.', ',']) => Value::Plain(value),
        (Some(value), Some(_)) if !exponent.is_empty() && mantissa.contains('.') => {
            Value::Marked(value, Decimal::Point)
        }
        (Some(_), Some(value)) if !exponent.is_empty() => Value::Marked(value, Decimal::Comma),
        (Some(small), Some(large)) if mantissa.contains('.') => Value::Either { small, large, mark: Decimal::Point },
        (Some(large), Some(small)) => Value::Either { small, large, mark: Decimal::Comma },
        (Some(value), None) => Value::Marked(value, Decimal::Point),
        (None, Some(value)) => Value::Marked(value, Decimal::Comma),
        (None, None) => return None,
    };
    Some(Number { value, unit })
}

/// The terms of a fraction such as `-3/4`. `01/02` and `3/2024` are dates.
pub fn ratio(cell: &str) -> Option<[u16; 2]> {
    let (above, below) = cell.strip_prefix(MINUSES).unwrap_or(cell).split_once('/')?;
    let term = |text: &str| text.parse().ok().filter(|&term| term <= 1000 && is_digits(text) && !text.starts_with('0'));
    Some([term(above)?, term(below)?])
}

/// Digits with one mark at most, without allocating. Up to 15 digits and their power of ten are exact in an f64, so
/// one division rounds correctly.
fn parse_usual(cell: &str) -> Option<Value> {
    const EXACT_DIGITS: usize = 15;
    let (sign, digits) = cell.strip_prefix('-').map_or((1.0, cell), |rest| (-1.0, rest));
    let mut whole = 0u64;
    let mut mark = None;
    for (at, byte) in digits.bytes().enumerate() {
        match byte {
            b'0'..=b'9' => whole = whole.wrapping_mul(10).wrapping_add(u64::from(byte - b'0')),
            b'.' if mark.is_none() => mark = Some((at, Decimal::Point)),
            b',' if mark.is_none() => mark = Some((at, Decimal::Comma)),
            _ => return None,
        }
    }
    if digits.len() > EXACT_DIGITS {
        let value = decimal::parse(cell)?;
        return Some(mark.map_or(Value::Plain(value), |(_, mark)| Value::Marked(value, mark)));
    }
    let large = sign * whole as f64;
    let Some((at, mark)) = mark else { return (!digits.is_empty()).then_some(Value::Plain(large)) };
    let decimals = digits.len() - at - 1;
    let small = large / 10u64.pow(decimals as u32) as f64;
    match decimals {
        0 => None,
        3 if is_leading_group(&digits[..at]) => Some(Value::Either { small, large, mark }),
        _ => Some(Value::Marked(small, mark)),
    }
}

/// Accountants write a negative number as (5) or 5-.
fn without_sign(text: &str) -> (bool, &str) {
    let bracketed = || text.strip_prefix('(')?.strip_suffix(')');
    match text.strip_prefix(MINUSES).or_else(bracketed).or_else(|| text.strip_suffix('-')) {
        Some(rest) => (true, rest),
        None => (false, text.strip_prefix('+').unwrap_or(text)),
    }
}

fn without_unit(text: &str) -> (Unit, &str) {
    let before = text.trim_end_matches(|letter: char| !letter.is_numeric() && letter != '.');
    let after = text.trim_start_matches(['$', '€', '£', '¥']);
    let currency = &text[..text.len() - after.len()];
    let (unit, rest) = if currency.is_empty() { (&text[before.len()..], before) } else { (currency, after) };
    UNITS.iter().find(|known| **known == unit.trim()).map_or((None, text), |&known| (Some(known), rest.trim()))
}

fn plain_form(letter: char) -> char {
    match letter {
        '\u{A0}' | '\u{2009}' | '\u{202F}' | '\'' | '’' => ' ',
        '０'..='９' | '．' | '，' => char::from((u32::from(letter) - 0xFEE0) as u8),
        'E' => 'e',
        _ if MINUSES.contains(&letter) => '-',
        _ => letter,
    }
}

fn is_digits(text: &str) -> bool {
    text.bytes().all(|byte| byte.is_ascii_digit())
}

fn is_leading_group(group: &str) -> bool {
    (1..=3).contains(&group.len()) && !group.starts_with('0')
}

/// "1.234,5" as "1234.5", if the thousands are grouped properly.
fn without_grouping(mantissa: &str, decimal: Decimal) -> Option<String> {
    let (mark, other) = if decimal == Decimal::Point { ('.', ',') } else { (',', '.') };
    let (whole, fraction) = mantissa.split_once(mark).unwrap_or((mantissa, ""));
    let mut groups = whole.split(if whole.contains(other) { other } else { ' ' });
    let mut digits = groups.next()?.to_owned();
    let may_group = is_leading_group(&digits);
    for group in groups {
        if !may_group || group.len() != 3 {
            return None;
        }
        digits.push_str(group);
    }
    (is_digits(&digits) && is_digits(fraction) && !mantissa.ends_with(',')).then(|| digits + "." + fraction)
}
