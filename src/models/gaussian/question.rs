//! How a question on Gaussians is worded and typed.

use super::spec::GaussianOptions;
use super::{CovarianceType, Gaussians};
use crate::input::{plain, sort};
use crate::models::prelude::*;
use crate::models::question::numbers::{WEIGHTS, by_cluster, lists, refuse, tuple};
use crate::models::question::{Choice, Cue, Draft, Entry, Form, Marks, Sorted, in_words, mentions, points};

/// Places in `FORM.rules`.
const SPREAD: usize = 0;
const SHAPE: usize = 1;
const SHARED: usize = 2;
const SHAPES: [CovarianceType; 4] =
    [CovarianceType::Full, CovarianceType::Diagonal, CovarianceType::Spherical, CovarianceType::Tied];

fn is_deviation(text: &str) -> usize {
    let is_squared =
        ["²", "^2", "**2", "Σ", "Sigma"].iter().any(|mark| text.contains(mark)) || mentions(text, "var|cov") > 0;
    // Copied from a PDF, σ² is σ2.
    let has_lost_square = text.starts_with("σ2") || text.starts_with("sigma2");
    usize::from(!is_squared && !has_lost_square && mentions(text, "σ|sigma|std|sd|deviation") > 0)
}

/// Splits off the number that the text ends with, such as the 2 of "Σ = 2 ×". It may be empty.
fn split_factor(text: &str) -> (&str, &str) {
    let scaled = text.trim_end_matches([' ', '*', '×', '·']);
    scaled.split_at(scaled.trim_end_matches(|letter: char| letter.is_ascii_digit() || "./".contains(letter)).len())
}

/// With I, 2 I and diag(1, 2) written out, so that they can stand beside other matrices.
fn with_matrices(text: &str, d: usize) -> String {
    let matrix = |diagonal: &[&str]| {
        let row = |i: usize| {
            (0..d).map(|j| if i == j { diagonal[i % diagonal.len()] } else { "0" }).collect::<Vec<_>>().join(", ")
        };
        format!("[[{}]]", (0..d).map(row).collect::<Vec<_>>().join("], ["))
    };
    let mut written = String::new();
    let mut rest = text;
    // Far more than any start has.
    for _ in 0..4 * MAX_CLUSTERS {
        let is_identity = |at: &usize| {
            !rest[at + 1..].starts_with(char::is_alphabetic) && !rest[..*at].ends_with(char::is_alphabetic)
        };
        let identity = rest.match_indices("I").map(|(at, _)| at).find(is_identity);
        let diagonal = rest.split_once("diag(").filter(|(before, _)| identity.is_none_or(|at| before.len() < at));
        let (before, entries, after) =
            match (diagonal.and_then(|(before, after)| Some((before, after.split_once(')')?))), identity) {
                (Some((before, (inside, after))), _) if inside.split(',').count() == d => {
                    (before.trim_end_matches("np."), inside.trim_matches(['[', ']']).split(',').collect(), after)
                }
                (None, Some(at)) => {
                    let (before, factor) = split_factor(&rest[..at]);
                    let factor = if factor.is_empty() { "1" } else { factor };
                    (
                        before,
                        vec![factor],
                        rest[at + 1..].trim_start_matches(|letter: char| letter == '_' || letter.is_ascii_digit()),
                    )
                }
                _ => break,
            };
        written += before;
        written += &matrix(&entries);
        rest = after;
    }
    written + rest
}

/// For each component or for all: a variance, a variance for each axis, or a matrix.
fn covariances(draft: &mut Draft, entry: &Entry, text: &str) -> Result<String> {
    let d = draft.dimensions();
    let k = draft.k;
    let lists = lists(&with_matrices(&plain(text), d))?;
    let values = lists.concat();
    // With K = d, K diagonals have as many numbers as one matrix.
    let is_symmetric = || (0..d * d).all(|at| values[at] == values[at % d * d + at / d]);
    let is_one_matrix = values.len() == d * d && (k != d || is_symmetric());
    let size = match values.len() {
        count if count == k * d * d || is_one_matrix => d * d,
        count if count == k * d => d,
        count if count == k || count == 1 => 1,
        count if d == 1 => return refuse(format!("It gives {count}. Type one for each of the {k}, or one for all.")),
        count => {
            return refuse(format!(
                "It has {count} numbers. Type {k} matrices of {d} × {d}, or one for all, or a variance for each."
            ));
        }
    };
    let are_deviations = draft.chosen[SPREAD] == 1 && (d == 1 || size < d * d);
    Refusal::when(
        are_deviations && values.iter().any(|value| *value < 0.0),
        "A standard deviation cannot be negative.",
    )?;
    let given: Vec<&[f64]> = values.chunks(size).cycle().take(k).collect();
    let variance = |value: f64| if are_deviations { number::square(value) } else { value };
    let cell = |given: &[f64], i: usize, j: usize| match given.len() == d * d {
        true => variance(given[i * d + j]),
        false if i == j => variance(given[i % size]),
        false => 0.0,
    };
    let matrix = |given: &&[f64]| (0..d).map(|i| (0..d).map(|j| cell(given, i, j)).collect()).collect();
    let matrices: Vec<Vec<Vec<f64>>> = given.iter().map(matrix).collect();
    let shown = |(k, matrix): (usize, &Vec<Vec<f64>>)| {
        format!("{} = [{}]", cluster_name(k), matrix.iter().map(|row| tuple(row)).collect::<Vec<_>>().join(", "))
    };
    let reading = match d {
        1 => format!("σ²: {}", by_cluster(ModelKind::Gaussian, &matrices.concat())),
        _ => in_words(&matrices.iter().enumerate().map(shown).collect::<Vec<_>>()),
    };
    draft.params[entry.field] = matrices.into();
    Ok(if values.len() == size && k > 1 { format!("The same for each. {reading}") } else { reading })
}

