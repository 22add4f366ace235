//! The size of a smallest vertex cover of a graph, which is the codimension of its edge ideal.
//!
//! Branch and reduce: a vertex of highest degree is in the cover, or else all its neighbours are. Between branchings
//! dominating vertices are taken and those of degree two are folded, which alone solves trees, cycles and chordal
//! graphs. Cliques and matchings give lower bounds, and by König's theorem the second is exact for bipartite graphs.
//! Dense parts go to a [search](super::cliques) with cheaper steps.
//!
//! Invariant: given a bound, a function returns the lesser of it and the true size.

use itertools::Itertools;

use super::cliques::{clique_count, independence_number};
use super::graph::{Component, Graph};
use crate::{Context, Result};

/// A graph is dense, and reductions seldom apply, if the median vertex is next to one in so many.
const DENSE: usize = 12;

pub(super) fn vertex_cover_size(cx: &Context, mut graph: Graph, bound: usize) -> Result<usize> {
    let mut size = reduce(cx, &mut graph)?;
    if size >= bound {
        return Ok(bound);
    }
    let components = graph.components();
    drop(graph);
    let least =
        components.iter().map(|Component { graph, .. }| graph.vertices() - clique_count(graph)).collect_vec();
    size += least.iter().sum::<usize>();
    for (component, least) in components.into_iter().zip(least) {
        if size < bound {
            size += of_component(cx, component, least, bound - size + least)? - least;
        }
    }
    Ok(size.min(bound))
}

/// The size is known to be at least `least`, which is below the bound.
fn of_component(cx: &Context, component: Component, least: usize, bound: usize) -> Result<usize> {
    let Component { mut graph, is_bipartite } = component;
    if is_bipartite || graph.vertices().div_ceil(2) >= bound {
        let matched = double_matching(cx, &graph)?.div_ceil(2);
        if is_bipartite || matched >= bound {
            return Ok(matched.min(bound));
        }
    }
    let n = graph.vertices();
    if graph.degree(n / 2) * DENSE >= n {
        return Ok(n - independence_number(cx, &graph, n.saturating_sub(bound))?);
    }
    let v = n - 1;
    let (degree, mut rest) = (graph.degree(v), graph.clone());
    rest.remove(v);
    let best = 1 + vertex_cover_size(cx, rest, bound - 1)?;
    if best <= least.max(degree) {
        return Ok(best);
    }
    graph.neighbours(v).collect_vec().into_iter().for_each(|u| graph.remove(u));
    Ok(degree + vertex_cover_size(cx, graph, best - degree)?)
}

/// Shrinks the graph without branching, and returns by how much that shrinks a smallest cover.
fn reduce(cx: &Context, graph: &mut Graph) -> Result<usize> {
    let mut taken = 0;
    loop {
        cx.poll()?;
        let before = taken;
        for v in 0..graph.vertices() {
            while graph.degree(v) > 0 && reduce_at(graph, v) {
                taken += 1;
            }
        }
        if taken == before {
            return Ok(taken);
        }
    }
}

/// Whether a step near v was possible. It shrinks a smallest cover by one.
fn reduce_at(graph: &mut Graph, v: usize) -> bool {
    let dominating = graph.neighbours(v).find(|&u| graph.dominates(u, v));
    if let Some(u) = dominating {
        graph.remove(u);
    } else if let Some((a, b)) = graph.neighbours(v).collect_tuple() {
        // Some smallest cover has either v or both its neighbours, so those can become one vertex.
        graph.remove(v);
        graph.neighbours(b).collect_vec().into_iter().for_each(|u| graph.join(a, u));
        graph.remove(b);
    } else {
        return false;
    }
    true
}

/// The size of a largest matching between two copies of the vertices, by augmenting paths. It is twice that of a
/// smallest fractional cover.
fn double_matching(cx: &Context, graph: &Graph) -> Result<usize> {
    let n = graph.vertices();
    let (mut left_of, mut right_of) = (vec![None; n], vec![None; n]);
    // For each vertex on the right, the last search that reached it, and from where.
    let (mut reached, mut queue) = (vec![(usize::MAX, 0); n], Vec::new());
    for start in 0..n {
        cx.poll()?;
        queue.clear();
        queue.push(start);
        let (mut done, mut end) = (0, None);
        while let Some(&left) = queue.get(done).filter(|_| end.is_none()) {
            for right in graph.neighbours(left) {
                if reached[right].0 != start {
                    reached[right] = (start, left);
                    queue.extend(left_of[right]);
                    end = end.or(left_of[right].is_none().then_some(right));
                }
            }
            done += 1;
        }
        while let Some(right) = end {
            let left = reached[right].1;
            left_of[right] = Some(left);
            end = right_of[left].replace(right);
        }
    }
    Ok(right_of.iter().flatten().count())
}
