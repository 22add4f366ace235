//! What F4 did at one prime, to be done again at others.
//!
//! A trace keeps the shapes of the matrices, cut down to the rows that gave something new. Replaying it needs
//! no monomials and no pairs, and reduces nothing to zero.
//!
//! Reference: Traverso, Gröbner trace algorithms (ISSAC 1988).
//!
//! Invariant: a replay that ends has found the same pivots, so it has evaluated the same rational functions of
//! the input. Whether the first prime was lucky is for the caller to confirm.

use ecart_linalg::{Matrix, Reduction, Shape, Solver};

use super::layout::Layout;
use super::store::{Export, monic_tails};
use crate::poly::Poly;
use crate::standard_basis::work::{Attempt, Stop};

/// One matrix, whose result is appended to the tails.
pub(super) struct Step {
    pub(super) shape: Shape,
    pub(super) reduction: Reduction,
    pub(super) layout: Layout,
}

pub(in crate::standard_basis) struct Trace {
    /// The monomials of each input.
    pub(super) inputs: Vec<Vec<u32>>,
    pub(super) steps: Vec<Step>,
    pub(super) export: Export,
}

impl Trace {
    /// Roughly what a replay costs.
    pub(in crate::standard_basis) fn work(&self) -> usize {
        self.steps.iter().map(|step| work_of(&step.shape) + 32 * step.shape.width).sum()
    }

    pub(in crate::standard_basis) fn replay(&self, solver: &Solver, inputs: &[Poly]) -> Attempt<Vec<Poly>> {
        if !inputs.iter().map(Poly::words).eq(self.inputs.iter().map(Vec::as_slice)) {
            return Err(Stop::UnluckyPrime);
        }
        let mut tails = monic_tails(solver.field, inputs);
        for Step { shape, reduction, layout } in &self.steps {
            let rows =
                solver.reduce(Matrix { shape, tails: &tails }, *reduction).map_err(crate::Error::from)?;
            tails.extend(layout.fill(solver.workers, rows).ok_or(Stop::UnluckyPrime)?);
        }
        Ok(self.export.polys(solver.workers, tails))
    }
}

/// The rough cost of reducing a matrix.
pub(super) fn work_of(shape: &Shape) -> usize {
    const SET_UP: usize = 5_000;
    SET_UP + shape.size() / 2 * (3 + shape.lower.len() / 64)
}
