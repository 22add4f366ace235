//! Intersections, quotients and saturations of monomial modules.
//!
//! The intersection of (m) with I is m (I : m), and a divisor tree gives I : m without looking at most generators of
//! I. So neither operation forms the least common multiples of all pairs.

use ecart_numbers::limits::memory::check_room;
use itertools::Itertools;

use super::divisor_tree::DivisorTree;
use super::ideal::MonomialIdeal;
use super::minimal::minimal_sparse;
use super::sparse::SparseList;
use super::{MAX_EXPONENT, Monomial, MonomialBuf};
use crate::{Context, Result};

/// The minimal generators of the intersection of two submodules.
pub(crate) fn intersection(
    cx: &Context,
    [a, b]: [&[&Monomial]; 2],
    variables: usize,
    rank: usize,
) -> Result<Vec<MonomialBuf>> {
    let [a, b] = [a, b].map(|generators| MonomialIdeal::by_component(generators, variables, rank));
    dense(a.iter().zip(&b).map(|(a, b)| intersect_ideals(cx, a, b)))
}

/// The minimal generators of the quotient of a submodule by the ideal of this power of each divisor.
pub(crate) fn colon(
    cx: &Context,
    generators: &[&Monomial],
    divisors: &[&Monomial],
    power: u32,
    variables: usize,
    rank: usize,
) -> Result<Vec<MonomialBuf>> {
    let divisors = SparseList::of(variables, divisors.iter().copied());
    let divisors = minimal_sparse(divisors.map(|p| p.exponent.saturating_mul(power).min(MAX_EXPONENT)));
    let ideals = MonomialIdeal::by_component(generators, variables, rank);
    dense(ideals.iter().map(|ideal| colon_of_ideal(cx, ideal, &divisors)))
}

fn dense(by_component: impl Iterator<Item = Result<SparseList>>) -> Result<Vec<MonomialBuf>> {
    let mut monomials = Vec::new();
    for (component, list) in by_component.enumerate() {
        let list = list?;
        check_room(list.len(), list.variables() * size_of::<u32>())?;
        monomials.extend(list.iter().map(|m| m.to_dense(list.variables()).in_component(component)));
    }
    Ok(monomials)
}

fn intersect_ideals(cx: &Context, a: &SparseList, b: &SparseList) -> Result<SparseList> {
    let mut found = SparseList::new(a.variables());
    // A generator that lies in the other ideal divides all its common multiples with that.
    let mut outside = |list: &SparseList, other: &SparseList| {
        let other = DivisorTree::new(other);
        list.filter(|_, m| other.has_divisor_of(m).then(|| found.push(m)).is_none())
    };
    let (a, b) = (outside(a, b), outside(b, a));
    let (short, long) = if a.len() <= b.len() { (a, b) } else { (b, a) };
    let (long, mut settled) = (DivisorTree::new(&long), found.len());
    for m in short.iter() {
        cx.poll()?;
        long.quotient(m).iter().for_each(|q| found.push_powers(q.zip_with(m, u32::saturating_add)));
        // The redundant multiples must not outgrow the answer.
        if found.len() > 4 * settled.max(1 << 12) {
            found = minimal_sparse(found);
            settled = found.len();
        }
    }
    Ok(minimal_sparse(found))
}

/// The quotient contains the ideal, so only its generators outside that are followed from divisor to divisor.
fn colon_of_ideal(cx: &Context, ideal: &SparseList, divisors: &SparseList) -> Result<SparseList> {
    let tree = DivisorTree::new(ideal);
    let [mut outside, mut product] = [(); 2].map(|()| SparseList::new(ideal.variables()));
    outside.push_powers([]);
    let mut waiting = (0..divisors.len()).collect_vec();
    while let Some(next) = most_related(&outside, divisors, &waiting).filter(|_| !outside.is_empty()) {
        cx.poll()?;
        let divisor = divisors.get(waiting.swap_remove(next));
        if outside.iter().all(|m| tree.has_divisor_of(product.set(m.zip_with(divisor, u32::saturating_add))))
        {
            continue;
        }
        let mut quotients = SparseList::new(ideal.variables());
        for m in ideal.iter().filter(|m| !m.is_coprime_to(divisor)) {
            quotients.push_powers(m.zip_with(divisor, u32::saturating_sub));
        }
        let common = intersect_ideals(cx, &outside, &minimal_sparse(quotients))?;
        outside = common.filter(|_, m| !tree.has_divisor_of(m));
    }
    ideal.iter().for_each(|m| outside.push(m));
    Ok(minimal_sparse(outside))
}

/// The place of the waiting divisor whose variables occur most in the list. One in unrelated variables would
/// multiply the number of generators.
fn most_related(list: &SparseList, divisors: &SparseList, waiting: &[usize]) -> Option<usize> {
    let mut counts = vec![0; list.variables()];
    list.powers().iter().for_each(|p| counts[p.variable()] += 1);
    waiting.iter().position_max_by_key(|&&i| divisors.get(i).support().map(|x| counts[x]).min())
}
