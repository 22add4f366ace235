//! Kernels of module homomorphisms.
//!
//! The graph of a map F → G lies in G ⊕ F. Under an ordering that eliminates G, the elements of its standard basis
//! that lie in F are a standard basis of the kernel, and the others record how a standard basis of the image
//! comes from the generators. Syzygies, lifting, intersections and quotients are all read off such a graph.
//!
//! Reference: Schönemann, Algorithms in Singular, section 4.

use crate::monomial::{Block, BlockKind};
use crate::poly::{Module, Poly};
use crate::{Context, Result, Ring, StandardBasis};

/// The whole standard basis of a graph is taken if it needs no more work than this. It is canonical, and often short.
pub(super) const SMALL_GRAPH: u64 = 500_000;

/// The direct sum of a target and a source, under an ordering that eliminates the target.
pub(super) struct Graph {
    pub(super) ring: Ring,
    pub(super) target_rank: usize,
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
