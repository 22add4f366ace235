//! A plane curve as lines.
//!
//! A grid divides the square into cells smaller than a pixel, and the curve crosses its lines at real roots. Two
//! crossings on the border of a cell are joined, and any other number meet in their midst. So branches go through
//! their singular points, and a cusp keeps its tip.

use std::collections::BTreeMap;

use itertools::Itertools;

use super::Drawing;
use super::real::{Powers, RealPoly};
use super::roots::real_roots;
use super::solutions::System;
use crate::{Context, Result};

const CELLS_PER_PIXEL: usize = 2;
/// Keeps the grid off the lines and points with simple coordinates.
const OFFSETS: [f64; 2] = [0.381_966, 0.585_786];
/// How far, in pixels, a line may stray from the crossings that it replaces.
const STRAY: f64 = 0.05;

type Position = [f64; 2];

struct Grid {
    side: usize,
    /// The crossings, and then the points in which they meet.
    nodes: Vec<Position>,
    /// The crossings on the border of each cell.
    cells: BTreeMap<[i64; 2], Vec<usize>>,
}

/// The drawing, and whether it is empty.
pub(super) fn draw(cx: &Context, f: &RealPoly, singular: &System, size: usize) -> Result<(Drawing, bool)> {
    let mut grid = Grid { side: CELLS_PER_PIXEL * size, nodes: Vec::new(), cells: BTreeMap::new() };
    for (across, line) in (0..2).cartesian_product(-1..=grid.side as i64) {
        cx.poll()?;
        grid.cross(f, across, line);
    }
    let pixel = |[x, y]: Position| [(1.0 + x) * size as f64 / 2.0, (1.0 - y) * size as f64 / 2.0];
    let mut isolated_points = Vec::new();
    for [x, y, _] in singular.solutions(cx, 1.0)? {
        if x.abs().max(y.abs()) <= 1.0 && grid.claim([x, y]) {
            isolated_points.push(pixel([x, y]));
        }
    }
    let chains = chains(grid.join());
    let line = |chain: Vec<usize>| {
        straightened(&chain.into_iter().map(|node| pixel(grid.nodes[node])).collect_vec())
    };
    let lines = chains.into_iter().map(line).collect_vec();
    let is_empty = lines.is_empty() && isolated_points.is_empty();
    Ok((Drawing::Curve { lines, isolated_points }, is_empty))
}

impl Grid {
    fn cell_of(&self, position: Position) -> [i64; 2] {
        [0, 1].map(|x| ((position[x] + 1.0) * self.side as f64 / 2.0 - OFFSETS[x]).floor() as i64)
    }

    /// Records the roots on a line on which the coordinate `across` is constant.
    fn cross(&mut self, f: &RealPoly, across: usize, line: i64) {
        let mut position = [2.0 * (line as f64 + OFFSETS[across]) / self.side as f64 - 1.0; 2];
        let powers = Powers::new([position[0], position[1], 0.0], f.degree());
        for root in real_roots(&f.on_line(&powers, 1 - across), 1.0 + 4.0 / self.side as f64) {
            position[1 - across] = root;
            let mut cell = self.cell_of(position);
            for beside in [line - 1, line] {
                cell[across] = beside;
                self.cells.entry(cell).or_default().push(self.nodes.len());
            }
            self.nodes.push(position);
        }
    }

    /// Marks the cell of a point, unless something is near it already.
    fn claim(&mut self, position: Position) -> bool {
        let [i, j] = self.cell_of(position);
        let is_free =
            (i - 2..=i + 2).cartesian_product(j - 2..=j + 2).all(|(i, j)| !self.cells.contains_key(&[i, j]));
        is_free && self.cells.insert([i, j], Vec::new()).is_none()
    }

    /// The neighbours of each node.
    fn join(&mut self) -> Vec<Vec<usize>> {
        let mut edges = Vec::new();
        for crossings in self.cells.values().filter(|crossings| crossings.len() > 1) {
            if let [a, b] = crossings[..] {
                edges.push((a, b));
                continue;
            }
            edges.extend(crossings.iter().map(|&a| (a, self.nodes.len())));
            let mean =
                |x: usize| crossings.iter().map(|&a| self.nodes[a][x]).sum::<f64>() / crossings.len() as f64;
            self.nodes.push([mean(0), mean(1)]);
        }
        let mut neighbours = vec![Vec::new(); self.nodes.len()];
        for (a, b) in edges {
            neighbours[a].push(b);
            neighbours[b].push(a);
        }
        neighbours
    }
}

/// Walks that use each edge once. Those that can start at an end do.
fn chains(mut neighbours: Vec<Vec<usize>>) -> Vec<Vec<usize>> {
    let mut chains = Vec::new();
    for start in (0..neighbours.len()).sorted_by_key(|&node| neighbours[node].len() != 1).collect_vec() {
        while !neighbours[start].is_empty() {
            let step = |&node: &usize| {
                let next = neighbours[node].pop()?;
                let back = neighbours[next].iter().position(|&other| other == node)?;
                neighbours[next].swap_remove(back);
                Some(next)
            };
            chains.push(std::iter::successors(Some(start), step).collect());
        }
    }
    chains
}

/// Leaves out the points that lie on the segment between their neighbours.
fn straightened(points: &[Position]) -> Vec<Position> {
    let (mut kept, mut start) = (vec![points[0]], 0);
    for end in 2..points.len() {
        if points[start + 1..end].iter().any(|&p| distance_to_segment(p, points[start], points[end]) > STRAY)
        {
            start = end - 1;
            kept.push(points[start]);
        }
    }
    kept.push(points[points.len() - 1]);
    kept
}

fn distance_to_segment(p: Position, a: Position, b: Position) -> f64 {
    let ([x, y], [u, v]) = ([p[0] - a[0], p[1] - a[1]], [b[0] - a[0], b[1] - a[1]]);
    let t = ((x * u + y * v) / (u * u + v * v).max(f64::MIN_POSITIVE)).clamp(0.0, 1.0);
    (x - t * u).hypot(y - t * v)
}
