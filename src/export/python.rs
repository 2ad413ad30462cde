//! A scikit-learn script that repeats a run, and checks that it ends where the run did.

use super::{csv, title};
use crate::models::abilities::Estimator;
use crate::models::prelude::*;
use crate::scenario::Snapshot;

/// More points than this, or more numbers, are read from the table's CSV file.
const MOST_LISTED: usize = 2000;
const MOST_LISTED_NUMBERS: usize = 10_000;
const LINE_LENGTH: usize = 100;

/// How scikit-learn repeats the run, as far as it is known up to `last`, or why it cannot.
pub fn estimator(fit: &AnyFit, last: Step) -> Result<Estimator, String> {
    let history = fit.history();
    let last = last.min(history.known());
    let refuse = |reason: &str| format!("scikit-learn {reason}.");
    let estimator = with_fit!(fit, fit => Abilities::scikit_learn(fit, last.round())).map_err(refuse)?;
    let happens =
        |code: &str| (0..=last.0).flat_map(|step| history.notices(Step(step))).any(|notice| notice.code == code);
    let obstacles = [
        (fit.points().is_some_and(|data| data.points.has_gaps()), "cannot fit points with missing coordinates"),
        (history.row_count() < fit.k().max(2) as f64, "needs two or more points, and at least one for each cluster"),
        (happens(Notice::EMPTY_CLUSTER), "treats an empty cluster differently, and this run has one"),
        (happens(Notice::COLLAPSED), "treats a collapsed Gaussian differently, and this run has one"),
    ];
    obstacles.iter().find(|(applies, _)| *applies).map_or(Ok(estimator), |(_, reason)| Err(refuse(reason)))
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

/// Repeats the run up to the snapshot's step, which follows at least one M-step.
pub fn script(snapshot: &Snapshot, data_file: Option<String>) -> Result<String, String> {
    let Estimator { imports, fit, attribute, expected } = estimator(&snapshot.fit, snapshot.step)?;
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
    Ok(format!(
        "# Repeats a Halfstep run from the same start, for the same number of iterations.\n\
         {imports}\n\nprint({title})\nX = {data}\n\n{fit}{clusters}\n\nhalfstep = {expected}\n\
         np.testing.assert_allclose(model.{attribute}, halfstep, rtol=0, atol=1e-6 * np.abs(X).max())\n\
         print(\"This agrees with Halfstep.\")\n"
    ))
}
