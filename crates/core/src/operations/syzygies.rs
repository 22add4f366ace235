//! Syzygies: generators of a kernel, which cost less than its standard basis.
//!
//! By Schreyer's theorem the pairs of the image give all generators. So for a graded map the standard basis of the
//! graph is needed only through the degree of the last such pair, and the rest is often far the larger part. For other
//! maps two methods race. One sets each syzygy aside as it turns up. The other homogenizes, which loses nothing, since
//! every syzygy can be homogenized too. A map that is general enough needs no graph, since Cramer's rule gives all.
//!
//! Reference: Greuel and Pfister, A Singular Introduction to Commutative Algebra, section 2.5.

use itertools::Itertools;

use super::buchsbaum_rim;
use super::generators::{minimal_among, through_degree};
use super::grading::shifted_degree;
use super::kernel::{Graph, SMALL_GRAPH};
use super::reordering::revlex;
use crate::monomial::{Monomial, MonomialOrder};
use crate::poly::Module;
use crate::standard_basis::shares::{EQUAL, against_cramer, against_homogenizing};
use crate::standard_basis::{
    Attempt, DegreeBound, Entrant, Extent, Grading, Homogenization, Meter, Question, Request, cost,
    first_answer, race, unbounded,
};
use crate::{Context, Error, Result, Ring, StandardBasis};

impl Ring {
    /// Generators of the module of all linear relations among the generators.
    pub fn syzygies(&self, cx: &Context, module: &Module) -> Result<Module> {
        unbounded(cx, async |meter| syzygies_of(meter, self, module).await)
    }

    /// Generators of the module of all coefficient vectors that combine the generators to a member of `relations`.
    /// They are minimal if both modules are graded alike and the coefficients are a field.
    pub fn modulo(&self, cx: &Context, module: &Module, relations: &Module) -> Result<Module> {
        unbounded(cx, async |meter| kernel(meter, self, module, relations).await)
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

/// [`Ring::syzygies`] as a method that can race.
pub(crate) async fn syzygies_of(meter: &Meter<'_>, ring: &Ring, module: &Module) -> Attempt<Module> {
    let nothing = &Module::new(module.rank(), Vec::new());
    let mut entrants = vec![Entrant::new(meter.cx, against_cramer, async |meter| {
        kernel(meter, ring, module, nothing).await
    })];
    if buchsbaum_rim::may_resolve(ring, module) {
        entrants.push(Entrant::new(meter.cx, EQUAL, async |meter| {
            let syzygies = buchsbaum_rim::resolution(meter, ring, module, 2).await?.into_iter().nth(1);
            Ok(syzygies
                .unwrap_or(Module::new(module.generators().len(), Vec::new()))
                .try_map(|f| ring.primitive(f.clone()))?)
        }));
    }
    race(meter, entrants).await
}

/// The standard basis through a degree of the combinations of the sources for which that of the images is zero. The
/// shifts, those of the images first, must make the map homogeneous.
pub(crate) async fn kernel_through(
    meter: &Meter<'_>,
    ring: &Ring,
    [images, sources]: [&Module; 2],
    shifts: &[i64],
    degree: i64,
) -> Attempt<Module> {
    let graph = Graph::new(ring, images.rank(), sources.rank())?;
    let mut points = graph.span(images, sources, &Module::new(images.rank(), Vec::new())).into_generators();
    points.retain(|f| shifted_degree(f.monomial_at(0), ring.order().degree_weights(), shifts) <= degree);
    let wanted = &|m: &Monomial| m.component() >= graph.target_rank;
    let request = Request { wanted, ..through_degree(&graph.ring, shifts, degree) };
    let module = &Module::new(shifts.len(), points);
    Ok(graph.kernel(&Question { ring: &graph.ring, module, request }.answer(meter).await?))
}

/// [`Ring::modulo`] as a method that can race.
async fn kernel(meter: &Meter<'_>, ring: &Ring, module: &Module, relations: &Module) -> Attempt<Module> {
    let (cx, own) = (meter.cx, &Map::new(ring, module, relations)?);
    if !ring.domain().has_inverses() {
        return Ok(ring.without_vanishing(cx, integer_kernel(meter, ring, own).await?)?);
    }
    // Localization is exact, and the kernel over the polynomial ring has the shorter generators.
    let polynomials = &ring.graded_global(cx)?;
    let (module, relations) = (&polynomials.reorder_module(module), &polynomials.reorder_module(relations));
    let global = &Map::new(polynomials, module, relations)?;
    let homogenized = || Map::homogenized(polynomials, module, relations);
    let kernel = if global.shifts.is_some() {
        first_kernel(meter, &[global]).await?
    } else if !ring.order().is_global() {
        match own.small_kernel(cx)? {
            Some(basis) => return Ok(basis),
            None => first_kernel(meter, &[global, own, &homogenized()?]).await?,
        }
    } else {
        match global.small_kernel(cx)? {
            Some(basis) => minimal_if_graded(meter, polynomials, basis).await?,
            None => first_kernel(meter, &[global, &homogenized()?]).await?,
        }
    };
    Ok(ring.without_vanishing(cx, kernel.try_map(|f| ring.primitive(ring.reorder(f)))?)?)
}

/// Over Z and Z/n the syzygies that are set aside swell, and their standard basis is often far shorter. It may take a
/// few times as much work as they did.
async fn integer_kernel(meter: &Meter<'_>, ring: &Ring, map: &Map) -> Attempt<Module> {
    let start = meter.spent();
    let kernel = first_kernel(meter, &[map]).await?;
    let basis = ring.quick_standard_basis(meter.cx, &kernel, SMALL_GRAPH + 4 * (meter.spent() - start))?;
    let weight = |module: &Module| -> usize {
        module.generators().iter().map(|f| cost::weight(ring.domain(), f.coefficients())).sum()
    };
    Ok(basis
        .map(StandardBasis::into_module)
        .filter(|basis| weight(basis) < weight(&kernel))
        .unwrap_or(kernel))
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
async fn first_kernel(meter: &Meter<'_>, maps: &[&Map]) -> Attempt<Module> {
    let first = maps[0].graph.target_rank;
    let wanted = &|m: &Monomial| m.component() >= first;
    let questions = maps.iter().map(|map| Question {
        ring: &map.graph.ring,
        module: &map.points,
        request: Request { wanted, ..map.request() },
    });
    let (i, points) = first_answer(meter, &questions.collect_vec(), against_homogenizing).await?;
    let (map, kernel) = (maps[i], maps[i].graph.kernel(&points));
    let kernel = match map.shifts {
        Some(_) => minimal_if_graded(meter, &map.ring, kernel).await?,
        None => kernel,
    };
    Ok(if map.is_homogenized { kernel.map(Homogenization::dehomogenize) } else { kernel })
}

/// For a minimal standard basis through some degree.
async fn minimal_if_graded(meter: &Meter<'_>, ring: &Ring, basis: Module) -> Attempt<Module> {
    match ring.grading(&basis, None) {
        Some(shifts) => minimal_among(meter, ring, basis, &shifts).await,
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
    [aside, Map::homogenized(ring, images, relations)]
        .map(|map| unbounded(cx, async |meter| first_kernel(meter, &[&map?]).await))
}
