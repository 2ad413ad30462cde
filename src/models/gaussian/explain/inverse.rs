//! A covariance's determinant and inverse: by the 2 × 2 rules in the plane, and by the Cholesky factor in more dimensions.
//!
//! Each number's last index is 0 for the whole covariance, or 1 + a row for the part of it that the row has seen.

use super::GaussianFit;
use crate::models::gaussian::{Gaussians, Multivariate};
use crate::models::prelude::*;

/// [cluster, part]
const DETERMINANT: &str = "determinant";
const LOG_DETERMINANT: &str = "log-determinant";
/// [cluster, entry, part]
const INVERSE: &str = "inverse";
/// Of L, and of L⁻¹. The entry is read on or below the diagonal.
const CHOLESKY: &str = "cholesky";
const CHOLESKY_INVERSE: &str = "cholesky-inverse";

/// A longer product is given through its logarithm.
const LONGEST_PRODUCT: usize = 6;
const CHOLESKY_NOTE: &str = "L is the Cholesky factor: the lower triangle for which L Lᵀ = Σ.";

/// The formula for row i and column j, and a note on it.
type EntryFormula = for<'a> fn(&Seen<'a>, usize, usize) -> (Expr<'a>, &'static str);

/// One component's covariance, over the axes that a row has seen.
#[derive(Clone)]
pub struct Seen<'a> {
    fit: &'a GaussianFit,
    round: usize,
    k: usize,
    part: usize,
    pub axes: Vec<usize>,
}

impl<'a> Seen<'a> {
    fn new(fit: &'a GaussianFit, round: usize, k: usize, part: usize) -> Self {
        let is_seen = |axis: &usize| part == 0 || !fit.family().points.axes()[*axis].values[part - 1].is_nan();
        Self { fit, round, k, part, axes: (0..fit.dimensions()).filter(is_seen).collect() }
    }

    pub fn by(fit: &'a GaussianFit, round: usize, row: usize, k: usize) -> Self {
        Self::new(fit, round, k, if fit.family().points.is_complete(row) { 0 } else { row + 1 })
    }

    fn of(fit: &'a GaussianFit, Quantity { kind, round, at }: Quantity) -> Self {
        Self::new(fit, round, at[0], at[if matches!(kind, DETERMINANT | LOG_DETERMINANT) { 1 } else { 2 }])
    }

    pub fn density(&self) -> Rc<Multivariate> {
        let gaussian = &self.fit.run.params(self.round).components[self.k];
        if self.part == 0 { Multivariate::of(gaussian) } else { Multivariate::of(&gaussian.marginal(&self.axes)) }
    }

    pub fn symbol(&self, name: &str) -> Symbol {
        let symbol = Symbol::new(name).cluster(self.k);
        if self.part == 0 { symbol } else { symbol.text("seen") }
    }

    pub fn determinant(&self) -> Term {
        self.fit.term(Quantity::new(DETERMINANT, self.round, &[self.k, self.part]))
    }

    pub fn log_determinant(&self) -> Expr<'a> {
        self.fit.input(LOG_DETERMINANT, self.round, &[self.k, self.part])
    }

    fn matrix(&self) -> Array<'a> {
        self.fit.covariance_block(self.symbol("Σ"), self.round, self.k, [self.axes.clone(), self.axes.clone()])
    }

    pub fn inverse(&self) -> Array<'a> {
        let Self { fit, round, k, part, .. } = *self;
        let entry = move |entry| Quantity::new(INVERSE, round, &[k, entry, part]);
        fit.block(self.symbol("Σ").raised("−1"), [self.axes.clone(), self.axes.clone()], entry)
    }

    /// Here and below, i and j count the axes that are seen.
    fn covariance(&self, i: usize, j: usize) -> Expr<'a> {
        self.fit.covariance(self.round, self.k, self.axes[i], self.axes[j])
    }

    fn input(&self, kind: &'static str, i: usize, j: usize) -> Expr<'a> {
        self.fit.input(kind, self.round, &[self.k, self.fit.entry(self.axes[i], self.axes[j]), self.part])
    }

    /// Σ term(m), for m in the range.
    fn sum(&self, range: Range<usize>, term: impl Fn(&Self, usize) -> Expr<'a> + 'a) -> Expr<'a> {
        let seen = self.clone();
        Expr::sum("m", range.len(), move |place| term(&seen, range.start + place))
    }

    /// The entry's row i and column j ≤ i, unless one of its axes is missing.
    fn place(&self, entry: usize) -> Option<(usize, usize)> {
        let (j, i) = self.fit.place(entry);
        self.axes.binary_search(&i).ok().zip(self.axes.binary_search(&j).ok())
    }

    fn name(&self) -> String {
        let part = if self.part == 0 { String::new() } else { format!(", over what point {} shows", self.part) };
        format!("{}’s covariance{part}", cluster_name(self.k))
    }
}

fn determinant(fit: &GaussianFit, quantity: Quantity) -> Working<'_> {
    let seen = Seen::of(fit, quantity);
    let (formula, note) = match seen.axes.len() {
        1 => (seen.covariance(0, 0), ""),
        2 => (seen.covariance(0, 0) * seen.covariance(1, 1) - seen.covariance(0, 1).pow(2.0), ""),
        size if size <= LONGEST_PRODUCT => {
            let product = (1..size).fold(seen.input(CHOLESKY, 0, 0), |product, i| product * seen.input(CHOLESKY, i, i));
            (product.pow(2.0), CHOLESKY_NOTE)
        }
        _ => (seen.log_determinant().exp(), ""),
    };
    let question = format!("What is the determinant of {}?", seen.name());
    // A whole Cholesky factor, entry by entry, would bury the rest of a solution.
    Working { has_lead_up: false, ..Working::new(question, formula) }.showing(vec![seen.matrix()]).noting(note)
}

