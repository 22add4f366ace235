//! The primary component of a minimal prime P, which is the localization at P.
//!
//! Saturating by separators removes the other minimal primes, and the contraction from the generic fibre removes the
//! embedded ones. At a point it is cheaper to add powers of P.
//!
//! Reference: Shimoyama and Yokoyama, Localization and primary decomposition of polynomial ideals, J. Symbolic
//! Computation 22 (1996).

use std::cmp::Reverse;

use itertools::Itertools;

use super::branch::MOST_TERMS_TO_FACTOR;
use super::primary::{Component, Target};
use super::space::Space;
use crate::poly::Poly;
use crate::{Integer, Result, StandardBasis};

impl Space<'_> {
    /// The degrees of the components add up. So a prime of an ideal is its own component if its degree exceeds what is
    /// not accounted for, and the small ones go first.
    pub(super) fn unmixed_components(self, target: &Target) -> Result<Vec<Component>> {
        let degree = |basis: &StandardBasis| self.ring.multiplicity(self.cx, basis);
        let degrees: Vec<Integer> = target.minimal_primes.iter().map(degree).try_collect()?;
        let mut excess = degree(&target.basis)? - degrees.iter().sum::<Integer>();
        let ascending = degrees.iter().zip(&target.minimal_primes).sorted_by_key(|pair| pair.0).collect_vec();
        let mut components = Vec::new();
        for alike in ascending.chunk_by(|a, b| a.0 == b.0) {
            let (least, primes) = (alike[0].0, alike.iter().map(|pair| pair.1.clone()).collect_vec());
            if target.basis.rank() == 1 && *least > excess {
                components.extend(primes.into_iter().map(Component::reduced));
                continue;
            }
            for component in self.map_each(primes, |space, prime| space.isolated_component(target, prime))? {
                // A negligible part would be counted more than once.
                if !self.at_origin {
                    excess -= degree(&component.primary)? - least;
                }
                components.push(component);
            }
        }
        Ok(components)
    }

    pub(super) fn isolated_component(self, target: &Target, prime: StandardBasis) -> Result<Component> {
        let free = self.free_variables(&prime)?;
        if free.is_empty() && (target.minimal_primes.len() > 1 || self.at_origin) {
            return self.component_at_point(target, prime);
        }
        let near = target.generators.try_map(|f| self.without_factors_outside(f, &prime))?;
        let (basis, separators) = match near == target.generators {
            true => (target.basis.clone(), self.separators(&prime, &target.minimal_primes)?),
            false => (self.basis(&near)?, self.separators(&prime, &self.minimal_primes(&near)?)?),
        };
        let alone = separators.iter().try_fold(basis, |basis, s| self.saturate(&basis, s))?;
        let primary = if alone == prime { alone } else { self.dominant_part(&alone, &free)? };
        Ok(Component { primary, prime })
    }

    fn without_factors_outside(self, f: &Poly, prime: &StandardBasis) -> Result<Poly> {
        let mut rest = f.clone();
        if (1..=MOST_TERMS_TO_FACTOR).contains(&f.len()) {
            for factor in self.irreducible_factors(f)? {
                if factor.degree() < f.degree() && !self.has_member(prime, &factor)? {
                    while let Some(quotient) = self.ring.exact_quotient(self.cx, &rest, &factor)? {
                        rest = quotient;
                    }
                }
            }
        }
        Ok(rest)
    }

    /// By Nakayama's lemma the powers are high enough once higher ones change nothing.
    fn component_at_point(self, target: &Target, prime: StandardBasis) -> Result<Component> {
        let mut last = self.approximate(target, prime.clone(), (*prime).clone())?;
        loop {
            let next = self.refine(target, &last)?;
            if next.component.primary == last.component.primary {
                return Ok(last.component);
            }
            last = next;
        }
    }

    /// Polynomials outside the prime, of which each of the other primes contains one.
    fn separators(self, prime: &StandardBasis, primes: &[StandardBasis]) -> Result<Vec<Poly>> {
        let (mut others, mut separators) =
            (primes.iter().filter(|&other| other != prime).collect_vec(), Vec::new());
        while let Some(other) = others.pop() {
            let rests = self.ring.normal_forms(self.cx, other, prime)?;
            let outside = other.generators().iter().zip(rests.generators()).filter(|pair| !pair.1.is_zero());
            let uses = |f: &Poly| others.iter().filter(|other| other.generators().contains(f)).count();
            let best = outside.map(|pair| pair.0).min_by_key(|f| (f.degree(), Reverse(uses(f)), f.len()));
            let Some(separator) = best else { continue };
            for other in std::mem::take(&mut others) {
                others.extend((!self.has_member(other, separator)?).then_some(other));
            }
            separators.push(separator.clone());
        }
        Ok(separators)
    }
}
