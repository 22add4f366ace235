//! Moves a question from any ring to a polynomial ring under a degree ordering, and the answer back.
//!
//! Relations join the generators. The user's ring is then a localization, whose primary components are those of the
//! model that do not become the whole module.

use itertools::Itertools;

use super::factors::FactorTable;
use super::space::{Space, degree_order};
use crate::poly::Module;
use crate::{Context, Error, Result, Ring, StandardBasis};

pub(super) struct Model<'a> {
    cx: &'a Context,
    original: &'a Ring,
    ring: Ring,
    factored: FactorTable,
}

impl<'a> Model<'a> {
    pub(super) fn new(cx: &'a Context, original: &'a Ring) -> Result<Model<'a>> {
        let domain = original.domain();
        if !domain.is_field() || !domain.is_exact() {
            let message =
                format!("radicals and decompositions need an exact field of coefficients, not {domain}");
            return Err(Error::InvalidArgument(message));
        }
        let ring = original.with_order(degree_order(original.variables())?)?;
        Ok(Model { cx, original, ring, factored: FactorTable::default() })
    }

    pub(super) fn space(&self) -> Space<'_> {
        Space {
            cx: self.cx,
            ring: &self.ring,
            at_origin: self.original.order().is_local(),
            parameters: 0,
            factored: &self.factored,
        }
    }

    /// Generators of a module in the model.
    pub(super) fn import(&self, module: &Module) -> Module {
        self.ring.reorder_module(&self.original.with_relations_added(module).without_zeros())
    }

    /// The reduced standard basis under a global ordering, and generators under any other.
    pub(super) fn export(&self, basis: &StandardBasis) -> Result<Module> {
        let ring = self.original;
        if ring.relations().is_empty() && ring.order() == self.ring.order() {
            return Ok((**basis).clone());
        }
        let module = ring.reorder_module(basis);
        if ring.order().is_global() {
            return Ok(ring.standard_basis(self.cx, &module)?.into_module());
        } else if module.rank() == 1 && module.generators().iter().any(|f| ring.is_unit(f)) {
            return Ok(ring.free_module(1));
        }
        let zero = StandardBasis::assume(Module::new(module.rank(), Vec::new()));
        let rests = ring.weak_normal_forms(self.cx, &module, &zero)?;
        let kept = module.generators().iter().zip(rests.generators()).filter(|pair| !pair.1.is_zero());
        Ok(Module::new(module.rank(), kept.map(|pair| ring.primitive(pair.0.clone())).try_collect()?))
    }

    /// None if it becomes the unit ideal.
    pub(super) fn export_prime(&self, prime: &StandardBasis) -> Result<Option<Module>> {
        let (ring, prime) = (self.original, self.export(prime)?);
        let has_unit = |ideal: &Module| ideal.generators().iter().any(|f| ring.is_unit(f));
        let is_mixed = !ring.order().is_global() && !ring.order().is_local();
        let is_whole = has_unit(&prime) || is_mixed && has_unit(&*ring.leading_module(self.cx, &prime)?);
        Ok((!is_whole).then_some(prime))
    }
}
