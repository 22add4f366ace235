//! Polynomials on their way to FLINT and back.
//!
//! FLINT computes over Z and Z/p. So denominators are cleared, and the parameters become further variables after
//! the ring's own; on the way back a minimal polynomial is applied again.

use ecart_numbers::flint::{Polynomial, Polynomials};
use ecart_numbers::{Domain, Number, ParameterTerm};

use super::Ring;
use crate::monomial::{BlockKind, MonomialBuf};
use crate::poly::Poly;
use crate::{Context, Result};

/// From this number of products of terms on, FLINT makes up for the conversions.
const LARGE_PRODUCT: usize = 1 << 14;

/// A factor with fewer terms costs less to multiply by than the other costs to convert.
const SHORT_FACTOR: usize = 24;

/// FLINT's counterpart of a ring with exact coefficients.
pub(crate) struct Bridge<'a> {
    ring: &'a Ring,
    polynomials: Polynomials,
}

impl<'a> Bridge<'a> {
    pub(crate) fn new(ring: &'a Ring) -> Bridge<'a> {
        Bridge::with_order(ring, false)
    }

    fn with_order(ring: &'a Ring, by_degree: bool) -> Bridge<'a> {
        let domain = ring.domain();
        let characteristic = if domain.is_field() { domain.characteristic() } else { 0 };
        let variables = (ring.variables() + domain.parameters().len()).max(1);
        Bridge { ring, polynomials: Polynomials::new(characteristic, variables, by_degree) }
    }

    /// `f` times its common denominator, and that denominator. Components are dropped.
    pub(crate) fn export(&self, f: &Poly) -> Result<(Polynomial, Number)> {
        let domain = self.ring.domain();
        let denominator = domain.common_denominator(f.coefficients());
        let integral = f.terms().map(|(c, m)| (domain.mul(c, &denominator), m.exponents()));
        if domain.parameters().is_empty() {
            return Ok((self.polynomials.sum(integral), denominator));
        }
        let mut terms = Vec::new();
        for (c, exponents) in integral {
            terms.extend(domain.terms(&c)?.into_iter().map(|(c, powers)| (c, [exponents, &powers].concat())));
        }
        Ok((self.polynomials.sum(terms), denominator))
    }

    /// The minimal polynomial in the last variable, without its denominators.
    pub(crate) fn minimal_polynomial(&self) -> Option<Polynomial> {
        let (base, minpoly) = (self.ring.domain().base(), self.ring.domain().minimal_polynomial()?);
        let (denominator, last) = (base.common_denominator(minpoly), self.ring.variables());
        let power = |e: u32| MonomialBuf::power(last + 1, last, e).exponents().to_vec();
        Some(
            self.polynomials.sum(minpoly.iter().zip(0..).map(|(c, e)| (base.mul(c, &denominator), power(e)))),
        )
    }

    pub(crate) fn import(&self, f: &Polynomial) -> Result<Poly> {
        let (domain, n) = (self.ring.domain(), self.ring.variables());
        let mut unsorted = Poly::zero();
        let mut monomial = MonomialBuf::one(n);
        let mut like: Vec<ParameterTerm> = Vec::new();
        f.for_each_term(|c, exponents| {
            if !like.is_empty() && monomial.exponents() != &exponents[..n] {
                unsorted.push(domain.of_terms(std::mem::take(&mut like)), &monomial);
            }
            monomial.exponents_mut().copy_from_slice(&exponents[..n]);
            match domain {
                Domain::Rationals | Domain::Prime(_) | Domain::Integers => unsorted.push(c, &monomial),
                Domain::Residues(_) => {
                    unsorted.push(domain.map_from(&Domain::Integers, &c).unwrap_or_default(), &monomial)
                }
                _ => like.push((c, exponents[n..].to_vec())),
            }
        })?;
        unsorted.push(domain.of_terms(like), &monomial);
        let descends = unsorted.monomials().is_sorted_by(|m, n| self.ring.compare(m, n).is_gt());
        Ok(if descends { unsorted } else { self.ring.reorder(&unsorted) })
    }
}

impl Ring {
    /// The product, if it is large enough for FLINT or for evaluation.
    pub(super) fn large_product(&self, cx: &Context, f: &Poly, g: &Poly) -> Result<Option<Poly>> {
        let domain = self.domain();
        // With parameters each product of coefficients costs about as much as converting a term.
        let (short, large) =
            if domain.parameters().is_empty() { (SHORT_FACTOR, LARGE_PRODUCT) } else { (6, 100) };
        if f.len().min(g.len()) < short
            || f.len() * g.len() < large
            || !self.suits_flint(f)
            || !self.suits_flint(g)
        {
            return Ok(None);
        }
        if domain.parameters().is_empty()
            && let Some(product) = self.dense_product(cx, f, g)?
        {
            return Ok(Some(product));
        }
        let is_dp = self
            .order()
            .blocks()
            .iter()
            .any(|b| b.kind() == BlockKind::DegRevLex && b.variables() == self.variables());
        let bridge = Bridge::with_order(self, is_dp && domain.parameters().is_empty());
        let ((f, u), (g, v)) = (bridge.export(f)?, bridge.export(g)?);
        let product = bridge.import(&f.product(&g, cx.interrupt_flag())?)?;
        let denominator = domain.mul(&u, &v);
        Ok(Some(if denominator.is_one() { product } else { self.div_number(&product, &denominator)? }))
    }

    /// The exact quotient or none, if the division is one that FLINT does sooner.
    pub(super) fn large_quotient(&self, cx: &Context, f: &Poly, g: &Poly) -> Result<Option<Option<Poly>>> {
        let domain = self.domain();
        if !matches!(domain, Domain::Rationals | Domain::Prime(_) | Domain::Functions(_))
            || g.len() < 4
            || f.len() < 16
            || f.rank() > 1
        {
            return Ok(None);
        }
        // By Gauss's lemma a primitive divisor divides without fractions if it divides at all.
        let (bridge, content) = (Bridge::new(self), domain.content(g.coefficients()));
        let ((f, denominator), (g, _)) = (bridge.export(f)?, bridge.export(&self.div_number(g, &content)?)?);
        let Some(quotient) = f.quotient(&g, cx.interrupt_flag())? else { return Ok(Some(None)) };
        Ok(Some(Some(self.div_number(&bridge.import(&quotient)?, &domain.mul(&denominator, &content))?)))
    }

    /// Unrelated denominators in the parameters would make every coefficient as large as all together.
    fn suits_flint(&self, f: &Poly) -> bool {
        let domain = self.domain();
        f.rank() == 1
            && match domain {
                Domain::Floats(_) | Domain::Galois(_) => false,
                Domain::Functions(_) => {
                    f.coefficients().iter().all(|c| domain.to_rational(&domain.denominator(c)).is_some())
                }
                _ => true,
            }
    }
}
