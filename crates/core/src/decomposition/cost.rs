//! What the steps outside standard bases cost, in their unit of work, which is about a nanosecond.

use itertools::Itertools;

use crate::poly::Poly;
use crate::{Domain, Ring};

/// The terms, counted by the machine words of their coefficients and by how dear those are.
fn weight(ring: &Ring, f: &Poly) -> u64 {
    let domain = ring.domain();
    let words = || f.coefficients().iter().map(|c| 1 + domain.size(c) / 64).sum::<u64>();
    match domain {
        Domain::Prime(_) | Domain::Galois(_) => f.len() as u64,
        Domain::Rationals => words(),
        Domain::Functions(_) => 2 * words(),
        _ => 8 * words(),
    }
}

/// Of reading a polynomial a few times.
pub(super) fn of_scanning(ring: &Ring, f: &Poly) -> u64 {
    1_000 + 30 * (f.len() * ring.variables()) as u64
}

/// Of the echelon form of the exponents of so many binomials.
pub(super) fn of_lattice(ring: &Ring, binomials: usize) -> u64 {
    (200 + 4 * binomials * ring.variables()) as u64 * binomials as u64 / 4
}

pub(super) fn of_product(ring: &Ring, f: &Poly, g: &Poly) -> u64 {
    1_000 + 50 * weight(ring, f) * weight(ring, g)
}

pub(super) fn of_quotient(ring: &Ring, f: &Poly) -> u64 {
    2_000 + 300 * weight(ring, f)
}

/// Lifting goes through each variable and each degree, from an image in two variables that is dense. Over a number
/// field the work is that of a norm.
pub(super) fn of_factoring(ring: &Ring, f: &Poly) -> u64 {
    let bound = ring.exponent_bound(f);
    let degrees =
        bound.exponents().iter().map(|&e| f64::from(e)).sorted_by(|a, b| b.total_cmp(a)).collect_vec();
    let degree = |i: usize| degrees.get(i).map_or(1.0, |e| e + 1.0);
    let lifting = 250.0 * weight(ring, f) as f64 * degrees.iter().sum::<f64>();
    let extension = if ring.is_over_number_field() { 8.0 } else { 1.0 };
    ((60_000.0 + lifting + 10.0 * degree(0).powi(2) * degree(1)) * extension) as u64
}
