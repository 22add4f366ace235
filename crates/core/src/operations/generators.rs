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
        match self.graded_generators(cx, module)? {
            Some(minimal) => self.syzygies(cx, &minimal).map(|syzygies| (minimal, syzygies)),
            None if self.order().is_global() => {
                self.generators_by_syzygies(cx, &self.irredundant_generators(cx, module)?)
            }
            None => self.generators_by_syzygies(cx, module),
        }
    }

    /// None unless the generators are homogeneous and the coefficients a field.
    fn graded_generators(&self, cx: &Context, module: &Module) -> Result<Option<Module>> {
        let weights = self.order().degree_weights();
        let shifts = self.component_degrees(module, weights).filter(|_| self.domain().is_field());
        let (Some(shifts), true) = (shifts, self.order().is_global() || self.order().is_local()) else {
            return Ok(None);
        };
        let ring = self.graded_global(cx)?;
        let degree = |f: &Poly| shifted_degree(f.monomial_at(0), weights, &shifts);
        let highest = module.nonzero_generators().map(degree).max();
        let basis = ring.standard_basis(cx, &ring.reorder_module(module))?;
        let mut candidates = basis.generators().iter().filter(|g| Some(degree(g)) <= highest).collect_vec();
        candidates.sort_by_key(|g| degree(g));
        if !candidates.iter().map(|g| degree(g)).all_equal() {
            let multiples = candidates.iter().cartesian_product(0..self.variables());
            let multiples = multiples.map(|(g, x)| ring.mul(cx, g, &ring.variable(x))).try_collect()?;
            let leading =
                ring.leading_monomials(&ring.standard_basis(cx, &Module::new(module.rank(), multiples))?);
            candidates.retain(|g| !leading.iter().any(|m| m.divides(g.monomial_at(0))));
        }
        let minimal = candidates.into_iter().map(|g| self.primitive(self.reorder(g))).try_collect()?;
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
