//! What the forms of models of points share.

use super::numbers::{by_cluster, in_rows, lists, refuse};
use super::{Draft, Entry, mentions};
use crate::input::{Piece, pieces, quote};
use crate::models::prelude::*;

/// A point for each cluster: by its coordinates, by a row's name, or as in "points 1 and 4".
pub fn centres(draft: &mut Draft, entry: &Entry, text: &str) -> Result<String> {
    let points = draft.scenario.points().ok_or_else(crate::kit::command::gone)?.points.clone();
    let names = draft.scenario.row_names();
    let d = points.dimensions();
    // In the plane, a bare "1 and 4" would be one centre, which no question starts from.
    let bare = lists(text).ok().filter(|_| !text.contains(['(', '[', '='])).map_or(Vec::new(), |lists| lists.concat());
    let is_row = |number: &f64| number.fract() == 0.0 && (1.0..=points.len() as f64).contains(number);
    let are_no_points =
        d > 1 && (bare.len() == d || !bare.len().is_multiple_of(d)) && bare.iter().all(is_row) && !draft.is_answer;
    let is_numbered =
        !bare.is_empty() && (are_no_points || mentions(text, if d == 1 { "row" } else { "row|point" }) > 0);
    let row_named = |word: &str| {
        names
            .iter()
            .position(|name| name == word)
            .or_else(|| names.iter().position(|name| name.eq_ignore_ascii_case(word)))
    };
    let by_commas: Option<Vec<usize>> = text.split(',').map(|name| row_named(name.trim())).collect();
    let mut found: Vec<Vec<f64>> = by_commas.iter().flatten().map(|row| points.point(*row)).collect();
    let pieces = if by_commas.is_some() { Vec::new() } else { pieces(text)? };
    for (place, piece) in pieces.iter().enumerate() {
        match piece {
            Piece::Numbers(numbers) if is_numbered => {
                for number in numbers {
                    let row = Field::new("A point’s number", number).count(1, points.len())?;
                    found.push(points.point(row - 1));
                }
            }
            Piece::Numbers(numbers) => found.push(numbers.clone()),
            // A label.
            Piece::Word(word) if word == "and" || matches!(pieces.get(place + 1), Some(Piece::Numbers(_))) => {}
            Piece::Word(word) | Piece::Assigned(word) => match row_named(word) {
                Some(row) => found.push(points.point(row)),
                None if matches!(piece, Piece::Word(_)) && word.len() > 3 && !word.contains(char::is_numeric) => {}
                None => return refuse(format!("{} is not one of the points.", quote(word))),
            },
        }
    }
    Refusal::when(found.is_empty(), "No number was found in it, and no point’s name.")?;
    let rows = in_rows(found, d, &format!("the points have {}", counted(d, "coordinate")))?;
    draft.count_clusters(rows.len())?;
    let reading = format!(
        "{}{}",
        if is_numbered { "By their row numbers: " } else { "" },
        by_cluster(draft.scenario.model(), &rows)
    );
    draft.params[entry.field] = rows.into();
    Ok(reading)
}

/// Each coordinate drawn again within its axis's range, to as many decimal places.
fn redrawn(points: &Points, random: &mut Random) -> Points {
    let redraw = |axis: &crate::kit::points::Axis| {
        let scale = crate::kit::practice::varying::whole_scale(axis);
        let [least, most] = [axis.min, axis.max].map(|end| (end * scale).round());
        let mut draw = || (least + (random.uniform() * (most - least + 1.0)).floor()) / scale;
        axis.values.iter().map(|value| if value.is_nan() { *value } else { draw() }).collect()
    };
    Points::from_columns(points.axes().iter().map(redraw).collect())
}

/// As tuples, or as a table if the axes have names.
pub fn write(scenario: &AnyScenario, random: Option<&mut Random>) -> Option<String> {
    let data = scenario.points()?;
    let points = random.map_or_else(|| data.points.clone(), |random| redrawn(&data.points, random).into());
    let names = scenario.row_names();
    let is_table = !data.axes.is_empty();
    let row = |row: usize| {
        let cells: Vec<String> =
            points.coordinates(row).map(|x| if x.is_nan() { "?".into() } else { x.to_string() }).collect();
        match (is_table, names.get(row), cells.join(", ")) {
            (true, name, cells) => name.map_or(String::new(), |name| format!("{name}, ")) + &cells,
            (_, Some(name), cell) if points.dimensions() == 1 => format!("{name} = {cell}"),
            (_, None, cell) if points.dimensions() == 1 => cell,
            (_, name, cells) => format!("{}({cells})", name.map_or("", String::as_str)),
        }
    };
    let rows: Vec<String> = (0..points.len()).map(row).collect();
    let header = format!("{}{}\n", if names.is_empty() { "" } else { "Name, " }, data.axes.join(", "));
    Some(if is_table { header + &rows.join("\n") } else { rows.join(if rows.len() > 2 { ", " } else { "\n" }) })
}
