//! What can be asked of a ring over an exact field.
//!
//! Each ideal or module in an answer is a reduced standard basis if the ordering is global, and just generators
//! otherwise. Lists go by descending dimension, and are empty for the whole module.

use itertools::Itertools;

use super::model::Model;
use super::primary::PrimaryComponent;
use crate::poly::{Module, Poly};
use crate::{Context, Result, Ring};

/// How primary components are found. Only the choice of the embedded ones depends on it.
#[derive(Clone, Copy, Debug, Default, PartialEq, Eq)]
#[non_exhaustive]
pub enum DecompositionMethod {
    #[default]
    GianniTragerZacharias,
    ShimoyamaYokoyama,
}

impl Ring {
    /// The radical of an ideal, or of the annihilator of the cokernel of a module.
    pub fn radical(&self, cx: &Context, module: &Module) -> Result<Module> {
        let model = Model::new(cx, self)?;
        let (space, ideal) = (model.space(), support(&model, module)?);
        // The generators in a localization show which negligible components were left.
        model.export(&match self.order().is_global() {
            true => space.radical(&ideal)?,
            false => space.intersect(1, &space.minimal_primes(&ideal)?)?,
        })
    }

    /// The minimal primes over an ideal, or over the annihilator of the cokernel of a module.
    pub fn minimal_primes(&self, cx: &Context, module: &Module) -> Result<Vec<Module>> {
        let model = Model::new(cx, self)?;
        let primes = model.space().minimal_primes(&support(&model, module)?)?;
        primes.iter().map(|prime| model.export_prime(prime)).flatten_ok().collect()
    }

    /// The same as [`Ring::minimal_primes`], by characteristic sets unless they take far more work than its other method.
    pub fn minimal_primes_by_characteristic_sets(
        &self,
        cx: &Context,
        module: &Module,
    ) -> Result<Vec<Module>> {
        let model = Model::new(cx, self)?;
        let primes = model.space().minimal_primes_by_characteristic_sets(&support(&model, module)?)?;
        primes.iter().map(|prime| model.export_prime(prime)).flatten_ok().collect()
    }

    /// An irredundant primary decomposition of an ideal or submodule.
    pub fn primary_decomposition(
        &self,
        cx: &Context,
        module: &Module,
        method: DecompositionMethod,
    ) -> Result<Vec<PrimaryComponent>> {
        let model = Model::new(cx, self)?;
        let space = model.space();
        let components = space.decompose(&model.import(module), method)?;
        let mut exported = Vec::new();
        for component in space.sorted_by_ideal(components, |component| &component.prime)? {
            if let Some(prime) = model.export_prime(&component.prime)? {
                let is_prime = component.primary == component.prime;
                let primary = if is_prime { prime.clone() } else { model.export(&component.primary)? };
                exported.push(PrimaryComponent { primary, prime });
            }
        }
        Ok(exported)
    }

    /// Whether the quotient by an ideal is a field.
    ///
    /// The points that a localization keeps are those where its local variables vanish. A curve that survives with none
    /// of them, like xy - 1 for a local y, is maximal too.
    pub fn is_maximal(&self, cx: &Context, ideal: &Module) -> Result<bool> {
        let model = Model::new(cx, self)?;
        let (space, mut survivors) = (model.space(), Vec::new());
        for prime in space.minimal_primes(&support(&model, ideal)?)? {
            let dimension = space.dimension(&prime)?;
            survivors.extend(model.export_prime(&prime)?.map(|prime| (dimension, prime)));
        }
        let [(dimension @ (0 | 1), prime)] = &survivors[..] else { return Ok(false) };
        let contains =
            |larger: &Module, smaller| self.contains(cx, &self.standard_basis(cx, larger)?, smaller);
        let is_local = |x: &Poly| self.compare_leading(x, &self.one()).is_lt();
        let local = Module::ideal((0..self.variables()).map(|x| self.variable(x)).filter(is_local).collect());
        let whole = self.free_module(1);
        Ok(contains(ideal, prime)? && (*dimension == 0 || contains(&prime.sum(&local), &whole)?))
    }

    /// The intersection of the primary components of the largest dimension.
    pub fn equidimensional_hull(&self, cx: &Context, module: &Module) -> Result<Module> {
        let model = Model::new(cx, self)?;
        if self.order().is_global() {
            return model.export(&model.space().hull(&model.space().basis(&model.import(module))?)?);
        }
        // The largest components of the model may all vanish in the localization.
        let components = self.primary_decomposition(cx, module, DecompositionMethod::default())?;
        let dimension = |prime| self.dimension(cx, &self.leading_module(cx, prime)?);
        let dimensions: Vec<_> =
            components.iter().map(|component| dimension(&component.prime)).try_collect()?;
        let largest = components.iter().zip(dimensions).max_set_by_key(|pair| pair.1);
        let primaries = largest.iter().map(|pair| &pair.0.primary).collect_vec();
        Ok(self.intersect_all(cx, module.rank(), &primaries)?.into_module())
    }
}

/// An ideal of the model with the same zeros as the cokernel.
fn support(model: &Model, module: &Module) -> Result<Module> {
    let (space, module) = (model.space(), model.import(module));
    if module.rank() == 1 { Ok(module) } else { Ok(space.ring.annihilator(space.cx, &module)?.into_module()) }
}
