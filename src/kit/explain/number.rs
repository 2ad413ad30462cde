//! How numbers are written and read.

use crate::math::decimal;

/// From here up, the digits would not fit in a table's cell.
const LARGE: f64 = 1e11;
/// Below this, a fixed number of decimals is mostly zeros.
const SMALL: f64 = 0.01;
/// Below this, leading zeros are harder to count than an exponent.
const TINY: f64 = 1e-4;

/// Two routes to one number, such as 0.5⁵ and exp(5 ln 0.5), differ by less than this fraction of it.
const ROUNDING_ERROR: f64 = 1e-12;

/// People round a half up, where `format!` rounds it to even, or by its last bits if it is not exact. So a size that
/// is halfway between two numbers of `places` decimals is moved towards the greater.
fn past_tie(size: f64, places: i32) -> f64 {
    let scale = 10f64.powi(places);
    let units = size * scale;
    // With a dozen digits or more, the allowance for rounding error must not swallow the last of them.
    let is_tie = units < 1e14 && (units.fract() - 0.5).abs() <= (ROUNDING_ERROR * units).min(1e-3);
    if is_tie { size + 0.25 / scale } else { size }
}

/// A number ready to print: "−1.25" alone, or "1.25" with the power of ten −7.
#[derive(Clone, Debug, PartialEq, Eq)]
pub struct Numeral {
    pub digits: String,
    pub power: Option<i32>,
}

impl Numeral {
    fn decimal(value: f64, decimals: usize) -> Self {
        let digits = match value.abs() {
            f64::INFINITY => "∞".into(),
            size if size >= LARGE => return Self::scientific(value, decimals),
            size => format!("{:.decimals$}", past_tie(size, decimals as i32)),
        };
        let negative = value < 0.0 && digits.contains(|digit| !matches!(digit, '0' | '.'));
        Self { digits: if negative { format!("−{digits}") } else { digits }, power: None }
    }

    fn scientific(value: f64, decimals: usize) -> Self {
        let decimals = decimals.saturating_sub(1);
        let size = past_tie(value.abs(), (decimals as f64 - value.abs().log10().floor()).clamp(-400.0, 400.0) as i32);
        let text = format!("{:.decimals$e}", size.copysign(value));
        let (digits, power) = text.split_once('e').unwrap_or((&text, "0"));
        Self { digits: digits.replace('-', "−"), power: power.parse().ok() }
    }

    /// To `decimals` places as lectures print them, unless the value is tiny.
    pub fn result(value: f64, decimals: usize) -> Self {
        let is_tiny = is_below_last_place(value, decimals);
        if is_tiny { Self::scientific(value, decimals) } else { Self::decimal(value, decimals) }
    }

    /// A formula's result. A whole number needs no padding, and a small one would have few digits left.
    pub fn answer(value: f64, decimals: usize) -> Self {
        let is_like_input = value.is_nan() || value.fract() == 0.0 || value.abs() < SMALL;
        if is_like_input { Self::input(value, decimals) } else { Self::result(value, decimals) }
    }

    /// With at least `decimals` significant digits, so that a calculator gives the same result, and no padding on
    /// a value that is exact with fewer. A missing value is "?".
    pub fn input(value: f64, decimals: usize) -> Self {
        if value.is_nan() {
            return Self { digits: "?".into(), power: None };
        }
        if value != 0.0 && value.abs() < TINY {
            return Self::scientific(value, decimals);
        }
        let leading_zeros = if value == 0.0 { 0.0 } else { (-value.abs().log10() - 1.0).ceil().max(0.0) };
        let places = decimals + leading_zeros as usize;
        let exact_at = |places: &usize| {
            let scaled = value * 10f64.powi(*places as i32);
            (scaled - scaled.round()).abs() <= 4.0 * f64::EPSILON * scaled.abs()
        };
        Self::decimal(value, (0..places).find(exact_at).unwrap_or(places))
    }
}

impl std::fmt::Display for Numeral {
    fn fmt(&self, formatter: &mut std::fmt::Formatter<'_>) -> std::fmt::Result {
        formatter.write_str(&self.digits)?;
        self.power.map_or(Ok(()), |power| write!(formatter, "e{}", power.to_string().replace('-', "−")))
    }
}

/// Whether the value is not 0, but less than one unit in the last of `decimals` places.
pub fn is_below_last_place(value: f64, decimals: usize) -> bool {
    value != 0.0 && value.abs() < 10f64.powi(-(decimals as i32))
}