/// Also "0.4 N(x | 0, 1)", which gives a weight, a mean and a variance, and "unit variance".
fn sort_normals(text: &str, cues: &[Cue], marks: Marks) -> Sorted {
    let plain = plain(text);
    let mut normals: [Vec<&str>; 3] = Default::default();
    let mut rest = String::new();
    let mut left = plain.as_str();
    // Among lettered points, N(1, 2) follows M.
    while let Some((before, after)) =
        left.split_once("N(").filter(|_| !plain.contains("M(") && normals[0].len() <= MAX_CLUSTERS)
    {
        let Some((inside, after)) = after.split_once(')') else { break };
        let parameters = inside.rsplit(['|', ';']).next().and_then(|both| both.split_once(','));
        let Some((mean, variance)) = parameters.filter(|(mean, _)| number::parse(mean).is_some()) else { break };
        let (before, factor) = split_factor(before);
        let is_weight = number::parse(factor).is_some() && !before.ends_with(char::is_alphabetic);
        normals[0].push(mean.trim());
        normals[1].push(variance.trim());
        rest += before;
        if is_weight {
            normals[2].push(factor);
        } else {
            rest += factor;
        }
        rest += " N ";
        left = after;
    }
    rest += left;
    let mut sorted = sort(if normals[0].is_empty() { text } else { &rest }, cues, marks);
    for (found, values) in sorted.found.iter_mut().zip(normals).filter(|(found, _)| found.is_empty()) {
        *found = values.join(", ");
    }
    if sorted.found[1].is_empty() && mentions(text, "unit var|unit cov|identity") > 0 {
        sorted.found[1] = "I".into();
    }
    sorted
}

/// A question on a line may ask for σ.
fn deviations(fit: &AnyFit, round: usize) -> Option<String> {
    let params = fit.of::<Mixture<Gaussians>>().filter(|fit| fit.dimensions() == 1)?.run.params(round);
    let roots: Vec<Vec<f64>> = params.components.iter().map(|gaussian| vec![gaussian.covariance[0].sqrt()]).collect();
    Some(format!(
        "The standard deviations σ are the variances’ square roots: {}.",
        by_cluster(ModelKind::Gaussian, &roots)
    ))
}

pub const FORM: Form = Form {
    label: "Gaussians",
    cues: "gauss|gmm|normal dist|σ|variance|covariance|standard dev|n(x",
    example: "Fit a mixture of two Gaussians to the data 1, 2, 4, 7, 9. Start from μ1 = 2, μ2 = 7, σ1 = 1, σ2 = 2, \
              π1 = 0.4, π2 = 0.6.",
    entries: &[
        Entry::new("means", "Means μ", "2, 7 or (1, 7), (8, 4)", Cue::new("μ mu Mu m u", "mean"), points::centres),
        Entry::new(
            "covariances",
            "Variances",
            "1, 4 or [[2, 0], [0, 1]], I",
            Cue::new("σ Σ sigma Sigma s S v", "variance covariance deviation cov var std sd sigma"),
            covariances,
        ),
        WEIGHTS,
    ],
    rules: &[
        Choice {
            key: "spread",
            label: "Given as",
            options: &["Variance σ²", "Deviation σ"],
            infer: is_deviation,
            dimensions: 1..2,
            entry: Some("covariances"),
        },
        Choice {
            key: "covariance",
            label: "Covariance",
            options: &["Full", "Diagonal", "Spherical", "Tied"],
            infer: |text| {
                ["diagonal", "spherical|isotropic", "tied|shared cov|common cov"]
                    .iter()
                    .position(|cue| mentions(text, cue) > 0)
                    .map_or(0, |at| at + 1)
            },
            dimensions: 2..usize::MAX,
            entry: None,
        },
        Choice {
            key: "variance",
            label: "New variance",
            options: &["One each", "Tied"],
            infer: |text| mentions(text, "tied|shared var|common var").min(1),
            dimensions: 1..2,
            entry: None,
        },
    ],
    options: |chosen| {
        let shape = if chosen[SHARED] == 1 { CovarianceType::Tied } else { SHAPES[chosen[SHAPE]] };
        written(&GaussianOptions {
            covariance: Some(shape).filter(|shape| *shape != CovarianceType::Full),
            regularisation: None,
        })
    },
    sort: sort_normals,
    remark: deviations,
    ..Form::USUAL
};
