//! From a triangular set to its primes.
//!
//! The saturation of a triangular set by its initials is the whole ring, or is unmixed, with the other variables
//! independent in each component. If all pivots but an irreducible last one are linear, it has just one component.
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

    fn is_plainly_irreducible(&self) -> bool {
        self.0.iter().rev().skip(1).all(|pivot| pivot.degree == 1)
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
        let saturation = self.saturation(space)?;
        let primes = if space.is_negligible(&saturation) || self.is_plainly_irreducible() {
            vec![saturation]
        } else {
            let is_free = |&x: &usize| self.0.iter().all(|pivot| pivot.variable != x);
            let fibre =
                space.fibre(&saturation, &(0..space.ring.variables()).filter(is_free).collect_vec())?;
            space.split_fibre(saturation, &fibre, Goal::Primes)?
        };
        let mut kept = Vec::new();
        for prime in space.without_negligible(primes) {
            kept.extend(space.contains(&prime, ideal)?.then_some(prime));
        }
        Ok(kept)
    }

    /// One pivot after the other, from the last on. All at once they have many large components to remove.
    fn saturation(&self, space: Space) -> Result<StandardBasis> {
        let mut basis = StandardBasis::assume(Module::ideal(Vec::new()));
        for pivot in self.0.iter().rev() {
            let generators = space.plus(&basis, std::slice::from_ref(&pivot.poly));
            let factors =
                if basis.is_zero() { Vec::new() } else { space.irreducible_factors(&pivot.initial)? };
            basis = if factors.is_empty() {
                space.basis(&generators)?
            } else {
                let initial = Module::ideal(vec![space.ring.product(space.cx, &factors)?]);
                space.ring.saturation(space.cx, &generators, &initial)?
            };
        }
        Ok(basis)
    }
}
