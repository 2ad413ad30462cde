//! Packs a scenario into an address and back, and into a record for the browser's storage.

pub mod record;
#[cfg(test)]
pub mod tests;

pub use record::{Bulk, Record};

use super::{BuiltIn, Saved};
use crate::kit::prelude::*;
use base64::Engine;
use base64::engine::general_purpose::URL_SAFE_NO_PAD;
use miniz_oxide::deflate::core::{
    CompressorOxide, TDEFLFlush, TDEFLStatus, compress, create_comp_flags_from_zip_params,
};
use miniz_oxide::inflate::{TINFLStatus, decompress_to_vec_zlib_with_limit};

/// In characters. Every current browser takes an address of this length.
const LONGEST_LINK: usize = 60_000;
/// Data with more values than this is not even tried, since packing it would stall the page.
const MOST_LINKED_VALUES: usize = 30_000;
const COMPRESSION_LEVEL: i32 = 6;
/// Any positive number of bits asks for the zlib wrapper.
const WINDOW_BITS: i32 = 15;
/// How the address starts when it cannot hold the run.
pub const TOO_LARGE: &str = "too-large=";
/// How it starts when it must not.
pub const PRIVATE: &str = "private=";

/// What the fragment of an address, without its `#`, asks for.
#[derive(Debug, PartialEq)]
pub enum Address<'a> {
    Run(Box<Saved>),
    Lesson(&'a str),
    /// A lesson file's text.
    Lecture(String),
    Practice(&'a str),
    /// A blank form.
    Solve,
}

impl<'a> Address<'a> {
    pub fn read(fragment: &'a str) -> Result<Self> {
        // Mail and chat programs take a sentence's last mark into the link.
        match fragment.trim_end_matches(['.', ',', ')', '>', ' ']).split_once('=') {
            Some(("run", packed)) => Ok(Self::Run(Saved::read(&unpack(packed)?)?.into())),
            Some(("lecture", packed)) => Ok(Self::Lecture(unpack(packed)?)),
            Some(("lesson", name)) => Ok(Self::Lesson(name)),
            Some(("practice", address)) => Ok(Self::Practice(address)),
            None if fragment == "solve" => Ok(Self::Solve),
            _ if fragment.starts_with(TOO_LARGE) => {
                Err(Refusal::new("This link holds no run, because the data was too large. Ask for the scenario file."))
            }
            _ if fragment.starts_with(PRIVATE) => Err(Refusal::new(
                "This address holds no run, because data from a file is kept out of addresses. Ask for the link from Share.",
            )),
            _ => Err(damaged()),
        }
    }
}

fn damaged() -> Refusal {
    Refusal::new(
        "This link is cut off or damaged, so it could not be opened. Copy the whole of it, or ask for it again.",
    )
}

/// The fragment that reproduces `saved`, unless it is too large for a link.
pub fn write(saved: &Saved) -> Option<String> {
    let is_small = saved.scenario.data_size() <= MOST_LINKED_VALUES;
    is_small.then(|| pack("run", saved.write(BuiltIn::ByName).as_bytes()))?
}

/// The fragment that opens a lesson file, unless it is too large for a link.
pub fn write_lecture(file: &str) -> Option<String> {
    pack("lecture", file.as_bytes())
}

/// The zlib wrapper ends with a checksum, so a link that was cut or changed is noticed.
fn pack(kind: &str, json: &[u8]) -> Option<String> {
    let mut compressor = CompressorOxide::new(create_comp_flags_from_zip_params(COMPRESSION_LEVEL, WINDOW_BITS, 0));
    // Packing stops once this is full, so a start with large matrices is given up on early.
    let mut packed = vec![0; LONGEST_LINK];
    let (status, _, length) = compress(&mut compressor, json, &mut packed, TDEFLFlush::Finish);
    let link = format!("{kind}={}", URL_SAFE_NO_PAD.encode(&packed[..length]));
    (status == TDEFLStatus::Done && link.len() <= LONGEST_LINK).then_some(link)
}

fn unpack(packed: &str) -> Result<String> {
    let bytes = URL_SAFE_NO_PAD.decode(packed).map_err(|_| damaged())?;
    let json = decompress_to_vec_zlib_with_limit(&bytes, MAX_BYTES).map_err(|error| match error.status {
        TINFLStatus::HasMoreOutput => Refusal::new("This link unpacks to more than 50 MB, which is the limit."),
        _ => damaged(),
    })?;
    String::from_utf8(json).map_err(|_| damaged())
}
