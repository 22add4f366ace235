//! Sparse matrices whose upper part is triangular, as F4 makes them.
//!
//! The upper rows, called reducers, start with a one, each in a column of its own. The task is to clear those
//! columns in the lower rows, and perhaps to bring what remains into echelon form. Rows that stay short are
//! reduced one at a time, and all others in blocks.

mod accumulator;
mod block;
mod blocks;
mod matrix;
mod single;
mod span;
mod sweep;
mod triangle;

pub use matrix::{Matrix, Row, Shape, SparseRow};

use crate::{Interrupted, Solver};

/// What is wanted of the lower rows once the columns of the reducers are cleared.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum Reduction {
    /// Each row's remainder, in the order of the rows.
    Remainders,
    /// The reduced echelon form, by ascending first column. Each row's `origin` is set, and those lower rows
    /// alone give the same form.
    Echelon,
    /// The same form without origins, from random combinations of the rows, which is quicker when most rows
    /// are dependent. A row is missed with a probability below 2^-70.
    Span { seed: u64 },
}

impl Solver<'_> {
    pub fn reduce(&self, matrix: Matrix, reduction: Reduction) -> Result<Vec<SparseRow>, Interrupted> {
        let mut rows = match single::reduce(self, matrix, reduction)? {
            Some(rows) => rows,
            None => blocks::reduce(self, matrix, reduction)?,
        };
        if reduction != Reduction::Remainders {
            rows.sort_unstable_by_key(|row| row.columns[0]);
        }
        Ok(rows)
    }
}

#[cfg(test)]
pub(crate) use blocks::reduce as reduce_in_blocks;
