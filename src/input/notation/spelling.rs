//! How far a number, a word or a quotation reaches.

use super::Numeral;
use crate::math::decimal;

const VULGAR: [(char, f64); 6] =
    [('½', 0.5), ('¼', 0.25), ('¾', 0.75), ('⅓', 1.0 / 3.0), ('⅔', 2.0 / 3.0), ('⅛', 0.125)];
const POWERS: [&str; 8] = ["e", "E", "×10^", " × 10^", " x 10^", "*10^", "×10", " × 10"];

/// The bytes at the start of `text` whose letters pass the test.
pub fn length_of(text: &str, test: fn(char) -> bool) -> usize {
    text.len() - text.trim_start_matches(test).len()
}

fn split_digits(text: &str) -> (&str, &str) {
    text.split_at(text.bytes().take_while(u8::is_ascii_digit).count())
}

/// The unsigned number at the start, such as `12`, `2.`, `.5`, `1e-3` or `1½`, and the text after it.
pub fn decimal(text: &str, has_comma: bool) -> Option<(Numeral, &str)> {
    let (whole, rest) = split_digits(text);
    if let Some((sign, part)) = VULGAR.iter().find(|(sign, _)| rest.starts_with(*sign)) {
        return Some((
            Numeral { value: decimal::parse(whole).unwrap_or(0.0) + part, places: None },
            &rest[sign.len_utf8()..],
        ));
    }
    let after_mark = rest.strip_prefix(if has_comma { ',' } else { '.' }).filter(|after| !after.starts_with('.'));
    let (fraction, mut rest) = after_mark.map_or(("", rest), split_digits);
    if whole.is_empty() && fraction.is_empty() {
        return None;
    }
    let plain = decimal::parse(&text[..text.len() - rest.len()]);
    let power = POWERS.iter().find_map(|mark| {
        let signed = rest.strip_prefix(mark)?;
        let (_, after) = split_digits(signed.strip_prefix(['-', '+']).unwrap_or(signed));
        let power: i32 = signed[..signed.len() - after.len()].parse().ok()?;
        // Without its caret, × 103 could be a product.
        (!mark.ends_with('0') || power < 0).then_some((power, after))
    });
    let exponent = power.map_or(0, |(exponent, after)| {
        rest = after;
        exponent
    });
    let value =
        plain.filter(|_| exponent == 0).or_else(|| decimal::parse(&format!("0{whole}.{fraction}e{exponent}")))?;
    Some((Numeral { value, places: Some((fraction.len() as i32).saturating_sub(exponent)) }, rest))
}

/// With its inner marks, as in `np.array`, `k-means` and `x^2`, a superscript such as `x^(1)`, and the
/// same as a PDF gives it, in `x(1) = 2`.
pub fn word_length(text: &str) -> usize {
    let mut at = 0;
    loop {
        at += length_of(&text[at..], |letter| letter.is_alphanumeric() || "_⁽⁾\u{302}\u{304}".contains(letter));
        let rest = &text[at..];
        let superscript = rest.strip_prefix("^(").map(|inside| length_of(inside, char::is_alphanumeric) + 2);
        at += match (superscript, rest.strip_prefix(['.', '-', '^', '\''])) {
            (Some(length), _) if rest[length..].starts_with(')') => length + 1,
            (_, Some(after)) if after.starts_with(char::is_alphanumeric) => 1,
            _ => return at + index_length(rest),
        };
    }
}

fn index_length(text: &str) -> usize {
    let Some((digits, after)) = text.strip_prefix('(').map(split_digits) else { return 0 };
    if !digits.is_empty() && (after.starts_with(") =") || after.starts_with(")=")) { digits.len() + 2 } else { 0 }
}

/// `None` unless the quotation ends on its line.
pub fn quoted_length(text: &str) -> Option<usize> {
    let bytes = text.as_bytes();
    let end = (1..bytes.len()).find(|&at| bytes[at] == b'\n' || bytes[at] == bytes[0] && !is_escaped(bytes, at))?;
    (bytes[end] != b'\n').then_some(end + 1)
}

fn is_escaped(bytes: &[u8], at: usize) -> bool {
    bytes[..at].iter().rev().take_while(|&&byte| byte == b'\\').count() % 2 == 1
}

/// Whether the inside of a bracket is like `1,5; 2` or `1,5 | 2`, as where the comma is the decimal mark.
pub fn has_decimal_commas(text: &str) -> bool {
    let (inside, after) = text.split_at(length_of(text, |letter| "0123456789,;|-+ \n".contains(letter)));
    let is_one_number = |part: &str| part.trim().split(',').count() <= 2 && !part.trim().contains([' ', '\n']);
    after.starts_with([')', '}']) && inside.contains([';', '|']) && inside.split([';', '|']).all(is_one_number)
}
