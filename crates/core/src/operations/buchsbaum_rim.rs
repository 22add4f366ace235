//! The Buchsbaum–Rim complex, which resolves a cokernel whose codimension is as large as the size of its matrix allows.
//!
//! For r rows and m columns that is m - r + 1. The syzygies then come from Cramer's rule, and the later maps have the
//! entries of the matrix. With one row this is the Koszul complex of a complete intersection. Only leading terms of a
//! standard basis are needed, so no coefficient swells.
//!
//! Reference: Eisenbud, Commutative Algebra with a View Toward Algebraic Geometry, sections 17.2 and A2.6.

use itertools::Itertools;
use rustc_hash::FxHashMap;

use super::prune::has_unit_entry;
use crate::monomial::dimension;
use crate::poly::{Module, Poly};
use crate::standard_basis::shares::{EQUAL, MINOR};
use crate::standard_basis::{Attempt, Entrant, Meter, Stop, leading_terms, race};
use crate::{Context, Matrix, Result, Ring};

/// The work for each term of a map.
const TERM_WORK: usize = 50;

/// A unit vector of a later module: a set of columns, and a multiset of rows.
type Cell = (Vec<usize>, Vec<usize>);

/// Whether the complex can be a minimal resolution, as far as that shows without a standard basis.
pub(crate) fn may_resolve(ring: &Ring, module: &Module) -> bool {
    let (rows, columns) = (module.rank(), module.generators().len());
    (ring.relations().is_empty() && ring.domain().is_field() && ring.domain().is_exact())
        && (rows > 0 && (rows..rows + ring.variables()).contains(&columns))
        && !module.generators().iter().any(Poly::is_zero)
        && !has_unit_entry(ring, module)
}

/// Given a standard basis of the module, or its leading terms.
pub(crate) fn resolves(cx: &Context, ring: &Ring, module: &Module, basis: &Module) -> Result<bool> {
    if !may_resolve(ring, module) {
        return Ok(false);
    }
    let leads = basis.generators().iter().map(|g| g.monomial_at(0)).collect_vec();
    Ok(dimension(cx, &leads, ring.variables(), module.rank())?
        == Some(ring.variables() - module.excess() - 1))
}

/// At most this many maps. Declines unless they are a resolution, which they also are if they are one before
/// localizing.
pub(crate) async fn resolution(
    meter: &Meter<'_>,
    ring: &Ring,
    module: &Module,
    length: usize,
) -> Attempt<Vec<Module>> {
    let test = async |meter: &Meter<'_>, ordered: &Ring| {
        let leads = leading_terms(meter, ordered, &ordered.reorder_module(module)).await?;
        if resolves(meter.cx, ring, module, &leads)? { Ok(()) } else { Err(Stop::Declined) }
    };
    let global = &ring.graded_global(meter.cx)?;
    let mut tests = vec![Entrant::new(meter.cx, EQUAL, async |meter| test(meter, global).await)];
    if !ring.order().is_global() {
        tests.push(Entrant::new(meter.cx, MINOR, async |meter| test(meter, ring).await));
    }
    race(meter, tests).await?;
    maps(meter, ring, module, length).await
}

/// At most this many.
pub(crate) async fn maps(
    meter: &Meter<'_>,
    ring: &Ring,
    module: &Module,
    length: usize,
) -> Attempt<Vec<Module>> {
    let (rank, count, matrix) = (module.rank(), module.generators().len(), &Matrix::of_module(module)?);
    let (mut maps, mut faces) = (vec![module.clone()], FxHashMap::<Cell, usize>::default());
    let mut minors = FxHashMap::default();
    for size in (rank + 1..=count).take(length - 1) {
        let (mut map, mut cells) =
            (Module::new(if size == rank + 1 { count } else { faces.len() }, vec![]), FxHashMap::default());
        let multisets = || (0..rank).combinations_with_replacement(size - rank - 1);
        for cell in (0..count)
            .combinations(size)
            .flat_map(|columns| multisets().map(move |rows| (columns.clone(), rows)))
        {
            let column = match size == rank + 1 {
                true => cramer(meter, ring, matrix, &cell.0, &mut minors).await?,
                false => boundary(ring, matrix, &cell, &faces),
            };
            meter.spend(TERM_WORK * column.len()).await?;
            map.push(column);
            cells.insert(cell, cells.len());
        }
        maps.push(map);
        faces = cells;
    }
    Ok(maps)
}

/// The syzygy of one more column than there are rows.
async fn cramer(
    meter: &Meter<'_>,
    ring: &Ring,
    matrix: &Matrix,
    columns: &[usize],
    minors: &mut FxHashMap<Vec<usize>, Poly>,
) -> Attempt<Poly> {
    let (rows, mut entries) = ((0..matrix.rows()).collect_vec(), Vec::new());
    for (position, &j) in columns.iter().enumerate() {
        let others = without(columns, position);
        if !minors.contains_key(&others) {
            let square = matrix.submatrix(&rows, &others);
            // A determinant cannot pause, so part of its work is announced beforehand.
            let terms: usize = square.entries().iter().map(Poly::len).sum();
            meter.spend(TERM_WORK * rows.len().pow(2) * terms).await?;
            let minor = ring.determinant(meter.cx, &square)?;
            meter.spend(TERM_WORK * rows.len().pow(2) * minor.len()).await?;
            minors.insert(others.clone(), minor);
        }
        entries.push(signed(ring, &minors[&others], position).into_component(j));
    }
    Ok(ring.sum(entries))
}

fn boundary(ring: &Ring, matrix: &Matrix, (columns, rows): &Cell, faces: &FxHashMap<Cell, usize>) -> Poly {
    let distinct_rows = (0..rows.len()).dedup_by(|&k, &l| rows[k] == rows[l]);
    let entry = |(k, position): (usize, usize)| {
        let face = faces[&(without(columns, position), without(rows, k))];
        signed(ring, &matrix[(rows[k], columns[position])], position).into_component(face)
    };
    ring.sum(distinct_rows.cartesian_product(0..columns.len()).map(entry))
}

fn without(indices: &[usize], position: usize) -> Vec<usize> {
    [&indices[..position], &indices[position + 1..]].concat()
}

fn signed(ring: &Ring, f: &Poly, position: usize) -> Poly {
    if position % 2 == 1 { ring.neg(f) } else { f.clone() }
}
