//! A probability that is linear in θ, as a person types it and as it is written back.

use super::Category;
use crate::kit::explain::number;

/// The constant and the slope.
type Linear = [f64; 2];

/// Deeper brackets are refused, which bounds the recursion.
const DEEPEST: usize = 16;

/// "1/2 − 3θ" or "(1 − θ)/2". θ may be written t, theta, μ or mu, or as the parameter's own letter.
pub fn read_linear(text: &str, letter: char) -> Option<Linear> {
    let mut text = text.to_ascii_lowercase().replace(['−', '–'], "-").replace(['×', '·'], "*").replace(' ', "");
    for spelling in ["theta", "mu", "θ", "μ", "µ", letter.to_ascii_lowercase().encode_utf8(&mut [0; 4])] {
        text = text.replace(spelling, "t");
    }
    let mut rest = Rest(&text);
    rest.sum(0).filter(|value| rest.0.is_empty() && value.iter().all(|part| part.is_finite()))
}

/// The text that is still to be read.
struct Rest<'a>(&'a str);

impl Rest<'_> {
    fn take(&mut self, sign: char) -> bool {
        self.0.strip_prefix(sign).map(|rest| self.0 = rest).is_some()
    }

    fn sign(&mut self) -> Option<f64> {
        if self.take('-') { Some(-1.0) } else { self.take('+').then_some(1.0) }
    }

    fn sum(&mut self, depth: usize) -> Option<Linear> {
        let mut total = [0.0; 2];
        let mut next = self.sign().or(Some(1.0));
        while let Some(sign) = next {
            let term = self.product(depth)?;
            total = [0, 1].map(|part| total[part] + sign * term[part]);
            next = self.sign();
        }
        Some(total)
    }

    /// `None` if θ would be squared or divided by.
    fn product(&mut self, depth: usize) -> Option<Linear> {
        let mut value = self.factor(depth)?;
        loop {
            if self.take('/') {
                let [divisor, _] = self.factor(depth).filter(|[_, slope]| *slope == 0.0)?;
                value = value.map(|part| part / divisor);
            } else if self.take('*') || self.0.starts_with(['t', '(']) {
                let other = self.factor(depth).filter(|[_, slope]| *slope == 0.0 || value[1] == 0.0)?;
                value = [value[0] * other[0], value[0] * other[1] + value[1] * other[0]];
            } else {
                return Some(value);
            }
        }
    }

    fn factor(&mut self, depth: usize) -> Option<Linear> {
        if self.take('t') {
            return Some([0.0, 1.0]);
        }
        if depth < DEEPEST && self.take('(') {
            return self.sum(depth + 1).filter(|_| self.take(')'));
        }
        let ends_number = |(at, letter): &(usize, char)| match letter {
            '+' | '-' => !self.0[..*at].ends_with('e'),
            _ => !matches!(letter, '0'..='9' | '.' | ',' | 'e'),
        };
        let end = self.0.char_indices().find(ends_number).map_or(self.0.len(), |(at, _)| at);
        let (digits, rest) = self.0.split_at(end);
        self.0 = rest;
        Some([number::parse(digits)?, 0.0])
    }
}

/// A size as a small fraction if it is one, with `unit` after its numerator: "1/2", "3θ", "θ/4".
fn write_term(size: f64, unit: &str) -> String {
    let is_exact = |over: &f64| size < 1e6 && (size * over).round() / over == size;
    let (top, bottom) =
        (1..=24).map(f64::from).find(is_exact).map_or((size, 1.0), |over| ((size * over).round(), over));
    let top = if top == 1.0 && !unit.is_empty() { unit.into() } else { format!("{top}{unit}") };
    if bottom == 1.0 { top } else { format!("{top}/{bottom}") }
}

/// "1/2 − 3θ"
pub fn write_linear(&Category { constant, slope, .. }: &Category) -> String {
    let sign = |value: f64| if value < 0.0 { "−" } else { "" };
    let [first, second] = [(constant, ""), (slope, "θ")].map(|(value, unit)| write_term(value.abs(), unit));
    match (constant == 0.0, slope == 0.0) {
        (_, true) => format!("{}{first}", sign(constant)),
        (true, _) => format!("{}{second}", sign(slope)),
        _ => format!("{}{first} {} {second}", sign(constant), if slope < 0.0 { "−" } else { "+" }),
    }
}

#[cfg(test)]
mod tests {
    use super::*;

    #[test]
    fn probabilities_are_read_however_they_are_typed() {
        let plain = ["1/2 − 3θ", "0.5-3*t", "-3 mu + 0,5", "5e-1 - 6theta/2", "1/4 + 1/4 - t - 2T"];
        let bracketed = ["(1 - 6t)/2", "3(1/6 - θ)", "-(3t - 0.5)"];
        for text in plain.into_iter().chain(bracketed) {
            assert_eq!(read_linear(text, 'θ'), Some([0.5, -3.0]), "{text}");
        }
        let faulty = ["", "t t", "t2", "1 +", "half", "θ²", "(t", "t)", "1/t", "t(1 - t)", "1/0"];
        assert_eq!(faulty.map(|text| read_linear(text, 'θ')), [None; 11]);
        assert_eq!(read_linear(&"(".repeat(100_000), 'θ'), None);
    }

    #[test]
    fn what_is_written_reads_back_exactly() {
        for [constant, slope] in [[0.0, 0.0], [1.0 / 6.0, -0.5], [-0.123456789, 1e-7], [0.0, -1.0], [0.3, 2.0 / 3.0]] {
            let text = write_linear(&Category { name: String::new(), constant, slope });
            assert_eq!(read_linear(&text, 'θ'), Some([constant, slope]), "{text}");
        }
    }
}
