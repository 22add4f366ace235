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
use super::prune::prune;
use super::syzygies::syzygies_of;
use crate::poly::{Module, Poly};
use crate::standard_basis::shares::{EQUAL, keeping_generators};
use crate::standard_basis::{
    Attempt, DegreeBound, Depth, Entrant, Extent, Grading, Meter, Question, Request, binomial, leading_terms,
    normal_forms, race, standard_basis, unbounded,
};
use crate::{Context, Result, Ring};

impl Ring {
    /// As few as possible if the module is graded or the ordering is local, and otherwise few.
    pub fn minimal_generators(&self, cx: &Context, module: &Module) -> Result<Module> {
        unbounded(cx, async |meter| minimal_generators(meter, self, module).await)
    }
}

pub(crate) async fn minimal_generators(meter: &Meter<'_>, ring: &Ring, module: &Module) -> Attempt<Module> {
    if let Some(minimal) = monomial_generators(meter.cx, ring, module)? {
        return Ok(minimal);
    }
    match graded_generators(meter, ring, module).await? {
        Some(minimal) => Ok(minimal),
        None if ring.order().is_global() => irredundant_generators(meter, ring, module).await,
        None => {
            let by_syzygies =
                async |meter: &Meter<'_>| Ok(generators_by_syzygies(meter, ring, module).await?.0);
            let mut entrants = vec![Entrant::new(meter.cx, keeping_generators, by_syzygies)];
            if ring.order().is_local() && ring.domain().is_field() {
                entrants.push(Entrant::new(meter.cx, EQUAL, async |meter| {
                    local_generators(meter, ring, module).await
                }));
            }
            race(meter, entrants).await
        }
    }
}

/// [`Ring::minimal_generators`] with generators of their syzygies.
pub(crate) async fn minimal_presentation(
    meter: &Meter<'_>,
    ring: &Ring,
    module: &Module,
) -> Attempt<(Module, Module)> {
    let (generators, syzygies) = match graded_generators(meter, ring, module).await? {
        Some(minimal) => (minimal, None),
        // Over Z and Z/n, part of the generators can have a far harder standard basis than all.
        None if ring.order().is_global() && ring.domain().is_field() => {
            generators_by_syzygies(meter, ring, &irredundant_generators(meter, ring, module).await?).await?
        }
        None => generators_by_syzygies(meter, ring, module).await?,
    };
    let syzygies = match syzygies {
        Some(syzygies) => syzygies,
        None => syzygies_of(meter, ring, &generators).await?,
    };
    Ok((generators, syzygies))
}

/// None unless the generators are homogeneous and the coefficients a field.
async fn graded_generators(meter: &Meter<'_>, ring: &Ring, module: &Module) -> Attempt<Option<Module>> {
    let (order, weights) = (ring.order(), ring.order().degree_weights());
    let applies = ring.domain().is_field() && (order.is_global() || order.is_local());
    let Some(shifts) = ring.component_degrees(module, weights).filter(|_| applies) else {
        return Ok(None);
    };
    let global = &ring.graded_global(meter.cx)?;
    let given = &global.reorder_module(module);
    let minimal = match binomial::minimal_generators(meter.cx, global, given, &shifts)? {
        Some(minimal) => Module::new(module.rank(), minimal),
        None => {
            let highest = global.generator_degrees(given, &shifts).into_iter().max().unwrap_or(0);
            let request = through_degree(global, &shifts, highest);
            let mut basis =
                Question { ring: global, module: given, request }.answer(meter).await?.into_generators();
            basis.retain(|g| shifted_degree(g.monomial_at(0), weights, &shifts) <= highest);
            minimal_among(meter, global, Module::new(module.rank(), basis), &shifts).await?
        }
    };
    Ok(Some(minimal.try_map(|g| ring.primitive(ring.reorder(g)))?))
}

/// Minimal generators by ascending degree, among the elements of a graded minimal basis up to some degree.
pub(crate) async fn minimal_among(
    meter: &Meter<'_>,
    ring: &Ring,
    basis: Module,
    shifts: &[i64],
) -> Attempt<Module> {
    let degree = |f: &Poly| shifted_degree(f.monomial_at(0), ring.order().degree_weights(), shifts);
    let mut kept = Module::new(basis.rank(), Vec::new());
    let mut rest = basis.into_generators();
    while let Some(least) = rest.iter().map(degree).min() {
        rest.extract_if(.., |g| degree(g) == least).for_each(|g| kept.push(g));
        if let Some(highest) = rest.iter().map(degree).max() {
            let request = Request { leads_suffice: true, ..through_degree(ring, shifts, highest) };
            let known = Question { ring, module: &kept, request }.answer(meter).await?;
            rest.retain(|g| !known.generators().iter().any(|f| f.monomial_at(0).divides(g.monomial_at(0))));
        }
    }
    Ok(kept)
}

/// In a local ring, the elements of the standard basis of M whose leading monomials do not lead in mM.
pub(super) async fn local_generators(meter: &Meter<'_>, ring: &Ring, module: &Module) -> Attempt<Module> {
    let variables = Module::ideal((0..ring.variables()).map(|x| ring.variable(x)).collect());
    let basis = standard_basis(meter, ring, module).await?.into_module();
    let leads = leading_terms(meter, ring, &ring.module_product(meter.cx, &variables, &basis)?).await?;
    let is_needed =
        |g: &Poly| !leads.generators().iter().any(|lead| lead.monomial_at(0).divides(g.monomial_at(0)));
    Ok(Module::new(module.rank(), basis.into_generators().into_iter().filter(is_needed).collect()))
}

/// Keeps each generator that those before it do not generate, the simplest first.
async fn irredundant_generators(meter: &Meter<'_>, ring: &Ring, module: &Module) -> Attempt<Module> {
    let ordered = &ring.degree_ordered(meter.cx)?;
    let mut kept = Module::new(module.rank(), Vec::new());
    let (mut basis, mut newest) = (standard_basis(meter, ordered, &kept).await?, None);
    for f in module.nonzero_generators().sorted_by_key(|f| (f.degree(), f.len())) {
        if let Some(newest) = newest.take() {
            basis = standard_basis(meter, ordered, &basis.sum(&newest)).await?;
        }
        let single = Module::new(module.rank(), vec![ordered.reorder(f)]);
        if !Box::pin(normal_forms(meter, ordered, &single, &basis, Depth::AllTerms)).await?.is_zero() {
            kept.push(f.clone());
            newest = Some(single);
        }
    }
    Ok(kept)
}

/// With their syzygies, if those come as a by-product. The longest generators are the first to go.
async fn generators_by_syzygies(
    meter: &Meter<'_>,
    ring: &Ring,
    module: &Module,
) -> Attempt<(Module, Option<Module>)> {
    let sorted = module.nonzero_generators().sorted_by_key(|f| (f.len(), f.degree())).cloned().collect();
    let sorted = Module::new(module.rank(), sorted);
    let syzygies = syzygies_of(meter, ring, &sorted).await?;
    // Eliminating with the units of a local ring would multiply all entries by them, over and over.
    let is_local = ring.order().is_local();
    let pruned = prune(meter, ring, &syzygies.map(|f| f.filter(|m| !is_local || m.is_constant()))).await?;
    let kept =
        Module::new(module.rank(), pruned.rows.iter().map(|&i| sorted.generators()[i].clone()).collect());
    Ok(match is_local {
        true => (kept, Some(syzygies).filter(|all| all.rank() == pruned.rows.len())),
        false => (kept, Some(pruned.module.without_zeros())),
    })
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
