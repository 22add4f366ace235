//! The independent rows found so far, kept as the reducers of a second matrix.
//!
//! They are dense and share one list of columns, so the sweep that clears the columns of the sparse reducers
//! clears theirs too, at its best speed. A row is never changed once it is here.
//!
//! Invariant: each row starts with a one, and is zero in the first columns of the rows that came before or with it.

use super::block::Block;
use super::sweep::Schedule;
use super::{Matrix, Row, Shape};
use crate::{DenseRow, Echelon, Interrupted, Solver};

pub(super) struct Triangle {
    /// The lower rows are the reducers without their leads, in the order in which they came.
    shape: Shape,
    tails: Vec<Vec<u32>>,
}

impl Triangle {
    pub(super) fn new(width: usize) -> Triangle {
        let shape = Shape { width, lists: vec![(0..width as u32).collect()], ..Shape::default() };
        Triangle { shape, tails: Vec::new() }
    }

    pub(super) fn rank(&self) -> usize {
        self.tails.len()
    }

    pub(super) fn matrix(&self) -> Matrix<'_> {
        Matrix { shape: &self.shape, tails: &self.tails }
    }

    /// The first column of the row that came as this one.
    pub(super) fn pivot(&self, row: usize) -> usize {
        self.shape.width - 1 - self.tails[row].len()
    }

    pub(super) fn clear_pivots(&self, block: &mut Block) {
        block.sweep(&Schedule::of_reducers(self.matrix()));
        block.erase(&self.shape.reducers);
    }

    /// Adds rows that are zero in all pivot columns, and tells for each whether it was independent of those before.
    pub(super) fn extend(&mut self, solver: &Solver, rows: Vec<DenseRow>) -> Result<Vec<bool>, Interrupted> {
        let mut new = Echelon::default();
        let independent = new.extend(solver, rows)?;
        for (row, &pivot) in new.rows().iter().zip(new.pivots()) {
            let values = row.values(pivot + 1..self.shape.width);
            let tail = Row { lead: None, list: 0, len: values.len() as u32, tail: self.rank() as u32 };
            self.shape.lower.push(tail);
            self.shape.reducers.push(Row { lead: Some(pivot as u32), ..tail });
            self.tails.push(values);
        }
        self.shape.reducers.sort_by_key(Row::pivot);
        Ok(independent)
    }
}
