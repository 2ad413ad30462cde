use super::*;
use crate::studies::theory::tests::*;
use proptest::prelude::*;

proptest! {
    #![proptest_config(seeded(20))]

    #[test]
    fn the_matrices_multiply_to_the_covariance(xx in 0.1..9.0, yy in 0.1..9.0, correlation in -0.95..0.95) {
        let xy = correlation * f64::sqrt(xx * yy);
        let start = json!({ "weights": [1], "means": [[0, 0]], "covariances": [[[xx, xy], [xy, yy]]] });
        let data = json!({ "points": [[0, 0], [1, 2], [2, 1]] });
        let fit = crate::testing::fit(&json!({ "halfstep": 1, "model": "gaussian", "data": data, "start": start }));
        let matrix = |which| {
            let value = |row, column| entry(which, 0, 0, row, column).map_or(0.0, |it| fit.explainer().term(it).value);
            nalgebra::Matrix2::from_fn(value)
        };
        prop_assert_eq!(matrix(0), nalgebra::Matrix2::new(xx, xy, xy, yy));
        prop_assert!((matrix(1) * matrix(2) * matrix(3) - matrix(0)).norm() < 1e-9);
    }
}
