//! The leading monomials of one component, for finding divisors and minimal pairs.
//!
//! Exponents are rounded down to levels, and for each variable and level a bit set holds the monomials above it.
//! What lies in none of the sets for the levels of m may divide m. What lies in all sets just below them may be a
//! multiple of m. Either question is settled for hundreds of monomials at a time.
//!
//! Invariant: no present monomial divides another.

use std::cell::RefCell;

use super::bits::{Bits, GROUP};
use crate::monomial::Monomial;

/// Exponents below this are levels of their own. Each doubling beyond it has half as many levels.
const EXACT: u32 = 16;

struct Group {
    present: Bits,
    sets: Vec<Bits>,
}

#[derive(Default)]
pub(super) struct Index {
    /// By variable and level, the number of the set of those above it. Levels that nothing exceeds have none.
    above: Vec<Vec<u32>>,
    set_count: usize,
    groups: Vec<Group>,
    /// How many positions are no longer present.
    removed: usize,
    /// By position: the rule, ascending, and its leading exponents.
    rules: Vec<usize>,
    exponents: Vec<u32>,
    /// Room for the numbers of the sets that one question needs, one for each variable.
    selection: RefCell<Vec<u32>>,
}

impl Index {
    /// The rules that are present, ascending.
    pub(super) fn rules(&self) -> impl Iterator<Item = usize> + '_ {
        self.present().map(|p| self.rules[p])
    }

    /// Adds a monomial m that none divides, and removes its multiples. Returns the rules whose least common
    /// multiples with m are minimal, one for each. In an ideal, those that are coprime to m are left out.
    pub(super) fn insert(&mut self, rule: usize, m: &Monomial, is_ideal: bool) -> Vec<usize> {
        if self.removed > GROUP + self.rules.len() / 2 {
            self.compact();
        }
        self.above.resize(m.exponents().len(), Vec::new());
        self.selection.get_mut().resize(m.exponents().len(), 0);
        let partners = self.minimal_partners(m.exponents(), is_ideal && !m.is_constant());
        for &p in &partners {
            if divides(m.exponents(), self.exponents_at(p)) {
                self.groups[p / GROUP].present.remove(p);
                self.removed += 1;
            }
        }
        self.append(rule, m.exponents());
        partners.into_iter().map(|p| self.rules[p]).collect()
    }

    /// The oldest rule from `first` on whose leading monomial divides m and that passes the test.
    #[inline]
    pub(super) fn find(&self, m: &Monomial, first: usize, test: impl Fn(usize) -> bool) -> Option<usize> {
        let (selection, mut count) = (&mut self.selection.borrow_mut()[..], 0);
        for (above, &e) in self.above.iter().zip(m.exponents()) {
            if let Some(&set) = above.get(level(e)) {
                selection[count] = set;
                count += 1;
            }
        }
        let start = if first == 0 { 0 } else { self.rules.partition_point(|&rule| rule < first) };
        for g in start / GROUP..self.groups.len() {
            let Group { present: mut candidates, ref sets } = self.groups[g];
            if candidates.is_empty() {
                continue;
            }
            for &set in &selection[..count] {
                candidates.subtract(&sets[set as usize]);
            }
            for p in candidates.positions(g) {
                if p >= start && divides(self.exponents_at(p), m.exponents()) && test(self.rules[p]) {
                    return Some(self.rules[p]);
                }
            }
        }
        None
    }

    #[inline]
    fn exponents_at(&self, position: usize) -> &[u32] {
        &self.exponents[position * self.above.len()..][..self.above.len()]
    }

    /// Frees the positions that are no longer present.
    fn compact(&mut self) {
        let above = vec![Vec::new(); self.above.len()];
        let old = std::mem::replace(self, Index { above, ..Index::default() });
        old.present().for_each(|p| self.append(old.rules[p], old.exponents_at(p)));
    }

    fn present(&self) -> impl Iterator<Item = usize> + '_ {
        self.groups.iter().enumerate().flat_map(|(g, group)| group.present.positions(g))
    }

    fn append(&mut self, rule: usize, exponents: &[u32]) {
        let position = self.rules.len();
        if position.is_multiple_of(GROUP) {
            self.groups.push(Group { present: Bits::EMPTY, sets: Vec::new() });
        }
        for (above, &e) in self.above.iter_mut().zip(exponents) {
            while above.len() < level(e) {
                above.push(self.set_count as u32);
                self.set_count += 1;
            }
        }
        self.groups.iter_mut().for_each(|group| group.sets.resize(self.set_count, Bits::EMPTY));
        let group = &mut self.groups[position / GROUP];
        group.present.insert(position);
        for (above, &e) in self.above.iter().zip(exponents) {
            above[..level(e)].iter().for_each(|&set| group.sets[set as usize].insert(position));
        }
        self.rules.push(rule);
        self.exponents.extend_from_slice(exponents);
    }

    /// A sieve: by ascending degree of their lcms with m, the positions that are still there strike out those whose
    /// lcm is a multiple of their own. Those that exceed m in one variable go first, and leave few to be sorted.
    fn minimal_partners(&self, m: &[u32], skips_coprime: bool) -> Vec<usize> {
        let candidates = |group: &Group| if skips_coprime { self.meeting(group, m) } else { group.present };
        let mut sieve: Vec<Bits> = self.groups.iter().map(candidates).collect();
        let distant: Vec<Bits> = self.groups.iter().map(|group| self.exceeding_twice(group, m)).collect();
        let mut partners = Vec::new();
        for is_first_round in [true, false] {
            let mut round: Vec<(u64, usize)> = Vec::new();
            for (g, mut bits) in sieve.iter().copied().enumerate() {
                if is_first_round {
                    bits.subtract(&distant[g]);
                }
                round.extend(bits.positions(g).map(|p| (excess(self.exponents_at(p), m), p)));
            }
            round.sort_unstable();
            for (_, p) in round {
                if sieve[p / GROUP].contains(p) {
                    self.strike_out(&mut sieve, m, self.exponents_at(p));
                    partners.push(p);
                }
            }
        }
        partners
    }

    /// The present monomials that have a variable in common with m. The others strike out nothing, since one of them
    /// would have to divide another present monomial.
    fn meeting(&self, group: &Group, m: &[u32]) -> Bits {
        let mut meeting = Bits::EMPTY;
        for (above, _) in self.above.iter().zip(m).filter(|(above, e)| **e > 0 && !above.is_empty()) {
            meeting.unite(&group.sets[above[0] as usize]);
        }
        meeting.intersect(&group.present);
        meeting
    }

    /// The monomials whose levels exceed those of m in two variables or more.
    fn exceeding_twice(&self, group: &Group, m: &[u32]) -> Bits {
        let (mut once, mut twice) = (Bits::EMPTY, Bits::EMPTY);
        for &set in self.above.iter().zip(m).filter_map(|(above, &e)| above.get(level(e))) {
            let mut again = group.sets[set as usize];
            again.intersect(&once);
            twice.unite(&again);
            once.unite(&group.sets[set as usize]);
        }
        twice
    }

    /// Removes the positions that reach the exponents of `partner` wherever these exceed those of m.
    fn strike_out(&self, sieve: &mut [Bits], m: &[u32], partner: &[u32]) {
        let (selection, mut count) = (&mut self.selection.borrow_mut()[..], 0);
        let mut is_exact = true;
        for x in 0..m.len() {
            if partner[x] > m[x] {
                selection[count] = self.above[x][level(partner[x]) - 1];
                count += 1;
                is_exact &= partner[x] <= EXACT;
            }
        }
        let reaches = |p: usize| {
            let exponents = self.exponents_at(p);
            (0..m.len()).fold(true, |all, x| all & (exponents[x].max(m[x]) >= partner[x]))
        };
        for (g, bits) in sieve.iter_mut().enumerate().filter(|(_, bits)| !bits.is_empty()) {
            let mut hits = *bits;
            for &set in &selection[..count] {
                hits.intersect(&self.groups[g].sets[set as usize]);
            }
            match is_exact {
                true => bits.subtract(&hits),
                false => hits.positions(g).filter(|&p| reaches(p)).for_each(|p| bits.remove(p)),
            }
        }
    }
}

#[inline]
fn level(e: u32) -> usize {
    if e < EXACT {
        return e as usize;
    }
    let doublings = e.ilog2() - EXACT.ilog2() + 1;
    (doublings * EXACT / 2 + (e >> doublings)) as usize
}

/// Without an early exit, so that it runs in vector registers.
#[inline]
fn divides(a: &[u32], b: &[u32]) -> bool {
    a.iter().zip(b).fold(0, |signs, (&a, &b)| signs | b.wrapping_sub(a)) >> 31 == 0
}

/// The degree of lcm(a, b) / b.
#[inline]
fn excess(a: &[u32], b: &[u32]) -> u64 {
    a.iter().zip(b).map(|(a, &b)| u64::from(a.saturating_sub(b))).sum()
}
