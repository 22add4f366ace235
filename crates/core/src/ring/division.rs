//! Division of a polynomial or vector by one polynomial.
//!
//! The remainder is kept as a table from monomials to coefficients, with a heap that yields the largest
//! monomial, so a step costs as much as the divisor is long, however long the remainder.

use std::cmp::Ordering;
use std::collections::BinaryHeap;

use ecart_numbers::Number;
use rustc_hash::FxHashMap;

use super::Ring;
use crate::monomial::{BlockKind, Monomial, MonomialBuf, MonomialOrder};
use crate::poly::Poly;
use crate::{Context, NumberError, Result};

impl Ring {
    /// The quotient and the remainder of long division, in which the last variable is the main one whatever the
    /// ring's ordering.
    pub fn divide(&self, cx: &Context, f: &Poly, divisor: &Poly) -> Result<(Poly, Poly)> {
        let (c, m) = divisor.leading_term().ok_or(NumberError::DivisionByZero)?;
        if divisor.len() == 1 {
            let (mut quotient, mut remainder) = (Poly::zero(), Poly::zero());
            for (a, n) in f.terms() {
                match self.term_quotient((a, n), (c, m)) {
                    Some((coefficient, monomial)) => {
                        remainder.push(self.leftover(a, &coefficient, c), n);
                        quotient.push(coefficient, &monomial);
                    }
                    None => remainder.push(a.clone(), n),
                }
            }
            return Ok((quotient, remainder));
        }
        if let Some(Some(quotient)) = self.large_quotient(cx, f, divisor)? {
            return Ok((quotient, Poly::zero()));
        }
        let ring = self.with_order(MonomialOrder::simple(BlockKind::InverseLex, self.variables())?)?;
        let (quotient, remainder) = ring.long_division(cx, f, &ring.reorder(divisor), None)?;
        Ok((self.reorder(&quotient), self.reorder(&remainder)))
    }

    /// The quotient in the polynomial ring, if the division leaves no remainder.
    pub fn exact_quotient(&self, cx: &Context, f: &Poly, divisor: &Poly) -> Result<Option<Poly>> {
        if let Some(quotient) = self.large_quotient(cx, f, divisor)? {
            return Ok(quotient);
        }
        let (quotient, remainder) = match divisor.len() {
            0 | 1 => self.divide(cx, f, divisor)?,
            _ => self.long_division(cx, f, divisor, Some(&self.exponent_bound(f)))?,
        };
        Ok(remainder.is_zero().then_some(quotient))
    }

    /// With a bound, stops at the first term that stays in the remainder or exceeds the bound. Without one, the
    /// ordering must be global.
    fn long_division(
        &self,
        cx: &Context,
        f: &Poly,
        divisor: &Poly,
        bound: Option<&Monomial>,
    ) -> Result<(Poly, Poly)> {
        let leading = divisor.leading_term().ok_or(NumberError::DivisionByZero)?;
        let mut pending = Pending { ring: self, coefficients: FxHashMap::default(), heap: BinaryHeap::new() };
        f.terms().for_each(|(c, m)| pending.add(c.clone(), m.to_owned()));
        let (mut quotient, mut remainder) = (Poly::zero(), Poly::zero());
        while let Some((c, m)) = pending.pop() {
            cx.poll()?;
            let is_within = bound.is_none_or(|bound| divides_exponents(&m, bound));
            let Some((factor, shift)) = self.term_quotient((&c, &m), leading).filter(|_| is_within) else {
                remainder.push(c, &m);
                if bound.is_some() { break } else { continue }
            };
            remainder.push(self.leftover(&c, &factor, leading.0), &m);
            let negative = self.domain().neg(&factor);
            for (a, n) in divisor.terms().skip(1) {
                pending.add(self.domain().mul(a, &negative), n.times(&shift)?);
            }
            quotient.push(factor, &shift);
        }
        Ok((quotient, remainder))
    }

    fn term_quotient(
        &self,
        (a, m): (&Number, &Monomial),
        (b, n): (&Number, &Monomial),
    ) -> Option<(Number, MonomialBuf)> {
        divides_exponents(n, m).then(|| Some((self.domain().quotient(a, b).ok()?, m.over(n))))?
    }

    /// What rounding the quotient leaves of a coefficient.
    fn leftover(&self, a: &Number, quotient: &Number, b: &Number) -> Number {
        let domain = self.domain();
        if domain.is_field() { Number::ZERO } else { domain.sub(a, &domain.mul(quotient, b)) }
    }
}

/// Divisibility, whatever the components.
pub(super) fn divides_exponents(a: &Monomial, b: &Monomial) -> bool {
    a.exponents().iter().zip(b.exponents()).all(|(a, b)| a <= b)
}

/// A sum of terms that gives them up in descending order.
struct Pending<'a> {
    ring: &'a Ring,
    coefficients: FxHashMap<MonomialBuf, Number>,
    heap: BinaryHeap<Ordered<'a>>,
}

impl Pending<'_> {
    fn add(&mut self, coefficient: Number, monomial: MonomialBuf) {
        if let Some(sum) = self.coefficients.get_mut(&monomial) {
            *sum = self.ring.domain().add(sum, &coefficient);
        } else {
            self.heap.push(Ordered(self.ring, monomial.clone()));
            self.coefficients.insert(monomial, coefficient);
        }
    }

    fn pop(&mut self) -> Option<(Number, MonomialBuf)> {
        let terms = std::iter::from_fn(|| self.heap.pop());
        terms
            .filter_map(|top| Some((self.coefficients.remove(&top.1)?, top.1)))
            .find(|term| !term.0.is_zero())
    }
}

#[derive(PartialEq, Eq)]
struct Ordered<'a>(&'a Ring, MonomialBuf);

impl Ord for Ordered<'_> {
    fn cmp(&self, other: &Self) -> Ordering {
        self.0.compare(&self.1, &other.1)
    }
}

impl PartialOrd for Ordered<'_> {
    fn partial_cmp(&self, other: &Self) -> Option<Ordering> {
        Some(self.cmp(other))
    }
}
