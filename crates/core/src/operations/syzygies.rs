//! Syzygies: generators of a kernel, which cost less than its standard basis.
//!
//! By Schreyer's theorem the pairs of the image give all generators. So for a graded map the standard basis of the
//! graph is needed only through the degree of the last such pair, and the rest is often far the larger part. Other
//! maps are homogenized, which loses nothing, since every syzygy can be homogenized too.
//!
//! Reference: Greuel and Pfister, A Singular Introduction to Commutative Algebra, section 2.5.

use super::kernel::{Graph, MORA_ALLOWANCE};
use super::reordering::revlex;
use crate::monomial::{Monomial, MonomialOrder};
use crate::poly::Module;
use crate::standard_basis::Horizon;
use crate::{Context, Error, Result, Ring, RingMap, StandardBasis};

/// The whole standard basis of a graph is taken if the plain algorithm finds it with this much work.
const SMALL_GRAPH: u64 = 20_000;

impl Ring {
    /// Generators of the module of all linear relations among the generators.
    pub fn syzygies(&self, cx: &Context, module: &Module) -> Result<Module> {
        self.modulo(cx, module, &Module::new(module.rank(), Vec::new()))
    }

    /// Generators of the module of all coefficient vectors that combine the generators to a member of `relations`.
    /// They are minimal if both modules are graded alike and the coefficients are a field.
    pub fn modulo(&self, cx: &Context, module: &Module, relations: &Module) -> Result<Module> {
        let is_localized = !self.order().is_global();
        if !self.domain().is_field() {
            let (graph, points) = self.graph_of(module, relations)?;
            let kernel = graph.kernel(&graph.ring.strong_elimination(cx, &points, graph.target_rank)?);
            return self.without_vanishing(cx, kernel);
        } else if is_localized
            && self.grading(&module.sum(relations), None).is_none()
            && let Some(kernel) = quick_kernel(cx, &self.graph_of(module, relations)?, MORA_ALLOWANCE)?
        {
            return Ok(kernel);
        }
        // Localization is exact, and the kernel over the polynomial ring has the shorter generators.
        let ring = self.graded_global(cx)?;
        let kernel = ring.global_kernel(cx, &ring.reorder_module(module), &ring.reorder_module(relations))?;
        let kernel = kernel.try_map(|f| self.primitive(self.reorder(f)))?;
        if is_localized { self.without_vanishing(cx, kernel) } else { Ok(kernel) }
    }

    fn graph_of(&self, images: &Module, relations: &Module) -> Result<(Graph, Module)> {
        let sources = self.free_module(images.generators().len());
        let graph = Graph::new(self, images.rank().max(relations.rank()), sources.rank())?;
        let points = graph.span(images, &sources, relations);
        Ok((graph, points))
    }

    fn global_kernel(&self, cx: &Context, images: &Module, relations: &Module) -> Result<Module> {
        let graph = self.graph_of(images, relations)?;
        if let Some(kernel) = self.graded_kernel(cx, &graph)? {
            return Ok(kernel);
        }
        match quick_kernel(cx, &graph, SMALL_GRAPH)? {
            Some(basis) => self.minimal_if_graded(cx, basis),
            None => self.kernel_by_homogenizing(cx, images, relations),
        }
    }

    /// None unless the map is graded.
    fn graded_kernel(&self, cx: &Context, (graph, points): &(Graph, Module)) -> Result<Option<Module>> {
        let Some(shifts) = graph.ring.grading(points, None) else { return Ok(None) };
        let horizon = Horizon { degree: None, components: graph.target_rank };
        let is_wanted = &|m: &Monomial| m.component() >= graph.target_rank;
        let basis = graph.ring.bounded_basis(cx, points, is_wanted, &shifts, horizon)?;
        self.minimal_if_graded(cx, graph.kernel(&basis)).map(Some)
    }

    /// For a minimal standard basis through some degree.
    fn minimal_if_graded(&self, cx: &Context, basis: Module) -> Result<Module> {
        match self.grading(&basis, None) {
            Some(shifts) => self.minimal_among(cx, basis, &shifts),
            None => Ok(basis),
        }
    }

    pub(super) fn kernel_by_homogenizing(
        &self,
        cx: &Context,
        images: &Module,
        relations: &Module,
    ) -> Result<Module> {
        let (last, weights) = (self.variables(), [self.order().degree_weights(), &[1]].concat());
        let ring = self.with_new_variables(MonomialOrder::new(vec![revlex(weights.clone())])?)?;
        let homogenized = |module: &Module| {
            let module = RingMap::by_position(self, &ring).apply_to_module(cx, module)?;
            module.try_map(|f| ring.homogenize(f, last, &weights))
        };
        let relations = Module::new(images.rank().max(relations.rank()), relations.generators().to_vec());
        let relations = homogenized(&self.with_relations_added(&relations))?;
        let graph = ring.graph_of(&homogenized(images)?, &relations)?;
        let kernel = ring.graded_kernel(cx, &graph)?.ok_or(Error::ExponentOverflow)?;
        let values = (0..last).map(|x| self.variable(x)).chain([self.one()]).collect();
        self.without_vanishing(cx, RingMap::new(&ring, self, values).apply_to_module(cx, &kernel)?)
    }

    /// Drops the generators that are zero modulo the relations.
    pub(super) fn without_vanishing(&self, cx: &Context, module: Module) -> Result<Module> {
        if self.relations().is_empty() {
            return Ok(module.without_zeros());
        }
        let zero = StandardBasis::assume(Module::new(module.rank(), Vec::new()));
        let rests = self.weak_normal_forms(cx, &module, &zero)?;
        let kept = module.generators().iter().zip(rests.generators()).filter(|pair| !pair.1.is_zero());
        Ok(Module::new(module.rank(), kept.map(|pair| pair.0.clone()).collect()))
    }
}

/// A standard basis of the kernel, unless the plain algorithms need more than this much work.
fn quick_kernel(cx: &Context, (graph, points): &(Graph, Module), work: u64) -> Result<Option<Module>> {
    Ok(graph.ring.quick_standard_basis(cx, points, work)?.map(|basis| graph.kernel(&basis)))
}
