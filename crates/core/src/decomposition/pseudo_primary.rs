//! The primary decomposition of Shimoyama and Yokoyama.
//!
//! Saturating by a separator of a minimal prime gives a pseudo-primary module, which has no other minimal prime.
//! Saturating that by an extractor gives the isolated component. Each saturation N : s^∞ = N : s^k leaves a remainder
//! N + s^k·F of lower dimension, which is decomposed in turn.
//!
//! Reference: Shimoyama and Yokoyama, Localization and primary decomposition of polynomial ideals, J. Symbolic
//! Computation 22 (1996).
//!
//! Invariant: the input is the intersection of the components and of all that waits. The largest dimension goes first,
//! so a candidate that makes the intersection smaller belongs to an associated prime.

use super::primary::Component;
use super::space::Space;
use crate::poly::Poly;
use crate::{Result, StandardBasis};

enum Piece {
    Remainder(StandardBasis),
    PseudoPrimary { basis: StandardBasis, prime: StandardBasis },
}

impl Space<'_> {
    pub(super) fn decompose_by_separators(self, input: &StandardBasis) -> Result<Vec<Component>> {
        let (rank, mut components) = (input.rank(), Vec::<Component>::new());
        let mut meet = self.intersect(rank, [])?;
        let mut waiting = vec![(self.dimension(input)?, Piece::Remainder(input.clone()))];
        while meet != *input
            && let Some((_, piece)) = waiting.pop()
        {
            let (Piece::Remainder(basis) | Piece::PseudoPrimary { basis, .. }) = &piece;
            if self.contains(basis, &meet)? {
                continue;
            }
            let remainder = match piece {
                Piece::Remainder(basis) => self.separate(&basis, &mut waiting)?,
                Piece::PseudoPrimary { basis, prime } => {
                    let extractors =
                        self.denominators(&self.fibre(&basis, &self.free_variables(&prime)?)?)?;
                    let (primary, power) = self.saturate_with_power(&basis, &extractors)?;
                    if !self.contains(&primary, &meet)? {
                        meet = self.intersect(rank, [&meet, &primary])?;
                        self.merge(&mut components, Component { primary, prime })?;
                    }
                    self.basis(&self.plus(&basis, &[power]))?
                }
            };
            waiting.push((self.dimension(&remainder)?, Piece::Remainder(remainder)));
            waiting
                .sort_by_key(|(dimension, piece)| (*dimension, matches!(piece, Piece::PseudoPrimary { .. })));
        }
        Ok(components)
    }

    /// Lets the pseudo-primary components wait, and returns the remainder.
    fn separate(self, basis: &StandardBasis, waiting: &mut Vec<(usize, Piece)>) -> Result<StandardBasis> {
        let primes = self.minimal_primes(&*self.annihilator(basis)?)?;
        let parts = self.map_each(primes.iter().collect(), |space, prime| {
            space.saturate_with_power(basis, &space.separators(prime, &primes)?)
        })?;
        let mut powers = Vec::new();
        for (prime, (basis, power)) in primes.into_iter().zip(parts) {
            waiting.push((self.dimension(&prime)?, Piece::PseudoPrimary { basis, prime }));
            powers.push(power);
        }
        self.basis(&self.plus(basis, &powers))
    }

    /// The saturation by the factors, and a product of their powers by which it is the quotient.
    fn saturate_with_power(self, basis: &StandardBasis, factors: &[Poly]) -> Result<(StandardBasis, Poly)> {
        let (ring, mut basis, mut power) = (self.ring, basis.clone(), self.ring.one());
        for f in factors {
            let saturation = self.saturate(&basis, f)?;
            let mut rests = ring.normal_forms(self.cx, &saturation, &basis)?.without_zeros();
            while !rests.is_zero() {
                power = ring.mul(self.cx, &power, f)?;
                let multiples = rests.try_map(|rest| ring.mul(self.cx, rest, f))?;
                rests = ring.normal_forms(self.cx, &multiples, &basis)?.without_zeros();
            }
            basis = saturation;
        }
        Ok((basis, power))
    }

    fn merge(self, components: &mut Vec<Component>, new: Component) -> Result<()> {
        match components.iter_mut().find(|old| old.prime == new.prime) {
            Some(old) => old.primary = self.intersect(new.primary.rank(), [&old.primary, &new.primary])?,
            None => components.push(new),
        }
        Ok(())
    }
}
