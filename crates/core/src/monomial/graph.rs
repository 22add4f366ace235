//! Simple graphs as matrices of bits, for the supports of quadratic monomials.
//!
//! A vertex is removed by removing its edges.

use ecart_numbers::limits::checkpoint;
use itertools::Itertools;

use super::sparse::SparseList;

#[derive(Clone)]
pub(super) struct Graph {
    /// The length of a row.
    words: usize,
    rows: Vec<u64>,
    degrees: Vec<usize>,
}

/// A connected graph with edges, whose vertices ascend by degree.
pub(super) struct Component {
    pub(super) graph: Graph,
    pub(super) is_bipartite: bool,
}

impl Graph {
    fn empty(vertices: usize) -> Graph {
        let words = vertices.div_ceil(64);
        Graph { words, rows: vec![0; vertices * words], degrees: vec![0; vertices] }
    }

    /// On the variables that occur, if each monomial has two.
    pub(super) fn of_edges(edges: &SparseList) -> Option<Graph> {
        if edges.iter().any(|m| m.powers.len() != 2) {
            return None;
        }
        let (mut names, mut vertices) = (vec![None; edges.variables()], 0..);
        let mut name = |x: usize| *names[x].get_or_insert_with(|| vertices.next().unwrap_or_default());
        let ends = edges.powers().iter().map(|p| name(p.variable())).collect_vec();
        let mut graph = Graph::empty(vertices.start);
        ends.into_iter().tuples().for_each(|(u, v)| graph.join(u, v));
        Some(graph)
    }

    pub(super) fn vertices(&self) -> usize {
        self.degrees.len()
    }

    pub(super) fn degree(&self, v: usize) -> usize {
        self.degrees[v]
    }

    pub(super) fn row(&self, v: usize) -> &[u64] {
        &self.rows[v * self.words..][..self.words]
    }

    pub(super) fn neighbours(&self, v: usize) -> impl Iterator<Item = usize> + '_ {
        members(self.row(v))
    }

    pub(super) fn has_edge(&self, u: usize, v: usize) -> bool {
        self.row(u)[v / 64] >> (v % 64) & 1 == 1
    }

    /// Whether u, a neighbour of v, is next to all other neighbours of v.
    pub(super) fn dominates(&self, u: usize, v: usize) -> bool {
        let own = |word: usize| u64::from(word == u / 64) << (u % 64);
        let mut words = self.row(v).iter().zip(self.row(u)).enumerate();
        self.degrees[u] >= self.degrees[v] && words.all(|(word, (of_v, of_u))| of_v & !of_u == own(word))
    }

    fn flip(&mut self, u: usize, v: usize) {
        self.rows[u * self.words + v / 64] ^= 1 << (v % 64);
    }

    pub(super) fn join(&mut self, u: usize, v: usize) {
        if !self.has_edge(u, v) {
            for (u, v) in [(u, v), (v, u)] {
                self.flip(u, v);
                self.degrees[u] += 1;
            }
        }
    }

    pub(super) fn remove(&mut self, v: usize) {
        for word in 0..self.words {
            let bits = [std::mem::take(&mut self.rows[v * self.words + word])];
            for u in members(&bits).map(|bit| 64 * word + bit) {
                self.flip(u, v);
                self.degrees[u] -= 1;
            }
        }
        self.degrees[v] = 0;
    }

    /// Those with edges, the smallest first.
    pub(super) fn components(&self) -> Vec<Component> {
        let (mut sides, mut names) = (vec![None; self.vertices()], vec![0; self.vertices()]);
        let mut components = Vec::new();
        for first in 0..self.vertices() {
            if self.degrees[first] > 0 && sides[first].is_none() {
                let (mut vertices, is_bipartite) = self.explore(first, &mut sides);
                vertices.sort_by_key(|&v| self.degrees[v]);
                components.push(Component { graph: self.restricted(&vertices, &mut names), is_bipartite });
            }
        }
        components.sort_by_key(|component| component.graph.vertices());
        components
    }

    /// Gives alternating sides to the vertices that can be reached. Returns them, and whether all edges change sides.
    fn explore(&self, first: usize, sides: &mut [Option<bool>]) -> (Vec<usize>, bool) {
        let (mut reached, mut done, mut is_bipartite) = (vec![first], 0, true);
        sides[first] = Some(true);
        while let Some(&v) = reached.get(done) {
            checkpoint();
            let opposite = sides[v].map(|side| !side);
            for u in self.neighbours(v) {
                if sides[u].is_none() {
                    sides[u] = opposite;
                    reached.push(u);
                }
                is_bipartite &= sides[u] == opposite;
            }
            done += 1;
        }
        (reached, is_bipartite)
    }

    /// No edge may leave the vertices. `names` is room for their new numbers.
    fn restricted(&self, vertices: &[usize], names: &mut [usize]) -> Graph {
        vertices.iter().enumerate().for_each(|(name, &v)| names[v] = name);
        let mut graph = Graph::empty(vertices.len());
        for (name, &v) in vertices.iter().enumerate() {
            self.neighbours(v).for_each(|u| graph.flip(name, names[u]));
            graph.degrees[name] = self.degrees[v];
        }
        graph
    }
}

/// The positions of the bits that are set, ascending.
pub(super) fn members(set: &[u64]) -> impl Iterator<Item = usize> + '_ {
    let (mut word, mut bits) = (0, set.first().copied().unwrap_or(0));
    std::iter::from_fn(move || {
        while bits == 0 {
            word += 1;
            bits = *set.get(word)?;
        }
        let bit = bits.trailing_zeros() as usize;
        bits &= bits - 1;
        Some(64 * word + bit)
    })
}
