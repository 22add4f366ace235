//! Sums of polynomials, and multiples by a number.

use std::convert::Infallible;
use std::ops::Deref;

use ecart_numbers::{Domain, Number};

use super::Ring;
use crate::Result;
use crate::monomial::Monomial;
use crate::poly::Poly;

/// From this ratio of lengths on, binary search for the terms of the shorter summand beats merging.
const LOPSIDED: usize = 8;

/// From this number of terms on, sorting by packed monomials pays for packing them.
const MANY_TERMS: usize = 32;

impl Ring {
    /// The sum of terms that may come in any order and repeat monomials.
    pub fn collect<M: Deref<Target = Monomial>>(&self, terms: impl IntoIterator<Item = (Number, M)>) -> Poly {
        let mut terms: Vec<(Number, M)> = terms.into_iter().collect();
        terms.sort_by(|a, b| self.compare(&b.1, &a.1));
        let mut sum = Poly::with_capacity(terms.len(), self.variables());
        for like in terms.chunk_by(|a, b| *a.1 == *b.1) {
            let total =
                like[1..].iter().fold(like[0].0.clone(), |total, term| self.domain().add(&total, &term.0));
            sum.push(total, &like[0].1);
        }
        sum
    }

    /// A polynomial of a ring that differs from this one in its ordering alone.
    pub fn reorder(&self, f: &Poly) -> Poly {
        let term = |k: usize| (f.coefficients()[k].clone(), f.monomial_at(k));
        let mut positions = Vec::from_iter(0..f.len());
        if f.len() > MANY_TERMS
            && let Some(packing) = self.order().packing(&self.exponent_bound(f))
        {
            positions.sort_by_cached_key(|&k| -packing.key(f.monomial_at(k)));
        }
        self.collect(positions.into_iter().map(term))
    }

    /// The vector with these entries.
    pub fn vector(&self, entries: impl IntoIterator<Item = Poly>) -> Poly {
        self.sum(entries.into_iter().enumerate().map(|(component, entry)| entry.into_component(component)))
    }

    /// Moves the terms of each component to another, or drops them.
    pub fn map_components(&self, f: &Poly, target: impl Fn(usize) -> Option<usize>) -> Poly {
        self.collect(f.terms().filter_map(|(c, m)| Some((c.clone(), m.in_component(target(m.component())?)))))
    }

    pub fn add(&self, f: &Poly, g: &Poly) -> Poly {
        let (long, short) = if f.len() >= g.len() { (f, g) } else { (g, f) };
        if long.len() >= LOPSIDED * short.len() { self.insert(long, short) } else { self.merge(f, g) }
    }

    pub fn sub(&self, f: &Poly, g: &Poly) -> Poly {
        self.add(f, &self.neg(g))
    }

    /// Adds in place, which for a single term saves copying `f`.
    pub fn add_assign(&self, f: &mut Poly, g: &Poly) {
        let Some((c, m)) = g.leading_term() else { return };
        if g.len() > 1 {
            *f = self.add(f, g);
            return;
        }
        match self.locate(f, 0, m) {
            Ok(i) => f.splice(i..i + 1, self.domain().add(&f.coefficients()[i], c), m),
            Err(i) => f.splice(i..i, c.clone(), m),
        }
    }

    /// Adds summands of like length first, so that n terms cost n log n.
    pub fn sum(&self, summands: impl IntoIterator<Item = Poly>) -> Poly {
        let mut partial_sums: Vec<Poly> = Vec::new();
        for mut summand in summands {
            while let Some(top) = partial_sums.pop_if(|top| top.len() <= 2 * summand.len()) {
                summand = self.add(&top, &summand);
            }
            partial_sums.push(summand);
        }
        partial_sums.into_iter().rev().reduce(|sum, next| self.add(&sum, &next)).unwrap_or_default()
    }

    pub fn neg(&self, f: &Poly) -> Poly {
        let Ok(negative) = f.map_coefficients(|a| Ok::<Number, Infallible>(self.domain().neg(a)));
        negative
    }

    pub fn scale(&self, f: &Poly, factor: &Number) -> Poly {
        if factor.is_one() {
            return f.clone();
        }
        let Ok(multiple) = f.map_coefficients(|a| Ok::<Number, Infallible>(self.domain().mul(a, factor)));
        multiple
    }

    pub fn div_number(&self, f: &Poly, divisor: &Number) -> Result<Poly> {
        match self.domain() {
            _ if divisor.is_one() => Ok(f.clone()),
            Domain::Prime(_) | Domain::Algebraic(_) => Ok(self.scale(f, &self.domain().inv(divisor)?)),
            domain => Ok(f.map_coefficients(|a| domain.div(a, divisor))?),
        }
    }

    /// With leading coefficient one, or zero.
    pub fn monic(&self, f: &Poly) -> Result<Poly> {
        self.div_number(f, f.leading_coefficient().unwrap_or(&Number::ONE))
    }

    /// The plainest multiple by a unit: monic over a finite field, and over Q with coprime integer coefficients
    /// of which the leading one is positive.
    pub fn primitive(&self, f: Poly) -> Result<Poly> {
        let content = self.domain().content(f.coefficients());
        if content.is_one() { Ok(f) } else { self.div_number(&f, &content) }
    }

    /// The coefficient of a monomial, which may be zero.
    pub fn coefficient(&self, f: &Poly, monomial: &Monomial) -> Number {
        self.locate(f, 0, monomial).map_or(Number::ZERO, |i| f.coefficients()[i].clone())
    }

    /// Binary search from a position on: where the monomial is, or where it would go.
    fn locate(&self, f: &Poly, start: usize, monomial: &Monomial) -> std::result::Result<usize, usize> {
        let (mut low, mut high) = (start, f.len());
        while low < high {
            let middle = low.midpoint(high);
            match self.compare(f.monomial_at(middle), monomial) {
                std::cmp::Ordering::Greater => low = middle + 1,
                std::cmp::Ordering::Less => high = middle,
                std::cmp::Ordering::Equal => return Ok(middle),
            }
        }
        Err(low)
    }

    fn insert(&self, long: &Poly, short: &Poly) -> Poly {
        let mut sum = Poly::with_capacity(long.len() + short.len(), self.variables());
        let mut done = 0;
        for (c, m) in short.terms() {
            let found = self.locate(long, done, m);
            let (Ok(i) | Err(i)) = found;
            sum.extend_from(long, done..i);
            sum.push(found.map_or_else(|_| c.clone(), |i| self.domain().add(&long.coefficients()[i], c)), m);
            done = i + usize::from(found.is_ok());
        }
        sum.extend_from(long, done..long.len());
        sum
    }

    fn merge(&self, f: &Poly, g: &Poly) -> Poly {
        let mut sum = Poly::with_capacity(f.len() + g.len(), self.variables());
        let mut rest = f.terms().peekable();
        for (b, n) in g.terms() {
            while let Some((a, m)) = rest.next_if(|term| self.compare(term.1, n).is_gt()) {
                sum.push(a.clone(), m);
            }
            let like = rest.next_if(|term| term.1 == n);
            sum.push(like.map_or_else(|| b.clone(), |(a, _)| self.domain().add(a, b)), n);
        }
        sum.extend_from(f, f.len() - rest.len()..f.len());
        sum
    }
}
