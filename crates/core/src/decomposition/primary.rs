//! Primary components, one level of embedding after the other.
//!
//! Let Q be the intersection of the components so far of N ⊂ F. The minimal primes P of the conductor N : Q are
//! associated, and for large m a P-primary component is the contraction of N + P^[m]·F from the generic fibre, where
//! P^[m] holds the m-th powers of the generators. The conductor leaves P as soon as m is large enough. Since only
//! associated primes arise, no component is redundant.
//!
//! Reference: Gianni, Trager and Zacharias, Gröbner bases and primary decomposition of polynomial ideals,
//! J. Symbolic Computation 6 (1988); Kawazoe and Noro, Algorithms for computing a primary ideal decomposition without
//! producing intermediate redundant components, J. Symbolic Computation 46 (2011).

use std::cmp::Reverse;

use itertools::Itertools;

use super::space::{Space, has_squarefree_leads};
use crate::poly::{Module, Poly};
use crate::{Integer, Result, StandardBasis};

/// A primary submodule or ideal, and the prime that belongs to it.
#[derive(Clone, Debug, PartialEq, Eq)]
pub struct PrimaryComponent {
    pub primary: Module,
    pub prime: Module,
}

#[derive(Clone)]
pub(super) struct Component {
    pub(super) primary: StandardBasis,
    pub(super) prime: StandardBasis,
}

/// The module to decompose, with the annihilator of its cokernel.
struct Target<'a> {
    basis: &'a StandardBasis,
    annihilator: StandardBasis,
    minimal_primes: Vec<StandardBasis>,
}

/// A component that may still be too large.
struct Approximation {
    component: Component,
    /// Powers of the generators of the prime, modulo the annihilator.
    powers: Module,
}

impl Space<'_> {
    /// The generators are those of the basis as they were given, which may be fewer.
    pub(super) fn decompose(self, generators: &Module, basis: &StandardBasis) -> Result<Vec<Component>> {
        let (is_ideal, annihilator) = (basis.rank() == 1, self.annihilator(basis)?);
        let minimal_primes = self.minimal_primes(if is_ideal { generators } else { &annihilator })?;
        let target = &Target { basis, annihilator, minimal_primes };
        let codimension = self.ring.variables() - self.dimension(basis)?;
        let is_unmixed = codimension == self.ring.variables()
            || is_ideal
                && generators.nonzero_generators().count().min(basis.generators().len()) == codimension;
        let primes = target.minimal_primes.clone();
        if is_ideal && (has_squarefree_leads(basis) || is_unmixed && self.has_degree_of(basis, &primes)?) {
            return Ok(primes.into_iter().map(|prime| Component { primary: prime.clone(), prime }).collect());
        } else if is_unmixed {
            return self.map_each(primes, |space, prime| space.isolated_component(target, prime));
        }
        self.components_by_level(target)
    }

    fn components_by_level(self, target: &Target) -> Result<Vec<Component>> {
        let (rank, mut primes) = (target.basis.rank(), target.minimal_primes.clone());
        let (mut components, mut meet) = (Vec::new(), self.intersect(rank, [])?);
        while !primes.is_empty() {
            let mut open = self.map_each(primes, |space, prime| {
                space.approximate(target, prime.clone(), prime.into_module())
            })?;
            let conductor = loop {
                let level = self.intersect(rank, open.iter().map(|open| &open.component.primary))?;
                meet = self.intersect(rank, [&meet, &level])?;
                let conductor = self.conductor(target.basis, &meet)?;
                let mut too_large = Vec::new();
                for approximation in open {
                    match self.contains(&approximation.component.prime, &conductor)? {
                        true => too_large.push(approximation),
                        false => components.push(approximation.component),
                    }
                }
                if too_large.is_empty() {
                    break conductor;
                }
                open =
                    self.map_each(too_large, |space, approximation| space.improve(target, approximation))?;
            };
            primes = self.minimal_primes(&conductor)?;
        }
        Ok(components)
    }

    fn conductor(self, basis: &StandardBasis, larger: &StandardBasis) -> Result<Module> {
        let excess = self.ring.normal_forms(self.cx, larger, basis)?.without_zeros();
        match excess.is_zero() {
            true => Ok(Module::ideal(vec![self.ring.one()])),
            false => Ok(self.ring.transporter(self.cx, basis, &excess)?.into_module()),
        }
    }

    fn approximate(self, target: &Target, prime: StandardBasis, powers: Module) -> Result<Approximation> {
        let primary = if target.basis.rank() == 1 && powers == *prime {
            prime.clone()
        } else {
            let sum = self.basis(&self.plus(target.basis, powers.generators()))?;
            self.dominant_part(&sum, &self.free_variables(&prime)?)?
        };
        Ok(Approximation { component: Component { primary, prime }, powers })
    }

    fn improve(self, target: &Target, approximation: Approximation) -> Result<Approximation> {
        let Approximation { component: Component { prime, .. }, powers } = approximation;
        match target.minimal_primes.contains(&prime) {
            true => Ok(Approximation { component: self.isolated_component(target, prime)?, powers }),
            false => self.approximate(target, prime, self.squares(target, &powers)?),
        }
    }

    fn squares(self, target: &Target, powers: &Module) -> Result<Module> {
        let reduced = |ideal: &Module| self.ring.normal_forms(self.cx, ideal, &target.annihilator);
        reduced(&reduced(powers)?.without_zeros().try_map(|f| self.ring.mul(self.cx, f, f))?)
    }

    fn isolated_component(self, target: &Target, prime: StandardBasis) -> Result<Component> {
        let free = self.free_variables(&prime)?;
        if free.is_empty() && (target.minimal_primes.len() > 1 || self.at_origin) {
            return self.component_at_point(target, prime);
        }
        let separators = self.separators(&prime, &target.minimal_primes)?;
        let alone = separators.iter().try_fold(target.basis.clone(), |basis, s| self.saturate(&basis, s))?;
        Ok(Component { primary: self.dominant_part(&alone, &free)?, prime })
    }

    /// By Nakayama's lemma the powers are high enough once higher ones change nothing.
    fn component_at_point(self, target: &Target, prime: StandardBasis) -> Result<Component> {
        let mut last = self.approximate(target, prime.clone(), (*prime).clone())?;
        loop {
            let next = self.approximate(target, prime.clone(), self.squares(target, &last.powers)?)?;
            if next.component.primary == last.component.primary {
                return Ok(last.component);
            }
            last = next;
        }
    }

    /// Polynomials outside the prime, of which each of the other primes contains one.
    pub(super) fn separators(self, prime: &StandardBasis, primes: &[StandardBasis]) -> Result<Vec<Poly>> {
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

    /// For an unmixed ideal and its primes, whether it is radical.
    fn has_degree_of(self, basis: &StandardBasis, primes: &[StandardBasis]) -> Result<bool> {
        let degree = |basis| self.ring.multiplicity(self.cx, basis);
        Ok(primes.iter().map(degree).sum::<Result<Integer>>()? == degree(basis)?)
    }
}
