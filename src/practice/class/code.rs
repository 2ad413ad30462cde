//! A sheet's answers as a short code to hand in: `HS-17-` and then, in base 32, the set's number, the answers at four
//! bits to a sign, and a checksum. Handed-in codes must stay readable, so this never changes.

use crate::input::{crc32, quote};
use crate::kit::notation::read_cluster;
use crate::kit::prelude::*;
use crate::practice::Sheet;
use crate::scenario::ClassSheet;

const PREFIX: &str = "HS-";
/// A semicolon ends an answer, and ? is one that cannot be read.
const SIGNS: &str = "0123456789.-/e?;";
const END: u8 = 15;
/// Crockford's, which has no sign that a chat program would format, and no two that look alike.
const DIGITS: &str = "0123456789ABCDEFGHJKMNPQRSTVWXYZ";

#[derive(Debug, PartialEq)]
pub struct Code {
    pub set: u16,
    pub sheet: u16,
    pub answers: Vec<String>,
}

/// In the code's signs, with the same value and the same number of places.
fn spelt(answer: &str, is_letter: bool) -> String {
    let plain = |_| answer.replace(',', ".").replace(['−', '–'], "-").replace('E', "e").replace(['+', ' '], "");
    let spelt = match is_letter {
        true => read_cluster(answer).map(|k| (k + 1).to_string()),
        false => number::parse(answer).map(plain),
    };
    spelt.unwrap_or_else(|| if answer.is_empty() { "" } else { "?" }.into())
}

/// The same bits in groups of another size. The last group is filled with zeros.
fn regrouped(groups: &[u8], from: usize, to: usize) -> Vec<u8> {
    let bit = |at: usize| groups.get(at / from).map_or(0, |group| group >> (from - 1 - at % from) & 1);
    let group = |index: usize| (index * to..(index + 1) * to).fold(0, |group, at| 2 * group + bit(at));
    (0..(groups.len() * from).div_ceil(to)).map(group).collect()
}

fn checksum(sheet: u16, bytes: &[u8]) -> [u8; 2] {
    (crc32(&[&sheet.to_be_bytes(), bytes].concat()) as u16).to_be_bytes()
}

pub fn write(class: &ClassSheet, sheet: &Sheet, answers: &[String]) -> String {
    let mut signs = Vec::new();
    for (answer, blank) in answers.iter().zip(&sheet.blanks) {
        signs.extend(
            spelt(answer.trim(), blank.is_letter).chars().filter_map(|sign| SIGNS.find(sign)).map(|at| at as u8),
        );
        signs.push(END);
    }
    let mut bytes = class.set.to_be_bytes().to_vec();
    bytes.extend(signs.chunks(2).map(|pair| 16 * pair[0] + pair.get(1).unwrap_or(&END)));
    bytes.extend(checksum(class.sheet, &bytes));
    let packed: String =
        regrouped(&bytes, 8, 5).iter().map(|digit| char::from(DIGITS.as_bytes()[usize::from(*digit)])).collect();
    format!("{PREFIX}{}-{}", class.sheet, packed)
}

fn read(sheet: &str, packed: &str) -> Option<Code> {
    let sheet = sheet.parse().ok()?;
    let digits: Option<Vec<u8>> = packed.chars().map(|digit| DIGITS.find(digit).map(|at| at as u8)).collect();
    let mut bytes = regrouped(&digits?, 5, 8);
    bytes.truncate(5 * packed.len() / 8);
    let (bytes, _) = bytes.split_last_chunk().filter(|(bytes, sum)| checksum(sheet, bytes) == **sum)?;
    let (set, signs) = bytes.split_first_chunk()?;
    let sign = |half: u8| char::from(SIGNS.as_bytes()[usize::from(half)]);
    let text: String = signs.iter().flat_map(|pair| [sign(pair / 16), sign(pair % 16)]).collect();
    Some(Code { set: u16::from_be_bytes(*set), sheet, answers: text.split(';').map(String::from).collect() })
}

/// Every code in a text, such as a mail or a form's results.
pub fn find_all(text: &str) -> Vec<Result<Code>> {
    let text = text.to_ascii_uppercase();
    let words = text.split(|sign: char| !sign.is_ascii_alphanumeric() && sign != '-');
    let mut codes = Vec::new();
    for word in words {
        let Some((sheet, packed)) = word.strip_prefix(PREFIX).and_then(|rest| rest.split_once('-')) else { continue };
        if !sheet.starts_with(char::is_numeric) {
            continue;
        }
        let damaged = || Refusal::new(format!("The code {} is cut off or damaged. Ask for it again.", quote(word)));
        codes.push(read(sheet, packed).ok_or_else(damaged));
    }
    codes
}
