//! Tables as CSV, with every digit.

use super::file_name;
use crate::math::decimal;
use crate::models::prelude::*;

pub fn name(scenario: &AnyScenario, table: &Table, step: Step) -> String {
    file_name(scenario, &format!("{} step {}", table.title, step.0), "csv")
}

/// The byte-order mark tells Excel that the file is UTF-8.
pub fn header(table: &Table) -> String {
    format!("\u{feff}{}", line(table.columns.iter().map(|column| text(&column.label)).collect()))
}

pub fn row(table: &Table, row: usize) -> String {
    let field = |cell: &Cell| match &cell.content {
        Content::Text(words) if words == "–" => String::new(),
        Content::Text(words) => text(words),
        _ => cell.value().map(number).unwrap_or_default(),
    };
    line((table.row)(row).iter().map(field).collect())
}

pub(super) fn text_line(fields: &[String]) -> String {
    line(fields.iter().map(|field| text(field)).collect())
}

fn line(fields: Vec<String>) -> String {
    fields.join(",") + "\r\n"
}

/// The shortest digits that read back as the same number.
fn number(value: f64) -> String {
    match value {
        f64::INFINITY => "Inf".into(),
        f64::NEG_INFINITY => "-Inf".into(),
        _ if value.is_nan() => String::new(),
        _ => stringify(&serde_json::Value::from(value)).trim_end_matches(".0").into(),
    }
}

/// A spreadsheet runs text that starts like a formula, unless an apostrophe comes first. Some split at semicolons, so
/// what follows one is guarded too.
fn text(words: &str) -> String {
    let guard = |part: &str| {
        let is_number = decimal::parse(part).is_some_and(f64::is_finite);
        let is_live = part.trim_start_matches([' ', '"']).starts_with(['=', '+', '-', '@']) && !is_number;
        format!("{}{part}", if is_live { "'" } else { "" })
    };
    let safe = super::shortened(words, usize::MAX).split(';').map(guard).collect::<Vec<_>>().join(";");
    if safe.contains([',', '"', ';']) { format!("\"{}\"", safe.replace('"', "\"\"")) } else { safe }
}

#[cfg(test)]
mod tests {
    use super::*;

    #[test]
    fn formulas_are_made_text_and_numbers_stay_numbers() {
        assert_eq!(["=1+1", "\t@SUM(A1)", "-x", "+a", "-2.5"].map(text), ["'=1+1", "'@SUM(A1)", "'-x", "'+a", "-2.5"]);
        assert_eq!(text("a;=B1"), "\"a;'=B1\"");
        assert_eq!(text("say \"hi\",\nthen"), "\"say \"\"hi\"\", then\"");
        assert_eq!([-3.0, 0.1 + 0.2, 1e-300, 100.0].map(number), ["-3", "0.30000000000000004", "1e-300", "100"]);
    }
}
