//! Monomial ideals by their minimal generators, and the operations that take them apart.
//!
//! All keep the order of the generators, so that an ideal which is reached in two ways mostly looks the same.

use std::ops::Deref;

use itertools::Itertools;
use smallvec::{SmallVec, smallvec};

use super::Monomial;
use super::minimal::{mark_minimal, minimal_sparse};
use super::sparse::{Power, Sparse, SparseList};

/// A number for each variable.
type PerVariable = SmallVec<[u32; 64]>;

/// Invariant: no generator divides another.
#[derive(Clone, Debug, PartialEq, Eq, Hash)]
pub(super) struct MonomialIdeal(SparseList);

/// Summands of an ideal that have no variable in common.
pub(super) struct Parts {
    /// The generators that are coprime to all others.
    pub(super) isolated: SparseList,
    /// Each has several generators, and cannot be split further.
    pub(super) connected: Vec<MonomialIdeal>,
}

impl MonomialIdeal {
    pub(super) fn new(generators: SparseList) -> MonomialIdeal {
        MonomialIdeal(minimal_sparse(generators))
    }

    /// One ideal for each component of the free module.
    pub(super) fn by_component(generators: &[&Monomial], variables: usize, rank: usize) -> Vec<Self> {
        let mut groups = vec![Vec::new(); rank];
        generators.iter().for_each(|&m| groups[m.component()].push(m));
        groups.into_iter().map(|group| MonomialIdeal::new(SparseList::of(variables, group))).collect()
    }

    pub(super) fn is_whole_ring(&self) -> bool {
        self.len() == 1 && self.powers().is_empty()
    }

    pub(super) fn shrink_to_fit(&mut self) {
        self.0.shrink_to_fit();
    }

    /// The ideal of the generators that pass a test, which is given their positions too.
    pub(super) fn keeping(&self, keep: impl Fn(usize, Sparse) -> bool) -> MonomialIdeal {
        MonomialIdeal(self.filter(keep))
    }

    /// The sum with a power of a variable that the ideal does not contain.
    pub(super) fn plus_power(&self, power: Power) -> MonomialIdeal {
        let mut sum = self.keeping(|_, m| m.exponent(power.variable()) < power.exponent);
        sum.0.push_powers([power]);
        sum
    }

    /// The quotient by a power of a variable.
    pub(super) fn over_power(&self, power: Power) -> MonomialIdeal {
        let variable = power.variable();
        let lower = |p: &Power| match p.variable() == variable {
            true => Power::new(variable, p.exponent.saturating_sub(power.exponent)),
            false => *p,
        };
        // Only a generator that loses the variable can divide another afterwards.
        let (mut lowered, mut freed) = (self.empty_like(), SmallVec::<[usize; 32]>::new());
        for (position, m) in self.iter().enumerate() {
            let exponent = m.exponent(variable);
            if exponent == 0 {
                lowered.push(m)
            } else {
                lowered.push_powers(m.powers.iter().map(lower))
            }
            if (1..=power.exponent).contains(&exponent) {
                freed.push(position);
            }
        }
        let is_minimal = mark_minimal(&lowered, &freed);
        lowered.retain(|position, _| is_minimal[position]);
        MonomialIdeal(lowered)
    }

    pub(super) fn radical(&self) -> MonomialIdeal {
        MonomialIdeal::new(self.map(|_| 1))
    }

    /// The ideal must be proper.
    pub(super) fn into_parts(mut self) -> Parts {
        let (classes, variables) = (self.classes(), self.variables());
        let mut sizes: PerVariable = smallvec![0; variables];
        classes.iter().for_each(|&class| sizes[class as usize] += 1);
        let (mut isolated, mut connected) = (SparseList::new(variables), Vec::new());
        // The largest part stays where it is.
        let largest = sizes.iter().position_max().filter(|&class| sizes[class] > 1);
        // Counted from one, so that zero is a part yet to be made.
        let mut places: PerVariable = smallvec![0; variables];
        self.0.retain(|position, m| {
            let class = classes[position] as usize;
            if sizes[class] == 1 {
                isolated.push(m);
            } else if Some(class) != largest {
                if places[class] == 0 {
                    connected.push(MonomialIdeal(SparseList::new(variables)));
                    places[class] = connected.len() as u32;
                }
                connected[places[class] as usize - 1].0.push(m);
            }
            Some(class) == largest
        });
        connected.extend(largest.map(|_| self));
        Parts { isolated, connected }
    }

    /// For each generator, a variable that stands for its connected part, by union and find.
    fn classes(&self) -> PerVariable {
        let mut parents: PerVariable = smallvec![0; self.variables()];
        let parents = &mut parents[..];
        parents.iter_mut().zip(0..).for_each(|(parent, x)| *parent = x);
        for m in self.iter() {
            let joined = root(parents, m.powers[0].variable());
            for x in m.support().skip(1) {
                parents[root(parents, x) as usize] = joined;
            }
        }
        self.iter().map(|m| root(parents, m.powers[0].variable())).collect()
    }

    /// The variable that occurs in the most generators, and of those the last.
    pub(super) fn commonest_variable(&self) -> usize {
        let mut counts = vec![0; self.variables()];
        self.powers().iter().for_each(|p| counts[p.variable()] += 1);
        counts.iter().position_max().unwrap_or(0)
    }

    /// A variable to branch on: among those of highest priority, the commonest in short generators, since these
    /// divide the most once they lose it.
    pub(super) fn branching_variable(&self, priorities: &[u32]) -> usize {
        let mut scores: SmallVec<[u64; 64]> = smallvec![0; self.variables()];
        let scores = &mut scores[..];
        for m in self.iter() {
            let weight = 1 << 32usize.saturating_sub(2 * m.powers.len());
            m.support().for_each(|x| scores[x] += weight);
        }
        (0..scores.len()).filter(|&x| scores[x] > 0).max_by_key(|&x| (priorities[x], scores[x])).unwrap_or(0)
    }
}

/// Halves the path on its way.
#[inline]
fn root(parents: &mut [u32], mut x: usize) -> u32 {
    while parents[x] as usize != x {
        parents[x] = parents[parents[x] as usize];
        x = parents[x] as usize;
    }
    x as u32
}

impl Deref for MonomialIdeal {
    type Target = SparseList;

    fn deref(&self) -> &SparseList {
        &self.0
    }
}
