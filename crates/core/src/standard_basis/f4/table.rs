//! Numbers the packed monomials of one matrix in the order in which they turn up.
//!
//! Looking up a product is the inner loop of symbolic preprocessing, so the keys lie in one flat array and the
//! common lengths get loops of their own.

const EMPTY: u32 = u32::MAX;

pub(super) struct Table {
    stride: usize,
    len: usize,
    /// The keys, and room for one more.
    words: Vec<u64>,
    /// Open addressing, at most a quarter full. The length is a power of two.
    slots: Vec<u32>,
}

impl Table {
    pub(super) fn new(stride: usize) -> Table {
        Table { stride, len: 0, words: vec![0; stride], slots: vec![EMPTY; 256] }
    }

    pub(super) fn len(&self) -> usize {
        self.len
    }

    #[inline]
    pub(super) fn get(&self, id: usize) -> &[u64] {
        &self.words[id * self.stride..][..self.stride]
    }

    pub(super) fn keys(&self) -> impl Iterator<Item = &[u64]> {
        self.words.chunks_exact(self.stride).take(self.len)
    }

    #[inline]
    pub(super) fn intern(&mut self, key: &[u64]) -> u32 {
        match self.stride {
            1 => self.intern_with(1, |i| key[i]),
            2 => self.intern_with(2, |i| key[i]),
            3 => self.intern_with(3, |i| key[i]),
            stride => self.intern_with(stride, |i| key[i]),
        }
    }

    /// Appends the numbers of the products with each monomial, from the last to the first.
    pub(super) fn intern_products(&mut self, monomials: &[u64], factor: &[u64], ids: &mut Vec<u32>) {
        match self.stride {
            1 => self.intern_products_with(1, monomials, factor, ids),
            2 => self.intern_products_with(2, monomials, factor, ids),
            stride => self.intern_products_with(stride, monomials, factor, ids),
        }
    }

    #[inline(always)]
    fn intern_products_with(&mut self, stride: usize, monomials: &[u64], factor: &[u64], ids: &mut Vec<u32>) {
        let factor = &factor[..stride];
        ids.reserve(monomials.len() / stride);
        for monomial in monomials.rchunks_exact(stride) {
            ids.push(self.intern_with(stride, |i| monomial[i] + factor[i]));
        }
    }

    #[inline(always)]
    fn intern_with(&mut self, stride: usize, word: impl Fn(usize) -> u64) -> u32 {
        let mask = self.slots.len() - 1;
        let mut slot = hash((0..stride).map(&word)) & mask;
        while self.slots[slot] != EMPTY {
            let id = self.slots[slot];
            if self.words[id as usize * stride..][..stride].iter().enumerate().all(|(i, &w)| w == word(i)) {
                return id;
            }
            slot = (slot + 1) & mask;
        }
        self.words[self.len * stride..].iter_mut().enumerate().for_each(|(i, w)| *w = word(i));
        self.insert_at(slot)
    }

    /// Enters the key that lies in the spare room.
    fn insert_at(&mut self, slot: usize) -> u32 {
        self.slots[slot] = self.len as u32;
        self.len += 1;
        self.words.resize((self.len + 1) * self.stride, 0);
        if 4 * self.len > self.slots.len() {
            self.grow();
        }
        self.len as u32 - 1
    }

    #[cold]
    fn grow(&mut self) {
        let mut slots = vec![EMPTY; 4 * self.slots.len()];
        let mask = slots.len() - 1;
        for (key, id) in self.keys().zip(0..) {
            let mut slot = hash(key.iter().copied()) & mask;
            while slots[slot] != EMPTY {
                slot = (slot + 1) & mask;
            }
            slots[slot] = id;
        }
        self.slots = slots;
    }
}

/// Folding the two halves of a full product lets every lane reach the low bits.
#[inline(always)]
fn hash(words: impl Iterator<Item = u64>) -> usize {
    let mix = |hash: u64, word: u64| {
        let product = u128::from(hash ^ word) * 0x9e37_79b9_7f4a_7c15;
        (product >> 64) as u64 ^ product as u64
    };
    (words.fold(0x243f_6a88_85a3_08d3, mix).wrapping_mul(0xd6e8_feb8_6659_fd93) >> 32) as usize
}
