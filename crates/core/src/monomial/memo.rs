//! A cache of results for monomial ideals, which takes memory only as far as it proves useful.
//!
//! Entries live for two generations unless they are asked for. A generation that fills up is given more room if
//! there were enough hits.

use std::mem;

use ecart_numbers::limits::memory::check_room;
use rustc_hash::FxHashMap;

use super::ideal::MonomialIdeal;

const LEAST_BYTES: usize = 1 << 19;
const MOST_BYTES: usize = 1 << 27;

/// The room grows if the ideals that were found again take this fraction of it.
const USEFUL_SHARE: usize = 8;

pub(super) struct Memo<V> {
    /// The values come with their sizes in bytes.
    young: FxHashMap<MonomialIdeal, (V, usize)>,
    old: FxHashMap<MonomialIdeal, (V, usize)>,
    bytes: usize,
    room: usize,
    /// The bytes of the ideals that were found in this generation.
    hits: usize,
}

impl<V: Clone> Memo<V> {
    pub(super) fn new() -> Memo<V> {
        Memo { young: FxHashMap::default(), old: FxHashMap::default(), bytes: 0, room: LEAST_BYTES, hits: 0 }
    }

    pub(super) fn get(&mut self, ideal: &MonomialIdeal) -> Option<V> {
        if let Some((value, _)) = self.young.get(ideal) {
            self.hits += ideal.bytes();
            return Some(value.clone());
        }
        if self.old.is_empty() {
            return None;
        }
        let (ideal, (value, bytes)) = self.old.remove_entry(ideal)?;
        self.hits += ideal.bytes();
        self.insert(ideal, value.clone(), bytes);
        Some(value)
    }

    /// The bytes are those that the value holds on the heap.
    pub(super) fn insert(&mut self, mut ideal: MonomialIdeal, value: V, bytes: usize) {
        if self.bytes > self.room {
            self.make_room();
        }
        ideal.shrink_to_fit();
        self.bytes += ideal.bytes() + bytes + size_of::<(MonomialIdeal, V)>();
        self.young.insert(ideal, (value, bytes));
    }

    fn make_room(&mut self) {
        let is_useful = self.hits >= self.room / USEFUL_SHARE;
        let is_affordable = check_room(4, self.room).is_ok();
        if is_useful && is_affordable && self.room < MOST_BYTES {
            self.room *= 2;
        } else {
            self.old = mem::take(&mut self.young);
            (self.bytes, self.hits) = (0, 0);
        }
    }
}
