//! How merged counts, Bayesian networks and hidden Markov models are written.

mod counts;

use crate::scenario::limits::MAX_SEED;
use crate::scenario::{Field, Refusal};

/// Reads names that are neither empty nor repeated.
fn read_names<'a>(fields: impl Iterator<Item = Field<'a>>) -> Result<Vec<String>, Refusal> {
    let mut names: Vec<String> = Vec::new();
    for field in fields {
        match field.text()? {
            "" => return Err(field.expected("a name")),
            name if names.iter().any(|earlier| earlier == name) => {
                return Err(field.expected("a name that is not repeated (no duplicates)"));
            }
            name => names.push(name.into()),
        }
    }
    Ok(names)
}

fn as_strs(names: &[String]) -> Vec<&str> {
    names.iter().map(String::as_str).collect()
}

/// How many times something was seen. It need not be whole.
fn read_count(count: &Field) -> Result<f64, Refusal> {
    count.at_least(0.0)?;
    count.number_where(&format!("a count of at most {MAX_SEED}"), |count| count <= MAX_SEED as f64)
}
