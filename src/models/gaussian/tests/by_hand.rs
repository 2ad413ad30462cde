//! The floor, the constraints and the care for digits, on numbers worked by hand.

use super::super::covariance::diagonal;
use super::super::*;
use crate::kit::points::projection::Projection;
use crate::testing::{assert_close, open, state};

fn matrix(rows: [[f64; 2]; 2]) -> DMatrix<f64> {
    DMatrix::from_row_slice(2, 2, rows.as_flattened())
}

fn gaussian(mean: [f64; 2], covariance: [[f64; 2]; 2]) -> Gaussian {
    Gaussian::new(&mean, &covariance.map(Vec::from))
}

fn iterated(data: Value, start: Value, covariance: &str) -> Value {
    let options = json!({ "covariance": covariance, "maxIterations": 1 });
    state(&open(
        &json!({ "halfstep": 1, "model": "gaussian", "data": data, "start": start, "options": options, "step": 2 }),
    ))
}

#[test]
fn the_floor_follows_each_axis_and_a_sphere_follows_the_widest() {
    for (kind, floors) in [(CovarianceType::Diagonal, [4e-9, 16e-9]), (CovarianceType::Spherical, [16e-9; 2])] {
        assert_eq!(kind.floored(&DMatrix::zeros(2, 2), &[4.0, 16.0]), Some(diagonal(&floors)));
    }
    // The flat direction is (1, −1) / √2.
    let floored = CovarianceType::Full.floored(&matrix([[1.0; 2]; 2]), &[1.0; 2]).unwrap();
    assert!((floored - matrix([[1.0 + 5e-10, 1.0 - 5e-10], [1.0 - 5e-10, 1.0 + 5e-10]])).amax() < 1e-14);
}

#[test]
fn unequal_covariances_are_tied_at_their_mean() {
    let given = [matrix([[1.0, 0.0], [0.0, 2.0]]), matrix([[3.0, 1.0], [1.0, 6.0]])];
    assert_eq!(CovarianceType::Tied.convert(&given), vec![matrix([[2.0, 0.5], [0.5, 4.0]]); 2]);
    // Equal ones are left alone: the mean of three times 0.1 rounds to another number.
    let equal = vec![diagonal(&[0.1]); 3];
    assert_eq!(CovarianceType::Tied.convert(&equal), equal);
}

#[test]
fn a_tied_variance_passes_over_an_empty_component_and_collapses_for_all() {
    let start =
        json!({ "weights": [0.5, 0.25, 0.25], "means": [[0], [9], [20]], "covariances": [[[1]], [[1]], [[1]]] });
    let after = |points: Value| iterated(json!({ "points": points, "labels": [0, 0, 1, 1] }), start.clone(), "tied");
    // (1 + 1 + 4 + 4) / 4
    assert_eq!(after(json!([[0], [2], [7], [11]]))["params"]["covariances"], json!([[[2.5]], [[2.5]], [[2.5]]]));
    let notices = after(json!([[0], [0], [7], [7]]))["notices"].take();
    assert_eq!(notices.as_array().unwrap().iter().filter(|notice| notice["code"] == Notice::COLLAPSED).count(), 3);
}

#[test]
fn one_far_coordinate_of_one_component_loses_no_digits_at_any_scale() {
    for unit in [1.0, 1e-4] {
        let points = [[0.1, 0.1], [0.2, 0.3], [0.3, 0.2], [0.1, 0.1], [0.3, 0.3]].map(|point| point.map(|x| x * unit));
        let means = [[1e4, 0.2], [0.2, 0.2], [5.0, 5.0]].map(|mean| mean.map(|x| x * unit));
        let covariances = [[[1, 0], [0, 1]]; 3];
        let start = json!({ "weights": [0.5, 0.25, 0.25], "means": means, "covariances": covariances });
        let after = iterated(json!({ "points": points, "labels": [0, 0, 0, 1, 1] }), start, "diag");
        assert_close(after["params"]["covariances"][0][0][0].as_f64().unwrap() / (unit * unit), 0.02 / 3.0, 1e-12);
        assert_eq!(after["params"]["means"][2], json!(means[2]));
    }
}

#[test]
fn components_differ_in_standard_deviations_and_not_by_rounding() {
    let spread = [[4.0, 1.0], [1.0, 9.0]];
    for (other, difference) in [
        (gaussian([0.0, 2.0], spread), 1.0 / 2.0),
        (gaussian([-1.0, 2.0], [[4.0, 4.0], [4.0, 9.0]]), 3.0 / 6.0),
        (gaussian([-1.0, 2.0], [[4.0, 1.0], [1.0, 18.0]]), 9.0 / 9.0),
    ] {
        assert_close(Gaussians::difference(&gaussian([-1.0, 2.0], spread), &other), difference, 1e-12);
    }
    let [far, next] = [-1e9, f64::next_up(-1e9)].map(|x| gaussian([x, 0.0], spread));
    assert_eq!(Gaussians::difference(&far, &next), 0.0);
}

#[test]
fn a_marginal_in_the_plane_maps_standard_numbers_by_its_cholesky_factor() {
    let covariance = [[10.0, 0.5, 2.0], [0.5, 7.0, 0.5], [2.0, 0.5, 4.0]].map(Vec::from);
    let marginal = Bivariate::marginal(&Gaussian::new(&[10.0, 20.0, 30.0], &covariance), &Projection::Axes([2, 0]));
    // [[4, 2], [2, 10]] has the factor [[2, 0], [1, 3]].
    assert_eq!(marginal.point_at([1.0, 2.0]), [30.0 + 2.0, 10.0 + 1.0 + 6.0]);
    let collapsed = Bivariate::marginal(&gaussian([0.0; 2], [[0.0; 2]; 2]), &Projection::Axes([0, 1]));
    assert!(collapsed.log_peak.is_finite());
}
