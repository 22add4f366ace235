//! A sieve that strikes the multiples of a monomial from a list, 64 at a time.
//!
//! For each power of a variable it has the set of monomials that this divides, as bits. The multiples of a monomial
//! are the intersection of the sets of its powers.

use ecart_numbers::limits::checkpoint;

use super::sparse::{Power, SparseList};

/// The most words that the sets may take for each power in the list.
const WORDS_PER_POWER: usize = 16;

pub(super) struct Sieve<'a> {
    monomials: &'a SparseList,
    /// For each variable, the number of the set for its first power.
    first_set: Vec<usize>,
    sets: Vec<u64>,
    /// The monomials that are not struck.
    left: Vec<u64>,
    multiples: Vec<u64>,
}

impl Sieve<'_> {
    /// None if the exponents are so large, or the variables so many, that the sets would outgrow the list.
    pub(super) fn new(monomials: &SparseList) -> Option<Sieve<'_>> {
        let mut first_set = vec![0; monomials.variables() + 1];
        for p in monomials.powers() {
            first_set[p.variable() + 1] = first_set[p.variable() + 1].max(p.exponent as usize);
        }
        (0..monomials.variables()).for_each(|x| first_set[x + 1] += first_set[x]);
        let words = monomials.len().div_ceil(64);
        let size = first_set[monomials.variables()].saturating_mul(words);
        (size <= WORDS_PER_POWER * monomials.powers().len()).then(|| {
            let (sets, left) = (vec![0; size], vec![u64::MAX; words]);
            Sieve { monomials, first_set, sets, multiples: left.clone(), left }.filled()
        })
    }

    fn filled(mut self) -> Self {
        let words = self.left.len();
        for (position, m) in self.monomials.iter().enumerate() {
            for &p in m.powers {
                let word = self.start_of_set(p) + position / 64;
                self.sets[word] |= 1 << (position % 64);
            }
        }
        // The multiples of a power are also those of the lower ones.
        for own in self.first_set.windows(2).filter(|own| own[0] < own[1]) {
            (own[0] * words..(own[1] - 1) * words).rev().for_each(|i| self.sets[i] |= self.sets[i + words]);
        }
        self
    }

    fn start_of_set(&self, power: Power) -> usize {
        (self.first_set[power.variable()] + power.exponent as usize - 1) * self.left.len()
    }

    pub(super) fn is_left(&self, position: usize) -> bool {
        self.left[position / 64] >> (position % 64) & 1 == 1
    }

    /// Strikes all other multiples of a monomial of the list, unless it is struck itself.
    pub(super) fn strike_multiples(&mut self, position: usize) {
        checkpoint();
        if !self.is_left(position) {
            return;
        }
        self.multiples.fill(u64::MAX);
        for &p in self.monomials.get(position).powers {
            let set = &self.sets[self.start_of_set(p)..];
            self.multiples.iter_mut().zip(set).for_each(|(bits, set)| *bits &= set);
        }
        self.left.iter_mut().zip(&self.multiples).for_each(|(bits, multiples)| *bits &= !multiples);
        self.left[position / 64] |= 1 << (position % 64);
    }
}
