//! The part of a surface in the unit ball, by casting parallel rays.
//!
//! The two sides have different colours, so that sheets which cross stand apart. Curves and points of the real
//! surface that lie off its sheets are drawn as chains of small beads.

use std::f64::consts::FRAC_PI_4;

use itertools::Itertools;
use rustc_hash::FxHashSet;

use super::Drawing;
use super::real::{Point, Powers, RealPoly, dot, moved, norm};
use super::roots::real_roots;
use super::solutions::System;
use super::view::unit;
use crate::{Context, Result};

type Colour = [f64; 3];

const BACKGROUND: Colour = [1.0; 3];
const SIDES: [Colour; 2] = [[0.96, 0.62, 0.2], [0.25, 0.55, 0.85]];
const BEADS: Colour = [0.75, 0.2, 0.15];
const LIGHT: Point = [-0.36, 0.48, 0.8];
/// Along each side of a pixel.
const RAYS_PER_PIXEL: usize = 2;
/// As a part of the radius of the ball.
const BEAD_RADIUS: f64 = 0.008;

/// The nearest thing on a ray.
#[derive(Clone, Copy)]
struct Hit {
    depth: f32,
    colour: [u8; 3],
}

/// The drawing, and whether it is empty.
pub(super) fn draw(cx: &Context, f: &RealPoly, singular: &System, size: usize) -> Result<(Drawing, bool)> {
    let side = RAYS_PER_PIXEL * size;
    let cast = |row| cx.poll().map(|()| cast_row(f, -coordinate(row, side), side));
    let mut hits: Vec<Vec<Option<Hit>>> =
        cx.parallel_map((0..side).collect(), cast).into_iter().try_collect()?;
    thin_points(cx, f, singular)?.into_iter().for_each(|point| draw_bead(&mut hits, point));
    let pixel = |(row, column): (usize, usize)| {
        let rays =
            hits[row..row + RAYS_PER_PIXEL].iter().flat_map(|hits| &hits[column..column + RAYS_PER_PIXEL]);
        let colours = rays.map(|hit| hit.map_or(bytes(BACKGROUND), |hit| hit.colour));
        [0, 1, 2].map(|k| {
            (colours.clone().map(|colour| usize::from(colour[k])).sum::<usize>() / RAYS_PER_PIXEL.pow(2))
                as u8
        })
    };
    let corners = (0..side).step_by(RAYS_PER_PIXEL);
    let pixels = corners.clone().cartesian_product(corners).map(pixel).collect();
    Ok((Drawing::Surface { pixels }, hits.iter().flatten().all(Option::is_none)))
}

fn coordinate(ray: usize, side: usize) -> f64 {
    (2 * ray + 1) as f64 / side as f64 - 1.0
}

fn cast_row(f: &RealPoly, y: f64, side: usize) -> Vec<Option<Hit>> {
    let section = f.at(1, y);
    let hit = |x: f64| {
        let reach = Some(1.0 - x * x - y * y).filter(|&square| square > 0.0)?.sqrt();
        let z = real_roots(&section.on_line(&Powers::new([x, y, 0.0], f.degree()), 2), reach).pop()?;
        let gradient = f.value_and_gradient(&Powers::new([x, y, z], f.degree())).1;
        Some(shaded(SIDES[usize::from(gradient[2] < 0.0)], gradient, z))
    };
    (0..side).map(|column| hit(coordinate(column, side))).collect()
}

/// Phong's model, with a little darkening by distance.
fn shaded(colour: Colour, normal: Point, depth: f64) -> Hit {
    let normal = normal.map(|c| c * normal[2].signum() / norm(normal).max(f64::MIN_POSITIVE));
    let halfway = moved(LIGHT, 1.0, unit(2));
    let diffuse = (0.3 + 0.55 * dot(normal, LIGHT).max(0.0) + 0.2 * normal[2]) * (0.9 + 0.1 * depth);
    let gloss = 0.3 * (dot(normal, halfway) / norm(halfway)).max(0.0).powi(50);
    Hit { depth: depth as f32, colour: bytes(colour.map(|c| c * diffuse + gloss)) }
}

fn bytes(colour: Colour) -> [u8; 3] {
    colour.map(|c| (255.0 * c).round() as u8)
}

/// Singular points off the sheets. Curves of them are followed from each point to its neighbours.
fn thin_points(cx: &Context, f: &RealPoly, singular: &System) -> Result<Vec<Point>> {
    let (mut waiting, mut seen, mut thin) = (singular.solutions(cx, 1.0)?, FxHashSet::default(), Vec::new());
    while let Some(point) = waiting.pop() {
        cx.poll()?;
        let cell = point.map(|c| (4.0 * c / BEAD_RADIUS).round() as i64);
        if norm(point) <= 1.0 && seen.insert(cell) && !is_near_sheet(f, point) {
            thin.push(point);
            let around =
                (0..3).cartesian_product([-0.5, 0.5]).map(|(x, t)| moved(point, t * BEAD_RADIUS, unit(x)));
            waiting.extend(around.filter_map(|start| singular.solution_near(start, 1.0)));
        }
    }
    Ok(thin)
}

/// Whether the surface crosses a line on one of three thin cylinders around the point, parallel to the axes. The odd
/// angles keep these lines from meeting a curve of singular points that lies in a plane of symmetry.
fn is_near_sheet(f: &RealPoly, point: Point) -> bool {
    let offsets = (0..8).map(|k| (0.3 + f64::from(k) * FRAC_PI_4).sin_cos());
    (0..3).cartesian_product(offsets).any(|(x, (u, v))| {
        let beside = moved(point, u * BEAD_RADIUS, unit((x + 1) % 3));
        let powers = Powers::new(moved(beside, v * BEAD_RADIUS, unit((x + 2) % 3)), f.degree());
        real_roots(&f.on_line(&powers, x), 2.0).iter().any(|root| (root - point[x]).abs() <= BEAD_RADIUS)
    })
}

fn draw_bead(hits: &mut [Vec<Option<Hit>>], [x, y, z]: Point) {
    let side = hits.len();
    let radius = BEAD_RADIUS.max(RAYS_PER_PIXEL as f64 / side as f64);
    let ray = |c: f64| (((c + 1.0) * side as f64 / 2.0) as usize).min(side - 1);
    for (row, column) in
        (ray(-y - radius)..=ray(-y + radius)).cartesian_product(ray(x - radius)..=ray(x + radius))
    {
        let (u, v) = (coordinate(column, side) - x, -coordinate(row, side) - y);
        let Some(w) = Some(radius * radius - u * u - v * v).filter(|&square| square > 0.0).map(f64::sqrt)
        else {
            continue;
        };
        let bead = shaded(BEADS, [u, v, w], z + w);
        if hits[row][column].is_none_or(|hit| hit.depth < bead.depth) {
            hits[row][column] = Some(bead);
        }
    }
}
