//! What the studies and the Python export need of k-means.

use super::spec::KMeansOptions;
use super::{CentreKind, Centres, KMeans};
use crate::kit::field::name_of;
use crate::models::abilities::{Check, Estimator, Phrase, Repeat, TOLERANCE, TOO_FEW_DIGITS, numpy_array};
use crate::models::prelude::*;

impl Abilities for KMeans {
    const RIVAL: Option<ModelKind> = Some(ModelKind::Gaussian);

    fn variants(_: &Scenario<Self>) -> Vec<(String, Value)> {
        let variant = |label: &str, centre, order| {
            (label.into(), written(&KMeansOptions { centre: Some(centre), minkowski: Some(order), root: None }))
        };
        vec![
            variant("Means", CentreKind::Mean, 2.0),
            variant("Medians (r = 1)", CentreKind::Mean, 1.0),
            variant("Medoids", CentreKind::Medoid, 2.0),
        ]
    }

    fn option_phrases(options: &KMeansOptions) -> Vec<Phrase> {
        let centre = options.centre.unwrap_or_default();
        vec![
            Phrase::new("centre", name_of(&centre) + "s", centre == CentreKind::Mean),
            Phrase::new("minkowski", format!("r = {}", stringify(&written(&options.order()))), options.order() == 2.0),
        ]
    }

    fn nudged(fit: &Fit<Self>, centres: &Centres) -> Option<Centres> {
        fit.model().nudged(centres)
    }

    fn scikit_learn<'a>(fit: &'a Fit<Self>, iterations: usize, budget: &'a Budget) -> Repeat<'a> {
        if fit.model().order != 2.0 {
            return Err("measures only Euclidean distance");
        }
        if fit.model().centre == CentreKind::Medoid {
            return Err("has no medoids");
        }
        if fit.model().centre == CentreKind::Median {
            return Err("has no medians");
        }
        Ok(Box::pin(async move { Ok(estimator(fit, iterations, tie_break(fit, iterations, budget).await?)) }))
    }
}

/// Rounding error settles a tie in scikit-learn, where here it goes to the earlier centre. Adding k·ε to each cost at
/// centre k does the same there. This finds an ε that gives every label of the run, or 0 if the run needs none.
async fn tie_break(fit: &Fit<KMeans>, iterations: usize, budget: &Budget) -> Result<f64, &'static str> {
    let model = fit.model();
    let axes = model.points.axes();
    let gap_between_doubles = |size: f64| size.next_up() - size;
    let last_places: Vec<f64> =
        axes.iter().map(|axis| gap_between_doubles(axis.min.abs().max(axis.max.abs()))).collect();
    if axes.iter().zip(&last_places).any(|(axis, last)| *last > TOLERANCE * axis.unit_variance().sqrt()) {
        return Err(TOO_FEW_DIGITS);
    }
    let last_place = last_places.iter().map(|last| last * last).sum::<f64>().sqrt();
    let origin: Vec<f64> = axes.iter().map(|axis| axis.mean).collect();
    let mut least = 0f64;
    let mut most = f64::INFINITY;
    for round in 0..iterations {
        fit.run.reach(Step::arriving_at(round), budget).await;
        let centres = fit.run.params(round);
        let labels = model.labels(&centres);
        let norms: Vec<f64> = centres.iter().map(|centre| model.cost(centre.iter().copied(), &origin)).collect();
        let bound = |rows: Range<usize>| {
            for row in rows {
                let own = usize::from(labels[row]);
                let own_cost = model.row_cost(row, &centres[own]);
                for other in (0..centres.len()).filter(|other| *other != own) {
                    let cost = model.row_cost(row, &centres[other]);
                    // It finds ‖c‖² − 2x·c, and its centres are not rounded at the data's offset.
                    let error = 16.0 * f64::EPSILON * (norms[own] + norms[other] + cost)
                        + 2.0 * last_place * cost.sqrt()
                        + f64::MIN_POSITIVE;
                    // cost + other·ε must exceed own_cost + own·ε by more than the error.
                    let limit = (error + own_cost - cost) / (other as f64 - own as f64);
                    if other > own { least = least.max(limit) } else { most = most.min(limit) }
                }
            }
        };
        budget.for_chunks(labels.len(), centres.len() * model.distance_units(), bound).await;
    }
    if least >= most {
        return Err("has too few digits to tell which of two centres is nearer to one of this run’s points");
    }
    Ok((2.0 * least).min((least + most) / 2.0))
}

fn estimator(fit: &Fit<KMeans>, iterations: usize, tie_break: f64) -> Estimator {
    let k = fit.k();
    let [start, expected] = [0, iterations].map(|round| numpy_array(fit.run.params(round).to_vec()));
    let steps = match tie_break {
        0.0 => format!(
            "model = KMeans({k}, init=start - origin, n_init=1, max_iter={iterations}, tol=0).fit(X)\n\
             centres = model.cluster_centers_ + origin\n"
        ),
        _ => format!(
            "# In this run a point is equally near two centres. Halfstep gives it to the earlier one, where scikit-learn\n\
             # leaves that to rounding error. So each later centre is set a little further off, along an extra axis.\n\
             extra = np.sqrt({} * np.arange({k}))\n\
             X = np.column_stack([X, np.zeros(len(X))])\n\
             centres = start - origin\n\
             for iteration in range({iterations}):\n    \
             model = KMeans({k}, init=np.column_stack([centres, extra]), n_init=1, max_iter=1).fit(X)\n    \
             centres = model.cluster_centers_[:, :-1]\n\
             model.cluster_centers_[:, -1] = extra\n\
             centres = centres + origin\n",
            stringify(&tie_break.into())
        ),
    };
    let deviations: Vec<f64> = fit.model().points.axes().iter().map(|axis| axis.unit_variance().sqrt()).collect();
    Estimator {
        imports: "import numpy as np\nfrom sklearn.cluster import KMeans",
        fit: format!(
            "start = {start}\n{steps}print(\"centres\", centres, \"sum of squares\", model.inertia_, sep=\"\\n\")"
        ),
        checks: vec![Check { name: "centres", expected, unit: numpy_array(deviations) }],
    }
}
