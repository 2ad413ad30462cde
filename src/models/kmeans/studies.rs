//! What the studies and the Python export need of k-means.

use super::spec::KMeansOptions;
use super::{CentreKind, Centres, KMeans};
use crate::kit::field::name_of;
use crate::models::abilities::{Estimator, Phrase, numpy_array};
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

    fn scikit_learn(fit: &Fit<Self>, iterations: usize) -> Result<Estimator, &'static str> {
        if fit.model().order != 2.0 {
            return Err("measures only Euclidean distance");
        }
        if fit.model().centre == CentreKind::Medoid {
            return Err("has no medoids");
        }
        if fit.model().centre == CentreKind::Median {
            return Err("has no medians");
        }
        let k = fit.k();
        let [start, end] = [0, iterations].map(|round| numpy_array(fit.run.params(round).to_vec()));
        Ok(Estimator {
            imports: "import numpy as np\nfrom sklearn.cluster import KMeans",
            fit: format!(
                "model = KMeans({k}, init={start}, n_init=1, max_iter={iterations}, tol=0).fit(X)\n\
                 print(\"centres\", model.cluster_centers_, \"sum of squares\", model.inertia_, sep=\"\\n\")"
            ),
            attribute: "cluster_centers_",
            expected: end,
        })
    }
}
