//! Minimal generators.
//!
//! By Nakayama's lemma they are a basis of M/mM, for a graded module or in a local ring. In the graded case the
//! elements of a standard basis whose leading monomials do not lead in what lower degrees generate are one. In any
//! ring, a generator can go if a syzygy has a unit in its place, and in a local ring nothing else can.
//!
//! Reference: Greuel and Pfister, A Singular Introduction to Commutative Algebra, section 2.1.

use itertools::Itertools;

use super::grading::shifted_degree;
use super::monomial::monomial_generators;
use crate::poly::{Module, Poly};
use crate::standard_basis::{DegreeBound, Extent, Grading, Request, binomial};
use crate::{Context, Result, Ring};

impl Ring {
    /// As few as possible if the module is graded or the ordering is local, and otherwise few.
    pub fn minimal_generators(&self, cx: &Context, module: &Module) -> Result<Module> {
        if let Some(minimal) = monomial_generators(cx, self, module)? {
            return Ok(minimal);
        }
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
        let restore = |minimal: Module| minimal.try_map(|g| self.primitive(self.reorder(g))).map(Some);
        if let Some(minimal) = binomial::minimal_generators(cx, &ring, &given, &shifts)? {
            return restore(Module::new(module.rank(), minimal));
        }
        let highest = ring.generator_degrees(&given, &shifts).into_iter().max().unwrap_or(0);
        let mut basis =
            ring.basis_on_request(cx, &given, through_degree(&ring, &shifts, highest))?.into_generators();
        basis.retain(|g| shifted_degree(g.monomial_at(0), weights, &shifts) <= highest);
        restore(ring.minimal_among(cx, Module::new(module.rank(), basis), &shifts)?)
    }

    /// Minimal generators by ascending degree, among the elements of a graded minimal basis up to some degree.
    pub(super) fn minimal_among(&self, cx: &Context, basis: Module, shifts: &[i64]) -> Result<Module> {
        let degree = |f: &Poly| shifted_degree(f.monomial_at(0), self.order().degree_weights(), shifts);
        let mut kept = Module::new(basis.rank(), Vec::new());
        let mut rest = basis.into_generators();
        while let Some(least) = rest.iter().map(degree).min() {
            rest.extract_if(.., |g| degree(g) == least).for_each(|g| kept.push(g));
            if let Some(highest) = rest.iter().map(degree).max() {
                let request = Request { leads_suffice: true, ..through_degree(self, shifts, highest) };
                let known = self.basis_on_request(cx, &kept, request)?;
                rest.retain(|g| {
                    !known.generators().iter().any(|f| f.monomial_at(0).divides(g.monomial_at(0)))
                });
            }
        }
        Ok(kept)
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

/// For a module that these degrees of the unit vectors make homogeneous.
pub(super) fn through_degree(ring: &Ring, shifts: &[i64], degree: i64) -> Request<'static> {
    let grading = Grading { weights: ring.order().degree_weights().to_vec(), shifts: shifts.to_vec() };
    Request {
        grading: Some(grading),
        extent: Extent::within(DegreeBound { degree, components: 0 }),
        ..Request::ALL
    }
}
