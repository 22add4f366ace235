//! All minors of a size, as the coordinates of exterior products of rows.
//!
//! Sets of rows that end alike share the product of those last rows. Only coordinates that are not zero are stored,
//! so a sparse matrix costs what its non-zero minors do, and a product that vanishes cuts off all its multiples.

use itertools::Itertools;
use rustc_hash::FxHashMap;
use smallvec::SmallVec;

use super::Matrix;
use crate::poly::Poly;
use crate::{Context, Result, Ring};

/// In descending order, so that sets compare colexicographically.
type Columns = SmallVec<[u32; 8]>;

/// The non-zero maximal minors of some rows.
type Wedge = FxHashMap<Columns, Poly>;

/// With the sets of rows, and for each the sets of columns, in colexicographic order.
pub(super) fn nonzero_minors(cx: &Context, ring: &Ring, matrix: &Matrix, size: usize) -> Result<Vec<Poly>> {
    let mut minors = Vec::new();
    if size <= matrix.rows().min(matrix.columns()) {
        let unit = Wedge::from_iter([(Columns::new(), ring.one())]);
        complete(cx, ring, matrix, unit, size, matrix.rows(), &mut minors)?;
    }
    Ok(minors)
}

/// Multiplies in every way by `missing` more rows from those before `end`.
fn complete(
    cx: &Context,
    ring: &Ring,
    matrix: &Matrix,
    wedge: Wedge,
    missing: usize,
    end: usize,
    minors: &mut Vec<Poly>,
) -> Result<()> {
    if missing == 0 {
        minors.extend(wedge.into_iter().sorted_unstable_by(|a, b| a.0.cmp(&b.0)).map(|pair| pair.1));
    } else if !wedge.is_empty() {
        for row in missing - 1..end {
            let product = row_times(cx, ring, matrix.row(row), &wedge)?;
            complete(cx, ring, matrix, product, missing - 1, row, minors)?;
        }
    }
    Ok(())
}

/// Laplace's expansion along a new first row.
fn row_times(cx: &Context, ring: &Ring, row: &[Poly], wedge: &Wedge) -> Result<Wedge> {
    let mut product = Wedge::default();
    for (column, entry) in (0..).zip(row).filter(|pair| !pair.1.is_zero()) {
        cx.poll()?;
        let signed = [entry, &ring.neg(entry)];
        for (columns, minor) in wedge {
            let Err(larger) = columns.binary_search_by(|other| u32::cmp(&column, other)) else { continue };
            let summand = ring.mul(cx, signed[(columns.len() - larger) % 2], minor)?;
            let mut columns = Columns::from_slice(columns);
            columns.insert(larger, column);
            let sum = product.entry(columns).or_insert_with(Poly::zero);
            *sum = if sum.is_zero() { summand } else { ring.add(sum, &summand) };
        }
    }
    product.retain(|_, minor| !minor.is_zero());
    Ok(product)
}
