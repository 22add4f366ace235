//! Numbers the packed monomials of one matrix in the order in which they turn up.
//!
//! Looking up a product is the inner loop of symbolic preprocessing, so the keys lie in one flat array and the
//! common lengths get loops of their own.

use std::hint::select_unpredictable;

const ABSENT: u32 = u32::MAX;

pub(super) struct Table {
    stride: usize,
    len: usize,
    words: Vec<u64>,
    /// Open addressing, at most a quarter full. The length is a power of two.
    slots: Vec<u32>,
}

impl Table {
    pub(super) fn new(stride: usize) -> Table {
        Table { stride, len: 0, words: Vec::new(), slots: vec![ABSENT; 256] }
    }

    pub(super) fn len(&self) -> usize {
        self.len
    }

    #[inline]
    pub(super) fn get(&self, id: usize) -> &[u64] {
        &self.words[id * self.stride..][..self.stride]
    }

    pub(super) fn keys(&self) -> impl Iterator<Item = &[u64]> {
        self.words.chunks_exact(self.stride)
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

    /// Appends the numbers of the products with each monomial, from the last to the first, and `ABSENT` for those
    /// that are not in their home slot. It changes nothing, so threads can share the work, and it does not branch,
    /// so that many reads from memory overlap.
    pub(super) fn find_products(&self, monomials: &[u64], factor: &[u64], ids: &mut Vec<u32>) {
        match self.stride {
            1 => self.find_products_with(1, monomials, factor, ids),
            2 => self.find_products_with(2, monomials, factor, ids),
            stride => self.find_products_with(stride, monomials, factor, ids),
        }
    }

    /// Numbers the products that [`Table::find_products`] found absent.
    pub(super) fn intern_products(&mut self, monomials: &[u64], factor: &[u64], ids: &mut [u32]) {
        match self.stride {
            1 => self.intern_products_with(1, monomials, factor, ids),
            2 => self.intern_products_with(2, monomials, factor, ids),
            stride => self.intern_products_with(stride, monomials, factor, ids),
        }
    }

    #[inline(always)]
    fn intern_products_with(&mut self, stride: usize, monomials: &[u64], factor: &[u64], ids: &mut [u32]) {
        for (id, monomial) in ids.iter_mut().zip(monomials.rchunks_exact(stride)) {
            if *id == ABSENT {
                *id = self.intern_with(stride, |i| monomial[i] + factor[i]);
            }
        }
    }

    #[inline(always)]
    fn find_products_with(&self, stride: usize, monomials: &[u64], factor: &[u64], ids: &mut Vec<u32>) {
        let (factor, slots, words) = (&factor[..stride], &self.slots[..], &self.words[..]);
        let Some(last) = self.len.checked_sub(1) else { return ids.resize(monomials.len() / stride, ABSENT) };
        let id = |monomial: &[u64]| {
            let product = |i: usize| monomial[i] + factor[i];
            let id = (slots[home((0..stride).map(product), slots.len())] as usize).min(last);
            let key = &words[id * stride..][..stride];
            let difference = (0..stride).fold(0, |bits, i| bits | key[i] ^ product(i));
            select_unpredictable(difference == 0, id as u32, ABSENT)
        };
        ids.extend(monomials.rchunks_exact(stride).map(id));
    }

    /// The slot that holds the key, or the empty one where it belongs.
    #[inline(always)]
    fn slot_of(&self, stride: usize, word: impl Fn(usize) -> u64) -> usize {
        let mut slot = home((0..stride).map(&word), self.slots.len());
        let holds_key = |id: u32| {
            self.words[id as usize * stride..][..stride].iter().enumerate().all(|(i, &w)| w == word(i))
        };
        while self.slots[slot] != ABSENT && !holds_key(self.slots[slot]) {
            slot = (slot + 1) & (self.slots.len() - 1);
        }
        slot
    }

    #[inline(always)]
    fn intern_with(&mut self, stride: usize, word: impl Fn(usize) -> u64) -> u32 {
        let slot = self.slot_of(stride, &word);
        let id = self.slots[slot];
        if id != ABSENT {
            return id;
        }
        self.words.extend((0..stride).map(word));
        self.slots[slot] = self.len as u32;
        self.len += 1;
        if 4 * self.len > self.slots.len() {
            self.grow();
        }
        self.len as u32 - 1
    }

    #[cold]
    fn grow(&mut self) {
        self.slots = vec![ABSENT; self.slots.len() * if self.len < 1 << 14 { 4 } else { 2 }];
        for id in 0..self.len {
            let slot = self.slot_of(self.stride, |i| self.words[id * self.stride + i]);
            self.slots[slot] = id as u32;
        }
    }
}

/// The first slot to try. The shift lets the high lanes of a word reach as many bits as the low ones.
#[inline(always)]
fn home(words: impl Iterator<Item = u64>, slots: usize) -> usize {
    let mix =
        |hash: u64, word: u64| (hash.rotate_left(23) ^ word ^ word >> 29).wrapping_mul(0x9e37_79b9_7f4a_7c15);
    (words.fold(0, mix) >> (u64::BITS - slots.trailing_zeros())) as usize
}
