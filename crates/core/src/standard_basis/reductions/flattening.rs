//! Standard bases with the parameters as a last block of variables.
//!
//! A standard basis in k[x, t] under such an ordering is one in k(t)[x] too, though not a minimal one. With a
//! minimal polynomial among the generators, the same holds over the algebraic extension.
//!
//! Reference: Gianni, Trager and Zacharias, Gröbner bases and primary decomposition of polynomial ideals,
//! J. Symbolic Computation 6 (1988), proposition 3.4.

use itertools::Itertools;

use super::minimal::with_minimal_terms;
use super::route::Task;
use crate::monomial::{Block, BlockKind, Monomial, MonomialBuf, MonomialOrder};
use crate::poly::{Module, Poly};
use crate::standard_basis::engines::buchberger;
use crate::standard_basis::grading::Grading;
use crate::standard_basis::work::{Attempt, Meter};
use crate::{Result, Ring};

/// The generators over Q or Z/p, with the minimal polynomial if there is one.
pub(in crate::standard_basis) struct Flattening {
    pub(in crate::standard_basis) ring: Ring,
    pub(in crate::standard_basis) inputs: Vec<Poly>,
    /// One by which F4 can go directly.
    pub(in crate::standard_basis) grading: Option<Grading>,
}

impl Flattening {
    /// For primitive generators.
    pub(in crate::standard_basis) fn new(task: Task, generators: &[Poly]) -> Result<Flattening> {
        let (ring, rank, domain) = (task.ring, task.rank, task.ring.domain());
        let blocks =
            [ring.order().blocks(), &[Block::new(BlockKind::DegRevLex, domain.parameters().len())]].concat();
        let names = [ring.names(), domain.parameters()].concat();
        let flat = Ring::new(domain.base().clone(), names, MonomialOrder::new(blocks)?)?;
        let mut inputs: Vec<Poly> =
            generators.iter().map(|f| flat.primitive(flatten(ring, &flat, f)?)).try_collect()?;
        if domain.minimal_polynomial().is_some() {
            let relation = flat.primitive(minimal_polynomial(ring, &flat))?;
            inputs.extend((0..rank).map(|component| relation.clone().into_component(component)));
        }
        Ok(Flattening { ring: flat, inputs, grading: light_generator(task, generators) })
    }

    /// The monomial without its parameters.
    pub(in crate::standard_basis) fn main_part(ring: &Ring, monomial: &Monomial) -> MonomialBuf {
        MonomialBuf::new(&monomial.exponents()[..ring.variables()], monomial.component())
    }

    /// A minimal basis in the original ring, from a flat one.
    pub(in crate::standard_basis) async fn restore(
        meter: &Meter<'_>,
        Task { ring, rank, request }: Task<'_>,
        basis: &[Poly],
    ) -> Attempt<Vec<Poly>> {
        let restored = basis.iter().map(|g| unflatten(ring, g)).filter(|g| !g.is_zero());
        let minimal: Vec<Poly> = with_minimal_terms(ring.domain(), restored)
            .into_iter()
            .map(|g| ring.primitive(g))
            .try_collect()?;
        match ring.domain().minimal_polynomial() {
            None if ring.order().is_global() && !request.leads_suffice => {
                buchberger::interreduce(meter, &ring.ambient(), &Module::new(rank, minimal)).await
            }
            _ => Ok(minimal),
        }
    }
}

/// Where F4 could go directly over an algebraic extension, the generator of that can be so light that it never changes
/// the order in which pairs are treated.
fn light_generator(task: Task, generators: &[Poly]) -> Option<Grading> {
    let (order, degree) = (task.ring.order(), task.ring.domain().minimal_polynomial()?.len() as i64);
    let own = match order.is_global_by_degree(task.rank) {
        true => Grading::unshifted(order.leading_weights(), task.rank),
        false if task.rank == 1 && order.is_global() => return None,
        false => Some(Grading::fitted(order.degree_weights(), task.rank, generators))
            .filter(|own| own.suits(generators))?,
    };
    let scale = |weights: &[i64]| weights.iter().map(|w| w.saturating_mul(2 * degree)).collect_vec();
    Some(Grading { weights: [scale(&own.weights), vec![1]].concat(), shifts: scale(&own.shifts) })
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
    let mut sum = Poly::zero();
    for (monomial, like) in &f.terms().chunk_by(|term| Flattening::main_part(ring, term.1)) {
        sum.push(
            ring.domain().of_terms(like.map(|(c, m)| (c.clone(), m.exponents()[n..].to_vec())).collect()),
            &monomial,
        );
    }
    sum
}
