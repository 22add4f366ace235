//! The codimension of a squarefree monomial ideal: the least number of variables that meet every generator.
//!
//! Branch and reduce: a variable is either in the cover, which settles its multiples, or outside, where it may as well
//! be 1. Between branchings the ideal shrinks to its [kernel](super::cover_kernel). Coprime generators give a lower
//! bound, and quadrics go to the sharper methods for [graphs](super::vertex_cover).
//!
//! Invariant: given a bound, a function returns the lesser of it and the codimension.

use itertools::Itertools;

use super::cover_kernel::kernel;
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
            if let Some(graph) = Graph::of_edges(&ideal) {
                return Ok(size + vertex_cover_size(self.cx, graph, bound - size)?);
            }
            let Some((taken, rest)) = kernel(&ideal) else {
                return self.of_parts(ideal.into_parts(), size, bound);
            };
            (size, ideal) = (size + taken, rest);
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
        let variable = ideal.branching_variable(&self.priorities);
        let mut size = 1 + self.codimension(ideal.keeping(|_, m| m.exponent(variable) == 0), bound - 1)?;
        if size > least {
            size = self.codimension(ideal.over_power(Power::new(variable, 1)), size)?;
        }
        self.memo.insert(ideal, (size, bound), 0);
        Ok(size)
    }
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
