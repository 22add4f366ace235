//! The primary decomposition of Shimoyama and Yokoyama.
//!
//! Saturating by the separators of a minimal prime gives a pseudo-primary module, which has no other minimal prime.
//! Saturating that by its extractors gives the isolated component. A saturation N : s^∞ = N : s^k leaves the remainder
//! N + s^k·F, which is decomposed in turn. As Kawazoe and Noro propose, s runs through a minimal prime of the
//! conductor of the components so far, so that each remainder has one minimal prime, which is associated to the input.
//!
//! References: Shimoyama and Yokoyama, Localization and primary decomposition of polynomial ideals, J. Symbolic
//! Computation 22 (1996); Kawazoe and Noro, J. Symbolic Computation 46 (2011).
//!
//! Invariant: the input is the intersection of the components and the remainders.

use super::primary::{Component, Target};
use super::space::Space;
use crate::poly::{Module, Poly};
use crate::{Result, StandardBasis};

impl Space<'_> {
    pub(super) fn components_by_separators(self, input: &Target) -> Result<Vec<Component>> {
        let (rank, mut components) = (input.basis.rank(), Vec::new());
        let mut meet = self.intersect(rank, [])?;
        let mut isolated = self
            .map_each(input.minimal_primes.clone(), |space, prime| space.isolated_component(input, prime))?;
        while !isolated.is_empty() {
            let level = self.intersect(rank, isolated.iter().map(|component| &component.primary))?;
            meet = self.intersect(rank, [&meet, &level])?;
            components.extend(isolated);
            isolated = self.map_each(self.support_of_excess(&input.basis, &meet, &[])?, |space, prime| {
                space.isolated_component(&space.remainder_along(&input.basis, &prime)?, prime)
            })?;
        }
        Ok(components)
    }

    /// A remainder with just this minimal prime.
    fn remainder_along(self, input: &StandardBasis, prime: &StandardBasis) -> Result<Target> {
        let mut basis = input.clone();
        for s in prime.generators() {
            let is_nilpotent = basis.rank() == 1 && self.are_nilpotent(std::slice::from_ref(s), &basis)?;
            if !is_nilpotent {
                basis = self.basis(&self.plus(&basis, &[self.saturating_power(&basis, s)?]))?;
            }
        }
        let (generators, annihilator) = (Module::ideal(Vec::new()), self.annihilator(&basis)?);
        Ok(Target { basis, generators, annihilator, minimal_primes: vec![prime.clone()] })
    }

    /// The least positive power by which the quotient is the saturation.
    fn saturating_power(self, basis: &StandardBasis, s: &Poly) -> Result<Poly> {
        let (ring, mut power) = (self.ring, self.ring.one());
        let mut rests = ring.normal_forms(self.cx, &*self.saturate(basis, s)?, basis)?.without_zeros();
        loop {
            power = ring.mul(self.cx, &power, s)?;
            let multiples = rests.try_map(|rest| ring.mul(self.cx, rest, s))?;
            rests = ring.normal_forms(self.cx, &multiples, basis)?.without_zeros();
            if rests.is_zero() {
                return Ok(power);
            }
        }
    }
}
