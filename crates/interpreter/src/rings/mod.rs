//! Rings as the language has them: with names, settings, and the variables that belong to them.

mod coefficients;
mod declaration;
mod list;
mod literals;
mod ordering;
mod relations;

use std::cell::{Cell, RefCell};
use std::rc::Rc;

use ecart_core::{Poly, Ring};
use ecart_syntax::Name;
use rustc_hash::FxHashMap;

pub(crate) use coefficients::{
    domain_entry, floats, residue_ring, univariate_terms, with_minimal_polynomial,
};
pub(crate) use literals::read_integer;

use crate::Interpreter;
use crate::error::{Cause, Result};
use crate::options::Options;
use crate::scope::Scope;
use crate::unwinding::caught;
use crate::value::{Attributes, Value};

/// Two names for one ring share all this.
pub(crate) struct RingValue {
    definition: RefCell<Ring>,
    /// The position of each variable.
    variables: FxHashMap<Name, usize>,
    /// The global variables that belong to the ring.
    pub objects: Scope,
    /// Whether monomials print as `x2y`.
    pub short: Cell<bool>,
    /// Zero means none.
    pub noether: RefCell<Poly>,
    /// What `std` gave last, if the ordering is local.
    pub last_local_basis: RefCell<Value>,
    pub options: Cell<Options>,
    pub attributes: RefCell<Attributes>,
}

pub(crate) type RingRef = Rc<RingValue>;

/// The active ring, and the name under which it was made so.
#[derive(Clone)]
pub(crate) struct Basering {
    pub ring: RingRef,
    pub name: Name,
    /// The level at which that name was declared.
    pub level: usize,
}

impl RingValue {
    pub fn new(ring: Ring) -> RingRef {
        Rc::new(RingValue {
            variables: ring
                .names()
                .iter()
                .enumerate()
                .map(|(position, name)| (Name::new(name), position))
                .collect(),
            objects: Scope::default(),
            short: Cell::new(allows_short(&ring)),
            noether: RefCell::default(),
            last_local_basis: RefCell::default(),
            options: Cell::new(Options::for_ring(&ring)),
            attributes: RefCell::default(),
            definition: RefCell::new(ring),
        })
    }

    /// The ring of the core, which computes.
    #[inline]
    pub fn ring(&self) -> Ring {
        self.definition.borrow().clone()
    }

    /// Changes the coefficients, as `minpoly` does. The caller sees to the objects of the ring.
    pub fn redefine(&self, ring: Ring) {
        self.definition.replace(ring);
    }
}

/// Whether all names are single letters, so that `x2y` can be read back.
pub(crate) fn allows_short(ring: &Ring) -> bool {
    ring.names().iter().chain(ring.domain().parameters()).all(|name| name.len() == 1)
}

impl Interpreter {
    #[inline]
    pub(crate) fn basering(&self) -> Result<&RingRef> {
        self.basering.as_ref().map(|basering| &basering.ring).ok_or_else(|| Cause::NoRing.into())
    }

    /// The basering, as the ring of the core.
    #[inline]
    pub(crate) fn ring(&self) -> Result<Ring> {
        Ok(self.basering()?.ring())
    }

    pub(crate) fn is_basering(&self, ring: &RingRef) -> bool {
        self.basering.as_ref().is_some_and(|basering| Rc::ptr_eq(&basering.ring, ring))
    }

    pub(crate) fn set_basering(&mut self, ring: RingRef, name: Name) {
        self.frame.owns_ring = self.frame.locals.contains(name);
        self.basering =
            Some(Basering { ring, name, level: if self.frame.owns_ring { self.level() } else { 0 } });
    }

    /// Runs `action` with another ring as the basering.
    pub(crate) fn in_ring<T>(
        &mut self,
        ring: &RingRef,
        action: impl FnOnce(&mut Interpreter) -> Result<T>,
    ) -> Result<T> {
        let name = self.basering.as_ref().map_or(self.top.name, |basering| basering.name);
        let outer = self.basering.replace(Basering { ring: ring.clone(), name, level: 0 });
        let owned = std::mem::take(&mut self.frame.owns_ring);
        let result = caught(|| action(self));
        (self.basering, self.frame.owns_ring) = (outer, owned);
        result
    }

    /// The name of a variable in sight that holds this ring.
    pub(crate) fn ring_name(&self, ring: &RingRef) -> Option<Name> {
        [&self.frame.locals, &self.frame.package.scope, &self.top.scope]
            .iter()
            .find_map(|scope| scope.find(|value| value.is_ring(ring)))
    }
}
