//! Finds a leading monomial that divides a given monomial.
//!
//! For each variable and exponent a bit set holds the leading monomials that do not exceed it. The intersection
//! of one such set for each variable holds the divisors, and is taken for 256 candidates at a time.
//!
//! Invariant: the intersection misses no divisor. Large exponents and components share sets, so each hit is
//! checked.

use super::packing::{Packed, Packing};
use crate::monomial::Monomial;

const LEVELS: usize = 32;
const GROUP: usize = 256;

type Bits = [u64; GROUP / 64];

struct Entry {
    element: usize,
    component: usize,
    lead: Packed,
}

struct Group {
    alive: Bits,
    /// By component modulo `LEVELS`.
    in_component: [Bits; LEVELS],
    /// By variable and exponent.
    at_most: Vec<[Bits; LEVELS]>,
}

pub(super) struct DivisorIndex {
    packing: Packing,
    /// By ascending element.
    entries: Vec<Entry>,
    groups: Vec<Group>,
}

impl DivisorIndex {
    pub(super) fn new(packing: Packing) -> DivisorIndex {
        DivisorIndex { packing, entries: Vec::new(), groups: Vec::new() }
    }

    /// The element must come after all earlier ones.
    pub(super) fn insert(&mut self, element: usize, lead: &Monomial) {
        let position = self.entries.len();
        if position.is_multiple_of(GROUP) {
            let empty = [Bits::default(); LEVELS];
            let at_most = vec![empty; self.packing.variables];
            self.groups.push(Group { alive: Bits::default(), in_component: empty, at_most });
        }
        let group = &mut self.groups[position / GROUP];
        let set = |bits: &mut Bits| bits[position % GROUP / 64] |= 1 << (position % 64);
        set(&mut group.alive);
        set(&mut group.in_component[lead.component() % LEVELS]);
        for (sets, &exponent) in group.at_most.iter_mut().zip(lead.exponents()) {
            sets[level(exponent)..].iter_mut().for_each(set);
        }
        self.entries.push(Entry { element, component: lead.component(), lead: self.packing.pack(lead) });
    }

    pub(super) fn remove(&mut self, element: usize) {
        if let Ok(position) = self.entries.binary_search_by_key(&element, |entry| entry.element) {
            self.groups[position / GROUP].alive[position % GROUP / 64] &= !(1 << (position % 64));
        }
    }

    /// The elements that have not been removed.
    pub(super) fn elements(&self) -> impl Iterator<Item = usize> + '_ {
        let is_alive = |position: usize| {
            self.groups[position / GROUP].alive[position % GROUP / 64] >> (position % 64) & 1 == 1
        };
        (0..self.entries.len())
            .filter(move |&position| is_alive(position))
            .map(|position| self.entries[position].element)
    }

    /// The oldest element whose leading monomial divides this one, which is given in both forms. Old elements are
    /// short, and on the standard families they beat the newest by up to three times.
    pub(super) fn find(&self, monomial: &Monomial, packed: &[u64]) -> Option<usize> {
        let check = |position: usize| {
            let entry = &self.entries[position];
            (entry.component == monomial.component() && self.packing.divides(&entry.lead, packed))
                .then_some(entry.element)
        };
        for (g, group) in self.groups.iter().enumerate() {
            for (w, mut word) in group.candidates(monomial).into_iter().enumerate() {
                while word != 0 {
                    if let Some(element) = check(g * GROUP + w * 64 + word.trailing_zeros() as usize) {
                        return Some(element);
                    }
                    word &= word - 1;
                }
            }
        }
        None
    }
}

impl Group {
    #[inline]
    fn candidates(&self, monomial: &Monomial) -> Bits {
        let intersect = |a: Bits, b: &Bits| std::array::from_fn(|i| a[i] & b[i]);
        let start = intersect(self.alive, &self.in_component[monomial.component() % LEVELS]);
        if start == Bits::default() {
            return start;
        }
        self.at_most.iter().zip(monomial.exponents()).map(|(sets, &e)| &sets[level(e)]).fold(start, intersect)
    }
}

#[inline]
fn level(exponent: u32) -> usize {
    (exponent as usize).min(LEVELS - 1)
}
