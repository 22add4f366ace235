//! Minimal generators.
//!
//! By Nakayama's lemma they are a basis of M/mM, for a graded module or in a local ring. Elements whose leading
//! monomials are those that lead in M but not in mM are one. In any ring, a generator can go if a syzygy has a unit
//! in its place.
//!
//! Reference: Greuel and Pfister, A Singular Introduction to Commutative Algebra, section 2.1.

use itertools::Itertools;

use super::grading::shifted_degree;
use crate::poly::{Module, Poly};
use crate::{Context, Result, Ring};

impl Ring {
    /// As few as possible if the module is graded or the ordering is local, and otherwise few.
    pub fn minimal_generators(&self, cx: &Context, module: &Module) -> Result<Module> {
        match self.nakayama_generators(cx, module)? {
            Some(minimal) => Ok(minimal),
            None if self.order().is_global() => self.irredundant_generators(cx, module),
            None => Ok(self.generators_by_syzygies(cx, module)?.0),
        }
    }

    /// [`Ring::minimal_generators`] with generators of their syzygies.
    pub(crate) fn minimal_presentation(&self, cx: &Context, module: &Module) -> Result<(Module, Module)> {
        match self.nakayama_generators(cx, module)? {
            Some(minimal) => self.syzygies(cx, &minimal).map(|syzygies| (minimal, syzygies)),
            None if self.order().is_global() => {
                self.generators_by_syzygies(cx, &self.irredundant_generators(cx, module)?)
            }
            None => self.generators_by_syzygies(cx, module),
        }
    }

    /// None unless the coefficients are a field, and the generators are homogeneous or the ordering is local.
    fn nakayama_generators(&self, cx: &Context, module: &Module) -> Result<Option<Module>> {
        let (order, weights) = (self.order(), self.order().degree_weights());
        let shifts =
            self.component_degrees(module, weights).filter(|_| order.is_global() || order.is_local());
        if !self.domain().is_field() || shifts.is_none() && !order.is_local() {
            return Ok(None);
        }
        let ring = if shifts.is_some() { self.graded_global(cx)? } else { self.clone() };
        let given = ring.reorder_module(module).without_zeros();
        let mut minimal = ring.standard_basis(cx, &given)?.into_module().into_generators();
        let degree =
            |f: &Poly| shifts.as_ref().map(|shifts| shifted_degree(f.monomial_at(0), weights, shifts));
        let highest = given.generators().iter().map(degree).max().flatten();
        minimal.retain(|g| degree(g) <= highest);
        minimal.sort_by_key(degree);
        if minimal.len() > 1 && (shifts.is_none() || !minimal.iter().map(degree).all_equal()) {
            let variables = Module::ideal((0..self.variables()).map(|x| ring.variable(x)).collect());
            let leading = ring.leading_module(cx, &ring.module_product(cx, &variables, &given)?)?;
            minimal
                .retain(|g| !leading.generators().iter().any(|m| m.monomial_at(0).divides(g.monomial_at(0))));
        }
        if shifts.is_none() {
            // A local standard basis has long tails, which would burden all further syzygies.
            let shortest = |g: &Poly| {
                let alike = given.generators().iter().filter(|f| f.monomial_at(0) == g.monomial_at(0));
                alike.chain([g]).min_by_key(|f| f.len()).unwrap_or(g).clone()
            };
            let are_all_needed = minimal.len() == given.generators().len();
            minimal = if are_all_needed {
                given.generators().to_vec()
            } else {
                minimal.iter().map(shortest).collect()
            };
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

    fn generators_by_syzygies(&self, cx: &Context, module: &Module) -> Result<(Module, Module)> {
        let pruned = self.prune(cx, &self.syzygies(cx, module)?)?;
        let kept = pruned.rows.iter().map(|&i| module.generators()[i].clone()).collect();
        Ok((Module::new(module.rank(), kept), pruned.module.without_zeros()))
    }
}
