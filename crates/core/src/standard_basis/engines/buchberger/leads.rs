//! Leading monomials of one component, searched for divisors by their masks.

use itertools::Itertools;

use super::packing::{Packed, Packing};

/// Masks are tested so many at a time, without a branch.
const CHUNK: usize = 8;

/// A monomial in the form in which it is tested for divisibility.
pub(super) struct Exponents {
    pub(super) words: Packed,
    pub(super) mask: u64,
}

impl Exponents {
    #[inline]
    pub(super) fn of(packing: &Packing, monomial: &[u64]) -> Exponents {
        let words = packing.exponents(monomial);
        Exponents { mask: packing.divisor_mask(&words), words }
    }
}

#[derive(Clone, Default)]
pub(super) struct Leads {
    /// The reducer that each one leads.
    pub(super) reducers: Vec<usize>,
    masks: Vec<u64>,
    exponents: Vec<u64>,
}

impl Leads {
    pub(super) fn len(&self) -> usize {
        self.masks.len()
    }

    pub(super) fn push(&mut self, reducer: usize, lead: &Exponents) {
        self.insert(self.len(), reducer, lead);
    }

    pub(super) fn insert(&mut self, position: usize, reducer: usize, lead: &Exponents) {
        self.reducers.insert(position, reducer);
        self.masks.insert(position, lead.mask);
        let start = position * lead.words.len();
        self.exponents.splice(start..start, lead.words.iter().copied());
    }

    /// Removes the last entry whose reducer is this one or a later one.
    pub(super) fn remove_one_from(&mut self, packing: &Packing, first: usize) {
        if let Some(position) = self.reducers.iter().rposition(|&reducer| reducer >= first) {
            self.reducers.remove(position);
            self.masks.remove(position);
            self.exponents.drain(position * packing.stride()..(position + 1) * packing.stride());
        }
    }

    #[inline]
    pub(super) fn exponents(&self, packing: &Packing, position: usize) -> &[u64] {
        &self.exponents[position * packing.stride()..][..packing.stride()]
    }

    /// The positions of those that the monomial divides.
    pub(super) fn multiples(&self, packing: &Packing, monomial: &Exponents) -> impl Iterator<Item = usize> {
        let candidates = self.masks.iter().positions(|mask| monomial.mask & !mask == 0);
        candidates.filter(|&position| packing.divides(&monomial.words, self.exponents(packing, position)))
    }

    /// The positions from `next` on of those that divide the monomial.
    #[inline]
    pub(super) fn dividing(
        &self,
        packing: &Packing,
        monomial: &Exponents,
        mut next: usize,
    ) -> impl Iterator<Item = usize> {
        let missing = !monomial.mask;
        std::iter::from_fn(move || {
            loop {
                while let Some(chunk) = self.masks[next..].first_chunk::<CHUNK>()
                    && !has_candidate(chunk, missing)
                {
                    next += CHUNK;
                }
                next += 1 + self.masks[next..].iter().position(|mask| mask & missing == 0)?;
                if packing.divides(self.exponents(packing, next - 1), &monomial.words) {
                    return Some(next - 1);
                }
            }
        })
    }
}

/// Only zero gains a top bit when one is subtracted. Unlike a comparison, that vectorises on every processor.
#[inline]
fn has_candidate(masks: &[u64; CHUNK], missing: u64) -> bool {
    masks.iter().map(|mask| mask & missing).fold(0, |any, x| any | (x.wrapping_sub(1) & !x)) >> 63 == 1
}
