//! k-means and its variants, as a lecture writes them.

use super::{CentreKind, KMeans};
use crate::kit::explain::algorithm::{Algorithm, WriteAlgorithm};
use crate::kit::prelude::*;

const MEANINGS: &str = "\
    x coordinate i: Data: the position of point i.
    d distance ik: Distance: how far point i is from cluster k.
    r membership ik: Assignment: 1 if point i is in cluster k, else 0.
    N size k: The number of points in cluster k.";
/// It goes first, where the table gives roots.
const ROOT: &str = "d root-distance ik: Distance: how far point i is from cluster k.";

impl WriteAlgorithm for KMeans {
    fn algorithm(fit: &Fit<Self>) -> Algorithm {
        let model = fit.model();
        let order = number::short(model.order, 4);
        let power = if model.order == 1.0 { String::new() } else { format!("^{{{order}}}") };
        let shown_power = if model.root { "" } else { &power };
        let gaps = format!(r"\sum_j |x_{{ij}} - c_{{kj}}|{power}");
        let distance = match model.order {
            2.0 if fit.dimensions() == 1 && !model.root => "(x_i - c_k)²".into(),
            _ if fit.dimensions() == 1 => ["|x_i - c_k|", shown_power].concat(),
            2.0 => ["‖x_i - c_k‖", shown_power].concat(),
            _ if shown_power == power => gaps,
            _ => format!("({gaps})^{{1/{order}}}"),
        };
        let [centres, centre] = match model.centre {
            CentreKind::Centroid => ["the centroids c", "c centre k: Centroid: the mean of cluster k’s points."],
            CentreKind::Medoid => ["the medoids c", "c centre k: Medoid: the most central of cluster k’s points."],
            _ => ["the centres c", "c centre k: The centre of cluster k."],
        };
        let root = if fit.distance_kind() == super::explain::ROOT { ROOT } else { "" };
        let mut algorithm =
            Algorithm { meanings: vec![root, centre, MEANINGS], centre: model.noun(), ..Algorithm::default() };
        algorithm.parameters.push((centres, false));
        let Algorithm { e_step, m_step, .. } = &mut algorithm;
        e_step.formula(&["d_{ik}", shown_power, "=", &distance].concat(), "distance root-distance");
        let nearest = [r"\resp_{ik} = 1 \text{ if } k = \argmin_j d_{ij}", shown_power, r", &\text{ else } 0"];
        e_step.formula(&nearest.concat(), "membership");
        let cost_power = if model.cost_is_root() { "" } else { &power };
        let least = [r"c_k = \argmin_c \sum_i \resp_{ik} \, d(x_i, c)", cost_power].concat();
        match model.centre {
            CentreKind::Centroid => {
                m_step.formula(r"N_k = \sum_i \resp_{ik}", "size");
                m_step.formula(r"c_k = \frac{1}{N_k} \sum_i \resp_{ik} \, x_i", "centre member-sum");
            }
            CentreKind::Median => {
                m_step.formula(r"c_k = \text{median of the } x_i &\text{ with } \resp_{ik} = 1", "centre");
                if fit.dimensions() > 1 {
                    m_step.words("Each axis has its own median.");
                }
            }
            CentreKind::Mean => m_step.formula(&least, "centre"),
            CentreKind::Medoid => {
                m_step.formula(&least, "centre");
                m_step.words("Only the cluster’s own points are tried as c.");
            }
        }
        algorithm
    }
}
