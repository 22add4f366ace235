//! A set of the positions in one group of an index, small enough for vector registers.

pub(super) const GROUP: usize = 512;
const WORDS: usize = GROUP / 64;

/// Positions count modulo [`GROUP`].
#[derive(Clone, Copy)]
#[repr(align(64))]
pub(super) struct Bits([u64; WORDS]);

impl Bits {
    pub(super) const EMPTY: Bits = Bits([0; WORDS]);

    #[inline]
    pub(super) fn is_empty(&self) -> bool {
        self.0.iter().fold(0, |bits, word| bits | word) == 0
    }

    #[inline]
    pub(super) fn contains(&self, position: usize) -> bool {
        self.0[position % GROUP / 64] >> (position % 64) & 1 == 1
    }

    #[inline]
    pub(super) fn insert(&mut self, position: usize) {
        self.0[position % GROUP / 64] |= 1 << (position % 64);
    }

    #[inline]
    pub(super) fn remove(&mut self, position: usize) {
        self.0[position % GROUP / 64] &= !(1 << (position % 64));
    }

    #[inline]
    pub(super) fn intersect(&mut self, other: &Bits) {
        for w in 0..WORDS {
            self.0[w] &= other.0[w];
        }
    }

    #[inline]
    pub(super) fn unite(&mut self, other: &Bits) {
        for w in 0..WORDS {
            self.0[w] |= other.0[w];
        }
    }

    #[inline]
    pub(super) fn subtract(&mut self, other: &Bits) {
        for w in 0..WORDS {
            self.0[w] &= !other.0[w];
        }
    }

    /// The members, ascending, for the group with this number.
    #[inline]
    pub(super) fn positions(mut self, group: usize) -> impl Iterator<Item = usize> {
        let mut w = 0;
        std::iter::from_fn(move || {
            while *self.0.get(w)? == 0 {
                w += 1;
            }
            let position = group * GROUP + w * 64 + self.0[w].trailing_zeros() as usize;
            self.0[w] &= self.0[w] - 1;
            Some(position)
        })
    }
}