fn log_determinant(fit: &GaussianFit, quantity: Quantity) -> Working<'_> {
    let seen = Seen::of(fit, quantity);
    let formula = Expr::from(2.0) * seen.sum(0..seen.axes.len(), |seen, m| seen.input(CHOLESKY, m, m).ln());
    let question = format!("What is the log of the determinant of {}?", seen.name());
    Working { has_lead_up: false, ..Working::new(question, formula) }.noting(CHOLESKY_NOTE)
}

fn entry_term(fit: &GaussianFit, quantity: Quantity) -> Term {
    let seen = Seen::of(fit, quantity);
    let density = seen.density();
    let value = seen.place(quantity.at[1]).map_or(0.0, |(i, j)| match quantity.kind {
        INVERSE => density.precision()[(i, j)],
        CHOLESKY => density.factor.lower[(i, j)],
        _ => density.factor.inverse_row(i)[j],
    });
    let (column, row) = fit.place(quantity.at[1]);
    let symbol = match quantity.kind {
        INVERSE => fit.at_place(seen.symbol("Σ").raised("−1"), (column, row)),
        CHOLESKY => fit.at_place(seen.symbol("L"), (row, column)),
        _ => fit.at_place(seen.symbol("L").raised("−1"), (row, column)),
    };
    symbol.is(value)
}

fn entry_working(fit: &GaussianFit, quantity: Quantity) -> Working<'_> {
    let seen = Seen::of(fit, quantity);
    let (matrix, work_out): (_, EntryFormula) = match quantity.kind {
        INVERSE => ("the inverse", inverse),
        CHOLESKY => ("the Cholesky factor", cholesky),
        _ => ("the inverse Cholesky factor", cholesky_inverse),
    };
    let question = format!("What is this entry of {matrix} of {}?", seen.name());
    let Some((i, j)) = seen.place(quantity.at[1]) else {
        return Working::given(question, "A missing coordinate’s row and column are left out.");
    };
    let (formula, note) = work_out(&seen, i, j);
    Working::new(question, formula).noting(note)
}

fn inverse<'a>(seen: &Seen<'a>, i: usize, j: usize) -> (Expr<'a>, &'static str) {
    match seen.axes.len() {
        1 => (Expr::from(1.0) / seen.covariance(0, 0), ""),
        2 => (
            if i == j { seen.covariance(1 - i, 1 - i) } else { -seen.covariance(0, 1) } / seen.determinant(),
            "To invert a 2×2 matrix, swap its diagonal, negate the rest and divide by the determinant.",
        ),
        size => (
            seen.sum(i..size, move |seen, m| seen.input(CHOLESKY_INVERSE, m, i) * seen.input(CHOLESKY_INVERSE, m, j)),
            "Σ = L Lᵀ for the Cholesky factor L, so its inverse is (L⁻¹)ᵀ L⁻¹.",
        ),
    }
}

fn cholesky<'a>(seen: &Seen<'a>, i: usize, j: usize) -> (Expr<'a>, &'static str) {
    let earlier = seen.sum(0..j, move |seen, m| seen.input(CHOLESKY, i, m) * seen.input(CHOLESKY, j, m));
    let rest = if j == 0 { seen.covariance(i, j) } else { seen.covariance(i, j) - earlier };
    (if i == j { rest.sqrt() } else { rest / seen.input(CHOLESKY, j, j) }, CHOLESKY_NOTE)
}

fn cholesky_inverse<'a>(seen: &Seen<'a>, i: usize, j: usize) -> (Expr<'a>, &'static str) {
    let earlier = seen.sum(j..i, move |seen, m| seen.input(CHOLESKY, i, m) * seen.input(CHOLESKY_INVERSE, m, j));
    let top = if i == j { Expr::from(1.0) } else { -earlier };
    (top / seen.input(CHOLESKY, i, i), "L is a triangle, so L L⁻¹ = I is solved one row at a time.")
}

/// None on a line.
fn parts(fit: &GaussianFit) -> usize {
    if fit.family().has_gaps() { fit.rows() + 1 } else { usize::from(fit.dimensions() > 1) }
}

pub fn rules() -> Vec<Rule<Mixture<Gaussians>>> {
    let timing = Timing::Parameters;
    let extent = |fit: &GaussianFit| vec![fit.k(), parts(fit)];
    let term = |fit: &GaussianFit, quantity: Quantity| {
        let seen = Seen::of(fit, quantity);
        let log = seen.density().factor.log_determinant;
        let (name, value) = if quantity.kind == DETERMINANT { ("det", log.exp()) } else { ("ln det", log) };
        Symbol::new(name).of(seen.symbol("Σ")).is(value)
    };
    let entries = |kind| Rule {
        kind,
        timing,
        extent: |fit| vec![fit.k(), fit.entries(), parts(fit)],
        term: entry_term,
        working: entry_working,
    };
    vec![
        Rule { kind: DETERMINANT, timing, extent, term, working: determinant },
        Rule { kind: LOG_DETERMINANT, timing, extent, term, working: log_determinant },
        entries(INVERSE),
        entries(CHOLESKY),
        entries(CHOLESKY_INVERSE),
    ]
}