/// Always to `decimals` places, so a tiny probability reads 0.0000.
pub fn fixed(value: f64, decimals: usize) -> String {
    Numeral::decimal(value, decimals).to_string()
}

pub fn result(value: f64, decimals: usize) -> String {
    Numeral::result(value, decimals).to_string()
}

pub fn short(value: f64, decimals: usize) -> String {
    Numeral::input(value, decimals).to_string()
}

/// With a power of ten, and this many significant digits.
pub fn scientific(value: f64, digits: usize) -> String {
    Numeral::scientific(value, digits).to_string()
}

/// The square of a typed decimal: 0.1² is 0.01, and not the double after it.
pub fn square(value: f64) -> f64 {
    decimal::parse(&format!("{:.14e}", value * value)).unwrap_or(value * value)
}

/// Reads a number as a person types it: 0.25, 0,25, −3, 1e-3 or 24/30.
pub fn parse(text: &str) -> Option<f64> {
    let plain = |part: &str| decimal::parse(&part.trim().replace(',', ".").replace(['−', '–'], "-"));
    let value = match text.split_once('/') {
        Some((numerator, denominator)) => plain(numerator)? / plain(denominator)?,
        None => plain(text)?,
    };
    value.is_finite().then_some(value)
}

#[cfg(test)]
mod tests {
    use super::*;

    #[test]
    fn results_keep_the_printed_digits() {
        assert_eq!(result(0.713012, 4), "0.7130");
        assert_eq!(result(-31.859, 2), "−31.86");
        assert_eq!(result(6.13337e-44, 4), "6.133e−44");
        assert_eq!(result(f64::NEG_INFINITY, 4), "−∞");
        assert_eq!(fixed(-1e-9, 4), "0.0000");
    }

    #[test]
    fn a_half_rounds_away_from_zero_by_any_route() {
        for value in [0.03125, 0.03125f64.next_down(), 0.03125f64.next_up(), (5.0 * 0.5f64.ln()).exp()] {
            assert_eq!([fixed(value, 4), result(value, 4), Numeral::answer(value, 4).to_string()], ["0.0313"; 3]);
            assert_eq!([short(-value, 3), scientific(value, 3)], ["−0.0313", "3.13e−2"]);
        }
        assert_eq!([fixed(2.5, 0), fixed(2.675, 2), fixed(0.99995, 4)], ["3", "2.68", "1.0000"]);
        assert_eq!(
            [scientific(9.5e-30, 1), scientific(-1.25e20, 2), scientific(0.0, 2)],
            ["1e−29", "−1.3e20", "0.0e0"]
        );
        assert_eq!([fixed(0.031249999, 4), fixed(1e10, 8)], ["0.0312", "10000000000.00000000"]);
    }

    proptest::proptest! {
        #![proptest_config(crate::testing::seeded(500))]

        #[test]
        fn a_decimal_is_rounded_as_its_digits_say(whole in 0..10_000_000u64, last in 0..10u64, places in 1..7usize) {
            let value: f64 = format!("{whole}{last}e-{}", places + 1).parse().unwrap();
            let rounded = whole + u64::from(last >= 5);
            let unit = 10u64.pow(places as u32);
            for value in [value, value / 3.0 * 3.0, value.sqrt().powi(2)] {
                assert_eq!(fixed(value, places), format!("{}.{:0places$}", rounded / unit, rounded % unit));
            }
        }
    }

    #[test]
    fn a_small_answer_keeps_the_digits_that_it_had_as_an_input() {
        let written = [0.000796262, 0.09479, 2.0].map(|value| Numeral::answer(value, 4).to_string());
        assert_eq!(written, ["0.0007963", "0.0948", "2"]);
    }

    #[test]
    fn inputs_keep_their_significant_digits_and_drop_padding() {
        assert_eq!(short(0.6, 4), "0.6");
        assert_eq!(short(79.0, 4), "79");
        assert_eq!(short(0.000796262, 4), "0.0007963");
        assert_eq!(short(21.297482, 4), "21.2975");
        assert_eq!(short(0.99999999, 4), "1.0000");
    }

    #[test]
    fn typed_numbers_may_be_fractions_or_use_commas() {
        assert_eq!([" 24 / 30", "0,8", "8e-1"].map(parse), [Some(0.8); 3]);
        assert_eq!(parse("−2"), Some(-2.0));
        assert_eq!(["", "1/0", "NaN", "two"].map(parse), [None; 4]);
    }
}
