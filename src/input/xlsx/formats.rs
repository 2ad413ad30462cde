//! Number formats, which alone tell a date or a percentage from a plain number.

use super::xml::{Event, Part, unescape};
use crate::input::number::{Value, parse};
use crate::kit::Result;
use crate::math::decimal;

const MONTHS: [&str; 12] = ["Jan", "Feb", "Mar", "Apr", "May", "Jun", "Jul", "Aug", "Sep", "Oct", "Nov", "Dec"];
const SECONDS_A_DAY: u64 = 86_400;
/// 1 January 10000, where Excel's calendar ends.
const LAST_DAY: f64 = 2_958_466.0;

#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum Format {
    Plain,
    Percentage,
    Date,
    /// A time of day, or a length of time.
    Clock,
}

impl Format {
    /// The formats that a workbook need not spell out. Those from 27 on are East Asian or Thai, but for 37 to 49.
    fn built_in(id: u16) -> Self {
        match id {
            9 | 10 | 67 | 68 => Self::Percentage,
            18..=21 | 32 | 33 | 45..=47 | 75 | 76 | 78..=80 => Self::Clock,
            14..=22 | 27..=36 | 50..=58 | 71..=81 => Self::Date,
            _ => Self::Plain,
        }
    }

    pub fn of_code(code: &str) -> Self {
        let symbols = symbols(code);
        let has = |wanted: &[u8]| symbols.bytes().any(|symbol| wanted.contains(&symbol));
        // The zeros of "ss.00" are fractions of a second.
        let has_digits = has(b"#?") || (has(b"0") && !symbols.contains("s.0") && !symbols.contains("s,0"));
        if has(b"%") {
            Self::Percentage
        } else if has_digits || symbols.contains("general") || symbols.contains("standard") {
            Self::Plain
        } else if has(b"yd") || symbols.contains("aaa") || (has(b"m") && !has(b"hs")) {
            Self::Date
        } else if has(b"hs") {
            Self::Clock
        } else {
            Self::Plain
        }
    }
}

/// A format code in small letters, without its literal text, colours, conditions and locales.
fn symbols(code: &str) -> String {
    let mut symbols = String::new();
    let mut letters = code.chars().map(|letter| letter.to_ascii_lowercase());
    while let Some(letter) = letters.next() {
        match letter {
            '"' => _ = letters.find(|&letter| letter == '"'),
            '\\' | '_' | '*' => _ = letters.next(),
            '[' => {
                let inside: String = letters.by_ref().take_while(|&letter| letter != ']').collect();
                // Elapsed time, as in [h]:mm or [mm].
                if !inside.is_empty() && inside.bytes().all(|letter| b"hms".contains(&letter)) {
                    symbols.push('s');
                }
            }
            _ => symbols.push(letter),
        }
    }
    symbols
}

pub struct Styles {
    /// For each cell style.
    formats: Vec<Format>,
    /// Old versions of Excel for the Mac count days from 1904, not 1900.
    counts_from_1904: bool,
}

impl Styles {
    pub fn read(mut part: Part, counts_from_1904: bool) -> Result<Self> {
        let mut by_id: Vec<Format> = (0..=u16::MAX).map(Format::built_in).collect();
        let mut formats = Vec::new();
        let mut in_cell_styles = false;
        let mut id = 0;
        let mut code = String::new();
        part.walk(usize::MAX, &mut |event| {
            match event {
                Event::Open("cellXfs") => in_cell_styles = true,
                Event::Close("cellXfs") => in_cell_styles = false,
                Event::Open("xf" | "numFmt") => {
                    id = 0;
                    code.clear();
                }
                Event::Attribute("numFmtId", value) => id = usize::from(value.parse::<u16>().unwrap_or(0)),
                Event::Attribute("formatCode", value) => unescape(value, &mut code),
                Event::Close("numFmt") => by_id[id] = Format::of_code(&code),
                Event::Close("xf") if in_cell_styles => formats.push(by_id[id]),
                _ => {}
            }
            Ok(())
        })?;
        Ok(Self { formats, counts_from_1904 })
    }

    /// Rewrites a stored number as its style shows it, but with all its digits.
    pub fn show(&self, number: &mut String, style: usize) -> Format {
        let format = self.formats.get(style).copied().unwrap_or(Format::Plain);
        match format {
            Format::Plain => settle(number),
            Format::Percentage => {
                // Moving the point is exact, whereas 0.07 × 100 is 7.000000000000001.
                let shifted = decimal::parse(number.trim()).and_then(|share| decimal::parse(&format!("{share}e2")));
                if let Some(percentage) = shifted {
                    *number = percentage.to_string();
                    settle(number);
                    number.push('%');
                }
            }
            Format::Date | Format::Clock => {
                *number = self.moment(number, format).unwrap_or_else(|| format!("date {number}"))
            }
        }
        format
    }

    /// A date is stored as a count of days. That is no measurement, so it becomes words.
    fn moment(&self, days: &str, format: Format) -> Option<String> {
        let days: f64 = decimal::parse(days.trim()).filter(|days| (0.0..LAST_DAY).contains(days))?;
        let seconds = (days * SECONDS_A_DAY as f64).round() as u64;
        let clock = |seconds: u64| format!("{}:{:02}:{:02}", seconds / 3600, seconds / 60 % 60, seconds % 60);
        if format == Format::Clock {
            return Some(clock(seconds));
        }
        let day = seconds / SECONDS_A_DAY;
        // Excel believes in 29 February 1900, its day 60.
        let date = calendar_date(if self.counts_from_1904 { day + 1462 } else { day + u64::from(day < 60) });
        Some(match seconds % SECONDS_A_DAY {
            0 => date,
            time => format!("{date} {}", clock(time)),
        })
    }
}

/// 1.234 becomes 1.2340, so that it cannot be read as 1234.
fn settle(number: &mut String) {
    if parse(number).is_some_and(|parsed| matches!(parsed.value, Value::Either { .. })) {
        number.push('0');
    }
}

/// `day` counts from 30 December 1899. Years that start in March put each leap day last.
fn calendar_date(day: u64) -> String {
    const SINCE_MARCH_OF_YEAR_0: u64 = 693_899;
    let day = day + SINCE_MARCH_OF_YEAR_0;
    let start_of = |year: u64| 365 * year + year / 4 - year / 100 + year / 400;
    // 400 years have 146,097 days, so this is the year or the one after it.
    let later = (day + 2) * 400 / 146_097;
    let year = later - u64::from(start_of(later) > day);
    let of_year = day - start_of(year);
    // From March on, each five months have 153 days.
    let month = (5 * of_year + 2) / 153;
    let of_month = of_year - (153 * month + 2) / 5 + 1;
    format!("{of_month} {} {}", MONTHS[(month as usize + 2) % 12], year + u64::from(month >= 10))
}
