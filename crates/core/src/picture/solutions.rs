//! Real solutions of a few equations, by the method of Gauss and Newton from a grid of starting points.
//!
//! Each equation is divided by the length of its gradient, so that its value estimates the distance from its zeros.
//! A step is the shortest one that best cancels these distances. That also converges, if slowly, to multiple
//! solutions and to curves of them.

use itertools::Itertools;

use super::real::{Point, Powers, RealPoly, dot, moved, norm};
use super::view::unit;
use crate::{Context, Poly, Result, Ring};

const STEPS: usize = 400;
/// After this many steps, the distance must have shrunk to a half.
const PATIENCE: usize = 25;
/// As a part of the reach.
const TOLERANCE: f64 = 1e-8;
/// Keeps the linear systems regular.
const LEAST_DAMPING: f64 = 1e-12;

pub(super) struct System {
    equations: Vec<RealPoly>,
    variables: usize,
}

impl System {
    pub fn new(space: &Ring, equations: impl IntoIterator<Item = Poly>) -> System {
        let equations = equations.into_iter().filter(|f| !f.is_zero());
        System {
            equations: equations.map(|f| RealPoly::new(space.domain(), &f)).collect(),
            variables: space.variables(),
        }
    }

    pub fn of_singular_points(space: &Ring, f: &Poly) -> System {
        System::new(space, space.gradient(f).into_iter().chain([f.clone()]))
    }

    /// Those that are reached from a grid in the cube with this half side. Most come many times.
    pub fn solutions(&self, cx: &Context, reach: f64) -> Result<Vec<Point>> {
        let side: u32 = if self.variables == 2 { 40 } else { 12 };
        // The offsets keep the grid off the axes and diagonals, where gradients tend to vanish.
        let coordinate =
            |x: usize, i: u32| reach * (2.0 * (f64::from(i) + [0.31, 0.47, 0.59][x]) / f64::from(side) - 1.0);
        let axes = (0..3).map(|x| {
            if x < self.variables { (0..side).map(|i| coordinate(x, i)).collect() } else { vec![0.0] }
        });
        let starts = axes.multi_cartesian_product().map(|p| [p[0], p[1], p[2]]).collect();
        let found = cx.parallel_map(starts, |start| cx.poll().map(|()| self.solution_near(start, reach)));
        found.into_iter().flatten_ok().collect()
    }

    /// Undamped steps slide along a curve of solutions to its most singular point, and damped ones stall in a narrow
    /// valley. So the first are tried if the second fail.
    pub fn solution_near(&self, point: Point, reach: f64) -> Option<Point> {
        self.descent(point, reach, 1.0 / reach).or_else(|| self.descent(point, reach, 0.0))
    }

    /// Whether there are solutions at a small distance from the point, as on a curve through it, which has a fair part
    /// of its direction along some axis.
    pub fn has_curve_through(&self, point: Point, reach: f64) -> bool {
        let step = 0.01 * reach;
        let beside = (0..3).filter_map(|x| self.solution_near(moved(point, step, unit(x)), reach));
        beside
            .map(|other| norm(moved(other, -1.0, point)))
            .any(|distance| (0.3..2.0).contains(&(distance / step)))
    }

    fn descent(&self, mut point: Point, reach: f64, damping: f64) -> Option<Point> {
        let mut earlier = f64::INFINITY;
        for count in 1..=STEPS {
            let (step, distance) = self.step(point, damping);
            if distance < TOLERANCE * reach {
                return Some(point);
            }
            if count % PATIENCE == 0 && 2.0 * distance > std::mem::replace(&mut earlier, distance) {
                break;
            }
            point = moved(point, -1.0, step);
            if !(0.0..4.0 * reach).contains(&norm(point)) {
                break;
            }
        }
        None
    }

    /// The step to subtract, and the largest distance. The damping is in proportion to that distance.
    fn step(&self, point: Point, damping: f64) -> (Point, f64) {
        let powers = Powers::new(point, self.equations.iter().map(RealPoly::degree).max().unwrap_or(0));
        let mut normal = [[0.0; 3]; 3];
        let (mut right, mut largest) = ([0.0; 3], 0.0_f64);
        for (value, gradient) in self.equations.iter().map(|f| f.value_and_gradient(&powers)) {
            let length = norm(gradient).max(f64::MIN_POSITIVE);
            let (distance, direction) = (value / length, gradient.map(|c| c / length));
            normal = [0, 1, 2].map(|x| moved(normal[x], direction[x], direction));
            (right, largest) = (moved(right, distance, direction), largest.max(distance.abs()));
        }
        (0..3).for_each(|x| normal[x][x] += LEAST_DAMPING + damping * largest);
        (solve(normal, right), largest)
    }
}

/// Elimination, which needs no pivoting for a positive definite matrix.
fn solve(mut rows: [Point; 3], mut right: Point) -> Point {
    for (i, j) in (0..3).tuple_combinations() {
        let factor = rows[j][i] / rows[i][i];
        (rows[j], right[j]) = (moved(rows[j], -factor, rows[i]), right[j] - factor * right[i]);
    }
    let mut solution = [0.0; 3];
    for i in (0..3).rev() {
        solution[i] = (right[i] - dot(rows[i], solution)) / rows[i][i];
    }
    solution
}
