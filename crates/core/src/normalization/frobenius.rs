//! Normalization in small characteristic p, from above.
//!
//! With d in the conductor, the normalization lies in V₀ = A/d. The elements of Vᵢ whose p-th powers lie in Vᵢ form
//! a module Vᵢ₊₁, and this chain ends at the normalization. Over Z/p the p-th power is the ring map x ↦ xᵖ.
//!
//! Reference: Singh and Swanson, An algorithm for computing the integral closure, Algebra Number Theory 3 (2009).

use super::fractions::{Fractions, not_reduced, simplest};
use crate::poly::{Module, Poly};
use crate::{Context, Domain, Result, Ring};

/// The degrees grow with p, and beyond this test ideals are faster.
const MAX_CHARACTERISTIC: u32 = 5;

pub(super) fn applies_to(domain: &Domain) -> bool {
    matches!(domain, Domain::Prime(field) if field.p() <= MAX_CHARACTERISTIC)
}

/// The normalization of a domain, given part of its conductor.
pub(super) fn closure(cx: &Context, ring: &Ring, conductor: &Module) -> Result<Fractions> {
    let (p, denominator) =
        (u64::from(ring.domain().characteristic()), simplest(conductor).ok_or_else(not_reduced)?);
    let powers =
        (0..ring.variables()).map(|x| ring.pow(cx, &ring.variable(x), p)).collect::<Result<Vec<Poly>>>()?;
    let factor = ring.pow(cx, denominator, p - 1)?;
    let mut numerators = ring.free_module(1);
    loop {
        let roots = ring.preimage(cx, ring, &powers, &numerators.try_map(|f| ring.mul(cx, f, &factor))?)?;
        if ring.contains(cx, &roots, &numerators)? {
            return Fractions::in_lowest_terms(cx, ring, &numerators, denominator.clone());
        }
        numerators = ring.intersect(cx, &roots, &numerators)?.into_module();
    }
}
