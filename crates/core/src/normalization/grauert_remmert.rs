//! Normalization by endomorphisms of test ideals.
//!
//! Let J be a radical ideal whose zero set holds the singular locus. Then Hom(J, J) lies between the ring and its
//! normalization, and equals the ring only if that is normal; so one passes to it until nothing changes. With a
//! smaller zero set the chain ends at the integral elements that have poles only there, so each isolated point
//! gets a chain of its own, and the results add up.
//!
//! Reference: de Jong, An algorithm for computing the integral closure, J. Symbolic Comput. 26 (1998); Böhm,
//! Decker, Laplagne, Pfister, Steenpaß and Steidel, Parallel algorithms for normalization, ibid. 51 (2013).

use itertools::Itertools;

use super::algebra::{AffineAlgebra, Table};
use super::fractions::{Fractions, is_whole_ring, not_reduced, principal, simplest};
use super::singular_locus::surviving_primes;
use crate::monomial::MonomialBuf;
use crate::poly::{Module, Poly};
use crate::{Context, Error, Integer, Result, Ring, RingMap};

/// The ring Hom(J, J) of an ideal J.
#[derive(Clone, Debug)]
#[non_exhaustive]
pub struct Endomorphisms {
    pub algebra: AffineAlgebra,
    /// Its dimension modulo the ring itself, if that is finite.
    pub colength: Option<Integer>,
}

impl Ring {
    /// The endomorphisms of the ideal that `ideal` and the non-zero divisor generate modulo `relations`.
    pub fn endomorphisms(
        &self,
        cx: &Context,
        relations: &Module,
        ideal: &Module,
        nonzero_divisor: &Poly,
    ) -> Result<Endomorphisms> {
        let (place, ambient) = (self.ambient(), self.normalizing_ring(cx)?);
        let (relations, divisor) = (self.with_relations_added(relations), ambient.reorder(nonzero_divisor));
        let saturated = ambient.saturation(cx, &ambient.reorder_module(&relations), &principal(&divisor))?;
        if !place.contains(cx, &place.standard_basis(cx, &relations)?, &place.reorder_module(&saturated))? {
            return Err(Error::InvalidArgument("the polynomial is a zero divisor".into()));
        }
        let ring = ambient.with_relations(saturated.into_module().into_generators());
        let ideal = ambient.reorder_module(ideal).sum(&principal(&divisor));
        let numerators = ring.quotient(cx, &ideal.try_map(|f| ring.mul(cx, f, &divisor))?, &ideal)?;
        let fractions = Fractions::new(cx, &ring, &numerators, divisor)?;
        Ok(Endomorphisms {
            algebra: AffineAlgebra::new(cx, &ring, &place, &fractions, &Table::new(cx, &ring, &fractions)?)?,
            colength: fractions.colength(cx, &ring, &place)?,
        })
    }
}

/// The normalization of a domain, at least at the primes that survive in `place`.
pub(super) fn closure(
    cx: &Context,
    ring: &Ring,
    place: &Ring,
    locus: &Module,
    dimension: usize,
) -> Result<Fractions> {
    let ambient = ring.ambient();
    // By Serre's criterion only divisors can keep a complete intersection from being normal.
    let least = if ring.relations().len() + dimension == ring.variables() { dimension - 1 } else { 0 };
    let (mut strata, mut larger) = (Vec::new(), Vec::new());
    for prime in surviving_primes(cx, ring, place, locus)? {
        match ambient.dimension(cx, &prime)? {
            Some(d) if d < least => {}
            Some(0) => strata.push(prime.into_module()),
            _ => larger.push(prime.into_module()),
        }
    }
    if !larger.is_empty() {
        strata.push(ambient.intersect_all(cx, 1, &larger.iter().collect_vec())?.into_module());
    }
    let closures = cx.parallel_map(strata, |stratum| closure_along(cx, ring, &stratum));
    Fractions::sum(cx, ring, closures.into_iter().try_collect()?)
}

/// The integral elements that some power of a radical ideal multiplies into the ring.
fn closure_along(cx: &Context, ring: &Ring, radical: &Module) -> Result<Fractions> {
    let radical = ring.standard_basis(cx, radical)?;
    let divisor = simplest(&radical).ok_or_else(not_reduced)?;
    let (mut fractions, mut test_ideal) = (Fractions::trivial(ring), radical.clone().into_module());
    loop {
        let denominator = ring.mul(cx, divisor, &fractions.denominator)?;
        let multiples = test_ideal.try_map(|f| ring.mul(cx, f, &denominator))?;
        let numerators = ring.quotient(cx, &multiples, &test_ideal)?;
        let before = ring.standard_basis(cx, &fractions.ideal_times(cx, ring, divisor)?)?;
        if is_whole_ring(&before) || ring.contains(cx, &before, &numerators)? {
            return Ok(fractions);
        }
        fractions = Fractions::in_lowest_terms(cx, ring, &numerators, denominator)?;
        test_ideal = extended_radical(cx, ring, &fractions, &radical)?;
    }
}

/// The numerators of the radical that an ideal has in the ring of the fractions.
fn extended_radical(cx: &Context, ring: &Ring, fractions: &Fractions, ideal: &Module) -> Result<Module> {
    let algebra = AffineAlgebra::new(cx, ring, ring, fractions, &Table::modulo(cx, ring, fractions, ideal)?)?;
    let (larger, count) = (&algebra.ring, fractions.numerators.len());
    let extension = RingMap::new(ring, larger, algebra.map).apply_to_module(cx, ideal)?;
    let radical = larger.radical(cx, &extension.sum(&algebra.relations))?;
    let (generators, mut numerators) = (fractions.ideal(), Module::ideal(Vec::new()));
    // The ordering compares the degree in the fractions first, and every element is linear in them modulo the
    // relations. So the elements of degree one generate the module, with the multiples of those of degree zero.
    for f in radical.nonzero_generators() {
        let mut coefficients = vec![Poly::zero(); count + 1];
        let degree: u32 = f.monomial_at(0).exponents()[..count].iter().sum();
        for (c, m) in f.terms().filter(|_| degree <= 1) {
            let (new, old) = m.exponents().split_at(count);
            coefficients[new.iter().position(|&e| e > 0).unwrap_or(count)]
                .push(c.clone(), &MonomialBuf::new(old, 0));
        }
        if degree == 0 {
            numerators.append(fractions.ideal_times(cx, ring, &coefficients[count])?);
        } else {
            let products = coefficients.iter().zip(generators.generators()).map(|(a, u)| ring.mul(cx, a, u));
            numerators.push(products.process_results(|products| ring.sum(products))?);
        }
    }
    Ok(ring.standard_basis(cx, &numerators)?.into_module())
}
