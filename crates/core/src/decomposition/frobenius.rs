//! Inseparable fibres, in small characteristic.
//!
//! The radical is reached by taking the kernel of the Frobenius map until nothing changes. The primes then correspond
//! to those of the separable subalgebra that suitable powers of the variables generate.
//!
//! Reference: Matsumoto, Computing the radical of an ideal in positive characteristic, J. Symbolic Computation 32
//! (2001); Steel, Conquering inseparability, J. Symbolic Computation 40 (2005).

use itertools::Itertools;

use super::flattening::Flattening;
use super::search::Goal;
use super::space::Space;
use crate::monomial::MonomialBuf;
use crate::poly::Poly;
use crate::{Domain, Number, Result, RingMap, StandardBasis};

impl Space<'_> {
    /// The listed variables generate the fibre, and the given powers of them are separable.
    pub(super) fn split_inseparable(
        self,
        basis: &StandardBasis,
        free: &[usize],
        powers: &[(usize, u32)],
        goal: Goal,
    ) -> Result<Vec<StandardBasis>> {
        if matches!(self.ring.domain(), Domain::Functions(_)) {
            return self.split_over_prime_field(basis, free, powers, goal);
        }
        let (ring, radical) = (self.ring, self.frobenius_closure(basis.clone())?);
        if goal == Goal::Radical {
            return Ok(vec![radical]);
        }
        let mut images = vec![Poly::zero(); ring.variables()];
        for (x, power) in free.iter().map(|&u| (u, 1)).chain(powers.iter().copied()) {
            images[x] = self.variable_power(x, power);
        }
        let separable = ring.preimage(self.cx, ring, &images, &radical)?;
        let primes = self.split_fibre(separable.clone(), &self.fibre(&separable, free)?, goal)?;
        if primes.len() == 1 {
            return Ok(vec![radical]);
        }
        let inclusion = RingMap::new(ring, ring, images);
        self.map_each(primes, |space, prime| {
            space.dominant_part(
                &space.basis(&radical.sum(&inclusion.apply_to_module(space.cx, &prime)?))?,
                free,
            )
        })
    }

    /// A function field has no p-th roots, so its parameters join the free variables.
    fn split_over_prime_field(
        self,
        basis: &StandardBasis,
        free: &[usize],
        powers: &[(usize, u32)],
        goal: Goal,
    ) -> Result<Vec<StandardBasis>> {
        let flattening = Flattening::new(Space { at_origin: false, ..self })?;
        let flat = flattening.flat(self.cx);
        let free = free.iter().copied().chain(self.ring.variables()..flat.ring.variables()).collect_vec();
        let contraction = flat.dominant_part(&flat.basis(&flattening.flatten(self.cx, basis)?)?, &free)?;
        let parts = flat.split_inseparable(&contraction, &free, powers, goal)?;
        parts.iter().map(|part| flattening.extend(self.cx, part)).collect()
    }

    fn frobenius_closure(self, mut basis: StandardBasis) -> Result<StandardBasis> {
        let (ring, p) = (self.ring, self.ring.domain().characteristic());
        let powers = (0..ring.variables()).map(|x| self.variable_power(x, p)).collect_vec();
        let root =
            |c: &Number| (1..self.field_degree()).try_fold(c.clone(), |c, _| ring.domain().pow(&c, p.into()));
        loop {
            let roots =
                ring.preimage(self.cx, ring, &powers, &basis)?.try_map(|f| f.map_coefficients(root))?;
            if self.contains(&basis, &roots)? {
                return Ok(basis);
            }
            basis = self.basis(&roots)?;
        }
    }

    /// The degree of a finite field over its prime field.
    pub(super) fn field_degree(self) -> u32 {
        let domain = self.ring.domain();
        domain.order().map_or(1, |order| order.remove_factor(&domain.characteristic().into()).1)
    }

    fn variable_power(self, x: usize, exponent: u32) -> Poly {
        Poly::monomial(&MonomialBuf::power(self.ring.variables(), x, exponent))
    }
}
