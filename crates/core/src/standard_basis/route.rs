//! The routes by which F4 reaches a standard basis at one prime.
//!
//! F4 is quick when no reduction raises the degree. Orderings that allow that are led back to this case: through
//! a degree ordering and a change of ordering, by homogenizing, or by cutting off high degrees.
//!
//! References: Traverso, Hilbert functions and the Buchberger algorithm, J. Symbolic Computation 22 (1996);
//! Lazard, Gröbner bases, Gaussian elimination and resolution of systems of algebraic equations (EUROCAL 1983);
//! Bigatti, Caboara and Robbiano, Computing inhomogeneous Gröbner bases, J. Symbolic Computation 46 (2011).

use itertools::Itertools;
use rustc_hash::FxHashSet;

use super::budget::Attempt;
use super::f4::{Engine, Problem, Variant};
use super::fglm::{MOST_STANDARD_MONOMIALS, change_order};
use super::grading::{Grading, Horizon, dehomogenize, without_last_variable};
use crate::monomial::{
    Block, BlockKind, Monomial, MonomialBuf, MonomialOrder, colength, has_finite_colength, hilbert_numerator,
    minimal_monomials,
};
use crate::poly::Poly;
use crate::{Domain, Ring};

/// Says by its leading monomial whether an element of the basis is wanted.
pub(crate) type Wanted<'a> = &'a (dyn Fn(&Monomial) -> bool + Sync);

#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub(super) enum Route {
    /// For a global ordering that compares degrees first, or homogeneous input.
    Direct,
    /// For homogeneous input, of which the higher degrees are not needed.
    Bounded(Horizon),
    /// For a global ordering: a degree ordering first, then FGLM or Hilbert-driven F4.
    Converted,
    /// For any ordering.
    Homogenized,
    /// For a local degree ordering, cutting at this degree or a higher one. Ends only if the colength is finite.
    Truncated(i64),
}

impl Route {
    /// Whether it is one run of F4 that needs no rival, and learns nothing for the next prime.
    pub(super) fn is_direct(self) -> bool {
        matches!(self, Route::Direct | Route::Bounded(_))
    }
}

/// What is asked, apart from the generators.
pub(super) struct Task<'a> {
    /// Only its variables and ordering count.
    pub(super) ring: &'a Ring,
    pub(super) grading: Grading,
    pub(super) wanted: Wanted<'a>,
}

impl Task<'_> {
    /// The wanted elements of a minimal basis, monic. The route may come back more precise, for the next prime.
    pub(super) fn solve(
        &self,
        route: &mut Route,
        engine: &mut Engine,
        inputs: &[Poly],
    ) -> Attempt<Vec<Poly>> {
        match route {
            Route::Direct => self.in_place(engine, Variant::Plain, inputs, self.wanted),
            Route::Bounded(horizon) => self.in_place(engine, Variant::Bounded(*horizon), inputs, self.wanted),
            Route::Converted => self.convert(engine, inputs),
            Route::Homogenized => {
                let order =
                    Some(self.ring.order()).filter(|order| order.is_local_by_degree(self.grading.rank()));
                self.homogenize(engine, Variant::Saturating(order), inputs)
            }
            Route::Truncated(bound) => self.truncate(engine, bound, inputs),
        }
    }

    /// One run of F4 in the ring itself.
    fn in_place(
        &self,
        engine: &mut Engine,
        variant: Variant,
        inputs: &[Poly],
        wanted: Wanted,
    ) -> Attempt<Vec<Poly>> {
        let order = self.ring.order();
        let selection = &|leads: &[MonomialBuf]| ascending(order, leads, |i| wanted(&leads[i]));
        engine.run(&Problem { order, grading: &self.grading, variant, selection }, inputs)
    }

    fn convert(&self, engine: &mut Engine, inputs: &[Poly]) -> Attempt<Vec<Poly>> {
        let (cx, Grading { weights, shifts }) = (engine.budget.cx, &self.grading);
        let order = MonomialOrder::new(vec![Block::weighted(BlockKind::WeightedRevLex, weights.clone())])?;
        let target = self.ring.with_domain(Domain::Prime(engine.field));
        let graded = &target.with_order(order)?;
        let first = Task { ring: graded, grading: self.grading.clone(), wanted: &|_| true };
        let basis = first.solve(
            &mut Route::Direct,
            engine,
            &inputs.iter().map(|f| graded.reorder(f)).collect_vec(),
        )?;
        let leads: Vec<&Monomial> = basis.iter().map(|g| g.monomial_at(0)).collect();
        let keeps_its_lead = |g: &Poly| g.monomials().all(|m| target.compare(g.monomial_at(0), m).is_ge());
        let reordered = || basis.iter().map(|g| target.reorder(g)).collect_vec();
        let mut converted = if basis.iter().all(keeps_its_lead) {
            reordered()
        } else if has_finite_colength(leads.iter().copied(), weights.len(), shifts.len())
            && colength(cx, &leads, weights.len(), shifts.len())?
                .is_some_and(|size| size <= MOST_STANDARD_MONOMIALS)
        {
            change_order(engine, graded.order(), target.order(), shifts.len(), &basis)?
        } else {
            let numerator = hilbert_numerator(cx, &leads, weights, shifts)?;
            self.homogenize(engine, Variant::HilbertDriven(&numerator), &reordered())?
        };
        converted.retain(|g| (self.wanted)(g.monomial_at(0)));
        Ok(converted)
    }

    /// The new variable only breaks ties, so each homogeneous element leads with the term that it will lead with
    /// afterwards.
    fn homogenize(&self, engine: &mut Engine, variant: Variant, inputs: &[Poly]) -> Attempt<Vec<Poly>> {
        let blocks = [self.ring.order().blocks(), &[Block::new(BlockKind::Lex, 1)]].concat();
        let selection = &|leads: &[MonomialBuf]| {
            let leads: Vec<MonomialBuf> = leads.iter().map(|lead| without_last_variable(lead)).collect();
            let minimal: FxHashSet<&Monomial> =
                minimal_monomials(leads.iter().map(|lead| &**lead)).into_iter().collect();
            ascending(self.ring.order(), &leads, |i| minimal.contains(&*leads[i]) && (self.wanted)(&leads[i]))
        };
        let problem = Problem {
            order: &MonomialOrder::new(blocks)?,
            grading: &self.grading.extended(),
            variant,
            selection,
        };
        let homogeneous: Vec<Poly> = inputs.iter().map(|f| self.grading.homogenize(f)).try_collect()?;
        let basis: Vec<Poly> = engine.run(&problem, &homogeneous)?.iter().map(dehomogenize).collect();
        match self.ring.order().is_global() {
            true => self.in_place(engine, Variant::Reducing(basis.len()), &basis, self.wanted),
            false => Ok(basis),
        }
    }
}

/// The positions that are kept, by ascending monomial.
pub(super) fn ascending(
    order: &MonomialOrder,
    leads: &[MonomialBuf],
    keep: impl Fn(usize) -> bool,
) -> Vec<usize> {
    (0..leads.len()).filter(|&i| keep(i)).sorted_by(|&i, &j| order.compare(&leads[i], &leads[j])).collect()
}
