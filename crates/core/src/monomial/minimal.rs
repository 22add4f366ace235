//! Minimal generators of monomial modules.
//!
//! A monomial is minimal unless another divides it. A few divisors are tried one by one. More go through a
//! [sieve](super::sieve), which is quadratic but takes 64 steps at once, and very many into a
//! [tree](super::divisor_tree).

use ecart_numbers::limits::checkpoint;
use itertools::Itertools;

use super::divisor_tree::DivisorTree;
use super::sieve::Sieve;
use super::sparse::SparseList;
use super::{Monomial, MonomialBuf};

/// So many minimal monomials of the least degrees are tried on all others first, which often settles them.
const FIRST_DIVISORS: usize = 64;

/// The most divisors for which a scan is the fastest, and the most for a sieve.
const MOST_SCANNED: usize = 8;
const MOST_SIEVED: usize = 1 << 14;

/// The monomials that no other divides, each once, ascending by degree.
pub(crate) fn minimal_monomials<M: AsRef<Monomial>>(monomials: impl IntoIterator<Item = M>) -> Vec<M> {
    let mut by_degree: Vec<M> = monomials.into_iter().inspect(|_| checkpoint()).collect();
    by_degree.sort_by_cached_key(|m| m.as_ref().degree());
    let (mut masks, mut kept) = (Vec::<u64>::new(), Vec::<M>::new());
    for m in by_degree {
        let mask = m.as_ref().divisor_mask();
        if !masks.iter().zip(&kept).any(|(bits, g)| bits & !mask == 0 && g.as_ref().divides(m.as_ref())) {
            masks.extend((masks.len() < FIRST_DIVISORS).then_some(mask));
            kept.push(m);
        }
    }
    let unsettled = kept.split_off(masks.len());
    let is_minimal = mark_by_component(&unsettled.iter().map(M::as_ref).collect_vec());
    kept.extend(unsettled.into_iter().zip(is_minimal).filter_map(|(m, is_minimal)| is_minimal.then_some(m)));
    kept
}

fn mark_by_component(monomials: &[&Monomial]) -> Vec<bool> {
    let mut is_minimal = vec![false; monomials.len()];
    let positions = (0..monomials.len()).sorted_by_key(|&i| monomials[i].component()).collect_vec();
    for group in positions.chunk_by(|&i, &j| monomials[i].component() == monomials[j].component()) {
        let list = SparseList::of(monomials[0].exponents().len(), group.iter().map(|&i| monomials[i]));
        let marks = mark_minimal(&list, &(0..list.len()).collect_vec());
        group.iter().zip(marks).for_each(|(&i, mark)| is_minimal[i] = mark);
    }
    is_minimal
}

/// The monomials that no other divides, each once, in the given order.
pub(super) fn minimal_sparse(mut monomials: SparseList) -> SparseList {
    let is_minimal = mark_minimal(&monomials, &(0..monomials.len()).collect_vec());
    monomials.retain(|i, _| is_minimal[i]);
    monomials
}

/// Marks each monomial that no other divides once. Only those at the positions `divisors` may divide another.
pub(super) fn mark_minimal(monomials: &SparseList, divisors: &[usize]) -> Vec<bool> {
    if divisors.len() <= MOST_SCANNED {
        return scan(monomials, divisors);
    }
    let Some(mut sieve) = (divisors.len() <= MOST_SIEVED).then(|| Sieve::new(monomials)).flatten() else {
        return DivisorTree::mark_minimal(monomials);
    };
    divisors.iter().for_each(|&i| sieve.strike_multiples(i));
    (0..monomials.len()).map(|i| sieve.is_left(i)).collect()
}

fn scan(monomials: &SparseList, divisors: &[usize]) -> Vec<bool> {
    let mut is_minimal = vec![true; monomials.len()];
    for &i in divisors {
        if is_minimal[i] {
            monomials.multiples_of(monomials.get(i)).for_each(|j| is_minimal[j] = i == j);
        }
    }
    is_minimal
}

impl AsRef<Monomial> for Monomial {
    fn as_ref(&self) -> &Monomial {
        self
    }
}

impl AsRef<Monomial> for MonomialBuf {
    fn as_ref(&self) -> &Monomial {
        self
    }
}
