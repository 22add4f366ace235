//! The codimension of a squarefree monomial ideal: the least number of variables that meet every generator.
//!
//! Branch and reduce: a variable is either in the cover, which settles its multiples, or outside, where it may as well
//! be 1. It can be left outside without branching if another variable divides all its multiples. Coprime generators
//! give a lower bound, and quadrics go to the sharper methods for [graphs](super::vertex_cover).
//!
//! Invariant: given a bound, a function returns the lesser of it and the codimension.

use ecart_numbers::limits::checkpoint;
use itertools::Itertools;

use super::dissection::priorities;
use super::graph::Graph;
use super::ideal::{MonomialIdeal, Parts};
use super::memo::Memo;
use super::sparse::Power;
use super::vertex_cover::vertex_cover_size;
use crate::{Context, Result};

/// Answers for one ideal and for those that branching makes of it.
pub(super) struct CoverSearch<'a> {
    cx: &'a Context,
    priorities: Vec<u32>,
    /// A result, and the bound under which it was found.
    memo: Memo<(usize, usize)>,
}

impl<'a> CoverSearch<'a> {
    pub(super) fn new(cx: &'a Context, ideal: &MonomialIdeal) -> CoverSearch<'a> {
        CoverSearch { cx, priorities: priorities(ideal), memo: Memo::new() }
    }

    /// That of the whole ring is infinite.
    pub(super) fn codimension(&mut self, mut ideal: MonomialIdeal, bound: usize) -> Result<usize> {
        if ideal.is_whole_ring() {
            return Ok(bound);
        }
        let mut size = 0;
        loop {
            self.cx.poll()?;
            if size >= bound {
                return Ok(bound);
            }
            let rest = ideal.keeping(|m| m.powers.len() > 1);
            size += ideal.len() - rest.len();
            if let Some(graph) = Graph::of_edges(&rest) {
                return Ok(bound.min(size + vertex_cover_size(self.cx, graph, bound.saturating_sub(size))?));
            }
            match without_dominated(&rest) {
                Some(simpler) => ideal = simpler,
                None => return self.of_parts(rest.into_parts(), size, bound),
            }
        }
    }

    /// With `size` variables that are in the cover already.
    fn of_parts(&mut self, parts: Parts, mut size: usize, bound: usize) -> Result<usize> {
        let connected = parts.connected.into_iter().sorted_by_key(|part| part.len());
        let connected = connected.map(|part| (coprime_generators(&part), part)).collect_vec();
        size += parts.isolated.len() + connected.iter().map(|part| part.0).sum::<usize>();
        for (least, part) in connected {
            if size < bound {
                size += self.of_connected(part, least, bound - size + least)? - least;
            }
        }
        Ok(size.min(bound))
    }

    /// The codimension is known to be at least `least`, which is below the bound.
    fn of_connected(&mut self, ideal: MonomialIdeal, least: usize, bound: usize) -> Result<usize> {
        let least = match self.memo.get(&ideal) {
            Some((size, tried)) if size < tried || size >= bound => return Ok(size.min(bound)),
            Some((size, _)) => size.max(least),
            None => least,
        };
        let variable = ideal.commonest_variable(|x| self.priorities[x]);
        let mut size = 1 + self.codimension(ideal.keeping(|m| m.exponent(variable) == 0), bound - 1)?;
        if size > least {
            size = self.codimension(ideal.over_power(Power::new(variable, 1)), size)?;
        }
        self.memo.insert(ideal, (size, bound), 0);
        Ok(size)
    }
}

/// Sets to 1 the variables for which another does at least as well in any cover, if there are such.
fn without_dominated(ideal: &MonomialIdeal) -> Option<MonomialIdeal> {
    let occurrences = ideal.occurrences();
    let mut is_dominated = vec![false; ideal.variables()];
    for (x, own) in occurrences.iter().enumerate().filter(|(_, own)| !own.is_empty()) {
        checkpoint();
        let dominates = |y: usize| own.iter().all(|i| occurrences[y].binary_search(i).is_ok());
        is_dominated[x] = ideal.get(own[0]).support().any(|y| y != x && !is_dominated[y] && dominates(y));
    }
    let simpler = || MonomialIdeal::new(&ideal.map(|p| u32::from(!is_dominated[p.variable()])));
    is_dominated.contains(&true).then(simpler)
}

/// The size of a set of pairwise coprime generators, chosen greedily among those with rare variables.
fn coprime_generators(ideal: &MonomialIdeal) -> usize {
    let mut counts = vec![0; ideal.variables()];
    ideal.powers().iter().for_each(|p| counts[p.variable()] += 1);
    let by_rarity = ideal.iter().sorted_by_cached_key(|m| m.support().map(|x| counts[x]).sum::<usize>());
    let (mut is_used, mut found) = (vec![false; ideal.variables()], 0);
    for m in by_rarity {
        if m.support().all(|x| !is_used[x]) {
            m.support().for_each(|x| is_used[x] = true);
            found += 1;
        }
    }
    found
}
