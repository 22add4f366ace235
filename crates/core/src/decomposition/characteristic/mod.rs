//! Minimal primes by characteristic sets.
//!
//! Pseudo-division and factoring split the variety into the zeros of triangular sets, with no Gröbner basis. Only then
//! is each set turned into its primes. Those of small codimension go first, since they show most others redundant.
//!
//! Reference: Wang, Elimination Methods (2001).
//!
//! Invariant: each minimal prime has been found, or a waiting system or chain answers for it.

mod chain;
mod pivot;
mod series;
mod system;

use std::cmp::Reverse;

use self::chain::Chain;
use self::system::System;
use super::flattening::Flattening;
use super::search::Goal;
use super::space::Space;
use crate::poly::Module;
use crate::{Context, Result, StandardBasis};

/// The state of the method, which advances in short steps. The parameters of a function field count as variables that
/// are never main ones, so that no fraction arises.
pub(super) struct Triangulation {
    flattening: Flattening,
    ideal: Module,
    flat_ideal: Module,
    goal: Goal,
    systems: Vec<System>,
    /// The shortest is last, once there are no more systems.
    chains: Vec<Chain>,
    /// They move on to the other primes once there are no more chains.
    flat_primes: Vec<StandardBasis>,
    primes: Vec<StandardBasis>,
}

impl Triangulation {
    pub(super) fn new(space: Space, ideal: &Module, goal: Goal) -> Result<Triangulation> {
        let flattening = Flattening::new(space)?;
        let (ideal, flat_ideal) = (ideal.clone(), flattening.flatten(space.cx, ideal)?);
        let systems = vec![System::new(&flat_ideal, space.ring.variables())];
        let (chains, flat_primes, primes) = Default::default();
        Ok(Triangulation { flattening, ideal, flat_ideal, goal, systems, chains, flat_primes, primes })
    }

    /// Whether all triangular sets are known.
    pub(super) fn is_triangular(&self) -> bool {
        self.systems.is_empty()
    }

    /// The last step gives the minimal primes in a fixed order, or the radical alone. One that fails changes nothing,
    /// and can be taken again.
    pub(super) fn step(&mut self, cx: &Context) -> Result<Option<Vec<StandardBasis>>> {
        cx.poll()?;
        let flat = self.flattening.flat(cx);
        if let Some(system) = self.systems.last() {
            let parts = system.clone().split(flat)?;
            self.systems.pop();
            self.file(parts);
        } else if let Some(chain) = self.chains.last() {
            let (flat_primes, primes) = self.new_primes(cx, chain)?;
            self.chains.pop();
            self.flat_primes.extend(flat_primes);
            self.primes.extend(primes);
        } else if let Some(prime) = self.flat_primes.last() {
            self.primes.push(self.flattening.extend(cx, prime)?);
            self.flat_primes.pop();
        } else {
            return self.flattening.original(cx).conclude(self.primes.clone(), self.goal).map(Some);
        }
        Ok(None)
    }

    /// Those in the flat ring, and those in the original one.
    fn new_primes(&self, cx: &Context, chain: &Chain) -> Result<(Vec<StandardBasis>, Vec<StandardBasis>)> {
        let (flat, original) = (self.flattening.flat(cx), self.flattening.original(cx));
        if chain.lies_in_one_of(flat, &self.flat_primes)? {
            Ok(Default::default())
        } else if flat.parameters > 0 && chain.is_linear() && chain.codimension() == original.ring.variables()
        {
            // A rational point is a list of fractions, whereas its ideal in the flat ring can be vast.
            Ok((Vec::new(), chain.restored(cx, &self.flattening)?.primes(original, &self.ideal)?))
        } else {
            Ok((chain.primes(flat, &self.flat_ideal)?, Vec::new()))
        }
    }

    fn file(&mut self, systems: Vec<System>) {
        for system in systems {
            match system.is_triangular() {
                true => self.chains.push(system.into_chain()),
                false => self.systems.push(system),
            }
        }
        if self.is_triangular() {
            self.chains.sort_by_key(|chain| Reverse((chain.codimension(), chain.terms())));
        }
    }
}
