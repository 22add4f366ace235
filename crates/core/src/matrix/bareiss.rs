//! Gaussian elimination without fractions, over an integral domain.
//!
//! Invariant: after k steps every entry that is still open is a minor of size k + 1 of the input, so the
//! division by the pivot of the step before is exact.
//!
//! Reference: Bareiss, Sylvester's identity and multistep integer-preserving Gaussian elimination (1968).

use itertools::iproduct;

use super::Matrix;
use crate::poly::Poly;
use crate::{Context, Error, Result, Ring};

/// A matrix on its way to lower triangular form by operations on columns.
pub(super) struct Elimination {
    pub(super) columns: Vec<Vec<Poly>>,
    /// The original number of each row.
    pub(super) rows: Vec<usize>,
    /// How many pivots stand on the diagonal.
    pub(super) rank: usize,
    /// Whether the number of exchanges of rows and columns is odd.
    pub(super) is_odd: bool,
}

impl Ring {
    /// A lower triangular form without its zero columns, and the original number of each of its rows.
    ///
    /// No pivot is taken from the last `spare_rows` rows, and elimination ends when `spare_columns` are left.
    pub fn bareiss(
        &self,
        cx: &Context,
        matrix: &Matrix,
        spare_rows: usize,
        spare_columns: usize,
    ) -> Result<(Matrix, Vec<usize>)> {
        let (rows, columns) = (matrix.rows(), matrix.columns());
        let mut done = self.triangulate(
            cx,
            matrix,
            rows.saturating_sub(spare_rows),
            columns.saturating_sub(spare_columns),
        )?;
        done.columns.retain(|column| !column.iter().all(Poly::is_zero));
        let entry = |i: usize, j: usize| Ok(done.columns[j][i].clone());
        Ok((Matrix::from_fn(rows, done.columns.len(), entry)?, done.rows))
    }

    /// The rank over the field of fractions of the ambient ring.
    pub fn rank(&self, cx: &Context, matrix: &Matrix) -> Result<usize> {
        if self.domain().is_field() && matrix.entries().iter().all(Poly::is_constant) {
            return self.constant_rank(cx, matrix);
        }
        Ok(self.triangulate(cx, matrix, matrix.rows(), matrix.columns())?.rank)
    }

    /// Takes at most `steps` pivots from the first `rows` rows, each time the shortest entry.
    pub(super) fn triangulate(
        &self,
        cx: &Context,
        matrix: &Matrix,
        rows: usize,
        steps: usize,
    ) -> Result<Elimination> {
        let columns = (0..matrix.columns()).map(|j| matrix.column(j).cloned().collect()).collect();
        let mut state = Elimination { columns, rows: (0..matrix.rows()).collect(), rank: 0, is_odd: false };
        let mut previous = self.one();
        for k in 0..steps {
            let cost = |f: &Poly| {
                (f.len(), f.leading_monomial().map(|m| m.degree()), self.domain().size(&f.coefficients()[0]))
            };
            let open =
                iproduct!(k..matrix.columns(), k..rows).filter(|&(j, i)| !state.columns[j][i].is_zero());
            let Some((j, i)) = open.min_by_key(|&(j, i)| cost(&state.columns[j][i])) else { break };
            state.columns.swap(j, k);
            state.columns.iter_mut().for_each(|column| column.swap(i, k));
            state.rows.swap(i, k);
            state.is_odd ^= (i != k) != (j != k);
            let (done, open) = state.columns.split_at_mut(k + 1);
            for column in open {
                self.clear_entry(cx, &mut column[k..], &done[k][k..], &previous)?;
            }
            previous = done[k][k].clone();
            state.rank += 1;
        }
        Ok(state)
    }

    /// Makes the first entry of the column zero.
    fn clear_entry(&self, cx: &Context, column: &mut [Poly], pivots: &[Poly], previous: &Poly) -> Result<()> {
        let factor = self.neg(&std::mem::take(&mut column[0]));
        for (entry, beside) in column.iter_mut().zip(pivots).skip(1) {
            cx.poll()?;
            let multiple = self.sum_of_products(cx, [(&*entry, &pivots[0]), (&factor, beside)])?;
            *entry = self.exact_quotient(cx, &multiple, previous)?.ok_or_else(|| {
                Error::Unsupported(
                    "elimination over coefficients that are inexact or have zero divisors".into(),
                )
            })?;
        }
        Ok(())
    }
}
