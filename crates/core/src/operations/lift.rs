//! How members of a module come from its generators.
//!
//! The standard basis of the graph gives the shortest combinations, since it reduces them by the syzygies, but those
//! can cost far more than the basis of the module. So it races with a record of the steps of Buchberger's algorithm.
//! Mora's division can take very long, and a local ring has two more ways: a member may be one in the polynomial ring
//! already, and some syzygy of it and the generators has a unit in its place.
//!
//! Reference: Greuel and Pfister, A Singular Introduction to Commutative Algebra, section 2.8.1.

use itertools::Itertools;

use super::division::{Division, by_graph, by_record};
use super::kernel::{Graph, SMALL_GRAPH};
use super::syzygies::syzygies_of;
use crate::poly::{Module, Poly};
use crate::standard_basis::shares::{EQUAL, against_record};
use crate::standard_basis::{
    Attempt, Derivation, Entrant, Meter, Stop, derivation, race, standard_basis, unbounded, within,
};
use crate::{Context, Error, Result, Ring, StandardBasis};

/// A standard basis of the sum of a module and some relations, with its origin.
#[derive(Clone, Debug, PartialEq, Eq)]
#[non_exhaustive]
pub struct TrackedBasis {
    pub basis: StandardBasis,
    /// For each element, the combination of the module's generators that equals it modulo the relations.
    pub transformation: Module,
    /// Generators of the combinations that vanish modulo the relations.
    pub syzygies: Module,
}

impl Ring {
    /// The basis and the transformation of [`Ring::tracked_basis`], which cost far less than the syzygies.
    pub fn transformed_basis(
        &self,
        cx: &Context,
        module: &Module,
        relations: &Module,
    ) -> Result<(StandardBasis, Module)> {
        transformed_basis(cx, self, module, relations)
    }

    /// A standard basis with the combinations that give it, and those that give zero.
    pub fn tracked_basis(&self, cx: &Context, module: &Module, relations: &Module) -> Result<TrackedBasis> {
        let (basis, transformation) = transformed_basis(cx, self, module, relations)?;
        Ok(TrackedBasis { basis, transformation, syzygies: self.modulo(cx, module, relations)? })
    }

    /// The remainders are normal forms modulo the module of the divisors, which may be any generators.
    pub fn division(&self, cx: &Context, dividends: &Module, divisors: &Module) -> Result<Division> {
        division(cx, self, dividends, divisors)
    }

    /// The division of members of a module by its generators. It is an error if a remainder is left.
    pub fn lift(&self, cx: &Context, members: &Module, module: &Module) -> Result<Division> {
        let division = unbounded(cx, async |meter| lift(meter, self, members, module).await)?;
        match division.remainders.generators().iter().position(|r| !r.is_zero()) {
            Some(i) => Err(Error::InvalidArgument(format!(
                "generator {} of the second module does not lie in the first",
                i + 1
            ))),
            None => Ok(division),
        }
    }
}

/// What is no member leaves some remainder, though not its normal form.
async fn lift(meter: &Meter<'_>, ring: &Ring, members: &Module, module: &Module) -> Attempt<Division> {
    let (cx, global) = (meter.cx, &ring.graded_global(meter.cx)?);
    let (global_members, global_module) = (&global.reorder_module(members), &global.reorder_module(module));
    let restored =
        |division: Division| Division { quotients: ring.reorder_module(&division.quotients), ..division };
    if ring.order().is_global() {
        return Ok(restored(race(meter, divisions(cx, global, global_members, global_module)).await?));
    }
    let mut entrants = divisions(cx, ring, members, module);
    entrants.push(Entrant::new(cx, EQUAL, async |meter| {
        meter.spend(SMALL_GRAPH as usize).await?;
        let division = by_record(meter, global, global_members, global_module).await?;
        if division.remainders.is_zero() { Ok(restored(division)) } else { Err(Stop::Declined) }
    }));
    if ring.order().is_local() && ring.domain().is_field() {
        entrants.push(Entrant::new(cx, EQUAL, async |meter| by_syzygies(meter, ring, members, module).await));
    }
    race(meter, entrants).await
}

