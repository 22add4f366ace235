//! Ideals whose zero set holds the singular locus of an affine domain.
//!
//! The minors of the Jacobian matrix, of the size of the codimension, cut out the singular locus and lie in the
//! conductor. Any of them will do for normalization, only more slowly the larger their zero set is. In positive
//! characteristic the parameters count as variables, since the field that they generate is not perfect.

use itertools::Itertools;

use super::fractions::{is_whole_ring, not_reduced};
use crate::poly::{Module, Poly};
use crate::{Context, Domain, Integer, Matrix, Result, Ring, StandardBasis};

/// Random minors come in batches of this size.
const BATCH: usize = 20;
/// So many batches of zeros lead to a walk through all minors.
const BLIND_BATCHES: usize = 200;

/// After how many batches in a row that leave a locus of this dimension as it was, the search ends. A few points too
/// many cost less than the minors that would remove them.
fn patience(dimension: usize) -> usize {
    if dimension == 0 { 2 } else { 30 }
}

/// For a domain of the given positive dimension. The result is not zero.
pub(super) fn singular_locus(cx: &Context, ring: &Ring, dimension: usize) -> Result<StandardBasis> {
    singular_locus_within(cx, ring, dimension, &Module::ideal(Vec::new()))
}

/// The same among the zeros of an ideal.
pub(super) fn singular_locus_within(
    cx: &Context,
    ring: &Ring,
    dimension: usize,
    ideal: &Module,
) -> Result<StandardBasis> {
    let known = ring.standard_basis(cx, ideal)?;
    let (jacobian, size) = (jacobian(cx, ring, &known)?, ring.variables() - dimension);
    let choices = |n: usize| Integer::from(n).binomial(size as u32);
    let locus =
        match choices(jacobian.rows()) * choices(jacobian.columns()) <= BATCH * patience(dimension - 1) {
            true => ring
                .standard_basis(cx, &known.sum(&Module::ideal(ring.nonzero_minors(cx, &jacobian, size)?)))?,
            false => with_some_minors(cx, ring, known, &jacobian, size)?,
        };
    if ring.dimension(cx, &locus)? == Some(dimension) { Err(not_reduced()) } else { Ok(locus) }
}

/// The derivatives by the variables, and by the parameters that have no p-th root.
pub(super) fn derivatives(ring: &Ring, f: &Poly) -> Result<Vec<Poly>> {
    let (domain, mut derivatives) = (ring.domain(), ring.gradient(f));
    if matches!(domain, Domain::Functions(_)) && domain.characteristic() > 0 {
        for t in 0..domain.parameters().len() {
            derivatives.push(f.map_coefficients(|c| domain.derivative(c, t))?);
        }
    }
    Ok(derivatives)
}

/// Whether the localization that the ordering of `place` makes leaves a proper ideal.
pub(super) fn survives(cx: &Context, place: &Ring, ideal: &Module) -> Result<bool> {
    let ideal = place.reorder_module(ideal);
    match place.order().is_local() {
        true => Ok(!is_whole_ring(&ideal)),
        false => Ok(!is_whole_ring(&*place.leading_module(cx, &ideal)?)),
    }
}

/// The minimal primes, in the ambient ring, that survive in `place`.
pub(super) fn surviving_primes(
    cx: &Context,
    ring: &Ring,
    place: &Ring,
    ideal: &Module,
) -> Result<Vec<StandardBasis>> {
    let mut primes = Vec::new();
    for prime in ring.ambient().minimal_primes(cx, &ring.with_relations_added(ideal))? {
        if place.order().is_global() || survives(cx, place, &prime)? {
            primes.push(StandardBasis::assume(prime));
        }
    }
    Ok(primes)
}

/// With each entry replaced by its remainder, where that is shorter.
fn jacobian(cx: &Context, ring: &Ring, modulo: &StandardBasis) -> Result<Matrix> {
    let rows: Vec<Vec<Poly>> = ring.relations().iter().map(|f| derivatives(ring, f)).try_collect()?;
    let shortened = |f: &Poly| -> Result<Poly> {
        Ok(std::cmp::min_by_key(f.clone(), ring.normal_form(cx, f, modulo)?, Poly::len))
    };
    Matrix::new(
        rows.len(),
        rows.first().map_or(0, Vec::len),
        rows.iter().flatten().map(shortened).try_collect()?,
    )
}

fn with_some_minors(
    cx: &Context,
    ring: &Ring,
    mut locus: StandardBasis,
    jacobian: &Matrix,
    size: usize,
) -> Result<StandardBasis> {
    let (mut rng, mut dimension) = (cx.rng(), ring.dimension(cx, &locus)?);
    let mut batches_left = if locus.is_zero() { BLIND_BATCHES } else { dimension.map_or(0, patience) };
    while batches_left > 0 && dimension.is_some() {
        let minors = (0..BATCH).map(|_| ring.determinant(cx, &random_submatrix(&mut rng, jacobian, size)));
        let rests = ring.normal_forms(cx, &Module::ideal(minors.try_collect()?), &locus)?;
        if !rests.is_zero() {
            locus = ring.standard_basis(cx, &locus.sum(&rests))?;
        }
        let before = std::mem::replace(&mut dimension, ring.dimension(cx, &locus)?);
        batches_left = if dimension == before { batches_left - 1 } else { dimension.map_or(0, patience) };
    }
    let mut minors = ring.minors(cx, jacobian, size);
    while locus.is_zero()
        && let Some(minor) = minors.next()
    {
        locus = ring.standard_basis(cx, &Module::ideal(vec![minor?]))?;
    }
    Ok(locus)
}

/// Prefers entries that are not zero for its diagonal, since most minors of a sparse matrix vanish.
fn random_submatrix(rng: &mut fastrand::Rng, matrix: &Matrix, size: usize) -> Matrix {
    let mut entries = (0..matrix.rows()).cartesian_product(0..matrix.columns()).collect_vec();
    rng.shuffle(&mut entries);
    entries.sort_by_key(|&entry| matrix[entry].is_zero());
    let (mut rows, mut columns) = (Vec::new(), Vec::new());
    for (i, j) in entries {
        if rows.len() < size && !rows.contains(&i) && !columns.contains(&j) {
            rows.push(i);
            columns.push(j);
        }
    }
    matrix.submatrix(&rows, &columns)
}
