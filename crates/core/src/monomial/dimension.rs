//! Dimension and independent sets of monomial modules.
//!
//! A set of variables is independent if no generator is a monomial in them alone. Its complement then covers the
//! generators, meeting the support of each, and the minimal covers are the minimal primes.
//!
//! Reference: Greuel and Pfister, A Singular Introduction to Commutative Algebra, section 3.5.

use std::cmp::Reverse;

use itertools::Itertools;

use super::Monomial;
use super::cover::CoverSearch;
use super::ideal::{MonomialIdeal, Parts};
use super::minimal_covers::minimal_covers;
use super::sparse::Power;
use crate::{Context, Result};

/// The Krull dimension of the quotient. None for the whole free module.
pub(crate) fn dimension(
    cx: &Context,
    generators: &[&Monomial],
    variables: usize,
    rank: usize,
) -> Result<Option<usize>> {
    Ok(largest_component(cx, generators, variables, rank)?.map(|(_, codimension)| variables - codimension))
}

/// An independent set of the greatest size, which is the dimension. None for the whole free module.
pub(crate) fn largest_independent_set(
    cx: &Context,
    generators: &[&Monomial],
    variables: usize,
    rank: usize,
) -> Result<Option<Vec<usize>>> {
    let Some((radical, codimension)) = largest_component(cx, generators, variables, rank)? else {
        return Ok(None);
    };
    Ok(Some(complement(&smallest_cover(cx, radical, codimension)?, variables)))
}

/// All independent sets of an ideal that cannot be enlarged, the largest first.
pub(crate) fn maximal_independent_sets(
    cx: &Context,
    generators: &[&Monomial],
    variables: usize,
) -> Result<Vec<Vec<usize>>> {
    let radical = MonomialIdeal::by_component(generators, variables, 1).swap_remove(0).radical();
    let mut covers = minimal_covers(cx, &radical)?;
    covers
        .sort_by_cached_key(|cover| (cover.len(), cover.iter().map(|&x| Reverse(x)).sorted().collect_vec()));
    Ok(covers.iter().map(|cover| complement(cover, variables)).collect())
}

fn complement(cover: &[usize], variables: usize) -> Vec<usize> {
    let mut is_covered = vec![false; variables];
    cover.iter().for_each(|&x| is_covered[x] = true);
    is_covered.into_iter().positions(|is_covered| !is_covered).collect()
}

/// The radical in the first component of least codimension, and that codimension.
fn largest_component(
    cx: &Context,
    generators: &[&Monomial],
    variables: usize,
    rank: usize,
) -> Result<Option<(MonomialIdeal, usize)>> {
    let mut best: Option<(MonomialIdeal, usize)> = None;
    for ideal in MonomialIdeal::by_component(generators, variables, rank) {
        let (radical, bound) = (ideal.radical(), best.as_ref().map_or(variables + 1, |best| best.1));
        let codimension = CoverSearch::new(cx, &radical).codimension(radical.clone(), bound)?;
        if codimension < bound {
            best = Some((radical, codimension));
        }
    }
    Ok(best)
}

/// Among the smallest covers, the one that has the commonest variable of each connected part whenever it can, and the
/// last variable of each isolated generator. So the choice does not depend on how the codimension is found.
fn smallest_cover(cx: &Context, radical: MonomialIdeal, codimension: usize) -> Result<Vec<usize>> {
    let mut search = CoverSearch::new(cx, &radical);
    let (mut waiting, mut cover) = (vec![(radical, codimension)], Vec::new());
    while let Some((ideal, mut left)) = waiting.pop() {
        let Parts { isolated, mut connected } = ideal.into_parts();
        cover.extend(isolated.iter().filter_map(|m| m.support().last()));
        left -= isolated.len();
        connected.sort_by_key(|part| Reverse(part.len()));
        while let Some(part) = connected.pop() {
            let size = if connected.is_empty() { left } else { search.codimension(part.clone(), left)? };
            left -= size;
            let variable = Power::new(part.commonest_variable(), 1);
            let with = part.plus_power(variable);
            let is_possible = search.codimension(with.clone(), size + 1)? == size;
            waiting.push((if is_possible { with } else { part.over_power(variable) }, size));
        }
    }
    Ok(cover)
}
