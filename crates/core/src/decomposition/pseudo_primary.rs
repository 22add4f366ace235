//! The primary decomposition of Shimoyama and Yokoyama.
//!
//! Saturating by the separators of a minimal prime gives a pseudo-primary module, which has no other minimal prime.
//! Saturating that by its extractors gives the isolated component. A saturation N : s^∞ = N : s^k leaves the remainder
//! N + s^k·F, which is decomposed in turn. As Kawazoe and Noro propose, s runs through the radical of the conductor
//! of the components so far, so that all minimal primes of the remainder are associated to the input.
//!
//! References: Shimoyama and Yokoyama, Localization and primary decomposition of polynomial ideals, J. Symbolic
//! Computation 22 (1996); Kawazoe and Noro, J. Symbolic Computation 46 (2011).
//!
//! Invariant: the input is the intersection of the components and the remainder.

use super::primary::{Component, Target};
use super::space::Space;
use crate::poly::{Module, Poly};
use crate::{Result, StandardBasis};

impl Space<'_> {
    pub(super) fn components_by_separators(self, input: &Target) -> Result<Vec<Component>> {
        let (rank, mut components) = (input.basis.rank(), Vec::new());
        let (mut meet, mut remainder) = (self.intersect(rank, [])?, None);
        loop {
            let target = remainder.as_ref().unwrap_or(input);
            let primes = target.minimal_primes.clone();
            let isolated = self.map_each(primes, |space, prime| space.isolated_component(target, prime))?;
            let level = self.intersect(rank, isolated.iter().map(|component| &component.primary))?;
            meet = self.intersect(rank, [&meet, &level])?;
            components.extend(isolated);
            let primes = self.support_of_excess(&input.basis, &meet, &[])?;
            if primes.is_empty() {
                return Ok(components);
            }
            remainder = Some(self.remainder_along(&input.basis, primes)?);
        }
    }

    /// A remainder with just these minimal primes.
    fn remainder_along(self, input: &StandardBasis, minimal_primes: Vec<StandardBasis>) -> Result<Target> {
        let mut basis = input.clone();
        for s in self.intersect(1, &minimal_primes)?.generators() {
            let is_nilpotent = basis.rank() == 1 && self.are_nilpotent(std::slice::from_ref(s), &basis)?;
            if !is_nilpotent {
                basis = self.basis(&self.plus(&basis, &[self.saturating_power(&basis, s)?]))?;
            }
        }
        let (generators, annihilator) = (Module::ideal(Vec::new()), self.annihilator(&basis)?);
        Ok(Target { basis, generators, annihilator, minimal_primes })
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
