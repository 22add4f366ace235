//! Minimal generators.
//!
//! By Nakayama's lemma they are a basis of M/mM, for a graded module or in a local ring. In the graded case the
//! elements of a standard basis whose leading monomials do not lead in mM are one. In any ring, a generator can go
//! if a syzygy has a unit in its place, and in a local ring nothing else can.
//!
//! Reference: Greuel and Pfister, A Singular Introduction to Commutative Algebra, section 2.1.

use itertools::Itertools;

use super::grading::shifted_degree;
use crate::poly::{Module, Poly};
use crate::{Context, Result, Ring};

impl Ring {
    /// As few as possible if the module is graded or the ordering is local, and otherwise few.
    pub fn minimal_generators(&self, cx: &Context, module: &Module) -> Result<Module> {
        match self.graded_generators(cx, module)? {
            Some(minimal) => Ok(minimal),
            None if self.order().is_global() => self.irredundant_generators(cx, module),
            None => Ok(self.generators_by_syzygies(cx, module)?.0),
        }
    }

    /// [`Ring::minimal_generators`] with generators of their syzygies.
    pub(crate) fn minimal_presentation(&self, cx: &Context, module: &Module) -> Result<(Module, Module)> {
        let (generators, syzygies) = match self.graded_generators(cx, module)? {
            Some(minimal) => (minimal, None),
            None if self.order().is_global() => {
                self.generators_by_syzygies(cx, &self.irredundant_generators(cx, module)?)?
            }
            None => self.generators_by_syzygies(cx, module)?,
        };
        let syzygies = syzygies.map_or_else(|| self.syzygies(cx, &generators), Ok)?;
        Ok((generators, syzygies))
    }

    /// None unless the generators are homogeneous and the coefficients a field.
    fn graded_generators(&self, cx: &Context, module: &Module) -> Result<Option<Module>> {
        let (order, weights) = (self.order(), self.order().degree_weights());
        let applies = self.domain().is_field() && (order.is_global() || order.is_local());
        let Some(shifts) = self.component_degrees(module, weights).filter(|_| applies) else {
            return Ok(None);
        };
        let ring = self.graded_global(cx)?;
        let given = ring.reorder_module(module);
        let degree = |f: &Poly| shifted_degree(f.monomial_at(0), weights, &shifts);
        let highest = given.nonzero_generators().map(degree).max();
        let mut minimal = ring.standard_basis(cx, &given)?.into_module().into_generators();
        minimal.retain(|g| Some(degree(g)) <= highest);
        minimal.sort_by_key(degree);
        if !minimal.iter().map(degree).all_equal() {
            let variables = Module::ideal((0..self.variables()).map(|x| ring.variable(x)).collect());
            let leading = ring.leading_module(cx, &ring.module_product(cx, &variables, &given)?)?;
            minimal
                .retain(|g| !leading.generators().iter().any(|m| m.monomial_at(0).divides(g.monomial_at(0))));
        }
        let minimal = minimal.iter().map(|g| self.primitive(self.reorder(g))).try_collect()?;
        Ok(Some(Module::new(module.rank(), minimal)))
    }

    /// Keeps each generator that those before it do not generate, the simplest first.
    fn irredundant_generators(&self, cx: &Context, module: &Module) -> Result<Module> {
        let ring = self.degree_ordered(cx)?;
        let mut kept = Module::new(module.rank(), Vec::new());
        let (mut basis, mut is_current) = (ring.standard_basis(cx, &kept)?, true);
        for f in module.nonzero_generators().sorted_by_key(|f| (f.degree(), f.len())) {
            if !is_current {
                let newest =
                    Module::new(kept.rank(), kept.generators().last().cloned().into_iter().collect());
                basis = ring.standard_basis(cx, &basis.sum(&ring.reorder_module(&newest)))?;
            }
            is_current = ring.normal_form(cx, &ring.reorder(f), &basis)?.is_zero();
            if !is_current {
                kept.push(f.clone());
            }
        }
        Ok(kept)
    }

    /// With their syzygies, if those come as a by-product. The longest generators are the first to go.
    fn generators_by_syzygies(&self, cx: &Context, module: &Module) -> Result<(Module, Option<Module>)> {
        let sorted = module.nonzero_generators().sorted_by_key(|f| (f.len(), f.degree())).cloned().collect();
        let sorted = Module::new(module.rank(), sorted);
        let syzygies = self.syzygies(cx, &sorted)?;
        // Eliminating with the units of a local ring would multiply all entries by them, over and over.
        let is_local = self.order().is_local();
        let pruned = self.prune(cx, &syzygies.map(|f| f.filter(|m| !is_local || m.is_constant())))?;
        let kept =
            Module::new(module.rank(), pruned.rows.iter().map(|&i| sorted.generators()[i].clone()).collect());
        Ok(match is_local {
            true => (kept, Some(syzygies).filter(|all| all.rank() == pruned.rows.len())),
            false => (kept, Some(pruned.module.without_zeros())),
        })
    }
}
