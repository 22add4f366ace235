//! A tree that finds divisors among many monomials.
//!
//! The leaves are the monomials in lexicographic order, and a range of them is halved where their common prefix
//! ends. Each node holds the gcd and the least degree of its leaves, so a search skips every subtree whose gcd does
//! not divide. This is a trie and a hierarchy of bounding boxes at once: the first suits many variables, the second
//! large exponents.
//!
//! Invariant: nodes are stored in postorder with the smaller leaves last, so that a search is a loop from the end.

use std::cmp::Reverse;
use std::collections::BinaryHeap;

use ecart_numbers::limits::checkpoint;
use itertools::Itertools;

use super::sparse::{Power, Sparse, SparseList};

/// How many generators of a quotient are tried as divisors of a subtree. The first have the least degrees.
const PRUNING_GENERATORS: usize = 64;

pub(super) struct DivisorTree {
    gcds: SparseList,
    nodes: Vec<Node>,
}

#[derive(Clone, Copy)]
struct Node {
    least_degree: i64,
    /// The first node of the subtree, which for a leaf is itself.
    start: usize,
    /// Of a leaf in the given list: the first, if the monomial is repeated there.
    position: usize,
}

impl DivisorTree {
    pub(super) fn new(monomials: &SparseList) -> DivisorTree {
        let mut leaves = monomials.iter().map(|m| m.powers).zip(0..).collect_vec();
        leaves.sort_unstable();
        leaves.dedup_by_key(|leaf| leaf.0);
        let mut tree = DivisorTree { gcds: SparseList::new(monomials.variables()), nodes: Vec::new() };
        // None stands for the parent of the last two subtrees.
        let mut waiting = Vec::from_iter((!leaves.is_empty()).then_some(Some(&leaves[..])));
        let mut gcd = Vec::new();
        while let Some(range) = waiting.pop() {
            checkpoint();
            match range {
                Some(&[(_, position)]) => tree.push_leaf(monomials.get(position), position),
                Some(range) => {
                    let (smaller, larger) = range.split_at(split_point(range));
                    waiting.extend([None, Some(smaller), Some(larger)]);
                }
                None => tree.push_parent(&mut gcd),
            }
        }
        tree
    }

    fn push_leaf(&mut self, m: Sparse, position: usize) {
        self.nodes.push(Node { least_degree: m.degree(), start: self.nodes.len(), position });
        self.gcds.push(m);
    }

    fn push_parent(&mut self, gcd: &mut Vec<Power>) {
        let [a, b] = self.children(self.nodes.len());
        gcd.extend(self.gcds.get(a).zip_with(self.gcds.get(b), u32::min));
        self.gcds.push_powers(gcd.drain(..));
        let least_degree = self.nodes[a].least_degree.min(self.nodes[b].least_degree);
        self.nodes.push(Node { least_degree, ..self.nodes[b] });
    }

    fn children(&self, parent: usize) -> [usize; 2] {
        [parent - 1, self.nodes[parent - 1].start - 1]
    }

    fn is_leaf(&self, node: usize) -> bool {
        self.nodes[node].start == node
    }

    /// The first leaf up to a degree that passes a test, which its divisors must pass as well.
    #[inline]
    pub(super) fn find(&self, degree: i64, test: impl Fn(Sparse) -> bool) -> Option<Sparse<'_>> {
        checkpoint();
        let mut end = self.nodes.len();
        while let Some(node) = end.checked_sub(1) {
            let may_pass = self.nodes[node].least_degree <= degree && test(self.gcds.get(node));
            if may_pass && self.is_leaf(node) {
                return Some(self.gcds.get(node));
            }
            end = if may_pass { node } else { self.nodes[node].start };
        }
        None
    }

    pub(super) fn has_divisor_of(&self, m: Sparse) -> bool {
        self.find(m.degree(), |g| g.divides(m)).is_some()
    }

    /// Marks the first occurrence of each monomial of the list that no other divides.
    pub(super) fn mark_minimal(monomials: &SparseList) -> Vec<bool> {
        let tree = DivisorTree::new(monomials);
        let mut is_minimal = vec![false; monomials.len()];
        for leaf in (0..tree.nodes.len()).filter(|&node| tree.is_leaf(node)) {
            let (m, Node { least_degree, position, .. }) = (tree.gcds.get(leaf), tree.nodes[leaf]);
            is_minimal[position] = tree.find(least_degree - 1, |g| g.divides(m)).is_none();
        }
        is_minimal
    }

    /// Generators of the quotient of the ideal of the leaves by m, with few that are redundant.
    ///
    /// Nodes are opened by ascending degree of gcd : m, and skipped if a generator that was found divides that.
    pub(super) fn quotient(&self, m: Sparse) -> SparseList {
        let over = |node: usize| self.gcds.get(node).zip_with(m, u32::saturating_sub);
        let entry = |node: usize| (Reverse(over(node).map(|p| u64::from(p.exponent)).sum::<u64>()), node);
        let mut waiting = BinaryHeap::from_iter(self.nodes.len().checked_sub(1).map(entry));
        let [mut found, mut scratch] = [(); 2].map(|()| SparseList::new(self.gcds.variables()));
        while let Some((_, node)) = waiting.pop() {
            checkpoint();
            let quotient = scratch.set(over(node));
            if found.iter().take(PRUNING_GENERATORS).any(|g| g.divides(quotient)) {
                continue;
            }
            match self.is_leaf(node) {
                true => found.push(quotient),
                false => waiting.extend(self.children(node).map(entry)),
            }
        }
        found
    }
}

/// Among the places where the first power that is not common to all changes, the nearest to the middle.
fn split_point(leaves: &[(&[Power], usize)]) -> usize {
    let (first, last, middle) = (leaves[0].0, leaves[leaves.len() - 1].0, leaves.len() / 2);
    let common = first.iter().zip(last).take_while(|(p, q)| p == q).count();
    // Monomials that go on with the same variable stay together as long as possible, since their gcd has it.
    let is_one_variable = first.get(common).map(|p| p.variable()) == last.get(common).map(|p| p.variable());
    let key = |m: &[Power]| m.get(common).map(|p| (p.variable(), p.exponent * u32::from(is_one_variable)));
    let pivot = key(leaves[middle].0);
    let below = leaves.partition_point(|leaf| key(leaf.0) < pivot);
    let above = leaves.partition_point(|leaf| key(leaf.0) <= pivot);
    if below > 0 && (above == leaves.len() || middle - below <= above - middle) { below } else { above }
}
