//! An order in which to branch on the variables of a sparse ideal, so that it soon falls into independent parts.
//!
//! Two variables are neighbours if a generator has both. Eliminating a variable makes its neighbours a clique, and
//! one with the fewest neighbours goes first. Branching in the reverse order meets a number of different ideals that
//! is exponential only in the largest clique. That is small for paths, cycles, trees and narrow grids.

use std::cmp::Reverse;
use std::collections::BinaryHeap;

use ecart_numbers::limits::checkpoint;
use itertools::Itertools;

use super::sparse::SparseList;

/// With fewer variables than this for each member of the largest clique, a common variable is a better pivot.
const VARIABLES_PER_WIDTH: usize = 4;

/// Beyond this width no order helps.
const MAX_WIDTH: usize = 64;

/// A priority for each variable. All are zero if the ideal is not sparse enough.
pub(super) fn priorities(generators: &SparseList) -> Vec<u32> {
    let width = (generators.variables() / VARIABLES_PER_WIDTH).min(MAX_WIDTH);
    let is_sparse = width > 4 && generators.iter().all(|m| m.powers.len() <= width);
    let ranks = is_sparse.then(|| elimination_ranks(neighbours(generators), width)).flatten();
    ranks.unwrap_or_else(|| vec![0; generators.variables()])
}

/// Ascending for each variable.
fn neighbours(generators: &SparseList) -> Vec<Vec<usize>> {
    let occurrences = generators.occurrences();
    let mut seen_from = vec![usize::MAX; generators.variables()];
    let of_variable = |x: usize| {
        checkpoint();
        seen_from[x] = x;
        let all = occurrences[x].iter().flat_map(|&i| generators.get(i).support());
        all.filter(|&y| std::mem::replace(&mut seen_from[y], x) != x).sorted_unstable().collect()
    };
    (0..generators.variables()).map(of_variable).collect()
}

/// When each variable is eliminated, unless one has more than `width` neighbours at its turn.
fn elimination_ranks(mut neighbours: Vec<Vec<usize>>, width: usize) -> Option<Vec<u32>> {
    // Ties go to the variable with the shortest chain of eliminations below it, and an end of a path counts as an
    // inner variable. So a path is halved, not peeled.
    let key = |x: usize, neighbours: &[usize], height: usize| Reverse((neighbours.len().max(2), height, x));
    let mut heights = vec![0; neighbours.len()];
    let mut waiting: BinaryHeap<_> = neighbours.iter().enumerate().map(|(x, own)| key(x, own, 0)).collect();
    let (mut ranks, mut rank) = (vec![0; neighbours.len()], 0);
    while let Some(entry @ Reverse((_, _, x))) = waiting.pop() {
        checkpoint();
        if ranks[x] > 0 || entry != key(x, &neighbours[x], heights[x]) {
            continue;
        }
        let clique = std::mem::take(&mut neighbours[x]);
        if clique.len() > width {
            return None;
        }
        rank += 1;
        ranks[x] = rank;
        for &y in &clique {
            let joined = neighbours[y].iter().merge(&clique).dedup();
            neighbours[y] = joined.copied().filter(|&z| z != x && z != y).collect();
            heights[y] = heights[y].max(heights[x] + 1);
            waiting.push(key(y, &neighbours[y], heights[y]));
        }
    }
    Some(ranks)
}
