//! A basis for a global ordering from one for a degree ordering.
//!
//! With finitely many solutions FGLM converts it. Otherwise its Hilbert series tells a second run in which degrees
//! elements are missing, and how many. The graph of a map, y - f(x), is a basis already if the degree ordering prefers
//! the y, so its Hilbert series is free.
//!
//! Reference: Traverso, Hilbert functions and the Buchberger algorithm, J. Symbolic Computation 22 (1996).

use itertools::Itertools;

use super::fglm::{MOST_STANDARD_MONOMIALS, change_order};
use super::homogenizing;
use super::route::Task;
use crate::monomial::{Block, BlockKind, Monomial, MonomialOrder, colength, hilbert_numerator};
use crate::poly::Poly;
use crate::standard_basis::engines::{Engine, Target, Variant};
use crate::standard_basis::grading::{Grading, generic_weights, graph_variables};
use crate::standard_basis::request::Request;
use crate::standard_basis::work::Attempt;
use crate::{Domain, Result};

pub(super) async fn basis(
    engine: &mut Engine<'_>,
    task: Task<'_>,
    grading: &Grading,
    inputs: &[Poly],
) -> Attempt<Vec<Poly>> {
    let (cx, Grading { weights, shifts }) = (engine.meter.cx, grading);
    let target = task.ring.with_domain(engine.domain.clone());
    let graded = &target.with_order(degree_order(grading, inputs)?)?;
    let reordered: Vec<Poly> = inputs.iter().map(|f| graded.primitive(graded.reorder(f))).try_collect()?;
    let first = Task { ring: graded, request: &Request::ALL, ..task };
    let basis = first.in_place(engine, grading, Variant::Plain, &reordered).await?;
    let leads: Vec<&Monomial> = basis.iter().map(|g| g.monomial_at(0)).collect();
    let keeps_its_lead = |g: &Poly| g.monomials().all(|m| target.compare(g.monomial_at(0), m).is_ge());
    let reordered =
        || basis.iter().map(|g| target.primitive(target.reorder(g))).collect::<Result<Vec<Poly>>>();
    let mut converted = if basis.iter().all(keeps_its_lead) {
        reordered()?
    } else if let Domain::Prime(field) = *engine.domain
        && colength(cx, &leads, weights.len(), task.rank)?.is_some_and(|size| size <= MOST_STANDARD_MONOMIALS)
    {
        change_order(engine, field, graded.order(), target.order(), task.rank, &basis).await?
    } else {
        let is_homogeneous = grading.suits(&basis);
        let variant = Variant::HilbertDriven(&Target {
            leads: leads.iter().map(|&lead| lead.to_owned()).collect(),
            numerator: hilbert_numerator(cx, &leads, weights, shifts)?,
            fine_weights: match task.rank {
                1 => generic_weights(cx, weights.len(), inputs, usize::from(is_homogeneous))?,
                _ => None,
            },
        });
        match is_homogeneous {
            true => task.in_place(engine, grading, variant, &reordered()?).await?,
            false => homogenizing::basis(engine, task, grading, variant, &reordered()?).await?,
        }
    };
    converted.retain(|g| (task.request.wanted)(g.monomial_at(0)));
    Ok(converted)
}

/// Reverse lexicographic, but for the variables of a graph, which go first.
fn degree_order(grading: &Grading, inputs: &[Poly]) -> Result<MonomialOrder> {
    let by_degree = Block::weighted(BlockKind::WeightedRevLex, grading.weights.clone());
    let mut in_graph = vec![0; grading.weights.len()];
    let has_full_degree =
        |&(y, i): &(usize, usize)| inputs[i].weighted_degree(&grading.weights) == Some(grading.weights[y]);
    graph_variables(inputs).into_iter().filter(has_full_degree).for_each(|(y, _)| in_graph[y] = 1);
    let first = [grading.weights.clone(), in_graph.clone()]
        .map(|weights| Block::weighted(BlockKind::ExtraWeight, weights));
    MonomialOrder::new(first.into_iter().filter(|_| in_graph.contains(&1)).chain([by_degree]).collect())
}
