//! Generators of a lattice ideal, by projecting and lifting.
//!
//! Vectors generate the ideal just if, as moves, they connect any two monomials whose quotient is in the lattice.
//! Project to variables in which one vector is positive throughout: they are then units, so that vector and a basis
//! generate. Bring back the other variables one by one. The moves of a Gröbner basis for an ordering that prefers
//! more of the new variable never use it up on the way to a normal form, so they still connect.
//!
//! Reference: Hemmecke and Malkin, Computing generating sets of lattice ideals and Markov bases of lattices,
//! J. Symbolic Computation 44 (2009).
//!
//! Invariant: the moves generate the ideal of the projected lattice.

use itertools::Itertools;

use crate::matrix::Cone;
use crate::monomial::{Block, BlockKind, MonomialOrder};
use crate::standard_basis::binomial;
use crate::{Context, Error, Integer, Result};

/// Vectors whose binomials generate the ideal of the lattice with this basis, and a grading of it that has no
/// negative weight and as many positive ones as possible.
pub(super) fn generators(
    cx: &Context,
    mut basis: Vec<Vec<Integer>>,
    variables: usize,
) -> Result<(Vec<Vec<i64>>, Vec<i64>)> {
    let mut cone = Cone::new(cx, &basis, variables)?;
    basis.push(cone.choose_unbounded(cx, &basis)?);
    let (mut chosen, others): (Vec<usize>, Vec<usize>) = (0..variables).partition(|&x| cone.is_chosen(x));
    let mut moves: Vec<Vec<i64>> = basis.iter().map(|vector| project(vector, &chosen)).try_collect()?;
    let mut grading = vec![Integer::new(); variables];
    for x in others {
        let weights = cone.grading_with(cx, x)?.expect("the cone has only shrunk since x was found bounded");
        let (cost, own_weight) = (project(&weights, &chosen)?, project(&weights, &[x])?[0]);
        if cost.iter().any(|&w| w > 0) {
            let order = MonomialOrder::simple(BlockKind::DegRevLex, chosen.len())?;
            let order = order.preceded_by(Block::weighted(BlockKind::ExtraWeight, cost.clone()))?;
            moves = binomial::lattice_basis(cx, &order, &moves, &project(&grading, &chosen)?)?;
        }
        let place = chosen.partition_point(|&y| y < x);
        for vector in &mut moves {
            let degree: i128 = cost.iter().zip(&*vector).map(|(&w, &e)| i128::from(w) * i128::from(e)).sum();
            let entry =
                i64::try_from(-degree / i128::from(own_weight)).map_err(|_| Error::ExponentOverflow)?;
            vector.insert(place, entry);
        }
        chosen.insert(place, x);
        cone.choose(x);
        grading.iter_mut().zip(weights).for_each(|(sum, w)| *sum += w);
        cone.widen(cx, &mut grading)?;
    }
    Ok((moves, project(&grading, &chosen)?))
}

fn project(vector: &[Integer], variables: &[usize]) -> Result<Vec<i64>> {
    variables.iter().map(|&x| vector[x].to_i64().ok_or(Error::ExponentOverflow)).collect()
}
