//! Graded Betti numbers.

use std::collections::BTreeMap;

/// How many generators of each degree the free modules of a resolution have.
#[derive(Clone, Debug, Default, PartialEq, Eq)]
pub struct BettiTable {
    /// By level and degree, without zeros.
    counts: BTreeMap<(usize, i64), usize>,
}

impl BettiTable {
    /// From the degrees of the generators on each level.
    pub(super) fn of_degrees<L: IntoIterator<Item = i64>>(levels: impl IntoIterator<Item = L>) -> BettiTable {
        let mut counts = BTreeMap::new();
        for (level, degrees) in levels.into_iter().enumerate() {
            degrees.into_iter().for_each(|degree| *counts.entry((level, degree)).or_default() += 1);
        }
        BettiTable { counts }
    }

    pub fn get(&self, level: usize, degree: i64) -> usize {
        self.counts.get(&(level, degree)).copied().unwrap_or(0)
    }

    /// Level, degree and number, wherever the number is not zero, ascending.
    pub fn entries(&self) -> impl DoubleEndedIterator<Item = (usize, i64, usize)> + '_ {
        self.counts.iter().map(|(&(level, degree), &count)| (level, degree, count))
    }

    /// The ranks of the free modules, from level zero to the last that is not zero.
    pub fn ranks(&self) -> Vec<usize> {
        let mut ranks = vec![0; self.entries().next_back().map_or(0, |entry| entry.0) + 1];
        self.entries().for_each(|(level, _, count)| ranks[level] += count);
        ranks
    }

    /// Removes generators of one degree from a level and from the one before it.
    pub(super) fn cancel(&mut self, level: usize, degree: i64, count: usize) {
        for place in [(level - 1, degree), (level, degree)] {
            match self.get(place.0, degree).saturating_sub(count) {
                0 => self.counts.remove(&place),
                left => self.counts.insert(place, left),
            };
        }
    }

    pub(super) fn truncated(mut self, length: usize) -> BettiTable {
        self.counts.retain(|place, _| place.0 <= length);
        self
    }
}
