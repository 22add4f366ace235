//! Numbers packed monomials in the order in which they turn up.
//!
//! Looking up a product is the inner loop of both engines, so the keys lie in one flat array and the
//! common lengths get loops of their own.

const ABSENT: u32 = u32::MAX;
/// About so many keys fit the cache.
const CACHED_KEYS: usize = 1 << 14;
/// In place of a stride that is known only at run time.
const ANY: usize = 0;

/// A key, by the word at each position.
trait Key: Fn(usize) -> u64 + Copy {}

impl<F: Fn(usize) -> u64 + Copy> Key for F {}

/// Calls the instance of a method that suits the table's stride.
macro_rules! by_stride {
    ($table:ident.$method:ident($($argument:expr),*)) => {
        match $table.stride {
            1 => $table.$method::<1>($($argument),*),
            2 => $table.$method::<2>($($argument),*),
            3 => $table.$method::<3>($($argument),*),
            4 => $table.$method::<4>($($argument),*),
            _ => $table.$method::<ANY>($($argument),*),
        }
    };
}

pub(super) struct Table {
    stride: usize,
    len: usize,
    words: Vec<u64>,
    /// Open addressing, at most a quarter full. The length is a power of two.
    slots: Vec<u32>,
}

/// The numbers of a list of products, from the last to the first, and the positions of those that have none yet.
pub(super) struct Products {
    ids: Vec<u32>,
    missing: Vec<u32>,
}

impl Table {
    pub(super) fn new(stride: usize) -> Table {
        Table { stride, len: 0, words: Vec::new(), slots: vec![ABSENT; 256] }
    }

    /// Keeps the room.
    pub(super) fn clear(&mut self) {
        self.len = 0;
        self.words.clear();
        self.slots.fill(ABSENT);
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
        by_stride!(self.intern_with(|i| key[i]))
    }

    /// Looks up the products with each monomial. It changes nothing, so threads can share the work.
    pub(super) fn find_products(&self, monomials: &[u64], factor: &[u64]) -> Products {
        by_stride!(self.find_products_with(monomials, factor))
    }

    /// The numbers of all those products, from the last to the first.
    pub(super) fn intern_products(&mut self, monomials: &[u64], factor: &[u64], found: Products) -> Vec<u32> {
        by_stride!(self.intern_products_with(monomials, factor, found))
    }

    /// Appends the numbers of the products with each monomial, from the first to the last.
    pub(super) fn append_products(&mut self, monomials: &[u64], factor: &[u64], ids: &mut Vec<u32>) {
        by_stride!(self.append_products_with(monomials, factor, ids))
    }

    fn append_products_with<const STRIDE: usize>(
        &mut self,
        monomials: &[u64],
        factor: &[u64],
        ids: &mut Vec<u32>,
    ) {
        let stride = self.stride::<STRIDE>();
        let factor = &factor[..stride];
        // A table that outgrows the cache is read ahead, so that the misses overlap.
        if self.len > CACHED_KEYS {
            let home = |monomial: &[u64]| self.home::<STRIDE>(|i| monomial[i].wrapping_add(factor[i]));
            let slots = monomials.chunks_exact(stride).map(|monomial| self.slots[home(monomial)] as usize);
            std::hint::black_box(slots.fold(0, |any, id| any | self.words[id.min(self.len - 1) * stride]));
        }
        let id = |monomial: &[u64]| self.intern_with::<STRIDE>(|i| monomial[i].wrapping_add(factor[i]));
        ids.extend(monomials.chunks_exact(stride).map(id));
    }

    #[inline(always)]
    fn stride<const STRIDE: usize>(&self) -> usize {
        if STRIDE == ANY { self.stride } else { STRIDE }
    }

    fn find_products_with<const STRIDE: usize>(&self, monomials: &[u64], factor: &[u64]) -> Products {
        let stride = self.stride::<STRIDE>();
        let (mut ids, factor) = (vec![ABSENT; monomials.len() / stride], &factor[..stride]);
        let (mut missing, mut count) = (vec![0; ids.len()], 0);
        // Only the home slots at first. That needs no branch, so that many reads from memory overlap.
        for (position, (id, monomial)) in (0..).zip(ids.iter_mut().zip(monomials.chunks_exact(stride).rev()))
        {
            let product = |i: usize| monomial[i].wrapping_add(factor[i]);
            *id = self.slots[self.home::<STRIDE>(product)].min(self.len.saturating_sub(1) as u32);
            missing[count] = position;
            count += usize::from(self.len == 0 || !self.holds::<STRIDE>(*id, product));
        }
        let is_new = |&position: &u32| {
            let monomial = from_the_end(monomials, stride, position);
            ids[position as usize] =
                self.slots[self.slot_of::<STRIDE>(|i| monomial[i].wrapping_add(factor[i]))];
            ids[position as usize] == ABSENT
        };
        Products { missing: missing[..count].iter().copied().filter(is_new).collect(), ids }
    }

    fn intern_products_with<const STRIDE: usize>(
        &mut self,
        monomials: &[u64],
        factor: &[u64],
        Products { mut ids, missing }: Products,
    ) -> Vec<u32> {
        for position in missing {
            let monomial = from_the_end(monomials, self.stride::<STRIDE>(), position);
            ids[position as usize] = self.intern_with::<STRIDE>(|i| monomial[i].wrapping_add(factor[i]));
        }
        ids
    }

    /// The first slot to try. The shift lets the high lanes of a word reach as many bits as the low ones.
    #[inline(always)]
    fn home<const STRIDE: usize>(&self, word: impl Key) -> usize {
        let mut hash = 0u64;
        for i in 0..self.stride::<STRIDE>() {
            hash = (hash.rotate_left(23) ^ word(i) ^ word(i) >> 29).wrapping_mul(0x9e37_79b9_7f4a_7c15);
        }
        (hash >> (u64::BITS - self.slots.len().trailing_zeros())) as usize
    }

    #[inline(always)]
    fn holds<const STRIDE: usize>(&self, id: u32, word: impl Key) -> bool {
        let (stride, mut difference) = (self.stride::<STRIDE>(), 0);
        for (i, stored) in self.words[id as usize * stride..(id as usize + 1) * stride].iter().enumerate() {
            difference |= stored ^ word(i);
        }
        difference == 0
    }

    /// The slot that holds the key, or the empty one where it belongs.
    #[inline(always)]
    fn slot_of<const STRIDE: usize>(&self, word: impl Key) -> usize {
        let mut slot = self.home::<STRIDE>(word);
        while self.slots[slot] != ABSENT && !self.holds::<STRIDE>(self.slots[slot], word) {
            slot = (slot + 1) & (self.slots.len() - 1);
        }
        slot
    }

    #[inline(always)]
    fn intern_with<const STRIDE: usize>(&mut self, word: impl Key) -> u32 {
        let slot = self.slot_of::<STRIDE>(word);
        let id = self.slots[slot];
        if id != ABSENT {
            return id;
        }
        self.words.extend((0..self.stride::<STRIDE>()).map(word));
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
            let mut slot = self.home::<ANY>(|i| self.words[id * self.stride + i]);
            while self.slots[slot] != ABSENT {
                slot = (slot + 1) & (self.slots.len() - 1);
            }
            self.slots[slot] = id as u32;
        }
    }
}

#[inline(always)]
fn from_the_end(monomials: &[u64], stride: usize, position: u32) -> &[u64] {
    &monomials[monomials.len() - (position as usize + 1) * stride..][..stride]
}
