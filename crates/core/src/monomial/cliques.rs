//! Independent sets of a graph, bounded by cliques: such a set has at most one vertex of each.
//!
//! The search splits its candidates greedily into cliques. To beat the best set so far it needs a vertex of the last
//! few, so it branches on those alone. A step costs only a few operations on bits, which suits dense graphs.

use super::graph::{Graph, members};
use crate::{Context, Result};

/// No independent set is larger.
pub(super) fn clique_count(graph: &Graph) -> usize {
    split_into_cliques(graph, &all_vertices(graph), &mut Vec::new(), |_, _| {})
}

/// The size of a largest independent set, or `floor` if that is greater.
pub(super) fn independence_number(cx: &Context, graph: &Graph, floor: usize) -> Result<usize> {
    let mut search = Search { cx, graph, best: floor, scratch: Vec::new() };
    search.extend(0, &mut all_vertices(graph))?;
    Ok(search.best)
}

struct Search<'a> {
    cx: &'a Context,
    graph: &'a Graph,
    best: usize,
    scratch: Vec<u64>,
}

impl Search<'_> {
    /// Enlarges a set of this size, which is next to none of the candidates.
    fn extend(&mut self, size: usize, candidates: &mut [u64]) -> Result<()> {
        self.cx.poll()?;
        self.best = self.best.max(size);
        let mut branches = Vec::new();
        split_into_cliques(self.graph, candidates, &mut self.scratch, |v, cliques| {
            if size + cliques > self.best {
                branches.push((v, size + cliques));
            }
        });
        let mut rest = Vec::new();
        while let Some((v, _)) = branches.pop().filter(|&(_, most)| most > self.best) {
            candidates[v / 64] ^= 1 << (v % 64);
            rest.clear();
            rest.extend(candidates.iter().zip(self.graph.row(v)).map(|(bits, row)| bits & !row));
            self.extend(size + 1, &mut rest)?;
        }
        Ok(())
    }
}

fn all_vertices(graph: &Graph) -> Vec<u64> {
    let word = |first: usize| u64::MAX >> (first + 64).saturating_sub(graph.vertices());
    (0..graph.vertices()).step_by(64).map(word).collect()
}

/// Visits each vertex with the number of its clique, counted from one, and returns how many there are.
fn split_into_cliques(
    graph: &Graph,
    vertices: &[u64],
    scratch: &mut Vec<u64>,
    mut visit: impl FnMut(usize, usize),
) -> usize {
    scratch.resize(2 * vertices.len(), 0);
    let (free, joinable) = scratch.split_at_mut(vertices.len());
    free.copy_from_slice(vertices);
    let mut cliques = 0;
    while free.iter().any(|&bits| bits != 0) {
        cliques += 1;
        joinable.copy_from_slice(free);
        while let Some(v) = { members(joinable).next() } {
            visit(v, cliques);
            free[v / 64] ^= 1 << (v % 64);
            joinable.iter_mut().zip(graph.row(v)).for_each(|(bits, row)| *bits &= row);
        }
    }
    cliques
}
