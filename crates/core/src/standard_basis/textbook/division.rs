//! Buchberger's normal form: cancel the largest divisible term until none is left.
//!
//! Over Q a step multiplies the dividend by an integer rather than make fractions, so the result is a known
//! multiple of the remainder.
//!
//! Reference: Greuel and Pfister, A Singular Introduction to Commutative Algebra, section 1.6.
//!
//! Invariant: scale·f - (remainder + rest) lies in the module of the divisors, and every term of the remainder
//! is larger than all of the rest.

use std::borrow::Cow;

use ecart_numbers::Number;

use super::budget::{Attempt, Budget};
use super::geobucket::Geobucket;
use crate::Ring;
use crate::monomial::{Monomial, MonomialBuf};
use crate::poly::Poly;

/// A non-zero polynomial, with what the search for a divisor asks of it.
pub(super) struct Divisor<'a> {
    pub(super) poly: Cow<'a, Poly>,
    mask: u64,
    /// By how much the degree exceeds that of the leading monomial.
    pub(super) ecart: i64,
}

impl<'a> Divisor<'a> {
    pub(super) fn new(ring: &Ring, poly: Cow<'a, Poly>) -> Divisor<'a> {
        Divisor { mask: poly.monomial_at(0).divisor_mask(), ecart: ecart(ring, &poly), poly }
    }

    pub(super) fn leading(&self) -> &Monomial {
        self.poly.monomial_at(0)
    }

    pub(super) fn divides(&self, monomial: &Monomial, mask: u64) -> bool {
        self.mask & !mask == 0 && self.leading().divides(monomial)
    }

    /// A unit u, and the multiple of this divisor whose leading term cancels u times the given term.
    pub(super) fn cancel(&self, ring: &Ring, c: &Number, m: &Monomial) -> crate::Result<(Number, Poly)> {
        let (u, v) = ring.domain().cofactors(c, &self.poly.coefficients()[0])?;
        Ok((u, ring.mul_term(&self.poly, &ring.domain().neg(&v), &m.over(self.leading()))?))
    }
}

pub(super) fn ecart(ring: &Ring, f: &Poly) -> i64 {
    let weights = ring.order().degree_weights();
    f.weighted_degree(weights).map_or(0, |degree| degree - f.monomial_at(0).weighted_degree(weights))
}

/// The work of handling a polynomial once, which grows with its coefficients.
pub(super) fn cost(ring: &Ring, f: &Poly) -> usize {
    let bits = f.leading_coefficient().map_or(0, |c| ring.domain().size(c)) as usize;
    f.len() * if bits < 32 { 1 } else { 4 + bits / 64 + cost_of_product(bits) }
}

fn cost_of_product(bits: usize) -> usize {
    (bits / 512) * (bits / 512).isqrt()
}

/// `scale` times a normal form.
pub(super) struct Remainder {
    pub(super) poly: Poly,
    pub(super) scale: Number,
}

/// Polynomials to divide by.
pub(super) struct Divisors<'a> {
    pub(super) ring: &'a Ring,
    pub(super) list: Vec<Divisor<'a>>,
    /// Monomials below it count as zero.
    pub(super) corner: Option<MonomialBuf>,
}

impl<'a> Divisors<'a> {
    pub(super) fn new(ring: &'a Ring, polys: impl IntoIterator<Item = Cow<'a, Poly>>) -> Self {
        let list = polys.into_iter().filter(|f| !f.is_zero()).map(|f| Divisor::new(ring, f)).collect();
        Divisors { ring, list, corner: None }
    }

    pub(super) fn leading_monomials(&self) -> Vec<&Monomial> {
        self.list.iter().map(Divisor::leading).collect()
    }

    /// The normal form that suits the ordering, with the tail reduced as far as that is sure to end.
    pub(super) fn normal_form(&self, budget: &mut Budget, f: Poly) -> Attempt<Remainder> {
        if self.division_ends() {
            return self.divide(budget, f, 0);
        }
        let weak = self.weak_normal_form(budget, f)?;
        let Remainder { poly, scale } = self.divide(budget, weak.poly, 1)?;
        Ok(Remainder { poly, scale: self.ring.domain().mul(&scale, &weak.scale) })
    }

    /// Whether no chain of monomials descends for ever.
    pub(super) fn division_ends(&self) -> bool {
        let order = self.ring.order();
        let is_ideal = || self.list.iter().all(|g| g.leading().component() == 0);
        order.is_global()
            || self.corner.is_some()
                && order.leading_weights().iter().all(|&w| w < 0)
                && (!order.compares_components_first() || is_ideal())
    }

    /// Reduces all terms but the first `kept`. Where division might not end, no step may raise the degree.
    pub(super) fn divide(&self, budget: &mut Budget, f: Poly, kept: usize) -> Attempt<Remainder> {
        let (ring, kept) = (self.ring, kept.min(f.len()));
        let weights = ring.order().degree_weights();
        let ceiling = if self.division_ends() { None } else { f.weighted_degree(weights) };
        let mut remainder = Remainder { poly: f.slice(0..kept), scale: Number::ONE };
        let mut rest = Geobucket::new(ring, Poly::zero());
        rest.add(f, kept);
        while let Some((c, m)) = rest.pop_leading().filter(|term| !self.is_below_corner(&term.1)) {
            let fits = |g: &&Divisor| ceiling.is_none_or(|top| g.ecart <= top - m.weighted_degree(weights));
            let Some(divisor) = self.dividing(&m).filter(fits).min_by_key(|g| cost(ring, &g.poly)) else {
                remainder.poly.push(c, &m);
                continue;
            };
            let (u, multiple) = divisor.cancel(ring, &c, &m)?;
            budget.spend(cost(ring, &multiple))?;
            if !u.is_one() {
                rest.scale(&u);
                remainder.poly = ring.scale(&remainder.poly, &u);
                remainder.scale = ring.domain().mul(&remainder.scale, &u);
            }
            rest.add(self.cut(multiple), 1);
        }
        Ok(remainder)
    }

    pub(super) fn dividing(&self, monomial: &Monomial) -> impl Iterator<Item = &Divisor<'a>> {
        let mask = monomial.divisor_mask();
        self.list.iter().filter(move |g| g.divides(monomial, mask))
    }

    pub(super) fn is_below_corner(&self, monomial: &Monomial) -> bool {
        self.corner.as_ref().is_some_and(|corner| self.ring.compare(monomial, corner).is_lt())
    }

    /// Drops the terms below the corner.
    pub(super) fn cut(&self, f: Poly) -> Poly {
        match f.monomials().rev().take_while(|m| self.is_below_corner(m)).count() {
            0 => f,
            below => f.slice(0..f.len() - below),
        }
    }
}
