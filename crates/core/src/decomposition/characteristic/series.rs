//! Irreducible characteristic sets, read off lexicographic bases of the minimal primes.
//!
//! In a reduced basis of a prime, the smallest element with a given main variable has the least degree in it, and
//! its initial is reduced and so lies outside the prime. These elements are a characteristic set.
//!
//! Reference: Aubry, Lazard and Moreno Maza, On the theories of triangular sets (1999).

use itertools::Itertools;

use crate::monomial::{BlockKind, MonomialOrder};
use crate::poly::{Module, Poly};
use crate::{Context, Result, Ring};

impl Ring {
    /// A triangular set for each minimal prime in the polynomial ring. The last variable is the main one.
    pub fn characteristic_series(&self, cx: &Context, ideal: &Module) -> Result<Vec<Vec<Poly>>> {
        let ring = self.with_order(MonomialOrder::simple(BlockKind::InverseLex, self.variables())?)?;
        let generators = ideal.generators().iter().chain(self.relations()).map(|f| ring.reorder(f));
        let chain = |prime: &Module| {
            let basis = ring.standard_basis(cx, prime)?;
            let smallest = basis.nonzero_generators().unique_by(|g| g.monomial_at(0).support().last());
            Ok(smallest.map(|g| self.reorder(g)).collect())
        };
        ring.minimal_primes(cx, &Module::ideal(generators.collect()))?.iter().map(chain).collect()
    }
}
