//! Decimal text to the nearest double.
//!
//! `str::parse::<f64>` would add 13 kB of tables to the download, and serde_json's own exact parser is there already.

/// As `str::parse`, except that the words `inf` and `nan` are no numbers.
pub fn parse(text: &str) -> Option<f64> {
    let is_trimmed = text.trim_ascii().len() == text.len();
    serde_json::from_str(text).ok().or_else(|| parse_loosely(text)).filter(|_| is_trimmed)
}

/// What JSON forbids: a plus, leading zeros, nothing on one side of the point, and a value too large for a double.
fn parse_loosely(text: &str) -> Option<f64> {
    let unsigned = text.strip_prefix(['-', '+']).unwrap_or(text);
    let (mantissa, exponent) = unsigned.split_once(['e', 'E']).unwrap_or((unsigned, "0"));
    let (whole, fraction) = mantissa.split_once('.').unwrap_or((mantissa, ""));
    let is_digits = |text: &str| !text.is_empty() && text.bytes().all(|byte| byte.is_ascii_digit());
    if !is_digits(&format!("{whole}{fraction}")) || !is_digits(exponent.strip_prefix(['-', '+']).unwrap_or(exponent)) {
        return None;
    }
    let whole = Some(whole.trim_start_matches('0')).filter(|digits| !digits.is_empty()).unwrap_or("0");
    let size = serde_json::from_str(&format!("{whole}.{fraction}0e{exponent}")).unwrap_or(f64::INFINITY);
    Some(if text.starts_with('-') { -size } else { size })
}

#[cfg(test)]
mod tests {
    use super::*;
    use proptest::prelude::*;

    fn bits(text: &str) -> [Option<u64>; 2] {
        [parse(text), text.parse().ok()].map(|value| value.map(f64::to_bits))
    }

    #[test]
    fn hard_cases_are_read_as_the_standard_library_reads_them() {
        let cases = "-0 +.5 5. 007 . e5 1e 1e999 -1e999 1e-999 0e99999999999 5e-324 2.4703282292062327e-324 \
            9007199254740993 18446744073709551617 1.7976931348623158e308 2.2250738585072011e-308 null 1,5 ٣";
        for text in cases.split(' ').chain(["", " 1", "1\n"]) {
            assert_eq!(bits(text)[0], bits(text)[1], "{text}");
        }
        assert_eq!(["inf", "NaN"].map(parse), [None; 2]);
    }

    proptest! {
        #![proptest_config(crate::testing::seeded(5000))]

        #[test]
        fn so_is_any_text(text in "[-+]?[0-9]{0,25}\\.?[0-9]{0,25}([eE][-+]?[0-9]{0,3})?|[-+.eE0-9 ]{0,6}") {
            prop_assert_eq!(bits(&text)[0], bits(&text)[1]);
        }
    }
}
