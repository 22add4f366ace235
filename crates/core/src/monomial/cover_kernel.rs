//! What can be settled about a smallest cover of a squarefree monomial ideal without branching.
//!
//! A variable that is a generator is in the cover. A variable may stay outside, and be set to 1, if another divides
//! all its multiples. Each step makes only its surroundings worth another look, so a chain of them takes linear time.
//!
//! Invariant: each open generator has a variable that is not settled.

use ecart_numbers::limits::checkpoint;
use itertools::Itertools;

use super::ideal::MonomialIdeal;
use super::sparse::Occurrences;

/// How many variables go into the cover, and what is left to cover. None if no step applies. The ideal must be proper.
pub(super) fn kernel(ideal: &MonomialIdeal) -> Option<(usize, MonomialIdeal)> {
    let occurrences = ideal.occurrences();
    let mut reduction = Reduction {
        ideal,
        waiting: (0..ideal.variables()).filter(|&x| !occurrences[x].is_empty()).collect(),
        occurrences,
        is_settled: vec![false; ideal.variables()],
        is_open: vec![true; ideal.len()],
        taken: 0,
        has_dropped: false,
    };
    (0..ideal.len()).for_each(|i| reduction.take_if_forced(i));
    while let Some(x) = reduction.waiting.pop() {
        checkpoint();
        if !reduction.is_settled[x] && reduction.is_dominated(x) {
            reduction.drop_variable(x);
        }
    }
    (reduction.taken > 0 || reduction.has_dropped).then(|| (reduction.taken, reduction.rest()))
}

struct Reduction<'a> {
    ideal: &'a MonomialIdeal,
    occurrences: Occurrences,
    /// For each variable, whether it is in the cover or known to be outside.
    is_settled: Vec<bool>,
    /// For each generator, whether it has no variable of the cover.
    is_open: Vec<bool>,
    /// The variables that may have become dominated.
    waiting: Vec<usize>,
    taken: usize,
    has_dropped: bool,
}

impl Reduction<'_> {
    fn choices(&self, generator: usize) -> impl Iterator<Item = usize> {
        self.ideal.get(generator).support().filter(|&x| !self.is_settled[x])
    }

    fn is_dominated(&self, x: usize) -> bool {
        let mut multiples = self.occurrences[x].iter().filter(|&&i| self.is_open[i]);
        let Some(&first) = multiples.next() else { return false };
        self.choices(first).any(|y| y != x && multiples.clone().all(|&i| self.ideal.get(i).exponent(y) > 0))
    }

    fn drop_variable(&mut self, x: usize) {
        (self.is_settled[x], self.has_dropped) = (true, true);
        for place in 0..self.occurrences[x].len() {
            self.take_if_forced(self.occurrences[x][place]);
        }
    }

    /// Puts the variable of an open generator into the cover, if only one is left.
    fn take_if_forced(&mut self, generator: usize) {
        let only = self.choices(generator).exactly_one().ok();
        let Some(x) = only.filter(|_| self.is_open[generator]) else { return };
        self.is_settled[x] = true;
        self.taken += 1;
        for &i in &self.occurrences[x] {
            if std::mem::take(&mut self.is_open[i]) {
                self.waiting.extend(self.ideal.get(i).support());
            }
        }
    }

    fn rest(&self) -> MonomialIdeal {
        let open = self.ideal.keeping(|i, _| self.is_open[i]);
        match self.has_dropped {
            true => MonomialIdeal::new(open.map(|p| u32::from(!self.is_settled[p.variable()]))),
            false => open,
        }
    }
}
