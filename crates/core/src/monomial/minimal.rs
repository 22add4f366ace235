//! Minimal generators of monomial modules.
//!
//! By ascending degree, a monomial is minimal unless an earlier minimal one divides it. The first few are scanned
//! for that, which often settles all. What they leave goes into a divisor tree.

use ecart_numbers::limits::checkpoint;
use itertools::Itertools;

use super::divisor_tree::DivisorTree;
use super::sparse::SparseList;
use super::{Monomial, MonomialBuf};

/// Up to so many divisors, a scan of their masks is faster than a tree.
pub(super) const SCANNED: usize = 128;

/// The monomials that no other divides, each once, ascending by degree.
pub(crate) fn minimal_monomials<M: AsRef<Monomial>>(monomials: impl IntoIterator<Item = M>) -> Vec<M> {
    let mut by_degree: Vec<M> = monomials.into_iter().inspect(|_| checkpoint()).collect();
    by_degree.sort_by_cached_key(|m| m.as_ref().degree());
    let (mut masks, mut kept) = (Vec::<u64>::new(), Vec::<M>::new());
    for m in by_degree {
        let mask = m.as_ref().divisor_mask();
        if !masks.iter().zip(&kept).any(|(bits, g)| bits & !mask == 0 && g.as_ref().divides(m.as_ref())) {
            masks.extend((masks.len() < SCANNED).then_some(mask));
            kept.push(m);
        }
    }
    let unsettled = kept.split_off(masks.len());
    let is_minimal = mark_minimal(&unsettled.iter().map(M::as_ref).collect_vec());
    kept.extend(unsettled.into_iter().zip(is_minimal).filter_map(|(m, is_minimal)| is_minimal.then_some(m)));
    kept
}

fn mark_minimal(monomials: &[&Monomial]) -> Vec<bool> {
    let mut is_minimal = vec![false; monomials.len()];
    let positions = (0..monomials.len()).sorted_by_key(|&i| monomials[i].component()).collect_vec();
    for group in positions.chunk_by(|&i, &j| monomials[i].component() == monomials[j].component()) {
        let list = SparseList::of(monomials[0].exponents().len(), group.iter().map(|&i| monomials[i]));
        group.iter().zip(DivisorTree::mark_minimal(&list)).for_each(|(&i, mark)| is_minimal[i] = mark);
    }
    is_minimal
}

/// The monomials that no other divides, each once, in the given order.
pub(super) fn minimal_sparse(monomials: &SparseList) -> SparseList {
    if monomials.len() > SCANNED {
        let is_minimal = DivisorTree::mark_minimal(monomials);
        return monomials.filter(|i, _| is_minimal[i]);
    }
    monomials.filter(|i, m| {
        !monomials.iter().enumerate().any(|(j, g)| g.divides(m) && (j < i || g.powers != m.powers))
    })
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
