//! The way into F4: what it can be asked, and the choice of packing.

use ecart_numbers::PrimeField;

use super::completion::Completion;
use super::packing::Packing;
use super::trace::{Tape, Trace};
use crate::Error;
use crate::monomial::{HilbertNumerator, MonomialBuf, MonomialOrder};
use crate::poly::Poly;
use crate::standard_basis::budget::{Attempt, Budget, Stop};
use crate::standard_basis::grading::{Grading, Horizon};

#[derive(Clone, Copy)]
pub(in crate::standard_basis) enum Variant<'a> {
    /// For homogeneous input, or an ordering that compares degrees first.
    Plain,
    /// For homogeneous input. Stops after the first degree that lies on or beyond the horizon.
    Bounded(Horizon),
    /// For homogeneous input with this Hilbert numerator. Skips the degrees in which no element is missing.
    HilbertDriven(&'a HilbertNumerator),
    /// For input made homogeneous by the last variable, by whose powers new elements are divided. If the ordering
    /// extends this local degree ordering, terms of higher degree than the highest corner count as zero.
    Saturating(Option<&'a MonomialOrder>),
    /// For a local degree ordering. Terms of this degree or more count as zero, and so do all of higher degree
    /// than the highest corner once there is one.
    Truncated(i64),
    /// The first so many inputs are a minimal standard basis already. If there are no others, their tails are
    /// reduced, and otherwise the tails of the others.
    Reducing(usize),
}

/// Picks from the minimal leading monomials the positions of those whose elements are wanted.
pub(in crate::standard_basis) type Selection<'a> = &'a dyn Fn(&[MonomialBuf]) -> Vec<usize>;

pub(in crate::standard_basis) struct Problem<'a> {
    pub(in crate::standard_basis) order: &'a MonomialOrder,
    /// Pairs are treated by ascending degree.
    pub(in crate::standard_basis) grading: &'a Grading,
    pub(in crate::standard_basis) variant: Variant<'a>,
    pub(in crate::standard_basis) selection: Selection<'a>,
}

/// F4 at one prime.
pub(in crate::standard_basis) struct Engine<'a, 'cx> {
    pub(in crate::standard_basis) budget: &'a mut Budget<'cx>,
    pub(in crate::standard_basis) field: PrimeField,
    pub(in crate::standard_basis) tape: Tape<'a>,
}

impl Engine<'_, '_> {
    /// The selected elements of the reduced basis of these non-zero vectors, monic, in the order of the selection.
    pub(in crate::standard_basis) fn run(
        &mut self,
        problem: &Problem,
        inputs: &[Poly],
    ) -> Attempt<Vec<Poly>> {
        if let Tape::Replay(traces) = &mut self.tape {
            return traces
                .next()
                .ok_or(Stop::UnluckyPrime)?
                .replay(&self.budget.cx.solver(self.field), inputs);
        }
        let highest =
            inputs.iter().flat_map(Poly::monomials).flat_map(|m| m.exponents()).copied().max().unwrap_or(0);
        for packing in Packing::candidates(problem.order.variables(), problem.grading.rank(), highest) {
            match self.run_packed(problem, inputs, packing) {
                Err(Stop::Failed(Error::ExponentOverflow)) => continue,
                outcome => return outcome,
            }
        }
        Err(Error::ExponentOverflow.into())
    }

    /// The remainders of non-zero vectors modulo a minimal standard basis for a global ordering.
    pub(in crate::standard_basis) fn normal_forms(
        &mut self,
        order: &MonomialOrder,
        rank: usize,
        basis: &[Poly],
        vectors: &[Poly],
    ) -> Attempt<Vec<Poly>> {
        // Only tails are reduced, so each vector becomes the tail of a placeholder.
        let as_tail = |f: &Poly| {
            let mut element = Poly::monomial(f.monomial_at(0));
            element.extend_from(f, 0..f.len());
            element
        };
        let inputs: Vec<Poly> = basis.iter().cloned().chain(vectors.iter().map(as_tail)).collect();
        let grading = &Grading::unshifted(order.degree_weights().to_vec(), rank);
        let selection = &|leads: &[MonomialBuf]| (0..leads.len().min(vectors.len())).collect();
        let reduced = self
            .run(&Problem { order, grading, variant: Variant::Reducing(basis.len()), selection }, &inputs)?;
        Ok(reduced.into_iter().map(|f| f.slice(1..f.len())).collect())
    }

    fn run_packed(&mut self, problem: &Problem, inputs: &[Poly], packing: Packing) -> Attempt<Vec<Poly>> {
        let recording = matches!(self.tape, Tape::Record(_));
        let solver = self.budget.cx.solver(self.field);
        let (export, tails, steps) =
            Completion::new(problem, solver, packing, inputs, recording).run(self.budget)?;
        let polys = export.polys(solver.workers, tails);
        if let Tape::Record(traces) = &mut self.tape {
            traces.push(Trace { inputs: inputs.iter().map(|f| f.words().to_vec()).collect(), steps, export });
        }
        Ok(polys)
    }
}
