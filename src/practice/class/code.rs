//! A sheet's answers as a short code to hand in: `HS-17-` and then, in base64url, the set's number, the answers at four
//! bits to a sign, and a checksum. Handed-in codes must stay readable, so this never changes.

use crate::input::{crc32, quote};
use crate::kit::notation::read_cluster;
use crate::kit::prelude::*;
use crate::practice::Sheet;
use crate::scenario::ClassSheet;
use base64::Engine;
use base64::engine::general_purpose::URL_SAFE_NO_PAD;

const PREFIX: &str = "HS-";
/// A semicolon ends an answer, and ? is one that cannot be read.
const SIGNS: &str = "0123456789.-/e?;";
const END: u8 = 15;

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
    format!("{PREFIX}{}-{}", class.sheet, URL_SAFE_NO_PAD.encode(bytes))
}

fn read(sheet: &str, packed: &str) -> Option<Code> {
    let sheet = sheet.parse().ok()?;
    let bytes = URL_SAFE_NO_PAD.decode(packed).ok()?;
    let (bytes, _) = bytes.split_last_chunk().filter(|(bytes, sum)| checksum(sheet, bytes) == **sum)?;
    let (set, signs) = bytes.split_first_chunk()?;
    let sign = |half: u8| char::from(SIGNS.as_bytes()[usize::from(half)]);
    let text: String = signs.iter().flat_map(|pair| [sign(pair / 16), sign(pair % 16)]).collect();
    Some(Code { set: u16::from_be_bytes(*set), sheet, answers: text.split(';').map(String::from).collect() })
}

/// Every code in a text, such as a mail or a form's results.
pub fn find_all(text: &str) -> Vec<Result<Code>> {
    let words = text.split(|sign: char| !sign.is_ascii_alphanumeric() && !matches!(sign, '-' | '_'));
    let mut codes = Vec::new();
    for word in words {
        let Some((sheet, packed)) = word.strip_prefix(PREFIX).and_then(|rest| rest.split_once('-')) else { continue };
        let damaged = || Refusal::new(format!("The code {} is cut off or damaged. Ask for it again.", quote(word)));
        codes.push(read(sheet, packed).ok_or_else(damaged));
    }
    codes
}
