//! From a triangular set to its primes.
//!
//! The saturation of a triangular set by its initials is the whole ring, or is unmixed, with the other variables
//! independent in each component. Its primes are built one pivot after the other, from the last on: all at once they
//! have many large components to remove. A linear pivot keeps a prime irreducible, and any other is split in the
//! generic fibre.
//!
//! Reference: Boulier, Lemaire and Moreno Maza, Well known theorems on triangular systems and the D5 principle (2006).

use std::sync::Arc;

use itertools::Itertools;

use super::pivot::Pivot;
use crate::decomposition::flattening::Flattening;
use crate::decomposition::search::Goal;
use crate::decomposition::space::Space;
use crate::poly::{Module, Poly};
use crate::{Context, Result, StandardBasis};

/// Irreducible polynomials, of which none has the main variable of an earlier one.
pub(super) struct Chain(Vec<Arc<Pivot>>);

impl Chain {
    pub(super) fn new(pivots: Vec<Arc<Pivot>>) -> Chain {
        Chain(pivots)
    }

    pub(super) fn codimension(&self) -> usize {
        self.0.len()
    }

    pub(super) fn terms(&self) -> usize {
        self.0.iter().map(|pivot| pivot.poly.len()).sum()
    }

    pub(super) fn is_linear(&self) -> bool {
        self.0.iter().all(|pivot| pivot.degree == 1)
    }

    /// The same chain over the function field.
    pub(super) fn restored(&self, cx: &Context, flattening: &Flattening) -> Result<Chain> {
        let restored = |pivot: &Arc<Pivot>| {
            let poly = flattening.restore(cx, &pivot.poly)?;
            Ok(Arc::new(Pivot::new(flattening.original(cx), poly, pivot.variable)))
        };
        self.0.iter().map(restored).collect::<Result<_>>().map(Chain)
    }

    /// Whether pseudo-division shows that its zeros lie in those of one of the ideals.
    pub(super) fn lies_in_one_of(&self, space: Space, ideals: &[StandardBasis]) -> Result<bool> {
        for ideal in ideals {
            if space.dimension(ideal)? + self.codimension() > space.ring.variables()
                && self.annuls(space, ideal)?
            {
                return Ok(true);
            }
        }
        Ok(false)
    }

    fn annuls(&self, space: Space, ideal: &Module) -> Result<bool> {
        for f in ideal.generators() {
            if !self.pseudo_remainder(space, f)?.is_zero() {
                return Ok(false);
            }
        }
        Ok(true)
    }

    fn pseudo_remainder(&self, space: Space, f: &Poly) -> Result<Poly> {
        self.0.iter().try_fold(f.clone(), |rest, pivot| pivot.pseudo_remainder(space, &rest))
    }

    /// The primes of the saturation that contain the ideal, but for negligible ones.
    pub(super) fn primes(&self, space: Space, ideal: &Module) -> Result<Vec<StandardBasis>> {
        let mut primes = vec![StandardBasis::assume(Module::ideal(Vec::new()))];
        let mut free = (0..space.ring.variables()).collect_vec();
        for pivot in self.0.iter().rev() {
            free.retain(|&x| x != pivot.variable);
            primes = primes
                .iter()
                .map(|prime| primes_above(space, prime, pivot, &free))
                .flatten_ok()
                .try_collect()?;
        }
        let mut kept = Vec::new();
        for prime in primes {
            kept.extend(space.contains(&prime, ideal)?.then_some(prime));
        }
        Ok(kept)
    }
}

/// The components of the zeros of the pivot, over a prime without its main variable, on which the initial is nonzero.
fn primes_above(
    space: Space,
    prime: &StandardBasis,
    pivot: &Pivot,
    free: &[usize],
) -> Result<Vec<StandardBasis>> {
    let generators = space.plus(prime, std::slice::from_ref(&pivot.poly));
    let saturation = if prime.is_zero() || pivot.initial.is_constant() {
        space.basis(&generators)?
    } else {
        let initial = space.ring.product(space.cx, &space.irreducible_factors(&pivot.initial)?)?;
        space.ring.saturation(space.cx, &generators, &Module::ideal(vec![initial]))?
    };
    if prime.is_zero() || pivot.degree == 1 || space.is_negligible(&saturation) {
        return Ok(space.without_negligible(vec![saturation]));
    }
    let fibre = space.fibre(&saturation, free)?;
    Ok(space.without_negligible(space.split_fibre(saturation, &fibre, Goal::Primes)?))
}
