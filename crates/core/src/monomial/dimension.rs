//! Dimension and independent sets of monomial modules.
//!
//! A set of variables is independent if no generator is a monomial in them alone. Its complement then covers the
//! generators, meeting the support of each, and the minimal covers are the minimal primes. A variable is either
//! in the cover, which settles its multiples, or outside, where it may as well be 1.
//!
//! Reference: Greuel and Pfister, A Singular Introduction to Commutative Algebra, section 3.5.

use std::cmp::Reverse;

use itertools::Itertools;

use super::Monomial;
use super::ideal::MonomialIdeal;
use crate::{Context, Result};

/// An independent set of the greatest size, which is the dimension. None for the whole free module.
pub(crate) fn largest_independent_set(
    cx: &Context,
    generators: &[&Monomial],
    variables: usize,
    rank: usize,
) -> Result<Option<Vec<usize>>> {
    let mut best: Option<Vec<usize>> = None;
    for ideal in MonomialIdeal::by_component(generators, variables, rank) {
        let bound = best.as_ref().map_or(variables + 1, Vec::len);
        best = smallest_cover(cx, &ideal.radical(), bound)?.or(best);
    }
    Ok(best.map(|cover| complement(&cover, variables)))
}

/// All independent sets of an ideal that cannot be enlarged, the largest first.
pub(crate) fn maximal_independent_sets(
    cx: &Context,
    generators: &[&Monomial],
    variables: usize,
) -> Result<Vec<Vec<usize>>> {
    let radical = MonomialIdeal::by_component(generators, variables, 1).swap_remove(0).radical();
    let mut covers = Vec::new();
    extend_cover(cx, &radical, &radical, &mut Vec::new(), &mut covers)?;
    covers
        .sort_by_cached_key(|cover| (cover.len(), cover.iter().map(|&x| Reverse(x)).sorted().collect_vec()));
    Ok(covers.iter().map(|cover| complement(cover, variables)).collect())
}

fn complement(cover: &[usize], variables: usize) -> Vec<usize> {
    (0..variables).filter(|variable| !cover.contains(variable)).collect()
}

/// For a radical ideal, if there is one with fewer than `bound` variables.
fn smallest_cover(cx: &Context, ideal: &MonomialIdeal, bound: usize) -> Result<Option<Vec<usize>>> {
    cx.poll()?;
    if ideal.is_whole_ring() || coprime_generators(ideal) >= bound {
        return Ok(None);
    }
    let mut cover = Vec::new();
    for part in ideal.independent_parts() {
        let Some(more) = smallest_cover_of_connected(cx, &part, bound - cover.len())? else {
            return Ok(None);
        };
        cover.extend(more);
    }
    Ok(Some(cover))
}

fn smallest_cover_of_connected(
    cx: &Context,
    ideal: &MonomialIdeal,
    bound: usize,
) -> Result<Option<Vec<usize>>> {
    if let Ok(only) = ideal.generators().exactly_one() {
        return Ok((bound > 1).then(|| only.support().last().into_iter().collect()));
    }
    let variable = ideal.commonest_variable();
    let with = smallest_cover(cx, &ideal.plus_power(variable, 1), bound)?;
    let without = smallest_cover(cx, &ideal.over_power(variable, 1), with.as_ref().map_or(bound, Vec::len))?;
    Ok(without.or(with))
}

/// The size of a set of pairwise coprime generators, below which there is no cover.
fn coprime_generators(ideal: &MonomialIdeal) -> usize {
    let mut used = vec![false; ideal.variables()];
    let mut take = |m: &Monomial| {
        let is_free = m.support().all(|variable| !used[variable]);
        m.support().filter(|_| is_free).for_each(|variable| used[variable] = true);
        is_free
    };
    ideal.generators().filter(|m| take(m)).count()
}

/// Finds the minimal covers of `whole` that extend this one by a cover of `rest`.
fn extend_cover(
    cx: &Context,
    whole: &MonomialIdeal,
    rest: &MonomialIdeal,
    cover: &mut Vec<usize>,
    found: &mut Vec<Vec<usize>>,
) -> Result<()> {
    cx.poll()?;
    if rest.is_whole_ring() || !is_irredundant(whole, cover) {
        return Ok(());
    }
    let open = rest.generators().filter(|m| cover.iter().all(|&variable| m.exponents()[variable] == 0));
    let Some(variable) = open.min_by_key(|m| m.degree()).and_then(|m| m.support().next()) else {
        found.push(cover.clone());
        return Ok(());
    };
    cover.push(variable);
    extend_cover(cx, whole, &rest.plus_power(variable, 1), cover, found)?;
    cover.pop();
    extend_cover(cx, whole, &rest.over_power(variable, 1), cover, found)
}

/// Whether each variable is the only one to meet some generator.
fn is_irredundant(ideal: &MonomialIdeal, cover: &[usize]) -> bool {
    let sole =
        |m: &Monomial| cover.iter().filter(|&&variable| m.exponents()[variable] > 0).exactly_one().ok();
    ideal.generators().filter_map(sole).unique().count() == cover.len()
}
