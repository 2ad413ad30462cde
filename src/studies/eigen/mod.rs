//! Σ = V Λ Vᵀ for a Gaussian in the plane, written out beneath the run's own picture.

#[cfg(test)]
mod tests;

use crate::studies::theory::prelude::*;

const BAND_HEIGHT: f64 = 96.0;
const WIDEST: f64 = 680.0;

#[derive(Clone)]
pub struct Eigen;

/// An entry of Σ, V, Λ or Vᵀ. Those off Λ's diagonal are 0, and no number of the run.
fn entry(matrix: usize, round: usize, k: usize, row: usize, column: usize) -> Option<Quantity> {
    match matrix {
        0 => Some(Quantity::new("covariance", round, &[k, if row == column { row } else { 2 }])),
        1 => Some(Quantity::new("eigenvector", round, &[k, column, row])),
        2 => (row == column).then(|| Quantity::new("eigenvalue", round, &[k, row])),
        _ => entry(1, round, k, column, row),
    }
}

impl Open for Eigen {
    const ABOUT: About =
        About { keeps_plot: true, ..about("eigen", "The covariance’s axes", "What shapes each ellipse?", &[]) };
    type Settings = ();

    fn is_offered(fit: &AnyFit) -> bool {
        fit.explainer().find("eigenvalue", 0, [0; 3]).is_some()
    }

    async fn open(_: &AnyFit, _: &(), _: Option<&Self>, _: &Budget) -> Result<Self> {
        Ok(Self)
    }
}

impl Study for Eigen {}

impl StudyStage for Eigen {
    fn draw(&self, studied: &Studied, frame: &Frame, scene: &mut Scene) {
        let [width, height] = scene.size;
        let top = (height - BAND_HEIGHT).max(BAND_HEIGHT);
        scene.inset(studied.fit.stage(frame, [width, top], scene.theme), [0.0; 2], 1.0);
        scene.clip(None);
        let k = frame.focus().cluster.unwrap_or(0);
        // A matrix is 2.2 units wide, and the equals sign 0.4.
        let unit = (width - 8.0).min(WIDEST) / 9.2;
        let style = TextStyle::new(scene.theme.ink, (0.31 * unit).min(17.0), Align::Centre);
        let heading = TextStyle { size: 16.0, ..style }.bold();
        let y = top + 60.0;
        scene.text([width / 2.0 - 2.2 * unit, y], "=", heading);
        let own = if studied.k() > 1 { format!("Σ of {}", cluster_name(k)) } else { "Σ".into() };
        for (matrix, (name, offset)) in [(&*own, -3.5), ("V", -0.9), ("Λ", 1.3), ("Vᵀ", 3.5)].into_iter().enumerate()
        {
            let x = width / 2.0 + offset * unit;
            scene.text([x, y - 44.0], name, heading);
            for side in [-1.0, 1.0] {
                let [edge, tip] = [1.03, 0.93].map(|reach| x + side * reach * unit);
                let bracket = vec![[tip, y - 28.0], [edge, y - 28.0], [edge, y + 28.0], [tip, y + 28.0]];
                scene.line(bracket, Stroke::new(style.colour, 1.5));
            }
            for [row, column] in [[0, 0], [0, 1], [1, 0], [1, 1]] {
                let at = [x + 0.96 * (column as f64 - 0.5) * unit, y + 26.0 * (row as f64 - 0.5)];
                let Some(quantity) = entry(matrix, frame.step.round(), k, row, column) else {
                    scene.text(at, "0", style);
                    continue;
                };
                let text = number::result(studied.term(quantity).value, 2);
                let size = style.size.min(unit * style.size / style.width_of(&text));
                marks::number(scene, frame, quantity, at, &text, TextStyle { size, ..style });
            }
        }
    }
}
