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

use itertools::Itertools;

use super::questions::DecompositionMethod;
use super::space::{Space, has_squarefree_leads};
use crate::poly::Module;
use crate::{Result, StandardBasis};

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

impl Component {
    pub(super) fn reduced(prime: StandardBasis) -> Component {
        Component { primary: prime.clone(), prime }
    }
}

/// The module to decompose, with the annihilator of its cokernel.
pub(super) struct Target {
    pub(super) basis: StandardBasis,
    /// Those that an ideal was given by, which may factor. Else none.
    pub(super) generators: Module,
    pub(super) annihilator: StandardBasis,
    pub(super) minimal_primes: Vec<StandardBasis>,
}

/// A component that may still be too large.
pub(super) struct Approximation {
    pub(super) component: Component,
    /// Powers of the generators of the prime, modulo the annihilator.
    powers: Module,
}

impl Space<'_> {
    pub(super) fn decompose(
        self,
        generators: &Module,
        method: DecompositionMethod,
    ) -> Result<Vec<Component>> {
        let basis = self.basis(generators)?;
        let (is_ideal, annihilator) = (basis.rank() == 1, self.annihilator(&basis)?);
        let minimal_primes = self.minimal_primes(if is_ideal { generators } else { &annihilator })?;
        if is_ideal && has_squarefree_leads(&basis) {
            return Ok(minimal_primes.into_iter().map(Component::reduced).collect());
        }
        // By Macaulay, and by Buchsbaum and Rim, so few generators leave no embedded prime.
        let codimension = self.ring.variables() - self.dimension(&basis)?;
        let count = generators.nonzero_generators().count().min(basis.generators().len());
        let is_perfect = count + 1 == codimension + basis.rank() && (is_ideal || codimension > 0);
        let generators = if is_ideal { generators.clone() } else { Module::ideal(Vec::new()) };
        let target = &Target { basis, generators, annihilator, minimal_primes };
        match method {
            _ if is_perfect || codimension == self.ring.variables() => self.unmixed_components(target),
            DecompositionMethod::GianniTragerZacharias => self.components_by_level(target),
            DecompositionMethod::ShimoyamaYokoyama => self.components_by_separators(target),
        }
    }

    fn components_by_level(self, target: &Target) -> Result<Vec<Component>> {
        let (rank, mut primes) = (target.basis.rank(), target.minimal_primes.clone());
        let (mut components, mut meet) = (Vec::new(), self.intersect(rank, [])?);
        while !primes.is_empty() {
            let mut open = self.map_each(primes, |space, prime| {
                space.approximate(target, prime.clone(), prime.into_module())
            })?;
            primes = loop {
                let level = self.intersect(rank, open.iter().map(|open| &open.component.primary))?;
                meet = self.intersect(rank, [&meet, &level])?;
                let suspects = open.iter().map(|open| &open.component.prime).collect_vec();
                let support = self.support_of_excess(&target.basis, &meet, &suspects)?;
                let (too_large, settled): (Vec<_>, Vec<_>) =
                    open.into_iter().partition(|open| support.contains(&open.component.prime));
                components.extend(settled.into_iter().map(|settled| settled.component));
                if too_large.is_empty() {
                    break support;
                }
                open =
                    self.map_each(too_large, |space, approximation| space.improve(target, approximation))?;
            };
        }
        Ok(components)
    }

    pub(super) fn approximate(
        self,
        target: &Target,
        prime: StandardBasis,
        powers: Module,
    ) -> Result<Approximation> {
        let primary = if target.basis.rank() == 1 && powers == *prime {
            prime.clone()
        } else {
            let sum = self.basis(&self.plus(&target.basis, powers.generators()))?;
            self.dominant_part(&sum, &self.free_variables(&prime)?)?
        };
        Ok(Approximation { component: Component { primary, prime }, powers })
    }

    fn improve(self, target: &Target, approximation: Approximation) -> Result<Approximation> {
        if !target.minimal_primes.contains(&approximation.component.prime) {
            return self.refine(target, &approximation);
        }
        let component = self.isolated_component(target, approximation.component.prime)?;
        Ok(Approximation { component, ..approximation })
    }

    /// Squares the powers.
    pub(super) fn refine(self, target: &Target, approximation: &Approximation) -> Result<Approximation> {
        let reduced = |ideal: &Module| self.ring.normal_forms(self.cx, ideal, &target.annihilator);
        let squares =
            reduced(&approximation.powers)?.without_zeros().try_map(|f| self.ring.mul(self.cx, f, f))?;
        self.approximate(target, approximation.component.prime.clone(), reduced(&squares)?)
    }
}
