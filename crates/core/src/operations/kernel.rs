//! Kernels of module homomorphisms.
//!
//! The graph of a map F → G lies in G ⊕ F. Under an ordering that eliminates G, the elements of its standard basis
//! that lie in F are a standard basis of the kernel, and the others record how a standard basis of the image
//! comes from the generators. Syzygies, lifting, intersections and quotients are all read off such a graph.
//!
//! Reference: Schönemann, Algorithms in Singular, section 4.

use crate::monomial::{Block, BlockKind, Monomial};
use crate::poly::{Module, Poly};
use crate::standard_basis::Horizon;
use crate::{Context, Result, Ring, StandardBasis};

/// The work that Mora's algorithm may spend before a method that needs no local ordering takes over.
pub(super) const MORA_ALLOWANCE: u64 = 200_000;

/// The direct sum of a target and a source, under an ordering that eliminates the target.
pub(super) struct Graph {
    pub(super) ring: Ring,
    target_rank: usize,
    source_rank: usize,
}

impl Graph {
    pub(super) fn new(ring: &Ring, target_rank: usize, source_rank: usize) -> Result<Graph> {
        let target_first = Block::weighted(BlockKind::ComponentWeight, vec![1; target_rank]);
        let ordered = ring.with_order(ring.order().preceded_by(target_first)?)?;
        Ok(Graph { ring: ordered.with_relations(ring.relations().to_vec()), target_rank, source_rank })
    }

    /// The vector (image, source).
    pub(super) fn point(&self, image: &Poly, source: &Poly) -> Poly {
        let mut point = image.clone();
        source
            .terms()
            .for_each(|(c, m)| point.push(c.clone(), &m.in_component(m.component() + self.target_rank)));
        point
    }

    /// The points of the sources with their images, and those of the relations of the target with zero.
    pub(super) fn span(&self, images: &Module, sources: &Module, relations: &Module) -> Module {
        let points = images.generators().iter().zip(sources.generators()).map(|(f, g)| self.point(f, g));
        let generators = relations.nonzero_generators().cloned().chain(points).collect();
        Module::new(self.target_rank + self.source_rank, generators)
    }

    pub(super) fn image(&self, point: &Poly) -> Poly {
        point.filter(|m| m.component() < self.target_rank)
    }

    pub(super) fn source(&self, point: &Poly) -> Poly {
        let mut source = Poly::zero();
        for (c, m) in point.terms().filter(|term| term.1.component() >= self.target_rank) {
            source.push(c.clone(), &m.in_component(m.component() - self.target_rank));
        }
        source
    }

    pub(super) fn is_in_kernel(&self, point: &Poly) -> bool {
        point.leading_monomial().is_none_or(|m| m.component() >= self.target_rank)
    }

    pub(super) fn kernel(&self, points: &Module) -> Module {
        let sources = points.nonzero_generators().filter(|p| self.is_in_kernel(p)).map(|p| self.source(p));
        Module::new(self.source_rank, sources.collect())
    }
}

impl Ring {
    /// Generators of the module of all linear relations among the generators.
    pub fn syzygies(&self, cx: &Context, module: &Module) -> Result<Module> {
        self.modulo(cx, module, &Module::new(module.rank(), Vec::new()))
    }

    /// Generators of the module of all coefficient vectors that combine the generators to a member of `relations`.
    /// They are minimal if that module is graded and the coefficients are a field.
    pub fn modulo(&self, cx: &Context, module: &Module, relations: &Module) -> Result<Module> {
        let sources = self.free_module(module.generators().len());
        let is_localized = !self.order().is_global();
        if !self.domain().is_field() || is_localized && self.grading(&module.sum(relations), None).is_none() {
            let graph = Graph::new(self, module.rank().max(relations.rank()), sources.rank())?;
            let points = graph.span(module, &sources, relations);
            if !self.domain().is_field() {
                let kernel = graph.kernel(&graph.ring.strong_elimination(cx, &points, graph.target_rank)?);
                return self.without_vanishing(cx, kernel);
            } else if let Some(basis) = graph.ring.quick_standard_basis(cx, &points, MORA_ALLOWANCE)? {
                return Ok(graph.kernel(&basis));
            }
        }
        // Localization is exact, and the kernel over the polynomial ring has the shorter generators.
        let ring = if is_localized { self.graded_global(cx)? } else { self.degree_ordered(cx)? };
        let kernel =
            ring.kernel_generators(cx, &ring.reorder_module(module), &ring.reorder_module(relations))?;
        let kernel = match ring.grading(&kernel, None) {
            Some(shifts) => ring.minimal_among(cx, kernel, &shifts)?,
            None => kernel,
        };
        let kernel = kernel.try_map(|f| self.primitive(self.reorder(f)))?;
        if is_localized { self.without_vanishing(cx, kernel) } else { Ok(kernel) }
    }

    /// A standard basis of the kernel, in the graded case only through the degrees that hold generators. By
    /// Schreyer's theorem those end with the pairs of the image, and the rest is often far the larger part.
    fn kernel_generators(&self, cx: &Context, images: &Module, relations: &Module) -> Result<Module> {
        let sources = self.free_module(images.generators().len());
        let graph = Graph::new(self, images.rank().max(relations.rank()), sources.rank())?;
        let points = graph.span(images, &sources, relations);
        let Some(shifts) = graph.ring.grading(&points, None) else {
            return Ok(self.kernel_on(cx, images, &sources, relations)?.into_module());
        };
        let horizon = Horizon { degree: None, components: graph.target_rank };
        let is_wanted = &|m: &Monomial| m.component() >= graph.target_rank;
        Ok(graph.kernel(&graph.ring.bounded_basis(cx, &points, is_wanted, &shifts, horizon)?))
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

    /// The combinations of the sources for which the same combination of the images lies in `relations`.
    pub(super) fn kernel_on(
        &self,
        cx: &Context,
        images: &Module,
        sources: &Module,
        relations: &Module,
    ) -> Result<StandardBasis> {
        let graph = Graph::new(self, images.rank().max(relations.rank()), sources.rank())?;
        let points = graph.span(images, sources, relations);
        let basis = graph.ring.wanted_basis(cx, &points, &|m| m.component() >= graph.target_rank)?;
        Ok(StandardBasis::assume(graph.kernel(&basis)))
    }
}