/// The two methods that apply in every ring.
fn divisions<'a>(
    cx: &'a Context,
    ring: &'a Ring,
    dividends: &'a Module,
    divisors: &'a Module,
) -> Vec<Entrant<'a, Division>> {
    vec![
        Entrant::new(cx, against_record(divisors.excess()), async |meter| {
            by_graph(meter, ring, dividends, divisors).await
        }),
        Entrant::new(cx, EQUAL, async |meter| by_record(meter, ring, dividends, divisors).await),
    ]
}

/// In a local ring over a field.
async fn by_syzygies(meter: &Meter<'_>, ring: &Ring, members: &Module, module: &Module) -> Attempt<Division> {
    meter.spend(4 * SMALL_GRAPH as usize).await?;
    let (count, rank) = (module.generators().len(), members.rank().max(module.rank()));
    let mut division = Division::new(count, rank);
    for f in members.generators() {
        let syzygies = syzygies_of(meter, ring, &module.sum(&Module::new(rank, vec![f.clone()]))).await?;
        match syzygies.generators().iter().filter(|s| ring.is_unit(&s.entry(count))).min_by_key(|s| s.len()) {
            Some(syzygy) => division.push(ring, &Poly::zero(), syzygy, count)?,
            None => division.push(ring, f, &ring.unit_vector(count), count)?,
        }
    }
    Ok(division)
}

/// Under a global ordering the remainders come from the quickest standard basis, and the rest is a lift.
fn division(cx: &Context, ring: &Ring, dividends: &Module, divisors: &Module) -> Result<Division> {
    if !ring.order().is_global() {
        return unbounded(cx, async |meter| race(meter, divisions(cx, ring, dividends, divisors)).await);
    }
    if let Some(small) =
        within(cx, SMALL_GRAPH, async |meter| by_graph(meter, ring, dividends, divisors).await)?
    {
        return Ok(small);
    }
    let remainders = ring.normal_forms(cx, dividends, &ring.standard_basis(cx, divisors)?)?;
    let members = dividends.generators().iter().zip(remainders.generators()).map(|(f, r)| ring.sub(f, r));
    let division = ring.lift(cx, &Module::new(remainders.rank(), members.collect()), divisors)?;
    Ok(Division { remainders, ..division })
}

fn transformed_basis(
    cx: &Context,
    ring: &Ring,
    module: &Module,
    relations: &Module,
) -> Result<(StandardBasis, Module)> {
    let (rank, count) = (module.rank().max(relations.rank()), module.generators().len());
    let from_graph = async |meter: &Meter<'_>| {
        let graph = Graph::new(ring, rank, count)?;
        let points = graph.span(module, &ring.free_module(count), relations);
        let points = standard_basis(meter, &graph.ring, &points).await?;
        let outside = points.nonzero_generators().filter(|point| !graph.is_in_kernel(point));
        let (results, combinations) = outside.map(|point| (graph.image(point), graph.source(point))).unzip();
        Ok(Derivation { results, combinations })
    };
    let Derivation { results, combinations } = if !ring.order().is_global() {
        let recorded = async |meter: &Meter<'_>| derivation(meter, ring, [module, relations], None).await;
        let entrants = vec![
            Entrant::new(cx, against_record(module.excess()), from_graph),
            Entrant::new(cx, EQUAL, recorded),
        ];
        unbounded(cx, async |meter| race(meter, entrants).await)?
    } else if let Some(small) = within(cx, SMALL_GRAPH, from_graph)? {
        small
    } else {
        let sum = module.sum(relations);
        let basis = ring.standard_basis(cx, &sum)?.into_module();
        let quotients = ring.lift(cx, &basis, &sum)?.quotients;
        let combinations = quotients.generators().iter().map(|q| q.filter(|m| m.component() < count));
        Derivation { combinations: combinations.collect_vec(), results: basis.into_generators() }
    };
    Ok((StandardBasis::assume(Module::new(rank, results)), Module::new(count, combinations)))
}
