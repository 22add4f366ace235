//! Syzygies: generators of a kernel, which cost less than its standard basis.
//!
//! By Schreyer's theorem the pairs of the image give all generators. So for a graded map the standard basis of the
//! graph is needed only through the degree of the last such pair, and the rest is often far the larger part. For other
//! maps two methods race. One sets each syzygy aside as it turns up. The other homogenizes, which loses nothing, since
//! every syzygy can be homogenized too.
//!
//! Reference: Greuel and Pfister, A Singular Introduction to Commutative Algebra, section 2.5.

use itertools::Itertools;

use super::generators::through_degree;
use super::kernel::Graph;
use super::reordering::revlex;
use crate::monomial::{Monomial, MonomialOrder};
use crate::poly::Module;
use crate::standard_basis::{
    DegreeBound, Extent, Grading, Homogenization, Question, Request, first_answer, shares,
};
use crate::{Context, Error, Result, Ring, StandardBasis};

/// The whole standard basis of a graph is taken if it needs no more work than this. It is canonical, and often short.
const SMALL_GRAPH: u64 = 500_000;

impl Ring {
    /// Generators of the module of all linear relations among the generators.
    pub fn syzygies(&self, cx: &Context, module: &Module) -> Result<Module> {
        self.modulo(cx, module, &Module::new(module.rank(), Vec::new()))
    }

    /// Generators of the module of all coefficient vectors that combine the generators to a member of `relations`.
    /// They are minimal if both modules are graded alike and the coefficients are a field.
    pub fn modulo(&self, cx: &Context, module: &Module, relations: &Module) -> Result<Module> {
        let own = &Map::new(self, module, relations)?;
        if !self.domain().has_inverses() {
            return self.without_vanishing(cx, first_kernel(cx, &[own])?);
        }
        // Localization is exact, and the kernel over the polynomial ring has the shorter generators.
        let ring = &self.graded_global(cx)?;
        let (module, relations) = (&ring.reorder_module(module), &ring.reorder_module(relations));
        let global = &Map::new(ring, module, relations)?;
        let kernel = if global.shifts.is_some() {
            first_kernel(cx, &[global])?
        } else if !self.order().is_global() {
            match own.small_kernel(cx)? {
                Some(basis) => return Ok(basis),
                None => first_kernel(cx, &[global, own, &Map::homogenized(ring, module, relations)?])?,
            }
        } else {
            match global.small_kernel(cx)? {
                Some(basis) => minimal_if_graded(cx, ring, basis)?,
                None => first_kernel(cx, &[global, &Map::homogenized(ring, module, relations)?])?,
            }
        };
        self.without_vanishing(cx, kernel.try_map(|f| self.primitive(self.reorder(f)))?)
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

/// A map from a free module to a quotient of one, by its graph.
struct Map {
    ring: Ring,
    graph: Graph,
    points: Module,
    /// Degrees of the unit vectors that make the graph homogeneous, if there are such and it is over a field.
    shifts: Option<Vec<i64>>,
    is_homogenized: bool,
}

impl Map {
    fn new(ring: &Ring, images: &Module, relations: &Module) -> Result<Map> {
        let sources = ring.free_module(images.generators().len());
        let graph = Graph::new(ring, images.rank().max(relations.rank()), sources.rank())?;
        let points = graph.span(images, &sources, relations);
        let shifts = graph.ring.grading(&points, None).filter(|_| ring.domain().has_inverses());
        Ok(Map { ring: ring.clone(), graph, points, shifts, is_homogenized: false })
    }

    fn homogenized(ring: &Ring, images: &Module, relations: &Module) -> Result<Map> {
        let rank = images.rank().max(relations.rank());
        let graded =
            ring.with_order(MonomialOrder::new(vec![revlex(ring.order().degree_weights().to_vec())])?)?;
        let homogenization = Homogenization::new(&graded, &Grading::of_order(graded.order(), rank))?;
        let homogenize = |module: &Module| {
            homogenization
                .homogenize_all(graded.reorder_module(module).generators())
                .map(|all| Module::new(rank, all))
        };
        let relations = ring.with_relations_added(&Module::new(rank, relations.generators().to_vec()));
        let map = Map::new(&homogenization.ring, &homogenize(images)?, &homogenize(&relations)?)?;
        if map.shifts.is_some() {
            Ok(Map { is_homogenized: true, ..map })
        } else {
            Err(Error::ExponentOverflow)
        }
    }

    /// The standard basis of the kernel, if it takes little work.
    fn small_kernel(&self, cx: &Context) -> Result<Option<Module>> {
        let basis = self.graph.ring.quick_standard_basis(cx, &self.points, SMALL_GRAPH)?;
        Ok(basis.map(|basis| self.graph.kernel(&basis)))
    }

    fn request(&self) -> Request<'static> {
        let components = self.graph.target_rank;
        let Some(shifts) = &self.shifts else {
            return Request {
                extent: Extent { first_aside: Some(components), ..Extent::WHOLE },
                ..Request::ALL
            };
        };
        let generators = self.graph.ring.with_relations_added(&self.points);
        let degree = self.graph.ring.generator_degrees(&generators, shifts).into_iter().max().unwrap_or(0);
        Request {
            extent: Extent::within(DegreeBound { degree, components }),
            ..through_degree(&self.graph.ring, shifts, degree)
        }
    }
}

/// Generators of the kernel, from whichever form of the map is the first to give them.
fn first_kernel(cx: &Context, maps: &[&Map]) -> Result<Module> {
    let first = maps[0].graph.target_rank;
    let wanted = &|m: &Monomial| m.component() >= first;
    let questions = maps.iter().map(|map| Question {
        ring: &map.graph.ring,
        module: &map.points,
        request: Request { wanted, ..map.request() },
    });
    let (i, points) = first_answer(cx, &questions.collect_vec(), shares::against_homogenizing)?;
    let (map, kernel) = (maps[i], maps[i].graph.kernel(&points));
    let kernel = match map.shifts {
        Some(_) => minimal_if_graded(cx, &map.ring, kernel)?,
        None => kernel,
    };
    Ok(if map.is_homogenized { kernel.map(Homogenization::dehomogenize) } else { kernel })
}

/// For a minimal standard basis through some degree.
fn minimal_if_graded(cx: &Context, ring: &Ring, basis: Module) -> Result<Module> {
    match ring.grading(&basis, None) {
        Some(shifts) => ring.minimal_among(cx, basis, &shifts),
        None => Ok(basis),
    }
}

/// The kernel by setting syzygies aside, and by homogenizing.
#[cfg(test)]
pub(super) fn by_each_method(
    cx: &Context,
    ring: &Ring,
    images: &Module,
    relations: &Module,
) -> [Result<Module>; 2] {
    let aside = Map::new(ring, images, relations).map(|map| Map { shifts: None, ..map });
    [aside, Map::homogenized(ring, images, relations)].map(|map| first_kernel(cx, &[&map?]))
}
