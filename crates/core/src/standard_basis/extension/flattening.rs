//! Standard bases with the parameters as a last block of variables.
//!
//! A standard basis in k[x, t] under such an ordering is one in k(t)[x] too, though not a minimal one. With a
//! minimal polynomial among the generators, the same holds over the algebraic extension.
//!
//! Reference: Gianni, Trager and Zacharias, Gröbner bases and primary decomposition of polynomial ideals,
//! J. Symbolic Computation 6 (1988), proposition 3.4.

use itertools::Itertools;

use crate::monomial::{Block, BlockKind, Monomial, MonomialBuf, MonomialOrder};
use crate::poly::{Module, Poly};
use crate::standard_basis::budget::{Attempt, Budget};
use crate::standard_basis::route::{Route, Task};
use crate::standard_basis::{fast, plain};
use crate::{Result, Ring};

/// A minimal basis, for primitive generators.
pub(super) fn basis(budget: &mut Budget, ring: &Ring, module: &Module) -> Attempt<Vec<Poly>> {
    let (domain, rank) = (ring.domain(), module.rank());
    let blocks =
        [ring.order().blocks(), &[Block::new(BlockKind::DegRevLex, domain.parameters().len())]].concat();
    let flat = Ring::new(
        domain.base().clone(),
        [ring.names(), domain.parameters()].concat(),
        MonomialOrder::new(blocks)?,
    )?;
    let mut inputs: Vec<Poly> = module.generators().iter().map(|f| flatten(ring, &flat, f)).try_collect()?;
    if domain.minimal_polynomial().is_some() {
        let relation = flat.primitive(minimal_polynomial(ring, &flat))?;
        inputs.extend((0..rank).map(|component| relation.clone().into_component(component)));
    }
    let (mut route, mut grading) = fast::choose(&flat, rank, &inputs);
    if let (Some(minpoly), (Route::Direct, own)) =
        (domain.minimal_polynomial(), fast::choose(ring, rank, module.generators()))
    {
        // So heavy that the generator never changes the order in which pairs are treated.
        let scale = |weights: &[i64]| {
            weights.iter().map(|w| w.saturating_mul(2 * minpoly.len() as i64)).collect_vec()
        };
        (route, grading.weights, grading.shifts) =
            (Route::Direct, [scale(&own.weights), vec![1]].concat(), scale(&own.shifts));
    }
    let basis =
        fast::follow(budget, &Task { ring: &flat, grading, wanted: &|_| true }, route, &inputs, false)?;
    let mut minimal: Vec<Poly> = Vec::new();
    for g in basis.iter().map(|g| unflatten(ring, g)).filter(|g| !g.is_zero()) {
        if !minimal.iter().any(|f| f.monomial_at(0).divides(g.monomial_at(0))) {
            minimal.retain(|f| !g.monomial_at(0).divides(f.monomial_at(0)));
            minimal.push(ring.primitive(g)?);
        }
    }
    match domain.minimal_polynomial() {
        None if ring.order().is_global() => {
            plain::interreduce(budget, &ring.ambient(), &Module::new(rank, minimal))
        }
        _ => Ok(minimal),
    }
}

fn flatten(ring: &Ring, flat: &Ring, f: &Poly) -> Result<Poly> {
    let mut terms = Vec::new();
    for (c, m) in f.terms() {
        let join = |powers: &[u32]| MonomialBuf::new(&[m.exponents(), powers].concat(), m.component());
        terms.extend(ring.domain().terms(c)?.into_iter().map(|(c, powers)| (c, join(&powers))));
    }
    Ok(flat.collect(terms))
}

fn minimal_polynomial(ring: &Ring, flat: &Ring) -> Poly {
    let powers = (0..).map(|e| MonomialBuf::power(flat.variables(), ring.variables(), e));
    flat.collect(ring.domain().minimal_polynomial().unwrap_or_default().iter().cloned().zip(powers))
}

fn unflatten(ring: &Ring, f: &Poly) -> Poly {
    let n = ring.variables();
    let main_part = |m: &Monomial| MonomialBuf::new(&m.exponents()[..n], m.component());
    let mut sum = Poly::zero();
    for (monomial, like) in &f.terms().chunk_by(|term| main_part(term.1)) {
        sum.push(
            ring.domain().of_terms(like.map(|(c, m)| (c.clone(), m.exponents()[n..].to_vec())).collect()),
            &monomial,
        );
    }
    sum
}
