//! Intersections: A ∩ B is the kernel of A → F/B.

use itertools::Itertools;

use super::monomial::monomial_intersection;
use crate::monomial::Monomial;
use crate::poly::{Module, Poly};
use crate::{Context, Result, Ring, StandardBasis};

impl Ring {
    pub fn intersect(&self, cx: &Context, a: &Module, b: &Module) -> Result<StandardBasis> {
        let rank = a.rank().max(b.rank());
        if a.is_zero() || b.is_zero() {
            return Ok(StandardBasis::assume(Module::new(rank, Vec::new())));
        }
        if let Some(intersection) = monomial_intersection(cx, self, a, b)? {
            return Ok(intersection);
        }
        if let (Some(f), Some(g)) = (self.as_principal(a), self.as_principal(b)) {
            return self.standard_basis(cx, &Module::ideal(vec![self.lcm(cx, f, g)?]));
        }
        // The generators of the first module appear twice in the graph.
        let (short, long) = if a.terms() <= b.terms() { (a, b) } else { (b, a) };
        let short = Module::new(rank, short.nonzero_generators().cloned().collect());
        if self.is_visibly_whole(&short) {
            return self.standard_basis(cx, &Module::new(rank, long.generators().to_vec()));
        }
        self.by_degree_order(cx, [&short, long], |ring, [a, b]| ring.kernel_on(cx, a, a, b))
    }

    /// Of any number of submodules of a free module of this rank.
    pub fn intersect_all(&self, cx: &Context, rank: usize, modules: &[&Module]) -> Result<StandardBasis> {
        match modules {
            [] => Ok(StandardBasis::assume(self.free_module(rank))),
            [only] => self.standard_basis(cx, only),
            [a, b] => self.intersect(cx, a, b),
            [a, b, c] => self.intersect(cx, &*self.intersect(cx, a, b)?, c),
            _ => {
                let (left, right) = modules.split_at(modules.len() / 2);
                self.intersect(
                    cx,
                    &*self.intersect_all(cx, rank, left)?,
                    &*self.intersect_all(cx, rank, right)?,
                )
            }
        }
    }

    /// Whether this is an ideal with a unit among its generators.
    pub(super) fn is_visibly_whole(&self, module: &Module) -> bool {
        module.rank() == 1 && module.generators().iter().any(|f| self.is_unit(f))
    }

    /// The only non-zero generator of an ideal, in a ring with unique factorization.
    pub(super) fn as_principal<'a>(&self, ideal: &'a Module) -> Option<&'a Poly> {
        let has_gcds = self.relations().is_empty() && self.domain().is_field() && self.domain().is_exact();
        ideal.nonzero_generators().exactly_one().ok().filter(|_| has_gcds && ideal.rank() == 1)
    }

    /// The non-zero generators, if they are monomials up to units and the ring has no relations.
    pub(super) fn as_monomials<'a>(&self, module: &'a Module) -> Option<Vec<&'a Monomial>> {
        let monomial = |f: &'a Poly| {
            (f.len() == 1 && self.domain().is_unit(&f.coefficients()[0])).then(|| f.monomial_at(0))
        };
        self.relations().is_empty().then(|| module.nonzero_generators().map(monomial).collect())?
    }
}
