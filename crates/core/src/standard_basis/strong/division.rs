//! Division over Z and Z/n.
//!
//! Under a global ordering each coefficient is reduced by Euclid's division, so that modulo a strong basis the
//! remainder is unique. Under the others Mora's method cancels leading terms only.
//!
//! Invariant: the divisors are primitive, so over Z/n their leading coefficients divide n, and coefficients divide
//! each other just as their representatives in Z do.

use crate::standard_basis::budget::{Attempt, Budget, unbounded, within};
use crate::standard_basis::plain::{Geobucket, cost, ecart};
use crate::{Context, Domain, Module, Monomial, MonomialBuf, Number, Poly, Result, Ring, StandardBasis};

/// The work after which Mora's division counts as stalled. Under a global ordering none is counted.
pub(super) const MORA_ALLOWANCE: u64 = 300_000;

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
        true => Ok(divide(budget.cx, ring, divisors, f, kept)?),
        false if kept > 0 => Ok(f),
        false => weak_normal_form(budget, ring, divisors, f),
    }
}

fn divide(cx: &Context, ring: &Ring, divisors: &[&Divisor], f: Poly, kept: usize) -> Result<Poly> {
    let domain = ring.domain();
    let mut remainder = f.slice(0..kept);
    let mut rest = Geobucket::new(ring, Poly::zero());
    rest.add(f, kept);
    while let Some((c, m)) = rest.pop_leading() {
        cx.poll()?;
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

impl Ring {
    /// The normal form of each generator over Z or Z/n.
    pub(in crate::standard_basis) fn strong_remainders(
        &self,
        cx: &Context,
        module: &Module,
        basis: &StandardBasis,
    ) -> Result<Module> {
        let rank = module.rank().max(basis.rank());
        let all = basis.nonzero_generators().cloned().chain(self.relations_in_rank(rank));
        let divisors = all.map(|g| Divisor::new(self, g)).collect::<Result<Vec<Divisor>>>()?;
        let divisors: Vec<&Divisor> = divisors.iter().collect();
        let adds_no_leading_term = |f: &Poly| -> Result<bool> {
            let larger = self.strong_basis(cx, &basis.sum(&Module::spanned_by(vec![f.clone()], 1)), None)?;
            Ok(larger
                .nonzero_generators()
                .all(|g| divisors.iter().any(|known| known.leading.divides(&Term::leading(g)))))
        };
        let normal_form = |f: &Poly| {
            let divide = |budget: &mut Budget| remainder(budget, self, &divisors, f.clone(), 0);
            match within(cx, MORA_ALLOWANCE, divide)? {
                Some(form) => Ok(form),
                None if adds_no_leading_term(f)? => Ok(Poly::zero()),
                None => unbounded(cx, divide),
            }
        };
        Ok(Module::new(rank, module.generators().iter().map(normal_form).collect::<Result<_>>()?))
    }

    /// Generators over Z or Z/n of which no leading term divides another.
    pub(in crate::standard_basis) fn strong_interreduction(
        &self,
        cx: &Context,
        module: &Module,
    ) -> Result<Module> {
        let mut basis = self
            .relations_in_rank(module.rank())
            .map(|q| Divisor::new(self, q))
            .collect::<Result<Vec<_>>>()?;
        let relations = basis.len();
        let mut waiting: Vec<Poly> = module.nonzero_generators().rev().cloned().collect();
        while let Some(f) = waiting.pop() {
            let h = unbounded(cx, |budget| remainder(budget, self, &basis.iter().collect::<Vec<_>>(), f, 0))?;
            if !h.is_zero() {
                let h = Divisor::new(self, h)?;
                waiting
                    .extend(basis.extract_if(relations.., |g| h.leading.divides(&g.leading)).map(|g| g.poly));
                basis.push(h);
            }
        }
        let mut generators = reduce_tails(cx, self, &basis.iter().collect::<Vec<_>>(), relations)?;
        self.sort_basis(&mut generators);
        Ok(Module::new(module.rank(), generators))
    }
}

/// The divisors from `first` on, with their tails reduced by all.
pub(super) fn reduce_tails(
    cx: &Context,
    ring: &Ring,
    divisors: &[&Divisor],
    first: usize,
) -> Result<Vec<Poly>> {
    divisors[first..]
        .iter()
        .map(|g| unbounded(cx, |budget| remainder(budget, ring, divisors, g.poly.clone(), 1)))
        .collect()
}
