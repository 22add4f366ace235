//! Division over Z and Z/n.
//!
//! Under a global ordering each coefficient is reduced by Euclid's division, so that modulo a strong basis the
//! remainder is unique. Under the others Mora's method cancels leading terms only.
//!
//! Invariant: the divisors are primitive, so over Z/n their leading coefficients divide n, and coefficients divide
//! each other just as their representatives in Z do.

use crate::standard_basis::textbook::budget::{Attempt, Budget};
use crate::standard_basis::textbook::division::{cost, ecart};
use crate::standard_basis::textbook::geobucket::Geobucket;
use crate::{Domain, Monomial, MonomialBuf, Number, Poly, Result, Ring};

/// A positive coefficient and a monomial.
#[derive(Clone, PartialEq)]
pub(super) struct Term {
    pub(super) coefficient: Number,
    pub(super) monomial: MonomialBuf,
}

impl Term {
    pub(super) fn leading(f: &Poly) -> Term {
        Term { coefficient: f.coefficients()[0].clone(), monomial: f.monomial_at(0).to_owned() }
    }

    pub(super) fn divides(&self, other: &Term) -> bool {
        self.monomial.divides(&other.monomial)
            && Domain::Integers.div_rem(&other.coefficient, &self.coefficient).1.is_zero()
    }
}

pub(super) struct Divisor {
    pub(super) poly: Poly,
    pub(super) leading: Term,
    mask: u64,
    ecart: i64,
}

impl Divisor {
    /// The polynomial is not zero.
    pub(super) fn new(ring: &Ring, f: Poly) -> Result<Divisor> {
        let poly = ring.primitive(f)?;
        Ok(Divisor {
            leading: Term::leading(&poly),
            mask: poly.monomial_at(0).divisor_mask(),
            ecart: ecart(ring, &poly),
            poly,
        })
    }

    /// The multiple by `factor` that has this leading monomial.
    pub(super) fn multiple(&self, ring: &Ring, factor: &Number, monomial: &Monomial) -> Result<Poly> {
        ring.mul_term(&self.poly, factor, &monomial.over(&self.leading.monomial))
    }
}

/// The leading term, if it divides every term: `f` is then that term times a unit.
pub(super) fn without_unit(f: Poly) -> Poly {
    let leading = Term::leading(&f);
    let is_multiple = |(c, m): (&Number, &Monomial)| {
        leading.monomial.divides(m) && Domain::Integers.div_rem(c, &leading.coefficient).1.is_zero()
    };
    if f.terms().all(is_multiple) { f.slice(0..1) } else { f }
}

fn dividing<'a>(divisors: &[&'a Divisor], m: &Monomial) -> impl Iterator<Item = &'a Divisor> {
    let mask = m.divisor_mask();
    divisors.iter().copied().filter(move |g| g.mask & !mask == 0 && g.leading.monomial.divides(m))
}

/// The normal form that suits the ordering. The first `kept` terms stay as they are.
pub(super) fn remainder(
    budget: &mut Budget,
    ring: &Ring,
    divisors: &[&Divisor],
    f: Poly,
    kept: usize,
) -> Attempt<Poly> {
    match ring.order().is_global() {
        true => divide(budget, ring, divisors, f, kept),
        false if kept > 0 => Ok(f),
        false => weak_normal_form(budget, ring, divisors, f),
    }
}

fn divide(budget: &mut Budget, ring: &Ring, divisors: &[&Divisor], f: Poly, kept: usize) -> Attempt<Poly> {
    let domain = ring.domain();
    let mut remainder = f.slice(0..kept);
    let mut rest = Geobucket::new(ring, Poly::zero());
    rest.add(f, kept);
    while let Some((c, m)) = rest.pop_leading() {
        budget.spend(1 + domain.size(&c) as usize / 8)?;
        let smallest = |f: &&Divisor, g: &&Divisor| {
            domain
                .compare(&f.leading.coefficient, &g.leading.coefficient)
                .then(f.poly.len().cmp(&g.poly.len()))
        };
        let Some(divisor) = dividing(divisors, &m).min_by(smallest) else {
            remainder.push(c, &m);
            continue;
        };
        let (quotient, residue) = domain.div_rem(&c, &divisor.leading.coefficient);
        if !quotient.is_zero() {
            rest.add(divisor.multiple(ring, &domain.neg(&quotient), &m)?, 1);
        }
        remainder.push(residue, &m);
    }
    Ok(remainder)
}

fn weak_normal_form(budget: &mut Budget, ring: &Ring, divisors: &[&Divisor], mut h: Poly) -> Attempt<Poly> {
    let domain = ring.domain();
    let mut earlier: Vec<Divisor> = Vec::new();
    while let Some((c, m)) = h.leading_term() {
        budget.spend(cost(ring, &h))?;
        let candidates =
            dividing(divisors, m).chain(earlier.iter().filter(|g| g.leading.monomial.divides(m)));
        let exact = candidates.filter(|g| domain.div_rem(c, &g.leading.coefficient).1.is_zero());
        let Some(divisor) = exact.min_by_key(|g| (g.ecart, g.poly.len())) else { break };
        let quotient = domain.div_rem(c, &divisor.leading.coefficient).0;
        let next = ring.add(&h, &divisor.multiple(ring, &domain.neg(&quotient), m)?);
        if divisor.ecart > ecart(ring, &h) {
            earlier.push(Divisor::new(ring, h)?);
        }
        h = next;
    }
    Ok(h)
}
