//! A scikit-learn script that repeats a run, and checks that it ends where the run did.

use super::{csv, title};
use crate::models::abilities::{Check, Estimator, TOLERANCE};
use crate::models::prelude::*;
use crate::scenario::Snapshot;

/// More points than this, or more numbers, are read from the table's CSV file.
const MOST_LISTED: usize = 2000;
const MOST_LISTED_NUMBERS: usize = 10_000;
const LINE_LENGTH: usize = 100;

/// How scikit-learn repeats the run up to `last`, or why it cannot.
pub async fn estimator(fit: &AnyFit, last: Step, budget: &Budget) -> Result<Estimator, String> {
    let history = fit.history();
    let refuse = |reason: &str| format!("scikit-learn {reason}.");
    let repeat = |iterations| with_fit!(fit, fit => Abilities::scikit_learn(fit, iterations, budget)).map_err(refuse);
    // Some reasons need no run.
    drop(repeat(0)?);
    if fit.points().is_some_and(|data| data.points.has_gaps()) {
        return Err(refuse("cannot fit points with missing coordinates"));
    }
    if history.row_count() < fit.k().max(2) as f64 {
        return Err(refuse("needs two or more points, and at least one for each cluster"));
    }
    history.compute(last, budget).await;
    let last = last.min(history.known());
    for notice in (0..=last.0).flat_map(|step| history.notices(Step(step))) {
        match notice.code {
            Notice::EMPTY_CLUSTER => return Err(refuse("treats an empty cluster differently, and this run has one")),
            Notice::COLLAPSED => return Err(refuse("treats a collapsed Gaussian differently, and this run has one")),
            _ => {}
        }
    }
    repeat(last.round())?.await.map_err(refuse)
}

/// The name of the CSV file that the script reads, if it does not list its points.
pub fn data_file(snapshot: &Snapshot) -> Option<String> {
    let is_large = |points: &Points| points.len() > MOST_LISTED.min(MOST_LISTED_NUMBERS / points.dimensions());
    snapshot.fit.points().filter(|data| is_large(&data.points))?;
    Some(csv::name(&snapshot.fit.scenario(), &snapshot.explainer().tables(snapshot.step)[0], snapshot.step))
}

fn listed(points: &Points) -> String {
    let mut lines = vec![String::new()];
    for row in 0..points.len() {
        let point = stringify(&Value::from(points.coordinates(row).collect::<Vec<_>>())).replace(',', ", ");
        match lines.last_mut().filter(|line| line.len() + point.len() < LINE_LENGTH) {
            Some(line) => *line += &format!(" {point},"),
            None => lines.push(format!(" {point},")),
        }
    }
    format!("np.array([\n   {}\n])", lines.join("\n   "))
}

/// The script, with the estimator that [`estimator`] gave for the snapshot's run.
pub fn script(snapshot: &Snapshot, estimator: &Estimator, data_file: Option<String>) -> Result<String, String> {
    let Estimator { imports, fit, checks } = estimator;
    let PointData { points, labels, .. } = snapshot.fit.points().ok_or("The script needs points.")?;
    // A name may hold a comma or a #.
    let quoting = if labels.names.is_some() { ", quotechar='\"', comments=None" } else { "" };
    let mut clusters = String::new();
    if labels.names.is_some() && data_file.is_none() {
        let names: Value = (0..points.len()).map(|row| labels.name(row)).collect();
        let names = stringify(&names);
        clusters = format!("\nnames = {names}\nprint(*zip(names, model.predict(X).tolist()), sep=\"\\n\")");
    }
    let columns = format!("range(1, {})", points.dimensions() + 1);
    // A JSON string is also a Python string, so neither a name nor the title can end its quotes.
    let data = match data_file.map(|name| stringify(&name.into())) {
        Some(name) => {
            format!(
                "np.loadtxt({name}, delimiter=\",\", skiprows=1, usecols={columns}, ndmin=2, encoding=\"utf-8\"{quoting})"
            )
        }
        None => listed(points),
    };
    let title = stringify(&title(&snapshot.fit.scenario()).into());
    let check = |Check { name, expected, unit }: &Check| {
        format!("halfstep_{name} = {expected}\ncheck(\"{name}\", {name}, halfstep_{name}, unit={unit})\n")
    };
    let checks: String = checks.iter().map(check).collect();
    Ok(format!(
        "# Repeats a Halfstep run from the same start, for the same number of iterations.\n\
         {imports}\n\nprint({title})\nX = {data}\n\n\
         # scikit-learn loses digits on data that is far from 0.\norigin = X.mean(axis=0)\nX = X - origin\n\n\
         {fit}{clusters}\n\n\n\
         def check(name, found, halfstep, unit):\n    \
         \"\"\"Differences are in units of the spread, so the data's offset does not loosen the check.\"\"\"\n    \
         np.testing.assert_allclose((found - halfstep) / unit, 0, atol={TOLERANCE}, err_msg=f\"The {{name}} differ.\")\n\n\n\
         {checks}print(\"This agrees with Halfstep.\")\n"
    ))
}
