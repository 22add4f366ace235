//! Sixteen rows stored by columns: how they get in, and how their remainders come out.

use ecart_numbers::PrimeField;
use fastrand::Rng;

use super::sweep::{BLOCK_ROWS, Column, Finish, Schedule, Sweep};
use super::{Matrix, Row};
use crate::{DenseRow, Solver};

pub(super) struct Block<'a> {
    solver: &'a Solver<'a>,
    columns: Vec<Column>,
    /// How many are in use.
    rows: usize,
}

impl<'a> Block<'a> {
    pub(super) fn new(solver: &'a Solver<'a>) -> Block<'a> {
        Block { solver, columns: Vec::new(), rows: 0 }
    }

    fn clear(&mut self, width: usize, rows: usize) {
        self.rows = rows;
        self.columns.clear();
        self.columns.reserve_exact(width);
        self.columns.resize(width, Column::default());
    }

    pub(super) fn load_rows(&mut self, matrix: Matrix, rows: &[Row]) {
        self.clear(matrix.shape.width, rows.len());
        for (lane, row) in rows.iter().enumerate() {
            matrix.entries(row).for_each(|(column, value)| {
                self.columns[column as usize][lane / 8].0[lane % 8] = value.into()
            });
        }
    }

    /// Random factors go in slots after the last column, from where a sweep subtracts the tails.
    pub(super) fn load_combinations(&mut self, matrix: Matrix, rows: &[Row], rng: &mut Rng) {
        let (field, width) = (self.solver.field, matrix.shape.width);
        self.clear(width + rows.len(), BLOCK_ROWS);
        let (columns, slots) = self.columns.split_at_mut(width);
        for (row, factors) in rows.iter().zip(slots) {
            lanes(factors).for_each(|factor| *factor = rng.u32(..field.p()).into());
            if let Some(lead) = row.lead {
                subtract(field, &mut columns[lead as usize], factors);
            }
        }
        self.sweep(&Schedule::new(matrix, rows, |i| width + i));
    }

    pub(super) fn sweep(&mut self, schedule: &Schedule) {
        self.solver.workers.kernel.run(Sweep {
            field: self.solver.field,
            schedule,
            block: &mut self.columns,
            rows: self.rows,
        });
    }

    /// Drops all columns but these, which ascend.
    pub(super) fn keep(&mut self, columns: &[u32]) {
        for (position, &column) in columns.iter().enumerate() {
            self.columns[position] = self.columns[column as usize];
        }
        self.columns.truncate(columns.len());
    }

    /// Forgets the factors that a sweep has left in the columns of these reducers.
    pub(super) fn erase(&mut self, reducers: &[Row]) {
        reducers.iter().for_each(|row| self.columns[row.pivot()] = Column::default());
    }

    pub(super) fn rows(&mut self) -> Vec<DenseRow> {
        self.solver.workers.kernel.run(Finish { field: self.solver.field, block: &mut self.columns });
        let mut rows = vec![DenseRow::zero(self.columns.len()); self.rows];
        for (start, columns) in (0..).step_by(16).zip(self.columns.chunks(16)) {
            let mut square = [[0; 16]; BLOCK_ROWS];
            for (i, column) in columns.iter().enumerate() {
                let values = column.iter().flat_map(|line| line.0);
                square.iter_mut().zip(values).for_each(|(row, value)| row[i] = value as u32);
            }
            rows.iter_mut().zip(&square).for_each(|(row, values)| row.set_sixteen(start, values));
        }
        rows
    }
}

fn lanes(column: &mut Column) -> impl Iterator<Item = &mut u64> {
    column.iter_mut().flat_map(|line| &mut line.0)
}

/// For columns of residues.
fn subtract(field: PrimeField, column: &mut Column, other: &Column) {
    let others = other.iter().flat_map(|line| line.0);
    lanes(column).zip(others).for_each(|(a, b)| *a = field.sub(*a as u32, b as u32).into());
}
