//! The Krull dimension over Z and Z/n, as the largest over a prime of the coefficients.
//!
//! Modulo a prime p the leading terms whose coefficients it divides are lost. Primes that divide the same
//! coefficients are alike, so coprime factors take the place of the primes, and nothing need be factored.
//!
//! Reference: Eder, Pfister and Popescu, Standard bases over Euclidean domains, J. Symbolic Computation 102 (2021).

use ecart_numbers::{Domain, Number};
use itertools::Itertools;

use crate::monomial::dimension;
use crate::{Context, Poly, Result, Ring, StandardBasis};

const Z: &Domain = &Domain::Integers;

impl Ring {
    pub(super) fn dimension_over_integers(
        &self,
        cx: &Context,
        basis: &StandardBasis,
    ) -> Result<Option<usize>> {
        let all = basis.nonzero_generators().cloned().chain(self.relations_in_rank(basis.rank()));
        let leading: Vec<Poly> = all.map(|g| self.primitive(g.slice(0..1))).try_collect()?;
        let modulus = self.domain().modulus().map(|n| Z.of_integer(n));
        let fibre = |factor: &Number| {
            let kept = leading.iter().filter(|g| Z.gcd(&g.coefficients()[0], factor).is_one());
            dimension(cx, &kept.map(|g| g.monomial_at(0)).collect_vec(), self.variables(), basis.rank())
        };
        let generic = if modulus.is_some() {
            Ok(None)
        } else {
            fibre(&Number::ONE).map(|dimension| dimension.map(|d| d + 1))
        };
        let factors =
            coprime_factors(leading.iter().map(|g| g.coefficients()[0].clone()).chain(modulus).collect());
        factors.iter().map(fibre).chain([generic]).fold_ok(None, Option::max)
    }
}

/// Pairwise coprime integers above one, of whose powers each of these positive ones is a product.
fn coprime_factors(mut waiting: Vec<Number>) -> Vec<Number> {
    let mut factors: Vec<Number> = Vec::new();
    while let Some(a) = waiting.pop() {
        match factors.iter().position(|b| !Z.gcd(&a, b).is_one()).map(|i| factors.swap_remove(i)) {
            Some(b) => {
                let gcd = Z.gcd(&a, &b);
                waiting.extend([Z.div_rem(&a, &gcd).0, Z.div_rem(&b, &gcd).0, gcd]);
            }
            None => factors.extend(Some(a).filter(|a| !a.is_one())),
        }
    }
    factors
}
