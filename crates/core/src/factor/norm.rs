//! Factorization over a number field Q(a), by norms.
//!
//! The norm of an irreducible polynomial is a power of an irreducible one over Q. So a squarefree f splits into its
//! gcds with the factors of its norm, and those that belong to simple factors are irreducible. The others are
//! tried again after a shift x → x + k·a, which makes the norm squarefree for almost all k. In several
//! variables the norm would be huge, so only restrictions to lines are split in this way.
//!
//! Reference: Trager, Algebraic factoring and rational function integration, SYMSAC 1976.

use ecart_numbers::flint::Splitting;

use super::modular::reductions;
use crate::ring::{Bridge, reduce_all};
use crate::{Context, Domain, Poly, Result, Ring};

/// How many residue fields are asked whether a polynomial stays irreducible there.
const IRREDUCIBILITY_TRIALS: usize = 2;

impl Ring {
    pub(super) fn split_over_number_field(
        &self,
        cx: &Context,
        f: &Poly,
        splitting: Splitting,
    ) -> Result<Vec<(Poly, u32)>> {
        let f = self.primitive(f.clone())?;
        // What is irreducible over Q stays squarefree.
        let layers = match self.is_rational(&f) {
            true => self.with_domain(Domain::Rationals).split(cx, &f, splitting)?,
            false => self.squarefree_layers(cx, f)?,
        };
        if splitting == Splitting::Squarefree {
            return Ok(layers);
        }
        let mut factors = Vec::new();
        for (layer, multiplicity) in layers {
            factors
                .extend(self.split_by_norms(cx, layer, 0)?.into_iter().map(|factor| (factor, multiplicity)));
        }
        Ok(factors)
    }

    fn is_rational(&self, f: &Poly) -> bool {
        f.coefficients().iter().all(|c| self.domain().to_rational(c).is_some())
    }

    /// Musser's method: in characteristic zero the gcd with all derivatives has each factor once less.
    fn squarefree_layers(&self, cx: &Context, f: Poly) -> Result<Vec<(Poly, u32)>> {
        let mut rest =
            self.gradient(&f).iter().try_fold(f.clone(), |gcd, derivative| self.gcd(cx, &gcd, derivative))?;
        let mut distinct = self.cofactor(cx, &f, &rest)?;
        let mut layers = Vec::new();
        for multiplicity in 1.. {
            let repeated = self.gcd(cx, &distinct, &rest)?;
            let layer = self.cofactor(cx, &distinct, &repeated)?;
            layers.extend((!layer.is_constant()).then_some((layer, multiplicity)));
            if repeated.is_constant() {
                break;
            }
            (rest, distinct) = (self.cofactor(cx, &rest, &repeated)?, repeated);
        }
        Ok(layers)
    }

    /// The irreducible factors of a squarefree polynomial. Each attempt shifts differently.
    fn split_by_norms(&self, cx: &Context, f: Poly, attempt: usize) -> Result<Vec<Poly>> {
        let variables = self.occurring_variables([&f]);
        if f.degree() == Some(1) || attempt == 0 && self.is_irreducible_modulo_primes(cx, &f)? {
            return Ok(vec![f]);
        }
        let [x] = variables[..] else { return self.split_along_lines(cx, f) };
        // The norm of a rational polynomial is a mere power of it.
        let attempt = attempt.max(self.is_rational(&f).into());
        let offset = self.scale(&self.integer(attempt as i64), &self.domain().parameter(0));
        let shift =
            |f: &Poly, offset: &Poly| self.substitution(x, self.add(&self.variable(x), offset)).apply(cx, f);
        let mut factors = Vec::new();
        for (part, is_irreducible) in self.gcds_with_norm(cx, shift(&f, &offset)?)? {
            let part = self.primitive(shift(&part, &self.neg(&offset))?)?;
            factors.extend(if is_irreducible {
                vec![part]
            } else {
                self.split_by_norms(cx, part, attempt + 1)?
            });
        }
        Ok(factors)
    }

    /// The gcd with each factor of the norm, and whether that factor is simple.
    fn gcds_with_norm(&self, cx: &Context, mut f: Poly) -> Result<Vec<(Poly, bool)>> {
        let bridge = Bridge::new(self);
        let Some(minpoly) = bridge.minimal_polynomial() else { return Ok(vec![(f, true)]) };
        let norm = minpoly.resultant(&bridge.export(&f)?.0, self.variables(), cx.interrupt_flag())?;
        let mut factors =
            self.with_domain(Domain::Rationals).split(cx, &bridge.import(&norm)?, Splitting::Irreducible)?;
        factors.sort_by_key(|factor| factor.0.len());
        let last_is_simple = factors.pop().is_none_or(|factor| factor.1 == 1);
        let mut parts = Vec::new();
        for (factor, multiplicity) in factors {
            let gcd = self.gcd(cx, &f, &factor)?;
            f = self.cofactor(cx, &f, &gcd)?;
            parts.push((gcd, multiplicity == 1));
        }
        parts.push((f, last_is_simple));
        Ok(parts)
    }

    /// Factors would keep their degrees in each residue field, so there must be no proper degree that some of the
    /// factors add up to in all of them.
    fn is_irreducible_modulo_primes(&self, cx: &Context, f: &Poly) -> Result<bool> {
        let degree = f.degree().unwrap_or(0) as usize;
        let mut possible = rug::Integer::from(-1);
        let polys = std::slice::from_ref(f);
        let rational_places = reductions(self.domain(), polys).take(16).filter_map(|at| {
            Some((at.field(0).ok().filter(Domain::is_prime_field)?, reduce_all(&at, 0, polys)?))
        });
        for (field, images) in rational_places.take(IRREDUCIBILITY_TRIALS) {
            let ring = self.with_domain(field);
            let mut sums = rug::Integer::from(1);
            for (factor, multiplicity) in ring.split(cx, &images[0], Splitting::Irreducible)? {
                (0..multiplicity).for_each(|_| sums |= sums.clone() << factor.degree().unwrap_or(0) as usize);
            }
            possible &= sums;
            if possible.find_one(1) == Some(degree as u32) {
                return Ok(true);
            }
        }
        Ok(false)
    }
}
